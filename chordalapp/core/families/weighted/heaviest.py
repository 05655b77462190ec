"""An independent set of the greatest weight."""

from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal
from itertools import chain

import numpy as np

from chordalapp.core.elimination.completion import complete
from chordalapp.core.elimination.completion.portfolio import MANY_EDGES, opening
from chordalapp.core.elimination.elimination import Elimination
from chordalapp.core.elimination.recognition import chordality
from chordalapp.core.families.sets.blocking import blocking_of
from chordalapp.core.families.sets.chordal_tables import chordal_tables
from chordalapp.core.families.sets.circuit import ONE, PRODUCT, Circuit
from chordalapp.core.families.sets.plan import plan_of
from chordalapp.core.families.weighted.reducing import Reduced
from chordalapp.core.families.weighted.result import WeightedSet
from chordalapp.core.graph.graph import Graph, GraphLike, as_graph
from chordalapp.core.runtime.errors import CancelledError, LimitError
from chordalapp.core.runtime.kernels import Flags, Ints, Longs, all_compiled, filled, kernel
from chordalapp.core.runtime.limits import memory_budget
from chordalapp.core.runtime.progress import Deadline, Progress, checkpoint, observed

_MOST_BRANCHED, _WORD_BITS = 300, 61
# Branches before the tables are considered, and before the integer program.
_FIRST_BRANCHES, _MORE_BRANCHES = 50_000, 600_000
# Table entries: too few to look for a better order, and the most that beat an integer program.
_FEW_ENTRIES, _MOST_ENTRIES = 1e6, 3e7
_QUICK_WIDTH, _HOPELESS_WIDTH = 28, 100
_SHORT_TRY_SECONDS = 4.0


def max_weight_independent_set(
    graph: GraphLike, time_limit: float | None = None, *, progress: Progress | None = None
) -> WeightedSet:
    """A set of pairwise non-adjacent vertices with the greatest total weight.

    It holds no vertex of weight 0 or less. The recurrence of `independent_sets` finds it in the
    max-plus algebra, on a chordal graph in O(n + m log ω). On other graphs the problem is NP-hard.
    They are reduced, and each component goes to branch and bound, to tables or, last, to CP-SAT.
    After `time_limit` seconds or a cancelled `progress`, the answer is the best set found.

    >>> best = max_weight_independent_set(Graph(["ab", "bc"], weights={"a": 0.1, "c": 0.2}))
    >>> best.vertices, best.weight, best.optimal
    (['b'], Decimal('1'), True)
    """
    graph, deadline = as_graph(graph), Deadline(time_limit)
    with observed(progress):
        if verdict := chordality(graph):
            circuit = chordal_tables(plan_of(verdict.elimination)).circuit
            return WeightedSet.of(graph, _heaviest_of(circuit, graph.scaled_weights.units))
        reduced, parts = Reduced(graph), []
        try:
            with suppress(CancelledError), deadline.watching():
                reduced.reduce()
                parts = [
                    _Part(reduced, members) for members in sorted(reduced.components(), key=len)
                ]
                for part in parts:
                    part.solve()
        except LimitError:
            if time_limit is None:  # else the best answer within limits is what was asked for
                raise
    parts = parts or [_Part(reduced, members) for members in reduced.components()]
    for part in parts:
        part.settle()
    chosen = reduced.lifted(chain.from_iterable(part.chosen for part in parts))
    return WeightedSet.of(graph, chosen, reduced.gained + sum(part.bound for part in parts))


