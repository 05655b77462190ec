"""A view of a chart, which a worker lays out and each frame draws anew."""

import operator
from collections.abc import Callable
from dataclasses import replace
from typing import Generic, NamedTuple, TypeVar

import numpy as np
from PySide6.QtCore import QEvent, Qt, QTimer
from PySide6.QtGui import QColor, QKeyEvent, QPainter, QPaintEvent, QResizeEvent

from chordalapp.core.elimination.elimination import CliqueTree
from chordalapp.core.runtime.kernels import Floats, Ints, Longs
from chordalapp.core.stories.marks import NO_MARKS
from chordalapp.ui.features.views.last_frame import LastFrame
from chordalapp.ui.model.digests.cliques import clique_title, describe_cliques_of
from chordalapp.ui.model.digests.lines import listed
from chordalapp.ui.model.jobs.job import Lane
from chordalapp.ui.model.jobs.query import Query, State
from chordalapp.ui.model.workspace import NO_OVERLAY, Highlight, Overlay, Workspace
from chordalapp.ui.render.charts.chart import NOTHING, Chart, Emphasis, Hit, Styles
from chordalapp.ui.render.charts.viewport import Projection, Room, Viewport, most_level
from chordalapp.ui.render.legend import legend_height, paint_legend
from chordalapp.ui.render.painter import paint_sheet
from chordalapp.ui.render.pens import translucent
from chordalapp.ui.render.sheet import Rect, Sheet
from chordalapp.ui.render.theme import current_theme
from chordalapp.ui.widgets.scene_view import ARROWS
from chordalapp.ui.widgets.view import CliquesView

_Chart = TypeVar("_Chart", bound=Chart)

_PATIENCE_MS, _SETTLE_MS = 150, 120
# Past this zoom, the fitted chart is too small for its names.
_UNREADABLE_LEVEL = 5.0


class ChartRecipe(NamedTuple, Generic[_Chart]):
    """A chart is laid out again when one of its `inputs` is another object."""

    inputs: tuple[object, ...]
    work: Callable[[], _Chart]


