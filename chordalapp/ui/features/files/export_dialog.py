"""Choosing a format to export to, with what each would lose of this graph."""

from collections.abc import Callable

from PySide6.QtCore import QSize, Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QDialog, QListWidget, QWidget

from chordalapp.core.formats.catalog import FORMATS, Format
from chordalapp.core.formats.writing import losses, to_text
from chordalapp.core.graph.graph import Graph
from chordalapp.ui.features.files.text_preview import TextPreview
from chordalapp.ui.model.jobs.job import Job, Lane
from chordalapp.ui.model.jobs.runner import JobRunner
from chordalapp.ui.model.settings import read_setting, write_setting
from chordalapp.ui.widgets.labels import button, column, label, named, row, set_role

_WRITABLE = [format for format in FORMATS if format.writable]
_SETTING = "export_format"
_ROW_PADDING = 8
_MOST_PREVIEWED, _LINES_SHOWN = 2_000, 60


class GraphExportDialog(QDialog):
    # Carries a `Format`.
    export_requested = Signal(object)

    def __init__(
        self, parent: QWidget, graph_for: Callable[[Format], Callable[[], Graph]], jobs: JobRunner
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Export Graph")
        self._graph_for, self._jobs = graph_for, jobs
        self._job: Job | None = None
        self.formats = named(QListWidget(), "Formats")
        self.formats.addItems([format.title for format in _WRITABLE])
        height = self.formats.sizeHintForRow(0) + _ROW_PADDING
        for place in range(len(_WRITABLE)):
            self.formats.item(place).setSizeHint(QSize(0, height))
        self.formats.setFixedSize(200, height * len(_WRITABLE) + 12)
        self.formats.currentRowChanged.connect(self._show_format)
        self.formats.itemActivated.connect(self._export)
        self._title, self.warning = label("", "heading"), label()
        self.preview = TextPreview()
        self.preview.setMinimumWidth(400)
        self.preview.setPlaceholderText("Too large for a preview")
        self.copy = button("Copy as Text", self._copy)
        self.export = button("Export…", self._export, "primary")
        self.export.setDefault(True)
        body = row(self.formats, column(self._title, self.warning, self.preview), spacing=14)
        layout = column(body, row(self.copy, None, button("Cancel", self.reject), self.export))
        layout.setSpacing(14)
        layout.setContentsMargins(14, 14, 14, 14)
        self.setLayout(layout)
        names, last = [format.name for format in _WRITABLE], read_setting(_SETTING, "graphml")
        self.formats.setCurrentRow(names.index(last) if last in names else 0)

    @property
    def format(self) -> Format:
        return _WRITABLE[self.formats.currentRow()]

    def done(self, result: int) -> None:
        if self._job is not None:
            self._job.drop()
        write_setting(_SETTING, self.format.name)
        super().done(result)
        self.deleteLater()

    def _show_format(self) -> None:
        graph, format = self._graph_for(self.format), self.format
        self._title.setText(f"{format.title} ({format.extensions[0]})")
        self.warning.setText("Checking…")
        set_role(self.warning, "note")
        if self._job is not None:
            self._job.drop()
        self._job = self._jobs.submit(
            Lane.FILES, None, lambda: _try_format(graph(), format), self._warn
        )
        self._jobs.hurry(self._job, 0.02)

    def _warn(self, tried: tuple[list[str], str]) -> None:
        lost, text = tried
        self.preview.show_start(text, _LINES_SHOWN)
        kept = "✔ Keeps the whole graph: names, weights, positions and attributes."
        lines = [f"⚠ {sentence.replace(self.format.title, 'It', 1)}." for sentence in lost]
        self.warning.setText("\n".join(lines) or kept)
        set_role(self.warning, "" if lost else "good")

    def _copy(self) -> None:
        graph, name = self._graph_for(self.format), self.format.name
        clipboard = QGuiApplication.clipboard()
        self._jobs.submit(Lane.FILES, "Copying", lambda: to_text(graph(), name), clipboard.setText)
        self.accept()

    def _export(self) -> None:
        if self.isVisible():
            format = self.format
            self.hide()
            self.export_requested.emit(format)
            self.accept()


def _try_format(graph: Graph, format: Format) -> tuple[list[str], str]:
    """What the format would lose, and the text of a small graph."""
    is_small = graph.vertex_count + graph.edge_count <= _MOST_PREVIEWED
    return losses(graph, format.name), to_text(graph, format.name) if is_small else ""
