"""The worker threads, and the way back to the GUI thread."""

import os
import queue
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Container
from contextlib import suppress
from typing import TypeVar

from PySide6.QtCore import QCoreApplication, QEvent, QObject, Qt, QTimer, Signal

from chordalapp.core.runtime.errors import CancelledError, ChordalAppError
from chordalapp.ui.model.jobs.job import Job, Lane

_Result = TypeVar("_Result")

_SECONDS_TO_STOP = 3.0
# All the waits between two frames together.
_HURRY_SECONDS = 0.035
_AFTER_PAINTING = Qt.EventPriority.LowEventPriority.value - 1


def is_expected(error: Exception) -> bool:
    return isinstance(error, ChordalAppError | MemoryError)


def explain(error: Exception) -> str:
    """An error as a sentence."""
    if isinstance(error, MemoryError):
        return "There is not enough memory for this."
    text = str(error) if is_expected(error) else f"something went wrong: {error!r}"
    first_word = text.partition(" ")[0]
    # A file's name, which often comes first, keeps its case.
    text = text[0].upper() + text[1:] if first_word.isalpha() else text
    return text if text.endswith((".", "?", "!")) else f"{text}."


class JobRunner(QObject):
    """Runs jobs in their lanes. Everything here but `post` is for the GUI thread."""

    activity_changed = Signal()
    # The sentence for an error that its job had no handler for.
    failed = Signal(str)
    # A sentence about finished work, whose document may have closed by then.
    noticed = Signal(str)
    _mail_arrived = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.active: list[Job] = []
        self._held: list[Job] = []
        self._queues: dict[Lane, queue.SimpleQueue[Job | None]] = {}
        self._threads: list[threading.Thread] = []
        self._mail: deque[Callable[[], object]] = deque()
        self._claim = threading.Lock()
        self._closed = False
        self._waited = 0.0
        self._pause = QTimer(self, singleShot=True)
        self._pause.timeout.connect(self._release_after_painting)
        self._mail_arrived.connect(self._read_mail, Qt.ConnectionType.QueuedConnection)

    def submit(
        self,
        lane: Lane,
        title: str | None,
        work: Callable[[], _Result],
        on_done: Callable[[_Result], object],
        on_error: Callable[[Exception], object] | None = None,
    ) -> Job:
        """Queue a job. An unexpected error goes to `sys.excepthook` as well as to `on_error`."""
        job = Job(lane, title, work, on_done, on_error or self._report)
        if self._closed:
            job.drop()
            return job
        self.active.append(job)
        # A worker in Python would slow the painting of whatever the caller has just changed.
        self._held.append(job)
        self._release_after_painting()
        self.activity_changed.emit()
        return job

    def post(self, call: Callable[[], object]) -> None:
        """From any thread: run `call` on the GUI thread soon, for a partial result."""
        if not self._closed:
            self._mail.append(call)
            self._mail_arrived.emit()

    def pause(self, milliseconds: int) -> None:
        """Start no job for a moment, in which the GUI thread has much to do."""
        self._pause.start(milliseconds)

    def hurry(self, job: Job, seconds: float | None = None) -> None:
        """Wait so many seconds or else a moment, so that a quick answer shows in this frame."""
        self._release([job.lane] if job in self._held else [])
        start, left = (
            time.monotonic(),
            _HURRY_SECONDS - self._waited if seconds is None else seconds,
        )
        finished = left > 0 and job.finished.wait(left)
        self._waited += time.monotonic() - start
        if finished:
            self._deliver(job)

    def cancel(self, job: Job) -> None:
        """Cancel a job; one that is still queued ends at once.

        So does a verdict: if it came after all, it would start the work that waits for it.
        """
        with self._claim:
            job.cancel()
            waiting = not job.started
        if waiting or job.lane is Lane.LIVE:
            job.error = CancelledError("cancelled")
            self._deliver(job)

    def visible_jobs(self) -> list[Job]:
        return [job for job in self.active if job.title and not job.dropped]

    def cancel_all(self) -> None:
        for job in self.visible_jobs()[::-1]:
            self.cancel(job)

    def shut_down(self) -> None:
        """Drop all jobs, and wait for the threads. One stuck in native code is left to die."""
        self._closed = True
        for job in self.active:
            job.drop()
        self.active.clear()
        self._held.clear()
        for lane_queue in self._queues.values():
            lane_queue.put(None)
        deadline = time.monotonic() + _SECONDS_TO_STOP
        for thread in self._threads:
            thread.join(max(0.0, deadline - time.monotonic()))
        self._mail.clear()

    def customEvent(self, event: QEvent) -> None:
        self._waited = 0.0
        if not self._pause.isActive():
            self._release(list(Lane))

    def _release_after_painting(self) -> None:
        QCoreApplication.postEvent(self, QEvent(QEvent.Type.User), _AFTER_PAINTING)

    def _release(self, lanes: Container[Lane]) -> None:
        for job in self._held:
            if job.lane in lanes:
                self._queue(job.lane).put(job)
        self._held = [job for job in self._held if job.lane not in lanes]

    def _queue(self, lane: Lane) -> "queue.SimpleQueue[Job | None]":
        if lane not in self._queues:
            self._queues[lane] = queue.SimpleQueue()
            thread = threading.Thread(
                target=self._serve, args=(self._queues[lane],), name=f"job-{lane.name}", daemon=True
            )
            self._threads.append(thread)
            thread.start()
        return self._queues[lane]

    def _serve(self, jobs: "queue.SimpleQueue[Job | None]") -> None:
        if sys.platform == "linux":  # where it holds for one thread
            # Several workers on few cores would keep the window's thread waiting.
            with suppress(OSError):
                os.nice(5)
        while self._run(jobs.get()):
            pass

    def _run(self, job: Job | None) -> bool:
        if job is None:
            return False
        with self._claim:
            job.started = not job.cancelled
        if job.started:
            job.run()
        else:
            job.error = CancelledError("cancelled")
        job.finished.set()
        self.post(lambda: self._deliver(job))
        return True

    def _read_mail(self) -> None:
        if self._mail:
            self._mail.popleft()()

    def _deliver(self, job: Job) -> None:
        if job not in self.active:
            return
        self.active.remove(job)
        try:
            if job.dropped:
                return
            if job.error is None:
                job.on_done(job.value)
            else:
                job.on_error(job.error)
                if not is_expected(job.error):
                    sys.excepthook(type(job.error), job.error, job.error.__traceback__)
        finally:
            job.forget_callers()
            self.activity_changed.emit()

    def _report(self, error: Exception) -> None:
        if is_expected(error) and not isinstance(error, CancelledError):
            self.failed.emit(explain(error))
