"""Solve two rings of strands that are so close that each feels the angular ripple in the other's field.

Round the cable, the field is a sum of harmonics exp(ihφ). A ring of N strands couples harmonic h only to h ± N, h ± 2N
and so on, so its response separates into classes by h modulo N. In the class r, each strand repeats the previous one
with a phase shift of 2πr/N, so a single strand holds all the unknowns. The other ring, of N′ strands, excites the
classes 0, ±N′, ±2N′ and so on, ever more weakly, so a few of them are enough.

A strand's amplitudes are those of exp(iνθ), for ν from -M to M, with θ from the outward radius. ν = 0 is the monopole.
Lengths are in radii of the outer ring.
"""

import math
from typing import NamedTuple

import numpy as np

from ...base.constants import EPS0
from ...base.inputs import Array
from ...base.memory import check_memory
from ...line.cross_section import Layer
from .coupling import log_binomial, powers
from .reflection import reflection
from .solver import HENRIES, TOUCHING_TOLERANCE
from .work import spend

# The truncations that are tried in turn: the number of classes on each side of zero, and the highest order M.
LEVELS = ((1, 6), (2, 10), (3, 16), (5, 24), (8, 36))


class _Ring(NamedTuple):
    strands: int
    circle: float
    slenderness: float
    """The strands' radius over the circle's."""
    classes: Array


class _System(NamedTuple):
    """The unknowns run by ring, inner first, then by class, then by ν."""

    matrix: Array
    """The matrix that gives the incoming amplitudes from the outgoing ones."""
    orders: Array
    """|ν|"""
    strands: Array
    is_inner: Array
    totals: Array
    """The monopoles of class 0, which are known, and zero elsewhere."""


class CloseRings:
    """One cable of two close rings. It caches its matrices, which do not depend on frequency."""

    def __init__(self, strand: Layer, counts: tuple[int, int], circles: tuple[float, float]) -> None:
        self._strand, self._counts, self._circles = strand, counts, circles
        self._systems: dict[tuple[int, int], _System] = {}
        self._voltages: dict[tuple[int, int], float] = {}

    def constants(self, frequency: float, resistance: float, inductance: float) -> Array:
        """Each ring's R, then L, C in a vacuum and the estimated error, given a lone strand's R and internal L."""
        omega, gammas = 2 * math.pi * frequency, reflection([self._strand], frequency, LEVELS[-1][1])[0]
        last, error = np.full(3, np.inf), math.inf
        for level in LEVELS:
            system, voltage = self._prepared(level)
            of_order = np.append(0, gammas)[system.orders]
            outgoing, incoming = _solve(system, of_order, resistance + 1j * omega * inductance, 1j * omega * HENRIES)
            currents = np.where(system.orders == 0, outgoing, 0)
            eddies = -2 * omega * HENRIES * system.orders * of_order.imag * np.abs(incoming) ** 2
            losses = system.strands * (resistance * np.abs(currents) ** 2 + eddies)
            stored = system.strands @ (inductance * np.abs(currents) ** 2 + HENRIES * (currents.conj() * incoming).real)
            found = np.array([losses.sum(), stored, voltage])
            error, last = np.abs(last / found - 1).max(), found
            if error <= TOUCHING_TOLERANCE:
                break
        inner, outer = losses[system.is_inner].sum(), losses[~system.is_inner].sum()
        return np.array([inner, outer, stored, 2 * math.pi * EPS0 / voltage, error])

    def _prepared(self, level: tuple[int, int]) -> tuple[_System, float]:
        """The cached system for one of LEVELS, and the voltage between the rings for a unit charge."""
        if level not in self._systems:
            reach, orders = level
            check_memory(48 * (2 * reach + 1) * orders * self._counts[1], f"a ring of {self._counts[1]:,} strands")
            spend(self._counts[1] * orders * (2e-7 + 3e-9 * reach * orders))
            rings = [
                _Ring(
                    own,
                    circle / self._circles[1],
                    self._strand.outer_radius / circle,
                    np.unique(other * np.arange(-reach, reach + 1) % own),
                )
                for own, other, circle in zip(self._counts, self._counts[::-1], self._circles, strict=True)
            ]
            system = self._systems[level] = _system(rings[0], rings[1], orders)
            charges, potentials = _solve(system, np.full(system.orders.size, -1.0), 0.0, 1.0)
            self._voltages[level] = float(system.strands @ np.where(system.orders == 0, charges * potentials, 0))
        return self._systems[level], self._voltages[level]


