"""Lists of integer lists, stored as two flat arrays."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain, pairwise
from typing import Self, TypeVar

import numpy as np

from chordalapp.core.runtime.kernels import Ints, Longs

_Value = TypeVar("_Value")


@dataclass(frozen=True, slots=True, eq=False)
class Ragged:
    """Row `i` is `values[offsets[i] : offsets[i + 1]]`."""

    offsets: Longs
    values: Ints

    @classmethod
    def from_lists(cls, rows: Iterable[Iterable[int]]) -> Self:
        lists = [list(row) for row in rows]
        sizes = np.array([len(row) for row in lists], np.int64)
        return cls(offsets_of(sizes), np.fromiter(chain.from_iterable(lists), np.int32))

    def __len__(self) -> int:
        return len(self.offsets) - 1

    def __getitem__(self, row: int) -> Ints:
        return self.values[self.offsets[row] : self.offsets[row + 1]]

    def sizes(self) -> Longs:
        return np.diff(self.offsets)

    def owners(self) -> Ints:
        """The row of each value."""
        return np.repeat(np.arange(len(self), dtype=np.int32), self.sizes())

    def take(self, rows: Ints | Longs) -> "Ragged":
        """The given rows, in the given order."""
        starts = self.offsets[rows]
        sizes = self.offsets[rows + 1] - starts
        offsets = offsets_of(sizes)
        places = np.arange(offsets[-1]) + np.repeat(starts - offsets[:-1], sizes)
        return Ragged(offsets, self.values[places])

    def transposed(self, value_count: int) -> "Ragged":
        """For each value from 0, the rows that hold it, ascending."""
        places = group_by(self.values, value_count)
        return Ragged(places.offsets, self.owners()[places.values])

    def split(self, flat: list[_Value]) -> list[list[_Value]]:
        """Cut a list that runs parallel to `values` into the rows."""
        return [flat[start:end] for start, end in pairwise(self.offsets.tolist())]

    def to_lists(self) -> list[list[int]]:
        return self.split(self.values.tolist())


def offsets_of(sizes: Ints | Longs) -> Longs:
    """Where rows of these sizes start, and where the last one ends."""
    offsets = np.zeros(len(sizes) + 1, np.int64)
    np.cumsum(sizes, out=offsets[1:])
    return offsets


def group_by(keys: Ints | Longs, key_count: int) -> Ragged:
    """For each key from 0, the places where it occurs, ascending."""
    places = np.argsort(keys, kind="stable").astype(np.int32)
    return Ragged(offsets_of(np.bincount(keys, minlength=key_count)), places)
