"""The window: the open documents, and the bars around them."""

from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QByteArray, QPoint, QSize, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QGuiApplication
from PySide6.QtWidgets import QMainWindow, QMenu, QToolBar

from chordalapp.ui.features.files.controller import FileController
from chordalapp.ui.features.gallery.actions import ExampleDialogs
from chordalapp.ui.features.help.actions import HelpDialogs
from chordalapp.ui.model.session import Session
from chordalapp.ui.model.settings import read_setting, write_setting
from chordalapp.ui.model.workspace import NewDocument, Workspace
from chordalapp.ui.shell.arrangements import forget_choices
from chordalapp.ui.shell.document_tabs import DocumentTabs
from chordalapp.ui.shell.menus import CANVAS_MENU, TOOLBAR, menus
from chordalapp.ui.shell.page import DocumentPage
from chordalapp.ui.shell.status_bar import StatusBar
from chordalapp.ui.shell.stories import play_story, set_exercise
from chordalapp.ui.shell.views import VIEWS
from chordalapp.ui.widgets.actions import Commands
from chordalapp.ui.widgets.tab_order import tab_through

_DEFAULT_SIZE = QSize(1280, 720)


class MainWindow(QMainWindow):
    """There is always a `page`, the current document's.

    With `view`, that view has all the space on each page but an empty one.
    """

    def __init__(self, first: NewDocument | None = None, view: str | None = None) -> None:
        super().__init__()
        self._only_view = view
        self.setAcceptDrops(True)
        self.session = session = Session(self)
        self.jobs = session.jobs
        self.tabs = DocumentTabs(session)
        self.setCentralWidget(self.tabs.stack)
        self.status = StatusBar(self.jobs)
        self.setStatusBar(self.status)
        self.notices = self.status.notices
        self._sizes: dict[str, Any] = read_setting("pane_sizes", {})
        self.files = FileController(session, self)
        self.addDockWidget(Qt.DockWidgetArea.LeftDockWidgetArea, self.files.dock)
        self.commands = Commands(self)
        self._canvas_menu = QMenu(self)
        self._make_menus()
        session.noticed.connect(self.notices.add)
        session.failed.connect(lambda text: self.notices.add(text, error=True))
        session.opened.connect(self._add_page)
        session.close_guards.append(lambda closing: self.tabs.page_of(closing).panels.may_close())
        self.commands.failed.connect(session.failed)
        self.files.pane_changed.connect(self.commands.refresh)
        self.tabs.stack.currentChanged.connect(self._follow_page)
        self._restore_geometry()
        session.start(first)

    @property
    def pages(self) -> list[DocumentPage]:
        return self.tabs.pages

    @property
    def page(self) -> DocumentPage:
        return self.tabs.page

    def shut_down(self) -> None:
        """End all work, without asking."""
        for page in self.pages:
            page.shut_down()
        self.files.shut_down()
        self.jobs.shut_down()

    def closeEvent(self, event: QCloseEvent) -> None:
        if not all(self.session.may_close(page.workspace) for page in list(self.pages)):
            event.ignore()
            return
        write_setting("geometry", bytes(self.saveGeometry().toHex().data()).decode())
        write_setting("pane_sizes", self._sizes)
        self.shut_down()

    def focusNextPrevChild(self, forward: bool) -> bool:
        return tab_through(self, forward)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()))

    def dropEvent(self, event: QDropEvent) -> None:
        urls = event.mimeData().urls()
        self.files.open_paths([Path(url.toLocalFile()) for url in urls if url.isLocalFile()])

    def _make_menus(self) -> None:
        commands = self.commands
        dialogs = ExampleDialogs(self.session, self), HelpDialogs(commands, self)
        for menu in menus(self.tabs, self.files, *dialogs, self._reset_arrangement, self.close):
            self.menuBar().addMenu(commands.make_menu(menu))
        toolbar = QToolBar("Tools", movable=False, iconSize=QSize(20, 20))
        toolbar.toggleViewAction().setVisible(False)
        commands.add_by_key(toolbar, TOOLBAR)
        toolbar.addWidget(self.tabs)
        self.addToolBar(toolbar)
        commands.add_by_key(self._canvas_menu, CANVAS_MENU)
        self._canvas_menu.aboutToShow.connect(commands.refresh)

    def _add_page(self, workspace: Workspace, new: NewDocument, after: Workspace | None) -> None:
        before = None if after is None else self.tabs.page_of(after)
        panel = before.panels.current_key if before else new.panel or "structure"
        page = DocumentPage(self.tabs.stack, workspace, panel)
        page.panels.open(panel, new.settings)
        if new.description:
            page.describe(new.description, new.guidance)
        if before is not None and before.panes.is_chosen:
            page.panes.follow(before.panes)
        elif self._only_view is not None and len(page.document.ids):
            page.panes.show_only(self._only_view)
        page.restore_splits(self._sizes)
        page.document.status_changed.connect(self._show_status)
        page.hint_changed.connect(self._show_status)
        workspace.story_requested.connect(partial(play_story, self.tabs, self.commands))
        workspace.exercise_requested.connect(partial(set_exercise, page, self.commands))
        page.canvas.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        page.canvas.customContextMenuRequested.connect(self._show_canvas_menu)
        for splitter in (page.across, page.panes):
            splitter.splitterMoved.connect(partial(self._remember_sizes, splitter is page.across))
        for signal in (
            page.document.history.indexChanged,
            page.hint_changed,
            page.panels.currentChanged,
            workspace.selection.changed,
            workspace.analysis.changed,
        ):
            signal.connect(self.commands.refresh_reachable)
        self.tabs.add(page, before)
        self.commands.add_local(page.canvas, page.canvas)
        page.panes.changed.connect(partial(self._let_views_edit, page))
        self._let_views_edit(page)
        page.take_focus()

    def _let_views_edit(self, page: DocumentPage) -> None:
        """The selection is shared, and the canvas may be out of sight."""
        actions = [self.commands[key] for key in ("delete", "rename", "weight")]
        for pane in page.panes.shown:
            if pane.key in VIEWS and actions[0] not in pane.content.actions():
                pane.content.addActions(actions)

    def _follow_page(self) -> None:
        self.page.restore_splits(self._sizes)
        self.page.take_focus()
        self._show_status()
        self.commands.refresh()

    def _show_status(self) -> None:
        document = self.page.document
        # Qt takes [*] for the place of the mark, and a doubled one for the text itself.
        self.setWindowTitle(f"{document.title.replace('[*]', '[*][*]')}[*] – chordalapp")
        self.setWindowModified(document.modified)
        self.status.hint.setText(self.page.hint)

    def _show_canvas_menu(self, point: QPoint) -> None:
        self._canvas_menu.popup(self.page.canvas.mapToGlobal(point))

    def _remember_sizes(self, across: bool, *_: int) -> None:
        key = "across" if across else self.page.panes.split_key
        sizes = (self.page.across if across else self.page.panes).sizes()
        self._sizes = self._sizes | {key: sizes[:2]}
        self.page.restore_splits(self._sizes)

    def _reset_arrangement(self) -> None:
        self._sizes, self._only_view = {}, None
        forget_choices()
        self.showNormal()
        self._resize_to_default()
        for page in self.pages:
            page.restore_splits({})
            page.panes.reset()

    def _restore_geometry(self) -> None:
        stored = read_setting("geometry", "").encode(errors="ignore")
        if not self.restoreGeometry(QByteArray.fromHex(stored)):
            self._resize_to_default()

    def _resize_to_default(self) -> None:
        # The offscreen platform makes up a small screen, which is no reason to be cramped.
        real = QGuiApplication.platformName() != "offscreen"
        self.resize(
            _DEFAULT_SIZE.boundedTo(self.screen().availableSize()) if real else _DEFAULT_SIZE
        )
