"""The clique tree above a matrix in postorder: each clique stands over its own columns."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from chordalapp.core.cliques.tallies import losers
from chordalapp.core.elimination.elimination import CliqueTree
from chordalapp.core.layout.matrix import Matrix
from chordalapp.core.layout.rooting import measure_subtrees
from chordalapp.core.runtime.kernels import Floats, Ints, Longs
from chordalapp.ui.model.numbering import Numbering
from chordalapp.ui.render.charts.chart import NOTHING, Emphasis
from chordalapp.ui.render.charts.viewport import Projection
from chordalapp.ui.render.sheet import ROUND, Boxes, Lines, Sheet, Text, circles, rects
from chordalapp.ui.render.style import Dash

_TOP, _REACH = 18.0, 6.0
_RING, _SMALLEST_PLAIN_CELL = 8.0, 5.0
_MOST_DOTS, _MOST_PASSING = 200, 200


@dataclass(frozen=True, eq=False)
class MatrixTree:
    """By clique, in shares of the tree's room. The larger a subtree, the higher its root."""

    xs: Floats
    ys: Floats
    # The root of a component is its own.
    parents: Ints
    # The cliques from left to right.
    along: Longs
    # Those of them in which a vertex that a coloring leaves out loses.
    contested: Longs

    @classmethod
    def of(cls, tree: CliqueTree, matrix: Matrix, colors: Ints | Longs | None) -> Self:
        cliques = np.arange(tree.clique_count, dtype=np.int32)
        parents = np.where(tree.separator_ranks.sizes() > 0, tree.parent_array, cliques)
        heights = measure_subtrees(cliques, tree.parent_array)[2] ** 0.3 - 1
        xs = (matrix.blocks[:, 0] + np.diff(tree.residual_starts) / 2) / len(matrix.order)
        along = np.argsort(xs)
        contested = NOTHING if colors is None else along[losers(tree, colors).sizes()[along] > 0]
        return cls(xs, 1 - heights / max(heights.max(), 1), parents, along, contested)

    def places(self, cliques: Ints | Longs, at: Projection, bottom: float) -> tuple[Floats, Floats]:
        xs = at.x(self.xs[cliques]).clip(at.area[0] - 20, at.area[2] + 20)
        return xs, _TOP + self.ys[cliques] * (bottom - _TOP)

    def clique_at(self, at: Projection, bottom: float, x: float, y: float) -> int | None:
        xs, ys = self.places(self.along, at, bottom)
        away = np.hypot(xs - x, ys - y)
        return int(self.along[away.argmin()]) if away.min() <= _REACH else None


class TreeAbove:
    """One frame of it, down to `bottom`."""

    def __init__(self, tree: MatrixTree, sheet: Sheet, at: Projection, bottom: float) -> None:
        self.tree, self.sheet, self.at, self.bottom = tree, sheet, at, bottom
        self.left, self.right = max(at.left, at.area[0]), min(at.x(1.0), at.area[2])

    def draw(self, emphasis: Emphasis, largest: Longs) -> None:
        tree, theme = self.tree, self.sheet.theme
        self.sheet.clip((self.left, 0, self.right + 6, self.bottom + 4))
        self._edges(tree.along, theme.edge)
        for cliques, color in (
            (emphasis.selected_cliques, theme.text),
            (emphasis.lit_cliques, theme.note),
        ):
            if len(cliques):
                chosen = np.zeros(len(tree.along), np.bool_)
                chosen[cliques] = True
                self._edges(tree.along[(chosen & chosen[tree.parents])[tree.along]], color)
                self._dots(cliques, color, 3)
        if len(tree.contested) <= _MOST_DOTS:
            self._dots(tree.contested, theme.bad, 3)
        else:
            self._edges(tree.contested, theme.bad)
        self._dots(largest, theme.accent, 4)

    def point_out(self, cliques: Longs, numbering: Numbering, matrix: Matrix) -> None:
        """Each by its number and, from afar, a line down to its block, ringed if that is tiny."""
        sheet, at, theme = self.sheet, self.at, self.sheet.theme
        xs, ys = self._places(cliques)
        for place in np.argsort(xs).tolist():
            label = Text(0, 0, numbering.label(cliques[place]), 10, theme.accent, bold=True)
            any(
                sheet.write(label._replace(x=xs[place] + 4 * side, y=ys[place] - up), side)
                for up in (10, -10, 22)
                for side in (-1, 1)
            )
        sheet.write(Text(self.left, 8, "Clique tree", 11, theme.faint_text), 1)
        if (cell := at.width / len(matrix.order)) < _SMALLEST_PLAIN_CELL:
            sheet.clip((self.left, 0, self.right, min(at.y(1.0), at.area[3])))
            rows, sides = at.top + xs - at.left, np.diff(matrix.blocks[cliques]).ravel() * cell
            sheet.add(Lines(rects(xs, ys, xs, rows - _RING), theme.accent, 1, Dash.DOTTED))
            rings = circles(xs, rows, _RING)[sides < _RING]
            sheet.add(Boxes(rings, None, theme.text, 1.6, rounding=ROUND))

    def _places(self, cliques: Ints | Longs) -> tuple[Floats, Floats]:
        return self.tree.places(cliques, self.at, self.bottom)

    def _edges(self, cliques: Longs, color: str) -> None:
        """Those above these cliques, which go from left to right. Of many, one serves a pixel."""
        tree, (low, _, high, _) = self.tree, self.at.window
        first, end = tree.xs[cliques].searchsorted((low, high))
        passing, seen = cliques[:first], cliques[first:end]
        passing = passing[tree.xs[tree.parents[passing]] > low]
        if 2 * len(seen) > self.sheet.most_shapes:
            pixels = self.at.x(tree.xs[seen]).astype(np.int64)
            # A parent's index is below its children's.
            seen = np.minimum.reduceat(seen, np.flatnonzero(np.diff(pixels, prepend=-1)))
        cliques = np.concatenate((passing[:: 1 + len(passing) // _MOST_PASSING], seen))
        (xs, ys), (far, above) = self._places(cliques), self._places(tree.parents[cliques])
        legs = rects(xs, ys, xs, above), rects(xs, above, far, above)
        self.sheet.rules(np.concatenate(legs), color)

    def _dots(self, cliques: Longs, color: str, radius: float) -> None:
        places = self._places(cliques[:: 1 + len(cliques) // (_MOST_DOTS + 1)])
        self.sheet.add(Boxes(circles(*places, radius), color, rounding=ROUND))
