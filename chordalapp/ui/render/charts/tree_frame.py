"""What the tree shows at each node and edge, and the room that it takes."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from chordalapp.core.elimination.elimination import CliqueTree
from chordalapp.core.layout.dendrogram import Dendrogram, Needs
from chordalapp.core.layout.rooting import Outline
from chordalapp.core.runtime.kernels import Floats, Ints, Longs
from chordalapp.core.runtime.text import abbreviate
from chordalapp.core.stories.marks import Key, Marks, Tone
from chordalapp.ui.model.numbering import numbering_of
from chordalapp.ui.render.charts.chart import LARGEST_FIGURE, OVERVIEW_SIZE, Chart
from chordalapp.ui.render.charts.viewport import Room
from chordalapp.ui.render.names import Names
from chordalapp.ui.render.pens import text_width

NAME_PIXELS, ROW_PIXELS, LINK_PIXELS = 12, 11, 10
ROW, LINE, LARGEST_DOT, NAME_GAP = 27.0, 16.0, 11.0, 8.0

_MARGIN = 12.0
_WIDEST_LABEL, _WIDEST_LINK = 230.0, 130.0
_NARROW_LABEL, _NARROW_LINK = 130.0, 56.0
_WIDEST_ROW, _MOST_IN_ROW = 600.0, 40
_MOST_LINES, _MOST_NAMES_IN_FIGURE = 3, 600
MOST_MEASURED, MOST_INDENTED = 3_000, 150
_MOST_STRETCH, _MOST_WITH_NAMES = 1.45, 500


class _Separator(NamedTuple):
    """Its first names, the width of the list up to each, and what it lacks, if that is short."""

    size: int
    names: list[str]
    widths: list[float]
    lacking: str


@dataclass(frozen=True, eq=False)
class Wording:
    """The texts of an outline's nodes. `states` are there for a Bayesian network."""

    outline: Outline
    names: Names
    states: Longs | None
    _separators: dict[int, _Separator] = field(default_factory=dict)

    @property
    def tree(self) -> CliqueTree:
        return self.outline.rooting.tree

    def added(self, node: int) -> Ints:
        return self.outline.rooting.added[int(self.outline.cliques[node])]

    def table_size(self, clique: int) -> str:
        if self.states is None:
            return ""
        return abbreviate(math.prod(self.states[self.tree.members[clique]].tolist()))

    def note(self, node: int) -> str:
        """What follows the names: what else the node stands for, or the size of its table."""
        outline, others = self.outline, int(self.outline.counts[node]) - 1
        if others:
            return (
                f"and {others:,} more leaves" if outline.bundles[node] else f"▸ {others:,} folded"
            )
        table = self.table_size(int(outline.cliques[node]))
        return table and f"[{table}]"

    def separator(self, node: int, room: float = _WIDEST_LINK, whole: str = "all") -> str:
        """Its names or, if that is shorter, what it lacks of the `whole` parent; else its size."""
        count, names, widths, lacking = self._separator(node)
        if not count:
            return "∅"
        if len(names) == count and widths[-1] <= room:
            return ", ".join(names)
        shown = bisect_right(widths, room - text_width(f" +{count}", LINK_PIXELS))
        texts = [f"{whole} but {lacking}"] * bool(lacking and count > 2)
        texts += [f"{', '.join(names[:shown])} +{count - shown}"] * (2 * shown >= count)
        texts += [f"{count:,} shared"]
        return next((text for text in texts if text_width(text, LINK_PIXELS) <= room), "")

    def _separator(self, node: int) -> _Separator:
        """Every frame asks for it."""
        if node not in self._separators:
            rooting, clique = self.outline.rooting, int(self.outline.cliques[node])
            shared, dropped = rooting.separator_of(clique), rooting.dropped_by(clique)
            names, _ = self.names.listed(shared, _WIDEST_ROW, LINK_PIXELS)
            comma = text_width(", ", LINK_PIXELS)
            widths = accumulate(text_width(name, LINK_PIXELS) + comma for name in names)
            lacking, more = self.names.listed(dropped, _WIDEST_ROW, LINK_PIXELS)
            self._separators[node] = _Separator(
                len(shared),
                names,
                [width - comma for width in widths],
                "" if more else ", ".join(lacking),
            )
        return self._separators[node]

    def separator_lines(self, node: int, room: float, two: bool) -> list[str]:
        """What stands above the edge and, if `two` lines are allowed and needed, below it."""
        text = self.separator(node, room)
        count, names, _, _ = self._separator(node)
        options = [names] * (count == len(names) == 2) + [[f"{count:,}", "shared"]] * (not text)
        for lines in options if two and (not text or text.endswith(" shared")) else ():
            if all(text_width(line, LINK_PIXELS) <= room for line in lines):
                return lines
        return [text]

    def number(self, node: int) -> str:
        return numbering_of(self.tree).label(int(self.outline.cliques[node]))

    def row_widths(self) -> Floats:
        """Of labels in one line, with the clique's number and its separator."""
        widths = np.full(len(self.outline.cliques), LARGEST_DOT + 6)
        for node in range(len(widths)):
            names = [self.names[vertex] for vertex in self.added(node)[:_MOST_IN_ROW].tolist()]
            notes = [self.number(node), self.note(node), self.separator(node, _WIDEST_ROW)]
            for texts, pixels in ((names, ROW_PIXELS), (notes, LINK_PIXELS)):
                widths[node] += sum(text_width(text, pixels) + NAME_GAP for text in texts if text)
        return widths

    def needs(self, whole: bool, narrow: bool = False) -> Needs:
        """A figure has room for every name, and a pane for a few lines of them.

        In a `narrow` one the cliques' names come first, and a long separator gives its size.
        """
        count = len(self.outline.cliques)
        widths, links, heights = np.full(count, 90.0), np.full(count, 60.0), np.full(count, ROW)
        for node in range(count * (count <= MOST_MEASURED)):
            added = self.added(node)[: _MOST_NAMES_IN_FIGURE if whole else _MOST_IN_ROW].tolist()
            lengths = [text_width(self.names[vertex], NAME_PIXELS) + NAME_GAP for vertex in added]
            if note := self.note(node):
                lengths.append(text_width(note, LINK_PIXELS) + NAME_GAP)
            widest = _NARROW_LABEL if narrow else _WIDEST_LABEL
            if whole:
                widest = max(*lengths, widest, 5 * sum(lengths) ** 0.5)
            lines, used, widths[node] = 1, 0.0, 0.0
            for length in lengths:
                lines, used = (
                    (lines + 1, length)
                    if used and used + length > widest
                    else (lines, used + length)
                )
                widths[node] = min(max(widths[node], used), widest)
            heights[node] += LINE * (
                (lines if whole else min(lines, _MOST_LINES * (1 if node else 2))) - 1
            )
            link = self.separator(node, _NARROW_LINK if narrow else _WIDEST_LINK) if node else ""
            links[node] = text_width(link, LINK_PIXELS)
        return Needs(widths + LARGEST_DOT + 14, links + LARGEST_DOT + 12, heights)


