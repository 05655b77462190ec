"""The adjacency matrix in elimination order, with the fill and the cliques' blocks."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from chordalapp.core.elimination.elimination import CliqueTree
from chordalapp.core.graph.graph import Graph
from chordalapp.core.layout.matrix import Matrix, Span, lay_out_matrix
from chordalapp.core.runtime.kernels import Floats, Ints, Longs
from chordalapp.core.runtime.text import plural
from chordalapp.core.stories.marks import Key, Marks, Tone
from chordalapp.ui.render.charts.chart import NOTHING, OVERVIEW_SIZE, Chart, Emphasis, Hit, Styles
from chordalapp.ui.render.charts.matrix_tree import MatrixTree, TreeAbove
from chordalapp.ui.render.charts.viewport import Projection, Room
from chordalapp.ui.render.names import Names
from chordalapp.ui.render.pens import text_width
from chordalapp.ui.render.sheet import (
    Bitmap,
    Boxes,
    Lines,
    Sheet,
    Text,
    opaque,
    rects,
)
from chordalapp.ui.render.style import edge_style

_NAME_PIXELS, _SMALLEST_NAME = 11, 8
_FIGURE_CELL, _LARGEST_CELL = 15.0, 30.0
_SMALLEST_BOXED, _SMALLEST_RULED = 5.0, 9.0
_MARGIN, _MARK = 10.0, 7.0
_WIDEST_GUTTER = 110.0
_LOWEST_WITH_TREE, _TALLEST_TREE = 400.0, 200.0
_MOST_IN_FIGURE = 700
_MOST_CELLS_ACROSS = 700
_MOST_STRIPES, _MOST_NUMBERED = 300, 4


@dataclass(frozen=True, eq=False)
class MatrixChart(Chart):
    matrix: Matrix
    widest_name: float
    # A figure keeps room for its longest name.
    whole: bool
    above: MatrixTree | None

    @classmethod
    def of(
        cls, graph: Graph, tree: CliqueTree, whole: bool = False, colors: Ints | Longs | None = None
    ) -> Self:
        names = Names.of(graph.vertices)
        sample = range(len(names) - 1, -1, -1 - len(names) // (2 * _MOST_IN_FIGURE))
        widest = max(text_width(names[vertex], _NAME_PIXELS) for vertex in sample)
        matrix = lay_out_matrix(tree)
        has_tree = matrix.is_postordered and not whole and tree.clique_count > 1
        return cls(
            tree,
            names,
            matrix,
            widest,
            whole,
            MatrixTree.of(tree, matrix, colors) if has_tree else None,
        )

    def keys(self, marks: Marks, on_tree: Marks) -> Sequence[Key]:
        fill = len(self.tree.elimination.fill_array)
        framed = ", the largest marked" * bool(self.sizes.min() < self.clique_number)
        keys = [Key("Edge", Tone.FOCUS, cell=True)]
        keys += [Key(plural(fill, "fill edge"), _fill_tone(marks), cell=True)] * (fill > 0)
        if self.above is not None and len(self.above.contested):
            keys.append(Key("Loses a member", Tone.BAD, cell=True))
        return [*keys, *(marks.legend or [Key(f"Diagonal blocks: cliques{framed}")])]

    def room(self, width: float, height: float) -> Room:
        """The tree gets a part of a pane that is high enough, and what a narrow one leaves."""
        count, gutter = len(self.names), self.widest_name + _MARK + _MARGIN + 2
        if not self.whole:
            named = min(width, height) > count * _SMALLEST_NAME
            gutter = min(gutter, _WIDEST_GUTTER if named else 56, min(width, height) / 4)
        top, right = gutter, max(width - _MARGIN, gutter + 8)
        if self.above is not None and height >= _LOWEST_WITH_TREE:
            top += min(max(height - right - 4, height / 5), _TALLEST_TREE)
        area = gutter, top, right, max(height - 4, top + 8)
        side = min(right - gutter, area[3] - top, count * _LARGEST_CELL)
        return Room(area, (side, side), (count * _LARGEST_CELL,) * 2)

    def tree_bottom(self, at: Projection) -> float | None:
        """None if there is no room for the tree. It makes way for names above the columns."""
        gutter, top = at.area[:2]
        if top == gutter:
            return None
        return max(top, at.top) - (gutter if self.names_all(at) else _MARK + 4)

    def names_all(self, at: Projection) -> bool:
        """Whether every row and column has room for its name."""
        return at.width / len(self.names) >= _SMALLEST_NAME + 2

    def whole_size(self) -> tuple[float, float]:
        if len(self.names) > _MOST_IN_FIGURE:
            return OVERVIEW_SIZE
        cell = min(max(_FIGURE_CELL, 260 / len(self.names)), _LARGEST_CELL)
        side = len(self.names) * cell + self.widest_name + _MARK + 2 * _MARGIN + 2
        return side, side

    def draw(self, sheet: Sheet, at: Projection, styles: Styles, emphasis: Emphasis) -> None:
        _Drawing(self, sheet, at, styles, emphasis).draw()

    def hit(self, at: Projection, x: float, y: float) -> Hit | None:
        count, order = len(self.names), self.matrix.order
        column, row = (math.floor(share * count) for share in at.shares_at(x, y))
        in_columns, in_rows = (
            0 <= column < count and x >= at.area[0],
            0 <= row < count and y >= at.area[1],
        )
        if in_columns and in_rows:
            return self._cell(row, column)
        if self.above and (bottom := self.tree_bottom(at)) is not None and y <= bottom + 2:
            clique = self.above.clique_at(at, bottom, x, y)
            return None if clique is None else Hit(clique=clique)
        if in_rows and -self.widest_name - 2 * _MARK < x - max(at.left, at.area[0]) < 0:
            return Hit(int(order[row]))
        if in_columns and -self.widest_name - 2 * _MARK < y - max(at.top, at.area[1]) < 0:
            return Hit(int(order[column]))
        return None

    def is_filled(self, first: int, second: int) -> bool:
        """Whether the fill joins these two vertices."""
        row, column = self.matrix.places[[first, second]].tolist()
        return len(self.matrix.fill.cells(0, (row, row + 1), (column, column + 1))[0]) > 0

    def place_of(self, hit: Hit) -> tuple[float, float]:
        row, column = self._cell_of(hit)
        return (column + 0.5) / len(self.names), (row + 0.5) / len(self.names)

    def step(self, hit: Hit | None, right: int, down: int) -> Hit:
        if hit is None:
            return self._cell(0, 0)
        cell = np.clip(np.add(self._cell_of(hit), (down, right)), 0, len(self.names) - 1)
        return self._cell(*cell.tolist())

    def _cell(self, row: int, column: int) -> Hit:
        order = self.matrix.order
        if row == column:
            return Hit(int(order[row]), int(self.matrix.clique_at[row]))
        return Hit(int(order[row]), other_vertex=int(order[column]))

    def _cell_of(self, hit: Hit) -> tuple[int, int]:
        places = self.matrix.places
        row = self.matrix.blocks[hit.clique or 0, 0] if hit.vertex is None else places[hit.vertex]
        return int(row), int(row if hit.other_vertex is None else places[hit.other_vertex])


def _fill_tone(marks: Marks) -> Tone:
    """Beside a coloring, orange would pass for a color."""
    return Tone.NOTE if marks.final_colors is None else Tone.MUTED


class _Drawing:
    def __init__(
        self, chart: MatrixChart, sheet: Sheet, at: Projection, styles: Styles, emphasis: Emphasis
    ) -> None:
        self.chart, self.matrix, self.sheet, self.at = chart, chart.matrix, sheet, at
        self.styles, self.emphasis, self.theme = styles, emphasis, sheet.theme
        count = len(chart.names)
        self.cell = at.width / count
        left, top, right, bottom = np.clip(np.multiply(at.window, count), 0, count).tolist()
        self.rows: Span = int(top), math.ceil(bottom)
        self.columns: Span = int(left), math.ceil(right)
        corners = at.left, at.top, at.x(1.0), at.y(1.0)
        self.frame = np.clip(corners, at.area[:2] * 2, at.area[2:] * 2)

    def draw(self) -> None:
        sheet, theme = self.sheet, self.theme
        sheet.clip(self.at.area)
        self._stripes(self.emphasis.selected, theme.fade(theme.accent, 0.13))
        self._stripes(self.emphasis.lit, theme.fade(theme.note, 0.2))
        self._rules()
        self._blocks(np.arange(len(self.matrix.blocks)), theme.fade(theme.accent, 0.22), None)
        self._entries()
        sizes, most = self.chart.sizes, self.chart.clique_number
        largest = np.flatnonzero(sizes == most) if sizes.min() < most else NOTHING
        self._blocks(largest, None, theme.text)
        if (bottom := self.chart.tree_bottom(self.at)) is None:
            self._numbers(largest[:_MOST_NUMBERED])
        self._blocks(self.emphasis.lit_cliques[:_MOST_STRIPES], None, theme.text)
        sheet.clip(None)
        sheet.add(Boxes(self.frame[None], None, theme.edge))
        if self.chart.above is not None and bottom is not None:
            above = TreeAbove(self.chart.above, sheet, self.at, bottom)
            above.draw(self.emphasis, largest)
            above.point_out(largest[:_MOST_NUMBERED], self.chart.numbering, self.matrix)
        self._sides()

    def _boxes(self, rows: Longs, columns: Longs, sides: Longs | int = 1) -> Floats:
        xs, ys = self.at.left + columns * self.cell, self.at.top + rows * self.cell
        boxes = rects(xs, ys, xs + sides * self.cell, ys + sides * self.cell)
        return boxes.clip(np.tile(self.frame[:2] - 4, 2), np.tile(self.frame[2:] + 4, 2))

    def _stripes(self, vertices: Longs, color: str) -> None:
        places = self.matrix.places[vertices[:: 1 + len(vertices) // _MOST_STRIPES]] * self.cell
        (left, top, right, bottom), thick = self.frame, max(self.cell, 1.5)
        xs, ys = self.at.left + places, self.at.top + places
        xs, ys = xs[(xs > left - thick) & (xs < right)], ys[(ys > top - thick) & (ys < bottom)]
        self.sheet.add(Boxes(rects(left, ys, right, ys + thick), color))
        self.sheet.add(Boxes(rects(xs, top, xs + thick, bottom), color))

    def _rules(self) -> None:
        if self.cell >= _SMALLEST_RULED:
            left, top, right, bottom = self.frame
            xs = self.at.left + np.arange(*self.columns) * self.cell
            ys = self.at.top + np.arange(*self.rows) * self.cell
            ends = np.concatenate((rects(xs, top, xs, bottom), rects(left, ys, right, ys)))
            self.sheet.add(Lines(ends, self.theme.fade(self.theme.border, 0.45), 0.8))

    def _blocks(self, cliques: Longs, fill: str | None, outline: str | None) -> None:
        firsts, ends = self.matrix.blocks[cliques].T
        low, high = max(self.rows[0], self.columns[0]), min(self.rows[1], self.columns[1])
        shown = ((ends - firsts) * self.cell >= 2) & (ends > low) & (firsts < high)
        firsts, ends = firsts[shown], ends[shown]
        self.sheet.add(Boxes(self._boxes(firsts, firsts, ends - firsts), fill, outline, 1.4))

    def _numbers(self, cliques: Longs) -> None:
        """On the screen, a small block is found by its number, at the end of a line."""
        firsts, ends = self.matrix.blocks[cliques].T
        if self.sheet.whole or self.cell >= _SMALLEST_BOXED:
            return
        for clique, box in zip(
            cliques.tolist(), self._boxes(firsts, firsts, ends - firsts), strict=True
        ):
            corner = float(box[0]), float(box[1])
            any(
                self.sheet.tag(
                    corner[0] + 60 * side,
                    corner[1] - side * aside,
                    self.chart.numbering.label(clique),
                    corner,
                )
                for side in (-1, 1)
                for aside in (0, 18, 36)
            )

    def _entries(self) -> None:
        """As boxes if they are few, and else as pixels of the finest level that shows."""
        fill = edge_style(_fill_tone(self.styles.vertices.marks), self.theme).color
        layers = (self.matrix.fill, fill), (self.matrix.edges, self.theme.accent)
        across = max(self.rows[1] - self.rows[0], self.columns[1] - self.columns[0])
        finest = (
            _MOST_CELLS_ACROSS * 3
            if self.sheet.whole
            else min(across * self.cell, _MOST_CELLS_ACROSS)
        )
        level = max(math.ceil(math.log2(across / finest)), 0)
        level = min(level, len(self.matrix.edges.levels) - 1)
        rows, columns = (
            (first >> level, (end - 1 >> level) + 1) for first, end in (self.rows, self.columns)
        )
        found = [(*pattern.cells(level, rows, columns), color) for pattern, color in layers]
        if (
            self.cell >= _SMALLEST_BOXED
            and sum(len(ys) for ys, _, _ in found) <= self.sheet.most_shapes
        ):
            inset = min(self.cell / 10, 2.0) * np.array((1, 1, -1, -1))
            for ys, xs, color in found:
                self.sheet.add(Boxes(self._boxes(ys, xs) + inset, color))
            return
        pixels = np.zeros((rows[1] - rows[0], columns[1] - columns[0]), np.uint32)
        for ys, xs, color in found:
            # Where a coarse cell has both fill and edges, they take turns.
            shown = (pixels[ys - rows[0], xs - columns[0]] == 0) | ((ys + xs) % 2 == 0)
            pixels[ys[shown] - rows[0], xs[shown] - columns[0]] = opaque(color)
        side, at = self.cell * 2**level, self.at
        left, top = at.left + columns[0] * side, at.top + rows[0] * side
        right, bottom = at.left + columns[1] * side, at.top + rows[1] * side
        self.sheet.add(Bitmap((left, top, min(right, at.x(1.0)), min(bottom, at.y(1.0))), pixels))

    def _sides(self) -> None:
        """The vertices' marks and names, left of the rows and above the columns."""
        left, top, right, bottom = self.frame.tolist()
        for upright, span, origin in (
            (False, self.rows, self.at.top),
            (True, self.columns, self.at.left),
        ):
            self.sheet.clip((left, 0, right, top) if upright else (0, top, left, bottom))
            edge = top if upright else left
            self._marks(span, origin, edge, upright)
            under_tree = upright and self.chart.tree_bottom(self.at) is not None
            for place in (
                () if under_tree and not self.chart.names_all(self.at) else self._named(span)
            ):
                middle = origin + (place + 0.5) * self.cell
                vertex, pixels = int(self.matrix.order[place]), self._pixels
                name = self.chart.names.fitted(vertex, edge - _MARK - 4, pixels)
                x, y = (middle, edge - _MARK - 2) if upright else (edge - _MARK - 2, middle)
                if name:
                    text = Text(x, y, name, pixels, self.theme.text, upright=upright)
                    self.sheet.write(text, 1 if upright else -1)
        self.sheet.clip(None)

    @property
    def _pixels(self) -> int:
        fitting = int(self.cell) - 2
        return min(_NAME_PIXELS, fitting) if fitting >= _SMALLEST_NAME else _NAME_PIXELS - 1

    def _named(self, span: Span) -> list[int]:
        """All if they fit, and else those in question."""
        if self.chart.names_all(self.at):
            return list(range(*span))
        vertices = np.concatenate((self.emphasis.lit[:40], self.emphasis.selected[:40]))
        return [
            place for place in self.matrix.places[vertices].tolist() if span[0] <= place < span[1]
        ]

    def _marks(self, span: Span, origin: float, edge: float, upright: bool) -> None:
        step = max(1, int(2 / self.cell))
        places = np.arange(*span, step)
        kinds = self.styles.vertices.style_of[self.matrix.order[places]]
        for kind in np.unique(kinds[kinds >= 0]).tolist():
            look = self.styles.vertices.nodes[kind]
            if look.name not in ("plain", "muted", "uncolored"):
                starts = origin + places[kinds == kind] * self.cell
                boxes = rects(edge - _MARK, starts, edge - 2, starts + step * self.cell)
                self.sheet.add(Boxes(boxes[:, [1, 0, 3, 2]] if upright else boxes, look.dot_color))
