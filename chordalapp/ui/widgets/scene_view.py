"""A widget that shows a scene with marks, and pans and zooms."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import (
    QColor,
    QFocusEvent,
    QHelpEvent,
    QMouseEvent,
    QNativeGestureEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QToolTip, QWidget

from chordalapp.core.runtime.kernels import Floats, Longs
from chordalapp.core.stories.marks import NO_MARKS, Marks, Nodes
from chordalapp.ui.model.jobs.runner import JobRunner
from chordalapp.ui.render.backdrop import MOST_VECTOR_NODES, Backdrop, is_rasterized
from chordalapp.ui.render.camera import Camera
from chordalapp.ui.render.legend import legend_fits, legend_height, paint_legend
from chordalapp.ui.render.painter import ScenePainter
from chordalapp.ui.render.pens import pen, translucent
from chordalapp.ui.render.scene import Scene
from chordalapp.ui.render.style import Style, resolve_style
from chordalapp.ui.render.theme import current_theme
from chordalapp.ui.widgets.labels import plain_tooltip

EMPTY_SCENE = Scene(np.empty((0, 2)), np.empty((0, 2), np.int32), str)
ARROWS: dict[int, tuple[int, int]] = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Up: (0, -1),
    Qt.Key.Key_Down: (0, 1),
}
PAUSE_MS = 80
_ZOOM_PER_NOTCH = 1.18
_LOW_VIEW, _ASIDE = 300, 270
_EXTENDING = Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.ControlModifier
_BY_KEYBOARD = (Qt.FocusReason.TabFocusReason, Qt.FocusReason.BacktabFocusReason)


def as_array(point: QPointF) -> Floats:
    return np.array((point.x(), point.y()))


class SceneView(QWidget):
    """Dragging pans and the wheel zooms. Until then, it keeps the whole scene in view.

    Subclasses draw more in `paint_under_nodes` and `paint_over_nodes`.
    """

    # Each carries a node, or None for empty space.
    hovered = Signal(object)
    clicked = Signal(object)
    double_clicked = Signal(object)

    largest_fit = 1.25
    fit_margin = 26.0
    # Room that is kept for a legend, so that the picture stays still when one appears.
    fit_reserve = 0.0

    def __init__(self, jobs: JobRunner, accessible_name: str) -> None:
        super().__init__()
        self.setAccessibleName(accessible_name)
        self.setMouseTracking(True)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMinimumSize(120, 80)
        self.scene, self.marks = EMPTY_SCENE, NO_MARKS
        self.camera = Camera(self.width(), self.height())
        self.hovered_node: int | None = None
        self.keeps_fit = True
        self.lit: Longs = np.empty(0, np.int64)
        self._scene_style: Style | None = None
        self._backdrop = Backdrop(self, jobs)
        self._backdrop.redrawn.connect(self.update)
        # Finding places for names takes several frames' time, so a large scene's wait for a pause.
        self._motion = QTimer(self, singleShot=True, interval=PAUSE_MS)
        self._motion.timeout.connect(self.update)
        self._pan_from: Floats | None = None
        self._panned = self._framed = False

    @property
    def scene_style(self) -> Style:
        theme = current_theme()
        if self._scene_style is None or self._scene_style.theme is not theme:
            scene = self.scene
            self._scene_style = resolve_style(len(scene.positions), scene.edges, self.marks, theme)
        return self._scene_style

    @property
    def is_in_motion(self) -> bool:
        return self._motion.isActive()

    def show_scene(self, scene: Scene, marks: Marks = NO_MARKS) -> None:
        renumbered = len(scene.positions) != len(self.scene.positions)
        if renumbered or scene.edges is not self.scene.edges:
            self._scene_style, self.hovered_node, self.lit = None, None, self.lit[:0]
        self.scene = scene
        self.show_marks(marks)

    def show_marks(self, marks: Marks) -> None:
        if marks is not self.marks:
            self.marks, self._scene_style = marks, None
        if self.keeps_fit:
            self.camera = self.fitted_camera()
        self.update()

    def light(self, nodes: Nodes) -> None:
        """Put a glow around nodes, as a linked view does."""
        self.lit = np.asarray(nodes, np.int64)
        self.update()

    def fitted_camera(self) -> Camera:
        reserved = max(legend_height(self.marks, self.width()), self.fit_reserve)
        return self._fitted_above(0 if self._legend_stands_aside else reserved)

    def _fitted_above(self, reserved: float) -> Camera:
        margin = min(self.fit_margin, max(self.height() / 12, 17.0))
        return self.camera.fitted(self.scene.bounds, self.largest_fit, margin, reserved)

    @property
    def _legend_stands_aside(self) -> bool:
        """In a low view, a narrow picture may reach down beside its legend."""
        if (
            not self.fit_reserve
            or self.height() >= _LOW_VIEW
            or not legend_fits(self.marks, _ASIDE)
        ):
            return False
        return bool(self._fitted_above(0).to_screen(self.scene.bounds)[0, 0] > _ASIDE + 20)

    def fit(self) -> None:
        self.keeps_fit = True
        self.show_marks(self.marks)

    def set_camera(self, camera: Camera) -> None:
        self.camera, self.keeps_fit = camera, False
        if len(self.scene.positions) > MOST_VECTOR_NODES:
            self._motion.start()
        self.update()

    def zoom(self, factor: float, about: Floats | None = None) -> None:
        middle = np.array((self.width() / 2, self.height() / 2))
        self.set_camera(self.camera.zoomed(factor, middle if about is None else about))

    def pan(self, right: float, down: float) -> None:
        self.set_camera(self.camera.panned(right, down))

    def hover(self, point: Floats) -> None:
        self.set_hovered(self.node_at(point))

    def click(self, point: Floats, extend: bool) -> None:
        self.clicked.emit(self.node_at(point))

    def tip_at(self, point: Floats) -> str:
        node = self.node_at(point)
        return "" if node is None else self.describe(node)

    def reveal(self, node: int) -> None:
        """Pan just far enough for a node to be in view."""
        size = np.array((self.width(), self.height()))
        place = self.camera.to_screen(self.scene.positions[node])
        if (place < 20).any() or (place > size - 20).any():
            inside = np.clip(place, size * 0.2, size * 0.8)
            self.set_camera(self.camera.panned(*(inside - place).tolist()))

    def node_at(self, point: Floats, slack: float = 2.0) -> int | None:
        """The node at a point of the screen."""
        node = self.scene.node_at(self.camera.to_world(point), self.camera.scale, slack)
        return None if node is None or self.scene_style.style_of[node] < 0 else node

    def node_toward(self, origin: int, direction: tuple[int, int]) -> int:
        """The nearest node in a direction, favoring those straight ahead; else the origin."""
        away = self.scene.positions - self.scene.positions[origin]
        ahead, aside = away @ direction, np.abs(away @ (direction[1], direction[0]))
        cost = np.where(ahead > 0, ahead + 2 * aside, np.inf)
        return int(cost.argmin()) if np.isfinite(cost.min()) else origin

    def describe(self, node: int) -> str:
        """A node's tooltip, as plain text."""
        return self.scene.label(node)

    def stop_drawing(self) -> None:
        """Drop the drawing job, before the view is deleted."""
        self._backdrop.clear()

    def paint_under_nodes(self, drawing: ScenePainter, visible: Longs) -> None:
        """`visible` is empty where there are too many nodes to draw one by one."""
        lit = self.in_view(self.lit)
        drawing.halos(lit, translucent(drawing.style.theme.note, 0.5), 6)

    def paint_over_nodes(self, drawing: ScenePainter) -> None:
        """Nothing, in a plain view."""

    def in_view(self, nodes: Longs) -> Longs:
        """Those in view or, of too many to draw, an even sample."""
        nodes = nodes[:: 1 + len(nodes) // 50_000]
        box, places = self.camera.world_box(200), self.scene.positions[nodes]
        inside: Longs = nodes[((places >= box[0]) & (places <= box[1])).all(axis=1)]
        return inside[:: 1 + len(inside) // MOST_VECTOR_NODES]

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            style = self.scene_style
            painter.fillRect(self.rect(), QColor(style.theme.surface))
            drawing = ScenePainter(painter, self.scene, style, self.camera)
            visible = drawing.visible_nodes()
            dots = len(visible) > MOST_VECTOR_NODES
            if dots or any(map(is_rasterized, style.layers)):
                self._backdrop.paint(painter, self.scene.positions, style, self.camera, dots)
                if dots and self._backdrop.is_blank:
                    self.paint_waiting(painter)
            else:
                self._backdrop.clear()
            visible = visible[:0] if dots else visible
            drawing.edges([layer for layer in style.layers if not is_rasterized(layer)], visible)
            self.paint_under_nodes(drawing, visible)
            drawing.nodes(visible, in_motion=self.is_in_motion)
            self.paint_over_nodes(drawing)
            span = _ASIDE if self._legend_stands_aside else self.width()
            paint_legend(painter, self.marks, style.theme, span, self.height())
            self.paint_focus(painter)

    def paint_waiting(self, painter: QPainter) -> None:
        painter.setPen(QColor(current_theme().faint_text))
        painter.setFont(self.font())
        painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, "Drawing…")

    def paint_focus(self, painter: QPainter) -> None:
        if self._framed and self.hasFocus():
            painter.setPen(pen(current_theme().accent, 2))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(QRectF(self.rect()).adjusted(1, 1, -1, -1))

    def focusInEvent(self, event: QFocusEvent) -> None:
        # The frame is for Tab and F6 only: after a click, it is plain where the keys go.
        self._framed = event.reason() in _BY_KEYBOARD
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.camera = replace(self.camera, width=self.width(), height=self.height())
        self.show_marks(self.marks)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom(_ZOOM_PER_NOTCH ** (event.angleDelta().y() / 120), as_array(event.position()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.RightButton:
            self._pan_from, self._panned = as_array(event.position()), False

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = as_array(event.position())
        if self._pan_from is None:
            self.hover(point)
        elif self._panned or np.abs(point - self._pan_from).max() > 3:
            self.pan(*(point - self._pan_from).tolist())
            self._pan_from, self._panned = point, True

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        pressed, self._pan_from = self._pan_from is not None, None
        if pressed and not self._panned and event.button() == Qt.MouseButton.LeftButton:
            extend = bool(event.modifiers() & _EXTENDING)
            self.click(as_array(event.position()), extend)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.double_clicked.emit(self.node_at(as_array(event.position())))

    def leaveEvent(self, event: QEvent) -> None:
        self.set_hovered(None)

    def set_hovered(self, node: int | None) -> None:
        if node != self.hovered_node:
            self.hovered_node = node
            self.hovered.emit(node)
            self.update()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ToolTip and isinstance(event, QHelpEvent):
            text = self.tip_at(as_array(QPointF(event.pos())))
            QToolTip.showText(event.globalPos(), text and plain_tooltip(text), self)
            return True
        if isinstance(event, QNativeGestureEvent):
            if event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture:
                self.zoom(1 + event.value(), as_array(event.position()))
            return True
        return super().event(event)
