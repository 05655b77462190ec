"""What the lanes show, and the room that their parts take."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from chordalapp.core.graph.time_axis import TimeAxis
from chordalapp.core.layout.lanes import Bars, Lanes
from chordalapp.core.runtime.kernels import Flags, Floats, Longs
from chordalapp.core.runtime.text import plural
from chordalapp.core.stories.marks import Key, Marks, Tone
from chordalapp.ui.render.charts.chart import (
    LARGEST_FIGURE,
    OVERVIEW_SIZE,
    Chart,
)
from chordalapp.ui.render.charts.viewport import Room
from chordalapp.ui.render.pens import text_width

NAME_PIXELS, TITLE_PIXELS, SMALLEST_NAME = 12, 11, 8
LOWEST_CAPTIONED = 7.0
DOT_ROW, FILL_ROW, NUMBER_ROW, AXIS_ROW, STRIP_ROW = 22.0, 14.0, 10.0, 18.0, 22.0

_LANE, _TALLEST_LANE = 22.0, 34.0
_WIDEST_COLUMN = 120.0
_MARGIN = 10.0
_MOST_WITHOUT_STRIP, _MOST_IN_ONE_ROW = 100, 30
_TRACK, _LOWEST_TRACK = 17.0, 8.0
_MOST_FILL_LINES, _MOST_LINED = 8, 12


class Captions(NamedTuple):
    """Each of the `vertices` has its name and a note, at `pixels` in a body of this `width`."""

    vertices: Flags
    notes: list[str]
    # Whether the note tells where its vertex loses.
    lost: Flags
    # Of the names and the notes, in the largest font; 0 for a note that is left out.
    widths: Floats
    pixels: int
    # Whether they stand above thin bars, and not on them.
    raised: bool
    width: float

    def lengths(self, pixels: int) -> Floats:
        return self.widths * (pixels, note_pixels(pixels)) / NAME_PIXELS


def note_pixels(name_pixels: int) -> int:
    return max(name_pixels - 2, SMALLEST_NAME)


@dataclass(frozen=True, eq=False)
class LanesFrame(Chart):
    lanes: Lanes
    axis: TimeAxis | None
    weight: Callable[[int], str] | None
    # What the groups are: "color", "set" or nothing.
    grouped_by: str
    # By column: its fill edges, its members in a group, and whether a vertex loses there.
    fill_counts: Longs
    grouped: Longs
    contested: Flags
    # Under a finished coloring, the stretches in which the vertices that it leaves out lose.
    losses: Bars | None
    # The width at which most names fit.
    natural_width: float
    side_tracks: int
    # Whether the columns have their cliques' numbers, which mean nothing in a figure.
    numbered: bool
    captions: Captions | None = None

    def band_title(self, group: int) -> str:
        if not self.grouped_by:
            return ""
        if self.grouped_by == "set":
            return "in the set" if group else "others"
        return f"color {group}" if group else "left out"

    def keys(self, marks: Marks, on_tree: Marks) -> Sequence[Key]:
        keys = [key for key in marks.legend if key.sample is None or not self.grouped_by]
        keys += self.largest_keys(on_tree)
        if self.contested.any():
            keys.append(
                Key(
                    "Redder bars below lose here" if self.losses else "No color is left here",
                    Tone.BAD,
                    edge=True,
                )
            )
        if self.completed and self.grouped_by != "color":
            keys.append(
                Key(
                    f"Holds up to {plural(int(self.fill_counts.max()), 'fill edge')}",
                    Tone.NOTE,
                    cell=True,
                )
            )
        keys += [Key("A fill edge", Tone.NOTE, edge=True)] * self.draws_fill_edges
        parts = ["Bar: vertex" + " (weight)" * (self.weight is not None)]
        listed = self.captions is not None and self.numbered and not self.losses
        parts[0] += " #its cliques" * listed
        parts += ["column: clique"] * (self.axis is None and not listed)
        parts += ["on top: the tree"] * bool((self.lanes.above >= 0).any())
        parts += ["far right: isolated"] * (len(self.lanes.isolated) > 0 and len(keys) < 3)
        return [*keys, Key(" · ".join(parts))]

    @property
    def draws_fill_edges(self) -> bool:
        """One by one, where they are so few that they strike out no names."""
        few = (
            self.tree.elimination.fill_count <= _MOST_FILL_LINES
            and len(self.grouped) <= _MOST_LINED
        )
        return self.completed and few and self.grouped_by != "color"

    @cached_property
    def counts_up(self) -> bool:
        """Whether the columns have the numbers 1, 2, 3, …"""
        numbers = self.numbering.places[self.lanes.cliques]
        return (
            self.numbered and self.axis is None and np.array_equal(numbers, np.arange(len(numbers)))
        )

    @property
    def has_strip(self) -> bool:
        return len(self.lanes.cliques) > _MOST_WITHOUT_STRIP and self.captions is None

    @property
    def scale_height(self) -> float:
        """Of the row under the lanes: the time axis, or else the cliques' numbers."""
        return NUMBER_ROW * (self.numbered and not self.captions) if self.axis is None else AXIS_ROW

    @property
    def top_scale_height(self) -> float:
        """Of a row of numbers above: a second one, or the only one beside a time axis."""
        many = len(self.lanes.cliques) > _MOST_IN_ONE_ROW or len(self.lanes.tops) > _MOST_IN_ONE_ROW
        only = self.axis is not None or self.captions is not None
        return NUMBER_ROW * ((many or only) and self.numbered)

    def track_pitch(self, room: float) -> float:
        """Between two tracks of the tree, if all but the first have so much room."""
        return min(_TRACK, room / self.side_tracks) if self.side_tracks else _TRACK

    def header_height(self, height: float) -> float:
        """The tracks move closer together where the lanes lack the height for their names."""
        rows = 3 + DOT_ROW + FILL_ROW * self.completed + self.top_scale_height
        tracks = min(_TRACK * self.side_tracks, max(height / 9, 26.0))
        spare = height - rows - self._footer() - (SMALLEST_NAME + 0.01) * self.lanes.height
        return rows + (min(tracks, spare) if spare >= _LOWEST_TRACK * self.side_tracks else tracks)

    def room(self, width: float, height: float) -> Room:
        lanes, left, top = self.lanes, self._gutter(), self.header_height(height)
        wide, high = max(width - left - _MARGIN, 8), max(height - top - self._footer(), 8)
        fitted = min(wide, 2 * self.natural_width + _WIDEST_COLUMN * len(lanes.cliques) / 2)
        tall = min(high, _TALLEST_LANE * lanes.height)
        left += (wide - fitted) / 2
        # What is left over goes mostly below, so that the tree stays near the top.
        top += min((high - tall) / 3, 40)
        largest = 3 * self.natural_width, _LANE * lanes.height / float(lanes.heights.min())
        return Room((left, top, left + fitted, top + tall), (fitted, tall), largest)

    def whole_size(self) -> tuple[float, float]:
        width, height = self.natural_width, _LANE * self.lanes.height
        if width > LARGEST_FIGURE[0] or height > LARGEST_FIGURE[1]:
            return OVERVIEW_SIZE
        return width + self._gutter() + _MARGIN, height + self.header_height(1e3) + self._footer()

    def _gutter(self) -> float:
        titles = [self.band_title(band.group) for band in self.lanes.bands[-3:]]
        titles += [f"{self.clique_number:,}"] * self.has_strip + ["fill" if self.completed else "#"]
        return _MARGIN + max(text_width(title, TITLE_PIXELS) for title in titles) + 8

    def _footer(self) -> float:
        return 6 + self.scale_height + STRIP_ROW * self.has_strip
