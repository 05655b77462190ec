"""Print the maximal cliques in a perfect sequence, with their separators and a clique tree."""

import argparse
from collections.abc import Iterator
from typing import Any

from chordalapp.cli.answering import answer_graphs
from chordalapp.cli.options import add_graph_files, add_json, add_memory
from chordalapp.cli.output import Answer
from chordalapp.core.cliques.clique_graph import KINDS, clique_graph
from chordalapp.core.elimination.elimination import CliqueTree
from chordalapp.core.elimination.recognition import clique_tree
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.errors import NotApplicableError, NotChordalError
from chordalapp.core.runtime.limits import memory_budget
from chordalapp.core.runtime.text import braces, plural

# An edge as Python objects and as a line of the output.
_BYTES_PER_PRINTED_EDGE = 600


def add_options(parser: argparse.ArgumentParser) -> None:
    add_graph_files(parser)
    parser.add_argument(
        "--clique-graph",
        action="store_true",
        help="also list each pair of cliques that intersect, with its weight and its kind",
    )
    parser.add_argument(
        "--complete", action="store_true", help="of a chordal completion, if it is not chordal"
    )
    add_memory(parser)
    add_json(parser)


def run(options: argparse.Namespace) -> int:
    tree_of = _completed_tree if options.complete else _own_tree
    return answer_graphs(options, lambda graph: cliques(tree_of(graph), options.clique_graph))


def _own_tree(graph: Graph) -> CliqueTree:
    try:
        return clique_tree(graph)
    except NotChordalError as error:
        raise NotApplicableError(f"{error}; --complete gives the cliques of a completion") from None


def _completed_tree(graph: Graph) -> CliqueTree:
    from chordalapp.core.elimination.completion import chordal_completion

    return chordal_completion(graph).elimination.clique_tree


def cliques(tree: CliqueTree, with_clique_graph: bool) -> Answer:
    record: dict[str, Any] = {
        "cliques": tree.cliques,
        "separators": tree.separators,
        "parents": tree.parents,
    }
    if not tree.elimination.perfect:
        record["fill"] = tree.elimination.fill
    if with_clique_graph:
        record["clique_graph"] = _edge_records(tree)
    return Answer(record, lambda: "\n".join(_describe(tree, record.get("clique_graph"))))


def _edge_records(tree: CliqueTree) -> list[dict[str, Any]]:
    found = clique_graph(tree, most_edges=memory_budget() // _BYTES_PER_PRINTED_EDGE)
    rows = zip(found.ends.tolist(), found.weights.tolist(), found.kinds.tolist(), strict=True)
    return [{"cliques": ends, "weight": weight, "kind": KINDS[kind]} for ends, weight, kind in rows]


def _describe(tree: CliqueTree, edges: list[dict[str, Any]] | None) -> Iterator[str]:
    if not tree.elimination.perfect:
        yield f"Of a chordal completion with {plural(tree.elimination.fill_count, 'fill edge')}"
    yield f"{plural(tree.clique_count, 'maximal clique')} · ω = {tree.clique_number}"
    rows = zip(tree.cliques, tree.separators, tree.parents, strict=True)
    for number, (clique, separator, parent) in enumerate(rows):
        link = "" if parent is None else f"  parent C{parent + 1}, separator {braces(separator)}"
        yield f"C{number + 1} = {braces(clique)}{link}"
    if edges is not None:
        yield f"Clique graph · {plural(len(edges), 'edge')}"
        for edge in edges:
            first, second = edge["cliques"]
            yield f"C{first + 1} – C{second + 1}  weight {edge['weight']}, {edge['kind']}"
