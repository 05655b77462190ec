"""One frame of the lanes: named bars where there is room, and else a silhouette."""

import numpy as np

from chordalapp.core.runtime.kernels import Floats, Ints, Longs
from chordalapp.ui.render.charts.chart import Emphasis, Styles
from chordalapp.ui.render.charts.lanes_frame import (
    AXIS_ROW,
    DOT_ROW,
    FILL_ROW,
    NAME_PIXELS,
    NUMBER_ROW,
    TITLE_PIXELS,
    LanesFrame,
)
from chordalapp.ui.render.charts.lanes_silhouette import Silhouette
from chordalapp.ui.render.charts.viewport import Projection
from chordalapp.ui.render.pens import text_width
from chordalapp.ui.render.sheet import ROUND, Boxes, Lines, Sheet, Text, circles, rects
from chordalapp.ui.render.style import NodeStyle
from chordalapp.ui.render.theme import ink_on

_NARROWEST_COLUMN = 2.0
_SMALLEST_NAME, _LOWEST_NAMED = 8, 6
_MOST_NAMED, _MOST_ROUNDED, _MOST_ARCS = 350, 600, 120
_MOST_FILL_LINES, _MOST_NUMBERED = 40, 60
_LARGEST_DOT, _SMALLEST_NUMBERED = 9.0, 6.5


