"""Listing perfect sequences from their end, by removing a clique that can come last."""

import enum
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, combinations, islice
from string import ascii_uppercase
from typing import Any, NamedTuple

from chordalapp.core.elimination.elimination import CliqueTree
from chordalapp.core.elimination.recognition import clique_tree
from chordalapp.core.families.sequences.family import perfect_sequences
from chordalapp.core.families.sequences.removal import Removal
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.progress import checkpoint
from chordalapp.core.runtime.text import plural
from chordalapp.core.stories.listing import numbered
from chordalapp.core.stories.marks import Key, Marks, Tone
from chordalapp.core.stories.step import Cell, Drawing, Step, Strip, Table, Tree, room_for
from chordalapp.core.stories.story import Script
from chordalapp.core.stories.wording import SpokenNames, agree, listed

_MOST_LEVELS, _MOST_BRANCHES = 5, 6
# The number of steps is known only by running the search through.
_MOST_TOGETHER, _LETTERS_ACROSS = 96, 56
_MOST_COUNTED_SEQUENCES = 6_000
# A longer table leaves out the cliques that have been removed.
_MOST_ROWS = 10
_HEADER = ("Clique", "Shares", "Inside")
_LEGEND = (
    Key("latest choice", Tone.FOCUS),
    Key("can come last", Tone.NOTE),
    Key("done", Tone.MUTED),
    Key("A number counts the sequences found on a branch."),
)


class Event(enum.Enum):
    LOOK = "the cliques that can come last are found"
    PLACE = "one of them is removed"
    BACK = "the search returns to the latest place that has an untried choice"


class Level(NamedTuple):
    """The choices for one place, and the number of sequences that each finished one led to."""

    choices: Sequence[int]
    finished: tuple[int, ...] = ()

    @property
    def clique(self) -> int:
        return self.choices[len(self.finished)]


class Moment(NamedTuple):
    """`path` starts at the last place. Only after PLACE is its last level's clique removed."""

    event: Event
    path: tuple[Level, ...]
    found: int

    @property
    def placed(self) -> list[int]:
        """From the last place of the sequence backwards."""
        return [level.clique for level in self.path[: len(self.path) - (self.event != Event.PLACE)]]


def moments(removal: Removal) -> Iterator[Moment]:
    """The search, with each run of backward moves as one."""
    path: list[Level] = []
    found = below = 0
    for placed, position, clique, choices in removal.steps():
        if not placed:
            level = path.pop()
            if clique == choices[-1]:
                below += sum(level.finished)
            else:
                path.append(Level(choices, (*level.finished, below)))
                yield Moment(Event.BACK, tuple(path), found)
            continue
        if clique == choices[0]:
            path.append(Level(choices))
            if position:
                yield Moment(Event.LOOK, tuple(path), found)
        if position == 0:
            found, below = found + 1, 1
        yield Moment(Event.PLACE, tuple(path), found)


