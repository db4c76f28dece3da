"""The reflection coefficient of a layered round conductor for each multipole order of an external field.

In metal, order n of the axial field A is a combination of I_n(kr) and K_n(kr), times cos nθ or sin nθ. The logarithmic
derivative (r/μ)·A′/A, called the slope here, is continuous across a boundary. So it can be carried through the layers,
from the face with no source behind it to the face at the dielectric. There it gives Γ_n, the ratio of the reflected
field to the incoming one.

Only ratios of Bessel functions appear, since the functions themselves overflow at high order. Every array has the
cases down its rows and the orders, from 0, along its columns.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...base.constants import MU0
from ...base.inputs import Array, Real, require
from ...line.cross_section import Layer

PHASE_OF_K = complex(math.sqrt(0.5), math.sqrt(0.5))  # exp(jπ/4), the phase of the wavenumber k in a conductor
NEARLY_DC = 1e-60  # In rad/s. It stands in for 0 Hz, where K_n is infinite.
EMPTY = 1e20  # In Ω·m. A gap between two layers is treated as a layer of this resistivity.


class _Shell(NamedTuple):
    """A layer whose slope is carried from the radius ``start`` to the radius ``end``."""

    start: Array
    end: Array
    m: Array
    """|k|, which is √2 over the skin depth."""
    permeability: Array
    resistivity: Array


class _Bessel(NamedTuple):
    """Ratios of the modified Bessel functions of each order, at z = k·radius."""

    radius: Array
    i_slope: Array
    """z·I_n′/I_n"""
    k_slope: Array
    """z·K_n′/K_n"""
    k_steps: Array
    """exp(z)·K_0, and then K_n/K_(n-1)."""


def reflection(layers: Sequence[Layer], frequency: Real, count: int, bore: bool = False) -> Array:
    """Γ_n for n = 1 to count, at the outer face or else at the bore. The arguments are single numbers or columns."""
    n = np.arange(count + 1)
    slope = (-n if bore else n) + 0j
    for shell in _shells(layers, frequency, bore):
        slope, _ = _carry(shell, slope, count, bore)
    slope = -slope if bore else slope
    return (n[1:] - slope[..., 1:]) / (n[1:] + slope[..., 1:])


def sleeve_reflection(metal_ratio: Real, contrast: Real, count: int) -> Array:
    """Γ_n of the electric potential outside a sleeve, whose permittivity is ``contrast`` times that around it.

    ``metal_ratio`` is the metal's radius over the sleeve's. It is 1 for a bare wire, whose Γ is -1.
    """
    echo = metal_ratio ** (2 * np.arange(1, count + 1))
    return ((1 - echo) - contrast * (1 + echo)) / ((1 - echo) + contrast * (1 + echo))


def current_profile(layers: Sequence[Layer], frequency: float, count: int, radii: Array, bore: bool) -> Array:
    """The current density of orders 0 to count at each of ``radii``, for 1 V/m on the face at the dielectric."""
    n = np.arange(count + 1)
    slope = (-n if bore else n) + 0j
    density = np.zeros((radii.size, count + 1), complex)
    for shell in _shells(layers, frequency, bore):
        low, high = sorted((shell.start.item(), shell.end.item()))
        inside = (radii >= low) & (radii <= high) & (shell.resistivity.item() < EMPTY)
        # A point on the axis is moved very slightly off it, so that K_n is finite.
        places = np.maximum(np.append(radii[inside], shell.start), 1e-12 * high)[:, None]
        slope_at_end, field = _carry(shell, slope, count, bore, places)
        density *= field[-1]
        density[inside] = field[:-1] / shell.resistivity
        slope = slope_at_end
    return density


def _shells(layers: Sequence[Layer], frequency: Real, bore: bool) -> Iterator[_Shell]:
    omega = np.maximum(2 * math.pi * frequency, NEARLY_DC)

    def shell(start: Real, end: Real, resistivity: Real, permeability: Real) -> _Shell:
        m = np.sqrt(omega * MU0 * permeability / resistivity)
        return _Shell(*np.atleast_2d(start, end, m, permeability, resistivity))

    reached = None
    for layer in reversed(layers) if bore else layers:
        start, end = (layer.outer_radius, layer.inner_radius) if bore else (layer.inner_radius, layer.outer_radius)
        if reached is not None and np.any(reached != start):
            yield shell(reached, start, EMPTY, 1.0)
        yield shell(start, end, layer.resistivity, layer.permeability)
        reached = end


def _carry(shell: _Shell, slope: Array, count: int, bore: bool, places: Array | None = None) -> tuple[Array, Array]:
    """Carry the slope across a shell. Return it, with the field at the radii ``places`` relative to that at the end.

    One of the two Bessel functions grows in the direction of travel, and the other decays. ``share`` is the ratio of
    the decaying term of the field to the growing one.
    """

    def growing_and_fading(at: _Bessel) -> tuple[Array, Array]:
        return (at.k_slope, at.i_slope) if bore else (at.i_slope, at.k_slope)

    def ratios(near: _Bessel, far: _Bessel) -> tuple[Array, Array]:
        """The growing function's ratio near/far, and the decaying one's ratio far/near. Neither can overflow."""
        inner, outer = (far, near) if bore else (near, far)
        decay = np.exp(-PHASE_OF_K * shell.m * (outer.radius - inner.radius))
        k_ratio = decay * np.cumprod(outer.k_steps / inner.k_steps, axis=-1)
        i_ratio = k_ratio * (outer.i_slope - outer.k_slope) / (inner.i_slope - inner.k_slope)  # by the Wronskian
        return (k_ratio, i_ratio) if bore else (i_ratio, k_ratio)

    end = _bessel(shell.m, shell.end, count)
    solid = shell.start == 0
    start = end if solid.all() else _bessel(shell.m, np.where(solid, shell.end, shell.start), count)
    growing, fading = growing_and_fading(start)
    entering = shell.permeability * slope
    first_share = np.where(solid, 0, (growing - entering) / (entering - fading))

    def share(at: _Bessel) -> Array:
        return first_share if solid.all() else first_share * np.multiply(*ratios(start, at))

    growing, fading = growing_and_fading(end)
    last_share = share(end)
    leaving = (growing + last_share * fading) / (1 + last_share) / shell.permeability
    if places is None:
        return leaving, np.empty(0)
    within = _bessel(shell.m, places, count)
    return leaving, ratios(within, end)[0] * (1 + share(within)) / (1 + last_share)


def _bessel(m: Array, radius: Array, count: int) -> _Bessel:
    """The Bessel ratios of orders 0 to count, at z = m·radius·exp(jπ/4), by recurrence."""
    from scipy import special

    x = m * radius
    require(
        x.squeeze() < 1e9, "the radius in skin depths", x.squeeze() / math.sqrt(2), "the Bessel functions stop at 7e8"
    )
    z, z2 = PHASE_OF_K * x, 1j * x**2
    # The recurrence for u_n = z·I_(n+1)/I_n is stable downwards. While n is above |z|/4, the error of starting from
    # zero dies out quickly, so only a large z needs its start from SciPy.
    top = count + 60 + math.isqrt(160 * count)
    large = x > 2 * top
    u = np.zeros_like(z)
    u[large] = z[large] * special.ive(top + 1, z[large]) / special.ive(top, z[large])
    if not large.any() and x.size:  # While n is above |z| that error dies out at once, so the start can be lower.
        top = min(top, max(count, int(x.max())) + 20)
    ups = []
    for n in range(top, 0, -1):
        u = z2 / (2 * n + u)
        ups.append(u)
    # v_n = z·K_n/K_(n-1) is stable upwards.
    k0 = special.kve(0, z)
    downs = [z * special.kve(1, z) / k0]
    for n in range(1, count):
        downs.append(2 * n + z2 / downs[-1])
    orders, v = np.arange(count + 1), np.hstack(downs)
    k_slope = np.hstack([-v[:, :1], -orders[1:] - z2 / v])
    return _Bessel(radius, orders + np.hstack(ups[: -count - 2 : -1]), k_slope, np.hstack([k0, v / z]))
