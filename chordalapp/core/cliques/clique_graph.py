"""The weighted clique graph, whose maximum-weight spanning trees are the clique trees."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from chordalapp.core.arrays.ragged import offsets_of
from chordalapp.core.cliques.separators import Separators
from chordalapp.core.elimination.elimination import CliqueTree
from chordalapp.core.runtime.errors import LimitError
from chordalapp.core.runtime.kernels import Ints, Longs, filled, kernel
from chordalapp.core.runtime.limits import MOST_EDGES, check_memory
from chordalapp.core.runtime.progress import Progress, observed, report

KINDS = ("indispensable", "dispensable", "unnecessary")
INDISPENSABLE, DISPENSABLE, UNNECESSARY = range(len(KINDS))

_BYTES_PER_EDGE = 64
_STEPS_PER_SLICE = 4_000_000


@dataclass(eq=False, repr=False, frozen=True)
class CliqueGraph:
    """The answer of `clique_graph`, with a row for each edge.

    `ends` holds two clique numbers of the tree, the smaller first, in ascending order of the
    larger and then the smaller. `weights` counts the vertices they share, and `kinds` indexes
    `KINDS`: the edge is in every clique tree, in some, or in none.
    """

    ends: Ints
    weights: Ints
    kinds: NDArray[np.uint8]

    def __repr__(self) -> str:
        return f"<CliqueGraph with {len(self.weights)} edges>"


def clique_graph(
    tree: CliqueTree, *, most_edges: int = MOST_EDGES, progress: Progress | None = None
) -> CliqueGraph:
    """The pairs of maximal cliques that intersect, each with its weight and its kind.

    Takes time linear in the total weight, and a sort of the edges. There can be quadratically
    many, as in a star, so they are counted first: past `most_edges` or the memory budget, the
    count stops and raises `LimitError`.

    >>> from chordalapp.core.graph.graph import Graph
    >>> from chordalapp.core.elimination.recognition import clique_tree
    >>> found = clique_graph(clique_tree(Graph(["ab", "ac", "bc", "bd", "cd", "ce"])))
    >>> found.ends.tolist(), found.weights.tolist(), [KINDS[kind] for kind in found.kinds]
    ([[0, 1], [0, 2], [1, 2]], [2, 1, 1], ['indispensable', 'dispensable', 'dispensable'])

    Matsui, Uehara and Uno, "Enumeration of the perfect sequences of a chordal graph", 2010.
    """
    with observed(progress):
        overlaps = _Overlaps(tree)
        size = overlaps.walk(np.empty(0, np.int64), np.empty(0, np.int32), most_edges)
        pairs, weights = np.empty(size, np.int64), np.empty(size, np.int32)
        overlaps.walk(pairs, weights, most_edges)
        order = np.argsort(pairs, kind="stable")
        pairs = pairs[order]
        kinds = np.full(size, UNNECESSARY, np.uint8)
        usable, usable_kinds = _usable_pairs(Separators.of(tree))
        kinds[pairs.searchsorted(usable)] = usable_kinds
        ends = np.column_stack((pairs.astype(np.int32), (pairs >> 32).astype(np.int32)))
        return CliqueGraph(ends, weights[order], kinds)


class _Overlaps:
    """Finds the earlier cliques that each one meets, through the vertices of its separator."""

    def __init__(self, tree: CliqueTree) -> None:
        self._separators = rows = tree.separator_members
        self._holders = tree.members.transposed(tree.graph.vertex_count)
        self._steps = int(self._holders.sizes()[rows.values].sum()) // 2

    def walk(self, pairs: Longs, weights: Ints, most_edges: int) -> int:
        """Count the edges, and write them down if the arrays have room."""
        separators, holders = self._separators, self._holders
        arrays = separators.offsets, separators.values, holders.offsets, holders.values
        clique = size = 0
        while clique < len(separators):
            report("Building the clique graph", clique / len(separators))
            clique, size = _meet.for_work(self._steps)(*arrays, pairs, weights, clique, size)
            if size > most_edges:
                raise LimitError(f"the clique graph has more than {most_edges:,} edges")
            check_memory(_BYTES_PER_EDGE * size, "the clique graph")
        return size


def _usable_pairs(separators: Separators) -> tuple[Longs, NDArray[np.uint8]]:
    """The edges of some clique tree, which join two groups of a separator, and their kinds."""
    members = separators.members
    groups = members.owners()
    around = separators.separator_of[groups]
    # Each member pairs with those of its separator that stand before its own group.
    first = members.offsets[separators.group_starts[around]]
    is_shared = separators.tree.separator_ranks.sizes()[separators.leaders] > 0
    partner_counts = (members.offsets[groups] - first) * is_shared[around]
    offsets = offsets_of(partner_counts)
    places = np.arange(offsets[-1]) + np.repeat(first - offsets[:-1], partner_counts)
    one, other = members.values[places], np.repeat(members.values, partner_counts)
    pairs = np.maximum(one, other).astype(np.int64) << 32 | np.minimum(one, other)
    kinds = np.where(separators.holder_counts() == 2, INDISPENSABLE, DISPENSABLE).astype(np.uint8)
    return pairs, np.repeat(kinds[around], partner_counts)


@kernel
def _meet(
    offsets: Longs,
    separators: Ints,
    holder_offsets: Longs,
    holders: Ints,
    pairs: Longs,
    weights: Ints,
    clique: int,
    size: int,
) -> tuple[int, int]:
    count = len(offsets) - 1
    edge_of = filled(count, -1, np.int64)
    steps = 0
    while clique < count and steps < _STEPS_PER_SLICE:
        first_edge = size
        for vertex in separators[offsets[clique] : offsets[clique + 1]]:
            for other in holders[holder_offsets[vertex] : holder_offsets[vertex + 1]]:
                if other == clique:
                    break
                steps += 1
                if edge_of[other] < first_edge:
                    edge_of[other] = size
                    if len(pairs):
                        pairs[size], weights[size] = clique << 32 | other, 0
                    size += 1
                if len(pairs):
                    weights[edge_of[other]] += 1
        clique += 1
    return clique, size
