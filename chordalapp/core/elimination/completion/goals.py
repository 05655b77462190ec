"""What a completion may minimize, and the numbers that judge it."""

import math
from collections import Counter

import numpy as np

from chordalapp.core.elimination.elimination import Elimination
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.errors import InputError
from chordalapp.core.runtime.kernels import Floats, Longs
from chordalapp.core.runtime.progress import checkpoint

WIDTH, FILL, TABLES = "width", "fill", "tables"
# What each goal is good for.
GOALS = {
    WIDTH: "the largest clique, for counting and other dynamic programming",
    FILL: "the number of added edges, for sparse matrices",
    TABLES: "the total table size of a junction tree, for Bayesian networks",
}
_USUAL_STATES, _MOST_STATES = 2, 10**15


def states_of(graph: Graph) -> Longs:
    """Each vertex's attribute `states`, 2 where absent. Raises `InputError` for any other value
    than a whole number of 1 or more."""
    states = np.full(graph.vertex_count, _USUAL_STATES, np.int64)
    for index, value in enumerate(graph.attributes.vertices.get("states", ())):
        try:
            number = _USUAL_STATES if value is None or value == "" else float(value)
        except (TypeError, ValueError, OverflowError):
            number = math.nan
        if isinstance(value, bool) or not (1 <= number <= _MOST_STATES and number % 1 == 0):
            name = graph.vertices[index]
            raise InputError(f"the states of {name!r} must be a whole number from 1, not {value!r}")
        states[index] = number
    return states


def stated_states(graph: Graph) -> Longs | None:
    """None without the attribute, and where it means something else, such as a country's states."""
    try:
        return states_of(graph) if "states" in graph.attributes.vertices else None
    except InputError:
        return None


def table_size(elimination: Elimination, states: Longs) -> int:
    """The sum, over the maximal cliques, of the product of their vertices' states.

    >>> from chordalapp.core import eliminate
    >>> table_size(eliminate(Graph(["ab", "bc"])), np.array([2, 3, 5]))
    21
    """
    tree = elimination.clique_tree
    if len(states) and states.min() == states.max():
        sizes = Counter(tree.clique_sizes().tolist())
        return sum(count * int(states[0]) ** size for size, count in sizes.items())
    total = 0
    for clique in tree.members.split(states[tree.members.values].tolist()):
        checkpoint()
        total += math.prod(clique)
    return total


def table_bits(elimination: Elimination, bits: Floats) -> Floats:
    """For each vertex that is the first of a maximal clique to go, the logarithm of that clique's
    table; -inf for the others. Needs no fill."""
    sizes, parents = elimination.sizes, elimination.parents
    tables = elimination.row_sums(bits) + bits[elimination.by_rank]
    tables[parents[(parents >= 0) & (sizes == sizes[parents] + 1)]] = -np.inf
    return tables[elimination.ranks]
