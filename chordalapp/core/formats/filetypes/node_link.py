"""Reading JSON: the native format, NetworkX, D3, Cytoscape, vis.js, Graphology and JGF."""

import json
import re
from collections.abc import Collection, Hashable, Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import chain, islice
from typing import Any, TypeGuard

import numpy as np

from chordalapp.core.formats.filetypes.native import FORMAT_VERSION
from chordalapp.core.formats.plumbing.builder import EdgeRepeats, GraphBuilder
from chordalapp.core.formats.plumbing.json_text import documents
from chordalapp.core.formats.plumbing.source import GraphOrError, Source, excerpt, expected
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.errors import InputError, LimitError
from chordalapp.core.runtime.progress import report

_ID_KEYS = ("id", "key", "v")
_LABEL_KEYS = ("label", "name")
_BATCH = 1 << 12
_END_KEYS = (("source", "target"), ("from", "to"), ("src", "dst"), ("u", "v"), ("v", "w"))

_NODE_KEYS = ("nodes", "vertices")
_EDGE_KEYS = ("edges", "links")
_STRUCTURE_KEYS = (
    *_NODE_KEYS,
    *_EDGE_KEYS,
    "directed",
    "multigraph",
    "graph",
    "options",
    "adjacency",
)
_SERIAL_ID = re.compile(r"n?[0-9]+")


@dataclass
class _NodeLink:
    """`nodes` is None where the edges alone name the vertices."""

    nodes: list[Any] | None
    edges: list[Any]
    directed: bool = False
    version: Any = None
    is_native: bool = False
    has_labels: bool = False
    prefers_indices: bool = False
    listing: EdgeRepeats = EdgeRepeats.ONCE
    about: dict[str, Any] = field(default_factory=dict)

    def labels_are_names(self, key: object) -> bool:
        """An id is the name, unless it is a serial number in a file of another program."""
        return self.version is None and (self.has_labels or bool(_SERIAL_ID.fullmatch(str(key))))


def read(source: Source) -> Iterator[GraphOrError]:
    """Documents may follow each other, as `convert` prints them."""
    for offset, document in documents(source):
        try:
            for parts in _graphs_in(document):
                yield _Reader(source, offset, parts).graph()
        except (InputError, LimitError) as error:
            if source.line is None:
                source.move_to(offset)
            yield source.locate(error)
            source.line = None


