"""The base of all plots, and their export as a picture or as CSV."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from pathlib import Path

import pyqtgraph
from PySide6.QtCore import QCoreApplication, QEvent, QPoint, QRectF, Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QMenu, QWidget

from chordalapp.core.formats.plumbing.atomic import atomic_write
from chordalapp.core.formats.tables.cells import csv_row
from chordalapp.core.runtime.progress import checkpoint
from chordalapp.ui.model.jobs.job import Lane
from chordalapp.ui.model.workspace import Workspace
from chordalapp.ui.render.figures.formats import (
    PDF,
    PNG,
    SVG,
    Export,
    FileKind,
    Options,
    export_picture,
)
from chordalapp.ui.render.figures.picture import Picture, to_image
from chordalapp.ui.render.figures.svg import to_svg, with_plain_strokes
from chordalapp.ui.render.theme import LIGHT, Theme, current_theme
from chordalapp.ui.widgets.exporting import ClipboardContent, announce, ask_where, write_export
from chordalapp.ui.widgets.labels import button, column, row

CSV = FileKind("CSV", ".csv")

_WIDTH, _HEIGHT, _MARGIN = 560, 350, 8
_PAGE = _WIDTH + 2 * _MARGIN, _HEIGHT + 2 * _MARGIN
_SCALE = 3.0


class Plot(QWidget):
    """Subclasses fill `item`, a pyqtgraph PlotItem, in `draw`, and call `redraw` on new data.

    Importing pyqtgraph takes a while, so import this module only when a plot is first shown.
    """

    def __init__(self, workspace: Workspace, title: str, x_label: str, y_label: str) -> None:
        super().__init__(accessibleName=title)
        self.workspace = workspace
        self.view = pyqtgraph.PlotWidget(enableMenu=False)
        self.view.setAntialiasing(True)
        self.view.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.item = self.view.getPlotItem()
        self.item.setMouseEnabled(False, False)
        self.item.hideButtons()
        self.item.setContentsMargins(0, 6, 8, 0)
        self.x_label, self.y_label = x_label, y_label
        self.export_button = button("Export", self.offer_export, "link")
        self.export_button.setAccessibleName(f"Export: {title}")
        self.export_button.setToolTip("Copy or save this plot, or save its data as CSV")
        self.export_button.setCursor(Qt.CursorShape.ArrowCursor)
        self.export_button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.view.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        # It floats in the corner that the axis's title leaves free.
        self.view.setLayout(column(None, row(None, self.export_button)))
        self.setLayout(column(self.view))
        self.setMinimumHeight(150)

    def draw(self, theme: Theme) -> None:
        """Add the data to the empty `item`."""
        raise NotImplementedError

    def rows(self) -> Iterable[Sequence[str]]:
        """The exact data, after a row of headings. It is read on a worker thread."""
        raise NotImplementedError

    def redraw(self, theme: Theme | None = None) -> None:
        theme = theme or current_theme()
        self.item.clear()
        self.draw(theme)
        self.view.setBackground(theme.surface)
        for side, text in (("bottom", self.x_label), ("left", self.y_label)):
            axis = self.item.getAxis(side)
            axis.enableAutoSIPrefix(False)
            axis.setPen(theme.edge)
            axis.setTextPen(theme.faint_text)
            axis.setLabel(text, color=theme.faint_text)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self.redraw()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        _show_menu(self, event.globalPos())

    def offer_export(self) -> None:
        _show_menu(self, self.export_button.mapToGlobal(self.export_button.rect().bottomLeft()))


def _show_menu(plot: Plot, global_point: QPoint) -> None:
    menu = QMenu(plot)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    menu.addAction("&Copy Picture", partial(_copy, plot))
    menu.addSeparator()
    title = plot.accessibleName()
    for kind in (SVG, PDF, PNG):
        save = partial(_save_picture, plot, kind)
        menu.addAction(
            f"Export as {kind.title}…",
            partial(ask_where, plot, plot.workspace.document, title, kind, save),
        )
    menu.addSeparator()
    save = partial(_save_data, plot)
    menu.addAction(
        "Export &Data as CSV…", partial(ask_where, plot, plot.workspace.document, title, CSV, save)
    )
    menu.popup(global_point)


def _copy(plot: Plot) -> None:
    drawn, jobs = _as_svg(plot), plot.workspace.jobs

    def make() -> ClipboardContent:
        svg = with_plain_strokes(drawn)
        return ClipboardContent(to_image(_picture_of(svg, ""), _SCALE), svg)

    jobs.submit(Lane.FILES, "Copying", make, lambda clip: clip.offer(jobs, "plot"))


def _save_picture(plot: Plot, kind: FileKind, path: Path) -> None:
    drawn, title = _as_svg(plot), plot.accessibleName()

    def write() -> None:
        svg = with_plain_strokes(drawn)
        picture, options = _picture_of(svg, title), Options(kind, scale=_SCALE)
        write_export(Export(svg) if kind is SVG else export_picture(picture, options), path)

    _save(plot, path, write)


def _save_data(plot: Plot, path: Path) -> None:
    _save(plot, path, lambda: _write_rows(plot.rows(), path))


def _save(plot: Plot, path: Path, write: Callable[[], object]) -> None:
    jobs = plot.workspace.jobs
    jobs.submit(Lane.FILES, "Exporting", write, lambda _: announce(jobs, path))


def _write_rows(rows: Iterable[Sequence[str]], path: Path) -> None:
    with atomic_write(path) as file:
        for cells in rows:
            checkpoint()
            file.write(csv_row(cells).encode(errors="backslashreplace"))


def _picture_of(svg: bytes, title: str) -> Picture:
    """Unlike the plot itself, any thread may paint it, and its lines and legend scale."""
    box = QRectF(0, 0, *_PAGE)
    return Picture(title, *_PAGE, lambda painter: QSvgRenderer(svg).render(painter, box), None)


def _as_svg(plot: Plot) -> bytes:
    """The plot in light colors and at a size for print. Only the window's thread may do this."""
    scene, on_screen = plot.view.scene(), plot.view.geometry()
    plot.redraw(LIGHT)
    plot.view.resize(_WIDTH, _HEIGHT)
    # Symbols are otherwise drawn from a cache of pixels.
    cached = [item for item in scene.items() if hasattr(item, "setExportMode")]
    for item in cached:
        item.setExportMode(True, {"antialias": True})
    target = QRectF(_MARGIN, _MARGIN, _WIDTH, _HEIGHT)
    picture = Picture(
        plot.accessibleName(),
        *_PAGE,
        lambda painter: scene.render(painter, target, QRectF(0, 0, _WIDTH, _HEIGHT)),
        LIGHT.surface,
    )
    try:
        # An axis learns how wide its numbers are as it paints them.
        for _ in range(2):
            QCoreApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
            scene.prepareForPaint()
            to_image(picture)
        return to_svg(picture)
    finally:
        for item in cached:
            item.setExportMode(False)
        plot.view.setGeometry(on_screen)
        plot.redraw()
