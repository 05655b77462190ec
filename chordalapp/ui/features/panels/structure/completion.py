"""How good the completion is, and the ways to another: a goal, an ordering, a search, a file."""

import time
from collections import deque
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QComboBox, QSpinBox, QWidget

from chordalapp.core.elimination.completion import Completion, assess, chordal_completion
from chordalapp.core.elimination.completion.goals import FILL, GOALS, TABLES, WIDTH
from chordalapp.core.elimination.elimination import Elimination
from chordalapp.core.elimination.orderings.table import ORDERINGS, eliminate
from chordalapp.core.formats.orders import read_order, write_order
from chordalapp.core.runtime.text import abbreviate, plural
from chordalapp.ui.model.analysis import Fill
from chordalapp.ui.model.jobs.job import Lane
from chordalapp.ui.model.jobs.query import Query, State
from chordalapp.ui.model.recent_files import last_folder
from chordalapp.ui.model.workspace import Workspace
from chordalapp.ui.widgets.exporting import announce
from chordalapp.ui.widgets.file_dialogs import ask_file_to_read, ask_file_to_write
from chordalapp.ui.widgets.labels import button, column, label, named, row
from chordalapp.ui.widgets.query_status import QueryStatus
from chordalapp.ui.widgets.show_how import show_how_button

if TYPE_CHECKING:
    from chordalapp.ui.features.panels.structure.bounds_plot import BoundsPlot

_FILE_KINDS = {"Elimination order": (".txt",), "PACE tree decomposition": (".td",)}
_QUICK, _IMPROVED, _LOADED = "Best of the quick orders", "Found by Improve", "From a file"
_FOLLOW_MS = 250