class _Reader:
    def __init__(self, source: Source, offset: int, parts: _NodeLink) -> None:
        self._source, self._offset, self._parts = source, offset, parts
        self._builder = GraphBuilder(source, parts.listing)

    def graph(self) -> Graph:
        _check_version(self._parts.version)
        self._builder.about = self._plain(self._parts.about, ("format_version",))
        for node in chain.from_iterable(_consumed(self._parts.nodes or [], "Reading vertices")):
            self._add_node(node if isinstance(node, dict) else {"id": node})
        by_index = self._links_are_indices()
        for edges in _consumed(self._parts.edges, "Reading edges"):
            if by_index or not self._add_plain_edges(edges):
                self._add_edges(edges, by_index)
        self._builder.arcs = self._builder.edge_count if self._parts.directed else 0
        graph = self._builder.finish()
        is_whole = not self._builder.dropped and graph.edge_count == self._builder.edge_count
        self._source.is_native = self._parts.is_native and is_whole
        return graph

    def _plain(self, values: dict[str, Any], used: Collection[str | None]) -> dict[str, Any]:
        """The attributes among the members of an object. Graphology nests them."""
        plain = {}
        for name, value in (values | _members(values.get("attributes"))).items():
            if name in used or (name == "attributes" and isinstance(value, dict)):
                continue
            if isinstance(value, dict | list | tuple):
                if value:
                    self._builder.drop(f"the lists and objects under {excerpt(name)}")
            elif isinstance(value, Decimal):
                is_float = Decimal(repr(number := float(value))) == value
                plain[name] = number if is_float else value
            else:
                plain[name] = value
        return plain

    def _add_plain_edges(self, edges: list[Any]) -> bool:
        """Add a batch at once, if each edge is a pair of known ids."""
        if set(map(type, edges)) != {tuple}:
            return False
        ends = list(map(self._builder.index.get, chain.from_iterable(edges)))
        if None not in ends:
            self._builder.edges(np.array(ends, np.int32).reshape(-1, 2))
        return None not in ends

    def _add_edges(self, edges: list[Any], by_index: bool) -> None:
        for edge in edges:
            try:
                ends = _ends(edge)
                self._builder.edge(*(ends if by_index else map(self._vertex, ends)))
                if isinstance(edge, dict):
                    self._builder.describe_edges(self._plain(edge, _end_keys(edge) or ()))
                elif len(edge) > 2:
                    weighted = edge[2] if isinstance(edge[2], dict) else {"weight": edge[2]}
                    self._builder.describe_edges(self._plain(weighted, ()))
            except InputError as error:
                self._move_to_edge(self._builder.edge_count)
                raise InputError(f"edge {self._builder.edge_count + 1}: {error}") from None

    def _add_node(self, node: dict[str, Any]) -> None:
        builder = self._builder
        id_key = next((name for name in _ID_KEYS if name in node), None)
        key = None if id_key is None else node[id_key]
        values = node | node["attributes"] if isinstance(node.get("attributes"), dict) else node
        label_key = next((name for name in _LABEL_KEYS if values.get(name) is not None), None)
        label = None if label_key is None else values[label_key]
        if key is None:
            # Without ids, two vertices of one name are still two.
            key = len(builder.index) if label is None or _key(label) in builder.index else label
        elif _key(key) in builder.index:
            raise InputError(f"two vertices have the id {excerpt(key)}")
        elif not self._parts.labels_are_names(key):
            label = label_key = None
        vertex = builder.vertex(_key(key))
        builder.label(vertex, label)
        if self._parts.version is not None and values.get("weight") is not None:
            builder.weigh(vertex, values["weight"])
        else:
            builder.weigh_if_number(vertex, values.get("weight"))
        used = id_key, label_key, "weight", *_place(builder, vertex, values)
        if len(node) > 1:
            builder.vertex_columns.add(vertex, self._plain(node, used))

    def _links_are_indices(self) -> bool:
        """Whether the ends are places in the list of nodes, as D3 and NetworkX 1 write them."""
        known, as_ids = self._builder.index, not self._parts.prefers_indices
        for edge in self._parts.edges:
            try:
                ends = _ends(edge)
            except InputError:
                return False
            if not all(type(end) is int and 0 <= end < len(known) for end in ends):
                return False
            as_ids = as_ids and all(end in known or str(end) in known for end in ends)
        return not as_ids

    def _vertex(self, end: Any) -> int:
        known = self._builder.index
        if type(end) is str and end in known:
            return known[end]
        key = _key(end.get("id", end.get("name")) if isinstance(end, dict) else end)
        if self._parts.nodes is None:
            return self._builder.vertex(str(key))
        as_number = int(key) if isinstance(key, str) and re.fullmatch("[0-9]{1,18}", key) else key
        for spelling in (key, str(key), as_number):
            if spelling in known:
                return known[spelling]
        raise expected("the id of a vertex", key)

    def _move_to_edge(self, number: int) -> None:
        edges = re.compile(r'"(?:source|from)"\s*:').finditer(self._source.text, self._offset)
        match = next(islice(edges, number, None), None)
        self._source.move_to(self._offset if match is None else match.start())


def _consumed(items: list[Any], stage: str) -> Iterator[list[Any]]:
    """Batches of the items, each freed after its turn, since all at once would stall threads."""
    for start in range(0, len(items), _BATCH):
        report(stage, start / len(items))
        batch = items[start : start + _BATCH]
        items[start : start + _BATCH] = [None] * len(batch)
        yield batch


def _key(value: Any) -> Hashable:
    """NetworkX writes a tuple as a list."""
    if type(value) in (str, int):
        return value  # type: ignore[no-any-return]
    if isinstance(value, list):
        return f"({', '.join(str(_key(part)) for part in value)})"
    if value is None or isinstance(value, dict | tuple):
        raise expected("text or a number as the id of a vertex", json.dumps(value, default=str))
    return str(value)


