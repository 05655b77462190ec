"""One open graph: what it is now, and how it came to be."""

import enum
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from pathlib import Path
from typing import Any

import numpy as np
from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoStack

from chordalapp.core.graph import editing
from chordalapp.core.graph.attributes import (
    NO_ATTRIBUTES,
    Attributes,
    Column,
    Columns,
    as_lines,
    edge_keys,
    row,
    spread,
    take,
)
from chordalapp.core.graph.graph import Graph, Vertex
from chordalapp.core.graph.names import Labels
from chordalapp.core.graph.weights import DEFAULT_WEIGHT, format_weight
from chordalapp.core.runtime.kernels import Flags, Floats, Ints, Longs


class Aspect(enum.Flag):
    """The parts of a document that change apart, so that moving a vertex starts no analysis."""

    STRUCTURE = enum.auto()
    NAMES = enum.auto()
    WEIGHTS = enum.auto()
    POSITIONS = enum.auto()
    ATTRIBUTES = enum.auto()
    # Which attribute shades the vertices. A change of their label counts as one of `NAMES`.
    SHADING = enum.auto()


@dataclass(frozen=True, eq=False)
class Fragment:
    """Vertices and edges that enter or leave a document together, by id, the ids ascending."""

    ids: Longs = field(default_factory=lambda: np.empty(0, np.int64))
    names: Sequence[Vertex] = ()
    weights: Sequence[Decimal] | None = None
    positions: Floats = field(default_factory=lambda: np.empty((0, 2)))
    edges: Longs = field(default_factory=lambda: np.empty((0, 2), np.int64))
    # Its columns follow `ids` and `edges`.
    attributes: Attributes = NO_ATTRIBUTES


