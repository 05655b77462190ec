import numpy as np
import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QLabel

from chordalapp.core.formats.examples import examples
from chordalapp.core.stories.marks import Tone
from chordalapp.ui.model.workspace import NewDocument
from chordalapp.ui.render.charts.chart import Hit

SQUARE, PATH = "ab bc cd da", "ab bc cd"


@pytest.fixture
def begin(user):
    def begin(edges, key):
        user.open(edges)
        user.trigger(f"exercise-{key}")
        user.settle()
        return user.page.cover

    return begin


def click(user, *names):
    for name in names:
        user.click(user.canvas, user.at(name))
        user.settle()
    return user.page.cover.sentence.text()


def click_in_lanes(user, hit):
    lanes = user.page.panes.view("lanes")
    user.click(lanes, QPoint(*np.rint(lanes.place_of(hit)).astype(int).tolist()))
    user.settle()
    return user.page.cover.sentence.text()


def test_eliminating_by_clicks_with_the_answers_hidden(user, begin):
    bar = begin(SQUARE, "eliminate")
    assert user.verdict.startswith("Answers hidden") and not user.page.panels.isVisible()
    assert Tone.BAD not in user.canvas.marks.edges
    assert "fill edge b–d" in click(user, "a")
    assert user.canvas.marks.dashed_edges[Tone.BAD] == [(1, 3)]
    assert "gone already" in click(user, "a") and len(bar.moves) == 1
    assert "is simplicial" in click_in_lanes(user, Hit(user.index("b")))
    user.press("Backspace")
    assert len(bar.moves) == 1
    assert "1 fill edge (the least possible)" in click(user, "b", "c", "d")
    user.press("Esc")
    assert user.page.cover is None and user.verdict.startswith("Not chordal")
    assert user.page.panels.isVisible() and user.edges == ["ab", "ad", "bc", "cd"]


def test_a_whole_order_can_be_typed(user, begin):
    bar = begin(PATH, "eliminate")
    user.click(bar.order_field)
    user.type("b a c z")
    user.press("Return")
    assert bar.sentence.text() == "“z” is no vertex."
    user.press("Backspace", "D", "Return")
    assert "1 fill edge (the least possible is 0)" in bar.sentence.text()


def test_a_perfect_sequence_in_the_lanes_and_on_the_canvas(user, begin):
    bar = begin(PATH, "sequence")
    cliques = user.page.workspace.tree.cliques
    lanes = user.page.panes.view("lanes")
    assert not lanes.chart.numbered and "#" not in lanes.explain(Hit(clique=0))
    assert "may come first" in click_in_lanes(user, Hit(clique=cliques.index([0, 1])))
    assert "click another vertex" in click(user, "c")
    assert "cannot be finished" in click(user, "d")
    assert "cannot come next" in click(user, "b")
    user.click(bar.hint_button)
    user.settle()
    assert bar.sentence.text().startswith("Undo")
    user.click(bar.finish_button)
    user.settle()
    assert bar.sentence.text().endswith("the sequence is perfect.")


def test_an_independent_set_by_mouse_and_by_keys(user, begin):
    bar = begin("ab bc", "independent")
    assert "maximal, but not maximum" in click(user, "b")
    assert "The edge b–a spoils it" in click(user, "a")
    assert "not maximal, since c" in click(user, "b")
    user.canvas.focus_vertex(user.index("c"))
    user.press("Return")
    assert "maximal and maximum" in bar.sentence.text() and not bar.hint_button.isEnabled()


def test_a_coloring(user, begin):
    bar = begin("ab bc ac cd", "coloring-2")
    assert "the primal-dual algorithm gets" in click(user, "a")
    assert "its neighbor a has it" in click(user, "b")
    user.press("2")
    assert "has color 2" in click(user, "b")
    user.press("H")
    user.settle()
    assert "for d" in bar.sentence.text()
    click(user, "d")
    assert bar.turn.finished
    user.click(bar.undo_button)
    assert user.canvas.marks.colors.tolist() == [1, 2, 0, 0]


def test_an_exercise_that_does_not_apply_says_why_and_gives_the_answers_back(user, begin, qtbot):
    with qtbot.waitSignal(user.window.session.failed) as failure:
        assert begin(SQUARE, "sequence") is None
    assert "Make Chordal" in failure.args[0] and user.page.panels.isVisible()


def test_a_teacher_hides_the_answers_of_every_document(user):
    user.trigger("hide-answers")
    user.open(SQUARE)
    user.click(user.canvas, user.at("a"))
    user.settle()
    assert "hidden" in user.verdict and "clique" not in user.page.hint
    assert not user.page.panes.view("tree").has_picture and not user.canvas.marks.edges
    user.trigger("hide-answers")
    user.settle()
    assert user.page.panes.view("tree").has_picture and Tone.BAD in user.canvas.marks.edges
    assert user.page.hint.startswith("1 vertex: a clique, not maximal")


def test_the_first_screen_leads_through_a_hole_and_its_chord(user):
    user.window.session.open_graph(NewDocument.of(examples()[0]))
    user.settle()
    for start, end, verdict in (("a", "d", "Not chordal"), ("a", "c", "Chordal")):
        user.drag(user.rim(start), user.at(end))
        user.settle()
        assert user.verdict.startswith(verdict)
        guidance = examples()[0].guidance[verdict == "Chordal"]
        assert any(
            each.text() == guidance and each.isVisible() for each in user.page.findChildren(QLabel)
        )


def test_a_story_shows_its_steps_in_the_views(user):
    user.open(PATH)
    user.click(user.canvas, user.at("c"))
    user.trigger("story-recognition-lexbfs")
    user.settle()
    player = user.page.cover
    player.playback.seek(1)
    user.click(player.views_button)
    user.settle()
    assert user.canvas.isVisible() and user.canvas.marks.nodes[Tone.FOCUS] == [user.index("c")]
    user.press("Right")
    assert player.playback.index == 2 and player.sentence.text().startswith("Visit")
    user.press("Esc")
    assert not user.canvas.marks.nodes


def test_the_lanes_show_the_students_fill_and_not_the_best(user, begin):
    begin("ab bc cd de ef fa ha hb hc hd he hf", "eliminate")
    click(user, "h")
    lanes = user.page.panes.view("lanes")
    assert lanes.chart.tree.elimination.fill_count == 9
    user.press("Esc")
    user.settle()
    assert lanes.chart.tree.elimination.fill_count == 3 and "width 3" in user.verdict
