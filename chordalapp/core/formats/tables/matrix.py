"""Adjacency matrices in a table, with or without the names of their rows and columns."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from chordalapp.core.formats.plumbing.builder import EdgeRepeats, GraphBuilder, NumberedBuilder
from chordalapp.core.formats.plumbing.source import Source, excerpt, expected
from chordalapp.core.formats.tables.cells import NUMBER, TOTALS, are_serial
from chordalapp.core.formats.tables.rows import SPACES, Row, Rows
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.errors import InputError

_Cells = list[list[str]]

_WORDS = dict.fromkeys(("", "0", "false", "no", "na", "n/a", "nan", "inf", "∞", "-", "."), 0.0)
_WORDS |= dict.fromkeys(("1", "true", "yes", "x"), 1.0)
_PACKED_ROW = re.compile("[01]{3,}")
_MOST_TITLE_ROWS = 5
_SAMPLE = 20
_ROW_LENGTH = "expected {:,} entries in this row of the matrix"


class MatrixLayout(NamedTuple):
    """`place` is the index of the matrix's first row, its header included, among the rows.

    The matrix lies in the columns from `margin` up to `end`; `name_column` counts from `margin`.
    """

    place: int
    margin: int
    end: int | None
    has_header: bool
    name_column: int | None

    def cells(self, row: Row) -> list[str]:
        """The row's name, if rows have names, and then its entries."""
        if len(row.cells) == 1 and _PACKED_ROW.fullmatch(row.cells[0]):
            return list(row.cells[0])
        cells = row.cells[self.margin : self.end] or [""]
        if self.name_column and self.name_column < len(cells):
            cells.insert(0, cells.pop(self.name_column))
        return cells


def entry_value(cell: str) -> float | None:
    """The number that a cell stands for; None if it is no entry of a matrix."""
    value = _WORDS.get(cell.lower())
    return float(cell.replace(",", ".")) if value is None and NUMBER.fullmatch(cell) else value


def _column_names(header: list[str], size: int) -> list[str]:
    """The cell above the row names may be empty, have a title, or be missing."""
    names = header if header[0] and len(header) == size else header[1:]
    return names[: _filled_width([names])]


def find_matrix(rows: Rows) -> MatrixLayout | None:
    """The layout of the adjacency matrix that these rows are likely to be."""
    for place in range(min(len(rows.head) - 1, _MOST_TITLE_ROWS)):
        head = rows.head[place:]
        margin = min(row.cells.index(row.filled[0]) for row in head)
        end = _filled_width([row.cells for row in head])
        has_spare_column = all(len(row.cells) > end for row in head)
        bare = MatrixLayout(place, margin, end if has_spare_column else None, False, None)
        named = bare._replace(has_header=True, name_column=_name_column(head, margin))
        for layout in named, bare, bare._replace(has_header=True), bare._replace(name_column=0):
            if _fits(rows, layout, [layout.cells(row) for row in head[:_SAMPLE]]):
                return layout
        if len(head[0].filled) > 1 and None not in map(entry_value, head[0].filled):
            break
    return None


def _name_column(head: list[Row], margin: int) -> int:
    """Usually the first, but a sorted spreadsheet can have the row names anywhere."""
    titles = {cell for cell in head[0].cells if entry_value(cell) is None}
    places = [place for place, cell in enumerate(head[1].cells[margin:]) if cell in titles]
    return places[0] if len(places) == 1 and len(head[0].cells) == len(head[1].cells) else 0


def _fits(rows: Rows, layout: MatrixLayout, table: _Cells) -> bool:
    has_row_names = layout.name_column is not None
    body = table[layout.has_header :]
    entries = [cells[has_row_names:] for cells in body]
    size = max(map(len, entries))
    values = [entry_value(cell) for cells in entries for cell in cells]
    # A few bad cells in a wide table are for the reader to report.
    if values.count(None) > (len(values) / 4 if size > 3 and layout.has_header else 0):
        return False
    is_binary = set(values) <= {0, 1, None}
    if layout.has_header and has_row_names:
        return _fits_named(rows, layout, table, is_binary)
    if size < 3 - layout.has_header or len(table[0]) != size + has_row_names:
        return False
    if layout.has_header or has_row_names:
        names = table[0] if layout.has_header else [cells[0] for cells in body]
        if len(set(names)) < len(names) or not all(names):
            return False
        is_unlike_edges = layout.has_header and size > 3 and len(entries[0]) == size
    else:
        is_unlike_edges = len(body) > 1
    return (is_unlike_edges and is_binary) or _is_square(rows, layout, entries, is_binary)


