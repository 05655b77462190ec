"""From marks and a theme to a few named styles, which every way of drawing shares."""

import enum
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from chordalapp.core.runtime.kernels import Flags, Ints, Longs
from chordalapp.core.stories.marks import LEFT_OUT, Marks, Pairs, Tone
from chordalapp.ui.render.theme import (
    Theme,
    blend,
    class_color,
    class_color_count,
    heat_color,
    ink_on,
)

_HEAT_LEVELS = 32
# Past this, single edges are too thin to tell whether they are faded or drawn twice.
_MOST_SORTED_EDGES = 50_000


class Dash(enum.Enum):
    SOLID = enum.auto()
    DASHED = enum.auto()
    DOTTED = enum.auto()


class NodeStyle(NamedTuple):
    name: str
    fill: str
    outline: str
    ink: str
    width: float = 1.4
    dash: Dash = Dash.SOLID
    ringed: bool = False

    @property
    def dot_color(self) -> str:
        """The one color that stands for it when it is too small for two."""
        return (
            self.outline
            if self.name in ("plain", "muted", "left out") or self.width > 2
            else self.fill
        )


class EdgeStyle(NamedTuple):
    name: str
    color: str
    width: float
    dash: Dash = Dash.SOLID


class EdgeLayer(NamedTuple):
    style: EdgeStyle
    pairs: Ints | Longs

    @property
    def marked(self) -> bool:
        return self.style.width > 2


@dataclass(frozen=True, eq=False)
class Style:
    """Node v has `nodes[style_of[v]]`, or is hidden at -1. The layers go from bottom to top."""

    theme: Theme
    marks: Marks
    nodes: list[NodeStyle]
    style_of: Ints
    layers: list[EdgeLayer]
    # The rows of the scene's edges that are not drawn, or None if all are.
    hidden_edges: Flags | None

    def badge(self, node: int) -> str | None:
        colors = self.marks.numbers
        number = None if colors is None or not colors[node] else str(colors[node])
        return self.marks.badges.get(node, number)


def node_style(sample: Tone | int | None, theme: Theme) -> NodeStyle:
    """The style of a tone, of a color's number (0: uncolored) or of a plain node."""
    if sample is None:
        return NodeStyle("plain", theme.node, theme.node_outline, theme.text)
    if sample == 0:
        faint = theme.faint_text
        return NodeStyle("uncolored", theme.surface, faint, faint, dash=Dash.DASHED)
    if sample == LEFT_OUT:
        tint = theme.fade(theme.bad, 0.14)
        return NodeStyle("left out", tint, theme.bad, theme.text, dash=Dash.DASHED)
    if isinstance(sample, int):
        return _filled_style(f"color {(sample - 1) % class_color_count() + 1}", class_color(sample))
    name, hue = sample.name.lower(), theme.tone(sample)
    if sample in (Tone.FOCUS, Tone.GOOD):
        return NodeStyle(name, hue, hue, ink_on(hue), ringed=sample is Tone.GOOD)
    if sample in (Tone.MUTED, Tone.HIDDEN):
        outline, ink = theme.fade(theme.node_outline, 0.55), theme.fade(theme.text, 0.72)
        return NodeStyle(name, theme.fade(theme.node, 0.5), outline, ink)
    dash = {Tone.NOTE: Dash.DASHED, Tone.OTHER: Dash.DOTTED}.get(sample, Dash.SOLID)
    return NodeStyle(name, theme.fade(hue, 0.22), hue, theme.text, 2.8, dash)


def edge_style(tone: Tone | None, theme: Theme, dashed: bool = False) -> EdgeStyle:
    if tone is None:
        return EdgeStyle("plain edge", theme.edge, 1.5)
    name = f"{tone.name.lower()} {'dashed ' * dashed}edge"
    if tone is Tone.MUTED:
        color = theme.edge if dashed else theme.fade(theme.edge, 0.62)
        return EdgeStyle(name, color, 1.8 if dashed else 1.4, Dash.DOTTED if dashed else Dash.SOLID)
    if dashed:
        return EdgeStyle(name, theme.tone(tone), 2.4, Dash.DASHED)
    return EdgeStyle(name, theme.tone(tone), 4.2 if tone is Tone.BAD else 3.2)


