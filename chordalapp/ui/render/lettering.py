"""The text of a picture. It is never too small to read, and is left out where it would collide."""

from itertools import groupby
from operator import attrgetter

import numpy as np
from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor, QPainter

from chordalapp.core.runtime.kernels import Floats, Longs
from chordalapp.ui.render.camera import Camera
from chordalapp.ui.render.pens import (
    LABEL_PIXELS,
    draw_centered,
    draw_pill,
    font,
    pen,
    text_width,
)
from chordalapp.ui.render.scene import Scene
from chordalapp.ui.render.space import FreeSpace
from chordalapp.ui.render.spatial import crossing_candidates
from chordalapp.ui.render.style import Style
from chordalapp.ui.render.vertex_labels import BESIDE_PIXELS, HOLDS_BADGE, Label, Role, VertexLabels

EDGE_LABEL_PIXELS = 11
_SMALLEST_BOXED = 5.0


def draw_edge_labels(painter: QPainter, scene: Scene, style: Style, camera: Camera) -> None:
    pixels = EDGE_LABEL_PIXELS * min(camera.scale, 1.6)
    if scene.edge_label is None or pixels < _SMALLEST_BOXED:
        return
    rows = crossing_candidates(scene.positions, scene.edges, camera.world_box())
    if style.hidden_edges is not None:
        rows = rows[~style.hidden_edges[rows]]
    starts, ends = scene.positions[scene.edges[rows]].swapaxes(0, 1)
    if scene.half_widths is not None:
        # Between boxes that stand side by side, the label belongs in the gap.
        first, second = (scene.half_widths[scene.edges[rows, end]] for end in (0, 1))
        span = np.abs(ends[:, 0] - starts[:, 0])
        apart = (span > first + second) & (span > 2 * np.abs(ends[:, 1] - starts[:, 1]))
        shift = np.where(apart, (first - second) / 2 / np.maximum(span, 1), 0)
    else:
        shift = np.zeros(len(rows))
    painter.setFont(font(pixels))
    space, theme = FreeSpace(camera.width, camera.height), style.theme
    places = zip(camera.to_screen(starts), camera.to_screen(ends), shift + 0.5, strict=True)
    for row, (start, end, middle) in zip(rows.tolist(), places, strict=True):
        text = scene.edge_label(row)
        for tries, share in enumerate((middle, middle + 0.14, middle - 0.14, middle)):
            force = scene.whole_text and tries == 3
            x, y = (start + (end - start) * share).tolist()
            if text and (space.claim(x, y, text_width(text, pixels) / 2 + 1, pixels / 2) or force):
                draw_pill(painter, x, y, text, theme.surface, theme.faint_text)
                break


def draw_node_text(
    painter: QPainter,
    scene: Scene,
    style: Style,
    camera: Camera,
    nodes: Longs,
    shapes: Floats,
    in_motion: bool,
) -> None:
    """Names, notes, badges and captions."""
    if len(nodes) and scene.half_widths is not None:
        placed = list(zip(nodes.tolist(), shapes.tolist(), strict=True))
        _draw_box_labels(painter, scene, style, camera.scale, placed)
        _draw_box_badges(painter, style, placed, float(shapes[0, 3]))
    elif len(nodes):
        labels = VertexLabels(scene, style, camera, nodes, shapes, in_motion).labels
        painter.setPen(pen(style.theme.text, 0.9))
        for label in (label for label in labels if label.role is Role.CALLOUT):
            center = QPointF(*camera.to_screen(scene.positions[label.node]).tolist())
            painter.drawLine(center, QPointF(label.x, label.y))
        _draw_labels(painter, style, labels)
    painter.setFont(font(max(BESIDE_PIXELS, LABEL_PIXELS * min(camera.scale, 1.5)), bold=True))
    painter.setPen(QColor(style.theme.faint_text))
    for caption in scene.captions:
        x, y = camera.to_screen(np.array(caption[:2])).tolist()
        draw_centered(painter, x, y, caption.text)


_Placed = list[tuple[int, list[float]]]


def _draw_box_labels(
    painter: QPainter, scene: Scene, style: Style, scale: float, placed: _Placed
) -> None:
    if LABEL_PIXELS * scale >= _SMALLEST_BOXED:
        painter.setFont(font(int(LABEL_PIXELS * scale + 0.2)))
        for node, (x, y, _, _) in placed:
            painter.setPen(QColor(style.nodes[style.style_of[node]].ink))
            draw_centered(painter, x, y, scene.label(node))


def _draw_box_badges(painter: QPainter, style: Style, placed: _Placed, size: float) -> None:
    if size < HOLDS_BADGE:
        return
    pixels = min(max(9.0, size * 0.8), 20)
    painter.setFont(font(pixels))
    for node, (x, y, wide, high) in placed:
        if text := style.badge(node):
            right = wide - max(0.0, text_width(text, pixels) - pixels) / 4
            draw_pill(painter, x + right, y - high - 2, text, style.theme.text, style.theme.surface)


def _draw_labels(painter: QPainter, style: Style, labels: list[Label]) -> None:
    theme, inks = style.theme, [QColor(look.ink) for look in style.nodes]
    pills = {
        Role.BESIDE: (theme.surface, theme.text),
        Role.WEIGHT_BESIDE: (theme.surface, theme.faint_text),
        Role.CALLOUT: (theme.surface, theme.text),
        Role.BADGE: (theme.text, theme.surface),
    }
    by_size = attrgetter("pixels")
    for pixels, alike in groupby(sorted(labels, key=by_size), by_size):
        painter.setFont(font(pixels))
        for role, _, node, x, y, text in alike:
            if role is Role.INSIDE:
                painter.setPen(inks[style.style_of[node]])
                draw_centered(painter, x, y, text)
            else:
                draw_pill(painter, x, y, text, *pills[role])
