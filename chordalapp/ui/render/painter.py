"""The one painter, for the screen, thumbnails and exports. It draws only what is in view."""

from collections.abc import Sequence
from functools import cache

import numpy as np
from PySide6.QtCore import QObject, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QImage, QPainter, QPainterPath, QPainterPathStroker

from chordalapp.core.graph.geometry import VERTEX_RADIUS, convex_hull
from chordalapp.core.runtime.kernels import Flags, Floats, Ints, Longs
from chordalapp.ui.render import lettering
from chordalapp.ui.render.bends import MOST_BENT_VERTICES, curve
from chordalapp.ui.render.camera import Camera
from chordalapp.ui.render.pens import (
    draw_centered,
    draw_lines,
    draw_nodes,
    draw_shapes,
    font,
    pen,
    stamp_nodes,
    translucent,
)
from chordalapp.ui.render.scene import BOX_HALF_HEIGHT, Scene
from chordalapp.ui.render.sheet import ROUND, Bitmap, Boxes, Clip, Lines, Shape, Sheet, Text
from chordalapp.ui.render.spatial import crossing_candidates
from chordalapp.ui.render.style import Dash, EdgeLayer, Style

# Qt draws hairlines many times faster than wide ones, and a dense graph looks better in them.
_MOST_WIDE_LINES, _MOST_WIDE_CURVES = 350, 30
_LARGEST_STAMP, _MOST_UNSTAMPED = 9.0, 200
_BOX_ROUNDING = 7.0
_VIEW_MARGIN = 60.0


def paint_scene(painter: QPainter, scene: Scene, style: Style, camera: Camera) -> None:
    """Everything in view, as vectors, on a ground that the caller has filled."""
    drawing = ScenePainter(painter, scene, style, camera)
    visible = drawing.visible_nodes()
    drawing.edges(style.layers, visible)
    drawing.nodes(visible)


