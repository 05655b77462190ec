"""The real axis of a graph whose vertices have a `start` and an `end`, as timetables do."""

import math
import re
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np

from chordalapp.core.graph.attributes import Column, as_text, is_numeric
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.kernels import Floats

# Times count seconds from midnight, and dates from 1970.
Scale: TypeAlias = Literal["number", "time", "date"]

DAY = 86_400
# Intervals with different values under one of these titles never meet.
CHROMOSOME_TITLES = ("chromosome", "chrom", "chr", "seqname", "seqnames", "contig")
DAY_TITLES = (
    "day",
    "days",
    "weekday",
    "weekdays",
    "dayofweek",
    "tag",
    "wochentag",
    "jour",
    "día",
    "dia",
    "date",
)
SECTION_TITLES = CHROMOSOME_TITLES + DAY_TITLES

_EPOCH = datetime(1970, 1, 1)
_CLOCK = re.compile(r"([0-9]{2,4}):([0-9]{2})(?::([0-9]{2}(?:\.[0-9]+)?))?")
_MINUTES = (1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440, 2880, 7 * 1440, 14 * 1440)
_CLOCK_STEPS = (1, 2, 5, 10, 15, 30, *(60 * minutes for minutes in _MINUTES))
_MONTH = 30.44 * DAY
_SECTION_GAP = 0.04


class Section(NamedTuple):
    """A chromosome or a weekday. Its values lie from `low` to `high`, after adding `shift`."""

    name: str
    low: float
    high: float
    shift: float


@dataclass(frozen=True, eq=False)
class TimeAxis:
    """`starts` and `ends` place each vertex on one axis, on which the sections lie side by side.

    With `half_open`, an interval that starts where another ends is not its neighbor.
    """

    starts: Floats
    ends: Floats
    half_open: bool
    scale: Scale
    sections: list[Section]
    _written: tuple[Column, Column]

    def span_text(self, vertex: int) -> str:
        return " – ".join(as_text(values[vertex]) for values in self._written)

    def ticks(self, low: float, high: float, most: int) -> list[tuple[float, str]]:
        """About `most` round places between `low` and `high` or fewer, each with its text."""
        least_step = (high - low) / max(1, most)
        found: list[tuple[float, str]] = []
        for name, first, last, shift in self.sections if least_step > 0 else []:
            if name:
                first, last = max(low, first), min(high, last)
            else:
                first, last = low, high
            if first > last or (found and last - found[-1][0] < least_step):
                continue
            ticks = _ticks(self.scale, first - shift, last - shift, least_step)
            for place, (value, text) in enumerate(ticks or [(first - shift, "")] * bool(name)):
                found.append((value + shift, text if place else f"{name} {text}".strip()))
        return found


def time_axis(graph: Graph) -> TimeAxis | None:
    """None unless every vertex is an interval, and the edges are exactly the overlaps.

    >>> day = Graph([("a", "b")]).with_vertex_column("start", ["09:00", "09:30"])
    >>> axis = time_axis(day.with_vertex_column("end", ["10:00", "11:00"]))
    >>> [text for _, text in axis.ticks(axis.starts.min(), axis.ends.max(), 3)]
    ['09:00', '10:00', '11:00']
    """
    columns = graph.attributes.vertices
    if "start" not in columns or "end" not in columns or not graph.vertex_count:
        return None
    written = columns["start"], columns["end"]
    try:
        scale, values = _values(np.concatenate(written))
    except (TypeError, ValueError, OverflowError):
        return None
    starts, ends = values.reshape(2, -1)
    if not (np.isfinite(values).all() and (starts <= ends).all()):
        return None
    titled = [v for name, v in columns.items() if _plain(name) in SECTION_TITLES]
    for names in [None, *titled[:1]]:
        shifts, sections = _side_by_side(starts, ends, names)
        for half_open in False, True:
            if _are_overlaps(graph, starts + shifts, ends + shifts, half_open):
                return TimeAxis(starts + shifts, ends + shifts, half_open, scale, sections, written)
    return None


def moment_text(scale: Scale, seconds: Decimal | float, with_clock: bool = True) -> str:
    """A time or a date as the attributes `start` and `end` hold it.

    >>> moment_text("time", 34_200), moment_text("date", DAY, with_clock=False)
    ('09:30', '1970-01-02')
    """
    date = ""
    if scale == "date":
        days = math.floor(seconds / DAY)
        date, seconds = (_EPOCH + timedelta(days)).date().isoformat(), seconds - days * DAY
    minutes, rest = divmod(seconds, 60)
    clock = "{:02}:{:02}".format(*divmod(int(minutes), 60))
    if rest:
        clock += f":{rest:09.6f}".rstrip("0").rstrip(".")
    return f"{date} {clock}".strip() if with_clock else date