class _Part:
    """A component of the reduced graph, with its best set and its bound so far."""

    def __init__(self, reduced: Reduced, members: list[int]) -> None:
        self._reduced, self._members = reduced, sorted(members)
        self._weights = [reduced.weights[vertex] for vertex in self._members]
        self.chosen: list[int] = []
        self._weight, self.bound = 0, sum(self._weights)

    def solve(self) -> None:
        from chordalapp.core.families.weighted.branching import BranchAndBound

        graph, search = self._graph(), None
        fits = self.bound.bit_length() <= _WORD_BITS
        weights = np.array(self._weights, np.int64) if fits else self._weights
        if isinstance(weights, np.ndarray) and graph.vertex_count <= _MOST_BRANCHED:
            search = BranchAndBound(graph, weights)

        def branch(count: int) -> bool:
            if search is None:
                return False
            try:
                ended = search.run(count)
            finally:
                self._offer(search.chosen.tolist())
            return ended

        if (
            branch(_FIRST_BRANCHES)
            or self._by_tables(graph, weights, quickly=True)
            or (branch(_MORE_BRANCHES) if search else self._by_cliques_alone(graph))
            or self._by_tables(graph, weights, quickly=False)
        ):
            self.bound = self._weight
        else:
            self._by_integer_program(graph)

    def settle(self) -> None:
        """Do what is quick, if the search did not end."""
        if self._weight < self.bound:
            chosen, bound = self._reduced.greedy(self._members)
            if (weight := sum(self._reduced.weights[v] for v in chosen)) > self._weight:
                self.chosen, self._weight = chosen, weight
            self.bound = min(self.bound, bound)

    def _graph(self) -> Graph:
        rows = [self._reduced.neighbors[vertex] for vertex in self._members]
        sources = np.repeat(np.arange(len(rows)), list(map(len, rows)))
        targets = np.searchsorted(self._members, np.fromiter(chain.from_iterable(rows), np.int64))
        return Graph.from_arrays(range(len(rows)), sources, targets)

    def _offer(self, places: list[int]) -> None:
        if (weight := sum(self._weights[place] for place in places)) > self._weight:
            self.chosen, self._weight = [self._members[place] for place in places], weight

    def _by_tables(self, graph: Graph, weights: Longs | list[int], quickly: bool) -> bool:
        from chordalapp.core.families.sets.decomposition import table_cost
        from chordalapp.core.families.sets.patterns import Patterns

        checkpoint()
        with suppress(LimitError), all_compiled(graph.edge_count >= MANY_EDGES):
            elimination = Elimination.of(graph, opening(graph).finished_by_degree())
            if not quickly and elimination.width <= _HOPELESS_WIDTH:
                elimination = complete(chordality(graph)).elimination
            most = _FEW_ENTRIES + 100 * graph.vertex_count if quickly else _MOST_ENTRIES
            # The largest clique alone may tell, before anything is filled.
            hopeful = elimination.width <= (_QUICK_WIDTH if quickly else _HOPELESS_WIDTH)
            if hopeful and table_cost(elimination) <= most:
                tables = Patterns(blocking_of(graph, plan_of(elimination)))
                self._offer(_heaviest_of(tables.circuit(tables.root, memory_budget()), weights))
                return True
        return False

    def _by_cliques_alone(self, graph: Graph) -> bool:
        """A short try of CP-SAT, which is over at once where the cliques give a tight bound."""
        from chordalapp.core.coloring.budget import StepBudget
        from chordalapp.core.coloring.cliques import covering_cliques
        from chordalapp.core.coloring.objective import Incumbent, Objective
        from chordalapp.core.coloring.programs import AssignmentProgram, maximize_weight

        if self.bound.bit_length() >= _WORD_BITS:
            return False
        best = Incumbent(Objective(np.array(self._weights, np.int64), 1))
        with suppress(CancelledError, LimitError), Deadline(_SHORT_TRY_SECONDS).watching():
            cliques = covering_cliques(graph.adjacency, StepBudget.of(graph))
            maximize_weight(AssignmentProgram(graph.adjacency, cliques, 1), best)
        self._offer(np.flatnonzero(best.colors).tolist())
        self.bound = best.bound
        return best.proved

    def _by_integer_program(self, graph: Graph) -> None:
        from chordalapp.core.coloring.solver import color

        found = color(graph.replaced(weight_list=list(map(Decimal, self._weights))), 1, "exact")
        self._offer(np.flatnonzero(found.color_array).tolist())
        self.bound = min(self.bound, int(found.upper_bound))


def _heaviest_of(circuit: Circuit, weights: Longs | list[int]) -> list[int]:
    nodes, best = (circuit.vertices, circuit.first, circuit.second), circuit.heaviest(weights)
    chosen: list[int] = np.flatnonzero(_trace(*nodes, best, circuit.root, len(weights))).tolist()
    return chosen


@kernel
def _trace(
    vertices: Ints, first: Ints, second: Ints, best: Longs | Sequence[int], root: int, n: int
) -> Flags:
    """Go down from the root, and take a vertex only where leaving it out would lose weight."""
    chosen: Flags = filled(n, False, np.bool_)
    reached = filled(len(vertices), False, np.bool_)
    reached[root] = True
    for node in range(root, ONE, -1):
        if not reached[node]:
            continue
        if vertices[node] == PRODUCT:
            reached[first[node]] = reached[second[node]] = True
        elif best[node] == best[first[node]]:
            reached[first[node]] = True
        else:
            chosen[vertices[node]] = reached[second[node]] = True
    return chosen
