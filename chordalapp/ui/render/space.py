"""Keeping text off other text."""

import numpy as np

_CELL = 3


class FreeSpace:
    """A coarse map of a view that knows which parts are taken."""

    def __init__(self, width: float, height: float, cell: float = _CELL) -> None:
        self._cell = max(cell, (width * height) ** 0.5 / 6000)
        size = int(height / self._cell) + 1, int(width / self._cell) + 1
        self._taken = np.zeros(size, np.bool_)

    def is_free(self, x: float, y: float, wide: float, high: float) -> bool:
        """Of the box that reaches so far to each side of (x, y)."""
        return not np.count_nonzero(self._taken[self._area(x, y, wide, high)])

    def take(self, x: float, y: float, wide: float, high: float) -> None:
        self._taken[self._area(x, y, wide, high)] = True

    def claim(self, x: float, y: float, wide: float, high: float) -> bool:
        area = self._taken[self._area(x, y, wide, high)]
        if np.count_nonzero(area):
            return False
        area[:] = True
        return True

    def _area(self, x: float, y: float, wide: float, high: float) -> tuple[slice, slice]:
        cell = self._cell
        rows = slice(max(0, round((y - high) / cell)), max(0, round((y + high) / cell)))
        return rows, slice(max(0, round((x - wide) / cell)), max(0, round((x + wide) / cell)))
