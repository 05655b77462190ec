"""Save, Save As and Export, and the question before unsaved work is closed."""

import re
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QProgressDialog, QWidget

from chordalapp.core.formats.catalog import COMPRESSED_EXTENSIONS, NATIVE, Format, format_of_path
from chordalapp.core.runtime.errors import CancelledError, FileError
from chordalapp.ui.features.files.origin import Origin, Stamp, stamp_of
from chordalapp.ui.model import recent_files as recent
from chordalapp.ui.model.jobs.job import Job, Lane
from chordalapp.ui.model.jobs.runner import explain
from chordalapp.ui.model.session import Session
from chordalapp.ui.model.workspace import Workspace
from chordalapp.ui.widgets import file_dialogs as dialogs
from chordalapp.ui.widgets.file_dialogs import Role

_QUICK_SECONDS = 0.05


class Saver(QObject):
    def __init__(self, session: Session, parent: QWidget) -> None:
        super().__init__(parent)
        self._session, self._parent = session, parent
        # Only documents that have a native file of their own are in here.
        self.origins: dict[Workspace, Origin] = {}
        self.unreadable: set[Path] = set()
        self._writing: dict[Workspace, Job] = {}

    def forget(self, workspace: Workspace) -> None:
        self.origins.pop(workspace, None)
        self._writing.pop(workspace, None)

    def save(self, workspace: Workspace) -> None:
        """Save to the document's native file; an imported or a new document asks for one."""
        self._wait(workspace)
        origin = self.origins.get(workspace)
        if origin is None:
            self.save_as(workspace)
            return
        answer = self._ask_about_change(origin) if origin.has_changed else "Overwrite"
        if answer == "Overwrite":
            self._save_to(workspace, origin.path)
        elif answer != "Cancel":
            self.save_as(workspace)

    def save_as(self, workspace: Workspace) -> None:
        self._wait(workspace)
        path = self._ask_path("Save As", workspace, NATIVE)
        if path is None:
            return
        format = format_of_path(path)
        if path == workspace.document.path and workspace not in self.origins:
            self._session.failed.emit(
                f"Not saved: {path.name} was imported, and saving over it could lose some of it. "
                "Choose another name, or use Export Graph."
            )
        elif format is None or format is NATIVE:
            self._save_to(workspace, path)
        elif format.writable:
            self._session.noticed.emit("Only a .json file keeps everything, so this is an export.")
            self._export_to(workspace, path, format, tell_losses=True)
        else:
            self._session.failed.emit(f"Not saved: {format.title} cannot be written. Use .json.")

    def export(self, workspace: Workspace, format: Format) -> None:
        self._wait(workspace)
        path = self._ask_path("Export", workspace, format)
        if path is not None:
            self._export_to(workspace, path, format)

    def may_close(self, workspace: Workspace) -> bool:
        if not self._wait(workspace):
            return False
        if not workspace.document.modified:
            return True
        self._session.show(workspace)
        answer = dialogs.ask(
            self._parent,
            f"Save the changes to “{workspace.document.title}”?",
            "Otherwise they are lost.",
            {"Save": Role.AcceptRole, "Discard": Role.DestructiveRole, "Cancel": Role.RejectRole},
        )
        if answer == "Save":
            self.save(workspace)
            return self._wait(workspace) and not workspace.document.modified
        return answer == "Discard"

    def _ask_about_change(self, origin: Origin) -> str:
        return dialogs.ask(
            self._parent,
            f"“{origin.path.name}” has been changed by another program.",
            "Overwriting it loses those changes.",
            {
                "Save As…": Role.AcceptRole,
                "Overwrite": Role.DestructiveRole,
                "Cancel": Role.RejectRole,
            },
        )

    def _ask_path(self, title: str, workspace: Workspace, format: Format) -> Path | None:
        kinds = {format.title: format.extensions}
        return dialogs.ask_file_to_write(
            self._parent, title, self._suggest(workspace, format), kinds
        )

    def _suggest(self, workspace: Workspace, format: Format) -> Path:
        """A name beside the file that the document came from, but never that file's own."""
        document, extension = workspace.document, format.extensions[0]
        stem, folder = document.title, recent.last_folder()
        if document.path is not None:
            name = Path(document.path.name)
            bare = Path(name.stem if name.suffix in COMPRESSED_EXTENSIONS else name).stem
            stem, folder = stem.replace(str(name), bare), document.path.parent
        stem = re.sub(r'\s*[\\/:*?"<>|·]\s*', " ", stem).strip()
        is_taken = folder / (stem + extension) == document.path
        return folder / f"{stem}{' copy' * is_taken}{extension}"

    def _save_to(self, workspace: Workspace, path: Path) -> None:
        history, edits = workspace.document.history, list[int]()
        counting = history.indexChanged.connect(lambda index: edits.append(index))

        def finish(stamp: Stamp | None) -> None:
            self.origins[workspace] = Origin(path, stamp)
            workspace.document.set_path(path)
            recent.remember(path)
            # After an edit during the save, no step of the history is known to match the file.
            (history.resetClean if edits else history.setClean)()

        self._write(workspace, path, NATIVE, finish, lambda: QObject.disconnect(counting))

    def _export_to(
        self, workspace: Workspace, path: Path, format: Format, tell_losses: bool = False
    ) -> None:
        notices: list[str] = []

        def finish(_: object) -> None:
            lost = "".join(f" {sentence}." for sentence in notices if tell_losses)
            self._session.noticed.emit(f"Exported {path.name}.{lost}")

        self._write(workspace, path, format, finish, on_notice=notices.append)

    def _write(
        self,
        workspace: Workspace,
        path: Path,
        format: Format,
        on_done: Callable[[Stamp | None], None],
        on_end: Callable[[], object] = lambda: None,
        on_notice: Callable[[str], object] | None = None,
    ) -> None:
        exported, is_guarded = workspace.to_export(format), path in self.unreadable

        def work() -> Stamp | None:
            from chordalapp.core.formats.writing import write

            graph = exported()
            if is_guarded and not graph.vertex_count and path.exists():
                raise FileError(
                    f"{path.name} could not be opened, and an empty graph may not replace it"
                )
            write(graph, path, format.name, on_notice=on_notice)
            return stamp_of(path)

        def finish(stamp: Stamp | None) -> None:
            on_end()
            on_done(stamp)

        def fail(error: Exception) -> None:
            on_end()
            reason = "It was cancelled." if isinstance(error, CancelledError) else explain(error)
            self._session.failed.emit(f"Not saved. {reason}")

        jobs = self._session.jobs
        self._writing[workspace] = jobs.submit(Lane.FILES, "Saving", work, finish, fail)
        jobs.hurry(self._writing[workspace], _QUICK_SECONDS)

    def _wait(self, workspace: Workspace) -> bool:
        """Let a running save of this workspace end, and tell whether it ended well."""
        jobs, job = self._session.jobs, self._writing.pop(workspace, None)
        if job is None or job not in jobs.active:
            return True
        dialog = QProgressDialog("Saving…", "Cancel", 0, 0, self._parent)
        dialog.setWindowModality(Qt.WindowModality.WindowModal)
        dialog.canceled.connect(lambda: jobs.cancel(job))
        watching = jobs.activity_changed.connect(
            lambda: None if job in jobs.active else dialog.accept()
        )
        while job in jobs.active:
            dialog.exec()
        QObject.disconnect(watching)
        dialog.deleteLater()
        return job.error is None
