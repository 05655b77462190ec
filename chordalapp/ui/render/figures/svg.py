"""A picture as SVG that every program reads alike: labels as real text, and plain strokes."""

import re
from html import escape
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from PySide6.QtCore import QBuffer, QPointF, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QFont, QFontInfo, QFontMetricsF, QPainter, QTransform
from PySide6.QtSvg import QSvgGenerator

from chordalapp.ui.render.figures.picture import CREATOR, PIXELS_PER_INCH, Picture

_NAMESPACE = "http://www.w3.org/2000/svg"
_NUMBER = r"-?[\d.]+(?:e[-+]?\d+)?"
_POINTS = re.compile(f"({_NUMBER}),({_NUMBER})")
_IMAGE = b'xlink:href="data:'
_STAND_IN = "chordalapplabel"
_STAND_INS = re.compile(rf"\s*>{_STAND_IN}(\d+)</text>")
_EMPTY_PATHS = re.compile(r'<path\b[^>]*\bd=""[^>]*/>\s*')
_EMPTY_GROUPS = re.compile(r"<g [^>]*>\s*</g>\s*")
_GROUPS = re.compile(r'(<g [^>]*?)\nfont-family="[^>]*>')
_FAMILIES = re.compile(r'font-family="[^"]*"')


def with_plain_strokes(svg: bytes) -> bytes:
    """The same picture, in which shapes with cosmetic pens have the page's own coordinates.

    A plot draws in the units of its data, with pens that ignore them (`non-scaling-stroke`).
    Few programs but browsers know that, and in the others a thin line covers the whole picture.
    """
    ElementTree.register_namespace("", _NAMESPACE)
    root = ElementTree.fromstring(svg)
    for group in root.findall(".//{*}g[@transform]"):
        matrix = group.attrib.pop("transform")
        transform = QTransform(*map(float, re.findall(_NUMBER, matrix)))
        unseen = group.get("fill") == group.get("stroke") == "none"
        for shape in list(group):
            if unseen and not shape.tag.endswith("}text"):
                # Qt would give it an outline when it draws the SVG into a PDF.
                group.remove(shape)
            elif shape.attrib.pop("vector-effect", None) and (outline := _take_outline(shape)):
                shape.tag = f"{{{_NAMESPACE}}}path"
                shape.set("d", _mapped(outline, transform))
            else:
                shape.set("transform", matrix)
    content: bytes = ElementTree.tostring(root, "UTF-8", xml_declaration=True)
    return content


def _take_outline(shape: Element) -> str | None:
    """Remove the geometry of a rectangle, a polyline or a path, and give it as path data."""
    take = shape.attrib.pop
    if shape.tag.endswith("}rect"):
        x, y, width, height = (float(take(name)) for name in ("x", "y", "width", "height"))
        return f"M{x},{y} {x + width},{y} {x + width},{y + height} {x},{y + height} Z"
    return f"M{take('points')}" if "points" in shape.attrib else take("d", None)


def _mapped(outline: str, transform: QTransform) -> str:
    def moved(found: re.Match[str]) -> str:
        point = transform.map(QPointF(float(found[1]), float(found[2])))
        return f"{point.x():.2f},{point.y():.2f}"

    return _POINTS.sub(moved, outline)


class _LabelKeeper(QPainter):
    """Draws a stand-in for each label, at its anchor.

    Qt would cut a label wherever the font changes and place each part by its left end, which
    is off center as soon as the reader has other fonts, or edits the text.
    """

    def __init__(self, generator: QSvgGenerator) -> None:
        super().__init__(generator)
        self.labels: list[str] = []

    def drawText(self, *arguments: Any) -> Any:
        match arguments:
            case QRectF() as box, int() as flags, str() as text:
                centered = bool(flags & Qt.AlignmentFlag.AlignHCenter)
                metrics = QFontMetricsF(self.font())
                baseline = box.center().y() + (metrics.ascent() - metrics.descent()) / 2
                anchor = QPointF(box.center().x() if centered else box.left(), baseline)
                super().drawText(anchor, f"{_STAND_IN}{len(self.labels)}")
                middle = ' text-anchor="middle"' * centered
                self.labels.append(f"{middle}>{escape(text, quote=False)}</text>")
            case _:
                super().drawText(*arguments)


def to_svg(picture: Picture) -> bytes:
    buffer, generator = QBuffer(), QSvgGenerator()
    generator.setOutputDevice(buffer)
    generator.setResolution(PIXELS_PER_INCH)
    generator.setSize(QSize(picture.width, picture.height))
    generator.setViewBox(QRect(0, 0, picture.width, picture.height))
    generator.setTitle(picture.title)
    generator.setDescription(f"Made with {CREATOR}")
    painter = _LabelKeeper(generator)
    with painter:
        picture.paint(painter)
    # A search through megabytes of pixels would hold up the window's thread.
    head, *images = bytes(buffer.data().data()).split(_IMAGE)
    parts = [_tidied(head.decode(), painter.labels)]
    for image in images:
        pixels, quote, rest = image.partition(b'"')
        parts += [_IMAGE, pixels, quote, _tidied(rest.decode(), painter.labels)]
    return b"".join(parts)


def _tidied(svg: str, labels: list[str]) -> bytes:
    # A line through one point comes as an empty path, which Qt's own reader complains of.
    svg = _EMPTY_GROUPS.sub("", _EMPTY_PATHS.sub("", svg))
    # Each text names its own font.
    svg = _GROUPS.sub(r"\1>", svg).replace(' vector-effect="none"', "")
    # Qt writes the family that was asked for, such as "Sans Serif", which browsers do not know.
    families = f'font-family="{escape(QFontInfo(QFont()).family())}, sans-serif"'
    svg = _FAMILIES.sub(lambda _: families, svg)
    return _STAND_INS.sub(lambda found: labels[int(found[1])], svg).encode()
