"""Which views the panes show: those that suit a graph, or the user's choice for its like."""

from dataclasses import asdict, dataclass, replace
from typing import Any, Self

import numpy as np

from chordalapp.core.elimination.elimination import CliqueTree
from chordalapp.core.graph.graph import Graph
from chordalapp.ui.model.analysis import MOST_DRAWN
from chordalapp.ui.model.settings import read_setting, write_setting
from chordalapp.ui.shell.views import VIEWS

_SMALLEST_MESH = 200
_MOST_COLUMNS, _MOST_LANES_IN_A_SHARE, _MOST_LANES = 400, 22, 70
_MOST_LABELED, _MOST_NAMED_COLUMNS, _LONGEST_SHORT_NAME = 36, 150, 4
_LEAST_DENSE_DEGREE = 6


@dataclass(frozen=True)
class Arrangement:
    """The views of the two panes, and the share of the space that the first one has."""

    views: tuple[str, str] = ("graph", "tree")
    side_by_side: bool = False
    share: float = 0.63
    # The pane, 0 or 1, that fills the space.
    alone: int | None = None

    @property
    def shown(self) -> tuple[str, ...]:
        return self.views if self.alone is None else (self.views[self.alone],)

    def showing(self, key: str, pane: int) -> Self:
        """With a view in a pane. If the other pane has it, the two change places."""
        other = self.views[pane if key == self.views[1 - pane] else 1 - pane]
        return replace(self, views=(other, key) if pane else (key, other))

    def only(self, key: str) -> Self:
        """With all the space given to a view."""
        both = self if key in self.views else self.showing(key, 1)
        return replace(both, alone=both.views.index(key))


_SUITED = {
    "drawing": Arrangement(),
    "sparse": Arrangement(share=0.38),
    "dense": Arrangement(("graph", "lanes"), share=0.36),
    # Its drawing says little, and its many lanes need all the height for their names.
    "wide": Arrangement(("graph", "lanes"), share=0.36, alone=1),
    "mesh": Arrangement(("graph", "matrix"), side_by_side=True, share=0.42),
}


def kind_of(graph: Graph, tree: CliqueTree | None) -> str:
    """A key of the suited arrangements. Until the `tree` is there, it is a guess."""
    if {"start", "end"} <= graph.attributes.vertices.keys():
        return "dense"
    if graph.vertex_count <= MOST_DRAWN:
        return "drawing"
    chordal = tree is not None and tree.elimination.perfect
    degree = 2 * graph.edge_count / graph.vertex_count
    local = 2.5 <= degree <= graph.vertex_count / 12
    even = graph.adjacency.sizes().max() <= 2.5 * degree
    if graph.vertex_count >= _SMALLEST_MESH and local and even and not chordal:
        return "mesh"
    dense = degree >= _LEAST_DENSE_DEGREE and "states" not in graph.attributes.vertices
    if tree is None:
        return "dense" if dense else "sparse"
    columns, lanes = tree.clique_count, tree.clique_number
    if columns > _MOST_COLUMNS or lanes > _MOST_LANES:
        return "dense" if dense and chordal else "sparse"
    # Long names in narrow columns take further lanes.
    narrow = _MOST_NAMED_COLUMNS // 2 < columns <= _MOST_NAMED_COLUMNS
    wordy = narrow and np.mean([len(str(name)) for name in graph.vertices]) > _LONGEST_SHORT_NAME
    if lanes * (2 if wordy else 1) > _MOST_LANES_IN_A_SHARE:
        return "wide"
    # The lanes name every vertex of a tree that has outgrown its labels.
    outgrown = _MOST_LABELED < columns <= _MOST_NAMED_COLUMNS and lanes > 3
    return "dense" if dense or outgrown else "sparse"


def arrangement_for(kind: str) -> Arrangement:
    """The user's last choice for such a graph, or else what suits it."""
    return _restored(read_setting("arrangements", _NO_CHOICES).get(kind)) or _SUITED[kind]


def remember(kind: str, chosen: Arrangement) -> None:
    """Not for drawings, which always open with the canvas in sight."""
    if kind != "drawing" and _restored(stored := asdict(chosen) | {"views": list(chosen.views)}):
        write_setting("arrangements", read_setting("arrangements", _NO_CHOICES) | {kind: stored})


def forget_choices() -> None:
    write_setting("arrangements", _NO_CHOICES)


_NO_CHOICES: dict[str, Any] = {}


def _restored(stored: object) -> Arrangement | None:
    match stored:
        case {
            "views": [str(first), str(second)],
            "side_by_side": bool(beside),
            "share": float(share),
            "alone": None | int(0 | 1) as alone,
        } if first != second and 0 < share < 1:
            if all(key in VIEWS and VIEWS[key].tabbed for key in (first, second)):
                return Arrangement((first, second), beside, share, alone)
    return None
