import networkx as nx
import numpy as np
import pytest
from hypothesis import given

from chordalapp.core.elimination.completion import chordal_completion
from chordalapp.core.elimination.completion.minimal import made_minimal
from chordalapp.core.elimination.orderings.table import eliminate
from chordalapp.core.elimination.recognition import clique_tree
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime import limits
from chordalapp.core.runtime.errors import CancelledError, LimitError
from chordalapp.core.runtime.progress import Progress
from tests.graphs import all_graphs, graphs, is_clique


def assert_minimal(graph, fill, width):
    full = nx.Graph(graph)
    full.add_edges_from(fill)
    assert full.size() == graph.size() + len(fill)
    assert clique_tree(full).clique_number == width + 1
    assert not any(is_clique(full, nx.common_neighbors(full, *edge)) for edge in fill)


def checked(graph):
    completion = chordal_completion(graph)
    assert_minimal(graph, completion.fill, completion.width)
    assert eliminate(graph, completion.order).fill == completion.fill
    return completion


def test_all_small_graphs(both_ways):
    for graph in all_graphs(6):
        checked(graph)


@given(graphs(14))
def test_random_graphs(graph):
    checked(graph)


@given(graphs(9))
def test_any_completion_can_be_made_minimal(graph):
    graph.add_edge(0, 1)
    minimal = made_minimal(eliminate(graph, "file"))
    assert_minimal(graph, minimal.fill, minimal.width)


def test_a_vertex_between_two_holes_gets_no_fill():
    graph = nx.disjoint_union(nx.complete_bipartite_graph(3, 3), nx.complete_bipartite_graph(3, 3))
    nx.add_path(graph, [0, "bridge", 6])
    assert len(checked(graph).fill) == 6


@pytest.mark.parametrize(
    ("graph", "treewidth"),
    [
        (nx.cycle_graph(3000), 2),
        (nx.ladder_graph(1500), 2),
        (nx.wheel_graph(100), 3),
        (nx.petersen_graph(), 4),
        (nx.grid_2d_graph(6, 6), 6),
        (nx.dodecahedral_graph(), 6),
        (nx.complete_bipartite_graph(30, 40), 30),
    ],
    ids=str,
)
def test_known_treewidths(graph, treewidth):
    assert checked(graph).width == treewidth


def test_the_graph_keeps_its_vertices_weights_and_positions():
    square = Graph(["ab", "bc", "cd", "da"], "z", {"b": 3}).with_positions(np.ones((5, 2)))
    full = chordal_completion(square).graph
    assert (full.vertices, full.weights, full.edge_count) == (square.vertices, square.weights, 5)
    assert full.positions is square.positions


def test_the_answer_never_varies():
    graph = nx.gnm_random_graph(40, 90, 1)
    assert chordal_completion(graph).fill == chordal_completion(graph).fill


def test_too_much_fill_is_refused(monkeypatch):
    monkeypatch.setenv(limits.MEMORY_VARIABLE, "0.001")
    with pytest.raises(LimitError, match="chordal completion"):
        chordal_completion(nx.gnm_random_graph(600, 3000, 1))


def test_cancelling():
    progress = Progress(lambda *_: progress.cancel())
    with pytest.raises(CancelledError):
        chordal_completion(nx.grid_2d_graph(9, 9), progress=progress)


@pytest.mark.parametrize("seed", range(6))
def test_no_goal_does_worse_by_its_own_measure_than_the_default(seed):
    graph = Graph(nx.gnm_random_graph(27, 70, seed))
    graph = graph.with_vertex_column("states", [2 + (v * seed) % 4 for v in range(27)])
    default = chordal_completion(graph)
    assert chordal_completion(graph, "tables").table_size <= default.table_size
    assert len(chordal_completion(graph, "fill").fill) <= len(default.fill)
