"""Perfect sequences in which a vertex's cliques mostly follow each other."""

from typing import NamedTuple

import numpy as np

from chordalapp.core.arrays.ragged import Ragged, group_by
from chordalapp.core.cliques.interval import interval_model
from chordalapp.core.elimination.elimination import CliqueTree, inverse
from chordalapp.core.layout.forest import Forest, breadth_first_forest
from chordalapp.core.layout.rooting import measure_subtrees, tree_links
from chordalapp.core.runtime.kernels import Floats, Ints, Longs
from chordalapp.core.runtime.progress import checkpoint

# Ordering a clique's branches is quadratic in their number.
_MOST_CLIQUES_CHAINED, _MOST_BRANCHES_CHAINED = 1_000, 150


class Lineup(NamedTuple):
    """The cliques in a perfect sequence, and for each clique an earlier parent, or -1."""

    order: Ints
    parents: Ints


def usual_lineup(tree: CliqueTree) -> Lineup:
    """In a line, if that keeps every bar whole."""
    model = interval_model(tree)
    return preorder_lineup(tree) if model is None else path_lineup(tree, model[:, 0])


def preorder_lineup(tree: CliqueTree) -> Lineup:
    """From one end of a longest path, with the largest child last, which breaks few bars.

    A vertex then waits past O(log n) branches at once. The other children stand beside those that
    are most like them, and the larger components come first.
    """
    count, links = tree.clique_count, tree_links(tree)
    components = breadth_first_forest(links).components
    forest = breadth_first_forest(links, components.values[components.offsets[1:] - 1])
    # All roots hang from one more node, so that the forest is measured as one tree.
    hung = np.append(np.where(forest.parents < 0, count, forest.parents), -1).astype(np.int32)
    order = np.append(count, forest.components.values).astype(np.int32)
    depths, _, spans = (values[:-1] for values in measure_subtrees(order, hung))
    roots = forest.parents < 0

    def preorder(*keys: Ints | Longs) -> Ints:
        ranked = np.lexsort((*keys, depths)).astype(np.int32)
        return Forest(Ragged(forest.components.offsets, ranked), forest.parents).preorder()

    order = preorder(-tree.clique_sizes(), np.where(roots, -spans, spans))
    if count <= _MOST_CLIQUES_CHAINED:
        order = preorder(_chained_places(tree.members, order, forest.parents, spans))
    return Lineup(order, forest.parents)


def path_lineup(tree: CliqueTree, starts: Floats | Ints) -> Lineup:
    """The cliques of an interval graph in a line, from where each vertex's interval starts."""
    members = tree.members
    latest = np.maximum.reduceat(starts[members.values], members.offsets[:-1])
    order = np.argsort(latest).astype(np.int32)
    places = np.repeat(inverse(order), members.sizes())
    first = np.full(len(starts), len(order), np.int32)
    np.minimum.at(first, members.values, places)
    linked = np.logical_or.reduceat(first[members.values] < places, members.offsets[:-1])
    return Lineup(order, np.where(linked, order[inverse(order) - 1], -1).astype(np.int32))


def _chained_places(members: Ragged, order: Ints, parents: Ints, spans: Ints) -> Ints:
    """The places in a preorder, exchanged among siblings so that like branches meet."""
    places = inverse(order)
    lasts, children = order[places + spans - 1], group_by(parents[order] + 1, len(order) + 1)
    counts = children.sizes()[1:]
    for parent in np.flatnonzero((counts > 2) & (counts <= _MOST_BRANCHES_CHAINED)).tolist():
        checkpoint()
        branches = order[children[parent + 1]]
        ends, starts = (
            _holding(members.take(cliques), members[parent])
            for cliques in (np.append(lasts[branches[:-1]], parent), branches)
        )
        places[branches[_chain(ends @ starts.T)]] = places[branches]
    return places


def _holding(rows: Ragged, vertices: Ints) -> Floats:
    """Which of the ascending `vertices` each row holds."""
    table, among = np.zeros((len(rows), len(vertices))), np.isin(rows.values, vertices)
    table[rows.owners()[among], vertices.searchsorted(rows.values[among])] = 1
    return table


def _chain(shared: Floats) -> Longs:
    """Each branch goes where it adds the most to what neighbors share; the last stays last.

    `shared[a, b]` is for branch b after branch a, and the last row for b after the parent.
    """
    last = len(shared) - 1
    tour = [last, last]
    for branch in np.argsort(-shared[last, :last], kind="stable").tolist():
        before, after = tour[:-1], tour[1:]
        gains = shared[before, branch] + shared[branch, after] - shared[before, after]
        tour.insert(int(gains.argmax()) + 1, branch)
    return np.array(tour[1:])