def _solve(system: _System, gammas: Array, own: complex, weight: complex) -> tuple[Array, Array]:
    """Return the outgoing and the incoming amplitudes. ``own`` and ``weight`` are as in field.py.

    Each multipole is Γ times its incoming amplitude. The monopoles of class 0 are known. The other monopoles make own·q
    + weight·(mean potential) zero, since all the strands of a ring are at one voltage.
    """
    spend(1e-3 + gammas.size**2 * (1e-7 + 3e-11 * gammas.size))
    is_monopole, is_known, size = system.orders == 0, system.totals != 0, abs(own) + abs(weight)
    diagonal = np.where(is_monopole & ~is_known, own / size, 1)
    factors = np.where(is_known, 0, np.where(is_monopole, weight / size, -gammas))
    outgoing = np.linalg.solve(np.diag(diagonal) + factors[:, None] * system.matrix, system.totals)
    return outgoing, system.matrix @ outgoing


def _system(inner: _Ring, outer: _Ring, orders: int) -> _System:
    from scipy.linalg import block_diag

    nu = np.arange(-orders, orders + 1)
    matrix = block_diag(*_within(inner, orders), *_within(outer, orders))
    split = inner.classes.size * nu.size
    n = np.tile(np.abs(nu), inner.classes.size + outer.classes.size)
    # By reciprocity, a strand's outgoing coefficients are its incoming ones times these weights and 1/|h|.
    weights = np.where(n == 0, 0.5, n)

    highest = math.ceil((3 * orders + 25) / -math.log(inner.circle))
    h = np.arange(-highest, highest + 1)
    h = h[(h != 0) & np.isin(h % inner.strands, inner.classes) & np.isin(h % outer.strands, outer.classes)]
    passing = inner.circle ** np.abs(h) / np.abs(h)
    across = (_received(outer, h, nu, is_outer=True) * passing) @ _received(inner, h, nu, is_outer=False).T
    matrix[split:, :split] = inner.strands * across * weights[:split]
    matrix[:split, split:] = outer.strands * across.T * weights[split:]

    # The harmonic h = 0 has two terms: the inner ring's logarithmic potential at the outer strands, and the constant
    # potential that the outer strands' multipoles make inside their ring.
    inner_total, outer_total, outer_class = orders, split + orders, slice(split, split + nu.size)
    steady = np.where(nu == 0, 0, (-outer.slenderness) ** np.abs(nu))
    matrix[outer_class, inner_total] += inner.strands * steady / (2 * weights[outer_class])
    matrix[inner_total, outer_class] += outer.strands * steady

    totals, is_inner = np.zeros(n.size), np.arange(n.size) < split
    totals[[inner_total, outer_total]] = 1 / inner.strands, -1 / outer.strands
    return _System(matrix, n, np.where(is_inner, inner.strands, outer.strands), is_inner, totals)


def _within(ring: _Ring, orders: int) -> Array:
    """For each class, the matrix that gives a strand's incoming amplitudes from the other strands of its own ring."""
    half_angles = math.pi * np.arange(1, ring.strands) / ring.strands
    steps = np.vstack(
        [np.ones(half_angles.size), powers(-ring.slenderness * (0.5 + 0.5j / np.tan(half_angles)), orders)]
    )
    phases = np.exp(2j * np.outer(ring.classes, half_angles))
    n = np.arange(1, orders + 1)
    factors = np.ones((orders + 1, orders + 1))
    factors[1:, 0], factors[1:, 1:] = 1 / (2 * n), np.exp(log_binomial(n[:, None], n - 1))

    found = np.zeros((ring.classes.size, 2 * orders + 1, 2 * orders + 1))
    found[:, orders:, orders::-1] = factors * ((phases[:, None] * steps) @ steps.conj().T).real
    found[:, orders::-1, orders:] = factors * ((phases[:, None].conj() * steps) @ steps.conj().T).real
    found[:, orders, orders] = -math.log(ring.slenderness) - phases.real @ np.log(2 * np.sin(half_angles))
    found[0, orders, orders] -= ring.strands * math.log(ring.circle)
    return found


def _received(ring: _Ring, h: Array, nu: Array, is_outer: bool) -> Array:
    """The amplitudes on a strand, down the rows, from each harmonic of the other ring's field."""
    s, m = np.abs(h), np.abs(nu)[:, None]
    signs = np.sign(nu)[:, None] * np.sign(h)
    if is_outer:
        sizes = np.exp(log_binomial(m, s - 1)) * (-ring.slenderness) ** m * (signs <= 0)
    else:
        sizes = np.exp(log_binomial(m, np.maximum(s - m, 0))) * ring.slenderness**m * ((signs >= 0) & (m <= s))
    in_class = ring.classes[:, None, None] == h % ring.strands
    return (in_class * sizes).reshape(ring.classes.size * nu.size, h.size)
