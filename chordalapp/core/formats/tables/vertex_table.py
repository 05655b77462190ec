"""The vertices with their weights and attributes, one to a row, for a spreadsheet."""

from collections.abc import Iterator, Sequence

from chordalapp.core.formats.tables.cells import csv_row
from chordalapp.core.graph.attributes import as_text
from chordalapp.core.graph.graph import Graph
from chordalapp.core.graph.weights import format_weight
from chordalapp.core.runtime.progress import checkpoint


def write(graph: Graph, names: Sequence[str]) -> Iterator[str]:
    columns = {"name": iter(names)}
    if graph.weight_list is not None:
        columns["weight"] = map(format_weight, graph.weight_list)
    columns |= {title: map(as_text, values) for title, values in graph.attributes.vertices.items()}
    yield csv_row(columns)
    for cells in zip(*columns.values(), strict=True):
        checkpoint()
        yield csv_row(cells)
