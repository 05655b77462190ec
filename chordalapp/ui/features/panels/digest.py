"""A list of cliques with all their names. Each heading lights and selects its clique."""

import html
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QEvent, QUrl
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QTextBrowser

from chordalapp.core.elimination.elimination import CliqueTree
from chordalapp.core.runtime.kernels import Ints, Longs
from chordalapp.ui.model.clique_digest import DigestLine
from chordalapp.ui.model.document.document import Aspect
from chordalapp.ui.model.jobs.job import Lane
from chordalapp.ui.model.jobs.query import Query
from chordalapp.ui.model.workspace import Workspace
from chordalapp.ui.render.pens import one_line
from chordalapp.ui.render.theme import Theme, current_theme

_LONGEST_LINE = 3_000


class DigestView(QTextBrowser):
    """It shows `digest(graph, tree, subject())`, and nothing while `subject` gives None."""

    def __init__(
        self,
        workspace: Workspace,
        name: str,
        digest: Callable[..., list[DigestLine]],
        subject: Callable[[], Ints | Longs | None],
    ) -> None:
        super().__init__(openLinks=False)
        self.setAccessibleName(name)
        self.document().setDocumentMargin(8)
        self._workspace, self._digest, self._subject = workspace, digest, subject
        self._lines: Query[list[DigestLine]] = workspace.query(
            Aspect.NAMES | Aspect.ATTRIBUTES, Lane.DRAWING
        )
        self._asked: tuple[CliqueTree, Ints | Longs] | None = None
        self._lines.changed.connect(self._show)
        self.highlighted.connect(self._point_at)
        self.anchorClicked.connect(lambda link: workspace.click_clique(int(link.fragment())))
        workspace.tree_changed.connect(self.refresh)
        workspace.document.changed.connect(self.refresh)

    def refresh(self) -> None:
        tree, subject, lines = self._workspace.tree, self._subject(), self._lines
        if tree is None or not tree.clique_count or subject is None or not self.isVisible():
            lines.reset()
        elif lines.awaits_asking or not self._is_about(tree, subject):
            self._asked, graph = (tree, subject), self._workspace.document.graph
            lines.start(None, partial(self._digest, graph, tree, subject))

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.refresh()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and self.isVisible():
            self._show()

    def _is_about(self, tree: CliqueTree, subject: Ints | Longs) -> bool:
        return self._asked is not None and self._asked[0] is tree and self._asked[1] is subject

    def _show(self) -> None:
        if lines := self._lines.value:
            theme = current_theme()
            self.setHtml("".join(_paragraph(line, theme) for line in lines))
        elif not self.document().isEmpty():
            self.clear()

    def _point_at(self, link: QUrl) -> None:
        tree, number = self._workspace.tree, link.fragment()
        if tree is not None and number and self._lines.value:
            self._workspace.point_at(tree.members_of(int(number)), [int(number)])
        else:
            self._workspace.point_at()


def _paragraph(line: DigestLine, theme: Theme) -> str:
    lead, names = (html.escape(one_line(text, _LONGEST_LINE)) for text in line[:2])
    if line.clique is None:
        return (
            f"<p style='margin:2px 0 0'><font color='{theme.faint_text}'>{lead}</font> {names}</p>"
        )
    look = f"color:{theme.accent}; font-weight:600; text-decoration:none"
    return (
        f"<p style='margin:9px 0 0'><a href='#{line.clique}' "
        f"style='{look}'>{lead}</a><br>{names}</p>"
    )
