"""One frame of the lanes: named bars where there is room, and else a silhouette."""

import math

import numpy as np

from chordalapp.core.runtime.kernels import Floats, Longs
from chordalapp.ui.render.charts.chart import NOTHING
from chordalapp.ui.render.charts.lanes_frame import (
    AXIS_ROW,
    FILL_ROW,
    NUMBER_ROW,
    SMALLEST_NAME,
    TITLE_PIXELS,
)
from chordalapp.ui.render.charts.lanes_header import Header
from chordalapp.ui.render.charts.lanes_names import BarNames
from chordalapp.ui.render.charts.lanes_silhouette import Silhouette
from chordalapp.ui.render.charts.lanes_window import LanesWindow
from chordalapp.ui.render.pens import text_width
from chordalapp.ui.render.sheet import ROUND, Boxes, Lines, Rect, Text, circles, rects
from chordalapp.ui.render.style import NodeStyle
from chordalapp.ui.render.theme import blend

_NARROWEST_COLUMN = 2.0
_MOST_ROUNDED, _MOST_LEADING, _MOST_STRIPES = 600, 8, 200


class LanesDrawing(LanesWindow):
    def draw(self) -> None:
        bars, header, silhouette = self._bars_in_view(), Header(self), Silhouette(self)
        self.sheet.clip((self.left, 0, self.right, self.bottom))
        if bars is None:
            silhouette.draw(header.trunk_y)
        else:
            self._grounds(header)
            header.draw()
            self.sheet.clip(self.at.area)
            self._band_rules()
            self._bars(bars)
            self._titles(header.bottom)
        self.sheet.clip(None)
        if bars is not None and self.chart.numbered:
            self._numbers()
        self._axis()
        silhouette.draw_strip()

    def _bars_in_view(self) -> Longs | None:
        """None if they would be too many, or too narrow."""
        lanes = self.lanes
        if len(self.columns) * _NARROWEST_COLUMN > self.right - self.left:
            return None
        bars = self.in_view(lanes.bar_spans)
        vertices = lanes.bars.vertices[bars]
        tops = self.y(lanes.tops[lanes.lane_of[vertices]])
        bars = bars[(tops < self.bottom) & (tops > self.top - self.lane_height)]
        if len(lanes.isolated):
            # Those in one lane lie on each other, and one stands for all.
            shared = lanes.bars.firsts[bars] == len(lanes.cliques) - 1
            _, firsts = np.unique(lanes.lane_of[lanes.bars.vertices[bars[shared]]], True)
            bars = np.concatenate((bars[~shared], bars[shared][firsts]))
        return bars if len(bars) <= 2 * self.sheet.most_shapes else None

    def _grounds(self, header: Header) -> None:
        """Each reaches up to its clique's dot."""
        theme, emphasis = self.theme, self.emphasis
        # Narrow columns are striped in fives, which is calmer behind text.
        striped = self.columns[self.columns // (5 if self.is_narrow else 1) % 2 == 0]
        striped = striped[
            : len(striped) * (self.chart.axis is None and len(striped) <= _MOST_STRIPES)
        ]
        for columns, color in (
            (striped, theme.fade(theme.text, 0.035)),
            (self.largest(), theme.fade(theme.accent, 0.12)),
            (self.columns_of(emphasis.selected_cliques), theme.fade(theme.text, 0.13)),
            (self.columns_of(emphasis.lit_cliques), theme.fade(theme.note, 0.3)),
        ):
            grounds = self.column_rects(columns, 0, self.bottom)
            grounds[:, 1] = header.ys(columns)
            self.sheet.add(Boxes(grounds, color))

    def _band_rules(self) -> None:
        """Where a color has several lanes, its title alone does not tell where it ends."""
        groups = [band for band in self.lanes.bands if band.group]
        if any(band.end - band.first > 1 for band in groups):
            ys = self.y(self.lanes.tops[[band.first for band in groups[1:]]])
            self.sheet.rules(rects(self.left, ys, self.right, ys), self.theme.border)

    def _rects_of(self, bars: Longs) -> Floats:
        return self.bar_rects(self.lanes.bars.vertices[bars], self.lanes.bar_spans[bars])

    def _bars(self, bars: Longs) -> None:
        sheet, theme, lanes = self.sheet, self.theme, self.lanes
        kinds = self.styles.vertices.style_of[lanes.bars.vertices[bars]]
        bars, kinds = bars[kinds >= 0], kinds[kinds >= 0]
        self._threads()
        boxes, over_threads = self._rects_of(bars), len(sheet.shapes)
        rounding = min(4.0, self.lane_height / 4) * (sheet.whole or len(bars) <= _MOST_ROUNDED)
        captioned = np.zeros(len(bars), np.bool_)
        if self.captions is not None:
            captioned = self.captions.vertices[lanes.bars.vertices[bars]]
        for kind in np.unique(kinds).tolist():
            look = self.styles.flat[kind]
            outline = look.outline if look.width else None
            fill = self._under_caption(look) if captioned[kinds == kind].any() else look.fill
            sheet.add(Boxes(boxes[kinds == kind], fill, outline, 1.4, look.dash, rounding))
        self._losses(rounding)
        self._emphasize(self.emphasis.selected, theme.text, 0.28, rounding)
        self._emphasize(self.emphasis.lit, theme.note, 0.45, rounding)
        self._fill_lines()
        BarNames(self, bars, boxes, kinds).draw()
        if sheet.overhangs and not self.has_thin_bars:
            sheet.shapes.insert(
                over_threads, self._cut_threads([box for box, _ in sheet.overhangs])
            )

    def _emphasize(self, vertices: Longs, color: str, opacity: float, rounding: float) -> None:
        """With an outline or, where that would strike out the bar's text, with a tint."""
        lanes = self.lanes
        chosen = np.zeros(len(lanes.lane_of), np.bool_)
        chosen[vertices] = True
        marked = self.in_view(lanes.bar_spans) if len(vertices) else NOTHING
        boxes = self._rects_of(marked[chosen[lanes.bars.vertices[marked]]][:_MOST_ROUNDED])
        if self.captions is None or self.has_thin_bars:
            self.sheet.add(Boxes(boxes, None, color, 1.8, rounding=rounding))
        else:
            self.sheet.add(Boxes(boxes, color, rounding=rounding, opacity=opacity))

    def _under_caption(self, look: NodeStyle) -> str:
        """A thin bar needs a stronger fill, and one that has text on it a pale one."""
        theme = self.theme
        if self.has_thin_bars:
            strong = {
                "plain": theme.fade(theme.accent, 0.55),
                "left out": theme.fade(theme.bad, 0.35),
            }
            return strong.get(look.name, look.fill)
        return look.fill if look.ink == theme.text else theme.fade(look.fill, 0.5)

    def _threads(self) -> None:
        """A thin line carries a vertex past a branch that lacks it, if its lane is free there."""
        lanes = self.lanes
        vertices, spans, gaps = lanes.bars.vertices, lanes.bar_spans, lanes.threads
        gaps = gaps[(spans[gaps + 1, 0] > self.low) & (spans[gaps, 1] < self.high)]
        before, after = self._rects_of(gaps), self._rects_of(gaps + 1)
        ys, high = before[:, 1::2].mean(axis=1), lanes.heights[lanes.lane_of[vertices[gaps]]]
        ends = rects(before[:, 2], ys, after[:, 0], ys)[high * self.lane_height >= 4]
        self.sheet.rules(ends, self.theme.fade(self.theme.edge, 0.55))

    def _cut_threads(self, boxes: list[Rect]) -> Boxes:
        lefts, tops, rights, bottoms = np.array(boxes).T
        ys = (tops + bottoms) / 2
        return Boxes(rects(lefts, ys - 1.5, rights, ys + 1.5), self.theme.surface)

    def _losses(self, rounding: float) -> None:
        """A line over the columns in which vertices lose, and a stronger tint on their bars."""
        chart, theme = self.chart, self.theme
        rest = [band for band in self.lanes.bands if not band.group]
        if not rest or not chart.contested.any():
            return
        y = float(self.y(self.lanes.tops[[rest[0].first]] - 0.25)[0])
        half = min(max(self.lane_height / 10, 1.0), 2.0)
        columns = self.columns[chart.contested[self.columns]]
        self.sheet.add(Boxes(self.column_rects(columns, y - half, y + half), theme.bad))
        if chart.losses is None:
            return
        spans = chart.losses.spans(self.lanes.spans)
        shown = self.in_view(spans)
        boxes = self.bar_rects(chart.losses.vertices[shown], spans[shown])
        boxes = boxes[(boxes[:, 1] < self.bottom) & (boxes[:, 3] > self.top)]
        tint = blend(self.styles.flat[0].fill, theme.bad, 0.75 if self.has_thin_bars else 0.25)
        self.sheet.add(Boxes(boxes, tint, rounding=rounding))

    def _fill_lines(self) -> None:
        """A few fill edges are drawn one by one, between the bars of their ends."""
        lanes, fill = self.lanes, self.chart.tree.elimination.fill_array
        if not self.chart.draws_fill_edges:
            return
        # Two subtrees first meet where the later of them begins.
        columns, own = lanes.bars.firsts[lanes.bars.offsets[fill]].max(axis=1), lanes.lane_of[fill]
        ys = self.y(lanes.tops[own] + lanes.heights[own] / 2)
        earlier = np.tril(columns[:, None] == columns, -1).sum(axis=1)
        xs = self.x(lanes.spans[columns, 0]) + 4 * earlier
        self.sheet.add(Lines(rects(xs, ys[:, 0], xs, ys[:, 1]), self.fill_color, 1.8))
        for end in ys.T:
            self.sheet.add(Boxes(circles(xs, end, 2.8), self.fill_color, rounding=ROUND))

    def _titles(self, fill_bottom: float) -> None:
        lanes, faint = self.lanes, self.theme.faint_text
        self.sheet.clip((0, fill_bottom - FILL_ROW - 2, self.left, self.bottom + 4))
        if self.chart.completed:
            self.sheet.write(
                Text(self.left - 7, fill_bottom - FILL_ROW / 2 - 2, "fill", 10, faint), -1
            )
        pixels = min(TITLE_PIXELS, max(SMALLEST_NAME, int(self.lane_height - 1)))
        others = [band for band in lanes.bands if not band.group][:1]
        for band in [*others, *(band for band in lanes.bands[:400] if band.group)]:
            y = float(self.y(lanes.tops[[band.first]])[0]) + max(self.lane_height, pixels) / 2
            if title := self.chart.band_title(band.group):
                self.sheet.write(Text(self.left - 7, y, title, pixels, faint), -1)

    def _numbers(self) -> None:
        """As the panels call the cliques. Narrow columns take turns between the two rows."""
        lanes, faint = self.lanes, self.theme.faint_text
        rows = [self.bottom + NUMBER_ROW - 3] * (self.chart.scale_height == NUMBER_ROW)
        rows += [self.top - NUMBER_ROW / 2 - 1] * bool(self.chart.top_scale_height)
        columns = self.columns[self.columns < len(lanes.cliques) - bool(len(lanes.isolated))]
        width = text_width(str(self.chart.tree.clique_count), 9) + 5
        step = max(math.ceil(width * len(columns) / (self.right - self.left)), 1)
        chosen = self.columns_of(self.emphasis.selected_cliques)
        first = np.concatenate((chosen[:1], chosen[-1:], self.largest()[:_MOST_LEADING]))
        for turn, y in enumerate(rows):
            self.sheet.write(Text(self.left - 7, y, "#", 9, faint), -1)
            own = columns[columns % step == turn * (step // 2)]
            if step > len(rows) and self.chart.counts_up:
                own = columns[(columns + 1) % (5 * math.ceil(step / 5)) == 0]
            own = np.concatenate(
                (first[np.isin(first, columns)] if step > len(rows) else own[:0], own)
            )
            numbers = (self.chart.numbering.places[lanes.cliques[own]] + 1).tolist()
            for x, number in zip(self.middles(own).tolist(), numbers, strict=True):
                if x > self.left and self.sheet.write(Text(x, y, str(number), 9, faint)):
                    self.sheet.space.take(x, y, text_width(str(number), 9) / 2 + 4 * (step > 1), 2)

    def _axis(self) -> None:
        if (axis := self.chart.axis) is None:
            return
        origin, theme = float(axis.starts.min()), self.theme
        ticks = axis.ticks(self.low + origin, self.high + origin, int(self.right - self.left) // 90)
        xs = self.x(np.array([place for place, _ in ticks]) - origin)
        ends = rects(xs, self.bottom + 1, xs, self.bottom + 5)
        base = rects(self.left, self.bottom + 1, self.right, self.bottom + 1)
        self.sheet.add(Lines(np.concatenate((ends, base)), theme.edge))
        for x, (_, text) in zip(xs.tolist(), ticks, strict=True):
            label = Text(x, self.bottom + AXIS_ROW - 5, text, TITLE_PIXELS, theme.faint_text)
            any(self.sheet.write(label, side) for side in (0, 1, -1))
