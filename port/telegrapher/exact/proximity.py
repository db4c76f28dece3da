"""The proximity effect between two equal round conductors, by multipoles.

Outside a conductor of radius a, the vector potential is a logarithm plus Σ b_n·(a/r)ⁿ·cos nθ. Each order
of its neighbour's field is reflected with a coefficient that depends only on the layers. Expanding the
neighbour's multipoles about this conductor's centre then gives linear equations for the b_n.
"""

import math
from collections.abc import Sequence

import numpy as np
from scipy import special

from ..base.errors import InputError
from ..base.inputs import Array, Real, require
from ..line.layer import MU0, Layer, flattened

CLOSEST = 1.0001  # diameters; the orders needed grow as 1/√(spacing - diameter)
DECAY = 14.0  # Orders are kept until exp(-2n·arcosh(D/2a)) is exp(-28), or 7e-13.
MATRIX_ENTRIES = 2_000_000  # solved at once
MOST_WORK = 2e12  # the sum of the cubes of their sizes: about ten minutes
RAY = complex(math.sqrt(0.5), math.sqrt(0.5))


def linked_flux(layers: Sequence[Layer], spacing: Real, frequency: Array) -> Array:
    """The external inductance over μ0/π. It is complex, since the eddy currents dissipate."""
    ratio = spacing / (2 * layers[-1].outer_radius)
    require(ratio >= CLOSEST, "spacing", spacing, f"the multipoles need at least {CLOSEST} diameters")
    arrays = np.broadcast_arrays(ratio, frequency, *flattened(layers))
    ratio, f, *numbers = (np.ravel(array) for array in arrays)
    orders = 4 * np.ceil(DECAY / 4 / np.arccosh(ratio)).astype(int)
    if np.sum(orders.astype(float) ** 3) > MOST_WORK:
        most = f"{int(MOST_WORK / orders.max() ** 3):,}"
        raise InputError(f"{ratio.size:,} cases are too many for conductors so close: the limit is about {most}")
    flux = np.empty(ratio.size, complex)
    for count in np.unique(orders).tolist():
        cases = np.flatnonzero(orders == count)
        for part in np.array_split(cases, min(cases.size, 1 + cases.size * count**2 // MATRIX_ENTRIES)):
            reflection = _reflection([column[part, None] for column in numbers], f[part, None], count)
            flux[part] = _solve(reflection, 0.5 / ratio[part, None])
    return flux.reshape(arrays[0].shape)


def _solve(reflection: Array, s: Array) -> Array:
    """ln(D/a) - Σ b_n·sⁿ with s = a/D, where b_m = -Γ_m·(s^m/m + Σ C(n+m-1, m)·s^(n+m)·b_n)."""
    n = np.arange(1, reflection.shape[1] + 1)
    m = n[:, None]
    binomial = special.gammaln(n + m) - special.gammaln(n) - special.gammaln(m + 1)
    coupling = reflection[..., None] * np.exp(binomial + (n + m) * np.log(s)[..., None])
    b = np.linalg.solve(np.eye(n.size) + coupling, -(reflection * s**n / n)[..., None])[..., 0]
    return -np.log(s[:, 0]) - np.sum(b * s**n, axis=1)


def _reflection(numbers: list[Array], f: Array, count: int) -> Array:
    """Γ_n for n = 1 to count, by carrying (r/μ)·A′/A outwards through the layers."""
    n = np.arange(1, count + 1)
    omega = np.maximum(2 * math.pi * f, 1e-60)
    slope = n + 0j * f
    reached = numbers[0]
    for at in range(0, len(numbers), 4):
        inner, outer, resistivity, mu = numbers[at : at + 4]
        solid = inner == 0
        if at:  # any empty space below this layer
            echo = (n - slope) / (n + slope) * (reached / inner) ** (2 * n)
            slope = n * (1 - echo) / (1 + echo)
        inner = np.where(solid, outer, inner)
        m = np.sqrt(omega * MU0 * mu / resistivity)
        (p1, q1, v1, k1), (p2, q2, v2, k2) = _slopes(m * inner, count), _slopes(m * outer, count)
        # The share of K_n against I_n, from the inner face to the outer; the Wronskian stands in for I_n.
        k_ratio = k2 / k1 * np.exp(-RAY * m * (outer - inner)) * np.cumprod(v2 / v1 * (inner / outer), axis=1)
        share = (p1 - mu * slope) / (mu * slope - q1) * k_ratio**2 * (p2 - q2) / (p1 - q1)
        share = np.where(solid, 0, share)
        slope = (p2 + share * q2) / (1 + share) / mu
        reached = outer
    return (n - slope) / (n + slope)


def _slopes(x: Array, count: int) -> tuple[Array, Array, Array, Array]:
    """z·I_n′/I_n, z·K_n′/K_n and z·K_n/K_(n-1) for n = 1 to count, and exp(z)·K_0, at z = x·exp(jπ/4).

    Only ratios appear, since the functions themselves overflow at high order.
    """
    require(x < 1e9, "the radius in skin depths", x / math.sqrt(2), "the Bessel functions stop at 7e8")
    z, z2 = RAY * x, 1j * x**2
    # u_n = z·I_(n+1)/I_n is stable downwards. A start of zero is forgotten quickly while n is above |z|/4.
    top = count + 60 + math.isqrt(160 * count)
    large = x > 2 * top
    safe = np.where(large, z, 2 * top)
    u = np.where(large, safe * special.ive(top + 1, safe) / special.ive(top, safe), 0)
    ups = []
    for n in range(top, 1, -1):
        u = z2 / (2 * n + u)
        ups.append(u)
    # v_n = z·K_n/K_(n-1) is stable upwards.
    k0 = special.kve(0, z)
    downs = [z * special.kve(1, z) / k0]
    for n in range(1, count):
        downs.append(2 * n + z2 / downs[-1])
    orders, v = np.arange(1, count + 1), np.hstack(downs)
    return orders + np.hstack(ups[: -count - 1 : -1]), -orders - z2 / v, v, k0