@dataclass(frozen=True, eq=False)
class TreeFrame(Chart):
    """`drawing` has the nodes of `wording.outline`. `ranking` puts the most telling first."""

    wording: Wording
    drawing: Dendrogram
    bounds: Floats
    ranking: Longs
    # By node, in shares of the body: x, y, the elbow, the label's end, and the parent's end and y.
    shares: Floats
    # By node, the most that one of its cliques has of fill edges or, under a coloring, of losers.
    burdens: Longs

    @property
    def outline(self) -> Outline:
        return self.wording.outline

    @property
    def extent(self) -> tuple[float, float]:
        width, height = np.ptp(self.bounds, axis=0).tolist()
        return width, height

    def keys(self, marks: Marks, on_tree: Marks) -> Sequence[Key]:
        keys, colored = list(marks.legend), marks.final_colors is not None
        keys = keys or self.largest_keys(on_tree)
        dot = f"Circle: {'size' if on_tree.heat is None else 'place'}"
        circle, crowded = f"{dot} · boxed: new vertices", len(self.ranking) > MOST_INDENTED
        if self.burdens.any():
            ring = ("Loses a member", Tone.BAD) if colored else ("Holds fill", Tone.NOTE)
            keys.append(Key(*ring, ring=True))
        if self.drawing.indented:
            keys.append(Key(f"{circle} · gray: shared with the parent"))
        elif crowded:
            boxed = " · boxed: new vertices" * (len(self.ranking) <= _MOST_WITH_NAMES)
            keys.append(Key(f"{dot}{boxed} · point or zoom for more"))
        elif self.tree.clique_count > 1:
            members = " · stripe: all members" * colored
            keys.append(Key(f"{circle}{members} · edge: separator"))
        if self.outline.rooting.heads_component.sum() > 1:
            keys.append(Key("Pale: to another component"))
        return keys + [Key("[table size]")] * (self.wording.states is not None and not crowded)

    def room(self, width: float, height: float) -> Room:
        area = _MARGIN, _MARGIN / 2, max(width - _MARGIN, 30), max(height - _MARGIN / 2, 20)
        natural = np.array(self.extent)
        stretched = natural * (1 if self.drawing.indented else _MOST_STRETCH)
        wide, high = np.minimum(np.subtract(area[2:], area[:2]), stretched).tolist()
        return Room(area, (wide, high), (1.6 * natural[0], 1.3 * natural[1]))

    def whole_size(self) -> tuple[float, float]:
        width, height = self.extent
        large = width > LARGEST_FIGURE[0] or height > LARGEST_FIGURE[1]
        if large or len(self.ranking) > MOST_MEASURED:
            return OVERVIEW_SIZE
        return width + 2 * _MARGIN + 1, height + _MARGIN + 1
