"""Formulas of log-linear models, `~a:b:c + c:d` or `[a,b,c][c,d]`: each term is a clique."""

import re
from collections.abc import Iterator, Sequence

from chordalapp.core.elimination.recognition import chordality
from chordalapp.core.formats.filetypes.networks.moral import MORAL_NOTICE
from chordalapp.core.formats.plumbing.builder import EdgeRepeats, GraphBuilder
from chordalapp.core.formats.plumbing.serializing import lone_vertices
from chordalapp.core.formats.plumbing.source import Source, whole_number
from chordalapp.core.formats.plumbing.tokens import Tokens
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.errors import InputError
from chordalapp.core.runtime.progress import checkpoint

_TOKEN = re.compile(r"(?:\s++|#.*+)*+(`(?:[^`\\]|\\.)*+`|[\w.]++|\S)?")
_NAME = re.compile(r"`.+`|\.*+\w[\w.]*", re.DOTALL)
_PLAIN_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_.]*")
_LETTER_TERMS = re.compile(r"(?:\s*+\[(?:[A-Z]++|[0-9]++)\])++\s*+")
_ASSIGNMENT = re.compile(r"[\w.]++ *+<-")
_INTERCEPTS = ("0", "1")


def read(source: Source) -> Iterator[Graph]:
    tokens, builder = Tokens(source, _TOKEN), GraphBuilder(source, EdgeRepeats.IN_CLIQUES)
    with tokens.locating():
        if tokens.current == "[":
            _read_brackets(tokens, builder)
        else:
            for _ in tokens.take_plain(_ASSIGNMENT):
                pass
            if "~" in source.text and tokens.current != "~":
                source.notice(f"left out the response {tokens.take('a formula')}")
                tokens.require("~")
            tokens.skip("~")
            _sum(tokens, builder)
        if tokens.current is not None:
            raise tokens.unexpected("the next term, or the end of the formula")
    yield builder.finish()


def _read_brackets(tokens: Tokens, builder: GraphBuilder) -> None:
    """Textbooks write `[AB][BC]`, a letter a variable; bnlearn writes `[b|a:c]` for parents."""
    text = tokens.source.text
    by_letter = _LETTER_TERMS.fullmatch(text) is not None
    if by_letter and re.search(r"\w\w", text):
        tokens.source.notice("took each letter in the brackets for a variable")
    if "|" in text:
        tokens.source.notice(MORAL_NOTICE)
    while tokens.skip("["):
        names: list[str] = []
        while not tokens.skip("]"):
            if not any(map(tokens.skip, ",:*|")):
                name = _name(tokens)
                names.extend(name if by_letter else [name])
        builder.clique([builder.vertex(name) for name in names])
        tokens.skip(",")


def _sum(tokens: Tokens, builder: GraphBuilder) -> list[int]:
    """Add the edges of an expression, and return its variables."""
    variables = _product(tokens, builder)
    while tokens.current in ("+", "-"):
        if tokens.take("a sign") == "-" and tokens.current not in _INTERCEPTS:
            raise InputError("a term cannot be subtracted here; list the terms that remain")
        variables += _product(tokens, builder)
    return list(dict.fromkeys(variables))


def _product(tokens: Tokens, builder: GraphBuilder) -> list[int]:
    factors = [_factor(tokens, builder)]
    while tokens.skip(":") or tokens.skip("*"):
        factors.append(_factor(tokens, builder))
    if all(len(factor) == 1 for factor in factors):
        variables = [factor[0] for factor in factors]
        builder.clique(variables)
        return variables
    variables = []
    for factor in factors:
        builder.join(factor, variables)
        variables += factor
    return variables


def _factor(tokens: Tokens, builder: GraphBuilder) -> list[int]:
    if tokens.current in _INTERCEPTS and not _has_numbered_variables(tokens.source):
        tokens.take("an intercept")
        return []
    if not tokens.skip("("):
        return [builder.vertex(_name(tokens))]
    tokens.enter()
    variables = _sum(tokens, builder)
    tokens.leave()
    tokens.require(")")
    if tokens.skip("^") and whole_number(tokens.take("a power"), "a power") > 1:
        builder.clique(variables)
    return variables


def _has_numbered_variables(source: Source) -> bool:
    """R's `loglm` also takes `~1:2 + 2:3`."""
    return re.search(r"[~+\s][0-9]+\s*[:*]\s*[0-9]", source.text[:1000]) is not None


def _name(tokens: Tokens) -> str:
    if tokens.current is None or not _NAME.fullmatch(tokens.current):
        raise tokens.unexpected("the name of a variable")
    name = tokens.take("a name")
    return re.sub(r"\\(.)", r"\1", name[1:-1]) if name[0] == "`" else name


def write(graph: Graph, names: Sequence[str]) -> Iterator[str]:
    """The terms are the maximal cliques of a chordal graph, and the edges of any other."""
    words = [
        name if _PLAIN_NAME.fullmatch(name) else "`" + re.sub(r"([`\\])", r"\\\1", name) + "`"
        for name in names
    ]
    answer = chordality(graph)
    if answer.chordal:
        terms = answer.elimination.clique_tree.members.to_lists()
    else:
        terms = [*graph.edge_array.tolist(), *([vertex] for vertex in lone_vertices(graph))]
    for number, term in enumerate(terms):
        checkpoint()
        yield (" + " if number else "~") + ":".join([words[vertex] for vertex in term])
    yield "\n" if terms else "~1\n"
