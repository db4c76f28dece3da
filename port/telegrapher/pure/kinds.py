"""The twin's permeability of free space, and a division that gives infinity as Fortran's does."""

from math import inf, pi

MU0 = 4e-7 * pi


def over(top: float, bottom: float) -> float:
    """``top / bottom`` for a positive ``top``. Division by zero gives infinity instead of ZeroDivisionError."""
    return top / bottom if bottom else inf
