"""What the lanes show, and the room that their parts take."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from chordalapp.core.graph.time_axis import TimeAxis
from chordalapp.core.layout.lanes import (
    Lanes,
)
from chordalapp.core.runtime.kernels import Flags, Longs
from chordalapp.core.stories.marks import Key, Marks, Tone
from chordalapp.ui.render.charts.chart import (
    LARGEST_FIGURE,
    OVERVIEW_SIZE,
    Chart,
)
from chordalapp.ui.render.charts.viewport import Room
from chordalapp.ui.render.pens import text_width

NAME_PIXELS, TITLE_PIXELS = 12, 11
DOT_ROW, FILL_ROW, AXIS_ROW, STRIP_ROW = 22.0, 14.0, 18.0, 22.0

NUMBER_ROW = 9.0

_LANE, _TALLEST_LANE = 22.0, 34.0
_WIDEST_COLUMN = 120.0
_MARGIN = 10.0
_MOST_WITHOUT_STRIP = 100


@dataclass(frozen=True, eq=False)
class LanesFrame(Chart):
    lanes: Lanes
    axis: TimeAxis | None
    weight: Callable[[int], str] | None
    # What the groups are: "color", "set" or nothing.
    grouped_by: str
    # By column: the fill edges that first appear there, the members in a group, and whether a
    # vertex is left out although all colors are there.
    fill_columns: Longs
    fill_counts: Longs
    grouped: Longs
    contested: Flags
    # The width at which most names fit.
    natural_width: float

    def band_title(self, group: int) -> str:
        if not self.grouped_by:
            return ""
        if self.grouped_by == "set":
            return "in the set" if group else "others"
        return f"color {group}" if group else "left out"

    def keys(self, marks: Marks) -> Sequence[Key]:
        keys = [key for key in marks.legend if key.sample is None or not self.grouped_by]
        if self.lanes.sizes.min() < self.clique_number:
            keys.append(self.largest_key())
        if self.contested.any():
            keys.append(Key("All colors are taken, so the rest lose here", Tone.BAD, edge=True))
        if self.completed:
            keys.append(Key("Fill edges, where they first appear", Tone.NOTE, edge=True))
        keys += [Key("On top: the tree, with sizes")] * (
            len(keys) < 3 and self.tree.clique_count > 1
        )
        return keys + [Key("Weights in brackets")] * (self.weight is not None)

    @property
    def has_strip(self) -> bool:
        return len(self.lanes.cliques) > _MOST_WITHOUT_STRIP

    @property
    def scale_height(self) -> float:
        """Of the row under the lanes: the time axis, or else the cliques' numbers."""
        return NUMBER_ROW if self.axis is None else AXIS_ROW

    def header_height(self, height: float) -> float:
        branches = (self.lanes.above >= 0) & (self.lanes.above < np.arange(len(self.grouped)) - 1)
        arcs = min(max(height / 10, 14.0), 40.0) if branches.any() else 0.0
        return 6 + arcs + DOT_ROW + FILL_ROW * self.completed

    def room(self, width: float, height: float) -> Room:
        lanes, left, top = self.lanes, self._gutter(), self.header_height(height)
        wide, high = max(width - left - _MARGIN, 8), max(height - top - self._footer(), 8)
        fitted = min(wide, 2 * self.natural_width + _WIDEST_COLUMN * len(lanes.cliques) / 2)
        tall = min(high, _TALLEST_LANE * lanes.height)
        left += (wide - fitted) / 2
        # What is left over goes mostly below, so that the tree stays near the top.
        top += min((high - tall) / 3, 40)
        largest = 2.5 * self.natural_width, _LANE * lanes.height / float(lanes.heights.min())
        return Room((left, top, left + fitted, top + tall), (fitted, tall), largest)

    def whole_size(self) -> tuple[float, float]:
        width, height = self.natural_width, _LANE * self.lanes.height
        if width > LARGEST_FIGURE[0] or height > LARGEST_FIGURE[1]:
            return OVERVIEW_SIZE
        return width + self._gutter() + _MARGIN, height + self.header_height(1e3) + self._footer()

    def _gutter(self) -> float:
        titles = [self.band_title(band.group) for band in self.lanes.bands[-3:]]
        titles += [f"{self.clique_number:,}"] * self.has_strip + ["fill"] * self.completed
        widest = max((text_width(title, TITLE_PIXELS) for title in titles), default=0)
        return _MARGIN + widest + 8 * (widest > 0)

    def _footer(self) -> float:
        return 6 + self.scale_height + STRIP_ROW * self.has_strip
