"""What to show on a picture, without saying how: the language of overlays and stories.

The nodes are a graph's vertices or a tree's cliques, by index.
"""

import enum
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from chordalapp.core.runtime.kernels import Floats, Ints, Longs

Nodes: TypeAlias = Sequence[int] | Ints | Longs
Pairs: TypeAlias = Sequence[tuple[int, int]] | Ints | Longs


class Tone(enum.Enum):
    """A meaning. Each has a color and an outline of its own, so color is never the only sign."""

    FOCUS = "the thing in question: the current vertex, the chosen set"
    GOOD = "accepted, or finished"
    BAD = "a hole, a conflict"
    NOTE = "worth a look: a neighbor, a candidate, a fill edge"
    OTHER = "a second kind of note"
    MUTED = "out of play"
    HIDDEN = "not there yet"


# The sample of the nodes that a final coloring leaves out.
LEFT_OUT = -1


class Key(NamedTuple):
    """An entry of the legend. Its sample is a tone, a color's number (0: uncolored) or nothing."""

    text: str
    sample: Tone | int | None = None
    edge: bool = False
    dashed: bool = False
    # The sample is a cell of a matrix.
    cell: bool = False
    # The sample is a ring around a node.
    ring: bool = False


@dataclass(frozen=True, eq=False)
class Marks:
    """Where two marks fall on one node, a tone wins, and among tones the later one."""

    nodes: Mapping[Tone, Nodes] = field(default_factory=dict)
    edges: Mapping[Tone, Pairs] = field(default_factory=dict)
    # Drawn whether or not the picture has these edges.
    dashed_edges: Mapping[Tone, Pairs] = field(default_factory=dict)
    # A color from 1 for each node, or 0 for none. The number is shown too.
    colors: Ints | Longs | None = None
    # How many colors there are to give, if the coloring may not use them all.
    color_count: int = 0
    # Whether the coloring is final, so that a node without a color has lost.
    is_answer: bool = False
    # A value from 0 to 1 for each node, and the legend's title, low end and high end.
    heat: Floats | None = None
    heat_key: tuple[str, str, str] | None = None
    badges: Mapping[int, str] = field(default_factory=dict)
    fade_unmarked: bool = False
    legend: Sequence[Key] = ()
    # Shown like `colors`, but no coloring: adjacent nodes may share a group.
    groups: Ints | Longs | None = None
    # The marked nodes, if they are an independent set: the lanes give it the top lane.
    independent_set: Ints | Longs | None = None
    # Cliques, each drawn as one shaded region.
    regions: Sequence[Ints] = ()

    @property
    def final_colors(self) -> Ints | Longs | None:
        return self.colors if self.is_answer else None

    @property
    def numbers(self) -> Ints | Longs | None:
        """The colors or else the groups."""
        return self.groups if self.colors is None else self.colors


NO_MARKS = Marks()
