import re
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from PySide6.QtCore import QEvent, QPoint
from PySide6.QtGui import QHelpEvent
from PySide6.QtWidgets import QApplication, QToolTip

from chordalapp.core import Graph, chordal_completion, clique_tree, color
from chordalapp.core.cliques.tallies import losers
from chordalapp.core.stories.selection import describe_selection
from chordalapp.ui.model.digests.cliques import clique_digest, describe_cliques_of
from chordalapp.ui.model.digests.losses import loss_digest
from chordalapp.ui.model.numbering import numbering_of
from chordalapp.ui.widgets.chooser import Chooser

# Names of this length make a list by name too long.
LONG = 10**24


def large_graph():
    """A K5 with awkward names at the end of a path, too large to be read from its drawing."""
    clique = ["<b>a</b>", "b&c", "d", "e", "p0"]
    return Graph([*combinations(clique, 2), *((f"p{at}", f"p{at + 1}") for at in range(24))])


def link_in(view, start):
    points = (QPoint(x, y) for y in range(0, 200, 3) for x in range(10, view.width(), 10))
    return next(at for at in points if view.anchorAt(at).startswith(start)) + QPoint(2, 3)


def numbers_in(text):
    runs = [list(map(int, run.split("–"))) for run in text.removeprefix("#").split(", ")]
    return [number for run in runs for number in range(run[0], run[-1] + 1)]


def named(text):
    return set(map(int, text.split(", ")))


def test_a_large_file_opens_on_its_largest_clique_and_follows_the_selection(user):
    cliques = user.open(large_graph(), "structure").cliques
    assert cliques.isVisible()
    head, first = cliques.toPlainText().split("Clique")[:2]
    assert head.startswith("25 cliques, which can form a path.")
    assert "of 5 vertices: <b>a</b>, b&c, d, e, p0" in first
    user.page.workspace.find(user.index("p7"))
    user.settle()
    assert cliques.toPlainText().startswith("Vertex p7 is in 2 cliques: #")
    user.press("Delete")
    assert "p7" not in cliques.toPlainText()
    user.settle()
    assert cliques.toPlainText().startswith("23 cliques")


def test_a_click_on_a_heading_selects_its_clique(user):
    cliques = user.open(large_graph(), "structure").cliques
    user.click(cliques.viewport(), link_in(cliques, "#"))
    assert len(user.page.workspace.selection.vertices) == 5


def test_the_list_and_the_verdict_bar_lead_to_another_vertex(user):
    cliques = user.open(large_graph(), "structure").cliques
    for name, place in (
        ("p7", (cliques.viewport(), link_in(cliques, "find"))),
        ("p9", (user.page.verdict_bar.find_button,)),
    ):
        user.click(*place)
        field = next(each for each in user.page.findChildren(Chooser) if each.isVisible()).field
        user.qtbot.keyClicks(field, name)
        user.qtbot.keyClick(field, "\r")
        user.settle()
        assert cliques.toPlainText().startswith(f"Vertex {name} is in 2 cliques")
    tip = user.canvas.tip_at(np.array(user.at("p9").toTuple(), float))
    assert numbers_in(tip.split("In 2 cliques: ")[1]) == [10, 11]


def test_the_color_panel_names_the_vertices_left_out_and_where(user):
    panel = user.open(large_graph(), "color", k=3)
    text = panel.losses.toPlainText()
    assert panel.losses.isVisible() and text.startswith("2 left out")
    assert "In #1: d, e (3 colors taken by <b>a</b>, b&c, p0)" in text
    user.page.workspace.find(user.index("e"))
    user.settle()
    assert panel.losses.toPlainText().startswith("e loses in #1")
    assert panel.plot_card.isVisible()
    panel.controls.k_box.setValue(1)
    user.settle()
    assert not panel.plot_card.isVisible()
    panel.tables.setCurrentWidget(panel.by_k)
    assert panel.plot_card.isVisible()


@pytest.mark.parametrize("seed", range(10))
def test_every_line_is_true(seed):
    plain = nx.gnp_random_graph(12, 0.3 + seed / 40, seed)
    graph = Graph(plain)
    tree = chordal_completion(graph).elimination.clique_tree
    order = numbering_of(tree).order.tolist()
    by_number = dict(enumerate((set(tree.cliques[clique]) for clique in order), 1))

    def holding(vertex):
        return [number for number, clique in by_number.items() if vertex in clique]

    def fill_in(clique):
        return [f"{u} – {v}" for u, v in combinations(sorted(clique), 2) if v not in plain[u]]

    assert numbers_in(describe_cliques_of(tree, 3).split(": ")[1]) == holding(3)
    of_one = clique_digest(graph, tree, np.array([3]))
    assert [
        order.index(at) + 1
        for at in sorted({line.clique for line in of_one} - {None}, key=order.index)
    ] == holding(3)
    for lead, names, clique, *_ in of_one + clique_digest(graph, tree, np.arange(0)):
        number = re.search(r"#(\d+)", lead)
        if clique is not None:
            own = by_number[int(number[1])]
            assert named(names) == own == set(tree.cliques[clique])
        elif lead.startswith("Separator"):
            listed = named(names.removeprefix("all but "))
            assert (own - listed if names.startswith("all") else listed) == own & by_number[
                int(number[1])
            ]
        elif lead.startswith("Vertex"):
            assert numbers_in(names) == holding(int(lead.split()[1]))
        elif lead.startswith("Holds"):
            assert int(lead.split()[1]) == len(fill_in(own))
            assert " – " not in names or names.split("; ") == fill_in(own)
        elif lead == "Most fill:":
            said = re.findall(r"#(\d+) \((\d+)", names)
            assert all(len(fill_in(by_number[int(at)])) == int(count) for at, count in said)
            assert int(said[0][1]) == max(len(fill_in(clique)) for clique in by_number.values())
    for members in tree.members.to_lists():
        said = describe_selection(graph, np.array(members), tree)
        assert ("only in the completion" in said) == bool(fill_in(members))


