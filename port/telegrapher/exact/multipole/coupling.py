"""The field that each round conductor makes at every other, in two dimensions.

With z = x + iy, a wire of radius a at z₀ makes the potential -q·ln|z - z₀| + Re Σ βₙ·(a/(z - z₀))ⁿ. The real and
imaginary parts of βₙ are the amplitudes of cos nθ and sin nθ on its surface. A shield of bore b makes
Re Σ conj(βₙ)·(z/b)ⁿ inside itself. The binomial theorem moves any of these to another centre.

The full coupling matrix is never formed, since 500 wires of 70 orders would need 39 GB. Distant wires feel only each
other's first few orders, so the pairs are sorted into blocks by the orders that they need, and a block shares one table
of binomial coefficients.

The imaginary unit i here describes position in the plane, and is not the j of a phasor. The real and imaginary parts of
a phasor therefore pass through the coupling as two separate rows.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...base.inputs import Array
from ...base.memory import check_memory
from .orders import rounded, significant

# A block whose source and target orders add up to more than UNSCALED_ORDERS has its binomials scaled against overflow.
# Its pairs are then grouped by the logarithm of their ratio of radii, in steps of RATIO_STEP.
UNSCALED_ORDERS, RATIO_STEP = 256, 0.01
BYTES_PER_TERM = 72  # two complex powers, and the working copies


class _Block(NamedTuple):
    """Pairs of wires that need the same orders, sorted by the target wire, which receives the source wire's field.

    Below, d is the complex step from source to target. Row k of each array of powers holds the power k + 1.
    """

    sources: Array
    targets: Array
    """The distinct target wires."""
    starts: Array
    """The index of each target's first pair."""
    source_powers: Array
    """(a/d)ⁿ"""
    target_powers: Array
    """(-a/d)ᵐ"""
    binomials: Array
    """C(n + m - 1, m), with m down the rows, and n from 0 along them."""
    source_scale: Array
    """The factor that was moved from ``source_powers`` into ``binomials``, to keep the binomials from overflowing."""


class _ShieldBlock(NamedTuple):
    """The coupling between the shield and the wires of one radius. A wire's order n couples to the shield's n + t."""

    wires: Array
    offsets: Array
    """(z₀/r)ᵗ, where r is the largest |z₀|."""
    binomials: Array
    """C(n + t, n)·(a/b)ⁿ·(r/b)ᵗ, with t down the rows and n from 0 along them."""
    shield_orders: Array
    """n + t"""


class Coupling:
    """Translates each conductor's multipoles into the field that they make at all the other conductors.

    An array of amplitudes has rows of complex numbers. A row holds the first conductor's orders from 1 up, then the
    second conductor's, and so on.
    """

    def __init__(self, centres: Array, radii: Array, bore: float | None, orders: Array, negligible: float) -> None:
        count = radii.size
        self.owner = np.repeat(np.arange(orders.size), orders)
        """For each amplitude, the index of its conductor."""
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
        self._shield_blocks = list(_shield_blocks(centres / bore, radii / bore, orders, negligible)) if bore else []

    def potentials(self, amplitudes: Array) -> Array:
        """The mean potential on each conductor from all the multipoles."""
        of_wires, of_shield = self._unpacked(amplitudes)
        found = np.zeros((len(amplitudes), self.orders.size))
        for block in self._blocks:
            sent = of_wires[:, : len(block.source_powers)].take(block.sources, axis=2)
            sent *= block.source_powers
            means = (block.source_scale @ sent.view(float))[:, ::2]  # the real parts
            found[:, block.targets] += np.add.reduceat(means, block.starts, axis=1)
        for group in self._shield_blocks:
            weighted = of_shield[:, : len(group.offsets)] * group.binomials[:, 0]
            found[:, group.wires] += (weighted.conj() @ group.offsets).real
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
        for group in self._shield_blocks:
            depth = group.binomials.shape[1] - 1
            back = (of_shield[:, group.shield_orders] * group.binomials)[:, :, 1:]
            at_wires[:, :depth, group.wires] += (back.conj().transpose(0, 2, 1) @ group.offsets).conj()
            weighted = np.arange(1, depth + 1)[:, None] * of_wires[:, :depth, group.wires]
            sent = np.concatenate([monopoles[:, None, group.wires], weighted], axis=1)
            terms = (group.offsets @ sent.transpose(0, 2, 1)) * group.binomials
            for part, total in zip(terms, at_shield, strict=True):
                np.add.at(total, group.shield_orders.ravel(), part.ravel())
        shield_orders = self.order[self._of_wires :]
        return np.hstack([at_wires[:, *self._places], at_shield[:, shield_orders] / shield_orders])

    def _unpacked(self, amplitudes: Array) -> tuple[Array, Array]:
        """Split the amplitudes into the wires', indexed [row, order - 1, wire], and the shield's, [row, order].

        Both arrays are padded with zeros.
        """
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
    """Rows of base¹ to baseᶜᵒᵘⁿᵗ. Values under 1e-150 are set to zero, since arithmetic that underflows is slow."""
    found = np.cumprod(np.broadcast_to(base, (count, *base.shape)), axis=0)
    if base.size and min(np.abs(base).min(), 1) ** count < 1e-150:
        found[np.abs(found) < 1e-150] = 0
    return found