def _check_version(version: Any) -> None:
    if version is None or (version == FORMAT_VERSION and version is not True):
        return
    if type(version) is not int or version < 1:
        written = json.dumps(version, default=str)[:40]
        raise InputError(f'"format_version" must be a whole number such as 1, and not {written}')
    raise InputError(
        f"this file has format version {version}, and this chordalapp "
        f"reads version {FORMAT_VERSION}; a newer chordalapp may open it"
    )


def _end_keys(edge: dict[str, Any]) -> tuple[str, str] | None:
    """In any letter case."""
    for first, second in _END_KEYS:
        if first in edge and second in edge:
            return first, second
    spelled = {key.lower(): key for key in edge}
    pairs = ((spelled[a], spelled[b]) for a, b in _END_KEYS if a in spelled and b in spelled)
    return next(pairs, None)


def _ends(edge: Any) -> tuple[Any, Any]:
    if isinstance(edge, list | tuple) and len(edge) >= 2:
        return edge[0], edge[1]
    if isinstance(edge, dict) and (keys := _end_keys(edge)):
        return edge[keys[0]], edge[keys[1]]
    raise expected('"source" and "target"', json.dumps(edge, default=str))


def _place(builder: GraphBuilder, vertex: int, values: dict[str, Any]) -> tuple[str, ...]:
    """Gives the keys that the position was under."""
    key = "position" if "position" in values else "pos"
    if isinstance(point := values.get(key), dict):
        return (key,) * builder.place(vertex, point.get("x"), point.get("y"))
    if "x" in values:
        return ("x", "y") * builder.place(vertex, values["x"], values.get("y"))
    if isinstance(point, list) and len(point) >= 2:
        return (key,) * builder.place(vertex, point[0], point[1], y_grows_upwards=True)
    return ()


def _graphs_in(document: Any) -> Iterator[_NodeLink]:
    """The one graph of a document, or each of a list of them."""
    members: Any = document.get("graphs") if isinstance(document, dict) else document
    if _is_list_of(members, dict) and _has_graph(members[0]):
        yield from map(_graph_in, members)
    else:
        yield _graph_in(document)


def _graph_in(document: Any) -> _NodeLink:
    if _is_list_of(document, dict) and "data" in document[0]:
        return _cytoscape(document)
    are_pairs = _is_list_of(document, list) and all(len(row) == 2 for row in document)
    if are_pairs or _is_list_of(document, dict | tuple):
        return _NodeLink(None, document)
    if isinstance(document, dict):
        if isinstance(document.get("elements"), dict | list):
            return replace(_cytoscape(document["elements"]), about=_members(document.get("data")))
        for candidate in (document, document.get("graph"), document.get("data")):
            if _has_graph(candidate):
                return _node_link(candidate)
        if (rows := _table_rows(document)) is not None:
            return _NodeLink(None, rows)
        if _is_adjacency(document):
            edges: list[Any] = [
                [name, str(other), others[other] if isinstance(others, dict) else {}]
                for name, others in document.items()
                for other in others
            ]
            ends = dict.fromkeys([*document, *(edge[1] for edge in edges)])
            return _NodeLink(list(ends), edges, listing=EdgeRepeats.FROM_EITHER_END)
    raise InputError('this JSON is no graph: expected "nodes", and "edges" or "links"')


def _table_rows(document: dict[str, Any]) -> list[Any] | None:
    """The edges of a data frame, which pandas and R write by columns, or split from its titles."""
    titles: Any = document.get("columns")
    rows: Any = document.get("data")
    if _is_list_of(titles, str) and _is_list_of(rows, list):
        return [dict(zip(titles, row, strict=False)) for row in rows]
    columns = {title.lower(): values for title, values in document.items()}
    for pair in _END_KEYS[:3]:
        ends = [columns.get(title) for title in pair]
        first, second = (list(end.values()) if isinstance(end, dict) else end for end in ends)
        if isinstance(first, list) and isinstance(second, list) and len(first) == len(second):
            return [list(edge) for edge in zip(first, second, strict=True)]
    return None


def _has_graph(value: Any) -> TypeGuard[dict[str, Any]]:
    keys = (*_NODE_KEYS, *_EDGE_KEYS)
    return isinstance(value, dict) and any(isinstance(value.get(k), list | dict) for k in keys)


def _is_list_of(value: Any, kind: Any) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(v, kind) for v in value)


