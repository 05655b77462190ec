"""A chordal completion, fill edge by fill edge."""

from collections.abc import Iterator
from itertools import combinations, pairwise

from chordalapp.core.elimination.completion import Completion, complete
from chordalapp.core.elimination.recognition import chordality
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.errors import NotApplicableError
from chordalapp.core.runtime.text import plural
from chordalapp.core.stories.catalog import check_watchable
from chordalapp.core.stories.marks import Key, Marks, Tone
from chordalapp.core.stories.step import Drawing, Step, Strip
from chordalapp.core.stories.story import Script
from chordalapp.core.stories.wording import SpokenNames, agree

Edge = tuple[int, int]

_FILL = Key("fill edge", Tone.GOOD, edge=True, dashed=True)
_LEGEND = (
    Key("next to go", Tone.FOCUS),
    Key("remaining neighbor", Tone.NOTE),
    Key("eliminated", Tone.MUTED),
    Key("new fill edge", Tone.NOTE, edge=True, dashed=True),
    _FILL,
)


def completion(graph: Graph) -> Script:
    """The fill is minimal, so eliminating in a perfect order of the result adds exactly it."""
    answer = chordality(graph)
    if answer.hole_indices is None:
        raise NotApplicableError(
            "the graph is chordal already, so there is no edge to add. Draw a cycle of four or "
            "more vertices without a chord, or open an example that is not chordal"
        )
    result = complete(answer)
    advice = "Try a smaller part of the graph"
    check_watchable("the completion", graph.vertex_count, result.graph.edge_count, advice)
    return Script.replayed(_Filling(result, answer.hole_indices.tolist()).steps)


class _Filling:
    def __init__(self, result: Completion, hole: list[int]) -> None:
        self._result, self._hole, self._names = result, hole, SpokenNames(result.original)
        by_rank, rows = result.elimination.by_rank, result.elimination.earlier
        self._order: list[int] = by_rank[::-1].tolist()
        self._later = [sorted(by_rank[row].tolist()) for row in rows.to_lists()[::-1]]

    def steps(self) -> Iterator[Step]:
        names, hole = self._names, self._hole
        yield self._step(
            "A hole",
            f"The cycle {names.path(hole)} has no chord; to mend every such hole, eliminate the "
            "vertices in an order that keeps cliques small, and join the neighbors of each.",
            Marks({Tone.BAD: hole}, {Tone.BAD: list(pairwise([*hole, hole[0]]))}),
            legend=(Key("hole", Tone.BAD, edge=True),),
        )
        for sentence in self._choosing():
            yield self._step("Choosing the order", sentence, Marks(), legend=())
        wanted = {(first, second) for first, second in self._result.fill_array.tolist()}
        fill: list[Edge] = []
        for place in range(len(self._order)):
            if not wanted:
                break
            missing = [pair for pair in combinations(self._later[place], 2) if pair in wanted]
            wanted.difference_update(missing)
            yield from self._eliminate(place, missing, fill)
            fill = fill + missing
        needed = agree(len(fill), "it cannot be left out", "none of them can be left out")
        yield self._step(
            "Chordal",
            f"With {plural(len(fill), 'fill edge')} the graph is chordal, and {needed}; a largest "
            f"clique has {self._result.width + 1} vertices, so the treewidth is "
            f"{self._describe_treewidth()}.",
            Marks(dashed_edges={Tone.GOOD: fill}),
            legend=(_FILL,),
        )

    def _describe_treewidth(self) -> str:
        width, bound = self._result.width, self._result.lower_bound
        if width == bound:
            return f"at most {width}, and that is proved the least"
        return f"at most {width}; contracting edges shows that it is at least {bound}"

    def _choosing(self) -> Iterator[str]:
        trace, count = self._result.trace, self._result.original.vertex_count
        safe = "its neighbors form a clique, or all but one do and they are few"
        if trace.reduced == count:
            yield f"No search is needed here: each vertex can safely go at a time when {safe}."
            return
        if trace.reduced:
            gone = plural(trace.reduced, "vertex", "vertices")
            yield f"A vertex can safely go first if {safe}; that takes care of {gone}."
        if trace.atoms > 1:
            yield f"Cliques cut the rest into {trace.atoms} parts, and each gets its own order."
        widths: dict[str, int] = {}
        for name, width, _ in trace.tried:
            widths[name] = min(width, widths.get(name, width))
        if widths:
            tried = ", ".join(f"{name} {width}" for name, width in widths.items())
            yield f"A few orders are tried on the rest, with these widths: {tried}."
        yield (
            "The best is kept, any fill edge that is not needed is dropped, and small parts are "
            "searched in full; that gives the order below."
        )

    def _eliminate(self, place: int, missing: list[Edge], fill: list[Edge]) -> Iterator[Step]:
        names, vertex, later = self._names, self._order[place], self._later[place]
        nodes = {Tone.MUTED: self._order[:place], Tone.NOTE: later, Tone.FOCUS: [vertex]}
        for number, edge in enumerate(missing):
            yield self._step(
                f"Fill edge {len(fill) + number + 1} of {len(self._result.fill_array)}",
                f"Before {names[vertex]} can go, its neighbors {names.listed(edge)} must be "
                f"adjacent, so add the fill edge {names.edge(*edge)}.",
                Marks(nodes, dashed_edges={Tone.GOOD: fill + missing[:number], Tone.NOTE: [edge]}),
                place,
            )
        if missing:
            why = f"Now {names.listed(later)} form a clique, and {names[vertex]} is eliminated."
        elif len(later) > 1:
            clique = f"its remaining neighbors {names.listed(later)} form a clique already"
            why = f"Vertex {names[vertex]} goes for free: {clique}."
        else:
            left = f"only the neighbor {names[later[0]]}" if later else "no neighbor"
            why = f"Vertex {names[vertex]} goes for free: it has {left} left."
        yield self._step(
            "Elimination", why, Marks(nodes, dashed_edges={Tone.GOOD: fill + missing}), place
        )

    def _step(
        self,
        chapter: str,
        sentence: str,
        marks: Marks,
        place: int = 0,
        legend: tuple[Key, ...] = _LEGEND,
    ) -> Step:
        strip = Strip("Ordering", self._names.cells(self._order, marks), place)
        drawing = Drawing(self._result.original, marks)
        return Step(chapter, sentence, drawing, strip=strip, legend=legend)
