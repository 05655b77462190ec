"""Names and numbers as they stand in a sentence."""

from collections.abc import Iterable, Sequence
from decimal import Decimal

from chordalapp.core.graph.graph import Graph
from chordalapp.core.graph.weights import format_weight
from chordalapp.core.runtime.text import abbreviate
from chordalapp.core.stories.marks import Marks
from chordalapp.core.stories.step import Cell

_LONGEST_NAME, _KEPT_END = 20, 7
_MOST_LETTERS = 56


class SpokenNames:
    """A graph's vertices by index, shortened so that a sentence stays readable.

    >>> names = SpokenNames(Graph(["ab", "bc"]))
    >>> names[0], names.listed([0, 1, 2]), names.set([2, 1]), names.set([])
    ('a', 'a, b and c', '{b, c}', '∅')
    """

    def __init__(self, graph: Graph) -> None:
        self._names = [short(vertex) for vertex in graph.vertices]

    def __getitem__(self, vertex: int) -> str:
        return self._names[vertex]

    def listed(self, vertices: Iterable[int]) -> str:
        return listed([self._names[vertex] for vertex in vertices])

    def label(self, vertices: Iterable[int], letters: int = 30) -> str:
        """For a box or a cell."""
        shown, more = _first([self._names[vertex] for vertex in sorted(vertices)], letters)
        return (", ".join(shown) or "∅") + (f" and {more} more" if more else "")

    def set(self, vertices: Iterable[int]) -> str:
        shown, more = _first([self._names[vertex] for vertex in sorted(vertices)], _MOST_LETTERS)
        return (
            "{" + ", ".join(shown) + (f" and {more} more" if more else "") + "}" if shown else "∅"
        )

    def cells(self, vertices: Iterable[int], marks: Marks) -> list[Cell]:
        """Each in the tone that the graph shows it in."""
        tones = {vertex: tone for tone, marked in marks.nodes.items() for vertex in marked}
        return [Cell(self._names[vertex], tones.get(vertex)) for vertex in vertices]

    def edge(self, first: int, second: int) -> str:
        return f"{self._names[first]}–{self._names[second]}"

    def path(self, vertices: Iterable[int], link: str = " – ") -> str:
        """In order, without its middle if it is long."""
        names = [self._names[vertex] for vertex in vertices]
        shown, more = _first(names, _MOST_LETTERS)
        return link.join([*shown, "…", names[-1]] if more else shown)


def short(name: object) -> str:
    """On one line, and without its middle if it is long, since names often differ at the end.

    >>> short("the very long name of vertex 12")
    'the very lon…rtex 12'
    """
    text = " ".join(str(name).split()) or "“ ”"
    if len(text) <= _LONGEST_NAME:
        return text
    return f"{text[: _LONGEST_NAME - _KEPT_END - 1]}…{text[-_KEPT_END:]}"


def weight_text(weight: Decimal) -> str:
    """In full or, if that is long, marked as rounded.

    >>> weight_text(Decimal("-2.50")), weight_text(Decimal(3**50))
    ('−2.5', '≈ 7.179e+23')
    """
    text = format_weight(weight)
    return (text if len(text) <= _LONGEST_NAME else f"≈ {weight:.3e}").replace("-", "−")


def listed(words: Sequence[str]) -> str:
    """Words joined by commas and a last "and"; of very many, the first few."""
    shown, more = _first(words, _MOST_LETTERS)
    *front, last = [*shown, f"{more} more"] if more else shown or ["nothing"]
    return f"{', '.join(front)} and {last}" if front else last


def agree(count: int, one: str, several: str) -> str:
    """The word that goes with so many things."""
    return one if count == 1 else several


def worked(numbers: Sequence[int], sign: str, result: int) -> str:
    """A sum or a product written out, or just the result if there is nothing to work out.

    >>> worked([2, 3], "×", 6), worked([5], "+", 5)
    ('2 × 3 = 6', '5')
    """
    right = abbreviate(result)
    if len(numbers) < 2:
        return right
    shown, more = _first(list(map(abbreviate, numbers)), _MOST_LETTERS // 2)
    left = f" {sign} ".join([*shown, "…"] if more else shown)
    return f"{left} {right}" if right.startswith("≈") else f"{left} = {right}"


def _first(words: Sequence[str], letters: int) -> tuple[list[str], int]:
    """As many words as fit, and how many are left; never just one."""
    for place, word in enumerate(words[:-1]):
        letters -= len(word) + 2
        if letters < 0 and place:
            return list(words[:place]), len(words) - place
    return list(words), 0
