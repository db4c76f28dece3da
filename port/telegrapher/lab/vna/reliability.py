"""Find the points of a measured sweep that cannot be trusted, and check that the device measured is passive.

``passes`` is how many times the signal travels the cable's length: 1 for a through measurement, and 2 for a reflection.
"""

import math

import numpy as np

from ...base.errors import InputError, warn
from ...base.inputs import Array
from ...base.units import show

# A point is too near a resonance if errors in the readings affect Z0 this many times more than at the best frequency.
MOST_MAGNIFIED = 4.0
# A point is unreliable if its capacitance is this fraction off the median. A real cable's varies far less than that.
STRAY = 0.15
# The most noise that a reliable point may have, as a fraction of its loss, of its signal and of its Z0.
NOISE_IN_LOSS, NOISE_IN_SIGNAL, NOISE_IN_Z0 = 0.1, 0.1, 0.02
OUTLIER = 0.25  # A cable's loss is smooth, so a point that differs from its neighbours by this fraction is an outlier.
ROUNDING = 1e-9  # Scatter below this is rounding error, and not measurement noise.
FEWEST_FOR_NOISE = 20  # With fewer points than this, a curve's own curvature would be mistaken for noise.
BY_CHANCE = 4  # Noise seldom exceeds this many times its rms value.
MISFIT = 0.02  # A smooth model follows a real cable's loss to about this fraction.
CALIBRATED = 1.01  # The gain (0.09 dB) that a passive device can appear to have with an ordinary calibration.


def reflection_size(impedance: Array, reference: float) -> Array:
    return np.abs(impedance - reference) / np.maximum(np.abs(impedance + reference), ROUNDING * reference)


def check_passive(what: str, f: Array, gain: Array) -> None:
    """Warn if the amplitude ``gain`` exceeds CALIBRATED at some frequencies, and raise if it does at most of them."""
    active = gain > CALIBRATED
    if not active.any():
        return
    worst = int(np.argmax(gain))
    message = (
        f"{what} is not passive: it gives out more power than it takes in at {active.sum():,} of {f.size:,} "
        f"frequencies, by up to {20 * math.log10(gain[worst]):.2g} dB at {show(float(f[worst]), 'Hz', 4)}. "
        "Check the calibration, and that no amplifier is in the path"
    )
    if active.mean() > 0.5:
        raise InputError(message)
    warn(message)


def noise(signal: Array) -> float:
    """The rms scatter of a smooth curve's points. Fourth differences remove the curve, and a median the outliers."""
    if signal.size < FEWEST_FOR_NOISE:
        return 0.0
    median_of_normal, gain_of_differences = 0.6745, math.sqrt(70)
    scatter = float(np.median(np.abs(np.diff(signal, 4)))) / (median_of_normal * gain_of_differences)
    return scatter if scatter > ROUNDING else 0.0


def faint(nepers: Array, passes: int) -> Array:
    """A mask of the points at which the signal is lost in the noise."""
    signal = np.exp(-passes * nepers)
    return noise(signal) > NOISE_IN_SIGNAL * signal


def noisy_loss(nepers: Array, passes: int) -> Array:
    """A mask of the points whose signal is faint, whose loss is an outlier, or whose loss is hidden by the noise."""
    signal, usual = np.exp(-passes * nepers), _running_median(nepers)
    # The lesser of the two, so that a loss inflated by noise does not pass as being well above the noise.
    loss = np.minimum(nepers, usual) + ROUNDING
    is_outlier = np.abs(nepers - usual) > OUTLIER * loss
    return faint(nepers, passes) | is_outlier | (noise(signal) > NOISE_IN_LOSS * passes * loss * signal)


def loss_scale(nepers: Array, passes: int) -> Array:
    """The scale, in nepers, by which a fit should divide each point's error in loss. It is infinite if unusable.

    Without noise, the scale is the loss itself, which makes the errors relative. A point whose loss is small compared
    with the noise is unreliable by itself, but it is not biased, and many such points together determine the loss. So
    it is kept, with less weight.
    """
    signal, usual = np.exp(-passes * nepers), _running_median(nepers)
    scatter = noise(signal) / (passes * np.maximum(signal, ROUNDING))
    is_glitch = np.abs(nepers - usual) > np.maximum(OUTLIER * np.abs(usual) + ROUNDING, BY_CHANCE * scatter)
    scale = np.hypot(usual, scatter / MISFIT)
    return np.where(
        faint(nepers, passes) | is_glitch | (scale < ROUNDING) | (usual < -BY_CHANCE * scatter), math.inf, scale
    )


def _running_median(values: Array) -> Array:
    """The median of each point and the four on each side of it. A steadily rising curve is left as it is."""
    if values.size < FEWEST_FOR_NOISE:
        return values
    return np.median(np.lib.stride_tricks.sliding_window_view(np.pad(values, 4, mode="edge"), 9), axis=1)


def magnification(propagation: Array, passes: int) -> Array:
    """The relative error in Z0 for each unit of error in a reflection. It is 1 at best."""
    return 2 / np.maximum(np.abs(np.expm1(-2 * passes * propagation)), ROUNDING)


def noisy(propagation: Array, passes: int) -> Array:
    """Where noise spoils the loss or Z0. ``propagation`` is γ·length."""
    scatter = noise(np.exp(-passes * propagation.real))
    return noisy_loss(propagation.real, passes) | (scatter * magnification(propagation, passes) > NOISE_IN_Z0)


def capacitance(f: Array, propagation: Array, z0: Array) -> Array:
    """The whole cable's capacitance, from the magnitude of its shunt admittance γ·length/Z0, signed as the phase is."""
    return np.copysign(np.abs(propagation / z0), propagation.imag) / (2 * math.pi * f)


def resonant(f: Array, propagation: Array, z0: Array, passes: int) -> Array:
    """A mask of the points near resonances, where the readings hardly depend on Z0, so that its error is large."""
    is_long = propagation.imag > math.pi / (2 * passes)  # halfway to the first resonance
    farads = capacitance(f, propagation, z0)
    usual = np.median(farads[is_long]) if is_long.any() else 0.0
    is_stray = np.abs(farads - usual) > STRAY * abs(usual)
    return is_long & (is_stray | (magnification(propagation, passes) > MOST_MAGNIFIED))


def is_steady(values: Array, propagation: Array, passes: int) -> bool:
    """Whether a quantity is much the same at the points of a sweep that are clear of noise and resonances."""
    is_clear = ~noisy(propagation, passes)
    is_short = propagation.imag < math.pi / (2 * passes)
    is_clear &= is_short | (magnification(propagation, passes) <= MOST_MAGNIFIED)
    if not is_clear.any():
        return True
    usual = np.median(values[is_clear])
    agrees = (values[is_clear] > usual / 1.5) & (values[is_clear] < usual * 1.5)
    # A first point below the first resonance cannot have been unwrapped wrongly, so the median must agree with it.
    return bool(agrees.mean() > 0.8 and (agrees[0] or not is_short[is_clear][0]))
