"""The clicks of the tutorial's four walks. Its commands are run with those of the other pages."""

import numpy as np
from PySide6.QtCore import QPoint

from chordalapp.core.formats.examples import examples
from chordalapp.core.stories.marks import Tone
from chordalapp.ui.render.charts.chart import Hit


def open_example(user, title):
    user.trigger(next(f"example-{each.key}" for each in examples() if each.title == title))
    user.settle()
    return user.page.panels.panel(user.page.panels.current_key)


def choose(user, box, keys):
    box.setFocus()
    user.press(*keys)
    user.settle()


def test_the_student(user):
    open_example(user, "A wheel is not chordal")
    assert len(user.canvas.marks.nodes[Tone.BAD]) == 6
    user.trigger("story-recognition-lexbfs")
    user.settle()
    user.press("Right", "End")
    user.settle()
    assert "hole" in user.page.player.playback.step.sentence
    user.press("Esc")
    user.trigger("exercise-eliminate")
    user.settle()
    (hub,) = set(user.document.graph.vertices) - set("abcdef")
    user.click(user.canvas, user.at(hub))
    user.settle()
    assert len(user.canvas.marks.dashed_edges[Tone.BAD]) == 9
    user.press("Backspace")
    for name in (*"abcdef", hub):
        user.click(user.canvas, user.at(name))
        user.settle()
    assert "3 fill edges (the least possible)" in user.page.cover.sentence.text()


def test_the_compiler_writer(user):
    panel = open_example(user, "A compiler's registers")
    choose(user, panel.controls.k_box, ["Ctrl+A", "6", "Return"])
    assert panel.headline.text().replace(",", "") == "Weight 3623"
    lanes = user.page.panes.view("lanes")
    assert lanes.isVisible() and [band.group for band in lanes.chart.lanes.bands][:7] == [
        *range(1, 7),
        0,
    ]
    assert panel.losses.toPlainText().startswith("11 left out")
    assert "15–16: end, q, src, sum" in panel.losses.toPlainText()


def test_the_statistician(user):
    card = open_example(user, "A Bayesian network").completion
    choose(user, card.goal_box, ["End"])
    user.click(card.improve_button)
    user.settle()
    assert (
        card.goal_box.currentText() == "Least tables"
        and "17,027, the least possible" in card.detail.text()
    )
    tree = user.page.panes.view("tree")
    x, y = np.rint(tree.place_of(Hit(clique=int(tree.chart.outline.cliques[1])))).astype(int)
    on_edge = next(
        point
        for point in (QPoint(x + aside, y) for aside in range(-40, 40))
        if (hit := tree.hit_at(np.array(point.toTuple(), float))) and hit.link
    )
    user.click(tree, on_edge)
    assert {Tone.FOCUS, Tone.GOOD, Tone.OTHER} == set(user.canvas.marks.nodes)


def test_the_timetable_planner(user):
    panel = open_example(user, "A conference timetable")
    choose(user, panel.controls.k_box, ["Ctrl+A", "2", "Return"])
    assert panel.proof.text().startswith("Proved optimal")
    rooms = user.canvas.marks.colors.tolist()
    user.trigger("keep-result")
    user.settle()
    assert [room or 0 for room in user.document.column("color")] == rooms and max(rooms) == 2
