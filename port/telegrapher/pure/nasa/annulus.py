"""Area and dc inductance of a ring of inside radius r and thickness t."""

from math import log1p

from .cable import PI

THIN = 0.02  # Below this t/r the report's closed forms lose digits to cancellation, so their power series are used.


def difference_of_squares(r: float, t: float) -> float:
    """(r + t)² - r², written without the subtraction."""
    return 2 * r * t + t**2


def area(r: float, t: float) -> float:
    return PI * difference_of_squares(r, t)


def inner_uniform_flux(r1: float, t: float) -> float:
    """The integral of FX²/x across the inner conductor at dc."""
    r2, r2r1 = r1 + t, difference_of_squares(r1, t)
    if t < THIN * r1:
        return -0.5 * _log_series(-r2r1 / r1**2)
    return (r1**4 * log1p(t / r1) / r2r1 + 0.25 * r2**2 - 0.75 * r1**2) / r2r1


def outer_uniform_flux(r3: float, t: float) -> float:
    """The integral of FX²/x across the outer conductor at dc."""
    r4, r4r3 = r3 + t, difference_of_squares(r3, t)
    if t < THIN * r3:
        return 0.5 * _log_series(r4r3 / r4**2)
    return (r4**4 * log1p(t / r3) / r4r3 + 0.25 * r3**2 - 0.75 * r4**2) / r4r3


def _log_series(u: float) -> float:
    """The series of (-ln(1 - u) - u - u²/2)/u², for small u."""
    return sum(u**n / (n + 2) for n in range(1, 13))
