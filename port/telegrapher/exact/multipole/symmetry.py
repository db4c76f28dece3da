"""Solve a coax made of two rings of equal strands, using the rotational symmetry of each ring.

The strands of one ring all carry the same current and the same multipoles, rotated with the strand, so a ring has only
the unknowns of a single strand. The two rings have different counts and share no symmetry. But the angular ripple in
the field of N strands decays as r⁻ᴺ, which is exp(-2π) over each strand pitch, so each ring is taken to feel only the
other's mean field. The error of that is estimated, and where it is too large ripple.py takes over.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...base.constants import EPS0
from ...base.errors import InputError, warn
from ...base.inputs import Array, Real, require
from ...base.memory import check_memory
from ...base.public_types import RealResult
from ...engines.kernels import OUTER_SIDE
from ...line.cross_section import Layer
from ..conductor import internal
from ..wire import ring
from .arrangement import ROUNDING, Arrangement
from .coupling import log_binomial, powers
from .interpolation import sampled
from .reflection import reflection
from .ripple import CloseRings
from .solver import HENRIES, TOUCHING_TOLERANCE
from .work import spend

TOLERANCE = 1e-6
ORDERS = (10, 20, 40, 80)
# The limit on cables that need ripple.py. Each takes some milliseconds, and the closest take a second.
MOST_CLOSE_CABLES = 10_000
MOST_STRANDS = 1_000_000
MATRIX_ENTRIES = 1_000_000  # The most matrix entries that are solved in one batch.


class StrandRings(NamedTuple):
    """Solid, non-magnetic strands, with their centres on two circles and the first of each on the x axis."""

    strand_radius: RealResult
    resistivity: RealResult
    inner_count: RealResult
    inner_circle: RealResult
    outer_count: RealResult
    outer_circle: RealResult


class RingConstants(NamedTuple):
    """The constants per metre of a cable of two rings of strands."""

    inner_resistance: Array
    outer_resistance: Array
    inductance: Array
    vacuum_capacitance: Array
    error: Array
    """An estimate of the largest relative error in the four values above."""


def constants(rings: StrandRings, frequency: Real, engine: str | None) -> RingConstants:
    """Solve cables of two rings of strands. The fields of ``rings`` and the frequency broadcast together."""
    *arrays, f = np.broadcast_arrays(*rings, frequency)
    check_memory(400 * f.size, f"{f.size:,} stranded cables")
    cases, shape, f = StrandRings(*map(np.ravel, arrays)), f.shape, np.ravel(f)
    sides = _sides(cases)
    for side in sides:
        _check(side)
    ohms, henries = internal([Layer(0.0, cases.strand_radius, cases.resistivity)], OUTER_SIDE, f, engine)

    # The potential between the rings with no multipoles, as if the strands were thin, in units of μ0/2π or 1/2πε.
    thin = np.log(cases.outer_circle / cases.inner_circle)
    thin += sum(np.log(side.circle / (side.strands * side.radius)) / side.strands for side in sides)
    magnetic, magnetic_changes = zip(*(_converged(side, f, thin) for side in sides), strict=True)
    electric, electric_changes = zip(*(_converged(side, None, thin) for side in sides), strict=True)
    resistances = [
        ohms / side.strands - 2 * math.pi * f * HENRIES * extra.imag
        for side, extra in zip(sides, magnetic, strict=True)
    ]
    inductance = henries * (1 / cases.inner_count + 1 / cases.outer_count) + HENRIES * (thin + sum(magnetic).real)
    voltage = thin + sum(electric).real
    ripple = _ripple(cases, f) / np.abs(voltage)
    error = np.max([*magnetic_changes, *electric_changes, ripple], axis=0)
    found = np.array([*resistances, inductance, 2 * math.pi * EPS0 / voltage, error])

    close = ripple > TOUCHING_TOLERANCE
    if close.any():
        found[:, close] = _with_ripple(StrandRings(*(column[close] for column in cases)), f[close], engine)
    if np.any(found[-1] > TOUCHING_TOLERANCE):
        warn(f"the exact values may be off by {found[-1].max():.1%}: the insulation is too thin beside the strands")
    return RingConstants(*found.reshape(len(found), *shape))


def arrangement(rings: StrandRings) -> Arrangement:
    """One cable as an Arrangement of separate wires, which the general solver takes."""
    strand = Layer(0.0, rings.strand_radius, rings.resistivity)
    inner = ring(strand, int(rings.inner_count), rings.inner_circle)
    return Arrangement.of(inner, ring(strand, int(rings.outer_count), rings.outer_circle), None)


class _Side(NamedTuple):
    """One ring. The inner carries a current of 1; the outer carries -1, and encloses the inner's."""

    radius: Array
    resistivity: Array
    strands: Array
    circle: Array
    is_outer: bool

    def some(self, cases: Array) -> "_Side":
        return _Side(
            self.radius[cases], self.resistivity[cases], self.strands[cases], self.circle[cases], self.is_outer
        )


