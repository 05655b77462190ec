"""The set cover reduction: the sets become a graph, and the two cases of the proof follow."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import combinations, islice
from math import comb
from typing import cast

from chordalapp.core.families.maximal.sets import minimum_maximal_independent_sets
from chordalapp.core.graph.weights import format_weight
from chordalapp.core.reductions.identity import counting_identity, lightest_maximal
from chordalapp.core.reductions.instance import SetCover, Sets
from chordalapp.core.reductions.set_cover import SetCoverReduction
from chordalapp.core.runtime.errors import NotApplicableError
from chordalapp.core.runtime.text import abbreviate, plural
from chordalapp.core.stories.catalog import check_watchable
from chordalapp.core.stories.marks import Key, Marks, Tone
from chordalapp.core.stories.step import Cell, Drawing, Step, Table, room_for
from chordalapp.core.stories.story import Script
from chordalapp.core.stories.wording import SpokenNames, agree, short, worked

_EXAMPLE = {"A": (1, 2), "B": (2, 3), "C": (3, 4, 5), "D": (1, 5)}
_MOST_COVERS = 10
_HEADER = ("Set", "Elements")
_BUILDING, _COVERS, _OTHERS = "Building the graph", "Case 1: no element", "Case 2: one element"
_ROWS = Key("From the top: elements, sets, copies.")
_LEGENDS = {
    _BUILDING: (Key("new", Tone.FOCUS), _ROWS),
    _COVERS: (Key("chosen", Tone.FOCUS), Key("not covered", Tone.BAD), _ROWS),
    _OTHERS: (
        Key("chosen", Tone.FOCUS),
        Key("either one", Tone.NOTE),
        Key("ruled out", Tone.MUTED),
    ),
}


def set_cover(
    sets: Sets = _EXAMPLE,
    universe: Iterable[Hashable] | None = None,
    instance: SetCover | None = None,
) -> Script:
    """Okamoto, Uno and Uehara's reduction, of an instance or of the sets that make one."""
    instance = instance or SetCover.of(sets, universe)
    x, t = len(instance.universe), len(instance.names)
    if not (x and t):
        raise NotApplicableError("there is nothing to cover yet. Enter some sets with elements")
    edge_count = comb(x, 2) + t + sum(map(len, instance.members))
    check_watchable("the graph of these sets", x + 2 * t, edge_count, "Try fewer or smaller sets")
    return Script.replayed(_Proof(SetCoverReduction.of(instance)).steps)


