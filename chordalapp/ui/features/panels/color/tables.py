"""The Color panel's tables of classes and of weights, and the import of weights."""

from collections.abc import Callable
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QModelIndex, QPersistentModelIndex
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QPushButton, QStyledItemDelegate, QStyleOptionViewItem

from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.errors import FileError
from chordalapp.core.runtime.text import join_names, plural
from chordalapp.core.stories.marks import LEFT_OUT, Tone
from chordalapp.ui.features.panels.linked_table import LinkedTable, PerVertexTable, weight_column
from chordalapp.ui.model.colorings import ColorAnswer, short_weight
from chordalapp.ui.model.document import edits
from chordalapp.ui.model.document.document import Aspect
from chordalapp.ui.model.jobs.job import Lane
from chordalapp.ui.model.jobs.query import Query, State
from chordalapp.ui.model.workspace import Highlight, Workspace
from chordalapp.ui.render.pens import draw_nodes
from chordalapp.ui.render.style import node_style
from chordalapp.ui.render.theme import current_theme
from chordalapp.ui.widgets.file_dialogs import ask_file_to_read
from chordalapp.ui.widgets.virtual_table import Column

_KINDS = {"Tables": (".csv", ".tsv", ".txt", ".xlsx")}


class _Matched(NamedTuple):
    vertices: list[int]
    weights: list[Decimal]
    notices: list[str]


class ImportWeightsButton(QPushButton):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__("Import weights…")
        self.setToolTip("From a table with the columns name and weight")
        self.setProperty("role", "link")
        self._workspace = workspace
        self._reading: Query[_Matched] = workspace.query(Aspect.NAMES, Lane.FILES)
        self._reading.changed.connect(self._follow_reading)
        self._awaited = False
        self.clicked.connect(self._choose_file)

    def _choose_file(self) -> None:
        if path := ask_file_to_read(self, "Import Weights", _KINDS):
            graph = self._workspace.document.graph
            self._reading.start("Reading weights", lambda: _match(path, graph))

    def _follow_reading(self) -> None:
        workspace, reading = self._workspace, self._reading
        awaited, self._awaited = self._awaited, reading.state is State.RUNNING
        if (matched := reading.value) is not None:
            edits.set_weights(
                workspace.document, matched.vertices, matched.weights, "Import Weights"
            )
            for notice in matched.notices:
                workspace.noticed.emit(notice)
        elif reading.state is State.FAILED:
            workspace.failed.emit(reading.error)
        elif awaited and reading.state is State.UNASKED:
            workspace.failed.emit(
                "The graph changed while the weights were read. Import them again."
            )


def _match(path: Path, graph: Graph) -> _Matched:
    from chordalapp.core.formats.weight_table import read_weights

    notices: list[str] = []
    unused = read_weights(path, on_notice=notices.append)
    found = {v: unused.pop(str(name)) for v, name in enumerate(graph.vertices) if name in unused}
    strangers = join_names(list(unused), most=5)
    if not found:
        raise FileError(f"{path.name}: none of its names is a vertex of this graph: {strangers}")
    everything = plural(graph.vertex_count, "vertex", "vertices")
    summary = f"{path.name}: set the weights of {len(found):,} of {everything}."
    if unused:
        summary += f" Not in the graph: {strangers}."
    return _Matched(list(found), list(found.values()), [*notices, summary])


class ClassTable(LinkedTable):
    """The vertices that are left out come first, where there are any."""

    def __init__(self, workspace: Workspace, answer: Callable[[], ColorAnswer | None]) -> None:
        self._current = answer
        columns = (
            Column("Class", lambda row: self._answer.group_name(self._group(row)), 104),
            Column("Size", lambda row: f"{len(self.subject(row).vertices):,}", 58),
            Column("Weight", self._weight, 76),
            Column("Vertices", lambda row: self.names(self._answer.groups[self._group(row)])),
        )
        super().__init__(workspace, "Classes", columns)
        self.setItemDelegateForColumn(0, _Swatches(self))

    def length(self) -> int:
        return 0 if self._current() is None else len(self._answer.groups) - self._group(0)

    def subject(self, row: int) -> Highlight:
        return Highlight(self._answer.groups[self._group(row)])

    def row_of(self, vertex: int) -> int:
        return int(self._answer.group_of[vertex]) - self._group(0)

    def sample(self, row: int) -> Tone | int | None:
        """How the canvas draws the vertices of a row."""
        if self._answer.marks.colors is None:
            return Tone.FOCUS if self._group(row) else None
        return self._group(row) or LEFT_OUT

    @property
    def _answer(self) -> ColorAnswer:
        answer = self._current()
        assert answer is not None
        return answer

    def _group(self, row: int) -> int:
        return row if len(self._answer.groups[0]) else row + 1

    def _weight(self, row: int) -> str:
        return short_weight(self._answer.group_weights[self._group(row)])


class _Swatches(QStyledItemDelegate):
    def __init__(self, table: ClassTable) -> None:
        super().__init__(table)
        self._table = table

    def initStyleOption(
        self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        super().initStyleOption(option, index)
        # This makes room for the swatch.
        option.features |= QStyleOptionViewItem.ViewItemFeature.HasDecoration

    def paint(
        self,
        painter: QPainter,
        option: QStyleOptionViewItem,
        index: QModelIndex | QPersistentModelIndex,
    ) -> None:
        super().paint(painter, option, index)
        style = node_style(self._table.sample(index.row()), current_theme())
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        x, y = option.rect.left() + 12, option.rect.center().y() + 1
        draw_nodes(painter, style, [[x, y, 6, 6]], None, 0.7)
        painter.restore()


class WeightTable(PerVertexTable):
    def __init__(self, workspace: Workspace, answer: Callable[[], ColorAnswer | None]) -> None:
        document = workspace.document

        def group(row: int) -> str:
            shown = answer()
            return "" if shown is None else shown.group_name(int(shown.group_of[row]))

        columns = (
            Column("Vertex", document.name),
            weight_column(document),
            Column("Class", group),
        )
        super().__init__(workspace, "Weights", columns)
