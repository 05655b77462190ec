"""Put the maximal cliques into a perfect sequence."""

import random
from collections.abc import Iterator, Sequence

from chordalapp.core.cliques.sequence_check import check_sequence
from chordalapp.core.elimination.recognition import clique_tree
from chordalapp.core.graph.graph import Graph
from chordalapp.core.stories.exercises.exercise import Exercise, Move, Turn
from chordalapp.core.stories.marks import Key, Marks, Nodes, Tone

_TITLES = {
    Tone.FOCUS: "new vertices",
    Tone.NOTE: "shared with earlier cliques",
    Tone.BAD: "shared, but no single earlier clique has them all",
    Tone.GOOD: "try this clique",
}


class Sequencing(Exercise):
    picks_cliques = True

    def __init__(self, graph: Graph) -> None:
        super().__init__(graph)
        self.cliques = list(map(frozenset, clique_tree(graph).members.to_lists()))
        # The tree's own order is perfect, and would give the answer away.
        self._shuffled, chance = list(range(len(self.cliques))), random.Random(0)
        for _ in range(20):
            chance.shuffle(self._shuffled)
            if not check_sequence([self.cliques[c] for c in self._shuffled]).perfect:
                break

    def judge(self, moves: Sequence[Move]) -> Turn:
        if not moves:
            task = (
                "Click the cliques in the lanes, or their vertices in the graph. What a clique "
                "shares with those before it must lie within a single one of them."
            )
            return self._turn(task, [], {})
        *before, clique = order = [move.node for move in moves]
        names, name = self.names, self.names.set(self.cliques[clique])
        if clique in before:
            return self._turn(f"{name} is in the sequence already.", before, {}, accepted=False)
        check = check_sequence([self.cliques[c] for c in order])
        shared = sorted(self.cliques[clique] & self._union(before))
        new = sorted(self.cliques[clique].difference(shared))
        if not check.perfect:
            what = "all its vertices" if not new else names.listed(shared)
            sentence = (
                f"{name} cannot come next: {what} came earlier, but in no one clique together."
            )
            return self._turn(sentence, before, {Tone.FOCUS: new, Tone.BAD: shared}, accepted=False)
        if not before:
            sentence = f"{name} may come first, as any clique may"
        elif shared:
            host = names.set(self.cliques[order[check.parents[-1] or 0]])
            sentence = (
                f"{name} may come next, since {host} holds all that it shares, {names.set(shared)}"
            )
        else:
            sentence = f"{name} may come next, since it shares nothing with the earlier ones"
        nodes: dict[Tone, Nodes] = {Tone.FOCUS: new, Tone.NOTE: shared}
        if len(order) == len(self.cliques):
            return self._turn(f"{sentence}: the sequence is perfect.", order, nodes)._replace(
                finished=True
            )
        if stuck := self._obstacle(order):
            why = (
                f"the cliques to come link {names.listed(stuck)}, which no clique so far holds "
                "together"
            )
            return self._turn(
                f"{sentence}; but this cannot be finished: {why}.", order, {Tone.BAD: stuck}
            )
        return self._turn(f"{sentence}; the sequence can still be finished.", order, nodes)

    def hint(self, moves: Sequence[Move]) -> Turn:
        order = [move.node for move in moves]
        if stuck := self._obstacle(order):
            sentence = (
                f"Undo: no clique so far holds {self.names.listed(stuck)} together, and one must."
            )
            return self._turn(sentence, order, {Tone.BAD: stuck})
        members = self.cliques[next(self._safe_choices(order))]
        sentence = f"Try {self.names.set(members)}: after it, the sequence can still be finished."
        return self._turn(sentence, order, {Tone.GOOD: sorted(members)})

    def finish(self, moves: Sequence[Move]) -> list[Move]:
        order = [move.node for move in moves]
        while self._obstacle(order):
            order.pop()
        while len(order) < len(self.cliques):
            order.append(next(self._safe_choices(order)))
        return list(map(Move, order))

    def _union(self, order: Sequence[int]) -> set[int]:
        return set[int]().union(*(self.cliques[clique] for clique in order))

    def _safe_choices(self, order: list[int]) -> Iterator[int]:
        for clique in self._shuffled:
            longer = [*order, clique]
            fits = clique not in order and check_sequence([self.cliques[c] for c in longer]).perfect
            if fits and not self._obstacle(longer):
                yield clique

    def _obstacle(self, order: Sequence[int]) -> list[int]:
        """Vertices so far that one clique to come, or a chain of them, links; if none so far does.

        Each component of the other vertices must hang on one clique, and no clique may be left
        without a vertex of its own.
        """
        known = self._union(order)
        linked = [set(c) for at, c in enumerate(self.cliques) if at not in order and c <= known]
        left = set(range(len(self.neighbors))) - known
        while left:
            component, border = [left.pop()], set[int]()
            for vertex in component:
                border |= self.neighbors[vertex] & known
                component += (new := self.neighbors[vertex] & left)
                left -= new
            linked.append(border)
        apart = (v for v in linked if v and not any(v <= self.cliques[c] for c in order))
        return sorted(next(apart, ()))

    def _turn(
        self, sentence: str, order: list[int], nodes: dict[Tone, Nodes], accepted: bool = True
    ) -> Turn:
        parents = [-1] * len(self.cliques)
        check = check_sequence([self.cliques[clique] for clique in order])
        for clique, parent, shared in zip(order, check.parents, check.separators, strict=True):
            parents[clique] = order[parent] if parent is not None and shared else -1
        legend = [Key(_TITLES[tone], tone) for tone, members in nodes.items() if len(members)]
        marks = Marks({Tone.MUTED: sorted(self._union(order)), **nodes}, legend=legend)
        on_cliques = Marks({Tone.GOOD: order}, badges={c: str(at) for at, c in enumerate(order, 1)})
        lineup = order + [clique for clique in self._shuffled if clique not in order], parents
        return Turn(sentence, marks, accepted, False, on_cliques, lineup)
