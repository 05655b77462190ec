"""What the formats of networks share: variables, their families, and the moral graph."""

from collections.abc import Sequence
from typing import Any

from chordalapp.core.formats.plumbing.builder import EdgeRepeats, GraphBuilder
from chordalapp.core.formats.plumbing.source import Source, excerpt, expected
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.errors import InputError

MORAL_NOTICE = (
    "opened the moral graph: the parents of each variable are joined, and directions dropped"
)


class MoralBuilder(GraphBuilder):
    """A family is a variable and its parents, and becomes a clique."""

    def __init__(self, source: Source) -> None:
        super().__init__(source, EdgeRepeats.IN_CLIQUES)
        self._families: list[Sequence[str]] = []
        self.drop("the probability tables")

    def variable(self, name: str, states: int, **others: Any) -> int:
        """A continuous variable or a utility has no states."""
        if name in self.index:
            raise InputError(f"two variables have the name {excerpt(name)}")
        vertex = self.vertex(name)
        self.describe(vertex, states=states or None, **others)
        if states:
            self.drop("the names of the states")
        return vertex

    def describe(self, vertex: int, **values: Any) -> None:
        self.vertex_columns.add(vertex, {key: value or None for key, value in values.items()})

    def family(self, names: Sequence[str]) -> None:
        """The variable comes first. Its parents may be declared later."""
        self._families.append(names)

    def graph(self, title: str | None, needs_all_families: bool = False) -> Graph:
        """Where nothing marks a file's end, only a missing family shows that it is cut off."""
        for names in self._families:
            if (unknown := next((n for n in names if n not in self.index), None)) is not None:
                raise expected("a declared variable", unknown)
            self.clique([self.index[name] for name in names])
        children = {name for names in self._families for name in names[:1]}
        for name in self.index if needs_all_families else ():
            if name not in children:
                raise expected(f"the probabilities of {excerpt(name)}")
        if not self.index:
            raise expected("a variable")
        self.about["name"] = title
        self.source.notice(MORAL_NOTICE)
        return self.finish()
