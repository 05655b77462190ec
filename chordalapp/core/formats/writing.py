"""Writing graphs in any format of the table, with warnings about what it cannot hold."""

import gzip
import io
import os
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext
from importlib import import_module
from os import PathLike
from pathlib import PurePath
from typing import BinaryIO

import numpy as np

from chordalapp.core.formats.catalog import (
    COMPRESSED_EXTENSIONS,
    FORMATS,
    NATIVE,
    Format,
    Holds,
    format_named,
    format_of_path,
)
from chordalapp.core.formats.guessing.detection import declared_if_ambiguous
from chordalapp.core.formats.plumbing.atomic import atomic_write
from chordalapp.core.formats.plumbing.builder import distinct_names, number_names
from chordalapp.core.formats.plumbing.decoding import PathOrFile, display_name
from chordalapp.core.formats.plumbing.source import OnNotice, excerpt
from chordalapp.core.formats.writable_attributes import with_writable_attributes
from chordalapp.core.graph.graph import Graph, GraphLike, as_graph
from chordalapp.core.runtime.errors import InputError
from chordalapp.core.runtime.progress import Progress, checkpoint, observed
from chordalapp.core.runtime.text import plural

_UNPRINTABLE = re.compile("[\\x00-\\x1f\\x7f-\\x9f\\ud800-\\udfff\\ufeff\\ufffe\\uffff]")


def write(
    graph: GraphLike,
    path: PathOrFile,
    format: str | None = None,
    *,
    on_notice: OnNotice = None,
    progress: Progress | None = None,
) -> None:
    """Write a graph to a file, which is either replaced whole or left untouched, or to an open one.

    The extension gives the format, unless `format` names one; a further `.gz`, `.bz2` or `.xz`
    compresses. `on_notice` gets one sentence for each thing that the format cannot hold.
    Raises `FileError` if the file cannot be written. Takes O(n + m) time, but O(n²) for graph6.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     write(Graph([("a", "b")]), f"{folder}/edge.gr", on_notice=print)
    ...     pathlib.Path(folder, "edge.gr").read_text().splitlines()
    PACE cannot hold vertex names, so the vertices are numbered from 1
    ['p tw 2 1', '1 2']
    """
    with observed(progress):
        if isinstance(path, str | PathLike):
            write_all([as_graph(graph)], path, format, on_notice=on_notice)
            return
        chosen = output_format(format or (format_of_path(display_name(path)) or NATIVE).name)
        takes_text = isinstance(path, io.TextIOBase) or hasattr(path, "encoding")
        for chunk in _chunks(as_graph(graph), chosen, on_notice):
            path.write(chunk if takes_text else chunk.encode(errors="backslashreplace"))


def write_all(
    graphs: Iterable[Graph],
    path: str | PathLike[str],
    format: str | None = None,
    *,
    on_notice: OnNotice = None,
) -> None:
    """Write graphs to one file; more than one needs a format that holds many."""
    chosen = output_format(format, path)
    with atomic_write(path) as file, _compressing(file, path) as output:
        for index, graph in enumerate(graphs):
            if index == 1:
                check_holds_many(chosen)
            for chunk in _chunks(graph, chosen, on_notice):
                # Half a surrogate pair is no UTF-8; this is how JSON spells it.
                output.write(chunk.encode(errors="backslashreplace"))
        checkpoint()


def to_text(graph: GraphLike, format: str, *, on_notice: OnNotice = None) -> str:
    """A graph as text that ends with a line end. The native format takes one line.

    >>> to_text(Graph([(0, 1), (1, 2), (2, 0)]), "graph6")
    'Bw\\n'
    """
    chosen = output_format(format)
    chunks = _chunks(as_graph(graph), chosen, on_notice)
    if chosen is NATIVE:
        return "".join([chunk.replace("\n", "") for chunk in chunks]) + "\n"
    return "".join(chunks)


def losses(graph: GraphLike, format: str) -> list[str]:
    """One sentence for each thing of this graph that the format cannot hold."""
    return _prepare(as_graph(graph), output_format(format))[2]


