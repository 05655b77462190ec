"""Everything that shows one document."""

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, cast

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import QSplitter, QWidget

from chordalapp.core.stories.selection import describe_selection
from chordalapp.ui.features.canvas.canvas import Canvas
from chordalapp.ui.features.canvas.layouts import LayoutRunner
from chordalapp.ui.features.panels.tabs import PanelTabs
from chordalapp.ui.features.views.finder import find_vertex
from chordalapp.ui.model.analysis import MOST_DRAWN
from chordalapp.ui.model.digests.cliques import describe_cliques_of
from chordalapp.ui.model.jobs.cost import Cost, is_cheap
from chordalapp.ui.model.jobs.job import Lane
from chordalapp.ui.model.jobs.query import Query
from chordalapp.ui.model.workspace import Workspace
from chordalapp.ui.shell.arrangements import Arrangement
from chordalapp.ui.shell.description import Description
from chordalapp.ui.shell.panes import Panes, stored_sizes
from chordalapp.ui.shell.verdict_bar import VerdictBar
from chordalapp.ui.widgets.labels import column
from chordalapp.ui.widgets.scene_view import SceneView
from chordalapp.ui.widgets.view import View

if TYPE_CHECKING:
    from chordalapp.ui.features.player.player import Player

_DEFAULT_WIDTHS = [850, 430]
# A large graph's page is built in several turns of the event loop, so that none is a stall.
_LEAST_SLOW_SIZE = 50_000
_BREATH_MS = 25


