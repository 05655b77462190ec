"""Graphs as programs print them: `[(1, 2), (2, 3)]`, `{0: [1, 2]}`, `array([[0, 1], ...])`."""

import re
from collections.abc import Iterator
from typing import TypeAlias

from chordalapp.core.formats.filetypes.wolfram import is_wolfram, read_graph
from chordalapp.core.formats.plumbing.builder import EdgeRepeats, GraphBuilder, NumberedBuilder
from chordalapp.core.formats.plumbing.columns import printed_value
from chordalapp.core.formats.plumbing.source import BLOCK_SIZE, Source, excerpt, expected
from chordalapp.core.formats.plumbing.tokens import Tokens
from chordalapp.core.formats.tables.matrix import entry_value, nonzero_entries
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.limits import check_graph_size
from chordalapp.core.runtime.progress import checkpoint

_Value: TypeAlias = "str | list[_Value] | dict[str, _Value]"

_NAME = r"""(?:"[^"\n]*+"|'[^'\n]*+'|[^\s,;:=()\[\]{}]++)"""
_TOKEN = re.compile(rf"(?:[\s,]++|[#%].*+)*+([A-Za-z_][\w.]*+\(|{_NAME}|\S)?")
_START = re.compile(
    r"(?:\s++|[#%].*+)*+(?:"
    r"\w++ *+= *+(?:[\w.]++\()?[\[({]"  # an assignment
    r"|[A-Za-z_][\w.]*+\(\s*+[\[({]"  # a call
    r"|[\[({]\s*+[\[({]"
    rf"|\{{\s*+{_NAME}\s*+:"
    rf"|[({{]\s*+{_NAME}\s*+,[^()\n]*[)}}][ \t]*+(?:[,;(\n]|$)"
    r"|\[[-0-9., ]++;"  # MATLAB
    r"|(?:\[(?:[01][., ]*+){3,}+\],?\s*+){2})"
)
# Two tuples a line, with no comma between, are the names of a grid's vertices.
_GRID = re.compile(r"\s*\([^()]*\)[ \t]+\([^()]*\)(?![ \t]*[,(])")
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_LISTS = "pairs such as (1, 2), a square matrix, or lists of neighbors such as {1: [2, 3]}"


class _Quoted(str):
    """Text that stays text as the value of an attribute."""


def is_printed(text: str) -> bool:
    head = text[:BLOCK_SIZE]
    return is_wolfram(head) or (bool(_START.match(head)) and not _GRID.match(head))


def read(source: Source) -> Iterator[Graph]:
    if is_wolfram(source.text):
        yield read_graph(source)
        return
    # Each edge has its own brackets, inside those of the list.
    check_graph_size(0, max(map(source.text.count, _CLOSERS)) - 1)
    tokens = Tokens(source, _TOKEN)
    with tokens.locating():
        values = _sequence(tokens, None)
    if len(values) == 1 and isinstance(values[0], dict):
        if not values[0].keys() & {"edges", "links"}:
            yield _of_neighbors(source, values[0])
            return
        values = [value for value in values[0].values() if isinstance(value, list)]
    lists = [_as_list(value) for value in values]
    nested = [items for items in lists if items and not isinstance(items[0], str)]
    rows = [_as_list(row) for items in nested for row in items] if nested else lists
    if _is_matrix(rows):
        yield _of_matrix(source, rows)
    elif _are_neighbors(rows):
        source.notice("read each list as the neighbors of a vertex, counted from 0")
        yield _of_neighbors(source, {str(vertex): row for vertex, row in enumerate(rows)})
    else:
        # Beside a list of edges, a list of names holds the vertices.
        flat = [items for items in lists if nested and items and isinstance(items[0], str)]
        yield _of_pairs(source, [[name] for items in flat for name in items] + rows)


def _sequence(tokens: Tokens, closer: str | None) -> list[_Value]:
    """The values up to `closer`. Semicolons between names divide them into rows."""
    values: list[_Value] = []
    rows: list[_Value] = []
    while not (tokens.current is None if closer is None else tokens.skip(closer)):
        if tokens.skip(";"):
            if values and isinstance(values[0], str):
                rows.append(values)
                values = []
            continue
        value = _value(tokens)
        if not tokens.skip("="):
            values.append(value)
        elif closer is not None:
            _value(tokens)  # a keyword argument
    return [*rows, values] if rows and values else rows or values


