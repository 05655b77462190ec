import json
import math
import random

import networkx as nx
import pytest
from PySide6.QtWidgets import QApplication

from chordalapp.core.elimination.recognition import clique_tree
from chordalapp.core.families.catalog import FAMILIES
from chordalapp.core.graph.graph import as_graph
from chordalapp.core.stories.marks import Tone
from chordalapp.ui.features.panels.explore import cursor, exporter
from chordalapp.ui.model.document import edits
from chordalapp.ui.model.jobs import cost
from tests.cliques import is_clique_tree

FORK = "ab bc cd ce cf"


def explore(user, graph, family="independent", **settings):
    browser = user.open(graph, "explore", family=family, **settings).browser
    settle(user)
    return browser


def settle(user):
    """A page that arrives may ask for the next one."""
    QApplication.processEvents()
    while user.window.jobs.active:
        user.settle()
        QApplication.processEvents()


def press(user, *keys):
    for key in keys:
        user.press(key)
        settle(user)


def jump(user, browser, text):
    browser.stepper.index.setFocus()
    browser.stepper.index.selectAll()
    user.type(text)
    press(user, "Return")


def text_at(user, key, index):
    kind = FAMILIES[key]
    return kind.describe(kind.of(user.document.graph)[index]).split()


def shown(browser):
    return browser.detail.toPlainText().split()


@pytest.mark.parametrize("key", FAMILIES)
def test_every_family_steps_through_its_own_order(user, key):
    browser = explore(user, "ab ac ad de ef fg", key)
    count = FAMILIES[key].of(user.document.graph).count
    assert browser.count.number == count
    steps = [("Alt+End", count - 1), ("Alt+Left", count - 2), ("Alt+Home", 0), ("Alt+Right", 1)]
    for keys, index in steps:
        press(user, keys)
        index = min(max(index, 0), count - 1)
        assert browser.stepper.index.text() == str(index)
        assert shown(browser) == text_at(user, key, index)


def test_a_jump_of_hundreds_of_digits_and_a_step_back_over_a_page(user):
    browser = explore(user, nx.star_graph(120), "perfect-sequences")
    index = math.factorial(120) // 3
    jump(user, browser, str(index))
    assert shown(browser) == text_at(user, "perfect-sequences", index)
    press(user, "Alt+Left")
    assert browser.stepper.index.text() == str(index - 1)
    assert shown(browser) == text_at(user, "perfect-sequences", index - 1)
    assert browser.table.cell(browser.table.currentIndex().row(), 0) == "…99999999"


@pytest.mark.parametrize(("typed", "said"), [("5", "last index is 4"), ("-1", "whole number")])
def test_a_bad_index_is_explained(user, typed, said):
    browser = explore(user, "ab bc")
    jump(user, browser, typed)
    assert said in browser.stepper.complaint.text()
    assert browser.place.position == 0


def test_the_list_fills_as_it_scrolls_and_keeps_a_bounded_part(user, monkeypatch):
    monkeypatch.setattr(cursor, "_MOST_PAGES", 2)
    browser = explore(user, nx.empty_graph(70))
    bar = browser.table.verticalScrollBar()
    assert browser.table.row_count == 50

    def scroll_down():
        settle(user)
        if not (is_there := browser.table.cell(0, 0) == "100"):
            bar.setValue(bar.maximum())
        return is_there

    user.qtbot.waitUntil(scroll_down)
    assert [browser.table.cell(row, 0) for row in range(150)] == list(map(str, range(100, 250)))
    browser.table.setFocus()
    press(user, "End")
    assert browser.stepper.index.text() == str(2**70 - 1)
    assert not browser.stepper.next.isEnabled()


def test_random_items_and_samples_follow_the_seed(user):
    browser = explore(user, nx.path_graph(40))
    rng = random.Random(1)
    expected = [str(rng.randrange(browser.count.number)) for _ in range(10)]
    for index in expected[:2]:
        press(user, "Alt+R")
        assert browser.stepper.index.text() == index
    press(user, "Alt+D", "Alt+End")
    assert [browser.table.cell(row, 0) for row in range(browser.table.row_count)] == expected
    user.click(browser.in_order_button)
    settle(user)
    press(user, "Alt+Right")
    assert browser.stepper.index.text() == str(int(expected[-1]) + 1)


def test_a_size_narrows_the_sets_and_may_leave_none(user):
    browser = explore(user, "ab bc", size=2)
    assert (browser.count.number, shown(browser)) == (1, ["{a,", "c}"])
    overlay = user.page.workspace.overlay
    assert overlay.graph.nodes[Tone.FOCUS].tolist() == [0, 2]
    assert dict(overlay.tree.badges) == {0: "a", 1: "c"}
    browser.picker.set_size.setFocus()
    press(user, "Up")
    assert (browser.count.number, browser.table.row_count) == (0, 0)
    assert "No independent set" in browser.detail.placeholderText()
    assert not user.page.workspace.overlay.graph.nodes


