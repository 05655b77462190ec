"""Elimination orders in files: a vertex a line, or a PACE tree decomposition."""

import re
from collections.abc import Callable
from os import PathLike
from pathlib import Path

from chordalapp.core.elimination.elimination import Elimination
from chordalapp.core.elimination.orderings.table import eliminate
from chordalapp.core.formats.filetypes.tree_decomposition import (
    lines_of,
    numbers_of,
    order_of_decomposition,
)
from chordalapp.core.formats.plumbing.atomic import atomic_write
from chordalapp.core.formats.plumbing.decoding import read_decoded
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.errors import InputError

_SOLUTION_LINE = re.compile(r"^s[ \t]+td[ \t]+\d", re.MULTILINE)


def read_order(
    path: str | PathLike[str], on_notice: Callable[[str], object]
) -> Callable[[Graph], Elimination]:
    """What eliminates a graph as the file says. That raises `InputError` if the two do not fit."""
    text = read_decoded(path, on_notice)
    is_decomposition = _SOLUTION_LINE.search(text) or Path(path).suffix.lower() == ".td"

    def eliminate_by_file(graph: Graph) -> Elimination:
        try:
            if is_decomposition:
                return Elimination.of(graph, order_of_decomposition(text, graph))
            return _by_names(text, graph)
        except InputError as error:
            raise InputError(f"in {Path(path).name}, {error}") from None

    return eliminate_by_file


def _by_names(text: str, graph: Graph) -> Elimination:
    lines = [line.rstrip("\r") for line in text.split("\n") if line.strip()]
    named = {str(vertex): vertex for vertex in graph.vertices}
    return eliminate(
        graph, [named.get(line, named.get(line.strip(), line.strip())) for line in lines]
    )


def write_order(elimination: Elimination, path: str | PathLike[str]) -> None:
    """As a tree decomposition if the file's name ends in .td."""
    if Path(path).suffix.lower() == ".td":
        text = "".join(lines_of(elimination.clique_tree, numbers_of(elimination.original)))
    else:
        text = _one_a_line(list(map(str, elimination.order)))
    with atomic_write(path) as file:
        file.write(text.encode(errors="backslashreplace"))


def _one_a_line(names: list[str]) -> str:
    for name in names:
        if not name.strip() or "\n" in name or "\r" in name:
            raise InputError(f"the name {name!r} does not fit on a line; a .td file has no names")
    return "".join(f"{name}\n" for name in names)
