"""The best exchange among some vertices of a chordal graph, by dynamic programming.

A set is K-colorable exactly if none of its vertices has K earlier neighbors in it. Some vertices
are *free* and the others stay as they are. Free vertices are eliminated from the last rank to
the first: each hands its parent a table, with the best weight below it for every subset of its
*scope*, its free earlier neighbors. With all vertices free, the result is the optimum.
"""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from chordalapp.core.arrays.ragged import Ragged, offsets_of
from chordalapp.core.coloring.budget import StepBudget
from chordalapp.core.runtime.kernels import Flags, Ints, Longs, filled, kernel

WIDEST = 16


@dataclass(frozen=True, eq=False)
class Subproblem:
    """`capacity[r]` is how many free vertices fit among rank r and its scope. `parents[r]` is the
    last of the scope, and -1 if r is a root or constrains nothing."""

    free: Flags
    kept: Flags
    scopes: Ragged
    capacity: Ints
    parents: Ints

    @classmethod
    def plan(cls, earlier: Ragged, k: int, free: Flags, chosen: Flags) -> Self:
        """Prepare to choose anew among `free`, around the rest of a K-colorable set."""
        kept = chosen & ~free
        offsets, members, capacity, parents = _scopes(
            earlier.offsets, earlier.values, k, free, kept
        )
        return cls(free, kept, Ragged(offsets, members), capacity, parents)

    @property
    def width(self) -> int:
        """The most free vertices in one clique."""
        return int(self.scopes.sizes()[self.free].max(initial=-1)) + 1

    @property
    def steps(self) -> float:
        """The number of table entries that `best` visits; infinite if a table is too wide."""
        if self.width > WIDEST:
            return np.inf
        entries = 1 << self.scopes.sizes()
        return int(entries[self.free].sum() + 2 * entries[self.parents[self.parents >= 0]].sum())

    def best(self, weights: NDArray[Any], budget: StepBudget) -> Flags:
        """The heaviest K-colorable set that differs only in free vertices, in O(n 2^width)."""
        huge = weights.dtype == object
        budget = budget.plain() if huge else budget
        order = budget.run(_postorder)(self.parents, self.free)
        entries = 1 << self.width
        depth = len(order).bit_length() + 2
        numbers = (weights, np.zeros(depth * entries, weights.dtype))
        values, tables = (array.tolist() if huge else array for array in numbers)
        owners = np.full(depth, -1, np.int32)
        bit_of = np.zeros(len(weights), np.int32)
        starts = offsets_of(self.free * ((1 << self.scopes.sizes()) + 7 >> 3))
        taken = np.zeros(starts[-1], np.uint8)
        sizes = np.bitwise_count(np.arange(entries))
        offsets, members = self.scopes.offsets, self.scopes.values
        forbidden, top = -int(weights.sum()) - 1, 0
        for start, stop in budget.slices("Choosing vertices", len(order), int(self.steps)):
            top = budget.run(_eliminate)(
                order[start:stop], offsets, members, self.parents, self.free, self.capacity,
                values, forbidden, sizes, bit_of, tables, owners, top, starts, taken,
            )  # fmt: skip
        chosen = self.kept.copy()
        _read_choices(offsets, members, self.free, starts, taken, chosen)
        return chosen


@kernel
def _scopes(
    offsets: Longs, earlier: Ints, k: int, free: Flags, kept: Flags
) -> tuple[Longs, Ints, Ints, Ints]:
    n = len(free)
    scope_offsets = filled(n + 1, 0, np.int64)
    members = filled(len(earlier), 0, np.int32)
    capacity = filled(n, k, np.int32)
    parents = filled(n, -1, np.int32)
    written = 0
    for rank in range(n):
        if free[rank] or kept[rank]:
            for place in range(offsets[rank], offsets[rank + 1]):
                other = earlier[place]
                if free[other]:
                    members[written] = other
                    written += 1
                    parents[rank] = max(parents[rank], other)
                elif kept[other]:
                    capacity[rank] -= 1
        if kept[rank]:
            capacity[rank] -= 1
            if written - scope_offsets[rank] <= capacity[rank]:
                written = scope_offsets[rank]
                parents[rank] = -1
        scope_offsets[rank + 1] = written
    return scope_offsets, members[:written], capacity, parents


