"""Cliques as columns in a perfect sequence, and each vertex as bars across those that hold it.

Chiu, Depian, Eppstein, Goodrich and Nöllenburg, "Visualizing Treewidth", 2025.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from chordalapp.core.arrays.ragged import Ragged, offsets_of
from chordalapp.core.elimination.elimination import CliqueTree
from chordalapp.core.graph.time_axis import TimeAxis
from chordalapp.core.layout.lineup import Lineup
from chordalapp.core.layout.tracks import tracks_of
from chordalapp.core.runtime.kernels import Flags, Floats, Ints, Longs, filled, kernel
from chordalapp.core.runtime.progress import checkpoint

COLUMN_WIDTH = 22.0
THIN_LANE = 0.14

_BAND_GAP = 0.5
_MOST_FULL_LANES = 40
_NEARLY_ALL = 0.85
_FEWEST_SQUEEZED = 4
_LONGEST_WIDENED = 12


class Band(NamedTuple):
    """The lanes from `first` up to `end`, which hold one group. Group 0 is all the others."""

    group: int
    first: int
    end: int
    thin: bool


class Bars(NamedTuple):
    """Sorted by vertex, then from left to right. Those of v start at `offsets[v]`."""

    vertices: Ints
    firsts: Ints
    lasts: Ints
    offsets: Longs

    def spans(self, column_spans: Floats) -> Floats:
        """From each one's first column to its last."""
        return np.column_stack((column_spans[self.firsts, 0], column_spans[self.lasts, 1]))

    def columns_of(self, vertex: int) -> Longs:
        """It has a bar at least."""
        own = range(self.offsets[vertex], self.offsets[vertex + 1])
        return np.concatenate([np.arange(self.firsts[bar], self.lasts[bar] + 1) for bar in own])


@dataclass(frozen=True, eq=False)
class Lanes:
    """`cliques`, `above` (the parent's column, or -1), `tracks`, `sizes` and `spans` go by column.

    The `isolated` vertices share the last column. A span is a left and a right end, from 0 up to
    `width`, and `tops` are in lane heights.
    """

    cliques: Ints
    column_of: Ints
    above: Ints
    tracks: Ints
    sizes: Longs
    spans: Floats
    width: float
    bars: Bars
    bar_spans: Floats
    lane_of: Ints
    tops: Floats
    heights: Floats
    bands: list[Band]
    isolated: Ints
    # The bars after which a vertex comes back with nothing between them in its lane.
    threads: Longs

    @property
    def extents(self) -> Floats:
        """For each vertex, the span from its first bar to its last."""
        offsets = self.bars.offsets
        return np.column_stack(
            (self.bar_spans[offsets[:-1], 0], self.bar_spans[offsets[1:] - 1, 1])
        )

    @property
    def height(self) -> float:
        return float(self.tops[-1] + self.heights[-1])


