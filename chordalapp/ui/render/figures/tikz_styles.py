"""The named styles and colors of a TikZ picture, and its legend."""

import math
from dataclasses import asdict

from chordalapp.core.graph.geometry import VERTEX_RADIUS
from chordalapp.core.stories.marks import Key, Marks, Tone
from chordalapp.ui.render.figures.figure import NARROWEST_LEGEND
from chordalapp.ui.render.figures.latex import escape
from chordalapp.ui.render.pens import text_width
from chordalapp.ui.render.style import Dash, EdgeStyle, NodeStyle, edge_style, node_style
from chordalapp.ui.render.theme import Theme, heat_color

CM_PER_PIXEL = 0.02

_POINTS_PER_PIXEL = 0.55
_DASHES = {Dash.DASHED: "dashed", Dash.DOTTED: "dotted"}
# Each <name> is a color of the theme.
_FIXED = {
    "vertex": f"circle, minimum size={20 * VERTEX_RADIUS * CM_PER_PIXEL:g}mm, inner sep=0pt",
    "clique": "rounded corners=1.4mm, minimum size=5.2mm, inner xsep=1.8mm, inner ysep=0pt,"
    " text height=1.6ex, text depth=0.2ex",
    "named": r"label={[text=<text>, fill=<surface>, font=\sffamily\scriptsize, inner sep=1pt,"
    " label distance=1pt]#1:{#2}}",
    "weight": r"label={[text=<faint_text>, font=\sffamily\scriptsize, inner sep=2pt]#1:{#2}}",
    "weighing": r"text depth=1.2ex, label={[font=\sffamily\tiny, yshift=-1.6mm]center:{#1}}",
    "badge": "label={[rectangle, rounded corners=1.2mm, fill=<text>, text=<surface>, anchor=center,"
    r" font=\sffamily\tiny, minimum size=2.8mm, inner sep=1.5pt, shift={(1pt, 1pt)}]"
    "north east:{#1}}",
    "on edge": r"fill=<surface>, text=<faint_text>, font=\sffamily\scriptsize, inner sep=1.5pt",
    "caption": r"text=<faint_text>, font=\sffamily\footnotesize\bfseries",
    "legend": "at={(current bounding box.south)}, matrix anchor=north, yshift=-1mm, inner sep=1pt,"
    " column sep=3mm",
    "key": "right=2mm, text=<text>, text height=1.6ex, text depth=0.4ex",
    "sample": r"minimum size=3.2mm, inner sep=0pt, font=\sffamily\tiny",
}
_ARGUMENTS = {"named": "/.style 2 args", "weight": "/.style 2 args"}


class TikzStyles:
    def __init__(self, theme: Theme, boxes: bool) -> None:
        self._theme, self._theme_colors = theme, asdict(theme)
        self._colors: dict[str, str] = {}
        self._styles = {"every node": r"font=\sffamily\footnotesize"}
        self._shape = "clique" if boxes else "vertex"
        self._plain = node_style(None, theme)
        self._styles[self._shape] = f"{_FIXED[self._shape]}, {self._paint(self._plain)}"

    def use(self, name: str) -> str:
        """The name of a style that is the same in every picture."""
        body = _FIXED[name]
        for role, code in self._theme_colors.items():
            if f"<{role}>" in body:
                body = body.replace(f"<{role}>", self.color(code, role))
        self._styles[name] = body
        return name

    def of_node(self, style: NodeStyle) -> str:
        if style == self._plain:
            return self._shape
        self._styles[style.name] = self._paint(style)
        return f"{self._shape}, {style.name}"

    def of_edge(self, style: EdgeStyle) -> str:
        color = self.color(style.color, style.name)
        self._styles[style.name] = f"draw={color}, {_line(style.width, style.dash)}"
        return style.name

    def color(self, code: str, role: str) -> str:
        """A color's name: the theme's own for it, or else that of its first role."""
        if code not in self._colors:
            role = next((name for name, own in self._theme_colors.items() if own == code), role)
            name = "my" + role.title().replace("_", "").replace(" ", "")
            self._colors[code] = name + "Too" * (name in self._colors.values())
        return self._colors[code]

    def definitions(self) -> list[str]:
        return [
            *(rf"\definecolor{{{name}}}{{HTML}}{{{c[1:]}}}" for c, name in self._colors.items()),
            r"\tikzset{",
            *(
                f"  {name}{_ARGUMENTS.get(name, '/.style')}={{{body}}},"
                for name, body in self._styles.items()
            ),
            "}",
        ]

    def _paint(self, style: NodeStyle) -> str:
        parts = (("fill", style.fill), ("draw", style.outline), ("text", style.ink))
        colors = (f"{part}={self.color(code, f'{style.name} {part}')}" for part, code in parts)
        ring = ", double, double distance=1pt" * style.ringed
        return f"{', '.join(colors)}, {_line(style.width, style.dash)}{ring}"

    def legend(self, marks: Marks, width: float) -> list[str]:
        """A matrix of one row for each line of it."""
        rows = [] if marks.heat_key is None else [self._ramp(*marks.heat_key)]
        used, room = math.inf, max(width, NARROWEST_LEGEND)
        for key in marks.legend:
            width = text_width(key.text) + 36
            if used + width > room:
                rows.append([])
                used = 0
            rows[-1].append(self._key(key))
            used += width
        lines = []
        for cells in rows:
            lines.append(rf"\matrix[{self.use('legend')}] {{")
            lines += [*(f"  {cell} &" for cell in cells[:-1]), rf"  {cells[-1]} \\", "};"]
        return lines

    def _ramp(self, title: str, low: str, high: str) -> list[str]:
        left, middle, right = (self.color(heat_color(at / 2), f"ramp {at}") for at in range(3))
        shading = f"left color={left}, right color={right}, middle color={middle}"
        ramp = rf"\shade[{shading}] (0, -1mm) rectangle (20mm, 1mm);"
        return [self._key(Key(title)), self._key(Key(low)), ramp, self._key(Key(high))]

    def _key(self, key: Key) -> str:
        text = rf"\node[{self.use('key')}] {{{escape(key.text)}}};" if key.text else ""
        if key.sample is None:
            return text
        if key.cell and isinstance(key.sample, Tone):
            fill = self.color(edge_style(key.sample, self._theme).color, key.sample.name)
            return rf"\fill[{fill}] (-1mm, -1mm) rectangle (1mm, 1mm); {text}"
        if key.edge and isinstance(key.sample, Tone):
            style = self.of_edge(edge_style(key.sample, self._theme, key.dashed))
            return rf"\draw[{style}] (-4mm, 0) -- (1.5mm, 0); {text}"
        number = key.sample if isinstance(key.sample, int) and key.sample > 0 else ""
        style = self.of_node(node_style(key.sample, self._theme))
        return rf"\node[{style}, {self.use('sample')}] {{{number}}}; {text}"


def _line(width: float, dash: Dash) -> str:
    pattern = f", {_DASHES[dash]}" if dash in _DASHES else ""
    return f"line width={width * _POINTS_PER_PIXEL:.1f}pt{pattern}"
