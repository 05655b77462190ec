"""Adjacency lists: `a b c` as NetworkX writes them, or `1: 2 3` as House of Graphs does."""

import re
from collections.abc import Iterator, Sequence

from chordalapp.core.formats.plumbing.builder import EdgeRepeats, GraphBuilder
from chordalapp.core.formats.plumbing.columns import number_or_text
from chordalapp.core.formats.plumbing.serializing import neighbor_rows
from chordalapp.core.formats.plumbing.source import BLOCK_SIZE, Source, expected
from chordalapp.core.formats.tables.ambiguities import with_name_notice
from chordalapp.core.formats.tables.edge_attributes import printed_attributes
from chordalapp.core.formats.tables.rows import (
    COMMENT_MARKS,
    DECLARATIONS,
    Rows,
    as_word,
    split_words,
)
from chordalapp.core.graph.graph import Graph

_LIST = re.compile(r'\s*+("(?:[^"]|"")*+"|[^:",;\t]++)\s*+:(.*)')
_TITLE = re.compile(r"Graph [0-9]+, order [0-9]+\.")


def has_colons(text: str) -> bool:
    """Whether the first lines are of the kind `name: neighbors`, and no names with colons."""
    lines = [line.strip() for line in text[:BLOCK_SIZE].split("\n")[:20]]
    lines = [line for line in lines if line and not line.startswith(COMMENT_MARKS)]
    lists = [match[2] for line in lines if (match := _LIST.fullmatch(line))]
    if text.startswith(tuple(DECLARATIONS.values())) or len(lists) <= len(lines) / 2:
        return False
    if not _LIST.match(lines[-1]) and len(lines) < 3:
        return False
    is_spaced = all(not rest or rest[0].isspace() for rest in lists)
    return is_spaced or all(re.fullmatch("[0-9]+:[0-9, ]*", line) for line in lines)


def read(source: Source) -> Iterator[Graph]:
    if has_colons(source.text):
        yield from _read_with_colons(source)
        return
    builder = GraphBuilder(source, EdgeRepeats.FROM_EITHER_END)
    rows = Rows(source)
    if _is_multiline(rows):
        yield _read_multiline(builder, rows)
        return
    for row in rows:
        vertex, *neighbors = map(builder.vertex, row.filled)
        builder.join([vertex], neighbors)
    yield with_name_notice(source, builder.finish())


def _read_with_colons(source: Source) -> Iterator[Graph]:
    """Numbered lists start a new graph when the first number returns after a gap."""
    builder = GraphBuilder(source, EdgeRepeats.FROM_EITHER_END)
    first_name, after_gap = None, False
    for line in source.lines(COMMENT_MARKS):
        match = _LIST.fullmatch(line)
        if not line.strip() or _TITLE.match(line) or (match is None and first_name is None):
            after_gap = True
            continue
        if match is None and len(line.split()) > 1:
            raise expected("a line such as '1: 2 3'", line)
        name, rest = (line.strip(), "") if match is None else (match[1].strip(), match[2])
        name = split_words(name)[0] if name.startswith('"') else name
        if after_gap and first_name is not None and first_name.isdigit() and not name.isdigit():
            builder.about[name] = number_or_text(rest.strip())  # such as "Acyclic: No"
            continue
        if after_gap and name == first_name:
            yield builder.finish()
            builder = GraphBuilder(source, EdgeRepeats.FROM_EITHER_END)
        first_name, after_gap = first_name or name, False
        vertex = builder.vertex(name)
        builder.join([vertex], [builder.vertex(other) for other in _neighbors(rest)])
    yield builder.finish()


def _neighbors(text: str) -> list[str]:
    text = text.strip().removesuffix(";").strip("[]{}")
    if '"' in text or "," not in text:
        return [word for word in split_words(re.sub(r'(?<="),', " ", text)) if word]
    return [name for part in text.split(",") if (name := part.strip())]


def _is_multiline(rows: Rows) -> bool:
    """NetworkX can also write `name degree`, and below it a line `neighbor {...}` for each."""
    return bool(re.search(r"^\S+ [1-9][0-9]*\n\S+ \{.*\}$", rows.source.text[:2000], re.MULTILINE))


def _read_multiline(builder: GraphBuilder, rows: Rows) -> Graph:
    vertex = waiting = 0
    for row in rows:
        if waiting:
            builder.edge(vertex, builder.vertex(row.cells[0]))
            builder.describe_edges(printed_attributes(" ".join(row.cells[1:]), builder))
            waiting -= 1
        elif len(row.cells) == 2 and re.fullmatch("[0-9]{1,9}", row.cells[1]):
            vertex, waiting = builder.vertex(row.cells[0]), int(row.cells[1])
        else:
            raise expected("a vertex and its degree", " ".join(row.cells))
    if waiting:
        raise expected("a neighbor")
    return builder.finish()


def write(graph: Graph, names: Sequence[str]) -> Iterator[str]:
    words = [as_word(name) for name in names]
    yield DECLARATIONS["adjlist"]
    for vertex, neighbors in neighbor_rows(graph):
        yield " ".join([words[vertex], *(words[other] for other in neighbors)]) + "\n"
