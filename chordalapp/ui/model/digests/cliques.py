"""The largest cliques, or those of the selection, with their separators and their fill."""

import math

import numpy as np

from chordalapp.core.arrays.ragged import Ragged
from chordalapp.core.cliques.tallies import fill_within
from chordalapp.core.elimination.completion.goals import stated_states
from chordalapp.core.elimination.elimination import CliqueTree
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.kernels import Flags, Ints, Longs
from chordalapp.core.runtime.text import abbreviate, plural
from chordalapp.ui.model.analysis import MOST_DRAWN
from chordalapp.ui.model.digests.lines import DigestLine, Phrase, listed
from chordalapp.ui.model.numbering import lineup_of, numbering_of

_MOST_CLIQUES, _MOST_TIES, _MOST_NEIGHBORS, _MOST_PAIRS = 12, 40, 3, 4
# A clique whose names take more characters is told by how it differs from its like.
_LONGEST_REPEATED = 75
_MOST_RUNS_IN_PASSING, _MOST_RUNS_ASKED, _MOST_IN_FULL = 16, 250, 50
# Beyond this, lining the cliques up is not worth the wait.
_MOST_LINED_UP = 20_000


def clique_digest(graph: Graph, tree: CliqueTree, selected: Longs) -> list[DigestLine]:
    """Of the cliques that hold all the `selected` vertices. `graph` gives the names."""
    cliques, numbering = _holding(tree.members, selected), numbering_of(tree)
    count, parents = _counted(tree, cliques), _parents(tree)
    if len(selected) == 1:
        lead = f"Vertex {listed(graph, selected)} is in {count}:"
        lines = [DigestLine(lead, numbering.listed(cliques, _MOST_RUNS_ASKED), offers_find=True)]
    elif len(selected):
        lead = f"The {len(selected):,} selected vertices are together in"
        lines = [DigestLine(lead + f" {count}:" * (len(cliques) > 0), numbering.listed(cliques))]
    else:
        lines = [DigestLine(f"{count}{_shape(parents)}."), *_hub(graph, tree)]
        lines += _whereabouts_of_fill(graph, tree)
    return lines + _largest(graph, tree, parents, cliques[np.argsort(numbering.places[cliques])])


def clique_title(tree: CliqueTree, clique: int) -> str:
    size = plural(len(tree.members[clique]), "vertex", "vertices")
    return f"Clique {numbering_of(tree).label(clique)}, of {size}"


def describe_cliques_of(tree: CliqueTree, vertex: int) -> str:
    members = tree.members
    cliques = members.offsets.searchsorted(np.flatnonzero(members.values == vertex), "right") - 1
    numbers = numbering_of(tree).listed(cliques, _MOST_RUNS_IN_PASSING)
    return f"In {_counted(tree, cliques)}: {numbers}"


def describe_fill(graph: Graph, members: Ints) -> list[DigestLine]:
    """A line about the pairs of members that are not adjacent, if there are any."""
    rows = graph.adjacency.take(members)
    inside = np.bincount(rows.owners(), np.isin(rows.values, members), len(members))
    lacking = len(members) - 1 - inside
    count = int(lacking.sum()) // 2
    if count > _MOST_PAIRS:
        most, lead = members[lacking == lacking.max()], f"Holds {count:,} fill edges"
        if len(most) > _MOST_PAIRS or len(most) == len(members):
            return [DigestLine(lead + ", and no other edge" * (not inside.any()))]
        noun = "vertices" if len(most) > 1 else "vertex"
        return [DigestLine(f"{lead}, the most at {noun}", listed(graph, most))]
    pairs = [
        (members[place], other)
        for place in np.flatnonzero(lacking).tolist()
        for other in np.setdiff1d(members[place + 1 :], rows[place]).tolist()
    ]
    lead = f"Holds {plural(count, 'fill edge')}:"
    return [DigestLine(lead, _pairs(graph, np.array(pairs)))] if count else []


def _counted(tree: CliqueTree, cliques: Longs) -> str:
    return plural(len(cliques), "clique") + " of the completion" * (not tree.elimination.perfect)


def _largest(graph: Graph, tree: CliqueTree, parents: Ints, cliques: Longs) -> list[DigestLine]:
    """Those that tie with the first get a line each, so that they are all in sight."""
    sizes, label, lines = tree.members.sizes(), numbering_of(tree).label, []
    ranked = _greatest(cliques, sizes, _MOST_TIES + _MOST_CLIQUES)
    ties = [clique for clique in ranked[1:_MOST_TIES] if sizes[clique] == sizes[ranked[0]]]
    ties = ties if len(ties) > 2 or (ties and _is_wordy(graph, tree.members[ties[0]])) else []
    detailed = [clique for clique in ranked if clique not in ties][:_MOST_CLIQUES]
    for clique in detailed:
        lines += _paragraph(graph, tree, parents, clique)
        if ties and clique == detailed[0]:
            lines.append(DigestLine("As large:", opens=True))
            lines += [
                DigestLine(f"{label(tie)}:", _compared(graph, tree, tie, clique), tie)
                for tie in ties
            ]
    more = len(cliques) - len(detailed) - len(ties)
    return lines + [DigestLine(f"… and {plural(more, 'more clique')}")] * (more > 0)


