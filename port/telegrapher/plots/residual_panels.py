"""Several engines' versions of one plot, overlaid, with a panel below for the residuals of each pair."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ..base.inputs import Array
from .model import BLACK, Axis, Curve, Plot, Printed
from .scales import power_of_ten
from .sheet import Panel, Sheet, sheet_of
from .styles import PRINTED, restyled

RESIDUAL_HEIGHT = 0.34  # the height of a panel of residuals, as a fraction of a graph's usual height
MARKS = {"plus signs": 5, "crosses": 6}  # No figure has these symbols, so they can stand for the engines.


def diff_sheet(plots: Mapping[str, Plot], residuals: Mapping[tuple[str, str], Sequence[Array]], style: str) -> Sheet:
    """The picture of ``--diff``. The first engine is drawn as lines, and those that it is paired with as symbols."""
    first = next(iter(residuals))[0]
    plots = {engine: _as_graph(plot) for engine, plot in plots.items()}
    others = dict(zip(MARKS, (second for one, second in residuals if one == first), strict=False))
    plot, is_dotted = plots[first], any(plot.sections for plot in plots.values())
    if is_dotted:  # A cross-section's rows are separate rings, so there are dots in place of lines.
        lines = [replace(curve, symbol=2, filled=True, dash=None) for curve in plot.curves]
    else:
        lines = [replace(curve, symbol=0, dash=curve.dash or int(curve.filled), true_of=None) for curve in plot.curves]
    # The source's legend and limits are left out: the curves have other symbols here, and no point may be hidden.
    words = Printed(plot.printed.title, plot.printed.x_title, plot.printed.y_title)
    plot = restyled(replace(plot, curves=lines, notes=(), sections=False, printed=words), style)

    marks = []  # They are drawn last, so that the open symbols of the styles for print do not hide them.
    stride = len(others) * (1 + plot.x.size // (30 * len(others)))
    for turn, (shape, engine) in enumerate(others.items()):
        shown = np.arange(plot.x.size) % stride == turn * stride // len(others)
        for curve in plots[engine].curves:
            if curve.y.shape == shown.shape:
                colour = BLACK if style == PRINTED else curve.colour
                marks.append(Curve("", np.where(shown, curve.y, np.nan), colour, None, MARKS[shape]))
    key = [f"{'dots' if is_dotted else 'lines'}: {first}", *(f"{shape}: {name}" for shape, name in others.items())]
    legend = "{}\n({})".format("" if is_dotted else plot.legend, ";\n".join(key)).strip()

    panels = [Panel(replace(plot, curves=[*plot.curves, *marks], legend=legend), is_staggered=True)]
    for (one, other), apart in residuals.items():
        label = f"{one} less {other}, relative; worst {max(np.abs(y).max() for y in apart):.1e}"
        panels.append(Panel(_residual_plot(plot, apart), label, RESIDUAL_HEIGHT, is_staggered=True))
    return replace(sheet_of(plot, style), parts={"": panels})


def _as_graph(plot: Plot) -> Plot:
    """Turn a drawing into a graph of its numbers. The rows of a shaded image share one label, as they are many."""
    if plot.sections:
        return replace(plot, y_axis=replace(plot.y_axis, limits=None))
    if not plot.shading:
        return replace(plot, circuit=False)
    rows = [replace(row, label="", colour=at / len(plot.curves)) for at, row in enumerate(plot.curves)]
    rows[0] = replace(rows[0], label="A row of the picture")
    return replace(plot, curves=rows, y_axis=Axis(plot.shading.label), shading=None)


def _residual_plot(plot: Plot, apart: Sequence[Array]) -> Plot:
    finite = [np.nan_to_num(y, posinf=1.0, neginf=-1.0) for y in apart]
    largest = max(2e-16, *(np.abs(y).max() for y in finite))
    power = min(15, max(0, -math.floor(math.log10(largest))))
    scaled = largest * 10.0**power
    round_numbers = (lead * 10.0 ** math.floor(math.log10(scaled)) for lead in (1, 2, 5, 10))
    reach = 1.1 * next(number for number in round_numbers if number >= scaled)  # so that even a low panel has ticks
    axis = Axis(f"× {power_of_ten(-power)}", limits=(-reach, reach))
    curves = [replace(curve, label="", y=y * 10.0**power) for curve, y in zip(plot.curves, finite, strict=True)]
    return Plot("", plot.x_axis, axis, plot.x, curves, printed=Printed(x_title=plot.printed.x_title))
