"""The three tables of the Structure panel, each linked with the canvas and the tree."""

from functools import partial

import numpy as np

from chordalapp.core.graph.attributes import as_text
from chordalapp.core.runtime.kernels import Ints
from chordalapp.ui.features.panels.linked_table import LinkedTable, PerVertexTable, weight_column
from chordalapp.ui.model.document import edits
from chordalapp.ui.model.numbering import numbering_of
from chordalapp.ui.model.workspace import Highlight, Workspace
from chordalapp.ui.render.pens import one_line
from chordalapp.ui.widgets.virtual_table import Column


class OrderTable(LinkedTable):
    def __init__(self, workspace: Workspace) -> None:
        columns = (
            Column("Step", lambda row: f"{row + 1:,}", 64),
            Column("Vertex", lambda row: self.document.name(self._vertex(row)), 100),
            Column(
                "Later neighbors",
                lambda row: self.names(self._later(row)),
                tip="In a perfect elimination ordering, these always form a clique",
            ),
        )
        super().__init__(workspace, "Perfect elimination ordering", columns)

    def length(self) -> int:
        return len(self.document.ids) if self.has_tree else 0

    def subject(self, row: int) -> Highlight:
        return Highlight([self._vertex(row)])

    def row_of(self, vertex: int) -> int:
        return self.length() - 1 - int(self.tree.elimination.ranks[vertex])

    def _vertex(self, row: int) -> int:
        return int(self.tree.elimination.by_rank[-1 - row])

    def _later(self, row: int) -> Ints:
        order, earlier = self.tree.elimination.by_rank, self.tree.elimination.earlier
        return order[np.sort(earlier[len(order) - 1 - row])[::-1]]


class SequenceTable(LinkedTable):
    def __init__(self, workspace: Workspace) -> None:
        columns = (
            Column("#", lambda row: f"{row + 1:,}", 52),
            Column("Clique", lambda row: self.names(self._members(row))),
            Column(
                "Separator",
                lambda row: self.names(self._separator(row)),
                tip="What the clique shares with the earlier ones; it lies within one of them",
            ),
            Column(
                "New vertices",
                lambda row: self.names(np.setdiff1d(self._members(row), self._separator(row))),
                tip="The vertices that are in no earlier clique",
            ),
        )
        super().__init__(workspace, "Perfect sequence", columns)

    def length(self) -> int:
        return self.tree.clique_count if self.has_tree else 0

    def subject(self, row: int) -> Highlight:
        return Highlight(self._members(row), [self._clique(row)])

    def row_of(self, vertex: int) -> int:
        return int(numbering_of(self.tree).first_places[vertex])

    def highlighted_row(self, highlight: Highlight) -> int | None:
        if highlight.cliques is not None and len(highlight.cliques) == 1:
            return int(numbering_of(self.tree).places[highlight.cliques[0]])
        return super().highlighted_row(highlight)

    def _clique(self, row: int) -> int:
        return int(numbering_of(self.tree).order[row])

    def _members(self, row: int) -> Ints:
        return self.tree.members_of(self._clique(row))

    def _separator(self, row: int) -> Ints:
        members = self._members(row)
        shared: Ints = members[numbering_of(self.tree).first_places[members] < row]
        return shared


class VertexTable(PerVertexTable):
    """The canvas once more, for the keyboard and for screen readers."""

    def __init__(self, workspace: Workspace) -> None:
        document = workspace.document
        columns = (
            Column(
                "Name",
                document.name,
                100,
                edit=lambda row, text: edits.rename(document, row, text),
            ),
            weight_column(document),
            Column("Degree", lambda row: f"{len(document.graph.adjacency[row]):,}", 60),
            Column("Neighbors", lambda row: self.names(document.graph.adjacency[row])),
        )
        self._own_columns, self._attributes = columns, list[str]()
        super().__init__(workspace, "Vertices", columns)

    def refresh(self) -> None:
        if (names := list(self.document.graph.attributes.vertices)) != self._attributes:
            self._attributes, (name, weight, degree, neighbors) = names, self._own_columns
            further = [Column(str(key), partial(self._value, key), 84, str(key)) for key in names]
            self.set_columns(
                [name, *further, weight, degree, neighbors._replace(width=240 * bool(names))]
            )
        super().refresh()

    def _value(self, name: str, row: int) -> str:
        values = self.document.column(name)
        return "" if values is None else one_line(as_text(values[row]), 200)