def _sides(rings: StrandRings) -> list[_Side]:
    return [
        _Side(rings.strand_radius, rings.resistivity, rings.inner_count, rings.inner_circle, is_outer=False),
        _Side(rings.strand_radius, rings.resistivity, rings.outer_count, rings.outer_circle, is_outer=True),
    ]


def _check(side: _Side) -> None:
    name = "the number of strands in a ring"
    most = side.strands.max(initial=0)
    require(most <= MOST_STRANDS, name, most, f"the exact solution stops at {MOST_STRANDS:,}")
    clear = (side.strands == 1) | (side.circle * np.sin(math.pi / side.strands) >= side.radius * (1 - ROUNDING))
    require(clear, name, side.strands, "so many would overlap")


def _converged(side: _Side, frequency: Array | None, scale: Array) -> tuple[Array, Array]:
    """The multipoles' contribution to the potential between the rings, and an estimate of its relative error.

    The number of orders is raised until that estimate is within TOLERANCE. With ``frequency`` None, the potential is
    the electric one; otherwise it is the magnetic one.
    """
    found, change = np.empty(scale.size, complex), np.empty(scale.size)
    unconverged = np.arange(scale.size)
    for orders in ORDERS:
        for cases in np.array_split(unconverged, 1 + unconverged.size * orders**2 // MATRIX_ENTRIES):
            f = None if frequency is None else frequency[cases]
            found[cases], truncated = _multipole_potential(side.some(cases), f, orders)
            missed = found[cases] - truncated
            of_loss = np.abs(missed.imag) / np.maximum(np.abs(found[cases].imag), 1e-300)
            change[cases] = np.maximum(np.abs(missed.real) / scale[cases], of_loss)
        unconverged = unconverged[change[unconverged] > TOLERANCE]
        if not unconverged.size:
            break
    return found, change


def _multipole_potential(side: _Side, frequency: Array | None, orders: int) -> list[Array]:
    """The multipoles' contribution to the potential, once with all the orders and once with the lower 70 % of them.

    Angles are measured from the outward radius, so by symmetry only cosine terms appear.
    """
    n = np.arange(1, orders + 1)
    counts, which = np.unique(side.strands, return_inverse=True)
    spend(2.5e-8 * orders * counts.sum() + 5e-8 * orders**2 * which.size)
    sums = np.array([_lattice_sums(int(count), orders) for count in counts]).reshape(-1, orders, orders + 1)[which]
    count, slenderness = side.strands[:, None], (side.radius / side.circle)[:, None]
    sizes = (slenderness * count) ** n
    coupling = sizes[:, :, None] * sums[:, :, 1:] * sizes[:, None, :]
    drive = sizes * sums[:, :, 0] / count
    if side.is_outer:
        drive = (-slenderness) ** n - drive
    if frequency is None:
        gammas = np.full(drive.shape, -1.0)
    else:
        strand = Layer(0.0, side.radius[:, None], side.resistivity[:, None])
        gammas = reflection([strand], frequency[:, None], orders)
    matrix, right = np.eye(orders) - gammas[:, :, None] * coupling, (gammas * drive / n)[:, :, None]

    def using(kept: int) -> Array:
        amplitudes = np.linalg.solve(matrix[:, :kept, :kept], right[:, :kept])[:, :, 0]
        return side.strands * np.sum(drive[:, :kept] * amplitudes, axis=1)

    return [using(orders), using(orders * 7 // 10)]


@lru_cache(maxsize=4096)
def _lattice_sums(count: int, orders: int) -> Array:
    """How order n of all the other strands reaches order m of one, with m from 1 down the rows and n from 0 along them.

    That is C(n + m - 1, m)·Σ gᵐ·conj(g)ⁿ, with g = -1/(N·(1 - w)) for each Nth root of unity w but 1. The binomial is
    left out for n = 0.
    """
    g = powers((-0.5 - 0.5j / np.tan(math.pi * np.arange(1, count) / count)) / count, orders)
    return np.column_stack([g.real.sum(axis=1), _binomials(orders) * (g.view(float) @ g.view(float).T)])


@lru_cache
def _binomials(orders: int) -> Array:
    n = np.arange(1, orders + 1)
    return np.exp(log_binomial(n[:, None], n - 1))


def _ripple(rings: StrandRings, frequency: Array) -> Array:
    """Estimate what each ring's first harmonic, reflected by the other ring, would add to the potential.

    The weights are empirical: they are the largest found by comparison with the general solver. The magnetic ripple
    matters only as far as the strands' eddy currents reflect it, but the electric ripple is always reflected.
    """
    fading = (rings.inner_circle + rings.strand_radius) / (rings.outer_circle - rings.strand_radius)
    harmonics = sum(fading ** (2 * count) / count for count in (rings.inner_count, rings.outer_count))
    strand = Layer(0.0, rings.strand_radius[:, None], rings.resistivity[:, None])
    eddies = 2 * np.abs(reflection([strand], frequency[:, None], 1)[:, 0]) ** 2
    return harmonics * np.maximum(eddies, 0.1 + 1 / rings.inner_count)


def _with_ripple(rings: StrandRings, frequency: Array, engine: str | None) -> Array:
    """Solve the cases by ripple.py, giving a row for each field of RingConstants and a column for each case.

    Cases that differ only in frequency are solved together, so that they share their matrices.
    """
    cables, which = np.unique(np.column_stack(rings), axis=0, return_inverse=True)
    if len(cables) > MOST_CLOSE_CABLES:
        raise InputError(
            f"{len(cables):,} cables are too many to solve exactly with strands so thick beside the insulation: "
            f"the limit is {MOST_CLOSE_CABLES:,}"
        )
    found = np.empty((frequency.size, len(RingConstants._fields)))
    for at, sizes in enumerate(cables):
        cases = which.ravel() == at
        distinct, places = np.unique(frequency[cases], return_inverse=True)
        found[cases] = _one_with_ripple(StrandRings(*sizes.tolist()), distinct, engine)[places]
    return found.T


def _one_with_ripple(rings: StrandRings, frequencies: Array, engine: str | None) -> Array:
    strand = Layer(0.0, rings.strand_radius, rings.resistivity)
    cable = CloseRings(
        strand, (int(rings.inner_count), int(rings.outer_count)), (rings.inner_circle, rings.outer_circle)
    )
    errors = [TOLERANCE / 10]

    def solve(f: float) -> Array:
        spend(2e-3)
        resistance, inductance = internal([strand], OUTER_SIDE, np.array(f), engine)
        found = cable.constants(f, float(resistance), float(inductance))
        errors.append(found[-1])
        return found[:-1]

    values = sampled(solve, frequencies, TOLERANCE)
    return np.column_stack([values, np.full(frequencies.size, max(errors))])