def _fits_named(rows: Rows, layout: MatrixLayout, table: _Cells, is_binary: bool) -> bool:
    header, entries = table[0], [cells[1:] for cells in table[1:]]
    row_names = [cells[0].casefold() for cells in table[1:]]
    size = max(map(len, entries))
    names = _column_names(header, size)
    known = {name.casefold() for name in names}
    has_corner = not header[0] or len(header) == size
    if len(names) < 2 or len(known) <= len(names) / 2 or len(set(row_names)) <= len(row_names) / 2:
        return False
    if len(known) < len(names) and all(map(NUMBER.fullmatch, names)):
        return False
    if not has_corner and NUMBER.fullmatch(header[0]):
        return False
    if rows.separator == SPACES and len(entries[0]) != len(names):
        return False
    matches = sum(name in known for name in row_names)
    if matches == len(row_names) == len(names) >= _filled_width(entries):
        return size > 2 or not names[0].isdigit() or _is_graph_like(entries, is_binary)
    if size > 3 and matches > len(row_names) / 2:
        return True
    if size > 2 and is_binary and (has_corner or size > 3) and not {*row_names} <= {"0", "1"}:
        return not all(map(NUMBER.fullmatch, names)) or not header[0]
    return size > 2 and has_corner and _is_square(rows, layout, entries, is_binary)


def _is_square(rows: Rows, layout: MatrixLayout, entries: _Cells, is_binary: bool) -> bool:
    size = len(entries[0])
    if any(len(cells) != size for cells in entries) or not _is_graph_like(entries, is_binary):
        return False
    first_line = rows.head[layout.place + layout.has_header].line
    return sum(1 for _ in islice(rows.starting_at(first_line), size + 1)) == size


def _is_graph_like(entries: _Cells, is_binary: bool) -> bool:
    """Whether the corner of a matrix has only 0 and 1, no diagonal, or symmetry."""
    size = min(len(entries), *map(len, entries))
    has_diagonal = any(entry_value(entries[row][row]) for row in range(size))
    is_symmetric = all(entries[a][b] == entries[b][a] for a in range(size) for b in range(a))
    return is_binary or not has_diagonal or (size > 3 and is_symmetric)


def _filled_width(table: _Cells) -> int:
    filled = (place + 1 for cells in table for place, cell in enumerate(cells) if cell)
    return max(filled, default=0)


class _NamedRow(NamedTuple):
    line: int | None
    name: str
    neighbors: list[int]
    weights: list[float]


def read(source: Source) -> Iterator[Graph]:
    rows = Rows(source)
    if not rows.head:
        raise expected("a matrix")
    layout = find_matrix(rows) or _plainest_layout(rows.head)
    first_line = rows.head[layout.place].line
    if layout.place:
        source.notice(f"the matrix starts in line {first_line}, below a title")
    table = map(layout.cells, rows.starting_at(first_line))
    if layout.has_header and layout.name_column is not None:
        width = max(len(layout.cells(row)) for row in rows.head[layout.place + 1 :] or rows.head)
        yield _read_named(source, _column_names(next(table), width - 1), table)
    elif layout.has_header:
        names = next(table)
        graph = _read_square(source, len(names), table, names)
        if next(table, None) is not None:
            raise InputError(f"expected a square matrix, with {len(names):,} rows and no more")
        yield graph
    else:
        # Matrices without a header may follow each other.
        for first in table:
            names_first = layout.name_column is not None
            yield _read_square(
                source, len(first) - names_first, chain([first], table), [], names_first
            )


def _plainest_layout(head: Sequence[Row]) -> MatrixLayout:
    has_header = None in map(entry_value, head[0].cells[1:])
    return MatrixLayout(
        0, 0, None, has_header, 0 if entry_value(head[-1].cells[0]) is None else None
    )


