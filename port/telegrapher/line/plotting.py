"""Plots of a line."""

from ..base.results import quantities
from ..plots.model import Axis, Curve, Plot
from .constants import Constants


def sweep_plot(line: Constants, name: str, title: str, log: bool) -> Plot:
    item, values = quantities(Constants)[name], getattr(line, name)
    curves = (
        [Curve("real", values.real), Curve("imaginary", values.imag, 1, 1)] if name == "z0" else [Curve("", values)]
    )
    factor, unit = (1e9, "nH/m") if name == "inductance" else (1.0, item.unit)
    curves = [Curve(curve.label, factor * curve.y, curve.colour, curve.dash) for curve in curves]
    axes = Axis("Frequency", "Hz", log), Axis(item.label[0].upper() + item.label[1:], unit, log)
    return Plot(title, *axes, line.frequency, curves, fine_grid=True)
