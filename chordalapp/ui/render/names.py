"""The names of a graph's vertices, as far as they fit. No two are ever shortened alike."""

import re
from collections import Counter
from collections.abc import Callable, Sequence

from chordalapp.core.graph.graph import Vertex
from chordalapp.core.runtime.kernels import Ints, Longs
from chordalapp.ui.render.pens import text_width

_LONGEST_TEXT = 300
_MOST_SHORTENED = 3_000
_FEWEST_LETTERS, _MOST_LETTERS = 6, 60
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")
_BREAKS = re.compile(r"(?<=[ _\-/.])(?=\w)|(?<=[a-z])(?=[A-Z0-9])")


def printable(text: str) -> str:
    r"""Text on one line that XML can hold. Control characters are spelled out, as in \x07."""
    text = text if len(text) <= _LONGEST_TEXT else text[: _LONGEST_TEXT - 1] + "…"
    return _UNPRINTABLE.sub(lambda found: ascii(found[0])[1:-1], text)


class Names:
    def __init__(self, count: int, name: Callable[[int], str]) -> None:
        self._count, self._name = count, name
        self._uses: dict[int, Counter[str]] = {}

    @classmethod
    def of(cls, vertices: Sequence[Vertex]) -> "Names":
        return cls(len(vertices), lambda vertex: str(vertices[vertex]))

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, vertex: int) -> str:
        return printable(self._name(vertex))

    def fitted(self, vertex: int, room: float, pixels: float) -> str:
        """The name, or a part that no other name has, or else nothing."""
        name = self[vertex]
        width = text_width(name, pixels)
        if width <= room:
            return name
        most = min(int(len(name) * room / width), len(name) - 2, _MOST_LETTERS)
        for letters in range(most, max(most - 3, _FEWEST_LETTERS - 1), -1):
            for short in self._shortenings(name, letters):
                if text_width(short, pixels) <= room:
                    return short
        return ""

    def in_two_lines(self, vertex: int, room: float, pixels: float) -> tuple[str, ...]:
        """Broken between words if that fits, or else in the middle; empty if neither does."""
        name = self[vertex]
        between = sorted(_BREAKS.finditer(name), key=lambda at: abs(2 * at.start() - len(name)))
        splits = [(name[: at.start()].rstrip(), name[at.start() :]) for at in between[:1]]
        middle = len(name) // 2
        for lines in (
            *splits,
            *[(f"{name[:middle]}-", name[middle:])] * (name.isalpha() and middle > 3),
        ):
            if all(text_width(line, pixels) <= room for line in lines):
                return lines
        return ()

    def listed(self, vertices: Ints | Longs, room: float, pixels: float) -> tuple[list[str], int]:
        """The names of the first so many that fit with commas, and how many more there are."""
        shown: list[str] = []
        comma = text_width(", ", pixels)
        for vertex in vertices[: int(max(room, 0) / comma) + 1].tolist():
            more = len(vertices) - len(shown) - 1
            left = room - (text_width(f" +{more}", pixels) if more else 0)
            name = self[vertex]
            if text_width(name, pixels) > left:
                break
            shown.append(name)
            room -= text_width(name, pixels) + comma
        return shown, len(vertices) - len(shown)

    def joined(self, vertices: Ints | Longs, room: float, pixels: float) -> str:
        """As "a, b +7"; empty if not even one fits."""
        shown, more = self.listed(vertices, room, pixels)
        return ", ".join(shown) + (f" +{more}" if shown and more else "")

    def _shortenings(self, name: str, letters: int) -> list[str]:
        if self._count > _MOST_SHORTENED:
            return []
        if letters not in self._uses:
            every = {self[vertex] for vertex in range(self._count)}
            self._uses[letters] = Counter(cut for name in every for cut in _cuts(name, letters))
        return [cut for cut in _cuts(name, letters) if self._uses[letters][cut] == 1]


def _cuts(name: str, letters: int) -> list[str]:
    tail = letters // 2
    return [f"{name[:letters]}…", f"{name[: letters - tail]}…{name[-tail:]}", f"…{name[-letters:]}"]
