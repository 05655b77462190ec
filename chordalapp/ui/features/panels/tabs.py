"""The table of panels, and the tabs that make each one when it is first opened."""

import pkgutil
from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QScrollArea, QTabWidget, QWidget

from chordalapp.ui.features.panels.panel import Panel
from chordalapp.ui.model.workspace import Workspace
from chordalapp.ui.widgets.actions import Action
from chordalapp.ui.widgets.labels import named

# The key names the package here, which has the class `<Key>Panel` in its `panel` module.
PANELS = {
    "structure": "Why the graph is chordal or not, its ordering and its cliques",
    "count": "How many independent sets there are, of each kind",
    "explore": "Step through, jump to and sample sets, perfect sequences and clique trees",
    "color": "A heaviest subgraph that K colors suffice for",
    "reduce": "Set cover and K-coloring as independent sets",
    "classes": "Whether it is an interval graph, a split graph and so on, and why",
}


class PanelTabs(QTabWidget):
    def __init__(self, parent: QWidget, workspace: Workspace, first: str) -> None:
        super().__init__(parent)
        named(self, "Panels")
        self._workspace = workspace
        self._panels: dict[str, Panel] = {}
        self._areas = {key: QScrollArea(widgetResizable=True) for key in PANELS}
        for key, area in self._areas.items():
            area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            self.setTabToolTip(self.addTab(area, key.capitalize()), PANELS[key])
        self.setMinimumWidth(425)
        self.setCurrentWidget(self._areas[first])
        self.currentChanged.connect(self.pass_overlay)
        workspace.panel_requested.connect(self.open)

    @property
    def current_key(self) -> str:
        return list(PANELS)[self.currentIndex()]

    @property
    def current(self) -> Panel:
        return self.panel(self.current_key)

    def export_plot(self) -> None:
        if plot := self.current.plot():
            plot.offer_export()

    def shows_plot(self) -> bool:
        panel = self._panels.get(self.current_key)
        return bool(panel and (plot := panel.plot()) and plot.isVisible())

    def panel(self, key: str) -> Panel:
        panel = self.built(key)
        if self._areas[key].widget() is None:
            self._areas[key].setWidget(panel)
        return panel

    def built(self, key: str) -> Panel:
        """The panel, which may not be on show yet."""
        if key not in self._panels:
            panel_class = pkgutil.resolve_name(f"{__package__}.{key}.panel:{key.capitalize()}Panel")
            self._panels[key] = panel = panel_class(self._workspace)
            panel.overlay_changed.connect(self.pass_overlay)
        return self._panels[key]

    def open(self, key: str, settings: Mapping[str, Any] | None = None) -> None:
        if settings:
            self.panel(key).configure(settings)
        self.setCurrentWidget(self._areas[key])

    def may_close(self) -> bool:
        return all(panel.may_close() for panel in self._panels.values())

    def pass_overlay(self) -> None:
        self._workspace.set_overlay(self.current.overlay)


EXPORT_PLOT = Action(
    "export-plot",
    "Export P&lot…",
    PanelTabs.export_plot,
    tip="The open panel's plot as SVG, PDF or PNG, or its data as CSV",
    enabled=PanelTabs.shows_plot,
)
