"""A length of line with a load on it: impedance, loss, standing waves and stress."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..base.chain import HIDING_LOSS_DB, Chain, Phasors, swr_of
from ..base.errors import InputError
from ..base.gamma_and_z0 import join
from ..base.inputs import (
    LARGEST,
    Array,
    Complex,
    Real,
    common_shape,
    numbers,
    positive,
    require,
    warn_unless,
    whole,
    within,
)
from ..base.memory import check_memory
from ..base.public_types import ComplexLike, ComplexResult, RealLike, RealResult
from ..base.results import Columns, Quantity, computed, quantities, quantity, read_only, unlisted
from ..base.rlgc import RLGC
from ..base.units import read_impedance
from ..plots.model import Plot
from ..plots.plottable import Plottable
from ..plots.smith import SmithChart

MOST_SEGMENTS = 1_000_000
# A profile is computed in chunks of this many samples, because its complex temporaries are far larger than the result.
SAMPLES_AT_ONCE = 200_000


def _passive_impedance(name: str, impedance: ComplexLike) -> Array:
    """Parse and check a passive impedance. An infinite or enormous one becomes ``math.inf``, which is an open end."""
    impedance = read_impedance(impedance) if isinstance(impedance, str) else impedance
    z = numbers(name, impedance, allow_complex=True) + 0.0
    require(np.isinf(z) | ~np.isnan(z), name, z, "it must be a number, or infinite for an open end")
    require(~(z.real < 0), name, z, "no passive load gives a negative resistance")
    return np.where(np.isinf(z) | (np.abs(z) > LARGEST), math.inf, z)


@dataclass(frozen=True, eq=False)
class Profile(Plottable):
    """Voltage, current and heat along a terminated line. The last axis runs from the load to the input."""

    _inputs = ("position",)

    position: RealResult = quantity("distance from the load", "m")
    voltage: RealResult = quantity("rms voltage", "V")
    current: RealResult = quantity("rms current", "A")
    heat: RealResult = quantity("heat", "W/m")
    line_power: RealResult = quantity("heat, summed by the trapezoid rule", "W")
    balance: RealResult = quantity("that plus the power in the load", "W")


@dataclass(frozen=True, eq=False)
class Termination(Plottable):
    """A terminated line.

    A load that takes no power (open, short, pure reactance) has infinite ``total_loss_db``. If the line is
    lossless too, no finite voltage drives ``power`` into it, and ``max_voltage`` is infinite.

    ``load_swr`` and ``input_swr`` are the standing waves on the line itself, against its own Z0. An SWR meter
    compares the input with its own impedance, usually 50 Ω, and reads ``meter_swr``.
    """

    _inputs = ("length", "load", "power")

    line: RLGC = unlisted()
    length: RealResult = quantity("length", "m")
    load: ComplexResult = quantity("load impedance", "Ω")
    power: RealResult = quantity("power into the line", "W")
    _reference: Real = field(default=50.0, repr=False)

    def _phasors(self, position: Real) -> Phasors:
        """The voltage and current at a distance from the load, scaled by exp(-α·position) to avoid overflow."""
        return Chain.of(self.line, position).at_input(self.load)

    def _unscaled_power(self, position: Real) -> Array:
        """The real power that ``_phasors(position)`` carry towards the load, before scaling to the input power."""
        return np.maximum(self._phasors(position).power, 0)

    def _voltage_current_heat(self, position: Real, flow: Array) -> tuple[Array, Array, Array]:
        """The rms voltage and current, and the heat per metre. ``flow`` is ``_unscaled_power`` at the input."""
        drive = self.power * np.exp(2 * np.real(self.line.gamma) * (position - self.length))
        v2, i2 = (drive * np.abs(wave) ** 2 for wave in self._phasors(position))
        heat = self.line.resistance * i2 + self.line.conductance * v2
        v2, i2, heat = (np.where(value == 0, 0, value / flow) for value in (v2, i2, heat))
        return np.sqrt(v2), np.sqrt(i2), heat

    @computed("input impedance", "Ω")
    def input_impedance(self) -> Complex:
        return self._phasors(self.length).impedance

    @computed("matched loss", "dB")
    def matched_loss_db(self) -> Real:
        return self.line.attenuation_db * self.length

    @computed("total loss", "dB")
    def total_loss_db(self) -> Real:
        delivered = self._unscaled_power(0.0)
        loss = self.matched_loss_db + 10 * np.log10(self._unscaled_power(self.length) / delivered)
        return np.where(delivered > 0, loss, math.inf)

    @computed("reflection at the load")
    def load_reflection(self) -> Complex:
        """The reflection coefficient (Z - Z0)/(Z + Z0). With a complex Z0 its magnitude can exceed 1."""
        end = Phasors.of(self.load)
        rho = np.where(np.isinf(self.line.z0) | (end.voltage == 0), -1, end.reflection(self.line.z0))
        return np.where(end.current == 0, 1, rho)

    @computed("reflection at the input")
    def input_reflection(self) -> Complex:
        return self.load_reflection * np.exp(-2 * self.line.gamma * self.length)

    @computed("SWR at the load, against the line's Z0")
    def load_swr(self) -> Real:
        return swr_of(self.load_reflection)

    @computed("SWR at the input, against the line's Z0")
    def input_swr(self) -> Real:
        return swr_of(self.input_reflection)

    @computed("power in the load", "W")
    def load_power(self) -> Real:
        return self.power * np.power(10.0, -0.1 * self.total_loss_db)

    @computed("power lost in the line", "W")
    def power_loss(self) -> Real:
        lost = -self.power * np.expm1(-0.1 * math.log(10) * self.total_loss_db)
        return np.where(self._unscaled_power(self.length) > 0, lost, 0)

    @computed("highest rms voltage", "V")
    def max_voltage(self) -> Real:
        flow = self._unscaled_power(self.length)
        return peak_along(self.line, self.length, lambda position: self._voltage_current_heat(position, flow)[0])

    @computed("highest heat", "W/m")
    def max_heat(self) -> Real:
        flow = self._unscaled_power(self.length)
        return peak_along(self.line, self.length, lambda position: self._voltage_current_heat(position, flow)[2])

    @computed("impedance of an SWR meter", "Ω")
    def reference_impedance(self) -> Real:
        return self._reference

    @computed("reflection at the input, to that meter")
    def meter_reflection(self) -> Complex:
        """S11: (Z - R)/(Z + R), where Z is the input impedance and R the meter's."""
        return self._phasors(self.length).reflection(self._reference)

    @computed("SWR at the input, as that meter reads")
    def meter_swr(self) -> Real:
        return swr_of(self.meter_reflection)

    def plot(self, quantity: str, ax: Any = None) -> Any:
        """Draw one quantity against the input that was swept, and return matplotlib's axes.

        Parameters
        ----------
        quantity : str
            An attribute's name; or "swr" for all three SWRs, "loss" for the matched and the total loss, or "smith" for
            a Smith chart of the load and the input, centred on the meter's impedance.
        ax : matplotlib Axes
            Where to draw. By default it is a new figure.
        """
        if quantity == "smith":
            from ..plots.on_axes import new_axes

            return self._smith().draw_on(new_axes() if ax is None else ax)
        return super().plot(quantity, ax)

    def _swept_columns(self) -> Columns:
        """The table's leading column, which is always the frequency, even if that does not vary."""
        about, f = self._swept()["frequency"]
        return {"frequency": (about, np.broadcast_to(f, np.shape(self.length)))}

    def _smith(self, title: str = "") -> SmithChart:
        return SmithChart.of(
            title, {"input": self.input_impedance, "load": self.load}, self._reference, self.line.frequency
        )

    def _swept(self) -> Columns:
        return {"frequency": (quantities(RLGC)["frequency"], self.line.frequency)} | super()._swept()

    def _plot(self, quantity: str, title: str = "", log: bool | None = None) -> Plot:
        if quantity == "swr":
            names = {"load_swr": "at the load,\nagainst Z0", "input_swr": "at the input,\nagainst Z0"}
            names["meter_swr"] = f"at the input, on\na {np.max(self._reference):g} Ω meter"
            return self._plot_together(Quantity("SWR", ""), names, title, log)
        if quantity == "loss":
            names = {"total_loss_db": "total", "matched_loss_db": "if matched"}
            return self._plot_together(Quantity("loss", "dB"), names, title, log)
        return super()._plot(quantity, title, log)

    def profile(self, segments: int = 100) -> Profile:
        """Voltage, current and heat at the ends of equal segments, and the power balance that they give.

        Parameters
        ----------
        segments : int
            The number of segments.
        """
        count = whole("segments", segments, 1, MOST_SEGMENTS)
        shape = np.shape(self.length)
        cases = math.prod(shape)
        check_memory(4 * 8 * cases * (count + 1), f"{count:,} segments for each of {cases:,} cases")
        position = np.linspace(0, self.length, count + 1)
        voltage, current, heat = (np.empty(position.shape) for _ in range(3))
        step = max(1, SAMPLES_AT_ONCE // max(cases, 1))
        with np.errstate(all="ignore"):
            flow = self._unscaled_power(self.length)
            for start in range(0, count + 1, step):
                some = slice(start, start + step)
                voltage[some], current[some], heat[some] = self._voltage_current_heat(position[some], flow)
        lost = (heat[1:-1].sum(axis=0) + (heat[0] + heat[-1]) / 2) * self.length / count
        along = {"position": position, "voltage": voltage, "current": current, "heat": heat}
        last = {name: np.moveaxis(samples, 0, -1) for name, samples in along.items()}
        return Profile(**last, line_power=lost, balance=lost + self.load_power)


def peak_along(line: RLGC, length: Real, value: Callable[[Array], Array]) -> Array:
    """The highest ``value(position)`` on a length of line, where that is a voltage, a current or a heat.

    The heat, or the square of the voltage or current, is a convex curve plus a ripple of period λ/2, so its maximum
    lies within λ/2 of an end. Each end is scanned in 16 steps, and the best point is then refined by halving the step
    24 times.
    """
    window = np.minimum(length, np.divide(math.pi, np.imag(line.gamma)))
    peak = np.zeros(np.shape(window))
    for start in (0.0, length - window):
        best, at, step = value(start + 0 * window), start + 0 * window, window / 16
        trials = [(start, n) for n in range(1, 17)] + [(None, sign) for _ in range(24) for sign in (-1, 1)]
        for origin, steps in trials:
            step = step / 2 if steps == -1 else step
            position = np.clip((at if origin is None else origin) + steps * step, 0, length)
            found = value(position)
            best, at = np.maximum(found, best), np.where(found > best, position, at)
        peak = np.maximum(peak, best)
    return peak


def load_of(line: RLGC, load: ComplexLike | None, swr: RealLike | None) -> ComplexLike:
    """The load, given as itself or as its SWR. An SWR does not tell the phase, so that load is taken as SWR × Z0."""
    if (load is None) == (swr is None):
        raise InputError("give either load, an impedance in ohms, or swr")
    if load is not None:
        return load
    swr = within("swr", swr, 1.0)
    common_shape({"frequency": line.frequency, "swr": swr})
    rule = "Z0 is infinite there, so an SWR does not tell the load; give its impedance"
    require(np.isfinite(line.z0), "frequency", line.frequency, rule)
    return swr * line.z0


def terminate(
    line: RLGC,
    length: RealLike,
    load: ComplexLike,
    power: RealLike,
    rating: RealLike | None,
    reference: RealLike = 50.0,
) -> Termination:
    given = {"length": positive("length", length) + 0.0, "load": _passive_impedance("load", load)}
    given["power"] = positive("power", power) + 0.0
    given["reference"] = positive("reference", reference) + 0.0
    rated = {} if rating is None else {"voltage_rating": positive("voltage_rating", rating)}
    shape = common_shape({"frequency": line.frequency} | given | rated)
    result = Termination(line, *(read_only(value, shape) for value in given.values()))
    if rating is not None:
        safe, volts = result.max_voltage <= rated["voltage_rating"], np.round(result.max_voltage, 1)
        warn_unless(safe, "the highest rms voltage", volts, "the cable's voltage rating is {v} V", v=rating)
    return result


def load_behind(line: RLGC, length: RealLike, input_impedance: ComplexLike) -> Array:
    """De-embed the line: return the load that gives this input impedance. Raise InputError if it is not passive."""
    length, seen = positive("length", length), _passive_impedance("input_impedance", input_impedance)
    common_shape({"frequency": line.frequency, "length": length, "input_impedance": seen})
    loss = line.attenuation_db * length
    rule = "its loss of {loss} dB hides the load, so the input impedance cannot tell what that is"
    require(loss <= HIDING_LOSS_DB, "length", length, rule, loss=loss)

    matrix = Chain.of(line, length)
    end = matrix.at_load(seen)
    # Rounding can give an open, a short or a pure reactance a slightly negative power. dv and di bound the rounding
    # errors in the load's voltage and current, and slack bounds the error in its power.
    a, b, c, v, i = map(np.abs, (*matrix, *Phasors.of(seen)))
    dv, di = 1e-14 * (a * v + b * i), 1e-14 * (a * i + c * v)
    slack = dv * (np.abs(end.current) + di) + di * np.abs(end.voltage)
    load = end.impedance
    rule = "no passive load gives it on this line; it would take a resistance of {r} Ω"
    require(end.power >= -slack, "input_impedance", seen, rule, r=load.real)
    return np.where(np.abs(end.current) <= di, math.inf, join(np.maximum(load.real, 0), load.imag))
