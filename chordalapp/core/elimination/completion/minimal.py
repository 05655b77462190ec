"""Dropping the fill edges that a chordal completion does not need.

An edge can leave a chordal graph exactly if it lies in one maximal clique only, and a
completion is minimal exactly if no single fill edge can (Rose, Tarjan and Lueker, 1976). So a
clique with such edges is split, in the clique tree itself, and no other clique is looked at
until a split reaches it.
"""

from itertools import count

import numpy as np

from chordalapp.core.arrays.bitsets import mask_of, members
from chordalapp.core.arrays.ragged import Ragged, group_by
from chordalapp.core.elimination.elimination import CliqueTree, Elimination, inverse
from chordalapp.core.graph.adjacency import adjacency_from_edges
from chordalapp.core.graph.traversal import breadth_first
from chordalapp.core.runtime.kernels import Flags, Ints, Longs, filled, kernel
from chordalapp.core.runtime.progress import checkpoint, report


def made_minimal(elimination: Elimination) -> Elimination:
    """An elimination whose fill is a part of this one's, and has no edge to spare."""
    if elimination.perfect:
        return elimination
    report("Dropping needless edges")
    tree = elimination.clique_tree
    bags = _Bags(tree)
    if not bags.split_all(_cliques_with_spare_edges(tree)):
        return elimination
    return Elimination.of(elimination.original, bags.order())


def _cliques_with_spare_edges(tree: CliqueTree) -> list[int]:
    """An edge is in a second clique exactly if it is in a separator just below its first."""
    separators, own = tree.separator_ranks, tree.elimination.original_earlier
    sizes, owners = tree.elimination.sizes, separators.owners()
    is_new = separators.values >= tree.residual_starts[tree.parent_array[owners]]
    below = group_by(separators.values[is_new], len(own))
    cliques = owners[is_new][below.values]
    spare = _has_spare_edge.for_work(int(separators.sizes()[cliques].sum()) // 4 + len(own.values))(
        own.offsets, own.values, sizes, below.offsets, cliques, separators.offsets,
        separators.values,
    )  # fmt: skip
    found = np.unique(tree.residual_starts.searchsorted(np.flatnonzero(spare), "right") - 1)
    return list(found.tolist())


@kernel
def _has_spare_edge(
    offsets: Longs, own: Ints, sizes: Longs, below_offsets: Longs, below: Ints,
    separator_offsets: Longs, separators: Ints,
) -> Flags:  # fmt: skip
    """Whether a row has more than the graph's own edges and the separators below it explain."""
    spare: Flags = filled(len(sizes), False, np.bool_)
    marked_by = filled(len(sizes), -1, np.int32)
    for rank in range(len(sizes)):
        needed = offsets[rank + 1] - offsets[rank]
        for place in range(offsets[rank], offsets[rank + 1]):
            marked_by[own[place]] = rank
        for clique in below[below_offsets[rank] : below_offsets[rank + 1]]:
            for place in range(separator_offsets[clique], separator_offsets[clique + 1]):
                if separators[place] < rank and marked_by[separators[place]] != rank:
                    marked_by[separators[place]] = rank
                    needed += 1
        spare[rank] = needed < sizes[rank]
    return spare


