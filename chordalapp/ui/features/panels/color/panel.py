"""Colorings and weighted independent sets, each with what is proved about it."""

from collections.abc import Mapping
from functools import partial
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSizePolicy, QTabWidget

from chordalapp.core.runtime.kernels import Ints, Longs
from chordalapp.ui.features.panels.color.by_k import Curve, CurveTable, PlotCard
from chordalapp.ui.features.panels.color.controls import MOST_COLORS, ColorControls
from chordalapp.ui.features.panels.color.tables import ClassTable, ImportWeightsButton, WeightTable
from chordalapp.ui.features.panels.digest import DigestView
from chordalapp.ui.features.panels.panel import Panel
from chordalapp.ui.model.analysis import MOST_DRAWN
from chordalapp.ui.model.colorings import ColorAnswer, Goal, find_coloring, find_set
from chordalapp.ui.model.digests.losses import loss_digest
from chordalapp.ui.model.document.document import Aspect
from chordalapp.ui.model.jobs.cost import Cost, is_cheap
from chordalapp.ui.model.jobs.query import Query, State
from chordalapp.ui.model.workspace import NO_OVERLAY, Overlay, Workspace
from chordalapp.ui.widgets.labels import button, card, column, label, named, row, set_role
from chordalapp.ui.widgets.query_status import QueryStatus
from chordalapp.ui.widgets.show_how import show_how_button

if TYPE_CHECKING:
    from chordalapp.ui.widgets.plot import Plot

# What the plot leaves to a list, of the height that they share.
_SHARE_BESIDE_PLOT = 0.4


