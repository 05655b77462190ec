"""The matrix."""

import numpy as np

from chordalapp.core.elimination.elimination import CliqueTree
from chordalapp.core.runtime.kernels import Floats
from chordalapp.ui.features.views.chart_view import ChartRecipe, ChartView
from chordalapp.ui.model.document import edits
from chordalapp.ui.model.workspace import Overlay, Workspace
from chordalapp.ui.render.charts.chart import Hit
from chordalapp.ui.render.charts.matrix import MatrixChart

# In a larger graph, a stray click would be an edit that nobody notices.
_MOST_EDITED = 60


class MatrixView(ChartView[MatrixChart]):
    hint = "In a small graph, click a cell to toggle its edge · drag to pan · the wheel zooms"

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Matrix")

    def recipe(self, tree: CliqueTree, overlay: Overlay) -> ChartRecipe[MatrixChart]:
        graph, colors = self.document.labelled, overlay.graph.final_colors
        return ChartRecipe((colors,), lambda: MatrixChart.of(graph, tree, colors=colors))

    def zoom(self, factor: float, about: Floats | None = None) -> None:
        """Over the tree, about the diagonal below: that is where its cliques are."""
        if self.chart is not None and about is not None:
            at = self.projection(self.chart)
            if about[1] < at.area[1] and self.chart.tree_bottom(at) is not None:
                about = np.array((about[0], at.top + about[0] - at.left))
        super().zoom(factor, about)

    def click(self, point: Floats, extend: bool) -> None:
        hit = self.hit_at(point)
        if hit is None or extend:
            super().click(point, extend)
        else:
            self.current = hit
            self.activate(hit)

    def select(self, hit: Hit, extend: bool = False) -> None:
        if hit.vertex is None or hit.other_vertex is None:
            super().select(hit, extend)
        else:
            (self.selection.add if extend else self.selection.set)(
                np.array([hit.vertex, hit.other_vertex])
            )

    def activate(self, hit: Hit) -> None:
        graph = self.document.graph
        if hit.vertex is None or hit.other_vertex is None or graph.vertex_count > _MOST_EDITED:
            self.select(hit)
        elif graph.adjacent(hit.vertex, hit.other_vertex):
            edits.remove(self.document, (), [(hit.vertex, hit.other_vertex)])
        else:
            edits.add_edges(self.document, [(hit.vertex, hit.other_vertex)])

    def explain(self, hit: Hit) -> str:
        if hit.vertex is None or hit.other_vertex is None or self.chart is None:
            return super().explain(hit)
        ends = hit.vertex, hit.other_vertex
        kind = "Fill edge" if self.chart.is_filled(*ends) else "No edge"
        kind = "Edge" if self.document.graph.adjacent(*ends) else kind
        return f"{kind}: {self.document.describe_edge(*ends)}"