class Document(QObject):
    """A graph with names, weights, positions and attributes. Only undo commands call `set_…`.

    A vertex keeps its id for life, while its index belongs to one `graph`. Every array is
    replaced and never changed, so jobs can hold on to any of them.
    """

    # An edit sends these three in turn, each with its `Aspect`s: old answers are dropped, then
    # views redraw, and only then is anything asked anew.
    invalidated = Signal(object)
    changed = Signal(object)
    settled = Signal(object)
    # The title, the path or `modified` has changed.
    status_changed = Signal()

    def __init__(self, graph: Graph, title: str, path: Path | None = None) -> None:
        """`graph` must have a position for every vertex."""
        super().__init__()
        self.title, self.path = title, path
        self.history = QUndoStack(self)
        self.history.cleanChanged.connect(self.status_changed)
        self.graph = graph
        self.indexed = graph.indexed()
        self.positions: Floats = np.empty((0, 2)) if graph.positions is None else graph.positions
        self.ids: Longs = np.arange(graph.vertex_count)
        self.revisions = dict.fromkeys(Aspect, 0)
        self._next_id = graph.vertex_count
        # The vertex attributes that pictures show. Choosing them is no edit.
        self.label: str | None = None
        self.shading: str | None = None

    @property
    def modified(self) -> bool:
        return not self.history.isClean()

    @property
    def labelled(self) -> Graph:
        """`graph` for drawing: its vertices are their labels, which need not be distinct."""
        if (values := self.column(self.label)) is None:
            return self.graph
        return self.graph.replaced(vertices=Labels(self.graph.vertices, values))

    def column(self, attribute: str | None) -> Column | None:
        """A vertex attribute, if there is one of that name just now."""
        return None if attribute is None else self.graph.attributes.vertices.get(attribute)

    def label_by(self, attribute: str | None) -> None:
        self.label = attribute
        self._announce(Aspect.NAMES)

    def shade_by(self, attribute: str | None) -> None:
        self.shading = attribute
        self._announce(Aspect.SHADING)

    def snapshot(self) -> Graph:
        """The whole graph as it is now. `graph` and `indexed` may hold older positions."""
        return self.graph.with_positions(self.positions)

    def name(self, index: int) -> str:
        return str(self.graph.vertices[index])

    def weight(self, index: int) -> Decimal:
        weights = self.graph.weight_list
        return DEFAULT_WEIGHT if weights is None else weights[index]

    def describe(self, index: int) -> str:
        """A vertex for a tooltip, as plain text: its name, any weight, and its attributes."""
        weight = {"Weight": format_weight(self.weight(index))} if self.graph.weight_list else {}
        values = row(self.graph.attributes.vertices, index)
        return "\n".join((self.name(index), *as_lines(weight), *as_lines(values)))

    def describe_edge(self, first: int, second: int) -> str:
        """The ends of an edge and its attributes; the ends alone if they are not adjacent."""
        graph, values = self.graph, {}
        if graph.attributes.edges and graph.adjacent(first, second):
            values = row(graph.attributes.edges, graph.edge_row(first, second))
        return "\n".join((f"{self.name(first)} – {self.name(second)}", *as_lines(values)))

    def indices(self, ids: Longs) -> Longs:
        """The present indices of vertices, in an array of any shape."""
        return ids if self._ids_are_indices() else self.ids.searchsorted(ids)

    def new_ids(self, count: int) -> Longs:
        self._next_id += count
        return np.arange(self._next_id - count, self._next_id)

    def set_path(self, path: Path) -> None:
        self.path = path
        self.retitle(path.name)

    def retitle(self, title: str) -> None:
        self.title = title
        self.status_changed.emit()

    def exchange(self, leaving: Fragment, entering: Fragment) -> None:
        """Take one fragment out and put another in. A vertex leaves with all its edges."""
        adjacency, names, weights = (
            self.graph.adjacency,
            self.graph.vertices,
            self.graph.weight_list,
        )
        columns, old_ids = self.graph.attributes.vertices, self.ids
        further = leaving.edges[~np.isin(leaving.edges, leaving.ids).any(axis=1)]
        if len(further):
            adjacency = editing.remove_edges(adjacency, self.indices(further))
        if len(leaving.ids):
            kept = _all_but(self.indices(leaving.ids), len(self.ids))
            adjacency = editing.remove_vertices(adjacency, kept)
            self.ids, self.positions = self.ids[kept], self.positions.compress(kept, axis=0)
            names = tuple(_objects(names)[kept])
            weights = weights and tuple(_objects(weights)[kept])
            columns = take(columns, kept)
        if count := len(entering.ids):
            places = self.ids.searchsorted(entering.ids)
            old = _all_but(places + np.arange(count), len(self.ids) + count)
            adjacency = editing.insert_lone_vertices(adjacency, old)
            if weights or entering.weights:
                weights = _inserted(
                    weights or (DEFAULT_WEIGHT,) * len(names),
                    places,
                    entering.weights or (DEFAULT_WEIGHT,) * count,
                )
            names = _inserted(names, places, entering.names)
            columns = spread(len(old), (columns, old), (entering.attributes.vertices, ~old))
            self.ids = np.insert(self.ids, places, entering.ids)
            self.positions = np.insert(self.positions, places, entering.positions, axis=0)
        if len(entering.edges):
            adjacency = editing.add_edges(adjacency, self.indices(entering.edges))
        edges = _exchanged_edge_columns(self.graph, old_ids, leaving, entering)
        attributes = replace(self.graph.attributes, vertices=columns, edges=edges)
        graph = Graph.from_adjacency(names, adjacency, weights or None, None, attributes)
        self._replace(graph, ~Aspect(0))

    def set_graph(self, graph: Graph, ids: Longs, positions: Floats) -> None:
        self.ids, self.positions = ids, positions
        self._replace(graph, ~Aspect(0))

    def set_name(self, index: int, name: str) -> None:
        names = list(self.graph.vertices)
        names[index] = name
        self._replace(self.graph.replaced(vertices=tuple(names)), Aspect.NAMES)

    def set_weights(self, indices: Ints | Longs, weights: Sequence[Decimal]) -> None:
        changed = list(self.graph.weight_list or (DEFAULT_WEIGHT,) * len(self.ids))
        for index, weight in zip(indices.tolist(), weights, strict=True):
            changed[index] = weight
        weight_list = tuple(changed) if any(w != DEFAULT_WEIGHT for w in changed) else None
        self._replace(self.graph.replaced(weight_list=weight_list), Aspect.WEIGHTS)

    def set_attributes(self, attributes: Attributes) -> None:
        aspects = Aspect.ATTRIBUTES if self.label is None else Aspect.ATTRIBUTES | Aspect.NAMES
        self._replace(self.graph.replaced(attributes=attributes), aspects)

    def set_positions(self, indices: Ints | Longs | None, positions: Floats) -> None:
        """Place some vertices or, with None, all."""
        if indices is None:
            self.positions = positions
        else:
            self.positions = self.positions.copy()
            self.positions[indices] = positions
        self._announce(Aspect.POSITIONS)

    def _replace(self, graph: Graph, aspects: Aspect) -> None:
        self.graph, self.indexed = graph, graph.indexed()
        self._announce(aspects)

    def _announce(self, aspects: Aspect) -> None:
        for aspect in aspects:
            self.revisions[aspect] += 1
        self.invalidated.emit(aspects)
        self.changed.emit(aspects)
        self.settled.emit(aspects)

    def _ids_are_indices(self) -> bool:
        return len(self.ids) == 0 or bool(self.ids[-1] == len(self.ids) - 1)


def _exchanged_edge_columns(
    graph: Graph, ids: Longs, leaving: Fragment, entering: Fragment
) -> Columns:
    """Ids ascend with the indices, so the edges by id are in the order of `edge_array` too."""
    columns, added = graph.attributes.edges, entering.attributes.edges
    if not (columns or added) or not (len(leaving.edges) or len(entering.edges)):
        return columns
    keys = edge_keys(*ids[graph.edge_array].T)
    if len(leaving.edges):
        kept = _all_but(keys.searchsorted(edge_keys(*leaving.edges.T)), len(keys))
        keys, columns = keys[kept], take(columns, kept)
    if not len(entering.edges):
        return columns
    new_keys = edge_keys(*entering.edges.T)
    rows = keys.searchsorted(new_keys) + new_keys.argsort().argsort()
    count = len(keys) + len(rows)
    return spread(count, (columns, _all_but(rows, count)), (added, rows))


def _all_but(indices: Longs, length: int) -> Flags:
    flags = np.ones(length, np.bool_)
    flags[indices] = False
    return flags


def _objects(values: Sequence[Any]) -> Any:
    return np.fromiter(values, object, len(values))


def _inserted(values: Sequence[Any], places: Longs, new: Sequence[Any]) -> tuple[Any, ...]:
    if places[0] == len(values):
        return (*values, *new)
    return tuple(np.insert(_objects(values), places, _objects(new)).tolist())
