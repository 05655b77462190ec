"""The quick completion: reduce safely, cut into atoms, and give each the best of a portfolio."""

import threading
from collections import deque
from collections.abc import Iterable, Iterator
from contextvars import Context
from dataclasses import dataclass, field

import numpy as np

from chordalapp.core.elimination.completion.annealing import Annealer, Cooling, narrow
from chordalapp.core.elimination.completion.atoms import Atoms
from chordalapp.core.elimination.completion.exact import best_order
from chordalapp.core.elimination.completion.goals import FILL, TABLES, WIDTH, table_bits
from chordalapp.core.elimination.completion.minimal import made_minimal
from chordalapp.core.elimination.completion.peeling import Peeled
from chordalapp.core.elimination.completion.portfolio import MANY_EDGES, opening, portfolio
from chordalapp.core.elimination.elimination import Elimination
from chordalapp.core.elimination.orderings.greedy import REDUCTION, GreedyGame
from chordalapp.core.elimination.orderings.sweep import sweeps
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.errors import LimitError
from chordalapp.core.runtime.kernels import Floats, Ints, Longs, all_compiled

# No table over a wider clique can be filled, so past this a gain in width must be worth its fill.
_USEFUL_WIDTH = 200
_WORK_TO_REDUCE = 100_000_000
_SMALL_ATOM, _SETS_TO_SEARCH = 10, 1 << 12
_FILL_TO_ANNEAL, _MOST_ANNEALED, _SWEEPS = 600, 1_200, 150
_NEAR_ZERO = 1e-9


@dataclass
class Trace:
    """What was done, for the story: the number of vertices that the reductions took, the number
    of atoms left, and each order tried on them with its width and fill."""

    reduced: int = 0
    atoms: int = 0
    tried: list[tuple[str, int, int]] = field(default_factory=list)


