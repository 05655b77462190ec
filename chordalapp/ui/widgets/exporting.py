"""Asking where an export goes, writing it there, and putting it on the clipboard."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QMimeData
from PySide6.QtGui import QGuiApplication, QImage
from PySide6.QtWidgets import QWidget

from chordalapp.core.formats.plumbing.atomic import atomic_write
from chordalapp.core.runtime.progress import checkpoint
from chordalapp.ui.model.document.document import Document
from chordalapp.ui.model.jobs.runner import JobRunner
from chordalapp.ui.model.recent_files import last_folder
from chordalapp.ui.model.settings import read_setting, write_setting
from chordalapp.ui.render.figures.figure import AnyFigure
from chordalapp.ui.render.figures.formats import (
    SVG,
    TIKZ,
    Export,
    FileKind,
    Options,
    export_figure,
    feasible_scale,
    picture_of,
)
from chordalapp.ui.render.figures.picture import to_image
from chordalapp.ui.render.figures.svg import to_svg
from chordalapp.ui.widgets.file_dialogs import ask_file_to_write

_LONGEST_STEM = 60
_PICTURE_SUFFIXES = {".svg", ".pdf", ".png", ".tex", ".gif", ".jpg", ".jpeg"}
# The clipboard compresses pixels on the window's thread, whenever a program asks for them.
_LONGEST_COPIED_SIDE = 4000


def ask_where(
    parent: QWidget,
    document: Document,
    title: str,
    kind: FileKind,
    on_chosen: Callable[[Path], object],
) -> None:
    """Offer a name made of the document's and of `title`, in the folder of the last export."""
    own = Path(document.title).stem if document.path else document.title
    stem = re.sub(r"\W+", "-", f"{own[:_LONGEST_STEM]} {title[:_LONGEST_STEM]}").strip("-").lower()
    folder = Path(read_setting("export_folder", "") or last_folder())
    suggested, kinds = folder / (stem + kind.suffix), {kind.title: [kind.suffix]}
    while path := ask_file_to_write(parent, f"Export as {kind.title}", suggested, kinds):
        if path.suffix.lower() in _PICTURE_SUFFIXES - {kind.suffix}:
            # A PDF that is called .png would not open. Nobody has agreed to replace the other.
            path = suggested = path.with_suffix(kind.suffix)
            if path.exists():
                continue
        write_setting("export_folder", str(path.parent))
        on_chosen(path)
        return


def write_export(export: Export, path: Path) -> Sequence[str]:
    """For a worker thread. Gives the export's notes."""
    checkpoint()
    with atomic_write(path) as file:
        file.write(export.content)
    return export.notes


def announce(jobs: JobRunner, path: Path, notes: Sequence[str] = ()) -> None:
    jobs.noticed.emit(" ".join([f"Exported {path.name}.", *notes]))


class ClipboardContent(NamedTuple):
    """What goes on the clipboard. A worker makes it, and the window's thread offers it."""

    image: QImage | None = None
    svg: bytes = b""
    text: str = ""
    notes: tuple[str, ...] = ()

    def offer(self, jobs: JobRunner, what: str) -> None:
        data = QMimeData()
        if self.image is not None:
            data.setImageData(self.image)
        if self.svg:
            data.setData("image/svg+xml", self.svg)
        if self.text:
            data.setText(self.text)
        QGuiApplication.clipboard().setMimeData(data)
        jobs.noticed.emit(" ".join([f"Copied the {what}.", *self.notes]))


def clip_of_figure(figure: AnyFigure, options: Options) -> ClipboardContent:
    """TikZ as text. Else pixels for every program and, if that is the chosen kind, SVG too."""
    if options.kind is TIKZ:
        content, notes = export_figure(figure, options)
        return ClipboardContent(text=content.decode(), notes=notes)
    picture = picture_of(figure, options)
    most = picture.scale_to_fit(_LONGEST_COPIED_SIDE, _LONGEST_COPIED_SIDE)
    scale, notes = feasible_scale(options.scale, most)
    svg = to_svg(picture) if options.kind is SVG else b""
    return ClipboardContent(to_image(picture, scale), svg, notes=(*figure.notes, *notes))
