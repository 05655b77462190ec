import networkx as nx
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from chordalapp.core import eliminate
from chordalapp.core.formats.catalog import format_named
from chordalapp.core.formats.orders import read_order
from chordalapp.core.formats.writing import to_text
from chordalapp.ui.model.document import edits


def test_improving_closes_the_bounds_and_the_views_and_counts_follow(user):
    card = user.open(nx.dodecahedral_graph(), "structure").completion
    workspace = user.page.workspace
    assert "treewidth ≥" in card.heading.text() and workspace.chosen_elimination is None
    user.click(card.improve_button)
    user.settle(200_000)
    assert card.heading.text() == "Completed to width 6, the least possible"
    assert card.plot.points[-1][1:] == (6, 6) and card.plot.points[0][2] < 6
    assert not card.improve_button.isEnabled() and workspace.chosen_elimination.width == 6
    assert user.page.panes.view("tree").chart.tree is workspace.fill.value.tree


def test_an_ordering_is_chosen_and_an_edit_forgets_it(user):
    card = user.open("ab ac ad ae bc cd de eb", "structure").completion
    card.order_box.setFocus()
    QTest.keyClick(card.order_box, Qt.Key.Key_End)
    user.settle()
    assert card.heading.text() == "Completed to width 4; treewidth ≥ 3"
    assert card.detail.text() == "2 fill edges · table size 32"
    user.double_click(user.canvas.rect().topLeft() + user.canvas.rect().center() / 8)
    user.settle()
    assert "width 3" in card.heading.text() and card.order_box.currentIndex() == 0


def test_orders_are_loaded_explained_and_exported(user, tmp_path):
    card = user.open("ab bc cd da", "structure").completion
    (tmp_path / "bad.td").write_text("s td 2 3 4\nb 1 1 2 3\nb 2 3 4\n1 2\n")
    card.load(tmp_path / "bad.td")
    user.settle()
    assert "'a' – 'd' is in no bag" in card.status.message.text()
    (tmp_path / "order.txt").write_text("b\na\nc\nd\n")
    card.load(tmp_path / "order.txt")
    user.settle()
    card.export(tmp_path / "out.td")
    user.settle()
    graph = user.document.graph
    assert read_order(tmp_path / "out.td", print)(graph).fill == eliminate(graph, list("bacd")).fill


def test_an_improved_completion_outlives_a_change_of_goal_but_not_an_edit(user):
    card = user.open(nx.dodecahedral_graph(), "structure").completion
    user.click(card.improve_button)
    user.settle(200_000)
    card.goal_box.setFocus()
    for key, order in (("Down", "Best of the quick orders"), ("Up", "")):
        user.press(key)
        user.settle()
        assert card.order_box.currentText() == order
    assert card.heading.text() == "Completed to width 6, the least possible"
    assert card.order_box.placeholderText() == "Found by Improve"
    user.press("Down")
    user.settle()
    edits.remove(user.document, [0])
    user.settle()
    assert card.goal_box.currentText() == "Least width"


def test_an_exported_decomposition_is_the_one_in_the_views(user, tmp_path):
    card = user.open("ab ac ad ae bc cd de eb", "structure").completion
    (tmp_path / "order.txt").write_text("a\nb\nc\nd\ne\n")
    card.load(tmp_path / "order.txt")
    user.settle()
    exported = user.page.workspace.to_export(format_named("td"))()
    assert to_text(exported, "td").startswith("s td 1 5 5")
