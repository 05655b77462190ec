"""What one step of a story says and shows. Each step is whole, so any of them can be drawn."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from chordalapp.core.graph.graph import Graph
from chordalapp.core.stories.marks import NO_MARKS, Key, Marks, Tone


@dataclass(frozen=True, eq=False)
class Drawing:
    """A graph at its positions. Each caption is (x, y, text)."""

    graph: Graph
    marks: Marks = NO_MARKS
    weighted: bool = False
    captions: Sequence[tuple[float, float, str]] = ()


@dataclass(frozen=True, eq=False)
class Tree:
    """Boxes under their `parents`, where the root has -1; the view lays them out.

    `edge_labels[i]` is on the edge above box i. A tree that changes its shape asks for a steady
    `room`, in letters across and boxes down, and its `keys` tell which box is which. One
    whose texts change is laid out like its `model`, which has the longest.
    """

    title: str
    parents: Sequence[int]
    labels: Sequence[str]
    marks: Marks = NO_MARKS
    edge_labels: Sequence[str] = ()
    keys: Sequence[Hashable] = ()
    room: tuple[int, int] | None = None
    model: "Tree | None" = None


class Cell(NamedTuple):
    """Text with a tone, or with the number of a color. A HIDDEN one shows its text alone."""

    text: str = ""
    mark: Tone | int | None = None


class TableRoom(NamedTuple):
    """What keeps a story's tables still: each column's longest text, and the most rows."""

    longest: Sequence[str]
    rows: int


@dataclass(frozen=True, eq=False)
class Table:
    """If not all of it fits, the view shows the part around the cell `focus`."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    room: TableRoom
    focus: tuple[int, int] = (0, 0)


@dataclass(frozen=True, eq=False)
class Strip:
    """A line of cells, such as a sequence being built, with an empty one for each open place.

    So that nothing shifts as it fills, each cell is as wide as its text in `model`.
    """

    title: str
    cells: Sequence[Cell]
    focus: int = 0
    model: Sequence[str] = ()


@dataclass(frozen=True, eq=False)
class Step:
    """One sentence, under the name of the phase that it belongs to, and what it is about."""

    chapter: str
    sentence: str
    drawing: Drawing
    tree: Tree | None = None
    table: Table | None = None
    strip: Strip | None = None
    legend: Sequence[Key] = ()


def room_for(header: Sequence[str], tables: Sequence[Sequence[Sequence[Cell]]]) -> TableRoom:
    """The room of a story whose tables have these rows.

    >>> room_for(["Set"], [[[Cell("a, b")], [Cell("c")]], [[Cell("d")]]])
    TableRoom(longest=['a, b'], rows=2)
    """
    rows = ([cell.text for cell in row] for table in tables for row in table)
    longest = [max(column, key=len) for column in zip(header, *rows, strict=True)]
    return TableRoom(longest, max(map(len, tables)))
