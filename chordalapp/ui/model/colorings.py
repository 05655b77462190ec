"""The questions of the Color panel, and their answers as a worker prepares them for showing."""

import enum
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple, Self, cast

import numpy as np

from chordalapp.core.arrays.ragged import Ragged, group_by
from chordalapp.core.coloring.result import Coloring
from chordalapp.core.coloring.solver import color
from chordalapp.core.graph.graph import Graph
from chordalapp.core.graph.weights import format_weight
from chordalapp.core.runtime.kernels import Ints
from chordalapp.core.runtime.text import plural
from chordalapp.core.stories.marks import LEFT_OUT, Key, Marks, Tone

_MOST_NAMED_KEYS = 7
_LONGEST_WEIGHT = 16


class Goal(enum.Enum):
    K_COLORS = "Heaviest vertices for K colors"
    FEWEST_COLORS = "All vertices in the fewest colors"
    HEAVIEST_SET = "Heaviest independent set"
    LIGHTEST_SET = "Lightest maximal independent set"

    @property
    def is_coloring(self) -> bool:
        return self in (Goal.K_COLORS, Goal.FEWEST_COLORS)


class Point(NamedTuple):
    """The numbers of a coloring with K colors."""

    k: int
    weight: Decimal
    bound: Decimal
    uncolored: int
    uncolored_weight: Decimal

    @classmethod
    def of(cls, best: Coloring) -> Self:
        uncolored = np.flatnonzero(best.color_array == 0)
        cost = best.graph.scaled_weights.total(uncolored.data)
        return cls(best.k, best.weight, best.upper_bound, len(uncolored), cost)

    @property
    def merit(self) -> tuple[Decimal, Decimal]:
        return self.weight, self.bound.copy_negate()


@dataclass(frozen=True, eq=False)
class ColorAnswer:
    """`groups[0]` holds the vertices that are left out, and the others the classes or the set."""

    headline: str
    proof: str
    optimal: bool
    detail: str
    marks: Marks
    group_of: Ints
    groups: Ragged
    group_weights: Sequence[Decimal]
    # Of two answers to one question, the one with the higher merit is the better.
    merit: tuple[Decimal | int, ...] = ()
    point: Point | None = None

    def group_name(self, group: int) -> str:
        if self.marks.colors is None:
            return "In the set" if group else "Left out"
        return f"Color {group}" if group else "Uncolored"


def short_weight(weight: Decimal) -> str:
    """All digits of a short weight; a long one is rounded, and marked as rounded."""
    exact = format_weight(weight)
    return f"{Decimal(exact):,f}" if len(exact) <= _LONGEST_WEIGHT else f"≈ {weight:.9g}"


def coloring_marks(colors: Ints) -> Marks:
    """Among many colors, the number on each sample is name enough."""
    used = np.flatnonzero(np.bincount(colors)).tolist()
    named = len(used) <= _MOST_NAMED_KEYS
    legend = [
        Key(f"Color {c}" if named else "", c) if c else Key("Uncolored", LEFT_OUT) for c in used
    ]
    return Marks(colors=colors, is_answer=True, legend=legend)


def find_coloring(
    graph: Graph, k: int | None, method: str, time_limit: float | None
) -> ColorAnswer:
    best = color(graph, k, method, time_limit)
    groups = best.classes()
    weights, point = _weights_of(graph, groups), None if k is None else Point.of(best)
    if point is None:
        headline, proof, detail = _describe_fewest(best)
    else:
        headline, proof = f"Weight {short_weight(best.weight)}", _describe_bound(best)
        detail = _describe_uncolored(point, graph.vertex_count)
        if best.val is not None:
            detail += f" The matrix sums to VAL = {short_weight(best.val)}."
    colors, marks = best.color_array, coloring_marks(best.color_array)
    merit = (-best.k, best.lower_bound or 0) if point is None else point.merit
    return ColorAnswer(
        headline, proof, best.optimal, detail, marks, colors, groups, weights, merit, point
    )


def find_set(graph: Graph, goal: Goal) -> ColorAnswer:
    from chordalapp.core.families.weighted.heaviest import max_weight_independent_set
    from chordalapp.core.families.weighted.lightest import min_weight_maximal_independent_set

    heaviest = goal is Goal.HEAVIEST_SET
    best = (max_weight_independent_set if heaviest else min_weight_maximal_independent_set)(graph)
    group_of = np.zeros(graph.vertex_count, np.int32)
    group_of[cast(list[int], best.vertices)] = 1
    groups = group_by(group_of, 2)
    detail = f"{plural(len(best.vertices), 'vertex', 'vertices')}, no two of them adjacent."
    return ColorAnswer(
        f"Weight {short_weight(best.weight)}",
        "Proved optimal" if best.optimal else f"Not proved optimal; the bound is {best.bound}",
        best.optimal,
        detail if heaviest else f"{detail} Every other vertex has a neighbor among them.",
        Marks(
            {Tone.FOCUS: groups[1]}, legend=[Key(goal.value, Tone.FOCUS)], independent_set=groups[1]
        ),
        group_of,
        groups,
        _weights_of(graph, groups),
    )


def _weights_of(graph: Graph, groups: Ragged) -> list[Decimal]:
    return [graph.scaled_weights.total(groups[group].data) for group in range(len(groups))]


def _describe_fewest(best: Coloring) -> tuple[str, str, str]:
    proof = "Proved the fewest" if best.optimal else f"At least {best.lower_bound} are needed"
    return plural(best.k, "color"), proof, "Every vertex is colored, whatever its weight."


def _describe_bound(best: Coloring) -> str:
    if best.optimal:
        return "Proved optimal: it meets its upper bound"
    tenths = int(1000 * Fraction(best.weight) / Fraction(best.upper_bound))
    bound = short_weight(best.upper_bound)
    return f"Upper bound {bound}, so at least {tenths / 10:g}% of the optimum"


def _describe_uncolored(point: Point, vertex_count: int) -> str:
    if not point.uncolored:
        return "Every vertex is colored."
    return (
        f"Uncolored: {point.uncolored:,} of {plural(vertex_count, 'vertex', 'vertices')}, "
        f"with a total weight of {short_weight(point.uncolored_weight)}."
    )
