"""A clique tree as it hangs from any clique, and what is left of it when parts are folded."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from chordalapp.core.arrays.ragged import Ragged, group_by, offsets_of
from chordalapp.core.elimination.elimination import CliqueTree, inverse
from chordalapp.core.layout.forest import breadth_first_forest, centered_forest
from chordalapp.core.runtime.kernels import Flags, Ints, Longs, filled, kernel
from chordalapp.core.runtime.progress import checkpoint

# With more leaves than the first, those with one separator are bundled. If more than the second
# remain, so are all leaves of a clique.
_MOST_LEAVES, _MOST_LEAVES_LEFT = 24, 100
_SMALLEST_BUNDLE = 4


@dataclass(frozen=True, eq=False)
class Rooting:
    """The arrays go by clique, except `tops`: for each vertex, the clique that adds it.

    The subtree of c is the `spans[c]` cliques from `entries[c]` on, in a preorder.
    """

    tree: CliqueTree
    root: int
    parents: Ints
    depths: Ints
    entries: Ints
    spans: Ints
    sizes: Longs
    tops: Ints
    # The vertices that a clique's parent lacks.
    added: Ragged

    @cached_property
    def heads_component(self) -> Flags:
        """For each clique, whether it is the root or shares nothing with its parent."""
        apart: Flags = self.sizes == self.added.sizes()
        return apart

    def separator_of(self, clique: int) -> Ints:
        members = self.tree.members[clique]
        shared: Ints = members[self.tops[members] != clique]
        return shared

    def dropped_by(self, clique: int) -> Ints:
        """The vertices of its parent that it lacks."""
        members = self.tree.members
        return np.setdiff1d(members[self.parents[clique]], members[clique], assume_unique=True)

    def below(self, clique: int) -> Flags:
        """For each clique, whether it is in this one's subtree."""
        steps = self.entries - self.entries[clique]
        inside: Flags = (steps >= 0) & (steps < self.spans[clique])
        return inside

    def sides(self, clique: int) -> tuple[Longs, Longs]:
        """The vertices that the separator above a clique parts: on its side, and on the other."""
        near = self.below(clique)[self.tops]
        far = ~near
        far[self.separator_of(clique)] = False
        return np.flatnonzero(near), np.flatnonzero(far)


def root_tree(tree: CliqueTree, root: int | None = None, parents: Ints | None = None) -> Rooting:
    """From `root`, or else from the center. `parents` gives another tree on the same cliques.

    In the tree's own, the other components hang from the root by their centers, so that they
    make no long path. Takes a few sorts of the cliques' members.

    >>> from chordalapp.core import Graph, clique_tree
    >>> tree = clique_tree(Graph(["ab", "bc", "cd"]))
    >>> rooting = root_tree(tree)
    >>> [tree.graph.names_of(rooting.added[clique]) for clique in range(3)]
    [['a'], ['b', 'c'], ['d']]
    """
    count = tree.clique_count
    links = tree_links(tree, parents)
    forest = centered_forest(links)
    centers = forest.components.values[forest.components.offsets[:-1]]
    root = int(centers[forest.components.sizes().argmax()]) if root is None else root
    forest = breadth_first_forest(links, np.append(root, centers).astype(np.int32))
    parents = np.where(forest.parents < 0, root, forest.parents).astype(np.int32)
    parents[root] = -1
    order = forest.components.values
    depths, entries, spans = measure_subtrees(order, parents)
    checkpoint()
    members = tree.members
    first = np.full(len(tree.elimination.by_rank), count, np.int32)
    np.minimum.at(first, members.values, np.repeat(inverse(order), members.sizes()))
    tops = order[first]
    parts = depths, entries, spans, members.sizes(), tops, group_by(tops, count)
    return Rooting(tree, root, parents, *parts)


@dataclass(frozen=True, eq=False)
class Outline:
    """The nodes that are left after folding. Node 0 is the root, and depths ascend.

    A node stands for `counts` cliques: its own, with a folded subtree or, in a `bundle`, with
    like leaves beside it, among which it is a largest. `largest` is their greatest size.
    """

    rooting: Rooting
    cliques: Longs
    parents: Ints
    counts: Longs
    largest: Longs
    bundles: Flags
    # For each clique, the node that stands for it.
    node_of: Longs


