"""The few cliques that matter just now, in words, since a picture has no room for every name."""

import math
from typing import NamedTuple

import numpy as np

from chordalapp.core.cliques.interval import interval_model
from chordalapp.core.elimination.completion.goals import stated_states, table_size
from chordalapp.core.elimination.elimination import CliqueTree
from chordalapp.core.graph.graph import Graph
from chordalapp.core.layout.lanes import path_lineup
from chordalapp.core.runtime.kernels import Flags, Ints, Longs
from chordalapp.core.runtime.text import abbreviate, plural

_MOST_CLIQUES, _MOST_NEIGHBORS, _MOST_NAMES, _MOST_PAIRS = 12, 3, 100, 4
_MOST_RUNS = 30
# Beyond this, the lanes are a silhouette and show no tree.
_MOST_LINED_UP = 20_000


class DigestLine(NamedTuple):
    lead: str
    names: str = ""
    # With a clique, the line opens that clique's paragraph.
    clique: int | None = None


def clique_digest(graph: Graph, tree: CliqueTree, selected: Longs) -> list[DigestLine]:
    """The largest cliques with their separators; if vertices are selected, of those that hold all.

    `graph` gives the names.
    """
    sizes, chosen = tree.clique_sizes(), np.zeros(graph.vertex_count, np.bool_)
    chosen[selected] = True
    cliques = np.flatnonzero(_members_among(tree, chosen) == len(selected))
    parents = _parents(tree)
    lines = [DigestLine(_heading(graph, tree, parents, selected, len(cliques)))]
    if len(selected) and len(cliques) > 1:
        lines.append(DigestLine("They are", _numbers(cliques)))
    elif not len(selected) and not tree.elimination.perfect:
        lines.append(_whereabouts_of_fill(graph, tree))
    if (states := stated_states(graph)) is not None and not len(selected):
        lines.append(
            DigestLine("Size of all tables:", abbreviate(table_size(tree.elimination, states)))
        )
    for clique in _greatest(cliques, sizes):
        members = tree.members[clique]
        title = clique_title(clique, len(members))
        if states is not None:
            title += f", table size {abbreviate(math.prod(states[members].tolist()))}"
        lines.append(DigestLine(title, _listed(graph, members), clique))
        lines += _separators(graph, tree, parents, clique) + _fill(graph, members)
    return lines + _remainder(len(cliques))


def loss_digest(graph: Graph, tree: CliqueTree, colors: Ints | Longs) -> list[DigestLine]:
    """The vertices that a coloring leaves out, and the cliques that hold the most of them."""
    lost = np.flatnonzero(colors == 0)
    if not len(lost):
        return [DigestLine("No vertex is left out.")]
    losses = _members_among(tree, colors == 0)
    cliques = np.flatnonzero(losses)
    where = f"That touches {plural(len(cliques), 'clique')}, the worst first."
    if not tree.elimination.perfect:
        where += " They are the completion's, so members may share a color."
    lines = [
        DigestLine(f"{len(lost):,} left out:", _listed(graph, lost)),
        DigestLine(where),
    ]
    is_full = (tree.members.sizes() - losses >= colors.max()) & tree.elimination.perfect
    for clique in _greatest(cliques, losses + is_full * len(colors)):
        members = tree.members[clique]
        title = f"{clique_title(clique, len(members))}, {losses[clique]:,} left out"
        lines.append(DigestLine(title, _listed(graph, members[colors[members] == 0]), clique))
        kept = "All colors go to" if is_full[clique] else "It keeps"
        lines.append(DigestLine(kept, _listed(graph, members[colors[members] > 0])))
    return lines + _remainder(len(cliques))


def _numbers(cliques: Longs) -> str:
    """Of cliques that ascend, with runs shortened."""
    runs = np.split(cliques + 1, np.flatnonzero(np.diff(cliques) > 1)[:_MOST_RUNS] + 1)
    texts = [f"#{run[0]}" + f"–{run[-1]}" * (len(run) > 1) for run in runs[:_MOST_RUNS]]
    more = sum(map(len, runs[_MOST_RUNS:]))
    return ", ".join(texts) + f" and {more:,} more" * (more > 0)


