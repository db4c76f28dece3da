"""Approximate a line by the nearest causal one.

In a causal line nothing arrives before it was sent, and so its phase follows from its loss (the Kramers-Kronig
relations). A line that obeys those relations is fitted as it is. One that does not keeps its loss, and takes the phase
that goes with that loss, plus the pure delay that changes its phase the least.

The series impedance and the shunt admittance are each a sum of relaxations on fixed real poles. C. Svensson and G. E.
Dermer, "Time domain modeling of lossy interconnects", IEEE Trans. Adv. Packag. 24 (2001) 191-196, model a dielectric
by relaxations that are spread evenly over the decades. Here each one's size is free, and is found by non-negative least
squares, for the conductors as well. The rule for which loss to keep, and the choice of the delay, are our own.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...base.inputs import Array, require
from ...base.rlgc import RLGC
from ...base.units import show
from . import foster
from .band import Samples, sample
from .foster import Foster, high_passes, non_negative_solution, spread

TOLERANCE = 1e-3  # The target for the absolute error in S-parameters, and for the relative error in the dc resistance.
NO_RESISTANCE = 1e-9  # Ω. Less than this at dc counts as none.
CAUSAL = 3e-4  # A line counts as causal if a causal fit meets it within this fraction of its loss.
CLOSE_FIT = 2e-5  # A fit is refined no further once it is within this fraction of the loss.
# Errors are relative to the loss plus this fraction of the reactance, so that a lossless line does not divide by zero.
LEAST_LOSS = 1e-7
PAST_THE_BAND = 0.03  # The weight of errors above max_frequency, where those within the band have 1.
SPLIT = 0.02  # The weight of errors in how the loss divides between R and G, where errors in the total loss have 1.
LEAST_STORE = 0.2  # At infinite frequency, L and C keep at least this fraction of their values at the top of the band.
ROUNDS = 8  # The number of iterations in _with_the_same_loss.
# The delay is adjusted in only this many of them. On a very lossy line, the delay and the loss would otherwise
# oscillate.
DELAY_ROUNDS = 4


@dataclass(frozen=True, eq=False)
class CausalLine:
    """A length of line, which can be evaluated anywhere in the right half of the s plane."""

    series: Foster
    """The series impedance of the whole length. ``shunt`` is the shunt admittance of the whole length."""
    shunt: Foster

    def angle_and_z0(self, s: Array) -> tuple[Array, Array]:
        return angle_and_z0(self.series(s), self.shunt(s))

    @property
    def delay(self) -> float:
        """The delay of the wavefront, which is the delay at infinite frequency."""
        return math.sqrt(self.series.store * self.shunt.store)

    @property
    def impedance(self) -> float:
        """Z0 at the highest frequencies."""
        return math.sqrt(self.series.store / self.shunt.store)


@dataclass(frozen=True, eq=False)
class Nearest:
    """A causal line, beside the line as given at the frequencies that were sampled within the band."""

    line: CausalLine
    given: Samples
    """The given line's samples, for the whole length."""
    is_causal: bool
    """Whether the given line was causal already."""

    @cached_property
    def _angles(self) -> tuple[Array, Array]:
        """γ·length, as given and as made causal."""
        return angle_and_z0(self.given.series, self.given.shunt)[0], self.line.angle_and_z0(self.given.s)[0]

    @property
    def phase_shift(self) -> float:
        """The largest change of phase, in radians, wherever the wave is within 60 dB of its strongest."""
        before, after = self._angles
        arrives = before.real <= before.real.min() + math.log(1000)
        return 0.0 if self.is_causal else float(np.abs((after - before).imag)[arrives].max())

    @property
    def wave_error(self) -> float:
        """The largest change in the complex transmission exp(-γ·length)."""
        before, after = self._angles
        return float(np.abs(np.exp(-after) - np.exp(-before)).max())

    @cached_property
    def loss_error(self) -> float:
        """The largest change in the magnitude of the transmission, as given by ``loss``."""
        given = self.given
        before = loss(given.series, given.shunt, given)
        after = loss(self.line.series(given.s), self.line.shunt(given.s), given)
        return 0.0 if self.is_causal else float(np.abs(np.exp(-after) - np.exp(-before)).max())

    def caveats(self, departure: float) -> list[str]:
        """The warnings that are due, given that the result differs from the given line by ``departure``."""
        said = []
        if (self.given.dc_resistance or 0.0) < NO_RESISTANCE < self.given.series.real.max():
            said.append("this line does not give its dc resistance, so do not rely on what it does at dc")
        elif self.given.dc_doubts:
            ohms = show(self.given.dc_resistance or 0.0, "Ω", 3)
            said.append(f"do not rely on this length's dc resistance of {ohms}: {'; '.join(self.given.dc_doubts)}")
        if not self.is_causal and departure > TOLERANCE:
            cause = "is noisy or not causal" if self.given.source == "table" else "is not causal"
            kept = "is the same" if self.loss_error <= TOLERANCE else f"changes a wave by up to {self.loss_error:.2g}"
            said.append(
                f"this line {cause}, so the nearest causal one stands in for it: the loss {kept}, "
                f"and the phase moved by up to {math.degrees(self.phase_shift):.3g}°"
            )
        return said