@pytest.mark.parametrize(("size", "at_one_look"), [(14, True), (110, False)])
@pytest.mark.parametrize("seed", range(4))
def test_every_loss_is_listed_and_true(seed, size, at_one_look):
    graph = Graph(nx.relabel_nodes(nx.gnp_random_graph(size, 7 / size, seed), lambda v: LONG + v))
    tree, colors = chordal_completion(graph).elimination.clique_tree, color(graph, 2).color_array
    losing, lost = losers(tree, colors), np.flatnonzero(colors == 0).tolist()
    order = numbering_of(tree).order
    truth = {v: [at for at, own in enumerate(order, 1) if v in losing[own]] for v in lost}
    parts = []
    for lead, names, clique, *_ in loss_digest(graph, tree, colors, np.arange(0)):
        if clique is None:
            parts.append([])
        else:
            parts[-1] += [(name - LONG, numbers_in(lead[3:-1])) for name in named(names)]
    parts = list(filter(None, parts))
    assert len(parts) == 2 - at_one_look and sorted(parts[-1]) == sorted(truth.items())
    assert sorted(vertex for vertex, _ in parts[0]) == lost
    assert all(set(numbers) <= set(truth[vertex]) for vertex, numbers in parts[0])


def test_losses_that_have_little_in_common_are_listed_by_name():
    graph = Graph([pair for at in range(0, 90, 3) for pair in combinations(range(at, at + 3), 2)])
    tree, colors = clique_tree(graph), np.tile([1, 2, 0], 30)
    _, index = loss_digest(graph, tree, colors, np.arange(0))
    number_of = {max(members): at for at, members in enumerate(tree.cliques, 1)}
    entries = [entry.split() for entry in index.names.entries()]
    assert index.columns == 2
    assert entries == [[str(name), f"#{number_of[name]}"] for name in range(2, 90, 3)]
    assert [vertex for _, vertex in index.names.parts if vertex] == list(range(2, 90, 3))


def test_a_name_in_the_list_lights_tells_and_selects_its_vertex(user):
    cliques, workspace = user.open(large_graph(), "structure").cliques, user.page.workspace
    vertex = user.index("b&c")
    point = link_in(cliques, f"vertex:{vertex}")
    user.hover(point, cliques.viewport())
    assert list(workspace.highlight.vertices) == [vertex]
    asking = QHelpEvent(QEvent.Type.ToolTip, point, cliques.mapToGlobal(point))
    QApplication.sendEvent(cliques.viewport(), asking)
    assert "b&amp;c" in QToolTip.text() and "In 1 clique: #1" in QToolTip.text()
    user.click(cliques.viewport(), point)
    assert workspace.selection.vertices.tolist() == [vertex]


def test_the_cliques_of_an_interval_graph_are_a_path_as_in_the_lanes():
    graph = Graph([("hub", leaf) for leaf in range(30)])
    lines = clique_digest(graph, clique_tree(graph), np.arange(0))
    assert lines[0].lead.startswith("30 cliques, which can form a path")
    assert sum(line.lead.startswith("Separator") for line in lines) <= 2
    listed = sorted(line.names for line in lines if line.clique is not None)
    assert listed == sorted(f"{leaf}, hub" for leaf in range(30))


@pytest.mark.parametrize(
    ("colors", "aside"),
    [
        ([1, 0, 2, 1], "(in #1, 1 color taken by a, more in other cliques)"),
        ([1, 0, 1, 2], "(in #1, 1 color taken by a)"),
    ],
)
def test_a_color_that_seems_free_is_accounted_for_only_if_it_is_taken(colors, aside):
    graph = Graph(["ab", "bc", "cd"])
    lines = loss_digest(graph, clique_tree(graph), np.array(colors), np.arange(0))
    assert lines[1][:2] == ("In #1–2:", "b") and lines[1].aside == aside


@pytest.mark.parametrize("shared", [range(25), [f"A rather long name {at}" for at in range(5)]])
def test_a_wordy_clique_like_the_first_is_told_by_its_difference(shared):
    graph = Graph([pair for last in "xy" for pair in combinations([*shared, last], 2)])
    lines = clique_digest(graph, clique_tree(graph), np.arange(0))
    assert lines[-1][:2] == ("#2:", "#1 with y in place of x")
