"""The clique tree."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QContextMenuEvent, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QMenu

from chordalapp.core.elimination.elimination import CliqueTree
from chordalapp.ui.features.views.chart_view import ChartRecipe, ChartView
from chordalapp.ui.model.digests.cliques import describe_fill
from chordalapp.ui.model.workspace import Highlight, Overlay, Workspace
from chordalapp.ui.render.charts.chart import Emphasis, Hit
from chordalapp.ui.render.charts.tree import Folding, TreeChart
from chordalapp.ui.widgets.labels import button
from chordalapp.ui.widgets.scene_view import as_array
from chordalapp.ui.widgets.show_how import show_how_button

_LEGEND_ROOM = 44


class TreeView(ChartView[TreeChart]):
    most_cliques_drawn_in_motion = 20_000
    hint = "Click a clique or an edge · double-click or Enter folds · R makes it the root"

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Clique tree")
        self._folding = Folding()
        self._folded_tree: CliqueTree | None = None
        self._link: int | None = None
        self._sought: int | None = None
        self.whole_button = button("Whole tree", lambda: self._fold(Folding()), "link")
        self.whole_button.setToolTip("Unfold everything, and hang the tree from its center")
        self.whole_button.hide()
        self.graph_button = button("Clique graph", self._ask_for_clique_graph, "link")
        self.graph_button.setToolTip("Show all cliques that meet, and which links a tree needs")
        self.tools = [
            self.whole_button,
            self.graph_button,
            show_how_button(workspace, "clique-tree"),
        ]

    def folding_of(self, tree: CliqueTree) -> Folding:
        return self._folding if tree is self._folded_tree else Folding()

    def recipe(self, tree: CliqueTree, overlay: Overlay) -> ChartRecipe[TreeChart]:
        if tree is not self._folded_tree:
            self._folded_tree, self._folding = tree, Folding()
        self.whole_button.setVisible(self._folding != Folding())
        graph, shape = self.document.labelled, (self._folding, overlay.tree_parents)
        size, colors = self.pane_size, overlay.graph.final_colors
        pane = size[0] - 24.0, max(size[1] - _LEGEND_ROOM, 40.0)
        return ChartRecipe(
            (*shape, size, colors), lambda: TreeChart.of(graph, tree, *shape, pane, colors=colors)
        )

    def select(self, hit: Hit, extend: bool = False) -> None:
        if hit.link and hit.clique is not None and self.chart is not None:
            rooting, self._link = self.chart.outline.rooting, hit.clique
            self.workspace.show_sides(rooting.separator_of(hit.clique), *rooting.sides(hit.clique))
        else:
            super().select(hit, extend)

    def activate(self, hit: Hit) -> None:
        """Folds or unfolds a subtree, and spreads a bundle of leaves or bundles it again."""
        if self.chart is None or hit.clique is None:
            return
        rooting, folding = self.chart.outline.rooting, self._folding
        if rooting.spans[hit.clique] > 1:
            self._fold(folding._replace(folded=folding.folded ^ {hit.clique}))
        else:
            self._fold(folding._replace(spread=folding.spread ^ {int(rooting.parents[hit.clique])}))

    def go_to(self, vertex: int) -> None:
        """Its first clique is unfolded, so that no other stands in for it."""
        super().go_to(vertex)
        if self.chart is not None:
            outline, folding = self.chart.outline, self._folding
            clique = int(outline.rooting.tops[vertex])
            node, self.current = outline.node_of[clique], Hit(clique=clique)
            stand_in = int(outline.cliques[node])
            if outline.bundles[node]:
                folding = folding._replace(
                    spread=folding.spread | {int(outline.rooting.parents[stand_in])}
                )
            elif stand_in != clique:
                folding = folding._replace(folded=folding.folded - {stand_in})
            if folding != self._folding:
                self._sought = vertex
                self._fold(folding)

    def adopt(self, chart: TreeChart) -> None:
        super().adopt(chart)
        sought, self._sought = self._sought, None
        if sought is not None:
            self.go_to(sought)

    def clear(self) -> None:
        super().clear()
        self._sought = None

    def emphasis(self, chart: TreeChart) -> Emphasis:
        return (
            super()
            .emphasis(chart)
            ._replace(link=self._link if self.workspace.shows_sides else None)
        )

    def highlight_of(self, hit: Hit) -> Highlight:
        if hit.link and hit.clique is not None and self.chart is not None:
            rooting = self.chart.outline.rooting
            return Highlight(
                rooting.separator_of(hit.clique), [hit.clique, int(rooting.parents[hit.clique])]
            )
        return super().highlight_of(hit)

    def explain(self, hit: Hit) -> str:
        if self.chart is None or hit.clique is None:
            return super().explain(hit)
        outline, rooting, clique = self.chart.outline, self.chart.outline.rooting, hit.clique
        if hit.link:
            shared = rooting.separator_of(clique)
            return f"Separator: {self.listed(shared)}" if len(shared) else "Another component"
        lines = [super().explain(hit)]
        if clique != rooting.root:
            lines.append(f"It adds: {self.listed(rooting.added[clique])}")
        fill = describe_fill(self.document.graph, self.chart.tree.members[clique])
        lines += [f"{line.lead} {line.names}" for line in fill]
        if table := self.chart.wording.table_size(clique):
            lines.append(f"Table size: {table}")
        if (count := int(outline.counts[outline.node_of[clique]])) > 1:
            lines.append(f"It stands for {count:,} cliques; a double click shows them")
        return "\n".join(lines)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if (hit := self.hit_at(as_array(event.position()))) is not None and not hit.link:
            self.activate(hit)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.current is not None and event.key() == Qt.Key.Key_R:
            self._fold(Folding(self.current.clique))
        elif (
            self.current is not None
            and event.key() == Qt.Key.Key_S
            and self._has_link(self.current)
        ):
            self.select(self.current._replace(link=True))
        else:
            super().keyPressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        by_mouse = event.reason() == QContextMenuEvent.Reason.Mouse
        hit = self.hit_at(as_array(event.pos().toPointF())) if by_mouse else self.current
        if hit is None:
            return
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addAction("Make It the &Root\tR", lambda: self._fold(Folding(hit.clique)))
        menu.addAction("&Fold or Unfold\tEnter", lambda: self.activate(hit))
        if self._has_link(hit):
            menu.addAction(
                "Show the &Sides of Its Separator\tS", lambda: self.select(hit._replace(link=True))
            )
        menu.popup(event.globalPos())

    def _has_link(self, hit: Hit) -> bool:
        return self.chart is not None and hit.clique != self.chart.outline.rooting.root

    def _fold(self, folding: Folding) -> None:
        if folding.root != self._folding.root:
            self.viewport = replace(self.viewport, level=1.0)
            self.selection.set(())
        self._folding = folding
        self.catch_up()

    def _ask_for_clique_graph(self) -> None:
        self.view_requested.emit("clique-graph")
