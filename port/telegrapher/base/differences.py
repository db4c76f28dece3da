"""Relative differences, as every comparison in the package measures them."""

from decimal import Decimal

import numpy as np

from .inputs import Array, Complex


def relative_difference(value: Complex, reference: Complex, scale: Complex | None = None) -> Array:
    """(value - reference)/|scale|, where the scale is by default the reference itself.

    Equal values differ by zero, infinite ones too. A NaN differs infinitely, so that it never passes.
    """
    value, reference = np.asarray(value), np.asarray(reference)
    if np.iscomplexobj(value):  # An infinite imaginary part that both share leaves the real parts to compare.
        shared = np.isinf(value.imag) & (value.imag == reference.imag)
        value, reference = np.where(shared, value.real, value), np.where(shared, reference.real, reference)
    with np.errstate(all="ignore"):
        difference = (value - reference) / np.abs(reference if scale is None else scale)
    return np.where(value == reference, 0, np.where(np.isnan(difference), np.inf, difference))


def half_unit(printed: str) -> float:
    """Half a unit in the last printed digit: how far rounding can have moved the number."""
    return 0.5 * 10.0 ** int(Decimal(printed).as_tuple().exponent)
