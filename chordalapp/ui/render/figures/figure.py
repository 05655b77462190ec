"""A scene with its marks and legend, framed as a picture."""

import math
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Self, TypeAlias

import numpy as np
from PySide6.QtCore import QPoint, QRect, QRectF
from PySide6.QtGui import QImage, QPainter

from chordalapp.core.graph.geometry import VERTEX_RADIUS
from chordalapp.core.runtime.progress import checkpoint, report
from chordalapp.core.runtime.text import plural
from chordalapp.core.stories.marks import NO_MARKS, Marks
from chordalapp.ui.render.camera import Camera
from chordalapp.ui.render.figures.chart_figure import ChartFigure
from chordalapp.ui.render.figures.picture import Picture, pixels_of, to_image
from chordalapp.ui.render.legend import legend_height, paint_legend
from chordalapp.ui.render.names import printable
from chordalapp.ui.render.painter import paint_scene
from chordalapp.ui.render.pens import text_width
from chordalapp.ui.render.raster import rasterize
from chordalapp.ui.render.scene import Caption, Scene
from chordalapp.ui.render.style import EdgeLayer, Style, resolve_style
from chordalapp.ui.render.theme import LIGHT, Theme, blend
from chordalapp.ui.render.vertex_labels import VertexLabels

MOST_NODES, MOST_EDGES = 10_000, 50_000

_RASTERIZED = "This is too large for shapes and names, so it is drawn as dots, in pixels."
_WIDEST_WORLD = 1e6
# Qt holds up every thread while it compresses an image for SVG or PDF, so it is kept modest.
_STRIP, _BREATH_SECONDS = 16, 0.002
_RASTER_SIDE = 1200
_PROBE_SIDE = 1600
_MARGIN = 10
_STRETCHES, _MOST_STRETCHED = (1.0, 1.3, 1.7, 2.2, 3.0), 1_000
NARROWEST_LEGEND = 460
# Few enough to keep their width and dashes, and to let the window's thread run in between.
_LINES_AT_ONCE = 100
_MOST_BOLD_EDGES_PER_NODE = 5


@dataclass(frozen=True, eq=False)
class Figure:
    title: str
    scene: Scene
    marks: Marks = NO_MARKS

    @property
    def is_rasterized(self) -> bool:
        """Whether it has too much in it for shapes and names, and is drawn as pixels."""
        scene = self.scene
        spread = np.ptp(scene.bounds, axis=0).max() > _WIDEST_WORLD
        return bool(len(scene.positions) > MOST_NODES or len(scene.edges) > MOST_EDGES or spread)

    def without_legend(self) -> Self:
        return replace(self, marks=replace(self.marks, legend=(), heat_key=None))

    def plain(self) -> Self:
        """Without the hole or any other mark."""
        return replace(self, marks=NO_MARKS)

    @property
    def notes(self) -> tuple[str, ...]:
        """A sentence for each way in which it shows less than its title says."""
        if self.is_rasterized:
            return (_RASTERIZED,)
        unnamed = self._spread[1]
        return (f"There is no room for {plural(unnamed, 'name')}.",) * bool(unnamed)

    @cached_property
    def _spread(self) -> tuple[Scene, int]:
        """The scene, stretched until all names have room, and how many are left without."""
        scene, style = self.for_print().scene, self.style(LIGHT)
        nodes = np.flatnonzero(style.style_of >= 0)
        if scene.half_widths is not None or not len(nodes):
            return scene, 0
        for stretch in _STRETCHES if len(nodes) <= _MOST_STRETCHED else _STRETCHES[:1]:
            captions = [Caption(x * stretch, y * stretch, text) for x, y, text in scene.captions]
            wider = replace(scene, positions=scene.positions * stretch, captions=captions)
            camera = _whole_view(wider, style)
            shapes = np.full((len(nodes), 4), VERTEX_RADIUS, np.float64)
            shapes[:, :2] = camera.to_screen(wider.positions[nodes])
            if not (unnamed := VertexLabels(wider, style, camera, nodes, shapes).unnamed):
                break
        return wider, unnamed

    def body(self, theme: Theme) -> Picture:
        style = self.style(theme)
        return _raster(self.scene, style) if self.is_rasterized else _shapes(self._spread[0], style)

    def for_print(self) -> Self:
        """With all its text whole and printable."""
        scene, marks = self.scene, self.marks
        scene = replace(
            scene,
            label=_printing(scene.label),
            note=scene.note and _printing(scene.note),
            edge_label=scene.edge_label and _printing(scene.edge_label),
            captions=[caption._replace(text=printable(caption.text)) for caption in scene.captions],
            whole_text=True,
        )
        marks = replace(
            marks,
            badges={node: printable(text) for node, text in marks.badges.items()},
            legend=[key._replace(text=printable(key.text)) for key in marks.legend],
        )
        return replace(self, title=printable(self.title), scene=scene, marks=marks)

    def style(self, theme: Theme) -> Style:
        count = len(self.scene.positions)
        style = resolve_style(count, self.scene.edges, self.marks, theme)
        if self.is_rasterized:
            return style
        return replace(style, layers=[_lightened(layer, count, theme) for layer in style.layers])


AnyFigure: TypeAlias = Figure | ChartFigure


