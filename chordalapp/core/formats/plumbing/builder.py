"""Collects what a reader finds, and makes a simple graph of it, with notices."""

import enum
import math
import re
from array import array
from collections.abc import Hashable, Iterable, Mapping, Sequence
from decimal import Decimal
from functools import lru_cache
from itertools import chain, combinations
from typing import Any

import numpy as np

from chordalapp.core.formats.plumbing.columns import SparseColumn, SparseColumns
from chordalapp.core.formats.plumbing.source import Source, excerpt, expected, whole_number
from chordalapp.core.graph.attributes import Attributes
from chordalapp.core.graph.attributes import column as as_column
from chordalapp.core.graph.graph import Graph
from chordalapp.core.graph.names import NumberNames
from chordalapp.core.graph.weights import DEFAULT_WEIGHT, parse_weight
from chordalapp.core.runtime import limits
from chordalapp.core.runtime.errors import InputError
from chordalapp.core.runtime.kernels import Floats, Ints, Longs
from chordalapp.core.runtime.progress import checkpoint
from chordalapp.core.runtime.text import join_names, plural

_LINE_BREAK = re.compile(r"[\n\r][\s]*")
_FEW_NAMES = 1_000
_SMALL_CLIQUE = 50
_MOST_DROPPED = 100
# Each attribute takes a cell for every vertex or edge, however few have a value.
_MOST_CELLS = 200_000_000
_FARTHEST_POSITION = 1e30


class EdgeRepeats(enum.Enum):
    """How often a format gives an edge, which decides what counts as a repetition."""

    ONCE = enum.auto()
    FROM_EITHER_END = enum.auto()
    # From both ends, so that an edge from one end alone has a direction.
    MATRIX = enum.auto()
    IN_CLIQUES = enum.auto()


