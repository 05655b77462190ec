import re
import tomllib
from importlib import metadata
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest

from chordalapp import __version__
from chordalapp.ui.features.help.about import LIBRARIES, About
from chordalapp.ui.features.help.glossary import Glossary
from chordalapp.ui.features.help.shortcuts import ShortcutSheet
from chordalapp.ui.features.help.terms import TERMS
from chordalapp.ui.widgets.chooser import Chooser


def palette(user, text):
    user.press("Ctrl+K")
    chooser = user.window.findChild(Chooser)
    QTest.keyClicks(chooser.field, text)
    return chooser


def test_the_palette_runs_the_best_match(user):
    user.open("ab bc")
    QTest.keyClick(palette(user, "compl").field, Qt.Key.Key_Return)
    assert user.edges == ["ac"]


def test_the_palette_offers_every_possible_action_with_its_key(user):
    offered = {choice.text: choice.aside for choice in palette(user, "").choices}
    possible = [
        command for command in user.window.commands.by_key.values() if command.action.isEnabled()
    ]
    assert len(offered) == len(possible) - 1
    assert offered["File › New"] == "Ctrl+N"


def test_the_palette_matches_menus_and_tips_too(user):
    user.open("ab")
    chooser = palette(user, "theme dark")
    assert [choice.text for choice in chooser.choices] == ["View › Theme › Dark"]
    chooser.field.selectAll()
    QTest.keyClicks(chooser.field, "tikz")
    assert [choice.text for choice in chooser.choices] == ["File › Export Figure"]
    QTest.keyClicks(chooser.field, " (")
    assert not chooser.choices


def test_the_palette_does_not_run_what_is_not_possible(user):
    user.open("ab bc")
    chooser = palette(user, "induced subgraph")
    assert [choice.aside for choice in chooser.choices] == ["not now"]
    QTest.keyClick(chooser.field, Qt.Key.Key_Return)
    user.settle()
    assert len(user.window.pages) == 1


def test_the_sheet_has_every_shortcut_and_can_be_searched(user):
    user.press("F1")
    dialog = user.window.findChild(ShortcutSheet)
    text = dialog.sheet.toPlainText()
    for command in user.window.commands.by_key.values():
        assert not command.keys or f"{command.name}\n{command.keys[0]}" in text
    QTest.keyClicks(dialog.field, "rename")
    lines = set(dialog.sheet.toPlainText().split("\n"))
    assert {"F2", "Double-click a vertex"} <= lines
    assert "Ctrl+N" not in lines


def test_the_sheet_does_not_name_the_last_edit(user):
    user.open("ab bc")
    user.trigger("complement")
    user.settle()
    user.press("F1")
    assert "Undo" in user.window.findChild(ShortcutSheet).sheet.toPlainText().split("\n")


def test_the_glossary_draws_every_term(user):
    user.trigger("glossary")
    glossary = user.window.findChild(Glossary)
    for term in TERMS:
        assert glossary.definition.text() == term.definition
        shown = [card for card in glossary.cards if card.isVisible()]
        for card, sketch in zip(shown, term.sketches, strict=True):
            assert len(card.picture.scene.positions) == len(sketch.places)
        glossary.repaint()
        QTest.keyClick(glossary.terms, Qt.Key.Key_Down)
    user.trigger("glossary")
    assert user.window.findChildren(Glossary) == [glossary]


def test_about_names_every_dependency(user):
    project = (Path(__file__).parents[4] / "pyproject.toml").read_text()
    required = tomllib.loads(project)["project"]["dependencies"]
    assert {re.match(r"[\w-]+", line)[0].lower() for line in required} == set(
        map(str.lower, LIBRARIES)
    )
    user.trigger("about")
    user.click(user.window.findChild(About).copy_button)
    copied = QGuiApplication.clipboard().text()
    assert copied.startswith(f"chordalapp {__version__}\n")
    assert f"numpy {metadata.version('numpy')}" in copied
