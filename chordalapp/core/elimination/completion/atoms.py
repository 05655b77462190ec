"""The parts between the separators that are cliques already, each of which is completed alone.

Those of a minimal completion are the graph's *atoms* (Tarjan, "Decomposition by clique
separators", 1985; Berry, Pogorelcnik and Simonet, "An introduction to clique minimal separator
decomposition", 2010). A best completion of each, by any goal, gives a best one of the whole.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from chordalapp.core.arrays.ragged import Ragged, offsets_of
from chordalapp.core.elimination.completion.peeling import count_marked
from chordalapp.core.elimination.elimination import Elimination
from chordalapp.core.elimination.orderings.searches import mcs_order
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.kernels import Ints, Longs, filled, kernel


@dataclass(frozen=True, eq=False)
class Atoms:
    """The atoms that are not cliques, side by side in one graph, `union`.

    Its vertices are the values of `members`, which are indices of `whole`. Eliminating them from
    the last to the first gives the fill that the atoms were found in.
    """

    whole: Graph
    members: Ragged
    union: Graph

    @classmethod
    def of(cls, elimination: Elimination) -> Self:
        tree = elimination.clique_tree
        own, separators = tree.elimination.original_earlier, tree.separator_ranks
        tops = _tops(
            own.offsets, own.values, separators.offsets, separators.values, tree.parent_array
        )
        atom_of = tops[tree.residual_members.owners()].astype(np.int64)
        has_fill = np.zeros(len(tops), np.bool_)
        has_fill[atom_of[tree.elimination.sizes > own.sizes()]] = True
        atoms = np.flatnonzero(has_fill)
        shared = separators.take(atoms)
        inner = (atom_of << 32 | np.arange(len(own)))[has_fill[atom_of]]
        keys = np.sort(np.concatenate((inner, atoms[shared.owners()] << 32 | shared.values)))
        ranks = keys.astype(np.int32)
        rows = own.take(ranks)
        sources = rows.owners()
        wanted = keys[sources] >> 32 << 32 | rows.values
        targets = keys.searchsorted(wanted)
        inside = keys[targets] == wanted
        sizes = np.bincount(keys >> 32, minlength=len(tops))[atoms]
        members = Ragged(offsets_of(sizes), tree.elimination.by_rank[ranks])
        union = Graph.from_arrays(range(len(keys)), sources[inside], targets[inside])
        return cls(elimination.original, members, union)

    @property
    def order(self) -> Ints:
        """The order of `union` that the atoms were found in."""
        return np.arange(self.union.vertex_count, dtype=np.int32)[::-1]

    def joined(self, order: Ints) -> Ints:
        """An order of the whole graph with no more than the fill that this one gives `union`."""
        if len(self.members) == 1 and len(order) == self.whole.vertex_count:
            return self.members.values[order]
        fill = self.members.values[Elimination.of(self.union, order).fill_array]
        return mcs_order(self.whole.with_edges(fill))


@kernel
def _tops(offsets: Longs, own: Ints, ends: Longs, separators: Ints, parents: Ints) -> Ints:
    """For each clique, the nearest one above it whose separator has no fill edge."""
    tops: Ints = filled(len(parents), 0, np.int32)
    marked_by = filled(len(offsets), -1, np.int32)
    for clique in range(1, len(parents)):
        separator, edges = separators[ends[clique] : ends[clique + 1]], 0
        for rank in separator:
            marked_by[rank] = clique
        for rank in separator:
            edges += count_marked(offsets, own, marked_by, rank, clique)
        is_clique = 2 * edges == len(separator) * (len(separator) - 1)
        tops[clique] = clique if is_clique else tops[parents[clique]]
    return tops
