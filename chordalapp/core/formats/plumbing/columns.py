"""Attributes while a file is read: collected in columns, and typed where the file has only text."""

import math
import re
from array import array
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from chordalapp.core.runtime.kernels import Longs
from chordalapp.core.runtime.progress import checkpoint

AttributeValue: TypeAlias = str | int | float | bool

# No sign or zero that the number would not print again: +47 and 007 stay text.
_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,99}")
_REAL = re.compile(r"-?(?:(?:0|[1-9][0-9]{0,99})(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]{1,3})?")
# With both marks, as in 1.250,00, there is only one reading.
_GROUPED = re.compile(r"-?[1-9][0-9]{0,2}([.,])[0-9]{3}(?:\1[0-9]{3})*(?!\1)[.,][0-9]+")
TRUTH_VALUES = {"true": True, "false": False}
_MISSING = ("na", "n/a", "nan", "null", "#n/a")
_BATCH = 1 << 16


class SparseColumn:
    """The values of one attribute, with the vertex or the listed edge that each belongs to."""

    def __init__(self) -> None:
        self.rows = array("i")
        self.values: list[Any] = []

    def extend(self, rows: Iterable[int], values: Iterable[Any]) -> None:
        self.rows.extend(rows)
        self.values.extend(values)

    def is_blank(self) -> bool:
        return all(value is None or value == "" for value in self.values)

    def by_vertex(self, count: int) -> list[Any]:
        """A value or None for each vertex. A later value replaces an earlier one."""
        column: list[Any] = [None] * count
        for row, value in zip(self.rows, self.values, strict=True):
            column[row] = value
        return column

    def by_edge(self, count: int, edge_of_row: Longs) -> tuple[list[Any], bool]:
        """The first value or None for each edge, and whether a repetition had another.

        A loop has the edge number `count`.
        """
        values = np.array(self.values, object)
        given = np.not_equal(values, np.array(None))
        edges, values = edge_of_row[np.asarray(self.rows)[given]], values[given]
        column: NDArray[Any] = np.full(count + 1, None)
        differs = False
        for end in range(len(edges), 0, -_BATCH):
            checkpoint()
            batch = slice(max(0, end - _BATCH), end)
            at, first = np.unique(edges[batch], return_index=True)
            column[at] = values[batch][first]
        for start in range(0, len(edges), _BATCH):
            batch = slice(start, start + _BATCH)
            differs |= bool(
                ((column[edges[batch]] != values[batch]) & (edges[batch] < count)).any()
            )
        return column[:count].tolist(), differs


class SparseColumns(defaultdict[str, SparseColumn]):
    def __init__(self) -> None:
        super().__init__(SparseColumn)

    def add(self, row: int, values: Mapping[str, Any]) -> None:
        """None and NaN, which igraph and pandas write for it, mean that there is no value."""
        for name, value in values.items():
            if value is not None and value == value:
                column = self[name]
                column.rows.append(row)
                column.values.append(value)


def number_or_text(text: str) -> AttributeValue:
    """The number that a word spells plainly, or else the word.

    >>> [number_or_text(word) for word in ("7", "007", "2.5", "two")]
    [7, '007', 2.5, 'two']
    """
    if _INTEGER.fullmatch(text):
        return int(text)
    return float(text) if _REAL.fullmatch(text) and math.isfinite(float(text)) else text


def printed_value(word: str) -> AttributeValue | None:
    """A value without quotes, as Python prints it."""
    return None if word == "None" else TRUTH_VALUES.get(word.lower(), number_or_text(word))


def plain_decimal(number: Decimal) -> int | float:
    return int(number) if number == number.to_integral_value() else float(number)


def typed_cells(cells: Sequence[str], decimal_comma: bool = False) -> list[AttributeValue | None]:
    """A column as numbers or as truth values if all its cells are, and else as text.

    >>> typed_cells(["1", "", "2.5", "NA"]), typed_cells(["1", "007", "NA"])
    ([1, None, 2.5, None], ['1', '007', 'NA'])
    """
    known = [cell for cell in dict.fromkeys(cells) if cell and cell.lower() not in _MISSING]
    values: dict[str, AttributeValue] = {}
    if all(cell.lower() in TRUTH_VALUES for cell in known):
        values = {cell: TRUTH_VALUES[cell.lower()] for cell in known}
    else:
        for cell in known:
            plain = cell.replace(",", ".") if decimal_comma else cell
            if grouped := _GROUPED.fullmatch(cell):
                plain = cell.replace(grouped[1], "").replace(",", ".")
            values[cell] = number_or_text(plain)
            if isinstance(values[cell], str):
                values.clear()
                break
    return [values.get(cell) for cell in cells] if values else [cell or None for cell in cells]
