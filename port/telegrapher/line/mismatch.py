"""The range of losses and meter readings for a load that is known only by its SWR.

An SWR gives the magnitude of the load's reflection coefficient, but not its phase.
"""

import math
from dataclasses import dataclass

import numpy as np

from ..base.chain import swr_of
from ..base.errors import argument, warn
from ..base.inputs import Array, Real
from ..base.results import Result, quantity
from ..base.units import show
from .termination import Termination

# The user is warned if the unknown phase can change the total loss by more than both of these amounts.
NOTICED_DB = 0.1
NOTICED_SHARE = 0.2  # a fraction of the highest loss


@dataclass(frozen=True, eq=False)
class AnyPhase(Result):
    """The extremes over all the loads that have one SWR."""

    least_loss_db: Real = quantity("lowest total loss", "dB")
    most_loss_db: Real = quantity("highest total loss", "dB")
    least_meter_swr: Real = quantity("lowest SWR on the meter")
    most_meter_swr: Real = quantity("highest SWR on the meter")


def any_phase(end: Termination) -> AnyPhase:
    """The extremes of total loss and meter SWR, over all loads whose reflection has the magnitude of ``end``'s."""
    with np.errstate(all="ignore"):
        return AnyPhase(*_losses(end), *_meter_readings(end))


def warn_if_phase_matters(end: Termination) -> None:
    with np.errstate(all="ignore"):
        least, most = map(np.ravel, _losses(end))
    matters = (most > least + NOTICED_DB) & (least < (1 - NOTICED_SHARE) * most)
    for at in np.flatnonzero(matters)[:1]:
        frequency = float(np.broadcast_to(end.line.frequency, np.shape(end.length)).flat[at])
        spread = f"from {least[at]:.2g} to {most[at]:.2g} dB" if most[at] < math.inf else f"from {least[at]:.2g} dB up"
        warn(
            f"loads of this SWR have a total loss of anything {spread} at {show(frequency, 'Hz', 4)}, and the answer "
            f"is for a load of SWR × Z0: give the load's impedance instead ({argument('load')}) if you know it"
        )


def _losses(end: Termination) -> tuple[Array, Array]:
    """The lowest and the highest total loss, in dB, over all phases of the load's reflection coefficient.

    Where the reflection coefficient is Γ, the power that flows is proportional to 1 - |Γ|² - 2·Im Γ·X0/R0. At each end
    of the line, that is a mean plus a sinusoid in the load's phase, whose complex amplitude is called the swing. The
    ratio of the two powers is at an extreme where (mean_in - ratio·mean_load)² = |swing_in - ratio·swing_load|², which
    is a quadratic in the ratio.
    """
    size, x0_over_r0 = np.abs(end.load_reflection), np.imag(end.line.z0) / np.real(end.line.z0)
    round_trip = np.exp(-2 * end.line.gamma * end.length)
    mean_load, swing_load = 1 - size**2, 2 * x0_over_r0 * size
    mean_in, swing_in = 1 - np.abs(size * round_trip) ** 2, swing_load * round_trip
    square = mean_load**2 - swing_load**2  # It is negative if some phase makes the load a pure reactance.
    middle = mean_in * mean_load - np.real(swing_in) * swing_load
    constant = mean_in**2 - np.abs(swing_in) ** 2
    # This is the discriminant, middle² - square·constant, rearranged to avoid cancellation on a short line.
    discriminant = np.abs(mean_in * swing_load - mean_load * swing_in) ** 2 - (swing_load * np.imag(swing_in)) ** 2
    larger = middle + np.sqrt(np.maximum(discriminant, 0))
    least = end.matched_loss_db + 10 * np.log10(constant / larger)
    most = np.where(square > 0, end.matched_loss_db + 10 * np.log10(larger / square), math.inf)
    return np.fmax(least, 0), most


def _meter_readings(end: Termination) -> tuple[Array, Array]:
    """The lowest and the highest SWR that a meter at the input can read, over all phases of the load.

    The meter sees (m + Γ)/(1 + m·Γ), where Γ is the reflection against Z0, and m is the reflection of Z0 against the
    meter's impedance. This bilinear map takes the circle of constant |Γ| to another circle, whose points nearest to and
    farthest from the origin give the two readings.
    """
    size = np.abs(end.input_reflection)
    m = (end.line.z0 - end.reference_impedance) / (end.line.z0 + end.reference_impedance)
    scale = np.abs(1 - np.abs(m * size) ** 2)
    centre, radius = np.abs(m - np.conj(m) * size**2) / scale, size * np.abs(1 - m**2) / scale
    return swr_of(np.abs(centre - radius)), swr_of(centre + radius)
