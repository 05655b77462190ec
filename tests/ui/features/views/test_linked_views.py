import networkx as nx
import numpy as np
import pytest
from PySide6.QtCore import QPoint

from chordalapp.core.graph.graph import Graph
from chordalapp.core.stories.marks import Tone
from chordalapp.ui.render.charts.chart import Hit

GRAPH = "ab ac bc bd cd de df"


def labels(view, nodes=None):
    nodes = range(len(view.scene.positions)) if nodes is None else nodes
    return [view.scene.label(node) for node in nodes]


def cells(table):
    columns = range(table.model().columnCount())
    return [tuple(table.cell(row, column) for column in columns) for row in range(table.row_count)]


@pytest.fixture
def panel(user):
    return user.open(GRAPH, "structure")


@pytest.fixture
def tree(user, panel):
    return user.page.panes.view("tree")


def place(view, hit):
    return QPoint(*(round(coordinate) for coordinate in view.place_of(hit)))


def test_the_tree_explains_its_cliques_and_shows_the_sides_of_a_separator(user, tree):
    assert "b, c, d" in tree.tip_at(tree.place_of(Hit(clique=1)))
    tree.select(Hit(clique=0, link=True))
    assert labels(user.canvas, user.canvas.marks.nodes[Tone.FOCUS]) == ["b", "c"]
    assert labels(user.canvas, user.canvas.marks.nodes[Tone.GOOD]) in (["a"], ["d", "e", "f"])


@pytest.mark.parametrize("key", ["tree", "lanes", "matrix"])
def test_each_view_shows_a_completion_unasked_and_has_keys(user, key):
    user.open(nx.relabel_nodes(nx.petersen_graph(), str))
    user.page.panes.show_view(key)
    user.settle()
    view = user.page.panes.view(key)
    assert view.is_current and "width 4" in view.summary and not view.grab().isNull()
    user.press("Right")
    assert len(user.page.workspace.selection.vertices) and view.accessibleDescription()


def test_a_click_in_the_matrix_toggles_an_edge(user):
    user.open("ab bc")
    user.page.panes.show_view("matrix")
    user.settle()
    matrix = user.page.panes.view("matrix")
    user.click(matrix, place(matrix, Hit(0, other_vertex=2)))
    assert user.edges == ["ab", "ac", "bc"]


def test_the_tables_hold_the_ordering_and_the_sequence(panel):
    assert cells(panel.order)[:3] == [("1", "f", "d"), ("2", "e", "d"), ("3", "d", "c, b")]
    assert cells(panel.sequence)[:2] == [
        ("1", "a, b, c", "∅", "a, b, c"),
        ("2", "b, c, d", "b, c", "d"),
    ]


def test_hovering_a_clique_lights_its_vertices_and_a_vertex_its_subtree(user, tree, panel):
    user.hover(place(tree, Hit(clique=1)), tree)
    assert labels(user.canvas, user.canvas.lit) == ["b", "c", "d"]
    user.hover(user.at("d"))
    assert sorted(tree.emphasis(tree.chart).lit_cliques) == [1, 2, 3]
    assert panel.order.currentIndex().row() == 2
    user.hover(QPoint(2, 2))
    assert not len(tree.emphasis(tree.chart).lit_cliques)


def test_clicking_a_clique_or_a_row_selects_its_vertices(user, tree, panel):
    selection = user.page.workspace.selection
    user.click(tree, place(tree, Hit(clique=2)))
    assert labels(user.canvas, selection.vertices) == ["d", "e"]
    panel.tables.setCurrentWidget(panel.sequence)
    first_row = panel.sequence.visualRect(panel.sequence.model().index(0, 1)).center()
    user.click(panel.sequence.viewport(), first_row)
    assert labels(user.canvas, selection.vertices) == ["a", "b", "c"]


def test_the_table_of_vertices_edits_weights(user, panel):
    table = panel.vertices
    panel.tables.setCurrentWidget(table)
    user.double_click(table.visualRect(table.model().index(1, 1)).center(), table.viewport())
    user.type("2.50\r")
    user.qtbot.waitUntil(lambda: table.cell(1, 1) == "2.5")
    assert user.canvas.scene.note(1) == "2.5"


def test_the_clique_graph_shows_its_kinds_of_edges(user, tree):
    user.trigger("view-clique-graph")
    user.settle()
    tree = user.page.panes.view("clique-graph")
    assert tree.marks.edges[Tone.FOCUS].tolist() == [[0, 1]]
    assert len(tree.marks.dashed_edges[Tone.NOTE]) == 3
    assert sorted(map(tree.scene.edge_label, range(4))) == ["1", "1", "1", "2"]


def test_a_wheel_shows_its_rim_and_explains_its_hub(user):
    panel = user.open(nx.wheel_graph(6), "structure")
    assert user.canvas.marks.nodes[Tone.BAD].tolist() == [1, 2, 3, 4, 5]
    assert "0 is not on the cycle" in panel.reason.text()
    assert panel.sequence.row_count == 3
    assert user.page.workspace.tree.clique_count == 3


def test_an_edge_through_another_vertex_bows_and_can_be_clicked_there(user):
    in_line = np.array([[0.0, 0], [100, 0], [200, 0]])
    user.open(Graph(["ab", "bc", "ac"]).with_positions(in_line))
    scene = user.canvas.scene
    bows = scene.bends(scene.edges)
    assert np.flatnonzero(bows).tolist() == [1]
    assert scene.bends(scene.edges[:, ::-1]).tolist() == (-bows).tolist()
    assert scene.edge_at(np.array([100, bows[1]]), 2) == 1


def test_a_huge_graph_is_drawn_by_a_worker(user):
    user.open(nx.grid_2d_graph(50, 50), "structure")
    user.canvas.grab()
    user.settle()
    image = user.canvas.grab().toImage()
    middle = {image.pixel(x, image.height() // 2) for x in range(image.width())}
    assert len(middle) > 10


def test_a_large_tree_is_stretched_while_it_moves_and_then_drawn_anew(qtbot, tree):
    tree.most_cliques_drawn_in_motion = 1
    still = tree.grab().toImage()
    drawn, draw = [], tree._sheet
    tree._sheet = lambda chart: drawn.append(chart) or draw(chart)
    tree.fit()
    assert tree.grab().toImage().size() == still.size() and not drawn
    qtbot.waitUntil(lambda: bool(drawn))
    assert tree.grab().toImage() == still


def test_find_unfolds_the_leaf_that_holds_the_vertex(user):
    user.open(nx.relabel_nodes(nx.star_graph(60), str))
    tree = user.page.panes.view("tree")
    assert len(tree.chart.outline.cliques) < 60
    user.page.workspace.find(user.index("37"))
    user.settle()
    outline = tree.chart.outline
    assert outline.counts[outline.node_of[tree.current.clique]] == 1
    assert user.index("37") in tree.chart.tree.members[tree.current.clique]
