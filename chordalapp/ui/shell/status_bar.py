"""The bottom line: a hint or a notice, and what the workers are doing, with Cancel."""

import time

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QStatusBar, QWidget

from chordalapp.ui.model.jobs.runner import JobRunner
from chordalapp.ui.shell.notices import Notices
from chordalapp.ui.widgets.labels import ElidedLabel, button, label, row
from chordalapp.ui.widgets.query_status import POLL_MS, JobProgress, describe_progress

# Quicker jobs come and go unseen.
_PATIENCE_SECONDS = 0.25


class StatusBar(QStatusBar):
    def __init__(self, jobs: JobRunner) -> None:
        super().__init__(sizeGripEnabled=False)
        self._jobs = jobs
        self.hint = ElidedLabel("", "note")
        self.hint.setContentsMargins(8, 0, 0, 0)
        self.stage = label("", "note", wrap=False)
        self._progress = JobProgress(140)
        self.cancel = button("Cancel", jobs.cancel_all, "link")
        self.cancel.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._activity = QWidget()
        self._activity.setLayout(row(self.stage, self._progress, self.cancel, spacing=8))
        self.notices = Notices()
        self.notices.changed.connect(self._make_room)
        self.addWidget(self.hint, 1)
        self.addPermanentWidget(self.notices, 1_000)
        self.addPermanentWidget(self._activity)
        self._make_room()
        self._activity.hide()
        self._timer = QTimer(self, interval=POLL_MS)
        self._timer.timeout.connect(self._show_activity)
        # Queued, since a job may start in mid-paint, where a change of layout crashes Qt.
        jobs.activity_changed.connect(self._show_activity, Qt.ConnectionType.QueuedConnection)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._make_room()

    def _make_room(self) -> None:
        """Only a notice of several lines moves the page."""
        height, noticed = self.fontMetrics().height() + 13, bool(self.notices.texts())
        if noticed:
            busy = self._activity.sizeHint().width() * self._activity.isVisible()
            height = max(height, self.notices.heightForWidth(self.width() - busy - 16) + 5)
        # Qt itself hides and shows the hint, for the tips of menus.
        self.hint.setMaximumWidth(0 if noticed else self.maximumWidth())
        self.notices.setVisible(noticed)
        self.setFixedHeight(height)

    def _show_activity(self) -> None:
        jobs = self._jobs.visible_jobs()
        if not jobs:
            self._timer.stop()
        elif not self._timer.isActive():
            self._timer.start()
        slow = [job for job in jobs if time.monotonic() - job.submitted_at > _PATIENCE_SECONDS]
        self._activity.setVisible(bool(slow))
        if slow:
            job = max(slow, key=lambda job: job.started)
            others = f" (and {len(slow) - 1} more)" if len(slow) > 1 else ""
            self.stage.setText(describe_progress(job) + others)
            self._progress.follow(job)
        self._make_room()
