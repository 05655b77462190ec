"""The answers that the whole page shares, as worker threads compute them."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Self

import numpy as np

from chordalapp.core.elimination.elimination import CliqueTree
from chordalapp.core.elimination.recognition import chordality
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.errors import InputError
from chordalapp.core.runtime.kernels import Ints, Longs, all_compiled, is_numba_loaded
from chordalapp.core.runtime.text import plural
from chordalapp.core.stories.marks import Key, Marks, Tone

if TYPE_CHECKING:
    from chordalapp.core.elimination.completion import Completion

# Up to this many vertices, a graph is read from its drawing.
MOST_DRAWN = 24
# What plain Python checks well within a frame. This is done after every edit.
_MOST_EDGES_IN_A_FRAME = 3_000
_SMALLEST_SHADED, _MOST_CLIQUES_TRIED = 6, 100


@dataclass(frozen=True, eq=False)
class Analysis:
    """A clique tree or a hole, by vertex index."""

    tree: CliqueTree | None = None
    clique_number: int = 0
    hole: Ints | None = None
    # A vertex off the hole whose edges to it could be mistaken for chords in a drawing.
    hub: int | None = None

    @property
    def chordal(self) -> bool:
        return self.hole is None


@dataclass(frozen=True, eq=False)
class Fill:
    """The edges that would make a graph chordal, and the clique tree of the result."""

    completion: "Completion"
    edges: Ints
    width: int
    tree: CliqueTree
    # Or the reason why there is none.
    table_size: int | str
    # Whether the user chose it, so that counts should use it.
    is_chosen: bool

    @classmethod
    def of(cls, completion: "Completion", is_chosen: bool = True) -> Self:
        """For a worker thread."""
        try:
            table_size: int | str = completion.table_size
        except InputError as error:
            table_size = str(error)
        from chordalapp.ui.model.numbering import numbering_of

        numbering_of(tree := completion.elimination.clique_tree)
        return cls(completion, completion.fill_array, completion.width, tree, table_size, is_chosen)


def analyze(graph: Graph) -> Analysis:
    with all_compiled(graph.edge_count > _MOST_EDGES_IN_A_FRAME and is_numba_loaded()):
        return _analyze(graph)


def _analyze(graph: Graph) -> Analysis:
    answer = chordality(graph)
    hole = answer.hole_indices
    if hole is None:
        tree = answer.elimination.clique_tree
        return Analysis(tree, tree.clique_number)
    if graph.vertex_count > MOST_DRAWN:
        return Analysis(hole=hole)
    spokes = np.bincount(graph.adjacency.take(hole).values)
    return Analysis(hole=hole, hub=int(spokes.argmax()) if spokes.max() >= 3 else None)


def find_fill(graph: Graph) -> Fill:
    from chordalapp.core.elimination.completion import chordal_completion

    return Fill.of(chordal_completion(graph), is_chosen=False)


def cycle_edges(cycle: Ints | Longs) -> Longs:
    return np.column_stack((cycle, np.roll(cycle, -1))).astype(np.int64)


def hole_marks(hole: Ints, hub_name: str | None) -> Marks:
    legend = [Key(f"Hole: a cycle of {len(hole):,} with no chord", Tone.BAD, edge=True)]
    if hub_name is not None:
        legend.append(Key(f"Edges to {hub_name} are no chords: it is off the cycle"))
    return Marks({Tone.BAD: hole}, {Tone.BAD: cycle_edges(hole)}, legend=legend)


def fill_marks(fill: Fill) -> Marks:
    key = Key(f"{plural(len(fill.edges), 'edge')} to add", Tone.NOTE, edge=True, dashed=True)
    return Marks(dashed_edges={Tone.NOTE: fill.edges}, legend=[key])


def large_cliques(graph: Graph, tree: CliqueTree) -> list[Ints]:
    """The tree's largest cliques that have no fill edge and mostly lie apart."""
    sizes, covered = tree.clique_sizes(), np.zeros(graph.vertex_count, np.bool_)
    found = []
    for clique in np.argsort(-sizes, kind="stable")[:_MOST_CLIQUES_TRIED].tolist():
        members, size = tree.members_of(clique), int(sizes[clique])
        if size < _SMALLEST_SHADED or 2 * covered[members].sum() > size:
            continue
        if np.isin(graph.adjacency.take(members).values, members).sum() == size * (size - 1):
            found.append(members)
            covered[members] = True
    return found
