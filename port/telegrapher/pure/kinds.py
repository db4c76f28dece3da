"""The constants that no source defines for itself, and the one habit of Fortran that Python lacks."""

from math import inf, pi

MU0 = 4e-7 * pi


def over(top: float, bottom: float) -> float:
    """A quotient of positive numbers that is infinite, not an error, when the bottom is zero."""
    return top / bottom if bottom else inf
