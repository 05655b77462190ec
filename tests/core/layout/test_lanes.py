from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from chordalapp.core import Graph, chordal_completion
from chordalapp.core.layout.lanes import lay_out_lanes, usual_lineup
from chordalapp.core.layout.tracks import tracks_of


@pytest.mark.parametrize("name_width", [10.0, 90.0])
@pytest.mark.parametrize("seed", range(6))
def test_each_column_shows_its_clique_and_no_branch_runs_through_a_dot(seed, name_width):
    graph = Graph(nx.barabasi_albert_graph(60, 1 + seed % 3, seed))
    tree = chordal_completion(graph).elimination.clique_tree
    lanes = lay_out_lanes(
        tree, usual_lineup(tree), name_widths=np.full(60, name_width), compact=True
    )
    vertices, firsts, lasts, _ = lanes.bars
    for column, clique in enumerate(lanes.cliques):
        there = vertices[(firsts <= column) & (column <= lasts)]
        assert there.tolist() == tree.cliques[clique]
        assert len(set(lanes.lane_of[there])) == len(there)
        if (above := lanes.above[column]) >= 0:
            assert (lanes.tracks[above + 1 : column] > lanes.tracks[above]).all()
            assert lanes.tracks[column] - lanes.tracks[above] in (0, 1)
    assert 2 ** lanes.tracks.max() <= tree.clique_count
    for one, other in combinations(range(60), 2) if name_width > 50 else ():
        starts = firsts[lanes.bars.offsets[[one, other]]]
        assert lanes.lane_of[one] != lanes.lane_of[other] or np.ptp(starts) > 2


def test_any_order_gets_tracks_on_which_no_two_chains_overlap():
    rng = np.random.default_rng(0)
    for _ in range(30):
        parents = np.array([rng.integers(-1, node) for node in range(25)], np.int32)
        tracks = tracks_of(parents)
        for parent in set(parents.tolist()) - {-1}:
            heir = np.flatnonzero(parents == parent)[-1]
            assert tracks[heir] == tracks[parent] not in tracks[parent + 1 : heir]
