"""A rooted tree in columns, with square edges, in whichever form fills a frame best."""

from bisect import bisect_right
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from chordalapp.core.layout.rooting import measure_subtrees
from chordalapp.core.layout.tidy import tidy_tree
from chordalapp.core.runtime.kernels import Floats, Ints, Longs

# Below these scales, labels get lost: by and by as columns narrow, and at once as rows close up.
_LEAST_SCALES = np.array((0.6, 0.75))
_AMPLE = 1.6
# How much larger a form must come out to be worth its being harder to read.
_WORTH_TWO_SIDES, _WORTH_BANDS = 1.1, 1.35
_BAND_GAP = 10.0
_LOWEST_ROW, _AMPLE_ROW, _TALLEST_ROW = 14.5, 18.0, 24.0
_NARROWEST_INDENT, _TIGHT_INDENT, _WIDEST_INDENT = 9.0, 15.0, 26.0


class Needs(NamedTuple):
    """For each node, the room for its label, for that of the edge above it, and for its row."""

    widths: Floats
    link_widths: Floats
    heights: Floats


@dataclass(frozen=True, eq=False)
class Dendrogram:
    """A node's label runs from its position the way that it `faces`, 1 or -1, to its `ends`.

    Its edge leaves its parent level, runs up or down at x = `elbows`, and comes in level.
    """

    positions: Floats
    faces: Longs
    ends: Floats
    elbows: Floats
    heights: Floats
    # Whether each node has a row of its own, and its edge no room for a label.
    indented: bool = False

    @property
    def bounds(self) -> Floats:
        xs, ys = self.positions.T
        reach = np.concatenate((xs, self.ends, self.elbows))
        top, bottom = (ys - self.heights / 2).min(), (ys + self.heights / 2).max()
        return np.array([[reach.min(), top], [reach.max(), bottom]])


def lay_out_dendrogram(parents: Ints, needs: Needs, frame: tuple[float, float]) -> Dendrogram:
    """To the right of the root, to both sides or, if it is long and thin, winding in bands.

    Node 0 is the root, and the depths must ascend. Takes a few sorts.
    """

    def scale(drawing: Dendrogram) -> float:
        scales = frame / np.ptp(drawing.bounds, axis=0) / _LEAST_SCALES
        return min(float(scales.min()), _AMPLE)

    ys, depths = tidy_tree(parents, needs.heights, 0.0)
    best = _in_columns(parents, needs, depths.astype(np.int64), ys)
    if scale(best) >= _AMPLE or len(parents) < 3:
        return best
    columns, ys = _two_sided(parents, needs.heights, depths)
    both = _in_columns(parents, needs, columns, ys)
    options = [(scale(best), best), (scale(both) / _WORTH_TWO_SIDES, both)]
    width, height = np.ptp(both.bounds, axis=0) * _LEAST_SCALES / frame
    for slack in (0.4, 0.6, 0.85, 1.2):
        if (bands := round(np.sqrt(width / height) / slack)) > 1:
            wound = _wound(both, parents, columns - columns.min(), bands)
            options.append((scale(wound) / _WORTH_BANDS, wound))
    return max(options, key=lambda option: option[0])[1]