def lay_out_lanes(
    tree: CliqueTree,
    lineup: Lineup,
    groups: Ints | Longs | None = None,
    *,
    shown: Lineup | None = None,
    axis: TimeAxis | None = None,
    name_widths: Floats | None = None,
    claims: Floats | None = None,
    compact: bool = False,
) -> Lanes:
    """Each vertex keeps one lane, and each group from 1 on has lanes of its own, at the top.

    The lanes are those that suit `lineup`, even if the columns are `shown` in another order.
    Columns widen for the `name_widths`, unless they stand on an `axis`. With `compact`, isolated
    vertices and those in nearly every clique take little room. `claims` has a span for each
    vertex, around its bars, that no other in its lane may enter; or NaN, for all of a group.
    O(n · lanes) and a few sorts.

    >>> from chordalapp.core import Graph, clique_tree
    >>> from chordalapp.core.layout.lineup import preorder_lineup
    >>> tree = clique_tree(Graph(["ab", "bc", "ac", "cd"]))
    >>> lanes = lay_out_lanes(tree, preorder_lineup(tree))
    >>> sorted(lanes.sizes.tolist()), len(lanes.tops), len(lanes.bars.vertices)
    ([2, 3], 3, 4)
    """
    sizes, count = tree.clique_sizes(), len(tree.elimination.by_rank)
    groups = np.zeros(count, np.int32) if groups is None else groups
    lane_of, bands = _assign(tree, lineup, groups, compact, claims)
    order, parents = shown or lineup
    alone = (sizes[order] == 1) & (compact and axis is None and shown is None)
    alone &= alone.sum() >= _FEWEST_SQUEEZED
    isolated = tree.members.take(order[alone]).values
    cliques = np.concatenate((order[~alone], order[alone][:1]))
    column_of = np.full(len(order), len(cliques) - 1, np.int32)
    column_of[cliques] = np.arange(len(cliques))
    above = np.where(parents[cliques] < 0, -1, column_of[parents[cliques]]).astype(np.int32)
    bars = bars_of(tree.members, column_of, count)
    if axis is None:
        widths = _column_widths(bars, len(cliques), name_widths)
        widths[-1] = 3 * COLUMN_WIDTH if len(isolated) else widths[-1]
        spans = np.column_stack((widths.cumsum() - widths, widths.cumsum()))
        bar_spans = bars.spans(spans)
    else:
        bar_spans = np.column_stack((axis.starts, axis.ends)) - axis.starts.min()
        rows = tree.members.take(cliques)
        lefts = np.maximum.reduceat(bar_spans[rows.values, 0], rows.offsets[:-1])
        rights = np.minimum.reduceat(bar_spans[rows.values, 1], rows.offsets[:-1])
        spans = np.column_stack((lefts, rights))
    width = float(bar_spans.max()) or 1.0
    across = spans, width, bars, bar_spans
    down = lane_of, *_stack(bands), bands
    along = np.lexsort((bars.firsts, lane_of[bars.vertices]))
    threads = along[:-1][np.diff(bars.vertices[along]) == 0]
    by_column = cliques, column_of, above, tracks_of(above), sizes[cliques]
    return Lanes(*by_column, *across, *down, isolated, threads)


def slid(tree: CliqueTree, before: Lanes, after: Lanes, share: float) -> Lanes:
    """With each column on its way between two sequences, and the bars cut up between columns."""
    starts = before.spans[before.column_of[after.cliques]] * after.width / before.width
    spans = starts + (after.spans - starts) * share
    by_vertex = np.argsort(tree.members.values, kind="stable")
    vertices = tree.members.values[by_vertex]
    columns = after.column_of[tree.members.owners()[by_vertex]]
    bars = Bars(vertices, columns, columns, offsets_of(np.bincount(vertices)))
    return replace(
        after, spans=spans, bars=bars, bar_spans=spans[columns], threads=after.threads[:0]
    )


def _assign(
    tree: CliqueTree, lineup: Lineup, groups: Ints | Longs, compact: bool, claims: Floats | None
) -> tuple[Ints, list[Band]]:
    rows, count = tree.members.take(lineup.order), len(groups)
    held = np.bincount(rows.values, minlength=count)
    thin: Flags = (groups == 0) & (held >= _NEARLY_ALL * np.count_nonzero(rows.sizes() > 1))
    crowded = tree.clique_number > _MOST_FULL_LANES and tree.clique_count >= _FEWEST_SQUEEZED
    thin &= compact and crowded and thin.sum() >= _FEWEST_SQUEEZED
    last_group = int(groups.max())
    band_of = np.where(groups > 0, groups - 1, last_group + ~thin)
    starts = offsets_of(np.bincount(band_of, minlength=last_group + 2))
    # Outside the groups, a vertex keeps its lane past the branches that lack it.
    kept_until = np.zeros(count, np.int32)
    np.maximum.at(kept_until, rows.values, rows.owners())
    kept_until[groups > 0] = 0
    checkpoint()
    work = len(rows.values) + count * tree.clique_number
    slots = _first_free.for_work(work)(rows.offsets, rows.values, starts[band_of], kept_until)
    if claims is not None:
        _fit_claims(slots, starts[band_of], claims)
    cover = np.bincount(slots, held, count)
    used = np.flatnonzero(cover)
    bands = starts.searchsorted(used, "right") - 1
    lane_of = np.zeros(count, np.int32)
    lane_of[used[np.lexsort((-cover[used], bands))]] = np.arange(len(used))
    ends = offsets_of(np.bincount(bands, minlength=last_group + 2)).tolist()
    return lane_of[slots], [
        Band((band + 1) * (band < last_group), ends[band], ends[band + 1], band == last_group)
        for band in np.unique(bands).tolist()
    ]


