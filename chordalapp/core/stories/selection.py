"""What a set of vertices is: a clique, independent, maximal, a separator."""

import numpy as np

from chordalapp.core.elimination.elimination import CliqueTree
from chordalapp.core.graph.graph import Graph
from chordalapp.core.layout.forest import breadth_first_forest
from chordalapp.core.runtime.kernels import Longs
from chordalapp.core.runtime.progress import checkpoint
from chordalapp.core.runtime.text import plural


def describe_selection(graph: Graph, vertices: Longs, tree: CliqueTree | None = None) -> str:
    """O(n + m). `tree` is that of a completion.

    >>> describe_selection(Graph(["ab", "bc", "cd", "da"]), np.array([0, 2]))
    '2 vertices: no clique · a maximal independent set · a separator'
    """
    count, others = len(vertices), np.ones(graph.vertex_count, np.bool_)
    others[vertices] = False
    seen = np.bincount(graph.adjacency.take(vertices).values, minlength=graph.vertex_count)
    inside, facts = int(seen[vertices].sum()), []
    for holds, can_grow, noun, denial in (
        (inside == count * (count - 1), seen[others] == count, "clique", "no clique"),
        (inside == 0, seen[others] == 0, "independent set", "not independent"),
    ):
        article = "an" if noun[0] == "i" else "a"
        fact = f"{article} {noun}, not maximal" if can_grow.any() else f"a maximal {noun}"
        facts.append(fact if holds else denial)
    if tree is not None and facts[0] == "no clique":
        top = tree.first_clique_of(int(vertices[tree.elimination.ranks[vertices].argmax()]))
        if np.isin(vertices, tree.members_of(top)).all():
            facts[0] = "a clique only in the completion"
    checkpoint()
    whole = breadth_first_forest(graph.adjacency).components
    touched = len(np.unique(whole.owners()[others[whole.values]]))
    checkpoint()
    rest = graph.indexed().induced(np.flatnonzero(others))
    parts = len(breadth_first_forest(rest.adjacency).components)
    facts.append("a separator" if parts > touched else "no separator")
    return f"{plural(count, 'vertex', 'vertices')}: {' · '.join(facts)}"
