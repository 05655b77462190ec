"""Color as much weight as K colors allow."""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from chordalapp.core.coloring.budget import StepBudget
from chordalapp.core.coloring.cliques import covering_cliques
from chordalapp.core.coloring.greedy import first_fit
from chordalapp.core.coloring.programs import AssignmentProgram
from chordalapp.core.coloring.solver import check_color_count, color
from chordalapp.core.elimination.recognition import chordality
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.errors import CancelledError
from chordalapp.core.runtime.kernels import Ints
from chordalapp.core.runtime.progress import Deadline, checkpoint
from chordalapp.core.runtime.text import plural
from chordalapp.core.stories.exercises.exercise import Exercise, Move, Turn
from chordalapp.core.stories.marks import Key, Marks, Tone
from chordalapp.core.stories.wording import weight_text

_SECONDS = 5.0
_LARGEST_OBJECTIVE = 1 << 50


class Painting(Exercise):
    def __init__(self, graph: Graph, k: int = 3) -> None:
        super().__init__(graph)
        self.k = check_color_count(k)
        self._paper = color(graph, k, "primal-dual") if chordality(graph) else None
        self._best = color(graph, k, "exact", _SECONDS)

    def judge(self, moves: Sequence[Move]) -> Turn:
        colors = self._colors(moves[:-1])
        if not moves:
            task = (
                f"Choose one of the {plural(self.k, 'color')} and click a vertex: neighbors must "
                "differ, and the colored vertices should weigh as much as possible."
            )
            return Turn(task, Marks(colors=colors, color_count=self.k))
        (vertex, number), name = moves[-1], self.names[moves[-1].node]
        if rivals := [
            other for other in sorted(self.neighbors[vertex]) if number and colors[other] == number
        ]:
            edges = {Tone.BAD: [(vertex, rival) for rival in rivals]}
            marks = Marks(
                {Tone.BAD: [vertex]},
                edges,
                colors=colors,
                color_count=self.k,
                legend=[Key("conflict", Tone.BAD, edge=True)],
            )
            return Turn(
                f"Vertex {name} cannot have color {number}: its neighbor {self.names[rivals[0]]} "
                "has it.",
                marks,
                accepted=False,
            )
        colors = self._colors(moves)
        done = f"has color {colors[vertex]}" if colors[vertex] else "is uncolored"
        weight, best = self.graph.scaled_weights.total(np.flatnonzero(colors)), self._best
        rivals_got = (
            [f"the primal-dual algorithm gets {weight_text(self._paper.weight)}"]
            if self._paper
            else []
        )
        rivals_got.append(
            f"the {'optimum' if best.optimal else 'best found'} is {weight_text(best.weight)}"
        )
        sentence = (
            f"Vertex {name} {done}, which makes a weight of {weight_text(weight)}; "
            f"{', and '.join(rivals_got)}."
        )
        return Turn(
            sentence, Marks(colors=colors, color_count=self.k), finished=weight >= best.weight
        )

    def hint(self, moves: Sequence[Move]) -> Turn:
        colors = self._colors(moves)
        for vertex, number in self.finish(moves)[len(moves) :]:
            advice = f"Try color {number} for" if number else "Take the color from"
            marks = Marks(
                {Tone.OTHER if number else Tone.BAD: [vertex]}, colors=colors, color_count=self.k
            )
            return Turn(
                f"{advice} {self.names[vertex]}: that leads to the best coloring found.", marks
            )
        return self.judge(moves)

    def finish(self, moves: Sequence[Move]) -> list[Move]:
        """Among the best colorings, one that agrees with these moves the most."""
        colors = self._colors(moves)
        goal = (
            self._nearest_best(colors).tolist() if colors.any() else self._best.color_array.tolist()
        )
        wrong = [vertex for vertex, number in enumerate(goal) if colors[vertex] != number]
        return [
            *moves,
            *(Move(v) for v in wrong if colors[v]),
            *(Move(v, goal[v]) for v in wrong if goal[v]),
        ]

    def _nearest_best(self, colors: Ints) -> Ints:
        graph, found = self.graph, [self._best.color_array]
        count, units = graph.vertex_count, [int(unit) for unit in graph.scaled_weights.units]
        heaviest_first = np.array(sorted(range(count), key=lambda v: -units[v]), np.int32)
        wanted = heaviest_first[[units[v] > 0 for v in heaviest_first]]
        extended = first_fit(graph.adjacency, wanted, colors.copy(), self.k)
        if graph.scaled_weights.total(np.flatnonzero(extended)) >= self._best.weight:
            return extended
        if graph.edge_count and sum(map(abs, units)) * count < _LARGEST_OBJECTIVE:
            cliques = covering_cliques(graph.adjacency, StepBudget.of(graph))
            program = AssignmentProgram(graph.adjacency, cliques, self.k)
            gains = program.encode(colors)
            gains[:count] = np.array(units) * (count + 1)
            with suppress(CancelledError), Deadline(_SECONDS).watching():
                program.maximize(
                    gains,
                    program.encode(found[0]),
                    lambda values: found.append(program.decode(values)),
                    id,
                )
            checkpoint()
        return max(
            reversed(found), key=lambda each: graph.scaled_weights.total(np.flatnonzero(each))
        )

    def _colors(self, moves: Sequence[Move]) -> Ints:
        """Giving a vertex its own color again takes it away."""
        colors = np.zeros(self.graph.vertex_count, np.int32)
        for vertex, number in moves:
            colors[vertex] = 0 if colors[vertex] == number else number
        return colors