@kernel
def _first_free(offsets: Longs, members: Ints, starts: Longs, kept_until: Ints) -> Ints:
    """Clique by clique, each new vertex takes the first slot from its start that is free."""
    slots: Ints = filled(len(starts), -1, np.int32)
    busy_until = filled(len(starts), -1, np.int32)
    for column in range(len(offsets) - 1):
        for place in range(offsets[column], offsets[column + 1]):
            slot = slots[members[place]]
            if slot >= 0 and busy_until[slot] < column:
                busy_until[slot] = column
        for place in range(offsets[column], offsets[column + 1]):
            vertex = members[place]
            if slots[vertex] < 0:
                free = starts[vertex]
                while busy_until[free] >= column:
                    free += 1
                slots[vertex], busy_until[free] = free, max(column, kept_until[vertex])
    return slots


def _fit_claims(slots: Ints, starts: Longs, claims: Floats) -> None:
    """From the left, each takes the first slot from its start that is free. That needs fewest."""
    free_from = np.full(len(slots), -np.inf)
    claiming = np.flatnonzero(~np.isnan(claims[:, 0]))
    for vertex in claiming[np.lexsort((-claims[claiming, 1], claims[claiming, 0]))].tolist():
        slots[vertex] = starts[vertex] + (free_from[starts[vertex] :] <= claims[vertex, 0]).argmax()
        free_from[slots[vertex]] = claims[vertex, 1]


def bars_of(members: Ragged, column_of: Ints, count: int) -> Bars:
    """The runs of columns in which each of `count` vertices is among a clique's `members`."""
    cells = np.sort(members.values.astype(np.int64) << 32 | column_of[members.owners()])
    firsts = cells[np.diff(cells, prepend=-2) != 1]
    lasts = cells[np.diff(cells, append=-1) != 1]
    vertices = (firsts >> 32).astype(np.int32)
    offsets = offsets_of(np.bincount(vertices, minlength=count))
    return Bars(vertices, firsts.astype(np.int32), lasts.astype(np.int32), offsets)


def _column_widths(bars: Bars, columns: int, name_widths: Floats | None) -> Floats:
    """So that each vertex's name fits in its longest bar. The shortest bars are served first."""
    widths = np.full(columns, COLUMN_WIDTH)
    if name_widths is None:
        return widths
    lengths = bars.lasts - bars.firsts + 1
    longest = np.lexsort((-lengths, bars.vertices))[bars.offsets[:-1]]
    classes = np.minimum(lengths[longest], _LONGEST_WIDENED)
    for length in np.unique(classes).tolist():
        vertices = np.flatnonzero(classes == length)
        covered = bars.firsts[longest[vertices], None] + np.arange(length)
        lacking = (name_widths[vertices] - widths[covered].sum(axis=1)) / length
        extra = np.zeros(columns)
        np.maximum.at(extra, covered, lacking[:, None])
        widths += extra
    return widths


def _stack(bands: list[Band]) -> tuple[Floats, Floats]:
    """Each lane's top and height. A gap parts the groups from the other vertices."""
    heights, gaps = np.ones(bands[-1].end), np.zeros(bands[-1].end)
    for before, band in zip([bands[0], *bands], bands, strict=False):
        if band.thin:
            lanes = band.end - band.first
            heights[band.first : band.end] = max(THIN_LANE, 2 / lanes)
        gaps[band.first] = _BAND_GAP * (before.group > 0 and band.group == 0)
    return (heights + gaps).cumsum() - heights, heights