class GraphBuilder:
    """Vertices are known by a key, which is also their name unless they get a label.

    `arcs` counts the edges that had a direction. The rows of `edge_columns` are the edges as they
    were listed, and `about` has the attributes of the graph itself.
    """

    def __init__(self, source: Source, listing: EdgeRepeats = EdgeRepeats.ONCE) -> None:
        self.source = source
        self.listing = listing
        self.index: dict[Hashable, int] = {}
        self.labels: dict[int, str] = {}
        self.ends = array("i")
        self.arcs = 0
        self.about: dict[str, Any] = {}
        self.vertex_columns, self.edge_columns = SparseColumns(), SparseColumns()
        self.dropped: dict[str, None] = {}
        self._is_matrix = listing is EdgeRepeats.MATRIX
        self._weights: dict[int, Decimal] = {}
        self._placed = array("i")
        self._coordinates = array("d")
        self._unusable_weights: list[object] = []

    @property
    def edge_count(self) -> int:
        return len(self.ends) // 2

    def vertex(self, key: Hashable) -> int:
        """The index of a vertex, which is added if it is new."""
        index = self.index.get(key)
        if index is None:
            index = self.index[key] = len(self.index)
            limits.check_graph_size(index + 1)
        return index

    def edge(self, first: int, second: int) -> None:
        self.ends.append(first)
        self.ends.append(second)
        if len(self.ends) > 2 * limits.MOST_EDGES:
            limits.check_graph_size(0, self.edge_count)

    def link(self, first: Hashable, second: Hashable, is_directed: bool = False) -> None:
        """Add an edge between the vertices with these keys."""
        self.edge(self.vertex(first), self.vertex(second))
        self.arcs += is_directed

    def edges(self, pairs: Ints | Longs) -> None:
        """Add the rows of an array."""
        limits.check_graph_size(0, self.edge_count + len(pairs))
        self.ends.frombytes(pairs.astype(np.int32).tobytes())

    def join(self, firsts: Sequence[int], seconds: Sequence[int]) -> None:
        """Add an edge from each of `firsts` to each of `seconds`."""
        limits.check_graph_size(0, self.edge_count + len(firsts) * len(seconds))
        if not seconds:
            return
        pairs = array("i", [0]) * (2 * len(seconds))
        pairs[1::2] = array("i", seconds)
        for first in firsts:
            checkpoint()
            pairs[0::2] = array("i", [first]) * len(seconds)
            self.ends.extend(pairs)

    def clique(self, members: Sequence[int]) -> None:
        distinct = array("i", dict.fromkeys(members))
        limits.check_graph_size(0, self.edge_count + math.comb(len(distinct), 2))
        if len(distinct) <= _SMALL_CLIQUE:
            self.ends.extend(chain.from_iterable(combinations(distinct, 2)))
            return
        for place, member in enumerate(distinct):
            self.join([member], distinct[:place])

    def describe_edges(self, values: Mapping[str, Any], count: int = 1) -> None:
        """Give attributes to the last `count` edges."""
        for row in range(self.edge_count - count, self.edge_count) if values else ():
            self.edge_columns.add(row, values)

    def join_weighted(self, vertex: int, neighbors: Sequence[int], weights: Iterable[Any]) -> None:
        """Add a row of a matrix."""
        self.join([vertex], neighbors)
        self._is_matrix = True
        rows = range(self.edge_count - len(neighbors), self.edge_count)
        self.edge_columns["weight"].extend(rows, weights)

    def drop(self, what: str) -> None:
        """Name something of the file for the one notice of what is not kept."""
        if len(self.dropped) < _MOST_DROPPED:
            self.dropped[what] = None

    def label(self, vertex: int, label: object) -> None:
        """Name a vertex, on one line, unless the label is blank."""
        if label is not None and (text := _LINE_BREAK.sub(" ", str(label)).strip()):
            self.labels[vertex] = text

    def weigh(self, vertex: int, weight: object) -> None:
        self._weights[vertex] = parse_weight(weight)

    def weigh_if_number(self, vertex: int, weight: object) -> None:
        """For an attribute that is called weight, but may be something else in this file."""
        if weight is not None:
            try:
                self.weigh(vertex, weight)
            except InputError:
                self._unusable_weights.append(weight)

    def place(self, vertex: int, x: Any, y: Any, y_grows_upwards: bool = False) -> bool:
        """Give a vertex its position, if both coordinates are usable numbers."""
        try:
            across, down = float(x), float(y)
        except (TypeError, ValueError, OverflowError):
            return False
        is_usable = abs(across) < _FARTHEST_POSITION and abs(down) < _FARTHEST_POSITION
        if is_usable:
            self._placed.append(vertex)
            self._coordinates.extend((across, 0.0 - down if y_grows_upwards else down))
        return is_usable

    def finish(self, names: Sequence[str] | None = None) -> Graph:
        """The graph; `names` is for a reader that has numbered the vertices itself."""
        if names is None:
            names = self._names()
        ends = np.frombuffer(self.ends, np.int32)
        weights, positions = self._weight_list(len(names)), self._positions(len(names))
        checkpoint()
        graph = Graph.from_arrays(names, ends[0::2], ends[1::2], weights, positions)
        if self.about or self.vertex_columns or self.edge_columns:
            graph = self._with_attributes(graph, ends.reshape(-1, 2))
        self._give_notices(graph, loops=int(np.count_nonzero(ends[0::2] == ends[1::2])))
        return graph

    def _with_attributes(self, graph: Graph, listed: Ints) -> Graph:
        vertices = self._kept(self.vertex_columns, graph.vertex_count)
        of_vertices = {
            name: as_column(column.by_vertex(graph.vertex_count)) for name, column in vertices
        }
        of_edges, edges = {}, self._kept(self.edge_columns, graph.edge_count)
        if self._is_matrix:  # entries of 1 alone only mark the edges
            edges = [item for item in edges if set(item[1].values) != {1}]
        numbers = _edge_numbers(graph, listed) if edges else np.zeros(0, np.int64)
        for name, column in edges:
            values, differs = column.by_edge(graph.edge_count, numbers)
            of_edges[name] = as_column(values)
            if differs:
                self.drop(f"the later values of {excerpt(name)} where an edge is listed again")
        about = {name: value for name, value in self.about.items() if value not in (None, "")}
        return graph.replaced(attributes=Attributes(about, of_vertices, of_edges))

    def _kept(self, columns: SparseColumns, count: int) -> list[tuple[str, SparseColumn]]:
        filled = [item for item in columns.items() if not item[1].is_blank()]
        most = _MOST_CELLS // max(1, count)
        if len(filled) > most:
            self.drop(f"{plural(len(filled) - most, 'attribute')} past the limit of their size")
        return filled[:most]

    def _keys(self) -> Sequence[str]:
        return [str(key) for key in self.index]

    def _names(self) -> Sequence[str]:
        wanted = [self.labels.get(vertex, key) for vertex, key in enumerate(self._keys())]
        names, renamed = distinct_names(wanted)
        if renamed:
            self.source.notice(
                f"{plural(len(renamed), 'vertex', 'vertices')} had the name of another, "
                f"and got a number, as in {excerpt(renamed[0])}"
            )
        return names

    def _weight_list(self, count: int) -> tuple[Decimal, ...] | None:
        if not self._weights:
            return None
        return tuple(self._weights.get(vertex, DEFAULT_WEIGHT) for vertex in range(count))

    def _positions(self, count: int) -> Floats | None:
        if not self._placed:
            return None
        positions = np.full((count, 2), np.nan)
        positions[np.asarray(self._placed)] = np.asarray(self._coordinates).reshape(-1, 2)
        return positions

    def _give_notices(self, graph: Graph, loops: int) -> None:
        listed, arcs = self.edge_count - loops, self.arcs
        repeats = listed // (1 if self.listing is EdgeRepeats.ONCE else 2) - graph.edge_count
        if self.listing is EdgeRepeats.MATRIX:
            arcs = 2 * graph.edge_count - listed
        if arcs > 0:
            self.source.notice(f"dropped the direction of {plural(arcs, 'edge')}")
        if repeats > 0 and self.listing is not EdgeRepeats.IN_CLIQUES:
            self.source.notice(f"merged {plural(repeats, 'repeated edge')}")
        if loops:
            self.source.notice(f"ignored {plural(loops, 'self-loop')}")
        if self._unusable_weights:
            weights, first = (
                plural(len(self._unusable_weights), "weight"),
                self._unusable_weights[0],
            )
            example = "an empty one" if first == "" else excerpt(first)
            self.source.notice(f"took 1 for {weights} without a finite number, such as {example}")
        if self.dropped:
            self.source.notice(f"did not keep {join_names(list(self.dropped), most=8)}")


