"""The adjacency matrix of a filled graph in elimination order, at every resolution."""

from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from chordalapp.core.elimination.elimination import CliqueTree, inverse
from chordalapp.core.layout.rooting import measure_subtrees
from chordalapp.core.runtime.kernels import Ints, Longs
from chordalapp.core.runtime.progress import checkpoint

Span: TypeAlias = tuple[int, int]

# Up to here, the order is the tree's own. A larger matrix shows its structure in a postorder.
_MOST_UNSORTED = 60
_COARSEST = 64


@dataclass(frozen=True, eq=False)
class Pattern:
    """Entries of a symmetric matrix. At level l, a cell stands for 2^l rows and columns."""

    levels: list[Longs]

    def cells(self, level: int, rows: Span, columns: Span) -> tuple[Longs, Longs]:
        """The rows and columns of the cells in a window, in time linear in the answer and sides."""
        lower, upper = self._lower(level, rows, columns), self._lower(level, columns, rows)
        return np.concatenate((lower[0], upper[1])), np.concatenate((lower[1], upper[0]))

    def _lower(self, level: int, rows: Span, columns: Span) -> tuple[Longs, Longs]:
        keys, heads = self.levels[level], np.arange(*rows) << 32
        firsts, ends = (keys.searchsorted(heads + column) for column in columns)
        sizes = ends - firsts
        found = keys[np.arange(sizes.sum()) + np.repeat(firsts + sizes - sizes.cumsum(), sizes)]
        return found >> 32, found & 0xFFFFFFFF


@dataclass(frozen=True, eq=False)
class Matrix:
    """`order` has the vertex of each row, and `places` the row of each vertex.

    A clique's block, from `blocks[c, 0]` up to `blocks[c, 1]`, holds the vertices that are
    eliminated from it, and those of its separator that directly follow them.
    """

    order: Ints
    places: Ints
    edges: Pattern
    fill: Pattern
    blocks: Longs
    # For each row, the clique from which its vertex is eliminated.
    clique_at: Ints

    @property
    def is_postordered(self) -> bool:
        """Whether the rows of each subtree of cliques follow each other."""
        return len(self.order) > _MOST_UNSORTED


def lay_out_matrix(tree: CliqueTree) -> Matrix:
    """In an order with the same fill and cliques as the tree's own. O(log n) sorts of the edges.

    >>> from chordalapp.core import Graph, eliminate
    >>> matrix = lay_out_matrix(eliminate(Graph(["ab", "bc", "cd", "da"]), "file").clique_tree)
    >>> [cells.tolist() for cells in matrix.fill.cells(0, (0, 4), (0, 4))]
    [[3, 1], [1, 3]]
    """
    elimination, residuals = tree.elimination, tree.residual_members
    cliques = np.arange(tree.clique_count, dtype=np.int32)
    if len(elimination.by_rank) > _MOST_UNSORTED:
        cliques = inverse(measure_subtrees(cliques, tree.parent_array)[1])
    rows = residuals.take(cliques)
    order, clique_at = rows.values[::-1].copy(), cliques[rows.owners()][::-1].copy()
    places = inverse(order)
    blocks = np.empty((len(cliques), 2), np.int64)
    blocks[cliques] = len(order) - np.column_stack((rows.offsets[1:], rows.offsets[:-1]))
    members = tree.members
    owners = members.owners()
    rising = np.sort(owners.astype(np.int64) << 32 | places[members.values]) & 0xFFFFFFFF
    in_block = rising - blocks[owners, 0] == np.arange(len(owners)) - members.offsets[owners]
    blocks[:, 1] = blocks[:, 0] + np.bincount(owners[in_block], minlength=len(cliques))
    edges = _pattern(places[elimination.original.edge_array], len(order))
    fill = _pattern(places[elimination.fill_array], len(order))
    return Matrix(order, places, edges, fill, blocks, clique_at)


def _pattern(pairs: Ints, size: int) -> Pattern:
    levels = [np.sort(pairs.max(axis=1).astype(np.int64) << 32 | pairs.min(axis=1))]
    while size >> len(levels) - 1 > _COARSEST:
        checkpoint()
        halved = np.sort(levels[-1] >> 1 & ~(1 << 31))
        levels.append(halved[np.diff(halved, prepend=-1) != 0])
    return Pattern(levels)
