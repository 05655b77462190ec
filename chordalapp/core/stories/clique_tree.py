"""The clique tree growing from the ordering, a vertex at a time."""

from collections.abc import Iterator
from dataclasses import replace

from chordalapp.core.elimination.elimination import CliqueTree
from chordalapp.core.elimination.recognition import clique_tree
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.text import plural
from chordalapp.core.stories.marks import Key, Marks, Tone
from chordalapp.core.stories.step import Drawing, Step, Strip, Tree
from chordalapp.core.stories.story import Script
from chordalapp.core.stories.wording import SpokenNames

_LEGEND = (
    Key("added now", Tone.FOCUS),
    Key("later neighbor", Tone.NOTE),
    Key("still to come", Tone.MUTED),
    Key("A tree edge shows what its cliques share."),
)


def growing_tree(graph: Graph) -> Script:
    """Blair and Peyton's construction, in one step for each vertex."""
    return Script.replayed(_Growth(clique_tree(graph)).steps)


def labeled_tree(tree: CliqueTree, names: SpokenNames) -> Tree:
    """The cliques, with the separators on the edges."""
    return Tree(
        "Clique tree",
        tree.parent_array.tolist(),
        [names.label(clique) for clique in tree.members.to_lists()],
        edge_labels=[names.label(row, 18) for row in tree.separator_members.to_lists()],
    )


class _Growth:
    def __init__(self, tree: CliqueTree) -> None:
        self._tree, self._names = tree, SpokenNames(tree.graph)
        self._order: list[int] = tree.elimination.by_rank.tolist()
        self._whole = labeled_tree(tree, self._names)

    def steps(self) -> Iterator[Step]:
        tree, whole = self._tree, self._whole
        yield Step(
            "The ordering",
            "Read the ordering of a maximum cardinality search from right to left: each vertex "
            "forms a clique with its later neighbors, which either enlarges the newest clique or "
            "starts another.",
            Drawing(tree.graph),
            replace(whole, marks=Marks({Tone.HIDDEN: range(tree.clique_count)})),
            strip=self._strip(Marks(), 0),
            legend=_LEGEND,
        )
        rank = 0
        for clique, residual in enumerate(tree.residual_members.to_lists()):
            held: list[int] = tree.separator_of(clique).tolist()
            for vertex in residual:
                yield self._add(rank, clique, held, starts=vertex == residual[0])
                held, rank = [*held, vertex], rank + 1
        yield self._conclusion()

    def _add(self, rank: int, clique: int, held: list[int], starts: bool) -> Step:
        vertex, whole = self._order[rank], self._whole
        nodes = {Tone.MUTED: self._order[rank + 1 :], Tone.NOTE: held, Tone.FOCUS: [vertex]}
        labels = list(whole.labels)
        labels[clique] = self._names.label([*held, vertex])
        new_edge = [(whole.parents[clique], clique)] if starts and clique else []
        marks = Marks(
            {Tone.HIDDEN: range(clique + 1, len(labels)), Tone.FOCUS: [clique]},
            {Tone.NOTE: new_edge},
        )
        return Step(
            "A new clique" if starts else "The clique grows",
            self._sentence(vertex, clique, held, starts),
            Drawing(self._tree.graph, Marks(nodes, {Tone.FOCUS: [(vertex, v) for v in held]})),
            replace(whole, labels=labels, marks=marks, model=whole),
            strip=self._strip(Marks(nodes), rank),
            legend=_LEGEND,
        )

    def _sentence(self, vertex: int, clique: int, held: list[int], starts: bool) -> str:
        names, name = self._names, self._names[vertex]
        if not starts:
            return (
                f"Vertex {name} is adjacent to all of the newest clique, {names.set(held)}, "
                f"which grows to {names.set([*held, vertex])}."
            )
        if clique == 0:
            return f"The last vertex of the ordering, {name}, starts the first clique."
        if not held:
            return (
                f"Vertex {name} has no later neighbor, so it starts a new component, which hangs "
                "on the first clique by an empty separator."
            )
        parent = names.set(self._tree.members_of(self._whole.parents[clique]).tolist())
        return (
            f"Vertex {name} is not adjacent to all of the newest clique, so it starts "
            f"{names.set([*held, vertex])}, joined to {parent} by the separator {names.set(held)}."
        )

    def _conclusion(self) -> Step:
        cliques = self._tree.members.to_lists()
        holders = [
            [number for number, clique in enumerate(cliques) if vertex in clique]
            for vertex in range(len(self._order))
        ]
        vertex = max(self._order, key=lambda vertex: len(holders[vertex]))
        edges = [(self._whole.parents[clique], clique) for clique in holders[vertex][1:]]
        name = self._names[vertex]
        return Step(
            "The clique tree",
            f"The tree has {plural(len(cliques), 'maximal clique')}, and those that hold any one "
            f"vertex are connected in it, as shown here for {name}.",
            Drawing(self._tree.graph, Marks({Tone.GOOD: [vertex]})),
            replace(self._whole, marks=Marks({Tone.GOOD: holders[vertex]}, {Tone.GOOD: edges})),
            strip=self._strip(Marks(), 0),
            legend=[Key(f"holds {name}", Tone.GOOD), _LEGEND[-1]],
        )

    def _strip(self, marks: Marks, rank: int) -> Strip:
        cells = self._names.cells(self._order[::-1], marks)
        return Strip("Ordering", cells, len(cells) - 1 - rank)
