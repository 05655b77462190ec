"""The tree, the lanes or the matrix as a figure."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Self

from chordalapp.core.stories.marks import NO_MARKS, Key, Marks
from chordalapp.ui.model.workspace import NO_OVERLAY, Overlay
from chordalapp.ui.render.charts.chart import Chart, Emphasis, Styles
from chordalapp.ui.render.charts.viewport import Viewport
from chordalapp.ui.render.figures.picture import Picture
from chordalapp.ui.render.names import printable
from chordalapp.ui.render.painter import paint_sheet
from chordalapp.ui.render.sheet import Sheet
from chordalapp.ui.render.theme import Theme


@dataclass(frozen=True, eq=False)
class ChartFigure:
    """`make` lays the chart out for an overlay, since the lanes follow a coloring."""

    title: str
    make: Callable[[Overlay], Chart]
    overlay: Overlay = NO_OVERLAY
    has_legend: bool = True

    @cached_property
    def chart(self) -> Chart:
        return self.make(self.overlay)

    @property
    def notes(self) -> tuple[str, ...]:
        return self.chart.omissions()

    @property
    def marks(self) -> Marks:
        """Its legend."""
        if not self.has_legend:
            return NO_MARKS
        keys = [*self.chart.keys(self.overlay.graph, self.overlay.tree)]
        keys += [Key(self.chart.summary)] * self.chart.completed
        legend = [key._replace(text=printable(key.text)) for key in keys]
        return Marks(legend=legend, heat_key=self.overlay.graph.heat_key)

    def without_legend(self) -> Self:
        return replace(self, has_legend=False)

    def plain(self) -> Self:
        return replace(self, overlay=NO_OVERLAY, has_legend=False)

    def sheet(self, theme: Theme) -> Sheet:
        chart, size = self.chart, self.chart.whole_size()
        sheet = Sheet(*size, theme, whole=True)
        styles = Styles.of(chart.tree, theme, self.overlay.graph, self.overlay.tree)
        chart.draw(sheet, Viewport().project(chart.room(*size)), styles, Emphasis())
        return sheet

    def body(self, theme: Theme) -> Picture:
        sheet = self.sheet(theme)
        size = math.ceil(sheet.width), math.ceil(sheet.height)
        return Picture("", *size, partial(paint_sheet, sheet=sheet), None)
