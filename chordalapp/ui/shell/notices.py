"""Messages in the status bar, where they cover and block nothing."""

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import QFrame, QLabel

from chordalapp.core.stories.marks import Tone
from chordalapp.ui.render.icons import icon
from chordalapp.ui.render.pens import one_line
from chordalapp.ui.widgets.labels import breakable, icon_button, label, row

_NOTE_MS, _ERROR_MS, _READ_MS = 10_000, 30_000, 2_000


class Notices(QFrame):
    """The newest shows. Those that came too soon before it to be read wait behind it."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        # Whether each is an error, the oldest first.
        self._waiting: dict[str, bool] = {}
        self._sign, self.words, self._more = QLabel(), label(), label("", "note", wrap=False)
        self.words.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.close_button = icon_button("close", "Dismiss", self._dismiss)
        self.close_button.setFixedSize(22, 22)
        layout = row(self._sign, self.words, self._more, self.close_button, margins=(8, 0, 2, 0))
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.setProperty("role", "notice")
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._dismiss)

    def texts(self) -> list[str]:
        return list(self._waiting)

    def add(self, text: str, error: bool = False) -> None:
        if self._waiting and self._timer.interval() - self._timer.remainingTime() > _READ_MS:
            self._waiting.popitem()
        self._waiting.pop(text, None)
        self._waiting[text] = error
        self._show_newest()

    def _dismiss(self) -> None:
        if self._waiting:
            self._waiting.popitem()
        self._show_newest()

    def _show_newest(self) -> None:
        self._timer.stop()
        if self._waiting:
            text, error = next(reversed(self._waiting.items()))
            glyph = icon("alert-circle", Tone.BAD) if error else icon("information", Tone.FOCUS)
            self._sign.setPixmap(glyph.pixmap(16, 16))
            self.words.setText(breakable(one_line(text, 600)))
            self.setAccessibleName(text)
            more = len(self._waiting) - 1
            self._more.setText(f"{more:,} more" if more else "")
            self._timer.start(_ERROR_MS if error else _NOTE_MS)
        self.changed.emit()
