"""Using a graph's own attributes, and keeping results as new ones."""

from collections.abc import Callable, Iterable
from functools import partial

import numpy as np
from PySide6.QtWidgets import QMenu

from chordalapp.core.elimination.elimination import Elimination
from chordalapp.core.graph.attributes import is_numeric
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.errors import ChordalAppError
from chordalapp.core.stories.marks import NO_MARKS
from chordalapp.ui.model.document import edits
from chordalapp.ui.model.jobs.job import Lane
from chordalapp.ui.model.jobs.runner import explain
from chordalapp.ui.model.workspace import NewDocument, Workspace
from chordalapp.ui.render.pens import one_line
from chordalapp.ui.widgets.actions import Action, Entry, Menu
from chordalapp.ui.widgets.labels import without_mnemonics

_MOST_LISTED = 60


def _title(name: object) -> str:
    return without_mnemonics(one_line(str(name), 40))


def _list_choices(
    workspace: Workspace,
    menu: QMenu,
    plain: str,
    chosen: str | None,
    choose: Callable[[str | None], object],
) -> None:
    for name in [None, *list(workspace.document.graph.attributes.vertices)[:_MOST_LISTED]]:
        action = menu.addAction(plain if name is None else _title(name))
        action.setCheckable(True)
        action.setChecked(name == chosen)
        action.triggered.connect(lambda _=False, name=name: choose(name))


def _list_labels(workspace: Workspace, menu: QMenu) -> None:
    _list_choices(
        workspace, menu, "Their Names", workspace.document.label, workspace.document.label_by
    )


def _list_shadings(workspace: Workspace, menu: QMenu) -> None:
    _list_choices(
        workspace, menu, "Nothing", workspace.document.shading, partial(_shade_by, workspace)
    )


def _shade_by(workspace: Workspace, name: str | None) -> None:
    workspace.document.shade_by(name)
    if name is not None and workspace.overlay.graph is not NO_MARKS:
        workspace.noticed.emit("This panel's marks cover the shading. It shows under Structure.")


def _list_weights(workspace: Workspace, menu: QMenu) -> None:
    for name, values in list(workspace.document.graph.attributes.vertices.items())[:_MOST_LISTED]:
        if is_numeric(values):
            menu.addAction(_title(name), partial(_weigh_by, workspace, name))
    if menu.isEmpty():
        menu.addAction("No attribute is a number").setEnabled(False)


def _weigh_by(workspace: Workspace, name: str) -> None:
    document = workspace.document
    try:
        weights = document.graph.weighted_by(name).weight_list or ()
    except ChordalAppError as error:
        workspace.failed.emit(explain(error))
        return
    edits.set_weights(document, np.arange(len(weights)), weights, "Take Weights")
    if gaps := document.graph.attributes.vertices[name].tolist().count(None):
        workspace.noticed.emit(f"The {gaps:,} without a value weigh 1.")


def _has_result(workspace: Workspace) -> bool:
    marks = workspace.overlay.graph
    return marks.colors is not None or marks.independent_set is not None


def _keep_result(workspace: Workspace) -> None:
    marks, graph = workspace.overlay.graph, workspace.document.graph
    values: Iterable[object]
    if marks.colors is not None:
        name, values = "color", marks.colors
    else:
        inside = np.asarray(marks.independent_set)
        name, values = "in_set", np.isin(np.arange(graph.vertex_count), inside)
    while name in graph.attributes.vertices:
        name += "_"
    attributes = graph.attributes.with_vertex_column(name, values)
    edits.set_attributes(workspace.document, attributes, "Keep Result")
    workspace.noticed.emit(f"The vertices now have the attribute “{name}”.")


def _open_annotated(workspace: Workspace) -> None:
    tree, graph = workspace.tree, workspace.document.snapshot()
    if tree is not None:
        title = f"{workspace.document.title}, eliminated"

        def annotated() -> Graph:
            return Elimination.of(graph, tree.elimination.by_rank[::-1]).annotated()

        def show(result: Graph) -> None:
            workspace.document_requested.emit(NewDocument(result, title))

        workspace.jobs.submit(Lane.COSTLY, "Annotating", annotated, show)


ENTRIES: tuple[Entry[Workspace], ...] = (
    Menu("La&bel Vertices By", fill=_list_labels),
    Menu("S&hade Vertices By", fill=_list_shadings),
    Menu("Take &Weights From", fill=_list_weights),
    None,
    Action(
        "keep-result",
        "&Keep the Coloring or Set",
        _keep_result,
        tip="As the attribute color or in_set, which Save and Export then write",
        enabled=_has_result,
    ),
    Action(
        "annotate-elimination",
        "&Elimination to New Tab",
        _open_annotated,
        tip="The chordal graph, with each vertex's elimination_rank and each edge's fill",
        enabled=lambda workspace: workspace.tree is not None,
    ),
)
