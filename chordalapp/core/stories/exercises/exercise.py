"""What all exercises share: the moves so far decide all that is said and drawn."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import NamedTuple

from chordalapp.core.elimination.elimination import Elimination
from chordalapp.core.graph.graph import Graph
from chordalapp.core.stories.marks import NO_MARKS, Marks
from chordalapp.core.stories.wording import SpokenNames


class Move(NamedTuple):
    """A vertex or a clique and, in a coloring, its color; 0 takes the color away."""

    node: int
    color: int = 0


class Turn(NamedTuple):
    """One sentence with its evidence. A move that is not `accepted` is shown, but not kept."""

    sentence: str
    marks: Marks = NO_MARKS
    accepted: bool = True
    finished: bool = False
    on_cliques: Marks = NO_MARKS
    # The cliques from left to right, and each one's parent or -1, where the exercise sets them.
    lineup: tuple[list[int], list[int]] | None = None


class Exercise(ABC):
    """Making one, `hint` and `finish` may search. `judge` is quick."""

    picks_cliques = False

    def __init__(self, graph: Graph) -> None:
        self.graph, self.names = graph, SpokenNames(graph)
        self.neighbors = list(map(set, graph.adjacency.to_lists()))

    def elimination(self, moves: Sequence[Move]) -> Elimination | None:
        """What the lanes are to show, where the program's completion would give the answer away."""
        return None

    @abstractmethod
    def judge(self, moves: Sequence[Move]) -> Turn:
        """The last move, after the others, which were accepted. With none, the task."""

    @abstractmethod
    def hint(self, moves: Sequence[Move]) -> Turn: ...

    @abstractmethod
    def finish(self, moves: Sequence[Move]) -> list[Move]:
        """All moves of a best solution that keeps as many of these as the exercise can."""
