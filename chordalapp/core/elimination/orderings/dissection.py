"""Nested dissection: a small separator goes last, and each part that it leaves is cut likewise.

A separator starts as a level of a breadth-first search, in the part itself or in a coarse copy
of it, and vertices are then moved out of it as long as that pays. The smallest parts are
ordered greedily, which sees the separators around them.

George, "Nested dissection of a regular finite element mesh", 1973. Karypis and Kumar, "A fast
and high quality multilevel scheme for partitioning irregular graphs", 1998.
"""

from typing import NamedTuple

import numpy as np

from chordalapp.core.arrays.ragged import Ragged, offsets_of
from chordalapp.core.arrays.tournament import empty_tournament, set_key
from chordalapp.core.elimination.elimination import check_filled_size
from chordalapp.core.elimination.orderings.greedy import DEGREE, FILL_THEN_DEGREE, GreedyGame
from chordalapp.core.graph.graph import Graph
from chordalapp.core.graph.traversal import NO_SOURCES, Traversal, breadth_first
from chordalapp.core.runtime.kernels import (
    Flags,
    Floats,
    Ints,
    Longs,
    filled,
    in_place_kernel,
    kernel,
    kernel_helper,
)
from chordalapp.core.runtime.progress import checkpoint, report

_LARGEST_LEAF, _COARSEST = 100, 60
_STARTS = 3
_SEPARATOR = 2  # the two sides are 0 and 1
# A side with less than this share makes a cut dearer, so that the nesting stays shallow.
_LEAST_SHARE = 0.2
_STEPS_PER_ENTRY, _LEAF_STEPS_PER_ENTRY = 30, 2_000


class _Level(NamedTuple):
    """A graph, with the number of vertices and of edges that each of its own stands for."""

    rows: Ragged
    weights: Ints
    edge_weights: Ints


class _Cut(NamedTuple):
    cost: float
    sides: Ints


