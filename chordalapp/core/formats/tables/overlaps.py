"""From intervals to the graph of their overlaps."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from decimal import Decimal
from heapq import merge
from typing import NamedTuple

from chordalapp.core.formats.plumbing.builder import GraphBuilder
from chordalapp.core.runtime.limits import check_graph_size
from chordalapp.core.runtime.progress import checkpoint

_RUN = 1 << 13


class Span(NamedTuple):
    """Those of different sections, such as days or chromosomes, never meet."""

    section: str
    start: Decimal | int
    end: Decimal | int


def join_overlaps(
    builder: GraphBuilder,
    spans: Sequence[Span],
    half_open: bool,
    owners: Sequence[int] | None = None,
) -> int:
    """Span i is vertex i's, or `owners[i]`'s. Gives the number of pairs that only touch."""
    vertices, key = range(len(spans)), spans.__getitem__
    # Sorted in runs and merged, since one long sort would keep other threads waiting.
    runs = [sorted(vertices[first : first + _RUN], key=key) for first in vertices[::_RUN]]
    order = list(merge(*runs, key=key))
    starts = [spans[vertex][:2] for vertex in order]
    reaches, touching = [], 0
    for place, vertex in enumerate(order, 1):
        checkpoint()
        end = spans[vertex].section, spans[vertex].end
        near, far = bisect_left(starts, end, place), bisect_right(starts, end, place)
        reaches.append(near if half_open else far)
        touching += far - near
    check_graph_size(len(spans), sum(reach - place for place, reach in enumerate(reaches, 1)))
    if owners is not None:
        order = [owners[span] for span in order]
    for place, reach in enumerate(reaches):
        builder.join([order[place]], order[place + 1 : reach])
    return touching
