"""Choose between Witt's model and the k0/k1/k2 fit for an attenuation table, when the user names neither."""

from collections.abc import Callable
from dataclasses import dataclass, fields
from functools import partial
from typing import Any

import numpy as np

from ..base.errors import InputError
from ..base.inputs import Array
from ..base.public_types import RealLike
from ..base.results import Result, quantity, unlisted
from ..base.units import show
from ..line import Line
from .fitting import FEWEST_POINTS, Fit, fit_beside
from .known_losses import TOLERANCE, percent
from .witt import Worksheet, quiet_worksheet


@dataclass(frozen=True, eq=False)
class CableLine(Line):
    """A ``Line`` that says which model made it (``witt``, ``fit``, ``k`` or ``sqrt``), and why."""

    model: str = quantity("model")
    model_reason: str = quantity("why this model")

    def as_dict(self) -> dict[str, Any]:
        """Every quantity under its Python name, in SI."""
        return {"model": self.model, "model_reason": self.model_reason} | super().as_dict()


def labelled(solve: Callable[[Any], Line], model: str, reason: str, frequency: RealLike) -> CableLine:
    """Call ``solve(frequency)``, and return its line labelled with the model's name and the reason for choosing it."""
    line = solve(frequency)
    constants = {field.name: getattr(line, field.name) for field in fields(Line)}
    return CableLine._of(partial(labelled, solve, model, reason), **constants, model=model, model_reason=reason)


@dataclass(frozen=True, eq=False)
class Choice(Result):
    """The model that suits a table: ``witt`` or ``fit``."""

    model: str = quantity("model")
    reason: str = quantity("why this model")
    source: Worksheet | Fit = unlisted()
    """The worksheet or the fit that was chosen."""

    def line(self, frequency: RealLike) -> CableLine:
        """The line by the chosen model. Warns outside the table, and near a row that the model misses by over 10 %.

        Parameters
        ----------
        frequency : Hz
            The frequencies at which to evaluate the line.
        """
        return labelled(self.source.line, self.model, self.reason, frequency)


def choose_model(
    *, frequency: RealLike, attenuation: RealLike, impedance: float, velocity_factor: float, **sheet: Any
) -> Choice:
    """Witt's model if it meets every row of the table within 10 %; otherwise the better of it and the k0/k1/k2 fit.

    The better model is the one with the smaller rms relative error.

    Parameters
    ----------
    frequency, attenuation : Hz, dB/m
        The maker's table.
    impedance : Ω
        The cable's nominal impedance.
    velocity_factor
        The cable's nominal velocity factor, from 0 to 1.
    **sheet
        Further arguments of ``worksheet``.
    """
    nominal: dict[str, Any] = {"impedance": impedance, "velocity_factor": velocity_factor}
    return choose_for(quiet_worksheet(frequency=frequency, attenuation=attenuation, **nominal, **sheet))


def choose_for(witt: Worksheet, fitted: Fit | None = None) -> Choice:
    """Choose the model for a worksheet's table. Pass ``fitted`` if the k0/k1/k2 fit has been made already."""
    misses = witt.errors / witt.attenuation
    if witt._is_physical and np.abs(misses).max() <= TOLERANCE:
        return Choice("witt", f"Witt's model meets the table within {percent(np.abs(misses).max())}", witt)
    if witt.frequency.size < FEWEST_POINTS:
        raise InputError(f"{witt._fault}: add a third row to the table, so that k0, k1 and k2 can be fitted")
    fitted = fitted or fit_beside(witt)
    if not witt._is_physical:
        return Choice("fit", f"k0, k1 and k2 are fitted to the table, since {witt._fault}", fitted)
    if fitted.rms_relative_error < fitted.witt_rms_relative_error:
        return Choice("fit", f"k0, k1 and k2 are fitted to the table, since {_worst(witt, misses)}", fitted)
    return Choice("witt", f"{_worst(witt, misses)}, but the k0/k1/k2 fit is no better over the whole table", witt)


def _worst(witt: Worksheet, misses: Array) -> str:
    row = np.argmax(np.abs(misses))
    side = "high" if misses[row] > 0 else "low"
    return f"Witt's model is {percent(abs(misses[row]))} {side} at {show(witt.frequency[row], 'Hz')}"
