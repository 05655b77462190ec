"""One frame of the tree: every edge, a dot for each clique, and the text that has room."""

from collections import defaultdict

import numpy as np

from chordalapp.core.runtime.kernels import Flags, Floats, Longs
from chordalapp.ui.render.charts.chart import NOTHING, Emphasis, Styles
from chordalapp.ui.render.charts.tree_frame import (
    LARGEST_DOT,
    LINE,
    LINK_PIXELS,
    NAME_GAP,
    NAME_PIXELS,
    ROW,
    TreeFrame,
)
from chordalapp.ui.render.charts.viewport import Projection
from chordalapp.ui.render.pens import text_width
from chordalapp.ui.render.sheet import ROUND, Boxes, Lines, Rect, Sheet, Text, circles
from chordalapp.ui.render.style import NodeStyle, edge_style
from chordalapp.ui.render.theme import ink_on

_MOST_DOTS, _MOST_LABELED, _MOST_HALOS, _MOST_NUMBERED = 500, 140, 150, 40
_SMALLEST_NUMBERED, _LEADING_DOT = 6.0, 8.5
_WIDEST_SWATCH, _SWATCH_CELL = 110.0, 6.0


class TreeDrawing:
    def __init__(
        self, chart: TreeFrame, sheet: Sheet, at: Projection, styles: Styles, emphasis: Emphasis
    ) -> None:
        self.chart, self.outline, self.sheet, self.at = chart, chart.outline, sheet, at
        self.styles, self.emphasis, self.theme = styles, emphasis, sheet.theme
        self.wide, self.high = at.width / chart.extent[0], at.height / chart.extent[1]
        self.pixels = NAME_PIXELS if min(self.wide, self.high * 1.4) > 0.9 else NAME_PIXELS - 2
        left, top = at.shares_at(-LARGEST_DOT, -LARGEST_DOT)
        right, bottom = at.shares_at(sheet.width + LARGEST_DOT, sheet.height + LARGEST_DOT)
        xs, ys, _, ends, starts, above = chart.shares.T
        across = (np.maximum(ends, starts) >= left) & (np.minimum(ends, starts) <= right)
        self.crossing = across & (np.maximum(ys, above) >= top) & (np.minimum(ys, above) <= bottom)
        self.seen: Flags = (ys >= top) & (ys <= bottom)
        self.seen &= (np.maximum(xs, ends) >= left) & (np.minimum(xs, ends) <= right)
        self.nodes = chart.ranking[self.seen[chart.ranking]][: None if sheet.whole else _MOST_DOTS]
        crowding = 0.5 * (at.area[3] * at.area[2] / max(int(self.seen.sum()), 1)) ** 0.5
        self.largest_dot = min(
            max(min(ROW * self.high / 2, 22 * self.wide), min(crowding, 4.5), 3), LARGEST_DOT
        )
        # The nodes whose edges are drawn, and those edges in three segments each.
        self.linked, self.linked_parents, self.segments = NOTHING, NOTHING, np.empty((0, 4))
        self.dots = self._circles(self.nodes)
        # By style of a vertex, the grounds of names and the cells of swatches.
        self.chips: dict[int, list[Rect]] = defaultdict(list)

    def draw(self) -> None:
        sheet, theme, emphasis = self.sheet, self.theme, self.emphasis
        sheet.clip((0, 0, sheet.width, self.at.area[3] + 6))
        self._edges()
        for cliques, opacity in ((emphasis.selected_cliques, 0.7), (emphasis.lit_cliques, 0.35)):
            nodes = self._nodes_of(cliques)[:_MOST_HALOS]
            sheet.add(Boxes(self._circles(nodes, 5), theme.accent, rounding=ROUND, opacity=opacity))
        self._dots()
        under_text = len(sheet.shapes)
        first = self._nodes_of(emphasis.lit_cliques)[:8].tolist()
        # Among so many, most labels would be wrapped only to find their place taken.
        most = _MOST_LABELED // (4 if len(self.nodes) == _MOST_DOTS else 1)
        labeled = [*dict.fromkeys(first + self.nodes[: None if sheet.whole else most].tolist())]
        grounds = [ground for node in labeled if (ground := self._label(node))]
        for node in labeled if ROW * self.high >= LINK_PIXELS + 4 else ():
            self._separator(node)
        if not sheet.whole:
            self._numbers()
        chips = [
            Boxes(np.array(boxes), self.styles.flat[kind].fill, rounding=2)
            for kind, boxes in self.chips.items()
        ]
        cleared = [Boxes(np.array(grounds), theme.surface, rounding=3)] if grounds else []
        sheet.shapes[under_text:under_text] = cleared + chips

    def _nodes_of(self, cliques: Longs) -> Longs:
        chosen = np.zeros(len(self.seen), np.bool_)
        chosen[self.outline.node_of[cliques]] = True
        return np.flatnonzero(chosen & self.seen)

    def _radii(self, nodes: Longs) -> Floats:
        shares = self.outline.largest[nodes] / self.chart.clique_number
        least = 0.62 if self.largest_dot > 9 else 0.35
        radii: Floats = self.largest_dot * (least + (1 - least) * shares)
        # One largest clique always has room for its size.
        radii[nodes == self.chart.ranking[0]] = max(self.largest_dot, _LEADING_DOT)
        return radii

    def _circles(self, nodes: Longs, wider: float | Floats = 0.0) -> Floats:
        xs, ys = self.chart.shares[nodes, :2].T
        return circles(self.at.x(xs), self.at.y(ys), self._radii(nodes) + wider)

    def _segments(self, nodes: Longs) -> Floats:
        """From the parent's dot along its row, up or down at the elbow, and on to the node."""
        at, shares, sheet = self.at, self.chart.shares, self.sheet
        columns = shares[nodes, 0], shares[nodes, 2], shares[self.outline.parents[nodes], 0]
        xs, elbows, starts = (at.x(column).clip(-9, sheet.width + 9) for column in columns)
        ys, above = (at.y(shares[nodes, column]).clip(-9, sheet.height + 9) for column in (1, 5))
        legs = (starts, above, elbows, above), (elbows, above, elbows, ys), (elbows, ys, xs, ys)
        return np.concatenate([np.column_stack(leg) for leg in legs])

    def _edges(self) -> None:
        outline, theme, sheet = self.outline, self.theme, self.sheet
        nodes = np.flatnonzero(self.crossing[1:]) + 1
        if 3 * len(nodes) > sheet.most_shapes:
            nodes = self._one_to_a_pixel(nodes)
        self.linked, self.segments = nodes, self._segments(nodes)
        self.linked_parents = outline.parents[nodes].astype(np.int64)
        sheet.rules(self.segments, theme.fade(theme.edge, 0.75), 1.2)
        parents = outline.rooting.parents
        for tone, pairs in self.styles.cliques.marks.edges.items():
            one, other = np.asarray(pairs, np.int64).reshape(-1, 2)[:_MOST_DOTS].T
            marked = outline.node_of[np.where(parents[one] == other, one, other)]
            sheet.add(Lines(self._segments(marked[marked > 0]), edge_style(tone, theme).color, 3))
        if self.emphasis.link is not None:
            sheet.add(
                Lines(self._segments(outline.node_of[[self.emphasis.link]]), theme.accent, 3.5)
            )

    def _one_to_a_pixel(self, nodes: Longs) -> Longs:
        """Of the nodes that follow each other on one spot, the first stands for all."""
        xs, ys = self.at.x(self.chart.shares[nodes, 0]), self.at.y(self.chart.shares[nodes, 1])
        spots = (xs.astype(np.int64) << 24) + ys.astype(np.int64)
        apart: Longs = nodes[np.diff(spots, prepend=-1) != 0]
        return apart

    def _node_styles(self) -> tuple[list[NodeStyle], Longs]:
        theme, outline, marked = self.theme, self.outline, self.styles.cliques
        cliques = outline.cliques[self.nodes]
        hues = theme.accent, theme.good, theme.other
        styles = [*marked.nodes, *(NodeStyle("", hue, hue, ink_on(hue)) for hue in hues)]
        kinds = marked.style_of[cliques].clip(0).astype(np.int64)
        if self.emphasis.link is not None:
            kinds[:] = len(styles) - 1 - outline.rooting.below(self.emphasis.link)[cliques]
        elif len(marked.nodes) == 1 and self.chart.sizes.min() < self.chart.clique_number:
            kinds[outline.largest[self.nodes] == self.chart.clique_number] = 1
        return styles, kinds

    def _dots(self) -> None:
        sheet, theme, outline, nodes = self.sheet, self.theme, self.outline, self.nodes
        (styles, kinds), dots = self._node_styles(), self.dots
        several = dots[outline.counts[nodes] > 1] + np.array((3, -2, 3, -2)) * self.largest_dot / 9
        sheet.add(Boxes(several, theme.surface, theme.node_outline, rounding=ROUND))
        offsets, cliques = outline.rooting.added_fill.offsets, outline.cliques[nodes]
        filled = offsets[cliques + 1] > offsets[cliques]
        filled &= self.styles.vertices.marks.colors is None
        amounts = np.diff(offsets)
        shares = amounts[cliques[filled]] / max(amounts.max(), 1)
        widths = min(self.largest_dot / 5, 1.8) + 2.2 * shares
        sheet.add(Boxes(self._circles(nodes[filled], widths), theme.note, rounding=ROUND))
        self._losses()
        for kind in np.unique(kinds).tolist():
            look, small = styles[kind], self.largest_dot < 4
            fill, rim = (look.dot_color, None) if small else (look.fill, look.outline)
            sheet.add(Boxes(dots[kinds == kind][::-1], fill, rim, 1.0, rounding=ROUND))
        marked = self.styles.cliques
        for place, (left, top, right, bottom) in enumerate(dots.tolist()):
            x, y, radius = (left + right) / 2, (top + bottom) / 2, (right - left) / 2
            if radius >= _SMALLEST_NUMBERED:
                badge = marked.badge(int(cliques[place])) if marked.marks.heat is not None else None
                text = badge or str(outline.largest[nodes[place]])
                pixels = min(11, int(1.4 * radius), int(1.8 * radius * 11 / text_width(text, 11)))
                if pixels >= 8:
                    sheet.write(Text(x, y, text, pixels, styles[kinds[place]].ink))
            if radius > 3:
                sheet.space.take(x, y, radius, radius * 0.6)

    def _numbers(self) -> None:
        """As the panels call the cliques: of the selected ones, and of the largest."""
        chosen = self._nodes_of(self.emphasis.selected_cliques)
        nodes = np.concatenate((chosen, self.nodes[:_MOST_NUMBERED]))[:_MOST_HALOS]
        nodes = nodes[np.sort(np.unique(nodes, return_index=True)[1])]
        nodes = nodes[self.outline.counts[nodes] == 1]
        for node, (left, top, right, bottom) in zip(
            nodes, self._circles(nodes, 7).tolist(), strict=True
        ):
            text, ink = f"#{self.outline.cliques[node] + 1}", self.theme.faint_text
            x, (lefts, tops, rights, bottoms) = (left + right) / 2, self.dots.T
            for y in (top, bottom):
                on_dot = (lefts < x + 8) & (rights > x - 8) & (tops < y + 4) & (bottoms > y - 4)
                if not on_dot.any() and self.sheet.write(Text(x, y, text, 9, ink)):
                    break

    def _losses(self) -> None:
        """Under a coloring, a ring around each clique that has a member left out."""
        if (colors := self.styles.vertices.marks.colors) is not None:
            members = self.chart.tree.members.take(self.outline.cliques[self.nodes])
            nodes = self.nodes[np.unique(members.owners()[colors[members.values] == 0])]
            rings = self._circles(nodes, min(self.largest_dot / 3, 2.6))
            self.sheet.add(Boxes(rings, self.theme.bad, rounding=ROUND))

    def _label(self, node: int) -> Rect | None:
        """Writes what a clique adds, and gives the box that the edges must keep out of."""
        chart, sheet, at = self.chart, self.sheet, self.at
        x, y, _, end = chart.shares[node, :4].tolist()
        face, x, y = int(chart.drawing.faces[node]), at.x(x), at.y(y)
        start = x + face * (self.largest_dot + 3)
        room = face * (at.x(end) - start) + 2
        if self.outline.rooting.spans[self.outline.cliques[node]] == 1 and not sheet.whole:
            room = max(room, 70.0)
        elif not sheet.whole and (child := self._only_child(node)) is not None:
            # A name matters more than the separator after it, and may run up to the next dot.
            name = text_width(chart.names[int(chart.wording.added(node)[0])], self.pixels)
            reach = face * (at.x(chart.shares[child, 0]) - start) - self.largest_dot - 2
            room = max(room, min(name + NAME_GAP, reach))
        most = 1 + max(0, int((chart.drawing.heights[node] * self.high - ROW + 8) / LINE))
        lines = self._wrapped(node, room, most) if room > 14 else []
        if not lines:
            return None
        width = max(sum(length for _, _, length in line) for line in lines)
        left, half = min(start, start + face * width), (len(lines) - 1) * LINE / 2 + self.pixels / 2
        beyond = left < 0 or left + width > sheet.width
        if (beyond and at.width <= sheet.width) or not sheet.space.is_free(
            left + width / 2, y, width / 2 - 1, half
        ):
            return None
        if not sheet.whole and self._hides_an_edge(node, (left, y - half, left + width, y + half)):
            return None
        for row, line in enumerate(lines):
            place, middle = left, y + (row - (len(lines) - 1) / 2) * LINE
            for vertex, text, length in line:
                self._word(vertex, Text(place + length / 2, middle, text, self.pixels, ""), length)
                place += length
        if chart.drawing.heights[node] * self.high >= 2 * half + 9:
            self._swatch(node, left + 1, y + half + 3, max(width - 2, min(room, 40)))
        return left, y - half - 1, left + width, y + half + 1

    def _only_child(self, node: int) -> int | None:
        """Of those whose edges are in view."""
        children = self.linked[self.linked_parents == node]
        return int(children[0]) if len(children) == 1 else None

    def _hides_an_edge(self, node: int, box: Rect) -> bool:
        """A label on another clique's edge would seem to join the two."""
        (left, top, right, bottom), (x1, y1, x2, y2) = box, self.segments.T
        touching = (np.minimum(x1, x2) < right - 3) & (np.maximum(x1, x2) > left + 1)
        touching &= (np.minimum(y1, y2) < bottom - 1) & (np.maximum(y1, y2) > top + 1)
        others = self.linked[np.flatnonzero(touching) % max(len(self.linked), 1)]
        return bool(((others != node) & (self.outline.parents[others] != node)).any())

    def _wrapped(self, node: int, room: float, most: int) -> list[list[tuple[int, str, float]]]:
        """Lines of (vertex or -1, text, width). What does not fit is counted at the end."""
        added, names = self.chart.wording.added(node), self.chart.names
        lines: list[list[tuple[int, str, float]]] = [[]]

        def put(vertex: int, text: str) -> bool:
            length = text_width(text, LINK_PIXELS if vertex < 0 else self.pixels) + NAME_GAP
            if sum(word[2] for word in lines[-1]) + length > room:
                if len(lines) == most or not lines[-1] or length > room:
                    return False
                lines.append([])
            lines[-1].append((vertex, text, length))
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
        count = int(self.outline.counts[node])
        if shown and (note := self.chart.wording.note(node)) and not put(-1, note) and count > 1:
            lines = [[]]
            shown = put(-1, f"×{count:,}")
        return lines if shown else []

    def _word(self, vertex: int, text: Text, length: float) -> None:
        if vertex < 0:
            self.sheet.write(text._replace(pixels=LINK_PIXELS, ink=self.theme.faint_text))
            return
        kind = max(int(self.styles.vertices.style_of[vertex]), 0)
        if self.sheet.write(text._replace(ink=self.styles.flat[kind].ink)):
            wide, high = length / 2 - 1, text.pixels / 2 + 1.5
            self.chips[kind].append((text.x - wide, text.y - high, text.x + wide, text.y + high))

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
