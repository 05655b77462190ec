"""One frame of the tree: every edge, a dot for each clique, and the text that has room."""

import numpy as np

from chordalapp.core.runtime.kernels import Flags, Floats, Longs
from chordalapp.ui.render.charts.chart import NOTHING, Emphasis, Styles
from chordalapp.ui.render.charts.tree_frame import (
    LARGEST_DOT,
    MOST_INDENTED,
    ROW,
    TreeFrame,
)
from chordalapp.ui.render.charts.tree_labels import TreeLabels
from chordalapp.ui.render.charts.viewport import Projection
from chordalapp.ui.render.pens import text_width
from chordalapp.ui.render.sheet import ROUND, Boxes, Lines, Sheet, Text, circles
from chordalapp.ui.render.style import NodeStyle, edge_style
from chordalapp.ui.render.theme import ink_on

_MOST_DOTS, _MOST_LABELED, _MOST_HALOS, _MOST_NUMBERED = 500, MOST_INDENTED, 150, 40
_SMALLEST_NUMBERED, _LEADING_DOT, _WIDEST_RING = 5.5, 8.5, 3.0
_FEWEST_TELLING, _FEWEST_NUMBERED = 10, 12


class TreeDrawing:
    def __init__(
        self, chart: TreeFrame, sheet: Sheet, at: Projection, styles: Styles, emphasis: Emphasis
    ) -> None:
        self.chart, self.outline, self.sheet, self.at = chart, chart.outline, sheet, at
        self.styles, self.emphasis, self.theme = styles, emphasis, sheet.theme
        wide, high = at.width / chart.extent[0], at.height / chart.extent[1]
        left, top = at.shares_at(-LARGEST_DOT, -LARGEST_DOT)
        right, bottom = at.shares_at(sheet.width + LARGEST_DOT, sheet.height + LARGEST_DOT)
        xs, ys, _, ends, starts, above = chart.shares.T
        across = (np.maximum(ends, starts) >= left) & (np.minimum(ends, starts) <= right)
        self.crossing = across & (np.maximum(ys, above) >= top) & (np.minimum(ys, above) <= bottom)
        self.seen: Flags = (ys >= top) & (ys <= bottom)
        self.seen &= (np.maximum(xs, ends) >= left) & (np.minimum(xs, ends) <= right)
        self.nodes = chart.ranking[self.seen[chart.ranking]][: None if sheet.whole else _MOST_DOTS]
        crowding = 0.5 * (at.area[3] * at.area[2] / max(int(self.seen.sum()), 1)) ** 0.5
        room = min(ROW * high / 2, 22 * wide)
        if chart.drawing.indented:
            room = chart.drawing.heights[0] * high / 2 - 0.7
        self.largest_dot = min(max(room, min(crowding, 4.5), 3), LARGEST_DOT)
        self.leading = self._leading()
        self.dots = self._circles(self.nodes)

    def draw(self) -> None:
        sheet, theme, emphasis = self.sheet, self.theme, self.emphasis
        sheet.clip((0, 0, sheet.width, self.at.area[3] + 6))
        edges, lit = self._edges(), self._nodes_of(emphasis.lit_cliques)
        halos = self._circles(lit[:_MOST_HALOS], 5)
        sheet.add(Boxes(halos, theme.accent, rounding=ROUND, opacity=0.35))
        self._selected_subtree()
        self._dots()
        # Among so many, most labels would be wrapped only to find their place taken.
        most = _MOST_LABELED // (4 if len(self.nodes) == _MOST_DOTS else 1)
        labeled = lit[:8].tolist() + self.nodes[: None if sheet.whole else most].tolist()
        labels = TreeLabels(
            self.chart, sheet, self.at, self.styles, self.largest_dot, edges, self.dots
        )
        labels.draw([*dict.fromkeys(labeled)])
        if not sheet.whole and not self.chart.drawing.indented:
            self._numbers(labels)

    def _leading(self) -> Longs:
        """Where dots are too small for their sizes, the large cliques that stand apart."""
        if self.largest_dot >= _LEADING_DOT or self.chart.drawing.indented:
            return NOTHING
        nodes = self.nodes[:_MOST_NUMBERED]
        nodes = nodes[2 * self.outline.largest[nodes] > self.chart.clique_number]
        places = self.chart.shares[nodes, :2] * (self.at.width, self.at.height)
        near = np.abs(places[:, None] - places).max(axis=2) < 2 * _LEADING_DOT
        apart: Longs = nodes[~np.tril(near, -1).any(axis=1)]
        alike = self.chart.sizes.min() * 2 > self.chart.clique_number
        return apart[: 1 if alike or self.chart.clique_number < _FEWEST_TELLING else None]

    def _selected_subtree(self) -> None:
        """The cliques that hold the selection, and the edges between them, in the text's ink."""
        if not len(self.emphasis.selected_cliques):
            return
        chosen = np.zeros(len(self.seen), np.bool_)
        chosen[self.outline.node_of[self.emphasis.selected_cliques]] = True
        linked = np.flatnonzero((chosen & self.crossing)[1:] & chosen[self.outline.parents[1:]]) + 1
        self.sheet.rules(self._segments(self._thinned(linked)), self.theme.text, 2.2)
        nodes = self.chart.ranking[(chosen & self.seen)[self.chart.ranking]][:_MOST_HALOS]
        rims = self._circles(nodes, min(self.largest_dot / 2, 3.5))
        self.sheet.add(Boxes(rims, self.theme.text, rounding=ROUND))

    def _nodes_of(self, cliques: Longs) -> Longs:
        chosen = np.zeros(len(self.seen), np.bool_)
        chosen[self.outline.node_of[cliques]] = True
        return np.flatnonzero(chosen & self.seen)

    def _radii(self, nodes: Longs) -> Floats:
        shares = self.outline.largest[nodes] / self.chart.clique_number
        least = 0.85 if self.chart.drawing.indented else 0.62 if self.largest_dot > 9 else 0.35
        radii: Floats = self.largest_dot * (least + (1 - least) * shares)
        if len(self.leading) > 1:
            # A large clique that has no room for its size must not look like a small one.
            large = self.outline.largest[nodes] >= self.outline.largest[self.leading[-1]]
            radii[large] = np.maximum(radii[large], _SMALLEST_NUMBERED - 0.1)
        radii[np.isin(nodes, self.leading)] = _LEADING_DOT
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

    def _edges(self) -> tuple[Longs, Floats]:
        """Gives the nodes whose edges it drew, and their segments."""
        outline, theme, sheet = self.outline, self.theme, self.sheet
        nodes = self._thinned(np.flatnonzero(self.crossing[1:]) + 1)
        # Another component only hangs from the root.
        apart = outline.rooting.heads_component[outline.cliques[nodes]]
        segments, apart = self._segments(nodes), np.tile(apart, 3)
        sheet.rules(segments[apart], theme.fade(theme.edge, 0.25))
        # Among many edges, those of the selection show only if the rest step back.
        steps_back = len(self.emphasis.selected_cliques) > 1 and len(nodes) > MOST_INDENTED
        sheet.rules(segments[~apart], theme.fade(theme.edge, 0.35 if steps_back else 0.75), 1.2)
        parents = outline.rooting.parents
        for tone, pairs in self.styles.cliques.marks.edges.items():
            one, other = np.asarray(pairs, np.int64).reshape(-1, 2)[:_MOST_DOTS].T
            marked = outline.node_of[np.where(parents[one] == other, one, other)]
            sheet.add(Lines(self._segments(marked[marked > 0]), edge_style(tone, theme).color, 3))
        if self.emphasis.link is not None:
            sheet.add(
                Lines(self._segments(outline.node_of[[self.emphasis.link]]), theme.accent, 3.5)
            )
        return nodes, segments

    def _thinned(self, nodes: Longs) -> Longs:
        """Of very many nodes that follow each other on one spot, the first stands for all."""
        if 3 * len(nodes) <= self.sheet.most_shapes:
            return nodes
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
        cliques = outline.cliques[nodes]
        self._rings()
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
                pixels = min(11, int(1.5 * radius), int(1.8 * radius * 11 / text_width(text, 11)))
                if pixels >= 8:
                    sheet.write(Text(x, y, text, pixels, styles[kinds[place]].ink))
            if radius > 3:
                sheet.space.take(x, y, radius, radius * 0.6)

    def _numbers(self, labels: TreeLabels) -> None:
        """As the panels call the cliques: of the selected ones, and of the largest."""
        most = _MOST_NUMBERED if len(self.nodes) < _MOST_DOTS else _FEWEST_NUMBERED
        chosen = self._nodes_of(self.emphasis.selected_cliques)[:most]
        nodes = np.concatenate((chosen, self.nodes[:most]))
        nodes = nodes[np.sort(np.unique(nodes, return_index=True)[1])]
        nodes = nodes[self.outline.counts[nodes] == 1]
        for node, box in zip(nodes.tolist(), self._circles(nodes, 8).tolist(), strict=True):
            text, (left, top, right, bottom) = self.chart.wording.number(node), box
            number = Text((left + right) / 2, top, text, 9, self.theme.faint_text)
            placed = any(self._write_off_dots(number._replace(y=y)) for y in (top, bottom))
            if not placed and not labels.append(node, number) and node == nodes[0]:
                self.sheet.tag(number.x, top - 18, text, (number.x, top + 8))

    def _write_off_dots(self, text: Text) -> bool:
        (lefts, tops, rights, bottoms), half = self.dots.T, text_width(text.text, text.pixels) / 2
        half += _WIDEST_RING
        on_dot = (lefts < text.x + half) & (rights > text.x - half)
        on_dot &= (tops < text.y + 6) & (bottoms > text.y - 6)
        return not on_dot.any() and self.sheet.write(text)

    def _rings(self) -> None:
        """Around a clique with fill or with losers. A small part of the most gets a pale one."""
        burdens, theme = self.chart.burdens, self.theme
        hue = theme.note if self.styles.vertices.marks.final_colors is None else theme.bad
        shares = burdens[self.nodes] / max(burdens.max(), 1)
        widths = min(self.largest_dot / 5, 1.5) + 1.8 * shares
        for some, color in ((shares < 0.1, theme.fade(hue, 0.5)), (shares >= 0.1, hue)):
            some &= shares > 0
            rings = self._circles(self.nodes[some], widths[some])
            self.sheet.add(Boxes(rings, color, rounding=ROUND))
