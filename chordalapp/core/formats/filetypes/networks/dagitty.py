"""DAGitty's causal diagrams, `dag { a -> b <- c; a <-> d }`, in a dialect of DOT."""

import re
from collections import defaultdict
from collections.abc import Iterator

from chordalapp.core.formats.filetypes.dot import ID, REMARKS, DotParser
from chordalapp.core.formats.filetypes.networks.moral import MORAL_NOTICE
from chordalapp.core.formats.plumbing.builder import EdgeRepeats, GraphBuilder
from chordalapp.core.formats.plumbing.source import Source
from chordalapp.core.formats.plumbing.tokens import Tokens
from chordalapp.core.graph.graph import Graph

_LINKS = ("<->", "<-@", "@->", "@-@", "@--", "--@", "->", "<-", "--", "@-", "-@")
_TOKEN = re.compile(rf"{REMARKS}({'|'.join(_LINKS)}|{ID}|\S)?")
_KINDS = ("dag", "pdag", "mag", "pag")


def read(source: Source) -> Iterator[Graph]:
    tokens, builder = Tokens(source, _TOKEN), GraphBuilder(source, EdgeRepeats.IN_CLIQUES)
    parser = _DagittyParser(tokens, builder)
    with tokens.locating():
        if tokens.current != "{" and not any(map(tokens.skip, _KINDS)):
            raise tokens.unexpected("'dag {'")
        parser.read_body()
        if tokens.current is not None:
            raise tokens.unexpected("the end of the diagram")
        parser.moralize()
    yield builder.finish()


class _DagittyParser(DotParser):
    links, keywords, y_grows_upwards = _LINKS, (), False

    def __init__(self, tokens: Tokens, builder: GraphBuilder) -> None:
        super().__init__(tokens, builder)
        self._parents: dict[int, list[int]] = defaultdict(list)
        self._spouses: dict[int, list[int]] = defaultdict(list)

    def connect(self, starts: list[int], link: str, ends: list[int]) -> None:
        self._builder.join(starts, ends)
        pointing = self._spouses if link == "<->" else self._parents
        for has_head, heads, tails in (
            (link[-1] == ">", ends, starts),
            (link[0] == "<", starts, ends),
        ):
            for head in heads if has_head else ():
                pointing[head] += tails

    def moralize(self) -> None:
        """Variables that `<->` connects share hidden causes: with all their parents, a clique."""
        seen: set[int] = set()
        for first in (vertex for vertex in range(len(self._builder.index)) if vertex not in seen):
            seen.add(first)
            district = [first]
            for member in district:
                found = set(self._spouses.get(member, ())) - seen
                seen |= found
                district += sorted(found)
            parents = [parent for member in district for parent in self._parents.get(member, ())]
            self._builder.clique(district + parents)
        districts = "; variables that <-> connects are joined, with all their parents"
        self._builder.source.notice(MORAL_NOTICE + districts * bool(self._spouses))
