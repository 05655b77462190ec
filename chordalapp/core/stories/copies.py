"""The coloring reduction: the graph splits into K copies, and folds back into a coloring."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from chordalapp.core.coloring.solver import check_color_count, color
from chordalapp.core.graph.geometry import EDGE_LENGTH
from chordalapp.core.graph.graph import Graph
from chordalapp.core.reductions.coloring import coloring_reduction
from chordalapp.core.runtime.kernels import Floats, Ints
from chordalapp.core.runtime.text import plural
from chordalapp.core.stories.catalog import check_watchable
from chordalapp.core.stories.marks import Key, Marks, Tone
from chordalapp.core.stories.step import Drawing, Step
from chordalapp.core.stories.story import Script
from chordalapp.core.stories.wording import SpokenNames, agree, weight_text

_STAGE_SHAPE = (2.1, 1.0)
_SPLITTING, _CHOOSING, _FOLDING = "Splitting", "An independent set", "Folding back"
_LEGENDS = {
    _SPLITTING: (Key("Each copy stands for one color."),),
    _CHOOSING: (Key("chosen, in its copy's color", 1), Key("not chosen", 0)),
    _FOLDING: (Key("colored", 1), Key("uncolored", 0)),
}


def copies(graph: Graph, k: int = 2) -> Script:
    """Chakaravarthy and Roy's reduction, on the coloring that `color` finds."""
    k = check_color_count(k)
    size = k * graph.vertex_count, k * graph.edge_count
    check_watchable(f"the graph of {k:,} copies", *size, "Choose fewer colors or a smaller graph")
    return Script.replayed(_Copies(graph, k).steps)


class _Copies:
    def __init__(self, graph: Graph, k: int) -> None:
        assert graph.positions is not None
        self._original, self._names, self._k, self._n = (
            graph,
            SpokenNames(graph),
            k,
            graph.vertex_count,
        )
        self._coloring, reduction = color(graph, k), coloring_reduction(graph, k)
        copied = reduction.graph
        # Under a caption, a copy needs no color in its name.
        names = tuple(graph.vertices) * k
        self._graph = Graph.from_adjacency(names, copied.adjacency, copied.weight_list)
        self._chosen = reduction.copies_for(self._coloring.color_array)
        self._positions, self._shifts = graph.positions, _shifts(graph.positions, k)

    def steps(self) -> Iterator[Step]:
        yield from self._split()
        yield from self._choose()
        yield from self._fold()

    def _split(self) -> Iterator[Step]:
        n, k = self._n, self._k
        yield self._step(
            _SPLITTING,
            "The vertices of one color form an independent set, so to color with "
            f"{plural(k, 'color')}, give each color a copy of the graph; this one is for color 1.",
            Marks(),
            [0],
        )
        for copy in range(1, k):
            sentence = f"The copy for color {copy + 1} has the same edges and weights, and no edge "
            yield self._step(_SPLITTING, f"{sentence}to another copy.", Marks(), range(copy + 1))
        vertex = int(self._original.adjacency.sizes().argmax())
        group, name = range(vertex, k * n, n), self._names[vertex]
        marks = Marks({Tone.FOCUS: group}, dashed_edges={Tone.FOCUS: list(pairwise(group))})
        sentence = (
            f"The copies of a vertex, here {name}, form a group, of which at most one may be "
            f"chosen, since {name} can have only one color."
        )
        step = self._step(_SPLITTING, sentence, marks, range(k))
        yield replace(step, chapter="Groups", legend=[Key(f"the group of {name}", Tone.FOCUS)])

    def _choose(self) -> Iterator[Step]:
        for copy in range(self._k):
            members = self._class(copy)
            sentence = f"In copy {copy + 1}, choose {self._names.listed(members)}"
            if len(members) > 1:
                sentence += ", of which no two are adjacent"
            if members and copy:
                sentence += (
                    f"; no earlier copy uses {agree(len(members), 'its group', 'their groups')}"
                )
            colors = self._colors(folded=0, chosen=copy + 1)
            yield self._step(_CHOOSING, f"{sentence}.", Marks(colors=colors), range(self._k))

    def _fold(self) -> Iterator[Step]:
        for copy in range(1, self._k):
            members = self._class(copy)
            takers = f"{self._names.listed(members)} {'take' if len(members) > 1 else 'takes'}"
            yield self._step(
                _FOLDING,
                f"Fold copy {copy + 1} onto the first: {takers} color {copy + 1}.",
                Marks(colors=self._colors(folded=copy + 1, chosen=self._k)),
                [0, *range(copy + 1, self._k)],
            )
        colored = plural(len(self._chosen), "vertex", "vertices")
        yield Step(
            "The coloring",
            f"The independent set has become a proper coloring of {colored} with the same weight, "
            f"{weight_text(self._coloring.weight)}, and every coloring unfolds likewise.",
            Drawing(self._original, Marks(colors=self._coloring.color_array), weighted=True),
            legend=_LEGENDS[_FOLDING],
        )

    def _class(self, copy: int) -> list[int]:
        return [index % self._n for index in self._chosen.tolist() if index // self._n == copy]

    def _colors(self, folded: int, chosen: int) -> Ints:
        """The first `chosen` copies show their choice, and `folded` of them on the first too."""
        colors = np.zeros((self._k, self._n), np.int32)
        for copy in range(chosen):
            colors[copy, self._class(copy)] = copy + 1
        colors[0] += colors[1:folded].sum(axis=0, dtype=np.int32)
        return colors.ravel()

    def _step(self, chapter: str, sentence: str, marks: Marks, apart: Sequence[int]) -> Step:
        """The copies that are not `apart` lie hidden under the first."""
        shown = np.isin(np.arange(self._k), apart)
        shifts = self._shifts * shown[:, None]
        graph = self._graph.with_positions((self._positions + shifts[:, None]).reshape(-1, 2))
        hidden = np.flatnonzero(~np.repeat(shown, self._n))
        low, high = self._positions.min(axis=0), self._positions.max(axis=0)
        top = np.array([(low[0] + high[0]) / 2, low[1] - 0.6 * EDGE_LENGTH])
        titled = [copy for copy in apart if copy or chapter != _FOLDING]
        xs, ys = (top + shifts).T.tolist()
        captions = [(xs[copy], ys[copy], f"Color {copy + 1}") for copy in titled]
        marks = replace(marks, nodes={**marks.nodes, Tone.HIDDEN: hidden})
        return Step(
            chapter, sentence, Drawing(graph, marks, True, captions), legend=_LEGENDS[chapter]
        )


def _shifts(positions: Floats, k: int) -> Floats:
    """Where each copy goes, in the grid that fills the stage best."""
    pitch = np.ptp(positions, axis=0) + np.array([1.1, 1.5]) * EDGE_LENGTH
    columns = min(range(k, 0, -1), key=lambda c: (pitch * (c, -(-k // c)) / _STAGE_SHAPE).max())
    rows, across = np.divmod(np.arange(k), columns)
    shifts: Floats = np.column_stack((across, rows)) * pitch
    return shifts
