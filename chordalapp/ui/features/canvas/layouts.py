"""Running a layout on a document, shown as it settles."""

from collections.abc import Callable

import numpy as np
from PySide6.QtCore import QObject

from chordalapp.core.graph.graph import Graph
from chordalapp.core.layout.catalog import LAYOUTS, Layout
from chordalapp.core.runtime.kernels import Floats, Longs
from chordalapp.ui.features.canvas.canvas import Canvas
from chordalapp.ui.model.document import edits
from chordalapp.ui.model.document.document import Aspect
from chordalapp.ui.model.jobs.job import Job, Lane
from chordalapp.ui.model.jobs.query import State
from chordalapp.ui.render.camera import Camera


class LayoutRunner(QObject):
    """All frames of a layout are one undo step. Any other move or edit ends it where it is."""

    def __init__(self, canvas: Canvas) -> None:
        super().__init__(canvas)
        self._canvas, self._jobs = canvas, canvas.workspace.jobs
        self.document, self.selection = canvas.document, canvas.selection
        self._job: Job | None = None
        self._placing = self._awaits_verdict = False
        # The vertex that Find went to during a layout, and the camera that shows it.
        self._found: tuple[int, Camera] | None = None
        canvas.workspace.found.connect(self._note_found)
        canvas.workspace.analysis.changed.connect(self._follow_verdict)
        self.document.invalidated.connect(self._follow_edit)

    def run_first(self) -> None:
        """A file's first layout is no edit of the user's. It lets the verdict come first."""
        self._awaits_verdict = True
        self._follow_verdict()

    def run(self, layout: Layout = LAYOUTS[0], undoable: bool = True) -> None:
        self.stop()
        graph, gesture = self.document.snapshot(), object()

        def place(positions: Floats) -> None:
            if job is self._job and not job.cancelled:
                self._placing = True
                if undoable:
                    edits.move(self.document, None, positions, f"{layout.title} Layout", gesture)
                else:
                    self.document.set_positions(None, positions)
                self._placing = False
                self._follow_found()

        def show_frame(positions: Floats) -> None:
            self._jobs.post(lambda: place(positions))

        self._canvas.keeps_fit = True
        job = self._jobs.submit(
            Lane.LAYOUT, "Laying out", lambda: _lay_out(layout, graph, show_frame), place
        )
        self._job = job

    def arrange(self, chosen: Longs, arranged: Callable[[Floats], Floats], text: str) -> None:
        self._canvas.keeps_fit = False
        edits.move(self.document, chosen, arranged(self.document.positions[chosen]), text)

    def stop(self) -> None:
        self._awaits_verdict, self._found = False, None
        if self._job is not None:
            self._job.drop()
            self._job = None

    def _note_found(self, vertex: int) -> None:
        self._found = vertex, self._canvas.camera

    def _follow_found(self) -> None:
        """Until the user looks elsewhere."""
        if self._found is not None and self._found[1] is self._canvas.camera:
            self._canvas.reveal(vertex := self._found[0])
            self._note_found(vertex)

    def _follow_verdict(self) -> None:
        # After Cancel, it waits for the next verdict too.
        state = self._canvas.workspace.analysis.state
        if self._awaits_verdict and state in (State.DONE, State.FAILED):
            self.run(undoable=False)

    def _follow_edit(self, aspects: Aspect) -> None:
        if Aspect.POSITIONS in aspects and not self._placing:
            self.stop()


def _lay_out(layout: Layout, graph: Graph, show_frame: Callable[[Floats], None]) -> Floats:
    from chordalapp.core.layout.force import force_layout

    if layout.function is force_layout:
        return force_layout(graph, on_frame=show_frame)
    return np.ascontiguousarray(layout.function(graph))
