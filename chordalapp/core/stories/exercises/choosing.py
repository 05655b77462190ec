"""Choose a heavy independent set."""

from collections.abc import Sequence
from typing import cast

import numpy as np

from chordalapp.core.families.weighted.heaviest import max_weight_independent_set
from chordalapp.core.graph.graph import Graph
from chordalapp.core.stories.exercises.exercise import Exercise, Move, Turn
from chordalapp.core.stories.marks import Key, Marks, Tone
from chordalapp.core.stories.wording import weight_text

_IN_THE_SET = Key("in the set", Tone.FOCUS)


class Choosing(Exercise):
    def __init__(self, graph: Graph) -> None:
        super().__init__(graph)
        self._indexed = graph.indexed()
        self._heaviest = max_weight_independent_set(self._indexed)
        self._most = len(
            max_weight_independent_set(self._indexed.replaced(weight_list=None)).vertices
        )

    def judge(self, moves: Sequence[Move]) -> Turn:
        chosen = _toggled(moves)
        if not chosen:
            aim = "heavy" if self.graph.weight_list else "large"
            return Turn(
                "Click vertices into the set or out of it: no two may be adjacent, and it "
                f"should be as {aim} as possible."
            )
        if clashes := self._clashes(chosen):
            sentence = (
                f"The edge {self.names.edge(*clashes[-1])} spoils it: take one of its ends out."
            )
            legend = [_IN_THE_SET, Key("edge inside the set", Tone.BAD, edge=True)]
            return Turn(sentence, Marks({Tone.FOCUS: chosen}, {Tone.BAD: clashes}, legend=legend))
        free = [
            v
            for v in range(len(self.neighbors))
            if v not in chosen and self.neighbors[v].isdisjoint(chosen)
        ]
        if free:
            standing = f"but not maximal, since {self.names[free[0]]} could join it"
        elif len(chosen) < self._most:
            standing = (
                f"and maximal, but not maximum: it has {len(chosen)} of a possible {self._most}"
            )
        else:
            standing = "maximal and maximum"
        weight, best = self.graph.scaled_weights.total(chosen), self._heaviest.weight
        if self.graph.weight_list:
            against = "the most possible" if weight == best else f"and the best {weight_text(best)}"
            standing += f"; it weighs {weight_text(weight)}, {against}"
        legend = [_IN_THE_SET, *[Key("could join", Tone.NOTE)] * bool(free)]
        marks = Marks(
            {Tone.NOTE: free[:1], Tone.FOCUS: chosen},
            legend=legend,
            independent_set=np.array(chosen),
        )
        return Turn(
            f"{self.names.set(chosen)} is independent, {standing}.", marks, finished=weight == best
        )

    def hint(self, moves: Sequence[Move]) -> Turn:
        chosen, goal = _toggled(moves), _toggled(self.finish(moves))
        extra, lacking = (
            [v for v in one if v not in other] for one, other in ((chosen, goal), (goal, chosen))
        )
        if not extra + lacking:
            return self.judge(moves)
        vertex = (extra + lacking)[0]
        advice = (
            f"Take {self.names[vertex]} out: the best set that is closest to yours lacks it"
            if extra
            else f"Try {self.names[vertex]}: a best set holds it and all of yours"
        )
        return Turn(
            f"{advice}.", Marks({Tone.FOCUS: chosen, Tone.BAD if extra else Tone.GOOD: [vertex]})
        )

    def finish(self, moves: Sequence[Move]) -> list[Move]:
        """Among the heaviest sets, one that keeps the most."""
        chosen, count = _toggled(moves), self.graph.vertex_count
        units = map(int, self.graph.scaled_weights.units)
        favoring = {v: weight * (count + 1) + (v in chosen) for v, weight in enumerate(units)}
        best = max_weight_independent_set(Graph(self._indexed.edges, range(count), favoring))
        goal = cast(list[int], best.vertices)
        changes = [v for v in chosen if v not in goal] + [v for v in goal if v not in chosen]
        return [*moves, *map(Move, changes)]

    def _clashes(self, chosen: list[int]) -> list[tuple[int, int]]:
        return [
            (a, b) for at, b in enumerate(chosen) for a in chosen[:at] if a in self.neighbors[b]
        ]


def _toggled(moves: Sequence[Move]) -> list[int]:
    chosen: list[int] = []
    for vertex, _ in moves:
        (chosen.remove if vertex in chosen else chosen.append)(vertex)
    return chosen
