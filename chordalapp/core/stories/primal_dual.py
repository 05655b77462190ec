"""Primal-dual coloring: the matrix fills cell by cell, and the reverse scan colors the graph."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import combinations, product

import numpy as np

from chordalapp.core.coloring.budget import StepBudget
from chordalapp.core.coloring.primal_dual import PrimalDualMatrix
from chordalapp.core.coloring.solver import check_color_count
from chordalapp.core.coloring.solver import color as best_coloring
from chordalapp.core.elimination.recognition import chordality
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.text import plural
from chordalapp.core.stories.marks import Key, Marks, Tone
from chordalapp.core.stories.step import Cell, Drawing, Step, Table, room_for
from chordalapp.core.stories.story import Script
from chordalapp.core.stories.wording import SpokenNames, agree, weight_text

# A row, which is a place in the elimination ordering, and a color.
Place = tuple[int, int]

_MOST_IDLE_COLORS = 6
_MOST_TERMS = 6
_FILLING = (
    Key("this cell", Tone.FOCUS),
    Key("dominated: same vertex", Tone.NOTE),
    Key("dominated: earlier neighbor, same color", Tone.OTHER),
)
_SCANNING = (
    Key("taken, in its color", 1),
    Key("marked now", Tone.OTHER),
    Key("passed over", Tone.FOCUS),
    Key("in the way", Tone.BAD),
    Key("marked, or 0", Tone.MUTED),
    Key("uncolored", 0),
)


def primal_dual(graph: Graph, k: int = 2) -> Script:
    """Chakaravarthy and Roy's approximation, in a step for each cell and each positive one."""
    return Script.replayed(_PrimalDual(graph, check_color_count(k)).steps)


