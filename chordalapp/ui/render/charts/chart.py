"""What the lanes, the tree and the matrix have in common."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from chordalapp.core.arrays.ragged import Ragged
from chordalapp.core.elimination.elimination import CliqueTree
from chordalapp.core.runtime.kernels import Floats, Longs
from chordalapp.core.runtime.text import plural
from chordalapp.core.stories.marks import NO_MARKS, Key, Marks, Nodes, Tone
from chordalapp.ui.model.numbering import Numbering, numbering_of
from chordalapp.ui.model.workspace import Overlay
from chordalapp.ui.render.charts.viewport import Projection, Room
from chordalapp.ui.render.names import Names
from chordalapp.ui.render.sheet import Sheet
from chordalapp.ui.render.style import NodeStyle, Style, resolve_style
from chordalapp.ui.render.theme import DARK, Theme, blend

NOTHING: Longs = np.empty(0, np.int64)
_NO_EDGES = np.empty((0, 2), np.int32)
_MOST_INTERSECTED = 2_000
# A chart that would need more than the first for its text is shown in the second.
LARGEST_FIGURE, OVERVIEW_SIZE = (24_000.0, 12_000.0), (1_400.0, 900.0)
_TOO_LARGE = "This is too large for all names, so the figure is an overview."


class Hit(NamedTuple):
    """What lies at a point: a vertex, a clique, both, two vertices, or the link above a clique."""

    vertex: int | None = None
    clique: int | None = None
    other_vertex: int | None = None
    link: bool = False


class Emphasis(NamedTuple):
    """What is pointed at, and what is selected."""

    lit: Longs = NOTHING
    lit_cliques: Longs = NOTHING
    selected: Longs = NOTHING
    selected_cliques: Longs = NOTHING
    link: int | None = None


@dataclass(frozen=True, eq=False)
class Styles:
    """Of the vertices and of the cliques."""

    vertices: Style
    cliques: Style

    @classmethod
    def of(
        cls, tree: CliqueTree, theme: Theme, marks: Marks = NO_MARKS, on_tree: Marks = NO_MARKS
    ) -> Self:
        vertices = resolve_style(len(tree.elimination.by_rank), _NO_EDGES, marks, theme)
        return cls(vertices, resolve_style(tree.clique_count, _NO_EDGES, on_tree, theme))

    @cached_property
    def flat(self) -> list[NodeStyle]:
        """The vertices' styles for bars and chips, where only a tone has an outline."""
        theme = self.vertices.theme
        fills = {
            "plain": theme.fade(theme.accent, 0.38 if theme is DARK else 0.26),
            "uncolored": blend(theme.raised, theme.border, 0.6),
            "left out": theme.fade(theme.bad, 0.32 if theme is DARK else 0.17),
            "muted": theme.raised,
        }
        return [
            look._replace(fill=fills[look.name], ink=theme.text, width=0)
            if look.name in fills
            else look._replace(width=1.6 * (look.width > 2))
            for look in self.vertices.nodes
        ]


@dataclass(frozen=True, eq=False)
class Chart(ABC):
    """It is made on a worker thread, with all that is slow; drawing it takes one frame."""

    tree: CliqueTree
    names: Names
    # For each vertex, the cliques that hold it.
    holders: Ragged = field(init=False)
    sizes: Longs = field(init=False)
    clique_number: int = field(init=False)
    numbering: Numbering = field(init=False)

    def __post_init__(self) -> None:
        members = self.tree.members
        object.__setattr__(self, "holders", members.transposed(len(self.names)))
        object.__setattr__(self, "sizes", members.sizes())
        object.__setattr__(self, "clique_number", self.tree.clique_number)
        object.__setattr__(self, "numbering", numbering_of(self.tree))

    @property
    def completed(self) -> bool:
        return not self.tree.elimination.perfect

    @property
    def summary(self) -> str:
        cliques = plural(self.tree.clique_count, "clique")
        if not self.completed:
            return f"{cliques}, the largest of {plural(self.clique_number, 'vertex', 'vertices')}"
        fill = f"fill {self.tree.elimination.fill_count:,}"
        return f"Chordal completion: {cliques}, width {self.clique_number - 1:,}, {fill}"

    def legend(self, overlay: Overlay) -> Marks:
        keys = [*self.keys(overlay.graph, overlay.tree), *overlay.tree.legend]
        return Marks(legend=keys, heat_key=overlay.graph.heat_key)

    def largest_keys(self, on_tree: Marks) -> list[Key]:
        """None if all are alike, or if their dots show something else."""
        if self.sizes.min() == self.clique_number or on_tree.nodes or on_tree.heat is not None:
            return []
        count = int(np.count_nonzero(self.sizes == self.clique_number))
        which = "The largest" if count == 1 else f"The {count:,} largest"
        return [Key(f"{which}: {self.clique_number:,} vertices", Tone.FOCUS)]

    def cliques_holding(self, vertices: Nodes) -> Longs:
        """Those that hold all of these."""
        if not 0 < len(vertices) <= min(self.clique_number, _MOST_INTERSECTED):
            return NOTHING
        held = self.holders.take(np.asarray(vertices)).values
        return np.flatnonzero(np.bincount(held) == len(vertices))

    def reach_of(self, vertex: int) -> Floats:
        """The corners of the part of the body in which a vertex shows."""
        return np.array([self.place_of(Hit(vertex))] * 2)

    def omissions(self) -> tuple[str, ...]:
        """A sentence for each thing that a figure of it leaves out."""
        return (_TOO_LARGE,) * (self.whole_size() == OVERVIEW_SIZE)

    @abstractmethod
    def keys(self, marks: Marks, on_tree: Marks) -> Sequence[Key]:
        """Its legend under these marks on the vertices and on the cliques."""

    @abstractmethod
    def room(self, width: float, height: float) -> Room:
        """How it fills a pane."""

    @abstractmethod
    def whole_size(self) -> tuple[float, float]:
        """The size of a figure that has room for all its text, if a page can hold that."""

    @abstractmethod
    def draw(self, sheet: Sheet, at: Projection, styles: Styles, emphasis: Emphasis) -> None:
        """Add what is in view to the sheet."""

    @abstractmethod
    def hit(self, at: Projection, x: float, y: float) -> Hit | None:
        """What is at a point of the screen."""

    @abstractmethod
    def place_of(self, hit: Hit) -> tuple[float, float]:
        """Where something is in the body."""

    @abstractmethod
    def step(self, hit: Hit | None, right: int, down: int) -> Hit:
        """Where an arrow key leads."""
