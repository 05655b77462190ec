from itertools import islice, pairwise

import networkx as nx
import pytest
from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QFontMetricsF, QImage, QPainter

from chordalapp.core.formats.examples import examples
from chordalapp.core.graph.graph import Graph
from chordalapp.core.stories.catalog import STORIES
from chordalapp.core.stories.step import Cell, Strip, Table, TableRoom
from chordalapp.ui.render.pens import font
from chordalapp.ui.render.steps.cells import place_strip, place_table
from chordalapp.ui.render.steps.slide import Slide, fit_sentence
from chordalapp.ui.render.theme import DARK, LIGHT
from tests.core.stories.telling import story

pytestmark = pytest.mark.usefixtures("styled")

AREA = QRectF(0, 0, 420, 260)


def painted(frame, before=None, share=1.0):
    image = QImage(frame.area.size().toSize(), QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        frame.paint(painter, before, share)
    return image


@pytest.mark.parametrize("key", STORIES)
def test_a_transition_passes_through_a_picture_of_its_own_to_the_next_step(key):
    (example,) = (example for example in examples() if example.key == STORIES[key].example)
    steps = list(islice(STORIES[key].tell(example.load()), 40))
    moving = 0
    for pair in list(pairwise(steps))[:: len(steps) // 5]:
        before, after = (Slide(step, AREA, LIGHT) for step in pair)
        end = painted(after)
        assert painted(after, before, 1.0) == end != painted(before)
        # Halfway, the caption has already changed, so any difference is in the picture.
        moving += painted(after, before, 0.5) != end
    assert moving >= 4


@pytest.mark.parametrize("key", sorted(set(STORIES) - {"completion", "set-cover"}))
@pytest.mark.parametrize("graph", [Graph(vertices="a"), nx.star_graph(40)], ids=["one", "crowd"])
def test_extreme_graphs_are_painted_on_a_tiny_stage(key, graph):
    told = story(key, graph)
    steps = next(iter(told)), next(told.steps_from(min(told.length or 60, 60) - 1))
    first, later = (Slide(step, QRectF(0, 0, 240, 160), DARK) for step in steps)
    assert painted(first, later, 0.3) != painted(later, first, 0.3)


def test_a_caption_fits_and_keeps_sets_and_sums_whole():
    sentence = "Remove {1, 5, 6}, since {5, 6} lies inside {0, 5, 6}, which makes 3 + 4 × 2 sets."
    for width in range(200, 900, 25):
        pixels, lines = fit_sentence(sentence, QSizeF(width, 60))
        metrics = QFontMetricsF(font(pixels))
        assert " ".join(lines) == sentence
        assert max(map(metrics.horizontalAdvance, lines)) <= width
        assert len(lines) * metrics.lineSpacing() <= 60
        assert all(line.count("{") == line.count("}") for line in lines)
        assert any("3 + 4 × 2" in line for line in lines)


def test_a_long_table_shows_the_part_around_its_focus():
    rows = [[Cell(str(number))] for number in range(100)]
    placed = place_table(Table("", ["Row"], rows, TableRoom(["Row"], 100), (70, 0)), AREA)
    texts = [cell.cell.text for cell in placed]
    assert (texts[:2], texts[-1]) == (["Row", "…"], "…")
    assert "70" in texts
    assert all(cell.y + cell.height <= AREA.bottom() for cell in placed)


def test_a_table_keeps_still_as_it_fills():
    tables = [step.table for step in story("perfect-sequences", nx.path_graph(5))][:-1]
    assert len({tuple(cell[:4] for cell in place_table(table, AREA)) for table in tables}) == 1


def test_a_strip_keeps_still_as_it_fills():
    names = ["a long name", "b"]
    empty, full = (
        [cell.x for cell in place_strip(Strip("Order", cells, 0, names), AREA)]
        for cells in ([Cell(), Cell()], list(map(Cell, names)))
    )
    assert empty == full
