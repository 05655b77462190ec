import networkx as nx
import numpy as np
import pytest
from PySide6.QtCore import QPoint, QRect

from chordalapp.core import eliminate
from chordalapp.core.graph.graph import as_graph
from chordalapp.ui.model import settings
from chordalapp.ui.shell.arrangements import Arrangement, arrangement_for, kind_of


def shown(user):
    return [pane.key for pane in user.page.panes.shown if pane.isVisible()]


def click_tab(user, pane, key):
    pane = user.page.panes.shown[pane]
    user.click(pane.tabs, pane.tabs.tabRect(pane.keys.index(key)).center())


@pytest.mark.parametrize(
    ("graph", "kind"),
    [
        (nx.complete_graph(12), "drawing"),
        (nx.path_graph(300), "sparse"),
        (nx.karate_club_graph(), "sparse"),
        (nx.barabasi_albert_graph(300, 1, seed=1), "sparse"),
        (nx.barabasi_albert_graph(60, 2, seed=1), "dense"),
        (nx.power(nx.path_graph(500), 5), "dense"),
        (nx.power(nx.path_graph(80), 30), "wide"),
        (nx.gnp_random_graph(100, 0.6, seed=1), "sparse"),
        (nx.grid_2d_graph(20, 20), "mesh"),
    ],
)
def test_graphs_are_told_apart_by_what_shows_them_best(graph, kind):
    graph = as_graph(graph)
    assert kind_of(graph, eliminate(graph, "min-fill").clique_tree) == kind


def test_many_lanes_get_all_the_space_at_first_and_keep_it_through_an_edit(user):
    user.open(nx.power(nx.cycle_graph(60), 12))
    assert shown(user) == ["lanes"]
    user.page.workspace.selection.set(range(40))
    user.press("Delete")
    user.settle()
    assert user.page.document.graph.vertex_count == 20
    assert shown(user) == ["lanes"]
    user.click(user.page.panes.shown[0].fill_button)
    assert shown(user) == ["graph", "lanes"]


def test_a_tab_swaps_the_panes_and_a_button_fills_the_space(user):
    user.open("ab bc")
    assert shown(user) == ["graph", "tree"]
    click_tab(user, 0, "tree")
    assert shown(user) == ["tree", "graph"]
    user.click(user.page.panes.shown[0].turn_button)
    first, second = user.page.panes.shown
    assert first.y() == second.y() and first.x() < second.x()
    user.click(second.fill_button)
    assert shown(user) == ["graph"]
    assert second.size() == user.page.panes.size()


def test_a_choice_holds_through_edits_and_for_like_graphs_but_not_for_drawings(user):
    user.open(nx.path_graph(40))
    click_tab(user, 0, "tree")
    user.canvas.setFocus()
    user.press("N")
    user.settle()
    assert shown(user) == ["tree", "graph"]
    user.open(nx.star_graph(50))
    assert shown(user) == ["tree", "graph"]
    user.trigger("reset")
    assert shown(user) == ["graph", "tree"]
    user.open("ab")
    user.click(user.page.panes.shown[1].fill_button)
    user.open("ab bc")
    assert shown(user) == ["graph", "tree"]


@pytest.mark.parametrize(
    "damage", [{"views": ["tree", "gone"]}, {"views": ["tree", "tree"]}, {"alone": 2}, {"share": 9}]
)
def test_a_damaged_choice_is_passed_over(window, damage):
    suited = arrangement_for("sparse")
    stored = {"views": ["tree", "graph"], "side_by_side": True, "share": 0.5, "alone": 0}
    settings.write_setting("arrangements", {"sparse": stored})
    assert arrangement_for("sparse") == Arrangement(("tree", "graph"), True, 0.5, 0)
    settings.write_setting("arrangements", {"sparse": stored | damage})
    assert arrangement_for("sparse") == suited


def test_the_preview_of_the_fill_brings_the_graph_back(user):
    user.open("ab bc cd da")
    user.page.panes.show_only("tree")
    user.press("Ctrl+M")
    assert shown(user) == ["graph"]
    user.click(user.page.verdict_bar.dismiss)
    assert shown(user) == ["tree"]


def test_notices_cover_nothing_and_show_in_turn(user):
    user.open("ab bc")
    notices, long = user.window.notices, "A long story. " * 30
    notices.add("Something to know")
    notices.add(long, error=True)
    user.trigger("story-recognition")
    user.settle()
    user.qtbot.waitUntil(user.page.cover.controls.isVisible)
    page, notice = (
        QRect(widget.mapTo(user.window, QPoint()), widget.size()) for widget in (user.page, notices)
    )
    assert notices.isVisible() and not notice.intersects(page)
    assert notices.words.height() >= notices.words.heightForWidth(notices.words.width())
    user.click(notices.close_button)
    assert notices.words.text() == "Something to know"
    user.click(notices.close_button)
    assert not notices.isVisible() and user.window.status.hint.isVisible()


def test_renaming_from_the_lanes_brings_the_graph_above_them(user):
    user.open(nx.power(nx.path_graph(80), 30))
    assert user.page.panes.arrangement.shown == ("lanes",)
    user.page.workspace.find(user.index("7"))
    user.press("F2")
    assert user.page.panes.arrangement.shown == ("graph", "lanes")
    user.settle()
    assert user.canvas.editor.geometry().contains(user.at("7"))
    user.type("seven")
    user.press("Return")
    assert user.document.name(7) == "seven"


def test_a_found_vertex_stays_in_sight_while_the_layout_runs(user):
    user.open(nx.path_graph(300))
    user.page.layouts.arrange(np.arange(300), lambda places: places + 90_000, "Move")
    user.page.layouts.run()
    user.page.workspace.find(vertex := user.index("150"))
    before = user.document.positions[vertex].copy()
    user.settle()
    assert np.abs(user.document.positions[vertex] - before).max() > 5_000
    assert user.canvas.rect().contains(user.at("150"))
