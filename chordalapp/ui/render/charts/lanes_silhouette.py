"""The lanes from afar: only the sizes of the cliques, as the picture or as a strip under it."""

import numpy as np

from chordalapp.core.runtime.kernels import Floats, Longs
from chordalapp.ui.render.charts.lanes_frame import FILL_ROW, STRIP_ROW, TITLE_PIXELS
from chordalapp.ui.render.charts.lanes_window import LanesWindow
from chordalapp.ui.render.sheet import Boxes, Text, rects
from chordalapp.ui.render.theme import blend, class_color


class Silhouette:
    def __init__(self, window: LanesWindow) -> None:
        self.window, self.chart, self.lanes = window, window.chart, window.lanes
        self.sheet, self.theme = window.sheet, window.theme
        self.left, self.top, self.right, self.bottom = window.at.area

    def _profile(self, values: Longs, left: float, right: float, low: float, high: float) -> Floats:
        """Pixel by pixel, the rows (x, greatest value) of the columns from `low` to `high`."""
        spans = self.lanes.spans
        cuts = np.linspace(low, high, max(int(right - left), 1) + 1)
        firsts = spans[:, 1].searchsorted(cuts[:-1], "right").clip(max=len(values) - 1)
        end = max(int(spans[:, 0].searchsorted(high, "right")), int(firsts[-1]) + 1)
        return np.column_stack(
            (left + np.arange(len(firsts)), np.maximum.reduceat(values[:end], firsts))
        )

    def _hang(self, profile: Floats, top: float, unit: float, color: str) -> None:
        """Equal neighbors are one box."""
        starts = np.flatnonzero(np.diff(profile[:, 1], prepend=-1))
        xs, values = profile[starts].T
        boxes = rects(xs, top, np.append(xs[1:], profile[-1, 0] + 1), top + values * unit)
        self.sheet.add(Boxes(boxes[values > 0], color))

    def draw(self, caption_y: float) -> None:
        """Of the cliques in view, in place of their bars."""
        chart, lanes, sheet, theme = self.chart, self.lanes, self.sheet, self.theme
        window, most = (
            (self.left, self.right, self.window.low, self.window.high),
            chart.clique_number,
        )
        unit, sizes = (self.bottom - self.top) / most, lanes.sizes
        plain = theme.border if chart.grouped_by else theme.fade(theme.accent, 0.35)
        layers = [(sizes, plain), (sizes * (sizes == most) * (sizes.min() < most), theme.accent)]
        layers.append((chart.grouped, class_color(3)))
        for cliques, color in (
            (self.window.emphasis.selected_cliques, theme.text),
            (self.window.emphasis.lit_cliques, theme.note),
        ):
            if len(cliques):
                chosen = np.zeros_like(sizes)
                chosen[lanes.column_of[cliques]] = 1
                layers.append((sizes * chosen, color))
        for values, color in layers:
            self._hang(self._profile(values, *window), self.top, unit, color)
        if chart.completed:
            fill = self._profile(chart.fill_counts, *window)
            fill[:, 1] = np.sqrt(fill[:, 1] / max(chart.fill_counts.max(), 1))
            self._hang(
                fill, self.top - chart.top_scale_height - 2, 1 - FILL_ROW, self.window.fill_color
            )
        sheet.clip(None)
        colored = {"": "", "color": ", the colored part in green", "set": ", the set in green"}
        caption = f"The sizes of {len(self.window.columns):,} cliques{colored[chart.grouped_by]}"
        caption += "" if sheet.whole else ". Zoom in for their members"
        sheet.write(Text(self.left, caption_y, caption, TITLE_PIXELS, theme.faint_text), 1)
        for size in dict.fromkeys((most, (most + 1) // 2, 1)):
            y = self.top + size * unit - 5
            sheet.write(
                Text(self.left - 6, max(y, self.top + 5), f"{size:,}", 10, theme.faint_text), -1
            )

    def draw_strip(self) -> None:
        """All cliques in small, with a frame around those in view."""
        theme, (first, _, last, _) = self.theme, self.window.at.window
        if not self.chart.has_strip or last - first > 0.999:
            return
        top = self.bottom + 5 + self.chart.scale_height
        tall, wide = STRIP_ROW - 4, self.right - self.left
        self.sheet.add(Boxes(rects(self.left, top, self.right, top + tall), theme.window))
        profile = self._profile(self.lanes.sizes, self.left, self.right, 0, self.lanes.width)
        self._hang(
            profile, top, tall / self.chart.clique_number, blend(theme.border, theme.edge, 0.5)
        )
        frame = rects(self.left + first * wide - 1, top, self.left + last * wide + 1, top + tall)
        self.sheet.add(Boxes(frame, None, theme.accent, 1.8, rounding=2))
