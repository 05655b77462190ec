"""A line of a digest, and the lists of names in it."""

import re
from typing import NamedTuple

from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.kernels import Ints, Longs

_MOST_NAMES = 150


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


def listed(graph: Graph, vertices: Ints | Longs) -> str:
    names = sorted(map(str, graph.names_of(vertices[:_MOST_NAMES])), key=_as_in_an_index)
    more = len(vertices) - len(names)
    return ", ".join(names) + f" and {more:,} more" * (more > 0) or "nothing"


def _as_in_an_index(name: str) -> list[str]:
    """So that v2 comes before v10."""
    return [
        part.zfill(20) if part.isdigit() else part for part in re.split(r"(\d+)", name.casefold())
    ]