def resolve_style(node_count: int, edges: Ints | Longs, marks: Marks, theme: Theme) -> Style:
    """Independent of positions, so a drag or an animation can keep its style."""
    styles = [node_style(Tone.MUTED if marks.fade_unmarked else None, theme)]
    style_of = np.zeros(node_count, np.int32)
    if (numbers := marks.numbers) is not None:
        cycle = class_color_count()
        styles = [node_style(number, theme) for number in range(cycle + 1)]
        if marks.is_answer:
            styles[0] = node_style(LEFT_OUT, theme)
        style_of[:] = np.where(numbers > 0, (numbers - 1) % cycle + 1, 0)
    elif marks.heat is not None:
        levels = range(_HEAT_LEVELS + 1)
        styles = [_filled_style(f"heat {at}", heat_color(at / _HEAT_LEVELS)) for at in levels]
        style_of[:] = np.rint(np.clip(marks.heat, 0, 1) * _HEAT_LEVELS)
    muted = np.zeros(node_count, np.bool_)
    for tone, nodes in marks.nodes.items():
        indices = np.asarray(nodes, np.int64)
        style_of[indices] = -1 if tone is Tone.HIDDEN else len(styles)
        muted[indices] = tone is Tone.MUTED
        styles.append(node_style(tone, theme))
    layers, hidden = _edge_layers(edges, marks, theme, muted, style_of < 0)
    return Style(theme, marks, styles, style_of, layers, hidden)


def _filled_style(name: str, fill: str) -> NodeStyle:
    return NodeStyle(name, fill, blend(fill, "#404858", 0.55), ink_on(fill))


def _edge_layers(
    edges: Ints | Longs, marks: Marks, theme: Theme, muted: Flags, hidden_nodes: Flags
) -> tuple[list[EdgeLayer], Flags | None]:
    marked = [
        EdgeLayer(edge_style(tone, theme, dashed), _as_pairs(pairs))
        for dashed, by_tone in ((False, marks.edges), (True, marks.dashed_edges))
        for tone, pairs in by_tone.items()
        if tone is not Tone.HIDDEN
    ]
    # A hole must not vanish under the fill.
    marked.sort(key=lambda layer: layer.style == edge_style(Tone.BAD, theme))
    faded = edge_style(Tone.MUTED, theme)
    plain = faded if marks.fade_unmarked else edge_style(None, theme)
    if len(edges) > _MOST_SORTED_EDGES:
        return [EdgeLayer(plain, edges), *marked], None
    hidden = hidden_nodes[edges[:, 0]] | hidden_nodes[edges[:, 1]]
    if Tone.HIDDEN in marks.edges:
        hidden |= np.isin(_keys(edges), _keys(_as_pairs(marks.edges[Tone.HIDDEN])))
    unmarked = ~hidden
    for members in marks.regions:
        unmarked &= ~np.isin(edges, members).all(axis=1)
    if marked:
        unmarked &= ~np.isin(_keys(edges), np.concatenate([_keys(pairs) for _, pairs in marked]))
    dim = muted[edges[:, 0]] | muted[edges[:, 1]]
    base = [EdgeLayer(faded, edges[unmarked & dim]), EdgeLayer(plain, edges[unmarked & ~dim])]
    return [layer for layer in base + marked if len(layer.pairs)], hidden


def _as_pairs(pairs: Pairs) -> Longs:
    return np.asarray(pairs, np.int64).reshape(-1, 2)


def _keys(pairs: Ints | Longs) -> Longs:
    keys: Longs = np.minimum(*pairs.T).astype(np.int64) << 32 | np.maximum(*pairs.T)
    return keys
