import errno
import os
import threading

import pytest
from PySide6.QtCore import QPoint, QTimer
from PySide6.QtGui import QGuiApplication

from chordalapp.core.formats.reading import read
from chordalapp.core.formats.writing import to_text
from chordalapp.core.graph.graph import Graph
from chordalapp.ui.features.files.export_dialog import GraphExportDialog
from chordalapp.ui.model.jobs.job import Lane

NATIVE = to_text(Graph(["ab"]), "json")


def edit(user, x=14):
    user.double_click(QPoint(x, 14))
    assert user.document.modified


def test_a_native_file_is_saved_in_place(user, open_file, answers):
    path = open_file("a.json", NATIVE)
    edit(user)
    user.press("Ctrl+S")
    user.settle()
    assert (read(path).vertex_count, user.document.modified, answers.asked) == (3, False, [])


@pytest.mark.parametrize(
    ("name", "text", "suggested"),
    [
        ("a.gml", "graph [ node [ id 1 ] ]", "a.json"),
        ("a.json", NATIVE.replace('"id": "a"', '"id": "a", "ages": [7]'), "a copy.json"),
        ("a.json", NATIVE * 2, "a 1.json"),
    ],
    ids=["imported", "with a list that is not kept", "with more graphs"],
)
def test_save_never_overwrites_an_imported_file(user, open_file, answers, name, text, suggested):
    path = open_file(name, text)
    edit(user)
    user.trigger("save")
    assert answers.asked == [[path.with_name(suggested).as_posix()]]
    answers(path)
    user.trigger("save")
    assert "was imported" in user.window.notices.texts()[-1]
    answers(path.with_name("mine"))
    user.trigger("save")
    user.settle()
    assert (path.read_text(), user.document.title) == (text, "mine.json")
    assert read(user.document.path).vertex_count == user.document.graph.vertex_count


def test_a_full_disk_leaves_the_file_whole_and_the_tab_open(user, open_file, answers, monkeypatch):
    def fail(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    path = open_file("a.json", NATIVE)
    edit(user)
    monkeypatch.setattr(os, "fsync", fail)
    answers("Save")
    user.trigger("close")
    assert (path.read_text(), user.document.path, user.document.modified) == (NATIVE, path, True)
    assert "no space left" in user.window.notices.texts()[-1]


def test_a_change_on_disk_is_noticed(user, open_file, answers):
    path = open_file("a.json", NATIVE)
    edit(user)
    path.write_text("theirs")
    answers("Cancel", "Overwrite")
    user.trigger("save")
    assert "changed by another program" in answers.asked[0]
    assert path.read_text() == "theirs"
    user.trigger("save")
    user.settle()
    assert read(path).vertex_count == 3


def test_an_empty_document_cannot_replace_a_file_that_failed(user, open_file, answers):
    path = open_file("a.json", NATIVE[:-9])
    answers(path)
    user.trigger("save")
    user.settle()
    assert path.read_text() == NATIVE[:-9]


def test_closing_asks(user, answers, tmp_path):
    edit(user)
    page = user.page
    answers("Cancel", "Save", tmp_path / "new.json")
    user.trigger("close")
    assert user.page is page
    user.trigger("close")
    assert read(tmp_path / "new.json").vertex_count == 1
    edit(user)
    answers("Discard")
    user.trigger("close")
    assert not user.document.graph.vertex_count


def test_an_edit_during_a_save_stays_unsaved_and_closing_waits(user, open_file, answers):
    path, gate = open_file("a.json", NATIVE), threading.Event()
    user.window.jobs.submit(Lane.FILES, None, gate.wait, lambda _: None)
    edit(user)
    user.trigger("save")
    edit(user, 90)
    QTimer.singleShot(0, gate.set)
    answers("Cancel")
    user.trigger("close")
    assert (read(path).vertex_count, user.document.modified) == (3, True)


def test_export_warns_of_what_is_lost(user, answers, tmp_path):
    user.open(Graph(["ab"], weights={"a": 2}))
    user.trigger("export-graph")
    dialog = user.window.findChild(GraphExportDialog)
    user.settle()
    assert "Keeps the whole graph" in dialog.warning.text()
    user.qtbot.keyClicks(dialog.formats, "graph6")
    user.settle()
    assert "cannot hold vertex weights" in dialog.warning.text()
    assert dialog.preview.toPlainText() == "A_"
    answers(tmp_path / "out")
    user.click(dialog.export)
    user.settle()
    assert ((tmp_path / "out.g6").read_text(), user.document.path) == ("A_\n", None)
    user.trigger("export-graph")
    user.click(user.window.findChildren(GraphExportDialog)[-1].copy)
    user.settle()
    assert QGuiApplication.clipboard().text() == "A_\n"