class ColorPanel(Panel):
    """A quick answer comes by itself. A costly one is asked for, and then takes its place."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._quick: Query[ColorAnswer] = workspace.query(Aspect.STRUCTURE | Aspect.WEIGHTS)
        self._costly: Query[ColorAnswer] = workspace.query(Aspect.STRUCTURE | Aspect.WEIGHTS)
        self._before_solving: ColorAnswer | None = None
        self.curve = Curve(workspace)
        self.controls = ColorControls()
        self._quick_question = self.controls.quick_question
        self.headline, self.proof, self.detail = label("", "title"), label(), label("", "note")
        self.solve_button = button("Solve exactly", self._ask_costly, "primary")
        self.solve_status = QueryStatus(self._costly, self._ask_costly)
        self._show_how = show_how_button(workspace, "primal-dual", lambda: {"k": self.controls.k})
        self._show_how.setToolTip("Watch the primal-dual method, from which the others start")
        self.classes = ClassTable(workspace, lambda: self.answer)
        self.weights = WeightTable(workspace, lambda: self.answer)
        self.losses = DigestView(workspace, "Left out", loss_digest, self._colors)
        self.import_button = ImportWeightsButton(workspace)
        self.tables = named(QTabWidget(), "Tables")
        self.plot_card, self.by_k = PlotCard(workspace, self.curve), CurveTable(self.curve)
        self._lay_out()
        self.plot_card.k_picked.connect(self.controls.k_box.setValue)
        self.by_k.k_picked.connect(self.controls.k_box.setValue)
        self.controls.changed.connect(self._ask_anew)
        self._quick.changed.connect(self._show_answer)
        self._costly.changed.connect(self._show_answer)
        self.curve.changed.connect(self._show_curve)
        self.tables.currentChanged.connect(self._show_plot)
        self.losses.textChanged.connect(self._show_plot)

    @property
    def answer(self) -> ColorAnswer | None:
        """A solve that is stopped early may not have caught up with the answer before it."""
        before = None if self._costly.state is State.UNASKED else self._before_solving
        known = filter(None, (self._costly.value, before, self._quick.value))
        return max(known, key=lambda answer: answer.merit, default=None)

    def plot(self) -> "Plot | None":
        return self.plot_card.plot

    def configure(self, settings: Mapping[str, Any]) -> None:
        if "k" in settings:
            self.controls.goal_box.setCurrentText(Goal.K_COLORS.value)
            self.controls.k_box.setValue(min(settings["k"], MOST_COLORS))

    def refresh(self) -> None:
        self.curve.use_method(self.controls.quick_method)
        if self._obstacle() is None:
            if self._quick.state is State.UNASKED and self._has_quick_answer():
                self._ask_quick()
            if self.controls.k:
                self.curve.offer()
        self._show_answer()

    def _lay_out(self) -> None:
        top = row(self.headline, self._show_how)
        top.setStretch(0, 1)
        # The table must not shift under the pointer while it steps through K.
        self.detail.setMinimumHeight(2 * self.detail.fontMetrics().lineSpacing())
        self.detail.setAlignment(Qt.AlignmentFlag.AlignTop)
        quick_status, solve = (
            QueryStatus(self._quick, self._ask_quick),
            row(self.solve_button, None),
        )
        summary = column(top, self.proof, self.detail, quick_status, solve, self.solve_status)
        summary.setSpacing(4)
        self.tables.addTab(self.classes, "Colors")
        self.tables.addTab(self.weights, "Weights")
        self.tables.addTab(self.by_k, "By K")
        self.tables.addTab(self.losses, "Left out")
        if len(self.document.ids) > MOST_DRAWN:
            self.tables.setCurrentWidget(self.losses)
        self.tables.setCornerWidget(self.import_button)
        self.tables.setMinimumHeight(130)
        self.tables.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.body.addWidget(self.controls)
        self.body.addWidget(card(summary))
        self.body.addWidget(self.tables, 1)
        self.body.addWidget(self.plot_card)

    @property
    def _chordal(self) -> bool:
        analysis = self.workspace.analysis.value
        return analysis is not None and analysis.chordal

    def _colors(self) -> tuple[Ints | Longs | None]:
        return (None if self.answer is None else self.answer.marks.colors,)

    def _obstacle(self) -> tuple[str, str] | None:
        """Why there can be no answer now, and what to do."""
        if not len(self.document.ids):
            return "The graph is empty", "Draw or open a graph, and its coloring appears here."
        if self.workspace.analysis.value is None:
            return "No answer yet", "It follows the verdict."
        if self.controls.goal.is_coloring and self.controls.method == "primal-dual":
            advice = "Choose the method Improved, or make the graph chordal."
            return None if self._chordal else ("Primal-dual needs a chordal graph", advice)
        return None

    def _has_quick_answer(self) -> bool:
        goal = self.controls.goal
        linear = goal is Goal.HEAVIEST_SET and self._chordal
        return goal.is_coloring or linear or is_cheap(Cost.SEARCH, self.document.graph)

    def _ask_anew(self) -> None:
        self._costly.reset()
        if self.controls.quick_question != self._quick_question:
            self._quick_question = self.controls.quick_question
            self._quick.reset()
        if self.isVisible():
            self.refresh()
        else:
            self._outdated = True

    def _ask_quick(self) -> None:
        self._ask(self._quick, self.controls.quick_method, None, hurry=True)

    def _ask_costly(self) -> None:
        self._before_solving = self.answer
        self._ask(self._costly, "exact", self.controls.time_limit, hurry=False)

    def _ask(
        self, query: Query[ColorAnswer], method: str, limit: float | None, hurry: bool
    ) -> None:
        graph, goal = self.document.indexed, self.controls.goal
        if goal.is_coloring:
            query.start(
                "Coloring", partial(find_coloring, graph, self.controls.k, method, limit), hurry
            )
        else:
            query.start("Finding the set", partial(find_set, graph, goal), hurry)

    def _show_answer(self) -> None:
        answer, obstacle = self.answer, self._obstacle()
        if answer is None:
            hard = "" if self._has_quick_answer() else "This is NP-hard, and can take very long."
            headline, detail = obstacle or ("No answer yet", hard)
        else:
            headline, detail = answer.headline, answer.detail + self._caveat(answer)
        self.headline.setText(headline)
        self.detail.setText(detail)
        self.proof.setText("" if answer is None else answer.proof)
        set_role(self.proof, "good" if answer is not None and answer.optimal else "")
        self.solve_button.setVisible(obstacle is None and self._offers_solving())
        self._show_how.setVisible(bool(self.controls.k) and obstacle is None and self._chordal)
        self.tables.setTabText(0, "Colors" if self.controls.goal.is_coloring else "Set")
        self.classes.refresh()
        self.weights.refresh()
        self.losses.refresh()
        if (solved := self._costly.value) is not None and solved.point is not None:
            self.curve.improve(solved.point)
        self._show_curve()
        marks = None if answer is None else answer.marks
        if marks is not self.overlay.graph:
            self.set_overlay(NO_OVERLAY if marks is None else Overlay(marks))

    def _offers_solving(self) -> bool:
        if self._costly.state not in (State.UNASKED, State.DONE):
            return False
        if self.answer is None:
            return not self._has_quick_answer()
        exact = self.controls.method == "exact" or not self.controls.goal.is_coloring
        return exact and not self.answer.optimal

    def _caveat(self, answer: ColorAnswer) -> str:
        if answer.optimal:
            return ""
        if self._costly.value is not None:
            return " The solver stopped before a proof; this is the best found."
        return ""

    def _show_curve(self) -> None:
        k = self.controls.k
        for tab in (self.losses, self.by_k):
            if k is None and tab is self.tables.currentWidget():
                self.tables.setCurrentWidget(self.classes)
            self.tables.setTabVisible(self.tables.indexOf(tab), k is not None)
        self._show_plot()
        self.by_k.refresh(k)
        if k is not None:
            self.plot_card.refresh(k)

    def _show_plot(self) -> None:
        """A long list of those left out needs its room, but it never leaves under the pointer."""
        applies = self.controls.k is not None and self._obstacle() is None
        text = self.losses.document()
        if not applies or self.tables.currentWidget() is not self.losses:
            self.plot_card.setVisible(applies)
        elif not text.isEmpty() and not self.plot_card.underMouse():
            room = _SHARE_BESIDE_PLOT * (self.height() - self.tables.y())
            self.plot_card.setVisible(text.size().height() <= room)
