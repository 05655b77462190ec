"""The line above the canvas: the verdict, the graph's classes, and "Make chordal"."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QToolButton, QWidget

from chordalapp.core.runtime.text import describe_size, plural
from chordalapp.core.stories.marks import Tone
from chordalapp.ui.features.panels.classes.badges import ClassBadges
from chordalapp.ui.model.analysis import MOST_DRAWN
from chordalapp.ui.model.jobs.query import State
from chordalapp.ui.model.workspace import Workspace
from chordalapp.ui.render.icons import icon
from chordalapp.ui.widgets.labels import ElidedLabel, button, plain_tooltip, row
from chordalapp.ui.widgets.show_how import show_how_button

_DEFINITION = (
    "A graph is chordal if every cycle of four or more vertices has a chord: an edge that joins "
    "two of them across the cycle."
)
_NARROWEST_WITH_FIND = 820
_OMEGA = "ω is the size of a largest clique."
_WIDTH = (
    "A completion adds edges until the graph is chordal. Its width is the size of a largest "
    "clique minus one, and the treewidth is at most that."
)


class VerdictBar(QFrame):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.setProperty("role", "bar")
        # The canvas must not shift under the pointer when the verdict changes.
        self.setFixedHeight(self.fontMetrics().height() + 25)
        self._workspace = workspace
        self._sign = QToolButton()
        self._sign.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._sign.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.verdict = ElidedLabel("", "heading")
        self.verdict.setObjectName("verdict")
        self.badges = ClassBadges(workspace)
        self._retry = button("Check again", workspace.analyze)
        self.make_chordal = button("Make chordal…", workspace.preview_fill)
        self.make_chordal.setToolTip("Preview the edges that would give every hole a chord")
        self.fill_summary = ElidedLabel("", "note")
        self.apply = button("Add them", workspace.apply_fill, "primary")
        self.dismiss = button("Cancel", self._dismiss)
        self._preview = QWidget()
        show_how = show_how_button(workspace, "completion")
        self._preview.setLayout(row(self.fill_summary, show_how, self.apply, self.dismiss))
        self.find_button = button("Find vertex…", workspace.find_requested.emit, "link")
        self.find_button.setToolTip("Show a vertex, and the cliques that hold it, in every view")
        parts = (self._sign, self.verdict, self._retry, None, self.find_button, self.badges)
        self.setLayout(row(*parts, self.make_chordal, self._preview, margins=(8, 4, 10, 4)))
        for signal in (
            workspace.analysis.changed,
            workspace.fill.changed,
            workspace.fill_preview_changed,
            workspace.hiding_changed,
        ):
            signal.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        workspace = self._workspace
        query, graph = workspace.analysis, workspace.document.graph
        size, analysis = describe_size(graph.vertex_count, graph.edge_count), query.value
        stopped = query.state in (State.CANCELLED, State.FAILED)
        if hidden := workspace.hides_answers:
            sign, text = icon("eye-off-outline", Tone.MUTED), f"Answers hidden · {size}"
        elif analysis is None:
            sign = icon("help-circle-outline" if stopped else "timer-sand", Tone.MUTED)
            text = f"{'Not checked' if stopped else 'Checking'} · {size}"
        elif analysis.chordal:
            sign = icon("check-circle", Tone.GOOD)
            text = f"Chordal · {size} · ω = {analysis.clique_number:,}"
        else:
            sign, text = icon("close-octagon", Tone.BAD), f"Not chordal · {size}"
            if (fill := workspace.fill.value) is not None:
                text += f" · completed to width {fill.width:,}"
        self._sign.setIcon(sign)
        self.verdict.setText(text)
        self.verdict.setToolTip(
            plain_tooltip(
                f"{_DEFINITION} {_WIDTH if workspace.has_hole and not hidden else _OMEGA}"
            )
        )
        self._retry.setVisible(stopped)
        previewing = workspace.has_hole and workspace.previewing_fill
        self._preview.setVisible(previewing)
        self._describe_fill()
        self.make_chordal.setVisible(workspace.has_hole and not previewing and not hidden)
        self._offer_find()
        self.badges.setVisible(not previewing and not hidden)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._offer_find()

    def _offer_find(self) -> None:
        wanted = len(self._workspace.document.ids) > MOST_DRAWN and self._preview.isHidden()
        self.find_button.setVisible(wanted and self.width() >= _NARROWEST_WITH_FIND)

    def _describe_fill(self) -> None:
        query = self._workspace.fill
        if (fill := query.value) is not None:
            text = plural(len(fill.edges), "new edge")
        else:
            text = "Cancelled." if query.state is State.CANCELLED else query.error or "Searching…"
        self.fill_summary.setText(text)
        self.fill_summary.setToolTip(plain_tooltip(query.error))
        self.apply.setText("Add it" if fill and len(fill.edges) == 1 else "Add them")
        self.apply.setEnabled(fill is not None)

    def _dismiss(self) -> None:
        self._workspace.preview_fill(False)
