"""Matrix Market: the graph of the pattern of a square matrix."""

import re
from collections.abc import Iterator
from itertools import chain

from chordalapp.core.formats.plumbing.builder import EdgeRepeats, NumberedBuilder
from chordalapp.core.formats.plumbing.source import Source, expected, whole_number
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.errors import InputError
from chordalapp.core.runtime.limits import check_graph_size

_SIZE = "a line with the numbers of rows, columns and entries"


def read(source: Source) -> Iterator[Graph]:
    banner = re.match(r"(?i)\s*%+\s*MatrixMarket(.*)", source.text[:1000])
    kind = banner[1].lower().split() if banner else []
    is_triangle = any("symmetric" in word or word == "hermitian" for word in kind)
    rows = filter(None, map(str.split, source.lines(comments=("%",))))
    size = next(rows, None)
    if size is None or len(size) < (2 if "array" in kind else 3):
        raise expected(_SIZE, size and " ".join(size))
    height, width = (whole_number(word, _SIZE) for word in size[:2])
    if height != width:
        raise InputError(f"the matrix is {height:,} × {width:,}, and only a square one is a graph")
    listing = EdgeRepeats.ONCE if is_triangle else EdgeRepeats.MATRIX
    builder = NumberedBuilder(source, height, listing=listing)
    if "array" in kind:
        below_diagonal = None if not is_triangle else int("skew-symmetric" in kind)
        _read_array(builder, chain.from_iterable(rows), below_diagonal, 1 + ("complex" in kind))
    else:
        _read_entries(builder, rows, whole_number(size[2], _SIZE))
    if "pattern" not in kind:
        builder.drop("the values of the entries")
    yield builder.finish()


def _read_entries(builder: NumberedBuilder, rows: Iterator[list[str]], announced: int) -> None:
    check_graph_size(0, announced // 2)
    for words in rows:
        if len(words) < 2:
            raise expected("a row and a column", words[0])
        builder.edge(builder.numbered(words[0]), builder.numbered(words[1]))
    if builder.edge_count < announced:
        raise expected(f"{announced:,} entries")


def _read_array(
    builder: NumberedBuilder, words: Iterator[str], below_diagonal: int | None, parts: int
) -> None:
    """Values come column by column; in a symmetric matrix from the diagonal down."""
    for column in range(builder.count):
        for row in range(0 if below_diagonal is None else column + below_diagonal, builder.count):
            values = [_value(next(words, None)) for _ in range(parts)]
            if any(values):
                builder.edge(row, column)


def _value(word: str | None) -> float:
    try:
        return float(word or "")
    except ValueError:
        raise expected("a value of the matrix", word) from None
