"""A table with an interval in each row, as the graph of their overlaps."""

import re
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from chordalapp.core.formats.plumbing.builder import EdgeRepeats, GraphBuilder
from chordalapp.core.formats.plumbing.columns import plain_decimal, typed_cells
from chordalapp.core.formats.plumbing.source import Source, excerpt, expected
from chordalapp.core.formats.tables.cells import TOTALS, plain_number
from chordalapp.core.formats.tables.edge_attributes import column_titles
from chordalapp.core.formats.tables.endpoints import EndpointParser, is_endpoint, time_of_day
from chordalapp.core.formats.tables.headers import plain_title
from chordalapp.core.formats.tables.interval_columns import titled_columns, untitled_columns
from chordalapp.core.formats.tables.overlaps import Span, join_overlaps
from chordalapp.core.formats.tables.rows import SPACES, Row, Rows
from chordalapp.core.formats.tables.weekdays import days_of
from chordalapp.core.graph.graph import Graph
from chordalapp.core.graph.time_axis import CHROMOSOME_TITLES, DAY, DAY_TITLES, moment_text
from chordalapp.core.runtime.errors import InputError
from chordalapp.core.runtime.text import plural

_DOTTED_TIME = re.compile(r"(?:[01]?[0-9]|2[0-3])\.[0-5][0-9]")


def read(source: Source) -> Iterator[Graph]:
    yield _Reader(source).graph()


def read_apart(source: Source) -> Iterator[Graph]:
    return read(replace(source, touching="apart"))


