"""What is left to place after the beginning of a perfect sequence."""

from functools import cached_property, lru_cache

import numpy as np

from chordalapp.core.cliques.separators import Separators
from chordalapp.core.elimination.elimination import CliqueTree
from chordalapp.core.runtime.kernels import Ints, Longs, filled, kernel
from chordalapp.core.runtime.limits import check_memory
from chordalapp.core.runtime.progress import checkpoint

# The number of cliques that meet a component, and the number of its group.
Component = tuple[int, int]

_BYTES_PER_MEMBER = 48
_BYTES_PER_GROUP = 400
_REMEMBERED = 64


class Components:
    """The components into which the placed cliques cut the rest of the graph.

    Each belongs to a group of `Separators`: it is the component of G − S that this group
    reaches, and the first of its cliques in the sequence must hold S, so is one of the group.
    One more group, `whole`, stands for the graph before anything is placed.
    """

    def __init__(self, tree: CliqueTree) -> None:
        self.separators = separators = Separators.of(tree)
        self.whole = len(separators.heads)
        needed = _BYTES_PER_MEMBER * int(separators.group_sizes.sum())
        check_memory(needed + _BYTES_PER_GROUP * self.whole, "the tables")
        self.parents: list[int] = tree.parent_array.tolist()
        self.group_starts: list[int] = separators.group_starts.tolist()
        self.heads: list[int] = [*separators.heads.tolist(), 0]
        self._separator_of: list[int] = separators.separator_of.tolist()
        self._groups_of = separators.members.transposed(tree.clique_count)
        subtree_sizes, self.places = _arrange(tree.parent_array)
        self.sizes: list[int] = subtree_sizes[self.heads].tolist()
        self._size_first_groups()
        # A listing asks for the same few again and again.
        self.openers = lru_cache(_REMEMBERED)(self._openers)
        self.split = lru_cache(_REMEMBERED)(self._split)

    @cached_property
    def separator_sizes(self) -> Longs:
        return self.separators.tree.separator_ranks.sizes()[self.separators.leaders]

    def members(self, group: int) -> Ints:
        """The cliques of a group, each after its parent."""
        if group == self.whole:
            return np.arange(len(self.parents), dtype=np.int32)
        return self.separators.members[group]

    def _openers(self, group: int) -> list[int]:
        """The cliques that can come first in a component, in the order of `places`."""
        cliques = self.members(group)
        return list(cliques[self.places[cliques].argsort()].tolist())

    def _split(self, group: int, opener: int) -> list[Component]:
        """The components into which its first clique cuts a component, ascending."""
        outside: set[int] = set()
        if group != self.whole:
            inner = self._groups_within(self._separator_of[group])
            outside = {self._separator_of[own] for own in inner}
        return sorted(
            (self.sizes[other], other)
            for own in self._groups_of[opener].tolist()
            if self._separator_of[own] not in outside
            for other in self._groups_around(self._separator_of[own])
            if other != own
        )

    def _groups_around(self, separator: int) -> range:
        return range(self.group_starts[separator], self.group_starts[separator + 1])

    def _groups_within(self, separator: int) -> list[int]:
        """For each separator inside this one, itself included, the group with its leader."""
        leader = self.heads[self.group_starts[separator] + 1]
        groups: list[int] = self._groups_of[leader].tolist()
        # The leader's other separators hang on it, so it heads their first groups.
        return [
            group
            for group in groups
            if self.heads[self.group_starts[self._separator_of[group]]] != leader
        ]

    def _size_first_groups(self) -> None:
        """A group below an edge has its subtree; the first has all that hangs nowhere else."""
        totals = [0] * len(self.separators)
        for separator in np.argsort(self.separator_sizes, kind="stable").tolist():
            checkpoint()
            first, end = self.group_starts[separator : separator + 2]
            elsewhere = sum(
                totals[self._separator_of[group]] - self.sizes[group]
                for group in self._groups_within(separator)
                if group != first + 1
            )
            totals[separator] = len(self.parents) - elsewhere
            self.sizes[first] = totals[separator] - sum(self.sizes[first + 1 : end])


@kernel
def _arrange(parents: Ints) -> tuple[Ints, Ints]:
    """The size of each subtree, and places that keep subtrees together, from a centroid on.

    A clique stands before its children, except one whose subtree is most of the tree.
    """
    count = len(parents)
    sizes = filled(count, 1, np.int32)
    for clique in range(count - 1, 0, -1):
        sizes[parents[clique]] += sizes[clique]
    places = filled(count, 0, np.int32)
    for clique in range(1, count):
        if 2 * sizes[clique] > count:
            places[parents[clique]] = sizes[clique]
    taken = filled(count, 0, np.int32)
    for clique in range(1, count):
        parent = parents[clique]
        if 2 * sizes[clique] <= count:
            places[clique] = places[parent] + 1 + taken[parent]
            taken[parent] += sizes[clique]
    return sizes, places
