"""Where the names, weights and badges of round vertices go, so that none covers another."""

import enum
import math
from bisect import bisect
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from chordalapp.core.runtime.kernels import Floats, Longs
from chordalapp.ui.render.camera import Camera
from chordalapp.ui.render.pens import LABEL_PIXELS, one_line, text_width
from chordalapp.ui.render.scene import Scene
from chordalapp.ui.render.space import FreeSpace
from chordalapp.ui.render.style import NodeStyle, Style
from chordalapp.ui.render.theme import class_color_count

# Radii, in pixels, from which a circle holds a name, a badge, and a weight under its name.
_HOLDS_NAME, HOLDS_BADGE, _HOLDS_WEIGHT = 5.0, 7.5, 13.0
_SMALLEST_PIXELS, BESIDE_PIXELS = 8, 11
_LONGEST_NAME, _LONGEST_WHOLE_NAME = 28, 200
_MOST_TINY_NAMED, _MOST_SAMPLED, _MOST_AVOIDED_EDGES = 150, 200, 300
_MOST_TINY_BADGED, _MOST_UNCOLORED_NAMED = 24, 20
_EDGE_PIXELS, _CLEARANCE = 8, 1.5
_SIDES = np.array([(0, 1), (0, -1), (1, 0), (-1, 0), (1, 1), (-1, 1), (1, -1), (-1, -1)])
_LEADERS, _MOST_CALLED_OUT, _MOST_SPARED_EDGES = (16, 30, 48, 70), 12, 40
_CORNERS = (1, -1), (-1, -1), (1, 1), (-1, 1)


class Role(enum.Enum):
    INSIDE = enum.auto()
    BESIDE = enum.auto()
    WEIGHT_BESIDE = enum.auto()
    BADGE = enum.auto()
    # At the end of a line from its circle.
    CALLOUT = enum.auto()


class Label(NamedTuple):
    role: Role
    pixels: int
    node: int
    x: float
    y: float
    text: str


