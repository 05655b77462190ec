from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from chordalapp.core import Graph, chordal_completion, color
from chordalapp.core.cliques.tallies import fill_within, losers
from chordalapp.core.runtime import kernels


@pytest.mark.parametrize("mode", [kernels.Mode.PLAIN, kernels.Mode.COMPILED])
@pytest.mark.parametrize("seed", range(8))
def test_the_tallies_are_those_of_their_definitions(seed, mode, monkeypatch):
    plain = nx.gnp_random_graph(14, 0.15 + seed / 16, seed)
    graph = Graph(plain)
    tree = chordal_completion(graph).elimination.clique_tree
    colors = color(graph, 1 + seed % 3).color_array
    monkeypatch.setattr(kernels, "mode", mode)
    assert fill_within(tree).tolist() == [
        sum(v not in plain[u] for u, v in combinations(clique, 2)) for clique in tree.cliques
    ]

    def met(vertex, clique):
        return len({colors[u] for u in clique if u in plain[vertex]} - {0})

    def loses(vertex, clique):
        most = max(met(vertex, other) for other in tree.cliques if vertex in other)
        return not colors[vertex] and met(vertex, clique) == most > 0

    assert losers(tree, colors).to_lists() == [
        [vertex for vertex in clique if loses(vertex, clique)] for clique in tree.cliques
    ]


def test_without_a_rival_nobody_loses():
    tree = chordal_completion(Graph(["ab", "bc"])).elimination.clique_tree
    for colors in ([0, 0, 0], [1, 2, 1]):
        assert losers(tree, np.array(colors)).to_lists() == [[], []]
