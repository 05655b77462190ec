"""What the views say before anybody zooms."""

from itertools import combinations, pairwise

import networkx as nx
import numpy as np
import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QApplication

from chordalapp.core.cliques.tallies import losers
from chordalapp.core.stories.marks import Tone
from chordalapp.ui.render.charts.chart import Hit
from chordalapp.ui.render.pens import text_width
from chordalapp.ui.render.sheet import ROUND, Boxes, Text


def network(size):
    return nx.relabel_nodes(nx.barabasi_albert_graph(size, 2, seed=3), "Factor{}".format)


def texts(view):
    return [shape for shape in view._sheet(view.chart).shapes if isinstance(shape, Text)]


def laid_out(user, key):
    """The view, once it has followed its pane's size."""
    view = user.page.panes.view(key)
    QApplication.processEvents()
    user.qtbot.waitUntil(lambda: not view.settling.isActive() and view.is_current)
    return view


def test_a_tree_with_long_names_spells_out_every_clique_in_a_row(user):
    user.open(network(26))
    user.page.panes.show_only("tree")
    view = user.page.panes.view("tree")
    user.qtbot.waitUntil(lambda: view.is_current and view.chart.drawing.heights[0] > 20)
    chart, written = view.chart, texts(view)
    assert chart.drawing.indented
    for clique, members in enumerate(chart.tree.members.to_lists()):
        y = view.place_of(Hit(clique=clique))[1]
        words = (
            " ".join(text.text for text in written if abs(text.y - y) < 1).replace(",", "").split()
        )
        assert chart.numbering.label(clique) in words
        assert {word for word in words if word[0] == "F"} == {chart.names[v] for v in members}


def test_crowded_lanes_name_every_vertex_and_count_from_the_left(user):
    panel = user.open(graph := network(60), "structure")
    user.page.panes.show_only("lanes")
    view = laid_out(user, "lanes")
    assert set(graph) <= {text.text for text in texts(view)}
    chart, seen = view.chart, set()
    for column, clique in enumerate(chart.lanes.cliques.tolist()):
        assert view.explain(Hit(clique=clique)).startswith(f"Clique #{column + 1},")
        members = {chart.names[vertex] for vertex in chart.tree.members[clique].tolist()}
        cells = [set(panel.sequence.cell(column, at).split(", ")) - {"∅"} for at in (1, 2, 3)]
        assert len(members) > 5 or cells == [members, members & seen, members - seen]
        seen |= members


def captions_in(view):
    """Each name with the text that follows it at once, if any."""
    written, found = texts(view), {}
    starts = {text: text.x - text_width(text.text, text.pixels) / 2 for text in written}
    for name in written:
        end = 2 * name.x - starts[name]
        after = [text.text for text in written if text.y == name.y and 0 < starts[text] - end < 4]
        found[name.text] = "".join(after)
    return found


@pytest.mark.parametrize(("height", "raised"), [(900, True), (430, False)])
def test_crowded_lanes_give_each_name_its_cliques_or_its_losses(user, height, raised):
    user.open(network(60), "structure")
    user.page.panes.show_only("lanes")
    user.window.resize(1280, height)
    view = laid_out(user, "lanes")
    chart, found = view.chart, captions_in(view)
    assert chart.captions.raised == raised
    for vertex in range(60):
        held = [at for at, members in enumerate(chart.tree.cliques) if vertex in members]
        assert found[chart.names[vertex]] == chart.numbering.listed(np.array(held))
    user.page.panels.open("color", {"k": 2})
    user.settle()
    found, losing = captions_in(view), losers(chart.tree, user.page.workspace.shown.graph.colors)
    assert len(losing.values)
    for vertex in set(losing.values.tolist()):
        numbers = chart.numbering.listed(losing.owners()[losing.values == vertex])
        assert found[chart.names[vertex]] == f"loses in {numbers}"


def test_lanes_too_crowded_for_every_caption_keep_those_of_the_long_bars(user):
    user.open(nx.relabel_nodes(nx.wheel_graph(230), "Factor{}".format), "structure")
    user.page.panes.show_only("lanes")
    view = laid_out(user, "lanes")
    assert captions_in(view)["Factor0"] == "#1–227" and view.chart.captions.vertices.sum() < 20


def test_a_name_in_a_crowded_tree_has_its_cliques(user):
    user.open(network(200))
    view = laid_out(user, "tree")
    chart, written = view.chart, texts(view)
    said = {
        name.text: text.text
        for name, text in pairwise(written)
        if name.text.startswith("Factor") and text.text.startswith("#") and text.y == name.y
    }
    assert len(said) > 3 and not chart.drawing.indented
    for name, numbers in said.items():
        assert numbers == chart.numbering.listed(chart.holders[user.index(name)])


def dots_in(view):
    shapes = view._sheet(view.chart).shapes
    return np.concatenate([s[0] for s in shapes if isinstance(s, Boxes) and s.rounding == ROUND])


