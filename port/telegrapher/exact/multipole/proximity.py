"""The proximity effect between two equal round conductors, by multipoles.

Outside a conductor of radius a, the vector potential is a logarithm plus Σ b_n·(a/r)ⁿ·cos nθ. Each order
of its neighbour's field is reflected with a coefficient that depends only on the layers. Expanding the
neighbour's multipoles about this conductor's centre then gives linear equations for the b_n. The electric
potential round two sleeves obeys the same equations, with other coefficients.
"""

from collections.abc import Callable, Sequence

import numpy as np

from ...base.errors import InputError
from ...base.inputs import Array, Complex, Real, require
from ...line.cross_section import Layer, flattened, unflattened
from .coupling import log_binomial
from .reflection import reflection, sleeve_reflection
from .work import spend

CLOSEST = 1.0001  # The least spacing, in diameters. The number of orders grows as 1/√(spacing - diameter).
DECAY = 14.0  # Orders are kept until exp(-2n·arcosh(D/2a)) is exp(-28), or 7e-13.
TOUCHING_SLEEVES = 400  # The most orders that touching sleeves get, unless the gap between the metal itself needs more.
MATRIX_ENTRIES = 2_000_000  # The most matrix entries that are solved in one batch.
MOST_WORK = 2e12  # The limit on the sum of the cubes of the matrices' sizes, which is about ten minutes of work.


def linked_flux(layers: Sequence[Layer], spacing: Real, frequency: Array) -> Array:
    """The external inductance in units of μ0/π. It is complex, because the eddy currents dissipate power."""
    ratio = spacing / (2 * layers[-1].outer_radius)
    require(ratio >= CLOSEST, "spacing", spacing, f"the multipoles need at least {CLOSEST} diameters")

    def of_metal(count: int, f: Array, *numbers: Array) -> Array:
        return reflection(unflattened(numbers), f, count)

    return _potential(ratio, _orders(ratio), of_metal, frequency, *flattened(layers))


def sleeved_voltage(radius: Real, insulation: Real, contrast: Complex, spacing: Real) -> Array:
    """πε/C, for two conductors in sleeves whose permittivity is ``contrast`` times the ε around them."""
    outer = radius + insulation
    ratio = np.maximum(spacing / (2 * outer), 1 + 1e-12)
    orders = np.maximum(np.minimum(_orders(ratio), TOUCHING_SLEEVES), _orders(spacing / (2 * radius)))

    def of_sleeve(count: int, metal_ratio: Array, contrast: Array) -> Array:
        return sleeve_reflection(metal_ratio, contrast, count)

    return np.log1p(insulation / radius) / contrast + _potential(ratio, orders, of_sleeve, radius / outer, contrast)


def _orders(ratio: Real) -> Array:
    return 4 * np.ceil(DECAY / 4 / np.arccosh(ratio)).astype(int)


def _potential(ratio: Array, orders: Array, reflect: Callable[..., Array], *arguments: Complex) -> Array:
    """The mean potential on one of two equal circles whose centres are ``ratio`` diameters apart.

    ``reflect(count, *columns)`` gives the reflection coefficients of orders 1 to count, where the columns are taken
    from ``arguments``. Cases that need the same number of orders are solved together.
    """
    arrays = np.broadcast_arrays(ratio, orders, *arguments)
    ratio, orders, *columns = (np.ravel(array) for array in arrays)
    if np.sum(orders.astype(float) ** 3) > MOST_WORK:
        most = f"{int(MOST_WORK / orders.max() ** 3):,}"
        raise InputError(f"{ratio.size:,} cases are too many for conductors so close: the limit is about {most}")
    potential = np.empty(ratio.size, complex)
    for count in np.unique(orders).tolist():
        cases = np.flatnonzero(orders == count)
        for part in np.array_split(cases, min(cases.size, 1 + cases.size * count**2 // MATRIX_ENTRIES)):
            spend(2e-5 * count + part.size * count**2 * (1e-7 + 7e-11 * count))
            gammas = reflect(count, *(column[part, None] for column in columns))
            potential[part] = _solve(gammas, 0.5 / ratio[part, None])
    return potential.reshape(arrays[0].shape)


def _solve(gammas: Array, s: Array) -> Array:
    """ln(D/a) - Σ b_n·sⁿ with s = a/D, where b_m = -Γ_m·(s^m/m + Σ C(n+m-1, m)·s^(n+m)·b_n)."""
    n = np.arange(1, gammas.shape[1] + 1)
    m = n[:, None]
    coupling = gammas[..., None] * np.exp(log_binomial(m, n - 1) + (n + m) * np.log(s)[..., None])
    b = np.linalg.solve(np.eye(n.size) + coupling, -(gammas * s**n / n)[..., None])[..., 0]
    return -np.log(s[:, 0]) - np.sum(b * s**n, axis=1)
