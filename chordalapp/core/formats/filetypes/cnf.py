"""DIMACS CNF, weighted or quantified too, as the primal graph: each clause is a clique."""

from collections.abc import Iterator

from chordalapp.core.formats.plumbing.builder import EdgeRepeats, NumberedBuilder
from chordalapp.core.formats.plumbing.source import Source, expected, whole_number
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.errors import InputError

_PROBLEM = "a line such as 'p cnf 5 4'"


def read(source: Source) -> Iterator[Graph]:
    rows = filter(None, map(str.split, source.lines(comments=("c", "C", "#"))))
    problem = next(rows, None)
    if problem is None or len(problem) < 4 or problem[0].lower() != "p":
        raise expected(_PROBLEM, problem and " ".join(problem))
    if problem[1].lower() not in ("cnf", "wcnf"):
        raise expected(_PROBLEM, " ".join(problem))
    count = whole_number(problem[2], "the number of variables")
    announced = whole_number(problem[3], "the number of clauses")
    builder, found = NumberedBuilder(source, count, listing=EdgeRepeats.IN_CLIQUES), 0
    builder.drop("the clauses and the signs of their literals")
    for clause in _clauses(builder, rows, is_weighted=problem[1].lower() == "wcnf"):
        builder.clique(clause)
        found += 1
    counts = f"the 'p' line announces {announced:,} clauses, but {found:,} are listed"
    if found < announced:
        raise InputError(f"{counts}; the file may be cut off")
    if found > announced:
        source.notice(counts)
    source.notice("opened the primal graph: the variables of each clause are joined")
    yield builder.finish()


def _clauses(
    builder: NumberedBuilder, rows: Iterator[list[str]], is_weighted: bool
) -> Iterator[list[int]]:
    clause: list[int] = []
    awaits_weight = is_weighted
    for words in rows:
        if words[0] == "%":  # SATLIB ends its files so
            break
        if words[0] in ("a", "e"):
            builder.drop("the quantifiers")
            continue
        for word in words:
            if awaits_weight:
                awaits_weight = False
            elif word == "0":
                yield clause
                clause, awaits_weight = [], is_weighted
            elif literal := word.removeprefix("x").removeprefix("-"):  # x starts a parity clause
                clause.append(builder.numbered(literal))
    if clause:
        builder.source.notice("the last clause has no closing 0, so the file may be cut off")
        yield clause
