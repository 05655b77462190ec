"""The two panes, each of which shows any view."""

import pkgutil
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QApplication, QFrame, QSplitter, QTabBar, QWidget

from chordalapp.ui.model.workspace import Workspace
from chordalapp.ui.render.icons import icon
from chordalapp.ui.shell.arrangements import Arrangement, arrangement_for, kind_of, remember
from chordalapp.ui.shell.views import VIEWS
from chordalapp.ui.widgets.labels import (
    ElidedLabel,
    column,
    icon_button,
    named,
    plain_tooltip,
    row,
)
from chordalapp.ui.widgets.view import View

# The key of a panel's own picture, which has a pane while that panel is open.
PICTURE = "picture"

_NARROWEST_ONE_LINE = 720
_PARTS = 10_000


def stored_sizes(stored: Mapping[str, Any], key: str) -> list[int] | None:
    """The two sizes of a splitter, unless they are missing or damaged."""
    pair = stored.get(key)
    if isinstance(pair, list) and [type(size) for size in pair] == [int, int]:
        return pair if 0 < pair[0] < 1 << 20 and 0 <= pair[1] < 1 << 20 else None
    return None


class Pane(QFrame):
    """A view under its header. Another tab puts that view's pane in this one's place."""

    chosen = Signal(str)
    fill_requested = Signal()
    turn_requested = Signal()

    def __init__(self, parent: QWidget, key: str, content: QWidget) -> None:
        super().__init__(parent)
        self.setProperty("role", "bar")
        self.key, self.content = key, content
        self.keys: list[str] = []
        self.tabs = named(QTabBar(expanding=False, usesScrollButtons=False), "Views")
        self.tabs.setObjectName("views")
        self.tabs.currentChanged.connect(lambda place: self.chosen.emit(self.keys[place]))
        self.turn_button = icon_button("view-split-vertical", "", self.turn_requested.emit)
        self.fill_button = icon_button("arrow-expand", "", self.fill_requested.emit)
        self._summaries = ElidedLabel("", "note"), ElidedLabel("", "note")
        self._summaries[1].setContentsMargins(14, 2, 8, 0)
        tools = content.tools if isinstance(content, View) else []
        header = row(self.tabs, self._summaries[0], *tools, spacing=8, margins=(4, 0, 6, 0))
        header.addLayout(row(self.turn_button, self.fill_button, spacing=0))
        header.setStretch(1, 1)
        layout = column(header, self._summaries[1], content, spacing=0)
        layout.setStretch(2, 1)
        self.setLayout(layout)
        if isinstance(content, View):
            content.summary_changed.connect(self._show_summary)
            content.view_requested.connect(self.chosen)
        self._show_summary(content.summary if isinstance(content, View) else "")

    def show_header(self, titles: Mapping[str, str], arrangement: Arrangement) -> None:
        self.tabs.blockSignals(True)
        if self.keys != list(titles):
            self.keys = list(titles)
            while self.tabs.count():
                self.tabs.removeTab(0)
            for key, title in titles.items():
                tip = VIEWS[key].tip if key in VIEWS else ""
                self.tabs.setTabToolTip(self.tabs.addTab(title), tip)
        self.tabs.setCurrentIndex(self.keys.index(self.key))
        self.tabs.blockSignals(False)
        both, beside = arrangement.alone is None, arrangement.side_by_side
        self.turn_button.setVisible(both)
        turn = ("horizontal", "Stack the panes") if beside else ("vertical", "Side by side")
        fill = ("expand", "Fill the space") if both else ("collapse", "Show both panes")
        for button, glyph, name in (
            (self.turn_button, f"view-split-{turn[0]}", turn[1]),
            (self.fill_button, f"arrow-{fill[0]}", fill[1]),
        ):
            named(button, name).setToolTip(name)
            button.setIcon(icon(glyph))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._show_summary(self._summary)

    def _show_summary(self, text: str) -> None:
        """A narrow pane has it in a line of its own."""
        self._summary, narrow = text, self.width() < _NARROWEST_ONE_LINE
        for place, words in enumerate(self._summaries):
            words.setText(text if place == narrow else "")
            words.setToolTip(plain_tooltip(words.text()))
        self._summaries[1].setVisible(narrow and bool(text))