def _plain(title: object) -> str:
    return re.sub(r"[\W_]", "", str(title).casefold())


def _values(written: Column) -> tuple[Scale, Floats]:
    if is_numeric(written):
        return "number", written.astype(np.float64)
    texts: list[Any] = written.tolist()
    if not _CLOCK.fullmatch(texts[0]):
        moments = [datetime.fromisoformat(text) - _EPOCH for text in texts]
        return "date", np.array([moment.total_seconds() for moment in moments])
    clocks = [_CLOCK.fullmatch(text) for text in texts]
    seconds = [c and 3600 * int(c[1]) + 60 * int(c[2]) + float(c[3] or 0) for c in clocks]
    return "time", np.array(seconds, np.float64)


def _side_by_side(
    starts: Floats, ends: Floats, names: Column | None
) -> tuple[Floats, list[Section]]:
    """Each vertex's shift, and the sections in the order of their first vertices."""
    index: dict[str, int] = {}
    texts = [""] * len(starts) if names is None else map(as_text, names.tolist())
    numbers = np.array([index.setdefault(text, len(index)) for text in texts])
    lows, highs = np.full(len(index), np.inf), np.full(len(index), -np.inf)
    np.minimum.at(lows, numbers, starts)
    np.maximum.at(highs, numbers, ends)
    # Whole shifts keep whole values exact.
    widths = np.ceil((highs - lows) + _SECTION_GAP * (highs - lows).max()) + 1
    shifts = np.ceil(lows[0] + widths.cumsum() - widths - lows)
    parts = zip(index, (lows + shifts).tolist(), (highs + shifts).tolist(), shifts, strict=True)
    return shifts[numbers], [Section(*part) for part in parts]


def _are_overlaps(graph: Graph, starts: Floats, ends: Floats, half_open: bool) -> bool:
    first, second = graph.edge_array.T
    before = np.less if half_open else np.less_equal
    if not (before(starts[first], ends[second]) & before(starts[second], ends[first])).all():
        return False
    order = np.lexsort((ends, starts))
    reaches = starts[order].searchsorted(ends[order], "left" if half_open else "right")
    return int((reaches - np.arange(1, len(order) + 1)).clip(0).sum()) == graph.edge_count


def _ticks(scale: Scale, low: float, high: float, least_step: float) -> list[tuple[float, str]]:
    if scale == "number":
        step = _round_step(least_step)
        places = max(0, -math.floor(math.log10(step)))
        grouping = "," if max(abs(low), abs(high)) >= 10_000 else ""
        return [(at, f"{at:{grouping}.{places}f}") for at in _multiples(step, low, high)]
    if scale == "time":
        low = max(0, low)
    else:
        low, high = max(low, -719_162 * DAY), min(high, 2_932_896 * DAY)  # the years 1 to 9999
    if scale == "date" and least_step > _CLOCK_STEPS[-1]:
        return _month_ticks(low, high, least_step / _MONTH)
    step = next((s for s in _CLOCK_STEPS if s >= least_step), DAY * _round_step(least_step / DAY))
    return [
        (at, moment_text("time", at % DAY) if at % DAY else moment_text(scale, at, False))
        if scale == "date"
        else (at, moment_text(scale, at))
        for at in _multiples(step, low, high)
    ]


def _month_ticks(low: float, high: float, least: float) -> list[tuple[float, str]]:
    step = next((s for s in (1, 2, 3, 6, 12) if s >= least), 12 * _round_step(least / 12))
    first, last = (_EPOCH + timedelta(seconds=seconds) for seconds in (low, high))
    ticks = []
    for months in _multiples(step, 12 * first.year + first.month - 1, 12 * last.year + last.month):
        year, month = divmod(int(months), 12)
        at = (datetime(min(year, 9999), month + 1, 1) - _EPOCH).total_seconds()
        if low <= at <= high:
            ticks.append((at, str(year) if step >= 12 else f"{year}-{month + 1:02}"))
    return ticks


def _round_step(least: float) -> float:
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * factor for factor in (1, 2, 5, 10, 20) if power * factor >= least)


def _multiples(step: float, low: float, high: float) -> list[float]:
    return [step * count for count in range(math.ceil(low / step), math.floor(high / step) + 1)]
