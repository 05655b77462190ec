"""Pens, fonts and the shapes that pictures and legends share."""

import math
from functools import lru_cache

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QPixmap

from chordalapp.core.graph.geometry import VERTEX_RADIUS
from chordalapp.core.runtime.kernels import Floats
from chordalapp.ui.render.style import Dash, NodeStyle

LABEL_PIXELS = 13
_CENTERED = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip
_PATTERNS = {Dash.DASHED: [2.2, 2.2], Dash.DOTTED: [0.3, 2.6]}
_MOST_ROUND_ENDED = 12
_LEAST_DASHED_WEIGHT = 0.35


def pen(color: str | QColor, width: float, dash: Dash = Dash.SOLID) -> QPen:
    result = QPen(QColor(color), width)
    result.setCapStyle(Qt.PenCapStyle.RoundCap)
    if dash in _PATTERNS:
        result.setDashPattern(_PATTERNS[dash])
    return result


def translucent(color: str, opacity: float) -> QColor:
    result = QColor(color)
    result.setAlphaF(opacity)
    return result


def font(pixels: float, bold: bool = False) -> QFont:
    result = QFont()
    result.setPixelSize(max(1, round(pixels)))
    result.setWeight(QFont.Weight.DemiBold if bold else QFont.Weight.Normal)
    # Hinted widths do not scale, and text would outgrow its box at some zooms.
    result.setHintingPreference(QFont.HintingPreference.PreferVerticalHinting)
    # Subpixel smoothing leaves colored fringes in exported pictures.
    result.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)
    return result


@lru_cache(maxsize=20_000)
def _label_width(text: str) -> float:
    return QFontMetricsF(font(LABEL_PIXELS)).horizontalAdvance(text)


def text_width(text: str, pixels: float = LABEL_PIXELS) -> float:
    return _label_width(text) * round(pixels) / LABEL_PIXELS


def one_line(text: str, most: int) -> str:
    """Text cut to one line of at most so many characters."""
    text = " ".join(text[: 4 * most].split())
    return text if len(text) <= most else text[: most - 1] + "…"


def draw_lines(painter: QPainter, ends: Floats) -> None:
    """The rows (x1, y1, x2, y2). Many get square ends: Qt draws those thirty times as fast."""
    own, quick = painter.pen(), painter.pen()
    if len(ends) > _MOST_ROUND_ENDED:
        quick.setCapStyle(Qt.PenCapStyle.SquareCap)
    painter.setPen(quick)
    painter.drawLines([QLineF(*line) for line in ends.tolist()])
    painter.setPen(own)


def draw_centered(painter: QPainter, x: float, y: float, text: str) -> None:
    painter.drawText(QRectF(x - 500, y - 50, 1000, 100), _CENTERED, text)


def draw_pill(painter: QPainter, x: float, y: float, text: str, fill: str, ink: str) -> QRectF:
    """Centered text on a rounded ground, in the painter's font."""
    pixels = painter.font().pixelSize()
    height = pixels + 4
    width = max(height, text_width(text, pixels) + 0.7 * pixels)
    box = QRectF(x - width / 2, y - height / 2, width, height)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(fill))
    painter.drawRoundedRect(box, height / 2, height / 2)
    painter.setPen(QColor(ink))
    draw_centered(painter, x, y, text)
    return box


def draw_shapes(painter: QPainter, shapes: list[list[float]], rounding: float | None) -> None:
    """Each (x, y, half width, half height) as a circle or, with a rounding, as a box."""
    for x, y, wide, high in shapes:
        if rounding is None:
            painter.drawEllipse(QPointF(x, y), wide, high)
        else:
            box = QRectF(x - wide, y - high, 2 * wide, 2 * high)
            painter.drawRoundedRect(box, rounding, rounding)


def draw_nodes(
    painter: QPainter,
    style: NodeStyle,
    shapes: list[list[float]],
    rounding: float | None,
    weight: float,
) -> None:
    """Shapes in one style, with lines `weight` times their usual width."""
    # Around a tiny shape, dashes would only make the line pale.
    dash = style.dash if weight >= _LEAST_DASHED_WEIGHT else Dash.SOLID
    painter.setPen(pen(style.outline, max(1.0, style.width * weight), dash))
    if style.ringed:
        gap = 3.2 * weight
        painter.setBrush(Qt.BrushStyle.NoBrush)
        rings = [[x, y, wide + gap, high + gap] for x, y, wide, high in shapes]
        draw_shapes(painter, rings, rounding and rounding + gap)
    painter.setBrush(QColor(style.fill))
    draw_shapes(painter, shapes, rounding)


def stamp_nodes(painter: QPainter, style: NodeStyle, centers: Floats, radius: float) -> None:
    """Small circles on a screen. Copies of one picture are quicker than drawing each."""
    ratio = painter.device().devicePixelRatioF()
    half = math.ceil((radius + 3) * ratio)
    stamp = QPixmap(2 * half, 2 * half)
    stamp.setDevicePixelRatio(ratio)
    stamp.fill(Qt.GlobalColor.transparent)
    with QPainter(stamp) as stamper:
        stamper.setRenderHint(QPainter.RenderHint.Antialiasing)
        circle = [half / ratio, half / ratio, radius, radius]
        draw_nodes(stamper, style, [circle], None, radius / VERTEX_RADIUS)
    for x, y in (((centers * ratio).round() - half) / ratio).tolist():
        painter.drawPixmap(QPointF(x, y), stamp)
