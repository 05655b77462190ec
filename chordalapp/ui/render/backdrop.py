"""The dense part of a large picture, drawn on a worker thread and stretched until redrawn."""

from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import QObject, QPointF, QRectF, Signal
from PySide6.QtGui import QImage, QPainter

from chordalapp.core.graph.geometry import VERTEX_RADIUS
from chordalapp.core.runtime.kernels import Floats
from chordalapp.core.stories.marks import NO_MARKS
from chordalapp.ui.model.jobs.job import Job, Lane
from chordalapp.ui.model.jobs.runner import JobRunner
from chordalapp.ui.render.camera import Camera
from chordalapp.ui.render.raster import Pixels, rasterize
from chordalapp.ui.render.style import EdgeLayer, Style, edge_style

MOST_VECTOR_EDGES = 4_000
MOST_VECTOR_NODES = 1_200
# Drawn beyond each side of the view, so that a pan has something to show at once.
_OVERSCAN = 1.25
# The picture of an old answer is only a ghost until the next one is there.
_OUTDATED_OPACITY = 0.2


def is_rasterized(layer: EdgeLayer) -> bool:
    return len(layer.pairs) > MOST_VECTOR_EDGES


class _Request(NamedTuple):
    positions: Floats
    style: Style
    camera: Camera
    dots: bool

    def shows_marks(self) -> bool:
        plain = edge_style(None, self.style.theme)
        styled = any(layer.style != plain for layer in filter(is_rasterized, self.style.layers))
        return self.style.marks is not NO_MARKS and (self.dots or styled)

    def same_as(self, other: "_Request | None") -> bool:
        return (
            other is not None
            and self.positions is other.positions
            and self.style is other.style
            and self[2:] == other[2:]
        )


class Backdrop(QObject):
    """One job runs at a time; the paint that follows it asks for whatever is newest."""

    redrawn = Signal()

    def __init__(self, view: QObject, jobs: JobRunner) -> None:
        super().__init__(view)
        self._jobs = jobs
        self._job: Job | None = None
        self._asked: _Request | None = None
        self._shown: tuple[_Request, QImage, Floats] | None = None

    @property
    def is_blank(self) -> bool:
        return self._shown is None

    def paint(
        self, painter: QPainter, positions: Floats, style: Style, camera: Camera, dots: bool
    ) -> None:
        request = _Request(positions, style, camera, dots)
        if self._job is None and not request.same_as(self._asked):
            self._start(request, painter.device().devicePixelRatioF())
        if self._shown is None:
            return
        drawn, image, box = self._shown
        outdated = drawn.style.marks is not style.marks and drawn.shows_marks()
        painter.setOpacity(_OUTDATED_OPACITY if outdated else 1.0)
        top_left, bottom_right = (QPointF(*corner) for corner in camera.to_screen(box).tolist())
        painter.drawImage(QRectF(top_left, bottom_right), image)
        painter.setOpacity(1.0)

    def clear(self) -> None:
        if self._job is not None:
            self._job.drop()
        self._job = self._asked = self._shown = None

    def _start(self, request: _Request, pixel_ratio: float) -> None:
        positions, style, view, dots = request
        camera = replace(
            view,
            width=2 * round(view.width * _OVERSCAN / 2 + 1) * pixel_ratio // 1,
            height=2 * round(view.height * _OVERSCAN / 2 + 1) * pixel_ratio // 1,
            scale=view.scale * pixel_ratio,
        )
        radius = max(0.5, VERTEX_RADIUS * camera.scale) if dots else 0.0
        layers = list(filter(is_rasterized, style.layers))

        def show(pixels: Pixels) -> None:
            height, width = pixels.shape
            image = QImage(pixels.data, width, height, QImage.Format.Format_RGB32).copy()
            self._job, self._shown = None, (request, image, camera.world_box())
            self.redrawn.emit()

        self._asked = request
        self._job = self._jobs.submit(
            Lane.DRAWING, None, lambda: rasterize(positions, style, layers, camera, radius), show
        )
