"""The propagation constant γ and the characteristic impedance Z0, from R, L, G and C.

They are γ = √(Z·Y) and Z0 = Z/γ, with Z = R + jωL and Y = G + jωC. A complex root and a complex quotient are slow,
because they allow for any number at all. On nearly every line γ² lies in the second quadrant and is of a modest size,
and a few real operations then give both. One case and an array go through the same ones, and get the same bits.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from .inputs import Array, Complex, Real

CHUNK = 4096  # cases at a time, so that the intermediate arrays stay in the cache
MODEST = 1e150  # Between its reciprocal and this, |γ²| can be squared without overflow or underflow.


def join(real: Real, imag: Real) -> Array:
    """real + j·imag, without the product that turns an infinite part into NaN."""
    joined = np.empty(np.broadcast_shapes(np.shape(real), np.shape(imag)), complex)
    joined.real, joined.imag = real, imag
    return joined


def gamma_and_z0(f: Real, r: Real, henries: Real, g: Real, farads: Real) -> tuple[Complex, Complex]:
    """γ and Z0. The arguments are all floats, or all arrays of one shape."""
    if isinstance(f, float):
        x, real, imag, is_usual = _gamma_squared(f, r, henries, g, farads)
        if is_usual:
            alpha, beta, z0_real, z0_imag = _by_real_roots(r, x, real, imag, math.sqrt)
            return complex(alpha, beta), complex(z0_real, z0_imag)
    return _in_chunks([f, r, henries, g, farads])


def _in_chunks(constants: list[Real]) -> tuple[Complex, Complex]:
    gamma, z0 = (np.empty(np.shape(constants[0]), complex) for _ in range(2))
    access: list[Any] = [["writeonly"], ["writeonly"], *(["readonly"] for _ in constants)]
    chunks = np.nditer(
        [gamma, z0, *constants],
        flags=["external_loop", "buffered", "zerosize_ok"],
        op_flags=access,
        buffersize=CHUNK,
    )
    with chunks, np.errstate(all="ignore"):
        for gammas, z0s, *given in chunks:
            x, real, imag, is_usual = _gamma_squared(*given)
            gammas.real, gammas.imag, z0s.real, z0s.imag = _by_real_roots(given[1], x, real, imag, np.sqrt)
            if not np.all(is_usual):
                rest = np.logical_not(is_usual)
                gammas[rest], z0s[rest] = _by_complex_root(*(values[rest] for values in given))
    return gamma, z0


def _gamma_squared(f: Real, r: Real, henries: Real, g: Real, farads: Real) -> tuple[Real, Real, Real, Real]:
    """ωL, the two parts of γ², and whether γ² is in the range that ``_by_real_roots`` can take."""
    omega = 2 * math.pi * f
    x, b = omega * henries, omega * farads
    real, imag = r * g - x * b, r * b + x * g
    return x, real, imag, (real < -1 / MODEST) & (imag >= 0) & (imag - real < MODEST)


def _by_real_roots(r: Real, x: Real, real: Real, imag: Real, sqrt: Callable[[Real], Real]) -> tuple[Real, ...]:
    """α, β and the two parts of Z0 in real arithmetic, from R, the reactance ωL and the two parts of γ²."""
    size = sqrt(real * real + imag * imag)
    beta = sqrt(0.5 * (size - real))
    alpha = 0.5 * imag / beta
    return alpha, beta, (r * alpha + x * beta) / size, (x * alpha - r * beta) / size


def _by_complex_root(f: Array, r: Array, henries: Array, g: Array, farads: Array) -> tuple[Array, Array]:
    """γ and Z0 by the general formulas, for the cases that real arithmetic cannot take, such as 0 Hz."""
    series = join(r, 2 * math.pi * f * henries)
    gamma = np.sqrt(series * join(g, 2 * math.pi * f * farads))
    without_resistance = np.where(g, 0.0, np.sqrt(henries / farads))
    at_dc = np.where(r, complex(math.inf, -math.inf), without_resistance)
    return gamma, np.where(gamma == 0, at_dc, series / gamma)
