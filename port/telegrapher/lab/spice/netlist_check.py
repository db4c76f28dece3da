"""Check a netlist against the line that it models. Only the netlist's text is used, so a wiring mistake is caught."""

import math
from dataclasses import dataclass

import numpy as np

from ...base.inputs import Array
from .causal import NO_RESISTANCE, Nearest, angle_and_z0
from .foster import spread
from .netlist import elements, scattering

METER = 50.0  # In Ω. S-parameters are compared at this impedance, as well as at the line's own.
ROUNDING = 1e-11  # A singular value of S may exceed 1 by this much through rounding alone.
PHASES = 8  # The number of phases that are sampled in each half wavelength.
# Passivity is checked up to this many times max_frequency or 1/delay, whichever is higher. The highest pole is a
# hundred times lower.
FAR_PAST = 1e4


@dataclass(frozen=True)
class Findings:
    """What the check of a netlist found. ``Subcircuit`` explains the fields that it shares."""

    error: float
    dc_resistance: float
    dc_error: float | None
    largest_gain: float
    reach: float
    """The highest frequency at which the gain was checked."""
    is_stable: bool
    departure: float

    @property
    def is_passive(self) -> bool:
        return self.largest_gain <= 1 + ROUNDING


def examine(text: str, nearest: Nearest, max_frequency: float) -> Findings:
    line, given = nearest.line, nearest.given
    reach = FAR_PAST * max(max_frequency, 1 / line.delay)
    f = _sweep(nearest, max_frequency, reach)
    own = line.impedance
    matrices = scattering(text, f, own)
    gain = float(np.linalg.svd(matrices, compute_uv=False).max())

    # The sweep is finer than the line's samples. So the given line is rebuilt as the causal fit, which can be evaluated
    # anywhere, plus the fit's residual, which is smooth enough to interpolate.
    band = (f > 0) & (f <= max_frequency)
    z, y = line.series(2j * math.pi * f[band]), line.shunt(2j * math.pi * f[band])
    fitted_z, fitted_y = line.series(given.s), line.shunt(given.s)
    true_z = z + np.interp(f[band], given.frequency, given.series - fitted_z, left=0)
    true_y = y + np.interp(f[band], given.frequency, given.shunt - fitted_y, left=0)
    departure = _difference(matrices[band], own, true_z, true_y)
    error = departure if nearest.is_causal else _difference(matrices[band], own, z, y)

    return Findings(error, *_at_dc(text, nearest), gain, reach, _is_stable(text), departure)


def _sweep(nearest: Nearest, max_frequency: float, reach: float) -> Array:
    """The frequencies to check: 0 Hz, a logarithmic sweep, and points round the resonances.

    Errors and gain are worst at resonances, and a long line has far too many to check them all. So each point of the
    sweep adds the resonance just below it, and steps through the half wavelength below that.
    """
    line = nearest.line
    base = np.append(spread(1e-9 * min(1.0, max_frequency), max_frequency, 24), spread(max_frequency, reach, 24))

    def phase(f: Array) -> Array:
        return line.angle_and_z0(2j * math.pi * f)[0].imag

    rippled = base[phase(base) > math.pi / 4]
    wanted = math.pi * (np.floor(phase(rippled) / math.pi)[:, None] - np.arange(PHASES) / PHASES)
    beside = np.broadcast_to(rippled[:, None], wanted.shape)[wanted > 0]
    for _ in range(4):
        beside = beside * wanted[wanted > 0] / phase(beside)
    return np.unique(np.hstack([0.0, base, beside, spread(max_frequency / 30, max_frequency, 200)]))


def _difference(matrices: Array, own: float, series: Array, shunt: Array) -> float:
    """The largest error in the circuit's S-matrices, which are referred to ``own`` ohms, at that and at 50 Ω."""
    angle, z0 = angle_and_z0(series, shunt)
    travel, worst = np.exp(-angle), 0.0
    for reference in (own, METER):
        mismatch = (reference - own) / (reference + own)
        circuit = np.linalg.solve(np.eye(2) - mismatch * matrices, matrices - mismatch * np.eye(2))
        echo = (z0 - reference) / (z0 + reference)
        s11, s21 = echo * -np.expm1(-2 * angle), travel * (1 - echo**2)
        true = np.array([[s11, s21], [s21, s11]]) / (1 - (echo * travel) ** 2)
        worst = max(worst, float(np.abs(circuit - true.T).max()))
    return worst


def _at_dc(text: str, nearest: Nearest) -> tuple[float, float | None]:
    """The resistance at one end with the other shorted, and its relative error."""
    r, g = nearest.given.dc_resistance, nearest.given.dc_conductance
    r = r if r and r >= NO_RESISTANCE else None
    angle = math.sqrt((r or 0.0) * (g or 0.0))
    true = r * math.tanh(angle) / angle if r and angle else r
    reference = true or max(nearest.line.series.dc, 1e-5)
    (s11, s12), (s21, s22) = scattering(text, np.zeros(1), reference)[0].real
    echo = s11 - s12 * s21 / (1 + s22)
    found = float(reference * (1 + echo) / (1 - echo))
    return found, found / true - 1 if true else None


def _is_stable(text: str) -> bool:
    """Whether every filter decays, which it does if its capacitor and resistor are positive.

    The only feedback loop is the wave that travels between the two ends, and passivity makes that decay.
    """
    passives = (words for words in elements(text) if words[0][0] == "C" or words[1:3] == words[3:5])
    return all(float(words[-1]) > 0 for words in passives)