def lay_out_indented(
    parents: Ints, widths: Floats, frame: tuple[float, float]
) -> Dendrogram | None:
    """A row for each node, as in a table of contents; if need be, to both sides of the root.

    That leaves the most room for long labels of these `widths`. None if the rows do not fit the
    frame. Node 0 is the root, and the depths must ascend.
    """
    (width, height), count = frame, len(parents)
    depths, rows, _ = measure_subtrees(np.arange(count, dtype=np.int32), parents)
    faces = np.ones(count, np.int64)
    halves_do = (depths * _TIGHT_INDENT + widths)[1:].max(initial=0) <= width / 2
    if count * (_AMPLE_ROW if halves_do else _LOWEST_ROW) > height:
        faces = _sides(parents, np.ones(count), depths)
        for side in (1, -1):
            nodes = np.flatnonzero((faces == side) & (depths > 0))
            rows[nodes[np.argsort(rows[nodes])]] = 1 + np.arange(len(nodes))
    # Half a row apart, two branches of the root do not seem to be joined to each other.
    levels = rows + 0.5 * (faces < 0)
    pitch = min(height / (levels.max() + 1), _TALLEST_ROW)
    share = width / len(np.unique(faces))
    indent = min(_WIDEST_INDENT, 0.4 * share / max(depths.max(), 1))
    if pitch < _LOWEST_ROW or indent < _NARROWEST_INDENT:
        return None
    fitting = ((share - widths[1:]) / depths[1:]).min(initial=indent)
    indent = min(indent, max(fitting, _TIGHT_INDENT))
    reaches = depths * indent + widths
    left, right = (reaches[faces == side].max(initial=0) for side in (-1, 1))
    rooms = np.minimum((left, right), np.maximum(width / 2, width - np.array((right, left))))
    xs, ends = faces * depths * indent, faces * rooms[(faces + 1) // 2]
    places = np.column_stack((xs, levels * pitch))
    return Dendrogram(places, faces, ends, xs[parents.clip(0)], np.full(count, pitch), True)


def _sides(parents: Ints, loads: Floats, depths: Ints) -> Longs:
    """1 or -1 for each node, by its branch of the root, with about the same load on either."""
    count = len(parents)
    branches = np.where(parents > 0, parents, np.arange(count))
    while (branches != (higher := branches[branches])).any():
        branches = higher
    weights, tallest = np.bincount(branches, loads, count), np.zeros(count)
    np.maximum.at(tallest, branches, depths)
    sides, totals = np.ones(count, np.int64), {1: 0.0, -1: 0.0}
    children = np.flatnonzero(parents == 0)
    for child in children[np.lexsort((-tallest[children], -weights[children]))].tolist():
        sides[child] = side = 1 if totals[1] <= totals[-1] else -1
        totals[side] += weights[child]
    chosen: Longs = sides[branches]
    return chosen


def _two_sided(parents: Ints, heights: Floats, depths: Ints) -> tuple[Longs, Floats]:
    """Signed columns and rows, with about as many leaves on either side of the root."""
    leaves = np.bincount(parents[1:], minlength=len(parents)) == 0
    sides, ys = _sides(parents, leaves.astype(np.float64), depths), np.zeros(len(parents))
    for side in (1, -1):
        nodes = np.flatnonzero((sides == side) | (depths == 0))
        above = np.append(-1, nodes.searchsorted(parents[nodes[1:]])).astype(np.int32)
        rows = tidy_tree(above, heights[nodes], 0.0)[0]
        ys[nodes] = rows - rows[0]
    return sides * depths, ys


def _in_columns(parents: Ints, needs: Needs, columns: Longs, ys: Floats) -> Dendrogram:
    """Each column is as wide as its widest label."""
    places = columns - columns.min()
    widths, links = np.zeros((2, places.max() + 1))
    np.maximum.at(widths, places, needs.widths)
    np.maximum.at(links, places[1:], needs.link_widths[1:])
    rights = np.cumsum(widths + links)
    faces = np.where(columns < 0, -1, 1)
    lefts, rights = (rights - widths - links)[places], rights[places]
    elbows = np.where(faces > 0, lefts, rights)
    xs = elbows + faces * links[places]
    ends = np.where(faces > 0, rights, lefts)
    return Dendrogram(np.column_stack((xs, ys)), faces, ends, elbows, needs.heights)


def _wound(straight: Dendrogram, parents: Ints, columns: Longs, bands: int) -> Dendrogram:
    """Cut where only one edge passes. The bands run to the right and to the left by turns."""
    xs, ys = straight.positions.T
    lefts = np.full(columns.max() + 1, np.inf)
    np.minimum.at(lefts, columns, np.minimum(straight.elbows, straight.ends))
    passing = np.bincount(np.maximum(columns[1:], columns[parents[1:]]), minlength=len(lefts))
    cuts = lefts[passing == 1].tolist()
    length = float(straight.bounds[1, 0])
    width = length / bands + 1.5 * length / len(lefts)
    # A band begins at `starts` of the straight drawing, which comes to lie at `origins`.
    starts, origins = [0.0], [0.0]
    while length - starts[-1] > (room := width - origins[-1] if len(starts) % 2 else origins[-1]):
        cut = max(bisect_right(cuts, starts[-1] + room) - 1, bisect_right(cuts, starts[-1]))
        if cut == len(cuts):
            break
        origins.append(origins[-1] + (cuts[cut] - starts[-1]) * (1 if len(starts) % 2 else -1))
        starts.append(cuts[cut])
    band = np.searchsorted(starts[1:], lefts, "right")[columns]
    ways = 1 - 2 * (band % 2)
    tops, bottoms = np.full(len(starts), np.inf), np.full(len(starts), -np.inf)
    np.minimum.at(tops, band, ys - straight.heights / 2)
    np.maximum.at(bottoms, band, ys + straight.heights / 2)
    drops = np.cumsum(bottoms - tops + _BAND_GAP) - bottoms

    def moved(values: Floats) -> Floats:
        result: Floats = np.take(origins, band) + ways * (values - np.take(starts, band))
        return result

    return replace(
        straight,
        positions=np.column_stack((moved(xs), ys + drops[band])),
        faces=straight.faces * ways,
        ends=moved(straight.ends),
        elbows=moved(straight.elbows),
    )
