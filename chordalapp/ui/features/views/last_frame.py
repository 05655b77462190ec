"""The last frame of a large chart, stretched to follow a pan or a zoom until that pauses."""

from PySide6.QtCore import QPointF, QRectF, QTimer
from PySide6.QtGui import QColor, QPainter, QPixmap
from PySide6.QtWidgets import QWidget

from chordalapp.ui.render.charts.viewport import Projection
from chordalapp.ui.widgets.scene_view import PAUSE_MS


class LastFrame:
    def __init__(self, view: QWidget) -> None:
        self._view = view
        self._kept: tuple[QPixmap, Projection] | None = None
        self._due = QTimer(view, singleShot=True, interval=PAUSE_MS)
        self._due.timeout.connect(view.update)

    def forget(self) -> None:
        self._kept = None

    def moved(self) -> None:
        if self._kept is not None:
            self._due.start()

    def renewed(self, at: Projection, ground: QColor) -> QPixmap:
        """A blank picture to draw the next frame on."""
        ratio = self._view.devicePixelRatioF()
        picture = QPixmap(self._view.size() * ratio)
        picture.setDevicePixelRatio(ratio)
        picture.fill(ground)
        self._kept = picture, at
        return picture

    def stretch(self, painter: QPainter, at: Projection, ground: QColor) -> bool:
        """Whether it could stand in for this frame."""
        if self._kept is None or not self._due.isActive() or self._kept[1].area != at.area:
            return False
        picture, before = self._kept
        area = QRectF(QPointF(*at.area[:2]), QPointF(*at.area[2:]))
        painter.drawPixmap(0, 0, picture)
        painter.fillRect(area, ground)
        painter.save()
        painter.setClipRect(area)
        painter.translate(at.left, at.top)
        painter.scale(at.width / before.width, at.height / before.height)
        painter.translate(-before.left, -before.top)
        painter.drawPixmap(0, 0, picture)
        painter.restore()
        return True
