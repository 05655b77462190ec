"""The primal-dual 2-approximation of the heaviest K-colorable subgraph of a chordal graph."""

from dataclasses import dataclass
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from chordalapp.core.arrays.ragged import Ragged
from chordalapp.core.coloring.budget import StepBudget
from chordalapp.core.runtime.kernels import Ints, Longs, filled, kernel
from chordalapp.core.runtime.limits import check_memory

_BYTES_PER_CELL = 12


class ColorColumn(NamedTuple):
    """The positive cells of one color, from top to bottom."""

    ranks: Ints
    values: NDArray[Any]


@dataclass(frozen=True, eq=False)
class PrimalDualMatrix:
    """The positive cells of the matrix, whose rows are the ranks of a search, descending.

    That is a perfect elimination ordering. A cell is its vertex's weight, less the cells to its
    left and those of its neighbors above, or else 0. Filling and scanning take O(K(n + m)), and
    less once rows have used up their weight: `columns` ends where all the rest would be 0.

    >>> path = Ragged.from_lists([[], [0], [1]])
    >>> matrix = PrimalDualMatrix.fill(path, np.array([2, 3, 2]), 1, StepBudget(0, compiled=False))
    >>> matrix.columns[0].values.tolist(), matrix.val, matrix.scan().tolist()
    ([2, 1, 1], 4, [1, 0, 1])

    Chakaravarthy and Roy, "Approximating maximum weight K-colorable subgraphs in chordal
    graphs", 2009.
    """

    earlier: Ragged
    columns: list[ColorColumn]
    budget: StepBudget

    @classmethod
    def fill(cls, earlier: Ragged, weights: NDArray[Any], k: int, budget: StepBudget) -> Self:
        """The first phase, for whole weights by rank: machine words or Python integers."""
        huge = weights.dtype == object
        filling = budget.plain() if huge else budget
        states = (weights.copy(), np.zeros_like(weights), np.zeros_like(weights))
        left, above, cells = (state.tolist() if huge else state for state in states)
        live = np.flatnonzero(weights > 0)[::-1].astype(np.int32)
        row_steps = 1 + len(earlier.values) // max(1, len(earlier))
        columns: list[ColorColumn] = []
        stored = 0
        while len(live) and len(columns) < k:
            parts = [
                filling.run(_fill)(earlier.offsets, earlier.values, live[a:b], left, above, cells)
                for a, b in filling.slices("Filling the matrix", len(live), len(live) * row_steps)
            ]
            ranks = np.concatenate(parts)
            values = np.array([cells[r] for r in ranks.tolist()], object) if huge else cells[ranks]
            columns.append(ColorColumn(ranks, values))
            stored += len(ranks)
            check_memory(stored * _BYTES_PER_CELL, "the primal-dual matrix")
            live = live[live >= 0]
        return cls(earlier, columns, budget)

    @property
    def val(self) -> int:
        """The sum of all cells: the scan gains at least this, and nothing more than twice it."""
        return sum(int(column.values.sum()) for column in self.columns)

    def scan(self) -> Ints:
        """The second phase: the color of each rank, or 0.

        From the last cell to the first, a positive cell is taken if its vertex has no color yet
        and no neighbor has the cell's.
        """
        colors = np.zeros(len(self.earlier), np.int32)
        offsets, earlier = self.earlier.offsets, self.earlier.values
        for color in range(len(self.columns), 0, -1):
            self.budget.run(_scan)(offsets, earlier, self.columns[color - 1].ranks, color, colors)
        return colors


@kernel
def _fill(offsets: Longs, earlier: Ints, live: Ints, left: Any, above: Any, cells: Any) -> Ints:
    """Fill the `live` rows of a column, and give those that are positive.

    `left` is what remains of each weight; a row with none left becomes -1 in `live`.
    """
    positive: Ints = filled(len(live), 0, np.int32)
    count = 0
    for row in range(len(live)):
        rank = live[row]
        cell = left[rank] - above[rank]
        above[rank] = 0
        if cell > 0:
            cells[rank] = cell
            left[rank] -= cell
            positive[count] = rank
            count += 1
            if left[rank] == 0:
                live[row] = -1
            for place in range(offsets[rank], offsets[rank + 1]):
                if left[earlier[place]] > 0:
                    above[earlier[place]] += cell
    return positive[:count]


@kernel
def _scan(offsets: Longs, earlier: Ints, ranks: Ints, color: int, colors: Ints) -> None:
    for row in range(len(ranks) - 1, -1, -1):
        rank = ranks[row]
        if colors[rank] == 0:
            colors[rank] = color
            for place in range(offsets[rank], offsets[rank + 1]):
                if colors[earlier[place]] == color:
                    colors[rank] = 0
                    break
