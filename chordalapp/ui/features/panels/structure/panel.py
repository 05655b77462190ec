"""Why the verdict holds, a few numbers that follow from it, and the tables."""

from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtWidgets import QGridLayout, QTabWidget, QWidget

from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.kernels import Ints
from chordalapp.core.runtime.text import join_names
from chordalapp.core.stories.marks import Key, Marks, Tone
from chordalapp.ui.features.panels.digest import DigestView
from chordalapp.ui.features.panels.panel import Panel
from chordalapp.ui.features.panels.structure.tables import OrderTable, SequenceTable, VertexTable
from chordalapp.ui.model.analysis import MOST_DRAWN, Analysis, cycle_edges
from chordalapp.ui.model.digests.cliques import clique_digest
from chordalapp.ui.model.jobs.query import Query, State
from chordalapp.ui.model.workspace import Workspace
from chordalapp.ui.render.scene import Scene
from chordalapp.ui.widgets.big_number import BigNumber
from chordalapp.ui.widgets.labels import breakable, card, column, label, named, row
from chordalapp.ui.widgets.query_status import QueryStatus
from chordalapp.ui.widgets.scene_view import SceneView
from chordalapp.ui.widgets.show_how import show_how_button

if TYPE_CHECKING:
    from chordalapp.ui.features.panels.structure.completion import CompletionCard
    from chordalapp.ui.widgets.plot import Plot

_FACTS = {
    "Maximal cliques": "The cliques that no vertex can be added to",
    "Largest clique, ω": "On a chordal graph, also the fewest colors that suffice",
    "Treewidth": "On a chordal graph, the size of a largest clique minus one",
    "Independent sets": "The sets with no two vertices adjacent, the empty one included",
}
LONGEST_DRAWN = 10
_SIDE = 62.0


