"""Compare a measured cable with a model of it, as relative errors or in a plot."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import cast

import numpy as np

from ..base.errors import InputError
from ..base.inputs import Array
from ..base.public_types import RealResult
from ..base.results import Result, quantities, quantity
from ..base.units import conversion
from ..line import Line
from ..plots.model import Curve, Plot
from ..rings.measurement import Measurement

SAME_FREQUENCY = 1e-9
MODEL_COLOURS = (3, 2)  # black and green, which no measured curve has


@dataclass(frozen=True, eq=False)
class Comparison(Result):
    """The relative errors of a model, model/measured - 1, at the measurement's reliable points.

    ``z0_error`` and ``velocity_error`` are None if only the loss was measured.
    """

    frequency: RealResult = quantity("frequency", "Hz")
    loss_error: RealResult = quantity("error in the loss", "%")
    z0_error: RealResult | None = quantity("error in the size of Z0", "%", default=None)
    velocity_error: RealResult | None = quantity("error in the velocity factor", "%", default=None)


def at_frequencies(line: Line, f: Array) -> Line:
    """The line at the frequencies ``f``. A line with a model is recomputed; any other must already be at ``f``."""
    if not isinstance(line, Line):
        raise InputError(f"line is a {type(line).__name__}: it must be a Line, such as a fit's .line(frequency)")
    is_there = np.shape(line.frequency) == f.shape and np.all(np.abs(line.frequency - f) <= SAME_FREQUENCY * f)
    if is_there:
        return line
    if line._model is None:
        raise InputError("the line is not on the sweep's frequencies, and has no model to give it there: fit it first")
    if np.size(line._model(np.ravel(f)[:1]).frequency) > 1:
        raise InputError("the line stands for several cables: give one")
    return cast(Line, line._model(f))


def reliable_points(measured: Measurement) -> Array:
    """A flat mask of the points that are not marked unreliable and whose measured loss is above zero."""
    if not isinstance(measured, Measurement):
        raise InputError(f"measured is a {type(measured).__name__}: it must come from through or open_short")
    if measured.attenuation_db is None:
        raise InputError("a model is per metre, so this needs the length of the measured cable")
    return np.ravel(~np.asarray(measured.unreliable) & (measured.attenuation_db > 0))


def compare(measured: Measurement, line: Line) -> Comparison:
    """The errors of a model against a measured cable.

    Parameters
    ----------
    measured
        A result of ``through`` or ``open_short`` that was given the cable's length.
    line : Line
        A line from any model. It is recomputed at the sweep's frequencies.
    """
    kept = reliable_points(measured)
    if not kept.any():
        raise InputError("the measurement has no reliable point with a loss, so there is nothing to compare")
    model = at_frequencies(line, np.asarray(measured.frequency))

    def error(name: str) -> Array | None:
        if getattr(measured, name) is None:
            return None
        ours, theirs = (np.abs(np.ravel(getattr(each, name))[kept]) for each in (model, measured))
        return ours / theirs - 1

    return Comparison(np.ravel(measured.frequency)[kept], *map(error, ("attenuation_db", "z0", "velocity_factor")))


def _modelled(measured: Measurement, line: Line, name: str) -> Array:
    """The model's value of the measured quantity ``name``.

    A Line has no length, so the delay and the loss of the whole cable are scaled by the measured cable's.
    """
    if name == "delay":
        return measured.delay * measured.velocity_factor / line.velocity_factor
    if name == "matched_loss_db":
        length = np.sum(measured.matched_loss_db) / np.sum(np.asarray(measured.attenuation_db))
        return line.attenuation_db * length
    return getattr(line, name)


def plot_beside(measured: Measurement, models: Mapping[str, Line], name: str, title: str) -> Plot:
    """Plot one measured quantity, with a dashed curve for each model. The models must be at the sweep's frequencies."""
    plot = measured._plot(name, title)
    unit = quantities(Measurement)[name].unit
    # The axis may have an SI prefix, which the models' curves need too.
    factor = 1.0 if plot.y_axis.unit == unit else 1 / conversion(plot.y_axis.unit, unit)[0]
    curves = [
        replace(curve, label=curve.label or "measured") if curve.dash is not None else curve for curve in plot.curves
    ]
    for at, (label, line) in enumerate(models.items()):
        values = factor * _modelled(measured, line, name)
        colour, dash = MODEL_COLOURS[at], 1 + at
        curves.append(Curve(label, values.real, colour, dash))
        if np.iscomplexobj(values):
            curves.append(Curve("", values.imag, colour, dash))
    return replace(plot, curves=curves)
