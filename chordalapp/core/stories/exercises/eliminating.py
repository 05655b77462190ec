"""Eliminate the vertices, with as little fill as possible."""

from collections.abc import Sequence
from itertools import combinations
from typing import cast

import numpy as np

from chordalapp.core.elimination.completion import Completion, chordal_completion
from chordalapp.core.elimination.completion.goals import FILL, WIDTH
from chordalapp.core.elimination.elimination import Elimination
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.text import plural
from chordalapp.core.stories.exercises.exercise import Exercise, Move, Turn
from chordalapp.core.stories.marks import Key, Marks, Tone
from chordalapp.core.stories.wording import agree, listed

Edge = tuple[int, int]

_SECONDS = 1.0
_MOST_SEARCHED = 24
_FILL = Key("fill edge", Tone.OTHER, edge=True, dashed=True)
_LEGEND = (
    Key("eliminated now", Tone.FOCUS),
    Key("its remaining neighbors", Tone.NOTE),
    Key("new fill edge", Tone.BAD, edge=True, dashed=True),
    _FILL,
)


def _best(graph: Graph, goal: str) -> Completion:
    return chordal_completion(
        graph, goal, _SECONDS if graph.vertex_count <= _MOST_SEARCHED else None
    )


class Eliminating(Exercise):
    def __init__(self, graph: Graph) -> None:
        super().__init__(graph)
        self._least_fill, self._least_width = _best(graph, FILL), _best(graph, WIDTH)

    def judge(self, moves: Sequence[Move]) -> Turn:
        if not moves:
            return Turn(
                "Click the vertices in the order in which they leave: each joins its remaining "
                "neighbors as it goes, and the fewer fill edges that takes, the better."
            )
        *gone, vertex = order = [move.node for move in moves]
        rest, fill, width = self._after(gone)
        name, places = (
            self.names[vertex],
            {v: str(at) for at, v in enumerate(dict.fromkeys(order), 1)},
        )
        if vertex not in rest:
            marks = Marks({Tone.MUTED: gone}, dashed_edges={Tone.OTHER: fill}, badges=places)
            return Turn(f"Vertex {name} has gone already.", marks, accepted=False)
        later, new = sorted(rest[vertex]), _missing(rest, vertex)
        if len(rest) == 1:
            marks = Marks(
                dashed_edges={Tone.OTHER: fill}, badges=places, legend=[_FILL] * bool(fill)
            )
            return Turn(self._conclusion(len(fill), width), marks, finished=True)
        if new:
            edges = listed([self.names.edge(*edge) for edge in new])
            sentence = (
                f"{name} is not simplicial, so its neighbors get the fill "
                f"{agree(len(new), 'edge', 'edges')} {edges}"
            )
        elif len(later) > 1:
            sentence = (
                f"{name} is simplicial: its neighbors {self.names.listed(later)} are adjacent "
                "already"
            )
        else:
            sentence = f"{name} is simplicial: it has {'only one' if later else 'no'} neighbor left"
        marks = Marks(
            {Tone.MUTED: gone, Tone.NOTE: later, Tone.FOCUS: [vertex]},
            dashed_edges={Tone.OTHER: fill, Tone.BAD: new},
            badges=places,
            legend=_LEGEND,
        )
        return Turn(f"Vertex {sentence}.", marks)

    def elimination(self, moves: Sequence[Move]) -> Elimination | None:
        if self._least_fill.elimination.perfect:
            return None
        order = dict.fromkeys((*(move.node for move in moves), *range(self.graph.vertex_count)))
        return Elimination.of(self.graph.indexed(), np.array(list(order)))

    def hint(self, moves: Sequence[Move]) -> Turn:
        gone = [move.node for move in moves]
        rest, fill, _ = self._after(gone)
        vertex = self.finish(moves)[len(moves)].node
        if free := [other for other in rest if not _missing(rest, other)]:
            vertex, why = free[0], "it is simplicial, so it costs nothing"
        else:
            cost = plural(len(_missing(rest, vertex)), "fill edge")
            why = f"no vertex is simplicial now, and it costs {cost}"
        nodes = {Tone.MUTED: gone, Tone.NOTE: sorted(rest[vertex]), Tone.GOOD: [vertex]}
        return Turn(
            f"Try {self.names[vertex]}: {why}.", Marks(nodes, dashed_edges={Tone.OTHER: fill})
        )

    def finish(self, moves: Sequence[Move]) -> list[Move]:
        rest = self._after([move.node for move in moves])[0]
        left = Graph([(v, other) for v in rest for other in rest[v]], rest)
        return [*moves, *(Move(cast(int, vertex)) for vertex in _best(left, FILL).order)]

    def _after(self, order: Sequence[int]) -> tuple[dict[int, set[int]], list[Edge], int]:
        """What is left, the fill and the width."""
        rest, fill, width = dict(enumerate(map(set, self.neighbors))), [], 0
        for vertex in order:
            fill += _missing(rest, vertex)
            later = rest.pop(vertex)
            width = max(width, len(later))
            for other in later:
                rest[other] = (rest[other] | later) - {other, vertex}
        return rest, fill, width

    def _conclusion(self, fill: int, width: int) -> str:
        if not fill:
            return (
                f"Done with no fill and width {width}: a perfect elimination ordering, so the "
                "graph is chordal."
            )
        against = [
            _against(fill, len(self._least_fill.fill), self._least_fill.optimal),
            _against(width, self._least_width.width, self._least_width.optimal),
        ]
        return (
            f"Done with {plural(fill, 'fill edge')} ({against[0]}) and width {width} "
            f"({against[1]})."
        )


def _missing(rest: dict[int, set[int]], vertex: int) -> list[Edge]:
    return [(a, b) for a, b in combinations(sorted(rest[vertex]), 2) if b not in rest[a]]


def _against(reached: int, best: int, is_proved: bool) -> str:
    if is_proved:
        return "the least possible" if reached == best else f"the least possible is {best}"
    return f"the program's best is {best}"
