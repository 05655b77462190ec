"""The lanes: how they are made, and what lies where."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Self

import numpy as np

from chordalapp.core.cliques.tallies import fill_within, losers
from chordalapp.core.elimination.elimination import CliqueTree
from chordalapp.core.graph.graph import Graph
from chordalapp.core.graph.time_axis import TimeAxis, time_axis
from chordalapp.core.graph.weights import format_weight
from chordalapp.core.layout.lanes import COLUMN_WIDTH, Bars, Lanes, bars_of, lay_out_lanes, slid
from chordalapp.core.layout.lineup import Lineup, path_lineup
from chordalapp.core.runtime.kernels import Flags, Floats, Longs
from chordalapp.core.stories.marks import Marks
from chordalapp.ui.model.numbering import lineup_of
from chordalapp.ui.model.workspace import Overlay
from chordalapp.ui.render.charts.chart import Emphasis, Hit, Styles
from chordalapp.ui.render.charts.lanes_captions import captioned
from chordalapp.ui.render.charts.lanes_drawing import LanesDrawing
from chordalapp.ui.render.charts.lanes_frame import NAME_PIXELS, LanesFrame
from chordalapp.ui.render.charts.viewport import Projection
from chordalapp.ui.render.names import Names
from chordalapp.ui.render.pens import text_width
from chordalapp.ui.render.sheet import Sheet

_MOST_MEASURED = 5_000


@dataclass(frozen=True, eq=False)
class LanesChart(LanesFrame):
    @classmethod
    def of(
        cls,
        graph: Graph,
        tree: CliqueTree,
        overlay: Overlay,
        pane: tuple[float, float] | None = None,
        *,
        weights: bool = True,
        compact: bool = True,
        numbered: bool = True,
    ) -> Self:
        """`graph` gives the names and the data. A crowded `pane` of this size gets captions."""
        marks, shown = overlay.graph, None
        parents = overlay.sequence_parents if overlay.tree_parents is None else overlay.tree_parents
        if overlay.sequence is not None and parents is not None:
            shown = Lineup(overlay.sequence, parents)
        names, count = Names.of(graph.vertices), graph.vertex_count
        axis = time_axis(graph) if shown is None and tree.elimination.perfect else None
        groups, grouped_by = marks.colors, "color" * (marks.colors is not None)
        if marks.independent_set is not None:
            groups, grouped_by = np.zeros(count, np.int32), "set"
            groups[marks.independent_set] = 1
        widths = None
        if count <= _MOST_MEASURED:
            widths = np.array([text_width(names[v], NAME_PIXELS) + 10 for v in range(count)])
        lineup = lineup_of(tree) if axis is None else path_lineup(tree, axis.starts)
        lay_out = partial(
            lay_out_lanes, tree, lineup, groups, shown=shown, axis=axis, compact=compact
        )
        lanes = lay_out(name_widths=widths)
        columns, rows = len(lanes.cliques), tree.members.take(lanes.cliques)
        held = np.zeros(count) if groups is None else groups
        grouped = np.bincount(rows.owners()[held[rows.values] > 0], minlength=columns)
        counts = fill_within(tree)[lanes.cliques], grouped, *_losses(tree, lanes, marks, grouped)
        amounts = graph.weight_list if weights else None
        weight = None if amounts is None else lambda vertex: format_weight(amounts[vertex])
        room = _natural_width(lanes, axis, widths), int(lanes.tracks.max()), numbered
        chart = cls(tree, names, lanes, axis, weight, grouped_by, *counts, *room)
        if pane is None or axis is not None or shown is not None:
            return chart
        return captioned(chart, overlay, pane, lambda claims: lay_out(claims=claims))

    def reorders(self, other: "LanesChart") -> bool:
        """Whether it has the other's columns and lanes, in another sequence."""
        mine, theirs = self.lanes, other.lanes
        apart = not len(mine.isolated) and not len(theirs.isolated) and self.axis is other.axis
        alike = apart and self.tree is other.tree and np.array_equal(mine.lane_of, theirs.lane_of)
        return alike and not np.array_equal(mine.cliques, theirs.cliques)

    def on_its_way_from(self, other: "LanesChart", share: float) -> Self:
        """With each column between its place in another sequence and its own."""
        lanes = slid(self.tree, other.lanes, self.lanes, share)
        return replace(self, lanes=lanes, losses=None)

    def draw(self, sheet: Sheet, at: Projection, styles: Styles, emphasis: Emphasis) -> None:
        LanesDrawing(self, sheet, at, styles, emphasis).draw()

    def hit(self, at: Projection, x: float, y: float) -> Hit | None:
        lanes, (across, down) = self.lanes, at.shares_at(x, y)
        if not at.area[0] <= x < at.area[2] or y >= at.area[3]:
            return None
        place, slack = across * lanes.width, 2 * lanes.width / at.width
        away = np.maximum(lanes.spans[:, 0] - place, place - lanes.spans[:, 1])
        column = int(away.argmin())
        clique = int(lanes.cliques[column]) if away[column] <= 4 * slack else None
        if y >= at.area[1] and at.width >= 2 * len(lanes.cliques):
            lane = lanes.tops.searchsorted(down * lanes.height, "right") - 1
            lefts, rights = lanes.bar_spans.T
            slack *= self.axis is not None
            there = lanes.bars.vertices[(lefts - slack <= place) & (place < rights + slack)]
            if len(there := there[lanes.lane_of[there] == lane]):
                return Hit(int(there[0]), clique)
        return None if clique is None else Hit(clique=clique)

    def place_of(self, hit: Hit) -> tuple[float, float]:
        lanes, down = self.lanes, 0.0
        if hit.vertex is not None:
            down = (lanes.tops[lanes.lane_of[hit.vertex]] + 0.5) / lanes.height
        return float(lanes.spans[self._column_at(hit)].mean() / lanes.width), float(down)

    def reach_of(self, vertex: int) -> Floats:
        spans = self.lanes.spans[self.lanes.column_of[self.holders[vertex]]] / self.lanes.width
        down = self.place_of(Hit(vertex))[1]
        return np.array([(spans.min(), down), (spans.max(), down)])

    def step(self, hit: Hit | None, right: int, down: int) -> Hit:
        """Sideways from clique to clique, and down through the members of one."""
        lanes = self.lanes
        if hit is None:
            return Hit(clique=int(lanes.cliques[0]))
        clique = int(lanes.cliques[np.clip(self._column_at(hit) + right, 0, len(lanes.sizes) - 1)])
        members = self.tree.members[clique]
        stops = [None, *members[np.argsort(lanes.lane_of[members])].tolist()]
        place = stops.index(hit.vertex) if down and hit.vertex in stops else 0
        return Hit(stops[min(max(place + down, 0), len(stops) - 1)], clique)

    def _column_at(self, hit: Hit) -> int:
        if hit.clique is not None:
            return int(self.lanes.column_of[hit.clique])
        return int(self.lanes.bars.firsts[self.lanes.bars.offsets[hit.vertex or 0]])


