"""The window's rows. They use the display if there is one, and else run offscreen."""

import atexit
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from itertools import cycle
from pathlib import Path

import numpy as np
from PySide6.QtCore import QEvent, QEventLoop, QTimer
from PySide6.QtWidgets import QApplication

from benchmarks import inputs
from benchmarks.measure import Timed, measure
from chordalapp.ui.model.document import edits
from chordalapp.ui.model.jobs.job import Lane
from chordalapp.ui.render.figures.figure import Figure
from chordalapp.ui.render.figures.formats import PDF, PNG, SVG, FileKind, Options, export_figure
from chordalapp.ui.shell.application import create_application, prepare_process
from chordalapp.ui.shell.main_window import MainWindow
from chordalapp.ui.shell.warm_up import WarmUp

_FRAMES = 60
_EXIT_ONCE_SHOWN = """
import os
from PySide6.QtWidgets import QApplication
def shown():
    while not any(window.isExposed() for window in QApplication.topLevelWindows()):
        QApplication.processEvents()
    QApplication.processEvents()
    os._exit(0)
QApplication.exec = staticmethod(shown)
"""
_OUR_START = "from chordalapp.cli.main import main; main([])"
_BARE_START = """
import pyqtgraph
application = QApplication([])
plot = pyqtgraph.PlotWidget()
plot.plot([1, 3, 2])
plot.resize(1280, 720)
plot.show()
QApplication.exec()
"""


def start(ours: bool) -> Callable[[], int]:
    script = _OUR_START if ours else _BARE_START
    _isolate()
    return lambda: subprocess.check_call([sys.executable, "-c", _EXIT_ONCE_SHOWN + script])


def edit_to_verdict(n: int) -> Callable[[], Timed]:
    """From a new vertex until the window is painted with its verdict; the median of twenty."""
    window = _window_on(inputs.edge_list_file(n))
    page, rng = window.page, np.random.default_rng(1)

    def edit() -> float:
        began = time.perf_counter()
        edits.add_vertex(page.document, np.zeros(2), int(rng.integers(n)))
        _run_until(lambda: page.workspace.analysis.value is not None)
        for kind in (QEvent.Type.LayoutRequest, QEvent.Type.UpdateRequest):
            QApplication.sendPostedEvents(None, kind)
        seconds = time.perf_counter() - began
        _run_until(lambda: not window.jobs.active)
        return seconds

    return lambda: Timed(statistics.median(edit() for _ in range(20)))


def pan_and_zoom(graph: int | Path, view: str) -> Callable[[], Timed]:
    """The slowest but one of the frames on the way from the whole graph to single vertices."""
    window = _window_on(graph if isinstance(graph, Path) else inputs.edge_list_file(graph))
    window.page.panes.show_only(view)
    _settle(window)
    canvas, steps = window.page.panes.view(view), cycle(((9, 0), (0, 9), (-9, 0), (0, -9)))

    def frame() -> float:
        began = time.perf_counter()
        canvas.pan(*next(steps))
        canvas.zoom(1.09)
        canvas.repaint()
        seconds = time.perf_counter() - began
        _run_until(lambda: time.perf_counter() > began + 1 / 60)
        return seconds

    def run() -> Timed:
        canvas.fit()
        return Timed(sorted(frame() for _ in range(_FRAMES))[-2])

    return run


def longest_stall(n: int) -> Callable[[], Timed]:
    """While a file is opened, laid out and counted."""
    window, path = _window_on(None), inputs.edge_list_file(n)

    def run() -> Timed:
        window.files.open_paths([path])
        stall = _run_until(lambda: not window.jobs.active)
        window.session.discard(window.page.workspace)
        return Timed(stall)

    return run


def first_graph(n: int, fresh_install: bool) -> Callable[[], Timed]:
    """From opening a file to its verdict, as the first large graph of a run.

    A fresh install has no compiled code, and its window has been open for a minute.
    """
    if fresh_install:
        os.environ["NUMBA_CACHE_DIR"] = tempfile.mkdtemp(prefix="chordalapp-benchmark-")
    else:
        measure(partial(_first_verdict, n, 0), warm_up=False)
    return _first_verdict(n, 60 * fresh_install)


