"""A whole step with its caption, for the player and for exports. Any thread may paint one."""

import re
from collections.abc import Sequence
from functools import cached_property

from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from chordalapp.core.stories.marks import Marks, Tone
from chordalapp.core.stories.step import Step
from chordalapp.ui.render.legend import legend_height, paint_legend
from chordalapp.ui.render.pens import font
from chordalapp.ui.render.steps import cells, frames
from chordalapp.ui.render.steps.motion import faded, paint_between, paint_frame
from chordalapp.ui.render.steps.panes import share_out
from chordalapp.ui.render.theme import Theme

_PIXELS = range(18, 6, -1)
# Short brackets and the spaces around a sign hold a phrase together.
_PHRASE = re.compile(r"(?:\{[^{}]{0,40}\}|\([^()]{0,40}\)| [+−×] |≈ |\S)+")
# Everything is laid out for about this size, and magnified to fill a larger one.
STAGE_WIDTH, STAGE_HEIGHT = 840, 520
_MARGIN = 14.0
_CAPTION_HEIGHT = 92.0
_CHAPTER_HEIGHT = 28.0
_TITLE_HEIGHT = 20.0


def fit_sentence(sentence: str, box: QSizeF) -> tuple[int, list[str]]:
    """The largest size of type, in pixels, at which it fits the box, and its lines."""
    for pixels in _PIXELS:
        metrics = QFontMetricsF(font(pixels))
        phrases = [
            part
            for phrase in _PHRASE.findall(sentence)
            for part in (
                [phrase] if metrics.horizontalAdvance(phrase) < box.width() else phrase.split()
            )
        ]
        widths = [metrics.horizontalAdvance(f"{phrase} ") for phrase in phrases]
        lines = _wrapped(phrases, widths, box.width())
        if len(lines) * metrics.lineSpacing() <= box.height():
            break
    narrower = (_wrapped(phrases, widths, box.width() * share / 20) for share in range(8, 21))
    return pixels, next(even for even in narrower if len(even) <= len(lines))


def _wrapped(phrases: Sequence[str], widths: Sequence[float], room: float) -> list[str]:
    lines: list[str] = []
    left = 0.0
    for phrase, width in zip(phrases, widths, strict=True):
        if lines and width <= left:
            lines[-1] += f" {phrase}"
        else:
            lines.append(phrase)
            left = room
        left -= width
    return lines


