"""The names on the bars of the lanes."""

import numpy as np

from chordalapp.core.layout.captions import NOTE_GAP, caption_spans
from chordalapp.core.runtime.kernels import Floats, Ints, Longs
from chordalapp.ui.render.charts.lanes_frame import (
    LOWEST_CAPTIONED,
    NAME_PIXELS,
    SMALLEST_NAME,
    Captions,
    note_pixels,
)
from chordalapp.ui.render.charts.lanes_window import LanesWindow
from chordalapp.ui.render.pens import text_width
from chordalapp.ui.render.sheet import Boxes, Text, rects
from chordalapp.ui.render.theme import blend

_LOWEST_NAMED, _MOST_NAMED = 5.5, 350
# A name that runs past its bar stays this far from the next one.
_CLEARANCE = 5.0
_NARROWEST_SHORTENED = 20.0


class BarNames:
    """`boxes` and `kinds` are the places and the styles of the `bars`."""

    def __init__(self, window: LanesWindow, bars: Longs, boxes: Floats, kinds: Ints) -> None:
        self.window, self.lanes, self.sheet = window, window.lanes, window.sheet
        self.names, self.bars, self.kinds = window.chart.names, bars, kinds
        self.vertices, self.boxes = self.lanes.bars.vertices[bars], boxes.copy()
        self.boxes[:, ::2] = boxes[:, ::2].clip(window.left, window.right)
        last = self.lanes.bars.firsts[bars] == len(self.lanes.cliques) - 1
        self.isolated = last & (len(self.lanes.isolated) > 0)
        self.free = self._free_stretches()
        # Where most names are small, the others must not shout.
        self.pixels = NAME_PIXELS - 2 * window.is_narrow

    def draw(self) -> None:
        window, lanes, sheet = self.window, self.lanes, self.sheet
        captions = window.captions if window.lane_height >= LOWEST_CAPTIONED else None
        if captions is None or not captions.vertices[window.emphasis.selected[:1]].any():
            self._tag_selected()
        for band in lanes.bands:
            if band.thin and lanes.heights[band.first] * window.lane_height < SMALLEST_NAME + 1:
                self._name_thin_band(band.first, band.end)
        widths, heights = (self.boxes[:, 2:] - self.boxes[:, :2]).T
        fits = (heights >= _LOWEST_NAMED) & (widths >= 2)
        if captions is not None:
            self._write_captions(captions)
            fits &= ~captions.vertices[self.vertices]
        roomy = np.flatnonzero(fits)
        roomy = roomy[np.argsort(-widths[roomy], kind="stable")]
        longest = np.zeros(len(roomy), np.bool_)
        longest[np.unique(self.vertices[roomy], return_index=True)[1]] = True
        most = len(roomy) if sheet.whole else _MOST_NAMED
        # A long bar has other places for its name, so the short ones choose first.
        firsts = roomy[longest][:most][::-1]
        for place in firsts.tolist():
            self._name(place, True)
        for place in roomy[~longest & (widths[roomy] >= 8)][: most - len(firsts)].tolist():
            self._name(place, False)

    def _write_captions(self, captions: Captions) -> None:
        """They grow with the zoom, and stay in sight while any of their vertex does."""
        window, lanes, sheet, theme = self.window, self.lanes, self.sheet, self.window.theme
        pixels, vertices = window.caption_pixels, window.in_view(lanes.extents)
        shown = captions.vertices & (window.styles.vertices.style_of >= 0)
        vertices = vertices[shown[vertices]]
        extents = window.x(lanes.extents[vertices]).clip(window.left)
        lengths = captions.lengths(pixels)[vertices]
        spans = caption_spans(extents, lengths, window.at.x(1.0), captions.raised)
        ys = window.y(lanes.tops[lanes.lane_of[vertices]])
        ys += window.thin_bar[0] - pixels / 2 - 1 if captions.raised else window.lane_height / 2
        # On a bar of its own hue, a note needs more of the text's ink.
        hue = 0.7 if captions.raised else 0.45
        inks = blend(theme.text, theme.accent, hue), blend(theme.text, theme.bad, 0.75 * hue)
        notes, rows = [], np.column_stack((spans, lengths, ys)).tolist()
        selected = window.emphasis.selected[:2].tolist()
        for vertex, (left, right, name, note, y) in zip(vertices.tolist(), rows, strict=True):
            box = left - 1, y - pixels / 2, right + 2, y + pixels / 2
            name_ink, note_ink = theme.text, inks[int(captions.lost[vertex])]
            if selected == [vertex]:
                name_ink = note_ink = theme.surface
                ground = np.add([box], (-1, -0.5, 0, 1))
                sheet.add(Boxes(ground, theme.text, rounding=3))
            if sheet.write(Text(left, y, self.names[vertex], pixels, name_ink), 1):
                sheet.overhangs.append((box, vertex))
                if note:
                    x, text = left + name + NOTE_GAP, captions.notes[vertex]
                    notes.append(Text(x, y, text, note_pixels(pixels), note_ink))
        # Like texts in a row are painted sooner.
        for note in notes:
            sheet.write(note, 1)

    def _free_stretches(self) -> Floats:
        """For each bar: how far no other vertex is in its lane, and where its own begins."""
        lanes, (lefts, _, rights, _) = self.lanes.lane_of[self.vertices], self.boxes.T
        along = np.lexsort((lefts, lanes))
        opens = np.diff(self.vertices[along], prepend=-1) != 0
        firsts, lasts = along[opens], along[np.roll(opens, -1)]
        lows = np.full(len(firsts), float(self.window.left))
        highs = np.full(len(firsts), float(self.window.right))
        followed = np.flatnonzero(np.diff(lanes[firsts]) == 0)
        lows[followed + 1] = rights[lasts[followed]] + _CLEARANCE
        highs[followed] = lefts[firsts[followed + 1]] - _CLEARANCE
        runs = np.minimum(lows, lefts[firsts]), np.maximum(highs, rights[lasts]), lefts[firsts]
        free = np.empty((len(along), 3))
        free[along] = np.column_stack(runs)[opens.cumsum() - 1]
        return free

    def _name(self, place: int, longest: bool) -> None:
        vertex, (left, top, right, bottom) = int(self.vertices[place]), self.boxes[place].tolist()
        pixels = min(self.pixels, max(SMALLEST_NAME, int(bottom - top - 1)))
        ink, room = self.window.styles.flat[self.kinds[place]].ink, right - left - 2
        label = Text((left + right) / 2, (top + bottom) / 2, self.names[vertex], pixels, ink)
        if self.isolated[place]:
            lane_of = self.lanes.lane_of
            count = np.count_nonzero(lane_of[self.lanes.isolated] == lane_of[vertex])
            texts = f"{count:,} isolated", f"×{count:,}"
            any(self._shrunk(label._replace(text=text), room) for text in texts)
            return
        low, high, _ = self.free[place].tolist()
        too_long = text_width(label.text, SMALLEST_NAME) > (high - low if longest else room)
        if too_long and (not longest or room < _NARROWEST_SHORTENED):
            return
        if (longest and self._with_weight(vertex, label, room)) or self._shrunk(label, room):
            return
        label = label._replace(pixels=min(pixels, SMALLEST_NAME + 1))
        sizes = range(label.pixels, SMALLEST_NAME - 1, -1) if longest else ()
        # A figure's columns are wide enough for two lines, but a pane's would break words.
        if self.sheet.whole and self._in_two_lines(vertex, label, room, bottom - top):
            return
        if any(self._running_over(place, label._replace(pixels=size)) for size in sizes):
            return
        if not longest or self._in_two_lines(vertex, label, room, bottom - top):
            return
        if short := self.names.fitted(vertex, room, label.pixels):
            self.sheet.write(label._replace(text=short))

    def _with_weight(self, vertex: int, label: Text, room: float) -> bool:
        if self.window.chart.weight is None:
            return False
        note, pixels = f"({self.window.chart.weight(vertex)})", note_pixels(label.pixels)
        length, more = text_width(label.text, label.pixels), text_width(note, pixels) + 5
        half = (length + more) / 2 + 1
        if 2 * half + 2 > room or not self.sheet.space.is_free(*label[:2], half, label.pixels / 2):
            return False
        moved = label._replace(x=label.x - more / 2)
        self.sheet.write(moved._replace(x=moved.x + length / 2 + 5, text=note, pixels=pixels), 1)
        return self.sheet.write(moved)

    def _shrunk(self, label: Text, room: float) -> bool:
        fitting = int(room * NAME_PIXELS / max(text_width(label.text, NAME_PIXELS), 1))
        pixels = min(label.pixels, fitting)
        spare = (room - text_width(label.text, pixels)) / 2 - 1
        # In low lanes, a name gives way sideways to those above and below it.
        shifts = (0, -spare / 2, spare / 2, -spare, spare) if spare > 4 else (0,)
        return pixels >= SMALLEST_NAME and any(
            self.sheet.write(label._replace(x=label.x + shift, pixels=pixels)) for shift in shifts
        )

    def _in_two_lines(self, vertex: int, label: Text, room: float, height: float) -> bool:
        tall = height >= 2 * label.pixels + 1
        lines = self.names.in_two_lines(vertex, room, label.pixels) if tall else ()
        for line, shift in zip(lines, (-0.5, 0.5), strict=False):
            self.sheet.write(label._replace(y=label.y + shift * (label.pixels + 1), text=line))
        return bool(lines)

    def _running_over(self, place: int, label: Text) -> bool:
        """Across its bar and on into the empty lane; beside it, if no one ink reads on both."""
        low, high, start = self.free[place].tolist()
        left, top, right, bottom = self.boxes[place].tolist()
        half, theme = text_width(label.text, label.pixels) / 2, self.window.theme
        if not theme.reads(label.ink):
            own = self.boxes[self.vertices == self.vertices[place], 0]
            high = own[own > left].min(initial=high)
            low, label = right + 2, label._replace(ink=theme.text)
        if high - low < 2 * half:
            return False
        nearly_fits = 2 * half <= right - left + _CLEARANCE
        for wanted in (label.x if nearly_fits else left + half + 1, right - half, start + half):
            x = float(min(max(wanted, low + half), high - half))
            # Two numbers side by side would read as one.
            apart = self.sheet.space.is_free(x, label.y, half + _CLEARANCE, 1)
            if apart and self.sheet.write(label._replace(x=x)):
                box = x - half - 2, top, x + half + 2, bottom
                self.sheet.overhangs.append((box, int(self.vertices[place])))
                return True
        return False

    def _tag_selected(self) -> None:
        """A single selected vertex is named even where its bar is too small for that."""
        window, selected = self.window, self.window.emphasis.selected
        if len(selected) != 1 or not len(own := self.boxes[self.vertices == selected[0]]):
            return
        left, top, right, bottom = own[(own[:, 2] - own[:, 0]).argmax()].tolist()
        name = self.names[int(selected[0])]
        half = text_width(name, 11) / 2 + 4
        if bottom - top < 11 or right - left < 2 * half - 8:
            x = min(max((left + right) / 2, window.left + half), window.right - half)
            self.sheet.tag(x, min(max((top + bottom) / 2, window.top + 7), window.bottom - 7), name)

    def _name_thin_band(self, first: int, end: int) -> None:
        window, lanes = self.window, self.lanes
        vertices = np.flatnonzero((lanes.lane_of >= first) & (lanes.lane_of < end))
        top, bottom = window.y(lanes.tops[[first, end - 1]]).tolist()
        head = f"{len(vertices):,} vertices in nearly every column"
        names = self.names.joined(vertices, 0.8 * (window.right - window.left) - 220, 11)
        text = f"{head}: {names}" if names else head
        x, y = (window.left + window.right) / 2, (top + bottom) / 2
        if bottom - top >= 6:
            half = text_width(text, 11) / 2 + 6
            self.sheet.add(Boxes(rects(x - half, y - 7, x + half, y + 7), window.theme.surface))
            self.sheet.write(Text(x, y, text, 11, window.theme.text))
