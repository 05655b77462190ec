"""What a picture is of: nodes at positions, and edges between them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from chordalapp.core.graph.geometry import VERTEX_RADIUS
from chordalapp.core.graph.graph import Graph
from chordalapp.core.graph.weights import format_weight
from chordalapp.core.runtime.kernels import Floats, Ints, Longs
from chordalapp.ui.render.bends import bends, curve
from chordalapp.ui.render.spatial import SpatialIndex, nearest_edge

BOX_HALF_HEIGHT = 13.0
_SMALLEST_RADIUS = 2.0
_FEWEST_CROWDED, _MOST_CROWDED = 25, 1_000


class Caption(NamedTuple):
    """Text centered at a point of the world, such as the name of a layer."""

    x: float
    y: float
    text: str


@dataclass(frozen=True, eq=False)
class Scene:
    """Nodes are circles or, with `half_widths`, boxes. Texts are asked for only when drawn."""

    positions: Floats
    edges: Ints | Longs
    label: Callable[[int], str]
    half_widths: Floats | None = None
    # A faint line under a node, such as its weight.
    note: Callable[[int], str] | None = None
    # Takes the edge's row.
    edge_label: Callable[[int], str] | None = None
    captions: Sequence[Caption] = ()
    # For a figure, which cannot be zoomed: no text is cut short.
    whole_text: bool = False

    @cached_property
    def index(self) -> SpatialIndex:
        return SpatialIndex(self.positions)

    @cached_property
    def bounds(self) -> Floats:
        """The top left and bottom right corners of all nodes and captions."""
        if not len(self.positions):
            return np.zeros((2, 2))
        boxes = self.half_widths is not None
        wide = VERTEX_RADIUS if self.half_widths is None else self.half_widths
        high = BOX_HALF_HEIGHT if boxes else VERTEX_RADIUS
        xs, ys = self.positions.T
        corners = [((xs - wide).min(), ys.min() - high), ((xs + wide).max(), ys.max() + high)]
        for x, y, text in self.captions:
            corners += [(x - 4 * len(text), y - 10), (x + 4 * len(text), y + 10)]
        return np.array([np.min(corners, axis=0), np.max(corners, axis=0)])

    @cached_property
    def _spacing(self) -> float:
        """How close the closer vertices stand; infinite where it is not worth finding."""
        if not _FEWEST_CROWDED <= len(self.positions) <= _MOST_CROWDED:
            return np.inf
        points = self.positions @ (1, 1j)
        distances = np.abs(points[:: 1 + len(points) // 100, None] - points)
        return float(np.quantile(np.partition(distances, 1)[:, 1], 0.1))

    def radius_at(self, scale: float) -> float:
        """A vertex's radius in pixels, small enough that close vertices do not run together."""
        apart = max(self._spacing * scale / 2 - 0.5, VERTEX_RADIUS * scale, _SMALLEST_RADIUS)
        return min(screen_radius(scale), apart)

    def nodes_within(self, box: Floats) -> Longs:
        """A fitted view, as of a settling layout, needs no index."""
        if (box[0] <= self.bounds[0]).all() and (self.bounds[1] <= box[1]).all():
            return np.arange(len(self.positions))
        return self.index.within(box)

    def bends(self, pairs: Ints | Longs) -> Floats:
        """How far each of these edges bows to its right. Those between boxes stay straight."""
        return bends(self.positions, pairs) if self.half_widths is None else np.zeros(len(pairs))

    def edge_at(self, point: Floats, reach: float) -> int | None:
        """The row of an edge within reach of a point of the world."""
        edges, bows = self.edges, self.bends(self.edges)
        for row in np.flatnonzero(bows).tolist():
            points = curve(self.positions[edges[row]], bows[row])
            segments = np.arange(len(points) - 1)[:, None] + np.array((0, 1))
            if nearest_edge(points, segments, point, reach) is not None:
                return int(row)
        if not bows.any():
            return nearest_edge(self.positions, edges, point, reach)
        straight = np.flatnonzero(bows == 0)
        nearest = nearest_edge(self.positions, edges[straight], point, reach)
        return None if nearest is None else int(straight[nearest])

    def node_at(self, point: Floats, scale: float, slack: float = 0.0) -> int | None:
        """The node under a point of the world, or within `slack` pixels of it."""
        if self.half_widths is not None:
            away = np.abs(self.positions - point) - slack / scale
            hits = np.flatnonzero(
                (away[:, 0] <= self.half_widths) & (away[:, 1] <= BOX_HALF_HEIGHT)
            )
            return int(hits[-1]) if len(hits) else None
        reach = (self.radius_at(scale) + slack) / scale
        near = self.index.within(np.array([point - reach, point + reach]))[::-1]
        distances = np.hypot(*(self.positions[near] - point).T)
        return int(near[distances.argmin()]) if distances.min(initial=np.inf) <= reach else None


def screen_radius(scale: float) -> float:
    """A vertex's radius in pixels. It shrinks more slowly than the picture, to stay readable."""
    shrunk = VERTEX_RADIUS * max(scale, min(scale**0.6, 1.5 * scale))
    return max(float(shrunk), _SMALLEST_RADIUS)


def graph_scene(
    graph: Graph,
    positions: Floats | None = None,
    *,
    show_weights: bool = True,
    captions: Sequence[Caption] = (),
) -> Scene:
    """A graph at its own positions, or at others."""
    positions = graph.positions if positions is None else positions
    names, weights = graph.vertices, graph.weight_list if show_weights else None
    return Scene(
        np.empty((0, 2)) if positions is None else positions,
        graph.edge_array,
        lambda vertex: str(names[vertex]),
        note=None if weights is None else lambda vertex: format_weight(weights[vertex]),
        captions=captions,
    )
