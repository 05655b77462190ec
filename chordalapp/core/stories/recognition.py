"""The search with its counters, then the elimination, ending in the ordering or in a hole."""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

from chordalapp.core.elimination.elimination import Elimination
from chordalapp.core.elimination.orderings.table import eliminate
from chordalapp.core.elimination.recognition import chordality, hole_through
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.text import plural
from chordalapp.core.stories.marks import Key, Marks, Tone
from chordalapp.core.stories.step import Cell, Drawing, Step, Strip
from chordalapp.core.stories.story import Script
from chordalapp.core.stories.wording import SpokenNames, agree

_SEARCH, _ELIMINATION, _HOLE = "Maximum cardinality search", "Elimination", "The hole"
_LEXBFS = "Lexicographic breadth-first search"
_LEGENDS = {
    _LEXBFS: (
        Key("visited now", Tone.FOCUS),
        Key("label grows", Tone.NOTE),
        Key("visited", Tone.MUTED),
    ),
    _SEARCH: (
        Key("visited now", Tone.FOCUS),
        Key("counter goes up", Tone.NOTE),
        Key("visited", Tone.MUTED),
        Key("A counter is the number of visited neighbors."),
    ),
    _ELIMINATION: (
        Key("tested", Tone.FOCUS),
        Key("remaining neighbor", Tone.NOTE),
        Key("eliminated", Tone.MUTED),
        Key("edge between neighbors", Tone.GOOD, edge=True),
    ),
    _HOLE: (
        Key("fails the test", Tone.FOCUS),
        Key("remaining neighbor", Tone.NOTE),
        Key("missing edge", Tone.BAD, edge=True, dashed=True),
        Key("hole", Tone.BAD, edge=True),
    ),
}


def recognition(graph: Graph, search: str = "mcs", start: int | None = None) -> Script:
    """The test by "mcs" or "lexbfs" from the index `start`, in about two steps for each vertex."""
    if search == "mcs" and start is None:  # so that the hole is the one that the window shows
        elimination = chordality(graph).elimination
    else:
        elimination = eliminate(
            graph, search, start=None if start is None else graph.vertices[start]
        )
    return Script.replayed(_Recognition(elimination, search == "lexbfs").steps)