def angle_and_z0(series: Array, shunt: Array) -> tuple[Array, Array]:
    """γ·length and Z0. The two square roots are taken separately, which keeps both results on the right branch."""
    root_z, root_y = np.sqrt(series), np.sqrt(shunt)
    return root_z * root_y, root_z / root_y


def loss(series: Array, shunt: Array, like: Samples) -> Array:
    """The measure of loss, in nepers, that the causal fit preserves.

    Where the line ``like`` is electrically long, it is the matched loss. Where that line is short, no wave forms and
    the heat is I²R + V²G, so the measure is R/2Z + G·Z/2, with Z the nominal impedance. The two are blended smoothly.
    """
    long, nominal = _weight_and_impedance(like)
    return long * angle_and_z0(series, shunt)[0].real + (1 - long) * (series.real / nominal + shunt.real * nominal) / 2


def _weight_and_impedance(line: Samples) -> tuple[Array, float]:
    """A weight for each frequency, from 0 (electrically short) to 1 (long), and the line's nominal impedance."""
    size = np.abs(line.series * line.shunt)
    return size / (1 + size), float(np.median(np.sqrt(np.abs(line.series / line.shunt))[-10:]))


def nearest_causal(line: RLGC, length: float, max_frequency: float) -> Nearest:
    given = _for_length(sample(line, max_frequency), length)
    within = given.frequency <= max_frequency * (1 + 1e-9)
    for name, values in (("inductance", given.series), ("capacitance", given.shunt)):
        store = np.median((values.imag / given.s.imag)[within][-10:]) / length
        require(
            store > 0, f"the {name} near max_frequency", store, "the model has broken down there; try a higher band"
        )
    weight = np.where(within, 1.0, PAST_THE_BAND)
    poles = spread(given.s.imag[0] / 10, given.s.imag[-1] * 3)

    series, series_fits = _fit_directly(given.s, given.series, given.dc_resistance, poles, weight)
    shunt, shunt_fits = _fit_directly(given.s, given.shunt, given.dc_conductance, poles, weight)
    found = CausalLine(series, shunt)
    if not (series_fits and shunt_fits):
        found = _with_the_same_loss(given, np.union1d(poles, series.poles if series_fits else []), poles, within)
    in_band = {name: getattr(given, name)[within] for name in ("frequency", "series", "shunt")}
    return Nearest(found, replace(given, **in_band), series_fits and shunt_fits)


def _for_length(metre: Samples, length: float) -> Samples:
    """Scale samples per metre to the whole length."""
    r, g = (None if value is None else value * length for value in (metre.dc_resistance, metre.dc_conductance))
    return Samples(metre.source, metre.frequency, metre.series * length, metre.shunt * length, r, g, metre.dc_doubts)


def _fit_directly(s: Array, values: Array, dc: float | None, poles: Array, weight: Array) -> tuple[Foster, bool]:
    """Fit an impedance or admittance in Foster's form, and say whether the fit is close enough to show it causal.

    If there are enough samples, only every second one is fitted, so that the rest test the fit independently.
    """
    scale = (np.abs(values.real) + LEAST_LOSS * np.abs(values)) / weight
    some = slice(None, None, 2 if s.size > 3 * poles.size else 1)
    found = foster.fit(s[some], values[some], scale[some], dc, poles, CLOSE_FIT)
    return found, bool(found.store > 0 and np.all(np.abs(found(s) - values) <= CAUSAL * scale))