class _Proof:
    def __init__(self, reduction: SetCoverReduction) -> None:
        self._reduction, self._instance = reduction, reduction.instance
        self._graph, self._names = reduction.graph, SpokenNames(reduction.graph)
        self._x, self._t = len(self._instance.universe), len(self._instance.names)
        self._identity, self._lightest = counting_identity(reduction), lightest_maximal(reduction)
        self._covers: list[list[int]] = []
        if self._identity.set_covers:
            smallest = minimum_maximal_independent_sets(self._graph.indexed())
            self._covers = cast(list[list[int]], list(islice(smallest, _MOST_COVERS)))
        self._room = room_for(_HEADER, [self._rows({})])

    def steps(self) -> Iterator[Step]:
        yield from self._build()
        yield from self._without_element()
        yield from self._with_element()
        yield from self._conclude()

    def _build(self) -> Iterator[Step]:
        names, x, t = self._names, self._x, self._t
        end, clique = x + 2 * t, list(combinations(range(x), 2))
        yield self._step(
            _BUILDING,
            f"A cover is a choice of sets that together hold {names.set(range(x))}; to count the "
            "covers with a graph, start with a vertex for each element.",
            Marks({Tone.FOCUS: range(x), Tone.HIDDEN: range(x, end)}, {Tone.HIDDEN: clique}),
        )
        yield self._step(
            _BUILDING,
            "Join the elements into a clique, so that an independent set holds at most one.",
            Marks({Tone.HIDDEN: range(x, end)}, {Tone.FOCUS: clique}),
        )
        for number, members in enumerate(self._instance.members):
            vertex = x + number
            joined = f"joined to {names.listed(members)}" if members else "with no element to join"
            nodes = {Tone.FOCUS: [vertex], Tone.HIDDEN: list(range(vertex + 1, end))}
            yield self._step(
                _BUILDING,
                f"The set {short(self._instance.names[number])} becomes a vertex, {joined}.",
                Marks(nodes, {Tone.FOCUS: [(vertex, element) for element in members]}),
            )
        yield self._step(
            _BUILDING,
            f"Each set gets a pendant copy, such as {names[x + t]} for {names[x]}; the graph is "
            "chordal, since the copies, then the sets, then the elements can be eliminated.",
            Marks(
                {Tone.FOCUS: range(x + t, end)}, {Tone.FOCUS: [(v, v + t) for v in range(x, x + t)]}
            ),
        )

    def _without_element(self) -> Iterator[Step]:
        names, holders = self._names, self._instance.holders()
        missed = min(range(self._x), key=lambda element: len(holders[element]))
        chosen = self._reduction.vertices_for(set(range(self._t)) - set(holders[missed]))
        yield self._step(
            _COVERS,
            "Without an element, a maximal independent set takes each set or else its copy; this "
            f"choice is no cover, and not maximal either, since {names[missed]} can be added.",
            Marks({Tone.FOCUS: chosen, Tone.BAD: [missed]}),
        )
        for number, vertices in enumerate(self._covers, 1):
            yield self._step(
                _COVERS,
                f"Cover {number} of {abbreviate(self._identity.set_covers)}, "
                f"{self._sets(vertices)}, gives every element a chosen neighbor, so the "
                f"independent set {names.set(vertices)} is maximal.",
                self._cover_marks(vertices),
            )
        if rest := self._identity.set_covers - len(self._covers):
            yield self._step(
                _COVERS,
                f"The same goes for the {plural(rest, 'other cover')}: the maximal independent "
                "sets without an element are exactly the covers.",
                Marks(),
            )

    def _with_element(self) -> Iterator[Step]:
        names, x, t = self._names, self._x, self._t
        for element, holders in enumerate(self._instance.holders()):
            free = [x + number for number in range(t) if number not in holders]
            forced = [x + t + number for number in holders]
            out = [*range(x), *(x + number for number in holders)]
            nodes = {Tone.MUTED: out, Tone.NOTE: [*free, *(vertex + t for vertex in free)]}
            copies = f"{agree(len(forced), 'copy', 'copies')} {names.listed(forced)}"
            start = f"forces the {copies}" if forced else "forces no copy"
            each = agree(len(free), "the one set", f"each of the {len(free)} sets")
            rest = f"{each} without it leaves two choices" if free else "no set is left"
            yield self._step(
                _OTHERS,
                f"Choosing the element {names[element]} {start}, and {rest}, which makes "
                f"{plural(1 << len(free), 'maximal independent set')}.",
                Marks(nodes | {Tone.FOCUS: [element, *forced]}),
            )

    def _conclude(self) -> Iterator[Step]:
        identity, lightest = self._identity, self._lightest
        others = worked([1 << power for power in identity.exponents], "+", identity.with_element)
        yield self._step(
            "Counting covers",
            f"Of the graph's {plural(identity.maximal, 'maximal independent set')}, {others} "
            f"{agree(identity.with_element, 'holds', 'hold')} an element, which leaves "
            f"{plural(identity.set_covers, 'cover')}: whoever can count maximal sets can count "
            "covers.",
            Marks(),
        )
        if lightest.cover is not None:
            count = len(self._instance.names)
            yield self._step(
                "Where the weights come from",
                "A copy weighs 1 and a set 2, so each set that a cover takes costs 1 more; an "
                f"element weighs {2 * count} + 1 = {2 * count + 1}, more than all sets together, "
                "so a lightest maximal independent set holds none.",
                Marks(),
                weighted=True,
            )
            yield self._step(
                "A minimum cover",
                f"With the weights shown, a lightest maximal independent set weighs "
                f"{format_weight(lightest.weight)}, which is 1 for each set and 1 more "
                f"for each set in the minimum cover {self._sets(lightest.vertices)}.",
                self._cover_marks(lightest.vertices),
                weighted=True,
            )

    def _sets(self, vertices: Sequence[int]) -> str:
        return self._names.set(self._x + number for number in self._reduction.split(vertices)[1])

    def _cover_marks(self, vertices: Sequence[int]) -> Marks:
        sets, members = self._reduction.split(vertices)[1], self._instance.members
        edges = [(self._x + number, element) for number in sets for element in members[number]]
        return Marks({Tone.FOCUS: vertices}, {Tone.FOCUS: edges})

    def _rows(self, tones: Mapping[int, Tone]) -> list[list[Cell]]:
        return [
            [Cell(self._names[vertex], tones.get(vertex)), Cell(self._names.label(members, 20))]
            for vertex, members in enumerate(self._instance.members, self._x)
        ]

    def _step(self, chapter: str, sentence: str, marks: Marks, weighted: bool = False) -> Step:
        tones = {v: t for t, group in marks.nodes.items() for v in group if t is not Tone.HIDDEN}
        lit = [v - self._x for v, tone in tones.items() if tone is Tone.FOCUS and v >= self._x]
        focus = min(lit, default=0) % self._t, 0
        table = Table("Sets", _HEADER, self._rows(tones), self._room, focus)
        drawing = Drawing(self._graph, marks, weighted)
        return Step(chapter, sentence, drawing, table=table, legend=_LEGENDS.get(chapter, [_ROWS]))
