from dataclasses import replace
from decimal import Decimal

import networkx as nx
import pyqtgraph
import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog

from chordalapp.core.graph.graph import Graph
from chordalapp.core.stories.marks import Tone
from chordalapp.ui.features.panels.color.by_k import plotted_ks
from tests.colorings import watch_solvers

TRIANGLE = Graph(["ab", "bc", "ac", "cd"], weights={"a": 0.1, "b": 0.2, "c": 0.05, "d": 1})


def step(user, box, *keys):
    for key in keys:
        QTest.keyClick(box, getattr(Qt.Key, f"Key_{key}"))
    user.settle()


def cells(table):
    columns = range(table.model().columnCount())
    return [[table.cell(row, column) for column in columns] for row in range(table.row_count)]


def click_cell(user, table, row, column):
    user.click(table.viewport(), table.visualRect(table.model().index(row, column)).center())


def test_the_coloring_shows_by_itself_and_follows_k(user):
    panel = user.open(TRIANGLE, "color", k=2)
    assert (panel.headline.text(), panel.answer.optimal) == ("Weight 1.3", True)
    assert cells(panel.classes)[0] == ["Uncolored", "1", "0.05", "c"]
    assert [key.text for key in user.canvas.marks.legend] == ["Uncolored", "Color 1", "Color 2"]
    assert user.canvas.scene_style.badge(user.index("d")) in ("1", "2")
    step(user, panel.controls.k_box, "Up")
    assert panel.headline.text() == "Weight 1.35" and cells(panel.classes)[0][0] == "Color 1"


def test_an_edit_never_leaves_an_old_coloring(user):
    panel = user.open(TRIANGLE, "color", k=2)
    seen = []
    user.document.changed.connect(lambda _: seen.append((panel.answer, user.canvas.marks.colors)))
    user.click(user.canvas, user.at("d"))
    user.press("Delete")
    user.settle()
    assert seen == [(None, None)] and panel.headline.text() == "Weight 0.3"
    assert panel.curve.points[-1].weight == Decimal("0.35")


def test_choosing_a_class_selects_its_vertices(user):
    panel = user.open(TRIANGLE, "color", k=2)
    click_cell(user, panel.classes, 0, 3)
    assert panel.workspace.selection.vertices.tolist() == [user.index("c")]


def test_a_click_on_the_plot_picks_k(user):
    panel = user.open(TRIANGLE, "color", k=2)
    assert list(panel.plot_card.plot.rows())[1:] == [
        ("1", "1.2", "1.2"), ("2", "1.3", "1.3"), ("3", "1.35", "1.35"),
    ]  # fmt: skip
    view = panel.plot_card.plot.view
    view.grab()  # lays the plot out
    spot = view.mapFromScene(panel.plot_card.plot.item.vb.mapViewToScene(QPointF(1.2, 0.5)))
    user.click(view.viewport(), spot)
    user.settle()
    assert (panel.controls.k, panel.headline.text()) == (1, "Weight 1.2")


def test_the_bar_at_k_ends_below_the_legend(user):
    plot = user.open(TRIANGLE, "color", k=1).plot_card.plot
    plot.view.grab()
    [bar] = [item for item in plot.item.items if isinstance(item, pyqtgraph.InfiniteLine)]
    assert bar.sceneBoundingRect().top() >= plot.item.legend.sceneBoundingRect().bottom()


def test_what_stays_uncolored_is_told_in_words_that_fit_any_graph(user):
    panel = user.open(TRIANGLE, "color", k=2)
    assert panel.detail.text() == "Uncolored: 1 of 4 vertices, with a total weight of 0.05."


def test_the_table_by_k_compares_and_picks(user):
    panel = user.open(TRIANGLE, "color", k=2)
    tabs = panel.tables.tabBar()
    user.click(tabs, tabs.tabRect(2).center())
    assert [row[3:] for row in cells(panel.by_k)] == [["2", "0.15"], ["1", "0.05"], ["0", "0"]]
    assert panel.by_k.currentIndex().row() == 1
    click_cell(user, panel.by_k, 2, 1)
    user.settle()
    assert (panel.controls.k, panel.headline.text()) == (3, "Weight 1.35")


def test_every_k_up_to_24_is_plotted_and_at_least_those_up_to_16():
    assert plotted_ks(0) == [1]
    assert all(plotted_ks(enough) == list(range(1, enough + 1)) for enough in range(1, 25))
    assert plotted_ks(96) == [*range(1, 17), *range(26, 97, 10)]


def test_weights_beyond_floats_are_shown_as_rounded_and_plotted(user):
    panel = user.open(Graph(["ab"], weights={"a": 10**400, "b": 1}), "color", k=1)
    assert panel.headline.text().startswith("Weight ≈ 1") and "400" in panel.plot_card.plot.y_label


def test_primal_dual_says_why_it_does_not_apply(user):
    panel = user.open("ab bc cd da", "color", k=1)
    step(user, panel.controls.method_box, "Up")
    assert panel.headline.text() == "Primal-dual needs a chordal graph"
    assert user.canvas.marks.colors is None
    panel = user.open(TRIANGLE, "color", k=2)
    step(user, panel.controls.method_box, "Up")
    assert "VAL" in panel.detail.text()


