from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from chordalapp.core import Graph, chordal_completion
from chordalapp.core.layout import lineup
from chordalapp.core.layout.captions import caption_claims, caption_spans
from chordalapp.core.layout.lanes import lay_out_lanes
from chordalapp.core.layout.lineup import usual_lineup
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


@pytest.mark.parametrize("raised", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_captions_keep_clear_of_other_vertices_in_the_fewest_lanes(seed, raised):
    tree = chordal_completion(Graph(nx.barabasi_albert_graph(50, 2, seed))).elimination.clique_tree
    even = lay_out_lanes(tree, usual_lineup(tree))
    lengths = np.random.default_rng(seed).uniform(10, 90, (50, 2))
    spans = caption_spans(even.extents, lengths, even.width, raised)
    assert spans.min() >= 0 and spans.max() <= even.width + 1e-9
    claims = caption_claims(even.extents, spans)
    lanes = lay_out_lanes(tree, usual_lineup(tree), claims=claims)
    ends = np.column_stack((lanes.extents, spans))
    for one, other in combinations(range(50), 2):
        apart = ends[one].max() <= ends[other].min() or ends[other].max() <= ends[one].min()
        assert apart or lanes.lane_of[one] != lanes.lane_of[other]
    assert len(lanes.tops) == max(sum(low <= at < high for low, high in claims) for at, _ in claims)


def test_like_branches_stand_together(monkeypatch):
    # A spider, so that no path will do, with leaves at its three hubs by turns.
    edges = ["ab", "bc", "ca", *(("abc"[leaf % 3], leaf) for leaf in range(12))]
    edges += [("a", "x"), ("b", "x"), ("b", "y"), ("c", "y"), ("a", "z"), ("c", "z")]
    tree = chordal_completion(Graph(edges)).elimination.clique_tree
    chained = lay_out_lanes(tree, usual_lineup(tree))
    monkeypatch.setattr(lineup, "_MOST_CLIQUES_CHAINED", 0)
    plain = lay_out_lanes(tree, usual_lineup(tree))
    assert len(chained.bars.vertices) < len(plain.bars.vertices)
    assert (chained.above < np.arange(tree.clique_count)).all()


def test_any_order_gets_tracks_on_which_no_two_chains_overlap():
    rng = np.random.default_rng(0)
    for _ in range(30):
        parents = np.array([rng.integers(-1, node) for node in range(25)], np.int32)
        tracks = tracks_of(parents)
        for parent in set(parents.tolist()) - {-1}:
            heir = np.flatnonzero(parents == parent)[-1]
            assert tracks[heir] == tracks[parent] not in tracks[parent + 1 : heir]