def _is_adjacency(document: dict[str, Any]) -> bool:
    """Whether each key has a list of neighbors, of which some are keys too."""
    rows = document.values()
    if not all(row == [] or _is_list_of(row, str | int) or _has_neighbors(row) for row in rows):
        return False
    return any(str(other) in document for row in rows for other in row)


def _has_neighbors(row: Any) -> bool:
    """Whether each key has the attributes or the weight of an edge."""
    return isinstance(row, dict) and not any(isinstance(v, str | list) for v in row.values())


def _node_link(document: dict[str, Any]) -> _NodeLink:
    nodes = next((document[key] for key in _NODE_KEYS if key in document), None)
    edges: Any = next((document[key] for key in _EDGE_KEYS if document.get(key)), [])
    about, options = document.get("graph"), document.get("options")
    version = about.get("format_version") if isinstance(about, dict) else None
    if isinstance(nodes, dict):
        nodes = [_members(values) | {"id": key} for key, values in nodes.items()]
    if isinstance(edges, dict):
        edges = list(edges.values())
    if not isinstance(nodes, list | None) or not isinstance(edges, list):
        raise InputError('expected a list under "nodes", and one under "edges" or "links"')
    if nodes and _is_wrapped(_members(nodes[0])):
        return _cytoscape(document)
    directed = document.get("directed") is True or _members(options).get("type") == "directed"
    parts = _NodeLink(nodes, edges, directed, version, is_native=_is_native(document))
    parts.about = {key: value for key, value in document.items() if key not in _STRUCTURE_KEYS}
    parts.about |= _members(about)
    # NetworkX 1 wrote the graph's attributes as a list, and the ends of a link by index.
    parts.prefers_indices = isinstance(about, list)
    if "adjacency" in document:
        parts.edges, parts.listing = _adjacency_edges(nodes, document), EdgeRepeats.FROM_EITHER_END
    elif nodes and not any(key in document for key in _EDGE_KEYS):
        raise InputError('expected "edges" or "links" beside the vertices')
    return parts


def _is_native(document: dict[str, Any]) -> bool:
    return (
        document.keys() == {"directed", "multigraph", "graph", "nodes", "edges"}
        and not (document["directed"] or document["multigraph"])
        and "format_version" in _members(document["graph"])
    )


def _adjacency_edges(nodes: Any, document: dict[str, Any]) -> list[Any]:
    rows = document["adjacency"]
    if not (isinstance(rows, list) and len(rows) == len(nodes or ())) or not all(
        isinstance(row, list) for row in rows
    ):
        raise InputError('expected a list of neighbors for each vertex under "adjacency"')
    return [
        [node, other, {k: v for k, v in _members(other).items() if k != "id"}]
        for node, row in zip(nodes or (), rows, strict=True)
        for other in row
    ]


def _is_wrapped(node: dict[str, Any]) -> bool:
    return "id" not in node and "id" in _members(node.get("data"))


def _cytoscape(elements: Any) -> _NodeLink:
    """Each element keeps its values under "data", and an edge is one with two ends."""
    if isinstance(elements, dict):
        groups = [elements.get("nodes") or [], elements.get("edges") or []]
    else:
        groups = [[e for e in elements if _is_edge(e) == wanted] for wanted in (False, True)]
    if not all(isinstance(group, list) for group in groups):
        raise InputError('expected a list under "nodes", and one under "edges"')
    nodes = [
        _members(_members(node).get("data")) | {"position": _members(node).get("position")}
        for node in groups[0]
    ]
    edges = [_members(edge).get("data") for edge in groups[1]]
    # A group is a vertex only if an edge ends at it.
    parents = {str(node["parent"]) for node in nodes if "parent" in node}
    for edge in edges if parents else []:
        ends = edge if isinstance(edge, tuple) else map(_members(edge).get, _END_KEYS[0])
        parents.difference_update(map(str, ends))
    nodes = [node for node in nodes if str(node.get("id")) not in parents]
    return _NodeLink(nodes, edges, has_labels=True)


def _is_edge(element: Any) -> bool:
    data = _members(element).get("data")
    return isinstance(data, tuple) or {"source", "target"} <= _members(data).keys()


def _members(value: Any) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}
