"""The tables passed up the clique tree, with each product and sum written out."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from chordalapp.core.elimination.elimination import CliqueTree
from chordalapp.core.elimination.recognition import clique_tree
from chordalapp.core.families.sets.clique_tables import CliqueEntry, clique_tables
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.text import abbreviate, plural
from chordalapp.core.stories.clique_tree import labeled_tree
from chordalapp.core.stories.marks import Key, Marks, Tone
from chordalapp.core.stories.step import Cell, Drawing, Step, Strip, Table, Tree, room_for
from chordalapp.core.stories.story import Script
from chordalapp.core.stories.wording import SpokenNames, agree, listed, worked

# The one vertex of a clique that a set holds, or None.
Choice = int | None

_MOST_NAMED_CHILDREN = 2
_LEGEND = (
    Key("this clique, and the choice in it", Tone.FOCUS),
    Key("in the clique, or added up", Tone.NOTE),
    Key("has passed its table up", Tone.GOOD),
)


def counting(graph: Graph, maximum: bool = False) -> Script:
    """Okamoto, Uno and Uehara's count of all independent sets, or of the maximum ones."""
    return Script.replayed(_Counting(clique_tree(graph), maximum).steps)


class _Counting:
    def __init__(self, tree: CliqueTree, maximum: bool) -> None:
        self._graph, self._names, self._maximum = tree.graph, SpokenNames(tree.graph), maximum
        self._tables = clique_tables(tree, maximum=maximum)
        self._members = tree.members.to_lists()
        self._tree = labeled_tree(tree, self._names)
        cliques = range(tree.clique_count)
        self._children = [[c for c in cliques if self._tree.parents[c] == p] for p in cliques]
        self._below = [set(members) for members in self._members]
        for clique in cliques[:0:-1]:
            self._below[self._tree.parents[clique]] |= self._below[clique]
        self._header = ["Holds", *["Size"] * maximum, "Sets", "Passed up"]
        self._rows = [self._finished_rows(clique) for clique in cliques]
        self._room = room_for(self._header, self._rows)
        self._legend = [*_LEGEND, *[Key("A pair is (size, sets).")] * maximum]

    def steps(self) -> Iterator[Step]:
        last = len(self._tables) - 1
        counted = "the largest sets below it" if self._maximum else "the sets below it"
        yield Step(
            "The idea",
            "An independent set holds at most one vertex of a clique, so each clique counts "
            f"{counted} in a small table: one row for each of its vertices, and one for none.",
            Drawing(self._graph),
            self._tree,
            self._table(last, 0, {}),
            Strip("", []),
            self._legend,
        )
        for clique in range(last, -1, -1):
            yield from self._products(clique) if self._children[clique] else [self._leaf(clique)]
            yield self._sum(clique)

    def _leaf(self, clique: int) -> Step:
        sentence = f"The clique {self._set(clique)} has no child, so each row counts one set: "
        sentence += "the empty set, or that vertex alone"
        if self._maximum:
            sentence += ", which adds 1 to the size" + " unless the parent shares it" * (clique > 0)
        return self._step("A leaf", f"{sentence}.", clique, len(self._rows[clique]))

    def _products(self, clique: int) -> Iterator[Step]:
        for row, (choice, entry) in enumerate(self._tables[clique].own.items()):
            chosen = f"With nothing chosen in {self._set(clique)}"
            if choice is not None:
                chosen = f"With vertex {self._names[choice]} chosen"
                if self._maximum:
                    shared = choice in self._tables[clique].passed
                    chosen += ", which counts higher up" if shared else ", which adds 1 to the size"
            *sizes, sets = (cell.text for cell in self._rows[clique][row][1:-1])
            result = f"{sets} {agree(entry.sets, 'set', 'sets')}"
            result += "".join(f" of size {size}" for size in sizes)
            sentence = f"{chosen}, {self._offers(clique, choice)}, so the row has {result}."
            yield self._step("Multiply over the children", sentence, clique, row + 1, choice)

    def _offers(self, clique: int, choice: Choice) -> str:
        children = self._children[clique]
        if len(children) > _MOST_NAMED_CHILDREN:
            return f"each of the {len(children)} children offers the sets that fit"
        offers = []
        for child in children:
            entry = self._factor(child, choice)
            size = "" if entry.size is None else f" of size {entry.size}"
            offers.append(f"{self._set(child)} offers {plural(entry.sets, 'set')}{size}")
        return f"the child {' and '.join(offers)}"

    def _sum(self, clique: int) -> Step:
        table = self._tables[clique]
        total, summed = table.passed[None], self._summed(clique)
        amount = worked([table.own[choice].sets for choice in summed], "+", total.sets)
        amount += f" {agree(total.sets, 'set', 'sets')}" * (clique > 0)
        rows = f"{agree(len(summed), 'row', 'rows')} for {listed(list(map(self._name, summed)))}"
        shared = sorted(choice for choice in table.passed if choice is not None)
        seen = f"only {self._names.listed(shared)}" if shared else "no vertex"
        if clique == 0:
            sentence = self._answer(amount, rows)
        elif self._maximum:
            sentence = (
                f"The parent shares {seen}; of the other rows, only the largest go up as its "
                f"“none”: the {rows}, with {amount} of size {total.size}."
            )
        else:
            sentence = (
                f"The parent shares {seen}, so the {rows} look like “none” to it, and go up "
                f"as one: {amount}."
            )
        chapter = "Add up, and pass to the parent" if clique else "The count"
        return self._step(chapter, sentence, clique, len(table.own), summed=summed)

    def _answer(self, amount: str, rows: str) -> str:
        total = self._tables[0].passed[None]
        sets = agree(total.sets, "independent set", "independent sets")
        if not self._maximum:
            return f"The rows of the root add up to the answer: the graph has {amount} {sets}."
        return (
            f"At the root the largest size is {total.size}, in the {rows}, so the graph has "
            f"{amount} maximum {sets}."
        )

    def _summed(self, clique: int) -> list[Choice]:
        """The rows that make up what is passed as "none"."""
        own, passed = self._tables[clique]
        unseen = [choice for choice in own if choice is None or choice not in passed]
        return [choice for choice in unseen if own[choice].size == passed[None].size]

    def _factor(self, child: int, choice: Choice) -> CliqueEntry:
        passed = self._tables[child].passed
        return passed.get(choice, passed[None])

    def _finished_rows(self, clique: int) -> list[list[Cell]]:
        own, passed = self._tables[clique]
        rows = []
        for choice, entry in own.items():
            factors = [self._factor(child, choice) for child in self._children[clique]]
            texts = [self._name(choice), worked([f.sets for f in factors], "×", entry.sets)]
            if entry.size is not None:
                sizes = [1] * (choice not in passed) + [f.size or 0 for f in factors]
                texts.insert(1, worked(sizes, "+", entry.size))
            up = _brief(passed[choice]) if choice in passed else ""
            if choice is None and not self._maximum:
                up = worked([own[c].sets for c in self._summed(clique)], "+", passed[None].sets)
            rows.append([*map(Cell, texts), Cell(up, Tone.GOOD if up else Tone.HIDDEN)])
        return rows

    def _table(
        self, clique: int, filled: int, tones: dict[Choice, Tone], up: bool = False
    ) -> Table:
        rows = []
        for row, (choice, cells) in enumerate(
            zip(self._tables[clique].own, self._rows[clique], strict=True)
        ):
            name, *numbers, passed = cells
            numbers = [Cell(c.text, tones.get(choice)) if row < filled else Cell() for c in numbers]
            rows.append([name, *numbers, passed if up or not passed.text else Cell()])
        header = [*self._header[:-1], self._header[-1] if clique else "Total"]
        focus = 0 if up else max(filled - 1, 0), 0
        return Table(f"Table of {self._set(clique)}", header, rows, self._room, focus)

    def _step(
        self,
        chapter: str,
        sentence: str,
        clique: int,
        filled: int,
        choice: Choice = None,
        summed: Sequence[Choice] = (),
    ) -> Step:
        tones = dict.fromkeys(summed, Tone.NOTE)
        if not summed and self._children[clique]:
            tones = {choice: Tone.FOCUS}
        outside = [v for v in range(self._graph.vertex_count) if v not in self._below[clique]]
        nodes = {Tone.MUTED: outside, Tone.NOTE: self._members[clique]}
        marks = Marks(nodes | {Tone.FOCUS: [] if choice is None else [choice]})
        table = self._table(clique, filled, tones, up=bool(summed))
        tree = self._marked_tree(clique, up=bool(summed))
        strip = self._received(clique, choice, used=not summed)
        drawing = Drawing(self._graph, marks)
        return Step(chapter, sentence, drawing, tree, table, strip, self._legend)

    def _marked_tree(self, clique: int, up: bool) -> Tree:
        """A clique stays lit until its parent has used its table."""
        parents, done = self._tree.parents, range(clique + 1, len(self._tables))
        lit = [clique] * (clique > 0) if up else self._children[clique]
        waiting = [c for c in done if parents[c] < clique or c in lit]
        marks = Marks(
            {Tone.MUTED: done, Tone.GOOD: waiting, Tone.FOCUS: [clique]},
            {Tone.GOOD: [(c, parents[c]) for c in lit]},
        )
        return replace(self._tree, marks=marks)

    def _received(self, clique: int, choice: Choice, used: bool) -> Strip:
        """The children's tables, with the entries that are multiplied now."""
        cells: list[Cell] = []
        for child in self._children[clique]:
            passed = self._tables[child].passed
            taken = choice if choice in passed else None
            cells.append(Cell(f"from {{{self._tree.labels[child]}}}", Tone.HIDDEN))
            for entry in (None, *sorted(key for key in passed if key is not None)):
                tone = Tone.GOOD if used and entry == taken else None
                cells.append(Cell(f"{self._name(entry)}: {_brief(passed[entry])}", tone))
        focus = next((at for at, cell in enumerate(cells) if cell.mark is Tone.GOOD), 0)
        return Strip("Received" if cells else "", cells, focus)

    def _name(self, choice: Choice) -> str:
        return "none" if choice is None else self._names[choice]

    def _set(self, clique: int) -> str:
        return self._names.set(self._members[clique])


def _brief(entry: CliqueEntry) -> str:
    sets = abbreviate(entry.sets)
    return sets if entry.size is None else f"({entry.size}, {sets})"
