"""The search for a better completion over time."""

from collections.abc import Iterator

import pyqtgraph

from chordalapp.core.elimination.completion.goals import FILL, TABLES, WIDTH
from chordalapp.core.runtime.text import digits
from chordalapp.ui.model.analysis import Fill
from chordalapp.ui.model.workspace import Workspace
from chordalapp.ui.render.theme import Theme
from chordalapp.ui.widgets.plot import Plot

_TITLES = {WIDTH: "Width", FILL: "Fill edges", TABLES: "Table size, %"}


class BoundsPlot(Plot):
    """For the width, the best so far above and the proved bound below."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Bounds over time", "Seconds", _TITLES[WIDTH])
        self.setFixedHeight(150)
        self._goal = WIDTH
        # Seconds, the best so far, and the lower bound on the width.
        self.points: list[tuple[float, int, int]] = []

    def start(self, goal: str) -> None:
        self._goal, self.y_label, self.points = goal, _TITLES[goal], []

    def add(self, seconds: float, fill: Fill) -> None:
        best = {WIDTH: fill.width, FILL: len(fill.edges), TABLES: fill.table_size}[self._goal]
        if isinstance(best, int):
            point = seconds, best, fill.completion.lower_bound
            if len(self.points) > 1 and self.points[-2][1:] == self.points[-1][1:] == point[1:]:
                self.points.pop()
            self.points.append(point)
            self.redraw()

    def draw(self, theme: Theme) -> None:
        if len(self.points) < 2:
            return
        seconds, best, lower = zip(*self.points, strict=True)
        if self._goal == TABLES:  # which can be too large for a float
            best = tuple(100 * size / self.points[0][1] for size in best)
        lines = [("best", best, theme.accent, 0)]
        lines += [("at least", lower, theme.note, 1)] * (self._goal == WIDTH)
        for name, values, color, above in lines:
            self.item.plot(seconds, values, pen=pyqtgraph.mkPen(color, width=2), stepMode="right")
            caption = pyqtgraph.TextItem(name, color, anchor=(0, above))
            caption.setPos(0, values[0])
            self.item.addItem(caption, ignoreBounds=True)

    def rows(self) -> Iterator[list[str]]:
        yield ["seconds", self._goal, "treewidth at least"]
        for seconds, best, lower in list(self.points):
            yield [f"{seconds:.2f}", digits(best), str(lower)]
