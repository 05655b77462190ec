"""The clique tree above a matrix in postorder: each clique stands over its own columns."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from chordalapp.core.cliques.tallies import losers
from chordalapp.core.elimination.elimination import CliqueTree
from chordalapp.core.layout.matrix import Matrix
from chordalapp.core.layout.rooting import measure_subtrees
from chordalapp.core.runtime.kernels import Floats, Ints, Longs
from chordalapp.ui.render.charts.chart import NOTHING
from chordalapp.ui.render.charts.viewport import Projection
from chordalapp.ui.render.sheet import ROUND, Boxes, Sheet, circles, rects

_TOP, _REACH = 18.0, 6.0
_MOST_DOTS, _MOST_PASSING = 150, 200


@dataclass(frozen=True, eq=False)
class MatrixTree:
    """By clique, in shares of the tree's room. The larger a subtree, the higher its root."""

    xs: Floats
    ys: Floats
    # The root of a component is its own.
    parents: Ints
    # The cliques from left to right.
    along: Longs
    # Those in which a vertex that a coloring leaves out loses.
    contested: Longs

    @classmethod
    def of(cls, tree: CliqueTree, matrix: Matrix, colors: Ints | Longs | None) -> Self:
        cliques = np.arange(tree.clique_count, dtype=np.int32)
        parents = np.where(tree.separator_ranks.sizes() > 0, tree.parent_array, cliques)
        heights = measure_subtrees(cliques, tree.parent_array)[2] ** 0.3 - 1
        xs = (matrix.blocks[:, 0] + np.diff(tree.residual_starts) / 2) / len(matrix.order)
        contested = NOTHING if colors is None else np.flatnonzero(losers(tree, colors).sizes())
        return cls(xs, 1 - heights / max(heights.max(), 1), parents, np.argsort(xs), contested)

    def places(self, cliques: Ints | Longs, at: Projection, bottom: float) -> tuple[Floats, Floats]:
        xs = at.x(self.xs[cliques]).clip(at.area[0] - 20, at.area[2] + 20)
        return xs, _TOP + self.ys[cliques] * (bottom - _TOP)

    def clique_at(self, at: Projection, bottom: float, x: float, y: float) -> int | None:
        xs, ys = self.places(self.along, at, bottom)
        away = np.hypot(xs - x, ys - y)
        return int(self.along[away.argmin()]) if away.min() <= _REACH else None

    def draw_edges(
        self, sheet: Sheet, at: Projection, bottom: float, cliques: Longs, color: str
    ) -> None:
        """Those above these cliques, which go from left to right. Of many, one serves a pixel."""
        low, _, high, _ = at.window
        first, end = self.xs[cliques].searchsorted((low, high))
        passing, seen = cliques[:first], cliques[first:end]
        passing = passing[self.xs[self.parents[passing]] > low]
        pixels = at.x(self.xs[seen]).astype(np.int64)
        if 2 * len(seen) > sheet.most_shapes:
            starts = np.flatnonzero(np.diff(pixels, prepend=-1))
            # A parent's number is below its children's.
            seen = np.minimum.reduceat(seen, starts)
        cliques = np.concatenate((passing[:: 1 + len(passing) // _MOST_PASSING], seen))
        xs, ys = self.places(cliques, at, bottom)
        far, above = self.places(self.parents[cliques], at, bottom)
        sheet.rules(np.concatenate((rects(xs, ys, xs, above), rects(xs, above, far, above))), color)

    def draw_dots(
        self, sheet: Sheet, at: Projection, bottom: float, cliques: Longs, color: str, radius: float
    ) -> None:
        places = self.places(cliques[:: 1 + len(cliques) // _MOST_DOTS], at, bottom)
        sheet.add(Boxes(circles(*places, radius), color, rounding=ROUND))
