"""Our ticks, their plain labels and the fine grid, on matplotlib's axes. They follow any later change of the limits."""

from . import backend  # noqa: F401

# isort: split
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib import ticker
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.lines import Line2D

from ..base.units import show
from .lettering import literal
from .model import Axis
from .scales import Scale, scale

MOST = 14  # spaces between ticks, which is enough for 1, 2 and 5 in each of four and a half decades
# The methods of matplotlib's own formatter that ``Axes.ticklabel_format`` calls
FORMAT_OPTIONS = ("set_scientific", "set_powerlimits", "set_useOffset", "set_useLocale", "set_useMathText")
LETTER, GAP, LINE = 0.62, 0.7, 1.7  # in ems: a digit's width, the least space between labels, and a label's height


def set_ticks(side: Any, axis: Axis, size: float, with_minor: bool) -> None:
    """Give matplotlib's x or y axis as many ticks as there is room for, with labels of ``size`` points."""
    major = _MajorTicks(axis, size)
    side.set_major_locator(major)
    side.set_major_formatter(_Labels(major))
    side.set_minor_locator(_MinorTicks(major) if with_minor else ticker.NullLocator())
    side.set_minor_formatter(ticker.NullFormatter())


class _MajorTicks(ticker.Locator):
    def __init__(self, about: Axis, size: float) -> None:
        self.about, self.size = about, size
        self._cached: tuple[object, Scale] | None = None

    def __call__(self) -> Any:
        """An array, as matplotlib's own locators return, since a script may do arithmetic on ``get_yticks()``."""
        found = self.fitting()
        return found.sign * np.array(found.major, float)

    def minor(self) -> list[float]:
        found = self.fitting()
        return [found.sign * tick for tick in found.minor]

    def set_params(self, **options: Any) -> None:
        """``Axes.locator_params`` calls this. The user then gets matplotlib's own locator, which has those options."""
        side: Any = self.axis
        side.set_major_locator(ticker.LogLocator() if side.get_scale() == "log" else ticker.AutoLocator())
        side.get_major_locator().set_params(**options)

    def nonsingular(self, v0: float, v1: float) -> tuple[float, float]:
        """matplotlib asks the locator for valid limits, and those of a logarithmic axis must be above zero."""
        side: Any = self.axis
        if side.get_scale() != "log":
            return super().nonsingular(v0, v1)
        logarithmic = ticker.LogLocator()
        logarithmic.set_axis(side)
        return logarithmic.nonsingular(v0, v1)

    def fitting(self) -> Scale:
        """The scale with the most ticks whose labels do not overlap. It is cached, since matplotlib asks often."""
        side: Any = self.axis
        low, high = sorted(side.get_view_interval())
        is_level = side.axis_name == "x"
        ems = side.axes.bbox.size[0 if is_level else 1] * 72 / side.axes.figure.dpi / self.size
        state = low, high, side.get_scale(), ems
        if self._cached and self._cached[0] == state:
            return self._cached[1]
        axis = replace(self.about, limits=(low, high), log=side.get_scale() != "linear")
        for most in range(MOST, 0, -1):
            found = scale(axis, np.empty(0), tight=True, most=most)
            start, end, *ticks = side.get_transform().transform([low, high, *(found.sign * t for t in found.major)])
            spaces = np.abs(np.diff(ticks)) * ems / (end - start)
            sizes = np.array([LETTER * len(label) + GAP if is_level else LINE for label in found.labels])
            if np.all(spaces >= (sizes[1:] + sizes[:-1]) / 2):
                break
        self._cached = state, found
        return found


class _MinorTicks(ticker.Locator):
    def __init__(self, major: _MajorTicks) -> None:
        self.major = major

    def __call__(self) -> Any:
        return np.array(self.major.minor(), float)


class _Labels(ticker.Formatter):
    def __init__(self, ticks: _MajorTicks) -> None:
        self.ticks = ticks

    def __call__(self, x: float, pos: int | None = None) -> str:
        if self.ticks.about.unit == "Hz":
            return show(x, "Hz", 9)
        return f"{x:.9g}".replace("-", "−")

    def __getattr__(self, name: str) -> Any:
        """A user who sets an option of matplotlib's own formatter gets that formatter in place of this one."""
        if name not in FORMAT_OPTIONS:
            raise AttributeError(name)
        side: Any = self.axis
        side.set_major_formatter(ticker.ScalarFormatter())
        return getattr(side.get_major_formatter(), name)

    def format_ticks(self, values: Sequence[float]) -> list[str]:
        """Our own ticks share a number of decimals. Ticks that the user has chosen are labelled one by one."""
        found = self.ticks.fitting()
        is_ours = list(values) == [found.sign * tick for tick in found.major]
        return [literal(label) for label in (found.labels if is_ours else map(self, values))]


class FineGrid(Artist):
    """The grid's lines between the major ticks, drawn as one path. It shows wherever the major grid does.

    matplotlib's own minor grid takes five artists for each line, which would double the time to draw an NBS graph.
    """

    zorder = 0.4  # below the major grid

    def __init__(self, colour: str, width: float) -> None:
        super().__init__()
        self.colour, self.width = colour, width
        self.set_in_layout(False)

    def draw(self, renderer: RendererBase) -> None:
        axes = self.axes
        if not (self.get_visible() and isinstance(axes, Axes) and axes.axison):
            return
        for side, transform in ((axes.xaxis, axes.get_xaxis_transform()), (axes.yaxis, axes.get_yaxis_transform())):
            ticks = side.get_major_locator()
            if isinstance(ticks, _MajorTicks) and side.get_major_ticks(1)[0].gridline.get_visible():
                places = np.repeat(ticks.minor(), 3)
                across = np.resize([0, 1, np.nan], places.size)  # A NaN lifts the pen between two lines.
                x, y = (places, across) if side is axes.xaxis else (across, places)
                lines = Line2D(x, y, linewidth=self.width, linestyle="-", color=self.colour, marker="")
                lines.set(transform=transform, snap=True)
                lines.draw(renderer)