class DocumentPage(QWidget):
    hint_changed = Signal()

    def __init__(self, parent: QWidget, workspace: Workspace, panel: str) -> None:
        super().__init__(parent)
        self.workspace, self.document = workspace, workspace.document
        workspace.setParent(self)
        # The frame comes first: Qt restyles all that is in a widget each time it gets a parent.
        self.across = QSplitter(Qt.Orientation.Horizontal, self, handleWidth=1)
        stage = QWidget(self.across)
        self._editor = editor = QWidget(stage)
        self._stage = column(editor, spacing=0)
        self._stage.setStretch(0, 1)
        stage.setLayout(self._stage)
        # What stands in for the panes or, docked, under them, such as the player.
        self.cover: QWidget | None = None
        self.setLayout(column(self.across))

        self.verdict_bar = VerdictBar(workspace)
        self.panes = Panes(editor, workspace)
        self._column = column(self.verdict_bar, spacing=0)
        self._column.addWidget(self.panes, 1)
        editor.setLayout(self._column)
        self.canvas: Canvas = self.panes.view("graph")
        graph = self.document.graph
        is_slow = graph.vertex_count + graph.edge_count >= _LEAST_SLOW_SIZE
        if is_slow:
            self.panes.arrange(Arrangement(alone=0))
        else:
            self.panes.reset()
        self.panels: PanelTabs = PanelTabs(self.across, workspace, panel)
        self.layouts: LayoutRunner = LayoutRunner(self.canvas)
        self.across.setCollapsible(0, False)
        self.across.setStretchFactor(0, 1)
        self.canvas.tool_changed.connect(self.hint_changed)
        self.panes.changed.connect(self.hint_changed)
        self._around_preview: tuple[Arrangement, Arrangement] | None = None
        workspace.fill_preview_changed.connect(self._show_preview)
        workspace.analysis.changed.connect(self._show_preview)
        workspace.view_requested.connect(self.panes.bring)
        workspace.find_requested.connect(self._find)
        workspace.hiding_changed.connect(self._follow_hiding)
        self._facts: Query[str] = workspace.query(lane=Lane.STORY)
        self._facts.changed.connect(self.hint_changed)
        for signal in (workspace.selection.changed, workspace.tree_changed):
            signal.connect(self._describe_selection)
        self._follow_hiding()
        workspace.found.connect(self.take_focus)
        self.panels.currentChanged.connect(self._show_panel_picture)
        if not is_slow:
            self._show_first_panel()
        else:
            self.setUpdatesEnabled(False)
            self._take_turns(
                self._add_second_pane,
                lambda: self.setUpdatesEnabled(True),
                lambda: self.panels.built(self.panels.current_key),
                self._show_first_panel,
            )
        workspace.analyze()
        if workspace.needs_layout:
            self.layouts.run_first()

    @property
    def is_covered(self) -> bool:
        return self._editor.isHidden()

    @property
    def player(self) -> "Player | None":
        return cast("Player", self.cover) if hasattr(self.cover, "playback") else None

    @property
    def hint(self) -> str:
        """What can be done here, for the status bar."""
        if self.cover is not None:
            return self.cover.statusTip()
        if self._facts.value is not None and not self.workspace.hides_answers:
            return self._facts.value
        view = self.active_view
        return self.canvas.tool.hint if view is self.canvas else view.hint if view else ""

    @property
    def active_view(self) -> View | None:
        content = self.panes.active.content
        return content if isinstance(content, View) and not self.is_covered else None

    def set_cover(self, cover: QWidget | None, docked: bool = False) -> None:
        """The old cover is closed and deleted."""
        if (old := self.cover) is not None:
            self._stage.removeWidget(old)
            old.close()
            old.deleteLater()
        self.cover = cover
        if cover is not None:
            self._stage.addWidget(cover)
            cover.show()
        self.dock_cover(docked or cover is None)

    def dock_cover(self, docked: bool) -> None:
        self._editor.setVisible(docked)
        self.take_focus()
        self.hint_changed.emit()

    def take_focus(self) -> None:
        # A page behind another must leave the focus alone.
        if not self.isHidden():
            (self.player or self.panes.active.content).setFocus()

    def focus_next(self) -> None:
        parts = [pane.content for pane in self.panes.shown] + ([self.cover] if self.cover else [])
        parts = [part for part in (*parts, self.panels.tabBar()) if part.isVisible()]
        current = next((place for place, part in enumerate(parts) if part.hasFocus()), -1)
        parts[(current + 1) % len(parts)].setFocus(Qt.FocusReason.TabFocusReason)

    def describe(self, text: str, guidance: Sequence[str] = ()) -> None:
        description = Description(self.workspace, text, guidance)
        self._column.insertWidget(1 if guidance else -1, description)
        description.setHidden(self.workspace.hides_answers)

    def restore_splits(self, stored: Mapping[str, Any]) -> None:
        self.across.setSizes(stored_sizes(stored, "across") or _DEFAULT_WIDTHS)
        self.panes.restore_split(stored)

    def shut_down(self) -> None:
        """End all of this page's jobs, before it is deleted."""
        self.set_cover(None)
        self.layouts.stop()
        self.workspace.close()
        for view in self.findChildren(SceneView):
            view.stop_drawing()

    def _find(self) -> None:
        find_vertex(self.panes, self.workspace)

    def _follow_hiding(self) -> None:
        hidden = self.workspace.hides_answers
        self.panels.setHidden(hidden)
        for description in self.findChildren(Description) if hidden else ():
            description.hide()

    def _describe_selection(self) -> None:
        graph, vertices = self.document.indexed, self.workspace.selection.vertices
        tree = self.workspace.tree

        def describe() -> str:
            facts = describe_selection(graph, vertices, tree)
            if len(vertices) == 1 and tree is not None and graph.vertex_count > MOST_DRAWN:
                return f"{facts} · {describe_cliques_of(tree, int(vertices[0]))}"
            return facts

        if len(vertices) and is_cheap(Cost.PASSES, graph):
            self._facts.start(None, describe)
        else:
            self._facts.reset()

    def _take_turns(self, step: Callable[[], object], *later: Callable[[], object]) -> None:
        def run() -> None:
            step()
            if later:
                self._take_turns(*later)

        self.workspace.jobs.pause(4 * _BREATH_MS)
        QTimer.singleShot(_BREATH_MS, self, run)

    def _add_second_pane(self) -> None:
        if not self.panes.is_chosen:
            self.panes.reset()

    def _show_first_panel(self) -> None:
        self.panels.pass_overlay()
        self._show_panel_picture()

    def _show_panel_picture(self) -> None:
        self.panes.set_picture(self.panels.current.picture)

    def _show_preview(self) -> None:
        """The panes come back after it, unless the user has arranged them since."""
        panes = self.panes
        if self.workspace.previewing_fill:
            before = panes.arrangement
            panes.bring_graph()
            if panes.arrangement is not before:
                self._around_preview = before, panes.arrangement
        elif self._around_preview is not None:
            (before, during), self._around_preview = self._around_preview, None
            if panes.arrangement is during:
                panes.arrange(before)
