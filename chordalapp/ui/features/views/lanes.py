"""The lanes."""

from dataclasses import replace

from PySide6.QtCore import QEasingCurve, QVariantAnimation

from chordalapp.core.elimination.elimination import CliqueTree
from chordalapp.core.runtime.kernels import Floats
from chordalapp.ui.features.views.chart_view import ChartRecipe, ChartView
from chordalapp.ui.model.preferences import ANIMATIONS, SHOW_WEIGHTS
from chordalapp.ui.model.workspace import Overlay, Workspace
from chordalapp.ui.render.charts.lanes import LanesChart

_SLIDE_MS = 320
_MOST_SLIDING = 2_500


class LanesView(ChartView[LanesChart]):
    serves_exercises = True

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Lanes")
        self.slide = QVariantAnimation(self, startValue=0.0, endValue=1.0, duration=_SLIDE_MS)
        self.slide.setEasingCurve(QEasingCurve.Type.InOutCubic)
        self.slide.valueChanged.connect(self._repaint)
        self._before: LanesChart | None = None
        SHOW_WEIGHTS.changed.connect(self.catch_up)

    def recipe(self, tree: CliqueTree, overlay: Overlay) -> ChartRecipe[LanesChart]:
        graph, marks, weights = self.document.labelled, overlay.graph, SHOW_WEIGHTS.get()
        numbered, pane = not self.workspace.hides_answers, self.pane_size
        inputs = marks.colors, marks.independent_set, overlay.sequence, graph.weight_list
        return ChartRecipe(
            (*inputs, weights, numbered, pane),
            lambda: LanesChart.of(graph, tree, overlay, pane, weights=weights, numbered=numbered),
        )

    def adopt(self, chart: LanesChart) -> None:
        before, self._before = self.chart, None
        self.slide.stop()
        few = len(chart.tree.members.values) <= _MOST_SLIDING
        if before is not None and few and ANIMATIONS.get() and chart.reorders(before):
            self._before = before
            self.slide.start()
        super().adopt(chart)

    def drawn(self, chart: LanesChart) -> LanesChart:
        share, before = self.slide.currentValue(), self._before
        return chart if before is None or share >= 1 else chart.on_its_way_from(before, share)

    def click(self, point: Floats, extend: bool) -> None:
        """A click on the overview strip goes there."""
        if self.chart is not None and self.chart.has_strip and self.viewport.level > 1:
            left, _, right, bottom = self.room(self.chart).area
            if point[1] > bottom:
                center = (point[0] - left) / (right - left), self.viewport.center[1]
                self.look_at(replace(self.viewport, center=center))
                return
        super().click(point, extend)

    def _repaint(self) -> None:
        self.update()