def nested_dissection_order(graph: Graph) -> Ints:
    """Takes about O(m log n). Raises `LimitError` for a separator too large to fill."""
    n, entries = graph.vertex_count, len(graph.adjacency.values)
    bisector, largest_leaf = _Bisector(graph), min(_LARGEST_LEAF, n // 8 + 2)
    separators, waiting = [NO_SOURCES], [(np.arange(n, dtype=np.int32), graph.adjacency)]
    placed = 0
    while waiting:
        vertices, rows = waiting.pop()
        search = breadth_first(rows, work=bisector.work)
        bounds = np.flatnonzero(np.append(search.depths[search.order], 0) == 0)
        large = np.diff(bounds) > largest_leaf
        placed += int(np.diff(bounds)[~large].sum())
        numbers = np.empty(len(rows), np.int32)
        for start, end in zip(bounds[:-1][large], bounds[1:][large], strict=True):
            report("Dissecting the graph", placed / n)
            members = search.order[start:end]
            numbers[members] = np.arange(end - start)
            taken = rows.take(members)
            part = Ragged(taken.offsets, numbers[taken.values])
            inside = bisector.sides(part) == _SEPARATOR
            separators.append(vertices[members[inside]])
            check_filled_size(len(separators[-1]) ** 2 // 2)
            placed += len(separators[-1])
            waiting.append((vertices[members[~inside]], _without(part, inside)))
    last = np.concatenate(separators[::-1])
    # Beside large separators, the fill of the smallest parts hardly counts.
    is_negligible = sum(len(separator) ** 2 for separator in separators) > 2 * entries
    game = GreedyGame(graph.adjacency, DEGREE if is_negligible else FILL_THEN_DEGREE, kept=last)
    game.play(most_work=_LEAF_STEPS_PER_ENTRY * entries + n)
    return np.concatenate((game.finished_by_degree(), last))


def _without(rows: Ragged, dropped: Flags) -> Ragged:
    stays = ~dropped
    kept = stays[rows.values] & np.repeat(stays, rows.sizes())
    offsets = offsets_of(kept.astype(np.int32))[rows.offsets[np.append(stays, True)]]
    return Ragged(offsets, (np.cumsum(stays, dtype=np.int32) - 1)[rows.values[kept]])


class _Bisector:
    """Finds separators. `work` is that of the whole dissection, which its many calls share."""

    def __init__(self, graph: Graph) -> None:
        self.work = _STEPS_PER_ENTRY * len(graph.adjacency.values)
        self._random = np.random.default_rng(0)
        # Most of the fill is in the top separators, so only those are worth a second method.
        self._large = graph.vertex_count // 20

    def sides(self, rows: Ragged) -> Ints:
        """For a connected graph whose last vertex is far from its first."""
        level = _Level(rows, np.ones(len(rows), np.int32), np.ones(len(rows.values), np.int32))
        is_large = len(rows) >= self._large
        cuts = [self._from_levels(level, len(rows) - 1, _STARTS - (not is_large))]
        if is_large:
            cuts.append(self._from_coarse_copy(level))
        cost, sides = min(cuts, key=lambda cut: cut.cost)
        return sides if cost < np.inf else np.full(len(rows), _SEPARATOR, np.int32)

    def _from_coarse_copy(self, level: _Level) -> _Cut:
        finer: list[tuple[_Level, Ints]] = []
        while len(level.rows) > _COARSEST:
            checkpoint()
            visits = self._random.permutation(len(level.rows)).astype(np.int32)
            groups, offsets, neighbors, *weights = _coarsen.for_work(self.work)(
                level.rows.offsets, level.rows.values, level.weights, level.edge_weights, visits
            )
            if len(offsets) > 0.9 * len(groups):
                break
            finer.append((level, groups))
            level = _Level(Ragged(offsets, neighbors), *weights)
        cut = self._from_levels(level, int(self._random.integers(len(level.rows))), _STARTS)
        for level, groups in reversed(finer):
            cut = self._refined(level, cut.sides[groups])
        return cut

    def _from_levels(self, level: _Level, start: int, starts: int) -> _Cut:
        """The best level of searches from `start`, and from vertices far from all starts before."""
        cuts, nearest = [], None
        for _ in range(starts):
            search = breadth_first(level.rows, np.array([start], np.int32), self.work)
            cuts.append(self._refined(level, _best_level(search, level.weights)))
            nearest = search.depths if nearest is None else np.minimum(nearest, search.depths)
            start = int(nearest.argmax())
        return min(cuts, key=lambda cut: cut.cost)

    def _refined(self, level: _Level, sides: Ints) -> _Cut:
        checkpoint()
        rows, (keys, winners) = level.rows, empty_tournament(len(sides))
        room = np.zeros(3, np.int64), np.empty(2 * len(sides), np.int32), np.empty_like(sides)
        refine = _refine.for_work(self.work)
        return _Cut(
            refine(rows.offsets, rows.values, level.weights, sides, keys, winners, *room), sides
        )


def _best_level(search: Traversal, weights: Ints) -> Ints:
    sizes = np.bincount(search.depths, weights)
    before = np.cumsum(sizes) - sizes
    smaller = np.minimum(before, sizes.sum() - before - sizes)
    depth = int(np.argmax(smaller * smaller / sizes))
    return np.where(search.depths == depth, _SEPARATOR, search.depths > depth).astype(np.int32)


@kernel_helper
def _cost(totals: Longs) -> float:
    """The weight of the separator for each pair of vertices that it separates."""
    smaller, larger = min(totals[0], totals[1]), max(totals[0], totals[1])
    if smaller == 0:
        return np.inf
    lopsided = max(1.0, _LEAST_SHARE * (smaller + larger) / smaller)
    return float(totals[_SEPARATOR] * lopsided * lopsided / smaller / larger)


@in_place_kernel
def _refine(
    offsets: Longs, neighbors: Ints, weights: Ints, sides: Ints, keys: Floats, winners: Ints,
    totals: Longs, moves: Ints, entering: Ints,
) -> float:  # fmt: skip
    """In passes that alternate between the sides, separator vertices move to one side and pull
    their neighbors of the other in. A pass goes on through losses, and is undone to its best.

    Fiduccia and Mattheyses, "A linear-time heuristic for improving network partitions", 1982.
    """
    n = len(sides)
    for vertex in range(n):
        totals[sides[vertex]] += weights[vertex]
    best, target, failures = _cost(totals), int(totals[1] < totals[0]), 0
    while failures < 2:
        other, count, kept, entered = 1 - target, 0, 0, 0
        for vertex in range(n):
            if sides[vertex] == _SEPARATOR:
                entering[entered] = vertex
                entered += 1
            if keys[vertex] < np.inf:
                set_key(keys, winners, vertex, np.inf)
        patience = min(6 * entered, 600)
        while True:
            for vertex in entering[:entered]:
                # A vertex's key is what its move would add; the latest to enter wins a tie.
                growth = -weights[vertex] - count / (2 * n + 1)
                for place in range(offsets[vertex], offsets[vertex + 1]):
                    if sides[neighbors[place]] == other:
                        growth += weights[neighbors[place]]
                set_key(keys, winners, vertex, growth)
            vertex, entered = winners[1], 0
            if keys[vertex] == np.inf or count - kept > patience or totals[other] == 0:
                break
            set_key(keys, winners, vertex, np.inf)
            sides[vertex], moves[count] = target, vertex
            totals[target] += weights[vertex]
            totals[_SEPARATOR] -= weights[vertex]
            count += 1
            for pulled in neighbors[offsets[vertex] : offsets[vertex + 1]]:
                if sides[pulled] == other:
                    sides[pulled], moves[count], entering[entered] = _SEPARATOR, pulled, pulled
                    totals[other] -= weights[pulled]
                    totals[_SEPARATOR] += weights[pulled]
                    count, entered = count + 1, entered + 1
                    for place in range(offsets[pulled], offsets[pulled + 1]):
                        near = neighbors[place]
                        if keys[near] < np.inf:
                            set_key(keys, winners, near, keys[near] - weights[pulled])
            if _cost(totals) < best:
                best, kept = _cost(totals), count
        for move in range(count - 1, kept - 1, -1):
            vertex = moves[move]
            totals[sides[vertex]] -= weights[vertex]
            sides[vertex] = _SEPARATOR if sides[vertex] == target else other
            totals[sides[vertex]] += weights[vertex]
        target, failures = other, 0 if kept else failures + 1
    return best


@kernel
def _coarsen(
    offsets: Longs, neighbors: Ints, weights: Ints, edge_weights: Ints, visits: Ints
) -> tuple[Ints, Longs, Ints, Ints, Ints]:
    """Merge vertices in pairs along heavy edges. Returns each one's pair, and the pairs' level."""
    n = len(weights)
    mates, groups = filled(n, -1, np.int32), filled(n, 0, np.int32)
    for vertex in visits:
        if mates[vertex] < 0:
            mate, heaviest = vertex, 0.0
            for place in range(offsets[vertex], offsets[vertex + 1]):
                other = neighbors[place]
                if mates[other] < 0 and edge_weights[place] / weights[other] > heaviest:
                    mate, heaviest = other, edge_weights[place] / weights[other]
            mates[vertex], mates[mate] = mate, vertex
    count = 0
    for vertex in range(n):
        if vertex <= mates[vertex]:
            groups[vertex] = groups[mates[vertex]] = count
            count += 1
    ends, sums = filled(count + 1, 0, np.int64), filled(count, 0, np.int32)
    merged, edge_sums = filled(len(neighbors), 0, np.int32), filled(len(neighbors), 0, np.int32)
    written_at, end = filled(count, -1, np.int64), 0
    for vertex in range(n):
        if vertex > mates[vertex]:
            continue
        group = groups[vertex]
        for member in range(vertex, mates[vertex] + 1, max(mates[vertex] - vertex, 1)):
            sums[group] += weights[member]
            for place in range(offsets[member], offsets[member + 1]):
                other = groups[neighbors[place]]
                if other != group:
                    if written_at[other] < ends[group]:
                        merged[end], written_at[other] = other, end
                        end += 1
                    edge_sums[written_at[other]] += edge_weights[place]
        ends[group + 1] = end
    return groups, ends, merged[:end], sums, edge_sums[:end]