class VertexLabels:
    """Names stand all inside their circles or all beside them, so that they look alike.

    Names get their room first, then badges, then weights. `unnamed` counts those left out.
    """

    def __init__(
        self,
        scene: Scene,
        style: Style,
        camera: Camera,
        nodes: Longs,
        shapes: Floats,
        only_inside: bool = False,
    ) -> None:
        self.labels: list[Label] = []
        self.unnamed = 0
        self._scene, self._style, self._camera = scene, style, camera
        self._radius = float(shapes[0, 3])
        self._longest = _LONGEST_WHOLE_NAME if scene.whole_text else _LONGEST_NAME
        colors = style.marks.final_colors
        self._few_uncolored = colors is not None and (colors == 0).sum() <= _MOST_UNCOLORED_NAMED
        # In a crowd on the screen, the colors' numbers would bury the vertices or pass for names.
        crowded = self._radius < _HOLDS_WEIGHT and len(nodes) > _MOST_TINY_BADGED
        apart = crowded and colors is not None and colors.max() <= class_color_count()
        self._told_by_hue = bool(apart) and not scene.whole_text
        numbered = style.marks.numbers is not None and not self._told_by_hue
        numbered &= self._radius < HOLDS_BADGE
        pixels = 0 if numbered else self._inside_pixels()
        if only_inside and not pixels:
            return
        few = _MOST_TINY_NAMED * (1 if self._radius < HOLDS_BADGE else 2)
        roomy = self._radius >= HOLDS_BADGE and scene.whole_text
        if not (roomy or pixels) and len(nodes) > few:
            # Names beside many circles turn a large graph into noise, so only a marked few get one.
            plain = [
                look.name in ("plain", "muted", "uncolored", "left out") for look in style.nodes
            ]
            named = ~np.array(plain)[style.style_of[nodes]]
            if colors is not None and self._few_uncolored:
                named = colors[nodes] == 0
            named &= named.sum() <= _MOST_TINY_NAMED
            if not named.any() and self._radius < _HOLDS_NAME:
                return
        else:
            named = np.ones(len(nodes), np.bool_)
        self._places = dict(zip(nodes.tolist(), shapes[:, :2].tolist(), strict=True))
        self._by_height: list[tuple[float, ...]] = sorted((y, x) for x, y in self._places.values())
        self._space = FreeSpace(camera.width, camera.height, 1 if len(nodes) < 400 else 2)
        marked = np.array([self._stands_out(look) for look in style.nodes])[style.style_of[nodes]]
        self._marked = set(nodes[marked].tolist())
        # More lines than these would bury what they point at.
        most = _MOST_UNCOLORED_NAMED if self._few_uncolored else _MOST_CALLED_OUT
        self._calls_out = len(self._marked) <= most
        if pixels:
            self._names_inside(pixels)
        else:
            self._names_beside(nodes[named].tolist())

    def _name(self, node: int) -> str:
        return one_line(self._scene.label(node), self._longest)

    def _weight(self, node: int) -> str:
        note = self._scene.note
        return (
            one_line(note(node), self._longest // 2) if note and self._radius >= HOLDS_BADGE else ""
        )

    def _fitting(self, text: str, share: float) -> int:
        return int(share * self._radius * LABEL_PIXELS / max(text_width(text), 1.0))

    def _inside_pixels(self) -> int:
        """The size at which the names fit into their circles, or 0 if they do not."""
        if self._radius < _HOLDS_NAME:
            return 0
        count = len(self._scene.positions)
        sample = [*range(0, count, 1 + count // _MOST_SAMPLED), count - 1]
        largest = round(max(9.0 if self._radius >= HOLDS_BADGE else 8.0, self._radius * 0.82))
        pixels = min(largest, self._fitting(max(map(self._name, sample), key=text_width), 1.9))
        return pixels if pixels >= max(_SMALLEST_PIXELS, 0.6 * largest) else 0

    def _names_inside(self, pixels: int) -> None:
        radius, weights = self._radius, {node: self._weight(node) for node in self._places}
        small = max(_SMALLEST_PIXELS, round(radius * 0.52))
        stacked = radius >= _HOLDS_WEIGHT and all(
            weight and self._fitting(weight, 1.45) >= small for weight in weights.values()
        )
        overlong = []
        for node, (x, y) in self._places.items():
            if self._fitting(name := self._name(node), 2.0) < pixels:
                overlong.append(node)
            elif not self._inside(node, name, pixels, -0.25 * radius * stacked):
                self.unnamed += 1
            elif stacked:
                self.labels.append(
                    Label(Role.INSIDE, small, node, x, y + 0.45 * radius, weights[node])
                )
        self._badges()
        self._take_circles()
        for node in overlong:
            self.unnamed += not self._beside(Role.BESIDE, node, self._name(node))
        if not stacked and (self._scene.whole_text or len(weights) <= _MOST_TINY_NAMED // 3):
            for node, weight in weights.items():
                if weight:
                    self._beside(Role.WEIGHT_BESIDE, node, weight)

    def _names_beside(self, nodes: list[int]) -> None:
        pixels, long_badges = round(max(_SMALLEST_PIXELS, self._radius * 0.82)), []
        for node in self._places if self._radius >= _HOLDS_NAME and not self._told_by_hue else ():
            if badge := self._style.badge(node):
                if self._fitting(badge, 1.9) >= pixels:
                    self._inside(node, badge, pixels)
                else:
                    long_badges.append(node)
        self._badges(long_badges)
        self._take_circles()
        for node in sorted(nodes, key=lambda node: node not in self._marked):
            name, weight = self._name(node), self._weight(node)
            placed = weight and self._beside(Role.BESIDE, node, f"{name} · {weight}")
            self.unnamed += not (placed or self._beside(Role.BESIDE, node, name))

    def _inside(self, node: int, text: str, pixels: int, down: float = 0.0) -> bool:
        x, y = self._places[node]
        return self._put(Label(Role.INSIDE, pixels, node, x, y + down, text), 0, 0.42 * pixels)

    def _put(self, label: Label, padding: float, high: float) -> bool:
        wide = max(text_width(label.text, label.pixels) / 2 + padding, high * bool(padding))
        if free := self._space.claim(label.x, label.y, wide, high):
            self.labels.append(label)
        return free

    def _take_circles(self) -> None:
        for x, y in self._places.values():
            self._space.take(x, y, self._radius - 1, self._radius - 1)

    def _badges(self, nodes: list[int] | None = None) -> None:
        marks, radius = self._style.marks, self._radius
        if (
            radius < HOLDS_BADGE
            or self._told_by_hue
            or (marks.numbers is None and not marks.badges)
        ):
            return
        pixels = round(min(max(9.0, radius * 0.66), 20))
        for node in self._places if nodes is None else nodes:
            if text := self._style.badge(node):
                x, y = self._places[node]
                longer = max(0.0, text_width(text, pixels) - pixels) / 2
                aside, up = radius * 0.9 + longer * 0.6, max(radius * 0.9 + min(longer, 3), 11)
                for right, down in _CORNERS:
                    label = Label(Role.BADGE, pixels, node, x + right * aside, y + down * up, text)
                    if self._put(label, 2, pixels / 2 + 1):
                        break

    def _beside(self, role: Role, node: int, text: str) -> bool:
        (x, y), radius = self._places[node], self._radius
        pixels = round(max(BESIDE_PIXELS - (radius < HOLDS_BADGE), min(radius * 0.68, 16)))
        wide, high = text_width(text, pixels) / 2 + 2, pixels / 2 + 1
        # At the view's edge a label slides inwards, as far as it stays at its circle.
        width, height = self._camera.width, self._camera.height
        overhang = min(x - wide - _EDGE_PIXELS, 0) + max(x + wide + _EDGE_PIXELS - width, 0)
        slide = -min(max(overhang, -wide), wide)
        ambiguous, covering = [], []
        for right, down in self._sides(node):
            across = right * (radius * (0.6 if down else 1) + wide + 3) if right else slide
            aside, below = x + across, y + down * (radius + high + 1)
            is_cut = 0 <= x <= width and not wide - 2 <= aside <= width - wide + 2
            is_cut |= 0 <= y <= height and not high - 2 <= below <= height - high + 2
            if not is_cut and self._space.is_free(aside, below, wide, high):
                label = Label(role, pixels, node, aside, below, text)
                if not self._is_plainly_its_own(label, wide, high):
                    ambiguous.append(label)
                elif (
                    (np.abs(self._along_marked_edges - (aside, below)) < (wide, high)).all(1).any()
                ):
                    covering.append(label)
                else:
                    return self._put(label, 2, high)
        # A figure names every vertex. The screen leaves out what could be misread, unless marked.
        if self._scene.whole_text:
            return any(self._put(label, 2, high) for label in covering + ambiguous)
        label = Label(Role.CALLOUT, pixels, node, x, y, text)
        wanted = role is Role.BESIDE and node in self._marked and self._calls_out
        return (wanted and self._call_out(label, wide, high)) or any(
            self._put(label, 2, high) for label in covering
        )

    def _call_out(self, label: Label, wide: float, high: float) -> bool:
        """At the end of the shortest line that leads to a free place."""
        (x, y), camera = self._places[label.node], self._camera
        for length, (right, down) in product(_LEADERS, self._sides(label.node)):
            aside, below = x + right * (length + wide), y + down * (length + high)
            in_view = wide < aside < camera.width - wide and high < below < camera.height - high
            if in_view and self._put(label._replace(x=aside, y=below), 4, high + 2):
                # Another name on its line would seem to be the one that is meant.
                for share in np.linspace(0.2, 1, length // 4).tolist():
                    self._space.take(x + (aside - x) * share, y + (below - y) * share, 1, 1)
                return True
        return False

    @cached_property
    def _along_marked_edges(self) -> Floats:
        """Points that a name should not cover, if there are few such edges."""
        marked = self._style.marks.edges.values()
        if not 0 < sum(map(len, marked)) <= _MOST_SPARED_EDGES:
            return np.empty((0, 2))
        pairs = np.concatenate([np.reshape(pairs, (-1, 2)) for pairs in marked]).astype(np.int64)
        ends = self._camera.to_screen(self._scene.positions[pairs])
        return np.linspace(ends[:, 0], ends[:, 1], 24).reshape(-1, 2)

    def _stands_out(self, look: NodeStyle) -> bool:
        return (
            look.width > 2
            or look.name in ("focus", "good")
            or (look.name == "left out" and self._few_uncolored)
        )

    def _is_plainly_its_own(self, label: Label, wide: float, high: float) -> bool:
        """Whether no other circle is as close to it as the one that it names."""

        def gap(x: float, y: float) -> float:
            return math.hypot(max(abs(x - label.x) - wide, 0), max(abs(y - label.y) - high, 0))

        reach, rows = gap(*self._places[label.node]) + _CLEARANCE, self._by_height
        top, bottom = (bisect(rows, (label.y + side * (high + reach),)) for side in (-1, 1))
        return sum(gap(x, y) < reach for y, x in rows[top:bottom]) <= 1

    def _sides(self, node: int) -> list[list[int]]:
        """Those furthest from the node's edges come first, so that no text reads as an edge's."""
        edges, positions = self._scene.edges, self._scene.positions
        if len(edges) > _MOST_AVOIDED_EDGES:
            return list(_SIDES.tolist())
        spans = positions[edges[:, ::-1][edges == node]] - positions[node]
        directions = spans / np.maximum(np.hypot(*spans.T), 1e-9)[:, None]
        lengths = np.hypot(*_SIDES.T)
        nearness = (directions @ _SIDES.T / lengths).max(axis=0, initial=0.6) + lengths / 4
        return list(_SIDES[np.argsort(nearness, kind="stable")].tolist())
