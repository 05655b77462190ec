"""A document as a picture: it follows every edit, and tells the gestures what is where."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QAbstractAnimation, QEasingCurve, QVariantAnimation
from PySide6.QtGui import QColor, QResizeEvent

from chordalapp.core.graph.editing import edges_at
from chordalapp.core.layout.arrange import GRID_STEP
from chordalapp.core.runtime.kernels import Floats, Longs
from chordalapp.core.runtime.text import join_names, plural
from chordalapp.core.stories.marks import NO_MARKS, Key, Marks, Tone
from chordalapp.ui.features.canvas.inline_editor import InlineEditor
from chordalapp.ui.model.analysis import fill_marks, hole_marks, large_cliques
from chordalapp.ui.model.digests.cliques import describe_cliques_of
from chordalapp.ui.model.document.document import Aspect
from chordalapp.ui.model.jobs.job import Lane
from chordalapp.ui.model.jobs.query import Query
from chordalapp.ui.model.preferences import ANIMATIONS, SHADE_CLIQUES, SHOW_WEIGHTS, SNAP_TO_GRID
from chordalapp.ui.model.workspace import Workspace
from chordalapp.ui.render.backdrop import MOST_VECTOR_EDGES, MOST_VECTOR_NODES
from chordalapp.ui.render.painter import ScenePainter
from chordalapp.ui.render.pens import one_line, translucent
from chordalapp.ui.render.scene import graph_scene
from chordalapp.ui.widgets.view import View

# The rim reaches this many pixels beyond a vertex at any zoom, and a fifth of the way in.
RIM = 8.0
_MIDDLE = 0.8
_EDGE_REACH = 5.0
_GLIDE_MS = 380
_READABLE_SCALE, _LARGEST_SPECK = 0.5, 4.0
_MOST_SHADED_EDGES, _MOST_FILL_DRAWN, _MOST_WITHOUT_FILL = 50_000, 1_000, 16
_MOST_CLIQUES_IN_TIP = 20_000
_MOST_TRACED, _MOST_TRACED_OUTWARDS = 200, 3


class GraphView(View):
    fit_margin = 30.0
    fit_reserve = 26.0

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Graph canvas")
        self.keeps_fit = len(self.document.ids) > 0
        self._glide = QVariantAnimation(self, startValue=0.0, endValue=1.0, duration=_GLIDE_MS)
        self._glide.setEasingCurve(QEasingCurve.Type.InOutCubic)
        self._glide.valueChanged.connect(self._show_glide)
        self._glide_from: Floats = self.document.positions
        self.editor = InlineEditor(self, workspace)
        self.edge_forecast: Query[bool] = workspace.query(lane=Lane.LIVE)
        self.edge_forecast.changed.connect(self.update)
        # The vertex that the keyboard is at, and whether its ring shows.
        self.focused: int | None = None
        self._focus_shown = False
        self.document.changed.connect(self.follow_edit)
        for signal in (
            workspace.analysis.changed,
            workspace.fill.changed,
            workspace.overlay_changed,
            SHADE_CLIQUES.changed,
            workspace.fill_preview_changed,
        ):
            signal.connect(self._refresh_marks)
        workspace.highlight_changed.connect(self._follow_highlight)
        workspace.reveal_requested.connect(self.reveal)
        workspace.pasted.connect(self._show_pasted)
        SHOW_WEIGHTS.changed.connect(self.rebuild)
        SNAP_TO_GRID.changed.connect(self.rebuild)
        self.hovered.connect(self._point_at)
        self.rebuild()

    @property
    def gliding(self) -> bool:
        return self._glide.state() == QAbstractAnimation.State.Running

    def vertex_or_rim_at(self, point: Floats) -> int | None:
        return self.node_at(point, RIM)

    def is_on_rim(self, vertex: int, point: Floats) -> bool:
        away = self.camera.to_screen(self.scene.positions[vertex]) - point
        return bool(np.hypot(*away) > max(_MIDDLE * self.scene.radius_at(self.camera.scale), 2.0))

    def edge_at(self, point: Floats) -> Longs | None:
        row = self.scene.edge_at(self.camera.to_world(point), _EDGE_REACH / self.camera.scale)
        return None if row is None else self.scene.edges[row].astype(np.int64)

    def snapped(self, position: Floats) -> Floats:
        return np.rint(position / GRID_STEP) * GRID_STEP if SNAP_TO_GRID.get() else position

    def focus_vertex(self, vertex: int, show: bool = True) -> None:
        self.focused, self._focus_shown = vertex, show
        if show:
            self.reveal(vertex)
            self.workspace.point_at([vertex])
            self.setAccessibleDescription(self.describe(vertex))
        self.update()

    def may_glide(self) -> bool:
        return ANIMATIONS.get() and len(self.document.ids) <= MOST_VECTOR_NODES

    def finish_glide(self) -> None:
        if self.gliding:
            self._glide.setCurrentTime(_GLIDE_MS)

    def rebuild(self) -> None:
        self._glide.stop()
        document = self.document
        scene = graph_scene(document.labelled, document.positions, show_weights=SHOW_WEIGHTS.get())
        self.show_scene(scene, self._current_marks())

    def follow_edit(self, aspects: Aspect) -> None:
        if Aspect.STRUCTURE in aspects:
            # The picture must stay under the pointer while it is drawn.
            self.keeps_fit = False
        if aspects != Aspect.POSITIONS:
            self.rebuild()
        elif self.may_glide() and self.isVisible():
            self._glide.stop()
            self._glide_from = self.scene.positions
            self._glide.start()
        else:
            self._glide.stop()
            self._show_glide(1.0)

    def go_to(self, vertex: int) -> None:
        if self.camera.scale < _READABLE_SCALE:
            neighbors = self.document.graph.adjacency[vertex]
            few = len(self.document.ids) <= MOST_VECTOR_NODES
            self.zoom_to(np.append(neighbors[: len(neighbors) * few], vertex))
        self.focus_vertex(vertex)

    def zoom_to(self, vertices: Longs) -> None:
        places = self.document.positions[vertices]
        box = np.array([places.min(axis=0), places.max(axis=0)])
        self.set_camera(self.camera.fitted(box, self.largest_fit, 50, self.fit_reserve))

    def describe(self, node: int) -> str:
        neighbors = self.document.graph.adjacency[node]
        names = join_names(self.document.graph.names_of(neighbors[:12])) or "none"
        more = f", … ({len(neighbors):,} in all)" if len(neighbors) > 12 else ""
        return f"{self.document.describe(node)}\nNeighbors: {names}{more}"

    def tip_at(self, point: Floats) -> str:
        if self.node_at(point) is None and (edge := self.edge_at(point)) is not None:
            return self.document.describe_edge(*edge.tolist())
        return super().tip_at(point) + self._cliques_at(point)

    def _cliques_at(self, point: Floats) -> str:
        vertex, tree = self.node_at(point), self.workspace.tree
        if vertex is None or tree is None or self.workspace.hides_answers:
            return ""
        return (
            f"\n{describe_cliques_of(tree, vertex)}"
            if tree.clique_count <= _MOST_CLIQUES_IN_TIP
            else ""
        )

    def resizeEvent(self, event: QResizeEvent) -> None:
        """A drawing that was all in view stays so."""
        was_whole = self._is_whole()
        super().resizeEvent(event)
        if was_whole and not self._is_whole():
            self.fit()

    def _is_whole(self) -> bool:
        box, bounds = self.camera.world_box(), self.scene.bounds
        return bool((box[0] <= bounds[0]).all() and (bounds[1] <= box[1]).all())

    def paint_under_nodes(self, drawing: ScenePainter, visible: Longs) -> None:
        selection, accent = self.selection, drawing.style.theme.accent
        drawing.strokes(selection.edges[:MOST_VECTOR_EDGES], translucent(accent, 0.45), 9)
        graph = self.document.graph
        dense = graph.edge_count > min(2 * graph.vertex_count + 60, MOST_VECTOR_EDGES)
        if dense and 0 < len(selection.vertices) <= _MOST_TRACED:
            drawing.strokes(self._traced_edges(selection.vertices), translucent(accent, 0.85), 1.6)
        super().paint_under_nodes(drawing, visible)
        self._paint_losers(drawing, not len(visible))
        selected = self.in_view(selection.vertices)
        if len(selected):
            drawing.halos(selected, translucent(accent, 0.35), 6 if len(visible) else 1)
            if len(visible):
                drawing.rings(selected, accent, 6)
            elif len(selected) <= _MOST_TRACED:
                drawing.nodes(selected)

    def paint_over_nodes(self, drawing: ScenePainter) -> None:
        """Small circles lie close together, and would hide a ring that is under them."""
        if drawing.radius <= _LARGEST_SPECK and len(self.selection.vertices) <= _MOST_TRACED:
            selected = self.in_view(self.selection.vertices)
            drawing.halos(selected, QColor(drawing.style.theme.accent), 1.5)

    def _paint_losers(self, drawing: ScenePainter, among_specks: bool) -> None:
        """In a large drawing, the few vertices that a coloring leaves out must stand out."""
        colors = self.marks.final_colors
        if colors is None or drawing.radius > _LARGEST_SPECK:
            return
        lost = np.flatnonzero(colors == 0)
        if len(lost) <= min(_MOST_TRACED, len(colors) / 10):
            drawing.halos(
                lost := self.in_view(lost), translucent(drawing.style.theme.bad, 0.9), 2.5
            )
            if among_specks:
                drawing.nodes(lost, in_motion=self.is_in_motion)

    def _traced_edges(self, vertices: Longs) -> Longs:
        """In a dense graph, the only way to see them: all edges of a few, or those among them."""
        edges = edges_at(self.document.graph.adjacency, vertices)
        if len(vertices) > _MOST_TRACED_OUTWARDS:
            edges = edges[np.isin(edges, vertices).all(axis=1)]
        return edges[:MOST_VECTOR_EDGES]

    def _show_pasted(self) -> None:
        box, places = self.camera.world_box(-20), self.document.positions[self.selection.vertices]
        if (places < box[0]).any() or (places > box[1]).any():
            self.fit()

    def _show_glide(self, share: float) -> None:
        positions = self.document.positions
        if share < 1:
            positions = self._glide_from + (positions - self._glide_from) * share
        self.show_scene(replace(self.scene, positions=positions), self.marks)

    def _refresh_marks(self) -> None:
        self.show_marks(self._current_marks())

    def _current_marks(self) -> Marks:
        marks, graph, tree = self._main_marks(), self.document.graph, self.workspace.tree
        if tree is None or not SHADE_CLIQUES.get() or graph.edge_count > _MOST_SHADED_EDGES:
            return marks
        regions = large_cliques(graph, tree)
        key = Key("The ringed vertices of a shaded region are all adjacent")
        return replace(marks, regions=regions, legend=[*marks.legend, key]) if regions else marks

    def _main_marks(self) -> Marks:
        """The hole shows while nothing else does."""
        workspace = self.workspace
        if workspace.previewing_fill and workspace.fill.value is not None:
            return fill_marks(workspace.fill.value)
        marks, analysis = workspace.shown.graph, workspace.analysis.value
        if (
            marks is not NO_MARKS
            or workspace.is_taken_over
            or not analysis
            or analysis.hole is None
        ):
            return marks
        hub = None if analysis.hub is None else one_line(self.document.name(analysis.hub), 24)
        marks, fill, graph = (
            hole_marks(analysis.hole, hub),
            workspace.fill.value,
            self.document.graph,
        )
        # A small drawing is for finding the chords oneself, and much fill would hide the graph.
        most = min(_MOST_FILL_DRAWN, 1.1 * graph.edge_count, 1.5 * graph.vertex_count) * (
            graph.vertex_count > _MOST_WITHOUT_FILL
        )
        if fill is None or len(fill.edges) > most:
            return marks
        key = Key(plural(len(fill.edges), "fill edge"), Tone.NOTE, edge=True, dashed=True)
        return replace(marks, dashed_edges={Tone.NOTE: fill.edges}, legend=[*marks.legend, key])

    def _follow_highlight(self) -> None:
        highlight = self.workspace.highlight
        own = highlight.cliques is None and self.hovered_node is not None
        self.light(() if own else highlight.vertices)

    def _point_at(self, vertex: int | None) -> None:
        self.workspace.point_at(() if vertex is None else [vertex])
