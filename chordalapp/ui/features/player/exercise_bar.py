"""An exercise under the panes: the student's clicks in any view are its moves."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import numpy as np
from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QCloseEvent, QColor, QIcon, QKeySequence, QPixmap, QShortcut
from PySide6.QtWidgets import QButtonGroup, QFrame, QLineEdit, QPushButton, QWidget

from chordalapp.core.elimination.completion import Completion
from chordalapp.core.stories.exercises.catalog import ExerciseKind
from chordalapp.core.stories.exercises.eliminating import Eliminating
from chordalapp.core.stories.exercises.exercise import Exercise, Move, Turn
from chordalapp.core.stories.exercises.sequencing import Sequencing
from chordalapp.core.stories.marks import Key, Marks, Tone
from chordalapp.ui.model.analysis import Fill
from chordalapp.ui.model.document.document import Aspect
from chordalapp.ui.model.jobs.job import Lane
from chordalapp.ui.model.jobs.query import Query, State
from chordalapp.ui.model.workspace import Overlay, Workspace
from chordalapp.ui.render.theme import class_color
from chordalapp.ui.widgets.labels import (
    ElidedLabel,
    breakable,
    button,
    column,
    icon_button,
    label,
    named,
    row,
    set_role,
)


class ExerciseBar(QFrame):
    """It is `ended` by any edit of the graph, but not by moving a vertex."""

    ended = Signal()

    def __init__(
        self, workspace: Workspace, kind: ExerciseKind, settings: Mapping[str, Any]
    ) -> None:
        super().__init__()
        self.setProperty("role", "description")
        self.setStatusTip(
            "Click, or use the arrows and Enter · Backspace undoes · H hints · Esc ends"
        )
        self._workspace = workspace
        self.moves: list[Move] = []
        # The completion from before, and the student's own that stands in for it.
        self._fill_before = workspace.fill.value
        self._students_fill: Fill | None = None
        self.turn = Turn("")
        self._history: list[list[Move]] = []
        # The vertices that were clicked on the way to a clique.
        self._narrowed: set[int] = set()
        self.sentence = label("Preparing…")
        self.undo_button = button("Undo", self.undo, icon_name="undo")
        self.hint_button = button("Hint", self.hint, icon_name="lightbulb-outline")
        self.finish_button = button("Finish it for me", self.finish)
        self.order_field = named(
            QLineEdit(placeholderText="Or type an order, and press Enter"), "Order"
        )
        self.order_field.returnPressed.connect(self._take_typed_order)
        self.colors = QButtonGroup(self)
        self._title = ElidedLabel(f"Your turn: {kind.title.lower()}", "title")
        self._lay_out(settings.get("k", 0))
        self._setting: Query[Exercise] = workspace.query(lane=Lane.STORY)
        self._helping: Query[Turn | list[Move]] = workspace.query(lane=Lane.STORY)
        self._setting.changed.connect(self._begin)
        self._helping.changed.connect(self._take_help)
        workspace.document.changed.connect(self._follow_edit)
        workspace.selection.set()
        workspace.set_picker(self.pick)
        self._show(Turn("Preparing…"))
        graph = workspace.document.graph
        self._start: Callable[[], None] = partial(
            self._setting.start, "Preparing", lambda: kind.set_on(graph, settings), True
        )

    def start(self, keys_work_in: QWidget) -> None:
        keys: dict[str, Callable[[], object]] = {
            "Backspace": self.undo,
            "H": self.hint,
            "Esc": self.ended.emit,
        }
        keys |= {str(self.colors.id(swatch)): swatch.click for swatch in self.colors.buttons()[:9]}
        for key, run in keys.items():
            shortcut = QShortcut(QKeySequence(key), keys_work_in)
            shortcut.setContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
            shortcut.activated.connect(run)
            self.destroyed.connect(shortcut.deleteLater)
            self.ended.connect(partial(shortcut.setEnabled, False))
        self._start()

    def pick(self, vertex: int | None, clique: int | None) -> None:
        if (exercise := self._setting.value) is None:
            return
        if isinstance(exercise, Sequencing) and clique is None and vertex is not None:
            clique = self._narrow_to(exercise, vertex)
        if (node := clique if exercise.picks_cliques else vertex) is not None:
            self._go([*self.moves, Move(node, max(self.colors.checkedId(), 0))])

    def undo(self) -> None:
        if self._history and (exercise := self._setting.value) is not None:
            self._helping.reset()
            self.moves, self._narrowed = self._history.pop(), set()
            self._show(exercise.judge(self.moves))

    def hint(self) -> None:
        if (exercise := self._setting.value) is not None and self.hint_button.isEnabled():
            self._helping.start("Thinking", partial(exercise.hint, self.moves), hurry=True)

    def finish(self) -> None:
        if (exercise := self._setting.value) is not None:
            self._helping.start("Finishing", partial(exercise.finish, self.moves), hurry=True)

    def closeEvent(self, event: QCloseEvent) -> None:
        self._workspace.document.changed.disconnect(self._follow_edit)
        self._setting.abandon()
        self._helping.abandon()
        if self._students_fill is not None and self._workspace.fill.value is self._students_fill:
            if self._fill_before is None:
                self._workspace.fill.reset()
                self._workspace.ask_for_fill()
            else:
                self._workspace.adopt_fill(self._fill_before)
        self._workspace.set_picker(None)
        self._workspace.take_over(None)

    def _lay_out(self, k: int) -> None:
        for number in range(1, k + 1):
            swatch = named(QPushButton(str(number)), f"Color {number}")
            (square := QPixmap(14, 14)).fill(QColor(class_color(number)))
            swatch.setIcon(QIcon(square))
            swatch.setCheckable(True)
            swatch.setChecked(number == 1)
            self.colors.addButton(swatch, number)
        helpers = self.undo_button, self.hint_button, self.finish_button
        for each in (*helpers, *self.colors.buttons()):
            each.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.order_field.hide()
        self.order_field.setMinimumWidth(260)
        self.sentence.setStyleSheet(f"font-size: {1.15 * self.fontInfo().pointSizeF():.1f}pt")
        self.sentence.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.sentence.setMinimumHeight(5 * self.fontMetrics().lineSpacing() // 2)
        close = icon_button("close", "End the exercise (Esc)", self.ended.emit)
        heading = row(self._title, *self.colors.buttons(), self.order_field, *helpers, close)
        heading.setStretch(0, 1)
        self.setLayout(column(heading, self.sentence, margins=(14, 8, 8, 6)))

    def _begin(self) -> None:
        if (exercise := self._setting.value) is not None:
            self.order_field.setVisible(isinstance(exercise, Eliminating))
            self._show(exercise.judge([]))
        elif self._setting.state is State.FAILED:
            self._workspace.failed.emit(self._setting.error)
            self.ended.emit()
        elif self._setting.state is State.CANCELLED:
            self.ended.emit()

    def _follow_edit(self, aspects: Aspect) -> None:
        if aspects & (Aspect.STRUCTURE | Aspect.WEIGHTS | Aspect.NAMES):
            self._workspace.noticed.emit("The graph has changed, so the exercise has ended.")
            self.ended.emit()

    def _go(self, moves: list[Move]) -> None:
        assert self._setting.value is not None
        self._helping.reset()
        turn, self._narrowed = self._setting.value.judge(moves), set()
        if turn.accepted and moves != self.moves:
            self._history.append(self.moves)
            self.moves = moves
        self._show(turn)

    def _narrow_to(self, exercise: Sequencing, vertex: int) -> int | None:
        """The clique, once just one that is left holds all the vertices clicked."""
        left = {*range(len(exercise.cliques))} - {move.node for move in self.moves}
        fitting: list[int] = []
        for clicked in (self._narrowed | {vertex}, {vertex}):
            if fitting := [clique for clique in left if clicked <= exercise.cliques[clique]]:
                break
        if len(fitting) == 1:
            return fitting[0]
        self._narrowed, names = (
            clicked if fitting else set(),
            exercise.names.listed(sorted(clicked)),
        )
        more = (
            f"{len(fitting)} of the cliques left hold {names}: click another vertex of the one "
            "you mean."
        )
        sentence = more if fitting else f"No clique that is left holds {names}."
        self._show(
            exercise.judge(self.moves)._replace(
                sentence=sentence, marks=Marks({Tone.FOCUS: sorted(clicked)})
            )
        )
        return None

    def _take_typed_order(self) -> None:
        """In place of the moves so far. Single letters need no commas between them."""
        text = self.order_field.text().strip()
        indices = {
            str(name): index for index, name in enumerate(self._workspace.document.graph.vertices)
        }
        names = [
            name.strip()
            for name in (text.split(",") if "," in text else text.split())
            if name.strip()
        ]
        if len(names) == 1 and text not in indices:
            names = list(text)
        for place, name in enumerate(names):
            if name not in indices or name in names[:place]:
                fault = "comes twice" if name in indices else "is no vertex"
                self._show(self.turn._replace(sentence=f"“{name[:40]}” {fault}.", accepted=False))
                return
        self._go([Move(indices[name]) for name in names])

    def _take_help(self) -> None:
        if isinstance(help_given := self._helping.value, Turn):
            self._show(help_given)
        elif help_given is not None:
            self._go(help_given)
        elif self._helping.state is State.FAILED:
            self._workspace.failed.emit(self._helping.error)

    def _show(self, turn: Turn) -> None:
        exercise, self.turn = self._setting.value, turn
        self.sentence.setText(breakable(turn.sentence))
        set_role(self.sentence, "good" if turn.finished else "" if turn.accepted else "bad")
        is_open = exercise is not None and not exercise.judge(self.moves).finished
        self.undo_button.setEnabled(bool(self._history))
        self.hint_button.setEnabled(is_open)
        self.finish_button.setEnabled(is_open)
        order, parents = (
            (np.array(part, np.int32) for part in turn.lineup) if turn.lineup else (None, None)
        )
        on_cliques = turn.on_cliques
        if own := exercise and exercise.elimination(self.moves):
            self._students_fill = Fill.of(Completion(own, 0, False), is_chosen=False)
            self._workspace.adopt_fill(self._students_fill)
            on_cliques = Marks(legend=[Key("If the others follow in turn")] * is_open)
        self._workspace.take_over(
            Overlay(turn.marks, on_cliques, sequence=order, sequence_parents=parents)
        )
