"""A picture as a list of plain shapes in pixels, which the painter and the TikZ writer take."""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from chordalapp.core.runtime.kernels import Floats
from chordalapp.ui.render.pens import text_width
from chordalapp.ui.render.space import FreeSpace
from chordalapp.ui.render.style import Dash
from chordalapp.ui.render.theme import Theme

# Left, top, right and bottom.
Rect: TypeAlias = tuple[float, float, float, float]
ROUND = float("inf")

_MOST_ON_SCREEN, _MOST_IN_FIGURE = 3_000, 40_000
_BOLD_WIDENING = 1.14


class Boxes(NamedTuple):
    """With the rounding `ROUND`, they are circles."""

    rects: Floats
    fill: str | None
    outline: str | None = None
    width: float = 1.0
    dash: Dash = Dash.SOLID
    rounding: float = 0.0
    opacity: float = 1.0


class Lines(NamedTuple):
    """The rows (x1, y1, x2, y2). A `curved` one starts level and ends plumb."""

    ends: Floats
    color: str
    width: float = 1.0
    dash: Dash = Dash.SOLID
    curved: bool = False


class Text(NamedTuple):
    """Centered on (x, y). An `upright` one reads from the bottom up."""

    x: float
    y: float
    text: str
    pixels: int
    ink: str
    bold: bool = False
    upright: bool = False


class Bitmap(NamedTuple):
    """Rows of ARGB, each either opaque or 0, stretched over `rect`."""

    rect: Rect
    pixels: NDArray[np.uint32]


class Clip(NamedTuple):
    """What follows stays within `rect`, until the next one."""

    rect: Rect | None


Shape: TypeAlias = Boxes | Lines | Text | Bitmap | Clip


def rects(left: ArrayLike, top: ArrayLike, right: ArrayLike, bottom: ArrayLike) -> Floats:
    """Rows of four, from arrays and numbers."""
    sides = np.broadcast_arrays(*map(np.atleast_1d, (left, top, right, bottom)))
    return np.column_stack(sides).astype(np.float64)


def circles(xs: ArrayLike, ys: ArrayLike, radii: ArrayLike) -> Floats:
    x, y, radius = map(np.asarray, (xs, ys, radii))
    return rects(x - radius, y - radius, x + radius, y + radius)


def opaque(color: str) -> int:
    return 0xFF000000 | int(color[1:], 16)


class Sheet:
    """No text on it lies over other text. A figure's is `whole`: all of its chart is on it."""

    def __init__(self, width: float, height: float, theme: Theme, whole: bool = False) -> None:
        self.width, self.height, self.theme, self.whole = width, height, theme, whole
        self.shapes: list[Shape] = []
        # The names that reach beyond their vertex's own shape, each with that vertex.
        self.overhangs: list[tuple[Rect, int]] = []
        self.space = FreeSpace(width, height, cell=1)
        # Past this many shapes of a kind, pixels are quicker and look the same.
        self.most_shapes = _MOST_IN_FIGURE if whole else _MOST_ON_SCREEN
        self._window: Rect = (0, 0, width, height)

    def add(self, shape: Shape) -> None:
        if isinstance(shape, Text | Bitmap | Clip) or len(shape[0]):
            self.shapes.append(shape)

    def clip(self, rect: Rect | None) -> None:
        """Text that would be cut is left out."""
        self._window = rect or (0, 0, self.width, self.height)
        if not self.whole:
            self.add(Clip(rect))

    def write(self, text: Text, side: int = 0) -> bool:
        """If there is room. With `side` 1 the text starts at its point; with -1 it ends there."""
        length = text_width(text.text, text.pixels) * (_BOLD_WIDENING if text.bold else 1)
        x, y, wide, high = text.x + side * length / 2, text.y, length / 2, text.pixels / 2
        if text.upright:
            x, y, wide, high = text.x, text.y - side * length / 2, high, wide
        left, top, right, bottom = self._window
        inside = left - 1 <= x - wide and x + wide <= right + 1
        if not (inside and top - 1 <= y - high and y + high <= bottom + 1):
            return False
        if not self.space.claim(x, y, wide + (not text.upright), high + text.upright):
            return False
        self.shapes.append(text._replace(x=x, y=y) if side else text)
        return True

    def tag(
        self, x: float, y: float, text: str, points_at: tuple[float, float] | None = None
    ) -> bool:
        """Light text on a dark ground, if there is room, with a line to what it `points_at`."""
        half, place, ink = text_width(text, 11) / 2 + 4, len(self.shapes), self.theme.text
        if not self.space.is_free(x, y, half, 8) or not self.write(
            Text(x, y, text, 11, self.theme.surface)
        ):
            return False
        self.space.take(x, y, half, 8)
        self.shapes.insert(place, Boxes(rects(x - half, y - 7, x + half, y + 7), ink, rounding=4))
        if points_at is not None:
            self.shapes.insert(place, Lines(rects(*points_at, x, y), ink))
        return True

    def rules(self, ends: Floats, color: str, width: float = 1.0) -> None:
        """Level and plumb lines, however many."""
        if len(ends) <= self.most_shapes:
            self.add(Lines(ends, color, width))
            return
        wide, high = int(self.width) + 2, int(self.height) + 2
        # The border takes what is out of view, and is cut off.
        x1, y1, x2, y2 = (ends + 1).clip(0, (wide - 1, high - 1) * 2).astype(np.int32).T
        level = y1 == y2
        across = _covered(y1[level], x1[level], x2[level], high, wide)
        down = _covered(x1[~level], y1[~level], y2[~level], wide, high)
        pixels = (across | down.T)[1:-1, 1:-1] * np.uint32(opaque(color))
        self.add(Bitmap((0, 0, wide - 2, high - 2), pixels))


def _covered(
    rows: NDArray[np.int32], one: NDArray[np.int32], other: NDArray[np.int32], high: int, wide: int
) -> NDArray[np.bool_]:
    reach = np.zeros(high * wide, np.int16)
    # With the type of `reach`, NumPy takes a much quicker path.
    ends = (np.maximum(one, other) + 1).astype(np.int16)
    np.maximum.at(reach, (rows * wide + np.minimum(one, other)).astype(np.intp), ends)
    reached = np.maximum.accumulate(reach.reshape(high, wide), axis=1)
    covered: NDArray[np.bool_] = reached > np.arange(wide, dtype=np.int16)
    return covered