def frame(figure: AnyFigure, theme: Theme, transparent: bool = False) -> Picture:
    """Just large enough for all that is drawn, with the legend below."""
    figure = figure.for_print() if isinstance(figure, Figure) else figure
    body = figure.body(theme)
    body = body if isinstance(figure, Figure) and figure.is_rasterized else _trimmed(body)
    legend = _legend(figure.marks, theme, body.width)
    parts = [body] if legend is None else [body, legend]
    width = max(part.width for part in parts) + 2 * _MARGIN

    def draw(painter: QPainter) -> None:
        top = _MARGIN
        for part in parts:
            corner = QPoint((width - part.width) // 2, top)
            painter.translate(corner)
            part.paint(painter)
            painter.translate(-corner)
            top += part.height + _MARGIN

    height = sum(part.height + _MARGIN for part in parts) + _MARGIN
    return Picture(figure.title, width, height, draw, None if transparent else theme.surface)


def _printing(text_of: Callable[[int], str]) -> Callable[[int], str]:
    return lambda index: printable(text_of(index))


def _lightened(layer: EdgeLayer, node_count: int, theme: Theme) -> EdgeLayer:
    """A dense layer in thin, pale lines, which do not run together into a blot."""
    if len(layer.pairs) <= max(_MOST_BOLD_EDGES_PER_NODE * node_count, 2 * _LINES_AT_ONCE):
        return layer
    color = blend(theme.surface, layer.style.color, 0.55)
    return layer._replace(style=layer.style._replace(color=color, width=1.0))


class _Reported(list[EdgeLayer]):
    """Layers that report progress, and can be cancelled, as the painter goes through them."""

    def __iter__(self) -> Iterator[EdgeLayer]:
        for done, layer in enumerate(super().__iter__()):
            report("Drawing", done / len(self))
            yield layer


def _whole_view(scene: Scene, style: Style) -> Camera:
    """The scene at its own scale, with room on every side for the longest text."""
    texts = [*map(scene.label, range(len(scene.positions))), *style.marks.badges.values()]
    if scene.note is not None:
        texts += map(scene.note, range(len(scene.positions)))
    room = 2 * max(map(text_width, texts), default=0) + 100, 100
    width, height = np.ceil(np.ptp(scene.bounds, axis=0) + 2 * np.array(room)).astype(int).tolist()
    return Camera(width, height, *scene.bounds.mean(axis=0).tolist())


def _shapes(scene: Scene, style: Style) -> Picture:
    camera = _whole_view(scene, style)
    batches = [
        layer._replace(pairs=layer.pairs[start : start + _LINES_AT_ONCE])
        for layer in style.layers
        for start in range(0, len(layer.pairs), _LINES_AT_ONCE)
    ]

    def draw(painter: QPainter) -> None:
        paint_scene(painter, scene, replace(style, layers=_Reported(batches)), camera)

    return Picture("", int(camera.width), int(camera.height), draw, None)


def _raster(scene: Scene, style: Style) -> Picture:
    extent = np.ptp(scene.bounds, axis=0)
    scale = min(1.0, _RASTER_SIDE / float(extent.max()))
    width, height = (math.ceil(side * scale) + _MARGIN for side in extent)
    x, y = scene.bounds.mean(axis=0).tolist()
    # Twice as fine as the picture's own pixels, for print.
    camera = Camera(2 * width, 2 * height, x, y, 2 * scale)
    radius = min(max(1.0, VERTEX_RADIUS * camera.scale), 12.0)
    pixels = rasterize(scene.positions, style, style.layers, camera, radius)

    def draw(painter: QPainter) -> None:
        image = QImage(pixels.data, 2 * width, 2 * height, QImage.Format.Format_RGB32)
        painter.setRenderHint(QPainter.RenderHint.LosslessImageRendering)
        # Qt holds the GIL while it compresses an image. Strips overlap, so that no seam shows.
        for top in range(0, height, _STRIP):
            high = min(_STRIP + 1, height - top)
            strip = image.copy(0, 2 * top, 2 * width, 2 * high)
            painter.drawImage(QRectF(0, top, width, high), strip)
            checkpoint()
            time.sleep(_BREATH_SECONDS)

    return Picture("", width, height, draw, None)


def _legend(marks: Marks, theme: Theme, body_width: int) -> Picture | None:
    longest = max((text_width(key.text) for key in marks.legend), default=0)
    width = math.ceil(max(body_width, NARROWEST_LEGEND, longest + 70))
    height = math.ceil(legend_height(marks, width))
    draw = partial(paint_legend, marks=marks, theme=theme, width=width, height=height)
    # A heat key does not wrap, and may reach past the width.
    return _trimmed(Picture("", width + NARROWEST_LEGEND, height, draw, None)) if height else None


def _trimmed(picture: Picture) -> Picture:
    """Cut down to what it paints. Looking at the ink holds for any font and any placing of text."""
    scale = min(1.0, _PROBE_SIDE / math.sqrt(picture.width * picture.height), picture.largest_scale)
    image = to_image(picture, scale)
    pixels = pixels_of(image)
    columns, rows = (np.flatnonzero(pixels.any(axis=axis)) / scale for axis in (0, 1))
    box = QRect(0, 0, 1, 1)
    if len(rows):
        right, bottom = (math.ceil(ends[-1] + 1 / scale) for ends in (columns, rows))
        box.setCoords(int(columns[0]), int(rows[0]), right - 1, bottom - 1)

    def draw(painter: QPainter) -> None:
        painter.translate(-box.topLeft())
        picture.draw(painter)

    return replace(picture, width=box.width(), height=box.height(), draw=draw)
