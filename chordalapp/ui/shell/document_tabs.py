"""The open documents: their pages, and a tab for each."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSizePolicy, QStackedWidget, QTabBar

from chordalapp.ui.model.session import Session
from chordalapp.ui.model.workspace import Workspace
from chordalapp.ui.render.pens import one_line
from chordalapp.ui.shell.page import DocumentPage
from chordalapp.ui.widgets.labels import icon_button, plain_tooltip, without_mnemonics


class DocumentTabs(QTabBar):
    def __init__(self, session: Session) -> None:
        super().__init__(expanding=False, movable=True)
        self.setAccessibleName("Open documents")
        self.setObjectName("documents")
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.pages: list[DocumentPage] = []
        self.stack = QStackedWidget()
        self.currentChanged.connect(self._show_page)
        self.tabMoved.connect(self._move_page)
        self.session = session
        session.current_changed.connect(self._follow_session)
        session.closed.connect(self._remove)

    @property
    def page(self) -> DocumentPage:
        page = self.stack.currentWidget()
        assert isinstance(page, DocumentPage)
        return page

    def page_of(self, workspace: Workspace) -> DocumentPage:
        return next(page for page in self.pages if page.workspace is workspace)

    def add(self, page: DocumentPage, after: DocumentPage | None) -> None:
        place = len(self.pages) if after is None else self.pages.index(after) + 1
        self.pages.insert(place, page)
        self.stack.addWidget(page)
        self.insertTab(place, "")
        close = icon_button("close", "Close", lambda: self.session.close(page.workspace))
        close.setProperty("role", "close")
        close.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setTabButton(place, QTabBar.ButtonPosition.RightSide, close)
        page.document.status_changed.connect(self._retitle)
        self._retitle()
        self.setCurrentIndex(place)

    def step(self, distance: int) -> None:
        self.setCurrentIndex((self.currentIndex() + distance) % self.count())

    def _remove(self, workspace: Workspace) -> None:
        page = self.page_of(workspace)
        page.shut_down()
        page.document.status_changed.disconnect(self._retitle)
        place = self.pages.index(page)
        del self.pages[place]
        self.removeTab(place)
        self.stack.removeWidget(page)
        page.deleteLater()

    def _follow_session(self) -> None:
        self.setCurrentIndex(self.pages.index(self.page_of(self.session.current)))

    def _show_page(self, place: int) -> None:
        if place >= 0:
            self.stack.setCurrentWidget(self.pages[place])
            self.session.show(self.pages[place].workspace)

    def _move_page(self, source: int, target: int) -> None:
        self.pages.insert(target, self.pages.pop(source))

    def _retitle(self) -> None:
        for place, page in enumerate(self.pages):
            document = page.document
            title = without_mnemonics(one_line(document.title, 32))
            self.setTabText(place, f"{title} •" if document.modified else title)
            self.setTabToolTip(place, plain_tooltip(str(document.path or document.title)))