def _is_wordy(graph: Graph, members: Ints) -> bool:
    return len(listed(graph, members)) > _LONGEST_REPEATED


def _holding(rows: Ragged, vertices: Longs) -> Longs:
    """The rows that hold all of these."""
    found: Flags = np.isin(rows.values, vertices)
    return np.flatnonzero(np.bincount(rows.owners()[found], minlength=len(rows)) == len(vertices))


def _paragraph(graph: Graph, tree: CliqueTree, parents: Ints, clique: int) -> list[DigestLine]:
    members, title = tree.members[clique], clique_title(tree, clique)
    if (states := stated_states(graph)) is not None:
        title += f", table size {abbreviate(math.prod(states[members].tolist()))}"
    heading = DigestLine(f"{title}:", listed(graph, members), clique, opens=True)
    return [heading, *_separators(graph, tree, parents, clique), *describe_fill(graph, members)]


def _compared(graph: Graph, tree: CliqueTree, clique: int, model: int) -> str:
    """A large clique by how it differs from one of its size, if that is shorter."""
    own, other = tree.members[clique], tree.members[model]
    new, gone = np.setdiff1d(own, other), np.setdiff1d(other, own)
    if not _is_wordy(graph, own) or 3 * len(new) > len(own):
        return listed(graph, own)
    label = numbering_of(tree).label(model)
    return Phrase(label, " with ", listed(graph, new), " in place of ", listed(graph, gone))


def _hub(graph: Graph, tree: CliqueTree) -> list[DigestLine]:
    hub = np.array([np.bincount(tree.members.values).argmax()])
    cliques = _holding(tree.members, hub)
    lead = f"Vertex {listed(graph, hub)} is in the most cliques ({len(cliques):,}):"
    runs = len(cliques) if len(cliques) <= _MOST_IN_FULL else _MOST_RUNS_IN_PASSING
    numbers = numbering_of(tree).listed(cliques, runs)
    return [DigestLine(lead, numbers, offers_find=True)] * (len(cliques) > 1)


def _whereabouts_of_fill(graph: Graph, tree: CliqueTree) -> list[DigestLine]:
    fill = tree.elimination.fill_array
    if len(fill) <= 2 * _MOST_PAIRS:
        return [DigestLine("The fill:", _pairs(graph, fill))] * (len(fill) > 0)
    amounts = fill_within(tree)
    most = _greatest(np.flatnonzero(amounts), amounts, _MOST_NEIGHBORS)
    label, first = numbering_of(tree).label, plural(int(amounts[most[0]]), "edge")
    parts = [f"{label(most[0])} ({first})", *(f"{label(at)} ({amounts[at]:,})" for at in most[1:])]
    return [DigestLine("Most fill:", ", ".join(parts))]


def _greatest(cliques: Longs, merits: Longs, most: int = _MOST_CLIQUES) -> list[int]:
    return list(cliques[np.argsort(-merits[cliques], kind="stable")[:most]].tolist())


def _parents(tree: CliqueTree) -> Ints:
    """As in the lanes, a path wherever one will do; but a drawing's are as in its tree."""
    if tree.clique_count > _MOST_LINED_UP or len(tree.elimination.by_rank) <= MOST_DRAWN:
        return np.where(tree.separator_ranks.sizes() > 0, tree.parent_array, -1)
    return lineup_of(tree).parents


def _shape(parents: Ints) -> str:
    linked = parents >= 0
    degrees = np.bincount(parents[linked], minlength=len(parents)) + linked
    parts, leaves = int((~linked).sum()), f"with {(degrees == 1).sum():,} leaves"
    if degrees.max() > 2:
        return f", in {parts:,} components {leaves}" if parts > 1 else f", in a tree {leaves}"
    if parts > 1:
        return f", in {parts:,} components, each of which can form a path"
    return ", which can form a path" * (len(parents) > 1)


def _separators(graph: Graph, tree: CliqueTree, parents: Ints, clique: int) -> list[DigestLine]:
    around = np.append(parents[clique], np.flatnonzero(parents == clique))
    around, members, lines = around[around >= 0], tree.members[clique], []
    for other in _greatest(around, tree.members.sizes(), _MOST_NEIGHBORS):
        shared = np.isin(members, tree.members[other])
        if shared.sum() > (~shared).sum() + 3:
            names = Phrase("all but ", listed(graph, members[~shared]))
        else:
            names = listed(graph, members[shared])
        lines.append(DigestLine(f"Separator to {numbering_of(tree).label(other)}:", names))
    if (more := len(around) - len(lines)) > 0:
        lines[-1] = lines[-1]._replace(aside=f"({plural(more, 'more neighboring clique')})")
    return lines


def _pairs(graph: Graph, pairs: Ints) -> str:
    return "; ".join(" – ".join(map(str, graph.names_of(ends))) for ends in pairs)
