"""Position the axes, the legend and the texts on one of our pages.

This is a matplotlib layout engine, so a page that a user resizes or adds to is laid out again when it is drawn.
matplotlib's constrained layout would do as well, but it takes longer than all the rest of drawing a figure.
"""

from . import backend  # noqa: F401

# isort: split
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure
from matplotlib.layout_engine import LayoutEngine
from matplotlib.legend import Legend
from matplotlib.text import Text
from matplotlib.transforms import Bbox, ScaledTranslation

from .lettering import SLACK

EDGE = 0.6  # ems of margin round the page
LINE = 1.25  # ems, the height of a line of text
LEAST = 0.1  # the least width and height of the axes, in inches, however small the user makes the page


@lru_cache(maxsize=4)
def _measuring_renderer(dpi: float) -> RendererAgg:
    """matplotlib caches the sizes of texts for each renderer, so one renderer is kept for all the measuring."""
    return RendererAgg(1, 1, dpi)  # type: ignore[no-untyped-call]


class Overflow(NamedTuple):
    """The inches to add to each margin, to hold what the user has put outside the axes."""

    left: float = 0.0
    right: float = 0.0
    bottom: float = 0.0
    top: float = 0.0


class PageLayout(LayoutEngine):
    """Columns of axes, with texts above and below them, and a legend beside or below. All lengths are in inches."""

    _adjust_compatible = False
    _colorbar_gridspec = False

    def __init__(self, columns: Sequence[Sequence[Axes]], heights: Sequence[float], size: float) -> None:
        """``heights`` are the wanted heights of the rows of axes, and ``size`` is the font size in points."""
        super().__init__()
        self.columns, self.heights, self.em = columns, heights, size / 72
        self.above: list[Text] = []
        self.below: list[Text] = []
        self.legend: Legend | None = None
        self.is_legend_beside = True
        self.legend_owner: Axes | Figure = columns[0][0]
        self._heading: tuple[Text, str, Text] | None = None

    def set(self) -> None:
        """matplotlib requires this method, but the layout has no options."""

    def add_heading(self, title: Text, notes: Text) -> None:
        """Put a title and its notes at the top. The notes are hidden if the user replaces or clears the title."""
        self.above += [title, notes]
        self._heading = title, title.get_text(), notes

    def page_height(self, legend_height: float) -> float:
        """The height of page at which the rows of axes have their wanted heights."""
        top, bottom, gaps = self._vertical_margins(legend_height)
        return top + bottom + sum(gaps) + sum(self.heights)

    def has_its_legend(self) -> bool:
        """False once the user has removed our legend or put another in its place."""
        first = self.columns[0][0]
        return self.legend in (first.get_legend(), *first.figure.legends)

    def execute(self, fig: Figure) -> None:
        ours = [axes for column in self.columns for axes in column]
        added = [axes for axes in fig.axes if axes not in ours]
        twins = {axes: [other for other in added if _is_twin(other, axes)] for axes in ours}
        self._follow_the_users_titles(fig)
        legend_size = self._legend_size()
        is_intact = all(axes in fig.axes and axes.get_in_layout() for axes in ours)
        if is_intact and len(added) == sum(map(len, twins.values())):  # Otherwise the user is placing the axes.
            self._place_axes(fig, twins, legend_size, Overflow())
            if any(overflow := self._overflow(fig, legend_size)):
                self._place_axes(fig, twins, legend_size, overflow)
        self._place_texts(fig)

    def _follow_the_users_titles(self, fig: Figure) -> None:
        """Make room for a ``suptitle``, and undo what ``set_title`` does to the position of our title."""
        if suptitle := fig.get_suptitle():
            self.above[:0] = [text for text in fig.texts if text.get_text() == suptitle and text not in self.above]
        if self._heading:
            title, our_words, notes = self._heading
            if title.get_text() != our_words or not title.get_visible():
                notes.set_visible(False)
            if title not in fig.texts:
                # On the page's very edge, at y = 1, matplotlib would wrap the title after every word.
                title.set(transform=fig.transFigure, position=(notes.get_position()[0], 0.99), verticalalignment="top")
                self.columns[0][0]._autotitlepos = False  # type: ignore[attr-defined]

    def _place_axes(
        self, fig: Figure, twins: Mapping[Axes, Sequence[Axes]], legend_size: tuple[float, float], extra: Overflow
    ) -> None:
        """Position the axes and our legend, with ``extra`` added to the margins."""
        width, height = fig.get_size_inches()
        top, bottom, gaps = self._vertical_margins(legend_size[1])
        top, bottom = top + extra.top, bottom + extra.bottom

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
        margins = 2 * EDGE * self.em + sum(lefts) + sum(rights) + beside + extra.left + extra.right
        each = max(LEAST, (width - margins) / len(self.columns))
        x = EDGE * self.em + extra.left
        for column, left, right in zip(self.columns, lefts, rights, strict=True):
            _place(column, (x + left) / width, each / width, spans)
            x += left + each + right

        if self.legend and self.is_legend_beside:
            self.legend.set_bbox_to_anchor(((x + extra.right) / width, sum(spans[0])), fig.transFigure)
        elif self.legend:
            corner = (width - legend_size[0]) / 2 / width, (self._band(self.below) + legend_size[1]) / height
            self.legend.set_bbox_to_anchor(corner, fig.transFigure)

    def _place_texts(self, fig: Figure) -> None:
        height = fig.get_figheight()
        for texts, y in (self.above, height - EDGE * self.em), (self.below, self._band(self.below) - 0.3 * self.em):
            for text in texts:
                text.set_y(y / height)
                y -= self._height(text)

    def _overflow(self, fig: Figure, legend_size: tuple[float, float]) -> Overflow:
        """How far the user's own legends, and multipliers such as "1e3", reach into the margins or off the page."""
        legends = [legend for axes in fig.axes if (legend := axes.get_legend()) and legend is not self.legend]
        multipliers = [axes.yaxis.offsetText for axes in fig.axes if axes.yaxis.get_major_formatter().get_offset()]
        shown = [artist for artist in legends if artist.get_visible() and artist.get_in_layout()]
        boxes = [legend.get_window_extent(_measuring_renderer(fig.dpi)) for legend in shown]
        for_multiplier = max((LINE * float(text.get_fontsize()) / 72 for text in multipliers), default=0.0)
        if not boxes:
            return Overflow(top=for_multiplier)
        left, bottom, right, top = (pixels / fig.dpi for pixels in Bbox.union(boxes).extents)
        (width, height), edge = fig.get_size_inches(), EDGE * self.em
        beside, below = (legend_size[0], 0) if self.is_legend_beside else (0, legend_size[1])
        return Overflow(
            left=max(0, edge - left),
            right=max(0, right - (width - edge - beside)),
            bottom=max(0, self._band(self.below) + below - bottom),
            top=max(for_multiplier, top - (height - self._band(self.above))),
        )

    def _legend_size(self) -> tuple[float, float]:
        """The width and height of our legend, which are zero if it is not shown."""
        if not (self.legend and self.legend.get_visible() and self.has_its_legend()):
            return 0.0, 0.0
        dpi = self.columns[0][0].figure.dpi
        box = self.legend.get_window_extent(_measuring_renderer(dpi))
        return box.width / dpi, box.height / dpi

    def _height(self, text: Text) -> float:
        """The height of a text, with a little space after it. Only a text that matplotlib wraps has to be measured."""
        if not (text.get_visible() and text.get_text()):
            return 0.0
        height = LINE * float(text.get_fontsize()) / 72 * (1 + text.get_text().count("\n"))
        return max(height, _size(text)[1] if text.get_wrap() else 0) + 0.2 * self.em

    def _band(self, texts: Sequence[Text]) -> float:
        """The height that the texts at the top or the foot of the page take, with the page's margin."""
        return EDGE * self.em + sum(map(self._height, texts))

    def _vertical_margins(self, legend_height: float) -> tuple[float, float, list[float]]:
        """The room above and below the axes, and that above each row of them. This also places the x titles."""
        bottom = self._band(self.below) + (0 if self.is_legend_beside else legend_height + 0.2 * self.em)
        bottom += max(self._place_x_title(column[-1]) for column in self.columns)
        gaps = []
        for at, row in enumerate(zip(*self.columns, strict=True)):
            titles = [title for axes in row for title in _titles(axes) if title not in self.above]
            gaps.append(max(map(self._height, titles), default=0) + (0.9 if at else 0.4) * self.em)
        return self._band(self.above), bottom, gaps

    def _place_x_title(self, axes: Axes) -> float:
        """Put the x title below the tick labels, and return the height that they take together."""
        if not axes.axison:
            return 0.0
        tick = axes.xaxis.get_major_ticks(1)[0]
        labels_height = LINE * float(tick.label1.get_fontsize()) / 72
        if tick.label1.get_rotation():
            labels_height = max((_size(label)[1] for label in axes.get_xticklabels()), default=0)
        depth = _label_gap(tick) + labels_height + 0.15 * self.em
        axes.xaxis.set_label_coords(0.5, 0, axes.transAxes + ScaledTranslation(0, -depth, axes.figure.dpi_scale_trans))
        return depth + self._height(axes.xaxis.label)

    def _place_y_titles(self, column: Sequence[Axes]) -> float:
        """Align the y titles of a column, and return the width that they and the tick labels take together."""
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
                if box := extra.get_tightbbox(_measuring_renderer(dpi)):
                    margin = max(margin, (box.x1 - axes.bbox.x1) / dpi + 0.5 * self.em)
        return margin


