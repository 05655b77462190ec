from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from PySide6.QtCore import QPoint

from chordalapp.core import Graph, chordal_completion
from chordalapp.core.stories.selection import describe_selection
from chordalapp.ui.model.clique_digest import clique_digest, loss_digest


def large_graph():
    """A K5 with awkward names at the end of a path, too large to be read from its drawing."""
    clique = ["<b>a</b>", "b&c", "d", "e", "p0"]
    return Graph([*combinations(clique, 2), *((f"p{at}", f"p{at + 1}") for at in range(24))])


def test_a_large_file_opens_on_its_largest_clique_and_follows_the_selection(user):
    cliques = user.open(large_graph(), "structure").cliques
    assert cliques.isVisible()
    head, first = cliques.toPlainText().split("Clique")[:2]
    assert head.startswith("25 cliques, in a path.")
    assert "of 5 vertices\n<b>a</b>, b&c, d, e, p0\n" in first
    user.page.workspace.find(user.index("p7"))
    user.settle()
    assert cliques.toPlainText().startswith("Vertex p7 is in 2 cliques.")
    user.press("Delete")
    assert "p7" not in cliques.toPlainText()
    user.settle()
    assert cliques.toPlainText().startswith("23 cliques")


def test_a_click_on_a_heading_selects_its_clique(user):
    cliques = user.open(large_graph(), "structure").cliques
    point = next(at for y in range(200) if cliques.anchorAt(at := QPoint(30, y))) + QPoint(0, 3)
    user.click(cliques.viewport(), point)
    assert len(user.page.workspace.selection.vertices) == 5


def test_the_color_panel_names_the_vertices_left_out_and_where(user):
    losses = user.open(large_graph(), "color", k=3).losses
    assert losses.isVisible() and losses.toPlainText().startswith("2 left out:")
    assert "of 5 vertices, 2 left out" in losses.toPlainText()


@pytest.mark.parametrize("seed", range(10))
def test_every_line_is_true(seed):
    plain = nx.gnp_random_graph(11, 0.35, seed)
    graph = Graph(plain)
    tree = chordal_completion(graph).elimination.clique_tree
    cliques = list(map(set, tree.cliques))

    def named(text):
        return set() if text == "nothing" else set(map(int, text.split(", ")))

    lines = clique_digest(graph, tree, np.array([3]))
    assert {line.clique for line in lines} - {None} == {
        c for c, has in enumerate(cliques) if 3 in has
    }
    for lead, names, clique in lines[1:]:
        if clique is not None:
            own = cliques[clique]
            assert named(names) == own
        elif lead.startswith("Shares"):
            listed = named(names.removeprefix("all but "))
            shared = own - listed if names.startswith("all") else listed
            assert shared == own & cliques[int(lead.split("#")[1][:-1]) - 1]
        elif lead == "They are":
            runs = [list(map(int, run[1:].split("–"))) for run in names.split(", ")]
            assert [c - 1 for run in runs for c in range(run[0], run[-1] + 1)] == [
                c for c, has in enumerate(cliques) if 3 in has
            ]
        elif "fill" in lead:
            fill = [f"{u} – {v}" for u, v in combinations(sorted(own), 2) if v not in plain[u]]
            assert int(lead.split()[1]) == len(fill)
            assert set(names.split("; ")) - {"…"} <= set(fill)
    colors = (np.arange(11) % 3).astype(np.int32)
    for _, names, clique in loss_digest(graph, tree, colors):
        assert clique is None or named(names) == cliques[clique] & {0, 3, 6, 9}
    for members in tree.members.to_lists():
        is_real = all(v in plain[u] for u, v in combinations(members, 2))
        said = describe_selection(graph, np.array(members), tree)
        assert ("only in the completion" in said) != is_real


def test_the_cliques_of_an_interval_graph_are_a_path_as_in_the_lanes():
    graph = Graph([("hub", leaf) for leaf in "abcd"])
    lines = clique_digest(graph, chordal_completion(graph).elimination.clique_tree, np.arange(0))
    assert lines[0].lead.startswith("4 cliques, in a path")
    assert sum(line.lead.startswith("Shares") for line in lines) == 2 * 3