def test_no_name_in_a_crowded_tree_lies_on_a_dot(user):
    user.open(network(200))
    view = laid_out(user, "tree")
    xs, ys = dots_in(view).reshape(-1, 2, 2).mean(axis=1).T
    names = [text for text in texts(view) if text.text.startswith("Factor")]
    assert names
    for x, y, text, pixels, *_ in names:
        assert not ((abs(xs - x) < text_width(text, pixels) / 2) & (abs(ys - y) < pixels / 2)).any()


@pytest.mark.parametrize("size", [30, 70, 110])
def test_the_dots_above_the_lanes_leave_their_edges_in_sight(user, size):
    user.open(nx.compose(nx.complete_graph(6), nx.power(nx.path_graph(size), 2)), "structure")
    user.page.panes.show_only("lanes")
    dots = dots_in(laid_out(user, "lanes"))
    assert len(dots) == size - 5
    small = dots[np.argsort(dots[:, 2] - dots[:, 0])[:-1]]
    assert all(max(a[0] - b[2], b[0] - a[2]) > 2 for a, b in combinations(small, 2))


def test_a_mesh_has_its_tree_above_the_matrix(user):
    user.open(nx.convert_node_labels_to_integers(nx.grid_2d_graph(15, 15)))
    view = user.page.panes.view("matrix")
    chart, at = view.chart, view.projection(view.chart)
    assert view.isVisible() and "Clique tree" in {text.text for text in texts(view)}
    clique = int(chart.sizes.argmax())
    xs, ys = chart.above.places(np.array([clique]), at, chart.tree_bottom(at))
    point = np.array([xs[0], ys[0]])
    assert view.hit_at(point) == Hit(clique=clique)
    user.click(view, QPoint(*point.round().astype(int).tolist()))
    assert len(user.page.workspace.selection.vertices) > 3


@pytest.mark.parametrize("key", ["tree", "lanes", "matrix"])
def test_every_view_marks_the_cliques_in_which_a_vertex_loses(user, key):
    graph = nx.compose(nx.complete_graph(4), nx.cycle_graph(range(3, 70)))
    user.open(graph, "color", k=3)
    user.page.panes.show_only(key)
    user.settle()
    view = user.page.panes.view(key)
    chart = view.chart
    marked = {
        "tree": lambda: chart.outline.cliques[chart.burdens > 0],
        "lanes": lambda: chart.lanes.cliques[chart.contested],
        "matrix": lambda: chart.above.contested,
    }[key]()
    assert [chart.tree.members[clique].tolist() for clique in marked] == [[0, 1, 2, 3]]
    assert Tone.BAD in [key.sample for key in view.marks.legend] and not view.grab().isNull()


@pytest.mark.parametrize(("size", "drawn"), [(10, 0), (20, 17), (30, 27)])
def test_a_sparse_file_shows_its_fill_beside_its_hole(user, size, drawn):
    user.open(nx.cycle_graph(size), "structure")
    marks = user.canvas.marks
    assert (
        len(marks.dashed_edges.get(Tone.NOTE, ())) == drawn and len(marks.nodes[Tone.BAD]) == size
    )


def test_a_click_on_a_name_beyond_its_bar_selects_that_vertex(user):
    user.open(network(60), "structure")
    user.page.panes.show_only("lanes")
    view = laid_out(user, "lanes")
    (_, top, right, bottom), vertex = max(view._sheet(view.chart).overhangs)
    user.click(view, QPoint(int(right) - 3, int(top + bottom) // 2))
    assert user.page.workspace.selection.vertices.tolist() == [vertex]
    user.settle()
    assert view.chart.numbering.listed(view.chart.holders[vertex]) in user.page.hint


def test_a_selection_takes_no_caption_away_and_the_arrows_go_on_from_the_click(user):
    user.open(network(60), "structure")
    user.page.panes.show_only("lanes")
    user.window.resize(1280, 430)
    view = laid_out(user, "lanes")
    before, lanes = captions_in(view), view.chart.lanes
    (_, top, right, bottom), _ = sorted(view._sheet(view.chart).overhangs)[30]
    user.click(view, QPoint(int(right) - 3, int(top + bottom) // 2))
    assert len(user.page.workspace.selection.vertices) == 1
    assert all(captions_in(view)[name] == before[name] for name in network(60))
    place = view.projection(view.chart).shares_at(int(right) - 3, top)[0] * lanes.width
    user.press("Right")
    assert lanes.column_of[view.current.clique] == lanes.spans[:, 1].searchsorted(place) + 1


def test_the_long_part_of_an_edge_leads_to_its_separator(user):
    user.open(network(26))
    view = user.page.panes.view("tree")
    at, shares = view.projection(view.chart), view.chart.shares
    node = np.abs(shares[:, 1] - shares[:, 5]).argmax()
    y = at.y(shares[node, 1]) + 12 * np.sign(shares[node, 5] - shares[node, 1])
    hit = view.hit_at(np.array((at.x(shares[node, 2]), y)))
    assert hit == Hit(clique=view.chart.outline.cliques[node], link=True)
