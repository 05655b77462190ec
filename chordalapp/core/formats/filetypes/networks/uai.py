"""The UAI competitions' format: the numbers of states, the scope of each factor, and its table."""

from collections.abc import Iterator
from itertools import islice

from chordalapp.core.formats.filetypes.networks.moral import MORAL_NOTICE
from chordalapp.core.formats.plumbing.builder import EdgeRepeats, NumberedBuilder
from chordalapp.core.formats.plumbing.source import Source, expected, whole_number
from chordalapp.core.graph.graph import Graph

_NOTICES = {
    "BAYES": MORAL_NOTICE,
    "MARKOV": "opened the graph of a Markov network: the variables of each factor are joined",
}


def read(source: Source) -> Iterator[Graph]:
    words = (word for line in source.lines() for word in line.partition("#")[0].split())

    def take(what: str) -> str:
        if (word := next(words, None)) is None:
            raise expected(what)
        return word

    def count(what: str) -> int:
        return min(whole_number(take(what), what), 1 << 62)

    kind = take("BAYES or MARKOV")
    if kind.upper() not in _NOTICES:
        raise expected("BAYES or MARKOV", kind)
    builder = NumberedBuilder(source, count("the number of variables"), 0, EdgeRepeats.IN_CLIQUES)
    states = [count("a number of states") for _ in range(builder.count)]
    builder.vertex_columns["states"].extend(range(builder.count), states)
    factors = count("the number of factors")
    for _ in range(factors):
        size = count("the size of a factor's scope")
        builder.clique([builder.numbered(take("a variable")) for _ in range(size)])
    for _ in range(factors):
        size = count("the size of a factor's table")
        if sum(1 for _ in islice(words, size)) < size:
            raise expected(f"a table of {size:,} values")
    builder.drop("the probability tables")
    source.notice(_NOTICES[kind.upper()])
    yield builder.finish()
