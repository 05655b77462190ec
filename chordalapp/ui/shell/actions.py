"""The actions that belong to no one feature."""

from PySide6.QtGui import QUndoStack

from chordalapp.ui.features.panels.tabs import PANELS, PanelTabs
from chordalapp.ui.model.jobs.runner import JobRunner
from chordalapp.ui.model.preferences import (
    ANIMATIONS,
    HIDE_ANSWERS,
    SHADE_CLIQUES,
    SHOW_WEIGHTS,
    SNAP_TO_GRID,
    Switch,
)
from chordalapp.ui.model.session import Session
from chordalapp.ui.render.theme import CHOICES, choose_theme, theme_choice
from chordalapp.ui.shell.document_tabs import DocumentTabs
from chordalapp.ui.shell.memory_budget import ask_for_memory_budget
from chordalapp.ui.shell.page import DocumentPage
from chordalapp.ui.shell.panes import Panes
from chordalapp.ui.shell.views import VIEWS
from chordalapp.ui.widgets.actions import IS_MAC, Action, Entry, Menu, StandardKey
from chordalapp.ui.widgets.view import View

# On macOS, Qt's Ctrl is Cmd, and its Meta is Control.
_NEXT_TAB = "Meta+Tab" if IS_MAC else "Ctrl+Tab"
_ZOOM_STEP = 1.3


def _fit(panes: Panes) -> None:
    for pane in panes.shown:
        if isinstance(pane.content, View):
            pane.content.fit()


def _view(number: int, key: str) -> Action[Panes]:
    return Action(
        f"view-{key}",
        f"{VIEWS[key].title.title()} View",
        lambda panes: panes.show_view(key),
        [f"Alt+{number}"],
        tip=VIEWS[key].tip,
        checked=lambda panes: key in panes.arrangement.shown,
    )


def _panel(number: int, key: str) -> Action[PanelTabs]:
    text = f"{key.capitalize()} Panel"
    return Action(f"panel-{key}", text, lambda p: p.open(key), [f"Ctrl+{number}"], tip=PANELS[key])


def _switch(key: str, text: str, switch: Switch, tip: str) -> Action[object]:
    return Action(key, text, lambda _: switch.flip(), tip=tip, checked=lambda _: switch.get())


def _theme(choice: str) -> Action[object]:
    return Action(
        f"theme-{choice}",
        "As the System" if choice == "system" else choice.capitalize(),
        lambda _: choose_theme(choice),
        checked=lambda _: theme_choice() == choice,
    )


NEW = (Action("new", "&New", Session.new_document, [StandardKey.New], "file-plus-outline"),)
CLOSE: tuple[Entry[Session], ...] = (
    Action("close", "&Close", lambda s: s.close(s.current), ["Ctrl+W", StandardKey.Close]),
)

HISTORY = (
    Action(
        "undo",
        "&Undo",
        QUndoStack.undo,
        [StandardKey.Undo],
        "undo",
        enabled=QUndoStack.canUndo,
        live_text=lambda history: f"&Undo {history.undoText()}".strip(),
    ),
    Action(
        "redo",
        "&Redo",
        QUndoStack.redo,
        ["Ctrl+Shift+Z", StandardKey.Redo, "Ctrl+Y"],
        "redo",
        enabled=QUndoStack.canRedo,
        live_text=lambda history: f"&Redo {history.redoText()}".strip(),
    ),
)

WORK: tuple[Entry[JobRunner], ...] = (
    Action("stop", "&Stop Computing", JobRunner.cancel_all, ["Ctrl+."], tip="Cancel all work"),
    Action(
        "memory",
        "&Memory Budget…",
        lambda _: ask_for_memory_budget(),
        tip="What an exact count may take",
    ),
)

FIND: tuple[Entry[DocumentPage], ...] = (
    Action(
        "find",
        "&Find Vertex…",
        lambda page: page.workspace.find_requested.emit(),
        [StandardKey.Find],
        "magnify",
        enabled=lambda page: len(page.document.ids),
    ),
)

ZOOM: tuple[Entry[View], ...] = (
    Action("zoom-in", "Zoom &In", lambda v: v.zoom(_ZOOM_STEP), [StandardKey.ZoomIn, "Ctrl+="]),
    Action("zoom-out", "Zoom &Out", lambda v: v.zoom(1 / _ZOOM_STEP), [StandardKey.ZoomOut]),
)

PANES: tuple[Entry[Panes], ...] = (
    Action("fit", "&Fit to View", _fit, ["Ctrl+0"], "fit-to-screen-outline"),
    None,
    *(_view(number, key) for number, key in enumerate(VIEWS, 1)),
    Action(
        "fill-space",
        "Fi&ll the Space",
        Panes.toggle_filling,
        ["Ctrl+Shift+F"],
        tip="Give all the space to the view that has the focus",
        checked=lambda panes: panes.arrangement.alone is not None,
    ),
    Action(
        "side-by-side",
        "Si&de by Side",
        Panes.turn,
        ["Ctrl+\\"],
        tip="Put the panes beside each other, or one above the other",
        checked=lambda panes: panes.arrangement.side_by_side,
    ),
)

OPEN_PANEL = tuple(_panel(number, key) for number, key in enumerate(PANELS, 1))

NAVIGATE: tuple[Entry[DocumentTabs], ...] = (
    Action("next-pane", "Next &Pane", lambda t: t.page.focus_next(), ["F6"], tip="Move the focus"),
    Action("next-tab", "Next Document", lambda t: t.step(1), ["Ctrl+PgDown", _NEXT_TAB]),
    Action("previous-tab", "Previous Document", lambda t: t.step(-1), ["Ctrl+PgUp"]),
)

HIDE = _switch(
    "hide-answers",
    "&Hide the Answers",
    HIDE_ANSWERS,
    "The verdict, the panels and the cliques, to ask a class first",
)

PREFERENCES = (
    _switch("weights", "Show &Weights", SHOW_WEIGHTS, "With each name, if the graph has any"),
    _switch(
        "regions", "Shade Large Cli&ques", SHADE_CLIQUES, "As regions, in place of their edges"
    ),
    _switch("snap", "&Snap to Grid", SNAP_TO_GRID, "New and dragged vertices land on a grid"),
    _switch("animations", "&Animations", ANIMATIONS, "Smooth layouts and story steps"),
    Menu("&Theme", tuple(map(_theme, CHOICES))),
)