def _read_square(
    source: Source,
    size: int,
    body: Iterator[list[str]],
    names: list[str],
    names_first: bool = False,
) -> Graph:
    builder = NumberedBuilder(source, size, listing=EdgeRepeats.MATRIX)
    for vertex in range(size):
        cells = next(body, None)
        if cells is None:
            raise _missing_row(vertex, size)
        if names or names_first:
            builder.label(vertex, names[vertex] if names else cells[0])
        if len(cells) < size + names_first and all(cells):
            raise InputError(_ROW_LENGTH.format(size))
        builder.join_weighted(vertex, *nonzero_entries(cells[names_first:], size))
    return builder.finish()


def _read_named(source: Source, names: list[str], body: Iterator[list[str]]) -> Graph:
    found = [
        _NamedRow(source.line, cells[0], *nonzero_entries(cells[1:], len(names))) for cells in body
    ]
    names, found = _without_totals(source, names, found)
    columns = _columns_of_rows(source, names, found)
    builder = GraphBuilder(source, EdgeRepeats.ONCE if columns is None else EdgeRepeats.MATRIX)
    for column, name in enumerate(names):
        builder.label(builder.vertex(column + 1), name)
    if columns is None:
        source.notice("rows and columns have different names, so each is a vertex of its own")
        columns = [builder.vertex(len(names) + place + 1) for place in range(len(found))]
    rows_are_serial = _are_serial([row.name for row in found]) and not _are_serial(names)
    for vertex, row in zip(columns, found, strict=True):
        if vertex >= len(names) or not rows_are_serial:
            builder.label(vertex, re.sub(r"^\[([0-9]+),\]$", r"\1", row.name))
        count = bisect_left(row.neighbors, len(names))
        builder.join_weighted(vertex, row.neighbors[:count], row.weights[:count])
    return builder.finish()


def _without_totals(
    source: Source, names: list[str], found: list[_NamedRow]
) -> tuple[list[str], list[_NamedRow]]:
    if found and found[-1].name.casefold() in TOTALS:
        source.notice(f"skipped the row {excerpt(found[-1].name)}")
        found = found[:-1]
    if names and names[-1].casefold() in TOTALS:
        source.notice(f"skipped the column {excerpt(names[-1])}")
        names = names[:-1]
    return names, found


def _columns_of_rows(source: Source, names: list[str], found: list[_NamedRow]) -> list[int] | None:
    """Each row's column, by name or else by place; None if rows and columns are other things."""
    row_names = [row.name for row in found]
    for spelling in (str, _letters):
        column_of = {spelling(name): column for column, name in enumerate(names)}
        columns = [column_of.get(spelling(name)) for name in row_names]
        if len(found) == len(names) == len(set(columns) - {None}):
            return [column for column in columns if column is not None]
    # R puts an X before a column's name that starts with a digit, and numbers a side without names.
    alike = sum(
        _letters(name) in column_of or "x" + _letters(name) in column_of for name in row_names
    )
    if len(found) == len(names) and (
        2 * alike > len(names) or _are_serial(row_names) or _are_serial(names)
    ):
        if None in columns and 2 * columns.count(None) < len(names):
            source.notice("some rows and columns differ in name, and were matched by their place")
        return list(range(len(names)))
    if 2 * alike <= len(found):
        return None
    if None in columns:
        source.line, name, *_ = found[columns.index(None)]
        raise InputError(f"the row {excerpt(name)} has no column of its name")
    raise _missing_row(len(found), len(names))


def _letters(name: str) -> str:
    return re.sub(r"[\W_]", "", name).casefold()


def _are_serial(names: list[str]) -> bool:
    return are_serial([name.strip("VX[],") for name in names])


def nonzero_entries(cells: list[str], size: int) -> tuple[list[int], list[float]]:
    """The columns of a row that are edges, and their values."""
    columns, values = [], []
    for column, cell in enumerate(cells):
        if cell != "0":
            value = entry_value(cell)
            if value is None:
                raise expected("a number in the matrix", cell)
            if value:
                columns.append(column)
                values.append(int(value) if value.is_integer() else value)
    if any(cells[size:]):
        raise InputError(_ROW_LENGTH.format(size))
    return columns, values


def _missing_row(rows: int, size: int) -> InputError:
    return InputError(f"expected a square matrix, but found {rows:,} rows and {size:,} columns")
