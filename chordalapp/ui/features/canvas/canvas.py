"""The canvas: mouse and keys in, gestures and edits out."""

import numpy as np
from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QMouseEvent, QResizeEvent

from chordalapp.core.layout.arrange import GRID_STEP
from chordalapp.core.runtime.errors import InputError
from chordalapp.core.runtime.kernels import Floats, Longs
from chordalapp.ui.features.canvas.gestures import Gesture, MoveVertices, Pan
from chordalapp.ui.features.canvas.graph_view import RIM, GraphView
from chordalapp.ui.features.canvas.ground import free_spot, paint_first_steps, paint_grid
from chordalapp.ui.features.canvas.tools import TOOLS, SelectTool, Tool
from chordalapp.ui.model.document import edits
from chordalapp.ui.model.document.document import Aspect
from chordalapp.ui.model.preferences import SNAP_TO_GRID
from chordalapp.ui.model.workspace import Workspace
from chordalapp.ui.render.painter import ScenePainter
from chordalapp.ui.render.pens import translucent
from chordalapp.ui.render.style import Dash
from chordalapp.ui.widgets.scene_view import ARROWS, as_array

_EXTEND = Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.ControlModifier


class Canvas(GraphView):
    tool_changed = Signal()

    def __init__(self, workspace: Workspace) -> None:
        self.gesture: Gesture | None = None
        super().__init__(workspace)
        self.setObjectName("canvas")
        self.tool: Tool = TOOLS["select"]
        self._on_rim = self._space_held = False
        workspace.fill_preview_changed.connect(self._take_keys_for_preview)

    def set_tool(self, key: str) -> None:
        self.tool, self.gesture = TOOLS[key], None
        self.setCursor(self.tool.cursor)
        self.tool_changed.emit()
        self.update()

    def subjects(self) -> Longs:
        """What a command acts on: the selected vertices, or else the one the keyboard is at."""
        selected = self.selection.vertices
        at_focus = not len(selected) and self._focus_shown and self.focused is not None
        return np.array([self.focused]) if at_focus else selected

    def add_free_vertex(self, joined: bool) -> None:
        """A new vertex where there is room, and if `joined`, beside the current one."""
        subjects = self.subjects()
        neighbor = int(subjects[-1]) if joined and len(subjects) else None
        if joined and neighbor is None and len(self.document.ids):
            raise InputError("select a vertex first")
        beside = None if neighbor is None else self.document.positions[neighbor]
        spot = free_spot(self.scene.index, np.array((self.camera.x, self.camera.y)), beside)
        self.selection.set()
        self.focus_vertex(edits.add_vertex(self.document, self.snapped(spot), neighbor))

    def may_glide(self) -> bool:
        return super().may_glide() and not isinstance(self.gesture, MoveVertices)

    def follow_edit(self, aspects: Aspect) -> None:
        if self.gesture is not None and not self.gesture.outlasts(aspects):
            self.gesture = None
        if Aspect.STRUCTURE in aspects:
            self.editor.dismiss()
            if len(self.document.ids) != len(self.scene.positions):
                self.focused = None
        super().follow_edit(aspects)

    def paint_under_nodes(self, drawing: ScenePainter, visible: Longs) -> None:
        if SNAP_TO_GRID.get():
            paint_grid(drawing)
        super().paint_under_nodes(drawing, visible)
        if self.hovered_node is not None and self.gesture is None:
            glow = translucent(drawing.style.theme.accent, 0.6 if self._on_rim else 0.2)
            drawing.halos(np.array([self.hovered_node]), glow, RIM)

    def paint_over_nodes(self, drawing: ScenePainter) -> None:
        super().paint_over_nodes(drawing)
        if not len(self.scene.positions):
            paint_first_steps(drawing)
        if self._focus_shown and self.focused is not None and self.hasFocus():
            drawing.rings(np.array([self.focused]), drawing.style.theme.text, 10, Dash.DASHED)
        if self.gesture is not None:
            self.gesture.paint(drawing)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.editor.keep_at_vertex()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        point, left = as_array(event.position()), event.button() == Qt.MouseButton.LeftButton
        self.finish_glide()
        self._focus_shown = False
        if event.button() == Qt.MouseButton.MiddleButton or (left and self._space_held):
            self.gesture = Pan(self, point)
            self.setCursor(Qt.CursorShape.ClosedHandCursor)
        elif self.workspace.picker is not None:
            if (vertex := self.node_at(point)) is None:
                self.gesture = Pan(self, point)
            elif left:
                self.workspace.picker(vertex, None)
        elif not left:
            self._select_for_menu(point)
        elif self.gesture is not None:
            self.gesture.move(point)
        else:
            self.gesture = self.tool.press(self, point, bool(event.modifiers() & _EXTEND))
        self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = as_array(event.position())
        if self.gesture is None:
            self._hover(point)
        else:
            self.keeps_fit = self.keeps_fit and not isinstance(self.gesture, MoveVertices)
            self.gesture.move(point)
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self.gesture is not None and event.button() != Qt.MouseButton.RightButton:
            self.gesture.move(as_array(event.position()))
            self.gesture = self.gesture.release()
        self._hover(as_array(event.position()))
        self.update()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and not (
            self._space_held or self.workspace.picker
        ):
            self.gesture = self.tool.double_click(self, as_array(event.position()))
        else:
            self.mousePressEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = event.key()
        if key in ARROWS:
            self._arrow(ARROWS[key], event.modifiers())
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            if self.workspace.previewing_fill:
                self.workspace.apply_fill()
            elif self.focused is not None and self.workspace.picker is not None:
                self.workspace.picker(self.focused, None)
            elif self.focused is not None:
                self.selection.toggle_vertex(self.focused)
        elif key == Qt.Key.Key_Escape:
            self._escape()
        elif key == Qt.Key.Key_Space:
            self._space_held = True
            self.setCursor(Qt.CursorShape.OpenHandCursor)
        else:
            super().keyPressEvent(event)

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space and not event.isAutoRepeat():
            self._space_held = False
            self.setCursor(self.tool.cursor)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        # A dialog, a menu or another tab would get the release that ends the gesture.
        self._space_held, self.gesture = False, None
        self.update()

    def _take_keys_for_preview(self) -> None:
        if self.workspace.previewing_fill:
            self.setFocus()

    def _hover(self, point: Floats) -> None:
        vertex = self.vertex_or_rim_at(point)
        picking = self.workspace.picker is not None and vertex is not None
        selecting = isinstance(self.tool, SelectTool) and vertex is not None and not picking
        on_rim = selecting and self.is_on_rim(vertex or 0, point)
        if on_rim != self._on_rim:
            self._on_rim = on_rim
            self.update()
        if self._space_held:
            self.setCursor(Qt.CursorShape.OpenHandCursor)
        elif picking:
            self.setCursor(Qt.CursorShape.PointingHandCursor)
        elif selecting:
            self.setCursor(Qt.CursorShape.CrossCursor if on_rim else Qt.CursorShape.SizeAllCursor)
        else:
            self.setCursor(self.tool.cursor)
        self.set_hovered(vertex)

    def _select_for_menu(self, point: Floats) -> None:
        selection, vertex = self.selection, self.vertex_or_rim_at(point)
        if vertex is not None and vertex not in selection.vertices:
            selection.set([vertex])
        elif vertex is None and (edge := self.edge_at(point)) is not None:
            selection.set(edges=edge)

    def _arrow(self, direction: tuple[int, int], modifiers: Qt.KeyboardModifier) -> None:
        positions = self.document.positions
        if modifiers & Qt.KeyboardModifier.ControlModifier:
            self.set_camera(self.camera.panned(-60 * direction[0], -60 * direction[1]))
        elif modifiers & Qt.KeyboardModifier.ShiftModifier:
            moved, self.keeps_fit = self.subjects(), False
            step = np.array(direction) * (GRID_STEP if SNAP_TO_GRID.get() else GRID_STEP / 4)
            key = self.document.ids[moved].tobytes()
            edits.move(self.document, moved, positions[moved] + step, gesture=key)
            self.finish_glide()
        elif self.focused is not None:
            self.focus_vertex(self.node_toward(self.focused, direction))
        elif len(positions):
            away = np.hypot(*(positions - (self.camera.x, self.camera.y)).T)
            self.focus_vertex(int(away.argmin()))

    def _escape(self) -> None:
        """Steps back out of one thing at a time."""
        if self.gesture is not None:
            self.gesture.cancel()
            self.gesture = None
        elif self.workspace.previewing_fill:
            self.workspace.preview_fill(False)
        elif not isinstance(self.tool, SelectTool):
            self.set_tool("select")
        else:
            self.selection.set()
        self.update()
