"""Z0 and γ·length from the S-parameters of a cable that joins the two ports of a network analyser.

The relations are those of W. R. Eisenstadt and Y. Eo, "S-parameter-based IC interconnect transmission line
characterization", IEEE Trans. CHMT 15 (1992) 483-490. Here γ is found from Z0, which leaves no root to choose.
"""

import numpy as np

from ...base.errors import InputError, warn
from ...base.inputs import SMALLEST, Array, numbers, one_number
from ...base.public_types import ComplexLike, RealLike
from ...base.units import DB_PER_NEPER, show
from .propagation import Method, Propagation, checked_sweep
from .reliability import check_passive, loss_scale, noise, noisy_loss

ONE_WAY = Method(passes=1, reversal="are the two wires crossed at one end, or is there a filter in the path?")
LEAKAGE = 1e-4  # If |S21| never exceeds this (-80 dB), it is only the analyser's own leakage.
RECIPROCAL = 0.05  # With any working calibration, a cable's S21 and S12 agree to this fraction, which is 0.4 dB or 3°.
SYMMETRIC = 0.1  # Two different connectors make S11 and S22 differ by less than this.


def solve(
    frequency: RealLike, s: ComplexLike, reference: float, length: float | None, delay: float | None
) -> Propagation:
    matrices = numbers("s", s, allow_complex=True)
    if matrices.shape[-2:] != (2, 2):
        raise InputError(f"s has shape {matrices.shape}: it must be a 2 by 2 matrix for each frequency")
    parts = {f"S{row + 1}{column + 1}": matrices[..., row, column] for row, column in np.ndindex(2, 2)}
    f = checked_sweep(frequency, parts)
    ports = one_number("reference", reference)
    s11, s21 = (part.reshape(f.shape) for part in _as_a_cable(np.ravel(f), matrices.reshape(-1, 2, 2)))

    # Z0² is the product of the impedances of half the cable, open and shorted at its middle.
    above, below = (1 + s11) ** 2 - s21**2, (1 - s11) ** 2 - s21**2
    is_hidden = (above == 0) | (below == 0)  # A lossless half wave looks the same whatever its Z0.
    z0 = ports * np.sqrt(np.where(is_hidden, 1, above) / np.where(is_hidden, 1, below))
    mismatch = (z0 - ports) / (z0 + ports)
    one_pass = s21 / (1 - s11 * mismatch)  # exp(-γ·length), with the echoes between the two ends taken out
    wrapped = -np.log(np.where(one_pass == 0, SMALLEST, one_pass))
    return ONE_WAY.solve(f, z0, wrapped, length, delay)


def _as_a_cable(f: Array, s: Array) -> tuple[Array, Array]:
    """Check that the two-port can be a cable, and return S11 and S21, each averaged over the two directions."""
    if not s[:, :, 0].any():  # driven from port 2 only
        s = s[:, ::-1, ::-1]
    (s11, s12), (s21, s22) = np.moveaxis(s, 0, -1)
    if np.abs(s21).max() < LEAKAGE:
        raise InputError(
            "S21 is under -80 dB throughout, so nothing joins the ports: for a one-port, use measure open-short"
        )
    has_s11, has_s22 = s11.any(), s22.any()
    s12 = s12 if s12.any() or has_s22 else s21
    s11, s22 = (s11 if has_s11 else s22), (s22 if has_s22 else s11)

    _check_reciprocal(f, s21, s12)
    check_passive("the two-port", f, np.linalg.norm(np.array([[s11, s12], [s21, s22]]), 2, axis=(0, 1)))
    if (asymmetry := np.median(np.abs(s11 - s22))) > SYMMETRIC:
        warn(f"S11 and S22 differ by about {asymmetry:.2g}, so this is not one uniform cable: their mean was used")
    if not (has_s11 or has_s22):
        warn("S11 and S22 are exactly zero, as if not measured, so Z0 only repeats the reference impedance")
    return (s11 + s22) / 2, (s21 + s12) / 2


def _check_reciprocal(f: Array, s21: Array, s12: Array) -> None:
    difference, size = np.abs(s21 - s12), np.maximum(np.abs(s21), np.abs(s12))
    # A bound on the difference that noise alone could make between two complex readings.
    by_chance = 10 * max(noise(np.abs(s21)), noise(np.abs(s12))) + LEAKAGE
    unequal = difference > RECIPROCAL * size + by_chance
    if not unequal.any():
        return
    worst = int(np.argmax(difference * unequal))
    message = (
        f"the two-port is not reciprocal, as every cable is: S21 and S12 differ at {unequal.sum():,} of {f.size:,} "
        f"frequencies, by {difference[worst] / size[worst]:.0%} at {show(float(f[worst]), 'Hz', 4)}. "
        "Check the calibration in both directions, and that no amplifier or isolator is in the path"
    )
    if unequal.mean() > 0.5:
        raise InputError(message)
    warn(message)


def judge_losses(f: Array, loss_db: Array) -> tuple[Array, Array]:
    """``unreliable`` and ``loss_scale``, as in a ``Propagation``, for a sweep that has only the magnitude of S21."""
    check_passive("the cable", f, 10 ** (-loss_db / 20))
    nepers = loss_db / DB_PER_NEPER
    return noisy_loss(nepers, passes=1), loss_scale(nepers, passes=1)
