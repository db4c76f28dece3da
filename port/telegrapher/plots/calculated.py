"""Plots of what a user calculated, for the one renderer to draw."""

from pathlib import Path
from textwrap import shorten

import numpy as np

from .._inputs import Array
from .._results import quantities
from ..datasheet.fitting import Fit
from ..datasheet.models import PER_100_FEET
from ..line import Line
from .figures.datasheet import LOSS
from .model import FREQUENCY, Axis, Curve, Plot

MOST_CURVES, MOST_POINTS = 8, 2000


def _title(text: str) -> str:
    printable = "".join(letter if letter.isprintable() else " " for letter in text)
    return printable if len(printable) <= 75 else printable[:74] + "…"


def sweep_plot(line: Line, name: str, title: str, log: bool) -> Plot:
    item, values = quantities(Line)[name], getattr(line, name)
    curves = (
        [Curve("real", values.real), Curve("imaginary", values.imag, 1, 1)] if name == "z0" else [Curve("", values)]
    )
    factor, unit = (1e9, "nH/m") if name == "inductance" else (1.0, item.unit)
    curves = [Curve(curve.label, factor * curve.y, curve.colour, curve.dash) for curve in curves]
    axes = Axis("Frequency", "Hz", log), Axis(item.label[0].upper() + item.label[1:], unit, log)
    return Plot(title, *axes, line.frequency, curves, fine_grid=True)


def fit_plot(found: Fit, name: str) -> Plot:
    sheet = found.worksheet
    f = np.union1d(np.geomspace(sheet.frequency[0], sheet.frequency[-1], 100), sheet.frequency)
    points = np.full(f.size, np.nan)
    points[np.isin(f, sheet.frequency)] = sheet.attenuation
    curves = [
        Curve("k0/k1/k2", found.line(f).attenuation_db / PER_100_FEET),
        Curve("Witt", (sheet.conductor_loss(f) + sheet.insulation_loss(f)) / PER_100_FEET, 1, 1),
        Curve("Table", points / PER_100_FEET, 3, None, 2),
    ]
    return Plot(_title(f"Two fits to {Path(name).name}"), FREQUENCY, LOSS, f, curves, fine_grid=True)


def residual_plot(lines: Array, residuals: dict[str, Array], name: str) -> Plot:
    """The quantities that differ most. Of a long file, the worst row in each stretch."""
    sizes = {key: np.nan_to_num(np.abs(apart), nan=-1.0) for key, apart in residuals.items()}
    shown = sorted(sizes, key=lambda key: -sizes[key].max())[:MOST_CURVES]
    stretches = np.array_split(np.arange(lines.size), min(lines.size, MOST_POINTS))
    rows = np.unique([part[np.argmax(sizes[key][part])] for key in shown for part in stretches])
    curves = [
        Curve(
            shorten(key.replace("_", " "), 40).replace(" ", "\n", len(key) > 15),
            100 * residuals[key][rows],
            at,
            None,
            1 + at % 4,
            at > 3,
        )
        for at, key in enumerate(shown)
    ]
    legend = f"The worst {len(shown)} of {len(sizes)}" if len(sizes) > len(shown) else ""
    across = Axis("Line of the file", limits=(lines[0] - 1.0, lines[-1] + 1.0))
    return Plot(
        _title(f"{name} against the Fortran core"),
        across,
        Axis("Yours less ours", "% of ours"),
        lines[rows],
        curves,
        legend,
    )