class _Reader:
    def __init__(self, source: Source) -> None:
        self._source, self._builder = source, GraphBuilder(source, EdgeRepeats.IN_CLIQUES)
        self._rows = rows = Rows(source)
        titled = titled_columns(rows.head)
        self._columns = columns = titled or untitled_columns(rows)
        self._endpoints = EndpointParser(
            rows.has_decimal_commas, (c for row in Rows(replace(source)) for c in row.cells)
        )
        self._further: dict[int, str] = {}
        self._end_title, self._has_dotted_starts = "", columns.end_is_duration
        if titled is not None and columns.first_row:
            taken = columns.name, columns.start, *(columns.dates or ())
            self._further = column_titles(rows, columns.first_row - 1, taken)
            self._end_title = self._further.pop(columns.end, "")
            self._settle_weight()
        self._cells: dict[int, list[str]] = {column: [] for column in self._further}

    def _settle_weight(self) -> None:
        """A column such as `Priority` is an attribute, and the weight too if it has numbers."""
        column, rows = self._columns.weight, self._rows
        if column is None or column not in self._further:
            return
        cells = (
            "".join(row.cells[column : column + 1]) for row in rows.head[self._columns.first_row :]
        )
        if plain_title(title := self._further[column]) == "weight":
            del self._further[column]
        elif any(re.match(r"[-+−.,]?[0-9]", cell) for cell in cells):
            self._source.notice(f"took {excerpt(title)} for the weights")
        else:
            self._columns = self._columns._replace(weight=None)

    def graph(self) -> Graph:
        rows, source, first_row, ends = self._rows, self._source, self._columns.first_row, []
        for row in (
            rows.starting_at(rows.head[first_row].line) if first_row < len(rows.head) else ()
        ):
            if row.filled[0].casefold() in TOTALS:
                source.notice(f"skipped the row of totals in line {row.line}")
            else:
                ends.append(self._add(row))
        source.line = None
        if unit := self._endpoints.assumed_unit:
            source.notice(f"took the durations for {unit}")
        if self._has_dotted_starts and ends:
            source.notice("took starts such as 9.30 for plain numbers; write 9:30 for a time")
        self._describe(ends)
        sections = self._sections(len(ends))
        spans = [Span(name, *ends[row]) for row, names in enumerate(sections) for name in names]
        owners = [row for row, names in enumerate(sections) for _ in names]
        if touching := join_overlaps(self._builder, spans, source.touching == "apart", owners):
            self._notice_touching(plural(touching, "pair"))
        return self._builder.finish()

    def _add(self, row: Row) -> tuple[Decimal, Decimal]:
        cells, columns, builder = row.cells, self._columns, self._builder
        if self._rows.separator == SPACES and columns.name == 0:
            # A name of several words needs no quotes.
            words = next((n for n in range(1, len(cells)) if is_endpoint(cells[n])), 1)
            cells = [" ".join(cells[:words]), *cells[words:]] if columns.start == 1 else cells
        if len(cells) <= max(columns.start, columns.end):
            raise expected("a name, a start and an end", " ".join(cells))
        start = self._moment(cells, 0)
        self._has_dotted_starts &= _DOTTED_TIME.fullmatch(cells[columns.start]) is not None
        if columns.end_is_duration:
            end = start + self._endpoints.duration(cells[columns.end], self._end_title)
        else:
            end = self._moment(cells, 1)
        if start > end:
            overnight = "; for the next day add 24 hours, as in 26:00, or give dates"
            raise InputError(
                f"the start {excerpt(cells[columns.start])} is after the end "
                f"{excerpt(cells[columns.end])}{overnight * (self._endpoints.kind == 'time')}"
            )
        vertex = builder.vertex(len(builder.index) + 1)
        if columns.name is not None and columns.name < len(cells):
            builder.label(vertex, cells[columns.name])
        if columns.weight is not None:
            if weight := "".join(cells[columns.weight : columns.weight + 1]):
                builder.weigh(vertex, plain_number(weight, self._rows.has_decimal_commas))
            elif self._end_title or any(len(row.filled) > 3 for row in self._rows.head):
                builder.weigh_if_number(vertex, "")
        for column, kept in self._cells.items():
            kept.append("".join(cells[column : column + 1]))
        used = {*columns[1:5], *self._cells, *(columns.dates or ())}
        if len(cells) > 3 and any(cell for at, cell in enumerate(cells) if at not in used and at):
            builder.drop("the columns without a title")
        return start, end

    def _moment(self, cells: list[str], which: int) -> Decimal:
        """The start, 0, or the end, 1. An event with a date and no time lasts all day."""
        columns = self._columns
        cell = cells[(columns.start, columns.end)[which]]
        if columns.dates is None:
            return self._endpoints.value(cell)
        first, last = ("".join(cells[at : at + 1]) for at in columns.dates)
        date = self._endpoints.value(last if which and last else first)
        return date + (time_of_day(cell) if cell else which * (DAY - 1))

    def _describe(self, ends: list[tuple[Decimal, Decimal]]) -> None:
        kind, columns, vertices = (
            self._endpoints.kind,
            self._builder.vertex_columns,
            range(len(ends)),
        )
        with_clock = kind == "time" or any(value % DAY for pair in ends for value in pair)
        for name, values in zip(("start", "end"), zip(*ends, strict=True), strict=False):
            written = (
                plain_decimal(v) if kind == "number" else moment_text(kind, v, with_clock)
                for v in values
            )
            columns[name].extend(vertices, written)
        for column, title in self._further.items():
            cells = typed_cells(self._cells[column], self._rows.has_decimal_commas)
            columns[title + "_" * (title in columns)].extend(vertices, cells)

    def _sections(self, count: int) -> list[list[str]]:
        """Of each row. Times of different days never meet, nor places on different chromosomes."""
        kind = self._endpoints.kind
        wanted = {"time": DAY_TITLES, "number": CHROMOSOME_TITLES}.get(kind, ())
        for column, title in self._further.items():
            cells = self._cells[column]
            if plain_title(title) in wanted and len(set(cells)) > 1:
                self._source.notice(f"intervals that differ under {excerpt(title)} do not meet")
                named = {cell: days_of(cell) if kind == "time" else [cell] for cell in set(cells)}
                if kind == "time" and (blank := sum(not named[cell] for cell in cells)):
                    self._source.notice(f"took {plural(blank, 'row')} without a day for every day")
                every = sorted({day for days in named.values() for day in days}) or [""]
                return [named[cell] or every for cell in cells]
        return [[""]] * count

    def _notice_touching(self, pairs: str) -> None:
        source = self._source
        said = f"in {pairs} of intervals, one starts just where the other ends"
        if source.touching == "apart":
            source.notice(f"{said}; they are taken as apart, and --touching overlap joins them")
        else:
            source.notice(f"{said}; they are taken to overlap, and --touching apart parts them")
            source.assumption = f"{said}, and they are taken to overlap"
            source.alternatives = ["intervals-apart", *source.alternatives]
