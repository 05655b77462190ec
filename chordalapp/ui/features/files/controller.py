"""Opening and saving for one window."""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QApplication, QDockWidget, QStackedWidget, QWidget

from chordalapp.core.runtime.errors import CancelledError
from chordalapp.ui.features.files.crash_dialog import CrashReporter
from chordalapp.ui.features.files.origin import Origin, Stamp, stamp_of
from chordalapp.ui.features.files.recovery import Recovery
from chordalapp.ui.features.files.saving import Saver
from chordalapp.ui.model import recent_files as recent
from chordalapp.ui.model.jobs.job import Lane
from chordalapp.ui.model.jobs.runner import explain, is_expected
from chordalapp.ui.model.session import Session
from chordalapp.ui.model.workspace import Workspace
from chordalapp.ui.widgets import file_dialogs as dialogs

if TYPE_CHECKING:
    from chordalapp.ui.features.files.import_pane import ImportPane
    from chordalapp.ui.features.files.loading import Loaded

_PANE_WIDTH = 252


class FileController(QObject):
    pane_changed = Signal()

    def __init__(self, session: Session, parent: QWidget) -> None:
        super().__init__(parent)
        self.session, self._parent = session, parent
        self.saver = Saver(session, parent)
        self.recovery: Recovery | None = None
        self.crashes: CrashReporter | None = None
        self._imported: dict[Workspace, Stamp | None] = {}
        self._panes: list[ImportPane] = []
        self._stack = QStackedWidget()
        self._stack.setFixedWidth(_PANE_WIDTH)
        self.dock = QDockWidget("File", parent)
        self.dock.setFeatures(QDockWidget.DockWidgetFeature.NoDockWidgetFeatures)
        self.dock.toggleViewAction().setVisible(False)
        self.dock.setTitleBarWidget(QWidget())
        self.dock.setWidget(self._stack)
        self.dock.hide()
        self._is_adding = False
        session.closed.connect(self._forget)
        session.current_changed.connect(self._follow_tab)
        session.close_guards.append(self.saver.may_close)

    @property
    def pane(self) -> ImportPane | None:
        """The preview or the list of graphs that belongs to the current tab."""
        return next((pane for pane in self._panes if pane.workspace is self.session.current), None)

    def start(self) -> None:
        """Called once an interactive window is up."""
        self.recovery = Recovery(self.session, self.saver, self._parent)
        self.crashes = CrashReporter(self.session, self._parent, self.recovery.catch_up)
        self.recovery.offer()

    def shut_down(self) -> None:
        """Called as the window closes in good order, before the workers stop."""
        if self.recovery is not None and self.crashes is not None:
            self.recovery.shut_down()
            self.crashes.uninstall()

    def ask_and_open(self) -> None:
        self.open_paths(dialogs.ask_files_to_open(self._parent))

    def export(self) -> None:
        from chordalapp.ui.features.files.export_dialog import GraphExportDialog

        workspace = self.session.current
        dialog = GraphExportDialog(self._parent, workspace.to_export, workspace.jobs)
        dialog.export_requested.connect(lambda format: self.saver.export(workspace, format))
        dialog.open()

    def open_paths(self, paths: list[Path]) -> None:
        """Each in a tab of its own. A file that is open, and unchanged on disk, is only shown."""
        for path in dict.fromkeys(Path(os.path.abspath(path)) for path in paths):  # noqa: PTH100
            workspace = self._workspace_of(path)
            if workspace is None:
                self._open(path)
            else:
                self.session.show(workspace)

    def show_loaded(self, loaded: Loaded) -> None:
        """Open a tab, with a preview or a list beside it if the text calls for one."""
        workspace = self._add_loaded(loaded)
        if loaded.needs_choice:
            from chordalapp.ui.features.files.import_pane import ImportPane

            pane = ImportPane(loaded, workspace)
            pane.replaced.connect(lambda other: self._replace(pane, other))
            pane.dismissed.connect(self.show_side_pane)
            self._panes.append(pane)
            self._stack.addWidget(pane)
        self.show_side_pane()

    def _add_loaded(self, loaded: Loaded, after: Workspace | None = None) -> Workspace:
        """Open a tab, and leave the side pane as it is."""
        title = loaded.name if loaded.collection is None else f"{loaded.name} · {loaded.number + 1}"
        self._is_adding = True
        try:
            workspace = self.session.open_file(loaded.prepared, title, loaded.path, after)
        finally:
            self._is_adding = False
        self._imported[workspace] = loaded.stamp
        if loaded.path is None:  # pasted, and so nowhere on disk
            workspace.document.history.resetClean()
        if loaded.is_native and loaded.path is not None:
            self.saver.origins[workspace] = Origin(loaded.path, loaded.stamp)
        self.tell_notices(loaded)
        return workspace

    def tell_notices(self, loaded: Loaded) -> None:
        if loaded.notices:
            sentences = [notice.removeprefix(f"{loaded.name}: ") for notice in loaded.notices]
            self.session.noticed.emit(f"{loaded.name}: {'; '.join(sentences)}.")

    def toggle_side_pane(self) -> None:
        if (pane := self.pane) is not None:
            pane.is_dismissed = not pane.is_dismissed
            self.show_side_pane()

    def show_side_pane(self) -> None:
        """Show the current tab's pane, or none."""
        pane = self.pane
        if pane is not None and not pane.is_dismissed:
            self._stack.setCurrentWidget(pane)
        self.dock.setVisible(pane is not None and not pane.is_dismissed)
        self.pane_changed.emit()

    def _follow_tab(self) -> None:
        if not self._is_adding:
            self.show_side_pane()

    def _replace(self, pane: ImportPane, loaded: Loaded) -> None:
        """A tab with edits is left open, and the new one takes over its pane."""
        old, focus = pane.workspace, QApplication.focusWidget()
        self._parent.setUpdatesEnabled(False)
        try:
            pane.workspace = self._add_loaded(loaded, old)
            if not (old.document.modified and old.document.history.count()):
                old.document.history.setClean()  # pasted text is unsaved without any edit
                self.session.close(old)
            self.show_side_pane()
        finally:
            self._parent.setUpdatesEnabled(True)
        if focus is not None and pane.isAncestorOf(focus):
            focus.setFocus()

    def _workspace_of(self, path: Path) -> Workspace | None:
        for workspace in self.session.workspaces:
            origin = self.saver.origins.get(workspace)
            stamp = self._imported.get(workspace) if origin is None else origin.stamp
            if workspace.document.path == path and stamp is not None and stamp == stamp_of(path):
                return workspace
        return None

    def _open(self, path: Path) -> None:
        def work() -> Loaded:
            from chordalapp.ui.features.files.loading import load_file

            return load_file(path)

        def show(loaded: Loaded) -> None:
            self.saver.unreadable.discard(path)
            recent.remember(path)
            self.show_loaded(loaded)

        def fail(error: Exception) -> None:
            self.saver.unreadable.add(path)
            if is_expected(error) and not isinstance(error, CancelledError):
                self.session.failed.emit(explain(error))

        self.session.jobs.submit(Lane.FILES, "Opening", work, show, fail)

    def _forget(self, workspace: Workspace) -> None:
        self.saver.forget(workspace)
        self._imported.pop(workspace, None)
        for pane in [pane for pane in self._panes if pane.workspace is workspace]:
            pane.stop()
            self._panes.remove(pane)
            self._stack.removeWidget(pane)
            pane.deleteLater()
