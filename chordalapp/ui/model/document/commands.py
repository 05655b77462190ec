"""The undo commands. Each keeps only what it changes, by vertex id."""

from collections.abc import Sequence
from decimal import Decimal

from PySide6.QtGui import QUndoCommand

from chordalapp.core.graph.attributes import Attributes
from chordalapp.core.graph.names import take_names
from chordalapp.core.graph.weights import DEFAULT_WEIGHT
from chordalapp.core.runtime.kernels import Floats, Longs
from chordalapp.ui.model.document.document import Document, Fragment


class Exchange(QUndoCommand):
    """Any change of structure."""

    def __init__(self, document: Document, text: str, leaving: Fragment, entering: Fragment):
        super().__init__(text)
        self._document, self._leaving, self._entering = document, leaving, entering

    def redo(self) -> None:
        self._document.exchange(self._leaving, self._entering)

    def undo(self) -> None:
        self._document.exchange(self._entering, self._leaving)


class Reposition(QUndoCommand):
    """Moves of one gesture, such as a drag or a settling layout, merge into one step."""

    def __init__(
        self, document: Document, text: str, indices: Longs | None, to: Floats, gesture: object
    ) -> None:
        super().__init__(text)
        self._document, self._gesture, self._to = document, gesture, to
        self._ids = None if indices is None else document.ids[indices]
        self._from = document.positions if indices is None else document.positions[indices]

    def id(self) -> int:
        return 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if (
            not isinstance(other, Reposition)
            or self._gesture is None
            or other._gesture != self._gesture
        ):
            return False
        self._to = other._to
        return True

    def redo(self) -> None:
        self._place(self._to)

    def undo(self) -> None:
        self._place(self._from)

    def _place(self, positions: Floats) -> None:
        indices = None if self._ids is None else self._document.indices(self._ids)
        self._document.set_positions(indices, positions)


class Rename(QUndoCommand):
    def __init__(self, document: Document, index: int, name: str) -> None:
        super().__init__("Rename")
        self._document, self._ids = document, document.ids[[index]]
        self._old, self._new = document.name(index), name

    def redo(self) -> None:
        self._document.set_name(self._document.indices(self._ids)[0], self._new)

    def undo(self) -> None:
        self._document.set_name(self._document.indices(self._ids)[0], self._old)


class Reweigh(QUndoCommand):
    def __init__(
        self, document: Document, text: str, indices: Longs, weights: Sequence[Decimal]
    ) -> None:
        super().__init__(text)
        self._document, self._ids, self._new = document, document.ids[indices], weights
        old = document.graph.weight_list
        self._old = [DEFAULT_WEIGHT] * len(indices) if old is None else take_names(old, indices)

    def redo(self) -> None:
        self._document.set_weights(self._document.indices(self._ids), self._new)

    def undo(self) -> None:
        self._document.set_weights(self._document.indices(self._ids), self._old)


class Annotate(QUndoCommand):
    """Any change of attributes. The columns that stay are shared."""

    def __init__(self, document: Document, text: str, attributes: Attributes) -> None:
        super().__init__(text)
        self._document, self._old, self._new = document, document.graph.attributes, attributes

    def redo(self) -> None:
        self._document.set_attributes(self._new)

    def undo(self) -> None:
        self._document.set_attributes(self._old)


class Prune(QUndoCommand):
    """Removes a large share of the vertices. The old graph is kept whole, which takes no time."""

    def __init__(self, document: Document, text: str, kept: Longs) -> None:
        super().__init__(text)
        self._document, self._kept = document, kept
        self._graph, self._ids, self._positions = document.graph, document.ids, document.positions

    def redo(self) -> None:
        document, kept = self._document, self._kept
        document.set_graph(self._graph.induced(kept), self._ids[kept], document.positions[kept])

    def undo(self) -> None:
        positions = self._positions.copy()
        positions[self._kept] = self._document.positions
        self._document.set_graph(self._graph, self._ids, positions)
