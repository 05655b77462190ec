"""The order in which the lanes show a tree's cliques, and the numbers that all views call them."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from chordalapp.core.elimination.elimination import CliqueTree, inverse
from chordalapp.core.layout.lineup import Lineup, usual_lineup
from chordalapp.core.runtime.kernels import Ints, Longs

# Beyond this, the large cliques are better served by their own numbers, which are short.
_MOST_RENUMBERED = 999
_MOST_RUNS = 80

_lineups: WeakKeyDictionary[CliqueTree, Lineup] = WeakKeyDictionary()
_numberings: WeakKeyDictionary[CliqueTree, "Numbering"] = WeakKeyDictionary()


class Numbering(NamedTuple):
    """A perfect sequence, each clique's place in it, and that of each vertex's first clique."""

    order: Ints
    places: Ints
    first_places: Ints

    def label(self, clique: int) -> str:
        return f"#{self.places[clique] + 1}"

    def listed(self, cliques: Ints | Longs, most: int = _MOST_RUNS) -> str:
        """As "#1–4, 7", with so many runs at `most`."""
        if not len(cliques):
            return "no clique"
        numbers = np.sort(self.places[cliques]) + 1
        runs = np.split(numbers, np.flatnonzero(np.diff(numbers) > 1)[:most] + 1)
        texts = [f"{run[0]}" + f"–{run[-1]}" * (len(run) > 1) for run in runs[:most]]
        more = sum(map(len, runs[most:]))
        return "#" + ", ".join(texts) + f" and {more:,} more" * (more > 0)


def lineup_of(tree: CliqueTree) -> Lineup:
    """The first call for a tree is for a worker."""
    if tree not in _lineups:
        _lineups[tree] = usual_lineup(tree)
    return _lineups[tree]


def numbering_of(tree: CliqueTree) -> Numbering:
    """A chordal graph's cliques keep their own numbers. A small completion's follow the lanes.

    Then a vertex's cliques are a few runs of numbers. For a completion, the first call is for
    a worker.
    """
    if tree in _numberings:
        return _numberings[tree]
    count, residuals = tree.clique_count, tree.residual_members
    first_places = np.full(len(residuals.values), count, np.int32)
    if tree.elimination.perfect or count > _MOST_RENUMBERED:
        order = places = np.arange(count, dtype=np.int32)
        first_places[residuals.values] = residuals.owners()
    else:
        order, members = lineup_of(tree).order, tree.members
        places = inverse(order)
        np.minimum.at(first_places, members.values, places[members.owners()])
    _numberings[tree] = Numbering(order, places, first_places)
    return _numberings[tree]