class StructurePanel(Panel):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.heading, self.reason = label("", "heading"), label()
        self._show_how = show_how_button(workspace, "recognition", lambda: workspace.search_start)
        self.facts = {name: BigNumber(workspace.jobs, name, "heading") for name in _FACTS}
        self._count: Query[int] = workspace.query()
        self._count.changed.connect(self._show_count)
        self._hole_view = HoleView(workspace)
        self._facts_box = self._make_facts_box()
        self.order, self.sequence = OrderTable(workspace), SequenceTable(workspace)
        self.vertices = VertexTable(workspace)
        self.tables = named(QTabWidget(), "Tables")
        self.cliques = DigestView(workspace, "Cliques", clique_digest)
        self.tables.addTab(self.order, "Elimination")
        self.tables.addTab(self.sequence, "Sequence")
        self.tables.addTab(self.cliques, "Cliques")
        self.tables.addTab(self.vertices, "Vertices")
        if len(self.document.ids) > MOST_DRAWN:
            self.tables.setCurrentWidget(self.cliques)
        self.tables.setMinimumHeight(180)
        self.completion: CompletionCard | None = None
        heading = row(self.heading, self._show_how)
        heading.setStretch(0, 1)
        self.body.addWidget(card(column(heading, self.reason, self._hole_view, self._facts_box)))
        self.body.addWidget(self.tables, 1)

    def refresh(self) -> None:
        analysis = self.workspace.analysis.value
        heading, reason = self._explain(analysis)
        self.heading.setText(heading)
        self.reason.setText(breakable(reason))
        self._show_how.setEnabled(analysis is not None and len(self.document.ids) > 0)
        self._show_hole(analysis)
        self._show_facts(analysis)
        for table in (self.order, self.sequence, self.vertices):
            table.refresh()
        self._show_completion(analysis is not None and not analysis.chordal)

    def plot(self) -> "Plot | None":
        plot = self.completion and self.completion.plot
        return plot if plot and plot.isVisible() else None

    def _show_completion(self, shown: bool) -> None:
        if shown and self.completion is None:
            from chordalapp.ui.features.panels.structure.completion import CompletionCard

            self.completion = CompletionCard(self.workspace)
            self._completion_card = card(column(self.completion))
            self.body.insertWidget(1, self._completion_card)
        if self.completion is not None:
            self._completion_card.setVisible(shown)
        for place, name in enumerate(("A perfect elimination ordering", "A perfect sequence")):
            self.tables.setTabToolTip(place, name + " of the chordal completion" * shown)

    def _make_facts_box(self) -> QWidget:
        grid = QGridLayout()
        grid.setVerticalSpacing(3)
        grid.setColumnStretch(0, 1)
        for place, (name, definition) in enumerate(_FACTS.items()):
            title = label(name, "note", wrap=False)
            title.setToolTip(definition)
            grid.addWidget(title, place, 0)
            grid.addLayout(row(None, self.facts[name]), place, 1)
        box = QWidget()
        box.setLayout(column(grid, QueryStatus(self._count, self._start_count)))
        return box

    def _explain(self, analysis: Analysis | None) -> tuple[str, str]:
        if analysis is None:
            return "No verdict yet", "The proof appears here when the check is done."
        if not len(self.document.ids):
            return "The graph is empty", "It has no cycle, so it is chordal. Draw or open another."
        if analysis.hole is None:
            return (
                "Every long cycle has a chord",
                "The proof is the elimination order: the later neighbors of each vertex form a "
                "clique, which the first vertex of a hole would not have.",
            )
        shown = self.document.graph.names_of(analysis.hole[:12])
        cycle = join_names([*shown, *["…"] * (len(analysis.hole) > 12), shown[0]], " – ", 14)
        reason = f"The cycle {cycle} has no chord"
        if len(self.document.ids) > MOST_DRAWN:
            return "It has a hole", f"{reason}."
        reason += (
            ": no edge joins two of its vertices across it. "
            "In a chordal graph, every cycle of four or more has one."
        )
        if analysis.hub is not None:
            hub = self.document.name(analysis.hub)
            reason += f" The edges to {hub} do not count, because {hub} is not on the cycle."
        return "It has a hole", reason

    def _show_hole(self, analysis: Analysis | None) -> None:
        hole = None if analysis is None else analysis.hole
        drawn = hole is not None and len(hole) <= LONGEST_DRAWN
        # A large graph's cliques need the room more.
        drawn &= len(self.document.ids) <= MOST_DRAWN
        self._hole_view.setVisible(drawn)
        if hole is not None and drawn:
            self._hole_view.show_hole(hole)

    def _show_facts(self, analysis: Analysis | None) -> None:
        if analysis is not None:
            self._facts_box.setVisible(analysis.chordal)
        numbers: tuple[int | None, ...] = (None, None, None)
        if analysis is not None and analysis.tree is not None:
            largest = analysis.clique_number
            numbers = (analysis.tree.clique_count, largest, largest - 1 if largest else None)
            if self._count.state is State.UNASKED:
                self._start_count()
        for fact, number in zip(self.facts.values(), numbers, strict=False):
            fact.set_number(number, "–")
        self._show_count()

    def _start_count(self) -> None:
        graph = self.document.indexed
        self._count.start("Counting", lambda: _count_independent_sets(graph))

    def _show_count(self) -> None:
        self.facts["Independent sets"].set_number(self._count.value, "–")


def _count_independent_sets(graph: Graph) -> int:
    from chordalapp.core.families.sets.independent import independent_sets

    return independent_sets(graph).count


class HoleView(SceneView):
    largest_fit = 0.95
    fit_margin = 17.0

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace.jobs, "The hole")
        self.setFixedHeight(140)
        self._workspace = workspace
        self._hole: Ints = np.empty(0, np.int32)
        self.hovered.connect(self._point_at)

    def show_hole(self, hole: Ints) -> None:
        self._hole, count = hole, len(hole)
        names, nodes = self._workspace.document.graph.names_of(hole), np.arange(count)
        angles = 2 * np.pi * (nodes - 0.5) / count
        radius = _SIDE / 2 / np.sin(np.pi / count)
        ring = radius * np.column_stack((1.7 * np.sin(angles), -np.cos(angles)))
        pairs = np.column_stack(np.triu_indices(count, 2))
        marks = Marks(
            {Tone.BAD: nodes},
            {Tone.BAD: cycle_edges(nodes)},
            {Tone.MUTED: pairs[pairs[:, 1] - pairs[:, 0] < count - 1].astype(np.int64)},
            legend=[Key("A chord that is missing", Tone.MUTED, edge=True, dashed=True)],
        )
        self.keeps_fit = True
        self.show_scene(Scene(ring, cycle_edges(nodes), lambda node: str(names[node])), marks)

    def _point_at(self, node: int | None) -> None:
        current = self._workspace.analysis.value
        if current is not None and current.hole is self._hole:
            self._workspace.point_at(() if node is None else self._hole[[node]])
