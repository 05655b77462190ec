"""Listing one kind of independent set: vertices enter and leave."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from chordalapp.core.families.catalog import FAMILIES
from chordalapp.core.families.family import Family
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.errors import NotApplicableError
from chordalapp.core.runtime.text import plural
from chordalapp.core.stories.listing import listing, numbered
from chordalapp.core.stories.marks import Key, Marks, Tone
from chordalapp.core.stories.step import Cell, Drawing, Step, Table, room_for
from chordalapp.core.stories.story import Script
from chordalapp.core.stories.wording import SpokenNames, agree

_ROWS = 9
_HEADER = ("Number", "Set", "Difference")
_LAST_DIGITS = 7
_LEGEND = (Key("stays", Tone.FOCUS), Key("enters", Tone.GOOD), Key("leaves", Tone.NOTE))


def enumeration(graph: Graph, family: str = "independent", size: int | None = None) -> Script:
    """The sets of a family of the catalog, in its order and one a step."""
    kind = FAMILIES[family]
    size = size if kind.takes_size else None
    options: dict[str, Any] = {} if size is None else {"size": size}
    sets = kind.of(graph.indexed(), **options)
    sized = "" if size is None else f" with {plural(size, 'vertex', 'vertices')}"
    if not sets.count:
        raise NotApplicableError(f"the graph has no {kind.noun}{sized}. Choose a smaller size")
    how = agree(sets.count, ".", ", and each is listed as its difference from the one before.")
    view = _Sets(graph, kind.title, sets)
    opening = Step(
        kind.title,
        f"The graph has {plural(sets.count, kind.noun)}{sized}{how}",
        Drawing(graph),
        table=Table(kind.title, _HEADER, [], view.room),
        legend=_LEGEND,
    )
    return listing(sets, opening, view.show, _ROWS)


class _Sets:
    def __init__(self, graph: Graph, title: str, sets: Family[Any]) -> None:
        self._graph, self._names, self._title, self._count = (
            graph,
            SpokenNames(graph),
            title,
            sets.count,
        )
        samples = [set(), *(set(sets[sets.count * part // _ROWS]) for part in range(_ROWS))]
        rows = [self._row(sets.count, *pair, None) for pair in pairwise(samples)]
        self.room = room_for(_HEADER, [rows])._replace(rows=min(_ROWS, sets.count))

    def show(self, number: int, recent: Sequence[Sequence[int]]) -> Step:
        pairs = list(pairwise(map(set, [(), *recent])))[-_ROWS:]
        rows = [
            self._row(earlier, *pair, Tone.FOCUS if earlier == number else None)
            for earlier, pair in enumerate(pairs, number + 1 - len(pairs))
        ]
        before, now = pairs[-1]
        entering, leaving = sorted(now - before), sorted(before - now)
        marks = Marks(
            {Tone.FOCUS: sorted(now & before), Tone.GOOD: entering, Tone.NOTE: leaving},
            badges=dict.fromkeys(entering, "+") | dict.fromkeys(leaving, "−"),
        )
        return Step(
            numbered("Set", number, self._count),
            self._sentence(number, now, entering, leaving),
            Drawing(self._graph, marks),
            table=Table(self._title, _HEADER, rows, self.room, (len(rows) - 1, 0)),
            legend=_LEGEND,
        )

    def _sentence(self, number: int, now: set[int], entering: list[int], leaving: list[int]) -> str:
        result = self._names.set(now) if now else "the empty set"
        if number == 1:
            return f"The {agree(self._count, 'only', 'first')} set is {result}."
        changes = [
            f"{self._names.listed(group)} {verb}{agree(len(group), 's', '')}"
            for group, verb in ((leaving, "leave"), (entering, "enter"))
            if group
        ]
        last = ", the last of them all" * (number == self._count)
        link = ", while " if max(len(leaving), len(entering)) > 1 else " and "
        return f"Now {link.join(changes)}, which gives {result}{last}."

    def _row(self, number: int, before: set[int], now: set[int], tone: Tone | None) -> list[Cell]:
        digits = f"{number:,}"
        difference = [
            f"{sign} {self._names.label(group, 12)}"
            for sign, group in (("−", before - now), ("+", now - before))
            if group
        ]
        return [
            Cell(digits if len(digits) <= _LAST_DIGITS else f"…{digits[-_LAST_DIGITS:]}", tone),
            Cell(self._names.label(now, 20), tone),
            Cell("   ".join(difference), tone),
        ]
