"""Z0 and γ·length from a line's input impedance with its far end open, then shorted."""

import numpy as np

from ...base.errors import InputError
from ...base.inputs import Array, numbers, require
from ...base.public_types import ComplexLike, RealLike
from ...base.units import show
from .propagation import Method, Propagation, checked_sweep
from .reliability import check_passive, reflection_size

ECHO = Method(passes=2, reversal="are the open and the short swapped? The open comes first.")
# A sweep whose median reflection is under LOAD_LIKE looks like a matched load; one over END_LIKE, like an open or a
# short.
LOAD_LIKE, END_LIKE = 0.3, 0.6
# The reference impedance, in Ω, of the passivity check. An analyser's errors are small when expressed as reflections
# against 50 Ω, whatever the cable.
ANALYSER = 50.0


def solve(
    frequency: RealLike,
    open_impedance: ComplexLike,
    short_impedance: ComplexLike,
    length: float | None,
    delay: float | None,
) -> Propagation:
    given = {"open_impedance": open_impedance, "short_impedance": short_impedance}
    readings = {name: numbers(name, value, allow_complex=True) for name, value in given.items()}
    f = checked_sweep(frequency, readings)
    z_open, z_short = readings.values()
    for name, z in readings.items():
        require(z != 0, name, z, "it must not be zero")
    require(z_open != z_short, "short_impedance", z_short, "it equals open_impedance, so the far end cannot be seen")
    _check_ends(np.ravel(f), np.ravel(z_open), np.ravel(z_short))

    z0 = np.sqrt(z_open * z_short)
    wrapped = np.arctanh(z_short / z0)  # γ·length, with the phase known only modulo π
    return ECHO.solve(f, z0, wrapped, length, delay)


def _check_ends(f: Array, z_open: Array, z_short: Array) -> None:
    """Refuse two sweeps that cannot be of one cable's open and shorted end."""
    ends = {
        "the first sweep, which should be the open,": z_open,
        "the second sweep, which should be the short,": z_short,
    }
    for name, z in ends.items():
        check_passive(name, f, reflection_size(z, ANALYSER))
    z0 = np.sqrt(z_open * z_short)
    is_alike = np.median(np.abs(z_open - z_short) / (np.abs(z_open) + np.abs(z_short))) < 0.1
    if is_alike and np.median(np.abs(np.angle(z0))) > np.radians(50):  # No line's Z0 has a phase past 45°.
        raise InputError("the two sweeps are nearly the same: was the far end left open, or shorted, for both?")

    # A matched load shows no resonances. Below the first resonance a shorted line's own resistance can look like such a
    # load, so the test applies only if the other sweep does resonate.
    swings = {name: np.median(reflection_size(z, float(np.median(np.abs(z))))) for name, z in ends.items()}
    calm, lively = sorted(ends, key=lambda name: swings[name])
    has_resonance = np.ptp(np.sign(ends[lively].imag)) == 2
    if has_resonance and swings[calm] < LOAD_LIKE and swings[lively] > END_LIKE:
        ohms = show(float(np.median(np.abs(ends[calm]))), "Ω", 3)
        raise InputError(f"{calm} looks like a matched load: it stays near {ohms} while the other resonates")