class ChartView(CliquesView, Generic[_Chart]):
    most_cliques_drawn_in_motion: float = np.inf

    def __init__(self, workspace: Workspace, accessible_name: str) -> None:
        super().__init__(workspace, accessible_name)
        self.chart: _Chart | None = None
        self.viewport = Viewport()
        # What the pointer is at, and what the keyboard is at.
        self.pointed: Hit | None = None
        self.current: Hit | None = None
        self._layout: Query[_Chart] = workspace.query(lane=Lane.DRAWING)
        self._inputs: tuple[object, ...] = ()
        self._overlay = NO_OVERLAY
        self._styles: Styles | None = None
        self._emphasis: Emphasis | None = None
        self._overhangs: list[tuple[Rect, int]] = []
        self._patience = QTimer(self, singleShot=True, interval=_PATIENCE_MS)
        self._patience.timeout.connect(self.update)
        self._last_frame = LastFrame(self)
        self._size = (0.0, 0.0)
        self.settling = QTimer(self, singleShot=True, interval=_SETTLE_MS)
        self.settling.timeout.connect(self.catch_up)
        self._layout.changed.connect(self._follow_layout)
        workspace.highlight_changed.connect(self._emphasize)
        self.selection.changed.connect(self._emphasize)

    def recipe(self, tree: CliqueTree, overlay: Overlay) -> ChartRecipe[_Chart]:
        raise NotImplementedError

    @property
    def pane_size(self) -> tuple[float, float]:
        """As an input of a recipe: the same object until the view is resized."""
        if (size := (self.width(), self.height())) != self._size:
            self._size = size
        return self._size

    @property
    def has_picture(self) -> bool:
        return self.chart is not None

    @property
    def is_current(self) -> bool:
        return self.chart is not None and self._layout.state is State.DONE

    def refresh(self, tree: CliqueTree) -> None:
        inputs, work = self.recipe(tree, self.workspace.shown)
        inputs = (
            tree,
            self.document.graph.vertices,
            self.document.label,
            self.document.graph.attributes,
            *inputs,
        )
        if self.chart is not None and self.chart.tree is not tree:
            self.clear()
        same = len(inputs) == len(self._inputs) and all(map(operator.is_, inputs, self._inputs))
        if same and not self._layout.awaits_asking:
            self._follow_layout()
        else:
            self._inputs = inputs
            self._patience.start()
            self._layout.start(None, work, hurry=True)

    def clear(self) -> None:
        self.chart = self.pointed = self.current = None
        self.viewport, self.marks = Viewport(), NO_MARKS
        self.update()

    def adopt(self, chart: _Chart) -> None:
        self.chart, self._overhangs = chart, []
        self._last_frame.forget()

    def room(self, chart: _Chart) -> Room:
        return chart.room(self.width(), self.height() - legend_height(self.marks, self.width()))

    def projection(self, chart: _Chart) -> Projection:
        return self.viewport.project(self.room(chart))

    def hit_at(self, point: Floats) -> Hit | None:
        if (chart := self.chart) is None:
            return None
        x, y = point.tolist()
        hit = chart.hit(self.projection(chart), x, y)
        if hit is None or hit.vertex is None:
            for (left, top, right, bottom), vertex in self._overhangs:
                if left <= x < right and top <= y < bottom:
                    return Hit(vertex, None if hit is None else hit.clique)
        return hit

    def place_of(self, hit: Hit) -> Floats:
        """On the screen."""
        assert self.chart is not None
        (x, y), at = self.chart.place_of(hit), self.projection(self.chart)
        return np.array((at.x(x), at.y(y)))

    def look_at(self, viewport: Viewport) -> None:
        self.viewport = viewport
        self._last_frame.moved()
        self.update()

    def fit(self) -> None:
        self.look_at(Viewport())

    def zoom(self, factor: float, about: Floats | None = None) -> None:
        if self.chart is not None:
            x, y = (self.width() / 2, self.height() / 2) if about is None else about.tolist()
            self.look_at(self.viewport.zoomed(self.room(self.chart), factor, x, y))

    def pan(self, right: float, down: float) -> None:
        if self.chart is not None:
            self.look_at(self.viewport.panned(self.room(self.chart), right, down))

    def go_to(self, vertex: int) -> None:
        if self.chart is not None:
            if (most := most_level(self.room(self.chart))) > _UNREADABLE_LEVEL:
                self.viewport = replace(self.viewport, level=max(self.viewport.level, most / 2))
            self.current = Hit(vertex)
            low, high = self.chart.reach_of(vertex)
            level = min(self.viewport.level, max(0.8 / max(*(high - low), 1e-9), 1.0))
            x, y = ((low + high) / 2).tolist()
            self.look_at(Viewport(level, (x, y)))

    def hover(self, point: Floats) -> None:
        self._point_at(self.hit_at(point))

    def click(self, point: Floats, extend: bool) -> None:
        self.current = hit = self.hit_at(point)
        if hit is not None and self.workspace.picker is not None:
            self.workspace.picker(hit.vertex, hit.clique)
        elif hit is not None:
            self.select(hit, extend)
        elif not extend:
            self.selection.set(())

    def select(self, hit: Hit, extend: bool = False) -> None:
        if hit.vertex is not None:
            self.workspace.click_vertex(hit.vertex, extend)
        elif hit.clique is not None:
            self.workspace.click_clique(hit.clique, extend)

    def activate(self, hit: Hit) -> None:
        """What Enter does."""
        self.select(hit)

    def tip_at(self, point: Floats) -> str:
        hit = self.hit_at(point)
        return "" if hit is None else self.explain(hit)

    def explain(self, hit: Hit) -> str:
        """For a tooltip and a screen reader, as plain text."""
        assert self.chart is not None
        # During an exercise, the cliques' numbers would be a perfect sequence.
        if self.workspace.hides_answers:
            members = self.chart.tree.members[hit.clique or 0]
            return self.listed(members) if hit.vertex is None else self.document.name(hit.vertex)
        if hit.vertex is not None:
            held = describe_cliques_of(self.chart.tree, hit.vertex)
            return f"{self.document.describe(hit.vertex)}\n{held}"
        members, colors = self.chart.tree.members[hit.clique or 0], self._overlay.graph.colors
        lines = [f"{clique_title(self.chart.tree, hit.clique or 0)}: {self.listed(members)}"]
        if colors is not None and len(lost := members[colors[members] == 0]):
            lines.append(f"Left out: {self.listed(lost)}")
        return "\n".join(lines)

    def listed(self, vertices: Ints | Longs) -> str:
        return listed(self.document.labelled, vertices)

    def emphasis(self, chart: _Chart) -> Emphasis:
        (vertices, cliques), selected = self.workspace.highlight, self.selection.vertices
        lit = np.asarray(vertices, np.int64)
        lit_cliques = (
            chart.cliques_holding(lit) if cliques is None else np.asarray(cliques, np.int64)
        )
        return Emphasis(
            lit if len(lit) else NOTHING, lit_cliques, selected, chart.cliques_holding(selected)
        )

    def drawn(self, chart: _Chart) -> _Chart:
        """The chart as it is in this frame."""
        return chart

    def paintEvent(self, event: QPaintEvent) -> None:
        chart, theme = self.chart, current_theme()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.surface))
            if chart is not None:
                at, ground = self.projection(chart), QColor(theme.surface)
                if chart.tree.clique_count <= self.most_cliques_drawn_in_motion:
                    paint_sheet(painter, self._sheet(chart))
                elif not self._last_frame.stretch(painter, at, ground):
                    picture = self._last_frame.renewed(at, ground)
                    with QPainter(picture) as on_picture:
                        paint_sheet(on_picture, self._sheet(chart))
                    painter.drawPixmap(0, 0, picture)
                paint_legend(painter, self.marks, theme, self.width(), self.height())
                if not self.is_current and not self._patience.isActive():
                    painter.fillRect(self.rect(), translucent(theme.surface, 0.7))
            elif self._layout.state is State.RUNNING and not self._patience.isActive():
                self.paint_waiting(painter)
            self.paint_focus(painter)

    def _sheet(self, chart: _Chart) -> Sheet:
        theme, overlay = current_theme(), self._overlay
        if self._styles is None or self._styles.vertices.theme is not theme:
            self._styles = Styles.of(chart.tree, theme, overlay.graph, overlay.tree)
        self._emphasis = self._emphasis or self.emphasis(chart)
        sheet = Sheet(self.width(), self.height(), theme)
        self.drawn(chart).draw(sheet, self.projection(chart), self._styles, self._emphasis)
        self._overhangs = sheet.overhangs
        return sheet

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.settling.start()

    def leaveEvent(self, event: QEvent) -> None:
        self._point_at(None)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.chart is not None and event.key() in ARROWS:
            self.current = hit = self.chart.step(self.current, *ARROWS[event.key()])
            if not self.projection(self.chart).holds(*self.place_of(hit).tolist()):
                self.look_at(replace(self.viewport, center=self.chart.place_of(hit)))
            if self.workspace.picker is None:
                self.select(hit)
            else:
                self._point_at(hit)
            self.setAccessibleDescription(self.explain(hit))
        elif self.current is not None and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            if self.workspace.picker is None:
                self.activate(self.current)
            else:
                self.workspace.picker(self.current.vertex, self.current.clique)
        else:
            super().keyPressEvent(event)

    def _follow_layout(self) -> None:
        chart = self._layout.value
        if self._layout.state is State.FAILED:
            self.show_message(self._layout.error)
        elif chart is not None and chart.tree is self.workspace.tree:
            if chart is not self.chart:
                self.adopt(chart)
            self._overlay = overlay = self.workspace.shown
            self.marks = chart.legend(overlay)
            self._styles = None
            self.set_summary("" if self.workspace.hides_answers else chart.summary)
            self._emphasize()

    def _emphasize(self) -> None:
        self._emphasis = None
        self.update()

    def _point_at(self, hit: Hit | None) -> None:
        if hit != self.pointed:
            self.pointed = hit
            self.workspace.point_at(*(() if hit is None else self.highlight_of(hit)))

    def highlight_of(self, hit: Hit) -> Highlight:
        assert self.chart is not None
        if hit.vertex is not None:
            return Highlight([v for v in (hit.vertex, hit.other_vertex) if v is not None])
        return Highlight(self.chart.tree.members[hit.clique or 0], [hit.clique or 0])