def _place(column: Sequence[Axes], left: float, width: float, spans: Sequence[tuple[float, float]]) -> None:
    for axes, (bottom, height) in zip(column, spans, strict=True):
        axes.set_position((left, bottom, width, height))
        axes.set_in_layout(True)  # set_position takes axes out of the layout


def _is_twin(other: Axes, ours: Axes) -> bool:
    """Whether the other axes come from ``twinx`` or ``twiny``, and so lie on ours and move with them."""
    return other.get_position(original=True).bounds == ours.get_position(original=True).bounds


def _titles(axes: Axes) -> list[Text]:
    """The axes' left, centre and right titles, where they are not empty. matplotlib gives only their words."""
    words = {axes.get_title(side) for side in ("left", "center", "right")} - {""}
    return [child for child in axes.get_children() if isinstance(child, Text) and child.get_text() in words]


def _label_gap(tick: Any) -> float:
    """The distance between the frame and the tick's label."""
    return float(tick.get_pad() + tick.get_tick_padding()) / 72


def _tick_labels(side: Any) -> list[str]:
    return list(side.get_major_formatter().format_ticks(side.get_majorticklocs()))


def _width(label: str, like: Text) -> float:
    """The width that the label would have in the font of ``like``, which is the label of a tick."""
    like.set_text(label)  # matplotlib sets the texts of the ticks again whenever it draws them.
    return _size(like)[0]


def _size(text: Text) -> tuple[float, float]:
    figure: Any = text.figure
    box = text.get_window_extent(_measuring_renderer(figure.dpi))
    return box.width / figure.dpi, box.height / figure.dpi
