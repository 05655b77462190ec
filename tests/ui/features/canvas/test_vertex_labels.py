import networkx as nx
import numpy as np
import pytest

from chordalapp.core.graph.geometry import VERTEX_RADIUS
from chordalapp.core.stories.marks import Marks, Tone
from chordalapp.ui.model.analysis import cycle_edges
from chordalapp.ui.model.colorings import coloring_marks
from chordalapp.ui.render.camera import Camera
from chordalapp.ui.render.scene import Scene
from chordalapp.ui.render.style import resolve_style
from chordalapp.ui.render.theme import LIGHT
from chordalapp.ui.render.vertex_labels import Role, VertexLabels


def labels_of(positions, marks, radius, name="A long name {}"):
    edges, nodes = np.empty((0, 2), np.int32), np.arange(len(positions))
    scene, camera = Scene(positions, edges, name.format), Camera(800, 600)
    style = resolve_style(len(nodes), edges, marks, LIGHT)
    shapes = np.column_stack((camera.to_screen(positions), np.full((len(nodes), 2), radius)))
    return VertexLabels(scene, style, camera, nodes, shapes).labels, shapes


@pytest.mark.parametrize("marked", [False, True])
def test_a_name_keeps_off_a_marked_edge(qapp, marked):
    positions = np.array([(0, 0), (-200, 25), (200, 25)], float)
    marks = Marks(edges={Tone.BAD: np.array([(1, 2)])} if marked else {})
    labels, shapes = labels_of(positions, marks, VERTEX_RADIUS)
    name = next(label for label in labels if label.node == 0)
    assert (abs(name.y - shapes[1, 1]) > name.pixels) == marked


@pytest.mark.parametrize(("length", "called_out"), [(5, True), (18, False)])
def test_only_a_short_hole_has_lines_to_its_names(qapp, length, called_out):
    positions, hole = 7.0 * np.array(list(nx.grid_2d_graph(13, 13))), 60 + np.arange(length)
    marks = Marks({Tone.BAD: hole}, {Tone.BAD: cycle_edges(hole)})
    labels, _ = labels_of(positions, marks, 3)
    assert any(label.role is Role.CALLOUT for label in labels) == called_out


@pytest.mark.parametrize(
    ("side", "colors", "radius", "badged"),
    [(7, 3, 9, False), (7, 30, 9, True), (7, 3, 15, True), (3, 3, 9, True)],
)
def test_color_numbers_give_way_in_a_crowd_if_the_hues_differ(qapp, side, colors, radius, badged):
    positions = 40.0 * np.array(list(nx.grid_2d_graph(side, side)))
    marks = coloring_marks(np.arange(side**2, dtype=np.int32) % colors + 1)
    labels, _ = labels_of(positions, marks, radius, "{}")
    assert any(label.role is Role.BADGE for label in labels) == badged


@pytest.mark.parametrize(("uncolored", "named"), [(15, True), (20, True), (21, False)])
def test_a_few_uncolored_vertices_in_a_crowd_have_lines_to_their_names(qapp, uncolored, named):
    positions, colors = 7.0 * np.array(list(nx.grid_2d_graph(20, 20))), np.ones(400, np.int32)
    colors[100 + 9 * np.arange(uncolored)] = 0
    labels, _ = labels_of(positions, coloring_marks(colors), 3, "{}")
    assert any(label.role is Role.CALLOUT for label in labels) == named