class Slide:
    """A step laid out for an area, which an animation keeps and paints many times."""

    def __init__(self, step: Step, area: QRectF, theme: Theme, most_zoom: float = 1e6) -> None:
        self.step, self.area, self.theme = step, area, theme
        fitting = min(area.width() / STAGE_WIDTH, area.height() / STAGE_HEIGHT)
        self._zoom = max(min(fitting, most_zoom), 0.05)
        width, height = area.width() / self._zoom, area.height() / self._zoom
        self._caption = QRectF(0, height - _CAPTION_HEIGHT, width, _CAPTION_HEIGHT)
        self._legend = Marks(legend=step.legend)
        bottom = self._caption.top() - max(legend_height(self._legend, width), 32.0)
        pictures = QRectF(_MARGIN, _MARGIN / 2, width - 2 * _MARGIN, bottom - _MARGIN)
        self._cells: list[cells.Placed] = []
        self._titles: list[tuple[QRectF, str]] = []
        if step.strip is not None:
            line = pictures.adjusted(0, pictures.height() - cells.STRIP_HEIGHT, 0, 0)
            self._cells += cells.place_strip(step.strip, line)
            pictures.setBottom(line.top() - _MARGIN / 2)
        self._graph, self._tree = self._arrange(pictures)

    def paint(self, painter: QPainter, before: "Slide | None" = None, share: float = 1.0) -> None:
        """With `before`, as it looks when `share` of the time for the change has passed."""
        with faded(painter, 1.0):
            painter.fillRect(self.area, QColor(self.theme.surface))
            painter.setClipRect(self.area)
            painter.translate(self.area.topLeft())
            painter.scale(self._zoom, self._zoom)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if before is None or share >= 1:
                paint_frame(painter, self._graph)
                paint_frame(painter, self._tree)
                cells.paint_cells(painter, self._cells, self.theme)
            else:
                eased = share * share * (3 - 2 * share)
                paint_between(painter, before._graph, self._graph, eased)
                paint_between(painter, before._tree, self._tree, eased)
                self._paint_changing_cells(painter, before._cells, eased)
            self._paint_words(painter, 1.0 if before is None else min(1.0, 0.2 + 2.5 * share))

    def _arrange(self, area: QRectF) -> tuple[frames.Frame, frames.Frame | None]:
        tree, table = self.step.tree, self.step.table
        scene = frames.drawing_scene(self.step.drawing)
        tree_scenes = frames.tree_scenes(tree) if tree else []
        titled = [frames.tree_sizes(tree, tree_scenes)] if tree else []
        titled += [[cells.table_size(table)]] if table else []
        sizes = [[(wide, high + _TITLE_HEIGHT) for wide, high in shapes] for shapes in titled]
        panes = share_out(area, [[frames.drawing_size(scene)], *sizes])
        below_titles = [pane.adjusted(0, _TITLE_HEIGHT, 0, 0) for pane in panes]
        tree_frame = None
        if tree:
            tree_frame = frames.tree_frame(tree, tree_scenes, below_titles[1], self.theme)
            panes[1].setTop(tree_frame.top - _TITLE_HEIGHT)
            self._titles.append((panes[1], tree.title))
        if table:
            placed = cells.place_table(table, below_titles[-1])
            self._cells += placed
            panes[-1].setTop(placed[0].y - _TITLE_HEIGHT)
            self._titles.append((panes[-1], table.title))
        return frames.drawing_frame(
            scene, self.step.drawing.marks, panes[0], self.theme
        ), tree_frame

    def _paint_changing_cells(
        self, painter: QPainter, before: list[cells.Placed], share: float
    ) -> None:
        old, new = set(before), set(self._cells)
        # A cell that keeps its place turns into the new one. Others go before the new ones come.
        places = {cell[:4] for cell in old} & {cell[:4] for cell in new}
        covered = {cell[:4] for cell in new if cell.cell.mark is not Tone.HIDDEN} & places
        for group, opacity in (
            ([cell for cell in old if cell in new or cell[:4] in covered], 1.0),
            ([cell for cell in old - new if cell[:4] not in covered], max(0.0, 1 - 2 * share)),
            ([cell for cell in new - old if cell[:4] in covered], share),
            ([cell for cell in new - old if cell[:4] not in covered], max(0.0, 2 * share - 1)),
        ):
            with faded(painter, opacity):
                cells.paint_cells(painter, group, self.theme)

    def _paint_words(self, painter: QPainter, opacity: float) -> None:
        theme, caption = self.theme, self._caption
        for pane, title in self._titles:
            line = QRectF(pane.left(), pane.top(), pane.width(), _TITLE_HEIGHT)
            _paint_heading(painter, line, title, theme.faint_text)
        paint_legend(painter, self._legend, theme, caption.width(), caption.top())
        painter.fillRect(caption.adjusted(0, 0, 1, 1), QColor(theme.window))
        line = QRectF(0, caption.top() + 4, caption.width(), _CHAPTER_HEIGHT - 4)
        _paint_heading(painter, line, self.step.chapter, theme.accent)
        with faded(painter, opacity):
            pixels, lines = self._sentence
            painter.setFont(font(pixels))
            painter.setPen(QColor(theme.text))
            painter.drawText(self._sentence_box, Qt.AlignmentFlag.AlignHCenter, "\n".join(lines))

    @property
    def _sentence_box(self) -> QRectF:
        side = max(2 * _MARGIN, (self._caption.width() - 1.1 * STAGE_WIDTH) / 2)
        return self._caption.adjusted(side, _CHAPTER_HEIGHT, -side, -3)

    @cached_property
    def _sentence(self) -> tuple[int, list[str]]:
        return fit_sentence(self.step.sentence, self._sentence_box.size())


def _paint_heading(painter: QPainter, line: QRectF, text: str, ink: str) -> None:
    painter.setFont(font(13, bold=True))
    painter.setPen(QColor(ink))
    text = QFontMetricsF(painter.font()).elidedText(text, Qt.TextElideMode.ElideRight, line.width())
    painter.drawText(line, Qt.AlignmentFlag.AlignCenter, text)
