"""Lanes whose columns are too narrow for names: each vertex has one caption, with its cliques.

The captions take room in the lanes, so this layout depends on the pane.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Generic, TypeVar

import numpy as np

from chordalapp.core.layout.captions import caption_claims, caption_spans, crowding
from chordalapp.core.layout.lanes import Lanes
from chordalapp.core.runtime.kernels import Flags, Floats
from chordalapp.core.runtime.progress import checkpoint
from chordalapp.ui.model.workspace import Overlay
from chordalapp.ui.render.charts.lanes_frame import (
    LOWEST_CAPTIONED,
    NAME_PIXELS,
    SMALLEST_NAME,
    Captions,
    LanesFrame,
)
from chordalapp.ui.render.legend import legend_height
from chordalapp.ui.render.pens import text_width

_Frame = TypeVar("_Frame", bound=LanesFrame)
_Relaying = Callable[[Floats | None], Lanes]

# The best first: the font, whether it is raised above the bars, and the height of a lane.
_RAISED = (11, True, 18), (10, True, 16), (9, True, 14)
_ON_BARS = (10, False, 13), (9, False, 11), (SMALLEST_NAME, False, SMALLEST_NAME)
# Lanes that are squeezed to less of their natural width have no room for the smallest names.
_LEAST_SQUEEZED = 0.6
# In columns narrower than the second, a caption for each vertex would bury the bars.
_NARROWEST_COLUMN, _NARROWEST_FOR_ALL = 2.5, 5.2
_MOST_VERTICES, _MOST_RUNS, _MOST_LOST_RUNS = 700, 24, 10
# A list of cliques may be this long, in the largest font, or as long as its vertex.
_LONGEST_NOTE = 340.0


def captioned(
    chart: _Frame, overlay: Overlay, pane: tuple[float, float], relaid: _Relaying
) -> _Frame:
    """With as many and as large captions as the pane has room for; as it is, if it needs none.

    `relaid` gives its lanes with even columns, for some claims or none.
    """

    def body_of(chart: LanesFrame) -> tuple[float, float]:
        return chart.room(pane[0], pane[1] - legend_height(chart.legend(overlay), pane[0])).fitted

    width = body_of(chart)[0]
    column = width / len(chart.lanes.cliques)
    hopeless = len(chart.names) > _MOST_VERTICES or column < _NARROWEST_COLUMN
    if hopeless or width >= _LEAST_SQUEEZED * chart.lanes.width:
        return chart
    search = _Search(replace(chart, lanes=relaid(None)), relaid, body_of)
    for_all = search.for_all() if column >= _NARROWEST_FOR_ALL else ()
    return next(filter(None, for_all), None) or search.for_long() or chart


class _Search(Generic[_Frame]):
    """Each try gives the chart with captions, or None if its lanes are too low for them."""

    def __init__(
        self, chart: _Frame, relaid: _Relaying, body_of: Callable[[_Frame], tuple[float, float]]
    ) -> None:
        self.chart, self.lanes, self.relaid, self.body_of = chart, chart.lanes, relaid, body_of
        self.width, count = body_of(chart)[0], len(chart.names)
        self.extents = self.lanes.extents * self.width / self.lanes.width
        losses = chart.losses
        self.lost_runs = np.zeros(count, np.int64) if losses is None else np.diff(losses.offsets)
        self.others, self.thin = np.zeros((2, count), np.bool_)
        for band in self.lanes.bands:
            inside = (self.lanes.lane_of >= band.first) & (self.lanes.lane_of < band.end)
            self.others[inside], self.thin[inside] = not band.group, band.thin
        self.notes = [self._note(vertex) for vertex in range(count)]
        texts = zip((chart.names[vertex] for vertex in range(count)), self.notes, strict=True)
        self.widths = np.array([[text_width(text, NAME_PIXELS) for text in both] for both in texts])

    def for_all(self) -> Iterator[_Frame | None]:
        """At the smallest size, the notes give way where they make for more lanes."""
        # Text would hide the gaps of a vertex with several bars.
        sizes = (*_RAISED * (len(self.lanes.threads) > 0), *_ON_BARS)
        for claiming in self._choices_of_vertices():
            for pixels, raised, pitch in sizes:
                captions = self._captions(claiming, pixels, raised)
                yield self._fitted(captions, claiming, pitch)
        least = self._claims(captions._replace(widths=self.widths * (1, 0)), claiming)
        while len(noisy := crowding(self._claims(captions, claiming), least)):
            captions = captions._replace(widths=captions.widths.copy())
            captions.widths[noisy, 1] = 0
            yield self._fitted(captions, claiming, pitch)

    def for_long(self) -> _Frame | None:
        """Only for the vertices that are as long as their captions."""
        for pixels, _, pitch in (*_ON_BARS, (SMALLEST_NAME, False, LOWEST_CAPTIONED)):
            captions = self._captions(self.others & ~self.thin, pixels, False)
            spans = caption_spans(self.extents, captions.lengths(pixels), self.width, False)
            inside = (caption_claims(self.extents, spans) == self.extents).all(axis=1)
            captions = captions._replace(vertices=captions.vertices & inside)
            chart = replace(self.chart, captions=captions)
            if self.body_of(chart)[1] >= pitch * self.lanes.height:
                return chart
        return None

    def _choices_of_vertices(self) -> list[Flags]:
        """On a chordal graph a color is one lane, and captions would need more."""
        everyone = self.chart.completed and not self.others.all()
        return [*[~self.thin] * everyone, self.others & ~self.thin]

    def _captions(self, claiming: Flags, pixels: int, raised: bool) -> Captions:
        named = claiming.copy()
        named[self.lanes.isolated] = False
        lost = self.lost_runs > 0
        return Captions(named, self.notes, lost, self.widths, pixels, raised, self.width)

    def _claims(self, captions: Captions, claiming: Flags) -> Floats:
        lengths, isolated = captions.lengths(captions.pixels), self.lanes.isolated
        spans = caption_spans(self.extents, lengths, self.width, captions.raised)
        claims = caption_claims(self.extents, spans)
        # With empty spans, the isolated vertices share a lane.
        claims[isolated] = self.extents[isolated, :1]
        claims[~claiming] = np.nan
        return claims

    def _fitted(self, captions: Captions, claiming: Flags, pitch: int) -> _Frame | None:
        checkpoint()
        lanes = self.relaid(self._claims(captions, claiming))
        chart = replace(self.chart, lanes=lanes, captions=captions)
        return chart if self.body_of(chart)[1] >= pitch * lanes.height else None

    def _note(self, vertex: int) -> str:
        """A vertex with a color needs no numbers: they would spread the color over more lanes."""
        # The bar's tint tells as much as a very long list would.
        if self.lost_runs[vertex] > _MOST_LOST_RUNS:
            return ""
        chart, reach, note = self.chart, np.ptp(self.extents[vertex]), ""
        lead, cliques = "", chart.holders[vertex]
        if chart.losses is not None and self.lost_runs[vertex]:
            lead, cliques = "loses in ", self.lanes.cliques[chart.losses.columns_of(vertex)]
        for runs in range(_MOST_RUNS if chart.numbered and self.others[vertex] else 0, 0, -1):
            note = lead + chart.numbering.listed(cliques, runs)
            if text_width(note, NAME_PIXELS) <= max(reach, _LONGEST_NOTE):
                break
        weighted = f"({chart.weight(vertex)}) {note}".rstrip() if chart.weight else note
        fits = text_width(f"{chart.names[vertex]} {weighted}", NAME_PIXELS - 2) <= reach
        return weighted if fits else note