def _edge_numbers(graph: Graph, listed: Ints) -> Longs:
    """The place in `edge_array` of each listed edge; one past the last for a loop."""
    scale = np.array([graph.vertex_count, 1], np.int64)
    first, second = listed.T
    keys = np.minimum(first, second) * scale[:1] + np.maximum(first, second)
    return np.where(
        first == second, graph.edge_count, (graph.edge_array @ scale).searchsorted(keys)
    )


class NumberedBuilder(GraphBuilder):
    """For a format that announces how many vertices there are, and numbers them."""

    def __init__(
        self, source: Source, count: int, first: int = 1, listing: EdgeRepeats = EdgeRepeats.ONCE
    ) -> None:
        limits.check_graph_size(count)
        super().__init__(source, listing)
        self.count, self.first = count, first
        self._range = f"a vertex number from {first} to {first + count - 1}"

    def numbered(self, text: str) -> int:
        """The index of the vertex with this number."""
        vertex = whole_number(text, self._range) - self.first
        if not 0 <= vertex < self.count:
            raise expected(self._range, text)
        return vertex

    def add_numbered_pairs(self, text: str, columns: int = 2) -> bool:
        """Add lines of plain numbers at once, unless one is out of range: `numbered` says where."""
        pairs = np.fromstring(text, np.int64, sep=" ").reshape(-1, columns)[:, :2] - self.first
        if len(pairs) and (pairs.min() < 0 or pairs.max() >= self.count):
            return False
        self.edges(pairs)
        return True

    def _keys(self) -> Sequence[str]:
        return number_names(self.count, self.first)

    def _names(self) -> Sequence[str]:
        return super()._names() if self.labels else self._keys()


@lru_cache(maxsize=64)
def _few_number_names(count: int, first: int) -> tuple[str, ...]:
    return tuple(map(str, range(first, first + count)))


def number_names(count: int, first: int) -> Sequence[str]:
    """The names of vertices that are numbered from `first`."""
    if count <= _FEW_NAMES:
        return _few_number_names(count, first)
    return NumberNames(np.arange(first, first + count, dtype=np.int32))


def distinct_names(wanted: Sequence[str]) -> tuple[tuple[str, ...], list[str]]:
    """The names with a number behind each repetition, and those that got one.

    >>> distinct_names(["a", "a", "a (2)"])
    (('a', 'a (3)', 'a (2)'), ['a (3)'])
    """
    last_number = {name: 0 for name in wanted}  # noqa: C420 (a loop lets other threads run)
    if len(last_number) == len(wanted):
        return tuple(wanted), []
    names, renamed = [], []
    for name in wanted:
        last_number[name] += 1
        if last_number[name] > 1:
            while f"{name} ({last_number[name]})" in last_number:
                last_number[name] += 1
            renamed.append(f"{name} ({last_number[name]})")
        names.append(renamed[-1] if last_number[name] > 1 else name)
    return tuple(names), renamed
