"""The distinct separators of a clique tree, and the cliques around each."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from chordalapp.core.arrays.ragged import Ragged, offsets_of
from chordalapp.core.elimination.elimination import CliqueTree
from chordalapp.core.runtime.kernels import Ints, Longs, filled, kernel, kernel_helper
from chordalapp.core.runtime.limits import check_memory
from chordalapp.core.runtime.progress import report

_BYTES_PER_MEMBER = 32
_LEAST_STEPS_PER_SLICE = 200_000


@dataclass(eq=False, repr=False, frozen=True)
class Separators:
    """For each separator S, the cliques that hold it, grouped by their component of G − S.

    A group is a subtree of the clique tree, and `heads[g]` is its clique nearest the root.
    Separator s has the groups from `group_starts[s]` up to `group_starts[s + 1]`. The search
    hangs all tree edges with that separator on one clique, which heads the first group; the
    other groups are headed by the lower ends of those edges.

    >>> from chordalapp.core.graph.graph import Graph
    >>> from chordalapp.core.elimination.recognition import clique_tree
    >>> tree = clique_tree(Graph(["ab", "ac", "bc", "bd", "cd", "ce"]))
    >>> tree.cliques, tree.separators
    ([['a', 'b', 'c'], ['b', 'c', 'd'], ['c', 'e']], [[], ['b', 'c'], ['c']])
    >>> Separators.of(tree).members.to_lists()
    [[0], [1], [0, 1], [2]]
    """

    tree: CliqueTree
    group_starts: Longs
    heads: Ints
    group_sizes: Longs
    # Where `_memberships` counts each group: see there.
    _keys: Longs

    @classmethod
    def of(cls, tree: CliqueTree) -> Self:
        """Test each separator against the cliques that hold its rarest vertex.

        That is linear where cliques are small or separators seldom overlap, and O(k·m) at worst.
        """
        count = tree.clique_count
        leaders = np.full(count, -1, np.int32)
        sizes = np.zeros(2 * count, np.int64)
        for found, _ in _memberships(tree, leaders):
            sizes += np.bincount(found, minlength=2 * count)
        keys = np.flatnonzero(sizes)
        keys = keys[np.argsort(leaders[keys % max(count, 1)], kind="stable")]
        is_first = keys < count
        heads = np.where(is_first, tree.parent_array[keys % max(count, 1)], keys - count)
        starts = np.append(np.flatnonzero(is_first), len(keys))
        return cls(tree, starts, heads.astype(np.int32), sizes[keys], keys)

    def __len__(self) -> int:
        return len(self.group_starts) - 1

    @property
    def leaders(self) -> Ints:
        """For each separator, the first clique that has it on the edge to its parent."""
        return self.heads[self.group_starts[:-1] + 1]

    @cached_property
    def separator_of(self) -> Ints:
        """The separator of each group."""
        return Ragged(self.group_starts, self.heads).owners()

    def holder_counts(self) -> Longs:
        """The number of cliques that hold each separator."""
        return np.diff(offsets_of(self.group_sizes)[self.group_starts])

    @cached_property
    def members(self) -> Ragged:
        """The cliques of each group, ascending, so that the head comes first."""
        offsets = offsets_of(self.group_sizes)
        check_memory(_BYTES_PER_MEMBER * int(offsets[-1]), "the cliques around the separators")
        group_of_key = np.zeros(2 * self.tree.clique_count, np.int64)
        group_of_key[self._keys] = np.arange(len(self._keys))
        packed = np.empty(offsets[-1], np.int64)
        written = 0
        for keys, cliques in _memberships(self.tree, np.full_like(self.tree.parent_array, -1)):
            packed[written : written + len(keys)] = group_of_key[keys] << 32 | cliques
            written += len(keys)
        packed.sort()
        return Ragged(offsets, packed.astype(np.int32))


def _memberships(tree: CliqueTree, leaders: Ints) -> Iterator[tuple[Ints, Ints]]:
    """Every clique of every group, a slice at a time, with the key of that group.

    A separator's leader is the first clique that has it; `leaders` receives them. The key of
    its first group is the leader, and that of any other is k plus the group's head.
    """
    count, rows = tree.clique_count, tree.separator_ranks
    by_vertex = rows.transposed(tree.graph.vertex_count)
    # One more row serves the empty separator, which every clique holds.
    holders = np.concatenate((by_vertex.values, np.arange(1, count, dtype=np.int32)))
    holder_offsets = np.append(by_vertex.offsets, len(holders))
    steps = max(_LEAST_STEPS_PER_SLICE, 4 * len(holder_offsets))
    arrays = tree.parent_array, rows.offsets, rows.values, holder_offsets, holders, leaders
    clique = 1
    while clique < count:
        report("Finding the separators", clique / count)
        clique, keys, cliques = _scan(*arrays, clique, steps)
        yield keys, cliques


@kernel
def _scan(
    parents: Ints,
    offsets: Longs,
    separators: Ints,
    holder_offsets: Longs,
    holders: Ints,
    leaders: Ints,
    leader: int,
    steps: int,
) -> tuple[int, Ints, Ints]:
    count = len(parents)
    keys = filled(min(steps, count * count) + 2 * count, 0, np.int32)
    cliques = filled(len(keys), 0, np.int32)
    marked_by = filled(len(holder_offsets), 0, np.int32)
    reached_by = filled(count, 0, np.int32)
    key_of = filled(count, 0, np.int32)
    written = 0
    while leader < count and steps > 0:
        if leaders[leader] < 0:
            size = offsets[leader + 1] - offsets[leader]
            rarest = _mark(offsets, separators, holder_offsets, leader, marked_by)
            top = parents[leader]
            reached_by[top] = key_of[top] = keys[written] = leader
            cliques[written] = top
            written += 1
            steps -= 1 + holder_offsets[rarest + 1] - holder_offsets[rarest]
            for clique in holders[holder_offsets[rarest] : holder_offsets[rarest + 1]]:
                spare = offsets[clique + 1] - offsets[clique] - size
                if spare < 0 or reached_by[parents[clique]] != leader:
                    continue
                steps -= size + spare
                if _marks_in(offsets, separators, clique, marked_by, leader) == size:
                    if spare == 0:
                        leaders[clique] = leader
                    reached_by[clique] = leader
                    key_of[clique] = count + clique if spare == 0 else key_of[parents[clique]]
                    keys[written], cliques[written] = key_of[clique], clique
                    written += 1
        leader += 1
    return leader, keys[:written], cliques[:written]


@kernel_helper
def _mark(offsets: Longs, separators: Ints, holder_offsets: Longs, clique: int, marks: Ints) -> int:
    """Mark the separator of a clique, and return its row of holders that is the shortest."""
    rarest = len(holder_offsets) - 2
    for vertex in separators[offsets[clique] : offsets[clique + 1]]:
        marks[vertex] = clique
        fewest = holder_offsets[rarest + 1] - holder_offsets[rarest]
        if holder_offsets[vertex + 1] - holder_offsets[vertex] < fewest:
            rarest = vertex
    return rarest


@kernel_helper
def _marks_in(offsets: Longs, separators: Ints, clique: int, marks: Ints, mark: int) -> int:
    found = 0
    for vertex in separators[offsets[clique] : offsets[clique + 1]]:
        found += marks[vertex] == mark
    return found
