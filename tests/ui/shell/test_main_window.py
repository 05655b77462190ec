import json
from pathlib import Path

import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QTabBar

from chordalapp.core.runtime.limits import MEMORY_VARIABLE, memory_budget
from chordalapp.ui.model import preferences, settings
from chordalapp.ui.render.theme import theme_choice
from chordalapp.ui.shell.main_window import MainWindow
from chordalapp.ui.shell.memory_budget import restore_memory_budget
from tests.ui.driver import LEFT, PLAIN

KEYS = (
    "geometry",
    "pane_sizes",
    "theme",
    "animations",
    "snap_to_grid",
    "memory_gib",
    "recent_files",
)
DAMAGE = ("{", "[" * 9999, "null", "1e999", '"é"', "[[]]", json.dumps({"across": [1 << 70, -1]}))


@pytest.fixture
def next_start(window):
    """Opens another window, as the next run of the program would."""
    others = []

    def start():
        others.append(MainWindow())
        others[-1].show()
        QTest.qWaitForWindowExposed(others[-1])
        return others[-1]

    yield start
    for other in others:
        other.shut_down()
        other.hide()
        other.deleteLater()


def panes(window):
    return window.page.across.sizes()


def drag_divider(window, distance):
    handle = window.page.across.handle(1)
    QTest.mousePress(handle, LEFT, PLAIN, QPoint(0, 50))
    QTest.mouseMove(handle, QPoint(distance, 50))
    QTest.mouseRelease(handle, LEFT, PLAIN, QPoint(0, 50))


def test_each_tab_has_its_own_graph_and_history(user):
    user.open("ab bc")
    user.open("ab bc cd da")
    user.canvas.setFocus()
    user.press("N", "Ctrl+PgUp", "Ctrl+Z")
    assert user.edges == ["ab", "bc"]
    tabs = user.window.tabs
    user.click(tabs, tabs.tabRect(1).center() - QPoint(15, 0))
    assert (len(user.document.ids), tabs.tabText(1)) == (5, "Test •")
    user.click(tabs.tabButton(0, QTabBar.ButtonPosition.RightSide))
    assert user.window.pages == [user.page]


def test_closing_the_last_tab_leaves_an_empty_document(user):
    user.open("ab")
    user.press("Ctrl+W")
    assert (user.document.title, len(user.document.ids)) == ("Untitled", 0)


# The constructor that replaces it is newer than the oldest Qt allowed.
@pytest.mark.filterwarnings("ignore:.*QDragEnterEvent:DeprecationWarning")
def test_dropped_files_open(user, tmp_path):
    paths = [tmp_path / "one.txt", tmp_path / "two.txt"]
    for path in paths:
        path.write_text("a b\nb c\n")
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(path) for path in paths])
    rest = Qt.DropAction.CopyAction, data, LEFT, PLAIN
    QApplication.sendEvent(user.window.windowHandle(), QDragEnterEvent(QPoint(300, 300), *rest))
    QApplication.sendEvent(user.window.windowHandle(), QDropEvent(QPointF(300, 300), *rest))
    user.settle()
    assert [Path(page.document.title).stem for page in user.window.pages] == ["one", "two"]


def test_the_arrangement_is_remembered_and_can_be_reset(user, next_start):
    default = panes(user.window)
    drag_divider(user.window, -150)
    assert panes(user.window)[0] == pytest.approx(default[0] - 150, abs=3)
    moved = panes(user.window)
    user.press("Ctrl+Q")
    assert settings.read_setting("pane_sizes", {})["across"] == moved
    other = next_start()
    other.resize(user.window.size())
    assert panes(other)[1] == pytest.approx(moved[1], abs=3)
    other.commands["reset"].trigger()
    assert panes(other) == default


@pytest.mark.parametrize("damage", DAMAGE, ids=lambda text: ascii(text[:10]))
def test_damaged_settings_fall_back_to_the_defaults(window, next_start, monkeypatch, damage):
    monkeypatch.setenv(MEMORY_VARIABLE, "")
    for key in KEYS:
        settings._store().setValue(key, damage)
    restore_memory_budget()
    other = next_start()
    assert (other.size(), panes(other)) == (window.size(), panes(window))
    assert (theme_choice(), memory_budget()) == ("system", 2 << 30)
    assert not preferences.SNAP_TO_GRID.get()


def test_a_settings_file_of_random_bytes(window, next_start):
    path = Path(settings._store().fileName())
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(bytes(range(256)) * 8)
    assert next_start().size() == window.size()
    settings.write_setting("theme", "dark")
    assert theme_choice() == "dark"
