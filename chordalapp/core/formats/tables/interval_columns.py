"""Which columns of a table are a name, a start, an end or a duration, and a weight."""

import re
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from chordalapp.core.formats.tables.endpoints import is_endpoint, is_moment
from chordalapp.core.formats.tables.headers import (
    column_titled,
    first_columns,
    name_column,
    shared_names,
    titles,
)
from chordalapp.core.formats.tables.rows import Row, Rows
from chordalapp.core.graph.time_axis import SECTION_TITLES

# What a title may have around its word, as in `Start time` or `date_of_arrival`.
_AROUND = re.compile(
    "^(?:chrom|dateof|timeof|date|time|tx|t(?=start|end))|(?:datetime|time|date|day|year|pos|position|at|on)$"
)
_STARTS = (
    "start",
    "starts",
    "started",
    "begin",
    "begins",
    "beginning",
    "beginn",
    "anfang",
    "début",
    "debut",
    "inicio",
)
_ENDS = ("end", "ends", "ended", "ending", "finish", "finished", "stop", "ende", "fin")
_PAIRS = (
    *(("checkin", "checkout"), ("arrival", "departure"), ("arrive", "depart"), ("arrive", "leave")),
    *(("arrives", "leaves"), ("entry", "exit"), ("born", "died"), ("birth", "death")),
    *(("open", "close"), ("opens", "closes"), ("from", "until"), ("from", "till"), ("von", "bis")),
    *(("onset", "offset"), ("login", "logout"), ("release", "deadline"), ("lower", "upper")),
)
_DURATION = re.compile(
    "(?:duration|dur|length|dauer|durée)(?:in)?(?:[a-z]{0,7})|minutes|mins|hours|days|nights"
)
_NAMES = ("name", "label", "id", "task", "job", "event", "title", "talk", "session", "course")
_WEIGHTS = ("weight", "value", "profit", "cost", "priority")
_MOST_TITLE_ROWS = 20


class IntervalColumns(NamedTuple):
    """`first_row` is the index of the first interval among the rows."""

    first_row: int
    name: int | None
    start: int
    end: int
    weight: int | None
    end_is_duration: bool = False
    # Whether only the cells, and no titles, say that they are a start and an end.
    is_guessed: bool = False
    # Where a calendar writes dates apart from the times: those of the start and of the end.
    dates: tuple[int, int] | None = None


def titled_columns(head: Sequence[Row]) -> IntervalColumns | None:
    """The columns of a table whose header has a start and an end, or which has two of times."""
    for place in range(min(len(head), _MOST_TITLE_ROWS)):
        cells = titles(head, place)
        words = [_AROUND.sub("", cell) for cell in cells]
        below = head[place + 1 : place + 4]
        start, end = column_titled(words, _STARTS), column_titled(words, _ENDS)
        if start is not None and end is not None:
            return _dated(cells, words, below, place, _with_others(cells, place, start, end))
        is_bare_header = not below and not place and len(cells) > 2
        for first, second in _PAIRS:
            if {first, second} <= {*words} and (
                is_bare_header or _are_ends(below, words.index(first))
            ):
                found = _with_others(cells, place, words.index(first), words.index(second))
                return _dated(cells, words, below, place, found)
        duration = next((at for at, cell in enumerate(cells) if _DURATION.fullmatch(cell)), None)
        if start is None:
            start = next(iter(_moment_columns(below)), None)
        has_starts = start not in (None, duration) and (
            is_bare_header or _are_ends(below, start or 0)
        )
        if duration is not None and has_starts:
            found = _with_others(cells, place, start or 0, duration)
            return _dated(cells, words, below, place, found._replace(end_is_duration=True))
    return _by_cells(head)


def untitled_columns(rows: Rows) -> IntervalColumns:
    head = rows.head
    first_row = next(
        (n for n, row in enumerate(head[:3]) if any(map(is_endpoint, row.filled[1:]))), 0
    )
    if first_row:
        rows.source.notice(f"the intervals start in line {head[first_row].line}, below a header")
    first = first_columns(head[first_row:])[0]
    if head and all(
        len(row.filled) == 2 and is_endpoint(row.filled[0]) for row in head[first_row:]
    ):
        return IntervalColumns(first_row, None, first, first + 1, None)
    return IntervalColumns(first_row, first, first + 1, first + 2, first + 3)


def _with_others(
    cells: list[str], place: int, start: int, end: int, dates: tuple[int, int] | None = None
) -> IntervalColumns:
    weight = column_titled(cells, _WEIGHTS)
    sections = [at for at, cell in enumerate(cells) if cell in SECTION_TITLES]
    name = name_column(cells, _NAMES, taken=[start, end, weight, *sections, *(dates or ())])
    return IntervalColumns(place + 1, name, start, end, weight, dates=dates)


def _dated(
    cells: list[str], words: list[str], below: Sequence[Row], place: int, found: IntervalColumns
) -> IntervalColumns:
    """With `Start Date` beside `Start Time`, the two make one moment."""

    def holding(kind: str, word: str) -> int | None:
        alike = (at for at, other in enumerate(words) if other == word)
        return next(
            (
                at
                for at in alike
                if any(is_moment("".join(row.cells[at : at + 1])) == kind for row in below)
            ),
            None,
        )

    start_date, start = (holding(kind, words[found.start]) for kind in ("date", "time"))
    end_date, end = (holding(kind, words[found.end]) for kind in ("date", "time"))
    end = found.end if found.end_is_duration else end
    if start_date is None or start is None or end is None:
        return found
    dates = start_date, start_date if end_date is None else end_date
    return _with_others(cells, place, start, end, dates)._replace(
        end_is_duration=found.end_is_duration
    )


def _are_ends(rows: Sequence[Row], column: int) -> bool:
    return any(is_endpoint("".join(row.cells[column : column + 1])) for row in rows)


def _moment_columns(rows: Sequence[Row]) -> list[int]:
    """Those with a date or a clock time in every row."""
    width = min((len(row.cells) for row in rows), default=0)
    return [at for at in range(min(width, 30)) if all(is_moment(row.cells[at]) for row in rows)]


def _by_cells(head: Sequence[Row]) -> IntervalColumns | None:
    """Two columns of dates, or of times, unless two columns before them are the ends of edges."""
    first_row = next(
        (at for at, row in enumerate(head[:4]) if any(map(is_moment, row.cells[:30]))), 0
    )
    body = head[first_row : first_row + 30]
    for start, end in combinations(_moment_columns(body), 2):
        if is_moment(body[0].cells[start]) != is_moment(body[0].cells[end]):
            continue
        if start >= 2 and shared_names(head[first_row:], (0, 1)):
            return None
        if first_row:
            return _with_others(titles(head, first_row - 1), first_row - 1, start, end)._replace(
                is_guessed=True
            )
        name = next((at for at in range(len(body[0].cells)) if at not in (start, end)), None)
        weight = 3 if (start, end) == (1, 2) else None
        return IntervalColumns(0, name, start, end, weight, is_guessed=True)
    return None