class ScenePainter:
    """The steps of `paint_scene`, for a view that draws between them."""

    def __init__(self, painter: QPainter, scene: Scene, style: Style, camera: Camera) -> None:
        self.painter, self.scene, self.style, self.camera = painter, scene, style, camera
        self.radius = scene.radius_at(camera.scale)
        self._boxes = scene.half_widths is not None
        self._weight = camera.scale if self._boxes else self.radius / VERTEX_RADIUS
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def visible_nodes(self) -> Longs:
        widths = self.scene.half_widths
        reach = self.radius if widths is None else widths.max(initial=0) * self.camera.scale
        nodes = self.scene.nodes_within(self.camera.world_box(reach + _VIEW_MARGIN))
        return nodes[self.style.style_of[nodes] >= 0] if self.style.marks.nodes else nodes

    def edges(self, layers: Sequence[EdgeLayer], visible: Longs) -> None:
        """The layers and, between the plain and the marked ones, any nodes that lie low."""
        for members in self.style.marks.regions:
            self._region(members.astype(np.int64))
        for layer in layers:
            if not layer.marked:
                self._layer(layer)
        self._shapes_in_style(visible[self._lies_low(visible)])
        for layer in layers:
            if layer.marked:
                self._layer(layer)

    def _region(self, members: Longs) -> None:
        """Other vertices may lie within its outline, so its own have a halo."""
        corners = convex_hull(self.camera.to_screen(self.scene.positions[members]))
        outline = QPainterPath()
        outline.addPolygon([QPointF(x, y) for x, y in corners.tolist()])
        outline.closeSubpath()
        stroker = QPainterPathStroker()
        stroker.setWidth(2 * self.radius + 10)
        stroker.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
        accent = self.style.theme.accent
        self.painter.setPen(pen(translucent(accent, 0.5), 1))
        self.painter.setBrush(translucent(accent, 0.12))
        self.painter.drawPath(outline.united(stroker.createStroke(outline)))
        self.halos(members, translucent(accent, 0.3), 3)

    def _lies_low(self, nodes: Longs) -> Flags:
        """In a large faded graph, marked edges would be chopped up by the nodes that they pass."""
        large = self.style.marks.fade_unmarked and len(self.scene.positions) > MOST_BENT_VERTICES
        low: Flags = (self.style.style_of[nodes] == 0) & (large and not self._boxes)
        return low

    def _layer(self, layer: EdgeLayer) -> None:
        pairs, style = self._in_view(layer.pairs), layer.style
        width = style.width * min(max(self._weight, 0.55), 1.6)
        if len(pairs) > _MOST_WIDE_LINES:
            opacity = max(0.22, (_MOST_WIDE_LINES / len(pairs)) ** 0.5 * 0.75)
            color = translucent(style.color, 1.0 if layer.marked else opacity)
            hairline = pen(color, 1.0, Dash.SOLID)
            hairline.setCosmetic(True)
            self.painter.setPen(hairline)
        else:
            self.painter.setPen(pen(style.color, max(width, 1.0), style.dash))
        self._draw_lines(pairs)

    def nodes(self, nodes: Longs, in_motion: bool = False) -> None:
        """These nodes, with all the text that there is room for; in motion, none beside them."""
        lettering.draw_edge_labels(self.painter, self.scene, self.style, self.camera)
        self._shapes_in_style(nodes[~self._lies_low(nodes)])
        shapes = self.shapes(nodes)
        lettering.draw_node_text(
            self.painter, self.scene, self.style, self.camera, nodes, shapes, in_motion
        )

    def _shapes_in_style(self, nodes: Longs) -> None:
        shapes, styles = self.shapes(nodes), self.style.style_of[nodes]
        small = not self._boxes and self.radius < _LARGEST_STAMP
        on_screen = isinstance(device := self.painter.device(), QObject) and device.isWidgetType()
        stamped = small and len(nodes) > _MOST_UNSTAMPED and on_screen
        for style in np.unique(styles).tolist():
            look, alike = self.style.nodes[style], shapes[styles == style]
            if stamped:
                stamp_nodes(self.painter, look, alike[:, :2], self.radius)
            else:
                weight = min(self._weight, 1.6)
                draw_nodes(self.painter, look, alike.tolist(), self._rounding(), weight)

    def halos(self, nodes: Longs, color: QColor, width: float) -> None:
        """A glow around nodes; draw it before them."""
        shapes = self.shapes(nodes)
        shapes[:, 2:] += width
        self.painter.setPen(Qt.PenStyle.NoPen)
        self.painter.setBrush(color)
        draw_shapes(self.painter, shapes.tolist(), self._rounding(width))

    def rings(self, nodes: Longs, color: str, gap: float, dash: Dash = Dash.SOLID) -> None:
        shapes = self.shapes(nodes)
        shapes[:, 2:] += gap
        self.painter.setPen(pen(color, 1.8, dash))
        self.painter.setBrush(Qt.BrushStyle.NoBrush)
        draw_shapes(self.painter, shapes.tolist(), self._rounding(gap))

    def strokes(self, pairs: Ints | Longs, color: QColor, width: float) -> None:
        pairs = self._in_view(pairs)
        self.painter.setPen(pen(color, width if len(pairs) <= _MOST_WIDE_LINES else 0))
        self._draw_lines(pairs)

    def shapes(self, nodes: Longs) -> Floats:
        """The rows (x, y, half width, half height), in pixels."""
        shapes = np.full((len(nodes), 4), self.radius)
        shapes[:, :2] = self.camera.to_screen(self.scene.positions[nodes])
        if self.scene.half_widths is not None:
            shapes[:, 2] = self.scene.half_widths[nodes] * self.camera.scale
            shapes[:, 3] = BOX_HALF_HEIGHT * self.camera.scale
        return shapes

    def _rounding(self, gap: float = 0.0) -> float | None:
        return _BOX_ROUNDING * self.camera.scale + gap if self._boxes else None

    def _in_view(self, pairs: Ints | Longs) -> Ints | Longs:
        return pairs[crossing_candidates(self.scene.positions, pairs, self.camera.world_box(4))]

    def _draw_lines(self, pairs: Ints | Longs) -> None:
        bows = self.scene.bends(pairs)
        straight = self.camera.to_screen(self.scene.positions[pairs[bows == 0]])
        draw_lines(self.painter, straight.reshape(-1, 4))
        for row in np.flatnonzero(bows):
            ends = self.camera.to_screen(self.scene.positions[pairs[row]])
            points = curve(ends, bows[row] * self.camera.scale)
            self.painter.drawPolyline([QPointF(x, y) for x, y in points.tolist()])