def _blocks(steps: Array, radii: Array, orders: Array, negligible: float) -> Iterator[_Block]:
    """Group all ordered pairs of wires by the orders that they need. ``steps`` holds the differences of the centres."""
    targets, sources = np.nonzero(~np.eye(radii.size, dtype=bool))
    step = steps[targets, sources]

    def orders_of(own: Array, other: Array) -> Array:
        return rounded(significant(radii[own] / (np.abs(step) - radii[other]), negligible, orders[own]))

    rows, columns = orders_of(targets, sources), orders_of(sources, targets)
    # The binomials of high orders would overflow. So they are multiplied by powers of each wire's fraction of the two
    # radii's sum, and the powers of a/d are divided by the same. Pairs can then share a table only if their radii are
    # in nearly the same ratio.
    is_high = rows + columns > UNSCALED_ORDERS
    ratio_steps = np.where(is_high, np.round(np.log(radii[sources] / radii[targets]) / RATIO_STEP), 0)
    kinds, first, which = np.unique((rows * 2**16 + columns) + 1j * ratio_steps, return_index=True, return_inverse=True)
    terms = int(rows.sum()) + int(rows[first] @ columns[first]) + int(orders.max()) * radii.size
    check_memory(BYTES_PER_TERM * terms, f"the coupling of {radii.size:,} wires")
    for at, (kind, example) in enumerate(zip(kinds, first, strict=True)):
        pairs = np.flatnonzero(which == at)
        m, n = np.arange(1, rows[example] + 1)[:, None], np.arange(1, columns[example] + 1)
        ratio = np.exp(kind.imag * RATIO_STEP)
        of_source, of_target = (ratio / (1 + ratio), 1 / (1 + ratio)) if is_high[example] else (1.0, 1.0)
        logarithms = np.hstack([-np.log(m), log_binomial(m, n - 1) + n * np.log(of_source)])  # the monopole first
        yield _Block(
            sources[pairs],
            *np.unique(targets[pairs], return_index=True),
            powers(radii[sources[pairs]] / step[pairs] / of_source, n.size),
            powers(-radii[targets[pairs]] / step[pairs] / of_target, m.size),
            _exp(logarithms + m * np.log(of_target)),
            of_source**n,
        )


def _exp(logarithms: Array) -> Array:
    """exp(logarithms), with tiny values set to zero so that later products do not underflow."""
    return np.where(logarithms > -300, np.exp(logarithms), 0)


def _shield_blocks(centres: Array, radii: Array, orders: Array, negligible: float) -> Iterator[_ShieldBlock]:
    """The couplings to the shield, one for each distinct radius of wire. Lengths are in units of the bore's radius."""
    depths = significant(radii / (1 - np.abs(centres)), negligible, orders[:-1])
    groups = [np.flatnonzero(radii == radius) for radius in np.unique(radii)]
    terms = int(orders[-1]) * sum(wires.size + int(depths[wires].max()) for wires in groups)
    check_memory(BYTES_PER_TERM * terms, f"the coupling of {radii.size:,} wires to their shield")
    for wires in groups:
        farthest = max(np.abs(centres[wires]).max(), 1e-9)
        t, n = np.arange(orders[-1] + 1)[:, None], np.arange(depths[wires].max() + 1)
        logarithms = log_binomial(t, n) + n * np.log(radii[wires[0]]) + t * np.log(farthest)
        offsets = np.vstack([np.ones(wires.size), powers(centres[wires] / farthest, orders[-1])])
        yield _ShieldBlock(wires, offsets, _exp(logarithms), n + t)
