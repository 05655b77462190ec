"""What the views of one document share. They know it, and never each other."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np
from PySide6.QtCore import QObject, Signal

from chordalapp.core.elimination.elimination import CliqueTree, Elimination
from chordalapp.core.formats.catalog import Format
from chordalapp.core.formats.examples import Example
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.kernels import Ints
from chordalapp.core.runtime.text import plural
from chordalapp.core.stories.marks import NO_MARKS, Key, Marks, Nodes, Tone
from chordalapp.ui.model.analysis import Analysis, Fill, analyze, find_fill
from chordalapp.ui.model.classifier import Classifier
from chordalapp.ui.model.document import edits
from chordalapp.ui.model.document.document import Aspect, Document
from chordalapp.ui.model.document.selection import Selection
from chordalapp.ui.model.jobs.cost import Cost
from chordalapp.ui.model.jobs.job import Lane
from chordalapp.ui.model.jobs.query import Query, State
from chordalapp.ui.model.jobs.runner import JobRunner
from chordalapp.ui.model.preferences import HIDE_ANSWERS
from chordalapp.ui.model.shading import shading_marks


@dataclass(frozen=True, eq=False)
class Overlay:
    """What a panel shows on the canvas and on the tree, whose cliques are the analysis's."""

    graph: Marks = NO_MARKS
    tree: Marks = NO_MARKS
    # Another clique tree on the same cliques: each one's parent, and -1 for the root.
    tree_parents: Ints | None = None
    # A perfect sequence for the lanes, in which `tree_parents` come earlier.
    sequence: Ints | None = None
    # For a sequence that is still being made: a forest in place of `tree_parents`.
    sequence_parents: Ints | None = None


NO_OVERLAY = Overlay()


class Highlight(NamedTuple):
    """What is pointed at. Without `cliques`, the tree lights those that hold the vertices."""

    vertices: Nodes = ()
    cliques: Nodes | None = None


@dataclass(frozen=True)
class NewDocument:
    """A graph to open in a tab of its own, on a panel with the settings for `Panel.configure`."""

    graph: Graph
    title: str
    panel: str | None = None
    settings: Mapping[str, Any] = field(default_factory=dict)
    description: str = ""
    guidance: tuple[str, ...] = ()

    @classmethod
    def of(cls, example: Example) -> Self:
        panel, settings = example.panel, example.settings
        return cls(
            example.load(), example.title, panel, settings, example.description, example.guidance
        )


