"""The edits that a user can make, each one undo step. They take indices, and skip no-ops.

One that is refused raises a `ChordalAppError`, and leaves the document as it was.
"""

import itertools
import string
from collections.abc import Container, Iterator, Sequence
from decimal import Decimal

import numpy as np

from chordalapp.core.graph import editing
from chordalapp.core.graph.attributes import Attributes, take
from chordalapp.core.graph.graph import Graph
from chordalapp.core.graph.names import take_names
from chordalapp.core.runtime.errors import InputError, LimitError
from chordalapp.core.runtime.kernels import Floats, Longs
from chordalapp.core.stories.marks import Nodes, Pairs
from chordalapp.ui.model.document.commands import (
    Annotate,
    Exchange,
    Prune,
    Rename,
    Reposition,
    Reweigh,
)
from chordalapp.ui.model.document.document import Document, Fragment

# More would freeze the window, and are rarely what a slip of the hand meant.
MOST_NEW_EDGES = 1_000_000
# Deleting more than one part in so many keeps the old graph for Undo, and not just that part.
_PRUNED_SHARE = 8


def add_vertex(document: Document, position: Floats, neighbor: int | None = None) -> int:
    """Add a vertex, joined to `neighbor` if there is one, and return its index."""
    ids = document.new_ids(1)
    edges = _as_pairs([] if neighbor is None else [(document.ids[neighbor], ids[0])])
    name = next(_fresh_names(document, set(document.graph.vertices)))
    fragment = Fragment(ids, [name], None, position.reshape(1, 2), edges)
    text = "Add Vertex" if neighbor is None else "Add Neighbor"
    document.history.push(Exchange(document, text, Fragment(), fragment))
    return len(document.ids) - 1


def add_edges(document: Document, pairs: Pairs, text: str = "Add Edge") -> None:
    wanted = editing.distinct_edges(_as_pairs(pairs))
    new = wanted[~editing.has_edges(document.graph.adjacency, wanted)]
    if len(new):
        fragment = Fragment(edges=document.ids[new])
        document.history.push(Exchange(document, text, Fragment(), fragment))


def remove(
    document: Document, vertices: Nodes = (), edges: Pairs = (), text: str = "Delete"
) -> None:
    """Remove vertices with all their edges, and further edges."""
    graph, indices = document.graph, np.sort(np.asarray(vertices, np.int64))
    further = _as_pairs(edges)
    further = editing.distinct_edges(further[~np.isin(further, indices).any(axis=1)])
    if not len(further) and _is_much_of(graph, indices):
        document.history.push(
            Prune(document, text, np.delete(np.arange(len(document.ids)), indices))
        )
        return
    pairs = np.concatenate((editing.edges_at(graph.adjacency, indices), further))
    if len(indices) or len(pairs):
        fragment = Fragment(
            document.ids[indices],
            graph.names_of(indices),
            graph.weight_list and take_names(graph.weight_list, indices),
            document.positions[indices],
            document.ids[pairs],
            _attributes_at(graph, indices, pairs),
        )
        document.history.push(Exchange(document, text, fragment, Fragment()))


def insert_graph(document: Document, graph: Graph, positions: Floats, text: str) -> Longs:
    """Add a copy of a graph, with new names where its own are taken; return its indices."""
    present = set(document.graph.vertices)
    fresh = _fresh_names(document, present | set(graph.vertices))
    names = [next(fresh) if name in present else name for name in graph.vertices]
    ids = document.new_ids(len(names))
    if names:
        edges = ids[graph.edge_array]
        fragment = Fragment(ids, names, graph.weight_list, positions, edges, graph.attributes)
        document.history.push(Exchange(document, text, Fragment(), fragment))
    return document.indices(ids)


def all_pairs(vertices: Longs) -> Longs:
    if len(vertices) * (len(vertices) - 1) // 2 > MOST_NEW_EDGES:
        raise LimitError(f"one edit can join at most {MOST_NEW_EDGES:,} pairs of vertices")
    return vertices[np.column_stack(np.triu_indices(len(vertices), 1))]


def complement(document: Document, vertices: Longs) -> None:
    """Among these vertices, swap edges and non-edges."""
    pairs = all_pairs(vertices)
    if len(pairs):
        present = editing.has_edges(document.graph.adjacency, pairs)
        lost = _attributes_at(document.graph, vertices[:0], pairs[present])
        leaving = Fragment(edges=document.ids[pairs[present]], attributes=lost)
        entering = Fragment(edges=document.ids[pairs[~present]])
        document.history.push(Exchange(document, "Complement", leaving, entering))


def move(
    document: Document,
    vertices: Longs | None,
    positions: Floats,
    text: str = "Move",
    gesture: object = None,
) -> None:
    """Move some vertices or, with None, all. Moves with an equal `gesture` are one step."""
    before = document.positions if vertices is None else document.positions[vertices]
    if not np.array_equal(before, positions):
        document.history.push(Reposition(document, text, vertices, positions, gesture))


def rename(document: Document, vertex: int, name: str) -> None:
    name = name.strip()
    if name == document.name(vertex):
        return
    if not name:
        raise InputError("a vertex needs a name")
    if name in document.graph.vertices:
        raise InputError(f"another vertex is already named “{name}”")
    document.history.push(Rename(document, vertex, name))


def set_weights(
    document: Document, vertices: Nodes, weights: Sequence[Decimal], text: str = "Set Weight"
) -> None:
    indices = np.asarray(vertices, np.int64)
    if any(document.weight(v) != weight for v, weight in zip(indices, weights, strict=True)):
        document.history.push(Reweigh(document, text, indices, weights))


def set_attributes(document: Document, attributes: Attributes, text: str) -> None:
    document.history.push(Annotate(document, text, attributes))


def _is_much_of(graph: Graph, vertices: Longs) -> bool:
    sizes = graph.adjacency.sizes() + 1
    return bool(_PRUNED_SHARE * sizes[vertices].sum() > sizes.sum())


def _attributes_at(graph: Graph, vertices: Longs, edges: Longs) -> Attributes:
    known = graph.attributes
    edge_columns = take(known.edges, graph.edge_rows(edges)) if known.edges else {}
    return Attributes(vertices=take(known.vertices, vertices), edges=edge_columns)


def _as_pairs(pairs: Pairs) -> Longs:
    return np.asarray(pairs, np.int64).reshape(-1, 2)


def _fresh_names(document: Document, taken: Container[object]) -> Iterator[str]:
    """Numbers in a graph that is numbered, and else a to z, a1 to z1, and so on."""
    count = len(document.ids)
    last = document.name(count - 1) if count else ""
    if last.isdecimal():
        candidates: Iterator[str] = map(str, itertools.count(count))
    else:
        suffixes = itertools.chain([""], map(str, itertools.count(1)))
        candidates = (letter + suffix for suffix in suffixes for letter in string.ascii_lowercase)
    return (name for name in candidates if name not in taken)
