"""The child of `WarmUp`: it does what the window does with a large file, the commonest first."""

import os
import sys
import threading
from contextlib import suppress

import numpy as np

from chordalapp.core.cliques.tallies import fill_within, losers
from chordalapp.core.coloring.solver import color
from chordalapp.core.elimination.completion.rehearsal import ladder_of_rings, rehearse_search
from chordalapp.core.families.sets.independent import independent_sets, maximum_independent_sets
from chordalapp.core.families.weighted.heaviest import max_weight_independent_set
from chordalapp.core.formats.reading import read_text
from chordalapp.core.graph.graph import Graph
from chordalapp.core.layout.force import force_layout
from chordalapp.core.stories.marks import NO_MARKS
from chordalapp.ui.model.analysis import analyze, find_fill
from chordalapp.ui.model.session import prepare
from chordalapp.ui.model.workspace import NO_OVERLAY
from chordalapp.ui.render.camera import Camera
from chordalapp.ui.render.figures.headless import start_without_display
from chordalapp.ui.render.figures.subjects import Cliques
from chordalapp.ui.render.raster import rasterize
from chordalapp.ui.render.style import resolve_style
from chordalapp.ui.render.theme import LIGHT

_VERTICES = 70_000


def rehearse() -> None:
    start_without_display()
    # A ternary tree in which each vertex also sees its grandparent is chordal.
    lines = (f"v{v} v{v // 3}\nv{v} v{v // 9}\n" for v in range(3, _VERTICES))
    graph = read_text("v1 v0\nv2 v0\n" + "".join(lines))
    prepare(graph)
    tree = analyze(graph.indexed()).tree
    assert tree is not None
    _ = independent_sets(graph).count, maximum_independent_sets(graph).count
    style = resolve_style(graph.vertex_count, graph.edge_array, NO_MARKS, LIGHT)
    rasterize(np.zeros((graph.vertex_count, 2)), style, style.layers, Camera(200, 200), 1.0)
    cliques = Cliques(graph, tree, NO_OVERLAY)
    _ = cliques.tree_figure().notes
    force_layout(graph)
    fill_within(find_fill(ladder_of_rings(40, 30)).tree)
    _ = cliques.lanes_figure().notes, cliques.matrix_figure().notes
    losers(tree, color(graph, 2).color_array)
    mesh: Graph = ladder_of_rings(8, 18)
    _ = independent_sets(ladder_of_rings(20, 18)).count, max_weight_independent_set(mesh)
    rehearse_search()


def _end_with_the_parent() -> None:
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)


if __name__ == "__main__":
    with suppress(AttributeError):
        os.nice(10)
    threading.Thread(target=_end_with_the_parent, daemon=True).start()
    rehearse()
    os._exit(0)