class Workspace(QObject):
    overlay_changed = Signal()
    highlight_changed = Signal()
    # `tree` is another, or the reason why there is none.
    tree_changed = Signal()
    # Carries a vertex that was searched for.
    found = Signal(int)
    fill_preview_changed = Signal()
    # Requests to the page and the window. A panel and a story take a key and a dict of settings.
    panel_requested = Signal(str, object)
    exercise_requested = Signal(str, object)
    # `hides_answers` has changed.
    hiding_changed = Signal()
    view_requested = Signal(str)
    find_requested = Signal()
    story_requested = Signal(str, object)
    document_requested = Signal(object)
    # A panel's own input, such as a set cover instance, has changed.
    panel_edited = Signal()
    reveal_requested = Signal(int)
    pasted = Signal()
    # A sentence to show without blocking.
    noticed = Signal(str)
    failed = Signal(str)

    def __init__(self, document: Document, jobs: JobRunner) -> None:
        super().__init__()
        self.document, self.jobs = document, jobs
        document.setParent(self)
        self.selection = Selection(document)
        self.overlay, self.highlight = NO_OVERLAY, Highlight()
        self.previewing_fill = self.needs_layout = False
        self._shading: Marks | None = None
        self._sides: Marks | None = None
        self._lesson: Overlay | None = None
        # During an exercise, it gets the vertex and the clique of each click in a view.
        self.picker: Callable[[int | None, int | None], object] | None = None
        for signal in (self.hiding_changed, self.overlay_changed):
            HIDE_ANSWERS.changed.connect(signal)
        self.selection.changed.connect(self._forget_sides)
        self.analysis: Query[Analysis] = self.query(lane=Lane.LIVE)
        self.fill: Query[Fill] = self.query(lane=Lane.COMPLETION)
        self.analysis.changed.connect(self._follow_analysis)
        self.fill.changed.connect(self.tree_changed)
        document.invalidated.connect(self._forget_indices)
        document.settled.connect(self._reanalyze)

    @property
    def has_hole(self) -> bool:
        return self.analysis.value is not None and not self.analysis.value.chordal

    @property
    def tree(self) -> CliqueTree | None:
        """What all views show: the graph's clique tree, or that of its current completion."""
        shown = self.fill.value if self.has_hole else self.analysis.value
        return None if shown is None else shown.tree

    @property
    def chosen_elimination(self) -> Elimination | None:
        """That of a completion which the user has asked for, and so wants to count on."""
        fill = self.fill.value
        return fill.completion.elimination if fill is not None and fill.is_chosen else None

    def to_export(self, format: Format) -> Callable[[], Graph]:
        """The graph as it is now, for a worker. A tree decomposition is that of the views."""
        graph, chosen = self.document.snapshot(), self.chosen_elimination
        if format.name != "td" or chosen is None:
            return lambda: graph
        attributes = replace(graph.attributes, edges={})
        return lambda: graph.replaced(adjacency=chosen.graph.adjacency, attributes=attributes)

    @property
    def shown(self) -> Overlay:
        """What all views show: a story's step or an exercise, or else the open panel's marks."""
        if self._lesson is not None or self.hides_answers:
            return self._lesson or NO_OVERLAY
        return replace(self.overlay, graph=self._marks())

    @property
    def hides_answers(self) -> bool:
        return self.picker is not None or HIDE_ANSWERS.get()

    def set_picker(self, picker: Callable[[int | None, int | None], object] | None) -> None:
        self.picker = picker
        self.preview_fill(False)
        self.hiding_changed.emit()

    @property
    def search_start(self) -> dict[str, int]:
        """The setting that starts the story of a search at the one selected vertex."""
        selected = self.selection.vertices
        return {"start": int(selected[0])} if len(selected) == 1 else {}

    @property
    def is_taken_over(self) -> bool:
        return self._lesson is not None or self.hides_answers

    def take_over(self, overlay: Overlay | None) -> None:
        """Show this in place of the panel's marks and the hole, until None or an edit."""
        self._lesson = overlay
        self.overlay_changed.emit()

    def _marks(self) -> Marks:
        if self._sides is not None:
            return self._sides
        if self.overlay.graph is not NO_MARKS:
            return self.overlay.graph
        if self._shading is None:
            name = self.document.shading
            values = self.document.column(name)
            self._shading = NO_MARKS if values is None else shading_marks(str(name), values)
        return self._shading

    @cached_property
    def classifier(self) -> Classifier:
        return Classifier(self.jobs, self.document, self.analysis)

    def query(self, depends: Aspect = Aspect.STRUCTURE, lane: Lane = Lane.COSTLY) -> Query[Any]:
        """A new query about this document, which ends with it."""
        return Query(self, self.jobs, self.document, lane, depends)

    def analyze(self) -> None:
        graph = self.document.indexed
        self.analysis.start("Checking", lambda: analyze(graph), hurry=True)

    def set_overlay(self, overlay: Overlay) -> None:
        if overlay is not self.overlay:
            self.overlay, self._sides = overlay, None
            self.overlay_changed.emit()

    def point_at(self, vertices: Nodes = (), cliques: Nodes | None = None) -> None:
        """Light vertices and cliques in all views; with no arguments, nothing."""
        self.highlight = Highlight(vertices, cliques)
        self.highlight_changed.emit()

    def click_vertex(self, vertex: int, extend: bool = False) -> None:
        if extend:
            self.selection.toggle_vertex(vertex)
        else:
            self.selection.set([vertex])

    def click_clique(self, clique: int, extend: bool = False) -> None:
        """It is one of `tree`."""
        if (tree := self.tree) is not None:
            members = tree.members_of(clique).astype(np.int64)
            (self.selection.add if extend else self.selection.set)(members)

    def show_sides(self, separator: Ints, near: Nodes, far: Nodes) -> None:
        """Select a separator, and mark what it parts until the selection changes."""
        self.selection.set(separator.astype(np.int64))
        parts = {Tone.FOCUS: separator, Tone.GOOD: near, Tone.OTHER: far}
        titles = "Separator", "One side", "The other side"
        legend = [
            Key(f"{title}: {plural(len(part), 'vertex', 'vertices')}", tone)
            for title, (tone, part) in zip(titles, parts.items(), strict=True)
        ]
        self._sides = Marks(parts, legend=legend)
        self.overlay_changed.emit()

    @property
    def shows_sides(self) -> bool:
        return self._sides is not None

    def find(self, vertex: int) -> None:
        self.selection.set([vertex])
        self.found.emit(vertex)

    def ask_for_fill(self) -> None:
        if self.fill.state not in (State.RUNNING, State.DONE):
            graph = self.document.indexed
            self.fill.start("Finding a completion", lambda: find_fill(graph), hurry=True)

    def adopt_fill(self, fill: Fill) -> None:
        """Make another completion of the present graph the current one."""
        self.fill.answer(fill)

    def preview_fill(self, shown: bool = True) -> None:
        """Show, or stop showing, the edges that "Make chordal" would add."""
        self.previewing_fill = shown
        if shown:
            self.ask_for_fill()
        self.fill_preview_changed.emit()

    def apply_fill(self) -> None:
        if self.fill.value is not None:
            edits.add_edges(self.document, self.fill.value.edges, "Make Chordal")

    def close(self) -> None:
        # Qt empties the history as it deletes it, and would tell widgets that are half gone.
        self.document.history.blockSignals(True)
        for query in self.findChildren(Query):
            query.abandon()

    def _follow_analysis(self) -> None:
        if self.has_hole and self.fill.state is State.UNASKED:
            self.fill.offer(self.ask_for_fill, Cost.PASSES, self.document.graph)
        else:
            self.tree_changed.emit()

    def _forget_sides(self) -> None:
        if self._sides is not None:
            self._sides = None
            self.overlay_changed.emit()

    def _forget_indices(self, aspects: Aspect) -> None:
        if aspects & (Aspect.ATTRIBUTES | Aspect.SHADING):
            self._shading = None
        if Aspect.STRUCTURE in aspects:
            self.overlay, self.highlight, self.previewing_fill = NO_OVERLAY, Highlight(), False
            self._sides = self._lesson = None

    def _reanalyze(self, aspects: Aspect) -> None:
        if Aspect.STRUCTURE in aspects:
            self.analyze()
        elif aspects & (Aspect.ATTRIBUTES | Aspect.SHADING):
            self.overlay_changed.emit()
