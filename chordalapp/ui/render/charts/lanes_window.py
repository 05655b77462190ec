"""The part of the lanes that one frame shows, in pixels. All that draw them share it."""

import numpy as np

from chordalapp.core.runtime.kernels import Floats, Ints, Longs
from chordalapp.ui.render.charts.chart import Emphasis, Styles
from chordalapp.ui.render.charts.lanes_frame import NAME_PIXELS, LanesFrame
from chordalapp.ui.render.charts.viewport import Projection
from chordalapp.ui.render.sheet import Sheet, rects

_NARROW_COLUMN, _ROOMY_COLUMN = 16.0, 50.0


class LanesWindow:
    def __init__(
        self, chart: LanesFrame, sheet: Sheet, at: Projection, styles: Styles, emphasis: Emphasis
    ) -> None:
        self.chart, self.lanes, self.sheet, self.at = chart, chart.lanes, sheet, at
        self.styles, self.emphasis, self.theme = styles, emphasis, sheet.theme
        self.left, self.top, self.right, self.bottom = at.area
        self.lane_height = at.height / self.lanes.height
        self.low, self.high = (share * self.lanes.width for share in at.window[::2])
        self.columns = self.in_view(self.lanes.spans)
        # Zoomed in, the bars hold their names themselves.
        roomy = at.width >= _ROOMY_COLUMN * len(self.lanes.cliques)
        self.captions = None if roomy else chart.captions

    @property
    def caption_pixels(self) -> int:
        assert self.captions is not None
        own, raised = self.captions.pixels, self.captions.raised
        grown = own * self.at.width / self.captions.width + 0.01
        return int(max(min(grown, self.lane_height - (7 if raised else 2), NAME_PIXELS), own))

    @property
    def has_thin_bars(self) -> bool:
        return self.captions is not None and self.captions.raised

    @property
    def thin_bar(self) -> tuple[float, float]:
        """The top and bottom, in its lane, of a bar under a caption. It hugs its own."""
        spare = self.lane_height - self.caption_pixels
        thickness = min(max(0.45 * spare, 2.5), 7.0)
        top = self.caption_pixels + 0.5 + max(spare - thickness - 4, 0) / 2
        return top, top + thickness

    @property
    def is_narrow(self) -> bool:
        """Whether the columns are too narrow for the eye to follow one down."""
        return self.right - self.left < _NARROW_COLUMN * len(self.columns) and not self.sheet.whole

    @property
    def fill_color(self) -> str:
        """Beside a coloring, orange would pass for a color."""
        return self.theme.edge if self.chart.grouped_by == "color" else self.theme.note

    def in_view(self, spans: Floats) -> Longs:
        return np.flatnonzero((spans[:, 1] >= self.low) & (spans[:, 0] <= self.high))

    def x(self, places: Floats) -> Floats:
        """Far out of view, it stops: Qt's coordinates are short."""
        return self.at.x(places / self.lanes.width).clip(self.left - 4e3, self.right + 4e3)

    def y(self, places: Floats) -> Floats:
        return self.at.y(places / self.lanes.height)

    def middles(self, columns: Ints | Longs) -> Floats:
        return self.x(self.lanes.spans[columns].mean(axis=1))

    def column_rects(self, columns: Ints | Longs, top: float, bottom: float) -> Floats:
        lefts, rights = self.x(self.lanes.spans[columns]).T
        return rects(lefts, top, np.maximum(rights, lefts + 1.5), bottom)

    def bar_rects(self, vertices: Ints, spans: Floats) -> Floats:
        lanes = self.lanes
        own, (lefts, rights) = lanes.lane_of[vertices], self.x(spans).T
        tops, heights = self.y(lanes.tops[own]), lanes.heights[own] * self.lane_height
        aside, between = ((rights - lefts) / 8).clip(0, 1), (heights / 12).clip(0, 1.8)
        between[heights > 2.5] = between[heights > 2.5].clip(0.5)
        rights = np.maximum(rights - aside, lefts + aside + 1.5)
        boxes = rects(lefts + aside, tops + between, rights, tops + heights - between)
        if self.captions is not None and self.captions.raised:
            thin = self.captions.vertices[vertices]
            boxes[thin, 1::2] = tops[thin, None] + self.thin_bar
        return boxes

    def columns_of(self, cliques: Longs) -> Longs:
        """Those in view."""
        chosen = np.zeros(len(self.lanes.cliques), np.bool_)
        chosen[self.lanes.column_of[cliques]] = True
        return self.columns[chosen[self.columns]]

    def largest(self) -> Longs:
        """The columns in view that are largest cliques, unless all are."""
        sizes = self.lanes.sizes
        largest: Longs = self.columns[sizes[self.columns] == self.chart.clique_number]
        return largest[: len(largest) * (sizes.min() < self.chart.clique_number)]
