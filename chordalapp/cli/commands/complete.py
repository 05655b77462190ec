"""Add edges until each graph is chordal. Without --order, none of them can be left out again.

The width is the size of a largest clique minus 1. The treewidth lies between the
lower bound and the width. After the time limit or Ctrl+C, the best so far is printed."""

import argparse
from collections.abc import Iterator

from chordalapp.cli.annotating import add_annotate, annotator
from chordalapp.cli.answering import answer_graphs
from chordalapp.cli.interrupts import cancelled_by_interrupt
from chordalapp.cli.options import add_graph_files, add_json, add_memory, add_time_limit
from chordalapp.cli.order_options import add_order, chosen_order
from chordalapp.cli.output import Answer
from chordalapp.cli.status import Status, notice
from chordalapp.core.elimination.completion import Completion, assess, chordal_completion
from chordalapp.core.elimination.completion.goals import FILL, GOALS, TABLES, WIDTH
from chordalapp.core.formats.orders import write_order
from chordalapp.core.formats.writing import output_format, write_all
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.errors import NotApplicableError
from chordalapp.core.runtime.text import abbreviate, digits, join_names, plural

_MOST_EDGES = 60


def add_options(parser: argparse.ArgumentParser) -> None:
    add_graph_files(parser)
    parser.add_argument(
        "-o", "--output", metavar="OUT", help="write the chordal graph, in the extension's format"
    )
    goals = "; ".join(f"{goal}: {meaning}" for goal, meaning in GOALS.items())
    parser.add_argument(
        "--minimize", choices=GOALS, default=WIDTH, help=f"{goals} (default: width)"
    )
    add_time_limit(parser, "search this long for a better answer and a proof")
    add_order(parser)
    parser.add_argument(
        "--save-order", metavar="OUT", help="write the order, a vertex a line, or a .td"
    )
    add_annotate(parser, "each vertex's elimination_rank and each edge's fill")
    add_memory(parser)
    add_json(parser)


def run(options: argparse.Namespace) -> int:
    completed: list[Graph] = []
    eliminate = chosen_order(options)
    if eliminate is not None and options.time_limit is not None:
        options.usage_error("--order gives the answer, so --time-limit does not go with it")
    saved, annotate = False, annotator(options, of_edges=True)

    def complete(graph: Graph) -> Iterator[Answer]:
        nonlocal saved
        if saved:
            raise NotApplicableError("--save-order holds the order of one graph only")
        with cancelled_by_interrupt() as progress:
            goal, limit = options.minimize, options.time_limit
            if eliminate is None:
                best = chordal_completion(graph, goal, limit, progress=progress)
            else:
                with progress:
                    best = assess(eliminate(graph), goal)
            annotate(best.elimination.annotated)
            if options.save_order is not None:
                write_order(best.elimination, options.save_order)
                saved = True
            if options.output is not None and progress.cancelled and not completed:
                write_all([best.graph], options.output, on_notice=notice)
            elif options.output is not None:
                completed.append(best.graph)
            yield Answer(_record(best) if options.json else {}, lambda: _describe(best))

    if options.output is None:
        return answer_graphs(options, complete)
    output_format(None, options.output)  # refuses a bad name before the work, not after it
    status = answer_graphs(options, complete)
    if status == Status.ANSWERED:
        write_all(completed, options.output, on_notice=notice)
    else:
        notice(f"{options.output} was not written, since not every graph has an answer")
    return status


def _record(best: Completion) -> dict[str, object]:
    return {
        "fill": best.fill,
        "width": best.width,
        "order": best.order,
        "lower_bound": best.lower_bound,
        "table_size": digits(best.table_size),
        "optimal": best.optimal,
    }


def _describe(best: Completion) -> str:
    count = best.elimination.fill_count
    parts = {
        FILL: plural(count, "fill edge") if count else "Already chordal",
        WIDTH: best.describe_width() if count else f"width {best.width}",
    }
    if best.goal == TABLES:
        parts[TABLES] = f"table size {abbreviate(best.table_size)}"
    if best.optimal and best.goal != WIDTH and count:
        parts[best.goal] += ", the least possible"
    ends = best.original.names_of(best.fill_array[:_MOST_EDGES].ravel())
    edges = [f"{first} – {second}" for first, second in zip(ends[::2], ends[1::2], strict=True)]
    more = f", … ({count:,} in all)" * (count > _MOST_EDGES)
    return " · ".join(
        parts.values()
    ) + f"\nFill: {join_names(edges, most=_MOST_EDGES)}{more}" * bool(count)