def paint_sheet(painter: QPainter, sheet: Sheet) -> None:
    """On a ground that the caller has filled."""
    painter.save()
    last: Shape | None = None
    fonts = cache(font)
    for shape in sheet.shapes:
        match shape:
            case Text():
                # A frame has hundreds of texts, and most look like the one before.
                if not isinstance(last, Text) or last[3:] != shape[3:]:
                    painter.setFont(fonts(shape.pixels, shape.bold))
                    painter.setPen(QColor(shape.ink))
                _paint_text(painter, shape)
            case Clip(rect=None):
                painter.setClipping(False)
            case Clip(rect=(left, top, right, bottom)):
                painter.setClipRect(QRectF(left, top, right - left, bottom - top).toAlignedRect())
            case Boxes():
                _paint_boxes(painter, shape, sheet.whole)
            case Lines():
                _paint_lines(painter, shape, sheet.whole)
            case Bitmap(rect=(left, top, right, bottom), pixels=pixels):
                high, wide = pixels.shape
                rows = np.ascontiguousarray(pixels)
                image = QImage(rows.data, wide, high, QImage.Format.Format_ARGB32_Premultiplied)
                painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform, False)
                painter.setRenderHint(QPainter.RenderHint.LosslessImageRendering)
                painter.drawImage(QRectF(left, top, right - left, bottom - top), image)
        last = shape
    painter.restore()


def _paint_boxes(painter: QPainter, boxes: Boxes, whole: bool) -> None:
    rects, curved = boxes.rects, boxes.rounding > 0
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, curved or whole)
    outline = boxes.outline and pen(boxes.outline, boxes.width, boxes.dash)
    painter.setPen(outline or Qt.PenStyle.NoPen)
    painter.setBrush(translucent(boxes.fill, boxes.opacity) if boxes.fill else QBrush())
    sized = np.column_stack((rects[:, :2], rects[:, 2:] - rects[:, :2]))
    shapes = [QRectF(*row) for row in sized.tolist()]
    if not curved:
        painter.drawRects(shapes)
        return
    for shape in shapes:
        if boxes.rounding == ROUND:
            painter.drawEllipse(shape)
        else:
            painter.drawRoundedRect(shape, boxes.rounding, boxes.rounding)


def _paint_lines(painter: QPainter, lines: Lines, whole: bool) -> None:
    fine = whole or len(lines.ends) <= (_MOST_WIDE_CURVES if lines.curved else _MOST_WIDE_LINES)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, fine or lines.curved)
    painter.setPen(pen(lines.color, lines.width if fine else 0, lines.dash))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    if not lines.curved:
        draw_lines(painter, lines.ends)
        return
    for x, y, far_x, far_y in lines.ends.tolist():
        path = QPainterPath(QPointF(x, y))
        path.quadTo(far_x, y, far_x, far_y)
        painter.drawPath(path)


def _paint_text(painter: QPainter, text: Text) -> None:
    if not text.upright:
        draw_centered(painter, text.x, text.y, text.text)
        return
    level = painter.transform()
    painter.translate(text.x, text.y)
    painter.rotate(-90)
    draw_centered(painter, 0, 0, text.text)
    painter.setTransform(level)
