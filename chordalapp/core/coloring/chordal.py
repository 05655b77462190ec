"""The heaviest K-colorable subgraph of a chordal graph. All arrays here are by rank."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from chordalapp.core.arrays.ragged import Ragged
from chordalapp.core.cliques.interval import interval_model
from chordalapp.core.coloring.budget import StepBudget
from chordalapp.core.coloring.greedy import first_fit
from chordalapp.core.coloring.intervals import heaviest_intervals
from chordalapp.core.coloring.objective import Incumbent, Objective, whole_weights
from chordalapp.core.coloring.primal_dual import PrimalDualMatrix
from chordalapp.core.coloring.programs import CliqueProgram, maximize_weight
from chordalapp.core.coloring.relaxation import Relaxation, overfull, tighten_by_duals
from chordalapp.core.coloring.result import Coloring
from chordalapp.core.coloring.subproblem import WIDEST, Subproblem
from chordalapp.core.elimination.elimination import Elimination
from chordalapp.core.runtime.kernels import Flags, Ints, Longs, filled, kernel

_ROUNDS = 16
_MOST_STALE_ROUNDS = 4
_NARROWEST = 4
# Lets chance order the vertices that have a reduced weight of 0.
_LEAST_CERTAINTY = 0.1
_MOST_HUGE_STEPS = 30_000_000


@dataclass(frozen=True, eq=False)
class CliquePacking:
    """The ranks in each maximal clique, and the cliques that hold each rank."""

    cliques: Ragged
    cliques_of: Ragged

    @classmethod
    def of(cls, elimination: Elimination) -> Self:
        members = elimination.clique_tree.members
        cliques = Ragged(members.offsets, elimination.ranks[members.values])
        return cls(cliques, cliques.transposed(len(elimination.ranks)))

    def pack(self, order: Ints | Longs, most: int) -> Flags:
        """Take each rank of `order` in turn, unless one of its cliques has `most` already."""
        capacity = np.full(len(self.cliques), most, np.int32)
        return _pack(
            self.cliques_of.offsets, self.cliques_of.values, order.astype(np.int32), capacity
        )


@kernel
def _pack(offsets: Longs, cliques_of: Ints, order: Ints, capacity: Ints) -> Flags:
    taken: Flags = filled(len(offsets) - 1, False, np.bool_)
    for rank in order:
        fits = not taken[rank]
        place = offsets[rank]
        while fits and place < offsets[rank + 1]:
            fits = capacity[cliques_of[place]] > 0
            place += 1
        if fits:
            taken[rank] = True
            for place in range(offsets[rank], offsets[rank + 1]):
                capacity[cliques_of[place]] -= 1
    return taken


class ChordalSearch:
    """Starts from the primal-dual answer, or with `paper_only` ends there."""

    def __init__(self, elimination: Elimination, k: int, *, paper_only: bool) -> None:
        self._elimination, self._asked_k, self._paper_only = elimination, k, paper_only
        self._order, self._earlier = elimination.by_rank, elimination.earlier
        self._k = min(k, len(self._order))
        self._budget = StepBudget.of(elimination.graph)
        self._objective = Objective.of(elimination.graph, self._order)
        self._best = Incumbent(self._objective)
        self._candidates = self._objective.rounded > 0
        self._val = 0
        if not paper_only:
            self._offer(self._candidates)
        if not self._best.proved:
            matrix = PrimalDualMatrix.fill(
                self._earlier, self._objective.exact, self._k, self._budget
            )
            self._val = matrix.val
            self._best.offer(matrix.scan())
            self._best.tighten(min(k, 2) * self._val)

    def improve(self) -> None:
        """Solve for all constrained vertices at once if that is cheap, else for some at a time."""
        if self._best.proved or self._paper_only:
            return
        if (model := interval_model(self._elimination.clique_tree)) is not None:
            self._offer(heaviest_intervals(model[self._order], self._objective.exact, self._k))
            self._best.tighten(self._best.weight)
            return
        whole = self._whole_problem
        if whole.steps <= self._budget.steps:
            self._solve(whole, exactly=not self._budget.compiled)
            return
        by_weight = np.argsort(-self._objective.rounded, kind="stable")
        self._offer(self._filled(by_weight[self._candidates[by_weight]]))
        relaxation = tighten_by_duals(self._best, self._overfull, self._k)
        by_primal = np.lexsort((-relaxation.reduced_weights, -relaxation.primal))
        self._offer(self._packing.pack(by_primal[self._candidates[by_primal]], self._k))
        self._search_neighborhoods(relaxation)
        self._offer(self._filled(by_weight[self._candidates[by_weight]]))

    def prove(self) -> None:
        if self._best.proved:
            return
        if self._objective.huge and self._whole_problem.steps <= _MOST_HUGE_STEPS:
            self._solve(self._whole_problem, exactly=True)
        else:
            program = CliqueProgram(self._earlier, self._overfull, self._candidates, self._k)
            maximize_weight(program, self._best)

    def coloring(self) -> Coloring:
        graph, best = self._elimination.graph, self._best
        by_rank = best.colors
        zeros = np.flatnonzero(whole_weights(graph)[self._order] == 0)
        if len(zeros) and not self._paper_only:
            by_rank = self._colors_of(self._filled(zeros))
        colors = by_rank[self._elimination.ranks]
        weight, bound, val = self._objective.to_decimals(graph, best.weight, best.bound, self._val)
        return Coloring(
            graph, self._asked_k, colors, weight, bound, val if self._paper_only else None
        )

    @cached_property
    def _packing(self) -> CliquePacking:
        return CliquePacking.of(self._elimination)

    @cached_property
    def _overfull(self) -> Ragged:
        return overfull(self._packing.cliques, self._candidates, self._k)

    @cached_property
    def _whole_problem(self) -> Subproblem:
        """Only the vertices of overfull cliques are constrained; the others always fit."""
        constrained = np.zeros_like(self._candidates)
        constrained[self._overfull.values] = True
        return Subproblem.plan(self._earlier, self._k, constrained, self._candidates)

    def _colors_of(self, chosen: Flags) -> Ints:
        uncolored = np.zeros(len(chosen), np.int32)
        return first_fit(self._earlier, np.flatnonzero(chosen), uncolored, self._k)

    def _offer(self, chosen: Flags) -> None:
        self._best.offer(self._colors_of(chosen))

    def _filled(self, more: Longs) -> Flags:
        """The best set so far, and those of `more` that still fit."""
        colored = np.flatnonzero(self._best.colors)
        return self._packing.pack(np.concatenate((colored, more)), self._k)

    def _solve(self, whole: Subproblem, *, exactly: bool) -> None:
        objective = self._objective
        weights, shift = (objective.exact, 0) if exactly else (objective.rounded, objective.shift)
        chosen = whole.best(weights, self._budget)
        self._offer(chosen)
        self._best.tighten(int(weights[chosen].sum()) << shift)

    def _search_neighborhoods(self, relaxation: Relaxation) -> None:
        """Free a few vertices of each clique, above all those whose duals match their weight."""
        constrained = np.flatnonzero(self._whole_problem.free)
        weights = self._objective.rounded[constrained]
        certainty = np.abs(relaxation.reduced_weights[constrained]) / weights + _LEAST_CERTAINTY
        rng = np.random.default_rng(0)
        round_steps = self._budget.steps // _ROUNDS
        width = min(max((round_steps // len(constrained)).bit_length(), _NARROWEST), WIDEST)
        steps_left, stale_rounds = float(self._budget.steps), 0
        while steps_left > 0 and stale_rounds < _MOST_STALE_ROUNDS and not self._best.proved:
            order = constrained[np.argsort(certainty * rng.exponential(size=len(constrained)))]
            free = self._packing.pack(order, width)
            subproblem = Subproblem.plan(self._earlier, self._k, free, self._best.colors > 0)
            before = self._best.weight
            self._offer(subproblem.best(self._objective.rounded, self._budget))
            stale_rounds = 0 if self._best.weight > before else stale_rounds + 1
            steps_left -= subproblem.steps + 2 * len(self._earlier.values)
