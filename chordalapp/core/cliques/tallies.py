"""What falls to each clique of a tree: fill edges, and the vertices that a coloring leaves out."""

import numpy as np

from chordalapp.core.arrays.ragged import Ragged, group_by, offsets_of
from chordalapp.core.elimination.elimination import CliqueTree
from chordalapp.core.runtime.kernels import Flags, Ints, Longs, filled, kernel
from chordalapp.core.runtime.progress import checkpoint


def fill_within(tree: CliqueTree) -> Longs:
    """For each clique, the number of fill edges between its members. O(width · Σ|C|) at worst.

    >>> from chordalapp.core import Graph, eliminate
    >>> fill_within(eliminate(Graph(["ab", "bc", "cd", "da"]), "file").clique_tree).tolist()
    [1, 1]
    """
    elimination, members = tree.elimination, tree.members
    if elimination.perfect:
        return np.zeros(tree.clique_count, np.int64)
    rows, ranks = elimination.original_earlier, elimination.ranks[members.values]
    sizes, work = members.sizes(), len(ranks) + int(rows.sizes()[ranks].sum())
    checkpoint()
    edges = _edges_within.for_work(work)(members.offsets, ranks, rows.offsets, rows.values)
    fill: Longs = sizes * (sizes - 1) // 2 - edges
    return fill


def losers(tree: CliqueTree, colors: Ints | Longs) -> Ragged:
    """For each clique, the vertices of color 0 that lose there, ascending.

    A vertex loses in those of its cliques in which its neighbors have the most colors, if they
    have any. The fill makes no neighbors. O(m + Σ uncolored(C) · colored(C)) and a sort.

    >>> from chordalapp.core import Graph, clique_tree
    >>> tree = clique_tree(Graph(["ab", "bc", "ac", "cd"]))
    >>> losers(tree, np.array([1, 2, 0, 1])).to_lists()
    [[2], []]
    """
    is_lost = colors[tree.members.values] == 0
    lost, colored = _only(tree.members, is_lost), _only(tree.members, ~is_lost)
    places, around = group_by(lost.values, len(colors)), tree.elimination.original.adjacency
    work = int(lost.sizes() @ colored.sizes()) + len(around.values) + len(colors)
    cliques = lost.owners()[places.values]
    checkpoint()
    met = np.empty(len(cliques), np.int32)
    met[places.values] = _colors_met.for_work(work)(
        places.offsets,
        cliques,
        colored.offsets,
        colored.values,
        around.offsets,
        around.values,
        colors.astype(np.int32),
        int(colors.max(initial=0)),
    )
    most = np.ones(len(colors), np.int32)
    np.maximum.at(most, lost.values, met)
    return _only(lost, met == most[lost.values])


def _only(rows: Ragged, kept: Flags) -> Ragged:
    sizes = np.bincount(rows.owners()[kept], minlength=len(rows))
    return Ragged(offsets_of(sizes), rows.values[kept])


@kernel
def _edges_within(starts: Longs, members: Ints, offsets: Longs, earlier: Ints) -> Longs:
    edges: Longs = filled(len(starts) - 1, 0, np.int64)
    seen_in = filled(len(offsets) - 1, -1, np.int32)
    for clique in range(len(edges)):
        for place in range(starts[clique], starts[clique + 1]):
            seen_in[members[place]] = clique
        for place in range(starts[clique], starts[clique + 1]):
            for step in range(offsets[members[place]], offsets[members[place] + 1]):
                if seen_in[earlier[step]] == clique:
                    edges[clique] += 1
    return edges


@kernel
def _colors_met(
    starts: Longs,
    cliques: Ints,
    colored_starts: Longs,
    colored: Ints,
    offsets: Longs,
    neighbors: Ints,
    colors: Ints,
    color_count: int,
) -> Ints:
    """For each of a vertex's `cliques`, how many colors its neighbors have there."""
    met: Ints = filled(len(cliques), 0, np.int32)
    neighbor_of = filled(len(colors), -1, np.int32)
    met_at = filled(color_count + 1, -1, np.int64)
    for vertex in range(len(colors)):
        if colors[vertex]:
            continue
        for step in range(offsets[vertex], offsets[vertex + 1]):
            neighbor_of[neighbors[step]] = vertex
        for place in range(starts[vertex], starts[vertex + 1]):
            for step in range(colored_starts[cliques[place]], colored_starts[cliques[place] + 1]):
                rival = colored[step]
                if neighbor_of[rival] == vertex and met_at[colors[rival]] != place:
                    met_at[colors[rival]] = place
                    met[place] += 1
    return met