def _with_the_same_loss(given: Samples, series_poles: Array, shunt_poles: Array, within: Array) -> CausalLine:
    """The causal line with the given line's loss. The loss depends slightly on the phase, so the fit is iterated."""
    s, (long, nominal) = given.s, _weight_and_impedance(given)
    wanted = loss(given.series, given.shunt, given)
    # A measured loss is noisy, so errors are taken relative to its running maximum.
    outline = np.maximum.accumulate(np.abs(wanted)) + LEAST_LOSS * np.abs(angle_and_z0(given.series, given.shunt)[0])
    weight = np.where(within, 1.0, PAST_THE_BAND) / outline
    # The unknowns are the dc resistance, if it is not known, then the sizes of the terms in Z, then those in Y.
    in_z, in_y = high_passes(s, series_poles), high_passes(s, shunt_poles)
    free = np.ones((s.size, 1 if given.dc_resistance is None else 0))
    z_columns, y_columns = np.hstack([free, in_z, 0 * in_y]), np.hstack([0 * free, 0 * in_z, in_y])
    r, g = given.dc_resistance or 0.0, given.dc_conductance or 0.0
    split_rows = SPLIT / 2 * np.vstack([z_columns.real / nominal, y_columns.real * nominal])
    split = SPLIT / 2 * np.hstack([(given.series.real - r) / nominal, (given.shunt.real - g) * nominal])
    weights = np.tile(weight, 3)

    # The first round has no phase yet, and takes R and G as they are.
    by_z, by_y = np.full(s.size, 0.5 / nominal), np.full(s.size, 0.5 * nominal)
    target = (given.series.real - r) * by_z + (given.shunt.real - g) * by_y
    stores = 0.0, 0.0
    for done in range(ROUNDS):
        rows = (by_z[:, None] * z_columns + by_y[:, None] * y_columns).real
        parts = non_negative_solution(
            np.vstack([rows, split_rows]) * weights[:, None], np.hstack([target, split]) * weights
        )
        found_dc, z_sizes, y_sizes = np.split(parts, [free.shape[1], free.shape[1] + series_poles.size])
        series = Foster(r + found_dc.sum(), stores[0], series_poles[z_sizes > 0], z_sizes[z_sizes > 0])
        shunt = Foster(g, stores[1], shunt_poles[y_sizes > 0], y_sizes[y_sizes > 0])
        found = _with_the_best_delay(series, shunt, given, within) if done < DELAY_ROUNDS else CausalLine(series, shunt)
        stores = found.series.store, found.shunt.store

        z, y = found.series(s), found.shunt(s)
        z0 = angle_and_z0(z, y)[1]
        by_z, by_y = (long / z0 + (1 - long) / nominal) / 2, (long * z0 + (1 - long) * nominal) / 2
        missing = wanted - loss(z, y, given)
        target = (by_z * (z_columns @ parts) + by_y * (y_columns @ parts)).real + missing
    return found


def _with_the_best_delay(series: Foster, shunt: Foster, given: Samples, within: Array) -> CausalLine:
    """Choose L and C at infinite frequency, and so the delay.

    Each is first fitted by itself. Both are then scaled by one factor, which minimises the change in the wave's phase.
    """
    from scipy.optimize import minimize_scalar

    s, wanted_z, wanted_y = given.s[within], given.series[within], given.shunt[within]
    angle = angle_and_z0(wanted_z, wanted_y)[0]
    strength = np.exp(angle.real.min() - angle.real)  # the amplitude that arrives, relative to the largest
    weight = (strength * s.imag) ** 2
    lossy_z, lossy_y = series(s) - s * series.store, shunt(s) - s * shunt.store

    def store(wanted: Array, lossy: Array) -> float:
        best = np.average((wanted - lossy).imag / s.imag, weights=weight)
        return float(max(best, LEAST_STORE * np.median((wanted.imag / s.imag)[-10:])))

    inductance, capacitance = store(wanted_z, lossy_z), store(wanted_y, lossy_y)

    def largest_change(excess: float) -> float:
        scaled = s * (1 + excess)
        moved = angle_and_z0(lossy_z + scaled * inductance, lossy_y + scaled * capacitance)[0] - angle
        # In a measured table the largest change would be set by the noisiest point, so the 2-norm is used there.
        return float(np.linalg.norm(strength * moved.imag, 2 if given.source == "table" else math.inf))

    factor = 1 + minimize_scalar(largest_change, bounds=(-0.2, 0.2), method="bounded", options={"xatol": 1e-12}).x
    return CausalLine(replace(series, store=factor * inductance), replace(shunt, store=factor * capacitance))