@pytest.mark.parametrize("key", ["perfect-sequences", "clique-trees"])
def test_the_tree_shown_belongs_to_the_item(user, key):
    explore(user, FORK, key)
    graph = user.document.graph
    cliques, family = list(map(frozenset, clique_tree(graph).cliques)), FAMILIES[key].of(graph)
    for index in range(8):
        parents = user.page.workspace.overlay.tree_parents.tolist()
        edges = [(cliques[p], cliques[c]) for c, p in enumerate(parents) if p >= 0]
        assert is_clique_tree(cliques, edges)
        if key == "clique-trees":
            expected = {frozenset(map(frozenset, edge)) for edge in family[index]}
            assert set(map(frozenset, edges)) == expected
        else:
            order = list(map(frozenset, family[index]))
            assert all(order.index(parent) < order.index(child) for parent, child in edges)
        press(user, "Alt+Right")


def test_a_hole_bars_sequences_but_not_sets(user):
    browser = explore(user, "ab bc cd da", "perfect-sequences")
    assert browser.obstacle.isVisible()
    user.click(browser.obstacle.offer)
    assert user.page.workspace.previewing_fill
    browser.picker.family.setFocus()
    press(user, "Home")
    assert (browser.obstacle.isVisible(), browser.count.number) == (False, 7)


def test_edits_renew_the_list(user):
    browser = explore(user, "ab bc")
    press(user, "Alt+End")
    edits.rename(user.document, 0, "<b>")
    settle(user)
    assert shown(browser) == ["{<b>,", "c}"]
    edits.add_edges(user.document, [(0, 2)])
    assert browser.count.number is None
    settle(user)
    assert (browser.count.number, browser.table.row_count) == (4, 4)


def test_a_costly_family_waits_and_lists_without_a_count(user, monkeypatch):
    monkeypatch.setitem(cost._MOST_TRIED_VERTICES, cost.Cost.HARD, 50)
    browser = user.open(nx.path_graph(60), "explore").browser
    browser.picker.family.setFocus()
    press(user, "Down")
    assert browser.table.row_count == 0
    user.click(browser.list_status.ask_button)
    settle(user)
    assert (browser.table.row_count, browser.count.number) == (50, None)
    user.click(browser.count_status.ask_button)
    settle(user)
    assert browser.count.number == FAMILIES["maximal"].of(as_graph(nx.path_graph(60))).count


@pytest.mark.parametrize("key", ["maximal", "perfect-sequences", "clique-trees"])
def test_the_empty_graph_has_one_of_everything(user, key):
    browser = explore(user, "", key)
    assert (browser.count.number, browser.table.row_count) == (1, 1)


@pytest.fixture
def save_as(monkeypatch):
    return lambda path: monkeypatch.setattr(exporter, "ask_file_to_write", lambda *_: path)


def export_range(user, browser, start, length):
    user.click(browser.export_button)
    dialog = user.window.findChild(exporter.RangeDialog)
    for field, text in ((dialog.start, start), (dialog.length, length)):
        field.selectAll()
        user.qtbot.keyClicks(field, text)
    user.qtbot.keyClick(dialog, "\r")


def test_a_range_is_exported(user, tmp_path, save_as):
    browser = explore(user, "ab bc")
    save_as(tmp_path / "sets.csv")
    export_range(user, browser, "3", "100")
    settle(user)
    assert (tmp_path / "sets.csv").read_text() == 'index,item\n3,{a}\n4,"{a, c}"\n'


def test_samples_are_exported_as_the_api_draws_them(user, tmp_path, save_as):
    browser = explore(user, FORK, "clique-trees")
    press(user, "Alt+D")
    save_as(tmp_path / "trees.jsonl")
    user.click(browser.export_button)
    settle(user)
    family, rng = FAMILIES["clique-trees"].of(user.document.graph), random.Random(1)
    lines = map(json.loads, (tmp_path / "trees.jsonl").read_text().splitlines())
    assert [line["item"] for line in lines] == [family.sample(rng) for _ in range(10)]


def test_a_cancelled_export_leaves_no_file(user, tmp_path, save_as):
    browser = explore(user, nx.empty_graph(70))
    (tmp_path / "out").mkdir()
    save_as(tmp_path / "out" / "all.txt")
    export_range(user, browser, "0", "1" + "0" * 20)
    user.qtbot.waitUntil(browser.exporter.cancel_button.isVisible)
    user.click(browser.exporter.cancel_button)
    settle(user)
    assert not list((tmp_path / "out").iterdir())