class _Bags:
    """A tree decomposition on ranks that starts as a clique tree, and is read from it as needed."""

    def __init__(self, tree: CliqueTree) -> None:
        self._tree, self._numbers = tree, count(tree.clique_count)
        self._children = group_by(tree.parent_array + 1, tree.clique_count + 1)
        self._bags: dict[int, set[int]] = {}
        self._links: dict[int, set[int]] = {}
        self._has_split = False

    def split_all(self, numbers: list[int]) -> bool:
        """Starting with these bags. Returns whether an edge was dropped."""
        waiting = dict.fromkeys(numbers)
        while waiting:
            checkpoint()
            number = waiting.popitem()[0]
            waiting.update(dict.fromkeys(self._split(number)))
        return self._has_split

    def order(self) -> Ints:
        """The vertices, by index, so that none leaves before the bags below its topmost one."""
        tree, count = self._tree, next(self._numbers)
        rewired = np.zeros(count, np.bool_)
        rewired[list(self._links)] = True
        children = np.flatnonzero(tree.parent_array >= 0)
        children = children[~(rewired[children] & rewired[tree.parent_array[children]])]
        moved = [(one, other) for one, around in self._links.items() for other in around]
        links = np.concatenate((np.column_stack((children, tree.parent_array[children])), moved))
        root = next(number for number in (0, *self._bags) if self._bag(number))
        visits = breadth_first(adjacency_from_edges(count, *links.T), np.array([root], np.int32))
        turns, separators = inverse(visits.order), tree.separator_ranks
        unread = turns.copy()
        unread[list(self._bags)] = count
        tops = unread[tree.residual_members.owners()]
        np.minimum.at(tops, separators.values, unread[separators.owners()])
        read = Ragged.from_lists(self._bags.values())
        np.minimum.at(tops, read.values, turns[list(self._bags)][read.owners()])
        return tree.elimination.by_rank[np.argsort(tops, kind="stable")[::-1]]

    def _bag(self, number: int) -> set[int]:
        if number not in self._bags:
            tree = self._tree
            residual = range(*tree.residual_starts[number : number + 2].tolist())
            self._bags[number] = {*tree.separator_ranks[number].tolist(), *residual}
        return self._bags[number]

    def _around(self, number: int) -> set[int]:
        if number not in self._links:
            parent = int(self._tree.parent_array[number])
            self._links[number] = {parent, *self._children[number + 1].tolist()} - {-1}
        return self._links[number]

    def _move(self, neighbor: int, source: int, target: int) -> None:
        self._around(source).remove(neighbor)
        self._around(neighbor).remove(source)
        if neighbor != target:
            self._around(target).add(neighbor)
            self._around(neighbor).add(target)

    def _absorbed(self, number: int) -> int | None:
        """Merge a bag into a neighbor that holds all of it, if there is one, and return that."""
        bag, around = self._bag(number), sorted(self._around(number))
        host = next((other for other in around if bag <= self._bag(other)), None)
        if host is not None:
            for other in around:
                self._move(other, number, host)
            bag.clear()
        return host

    def _split(self, number: int) -> list[int]:
        """Take off vertices that have spare edges, the one with the most first, each into a bag of
        its own. Returns the bags that lost a separator, and so may have spare edges now."""
        bag = self._bag(number)
        ranks = sorted(bag)
        place = {rank: index for index, rank in enumerate(ranks)}
        shared = {
            other: mask_of(map(place.__getitem__, bag & self._bag(other)))
            for other in self._around(number)
        }
        spare, new = self._spare_edges(place, set(shared.values())), []
        while spare:
            vertex = max(spare, key=lambda index: spare[index].bit_count())
            lost, bit = spare.pop(vertex), 1 << vertex
            apart = [ranks[index] for index in members(lost)]
            self._has_split = True
            leaf = next(self._numbers)
            self._bags[leaf], self._links[leaf] = bag.difference(apart), {number}
            bag.remove(ranks[vertex])
            for other in [other for other, mask in shared.items() if mask & bit]:
                self._move(other, number, leaf)
                del shared[other]
            self._around(number).add(leaf)
            shared[leaf] = ~lost & ~bit
            new.append(leaf)
            # What is left of the leaf is a separator now, so its edges are needed.
            rows = ((i, row & (~bit if lost >> i & 1 else lost)) for i, row in spare.items())
            spare = {index: row for index, row in rows if row}
        hosts = [self._absorbed(other) for other in (*new, number)] if new else []
        return [host for host in hosts if host is not None]

    def _spare_edges(self, place: dict[int, int], separators: set[int]) -> dict[int, int]:
        """For each place in a bag, the places that no edge or separator joins it to, if any."""
        own, full = self._tree.elimination.original_earlier, (1 << len(place)) - 1
        needed = [1 << index for index in range(len(place))]
        for separator in separators:
            for index in members(separator):
                needed[index] |= separator
        for rank, index in place.items():
            if needed[index] != full:
                for other in place.keys() & own[rank].tolist():
                    needed[index] |= 1 << place[other]
                    needed[place[other]] |= 1 << index
        return {index: full ^ row for index, row in enumerate(needed) if row != full}
