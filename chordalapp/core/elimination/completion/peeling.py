"""A graph without its chordal fringe, on which all the work of completing it is done."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from chordalapp.core.elimination.elimination import Elimination
from chordalapp.core.elimination.orderings.greedy import CONTRACTION, GreedyGame
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.kernels import Flags, Ints, Longs, filled, kernel, kernel_helper


@dataclass(frozen=True, eq=False)
class Peeled:
    """`fringe` can go first, in that order, without fill; one of them has `fringe_width` later
    neighbors. `core` is the subgraph on the other vertices, `kept`."""

    whole: Graph
    fringe: Ints
    fringe_width: int
    kept: Ints
    core: Graph

    @classmethod
    def of(cls, search: Elimination) -> Self:
        """From the search that tested chordality.

        A vertex goes if its later neighbors have gone and its earlier ones are a clique, since it
        is then simplicial. Near-linear, though it misses some simplicial vertices.
        """
        whole, rows = search.original, search.original_earlier
        stays = _stays.for_work(4 * len(rows.values) + len(rows))(rows.offsets, rows.values)
        kept, width = np.sort(search.by_rank[stays]), int(rows.sizes()[~stays].max(initial=0))
        core = Graph.from_adjacency(range(whole.vertex_count), whole.adjacency)
        core = core if stays.all() else core.induced(kept)
        return cls(whole, search.by_rank[~stays][::-1], width, kept, core)

    @cached_property
    def lower_bound(self) -> int:
        """On the treewidth, which is at least the least degree of any minor.

        Bodlaender, Koster and Wolle, "Contraction and treewidth lower bounds", 2004.
        """
        return max(self.fringe_width, GreedyGame(self.core.adjacency, CONTRACTION).play().width)

    def lifted(self, of_core: Elimination) -> Elimination:
        """The elimination of the whole graph with the same fill."""
        order = np.concatenate((self.fringe, self.kept[of_core.by_rank[::-1]]))
        return Elimination.of(self.whole, order)

    def lowered(self, of_whole: Elimination) -> Elimination:
        """The elimination of the core in the same order, which has no more fill."""
        return Elimination.of(self.core, np.argsort(-of_whole.ranks[self.kept]))


@kernel_helper
def count_marked(offsets: Longs, earlier: Ints, marked_by: Ints, row: int, mark: int) -> int:
    count = 0
    for place in range(offsets[row], offsets[row + 1]):
        if marked_by[earlier[place]] == mark:
            count += 1
    return count


@kernel
def _stays(offsets: Longs, earlier: Ints) -> Flags:
    n = len(offsets) - 1
    stays: Flags = filled(n, False, np.bool_)
    marked_by = filled(n, -1, np.int32)
    for rank in range(n):
        start, size = offsets[rank], offsets[rank + 1] - offsets[rank]
        if size < 2:
            continue
        for place in range(start, start + size):
            marked_by[earlier[place]] = rank
        parent = earlier[start]
        if count_marked(offsets, earlier, marked_by, parent, rank) < size - 1:
            stays[rank] = True
        elif stays[parent]:  # the parent's row is no clique, so it vouches for nothing
            edges = 0
            for place in range(start, start + size):
                edges += count_marked(offsets, earlier, marked_by, earlier[place], rank)
            stays[rank] = 2 * edges < size * (size - 1)
    for rank in range(n - 1, -1, -1):
        if stays[rank]:
            for place in range(offsets[rank], offsets[rank + 1]):
                stays[earlier[place]] = True
    return stays
