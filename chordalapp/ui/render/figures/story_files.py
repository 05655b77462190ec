"""A story, or a range of it, as an animated GIF or as a PDF with one page a step."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from chordalapp.core.formats.plumbing.atomic import atomic_write
from chordalapp.core.runtime.errors import InputError, LimitError
from chordalapp.core.runtime.progress import checkpoint, report
from chordalapp.core.runtime.text import abbreviate
from chordalapp.core.stories.story import Story
from chordalapp.ui.render.figures import gif
from chordalapp.ui.render.figures.formats import FileKind
from chordalapp.ui.render.figures.picture import Picture, pixels_of, to_image, to_pdf
from chordalapp.ui.render.pens import draw_centered, font, text_width
from chordalapp.ui.render.raster import Pixels
from chordalapp.ui.render.steps.slide import Slide
from chordalapp.ui.render.theme import LIGHT, Theme

GIF = FileKind("GIF", ".gif", "An animation that plays in a loop, for the web and for chats.")
SLIDES = FileKind("PDF", ".pdf", "One captioned page a step, for a lecture or a handout.")

MOST_STEPS = 1_000
SHAPES = {"16:9": (960, 540), "4:3": (840, 630)}
_HEADER_HEIGHT = 34

_TRANSITION_FRAMES, _TRANSITION_FRAME_MS = 5, 60
_END_PAUSE_MS = 2_000
_SHORTEST_MS = 50


class SlidePage(NamedTuple):
    number: int
    slide: Slide


@dataclass(frozen=True)
class Excerpt:
    """`count` steps from the index `first`, or fewer if the story ends before."""

    story: Story
    first: int = 0
    count: int = MOST_STEPS
    theme: Theme = LIGHT
    shape: str = "16:9"

    def __post_init__(self) -> None:
        if self.first < 0 or self.count < 1:
            raise InputError("the first step is 1 or more, and the last cannot come before it")
        if self.count > MOST_STEPS:
            raise LimitError(f"one file holds up to {MOST_STEPS:,} steps")

    def slides(self) -> Iterator[SlidePage]:
        length, (width, height) = self.story.length, SHAPES[self.shape]
        area = QRectF(0, _HEADER_HEIGHT, width, height - _HEADER_HEIGHT)
        expected = self.count if length is None else min(self.count, length - self.first)
        done = 0
        for done, step in enumerate(islice(self.story.steps_from(self.first), self.count), 1):
            report(f"Drawing step {done:,} of {expected:,}", (done - 1) / expected)
            yield SlidePage(self.first + done, Slide(step, area, self.theme))
        if not done:
            raise InputError("the story ends before that step")

    def picture(
        self, page: SlidePage, before: SlidePage | None = None, share: float = 1.0
    ) -> Picture:
        (width, height), length = SHAPES[self.shape], self.story.length
        place = f"Step {abbreviate(page.number)}" + (
            "" if length is None else f" of {abbreviate(length)}"
        )

        def draw(painter: QPainter) -> None:
            page.slide.paint(painter, before.slide if before else None, share)
            for text, left, ink in (
                (self.story.title, True, self.theme.text),
                (place, False, self.theme.faint_text),
            ):
                pixels = 18 if left else 14
                half = text_width(text, pixels) * (1.14 if left else 1) / 2
                painter.setFont(font(pixels, bold=left))
                painter.setPen(QColor(ink))
                draw_centered(painter, 18 + half if left else width - 18 - half, 22, text)

        return Picture(self.story.title, width, height, draw, self.theme.surface)


def write_slides(excerpt: Excerpt, path: Path) -> None:
    content = to_pdf(map(excerpt.picture, excerpt.slides()))
    with atomic_write(path) as file:
        file.write(content)


def write_animation(
    excerpt: Excerpt, path: Path, seconds: float = 2.0, scale: float = 1.0, smooth: bool = True
) -> None:
    """Each step lasts `seconds`, and the last one longer. It holds only a few frames at a time."""
    with atomic_write(path) as file:
        gif.write_gif(file, _rendered(_timed(excerpt, round(1000 * seconds), smooth), scale))


def _timed(excerpt: Excerpt, step_ms: int, smooth: bool) -> Iterator[tuple[Picture, int]]:
    between = min(_TRANSITION_FRAMES, step_ms // (2 * _TRANSITION_FRAME_MS)) if smooth else 0
    slides = excerpt.slides()
    shown = next(slides)
    for slide in slides:
        yield excerpt.picture(shown), max(step_ms - between * _TRANSITION_FRAME_MS, _SHORTEST_MS)
        for moment in range(1, between + 1):
            yield excerpt.picture(slide, shown, moment / (between + 1)), _TRANSITION_FRAME_MS
        shown = slide
    yield excerpt.picture(shown), step_ms + _END_PAUSE_MS


def _rendered(timed: Iterator[tuple[Picture, int]], scale: float) -> Iterator[tuple[Pixels, int]]:
    for picture, milliseconds in timed:
        checkpoint()
        image = to_image(picture, scale)
        yield pixels_of(image).copy(), milliseconds