def test_exact_waits_for_its_button_and_then_proves(user):
    panel = user.open("ab bc cd de ea", "color", k=2)
    assert panel.proof.text() == "Upper bound 5, so at least 80% of the optimum"
    assert not panel.solve_button.isVisible()
    step(user, panel.controls.method_box, "Down")
    user.click(panel.solve_button)
    user.settle()
    assert panel.answer.optimal and not panel.solve_button.isVisible()
    assert cells(panel.by_k)[1][:3] == ["2", "4", "4"]


@pytest.mark.parametrize(("stop", "size"), [("cancel", 150), ("close", 60)])
def test_stopping_an_exact_solve_of_a_dense_graph_leaves_no_process(user, monkeypatch, stop, size):
    children = watch_solvers(monkeypatch)
    monkeypatch.setattr("chordalapp.ui.features.panels.color.by_k.plotted_ks", lambda _: [1])
    graph = nx.gnp_random_graph(size, 0.5, seed=1)
    nx.set_node_attributes(graph, {v: {"x": v % 12 * 80, "y": v // 12 * 80} for v in graph})
    panel = user.open(graph, "color", k=6)
    step(user, panel.controls.method_box, "Down")
    user.click(panel.solve_button)
    cancel = panel.solve_status.cancel_button
    user.qtbot.waitUntil(lambda: bool(children) and cancel.isVisible(), timeout=60_000)
    if stop == "cancel":
        user.click(cancel)
        user.settle()
        assert "stopped before a proof" in panel.detail.text() and panel.solve_button.isVisible()
        assert user.canvas.marks.colors.max() == 6
    else:
        user.window.session.close(user.page.workspace)
        user.settle()
    assert [child.returncode is not None for child in children] == [True]


def test_the_other_goals(user):
    panel = user.open(TRIANGLE, "color")
    step(user, panel.controls.goal_box, "Down")
    assert (panel.headline.text(), panel.proof.text()) == ("3 colors", "Proved the fewest")
    for weight, names in (("1.2", ["b", "d"]), ("0.05", ["c"])):
        step(user, panel.controls.goal_box, "Down")
        assert panel.headline.text() == f"Weight {weight}"
        assert user.document.graph.names_of(user.canvas.marks.nodes[Tone.FOCUS]) == names


def test_a_hard_set_on_a_larger_graph_has_a_button(user):
    panel = user.open(nx.path_graph(60), "color", k=1)
    step(user, panel.controls.goal_box, "End")
    assert panel.answer is None
    user.click(panel.solve_button)
    user.settle()
    assert panel.headline.text() == "Weight 20"


def test_a_weight_is_typed_into_the_table_and_undone(user):
    panel = user.open(TRIANGLE, "color", k=2)
    panel.tables.setCurrentWidget(panel.weights)
    click_cell(user, panel.weights, user.index("c"), 1)
    user.type("7")
    user.press("Return")
    user.qtbot.waitUntil(lambda: panel.headline.text() == "Weight 8.2")
    user.trigger("undo")
    user.settle()
    assert panel.headline.text() == "Weight 1.3"


@pytest.mark.parametrize(
    ("text", "weight", "message"),
    [
        ("name,weight\nc,5\nzz,1\n", "6.2", "1 of 4 vertices. Not in the graph: zz."),
        ("x,5\n", "1.3", "none of its names is a vertex"),
        ("a,1\nc,heavy\n", "1.3", "line 2"),
    ],
)
def test_importing_weights(user, monkeypatch, tmp_path, text, weight, message):
    path = tmp_path / "weights.csv"
    path.write_text(text)
    monkeypatch.setattr(QFileDialog, "exec", lambda _: True)
    monkeypatch.setattr(QFileDialog, "selectedFiles", lambda _: [str(path)])
    panel, said = user.open(TRIANGLE, "color", k=2), []
    panel.workspace.noticed.connect(said.append)
    panel.workspace.failed.connect(said.append)
    user.click(panel.import_button)
    user.settle()
    assert panel.headline.text() == f"Weight {weight}"
    assert len(said) == 1 and message in said[0]


def test_the_empty_graph(user):
    assert user.open(Graph(), "color").headline.text() == "The graph is empty"


def test_a_solve_that_stops_early_keeps_the_better_quick_answer(user, monkeypatch):
    panel = user.open(nx.gnp_random_graph(25, 0.5, seed=1), "color", k=3)
    step(user, panel.controls.method_box, "Down")
    quick = panel.answer
    monkeypatch.setattr(type(panel.controls), "time_limit", 0)
    user.click(panel.solve_button)
    user.settle()
    assert panel.answer is quick and "stopped before a proof" in panel.detail.text()


def test_solving_again_keeps_what_an_earlier_solve_found(user, monkeypatch):
    panel = user.open("ab bc cd de ea", "color", k=2)
    step(user, panel.controls.method_box, "Down")
    better, worse = (replace(panel.answer, merit=(merit,)) for merit in (9, 0))
    for found in (better, worse):
        monkeypatch.setattr(
            "chordalapp.ui.features.panels.color.panel.find_coloring", lambda *_, a=found: a
        )
        user.click(panel.solve_button)
        user.settle()
        assert panel.answer is better
    monkeypatch.setattr("chordalapp.ui.features.panels.color.panel.find_coloring", lambda *_: worse)
    step(user, panel.controls.k_box, "Up")
    assert panel.answer is worse
