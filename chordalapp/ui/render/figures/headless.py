"""Making figures where there is no window, and perhaps no display."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache

from PySide6.QtCore import QCoreApplication
from PySide6.QtGui import QGuiApplication

from chordalapp.core.elimination.completion import chordal_completion
from chordalapp.core.graph.graph import Graph
from chordalapp.core.layout.catalog import LAYOUTS
from chordalapp.core.layout.placement import initial_positions
from chordalapp.core.runtime.kernels import Floats
from chordalapp.core.stories.marks import NO_MARKS, Key, Marks
from chordalapp.ui.model.analysis import analyze, hole_marks
from chordalapp.ui.model.workspace import NO_OVERLAY, Overlay
from chordalapp.ui.render.figures.figure import AnyFigure, Figure
from chordalapp.ui.render.figures.subjects import Cliques
from chordalapp.ui.render.fonts import provide_fonts
from chordalapp.ui.render.scene import graph_scene

_OF_CLIQUES: dict[str, Callable[[Cliques], AnyFigure]] = {
    "clique-tree": Cliques.tree_figure,
    "clique-graph": Cliques.graph_figure,
    "lanes": Cliques.lanes_figure,
    "matrix": Cliques.matrix_figure,
}


@cache
def start_without_display() -> QCoreApplication:
    """Qt has no fonts until there is an application. The cache keeps it alive."""
    application = QGuiApplication.instance() or QGuiApplication(
        ["chordalapp", "-platform", "offscreen"]
    )
    provide_fonts()
    return application


def figure_of(graph: Graph, subject: str, k: int | None, layout: str | None) -> AnyFigure:
    """The subjects are "graph", "coloring" and those of `_OF_CLIQUES`, which `k` colors."""
    if subject in _OF_CLIQUES:
        overlay = NO_OVERLAY if k is None else Overlay(_coloring(graph, k))
        tree = chordal_completion(graph).elimination.clique_tree
        return _OF_CLIQUES[subject](Cliques(graph, tree, overlay))
    marks = _coloring(graph, k) if subject == "coloring" else _hole(graph)
    return Figure(subject.capitalize(), graph_scene(graph, _positions(graph, layout)), marks)


def _positions(graph: Graph, key: str | None) -> Floats:
    positions, needs_layout = initial_positions(graph)
    if key is None and not needs_layout:
        return positions
    layout = next((layout for layout in LAYOUTS if layout.key == key), LAYOUTS[0])
    return layout.function(graph.with_positions(positions))


def _hole(graph: Graph) -> Marks:
    analysis = analyze(graph.indexed())
    if analysis.hole is None:
        return NO_MARKS
    hub = None if analysis.hub is None else str(graph.vertices[analysis.hub])
    return hole_marks(analysis.hole, hub)


def _coloring(graph: Graph, k: int | None) -> Marks:
    from chordalapp.ui.model.colorings import find_coloring

    answer = find_coloring(graph.indexed(), k, "improved", None)
    verdict = Key(f"{answer.headline} · {answer.proof}")
    return replace(answer.marks, legend=[*answer.marks.legend, verdict])
