"""The plot of a port's relative differences from our values, case by case."""

from textwrap import shorten

import numpy as np

from ..base.differences import relative_difference
from ..base.errors import InputError
from ..engines import CORE
from ..plots.model import Axis, Curve, Plot, plain_title
from .report import Report

MOST_CURVES, MOST_POINTS = 8, 2000


def residual_plot(report: Report, name: str) -> Plot:
    """Plot the quantities that differ most. A long file is divided into stretches, and shows each one's worst row."""
    lines = report._lines
    residuals = {
        key: np.where(np.isnan(theirs) | np.isnan(ours), np.nan, relative_difference(theirs, ours, scale))
        for key, (theirs, ours, scale) in report._pairs.items()
    }
    sizes = {key: np.nan_to_num(np.abs(apart), nan=-1.0) for key, apart in residuals.items()}
    if not sizes:
        raise InputError("no value was compared, so there is nothing to plot")
    shown = sorted(sizes, key=lambda key: -sizes[key].max())[:MOST_CURVES]
    stretches = np.array_split(np.arange(lines.size), min(lines.size, MOST_POINTS))
    rows = np.unique([part[np.argmax(sizes[key][part])] for key in shown for part in stretches])
    labels = {score.name: plain_title(shorten(score.heading.replace("_", " "), 40)) for score in report._scores}
    curves = [
        Curve(
            labels[key].replace(" ", "\n", len(labels[key]) > 15),
            100 * residuals[key][rows],
            at,
            None,
            1 + at % 4,
            at > 3,
        )
        for at, key in enumerate(shown)
    ]
    legend = f"The worst {len(shown)} of {len(sizes)}" if len(sizes) > len(shown) else ""
    across = Axis("Case" if report._place == "case" else "Line of the file", limits=(lines[0] - 1.0, lines[-1] + 1.0))
    return Plot(
        plain_title(f"{name} against the {'Fortran core' if report._engine == CORE else 'Python twin'}"),
        across,
        Axis("Yours minus ours", "% of ours"),
        lines[rows],
        curves,
        legend,
    )
