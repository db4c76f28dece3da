"""Drawing a plot on ordinary matplotlib axes, with real ticks and lines, for a user to restyle."""

from typing import Any

import numpy as np

from .model import Axis, Plot
from .render import axis_label, scales, style
from .scales import Scale


def new_axes() -> Any:
    """Axes on a figure that pyplot knows, so that a notebook or ``plt.show()`` displays it."""
    from matplotlib import pyplot

    return pyplot.subplots(figsize=(7.5, 4.5), layout="constrained")[1]


def draw_on(plot: Plot, axes: Any = None) -> Any:
    """Add the plot to ``axes``, or to new ones, and return them. Curves that are already there keep their colours."""
    axes = new_axes() if axes is None else axes
    is_first = not axes.has_data()
    for curve in plot.curves:
        looks = style(curve)
        if not is_first:
            looks["color"] = f"C{len(axes.lines) % 10}"
            looks["markerfacecolor"] = looks["color"] if curve.filled else "white"
        axes.plot(plot.x, curve.y, label=curve.label or None, **looks)
    for note in plot.notes:
        axes.plot(note.x, note.y, "o", color="black", markersize=5)
        side = "left" if note.offset[0] > 0 else "right"
        axes.annotate(note.text, (note.x, note.y), note.offset, textcoords="offset points", ha=side, parse_math=False)
    if is_first:
        _frame(axes, plot)
    if any(curve.label for curve in plot.curves):
        legend = axes.legend(title=plot.legend or None, alignment="left")
        for text in (legend.get_title(), *legend.get_texts()):
            text.set_parse_math(False)
    return axes


def _frame(axes: Any, plot: Plot) -> None:
    x, y = scales(plot)
    _scale(axes.set_xscale, x, plot.x)
    _scale(axes.set_yscale, y, np.concatenate([curve.y for curve in plot.curves]))
    axes.margins(x=0)
    if plot.x_axis.limits:
        axes.set_xlim(plot.x_axis.limits)
    if plot.y_axis.limits:
        axes.set_ylim(plot.y_axis.limits)
    elif plot.y_axis.from_zero and not y.log:
        axes.update_datalim([(plot.x[0], 0.0)], updatex=False)
    axes.set_xlabel(_label(plot.x_axis), parse_math=False)
    axes.set_ylabel(_label(plot.y_axis), parse_math=False)
    axes.set_title(plot.title, loc="left", fontsize="medium", wrap=True, parse_math=False)
    axes.grid(visible=True, which="both" if plot.fine_grid else "major", color="#dcdcdc")


def _scale(set_scale: Any, scale: Scale, values: Any) -> None:
    if scale.log and scale.sign > 0:
        set_scale("log")
    elif scale.log:  # all negative
        set_scale("symlog", linthresh=np.nanmin(np.abs(values)) / 10)


def _label(axis: Axis) -> str:
    """The renderer's ticks name their hertz; matplotlib's do not."""
    return f"{axis.label} (Hz)" if axis.unit == "Hz" else axis_label(axis)