class Panes(QSplitter):
    """A view is made when it is first asked for, and kept."""

    # The arrangement has changed, or which view is the active one.
    changed = Signal()

    def __init__(self, parent: QWidget, workspace: Workspace) -> None:
        super().__init__(parent, childrenCollapsible=False, handleWidth=1)
        self._workspace = workspace
        self._panes: dict[str, Pane] = {}
        self._active = "graph"
        self._without_picture = self.arrangement = Arrangement()
        # Once the user has arranged the panes, they stay so.
        self.is_chosen = False
        self._kind = kind_of(workspace.document.graph, None)
        self._stored: Mapping[str, Any] = {}
        self.splitterMoved.connect(self._note_split)
        workspace.tree_changed.connect(self._follow_tree)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._follow_focus)

    @property
    def shown(self) -> list[Pane]:
        return [self.pane(key) for key in self.arrangement.shown]

    @property
    def active(self) -> Pane:
        """The shown pane that last had the focus."""
        return next((pane for pane in self.shown if pane.key == self._active), self.shown[0])

    @property
    def split_key(self) -> str:
        """Under which the user's split of this pair of views is remembered."""
        views, beside = self.arrangement.views, self.arrangement.side_by_side
        if views == Arrangement().views and not beside:
            return "down" if self._kind == "drawing" else f"down, {self._kind}"
        return (" beside " if beside else " above ").join(views)

    def pane(self, key: str) -> Pane:
        if key not in self._panes:
            kind = pkgutil.resolve_name(f"chordalapp.ui.features.{VIEWS[key].location}")
            self._add_pane(key, kind(self._workspace))
        return self._panes[key]

    def view(self, key: str) -> Any:
        """The `View` of a row of the table, shown or not."""
        return self.pane(key).content

    def arrange(self, arrangement: Arrangement) -> None:
        self.arrangement, focus = arrangement, QApplication.focusWidget()
        had_focus = focus is not None and self.isAncestorOf(focus)
        vertical, horizontal = Qt.Orientation.Vertical, Qt.Orientation.Horizontal
        self.setOrientation(horizontal if arrangement.side_by_side else vertical)
        shown = self.shown
        for pane in self._panes.values():
            if pane not in shown:
                pane.hide()
        for place, pane in enumerate(shown):
            self.insertWidget(place, pane)
            pane.show_header(self._titles(pane.key), arrangement)
        self.restore_split(self._stored)
        for pane in shown:
            pane.show()
        if had_focus and focus is not None and not focus.isVisible():
            (self.active.tabs if isinstance(focus, QTabBar) else self.active.content).setFocus()
        self.changed.emit()

    def reset(self) -> None:
        """To the views that suit the graph."""
        self.is_chosen = False
        self._arrange_after_picture(arrangement_for(self._kind))

    def choose(self, arrangement: Arrangement) -> None:
        self.is_chosen = True
        remember(self._kind, arrangement)
        self.arrange(arrangement)

    def show_only(self, key: str) -> None:
        """For this document alone."""
        self.is_chosen = True
        self.arrange(self.arrangement.only(key))

    def follow(self, other: "Panes") -> None:
        """Keep the user's choice for the document that this one takes the place of."""
        if other.is_chosen and PICTURE not in other.arrangement.views:
            self.is_chosen = True
            self._arrange_after_picture(other.arrangement)

    def bring_graph(self) -> None:
        """For this document alone, if it is out of sight."""
        if "graph" not in self.arrangement.shown:
            self.arrange(self.arrangement.showing("graph", self.arrangement.alone or 0))
        self.view("graph").setFocus()

    def bring(self, key: str) -> None:
        """For this document alone, if it is out of sight. The graph goes first, others second."""
        if key not in (both := self.arrangement).shown:
            both = both if key in both.views else both.showing(key, int(key != "graph"))
            self.is_chosen = True
            self.arrange(replace(both, alone=None))

    def restore_split(self, stored: Mapping[str, Any]) -> None:
        self._stored = stored
        sizes = stored_sizes(stored, self.split_key)
        share = sizes[0] / sum(sizes) if sizes else self.arrangement.share
        first = round(_PARTS * share)
        self.setSizes([first, _PARTS - first] + [0] * (self.count() - 2))

    def show_view(self, key: str, pane: Pane | None = None) -> None:
        """In that pane; or else in the active one, unless it is in sight already."""
        self._active, replaced = key, pane or self.active
        if pane is not None or key not in self.arrangement.shown:
            self.choose(self.arrangement.showing(key, self.arrangement.views.index(replaced.key)))
        if pane is None:
            self.active.content.setFocus()
        self._active = key

    def toggle_filling(self, pane: Pane | None = None) -> None:
        place = self.arrangement.views.index((pane or self.active).key)
        self.choose(replace(self.arrangement, alone=place if len(self.shown) > 1 else None))

    def turn(self) -> None:
        beside = not self.arrangement.side_by_side
        self.choose(replace(self.arrangement, side_by_side=beside, alone=None, share=0.5))

    def set_picture(self, picture: QWidget | None) -> None:
        """A panel's picture stands below the graph, and then gives the panes back."""
        if picture is not None and PICTURE not in self.arrangement.views:
            if PICTURE not in self._panes:
                self._add_pane(PICTURE, picture)
            self._without_picture = self.arrangement
            self.arrange(Arrangement(("graph", PICTURE), share=0.5))
        elif picture is None and PICTURE in self.arrangement.views:
            self.arrange(self._without_picture)

    def _arrange_after_picture(self, arrangement: Arrangement) -> None:
        self._without_picture = arrangement
        if PICTURE not in self.arrangement.views:
            self.arrange(arrangement)

    def _follow_tree(self) -> None:
        """Only the first counts: the views must not change under an edit or a search."""
        tree, document = self._workspace.tree, self._workspace.document
        if tree is None:
            return
        self._workspace.tree_changed.disconnect(self._follow_tree)
        if not self.is_chosen and not document.history.count():
            before, self._kind = self._kind, kind_of(document.graph, tree)
            if before != self._kind:
                self.reset()

    def _add_pane(self, key: str, content: QWidget) -> None:
        self._panes[key] = pane = Pane(self, key, content)
        pane.hide()
        pane.chosen.connect(partial(self.show_view, pane=pane))
        pane.fill_requested.connect(partial(self.toggle_filling, pane))
        pane.turn_requested.connect(self.turn)

    def _titles(self, own: str) -> dict[str, str]:
        titles = {key: kind.title for key, kind in VIEWS.items() if kind.tabbed or key == own}
        return titles | ({PICTURE: "Reduction"} if own == PICTURE else {})

    def _note_split(self) -> None:
        self.is_chosen = True

    def _follow_focus(self, _: QWidget | None, focus: QWidget | None) -> None:
        for pane in self._panes.values():
            if focus is not None and pane.isAncestorOf(focus) and pane.key != self._active:
                self._active = pane.key
                self.changed.emit()