class Completer:
    """The best elimination of a peeled graph's core so far, and what is proved about it.

    `best` always has a minimal fill. `states` are those of the core's vertices.
    """

    def __init__(self, peeled: Peeled, goal: str, states: Longs) -> None:
        self.peeled, self.goal, self.states = peeled, goal, states
        self.trace, self.lower_bound, self.solved = Trace(), 0, False
        self._bits = np.log2(states)
        # Held while `best` and `solved` change together.
        self.lock = threading.Lock()

    @property
    def width(self) -> int:
        return max(self.best.width, self.peeled.fringe_width)

    @property
    def optimal(self) -> bool:
        if self.goal == WIDTH:
            return self.width == self.lower_bound
        # A vertex of one state is free, and then more fill can make the tables smaller.
        return self.solved and (self.goal == FILL or bool(self._bits.all()))

    def start(self) -> None:
        """Find the first answer, always the same one."""
        with all_compiled(self.peeled.core.edge_count >= MANY_EDGES):
            self._start()

    def _start(self) -> None:
        core = self.peeled.core
        self.lower_bound = self.peeled.lower_bound
        game = GreedyGame(core.adjacency, REDUCTION)
        game.play(self.lower_bound if self.goal == WIDTH else 0, _WORK_TO_REDUCE)
        self.lower_bound = max(self.lower_bound, game.width)
        left, rows = game.rest()
        self.trace.reduced = self.peeled.whole.vertex_count - len(left)
        if len(left):
            left = left[self._order_of(Graph.from_adjacency(range(len(left)), rows), left)]
        best = Elimination.of(core, np.concatenate((game.order, left)))
        if self.goal == WIDTH and len(game.order) and best.width > self.lower_bound:
            # The reductions blunt the corners that a sweep starts from.
            swept = (Elimination.of(core, order) for order in sweeps(core))
            best = self._best_of([best, *swept], self._bits, np.zeros(1, np.int64))
        self.best = made_minimal(best)
        if self.goal == WIDTH and not self.optimal and self.best.fill_count >= _FILL_TO_ANNEAL:
            self._anneal()
        if not self.optimal and self.best.fill_count < _SETS_TO_SEARCH:
            self.solve_atoms(_SMALL_ATOM, _SETS_TO_SEARCH)
        if self.goal != WIDTH and not self.optimal and core.vertex_count <= _MOST_ANNEALED:
            # No goal may do worse by its own measure than the default does by chance.
            narrowest = Completer(self.peeled, WIDTH, np.full(core.vertex_count, 2))
            narrowest.start()
            self.consider(narrowest.best)

    def consider(self, other: Elimination) -> None:
        """Take another elimination of the core, if it is better."""
        if not self.optimal:
            tries = self.best, made_minimal(other)
            self.best = self._best_of(tries, self._bits, np.zeros(1, np.int64))

    def _anneal(self) -> None:
        """A fixed number of seeded moves, so that the answer never varies."""
        core = self.peeled.core
        if core.vertex_count <= _MOST_ANNEALED:
            annealer = Annealer(self.best, seed=0)
            deque(narrow(annealer, self.best.width * 7 // 8, _SWEEPS, Cooling()), maxlen=0)
            tried = made_minimal(Elimination.of(core, annealer.order()))
            self.trace.tried.append(("annealing", tried.width, tried.fill_count))
            self.best = min(self.best, tried, key=lambda each: (each.width, each.fill_count))

    def solve_atoms(self, most_vertices: int, most_sets: float = np.inf) -> None:
        """Search all orders of each small atom, the smallest first. Keeps what it has on Cancel."""
        atoms = Atoms.of(self.best)
        offsets, sizes = atoms.members.offsets, atoms.members.sizes()
        given = Elimination.of(atoms.union, atoms.order)
        by_rank = given.by_rank.copy()
        if self.goal == WIDTH:
            is_open = np.maximum.reduceat(given.sizes, offsets[:-1]) > self.lower_bound
        else:  # no chordal graph without a cut vertex has under 2n - 3 edges
            is_open = np.add.reduceat(given.sizes, offsets[:-1]) > 2 * sizes - 3
            is_open |= np.ptp(self.states) > 0
        small = np.flatnonzero(is_open & (sizes <= most_vertices))
        small = small[np.argsort(sizes[small], kind="stable")]
        try:
            for atom in small[np.cumsum(2.0 ** sizes[small]) <= most_sets].tolist():
                places = np.arange(offsets[atom], offsets[atom + 1])
                graph = atoms.union.induced(places)
                found = best_order(graph, self.goal, self.states[atoms.members[atom]])
                if found is not None:
                    by_rank[places], is_open[atom] = places[found][::-1], False
                    if self.goal == WIDTH:
                        self.lower_bound = max(self.lower_bound, Elimination.of(graph, found).width)
        finally:
            with self.lock:
                if (by_rank != given.by_rank).any():
                    # In a fresh context, which nothing has cancelled.
                    Context().run(self._take_exact, atoms, given, by_rank[::-1])
                self.solved = not is_open.any()

    def _take_exact(self, atoms: Atoms, given: Elimination, order: Ints) -> None:
        if self.goal != TABLES:  # whose logarithms are too coarse to overrule an exact search
            tries, bits = [given, Elimination.of(atoms.union, order)], np.ones(len(order))
            order = self._best_of(tries, bits, atoms.members.offsets[:-1]).by_rank[::-1]
        self.best = made_minimal(Elimination.of(self.peeled.core, atoms.joined(order)))

    def _order_of(self, graph: Graph, vertices: Ints) -> Ints:
        """An order of the reduced graph, whose `vertices` are those of the core."""
        game, bits = opening(graph), self._bits[vertices]
        atoms, starts = None, np.zeros(1, np.int64)
        if game.finished:
            atoms = Atoms.of(Elimination.of(graph, game.order))
            if not len(atoms.members):
                return game.order
            if len(atoms.members) > 1 or atoms.union.vertex_count < graph.vertex_count:
                graph, starts = atoms.union, atoms.members.offsets[:-1]
                game, bits = opening(graph), bits[atoms.members.values]
            else:
                atoms = None
        self.trace.atoms = len(starts)
        tries = portfolio(graph, game, bits if self.goal == TABLES else None)
        order = self._best_of(self._noted(tries), bits, starts).by_rank[::-1]
        return order if atoms is None else atoms.joined(order)

    def _noted(self, tries: Iterable[tuple[str, Elimination]]) -> Iterator[Elimination]:
        for name, tried in tries:
            self.trace.tried.append((name, tried.width, tried.fill_count))
            yield tried
            if self.goal == WIDTH and name == "minimum fill" and tried.width <= self.lower_bound:
                return

    def _best_of(self, tries: Iterable[Elimination], bits: Floats, starts: Longs) -> Elimination:
        """For each atom of a graph, from `starts` on, its order in the try that suits it best."""
        least, ranks = np.full((2, len(starts)), np.inf), np.zeros(len(bits), np.int32)
        best, refusal = None, None
        for tried in tries:
            try:
                tried.check_size()
            except LimitError as error:
                refusal = error
                continue
            costs = self._costs(tried, bits, starts)
            gain = least - costs
            better = (gain[0] > _NEAR_ZERO) | ((gain[0] >= -_NEAR_ZERO) & (gain[1] > 0))
            least = np.where(better, costs, least)
            if better.any():
                sizes = np.diff(starts, append=len(bits))
                ranks, best = np.where(np.repeat(better, sizes), tried.ranks, ranks), tried
        if best is None:
            raise refusal or AssertionError
        return best if len(starts) == 1 else Elimination.of(best.original, np.argsort(-ranks))

    def _costs(self, tried: Elimination, bits: Floats, starts: Longs) -> Floats:
        """Of each atom: what the goal minimizes, and what breaks a tie."""
        sizes = tried.sizes[tried.ranks].astype(np.float64)
        widths, edges = np.maximum.reduceat(sizes, starts), np.add.reduceat(sizes, starts)
        if self.goal == FILL:
            return np.array([edges, widths])
        if self.goal == TABLES:
            return np.array([np.logaddexp2.reduceat(table_bits(tried, bits), starts), edges])
        too_wide = widths > _USEFUL_WIDTH
        return np.array([np.where(too_wide, widths * edges, widths), edges])
