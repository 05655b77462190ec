"""A graph's attributes as far as a format can hold them, with a sentence for each change."""

import re
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from chordalapp.core.formats.catalog import NATIVE, Format, Holds
from chordalapp.core.graph.attributes import Attributes, Column, column, row
from chordalapp.core.graph.graph import Graph
from chordalapp.core.runtime.progress import checkpoint
from chordalapp.core.runtime.text import join_names

_SCOPES = Holds.GRAPH_ATTRIBUTES, Holds.VERTEX_ATTRIBUTES, Holds.EDGE_ATTRIBUTES
# The keys that a format needs for itself: of the graph, of a vertex and of an edge.
_OWN_KEYS = {
    "json": ("format_version", "id weight x y", "source target"),
    "graphml": ("", "weight x y", ""),
    "gexf": ("", "weight", ""),
    "gml": ("node edge directed multigraph", "id label weight graphics", "source target"),
    "dot": ("", "weight pos", ""),
    "vertices": ("", "name weight", ""),
    "csv": ("", "", "source target Source Target"),
}
_OF_A_GEXF_GRAPH = ("name", "creator", "description", "keywords")
_UNPRINTABLE = re.compile("[\\x00-\\x08\\x0b-\\x1f\\x7f-\\x9f\\ud800-\\udfff\\ufffe\\uffff]")


def with_writable_attributes(graph: Graph, format: Format, lost: list[str]) -> Graph:
    if not graph.attributes:
        return graph
    plain, dropped = graph.attributes.plain()
    about = {name: column([value]) for name, value in plain.graph.items()}
    kept: list[dict[str, Column]] = []
    parts = zip(
        _SCOPES,
        (about, plain.vertices, plain.edges),
        _OWN_KEYS.get(format.name, ("",) * 3),
        strict=True,
    )
    for scope, columns, own_keys in parts:
        held = {name: columns[name] for name in columns if _holds(format, scope, name)}
        dropped += [name for name in columns if name not in held]
        renamed = _renamed(held, own_keys.split(), format, lost)
        kept.append(
            {name: _writable(name, values, format, lost) for name, values in renamed.items()}
        )
    if names := list(dict.fromkeys(dropped)):
        what = "attribute" if len(names) == 1 else "attributes"
        lost.append(f"{format.title} cannot hold the {what} {join_names(names, most=8)}")
    return graph.replaced(attributes=Attributes(row(kept[0], 0), kept[1], kept[2]))


def _holds(format: Format, scope: Holds, name: str) -> bool:
    if format.name == "gexf" and scope is Holds.GRAPH_ATTRIBUTES:
        return name in _OF_A_GEXF_GRAPH
    return scope in format.holds


def _renamed(
    columns: Mapping[str, Column], own_keys: list[str], format: Format, lost: list[str]
) -> dict[str, Column]:
    renamed: dict[str, Column] = {}
    for name, values in columns.items():
        key = name if format is NATIVE else _UNPRINTABLE.sub(" ", name).strip() or "unnamed"
        if format.name == "gml":
            key = re.sub("^(?![A-Za-z])", "a", re.sub("[^A-Za-z0-9_]", "_", key))
        while key in own_keys or key in renamed or (key != name and key in columns):
            key += "_"
        if key != name:
            lost.append(f"{format.title} writes the attribute {name[:40]!r} as {key[:40]!r}")
        renamed[key] = values
    return renamed


def _writable(name: str, values: Column, format: Format, lost: list[str]) -> Column:
    changes: set[str] = set()

    def fitted(value: Any) -> Any:
        if isinstance(value, str):
            if format is NATIVE or not _UNPRINTABLE.search(value):
                return value
            changes.add("control characters as spaces")
            return _UNPRINTABLE.sub(" ", value)
        if isinstance(value, bool) and format.name == "gml":
            changes.add("true and false as 1 and 0")
        if isinstance(value, Decimal) and not (format is NATIVE and value.is_finite()):
            if Decimal(repr(float(value))) != value and value.is_finite():
                changes.add("numbers rounded")
            value = float(value)
        return value if value == value else None

    checkpoint()
    result = column(map(fitted, values.tolist()))
    lost += [f"{format.title} writes {change} in {name[:40]!r}" for change in sorted(changes)]
    return result