class _PrimalDual:
    def __init__(self, graph: Graph, k: int) -> None:
        self._graph, self._names, self._k = graph, SpokenNames(graph), k
        search, last = chordality(graph).require_chordal(), graph.vertex_count - 1
        self._vertices: list[int] = search.by_rank[::-1].tolist()
        self._weights = [int(graph.scaled_weights.units[vertex]) for vertex in self._vertices]
        by_rank = np.array(self._weights[::-1], object)
        matrix = PrimalDualMatrix.fill(search.earlier, by_rank, k, StepBudget.of(graph).plain())
        self._val, self._used = matrix.val, len(matrix.columns)
        self._colors: list[int] = matrix.scan()[::-1].tolist()
        self._values: dict[Place, int] = {
            (last - rank, color): value
            for color, column in enumerate(matrix.columns, 1)
            for rank, value in zip(column.ranks.tolist(), column.values.tolist(), strict=True)
        }
        row_of = {vertex: row for row, vertex in enumerate(self._vertices)}
        self._neighbors = [sorted(row_of[v] for v in graph.adjacency[u]) for u in self._vertices]
        self._shown = range(1, min(k, max(self._used, _MOST_IDLE_COLORS)) + 1)
        word = "Color " * (len(self._shown) <= 4)
        self._header = ["Vertex", "Weight", *(f"{word}{color}" for color in self._shown)]
        self._full = [self._row(row) for row in range(last + 1)]
        self._room = room_for(self._header, [self._full])

    def steps(self) -> Iterator[Step]:
        rows = [[*cells[:2], *[Cell()] * len(self._shown)] for cells in self._full]
        yield self._step(
            "The matrix",
            f"To color the heaviest vertices with {plural(self._k, 'color')}, give each vertex a "
            "row, in a perfect elimination ordering, and each color a column.",
            Marks(),
            rows,
        )
        yield self._rule(rows)
        for color, row in product(range(1, self._used + 1), range(len(rows))):
            rows[row] = [*self._full[row][: color + 2], *rows[row][color + 2 :]]
            yield self._fill(rows, row, color)
        idle = "No weight is left, so all further cells are 0, and the"
        yield self._step(
            "The matrix is full",
            f"{idle if self._used < self._k else 'The'} cells add up to VAL = "
            f"{self._number(self._val)}; now scan the positive ones in reverse, from the last "
            "column and the bottom up.",
            Marks(),
            self._full,
        )
        yield from self._scan()
        if self._k > 1 and self._values:
            yield self._why_twice()
        yield from self._improve()

    def _dominated(self, row: int, color: int) -> dict[Place, Tone]:
        left = {(row, earlier): Tone.NOTE for earlier in range(1, color)}
        return left | {(other, color): Tone.OTHER for other in self._neighbors[row] if other < row}

    def _rule(self, rows: list[list[Cell]]) -> Step:
        """Shown on a cell that dominates many."""
        color = min(2, len(self._shown))
        row = max(range(len(rows)), key=lambda row: len(self._dominated(row, color)))
        sentence = (
            f"A cell, here of vertex {self._names[self._vertices[row]]}, dominates the cells to "
            "its left and its neighbors' cells straight above it; it gets the weight less all of "
            "these, but at least 0."
        )
        return self._at_cell("The rule", sentence, rows, row, color)

    def _fill(self, rows: list[list[Cell]], row: int, color: int) -> Step:
        dominated = self._dominated(row, color)
        positive = [cell for cell in dominated if cell in self._values]
        amounts = [self._values[cell] for cell in positive]
        rest, weight = self._weights[row] - sum(amounts), self._number(self._weights[row])
        sentence = f"The cell of {self._names[self._vertices[row]]} in color {color} dominates "
        if amounts:
            terms = amounts if len(amounts) <= _MOST_TERMS else [sum(amounts)]
            difference = " − ".join([weight, *map(self._number, terms)])
            sentence += f"{self._sources(row, positive)}, so subtract from its weight: "
            sentence += f"{difference} = {self._number(rest)}"
        else:
            sentence += "only zeros" if dominated else "no cell"
            sentence += f", so it keeps the whole weight, {weight}"
        sentence += ", which counts as 0." if rest < 0 else "."
        return self._at_cell("Filling the matrix", sentence, rows, row, color)

    def _sources(self, row: int, cells: list[Place]) -> str:
        owners = [self._vertices[other] for other, _ in cells if other != row]
        sources = ["its own row"] * (len(owners) < len(cells))
        if owners:
            neighbors = agree(len(owners), "neighbor", "neighbors")
            sources.append(f"its {neighbors} {self._names.listed(owners)}")
        amount = agree(len(cells), "a positive cell", "positive cells")
        return f"{amount} of {' and of '.join(sources)}"

    def _at_cell(
        self, chapter: str, sentence: str, rows: list[list[Cell]], row: int, color: int
    ) -> Step:
        dominated, vertex = self._dominated(row, color), self._vertices[row]
        neighbors = [self._vertices[other] for other, _ in dominated if other != row]
        marks = Marks(
            {Tone.OTHER: neighbors, Tone.FOCUS: [vertex]},
            {Tone.OTHER: [(vertex, neighbor) for neighbor in neighbors]},
        )
        marked = _marked(rows, dominated | {(row, color): Tone.FOCUS})
        return self._step(chapter, sentence, marks, marked, (row, color))

    def _scan(self) -> Iterator[Step]:
        rows, colors = self._full, np.zeros(len(self._vertices), np.int32)
        for row, color in sorted(self._values, key=lambda cell: cell[::-1], reverse=True):
            vertex, name = self._vertices[row], self._names[self._vertices[row]]
            lit, clashes = dict.fromkeys(self._dominated(row, color), Tone.OTHER), []
            if self._colors[row] == color:
                colors[vertex] = color
                rows = _marked(rows, {**dict.fromkeys(lit, Tone.MUTED), (row, color): color})
                why = f"is unmarked, so {name} takes color {color}"
                why += ", and marks the cells that it dominates" * bool(lit)
            elif colors[vertex]:
                lit = {(row, self._colors[row]): Tone.BAD, (row, color): Tone.FOCUS}
                why = f"is marked, since {name} already has color {self._colors[row]}"
            else:
                rival = next(
                    r for r in self._neighbors[row] if r > row and self._colors[r] == color
                )
                lit = {(rival, color): Tone.BAD, (row, color): Tone.FOCUS}
                clashes = [(vertex, self._vertices[rival])]
                why = f"is marked, since its neighbor {self._names[clashes[0][1]]} has that color"
            yield self._step(
                "The reverse scan",
                f"The cell of {name} in color {color}, which holds "
                f"{self._number(self._values[row, color])}, {why}.",
                Marks(edges={Tone.BAD: clashes}, colors=colors.copy()),
                _marked(rows, lit),
                (row, color),
            )
        yield self._step("The coloring", self._conclusion(), Marks(colors=colors), rows)

    def _why_twice(self) -> Step:
        """Shown on the positive cell that the most later neighbors dominate."""
        row, color = max(
            self._values, key=lambda cell: sum(r > cell[0] for r in self._neighbors[cell[0]])
        )
        later = [other for other in self._neighbors[row] if other > row]
        lit = {(other, color): Tone.OTHER for other in later} | {(row, color): Tone.FOCUS}
        vertices = [self._vertices[other] for other in later]
        step = self._step(
            "Why 2 × VAL is a bound",
            "In any coloring, a vertex weighs at most its cell plus those that it dominates; and a "
            "cell is counted at most twice, for its own vertex and for one later neighbor of that "
            "color, since the later neighbors form a clique.",
            Marks(
                {Tone.OTHER: vertices, Tone.FOCUS: [self._vertices[row]]},
                {Tone.OTHER: list(combinations(vertices, 2))},
            ),
            _marked(self._full, lit),
            (row, color),
        )
        return replace(step, legend=(Key("a cell", Tone.FOCUS), Key("later neighbor", Tone.OTHER)))

    def _improve(self) -> Iterator[Step]:
        """On to the answer that the Color panel shows, where that is heavier."""
        best = best_coloring(self._graph, self._k)
        reached = self._graph.scaled_weights.total(
            v for v, c in zip(self._vertices, self._colors, strict=True) if c
        )
        if best.weight > reached:
            proof = (
                "which is proved optimal"
                if best.optimal
                else f"and none weighs over {weight_text(best.upper_bound)}"
            )
            yield Step(
                "The improved answer",
                f"The paper's algorithm stops at {weight_text(reached)}; the method Improved then "
                f"exchanges vertices, with at most {self._k} colored in each clique, and reaches "
                f"{weight_text(best.weight)}, {proof}.",
                Drawing(self._graph, Marks(colors=best.color_array), True),
                legend=[Key("uncolored", 0)],
            )

    def _conclusion(self) -> str:
        weights = [w for w, color in zip(self._weights, self._colors, strict=True) if color]
        if not weights:
            return "No vertex has a positive weight, so it is best to color none."
        colored = plural(len(weights), "colored vertex", "colored vertices")
        result = (
            f"The {colored} {agree(len(weights), 'weighs', 'weigh')} {self._number(sum(weights))}"
        )
        if self._k == 1:
            return (
                f"{result}, which is VAL, and with one color nothing weighs more: this is optimal."
            )
        return (
            f"{result}, at least VAL = {self._number(self._val)}, and no coloring weighs more than "
            f"2 × VAL = {self._number(2 * self._val)}: this is at least half the optimum."
        )

    def _row(self, row: int) -> list[Cell]:
        values = [self._values.get((row, color), 0) for color in self._shown]
        front = self._names[self._vertices[row]], self._number(self._weights[row])
        cells = [Cell(self._number(value), None if value else Tone.MUTED) for value in values]
        return [*(Cell(text, Tone.HIDDEN) for text in front), *cells]

    def _number(self, units: int) -> str:
        return weight_text(self._graph.scaled_weights.to_decimal(units))

    def _step(
        self, chapter: str, sentence: str, marks: Marks, rows: list[list[Cell]], at: Place = (0, 0)
    ) -> Step:
        table = Table("Matrix", self._header, list(rows), self._room, (at[0], at[1] + 1))
        legend = _FILLING if marks.colors is None else _SCANNING
        return Step(
            chapter, sentence, Drawing(self._graph, marks, True), table=table, legend=legend
        )


def _marked(rows: list[list[Cell]], marks: Mapping[Place, Tone | int]) -> list[list[Cell]]:
    """A copy that shares the rows without a new mark."""
    rows = list(rows)
    for (row, color), mark in marks.items():
        rows[row] = list(rows[row])
        rows[row][color + 1] = Cell(rows[row][color + 1].text, mark)
    return rows
