"""METIS: a line `n m [format [weights]]`, then one line of neighbors for each vertex."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from chordalapp.core.formats.plumbing.builder import EdgeRepeats, NumberedBuilder
from chordalapp.core.formats.plumbing.columns import number_or_text
from chordalapp.core.formats.plumbing.source import Source, expected
from chordalapp.core.formats.tables.rows import COMMENT_MARKS
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.errors import InputError
from chordalapp.core.runtime.limits import check_graph_size

_HEADER = re.compile(r"\s*([0-9]{1,18})\s+([0-9]{1,18})(?:\s+([01]{1,3})(?:\s+([0-9]{1,3}))?)?\s*")
_MOST_SPARE_LINES = 100
_SAMPLE_LINES = 2000
_EXAMPLE = "a line with the numbers of vertices and edges"


class _Counts(NamedTuple):
    vertex_count: int
    edge_count: int
    sizes: int
    weights: int
    words_per_neighbor: int


def fits_metis(source: Source, is_named_so: bool) -> bool:
    """Whether the lines agree with the counts, or are the start of a file that would."""
    lines = replace(source).lines(COMMENT_MARKS)
    header = _header(lines)
    if header is None:
        return False
    text = source.text
    spare_lines = text.count("\n") - header.vertex_count
    if spare_lines > _MOST_SPARE_LINES + text.count("%"):
        return False
    if spare_lines <= text.count("%") and _starts_as_metis(source, is_named_so):
        return True
    if spare_lines < 0 and not is_named_so:
        return False
    skipped, words, widths = header.sizes + header.weights, 0, set()
    for vertex, line in enumerate(lines):
        width = len(line.split())
        if width and vertex >= header.vertex_count:
            return False
        words += max(0, width - skipped)
        widths |= {width} - {0}
    if words == 2 * header.edge_count * header.words_per_neighbor:
        return is_named_so or bool(widths - {2})
    return is_named_so and len(widths) > 1


def _starts_as_metis(source: Source, is_named_so: bool) -> bool:
    """Whether the first lines name other vertices, and list each edge among them at both ends."""
    lines = replace(source).lines(COMMENT_MARKS)
    header = _header(lines)
    assert header is not None
    rows = [line.split() for line in islice(lines, _SAMPLE_LINES)]
    if len(rows) == header.edge_count < _SAMPLE_LINES or len(rows) > header.vertex_count:
        return False  # a line for each edge
    lists = [words[header.sizes + header.weights :: header.words_per_neighbor] for words in rows]
    if not all(re.fullmatch("[1-9][0-9]{0,17}", word) for words in lists for word in words):
        return False
    arcs = {(vertex, int(word)) for vertex, words in enumerate(lists, 1) for word in words}
    if len(arcs) < sum(map(len, lists)) or any(a == b or b > header.vertex_count for a, b in arcs):
        return False
    inner = [(a, b) for a, b in arcs if max(a, b) < len(rows)]  # the last line may be cut
    is_wide = sum(len(words) > 2 for words in rows) > (not is_named_so)
    has_pair = any((b, a) in arcs for a, b in arcs)
    is_telling = (is_wide and (is_named_so or len(rows) < _SAMPLE_LINES)) or (
        has_pair and (is_named_so or is_wide)
    )
    return is_telling and all((b, a) in arcs for a, b in inner)


def read(source: Source) -> Iterator[Graph]:
    lines = source.lines(COMMENT_MARKS)
    header = _header(lines)
    if header is None:
        raise InputError(f"expected {_EXAMPLE}")
    check_graph_size(header.vertex_count, header.edge_count)
    builder = NumberedBuilder(source, header.vertex_count, listing=EdgeRepeats.FROM_EITHER_END)
    skipped, vertex = header.sizes + header.weights, -1
    for vertex, line in enumerate(lines):
        words = line.split()
        if vertex >= header.vertex_count:
            if words:
                raise expected(f"the end, after {header.vertex_count:,} vertices", line)
            continue
        if len(words) < skipped or (len(words) - skipped) % header.words_per_neighbor:
            raise expected("the weights that the first line announces", line)
        if header.weights:
            builder.weigh(vertex, words[header.sizes])
        neighbors = words[skipped :: header.words_per_neighbor]
        builder.join([vertex], [builder.numbered(word) for word in neighbors])
        if header.words_per_neighbor == 2:
            rows = range(builder.edge_count - len(neighbors), builder.edge_count)
            builder.edge_columns["weight"].extend(
                rows, map(number_or_text, words[skipped + 1 :: 2])
            )
    # Some files list each edge once, but a file that is cut in half lacks lines too.
    is_listed_once = builder.edge_count == header.edge_count and vertex + 2 >= header.vertex_count
    if builder.edge_count < 2 * header.edge_count and not is_listed_once:
        raise expected(f"each of {header.edge_count:,} edges at both its ends")
    if header.weights > 1:
        source.notice(f"kept the first of the {header.weights} weights of each vertex")
    if header.sizes:
        builder.drop("the sizes of the vertices")
    graph = builder.finish()
    if graph.edge_count != header.edge_count:
        source.notice(
            f"the first line announces {header.edge_count:,} edges, but there are "
            f"{graph.edge_count:,}; the file may be damaged"
        )
    yield graph


def _header(lines: Iterator[str]) -> _Counts | None:
    match = _HEADER.fullmatch(next((line for line in lines if line.strip()), "")[:200])
    if match is None:
        return None
    sizes, weighted, edges_weighted = map(int, (match[3] or "").zfill(3))
    weights = weighted * max(1, int(match[4] or 1))
    return _Counts(int(match[1]), int(match[2]), sizes, weights, 1 + edges_weighted)