class LanesDrawing:
    def __init__(
        self, chart: LanesFrame, sheet: Sheet, at: Projection, styles: Styles, emphasis: Emphasis
    ) -> None:
        self.chart, self.lanes, self.sheet, self.at = chart, chart.lanes, sheet, at
        self.styles, self.emphasis, self.theme = styles, emphasis, sheet.theme
        self.left, self.top, self.right, self.bottom = at.area
        self.lane_height = at.height / self.lanes.height
        self.low, self.high = (share * self.lanes.width for share in at.window[::2])
        self.columns = self._in_view(self.lanes.spans)
        self.dot_y = self.top - DOT_ROW / 2 - 1 - FILL_ROW * chart.completed

    def draw(self) -> None:
        bars = self._bars_in_view()
        silhouette = Silhouette(self.chart, self.sheet, self.at, self.emphasis)
        self.sheet.clip((self.left, 0, self.right, self.bottom))
        if bars is None:
            silhouette.draw(len(self.columns), self.dot_y)
        else:
            self._grounds()
            self._tree()
            self.sheet.clip(self.at.area)
            self._bars(bars)
            self._titles()
        self.sheet.clip(None)
        if bars is not None and self.chart.axis is None and not self.sheet.whole:
            self._numbers()
        self._axis()
        silhouette.draw_strip()

    def _in_view(self, spans: Floats) -> Longs:
        return np.flatnonzero((spans[:, 1] >= self.low) & (spans[:, 0] <= self.high))

    def _bars_in_view(self) -> Longs | None:
        """None if they would be too many, or too narrow."""
        lanes = self.lanes
        if len(self.columns) * _NARROWEST_COLUMN > self.right - self.left:
            return None
        bars = self._in_view(lanes.bar_spans)
        vertices = lanes.bars.vertices[bars]
        tops = self._y(lanes.tops[lanes.lane_of[vertices]])
        bars = bars[(tops < self.bottom) & (tops > self.top - self.lane_height)]
        if len(lanes.isolated):
            # Those in one lane lie on each other, and one stands for all.
            shared = lanes.bars.firsts[bars] == len(lanes.cliques) - 1
            _, firsts = np.unique(lanes.lane_of[lanes.bars.vertices[bars[shared]]], True)
            bars = np.concatenate((bars[~shared], bars[shared][firsts]))
        return bars if len(bars) <= 2 * self.sheet.most_shapes else None

    def _x(self, places: Floats) -> Floats:
        """Far out of view, it stops: Qt's coordinates are short."""
        return self.at.x(places / self.lanes.width).clip(self.left - 4e3, self.right + 4e3)

    def _y(self, places: Floats) -> Floats:
        return self.at.y(places / self.lanes.height)

    def _column_rects(self, columns: Ints | Longs, top: float, bottom: float) -> Floats:
        lefts, rights = self._x(self.lanes.spans[columns]).T
        return rects(lefts, top, np.maximum(rights, lefts + 1.5), bottom)

    def _columns_of(self, cliques: Longs) -> Longs:
        chosen = np.zeros(len(self.lanes.cliques), np.bool_)
        chosen[self.lanes.column_of[cliques]] = True
        return self.columns[chosen[self.columns]]

    def _largest(self) -> Longs:
        sizes = self.lanes.sizes
        largest: Longs = self.columns[sizes[self.columns] == self.chart.clique_number]
        return largest[: len(largest) * (sizes.min() < self.chart.clique_number)]

    def _grounds(self) -> None:
        theme, top, emphasis = self.theme, self.dot_y, self.emphasis
        striped = self.columns[self.columns % 2 == 0][: 200 * (len(self.columns) <= 200)]
        for columns, color in (
            (striped[: len(striped) * (self.chart.axis is None)], theme.fade(theme.text, 0.035)),
            (self._largest(), theme.fade(theme.accent, 0.12)),
            (self._columns_of(emphasis.selected_cliques), theme.fade(theme.text, 0.13)),
            (self._columns_of(emphasis.lit_cliques), theme.fade(theme.note, 0.3)),
        ):
            self.sheet.add(Boxes(self._column_rects(columns, top, self.bottom), color))

    def _tree(self) -> None:
        lanes, sheet, theme, y = self.lanes, self.sheet, self.theme, self.dot_y
        middles = self._x(lanes.spans.mean(axis=1)) if len(self.columns) else np.empty(0)
        if not len(middles):
            return
        first, last = self.columns.min(), self.columns.max()
        children = np.flatnonzero((lanes.above >= 0) & (lanes.above <= last))
        children = children[children >= first]
        beside = lanes.above[children] == children - 1
        ends = rects(middles[lanes.above[children]], y, middles[children], y)
        sheet.add(Lines(ends[beside], theme.edge, 1.3))
        arcs = ends[~beside]
        arcs = arcs[:: 1 + len(arcs) // (sheet.most_shapes if sheet.whole else _MOST_ARCS)]
        reach = np.abs(arcs[:, 2] - arcs[:, 0])
        room = min(y - 5, 50)
        rises = _LARGEST_DOT + (room - _LARGEST_DOT) * reach / (
            reach + (self.right - self.left) / 7
        )
        sheet.add(Lines(arcs, theme.edge, 1.3 if len(arcs) < 40 else 1.0, rises=rises))
        self._dots(middles[self.columns])
        if self.chart.completed:
            self._fill_row()

    def _dots(self, xs: Floats) -> None:
        """Each holds its clique's size, or its badge."""
        sheet, theme, columns, marked = self.sheet, self.theme, self.columns, self.styles.cliques
        gaps = np.abs(np.diff(xs, prepend=-1e9, append=1e9))
        radii = (np.minimum(gaps[1:], gaps[:-1]) / 2 - 0.8).clip(1.2, _LARGEST_DOT)
        # A largest clique is numbered even where its column is narrow.
        leading = np.flatnonzero(np.isin(columns, self._largest()))
        leading = leading[np.diff(xs[leading], prepend=-1e9) > 2 * _LARGEST_DOT]
        radii[leading] = _LARGEST_DOT
        if len(leading):
            room = np.abs(xs[:, None] - xs[leading]).min(axis=1) - _LARGEST_DOT
            radii = np.where(room > -_LARGEST_DOT, np.minimum(radii, room.clip(1.2)), radii)
        cliques = self.lanes.cliques[columns]
        styles = [*marked.nodes, NodeStyle("", theme.accent, theme.accent, ink_on(theme.accent))]
        kinds = marked.style_of[cliques].clip(0)
        if len(marked.nodes) == 1:
            kinds[np.isin(columns, self._largest())] = 1
        for kind in np.unique(kinds).tolist():
            alike, look = kinds == kind, styles[kind]
            dots = circles(xs[alike], self.dot_y, radii[alike])
            tiny = radii.max() < 3
            fill, outline = (look.dot_color, None) if tiny else (look.fill, look.outline)
            sheet.add(Boxes(dots, fill, outline, 1.1, rounding=ROUND))
        numbered = marked.marks.heat is not None
        for place in np.flatnonzero(radii >= _SMALLEST_NUMBERED).tolist():
            badge = marked.badge(int(cliques[place])) if numbered else None
            text = badge or str(self.lanes.sizes[columns[place]])
            pixels = min(11, int(1.75 * radii[place] * 11 / text_width(text, 11)))
            if pixels >= _SMALLEST_NAME:
                sheet.write(Text(xs[place], self.dot_y, text, pixels, styles[kinds[place]].ink))

    def _fill_row(self) -> None:
        counts, theme = self.chart.fill_counts, self.theme
        columns = self.columns[counts[self.columns] > 0]
        cells = self._column_rects(columns, self.top - FILL_ROW - 1, self.top - 2)
        texts = [f"{count}" for count in counts[columns].tolist()]
        room = cells[:, 2] - cells[:, 0] - 3
        roomy = np.array([text_width(text, 10) for text in texts]) <= room - 4
        cells[:, ::2] += np.where(room > 3, 1, 0)[:, None] * (1, -1)
        shares = np.sqrt(counts[columns] / max(counts.max(), 1))
        cells[~roomy, 1] += (1 - shares[~roomy]) * (FILL_ROW - 3)
        self.sheet.add(Boxes(cells[~roomy], theme.note))
        self.sheet.add(Boxes(cells[roomy], theme.note, rounding=3))
        for place in np.flatnonzero(roomy).tolist():
            x, y = cells[place].reshape(2, 2).mean(axis=0).tolist()
            self.sheet.write(Text(x, y, texts[place], 10, ink_on(theme.note)))

    def _bar_rects(self, bars: Ints | Longs) -> Floats:
        lanes = self.lanes
        own = lanes.lane_of[lanes.bars.vertices[bars]]
        lefts, rights = self._x(lanes.bar_spans[bars]).T
        tops, heights = self._y(lanes.tops[own]), lanes.heights[own] * self.lane_height
        aside, between = ((rights - lefts) / 8).clip(0, 1), (heights / 12).clip(0, 1.8)
        between[heights > 2.5] = between[heights > 2.5].clip(0.5)
        rights = np.maximum(rights - aside, lefts + aside + 1.5)
        return rects(lefts + aside, tops + between, rights, tops + heights - between)

    def _bars(self, bars: Longs) -> None:
        sheet, theme, lanes = self.sheet, self.theme, self.lanes
        kinds = self.styles.vertices.style_of[lanes.bars.vertices[bars]]
        bars, kinds = bars[kinds >= 0], kinds[kinds >= 0]
        self._threads()
        boxes = self._bar_rects(bars)
        rounding = min(4.0, self.lane_height / 4) * (sheet.whole or len(bars) <= _MOST_ROUNDED)
        for kind in np.unique(kinds).tolist():
            look = self.styles.flat[kind]
            outline = look.outline if look.width else None
            sheet.add(Boxes(boxes[kinds == kind], look.fill, outline, 1.4, look.dash, rounding))
        self._losses()
        for vertices, color in (
            (self.emphasis.selected, theme.text),
            (self.emphasis.lit, theme.note),
        ):
            chosen = np.zeros(len(lanes.lane_of), np.bool_)
            chosen[vertices] = True
            marked = self._in_view(lanes.bar_spans) if len(vertices) else bars[:0]
            marked = marked[chosen[lanes.bars.vertices[marked]]][:_MOST_ROUNDED]
            sheet.add(Boxes(self._bar_rects(marked), None, color, 1.8, rounding=rounding))
        self._fill_lines()
        self._name_selected(bars, boxes)
        self._names(bars, boxes, kinds)

    def _name_selected(self, bars: Longs, boxes: Floats) -> None:
        """A single selected vertex is named even where its bar is too low for that."""
        selected, theme = self.emphasis.selected, self.theme
        own = (
            boxes[self.lanes.bars.vertices[bars] == selected[0]]
            if len(selected) == 1
            else boxes[:0]
        )
        if len(own) and own[0, 3] - own[0, 1] < _LOWEST_NAMED:
            left, top, right, bottom = own[(own[:, 2] - own[:, 0]).argmax()].tolist()
            name = self.chart.names[int(selected[0])]
            half, y = text_width(name, 11) / 2 + 4, (top + bottom) / 2
            x = min(max((left + right) / 2, self.left + half), self.right - half)
            y = min(max(y, self.top + 7), self.bottom - 7)
            self.sheet.add(Boxes(rects(x - half, y - 7, x + half, y + 7), theme.text, rounding=4))
            self.sheet.write(Text(x, y, name, 11, theme.surface))

    def _threads(self) -> None:
        """A thin line carries a vertex past a branch that lacks it, if its lane is free there."""
        lanes = self.lanes
        vertices, spans, gaps = lanes.bars.vertices, lanes.bar_spans, lanes.threads
        gaps = gaps[(spans[gaps + 1, 0] > self.low) & (spans[gaps, 1] < self.high)]
        own = lanes.lane_of[vertices[gaps]]
        ys = self._y(lanes.tops[own] + lanes.heights[own] / 2)
        if self.lane_height >= 4:
            ends = rects(self._x(spans[gaps, 1]) - 1, ys, self._x(spans[gaps + 1, 0]) + 1, ys)
            ends = ends[lanes.heights[own] * self.lane_height >= 4]
            self.sheet.rules(ends, self.theme.fade(self.theme.edge, 0.55))

    def _losses(self) -> None:
        rest = [band for band in self.lanes.bands if not band.group]
        if rest and self.chart.contested.any():
            y = float(self._y(self.lanes.tops[[rest[0].first]] - 0.25)[0])
            half = min(max(self.lane_height / 10, 1.0), 2.0)
            columns = self.columns[self.chart.contested[self.columns]]
            self.sheet.add(Boxes(self._column_rects(columns, y - half, y + half), self.theme.bad))

    def _fill_lines(self) -> None:
        """A few fill edges are drawn one by one, between the bars of their ends."""
        lanes, columns = self.lanes, self.chart.fill_columns
        if not 0 < len(columns) <= _MOST_FILL_LINES:
            return
        own = lanes.lane_of[self.chart.tree.elimination.fill_array]
        ys = self._y(lanes.tops[own] + lanes.heights[own] / 2)
        earlier = np.tril(columns[:, None] == columns, -1).sum(axis=1)
        xs = self._x(lanes.spans[columns, 0]) + 4 * earlier
        # Further into a column, a line would strike out names.
        widths = np.diff(self._x(lanes.spans[columns])).ravel()
        shown = (4 * earlier <= widths / 6) | self.sheet.whole
        xs, ys = xs[shown], ys[shown]
        self.sheet.add(Lines(rects(xs, ys[:, 0], xs, ys[:, 1]), self.theme.note, 1.8))
        for end in ys.T:
            self.sheet.add(Boxes(circles(xs, end, 2.8), self.theme.note, rounding=ROUND))

    def _names(self, bars: Longs, boxes: Floats, kinds: Ints) -> None:
        """Each vertex's longest bar comes first."""
        lanes, sheet = self.lanes, self.sheet
        boxes = np.column_stack((boxes[:, :2].clip((self.left, -1e9)), boxes[:, 2:]))
        boxes[:, 2] = boxes[:, 2].clip(max=self.right)
        widths, heights = (boxes[:, 2:] - boxes[:, :2]).T
        for band in lanes.bands:
            if band.thin and lanes.heights[band.first] * self.lane_height < _SMALLEST_NAME + 1:
                self._name_thin_band(band.first, band.end)
        roomy = np.flatnonzero((heights >= _LOWEST_NAMED) & (widths >= 6))
        roomy = roomy[np.argsort(-widths[roomy], kind="stable")]
        named: set[int] = set()
        for place in roomy[: None if sheet.whole else _MOST_NAMED].tolist():
            vertex, ink = int(lanes.bars.vertices[bars[place]]), self.styles.flat[kinds[place]].ink
            left, top, right, bottom = boxes[place].tolist()
            pixels = min(NAME_PIXELS, max(_SMALLEST_NAME, int(bottom - top - 1)))
            label = Text((left + right) / 2, (top + bottom) / 2, "", pixels, ink)
            if len(lanes.isolated) and lanes.bars.firsts[bars[place]] == len(lanes.cliques) - 1:
                count = np.count_nonzero(lanes.lane_of[lanes.isolated] == lanes.lane_of[vertex])
                self._first_fitting(label, right - left, [f"{count:,} isolated", f"×{count:,}"])
            else:
                self._name(vertex, label, right - left - 2, bottom - top, vertex not in named)
                named.add(vertex)

    def _first_fitting(self, label: Text, room: float, texts: list[str]) -> bool:
        for text in texts:
            pixels = min(
                label.pixels, int(room * NAME_PIXELS / max(text_width(text, NAME_PIXELS), 1))
            )
            if pixels >= min(label.pixels, _SMALLEST_NAME + 1):
                return self.sheet.write(label._replace(text=text, pixels=pixels))
        return False

    def _name(self, vertex: int, label: Text, room: float, height: float, first: bool) -> None:
        names, weight = self.chart.names, self.chart.weight
        name = names[vertex]
        if first and weight is not None:
            amount = f"({weight(vertex)})"
            length, more = text_width(name, label.pixels), text_width(amount, label.pixels - 2) + 5
            if length + more + 4 <= room and label.pixels - 2 >= _SMALLEST_NAME:
                label = label._replace(x=label.x - more / 2)
                note = label._replace(x=label.x + length / 2 + 5, text=amount)
                self.sheet.write(note._replace(pixels=label.pixels - 2), 1)
        if self._first_fitting(label, room, [name]):
            return
        pixels = min(label.pixels, _SMALLEST_NAME + 1)
        if height >= 2 * pixels + 1 and (lines := names.in_two_lines(vertex, room, pixels)):
            for line, shift in zip(lines, (-0.5, 0.5), strict=True):
                y = label.y + shift * (pixels + 1)
                self.sheet.write(label._replace(y=y, text=line, pixels=pixels))
        elif short := names.fitted(vertex, room, pixels):
            self.sheet.write(label._replace(text=short, pixels=pixels))

    def _name_thin_band(self, first: int, end: int) -> None:
        lanes = self.lanes
        vertices = np.flatnonzero((lanes.lane_of >= first) & (lanes.lane_of < end))
        top, bottom = self._y(lanes.tops[[first, end - 1]]).tolist()
        head = f"{len(vertices):,} vertices in nearly every clique"
        names = self.chart.names.joined(vertices, 0.8 * (self.right - self.left) - 220, 11)
        text = f"{head}: {names}" if names else head
        x, y, half = (self.left + self.right) / 2, (top + bottom) / 2, text_width(text, 11) / 2 + 6
        if bottom - top >= 6:
            self.sheet.add(Boxes(rects(x - half, y - 7, x + half, y + 7), self.theme.surface))
            self.sheet.write(Text(x, y, text, 11, self.theme.text))

    def _titles(self) -> None:
        lanes, faint = self.lanes, self.theme.faint_text
        self.sheet.clip((0, self.top - FILL_ROW - 2, self.left, self.bottom + 4))
        if self.chart.completed:
            self.sheet.write(
                Text(self.left - 7, self.top - FILL_ROW / 2 - 2, "fill", 10, faint), -1
            )
        pixels = min(TITLE_PIXELS, max(_SMALLEST_NAME, int(self.lane_height - 1)))
        others = [band for band in lanes.bands if not band.group][:1]
        for band in [*others, *(band for band in lanes.bands[:400] if band.group)]:
            y = float(self._y(lanes.tops[[band.first]])[0]) + max(self.lane_height, pixels) / 2
            if title := self.chart.band_title(band.group):
                self.sheet.write(Text(self.left - 7, y, title, pixels, faint), -1)

    def _numbers(self) -> None:
        """As the panels call the cliques. The selected and the large ones come first."""
        by_size = self.columns[np.argsort(-self.lanes.sizes[self.columns], kind="stable")]
        columns = np.concatenate((self._columns_of(self.emphasis.selected_cliques), by_size))
        columns, y = columns[:_MOST_NUMBERED], self.bottom + NUMBER_ROW - 2
        xs, cliques = self._x(self.lanes.spans[columns].mean(axis=1)), self.lanes.cliques[columns]
        for x, clique in zip(xs.tolist(), cliques.tolist(), strict=True):
            self.sheet.write(Text(x, y, f" #{clique + 1} ", 9, self.theme.faint_text))

    def _axis(self) -> None:
        if (axis := self.chart.axis) is None:
            return
        origin, theme = float(axis.starts.min()), self.theme
        ticks = axis.ticks(self.low + origin, self.high + origin, int(self.right - self.left) // 90)
        xs = self._x(np.array([place for place, _ in ticks]) - origin)
        ends = rects(xs, self.bottom + 1, xs, self.bottom + 5)
        base = rects(self.left, self.bottom + 1, self.right, self.bottom + 1)
        self.sheet.add(Lines(np.concatenate((ends, base)), theme.edge))
        for x, (_, text) in zip(xs.tolist(), ticks, strict=True):
            label = Text(x, self.bottom + AXIS_ROW - 5, text, TITLE_PIXELS, theme.faint_text)
            any(self.sheet.write(label, side) for side in (0, 1, -1))
