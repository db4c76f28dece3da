"""An impedance or admittance as a sum of relaxations, which is causal and passive if no coefficient is negative.

The form is that of R. M. Foster, "A reactance theorem", Bell Syst. Tech. J. 3 (1924) 259-267, with resistors in the
place of one of his two kinds of reactance.
"""

import math
from dataclasses import dataclass

import numpy as np

from ...base.inputs import Array

POLES_A_DECADE = 6
REFINEMENTS = 4  # Each halves the spacing around the poles in use, and so quarters the error.


@dataclass(frozen=True, eq=False)
class Foster:
    """``dc + s·store + Σ size·s/(s + pole)``, with no number negative: Foster's form.

    As an impedance this is a resistor, an inductor, and a chain of inductors that each have a resistor across them.
    As an admittance it is a conductance, a capacitor, and capacitors that each have a resistor in series.
    """

    dc: float
    store: float
    """The inductance or capacitance that is left at the highest frequencies."""
    poles: Array
    """The poles' angular frequencies, in rad/s."""
    sizes: Array

    def __call__(self, s: Array) -> Array:
        total = self.dc + s * self.store
        for pole, size in zip(self.poles, self.sizes, strict=True):
            total += size * s / (s + pole)
        return total

    def times(self, factor: float) -> "Foster":
        return Foster(factor * self.dc, factor * self.store, self.poles, factor * self.sizes)


def high_passes(s: Array, poles: Array) -> Array:
    """s/(s + pole), with a row for each s and a column for each pole."""
    return s[:, None] / (s[:, None] + poles)


def spread(low: float, high: float, a_decade: float = POLES_A_DECADE) -> Array:
    """Logarithmically spaced values from ``low`` to ``high``, with about ``a_decade`` of them in each decade."""
    return np.geomspace(low, high, 2 + int(a_decade * math.log10(high / low)))


def non_negative_solution(matrix: Array, target: Array) -> Array:
    """Non-negative least squares, with the columns scaled to unit norm. Most elements of the solution are zero."""
    from scipy.optimize import nnls

    norms = np.linalg.norm(matrix, axis=0)
    return nnls(matrix / norms, target, maxiter=100 * norms.size)[0] / norms


def fit(s: Array, values: Array, scale: Array, dc: float | None, poles: Array, enough: float) -> Foster:
    """Fit Foster's form to complex ``values``, dividing each error by ``scale``. A given ``dc`` is met exactly.

    A conductor's true poles fall between the candidates in ``poles``. So more candidates are added on each side of
    those that the fit uses, until the largest error is under ``enough`` or stops falling.
    """
    step, last_error = math.log(poles[1] / poles[0]), math.inf
    offered = poles
    for _ in range(REFINEMENTS + 1):
        columns = [high_passes(s, offered), s] if dc is not None else [high_passes(s, offered), s, np.ones_like(s)]
        matrix, target = np.column_stack(columns) / scale[:, None], (values - (dc or 0.0)) / scale
        parts = non_negative_solution(np.vstack([matrix.real, matrix.imag]), np.hstack([target.real, target.imag]))
        sizes, store = parts[: offered.size], parts[offered.size]
        found = Foster(parts[-1] if dc is None else dc, store, offered[sizes > 0], sizes[sizes > 0])
        error = np.abs(matrix @ parts - target).max()
        if error < enough or error > 0.8 * last_error:
            break
        step, last_error = step / 2, error
        beside = np.outer(found.poles, np.exp([-step, 0, step]))
        offered = np.exp(np.unique(np.log(np.append(poles, beside)).round(9)))
    return found
