"""Putting a player in the place of a page's panes, or an exercise under them."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from PySide6.QtCore import Qt

from chordalapp.core.formats.examples import examples
from chordalapp.core.stories.catalog import STORIES
from chordalapp.core.stories.exercises.catalog import EXERCISES
from chordalapp.ui.features.export.actions import export_story
from chordalapp.ui.features.player.actions import COMMANDS
from chordalapp.ui.model.workspace import NewDocument
from chordalapp.ui.shell.document_tabs import DocumentTabs
from chordalapp.ui.shell.page import DocumentPage
from chordalapp.ui.widgets.actions import Commands

# These suit one graph only, and may be why its story could not be told.
_PARTICULAR_SETTINGS = ("size", "k", "sets", "universe", "instance", "start")


def play_story(
    tabs: DocumentTabs, commands: Commands, key: str, settings: Mapping[str, Any]
) -> None:
    """`key` is one of the table of stories, and `settings` are for its function."""
    from chordalapp.ui.features.player.player import Player

    def play_on_example() -> None:
        example = next(example for example in examples() if example.key == STORIES[key].example)
        page.set_cover(None)
        tabs.session.open_graph(NewDocument.of(example))
        general = {name: settings[name] for name in settings if name not in _PARTICULAR_SETTINGS}
        play_story(tabs, commands, key, general)

    page = tabs.page
    player = Player(page.workspace, STORIES[key], settings)
    for command in COMMANDS:
        action = commands[command.key]
        # Space and the arrows stay free for the panels.
        action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        player.addAction(action)
    player.ended.connect(lambda: page.set_cover(None))
    player.docked.connect(page.dock_cover)
    player.began.connect(commands.refresh)
    player.example_requested.connect(play_on_example)
    player.export_requested.connect(partial(export_story, page, page.workspace))
    page.set_cover(player)
    commands.refresh()


def set_exercise(
    page: DocumentPage, commands: Commands, key: str, settings: Mapping[str, Any]
) -> None:
    """`key` is one of the table of exercises."""
    from chordalapp.ui.features.player.exercise_bar import ExerciseBar

    page.set_cover(None)
    bar = ExerciseBar(page.workspace, EXERCISES[key], settings)
    bar.ended.connect(lambda: page.set_cover(None))
    page.panes.bring("lanes")
    page.panes.bring("graph")
    page.set_cover(bar, docked=True)
    page.canvas.setFocus()
    commands.refresh()
    bar.start(page)
