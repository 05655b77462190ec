"""Computing threads: the (α, β) pairs, with side threads opening and closing."""

import math
from collections.abc import Iterator

from chordalapp.core.families.outerplanar_threads import (
    ThreadMove,
    ThreadPair,
    ThreadStep,
    thread_steps,
)
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.errors import NotApplicableError
from chordalapp.core.runtime.text import abbreviate
from chordalapp.core.stories.marks import Key, Marks, Tone
from chordalapp.core.stories.step import Cell, Drawing, Step, Table, TableRoom, room_for
from chordalapp.core.stories.story import Script
from chordalapp.core.stories.wording import SpokenNames, agree, worked

_MAIN = Key("main thread", Tone.FOCUS)
_CYCLES = Key("open side thread", Tone.NOTE), Key("closing edge", Tone.BAD, edge=True)
_PAIRS = Key("(α, β): the sets so far without the vertex, and with it.")


def threads(graph: Graph) -> Script:
    """De Ita, Rodríguez, Bello and Contreras's count on an outerplanar graph."""
    try:
        moves = list(thread_steps(graph))
    except NotApplicableError as error:
        raise NotApplicableError(
            f"{error}. Threads count on paths, trees, cycles and nested cycles: draw one of "
            "those, or open one of the counting examples"
        ) from None
    # Side threads are not numbered, since vertices often are.
    depth = max(len(move.sides) for move in moves)
    header = ["At", "Main", *["Side", *["Inner side"] * depth][:depth]]
    *_, last = _Walk(graph, header, TableRoom(header, 0)).steps(moves)
    assert last.table is not None
    room = room_for(header, [last.table.rows])
    return Script.replayed(lambda: _Walk(graph, header, room).steps(moves))


