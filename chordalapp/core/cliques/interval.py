"""Interval graphs: the maximal cliques can be lined up so that each vertex's are consecutive."""

import numpy as np

from chordalapp.core.arrays.ragged import group_by
from chordalapp.core.elimination.elimination import CliqueTree, inverse
from chordalapp.core.elimination.orderings.searches import lexbfs_order
from chordalapp.core.runtime.kernels import Ints, Longs, filled, kernel, kernel_helper
from chordalapp.core.runtime.progress import checkpoint


def interval_model(tree: CliqueTree) -> Ints | None:
    """For each vertex, the row (first, last) of the places of its cliques in such a line.

    None if the graph is no interval graph. O(n + m), and a few sorts of that size.

    Habib, McConnell, Paul and Viennot, "Lex-BFS and partition refinement", 2000.
    """
    graph, members, separators = tree.graph, tree.members, tree.separator_members
    if not graph.vertex_count:
        return np.empty((0, 2), np.int32)
    checkpoint()
    completed_at = np.maximum.reduceat(
        inverse(lexbfs_order(graph)[::-1])[members.values], members.offsets[:-1]
    )
    by_vertex = members.transposed(graph.vertex_count)
    cliques = by_vertex.values
    # Tree edge c joins clique c to its parent, and is listed at both.
    children = np.arange(1, tree.clique_count, dtype=np.int32)
    by_end = group_by(np.concatenate((children, tree.parent_array[1:])), tree.clique_count)
    checkpoint()
    places = _line_up(
        np.argsort(-completed_at).astype(np.int32),
        by_vertex.offsets,
        cliques,
        by_end.offsets,
        np.tile(children, 2)[by_end.values],
        tree.parent_array,
        separators.offsets,
        separators.values,
    )[cliques]
    first = np.minimum.reduceat(places, by_vertex.offsets[:-1])
    last = np.maximum.reduceat(places, by_vertex.offsets[:-1])
    return np.column_stack((first, last)) if (last - first < by_vertex.sizes()).all() else None


def proper_model(model: Ints) -> Ints | None:
    """A model of the same graph in which no interval holds another, or None if there is none.

    In the answer of `interval_model`, an interval that passes another at both ends is the center
    of a claw. Without one, it is enough to pull equal ends apart. O(n log n).
    """
    order = np.lexsort((model[:, 1], model[:, 0]))
    starts, ends = model[order].T
    if (np.diff(ends) < 0).any():
        return None
    proper = np.empty_like(model)
    proper[order, 0] = np.arange(len(order)) + ends.searchsorted(starts, "left")
    proper[order, 1] = np.arange(len(order)) + starts.searchsorted(ends, "right")
    return proper


@kernel_helper
def _split_off(
    cliques: Ints,
    cell: int,
    new: int,
    side: int,
    line: Ints,
    place: Ints,
    cell_of: Ints,
    ends: Ints,
) -> int:
    """Move those of the cliques that are in a cell to a new one, on its left (0) or right (1).

    Cell c reaches from `ends[2c]` to `ends[2c + 1]`. Returns the number of cells made.
    """
    count = 0
    for clique in cliques:
        if cell_of[clique] == cell:
            count += 1
    if count > ends[2 * cell + 1] - ends[2 * cell]:
        return 0
    ends[2 * new + side] = ends[2 * cell + side]
    for clique in cliques:
        if cell_of[clique] == cell:
            target = ends[2 * cell + side]
            displaced = line[target]
            line[target], line[place[clique]] = clique, displaced
            place[displaced], place[clique] = place[clique], target
            cell_of[clique], ends[2 * new + 1 - side] = new, target
            ends[2 * cell + side] += 1 - 2 * side
    return 1


@kernel
def _line_up(
    latest_first: Ints,
    clique_offsets: Longs,
    cliques: Ints,
    edge_offsets: Longs,
    edges: Ints,
    parents: Ints,
    separator_offsets: Longs,
    separators: Ints,
) -> Ints:
    """The place of each clique: a valid line, if there is any.

    A vertex whose cliques lie in two cells is a *pivot*, and draws them together. When there is
    none, the clique of a cell that the search completed last can go to that cell's end.
    """
    count, n = len(parents), len(clique_offsets) - 1
    line = filled(count, 0, np.int32)
    place: Ints = filled(count, 0, np.int32)
    edge_stops = filled(count, 0, np.int64)
    for clique in range(count):
        line[clique] = place[clique] = clique
        edge_stops[clique] = edge_offsets[clique + 1]
    cell_of = filled(count, 0, np.int32)
    ends = filled(2 * count, 0, np.int32)
    ends[1], cells = count - 1, 1
    marked_at = filled(count, -1, np.int32)
    queued = filled(n, False, np.bool_)
    pivots = filled(n, 0, np.int32)
    head = tail = 0
    while cells < count:
        if head < tail:
            group = cliques[clique_offsets[pivots[head]] : clique_offsets[pivots[head] + 1]]
            head += 1
            leftmost = rightmost = group[0]
            for clique in group:
                leftmost = clique if place[clique] < place[leftmost] else leftmost
                rightmost = clique if place[clique] > place[rightmost] else rightmost
            cells += _split_off(group, cell_of[rightmost], cells, 0, line, place, cell_of, ends)
            cell = cell_of[leftmost]
        else:
            group, latest_first = latest_first[:1], latest_first[1:]
            cell = cell_of[group[0]]
        cells += _split_off(group, cell, cells, 1, line, place, cell_of, ends)
        # The tree edges that leave the group now join two cells, and give the next pivots.
        turn = head + count - len(latest_first)
        for clique in group:
            marked_at[clique] = turn
        for clique in group:
            for slot in range(edge_stops[clique] - 1, edge_offsets[clique] - 1, -1):
                edge = edges[slot]
                if marked_at[edge] != marked_at[parents[edge]]:
                    edge_stops[clique] -= 1
                    edges[slot] = edges[edge_stops[clique]]
                    for vertex in separators[separator_offsets[edge] : separator_offsets[edge + 1]]:
                        if not queued[vertex]:
                            queued[vertex], pivots[tail] = True, vertex
                            tail += 1
    return place