@kernel
def _postorder(parents: Ints, free: Flags) -> Ints:
    """Children before parents and the largest child first, so that only log n tables are open."""
    n = len(parents)
    size = filled(n, 1, np.int32)
    largest = filled(n, -1, np.int32)
    for rank in range(n - 1, -1, -1):
        parent = parents[rank]
        if parent >= 0:
            size[parent] += size[rank]
            if largest[parent] < 0 or size[rank] > size[largest[parent]]:
                largest[parent] = rank
    order: Ints = filled(n, 0, np.int32)
    first = filled(n, 0, np.int32)
    unused = filled(n, 0, np.int32)
    count = 0
    for rank in range(n):
        parent = parents[rank]
        if parent < 0:
            if not free[rank]:
                continue
            first[rank] = count
            count += size[rank]
        elif largest[parent] == rank:
            first[rank] = first[parent]
        else:
            first[rank] = unused[parent]
            unused[parent] += size[rank]
        unused[rank] = first[rank] + (size[largest[rank]] if largest[rank] >= 0 else 0)
        order[first[rank] + size[rank] - 1] = rank
    return order[:count]


@kernel
def _eliminate(
    order: Ints, offsets: Longs, members: Ints, parents: Ints, free: Flags, capacity: Ints,
    weights: Any, forbidden: int, sizes: Any, bit_of: Ints, tables: Any, owners: Ints, top: int,
    starts: Longs, taken: Any,
) -> int:  # fmt: skip
    """Eliminate the ranks of `order`, and note in `taken` the subsets beside which each is chosen.

    A table has a bit for each vertex of the scope, and above those one for its owner. `tables`
    is a stack of them up to `top`, whose place 0 holds what the current rank hands up.
    """
    entries = len(sizes)
    projected = filled(entries, 0, np.int32)
    for rank in order:
        half = 1 << offsets[rank + 1] - offsets[rank]
        if free[rank]:
            has_table = owners[top] == rank
            for subset in range(half):
                without = tables[top * entries + subset] if has_table else 0
                within = weights[rank] + (tables[top * entries + half + subset] if has_table else 0)
                if sizes[subset] < capacity[rank] and within >= without:
                    taken[starts[rank] + (subset >> 3)] |= 1 << (subset & 7)
                    without = within
                tables[subset] = without
            top -= has_table
        else:
            for subset in range(half):
                tables[subset] = 0 if sizes[subset] <= capacity[rank] else forbidden
        parent = parents[rank]
        if parent < 0:
            continue
        for place in range(offsets[rank], offsets[rank + 1]):
            bit_of[members[place]] = 1 << place - offsets[rank]
        length = 1
        for place in range(offsets[parent], offsets[parent + 1] + 1):
            bit = bit_of[members[place] if place < offsets[parent + 1] else parent]
            for subset in range(length):
                projected[length + subset] = projected[subset] | bit
            length *= 2
        for place in range(offsets[rank], offsets[rank + 1]):
            bit_of[members[place]] = 0
        is_first = owners[top] != parent
        top += is_first
        owners[top] = parent
        for subset in range(length):
            so_far = 0 if is_first else tables[top * entries + subset]
            tables[top * entries + subset] = max(so_far + tables[projected[subset]], forbidden)
    return top


@kernel
def _read_choices(
    offsets: Longs, members: Ints, free: Flags, starts: Longs, taken: Any, chosen: Flags
) -> None:
    for rank in range(len(free)):
        if free[rank]:
            subset = 0
            for place in range(offsets[rank], offsets[rank + 1]):
                if chosen[members[place]]:
                    subset |= 1 << place - offsets[rank]
            chosen[rank] = taken[starts[rank] + (subset >> 3)] >> (subset & 7) & 1 == 1