class _Walk:
    def __init__(self, graph: Graph, header: list[str], room: TableRoom) -> None:
        self._graph, self._names, self._header, self._room = graph, SpokenNames(graph), header, room
        # The pair of all that has been counted at or below a vertex, until a thread takes it.
        self._hanging: dict[int, ThreadPair] = {}
        self._badges: dict[int, str] = {}
        self._walked: list[tuple[int, int]] = []
        self._rows: list[list[Cell]] = []
        self._totals: list[int] = []
        self._latest: int | None = None
        self._legend = [_MAIN, *_CYCLES * (len(header) > 2), _PAIRS]

    def steps(self, moves: list[ThreadStep]) -> Iterator[Step]:
        yield self._step(
            "The idea",
            "A thread walks along the graph with a pair (α, β): the independent sets of the part "
            "walked so far that leave the current vertex out, and those that hold it.",
        )
        for place, move in enumerate(moves):
            before = moves[place - 1]
            if move.move is ThreadMove.START:
                yield from self._start(move, before)
            elif move.move is ThreadMove.OPEN:
                ends = [
                    m.vertex
                    for m in moves[place:]
                    if m.move is ThreadMove.CLOSE and m.other == move.vertex
                ]
                yield self._open(move, ends[: ends.index(move.other) + 1])
            elif move.move is ThreadMove.ADVANCE:
                top = next(
                    later.vertex for later in moves[place:] if later.move is ThreadMove.ATTACH
                )
                yield self._advance(move, before, move.vertex == top)
            elif move.move is ThreadMove.CLOSE:
                yield self._close(move, before)
            elif move.move is ThreadMove.ATTACH:
                yield from self._attach(move, before)
            else:
                yield self._finish(move, sum(other.move is ThreadMove.FINISH for other in moves))
        if len(self._totals) > 1:
            product = worked(self._totals, "×", math.prod(self._totals))
            sentence = f"The components are independent, so the graph has {product} "
            yield self._step("The count", sentence + "independent sets.")

    def _start(self, move: ThreadStep, before: ThreadStep) -> Iterator[Step]:
        name, known = self._names[move.vertex], self._hanging.pop(move.vertex, None)
        if known is None:
            sentence = f"A thread starts at {name} with (1, 1): the empty set, and {name} alone."
            yield self._record("Start", sentence, move)
        elif before.vertex != move.vertex:
            sentence = f"The thread goes on from {name}, which has waited with {_pair(known)}."
            yield self._record("Start", sentence, move)

    def _open(self, move: ThreadStep, ends: list[int]) -> Step:
        name = self._names[move.vertex]
        cycles = agree(len(ends), "A cycle starts", "Cycles start")
        self._rows.pop()
        return self._record(
            "A side thread opens",
            f"{cycles} at {name} and will close at {self._names.listed(ends)}, so a side thread "
            f"follows the sets that hold {name}, starting with {_pair(move.sides[move.vertex])}.",
            move,
        )

    def _advance(self, move: ThreadStep, before: ThreadStep, is_top: bool) -> Step:
        names, (alpha, beta) = self._names, before.main
        stepped = f"({abbreviate(alpha)} + {abbreviate(beta)}, {abbreviate(alpha)})"
        sentence = f"From {names[move.other]} to {names[move.vertex]}, (α, β) becomes (α + β, α) "
        sentence += f"= {stepped} = {_pair((alpha + beta, alpha))}"
        if not is_top and (hanging := self._hanging.pop(move.vertex, None)):
            sentence += f", times the {_pair(hanging)} that waits there: {_pair(move.main)}"
        if move.sides:
            sides = agree(len(move.sides), "the side thread does", "the side threads do")
            sentence += f"; {sides} the same"
        self._walked.append((move.other, move.vertex))
        return self._record("Along an edge", f"{sentence}.", move)

    def _close(self, move: ThreadStep, before: ThreadStep) -> Step:
        names, both = self._names, before.sides[move.other][1]
        first, last = names[move.other], names[move.vertex]
        self._walked.append((move.vertex, move.other))
        outer = "; each outer side thread loses its share too" * (len(before.sides) > 1)
        column = 2 + list(before.sides).index(move.other)
        return self._record(
            "A cycle closes",
            f"The edge {last}–{first} rules out the sets that hold both, which the side thread of "
            f"{first} has counted: {_pair(before.main)} − {_pair((0, both))} = "
            f"{_pair(move.main)}{outer}.",
            move,
            column,
        )

    def _attach(self, move: ThreadStep, before: ThreadStep) -> Iterator[Step]:
        known = self._hanging.get(move.vertex)
        self._hanging[move.vertex] = move.main
        if known is not None:
            factors = zip(known, before.main, strict=True)
            products = ", ".join(f"{abbreviate(a)} × {abbreviate(b)}" for a, b in factors)
            yield self._record(
                "Branches meet",
                f"Two branches meet at {self._names[move.vertex]} and nowhere else, so their pairs "
                f"multiply: ({products}) = {_pair(move.main)}.",
                move,
            )

    def _finish(self, move: ThreadStep, components: int) -> Step:
        self._totals.append(sum(move.main))
        name, total = self._names[move.vertex], worked(move.main, "+", sum(move.main))
        if self._latest == move.vertex and self._rows[-1][0].text == name:
            self._rows.pop()
        return self._record(
            "The count" if components == 1 else "A component is counted",
            f"The walk ends at {name} with {_pair(move.main)}, so "
            f"{agree(components, 'the graph', 'its component')} has {total} independent sets.",
            move,
        )

    def _record(self, chapter: str, sentence: str, move: ThreadStep, closed: int = 0) -> Step:
        """A step that adds a row to the table. `closed` is the column that it subtracts."""
        self._badges[move.vertex], self._latest = _pair(move.main), move.vertex
        place = self._names.edge(move.vertex, move.other) if closed else self._names[move.vertex]
        texts = [place, *map(_pair, (move.main, *move.sides.values()))]
        blanks = [Cell("", Tone.HIDDEN)] * (len(self._header) - len(texts))
        rows = list(self._rows)
        self._rows.append([*map(Cell, texts), *blanks])
        if closed:
            rows[-1] = list(rows[-1])
            rows[-1][closed] = Cell(rows[-1][closed].text, Tone.BAD)
        tone = Tone.GOOD if move.move is ThreadMove.FINISH else Tone.FOCUS
        sides = [Cell(text, Tone.NOTE) for text in texts[2:]]
        rows.append([Cell(texts[0]), Cell(texts[1], tone), *sides, *blanks])
        edge = {ThreadMove.ADVANCE: Tone.FOCUS, ThreadMove.CLOSE: Tone.BAD}.get(move.move)
        marks = self._marks({Tone.NOTE: list(move.sides), tone: [move.vertex]}, edge)
        return self._step(chapter, sentence, marks, rows, (len(rows) - 1, len(texts) - 1))

    def _marks(self, nodes: dict[Tone, list[int]], last_edge: Tone | None) -> Marks:
        """What the walk has not reached is faint."""
        walked = set(map(frozenset, self._walked))
        ahead = [(a, b) for a, b in self._graph.edge_array.tolist() if {a, b} not in walked]
        edges = {Tone.MUTED: ahead} | ({last_edge: self._walked[-1:]} if last_edge else {})
        unseen = [v for v in range(self._graph.vertex_count) if v not in self._badges]
        return Marks({Tone.MUTED: unseen} | nodes, edges, badges=dict(self._badges))

    def _step(
        self,
        chapter: str,
        sentence: str,
        marks: Marks | None = None,
        rows: list[list[Cell]] | None = None,
        focus: tuple[int, int] = (0, 0),
    ) -> Step:
        table = Table("Threads", self._header, rows or list(self._rows), self._room, focus)
        drawing = Drawing(self._graph, marks or Marks(badges=dict(self._badges)))
        return Step(chapter, sentence, drawing, table=table, legend=self._legend)


def _pair(pair: ThreadPair) -> str:
    """Without commas between the digits, since one stands between the numbers."""
    return "({}, {})".format(*(abbreviate(number).replace(",", "\u202f") for number in pair))
