"""The field that each round conductor makes at every other, in two dimensions.

With z = x + iy, a wire of radius a at z₀ makes the potential -q·ln|z - z₀| + Re Σ βₙ·(a/(z - z₀))ⁿ. The real and
imaginary parts of βₙ are the amplitudes of cos nθ and sin nθ on its surface. A shield of bore b makes
Re Σ conj(βₙ)·(z/b)ⁿ inside itself. The binomial theorem moves any of these to another centre.

The matrix of all that is never formed: 500 wires of 70 orders would need 39 GB. Distant wires feel only each other's
first few orders, so the pairs are sorted into blocks by the orders that they need, and a block shares one table of
binomial coefficients. The i here belongs to the plane; a phasor's real and imaginary parts go through separately.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..base.inputs import Array
from ..base.memory import afford
from .orders import felt, rounded

# The binomial coefficients stay within a double if one wire of a pair has few orders, or neither has very many.
FEW_ORDERS, MANY_ORDERS = 128, 384
BYTES_PER_TERM = 72  # two complex powers, and the working copies


class _Block(NamedTuple):
    """Pairs of wires, sorted by target. With d from source to target, row n of the powers is of order n + 1."""

    sources: Array
    targets: Array
    """Each target once."""
    starts: Array
    """The first pair of each target."""
    source_powers: Array
    """(a/d)ⁿ"""
    target_powers: Array
    """(-a/d)ᵐ"""
    binomials: Array
    """C(n + m - 1, m), with m down the rows."""


class _Lining(NamedTuple):
    """Wires of one radius in the shield. Order n of a wire reaches order n + t of the shield."""

    wires: Array
    offsets: Array
    """(z₀/r)ᵗ, where r is the largest |z₀|."""
    binomials: Array
    """C(n + t, n)·(a/b)ⁿ·(r/b)ᵗ, with t down the rows and n from 0 along them."""
    shield_orders: Array
    """n + t"""


class Coupling:
    """Amplitudes are rows of complex numbers: each conductor's orders from 1 up, one conductor after another."""

    def __init__(self, centres: Array, radii: Array, bore: float | None, orders: Array, negligible: float) -> None:
        count = radii.size
        self.owner = np.repeat(np.arange(orders.size), orders)
        """Whose each amplitude is."""
        self.order = np.arange(self.owner.size) - np.repeat(np.cumsum(orders) - orders, orders) + 1
        self.orders = orders
        self._count, self._of_wires = count, int(orders[:count].sum())
        self._places = self.order[: self._of_wires] - 1, self.owner[: self._of_wires]
        self._depth = int(rounded(orders[:count].max()))

        steps = np.subtract.outer(centres, centres)
        distances = np.abs(steps) + np.diag(radii)
        self.logarithms = np.zeros((orders.size, orders.size))
        """The mean potential on each conductor from a unit q in each. It is zero on the shield."""
        self.logarithms[:count, :count] = -np.log(distances / (bore or distances.max()))
        self._blocks = list(_blocks(steps, radii, orders[:count], negligible))
        self.reached = orders.copy()
        """The highest order of each conductor that all its neighbours are sure to feel."""
        for block in self._blocks:
            if block.binomials.shape[0] == MANY_ORDERS and len(block.source_powers) > FEW_ORDERS:
                self.reached[block.targets] = np.minimum(orders[block.targets], MANY_ORDERS)
        self._linings = list(_linings(centres / bore, radii / bore, orders, negligible)) if bore else []

    def potentials(self, amplitudes: Array) -> Array:
        """The mean potential on each conductor from all the multipoles."""
        of_wires, of_shield = self._unpacked(amplitudes)
        found = np.zeros((len(amplitudes), self.orders.size))
        for block in self._blocks:
            sent = of_wires[:, : len(block.source_powers)].take(block.sources, axis=2)
            sent *= block.source_powers
            found[:, block.targets] += np.add.reduceat(sent.sum(axis=1).real, block.starts, axis=1)
        for lining in self._linings:
            weighted = of_shield[:, : len(lining.offsets)] * lining.binomials[:, 0]
            found[:, lining.wires] += (weighted.conj() @ lining.offsets).real
        return found

    def incoming(self, monopoles: Array, amplitudes: Array) -> Array:
        """The amplitudes of cos nθ and sin nθ on each conductor from all the others."""
        of_wires, of_shield = self._unpacked(amplitudes)
        at_wires, at_shield = np.zeros_like(of_wires), np.zeros_like(of_shield)
        for block in self._blocks:
            rows, columns = block.binomials.shape
            sent = np.empty((len(amplitudes), columns, block.sources.size), complex)
            sent[:, 0] = monopoles[:, block.sources]
            np.multiply(of_wires[:, : columns - 1].take(block.sources, axis=2), block.source_powers, out=sent[:, 1:])
            received = (block.binomials @ sent.view(float)).view(complex)
            received *= block.target_powers
            at_wires[:, :rows, block.targets] += np.add.reduceat(received, block.starts, axis=2).conj()
        for lining in self._linings:
            depth = lining.binomials.shape[1] - 1
            back = (of_shield[:, lining.shield_orders] * lining.binomials)[:, :, 1:]
            at_wires[:, :depth, lining.wires] += (back.conj().transpose(0, 2, 1) @ lining.offsets).conj()
            weighted = np.arange(1, depth + 1)[:, None] * of_wires[:, :depth, lining.wires]
            sent = np.concatenate([monopoles[:, None, lining.wires], weighted], axis=1)
            terms = (lining.offsets @ sent.transpose(0, 2, 1)) * lining.binomials
            for part, total in zip(terms, at_shield, strict=True):
                np.add.at(total, lining.shield_orders.ravel(), part.ravel())
        shield_orders = self.order[self._of_wires :]
        return np.hstack([at_wires[:, *self._places], at_shield[:, shield_orders] / shield_orders])

    def _unpacked(self, amplitudes: Array) -> tuple[Array, Array]:
        """The wires' by order from 1 and by wire, and the shield's by order from 0. Both are padded with zeros."""
        of_wires = np.zeros((len(amplitudes), self._depth, self._count), complex)
        of_wires[:, *self._places] = amplitudes[:, : self._of_wires]
        shield = amplitudes[:, self._of_wires :]
        of_shield = np.zeros((len(amplitudes), shield.shape[1] + self._depth + 1), complex)
        of_shield[:, 1 : shield.shape[1] + 1] = shield
        return of_wires, of_shield


