"""Limits, ticks and plain tick labels for one axis."""

import math
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from ..base.inputs import Array
from ..base.units import show
from .model import Axis, Plot


class Scale(NamedTuple):
    """The limits and ticks of one axis. Multiply them by ``sign`` to get the values on the axis."""

    log: bool
    sign: float
    """-1 on a logarithmic axis of negative values, which is drawn by magnitude."""
    limits: tuple[float, float]
    major: list[float]
    labels: list[str]
    minor: list[float]


def scale(axis: Axis, values: Array, tight: bool, most: int | None = None) -> Scale:
    """Choose limits and ticks for these values. With ``tight`` the axis ends at the data, and otherwise at a tick.

    ``most`` limits the number of spaces between ticks, for an axis that has little room.
    """
    values = values[np.isfinite(values)]
    low, high = axis.limits or ((float(values.min()), float(values.max())) if values.size else (0.0, 1.0))
    tight = tight or axis.limits is not None
    if axis.from_zero and not axis.limits:
        low, high = min(low, 0.0), max(high, 0.0)
    if axis.log and (0 < 3 * low < high or low < 3 * high < 0):
        least, greatest = sorted((abs(low), abs(high)))
        return _logarithmic(axis, least, greatest, math.copysign(1, low), tight, most or math.inf)
    return _linear(axis, low, high, tight, most or math.inf)


def scales(plot: Plot) -> tuple[Scale, Scale]:
    heights = np.concatenate([curve.y for curve in plot.curves])
    return scale(plot.x_axis, plot.x, tight=True), scale(plot.y_axis, heights, tight=False)


def power_of_ten(power: int) -> str:
    return "10" + str(power).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))


def _label(axis: Axis, value: float, decimals: int) -> str:
    if axis.unit == "Hz":
        return show(value, "Hz", 9)
    text = f"{value:z.{max(decimals, 0)}f}"
    if abs(value) >= 1e6:  # Seven digits would run into the axis's label.
        text = np.format_float_scientific(value, 8, trim="-", exp_digits=1).replace("+", "")
    elif len(text) >= 9:
        text = f"{value:.9g}"
    return text.replace("-", "−")


def _linear(axis: Axis, low: float, high: float, tight: bool, most: float) -> Scale:
    if high - low <= 1e-7 * max(abs(low), abs(high)):
        low, high = low - (abs(low) / 20 or 1), high + (abs(high) / 20 or 1)
    rough = (high - low) / min(most, 5 if axis.unit == "Hz" else 9)
    power = math.floor(math.log10(rough))
    lead = next(lead for lead in (1, 2, 5, 10) if lead * 10.0**power >= rough)
    step, decimals = lead * 10.0**power, -power - (lead == 10)
    # The axis's own step, or else twice that, is used if it suits the room and the limits, which a user may have set.
    own_steps = (axis.step, 2 * axis.step) if axis.step else ()
    if own := next((own for own in own_steps if 2 <= round((high - low) / own, 6) <= most), None):
        step, lead = own, int(f"{own:e}"[0])
        decimals = -int(Decimal(f"{step:.6g}").normalize().as_tuple().exponent)
    if not tight:
        low, high = step * math.floor(low / step + 1e-9), step * math.ceil(high / step - 1e-9)

    def multiples(of: float) -> list[float]:
        return [n * of for n in range(math.ceil(low / of - 1e-9), math.floor(high / of + 1e-9) + 1)]

    labels = [_label(axis, tick, decimals) for tick in multiples(step)]
    return Scale(False, 1.0, (low, high), multiples(step), labels, multiples(step / (4 if lead in (2, 4) else 5)))


def _logarithmic(axis: Axis, low: float, high: float, sign: float, tight: bool, most: float) -> Scale:
    decades = math.log10(high / low)
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    leads: tuple[int, ...] = (1, 2, 5) if decades < (2.05 if axis.unit == "Hz" else 4.5) else (1,)
    if decades < 1:
        leads = (1, 2, 3, 5)
    if len(leads) * decades > most:
        leads = (1, 3) if 2 * decades <= most and decades < 2 else (1,)
    stride = math.ceil(decades / min(most, 7 if axis.unit == "Hz" else 12))
    ticks = {lead * 10.0**power: power for power in powers for lead in leads}
    if not tight:
        low = max(tick for tick in ticks if tick <= low * (1 + 1e-9))
        high = min(tick for tick in ticks if tick >= high * (1 - 1e-9))
    ticks = {tick: power for tick, power in ticks.items() if low <= tick * (1 + 1e-9) and tick <= high * (1 + 1e-9)}
    major = [tick for tick, power in ticks.items() if power % stride == 0]
    fine = (1.2, 1.4, 1.6, 1.8, 2.5, 3.5, 4.5) if decades < 2.6 else ()
    minor = [tick for power in powers for lead in (*range(1, 10), *fine) if low < (tick := lead * 10.0**power) < high]
    labels = [_label(axis, sign * tick, -ticks[tick]) for tick in major]
    if axis.unit != "Hz" and leads == (1,) and (high >= 1e6 or max(map(len, labels)) > 6):
        labels = [("−" if sign < 0 else "") + power_of_ten(ticks[tick]) for tick in major]
    return Scale(True, sign, (low, high) if sign > 0 else (high, low), major, labels, minor)
