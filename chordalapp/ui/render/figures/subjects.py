"""The figures of a graph. They are made on a worker thread, or with no window at all."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cache

import numpy as np

from chordalapp.core.elimination.elimination import CliqueTree
from chordalapp.core.graph.geometry import EDGE_LENGTH
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.kernels import Floats
from chordalapp.core.stories.marks import Key
from chordalapp.ui.model.workspace import NO_OVERLAY, Overlay
from chordalapp.ui.render.charts.chart import Chart
from chordalapp.ui.render.charts.lanes import LanesChart
from chordalapp.ui.render.charts.matrix import MatrixChart
from chordalapp.ui.render.charts.tree import Folding, TreeChart
from chordalapp.ui.render.clique_graph import clique_graph_scene, place_clique_graph
from chordalapp.ui.render.figures.chart_figure import ChartFigure
from chordalapp.ui.render.figures.figure import AnyFigure, Figure
from chordalapp.ui.render.names import printable
from chordalapp.ui.render.scene import Scene, graph_scene

_MOST_NAMED = 1_000
_ASPECT = 1.6
_LETTERS = 200
# Between the centers of two boxes, one above the other, and between two that stand side by side.
_ROW_DISTANCE, _SIDE_GAP = 50.0, 30.0


@dataclass(frozen=True, eq=False)
class Cliques:
    """The maximal cliques of `graph`, or of a chordal completion of it."""

    graph: Graph
    tree: CliqueTree
    overlay: Overlay = NO_OVERLAY
    folding: Folding = field(default_factory=Folding)

    def tree_figure(self) -> AnyFigure:
        def make(overlay: Overlay) -> Chart:
            shape = self.folding, overlay.tree_parents
            return TreeChart.of(self.graph, self.tree, *shape, colors=overlay.graph.final_colors)

        return self._chart_figure("Clique tree", make)

    def lanes_figure(self) -> AnyFigure:
        def make(overlay: Overlay) -> Chart:
            compact = self.graph.vertex_count > _MOST_NAMED
            return LanesChart.of(self.graph, self.tree, overlay, compact=compact, numbered=False)

        return self._chart_figure("Lanes", make)

    def matrix_figure(self) -> AnyFigure:
        return self._chart_figure("Matrix", lambda _: MatrixChart.of(self.graph, self.tree, True))

    def graph_figure(self) -> Figure:
        """Raises `LimitError` for a large clique graph."""
        placed = place_clique_graph(self.tree)
        # Spelled out before they are measured for their boxes.
        names = [printable(str(name)) for name in self.graph.vertices]
        scene, kinds = clique_graph_scene(self.tree, placed, names, _LETTERS)
        title = self._titled("Clique graph")
        legend = [*kinds.legend, *[Key(title)] * (not self.tree.elimination.perfect)]
        marks = replace(kinds, badges=self.overlay.tree.badges, legend=legend)
        return Figure(title, _spaced(scene, placed.positions), marks)

    def _chart_figure(self, title: str, make: Callable[[Overlay], Chart]) -> AnyFigure:
        if not self.tree.clique_count:
            return Figure(title, graph_scene(self.graph))
        return ChartFigure(self._titled(title), cache(make), self.overlay)

    def _titled(self, title: str) -> str:
        return title + " of a chordal completion" * (not self.tree.elimination.perfect)


def _spaced(scene: Scene, layout: Floats) -> Scene:
    """Boxes at the places of a layout for circles, turned whichever way suits a page better."""
    if scene.half_widths is None or not len(layout):
        return scene
    width = 2 * float(np.median(scene.half_widths)) / EDGE_LENGTH
    stretch = max(1.8, 1.3 * width), max(1.0, 0.55 * width)
    scenes = (
        replace(scene, positions=_pushed_down(places * stretch, scene.half_widths))
        for places in (layout, layout[:, ::-1])
    )
    return min(scenes, key=lambda scene: (np.ptp(scene.bounds, axis=0) / (_ASPECT, 1)).max())


def _pushed_down(places: Floats, half_widths: Floats) -> Floats:
    """From the top, each box moves down until it is clear of those before it."""
    xs, ys = places.T.copy()
    order = np.argsort(ys, kind="stable")
    for done, box in enumerate(order.tolist()):
        above = order[:done]
        near = np.abs(xs[above] - xs[box]) < half_widths[above] + half_widths[box] + _SIDE_GAP
        ys[box] = (ys[above[near]] + _ROW_DISTANCE).max(initial=ys[box])
    return np.column_stack((xs, ys))
