"""A line of a digest, and the lists of names in it."""

import re
from collections.abc import Callable
from itertools import groupby
from typing import NamedTuple, Self

from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.kernels import Ints, Longs

_MOST_NAMES = 150
_GLUE = "\N{NO-BREAK SPACE}"
_ENTRY_GAP = f"{_GLUE * 2} "


class Phrase(str):
    """Text that knows its vertices: each of the `parts` is a piece of it, and a vertex or None."""

    parts: list[tuple[str, int | None]]

    def __new__(cls, *texts: str, vertex: int | None = None) -> Self:
        phrase = super().__new__(cls, "".join(texts))
        phrase.parts = [
            part
            for text in texts
            for part in (text.parts if isinstance(text, Phrase) else [(text, vertex)])
        ]
        return phrase

    def entries(self) -> list["Phrase"]:
        """Of a list with notes. Each may wrap after its name, lest it break within a number."""
        runs = groupby(self.parts, lambda part: part == (_ENTRY_GAP, None))
        return [
            Phrase(*(Phrase(text.replace(_GLUE, " "), vertex=vertex) for text, vertex in run))
            for is_gap, run in runs
            if not is_gap
        ]


class DigestLine(NamedTuple):
    """The `lead` and the `aside` are faint, before and after the `names`."""

    lead: str
    names: str = ""
    # With a clique, the lead is a heading that stands for it.
    clique: int | None = None
    aside: str = ""
    # Whether it begins a new part.
    opens: bool = False
    offers_find: bool = False
    # With more than one, the entries of `names` are set in a table.
    columns: int = 1


def listed(
    graph: Graph, vertices: Ints | Longs, note: Callable[[int], str] | None = None
) -> Phrase:
    """In the order of an index, each name with its `note`."""
    shown = vertices[:_MOST_NAMES].tolist()
    names = dict(zip(shown, map(str, graph.names_of(shown)), strict=True))
    parts: list[str] = []
    for vertex in sorted(shown, key=lambda vertex: _as_in_an_index(names[vertex])):
        parts += [_ENTRY_GAP if note else ", ", Phrase(names[vertex], vertex=vertex)]
        parts += [_GLUE, note(vertex)] if note else []
    more = len(vertices) - len(shown)
    return Phrase(*parts[1:] or ["nothing"], f" and {more:,} more" * (more > 0))


def _as_in_an_index(name: str) -> list[str]:
    """So that v2 comes before v10."""
    return [
        part.zfill(20) if part.isdigit() else part for part in re.split(r"(\d+)", name.casefold())
    ]
