"""A graph as JSON data, which the gallery's page needs in order to lay it over a reader's scan."""

from base64 import b64encode
from typing import Any

from ..base.csv_text import heading
from ..base.inputs import Array
from ..base.unit_libraries import UNITS
from ..plots.model import Axis, Case, Plot
from ..plots.scales import Scale, scales


def described(plot: Plot) -> dict[str, Any]:
    """The graph's axes and curves, in the form that web/readings.js reads."""
    x_scale, y_scale = scales(plot)
    curves = [
        {
            "label": " ".join(curve.label.split()),
            "y": _packed(curve.y),
            "joined": curve.dash is not None,
            "marked": bool(curve.symbol),
            "compare": _for_compare(curve.case, plot) if curve.case else None,
        }
        for curve in plot.curves
    ]
    axes = _axis(plot.x_axis, x_scale, plot.printed.x_limits), _axis(plot.y_axis, y_scale, plot.printed.y_limits)
    return {"axes": axes, "x": _packed(plot.x), "curves": curves}


def _packed(values: Array) -> str:
    """The values as base64 of little-endian doubles. This keeps every digit and NaN, and is faster than decimals."""
    return b64encode(values.astype("<f8").tobytes()).decode()


def _axis(axis: Axis, drawn: Scale, printed: tuple[float, float] | None) -> dict[str, Any]:
    """Describe an axis. Its ends are the source's printed limits where we know them, and otherwise our own."""
    ends = printed or [drawn.sign * limit for limit in drawn.limits]
    return {
        "label": axis.label,
        "unit": axis.unit,
        "heading": heading(axis.label, axis.unit),
        "log": drawn.log,
        "ends": [float(f"{end:.9g}") for end in ends],
    }


def _for_compare(case: Case, plot: Plot) -> dict[str, Any]:
    """What ``compare`` needs to judge readings of this curve: its arguments, two headings, and the fixed inputs."""
    return {
        "command": case.routine + (f" --method {case.method}" if case.method else ""),
        "x": heading(case.swept, plot.x_axis.unit),
        "y": heading(case.result, plot.y_axis.unit),
        "inputs": {heading(name, UNITS[name]): float(f"{value:.15g}") for name, value in case.inputs.items()},
    }
