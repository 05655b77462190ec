import pytest
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest

from chordalapp.core.graph.graph import Graph
from chordalapp.ui.features.export.figure_dialog import FigureDialog
from chordalapp.ui.render.theme import LIGHT, choose_theme
from tests.ui.render.figures.samples import pixels, svg_texts


@pytest.fixture(autouse=True)
def empty_clipboard(styled):
    yield
    QGuiApplication.clipboard().clear()


def open_dialog(user, **chosen):
    # Offscreen, no window manager hands the focus back after a dialog.
    user.window.activateWindow()
    user.qtbot.waitUntil(user.window.isActiveWindow)
    user.press("Ctrl+E")
    dialog = next(found for found in user.window.findChildren(FigureDialog) if found.isVisible())
    for name, text in chosen.items():
        QTest.keyClicks(getattr(dialog, name), text)
    user.settle()
    return dialog


def export(user, answers, path, **chosen):
    dialog = open_dialog(user, **chosen)
    answers(path)
    user.click(dialog.export_button)
    user.settle()
    return dialog


def test_the_graph_is_exported_with_its_overlay_and_legend(user, answers, tmp_path):
    user.open("ab bc cd da")
    export(user, answers, tmp_path / "square")
    texts = svg_texts((tmp_path / "square.svg").read_bytes())
    assert texts == [*"abcd", "Hole: a cycle of 4 with no chord"]
    assert user.window.notices.texts() == ["Exported square.svg."]


def test_a_file_is_not_named_after_another_format(user, answers, tmp_path):
    user.open("ab")
    export(user, answers, tmp_path / "edge.png")
    assert svg_texts((tmp_path / "edge.svg").read_bytes()) and not (tmp_path / "edge.png").exists()


def test_a_dark_window_exports_a_light_figure_of_the_promised_size(user, answers, tmp_path):
    choose_theme("dark")
    try:
        user.open("ab")
        dialog = open_dialog(user, kind="PN")
        promised = dialog.summary.text()
        answers(tmp_path / "edge.png")
        user.click(dialog.export_button)
        user.settle()
    finally:
        choose_theme("light")
    image = pixels((tmp_path / "edge.png").read_bytes())
    assert promised == f"{image.shape[1]} × {image.shape[0]} pixels"
    assert "#{:02X}{:02X}{:02X}".format(*image[0, 0]) == LIGHT.surface


def test_the_tree_is_offered_when_it_has_the_focus_and_the_format_is_kept(user, answers, tmp_path):
    user.open("ab bc ca cd")
    user.page.panes.view("tree").setFocus()
    export(user, answers, tmp_path / "tree", kind="T")
    assert "edge: separator" in (tmp_path / "tree.tex").read_text()
    assert open_dialog(user).kind.currentText() == "TikZ"


def test_a_graph_with_a_hole_exports_the_tree_of_its_completion(user, answers, tmp_path):
    user.open("ab bc cd da")
    user.canvas.setFocus()
    export(user, answers, tmp_path / "tree", subject="C")
    assert "Chordal completion" in " ".join(svg_texts((tmp_path / "tree.svg").read_bytes()))


def test_a_file_that_cannot_be_written_leaves_the_dialog_open(user, answers, tmp_path):
    user.open("ab")
    kept = tmp_path / "kept.svg"
    kept.write_text("old")
    kept.chmod(0o444)
    dialog = export(user, answers, kept)
    assert "read-only" in dialog.message.text()
    assert dialog.isVisible()
    assert dialog.export_button.isEnabled()
    assert kept.read_text() == "old"


def test_the_reduce_panels_picture_is_offered(user):
    user.open(Graph(["ab"]), "reduce", set_cover="A: 1 2\nB: 2")
    dialog = open_dialog(user, subject="R")
    assert dialog.subject.currentText() == "Reduction"
    assert dialog.preview.image is not None


def test_a_story_offers_the_graph_with_the_marks_of_its_step(user, answers, tmp_path):
    user.open("ab bc cd da")
    user.trigger("story-recognition")
    user.settle()
    user.trigger("player-last")
    user.settle()
    export(user, answers, tmp_path / "step", kind="T")
    assert (tmp_path / "step.tex").read_text().count(r"\draw[bad edge] (") >= 4


def test_copy_figure_gives_pixels_and_svg(user):
    user.open("ab")
    user.press("Ctrl+Shift+C")
    user.settle()
    clipboard = QGuiApplication.clipboard()
    assert not clipboard.image().isNull()
    assert svg_texts(clipboard.mimeData().data("image/svg+xml").data()) == ["a", "b"]


def test_tikz_is_copied_as_text(user):
    user.open("ab")
    user.click(open_dialog(user, kind="T").copy_button)
    user.settle()
    assert r"\draw[plain edge] (a) -- (b);" in QGuiApplication.clipboard().text()
