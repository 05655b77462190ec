"""The whole clique tree: how it is made, and what lies where."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from chordalapp.core.cliques.tallies import fill_within, losers
from chordalapp.core.elimination.completion.goals import stated_states
from chordalapp.core.elimination.elimination import CliqueTree
from chordalapp.core.graph.graph import Graph
from chordalapp.core.layout.dendrogram import Dendrogram, lay_out_dendrogram, lay_out_indented
from chordalapp.core.layout.rooting import fold_tree, root_tree
from chordalapp.core.runtime.kernels import Floats, Ints, Longs
from chordalapp.ui.render.charts.chart import Emphasis, Hit, Styles
from chordalapp.ui.render.charts.tree_drawing import TreeDrawing
from chordalapp.ui.render.charts.tree_frame import (
    LARGEST_DOT,
    MOST_INDENTED,
    MOST_MEASURED,
    TreeFrame,
    Wording,
)
from chordalapp.ui.render.charts.viewport import Projection
from chordalapp.ui.render.names import Names
from chordalapp.ui.render.sheet import Sheet

_PAGE = 1_500.0, 1_000.0
_MOST_SPREAD_IN_FIGURE = 800
_FEWEST_INDENTED = 10
_TRUNK_REACH = 4.0


class Folding(NamedTuple):
    """The user's root, the cliques that are folded, and those whose leaves are not bundled."""

    root: int | None = None
    folded: frozenset[int] = frozenset()
    spread: frozenset[int] = frozenset()


@dataclass(frozen=True, eq=False)
class TreeChart(TreeFrame):
    @classmethod
    def of(
        cls,
        graph: Graph,
        tree: CliqueTree,
        folding: Folding,
        parents: Ints | None = None,
        pane: tuple[float, float] | None = None,
        *,
        colors: Ints | Longs | None = None,
    ) -> Self:
        """To fill a `pane` of this size or, without one, as a figure with every name."""
        rooting = root_tree(tree, folding.root, parents)
        all_apart = pane is None and tree.clique_count <= _MOST_SPREAD_IN_FIGURE
        spread: Collection[int] | None = None if all_apart else folding.spread
        outline, names = fold_tree(rooting, folding.folded, spread), Names.of(graph.vertices)
        wording = Wording(outline, names, stated_states(graph))
        drawing = _laid_out(wording, pane)
        bounds = drawing.bounds + np.array([[-LARGEST_DOT, 0], [LARGEST_DOT, 0]])
        (xs, ys), above = drawing.positions.T, outline.parents.clip(0)
        # On the side that it does not face, a parent has no label in the way.
        onward = (drawing.elbows - xs[above]) * drawing.faces[above] > 0
        starts = np.where(onward, drawing.ends[above], xs[above])
        columns, axes = (
            (xs, ys, drawing.elbows, drawing.ends, starts, ys[above]),
            [0, 1, 0, 0, 0, 1],
        )
        shares = (np.column_stack(columns) - bounds[0, axes]) / np.ptp(bounds, axis=0)[axes]
        ranking = np.lexsort((-rooting.spans[outline.cliques], -outline.largest))
        burdens = np.zeros(len(xs), np.int64)
        amounts = fill_within(tree) if colors is None else losers(tree, colors).sizes()
        np.maximum.at(burdens, outline.node_of, amounts)
        places = drawing, bounds, ranking, np.asfortranarray(shares)
        return cls(tree, names, wording, *places, burdens)

    def omissions(self) -> tuple[str, ...]:
        hidden = self.tree.clique_count - len(self.ranking)
        folded = f"{hidden:,} of the {self.tree.clique_count:,} cliques are folded into others."
        return (*super().omissions(), *[folded] * (hidden > 0))

    def draw(self, sheet: Sheet, at: Projection, styles: Styles, emphasis: Emphasis) -> None:
        TreeDrawing(self, sheet, at, styles, emphasis).draw()

    def hit(self, at: Projection, x: float, y: float) -> Hit | None:
        rows = np.abs(at.y(self.shares[:, 1]) - y)
        reach = np.maximum(self.drawing.heights * at.height / self.extent[1] / 2, 5)
        nodes = np.flatnonzero(rows <= reach)
        xs, elbows, ends = (at.x(self.shares[nodes, column]) for column in (0, 2, 3))
        on_dot, on_label = (
            np.abs(xs - x) <= np.minimum(reach[nodes] + 2, LARGEST_DOT),
            (xs - x) * (ends - x) <= 0,
        )
        on_link = ((xs - x) * (elbows - x) <= 0) & (nodes > 0)
        for found, link in ((on_dot, False), (on_label, False), (on_link, True)):
            if found.any():
                away = np.hypot(rows[nodes], (xs - x) * (found is on_dot))
                node = nodes[found][away[found].argmin()]
                return Hit(clique=int(self.outline.cliques[node]), link=link)
        # Siblings share a trunk, and the nearest that it still leads to is meant.
        ys, above = at.y(self.shares[:, 1]), at.y(self.shares[:, 5])
        on_trunk = (np.abs(at.x(self.shares[:, 2]) - x) <= _TRUNK_REACH) & (
            (ys - y) * (above - y) < 0
        )
        if not len(nodes := np.flatnonzero(on_trunk)):
            return None
        return Hit(clique=int(self.outline.cliques[nodes[rows[nodes].argmin()]]), link=True)

    def place_of(self, hit: Hit) -> tuple[float, float]:
        x, y = self.shares[self._node_of(hit), :2].tolist()
        return x, y

    def reach_of(self, vertex: int) -> Floats:
        places = self.shares[self.outline.node_of[self.holders[vertex]], :2]
        return np.array([places.min(axis=0), places.max(axis=0)])

    def step(self, hit: Hit | None, right: int, down: int) -> Hit:
        """Sideways along the edges, and up or down to the nearest node."""
        node = 0
        if hit is not None:
            node, parents = self._node_of(hit), self.outline.parents
            away = self.drawing.positions - self.drawing.positions[node]
            ahead, aside = away @ (right, down), np.abs(away @ (down, right))
            linked = parents == node
            linked[max(parents[node], 0)] |= node > 0
            cost = np.where(ahead > 0, ahead + 4 * aside + 1e9 * (~linked & (right != 0)), np.inf)
            node = int(cost.argmin()) if np.isfinite(cost.min()) else node
        return Hit(clique=int(self.outline.cliques[node]))

    def _node_of(self, hit: Hit) -> int:
        clique = self.outline.rooting.tops[hit.vertex or 0] if hit.clique is None else hit.clique
        return int(self.outline.node_of[clique])


def _laid_out(wording: Wording, pane: tuple[float, float] | None) -> Dendrogram:
    """In columns if their labels have room; else in rows, or with shorter labels."""
    parents = wording.outline.parents
    drawing = lay_out_dendrogram(parents, wording.needs(pane is None), pane or _PAGE)
    if pane is None or len(parents) > MOST_MEASURED:
        return drawing
    excess = np.ptp(drawing.bounds, axis=0) / pane
    if excess.max() > 1 and _FEWEST_INDENTED <= len(parents) <= MOST_INDENTED:
        frame = pane[0] - 2 * LARGEST_DOT, pane[1]
        if indented := lay_out_indented(parents, wording.row_widths(), frame):
            return indented
    if excess[0] > 1:
        return lay_out_dendrogram(parents, wording.needs(False, narrow=True), pane)
    return drawing