class CompletionCard(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace, self._document = workspace, workspace.document
        self.heading, self.detail = label("", "heading"), label("", "note")
        self.heading.setToolTip(
            "The treewidth is the least width of any completion; its bound is proved"
        )
        self.detail.setToolTip(
            "The table size sums, over the cliques, the product of their members' numbers of "
            "states: two each, unless the file says"
        )
        self.goal_box = named(QComboBox(), "What to minimize")
        for goal in GOALS:
            self.goal_box.addItem(f"Least {goal}", goal)
        self.goal_box.setToolTip("\n".join(f"{goal}: {use}" for goal, use in GOALS.items()))
        self.order_box = named(QComboBox(placeholderText=_IMPROVED), "Ordering")
        self.order_box.setMinimumWidth(120)
        self.order_box.addItem(_QUICK)
        for key, ordering in ORDERINGS.items():
            self.order_box.addItem(ordering.title, key)
        self.order_box.setCurrentIndex(0)
        self.improve_button = button("Improve", self.improve, "primary")
        self.improve_button.setToolTip("Search for a better one and a proof; Cancel keeps the best")
        self.limit_box = named(
            QSpinBox(minimum=1, maximum=86_400, value=30, suffix=" s"), "Time limit"
        )
        self.load_button = button("Load order…", self._ask_for_file, "link")
        self.export_button = button("Export…", self._ask_where, "link")
        self.plot: BoundsPlot | None = None
        self.finding: Query[Fill] = workspace.query(lane=Lane.COMPLETION)
        self._retry: Callable[[], object] = self._choose
        self._title_once_found = ""
        self._gains: deque[Fill] = deque(maxlen=1)
        self._began: float | None = None
        # Until the next edit: by goal, the best that a search has found.
        self._improved: dict[str, Fill] = {}
        self._timer = QTimer(self, interval=_FOLLOW_MS)
        self._lay_out()
        self._timer.timeout.connect(self._follow_search)
        self.goal_box.activated.connect(self._choose_goal)
        self.order_box.activated.connect(self._choose)
        self.finding.changed.connect(self._take_answer)
        workspace.fill.changed.connect(self._show)
        self._show()

    def improve(self) -> None:
        graph, goal, seconds = (
            self._document.indexed,
            self.goal_box.currentData(),
            self.limit_box.value(),
        )
        fill, self._gains = self._workspace.fill.value, deque(maxlen=1)
        start, gains = fill.completion.elimination if fill else None, self._gains

        known = [each.completion for each in (fill, *self._improved.values()) if each]
        bound = max((each.lower_bound for each in known), default=0)

        def with_bound(best: Completion) -> Fill:
            is_least = best.optimal or (goal == WIDTH and best.width == bound)
            return Fill.of(
                replace(best, lower_bound=max(best.lower_bound, bound), optimal=is_least)
            )

        def search() -> Fill:
            found = chordal_completion(
                graph,
                goal,
                seconds,
                start=start,
                on_improve=lambda best: gains.append(with_bound(best)),
            )
            return with_bound(found)

        if self.plot is None:
            from chordalapp.ui.features.panels.structure.bounds_plot import BoundsPlot

            self.plot = BoundsPlot(self._workspace)
            self._column.addWidget(self.plot)
        self.plot.start(goal)
        self.plot.show()
        self._began, self._retry = time.monotonic(), self.improve
        self._follow_search()
        self._timer.start()
        self._name_order(_IMPROVED)
        self.finding.start("Improving the completion", search)

    def load(self, path: Path) -> None:
        named_graph, graph = self._document.graph, self._document.indexed
        goal, notify = self.goal_box.currentData(), self._workspace.jobs.noticed.emit

        def work() -> Completion:
            order = read_order(path, notify)(named_graph).by_rank[::-1]
            return assess(Elimination.of(graph, order), goal)

        self._find(work, self._ask_for_file, _LOADED)

    def export(self, path: Path) -> None:
        graph, fill, jobs = self._document.graph, self._workspace.fill.value, self._workspace.jobs
        if fill is not None:
            order = fill.completion.elimination.by_rank[::-1]
            jobs.submit(
                Lane.FILES,
                "Exporting",
                lambda: write_order(Elimination.of(graph, order), path),
                lambda _: announce(jobs, path),
            )

    def _lay_out(self) -> None:
        heading = row(self.heading, show_how_button(self._workspace, "completion"))
        heading.setStretch(0, 1)
        choices = row(self.goal_box, self.order_box)
        choices.setStretch(1, 1)
        actions = row(
            self.improve_button, self.limit_box, None, self.load_button, self.export_button
        )
        self.status = QueryStatus(self.finding, lambda: self._retry())
        self._column = column(heading, self.detail, choices, actions, self.status)
        self.setLayout(self._column)

    def _choose_goal(self) -> None:
        if (kept := self._improved.get(self.goal_box.currentData())) is None:
            self.order_box.setCurrentIndex(0)
            self._choose()
        else:
            self._find(lambda: kept.completion, self._choose_goal, _IMPROVED)

    def _name_order(self, title: str) -> None:
        """One that is not in the list."""
        self.order_box.setPlaceholderText(title)
        self.order_box.setCurrentIndex(-1)

    def _choose(self) -> None:
        graph, goal, key = (
            self._document.indexed,
            self.goal_box.currentData(),
            self.order_box.currentData(),
        )
        self._find(
            lambda: assess(eliminate(graph, key), goal) if key else chordal_completion(graph, goal),
            self._choose,
        )

    def _find(
        self, work: Callable[[], Completion], retry: Callable[[], object], title: str = ""
    ) -> None:
        self._forget_search()
        self._retry, self._title_once_found = retry, title
        self.finding.start("Finding a completion", lambda: Fill.of(work()), hurry=True)

    def _forget_search(self) -> None:
        self._timer.stop()
        self._began = None
        if self.plot is not None:
            self.plot.hide()

    def _follow_search(self) -> None:
        if self._gains:
            self._adopt(self._gains.pop())
        if self.plot and self._began and (fill := self._workspace.fill.value):
            self.plot.add(time.monotonic() - self._began, fill)

    def _adopt(self, fill: Fill) -> None:
        if self._began is not None:
            self._improved[fill.completion.goal] = fill
        elif self._title_once_found:
            self._name_order(self._title_once_found)
        self._workspace.adopt_fill(fill)

    def _take_answer(self) -> None:
        if self.finding.state is State.UNASKED:
            self._forget_search()
            self._improved.clear()
            self.goal_box.setCurrentIndex(0)
            self.order_box.setCurrentIndex(0)
        elif self.finding.state is not State.RUNNING:
            self._timer.stop()
            self._gains.clear()
            if self.finding.value is not None:
                self._adopt(self.finding.value)
            self._follow_search()
        self._show()

    def _show(self) -> None:
        fill = self._workspace.fill.value
        self.export_button.setEnabled(fill is not None)
        solved = (
            fill and fill.completion.optimal and fill.completion.goal == self.goal_box.currentData()
        )
        self.improve_button.setEnabled(not solved and self.finding.job is None)
        if fill is None:
            self.heading.setText("No chordal completion yet")
            self.detail.setText(self._workspace.fill.error)
            return
        best, size = fill.completion, fill.table_size
        tables = f"table size {abbreviate(size)}" if isinstance(size, int) else size
        parts = {FILL: plural(len(fill.edges), "fill edge"), TABLES: tables}
        if best.optimal and best.goal in parts:
            parts[best.goal] += ", the least possible"
        is_least = best.width == best.lower_bound
        bound = ", the least possible" if is_least else f"; treewidth ≥ {best.lower_bound:,}"
        self.heading.setText(f"Completed to width {best.width:,}{bound}")
        self.detail.setText(" · ".join(parts.values()))

    def _ask_for_file(self) -> None:
        if path := ask_file_to_read(
            self, "Load an Order", {"Orders and decompositions": (".txt", ".td")}
        ):
            self.load(path)

    def _ask_where(self) -> None:
        suggested = last_folder() / f"{Path(self._document.title).stem}-order.txt"
        if path := ask_file_to_write(self, "Export the Order", suggested, _FILE_KINDS):
            self.export(path)
