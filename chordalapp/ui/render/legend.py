"""The legend along the bottom of a picture."""

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QLinearGradient, QPainter

from chordalapp.core.stories.marks import Key, Marks, Tone
from chordalapp.ui.render.pens import draw_centered, draw_nodes, font, pen, text_width, translucent
from chordalapp.ui.render.style import edge_style, node_style
from chordalapp.ui.render.theme import Theme, heat_color

_PIXELS = 12
_ROW = 22.0
_MARGIN = 10.0
_GAP = 14.0
_RAMP = 110.0
_MOST_ROWS = 3


def legend_height(marks: Marks, width: float) -> float:
    """The pixels that the legend takes at the bottom of a view."""
    rows = len(_rows(marks, width)) + (marks.heat_key is not None)
    return rows * _ROW + _MARGIN if rows else 0.0


def legend_fits(marks: Marks, width: float) -> bool:
    """Whether every key has its room in this width."""
    keys = [key for row in _rows(marks, width) for key in row]
    roomy = all(_key_width(key) <= width - _MARGIN for key in keys)
    return roomy and keys == list(marks.legend) and marks.heat_key is None


def paint_legend(
    painter: QPainter, marks: Marks, theme: Theme, width: float, height: float
) -> None:
    rows = _rows(marks, width)
    y = height - legend_height(marks, width) + _ROW / 2 + 3
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    if marks.heat_key is not None:
        _paint_ramp(painter, marks.heat_key, theme, y)
        y += _ROW
    for row in rows:
        _paint_ground(painter, theme, sum(map(_key_width, row)) - _GAP, y)
        x = _MARGIN + 4
        for key in row:
            _paint_sample(painter, key, theme, x, y)
            _paint_text(painter, theme, x + _sample_width(key), y, key.text, width)
            x += _key_width(key)
        y += _ROW


def _rows(marks: Marks, width: float) -> list[list[Key]]:
    rows: list[list[Key]] = []
    used, room = float("inf"), width - 2 * _MARGIN
    for place, key in enumerate(marks.legend):
        if used + _key_width(key) > room:
            if len(rows) == _MOST_ROWS:
                rows[-1][-1] = Key(f"and {len(marks.legend) - place + 1:,} more")
                break
            rows.append([])
            used = 0.0
        rows[-1].append(key)
        used += _key_width(key)
    return rows


def _sample_width(key: Key) -> float:
    return 0 if key.sample is None else 32 if key.edge else 23


def _key_width(key: Key) -> float:
    return _sample_width(key) + text_width(key.text, _PIXELS) + _GAP


def _paint_ground(painter: QPainter, theme: Theme, width: float, y: float) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(translucent(theme.surface, 0.88))
    painter.drawRoundedRect(QRectF(_MARGIN - 2, y - _ROW / 2, width + 12, _ROW), 5, 5)


def _paint_text(
    painter: QPainter, theme: Theme, x: float, y: float, text: str, right: float = 1e6
) -> None:
    painter.setFont(font(_PIXELS))
    painter.setPen(QColor(theme.text))
    box = QRectF(x, y - _ROW / 2, right - x - 4, _ROW)
    text = QFontMetricsF(painter.font()).elidedText(text, Qt.TextElideMode.ElideRight, box.width())
    painter.drawText(box, Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextSingleLine, text)


def _paint_sample(painter: QPainter, key: Key, theme: Theme, x: float, y: float) -> None:
    if key.edge and isinstance(key.sample, Tone):
        line = edge_style(key.sample, theme, key.dashed)
        painter.setPen(pen(line.color, line.width, line.dash))
        painter.drawLine(QLineF(x + 2, y, x + 24, y))
    elif key.cell and isinstance(key.sample, Tone):
        painter.fillRect(QRectF(x + 4, y - 5, 11, 11), QColor(edge_style(key.sample, theme).color))
    elif key.ring and isinstance(key.sample, Tone):
        painter.setPen(pen(theme.tone(key.sample), 2.6))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawEllipse(QPointF(x + 9, y), 6.5, 6.5)
    elif key.sample is not None:
        style = node_style(key.sample, theme)
        radius = 6.0 if style.ringed else 8.0
        draw_nodes(painter, style, [[x + 9, y, radius, radius]], None, 0.7)
        if isinstance(key.sample, int) and key.sample > 0:
            painter.setFont(font(9))
            painter.setPen(QColor(style.ink))
            draw_centered(painter, x + 9, y, str(key.sample))


def _paint_ramp(painter: QPainter, texts: tuple[str, str, str], theme: Theme, y: float) -> None:
    title, low, high = texts
    before = f"{title}   {low}"
    left = _MARGIN + 10 + text_width(before, _PIXELS)
    _paint_ground(painter, theme, left + _RAMP + text_width(high, _PIXELS) - _MARGIN, y)
    ramp = QLinearGradient(QPointF(left, y), QPointF(left + _RAMP, y))
    for step in range(5):
        ramp.setColorAt(step / 4, QColor(heat_color(step / 4)))
    painter.setBrush(ramp)
    painter.setPen(pen(theme.border, 1))
    painter.drawRoundedRect(QRectF(left, y - 5, _RAMP, 10), 3, 3)
    _paint_text(painter, theme, _MARGIN + 4, y, before)
    _paint_text(painter, theme, left + _RAMP + 6, y, high)
