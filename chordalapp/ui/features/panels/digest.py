"""A list of cliques with all their names. Its headings and names light and select."""

import html
import math
import operator
from bisect import bisect
from collections.abc import Callable
from functools import partial
from itertools import accumulate

from PySide6.QtCore import QEvent, QUrl
from PySide6.QtGui import QHelpEvent, QShowEvent
from PySide6.QtWidgets import QTextBrowser, QToolTip

from chordalapp.ui.model.digests.cliques import describe_cliques_of
from chordalapp.ui.model.digests.lines import DigestLine, Phrase
from chordalapp.ui.model.document.document import Aspect
from chordalapp.ui.model.jobs.job import Lane
from chordalapp.ui.model.jobs.query import Query
from chordalapp.ui.model.workspace import Workspace
from chordalapp.ui.render.pens import one_line
from chordalapp.ui.render.theme import Theme, current_theme
from chordalapp.ui.widgets.labels import plain_tooltip

_LONGEST_LINE, _LONGEST_TEXT = 3_000, 10_000


class DigestView(QTextBrowser):
    """It shows `digest(graph, tree, *subjects(), selected)`, or nothing if a subject is None."""

    def __init__(
        self,
        workspace: Workspace,
        name: str,
        digest: Callable[..., list[DigestLine]],
        subjects: Callable[[], tuple[object, ...]] = tuple,
    ) -> None:
        super().__init__(openLinks=False)
        self.setAccessibleName(name)
        self.document().setDocumentMargin(8)
        self._workspace, self._digest, self._subjects = workspace, digest, subjects
        self._lines: Query[list[DigestLine]] = workspace.query(
            Aspect.NAMES | Aspect.ATTRIBUTES, Lane.DRAWING
        )
        self._asked: tuple[object, ...] = ()
        self._lines.changed.connect(self._show)
        self.highlighted.connect(self._point_at)
        self.anchorClicked.connect(self._follow)
        workspace.tree_changed.connect(self.refresh)
        workspace.document.changed.connect(self.refresh)
        workspace.selection.changed.connect(self.refresh)

    def refresh(self) -> None:
        workspace, lines = self._workspace, self._lines
        tree = workspace.tree
        asked = tree, *self._subjects(), workspace.selection.vertices
        lacking = any(part is None for part in asked)
        if tree is None or not tree.clique_count or lacking or not self.isVisible():
            lines.reset()
        elif lines.awaits_asking or not all(map(operator.is_, asked, self._asked)):
            self._asked = asked
            lines.start(None, partial(self._digest, workspace.document.graph, *asked))

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.refresh()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and self.isVisible():
            self._show()

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() != QEvent.Type.ToolTip or not isinstance(event, QHelpEvent):
            return super().viewportEvent(event)
        vertex, tree = _vertex_of(QUrl(self.anchorAt(event.pos()))), self._workspace.tree
        tip = ""
        if vertex is not None and tree is not None and self._lines.value:
            tip = (
                f"{self._workspace.document.describe(vertex)}\n{describe_cliques_of(tree, vertex)}"
            )
        QToolTip.showText(event.globalPos(), tip and plain_tooltip(tip), self)
        return True

    def _show(self) -> None:
        if lines := self._lines.value:
            theme = current_theme()
            # Qt lays out all of it at once, on this thread.
            lengths = accumulate(len(line.names) for line in lines)
            shown = lines[: 1 + bisect(list(lengths), _LONGEST_TEXT)]
            shown += [DigestLine("… and more; select a vertex to see its part")] * (
                len(shown) < len(lines)
            )
            self.setHtml("".join(_paragraph(line, theme) for line in shown))
        elif self._lines.error:
            self.setPlainText(self._lines.error)
        elif not self.document().isEmpty():
            self.clear()

    def _follow(self, link: QUrl) -> None:
        if link.hasFragment():
            self._workspace.click_clique(int(link.fragment()))
        elif (vertex := _vertex_of(link)) is not None:
            self._workspace.click_vertex(vertex)
        else:
            self._workspace.find_requested.emit()

    def _point_at(self, link: QUrl) -> None:
        tree, number = self._workspace.tree, link.fragment()
        if tree is not None and number and self._lines.value:
            self._workspace.point_at(tree.members_of(int(number)), [int(number)])
        elif (vertex := _vertex_of(link)) is not None and self._lines.value:
            self._workspace.point_at([vertex])
        else:
            self._workspace.point_at()


def _vertex_of(link: QUrl) -> int | None:
    return int(link.path()) if link.scheme() == "vertex" else None


def _linked(names: str, theme: Theme) -> str:
    """Each name is a link that looks like plain text, and the cliques' numbers stand out."""
    if len(names) > _LONGEST_LINE or not isinstance(names, Phrase):
        return html.escape(one_line(names, _LONGEST_LINE))
    style, parts = f"color:{theme.text}; text-decoration:none", []
    for text, vertex in names.parts:
        escaped = html.escape(text)
        if vertex is not None:
            escaped = f"<a href='vertex:{vertex}' style='{style}'>{escaped}</a>"
        elif text.startswith("#"):
            escaped = f"<font color='{theme.accent}'>{escaped}</font>"
        parts.append(escaped)
    return "".join(parts)


def _table(entries: list[Phrase], columns: int, theme: Theme) -> str:
    hanging, high = "margin:0 4px 0 12px; text-indent:-12px", math.ceil(len(entries) / columns)
    linked = [f"<p style='{hanging}'>{_linked(entry, theme)}</p>" for entry in entries]
    cells = (
        f"<td width='{100 // columns}%'>{''.join(linked[top : top + high])}</td>"
        for top in range(0, len(entries), high)
    )
    return f"<table width='100%' style='margin-top:4px'><tr>{''.join(cells)}</tr></table>"


def _paragraph(line: DigestLine, theme: Theme) -> str:
    if line.columns > 1 and isinstance(line.names, Phrase):
        return _table(line.names.entries(), line.columns, theme)
    lead, aside = (html.escape(one_line(text, _LONGEST_LINE)) for text in (line.lead, line.aside))
    names = _linked(line.names, theme)
    faint, above = f"<font color='{theme.faint_text}'>", 9 if line.opens else 2
    link = f"color:{theme.accent}; text-decoration:none"
    if line.clique is None:
        lead = f"{faint}{lead}</font>"
    else:
        lead = f"<a href='#{line.clique}' style='{link}; font-weight:600'>{lead}</a>"
    if line.offers_find:
        aside += f"<a href='find' style='{link}'>Another&nbsp;vertex…</a>"
    return f"<p style='margin:{above}px 0 0'>{lead} {names} {faint}{aside}</font></p>"
