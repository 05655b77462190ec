"""The ends of intervals: numbers, times of day, or dates, the last two counted in seconds."""

import re
from collections.abc import Iterable
from datetime import UTC, datetime
from decimal import Decimal

from chordalapp.core.formats.plumbing.source import excerpt, expected
from chordalapp.core.formats.tables.cells import plain_number
from chordalapp.core.graph.time_axis import DAY, Scale
from chordalapp.core.graph.weights import parse_weight
from chordalapp.core.runtime.errors import ChordalAppError, InputError

_CLOCK = re.compile(r"([0-9]{1,2})(?::([0-5][0-9]))?(?::([0-5][0-9]))?\s*([ap])?(?(4)\.?m\.?)")
_ISO_DATE = re.compile("[0-9]{4}-[0-9]{2}-[0-9]{2}")
_LOCAL_DATE = re.compile(r"([0-9]{1,2}|[0-9]{4})([-./])([0-9]{1,2})\2([0-9]{1,4})(?:,? +(.+))?")
_SPELLED_DATES = (
    re.compile(r"(?P<day>[0-9]{1,2})\.?[ -](?P<month>[a-z]{3,9})\.?,?[ -](?P<rest>[0-9]{4}.*)"),
    re.compile(r"(?P<month>[a-z]{3,9})\.? (?P<day>[0-9]{1,2}),? (?P<rest>[0-9]{4}.*)"),
)
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_UNIT = "weeks?|w|days?|d|nights?|hours?|hrs?|h|minutes?|mins?|m|seconds?|secs?|s"
_AMOUNT = re.compile(rf"([0-9]{{1,9}}(?:[.,][0-9]{{1,9}})?)\s*({_UNIT})(?![a-z])")
_UNITS = {"w": 7 * DAY, "d": DAY, "n": DAY, "h": 3600, "m": 60, "s": 1}
_EXAMPLES = "a number, a time such as 9:30 or a date such as 2026-03-14"


class EndpointParser:
    """Reads the cells of one table, which must all be of one kind.

    `cells` are only searched for a date that shows whether the day or the month comes first.
    """

    def __init__(self, decimal_comma: bool, cells: Iterable[str]) -> None:
        self._decimal_comma, self._cells = decimal_comma, iter(cells)
        self._day_first: bool | None = None
        self._first: tuple[Scale, str] | None = None
        # Set once a duration has come without a unit.
        self.assumed_unit = ""

    @property
    def kind(self) -> Scale:
        return "number" if self._first is None else self._first[0]

    def duration(self, cell: str, title: str) -> Decimal:
        """After a start. Its unit is in the cell, or else in the column's title."""
        if self.kind != "number":
            if (seconds := _seconds(cell)) is not None:
                return Decimal(seconds)
            if (parts := _AMOUNT.findall(cell.lower())) and not _AMOUNT.sub(
                "", cell.lower()
            ).strip():
                return sum(
                    (Decimal(n.replace(",", ".")) * _UNITS[unit[0]] for n, unit in parts),
                    Decimal(0),
                )
        try:
            amount = parse_weight(plain_number(cell, self._decimal_comma))
        except InputError:
            raise expected("a duration such as 90, 1:30 or 1h 30min", cell) from None
        if self.kind == "number":
            return amount
        if unit := re.search(
            rf"(?<![a-z])({_UNIT})(?![a-z])", re.sub("(?<=[a-z])(?=[A-Z])", " ", title).lower()
        ):
            return amount * _UNITS[unit[1][0]]
        assert self._first is not None
        self.assumed_unit = "minutes" if ":" in self._first[1] or self.kind == "time" else "days"
        return amount * _UNITS[self.assumed_unit[0]]

    def value(self, cell: str) -> Decimal:
        kind, value = self._parse(cell)
        self._first = self._first or (kind, cell)
        if kind != self._first[0]:
            raise expected(f"a {self._first[0]} such as {excerpt(self._first[1])}", cell)
        return value

    def _parse(self, cell: str) -> tuple[Scale, Decimal]:
        if (seconds := _seconds(cell)) is not None:
            return "time", Decimal(seconds)
        local = _LOCAL_DATE.fullmatch(_with_numbered_month(cell))
        date = None if local is None else self._date(local)
        number = "" if local else plain_number(cell, self._decimal_comma)
        try:
            if local is not None and date is not None:
                time = _seconds(local[5] or "0:00")
                if time is not None:
                    return "date", Decimal(datetime(*date, tzinfo=UTC).timestamp()) + time
            if _ISO_DATE.match(cell):
                moment = datetime.fromisoformat(cell)
                return "date", Decimal(moment.replace(tzinfo=moment.tzinfo or UTC).timestamp())
            return "number", parse_weight(number)
        except (ValueError, OverflowError):
            raise expected(_EXAMPLES, cell) from None

    def _date(self, match: re.Match[str]) -> tuple[int, int, int] | None:
        first, second, last = int(match[1]), int(match[3]), int(match[4])
        if len(match[1]) == 4:
            return first, second, last
        if len(match[4]) != 4:
            return None
        is_day_first = match[2] == "." or self._is_day_first(match[0])
        return (last, second, first) if is_day_first else (last, first, second)

    def _is_day_first(self, cell: str) -> bool:
        while self._day_first is None:
            other = next(self._cells, None)
            if other is None:
                raise InputError(
                    f"{excerpt(cell)} may start with the day or with the month; "
                    "write dates as 2026-03-14"
                )
            match = _LOCAL_DATE.fullmatch(other)
            if match and max(int(match[1]), int(match[3])) > 12:
                self._day_first = int(match[1]) > 12
        return self._day_first


def time_of_day(cell: str) -> int:
    if (seconds := _seconds(cell)) is None:
        raise expected("a time such as 9:30", cell)
    return seconds


def is_endpoint(cell: str) -> bool:
    try:
        EndpointParser(True, []).value(cell)
    except ChordalAppError:
        return _LOCAL_DATE.fullmatch(cell) is not None
    return True


def is_moment(cell: str) -> Scale | None:
    """Whether it is a clock time or a date, and which."""
    if not cell or cell.isdigit() or len(cell) > 40:
        return None
    try:
        (parser := EndpointParser(True, ["13/1/2000"])).value(cell)
    except ChordalAppError:
        local = _LOCAL_DATE.fullmatch(cell)
        return "date" if local and len(local[4]) == 4 else None
    return None if parser.kind == "number" else parser.kind


def _with_numbered_month(cell: str) -> str:
    """`14 March 2026` or `Mar 14, 2026` as `14.3.2026`."""
    for pattern in _SPELLED_DATES:
        match = pattern.fullmatch(cell.lower())
        if match and match["month"][:3] in _MONTHS:
            return f"{match['day']}.{_MONTHS.index(match['month'][:3]) + 1}.{match['rest']}"
    return cell


def _seconds(cell: str) -> int | None:
    clock = _CLOCK.fullmatch(cell.lower())
    if not (clock and (clock[2] or clock[4])):
        return None
    hours = int(clock[1]) % 12 + 12 * (clock[4] == "p") if clock[4] else int(clock[1])
    return 3600 * hours + 60 * int(clock[2] or 0) + int(clock[3] or 0)