def output_format(name: str | None, path: str | PathLike[str] = "") -> Format:
    """The writable format with this name or, without a name, with the extension of `path`."""
    chosen = format_of_path(os.fspath(path)) if name is None else format_named(name)
    if chosen is not None and chosen.writable:
        return chosen
    known = ", ".join({format.extensions[0]: 0 for format in FORMATS if format.writable})
    if chosen is None:
        raise InputError(f"{os.fspath(path)}: the extension names no format; use one of {known}")
    raise InputError(f"{chosen.title} can be read but not written; use one of {known}")


def check_holds_many(format: Format) -> None:
    if Holds.MANY_GRAPHS not in format.holds:
        others = ", ".join(other.name for other in FORMATS if Holds.MANY_GRAPHS in other.holds)
        raise InputError(f"{format.title} holds one graph, but there are more; use one of {others}")


def _compressing(file: BinaryIO, path: str | PathLike[str]) -> AbstractContextManager[BinaryIO]:
    module = COMPRESSED_EXTENSIONS.get(PurePath(path).suffix.lower())
    if module == "gzip":
        # Without an empty name, the archive would carry that of the draft.
        return gzip.GzipFile("", "wb", 6, file)  # type: ignore[return-value]
    return nullcontext(file) if module is None else import_module(module).open(file, "wb")


def _chunks(graph: Graph, format: Format, on_notice: OnNotice) -> Iterator[str]:
    graph, names, lost = _prepare(graph, format)
    if on_notice is not None:
        for sentence in lost:
            on_notice(sentence)
    chunks = format.write(graph, names)
    yield from declared_if_ambiguous(chunks) if format.name == "edgelist" else chunks


def _prepare(graph: Graph, format: Format) -> tuple[Graph, Sequence[str], list[str]]:
    """The graph in the order to write it, the names to write, and what is lost."""
    lost: list[str] = []
    if Holds.NAMES in format.holds:
        names = _writable_names(graph, format, lost)
    else:
        names = list(number_names(graph.vertex_count, format.first_number))
        graph = _in_order_of(names, graph, format, lost)
    weights = graph.weight_list or ()
    if Holds.WEIGHTS not in format.holds and any(weight != 1 for weight in weights):
        lost.append(f"{format.title} cannot hold vertex weights")
    placed = graph.positions is not None and not np.isnan(graph.positions).all()
    if Holds.POSITIONS not in format.holds and placed:
        lost.append(f"{format.title} cannot hold positions")
    if not format.readable:
        what = "the vertices" if Holds.NAMES in format.holds else "bags of vertices"
        lost.append(f"{format.title} holds {what}, and not the edges")
    return with_writable_attributes(graph, format, lost), names, lost


def _writable_names(graph: Graph, format: Format, lost: list[str]) -> Sequence[str]:
    given = [str(vertex) for vertex in graph.vertices]
    checkpoint()
    wanted = given
    if format is not NATIVE:
        wanted = [_UNPRINTABLE.sub(" ", name).strip() or "unnamed" for name in given]
    names, _ = distinct_names(wanted)
    changed = [(old, new) for old, new in zip(given, names, strict=True) if old != new]
    if changed:
        lost.append(
            f"{format.title} cannot hold {plural(len(changed), 'vertex name')}: "
            f"{changed[0][0][:40]!r} is written as {excerpt(changed[0][1])}"
        )
    return names


def _in_order_of(numbers: list[str], graph: Graph, format: Format, lost: list[str]) -> Graph:
    """A graph whose names are these numbers keeps them, in whatever order it has them."""
    given = [str(vertex) for vertex in graph.vertices]
    if given == numbers:
        return graph
    checkpoint()
    index = {name: vertex for vertex, name in enumerate(given)}
    if all(number in index for number in numbers):
        return graph.induced(np.array([index[number] for number in numbers]))
    lost.append(
        f"{format.title} cannot hold vertex names, "
        f"so the vertices are numbered from {format.first_number}"
    )
    return graph
