"""Listing clique trees: edges swap."""

from collections.abc import Sequence
from typing import Any

from chordalapp.core.elimination.recognition import chordality, clique_tree
from chordalapp.core.families.clique_trees import CliqueTrees
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.text import plural
from chordalapp.core.stories.listing import listing, numbered
from chordalapp.core.stories.marks import Key, Marks, Tone
from chordalapp.core.stories.step import Drawing, Step, Tree
from chordalapp.core.stories.story import Script
from chordalapp.core.stories.wording import SpokenNames, agree, listed

Edge = tuple[int, int]

_LEGEND = (
    Key("enters", Tone.GOOD, edge=True),
    Key("leaves", Tone.BAD, edge=True, dashed=True),
    Key("end of a new edge", Tone.FOCUS),
    Key("in its separator", Tone.NOTE),
)


def swapping_edges(graph: Graph) -> Script:
    """The clique trees in the order of their family, one a step."""
    chordality(graph).require_chordal()  # so that a hole is reported by name
    tree = clique_tree(graph.indexed())
    trees = CliqueTrees(tree)
    view = _Trees(graph, tree.members.to_lists(), trees.count)
    why = agree(trees.count, "no edge can be swapped", "edges with the same separator can swap")
    opening = Step(
        "Clique trees",
        "In a clique tree, the cliques that hold any one vertex are connected; this graph has "
        f"{plural(trees.count, 'such tree')}, since {why}.",
        Drawing(graph),
        view.tree(view.edges(trees[0]), Marks()),
        legend=_LEGEND,
    )
    return listing(trees, opening, view.show, 1)


class _Trees:
    def __init__(self, graph: Graph, cliques: list[list[int]], count: int) -> None:
        self._graph, self._names, self._count = graph, SpokenNames(graph), count
        self._cliques = list(map(frozenset, cliques))
        self._numbers = {clique: number for number, clique in enumerate(self._cliques)}
        self._labels = [self._names.label(clique) for clique in cliques]
        across = (max(map(len, self._labels)) + 5) * min(len(cliques), 5)
        self._room = across, min(len(cliques) + 1, 6)

    def edges(self, item: Sequence[Any]) -> set[Edge]:
        return {(self._numbers[frozenset(a)], self._numbers[frozenset(b)]) for a, b in item}

    def tree(self, edges: set[Edge], marks: Marks) -> Tree:
        """Hanging from the first clique."""
        links: list[list[int]] = [[] for _ in self._cliques]
        for first, second in edges:
            links[first].append(second)
            links[second].append(first)
        parents, queue = [-1] * len(links), [0]
        for clique in queue:
            children = [other for other in links[clique] if other != parents[clique]]
            for child in children:
                parents[child] = clique
            queue += children
        shared = [self._names.label(self._shared(edge), 18) for edge in enumerate(parents)]
        return Tree("Clique tree", parents, self._labels, marks, shared, room=self._room)

    def show(self, number: int, recent: Sequence[Sequence[Any]]) -> Step:
        before, now = self.edges(recent[0]), self.edges(recent[-1])
        entering, leaving = sorted(now - before), sorted(before - now)
        ends = sorted({end for edge in entering for end in edge})
        marks = Marks({Tone.FOCUS: ends}, {Tone.GOOD: entering}, {Tone.BAD: leaving})
        shared = sorted({vertex for edge in entering for vertex in self._shared(edge)})
        return Step(
            numbered("Tree", number, self._count),
            self._sentence(number, entering, leaving),
            Drawing(self._graph, Marks({Tone.NOTE: shared})),
            self.tree(now, marks),
            legend=_LEGEND,
        )

    def _sentence(self, number: int, entering: list[Edge], leaving: list[Edge]) -> str:
        if number == 1:
            cliques = plural(len(self._cliques), "maximal clique")
            return (
                f"The {agree(self._count, 'only', 'first')} tree has {cliques}, and each of its "
                "edges shows the separator that its two ends share."
            )
        separators = list(dict.fromkeys(self._names.set(self._shared(e)) for e in entering))
        same = f"the same {agree(len(separators), 'separator', 'separators')}, {listed(separators)}"
        last = "; this is the last tree" * (number == self._count)
        if len(entering) > 1:
            return f"Now {len(leaving)} edges give way to {len(entering)} others with {same}{last}."
        old, new = (
            " – ".join(self._names.set(self._cliques[end]) for end in edge)
            for edge in (*leaving, *entering)
        )
        return f"The edge {old} gives way to {new}, which has {same}{last}."

    def _shared(self, edge: Edge) -> frozenset[int]:
        return self._cliques[edge[0]] & self._cliques[edge[1]]
