"""Where the axes, the legend and the texts stand on one of our pages.

This is a matplotlib layout engine, so a page that a user resizes or adds to is laid out again when it is drawn.
matplotlib's constrained layout would do as well, but it takes longer than all the rest of drawing a figure.
"""

from . import backend  # noqa: F401

# isort: split
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure
from matplotlib.layout_engine import LayoutEngine
from matplotlib.legend import Legend
from matplotlib.text import Text
from matplotlib.transforms import ScaledTranslation

from .lettering import SLACK

EDGE = 0.6  # ems of margin round the page
LINE = 1.25  # ems, the height of a line of text
LEAST = 0.1  # inches that the axes keep, however small the user makes the page


@lru_cache(maxsize=4)
def _ruler(dpi: float) -> RendererAgg:
    """A renderer for measuring. matplotlib caches the sizes of texts for each renderer, so this one is kept."""
    return RendererAgg(1, 1, dpi)  # type: ignore[no-untyped-call]


class PageLayout(LayoutEngine):
    """Columns of axes, with texts above and below them, and a legend beside or below. All lengths are in inches."""

    _adjust_compatible = False
    _colorbar_gridspec = False

    def __init__(self, columns: Sequence[Sequence[Axes]], heights: Sequence[float], size: float) -> None:
        """``heights`` are those that the rows should have, and ``size`` is the type's, in points."""
        super().__init__()
        self.columns, self.heights, self.em = columns, heights, size / 72
        self.above: list[Text] = []
        self.below: list[Text] = []
        self.legend: Legend | None = None
        self.is_legend_beside = True

    def set(self) -> None:
        """It has no settings."""

    def page_height(self, legend_height: float) -> float:
        """The height at which the rows have the heights that they should."""
        top, bottom, gaps = self._vertical_margins(legend_height)
        return top + bottom + sum(gaps) + sum(self.heights)

    def execute(self, fig: Figure) -> None:
        ours = [axes for column in self.columns for axes in column]
        added = [axes for axes in fig.axes if axes not in ours]
        twins = {axes: [other for other in added if _is_twin(other, axes)] for axes in ours}
        is_intact = all(axes in fig.axes and axes.get_in_layout() for axes in ours)
        if not is_intact or len(added) > sum(map(len, twins.values())):
            return  # The user has added, removed or moved axes, and so has taken the layout over.
        width, height = fig.get_size_inches()
        legend_size = self._legend_size()
        top, bottom, gaps = self._vertical_margins(legend_size[1])

        # The heights come first, since they decide the y ticks, whose labels then decide the margins at the sides.
        stretch = max(LEAST, height - top - bottom - sum(gaps)) / sum(self.heights)
        spans, y = [], height - top
        for gap, wanted in zip(gaps, self.heights, strict=True):
            y -= gap + stretch * wanted
            spans.append((y / height, stretch * wanted / height))
        for column in self.columns:
            _place(column, 0.1, 0.8 / len(self.columns), spans)
        lefts = [self._place_y_titles(column) for column in self.columns]
        rights = [self._right_margin(column, twins) for column in self.columns]
        beside = SLACK * legend_size[0] if self.is_legend_beside else 0
        each = max(LEAST, (width - 2 * EDGE * self.em - sum(lefts) - sum(rights) - beside) / len(self.columns))
        x = EDGE * self.em
        for column, left, right in zip(self.columns, lefts, rights, strict=True):
            _place(column, (x + left) / width, each / width, spans)
            x += left + each + right

        y = height - EDGE * self.em
        for text in self.above:
            text.set_y(y / height)
            y -= self._height(text)
        y = EDGE * self.em + sum(map(self._height, self.below))
        if self.legend and self.is_legend_beside:
            self.legend.set_bbox_to_anchor((x / width, sum(spans[0])), fig.transFigure)
        elif self.legend:
            corner = (width - legend_size[0]) / 2 / width, (y + legend_size[1]) / height
            self.legend.set_bbox_to_anchor(corner, fig.transFigure)
        for text in self.below:
            text.set_y((y - 0.3 * self.em) / height)
            y -= self._height(text)

    def _legend_size(self) -> tuple[float, float]:
        """Nothing, if the user has removed our legend or put another in its place."""
        first = self.columns[0][0]
        if self.legend is None or self.legend is not first.get_legend() or not self.legend.get_visible():
            return 0.0, 0.0
        box = self.legend.get_window_extent(_ruler(first.figure.dpi))
        return box.width / first.figure.dpi, box.height / first.figure.dpi

    def _height(self, text: Text) -> float:
        """With a little space after it."""
        if not (text.get_visible() and text.get_text()):
            return 0.0
        return LINE * float(text.get_fontsize()) / 72 * (1 + text.get_text().count("\n")) + 0.2 * self.em

    def _vertical_margins(self, legend_height: float) -> tuple[float, float, list[float]]:
        """The room above and below the axes, and that above each row of them. This also places the x titles."""
        top = EDGE * self.em + sum(map(self._height, self.above))
        bottom = EDGE * self.em + sum(map(self._height, self.below))
        bottom += 0 if self.is_legend_beside else legend_height + 0.2 * self.em
        bottom += max(self._place_x_title(column[-1]) for column in self.columns)
        gaps = []
        for at, row in enumerate(zip(*self.columns, strict=True)):
            titles = [child for axes in row for child in axes.get_children() if _is_title(child, axes)]
            gaps.append(max(map(self._height, titles), default=0) + (0.9 if at else 0.4) * self.em)
        return top, bottom, gaps

    def _place_x_title(self, axes: Axes) -> float:
        """Returns the room that the ticks' labels and the title take below the axes."""
        if not axes.axison:
            return 0.0
        tick = axes.xaxis.get_major_ticks(1)[0]
        depth = _label_gap(tick) + LINE * float(tick.label1.get_fontsize()) / 72
        depth += 0.15 * self.em
        axes.xaxis.set_label_coords(0.5, 0, axes.transAxes + ScaledTranslation(0, -depth, axes.figure.dpi_scale_trans))
        return depth + self._height(axes.xaxis.label)

    def _place_y_titles(self, column: Sequence[Axes]) -> float:
        """They line up. Returns the room that they and the ticks' labels take to the left of the column."""
        depth = max(map(self._y_labels_width, column))
        for axes in column:
            leftwards = ScaledTranslation(-depth - 0.3 * self.em, 0, axes.figure.dpi_scale_trans)
            axes.yaxis.set_label_coords(0, 0.5, axes.transAxes + leftwards)
        return depth + max(self._height(axes.yaxis.label) for axes in column)

    def _y_labels_width(self, axes: Axes) -> float:
        labels = _tick_labels(axes.yaxis) if axes.axison else []
        if not labels:
            return 0.0
        tick = axes.yaxis.get_major_ticks(1)[0]
        return _width(max(labels, key=len), tick.label1) + _label_gap(tick)

    def _right_margin(self, column: Sequence[Axes], twins: Mapping[Axes, Sequence[Axes]]) -> float:
        """Room for half of the last tick's label, and for a colour bar or a user's second y axis."""
        lowest, dpi = column[-1], column[-1].figure.dpi
        labels = _tick_labels(lowest.xaxis) if lowest.axison else []
        margin = _width(labels[-1], lowest.xaxis.get_major_ticks(1)[0].label1) / 2 if labels else 0.0
        if self.legend and self.is_legend_beside and column is self.columns[-1]:
            margin = 0.8 * self.em  # The label reaches under the legend.
        for axes in column:
            for extra in (*axes.child_axes, *twins[axes]):
                if box := extra.get_tightbbox(_ruler(dpi)):
                    margin = max(margin, (box.x1 - axes.bbox.x1) / dpi + 0.5 * self.em)
        return margin


