"""The vertices that a coloring leaves out, and where they lose."""

import math

import numpy as np

from chordalapp.core.arrays.ragged import Ragged
from chordalapp.core.cliques.tallies import losers
from chordalapp.core.elimination.elimination import CliqueTree
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.kernels import Flags, Ints, Longs
from chordalapp.core.runtime.progress import checkpoint
from chordalapp.core.runtime.text import plural
from chordalapp.ui.model.digests.lines import DigestLine, Phrase, listed
from chordalapp.ui.model.numbering import numbering_of

_MOST_GROUPS, _MOST_GROUPS_WITH_RIVALS, _MOST_RIVALS = 60, 15, 8
# What a panel shows without scrolling, in characters; a line takes at least the second.
_SCREENFUL, _LINE = 1_150, 52


def loss_digest(
    graph: Graph, tree: CliqueTree, colors: Ints | Longs, selected: Longs
) -> list[DigestLine]:
    """The vertices that a coloring leaves out, and the cliques in which they lose.

    By clique, or else by name. If both are too long, it begins with one clique for each.
    """
    lost = np.flatnonzero(colors == 0)
    if not len(lost):
        return [DigestLine("No vertex is left out.")]
    losing, numbering = losers(tree, colors), numbering_of(tree)
    places = losing.transposed(len(colors))
    rivals = "its neighbors" + " (fill does not count)" * (not tree.elimination.perfect)
    lead = f"{len(lost):,} left out. Each loses where {rivals} take the most colors"

    def line(cliques: Ints, group: Ints, explained: bool) -> DigestLine:
        if not len(cliques):
            return DigestLine("In no clique:", listed(graph, group))
        first = int(cliques[numbering.places[cliques].argmin()])
        aside = _rivals(graph, tree.members[first], colors, group) if explained else ""
        aside = f"in {numbering.label(first)}, " * (len(cliques) > 1 and explained) + aside
        heading = f"In {numbering.listed(cliques)}:"
        return DigestLine(heading, listed(graph, group), first, aside and f"({aside})")

    chosen = []
    if len(selected) == 1 and colors[selected[0]] == 0:
        numbers = numbering.listed(places[selected[0]])
        chosen.append(DigestLine(f"{listed(graph, selected)} loses in", numbers))
    alike = _alike(places, lost)
    for explained in (True, False) if len(alike) * _LINE <= _SCREENFUL else ():
        lines = [line(places[group[0]], group, explained) for group in alike]
        if sum(map(_room_of, lines)) <= _SCREENFUL:
            return [*chosen, DigestLine(f"{lead}:", opens=bool(chosen)), *lines]
    if index := _index(listed(graph, lost, lambda v: numbering.listed(places[v])), len(lost)):
        return [*chosen, DigestLine(f"{lead}:", opens=bool(chosen)), index]
    groups, rest = _loss_groups(losing, colors == 0)
    has_room = len(groups) <= _MOST_GROUPS_WITH_RIVALS
    lines = [*chosen, DigestLine(f"{lead}.", opens=bool(chosen))]
    lines.append(DigestLine("One such clique for each; all of them follow below:", opens=True))
    lines += [line(np.array([clique]), group, has_room) for clique, group in groups.items()]
    lines += [DigestLine("Others:", listed(graph, rest))] * (len(rest) > 0)
    lines.append(DigestLine("All the cliques in which each loses:", opens=True))
    lines += [line(places[group[0]], group, False) for group in alike[:_MOST_GROUPS]]
    more = DigestLine("Select any other to see where it loses.")
    return lines + [more] * (len(alike) > _MOST_GROUPS)


def _index(names: Phrase, count: int) -> DigestLine | None:
    """In two columns, or else run on; None if neither shows all `count` at one look."""
    entries, line = names.entries(), DigestLine("", names)
    if len(entries) < count or _room_of(line) > _SCREENFUL:
        return None
    heights = [math.ceil(2 * len(entry) / _LINE) for entry in entries]
    half = math.ceil(count / 2)
    tallest = max(sum(heights[:half]), sum(heights[half:]))
    return line._replace(columns=2 if tallest * _LINE <= _SCREENFUL else 1)


def _room_of(line: DigestLine) -> int:
    return _LINE * math.ceil((len(line.lead) + len(line.names) + len(line.aside) + 2) / _LINE)


def _alike(places: Ragged, lost: Longs) -> list[Ints]:
    """Those that lose in the same cliques, the most first; of very many, only the first groups."""
    groups: dict[bytes, list[int]] = {}
    for count, vertex in enumerate(lost.tolist()):
        if not count % 1_000:
            checkpoint()
        if (key := places[vertex].tobytes()) in groups or len(groups) <= _MOST_GROUPS:
            groups.setdefault(key, []).append(vertex)
    return [np.array(group, np.int32) for group in sorted(groups.values(), key=len, reverse=True)]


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
    return f"{taken} taken by {named}{rest}"
