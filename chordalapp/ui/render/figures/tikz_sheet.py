"""The shapes of a sheet as TikZ commands, in the sheet's own pixels."""

from collections.abc import Callable, Iterator

from chordalapp.core.runtime.errors import LimitError
from chordalapp.ui.render.figures.latex import escape
from chordalapp.ui.render.sheet import ROUND, Bitmap, Boxes, Lines, Sheet, Text
from chordalapp.ui.render.style import Dash

POINTS_PER_PIXEL = 0.75
_MOST_SHAPES = 12_000
# TeX has no length above 16,383 points.
_LONGEST_SIDE = 16_000
_DASHES = {Dash.SOLID: "", Dash.DASHED: ", dashed", Dash.DOTTED: ", dotted"}


def sheet_commands(sheet: Sheet, color: Callable[[str], str]) -> Iterator[str]:
    """`color` gives the name of a color's code. Raises `LimitError` for too large a sheet."""
    count = sum(len(shape[0]) if isinstance(shape, Boxes | Lines) else 1 for shape in sheet.shapes)
    pixels = any(isinstance(shape, Bitmap) for shape in sheet.shapes)
    if pixels or count > _MOST_SHAPES or max(sheet.width, sheet.height) > _LONGEST_SIDE:
        limit = f"TikZ is written for up to {_MOST_SHAPES:,} shapes on a page that TeX can measure"
        raise LimitError(f"{limit}; PDF and SVG take larger figures")
    for shape in sheet.shapes:
        match shape:
            case Boxes():
                yield from _boxes(shape, color)
            case Lines():
                yield from _lines(shape, color)
            case Text(x, y, text, size, ink, bold, upright):
                points = size * POINTS_PER_PIXEL
                face = (
                    rf"\sffamily\fontsize{{{points:g}}}{{{points:g}}}\selectfont"
                    + r"\bfseries" * bold
                )
                options = f"text={color(ink)}, font={face}, inner sep=0pt" + ", rotate=90" * upright
                yield rf"\node[{options}] at ({x:.1f}, {y:.1f}) {{\strut {escape(text)}}};"


def _stroke(name: str, width: float, dash: Dash) -> str:
    return f"draw={name}, line width={width * POINTS_PER_PIXEL:.1f}pt{_DASHES[dash]}"


def _boxes(boxes: Boxes, color: Callable[[str], str]) -> Iterator[str]:
    options = [f"fill={color(boxes.fill)}"] if boxes.fill else []
    options += [_stroke(color(boxes.outline), boxes.width, boxes.dash)] if boxes.outline else []
    options += [f"fill opacity={boxes.opacity:g}"] * (boxes.opacity < 1)
    for left, top, right, bottom in boxes.rects.tolist():
        own, outline = options, f"({left:.1f}, {top:.1f}) rectangle ({right:.1f}, {bottom:.1f})"
        if boxes.rounding == ROUND:
            center = f"({(left + right) / 2:.1f}, {(top + bottom) / 2:.1f})"
            outline = f"{center} circle[radius={(right - left) / 2 * POINTS_PER_PIXEL:.1f}pt]"
        elif boxes.rounding:
            rounding = min(boxes.rounding, (right - left) / 2, (bottom - top) / 2)
            own = [*options, f"rounded corners={rounding * POINTS_PER_PIXEL:.1f}pt"]
        yield rf"\path[{', '.join(own)}] {outline};"


def _lines(lines: Lines, color: Callable[[str], str]) -> Iterator[str]:
    options = _stroke(color(lines.color), lines.width, lines.dash)
    for x, y, far_x, far_y in lines.ends.tolist():
        link = f".. controls ({far_x:.1f}, {y:.1f}) .." if lines.curved else "--"
        yield rf"\path[{options}] ({x:.1f}, {y:.1f}) {link} ({far_x:.1f}, {far_y:.1f});"