def _value(tokens: Tokens) -> _Value:
    token = tokens.take("a name or a closing bracket")
    if token in ")]}:;=":
        raise expected("a name or a list", token)
    if token[-1] not in _CLOSERS:
        return _Quoted(token[1:-1]) if len(token) > 1 and token[0] == token[-1] in "'\"" else token
    tokens.enter()
    value = _braces(tokens) if token == "{" else _sequence(tokens, _CLOSERS[token[-1]])
    tokens.leave()
    is_call = len(token) > 1 and len(value) == 1
    return value[0] if is_call and isinstance(value, list) else value


def _braces(tokens: Tokens) -> list[_Value] | dict[str, _Value]:
    if tokens.skip("}"):
        return {}
    first = _value(tokens)
    if not tokens.skip(":"):
        return [first, *_sequence(tokens, "}")]
    members = {_name(first): _value(tokens)}
    while not tokens.skip("}"):
        key = _name(_value(tokens))
        tokens.require(":")
        members[key] = _value(tokens)
    return members


def _as_list(value: _Value) -> list[_Value]:
    if isinstance(value, list):
        return value
    if value == {}:
        return []
    raise expected(_LISTS, value)


def _name(value: _Value) -> str:
    """A tuple is a name too, as in a grid."""
    if isinstance(value, str):
        return str(value)
    return f"({', '.join(map(_name, _as_list(value)))})"


def _is_matrix(rows: list[list[_Value]]) -> bool:
    if len(rows) < 3 or any(len(row) != len(rows) for row in rows):
        return False
    entries = [entry_value(_name(cell)) for row in rows[:3] for cell in row]
    if None in entries:
        return False
    # Three rows of three may also be edges with their weights.
    is_symmetric = all(rows[a][b] == rows[b][a] for a in range(3) for b in range(a))
    return len(rows) > 3 or set(entries) <= {0, 1} or is_symmetric


def _are_neighbors(rows: list[list[_Value]]) -> bool:
    """Lists of different lengths, in which each edge is at both its ends."""
    if len(set(map(len, rows))) < 2 or any(not isinstance(c, str) for row in rows for c in row):
        return False
    arcs = {(str(vertex), _name(other)) for vertex, row in enumerate(rows) for other in row}
    return all((second, first) in arcs for first, second in arcs)


def _of_matrix(source: Source, rows: list[list[_Value]]) -> Graph:
    source.notice("read as an adjacency matrix")
    builder = NumberedBuilder(source, len(rows), listing=EdgeRepeats.MATRIX)
    for vertex, row in enumerate(rows):
        builder.join_weighted(vertex, *nonzero_entries([_name(cell) for cell in row], len(rows)))
    return builder.finish()


def _of_pairs(source: Source, rows: list[list[_Value]]) -> Graph:
    builder = GraphBuilder(source)
    for row in rows:
        checkpoint()
        if len(row) > 3:
            raise expected(_LISTS, _name([cell for cell in row if isinstance(cell, str)]))
        ends = [builder.vertex(_name(end)) for end in row[:2]]
        if len(ends) == 2:
            builder.edge(*ends)
            _describe_edge(builder, row[2:])
    if any(len(row) == 3 and isinstance(row[2], str) for row in rows):
        source.notice(
            "took the first two of three values for an edge, and the third for its weight"
        )
    return builder.finish()


def _of_neighbors(source: Source, lists: dict[str, _Value]) -> Graph:
    builder = GraphBuilder(source, EdgeRepeats.FROM_EITHER_END)
    for name in lists:
        builder.vertex(name)
    for name, listed in lists.items():
        for other in [listed] if isinstance(listed, str) else listed:
            # A pair that is no vertex is a neighbor with the weight of the edge.
            if isinstance(other, list) and other and _name(other) not in lists:
                builder.link(name, _name(other[0]))
                _describe_edge(builder, other[1:])
            else:
                builder.link(name, _name(other))
                _describe_edge(builder, [listed[_name(other)]] if isinstance(listed, dict) else [])
    return builder.finish()


def _describe_edge(builder: GraphBuilder, rest: list[_Value]) -> None:
    """Behind the ends comes a mapping of attributes, or a weight."""
    for given in rest:
        for key, value in (given if isinstance(given, dict) else {"weight": given}).items():
            if isinstance(value, str):
                builder.describe_edges(
                    {key: str(value) if isinstance(value, _Quoted) else printed_value(value)}
                )
            else:
                builder.drop(f"the lists under {excerpt(key)}")