def log_binomial(first: Array, second: Array) -> Array:
    """ln C(first + second, first)."""
    from scipy.special import gammaln

    return gammaln(first + second + 1) - gammaln(first + 1) - gammaln(second + 1)


def powers(base: Array, count: int) -> Array:
    """Rows of base¹ to baseᶜᵒᵘⁿᵗ. What would underflow is zero, since arithmetic on such numbers is slow."""
    found = np.cumprod(np.broadcast_to(base, (count, *base.shape)), axis=0)
    if base.size and np.abs(base).min() ** count < 1e-280:
        found[np.abs(found) < 1e-280] = 0
    return found


def _blocks(steps: Array, radii: Array, orders: Array, negligible: float) -> Iterator[_Block]:
    targets, sources = np.nonzero(~np.eye(radii.size, dtype=bool))
    step = steps[targets, sources]

    def felt_by(own: Array, other: Array) -> Array:
        return rounded(felt(radii[own] / (np.abs(step) - radii[other]), negligible, orders[own]))

    rows, columns = felt_by(targets, sources), felt_by(sources, targets)
    both_high = np.minimum(rows, columns) > FEW_ORDERS
    rows, columns = (np.where(both_high, np.minimum(size, MANY_ORDERS), size) for size in (rows, columns))
    afford(BYTES_PER_TERM * int(rows.sum()), f"the coupling of {radii.size:,} wires")
    sizes = rows + 1j * columns
    for size in np.unique(sizes):
        pairs = np.flatnonzero(sizes == size)
        m, n = np.arange(1, int(size.real) + 1)[:, None], np.arange(1, int(size.imag) + 1)
        yield _Block(
            sources[pairs],
            *np.unique(targets[pairs], return_index=True),
            powers(radii[sources[pairs]] / step[pairs], n.size),
            powers(-radii[targets[pairs]] / step[pairs], m.size),
            np.hstack([1 / m, np.exp(log_binomial(m, n - 1))]),  # The monopole's logarithm gives the first column.
        )


def _linings(centres: Array, radii: Array, orders: Array, negligible: float) -> Iterator[_Lining]:
    """Lengths are in bores."""
    depths = felt(radii / (1 - np.abs(centres)), negligible, orders[:-1])
    groups = [np.flatnonzero(radii == radius) for radius in np.unique(radii)]
    terms = int(orders[-1]) * sum(wires.size + int(depths[wires].max()) for wires in groups)
    afford(BYTES_PER_TERM * terms, f"the coupling of {radii.size:,} wires to their shield")
    for wires in groups:
        farthest = max(np.abs(centres[wires]).max(), 1e-9)
        t, n = np.arange(orders[-1] + 1)[:, None], np.arange(depths[wires].max() + 1)
        logarithms = log_binomial(t, n) + n * np.log(radii[wires[0]]) + t * np.log(farthest)
        offsets = np.vstack([np.ones(wires.size), powers(centres[wires] / farthest, orders[-1])])
        yield _Lining(wires, offsets, np.where(logarithms > -200, np.exp(logarithms), 0), n + t)
