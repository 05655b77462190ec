"""Typing a name or a weight right on the canvas."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QLineEdit

from chordalapp.core.graph.weights import format_weight, parse_weight
from chordalapp.core.runtime.errors import ChordalAppError
from chordalapp.core.runtime.kernels import Longs
from chordalapp.ui.model.document import edits
from chordalapp.ui.model.jobs.runner import explain
from chordalapp.ui.model.workspace import Workspace
from chordalapp.ui.widgets.scene_view import SceneView


class InlineEditor(QLineEdit):
    """Enter or a click elsewhere takes the text, and Escape drops it."""

    def __init__(self, view: SceneView, workspace: Workspace) -> None:
        super().__init__(view, alignment=Qt.AlignmentFlag.AlignCenter)
        self._view, self._workspace, self._document = view, workspace, workspace.document
        self._commit: Callable[[str], None] | None = None
        self._vertex = 0
        self.hide()

    def rename(self, vertex: int) -> None:
        name = self._document.name(vertex)
        self._open(vertex, "Name", name, lambda text: edits.rename(self._document, vertex, text))

    def reweigh(self, vertices: Longs) -> None:
        def commit(text: str) -> None:
            edits.set_weights(self._document, vertices, [parse_weight(text)] * len(vertices))

        last = int(vertices[-1])
        self._open(last, "Weight", format_weight(self._document.weight(last)), commit)

    def keep_at_vertex(self) -> None:
        if self._commit is not None:
            self._view.reveal(self._vertex)
            x, y = self._view.camera.to_screen(self._document.positions[self._vertex])
            left = min(max(0, round(x - self.width() / 2)), self._view.width() - self.width())
            self.move(left, round(y - self.height() / 2))

    def dismiss(self) -> None:
        self._commit = None
        if self.hasFocus():
            self._view.setFocus()
        self.hide()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.dismiss()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            if self._take_text():
                self.dismiss()
        else:
            super().keyPressEvent(event)
        event.accept()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        passing = (Qt.FocusReason.PopupFocusReason, Qt.FocusReason.ActiveWindowFocusReason)
        if event.reason() not in passing:
            if self.isModified():
                self._take_text()
            self.dismiss()

    def _open(self, vertex: int, what: str, text: str, commit: Callable[[str], None]) -> None:
        self._workspace.view_requested.emit("graph")
        self._vertex, self._commit = vertex, commit
        self.setAccessibleName(what)
        self.setPlaceholderText(what)
        self.setText(text)
        self.resize(140, self.sizeHint().height())
        self.keep_at_vertex()
        self.show()
        self.selectAll()
        self.setFocus()

    def _take_text(self) -> bool:
        try:
            if self._commit is not None:
                self._commit(self.text())
        except ChordalAppError as error:
            self._workspace.failed.emit(explain(error))
            return False
        return True