def _losses(
    tree: CliqueTree, lanes: Lanes, marks: Marks, colored: Longs
) -> tuple[Flags, Bars | None]:
    """While a coloring is under way, only the columns that have no color left are marked."""
    contested = np.zeros(len(colored), np.bool_)
    if marks.colors is None or marks.independent_set is not None:
        return contested, None
    if not marks.is_answer:
        is_full = colored >= max(marks.colors.max(), marks.color_count)
        return is_full & (lanes.sizes > colored) & tree.elimination.perfect, None
    losing = losers(tree, marks.colors)
    contested[lanes.column_of[losing.owners()]] = True
    return contested, bars_of(losing, lanes.column_of, len(marks.colors))


def _natural_width(lanes: Lanes, axis: TimeAxis | None, name_widths: Floats | None) -> float:
    if axis is None:
        return lanes.width if name_widths is not None else 2 * lanes.width
    lengths = np.maximum(np.diff(lanes.bar_spans).ravel(), 1e-4 * lanes.width / len(lanes.sizes))
    needs = (2 * COLUMN_WIDTH if name_widths is None else name_widths) / lengths
    least = COLUMN_WIDTH * len(lanes.sizes)
    return float(np.clip(np.quantile(needs, 0.97) * lanes.width, least, 20 * least + 400))
