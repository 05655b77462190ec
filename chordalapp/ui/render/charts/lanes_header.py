"""What stands above the lanes: the clique tree on its tracks, and a row for the fill."""

import numpy as np

from chordalapp.core.runtime.kernels import Floats, Ints, Longs
from chordalapp.ui.render.charts.lanes_frame import DOT_ROW, FILL_ROW
from chordalapp.ui.render.charts.lanes_window import LanesWindow
from chordalapp.ui.render.pens import text_width
from chordalapp.ui.render.sheet import ROUND, Boxes, Lines, Text, circles, rects
from chordalapp.ui.render.style import NodeStyle
from chordalapp.ui.render.theme import ink_on

_LARGEST_DOT, _SMALLEST_NUMBERED, _SMALLEST_NUMBER = 9.0, 5.9, 8
_LEAST_LINK = 2.4
_BEND, _MOST_BENDS = 14.0, 120
_FILL_STRENGTHS = 0.22, 0.42, 0.68, 1.0


class Header:
    def __init__(self, window: LanesWindow) -> None:
        self.window, self.lanes = window, window.lanes
        self.sheet, self.theme = window.sheet, window.theme
        self.bottom = window.top - window.chart.top_scale_height
        self.trunk_y = self.bottom - DOT_ROW / 2 - 1 - FILL_ROW * window.chart.completed
        self.pitch = window.chart.track_pitch(self.trunk_y - DOT_ROW / 2 - 2)

    def draw(self) -> None:
        if len(self.window.columns):
            self._edges()
            self._dots()
            if self.window.chart.completed:
                self._fill_row()

    def ys(self, columns: Ints | Longs) -> Floats:
        return self.trunk_y - self.pitch * self.lanes.tracks[columns].astype(np.float64)

    def _edges(self) -> None:
        """A branch runs along its parent's track, and turns off just before its first clique."""
        window, sheet, above = self.window, self.sheet, self.lanes.above
        first, last = window.columns.min(), window.columns.max()
        children = np.flatnonzero((above[first:] >= 0) & (above[first:] <= last)) + first
        straight = self.lanes.tracks[children] == self.lanes.tracks[above[children]]
        heirs, branches = children[straight], children[~straight & (children <= last)]
        starts, ys = window.middles(above[heirs]), self.ys(heirs)
        sheet.rules(rects(starts, ys, window.middles(heirs), ys), self.theme.edge, 1.3)
        xs, curved = window.middles(branches), sheet.whole or len(branches) <= _MOST_BENDS
        starts = np.maximum(window.middles(above[branches]), xs - _BEND * curved)
        starts = np.minimum(starts, xs)
        bends = rects(starts, self.ys(above[branches]), xs, self.ys(branches))
        sheet.add(Lines(bends, self.theme.edge, 1.3, curved=curved))

    def _radii(self, xs: Floats, largest: Longs) -> Floats:
        """Alike where they can be, or a wide column's dot would pass for a large clique."""
        along = np.argsort(self.lanes.tracks[self.window.columns], kind="stable")
        gaps, radii = np.abs(np.diff(xs[along], prepend=-1e9, append=1e9)), np.empty(len(xs))
        # Dots that touch would seem to be joined.
        radii[along] = np.minimum(gaps[1:], gaps[:-1]) / 2 - _LEAST_LINK / 2
        usual = max(np.median(np.diff(xs, append=1e9)) / 2 - _LEAST_LINK / 2, 1.2)
        if usual >= _SMALLEST_NUMBERED:
            radii = radii.clip(max=min(_LARGEST_DOT, self.pitch - 4, max(usual, 7.0)))
        else:
            # With no room for its size in it, a dot grows with its clique.
            shares = self.lanes.sizes[self.window.columns] / self.window.chart.clique_number
            radii = np.minimum(radii, min(usual, self.pitch / 2) * (0.55 + 0.45 * shares))
        radii = radii.clip(1.2)
        # A largest clique is numbered even where its column is narrow, if that hides only specks.
        leading = largest[np.diff(xs[largest], prepend=-1e9) > 2 * _LARGEST_DOT]
        most = _LARGEST_DOT - 1 if usual < 2 else min(_LARGEST_DOT - 1, usual + _LEAST_LINK + 1)
        radii[leading] = np.maximum(radii[leading], most)
        return radii

    def _dots(self) -> None:
        """Each holds its clique's size, or its badge."""
        window, sheet, theme = self.window, self.sheet, self.theme
        columns, marked = window.columns, window.styles.cliques
        largest = np.flatnonzero(np.isin(columns, window.largest()))
        xs, ys, cliques = window.middles(columns), self.ys(columns), self.lanes.cliques[columns]
        numbered = marked.marks.heat is not None
        radii = self._radii(xs, largest[:0] if numbered else largest)
        styles = [*marked.nodes, NodeStyle("", theme.accent, theme.accent, ink_on(theme.accent))]
        kinds = marked.style_of[cliques].clip(0)
        if len(marked.nodes) == 1:
            kinds[largest] = 1
        for kind in np.unique(kinds).tolist():
            alike, look = kinds == kind, styles[kind]
            tiny = np.median(radii) < 1.8
            fill, outline = (look.dot_color, None) if tiny else (look.fill, look.outline)
            dots = circles(xs[alike], ys[alike], radii[alike])
            sheet.add(Boxes(dots, fill, outline, 1.1, rounding=ROUND))
        for place in np.argsort(-radii)[: (radii >= _SMALLEST_NUMBERED).sum()].tolist():
            badge = marked.badge(int(cliques[place])) if numbered else None
            text = badge or str(self.lanes.sizes[columns[place]])
            pixels = int(radii[place] * min(1.72 * 11 / text_width(text, 11), 1.42))
            if pixels >= _SMALLEST_NUMBER:
                ink = styles[kinds[place]].ink
                sheet.write(Text(xs[place], ys[place], text, min(pixels, 11), ink))

    def _fill_row(self) -> None:
        """The more fill edges a clique holds, the stronger its cell."""
        window, counts = self.window, self.window.chart.fill_counts
        columns = window.columns[counts[window.columns] > 0]
        cells = window.column_rects(columns, self.bottom - FILL_ROW - 1, self.bottom - 2)
        widths = cells[:, 2] - cells[:, 0]
        cells[:, ::2] += 0.5 * (widths > 5)[:, None] * (1, -1)
        shares = np.sqrt(counts[columns] / counts.max())
        levels = np.ceil(shares * len(_FILL_STRENGTHS)).astype(np.int64) - 1
        shades = [self.theme.fade(window.fill_color, strength) for strength in _FILL_STRENGTHS]
        for level, shade in enumerate(shades):
            self.sheet.add(Boxes(cells[levels == level], shade))
        # All have their counts or none, lest the fullest be the ones without.
        if len(columns) and text_width(str(counts.max()), 9) + 4 <= widths.min():
            for cell, count, level in zip(cells, counts[columns], levels, strict=True):
                x, y = cell.reshape(2, 2).mean(axis=0).tolist()
                self.sheet.write(Text(x, y, str(count), 9, ink_on(shades[level])))
