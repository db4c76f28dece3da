"""A line's step response, by a numerical inverse Laplace transform.

This is the damped Fourier series of D. J. Wilcox, "Numerical Laplace transformation and inversion", Int. J. Elect. Eng.
Educ. 15 (1978) 247-265. It needs no window here, since the source is a ramp and is sampled finely.
"""

import math

import numpy as np

from ...base.errors import InputError, warn
from ...base.inputs import LARGEST, Array, finite, number_or_none, numbers, one_number, require, single, warn_unless
from ...base.rlgc import RLGC
from ...base.units import read_impedance
from .band import checked_band, is_table
from .causal import CausalLine, nearest_causal
from .results import StepResponse

# By default the duration is DELAYS delays of the line, and the rise time is the duration divided by RISES.
DELAYS, RISES = 10, 200
MOST_RISES = 10_000
# Samples in one rise time, in the transform. It rounds the corners of the ramp by about 1/(π²·128) of its height.
SAMPLES_A_RISE = 128
KEPT_A_RISE = 16  # Samples in one rise time, in the result.
# The transform is periodic, so the response beyond its period is aliased into it. Damping reduces that to this
# fraction.
ALIASING = 1e-6


def step_response(
    line: RLGC,
    length: float,
    load: float | str | None,
    source_impedance: float | None,
    voltage: float,
    rise_time: float | None,
    duration: float | None,
    max_frequency: float | None,
) -> StepResponse:
    length, voltage = one_number("length", length), one_number("voltage", voltage, finite)
    load, source = _resistance("load", load), _resistance("source_impedance", source_impedance)
    if source == math.inf:
        raise InputError("source_impedance is infinite: no current could flow, so give a resistance")
    if not np.size(line.frequency):
        raise InputError("this line has no frequencies: give it one or more")
    band = None if max_frequency is None else checked_band(max_frequency)
    if band is None and is_table(line):
        band = float(np.max(line.frequency))
    rise, duration = _times(line, length, rise_time, duration, band)
    band = band or checked_band(1 / rise)
    rule = (
        "so sharp an edge holds frequencies past {band} Hz, where the line is only extended; make it {least} s or more"
    )
    warn_unless(rise * band >= 0.35, "rise_time", rise, rule, band=band, least=0.36 / band)

    nearest = nearest_causal(line, length, band)
    for caveat in nearest.caveats(nearest.wave_error):
        warn(caveat)
    matched = nearest.line.impedance
    source, load = matched if source is None else source, matched if load is None else load
    time, *found = _transformed(nearest.line, source, load, rise, duration)
    described = length, source, load, rise, nearest.line.delay, nearest.phase_shift
    return StepResponse(*described, time, *(voltage * values for values in found))


def _resistance(name: str, value: float | str | None) -> float | None:
    if value is None:
        return None
    z = numbers(name, read_impedance(value) if isinstance(value, str) else value, allow_complex=True)
    require(z.imag == 0, name, z, "a reactance holds at one frequency only, so a step needs a plain resistance")
    require(z.real >= 0, name, z.real, "it must be a resistance of zero or more")
    ohms = single(name, z.real)
    return ohms if ohms <= LARGEST else math.inf


def _times(
    line: RLGC, length: float, rise_time: float | None, duration: float | None, band: float | None
) -> tuple[float, float]:
    """The rise time and the duration, given or chosen."""
    rise = number_or_none("rise_time", rise_time)
    sharpest = 1 / band if band else 0.0
    if duration is None:
        flight = length * math.sqrt(np.min(np.abs(line.inductance * line.capacitance)))
        charging = length**2 * np.min(np.abs(line.resistance * line.capacitance))
        duration = max(DELAYS * flight, 2 * charging, DELAYS * (rise or sharpest))
    duration = one_number("duration", duration)
    rise = rise or max(duration / RISES, sharpest)
    rule = f"it may be at most {MOST_RISES:,} times rise_time, which is {{rise}} s"
    require(duration <= MOST_RISES * rise * (1 + 1e-12), "duration", duration, rule, rise=rise)
    return rise, duration


def _transformed(line: CausalLine, source: float, load: float, rise: float, duration: float) -> list[Array]:
    """Time, then the two voltages and the two currents for a step of 1 V: a Fourier series along Re s = damping."""
    from scipy import fft

    step = min(rise, duration / 10) / SAMPLES_A_RISE
    count = 2 * fft.next_fast_len(math.ceil(duration / step), real=True)
    damping = -math.log(ALIASING) / (count * step)
    s = damping + 2j * math.pi * fft.rfftfreq(count, step)
    angle, z0 = line.angle_and_z0(s)

    echo, travel = 1.0 if load == math.inf else (load - z0) / (load + z0), np.exp(-angle)
    returned = echo * travel**2
    ramp = -np.expm1(-s * rise) / (rise * s**2)
    forward = ramp / (z0 * (1 + returned) + source * (1 - returned))  # the current of the wave that sets out
    ends = z0 * (1 + returned), z0 * travel * (1 + echo), 1 - returned, travel * (1 - echo)

    kept = np.arange(0, int(duration / step * (1 + 1e-12)) + 1, SAMPLES_A_RISE // KEPT_A_RISE)
    undamped = np.exp(damping * step * kept) / step
    return [step * kept, *(fft.irfft(forward * end, count)[kept] * undamped for end in ends)]
