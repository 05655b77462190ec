"""The text of one frame of the tree: what each clique adds, and what it shares with its parent."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from chordalapp.core.runtime.kernels import Floats, Ints, Longs
from chordalapp.ui.render.charts.chart import Styles
from chordalapp.ui.render.charts.tree_frame import (
    LINE,
    LINK_PIXELS,
    NAME_GAP,
    NAME_PIXELS,
    ROW,
    ROW_PIXELS,
    TreeFrame,
)
from chordalapp.ui.render.charts.viewport import Projection
from chordalapp.ui.render.pens import text_width
from chordalapp.ui.render.sheet import Boxes, Rect, Sheet, Text

_LEAST_SEPARATOR_ROOM, _WIDEST_NAME, _MOST_RUNS = 56.0, 110.0, 6
_WIDEST_SWATCH, _SWATCH_CELL = 110.0, 6.0


class Word(NamedTuple):
    """The name of a vertex or, with the vertex -1, a faint note."""

    vertex: int
    text: str
    length: float


def _note(text: str) -> Word:
    return Word(-1, text, text_width(text, LINK_PIXELS) + NAME_GAP)


class TreeLabels:
    """`edges` has the nodes whose edges are drawn, and those edges in three segments each."""

    def __init__(
        self,
        chart: TreeFrame,
        sheet: Sheet,
        at: Projection,
        styles: Styles,
        largest_dot: float,
        edges: tuple[Longs, Floats],
        dots: Floats,
    ) -> None:
        self.chart, self.outline, self.sheet, self.at = chart, chart.outline, sheet, at
        self.styles, self.theme, self.largest_dot = styles, sheet.theme, largest_dot
        (self.linked, self.segments), self.dots = edges, dots
        self.linked_parents = self.outline.parents[self.linked]
        wide, self.high = at.width / chart.extent[0], at.height / chart.extent[1]
        self.pixels = NAME_PIXELS if min(wide, self.high * 1.4) > 0.9 else NAME_PIXELS - 2
        self.pixels = ROW_PIXELS if chart.drawing.indented else self.pixels
        self.shows_separators = ROW * self.high >= LINK_PIXELS + 4
        # By style of a vertex, the grounds of names and the cells of swatches.
        self.chips: dict[int, list[Rect]] = defaultdict(list)
        self.grounds: dict[int, Rect] = {}
        self.numbered: set[int] = set()

    def draw(self, nodes: list[int]) -> None:
        sheet, under_text = self.sheet, len(self.sheet.shapes)
        if self.chart.drawing.indented:
            for node in nodes:
                self._row(node)
        else:
            for node in nodes:
                if (holders := self._holders(node)) and (ground := self._label(node, holders)):
                    self.grounds[node] = ground
                    self.numbered.add(node)
                elif ground := self._label(node):
                    self.grounds[node] = ground
            for node in nodes if self.shows_separators else ():
                self._separator(node)
        chips = [
            Boxes(np.array(boxes), self.styles.flat[kind].fill, rounding=2)
            for kind, boxes in self.chips.items()
        ]
        grounds = list(self.grounds.values())
        cleared = [Boxes(np.array(grounds), self.theme.surface, rounding=3)] if grounds else []
        sheet.shapes[under_text:under_text] = cleared + chips

    def append(self, node: int, text: Text) -> bool:
        """At the end of a leaf's label, if it has one, and no edge is there."""
        if node not in self.grounds or self.outline.rooting.spans[self.outline.cliques[node]] > 1:
            return False
        if node in self.numbered:
            return True
        face, _, y, _ = self._place(node)
        start = self.grounds[node][1 + face] + 2 * face
        left, right = sorted((start, start + face * (text_width(text.text, text.pixels) + 3)))
        if self._hides_a_part(node, (left, y - 5, right, y + 5)):
            return False
        return self.sheet.write(text._replace(x=start, y=y), face)

    def _place(self, node: int) -> tuple[int, float, float, float]:
        """The way that a label runs, where it starts, and its room."""
        x, y, _, end = self.chart.shares[node, :4].tolist()
        face = int(self.chart.drawing.faces[node])
        start = self.at.x(x) + face * (self.largest_dot + 3)
        return face, start, self.at.y(y), face * (self.at.x(end) - start) + 2

    def _row(self, node: int) -> None:
        """From the dot outwards: the number, the new vertices, the separator and the note."""
        wording, (face, start, y, room) = self.chart.wording, self._place(node)
        number, notes = _note(wording.number(node)), [_note(t) for t in [wording.note(node)] if t]
        room -= number.length + sum(note.length for note in notes)
        whole = _note(wording.separator(node, room)).length if node else 0
        kept = min(whole, max(_LEAST_SEPARATOR_ROOM, room / 3))
        vertices = self._left_of_root(y, room) if not node else wording.added(node)
        added = (self._wrapped(vertices, room - kept, 1) or [[]])[0]
        room -= sum(word.length for word in added) + NAME_GAP
        shared = (
            [_note(wording.separator(node, room, wording.number(self.outline.parents[node])))]
            if node
            else []
        )
        words = [word for part in [[number], added, shared, notes][::face] for word in part]
        self._line(words, start - (face < 0) * sum(word.length for word in words), y)

    def _left_of_root(self, y: float, room: float) -> Ints:
        """Writes there what has no `room` on the right, and gives the rest."""
        vertices, names = self.chart.wording.added(0), self.chart.names
        lengths = [text_width(names[v], self.pixels) + NAME_GAP for v in vertices[:99].tolist()]
        end = self.at.x(self.chart.shares[0, 0]) - self.largest_dot - 3
        spare, reached = end - self.at.area[0], np.cumsum(lengths)
        moved = min(reached.searchsorted(reached[-1] - room) + 1, reached.searchsorted(spare))
        if reached[-1] <= room or not (lines := self._wrapped(vertices[:moved], spare, 1)):
            return vertices
        self._line(lines[0], end - sum(word.length for word in lines[0]), y)
        return vertices[moved:]

    def _label(self, node: int, holders: str = "") -> Rect | None:
        """Writes what a clique adds, and gives the box that the edges must keep out of."""
        chart, sheet, at = self.chart, self.sheet, self.at
        face, start, y, room = self._place(node)
        is_leaf = self.outline.rooting.spans[self.outline.cliques[node]] == 1
        if holders:
            name = text_width(chart.names[int(chart.wording.added(node)[0])], self.pixels)
            needed = min(name, _WIDEST_NAME) + NAME_GAP + _note(holders).length + 0.1
            room = needed if is_leaf or needed <= room else 0
        elif is_leaf and not sheet.whole:
            room = max(room, 70.0)
        elif not sheet.whole and (child := self._only_child(node)) is not None:
            # A name matters more than the separator after it, and may run up to the next dot.
            name = text_width(chart.names[int(chart.wording.added(node)[0])], self.pixels)
            reach = face * (at.x(chart.shares[child, 0]) - start) - self.largest_dot - 2
            room = max(room, min(name + NAME_GAP, reach))
        most = 1 + max(0, int((chart.drawing.heights[node] * self.high - ROW + 8) / LINE))
        note, count = holders or chart.wording.note(node), int(self.outline.counts[node])
        lines = (
            self._wrapped(chart.wording.added(node), room, most, note, count) if room > 14 else []
        )
        if not lines:
            return None
        width = max(sum(word.length for word in line) for line in lines)
        left, half = min(start, start + face * width), (len(lines) - 1) * LINE / 2 + self.pixels / 2
        beyond = left < 0 or left + width > sheet.width
        if (beyond and at.width <= sheet.width) or not sheet.space.is_free(
            left + width / 2, y, width / 2 - 1, half
        ):
            return None
        if not sheet.whole and self._hides_a_part(node, (left, y - half, left + width, y + half)):
            return None
        for row, line in enumerate(lines):
            self._line(line, left, y + (row - (len(lines) - 1) / 2) * LINE)
        if chart.drawing.heights[node] * self.high >= 2 * half + 9:
            self._swatch(node, left + 1, y + half + 3, max(width - 2, min(room, 40)))
        return left, y - half - 1, left + width, y + half + 1

    def _holders(self, node: int) -> str:
        """Where the edges have no room for separators, only this tells how far a vertex goes."""
        added = self.chart.wording.added(node)
        alone = len(added) == 1 and self.outline.counts[node] == 1
        if self.shows_separators or self.sheet.whole or not alone:
            return ""
        return self.chart.numbering.listed(self.chart.holders[int(added[0])], _MOST_RUNS)

    def _only_child(self, node: int) -> int | None:
        """Of those whose edges are in view."""
        children = self.linked[self.linked_parents == node]
        return int(children[0]) if len(children) == 1 else None

    def _hides_a_part(self, node: int, box: Rect) -> bool:
        """A label on another clique's edge or dot would seem to join the two."""
        (left, top, right, bottom), (x1, y1, x2, y2) = box, self.dots.T
        if ((x1 < right - 3) & (x2 > left + 1) & (y1 < bottom) & (y2 > top)).any():
            return True
        x1, y1, x2, y2 = self.segments.T
        touching = (np.minimum(x1, x2) < right - 3) & (np.maximum(x1, x2) > left + 1)
        touching &= (np.minimum(y1, y2) < bottom + 1) & (np.maximum(y1, y2) > top - 1)
        others = self.linked[np.flatnonzero(touching) % max(len(self.linked), 1)]
        return bool(((others != node) & (self.outline.parents[others] != node)).any())

    def _wrapped(
        self, added: Ints, room: float, most: int, note: str = "", count: int = 1
    ) -> list[list[Word]]:
        """The new vertices of `count` cliques in lines. What does not fit is counted."""
        names = self.chart.names
        lines: list[list[Word]] = [[]]

        def put(vertex: int, text: str) -> bool:
            length = text_width(text, LINK_PIXELS if vertex < 0 else self.pixels) + NAME_GAP
            if sum(word.length for word in lines[-1]) + length > room:
                if len(lines) == most or not lines[-1] or length > room:
                    return False
                lines.append([])
            lines[-1].append(Word(vertex, text, length))
            return True

        shown = 0
        for vertex in added[: most * int(room // 12)].tolist():
            name = names.fitted(vertex, room - NAME_GAP, self.pixels)
            if not name or not put(vertex, name):
                break
            shown += 1
        while 0 < shown < len(added) and not put(-1, f"+{len(added) - shown:,}") and lines[-1]:
            lines[-1].pop()
            shown -= 1
        if shown and note and not put(-1, note) and count > 1:
            lines = [[]]
            shown = put(-1, f"×{count:,}")
        return lines if shown else []

    def _line(self, words: list[Word], left: float, y: float) -> None:
        for vertex, text, length in words:
            x, left = left + length / 2, left + length
            if vertex < 0:
                self.sheet.write(Text(x, y, text, LINK_PIXELS, self.theme.faint_text))
                continue
            kind = max(int(self.styles.vertices.style_of[vertex]), 0)
            if self.sheet.write(Text(x, y, text, self.pixels, self.styles.flat[kind].ink)):
                wide, high = length / 2 - 1, self.pixels / 2 + 1.25
                self.chips[kind].append((x - wide, y - high, x + wide, y + high))

    def _swatch(self, node: int, left: float, top: float, room: float) -> None:
        """Under a coloring, all of a clique's members by color, with those left out last."""
        if self.styles.vertices.marks.colors is None:
            return
        members = self.chart.tree.members[int(self.outline.cliques[node])]
        counts = np.bincount(self.styles.vertices.style_of[members].clip(0))
        cell = min(_SWATCH_CELL, min(room, _WIDEST_SWATCH) / len(members))
        for kind in [*(np.flatnonzero(counts[1:]) + 1).tolist(), *[0] * int(counts[0] > 0)]:
            self.chips[kind].append((left, top, left + counts[kind] * cell, top + 3.5))
            left += counts[kind] * cell

    def _separator(self, node: int) -> None:
        x, y, elbow = self.chart.shares[node, :3].tolist()
        face = int(self.chart.drawing.faces[node])
        x, elbow = self.at.x(x) - face * (self.largest_dot + 2), self.at.x(elbow) + face * 3
        if node and (room := face * (x - elbow)) > 8:
            room = min(room + 0.5, 130.0) if self.sheet.whole else room
            roomy = ROW * self.high >= 2 * LINK_PIXELS + 4
            lines = self.chart.wording.separator_lines(node, room, roomy)
            for text, side in zip(lines, (-1, 1), strict=False):
                place = (x + elbow) / 2, self.at.y(y) + side * (LINK_PIXELS / 2 + 2)
                self.sheet.write(Text(*place, text, LINK_PIXELS, self.theme.faint_text))
