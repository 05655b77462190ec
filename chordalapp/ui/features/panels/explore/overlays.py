"""How an item shows on the canvas and on the clique tree."""

from collections.abc import Callable, Iterator, Mapping

import numpy as np

from chordalapp.core.elimination.elimination import CliqueTree
from chordalapp.core.runtime.kernels import Ints
from chordalapp.core.runtime.text import plural
from chordalapp.core.stories.marks import Key, Marks, Tone
from chordalapp.ui.model.workspace import Overlay


class _Badges(Mapping[int, str]):
    """A badge on each node whose value is not -1, written only when it is drawn."""

    def __init__(self, values: Ints, text: Callable[[int], str] = lambda at: str(at + 1)) -> None:
        self._values, self._text = values, text

    def __getitem__(self, node: int) -> str:
        if self._values[node] < 0:
            raise KeyError(node)
        return self._text(int(self._values[node]))

    def __iter__(self) -> Iterator[int]:
        return iter(np.flatnonzero(self._values >= 0).tolist())

    def __len__(self) -> int:
        return int(np.count_nonzero(self._values >= 0))


def set_overlay(vertices: Ints, tree: CliqueTree | None, name: Callable[[int], str]) -> Overlay:
    """A clique holds at most one vertex of the set, and is badged with its name."""
    key = Key(f"In the set: {plural(len(vertices), 'vertex', 'vertices')}", Tone.FOCUS)
    on_graph = Marks({Tone.FOCUS: vertices}, legend=[key], independent_set=vertices)
    if tree is None:
        return Overlay(on_graph)
    chosen = np.zeros(tree.graph.vertex_count, np.bool_)
    chosen[vertices] = True
    places = np.flatnonzero(chosen[tree.members.values])
    cliques = tree.members.offsets.searchsorted(places, "right") - 1
    held = np.full(tree.clique_count, -1, np.int32)
    held[cliques] = tree.members.values[places]
    badges = _Badges(held, lambda vertex: _short(name(vertex)))
    return Overlay(on_graph, Marks({Tone.FOCUS: cliques}, badges=badges))


def sequence_overlay(order: Ints, parents: Ints, tree: CliqueTree) -> Overlay:
    """Each clique with its position, and each vertex with that of its first clique."""
    if not len(order):
        return Overlay()
    positions = _positions(order)
    entering = np.full(tree.graph.vertex_count, len(order), np.int32)
    np.minimum.at(entering, tree.members.values, np.repeat(positions, tree.members.sizes()))
    last = max(len(order) - 1, 1)
    key = ("Place in the sequence", "1", f"{len(order):,}")
    on_graph = Marks(heat=entering / last, heat_key=key, badges=_Badges(entering))
    on_tree = Marks(heat=positions / last, badges=_Badges(positions))
    return Overlay(on_graph, on_tree, parents, order)


def tree_overlay(parents: Ints, before: Ints | None, tree: CliqueTree) -> Overlay:
    """The edges that the tree before it lacks stand out, and so do their separators."""
    if before is None:
        return Overlay(tree_parents=parents if len(parents) else None)
    children = np.flatnonzero(parents >= 0)
    above = parents[children]
    new = np.column_stack((children, above))[
        (before[children] != above) & (before[above] != children)
    ]
    one, other = (tree.members.take(ends) for ends in new.T)
    keys = [rows.owners().astype(np.int64) << 32 | rows.values for rows in (one, other)]
    shared = np.intersect1d(keys[0], keys[1], assume_unique=True).astype(np.int32)
    legend = [Key("Shared along the new tree edges", Tone.NOTE)] if len(shared) else []
    key = Key("Not in the tree before", Tone.NOTE, edge=True)
    on_tree = Marks(edges={Tone.NOTE: new}, legend=[key] if len(new) else [])
    return Overlay(Marks({Tone.NOTE: shared}, legend=legend), on_tree, parents)


def _positions(order: Ints) -> Ints:
    positions = np.empty_like(order)
    positions[order] = np.arange(len(order))
    return positions


def _short(name: str) -> str:
    return name if len(name) <= 8 else f"{name[:7]}…"
