"""The vertices that a coloring leaves out, and where they lose."""

import numpy as np

from chordalapp.core.arrays.ragged import Ragged, group_by
from chordalapp.core.cliques.tallies import losers
from chordalapp.core.elimination.elimination import CliqueTree
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.kernels import Flags, Ints, Longs
from chordalapp.core.runtime.progress import checkpoint
from chordalapp.core.runtime.text import plural
from chordalapp.ui.model.digests.lines import DigestLine, listed
from chordalapp.ui.model.numbering import numbering_of

_MOST_GROUPS, _MOST_GROUPS_WITH_RIVALS, _MOST_RIVALS = 60, 15, 8


def loss_digest(
    graph: Graph, tree: CliqueTree, colors: Ints | Longs, selected: Longs
) -> list[DigestLine]:
    """The vertices that a coloring leaves out: each under one clique, and then with all of its."""
    lost = np.flatnonzero(colors == 0)
    if not len(lost):
        return [DigestLine("No vertex is left out.")]
    losing, numbering = losers(tree, colors), numbering_of(tree)
    groups, rest = _loss_groups(losing, colors == 0)
    rivals = "its neighbors" + " (fill does not count)" * (not tree.elimination.perfect)
    lead = f"{len(lost):,} left out. Each loses where {rivals} take the most colors, such as:"
    lines = [DigestLine(lead)]
    for clique, group in groups.items():
        has_room = len(groups) <= _MOST_GROUPS_WITH_RIVALS
        aside = _rivals(graph, tree.members[clique], colors, group) if has_room else ""
        lines.append(
            DigestLine(f"In {numbering.label(clique)}:", listed(graph, group), clique, aside)
        )
    lines += [DigestLine("Others:", listed(graph, rest))] * (len(rest) > 0)
    chosen = np.intersect1d(selected, lost)
    places, owners = group_by(losing.values, len(colors)), losing.owners()
    each = [
        DigestLine(f"{listed(graph, vertex)} loses in", numbering.listed(owners[places[vertex[0]]]))
        for vertex in (chosen if len(chosen) else lost)[:_MOST_GROUPS, None]
    ]
    if len(chosen):
        return [*each, lines[0]._replace(opens=True), *lines[1:]]
    more = [DigestLine("Select any other to see where it loses.")] * (len(lost) > len(each))
    return [*lines, DigestLine("All the cliques in which each loses:", opens=True), *each, *more]


def _loss_groups(losing: Ragged, waiting: Flags) -> tuple[dict[int, Ints], Longs]:
    """Few cliques that account for the `waiting` vertices, the worst first, and who is left."""
    groups: dict[int, Ints] = {}
    owners = losing.owners()
    while (
        len(groups) < _MOST_GROUPS and (counts := np.bincount(owners[waiting[losing.values]])).any()
    ):
        checkpoint()
        clique = int(counts.argmax())
        groups[clique] = losing[clique][waiting[losing[clique]]]
        waiting[groups[clique]] = False
    return groups, np.flatnonzero(waiting)


def _rivals(graph: Graph, members: Ints, colors: Ints | Longs, group: Ints) -> str:
    """Who takes the colors from a group in its clique."""
    around = graph.adjacency.take(group)
    colored = colors[around.values] > 0
    inside = colored & np.isin(around.values, members)

    def colors_met(among: Flags) -> Longs:
        keys = around.owners()[among].astype(np.int64) << 32 | colors[around.values[among]]
        return np.bincount(np.unique(keys) >> 32, minlength=len(group))

    met, rivals = colors_met(inside), np.unique(around.values[inside])
    taken = f"{met.min():,} to " * int(met.min() < met.max()) + plural(int(met.max()), "color")
    named = f"{len(rivals):,} neighbors" if len(rivals) > _MOST_RIVALS else listed(graph, rivals)
    rest = ", more in other cliques" * bool((colors_met(colored) > met).any())
    return f"({taken} taken by {named}{rest})"