def _first_verdict(n: int, idle_seconds: float) -> Callable[[], Timed]:
    window, began = _window_on(None), time.perf_counter()
    if idle_seconds:
        WarmUp(window)
        _run_until(lambda: time.perf_counter() > began + idle_seconds)
    began = time.perf_counter()
    window.files.open_paths([inputs.edge_list_file(n)])
    _run_until(
        lambda: window.page.workspace.tree is not None and len(window.page.document.ids) == n
    )
    once = Timed(time.perf_counter() - began)
    window.shut_down()
    return lambda: once


def open_view(n: int, view: str) -> Callable[[], Timed]:
    window, path = _window_on(None), inputs.edge_list_file(n)

    def run() -> Timed:
        window.files.open_paths([path])
        _run_until(
            lambda: window.page.workspace.tree is not None and len(window.page.document.ids) == n
        )
        window.page.layouts.stop()
        QTimer.singleShot(0, lambda: window.page.panes.show_only(view))
        stall = _settle(window)
        window.session.discard(window.page.workspace)
        return Timed(stall)

    return run


def delete_all(n: int) -> Callable[[], Timed]:
    window = _window_on(inputs.edge_list_file(n))

    def run() -> Timed:
        window.page.workspace.selection.set(np.arange(n))
        _settle(window)
        window.commands.refresh()
        QTimer.singleShot(0, window.commands["delete"].trigger)
        stall = _settle(window)
        assert not len(window.page.document.ids)
        window.page.document.history.undo()
        _settle(window)
        return Timed(stall)

    return run


def export(n: int) -> Callable[[], Timed]:
    """The worst of the graph as SVG, PDF and PNG."""
    window = _window_on(inputs.edge_list_file(n))

    def stall_of(kind: FileKind) -> float:
        figure = Figure("Graph", window.page.canvas.scene)
        window.jobs.submit(
            Lane.FILES, "Exporting", partial(export_figure, figure, Options(kind)), id
        )
        return _settle(window)

    return lambda: Timed(max(map(stall_of, (SVG, PDF, PNG))))


def cancel(n: int) -> Callable[[], Timed]:
    """From Cancel, a second into a layout, until the workers have stopped."""
    window = _window_on(inputs.edge_list_file(n))

    def run() -> Timed:
        window.page.layouts.run()
        began = time.perf_counter()
        _run_until(lambda: time.perf_counter() > began + 1)
        began = time.perf_counter()
        window.jobs.cancel_all()
        _run_until(lambda: not window.jobs.visible_jobs())
        return Timed(time.perf_counter() - began)

    return run


def _isolate() -> None:
    folder = tempfile.mkdtemp(prefix="chordalapp-benchmark-")
    os.environ.update({f"XDG_{kind}_HOME": folder for kind in ("CONFIG", "DATA", "STATE")})
    if sys.platform == "linux" and not os.environ.get("DISPLAY"):
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")


def _window_on(path: Path | None) -> MainWindow:
    _isolate()
    prepare_process(create_application())
    window = MainWindow()
    atexit.register(window.shut_down)
    window.show()
    window.files.open_paths([path] if path else [])
    _settle(window)
    return window


def _settle(window: MainWindow) -> float:
    """Gives the longest stall."""
    began = time.perf_counter()
    return _run_until(lambda: not window.jobs.active and time.perf_counter() > began + 0.5)


def _run_until(done: Callable[[], bool]) -> float:
    """Turn the event loop, and give the longest time for which it stood still."""
    loop, timer = QEventLoop(), QTimer(interval=1)
    last, longest = time.perf_counter(), 0.0

    def tick() -> None:
        nonlocal last, longest
        now = time.perf_counter()
        last, longest = now, max(longest, now - last)
        if done():
            loop.quit()

    if not done():
        timer.timeout.connect(tick)
        timer.start()
        loop.exec()
        timer.stop()
    return longest