def search_tree(moment: Moment, labels: Sequence[str]) -> Tree:
    """The last levels of the path, each with the choices around the present one."""
    skipped = max(0, len(moment.path) - _MOST_LEVELS)
    trail = tuple(level.clique for level in moment.path[:skipped])
    keys, parents, texts = [trail], [-1], ["…" if skipped else "end"]
    badges: dict[int, str] = {}
    untried: list[int] = []
    taken = [0]
    for level in moment.path[skipped:]:
        at, parent = len(level.finished), taken[-1]
        first = max(0, min(at - _MOST_BRANCHES // 2, len(level.choices) - _MOST_BRANCHES))
        shown = level.choices[first : first + _MOST_BRANCHES]
        untried = list(range(len(keys) + at - first, len(keys) + len(shown)))
        badges |= {len(keys) + n: f"{count:,}" for n, count in enumerate(level.finished[first:])}
        keys += [(*trail, clique) for clique in shown]
        texts += [labels[clique] for clique in shown]
        parents += [parent] * len(shown)
        if more := len(level.choices) - len(shown):
            keys.append((*trail, -1))
            texts.append(f"{more} more")
            parents.append(parent)
        trail = (*trail, level.clique)
        taken.append(untried[0])
    if moment.event is not Event.PLACE:
        taken.pop()
    nodes = {Tone.MUTED: list(badges), Tone.NOTE: untried, Tone.FOCUS: taken[-1:]}
    marks = Marks(nodes, {Tone.FOCUS: [(parents[n], n) for n in taken[1:]]}, badges=badges)
    room = (max(map(len, labels)) + 4) * min(len(labels), 5), min(len(labels), _MOST_LEVELS) + 1
    return Tree("Search tree", parents, texts, marks, keys=keys, room=room)


def sequences(graph: Graph) -> Script:
    """Matsui, Uehara and Uno's search, in about six steps for each sequence."""
    tree, count = clique_tree(graph), perfect_sequences(graph).count
    removal, view = Removal(tree), _Search(tree, count)

    def steps_from(start: int) -> Iterator[Step]:
        for index, moment in enumerate(chain([None], moments(removal))):
            checkpoint()
            if index >= start:
                yield view.opening(next(moments(removal))) if moment is None else view.show(moment)
        if start <= index + 1:
            yield view.closing(list(islice(perfect_sequences(graph.indexed()), _MOST_TOGETHER)))

    counted = count <= _MOST_COUNTED_SEQUENCES
    return Script(2 + sum(1 for _ in moments(removal)) if counted else None, steps_from)


class _Search:
    def __init__(self, tree: CliqueTree, count: int) -> None:
        self._graph, self._names, self._count = tree.graph, SpokenNames(tree.graph), count
        self._cliques = list(map(frozenset, tree.members.to_lists()))
        self._labels = [self._names.label(clique, 18) for clique in self._cliques]
        self._widest = [max(self._labels, key=len)] * len(self._cliques)
        self._room = room_for(_HEADER, [[[Cell(text)] * len(_HEADER) for text in self._widest]])

    def opening(self, first: Moment) -> Step:
        rows = [[Cell(label), Cell(), Cell()] for label in self._labels]
        room, total = search_tree(first, self._labels).room, plural(self._count, "perfect sequence")
        return Step(
            "The idea",
            "A clique can come last if all that it shares with the others lies inside one of them; "
            f"removing such cliques in every order lists the {total} from the end.",
            Drawing(self._graph),
            Tree("Search tree", [-1], ["end"], keys=[()], room=room),
            Table("Maximal cliques", _HEADER, rows, self._room),
            Strip("Sequence", [Cell()] * len(rows), len(rows) - 1, self._widest),
            _LEGEND,
        )

    def closing(self, sequences: list[list[list[Any]]]) -> Step:
        """Each clique gets a letter, so that the sequences fit side by side."""
        letters = [
            ascii_uppercase[c] if len(self._cliques) <= 26 else f"{c + 1} "
            for c in range(len(self._cliques))
        ]
        letter_of = dict(zip(self._cliques, letters, strict=True))
        words = sorted(
            "".join(letter_of[frozenset(clique)] for clique in each).strip() for each in sequences
        )
        across = max(1, min(_LETTERS_ACROSS // (len(words[0]) + 2), -(-len(words) // 10)))
        down = -(-len(words) // across)
        cells = [*map(Cell, words), *[Cell("", Tone.HIDDEN)] * across]
        rows = [
            [cells[min(at * down + row, len(words))] for at in range(across)] for row in range(down)
        ]
        total = plural(self._count, "perfect sequence")
        which = (
            "Here they are together"
            if len(words) == self._count
            else f"Here are {len(words)} of them"
        )
        return Step(
            "All together",
            f"The search has found {total}; {which.lower()}."
            if self._count > 1
            else "The search has found the one perfect sequence.",
            Drawing(self._graph),
            table=Table("Perfect sequences", [""] * across, rows, room_for([""] * across, [rows])),
            strip=Strip(
                "Cliques",
                [
                    Cell(f"{letter.strip()}: {label}")
                    for letter, label in zip(letters, self._labels, strict=True)
                ],
            ),
        )

    def show(self, moment: Moment) -> Step:
        placed, level = moment.placed, moment.path[-1]
        now = level.clique if moment.event is Event.PLACE else None
        present = [c for c in range(len(self._cliques)) if c not in placed or c == now]
        holders = Counter(vertex for clique in present for vertex in self._cliques[clique])
        shares = {c: frozenset(v for v in self._cliques[c] if holders[v] > 1) for c in present}
        complete = len(placed) == len(self._cliques)
        gone = [v for v in range(self._graph.vertex_count) if v not in holders]
        lit = level.choices[len(level.finished) :] if now is None else [now]
        tone = Tone.NOTE if now is None else Tone.FOCUS
        # A clique shows as its edges, and as the vertices that would leave with it.
        own = [vertex for c in lit for vertex in self._cliques[c] - shares[c]]
        edges = {pair for c in lit for pair in combinations(sorted(self._cliques[c]), 2)}
        marks = Marks({Tone.MUTED: gone, tone: own}, {tone: sorted(edges)})
        cells = [Cell(self._labels[c], Tone.FOCUS if c == now else None) for c in placed]
        cells = [Cell(cell.text, Tone.GOOD) for cell in cells] if complete else cells
        cells += [Cell()] * (len(self._cliques) - len(cells))
        number = moment.found + (not complete)
        return Step(
            numbered("Sequence", number, self._count),
            self._sentence(moment, shares),
            Drawing(self._graph, marks),
            search_tree(moment, self._labels),
            self._table(moment, shares, now),
            Strip("Sequence", cells[::-1], len(present) - 1, self._widest),
            _LEGEND,
        )

    def _sentence(self, moment: Moment, shares: dict[int, frozenset[int]]) -> str:
        level, place = moment.path[-1], len(shares)
        if moment.event is Event.BACK:
            untried = list(map(self._set, level.choices[len(level.finished) :]))
            have = agree(len(untried), "has", "have")
            return f"Backtrack to position {place}, where {listed(untried)} {have} not been tried."
        if moment.event is Event.LOOK:
            return self._looking(moment, shares)
        name = self._set(level.clique)
        if place == 1:
            number = f"sequence {moment.found:,}"
            last = ", the last of them all" * (moment.found == self._count)
            return f"Only {name} is left, so it comes first and completes {number}{last}."
        shared, host = shares[level.clique], self._host(level.clique, shares)
        why = "it shares nothing with the others"
        if shared and host is not None:
            why = f"all that it shares, {self._names.set(shared)}, lies inside {self._set(host)}"
        return f"Remove {name} and put it in position {place}: {why}."

    def _looking(self, moment: Moment, shares: dict[int, frozenset[int]]) -> str:
        choices = moment.path[-1].choices
        stuck = [clique for clique in shares if clique not in choices]
        left = f"{len(shares)} cliques{' left' * (len(moment.path) > 1)}"
        if not stuck:
            return f"{'Either' if len(shares) == 2 else 'Any'} of the {left} can come last."
        return (
            f"Of the {left}, {len(choices)} can come last; {self._set(stuck[0])}"
            f"{', for one,' * (len(stuck) > 1)} cannot, since it shares "
            f"{self._names.listed(sorted(shares[stuck[0]]))}, and no other clique holds them all."
        )

    def _table(self, moment: Moment, shares: dict[int, frozenset[int]], now: int | None) -> Table:
        level = moment.path[-1]
        tones = dict.fromkeys(level.choices[len(level.finished) :], Tone.NOTE)
        crowded = len(self._labels) > _MOST_ROWS
        shown = list(shares if crowded else range(len(self._labels)))
        rows = []
        for clique in shown:
            label = self._labels[clique]
            if clique not in shares:
                rows.append([Cell(label, Tone.MUTED), *[Cell("", Tone.MUTED)] * 2])
                continue
            host = self._host(clique, shares) if clique in level.choices else None
            inside = "–" if len(shares) == 1 else "none" if host is None else self._labels[host]
            tone = Tone.FOCUS if clique == now else tones.get(clique)
            rows.append(
                [Cell(label, tone), Cell(self._names.label(shares[clique], 18)), Cell(inside)]
            )
        return Table("Maximal cliques", _HEADER, rows, self._room, (shown.index(level.clique), 0))

    def _host(self, clique: int, shares: dict[int, frozenset[int]]) -> int | None:
        hosts = (c for c in shares if c != clique and shares[clique] <= self._cliques[c])
        return next(hosts, None)

    def _set(self, clique: int) -> str:
        return self._names.set(self._cliques[clique])