def _place(column: Sequence[Axes], left: float, width: float, spans: Sequence[tuple[float, float]]) -> None:
    for axes, (bottom, height) in zip(column, spans, strict=True):
        axes.set_position((left, bottom, width, height))
        axes.set_in_layout(True)  # set_position takes axes out of the layout


def _is_twin(other: Axes, ours: Axes) -> bool:
    """Whether the other axes come from ``twinx`` or ``twiny``, and so lie on ours and move with them."""
    return other.get_position(original=True).bounds == ours.get_position(original=True).bounds


def _is_title(child: Any, axes: Axes) -> bool:
    titles = {axes.get_title(side) for side in ("left", "center", "right")}
    return isinstance(child, Text) and child.get_text() in titles


def _label_gap(tick: Any) -> float:
    """Between the frame and the tick's label."""
    return float(tick.get_pad() + tick.get_tick_padding()) / 72


def _tick_labels(side: Any) -> list[str]:
    return list(side.get_major_formatter().format_ticks(side.get_majorticklocs()))


def _width(label: str, like: Text) -> float:
    """Of the label, if it were set as ``like`` is."""
    like.set_text(label)  # matplotlib sets the texts of the ticks again whenever it draws them.
    figure: Any = like.figure
    return float(like.get_window_extent(_ruler(figure.dpi)).width / figure.dpi)