def fold_tree(
    rooting: Rooting, folded: Collection[int] = (), spread: Collection[int] | None = ()
) -> Outline:
    """Without what is below the `folded` cliques, and with many like leaves in bundles.

    The leaves of the cliques in `spread` stay apart; with None, all do. Among siblings, the
    larger subtrees are in the middle.
    """
    count = len(rooting.parents)
    stand_ins = np.arange(count) if spread is None else _bundled(rooting, spread)
    for clique in sorted(folded, key=lambda clique: -rooting.depths[clique]):
        if rooting.spans[clique] > 1:
            stand_ins[rooting.below(clique)] = clique
    cliques = np.flatnonzero(stand_ins == np.arange(count))
    cliques = cliques[np.lexsort((-rooting.spans[cliques], rooting.parents[cliques]))]
    above, depths = rooting.parents[cliques], rooting.depths[cliques]
    ranks = np.arange(len(cliques)) - above.searchsorted(above)
    # By turns to either side, or a long path with leaves would drift away.
    cliques = cliques[np.lexsort((np.where((ranks + depths) % 2, ranks, -ranks), depths))]
    node_of = np.zeros(count, np.int64)
    node_of[cliques] = np.arange(len(cliques))
    node_of = node_of[stand_ins]
    parents = np.append(-1, node_of[rooting.parents[cliques[1:]]]).astype(np.int32)
    counts, largest = np.bincount(node_of), np.zeros(len(cliques), np.int64)
    np.maximum.at(largest, node_of, rooting.sizes)
    bundles = (counts > 1) & (rooting.spans[cliques] == 1)
    return Outline(rooting, cliques, parents, counts, largest, bundles, node_of)


def _bundled(rooting: Rooting, spread: Collection[int]) -> Longs:
    """For each clique, the one that stands for its bundle. The largest cliques have their own."""
    stand_ins = np.arange(len(rooting.parents))
    leaves = np.flatnonzero(rooting.spans == 1)
    if len(leaves) <= _MOST_LEAVES:
        return stand_ins
    leaves = leaves[np.argsort(-rooting.sizes[leaves], kind="stable")]
    kin = 2 * rooting.parents[leaves] + (rooting.sizes[leaves] == rooting.sizes.max())
    for keys in (_separator_hashes(rooting, leaves) + kin, kin):
        _, firsts, groups, counts = np.unique(keys, True, True, True)
        if np.where(counts < _SMALLEST_BUNDLE, counts, 1).sum() <= _MOST_LEAVES_LEFT:
            break
    bundled = (counts[groups] >= _SMALLEST_BUNDLE) & ~np.isin(rooting.parents[leaves], list(spread))
    stand_ins[leaves[bundled]] = leaves[firsts[groups[bundled]]]
    return stand_ins


def _separator_hashes(rooting: Rooting, cliques: Longs) -> Longs:
    codes = np.random.default_rng(0).integers(1 << 62, size=len(rooting.tops))
    rows = rooting.tree.members.take(cliques)
    shared = rooting.tops[rows.values] != cliques[rows.owners()]
    hashes: Longs = np.add.reduceat(codes[rows.values] * shared, rows.offsets[:-1])
    return hashes


def tree_links(tree: CliqueTree, parents: Ints | None = None) -> Ragged:
    """Each clique's neighbors. In the tree's own `parents`, components are not linked."""
    if parents is None:
        parents = np.where(tree.separator_ranks.sizes() > 0, tree.parent_array, -1)
    children = np.flatnonzero(parents >= 0).astype(np.int32)
    ends = np.concatenate((children, parents[children]))
    others = np.concatenate((parents[children], children)).astype(np.int32)
    sizes = np.bincount(ends, minlength=len(parents))
    return Ragged(offsets_of(sizes), others[np.argsort(ends, kind="stable")])


@kernel
def measure_subtrees(order: Ints, parents: Ints) -> tuple[Ints, Ints, Ints]:
    """Depths, places in a preorder and subtree sizes, from an order with parents first."""
    count = len(order)
    depths = filled(count, 0, np.int32)
    entries = filled(count, 0, np.int32)
    spans = filled(count, 1, np.int32)
    for place in range(count - 1, 0, -1):
        spans[parents[order[place]]] += spans[order[place]]
    used = filled(count, 1, np.int32)
    for place in range(1, count):
        node = order[place]
        parent = parents[node]
        depths[node], entries[node] = depths[parent] + 1, entries[parent] + used[parent]
        used[parent] += spans[node]
    return depths, entries, spans
