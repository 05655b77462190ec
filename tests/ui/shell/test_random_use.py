"""Whatever the user does, and whenever a job ends, the answers shown are the shown graph's."""

import random
from itertools import combinations

import networkx as nx
import pytest
from PySide6.QtWidgets import QApplication

from chordalapp.core.graph.graph import Graph
from chordalapp.core.stories.marks import Tone
from chordalapp.ui.features.panels.tabs import PANELS
from chordalapp.ui.model.jobs import runner
from chordalapp.ui.model.workspace import NewDocument
from tests.independent_sets import all_sets
from tests.ui.random_edits import edit_at_random

STEPS = 120
MOST_VERTICES = 9


class RandomUse:
    def __init__(self, user, rng):
        self.user, self.window, self.rng = user, user.window, rng
        self.checked = set()

    def step(self):
        moves = {
            self.edit: 9,
            lambda: self.user.press("Ctrl+Z"): 2,
            lambda: self.user.press("Ctrl+Shift+Z"): 1,
            lambda: self.user.press("Ctrl+PgDown"): 2,
            lambda: self.user.press("Ctrl+."): 2,
            lambda: self.user.press("Ctrl+M"): 1,
            lambda: self.user.press(f"Ctrl+{self.rng.randint(1, len(PANELS))}"): 3,
            self.open_or_close: 1,
            self.user.settle: 5,
            QApplication.processEvents: 4,
        }
        self.rng.choices(list(moves), moves.values())[0]()

    def edit(self):
        if len(self.user.document.ids) < MOST_VERTICES:
            edit_at_random(self.user.document, self.rng)
        else:
            self.user.press("Ctrl+Z")

    def open_or_close(self):
        if len(self.window.pages) > 2:
            self.window.session.discard(self.rng.choice(self.window.pages).workspace)
        else:
            edges = self.rng.sample(list(combinations("abcdef", 2)), 8)
            panel = self.rng.choice(["count", "color"])
            self.window.session.open_graph(NewDocument(Graph(edges), "Random", panel))

    def check(self):
        graph, panels = self.user.document.indexed.to_networkx(), self.user.page.panels
        self.check_structure(graph)
        if check_panel := getattr(self, f"check_{panels.current_key}_panel", None):
            check_panel(graph, panels.panel(panels.current_key))

    def check_structure(self, graph):
        verdict, analysis = self.user.verdict, self.user.page.workspace.analysis.value
        assert f" {len(graph)} vert" in verdict and f" {graph.size()} edge" in verdict
        if analysis is None:
            assert verdict.startswith(("Checking", "Not checked"))
            self.checked.add("pending")
        elif not graph or nx.is_chordal(graph):
            cliques = {frozenset(clique) for clique in analysis.tree.cliques}
            assert verdict.startswith("Chordal")
            assert cliques == set(map(frozenset, nx.find_cliques(graph)))
            self.checked.add("tree")
        else:
            hole = graph.subgraph(analysis.hole.tolist())
            assert verdict.startswith("Not chordal")
            assert len(hole) > 3 and nx.is_isomorphic(hole, nx.cycle_graph(len(hole)))
            self.checked.add("hole")

    def check_count_panel(self, graph, panel):
        others = nx.complement(graph)
        if panel.all.number.number is not None:
            assert panel.all.number.number == len(all_sets(graph))
            self.checked.add("count")
        assert panel.maximal.number.number in (None, len(list(nx.find_cliques(others))) or 1)

    def check_color_panel(self, graph, panel):
        colors = self.user.canvas.marks.colors
        if colors is not None:
            assert len(colors) == len(graph)
            assert not any(colors[u] == colors[v] != 0 for u, v in graph.edges)
            weights = self.user.document.indexed.weights
            total = sum(weights[vertex] for vertex in graph if colors[vertex])
            assert float(panel.headline.text().split()[-1]) == float(total)
            self.checked.add("coloring")

    def check_explore_panel(self, graph, panel):
        shown = list(panel.overlay.graph.nodes.get(Tone.FOCUS, ()))
        assert set(shown) <= set(graph) and not graph.subgraph(shown).size()


@pytest.mark.parametrize("hurried", [True, False], ids=["quick answers", "late answers"])
@pytest.mark.parametrize("seed", range(2))
def test_answers_belong_to_the_graph_shown(user, monkeypatch, seed, hurried):
    if not hurried:
        monkeypatch.setattr(runner, "_HURRY_SECONDS", 0)
    use = RandomUse(user, random.Random(seed))
    for graph, panel in (("ab bc cd da", "count"), ("ab bc ca cd", "color")):
        user.open(graph, panel)
        use.check()
    for _ in range(STEPS):
        use.step()
        use.check()
    assert use.checked >= {"tree", "hole", "count", "coloring"}
    assert hurried or "pending" in use.checked