def _whereabouts_of_fill(graph: Graph, tree: CliqueTree) -> DigestLine:
    elimination = tree.elimination
    if elimination.fill_count <= 2 * _MOST_PAIRS:
        pairs = (" – ".join(map(str, graph.names_of(ends))) for ends in elimination.fill_array)
        return DigestLine("The fill:", "; ".join(pairs))
    added = elimination.sizes - elimination.original_earlier.sizes()
    amounts = np.add.reduceat(added, tree.residual_starts[:-1])
    most = _greatest(np.flatnonzero(amounts), amounts, _MOST_PAIRS)
    return DigestLine(
        "The elimination adds the most fill in", ", ".join(f"#{clique + 1}" for clique in most)
    )


def _members_among(tree: CliqueTree, flags: Flags) -> Longs:
    members = tree.members
    counts: Longs = np.add.reduceat(flags[members.values], members.offsets[:-1], dtype=np.int64)
    return counts


def _greatest(cliques: Longs, merits: Longs, most: int = _MOST_CLIQUES) -> list[int]:
    return list(cliques[np.argsort(-merits[cliques], kind="stable")[:most]].tolist())


def _parents(tree: CliqueTree) -> Ints:
    """As in the lanes: a path wherever one will do. Components are not linked."""
    if tree.clique_count > _MOST_LINED_UP or (model := interval_model(tree)) is None:
        return np.where(tree.separator_ranks.sizes() > 0, tree.parent_array, -1)
    return path_lineup(tree, model[:, 0]).parents


def _heading(graph: Graph, tree: CliqueTree, parents: Ints, selected: Longs, holding: int) -> str:
    count = plural(holding, "clique") + ("" if tree.elimination.perfect else " of the completion")
    if len(selected) == 1:
        return f"Vertex {_listed(graph, selected)} is in {count}."
    if len(selected):
        return f"The {len(selected):,} selected vertices are together in {count}."
    if holding == 1:
        return f"{count}."
    linked = parents >= 0
    degrees = np.bincount(parents[linked], minlength=holding) + linked
    parts, is_straight = int((~linked).sum()), degrees.max() <= 2
    shape = "a path" if is_straight else f"a tree with {(degrees == 1).sum():,} leaves"
    if parts > 1:
        leaves = f" with {(degrees == 1).sum():,} leaves"
        shape = f"{parts:,} components{', each a path' if is_straight else leaves}"
    return f"{count}, in {shape}. Select a vertex to see its own."


def clique_title(clique: int, size: int) -> str:
    return f"Clique #{clique + 1}, of {plural(size, 'vertex', 'vertices')}"


def _separators(graph: Graph, tree: CliqueTree, parents: Ints, clique: int) -> list[DigestLine]:
    around = np.append(parents[clique], np.flatnonzero(parents == clique))
    around, members, lines = around[around >= 0], tree.members[clique], []
    for other in _greatest(around, tree.members.sizes(), _MOST_NEIGHBORS):
        shared = np.isin(members, tree.members[other])
        names = _listed(graph, members[shared])
        if shared.sum() > 2 * (~shared).sum() + 2:
            names = f"all but {_listed(graph, members[~shared])}"
        lines.append(DigestLine(f"Shares with #{other + 1}:", names))
    if (more := len(around) - len(lines)) > 0:
        lines.append(DigestLine(f"and has {plural(more, 'more neighbor')}"))
    return lines


def _fill(graph: Graph, members: Ints) -> list[DigestLine]:
    rows = graph.adjacency.take(members)
    lacking = (
        len(members) - 1 - np.bincount(rows.owners(), np.isin(rows.values, members), len(members))
    )
    pairs: list[str] = []
    for place in np.flatnonzero(lacking)[:_MOST_PAIRS].tolist():
        others = np.setdiff1d(members[place + 1 :], rows[place])[:_MOST_PAIRS]
        first, *seconds = graph.names_of(np.append(members[place], others))
        pairs += [f"{first} – {second}" for second in seconds]
    count = int(lacking.sum()) // 2
    names = "; ".join(pairs[:_MOST_PAIRS]) + "; …" * (count > len(pairs[:_MOST_PAIRS]))
    return [DigestLine(f"Holds {plural(count, 'fill edge')}:", names)] if count else []


def _remainder(count: int) -> list[DigestLine]:
    more = count - _MOST_CLIQUES
    return [DigestLine(f"… and {plural(more, 'more clique')}")] if more > 0 else []


def _listed(graph: Graph, vertices: Ints | Longs) -> str:
    names = [str(name) for name in graph.names_of(vertices[:_MOST_NAMES])]
    more = len(vertices) - len(names)
    return ", ".join(names) + f" and {more:,} more" * (more > 0) or "nothing"
