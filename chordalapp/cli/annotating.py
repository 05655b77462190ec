"""--annotate: a result as attributes of its graph, for other programs."""

import argparse
from collections.abc import Callable

from chordalapp.cli.status import notice
from chordalapp.core.formats.writing import output_format, write_all
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.errors import NotApplicableError


def add_annotate(parser: argparse.ArgumentParser, attributes: str) -> None:
    parser.add_argument(
        "--annotate",
        metavar="OUT",
        help=f"write the graph with {attributes}, to .graphml, .csv or the like",
    )


def annotator(
    options: argparse.Namespace, of_edges: bool = False
) -> Callable[[Callable[[], Graph]], None]:
    """What writes the annotated graph, if that was asked for. A bad name is refused at once.

    A CSV file lists the vertices, unless the result is one `of_edges`.
    """
    path, written = options.annotate, False
    format = None if path is None else output_format(None, path).name
    if format == "csv" and not of_edges:
        format = "vertices"

    def write(annotated: Callable[[], Graph]) -> None:
        nonlocal written
        if written:
            raise NotApplicableError(f"{path} holds the result of the first graph only")
        if path is not None:
            write_all([annotated()], path, format, on_notice=notice)
            written = True

    return write