class _Recognition:
    def __init__(self, elimination: Elimination, by_labels: bool) -> None:
        self._graph = graph = elimination.original
        self._names, self._by_labels = SpokenNames(graph), by_labels
        self._order: list[int] = elimination.by_rank.tolist()
        self._hole: list[int] | None = None
        if (witness := elimination.witness_ranks) is not None:
            rows = graph.adjacency
            self._hole = hole_through(
                rows.offsets, rows.values, elimination.by_rank, *witness
            ).tolist()
        self._neighbors = graph.adjacency.to_lists()
        self._earlier = [
            sorted(self._order[rank] for rank in row)
            for row in elimination.original_earlier.to_lists()
        ]

    def steps(self) -> Iterator[Step]:
        yield from self._label() if self._by_labels else self._search()
        yield from self._eliminate()

    def _search(self) -> Iterator[Step]:
        counters = dict.fromkeys(range(len(self._order)), 0)
        yield self._step(
            _SEARCH,
            "Each vertex counts its visited neighbors, and the search always visits one with the "
            "highest count; the visits fill the ordering from its end.",
            Marks(badges=dict.fromkeys(counters, "0")),
            known=0,
        )
        for rank, vertex in enumerate(self._order):
            count = counters.pop(vertex)
            choice = self._choice(rank, count, tied=count in counters.values())
            raised = [other for other in self._neighbors[vertex] if other in counters]
            for other in raised:
                counters[other] += 1
            effect = "it has no unvisited neighbor"
            if raised:
                subject = agree(len(raised), "counter", "counters")
                verb = agree(len(raised), "goes", "go")
                effect = f"the {subject} of {self._names.listed(raised)} {verb} up"
            marks = Marks(
                {Tone.MUTED: self._order[:rank], Tone.NOTE: raised, Tone.FOCUS: [vertex]},
                {Tone.NOTE: [(vertex, other) for other in raised]},
                badges={other: str(count) for other, count in counters.items()},
            )
            yield self._step(_SEARCH, f"{choice}; {effect}.", marks, rank + 1, rank)

    def _label(self) -> Iterator[Step]:
        count, names = len(self._order), self._names
        labels: dict[int, list[int]] = {vertex: [] for vertex in range(count)}
        yield self._step(
            _LEXBFS,
            f"The visits are numbered from {count} down, a vertex's label lists the numbers of its "
            "visited neighbors, and the search always visits one whose label is greatest in "
            "dictionary order.",
            Marks(),
            known=0,
        )
        for rank, vertex in enumerate(self._order):
            own = labels.pop(vertex)
            if own:
                lead = "ties for the greatest" if own in labels.values() else "is the greatest"
                choice = f"Visit {names[vertex]}, whose label {_written(own, 8)} {lead}"
            else:
                choice = f"All labels are empty, so start anywhere, say at vertex {names[vertex]}"
            longer = [other for other in self._neighbors[vertex] if other in labels]
            for other in longer:
                labels[other].append(count - rank)
            effect = "it has no unvisited neighbor"
            if longer:
                subject = agree(len(longer), "label", "labels")
                effect = (
                    f"its number, {count - rank}, joins the {subject} of {names.listed(longer)}"
                )
            marks = Marks(
                {Tone.MUTED: self._order[:rank], Tone.NOTE: longer, Tone.FOCUS: [vertex]},
                {Tone.NOTE: [(vertex, other) for other in longer]},
                badges={other: _written(label, 4) for other, label in labels.items() if label},
            )
            yield self._step(_LEXBFS, f"{choice}; {effect}.", marks, rank + 1, rank)

    def _choice(self, rank: int, count: int, tied: bool) -> str:
        name = self._names[self._order[rank]]
        if rank == 0:
            return f"All counters are 0, so start anywhere, say at vertex {name}"
        if count == 0:
            return f"All counters left are 0, so a new component starts at vertex {name}"
        lead = "ties for the lead" if tied else "leads"
        return f"Visit {name}, which {lead} with {plural(count, 'visited neighbor')}"

    def _eliminate(self) -> Iterator[Step]:
        yield self._step(
            _ELIMINATION,
            "Now remove the vertices from left to right: after this search, the graph is chordal "
            "exactly if each is "
            "simplicial in its turn, with its remaining neighbors all adjacent.",
            Marks(),
        )
        for rank in reversed(range(len(self._order))):
            if missing := self._missing_edge(rank):
                yield from self._fail(rank, missing)
                return
            pairs = list(combinations(self._earlier[rank], 2))
            marks = Marks(self._tested(rank), {Tone.GOOD: pairs})
            yield self._step(_ELIMINATION, self._simplicial(rank), marks, rank=rank)
        order, names = self._order[::-1], self._names
        yield Step(
            "Chordal",
            f"Every vertex was simplicial in its turn, so {names.path(order, ', ')} is a perfect "
            "elimination ordering, and the graph is chordal.",
            Drawing(
                self._graph,
                Marks({Tone.GOOD: order}, badges={v: str(at) for at, v in enumerate(order, 1)}),
            ),
            strip=Strip("Ordering", [Cell(names[vertex], Tone.GOOD) for vertex in order]),
            legend=[Key("Each number is a place in the ordering.")],
        )

    def _missing_edge(self, rank: int) -> tuple[int, int] | None:
        pairs = combinations(self._earlier[rank], 2)
        return next(((a, b) for a, b in pairs if b not in self._neighbors[a]), None)

    def _simplicial(self, rank: int) -> str:
        rest, name = self._earlier[rank], self._names[self._order[rank]]
        if len(rest) < 2:
            left = f"only the neighbor {self._names[rest[0]]}" if rest else "no neighbor"
            return f"Vertex {name} is simplicial: it has {left} left."
        adjacent = "adjacent" if len(rest) == 2 else "all adjacent"
        return (
            f"Vertex {name} is simplicial: its remaining neighbors {self._names.listed(rest)} "
            f"are {adjacent}."
        )

    def _fail(self, rank: int, missing: tuple[int, int]) -> Iterator[Step]:
        assert self._hole is not None
        names = self._names
        apex = next(vertex for at, vertex in enumerate(self._order) if self._missing_edge(at))
        turn = self._hole.index(apex)
        path = self._hole[turn + 1 :] + self._hole[:turn]
        ends = path[0], path[-1]
        if self._order[rank] == apex:
            missing = ends
        yield self._step(
            _HOLE,
            f"Vertex {names[self._order[rank]]} is not simplicial: its remaining neighbors "
            f"{names.listed(missing)} are not adjacent, so there must be a hole.",
            Marks(self._tested(rank), dashed_edges={Tone.BAD: [missing]}),
            rank=rank,
        )
        if self._order[rank] != apex:
            rank = self._order.index(apex)
            yield self._step(
                _HOLE,
                f"To find one, take the last vertex of the ordering that fails this test: "
                f"{names[apex]}, whose neighbors {names.listed(ends)} are not adjacent.",
                Marks(self._tested(rank), dashed_edges={Tone.BAD: [ends]}),
                rank=rank,
            )
        avoided = [other for other in self._neighbors[apex] if other not in ends]
        yield self._step(
            _HOLE,
            f"A shortest way from {names[ends[0]]} to {names[ends[1]]} that avoids {names[apex]}"
            f"{' and its other neighbors' * bool(avoided)} is {names.path(path)}.",
            Marks(
                {Tone.MUTED: avoided, Tone.BAD: path, Tone.FOCUS: [apex]},
                {Tone.BAD: list(pairwise(path))},
            ),
            rank=rank,
        )
        yield self._step(
            _HOLE,
            f"The cycle {names.path(self._hole)} has {len(self._hole)} vertices and no chord: "
            "this hole proves that the graph is not chordal.",
            Marks(
                {Tone.BAD: self._hole},
                {Tone.BAD: list(pairwise([*self._hole, self._hole[0]]))},
                fade_unmarked=True,
            ),
        )

    def _tested(self, rank: int) -> dict[Tone, Sequence[int]]:
        return {
            Tone.MUTED: self._order[rank + 1 :],
            Tone.NOTE: self._earlier[rank],
            Tone.FOCUS: [self._order[rank]],
        }

    def _step(
        self, chapter: str, sentence: str, marks: Marks, known: int | None = None, rank: int = 0
    ) -> Step:
        """The ordering shows its last `known` vertices, each as the graph marks it."""
        cells = self._names.cells(self._order[:known], marks)
        if chapter in (_SEARCH, _LEXBFS):
            cells[:-1] = [Cell(cell.text) for cell in cells[:-1]]
        cells += [Cell()] * (len(self._order) - len(cells))
        model = [self._names[vertex] for vertex in reversed(self._order)]
        strip = Strip("Ordering", cells[::-1], len(cells) - 1 - rank, model)
        drawing = Drawing(self._graph, marks)
        return Step(chapter, sentence, drawing, strip=strip, legend=_LEGENDS[chapter])


def _written(label: Sequence[int], most: int) -> str:
    return " ".join(map(str, label[:most])) + "…" * (len(label) > most)
