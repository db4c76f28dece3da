"""The dielectric between two conductors: with a constant loss tangent, or causal.

A material that absorbs must also slow the low frequencies more than the high ones, or a pulse would arrive before it
was sent. A constant permittivity with a constant loss tangent ignores that. The wideband Debye model does not: it
spreads relaxations evenly over the logarithm of frequency. See A. R. Djordjevic, R. M. Biljic, V. D. Likar-Smiljanic
and T. K. Sarkar, "Wideband frequency-domain characterization of FR-4 and time-domain causality", IEEE Trans. EMC 43
(2001) 662-667. Here the spread has fixed ends, and there is no conduction at dc.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..base.errors import warn
from ..base.inputs import Array, Real, common_shape, non_negative, require, within
from ..base.public_types import RealLike

# The lowest and highest relaxation frequencies, in Hz. The loss tangent is nearly constant from a decade above the
# first to a decade below the second.
LOWEST_RELAXATION, HIGHEST_RELAXATION = 1.0, 1e12


def _relaxations(frequency: Array) -> Array:
    """The sum of all the Debye relaxations. The frequency-dependent part of the permittivity is proportional to it."""
    return np.log((HIGHEST_RELAXATION + 1j * frequency) / (LOWEST_RELAXATION + 1j * frequency))


@dataclass(frozen=True, eq=False)
class Dielectric:
    """A dielectric's relative permittivity and loss tangent. ``Dielectric.of`` checks them."""

    permittivity: Array
    loss_tangent: Array
    causal_at: Array | None
    """The frequency at which a causal material has the two values above. None if they hold at every frequency."""

    @classmethod
    def of(cls, permittivity: RealLike, loss_tangent: RealLike, causal_at: RealLike | None = None) -> "Dielectric":
        material = cls(
            within("permittivity", permittivity, 1.0) + 0.0,
            non_negative("loss_tangent", loss_tangent) + 0.0,
            None
            if causal_at is None
            else within("causal_at", causal_at, 10 * LOWEST_RELAXATION, HIGHEST_RELAXATION / 10) + 0.0,
        )
        common_shape(material.named())
        if material.causal_at is not None:
            if not material.loss_tangent.any():
                warn("causal_at has no effect without a loss_tangent, since a lossless dielectric is causal already")
            limit = material._debye_coefficients(material.causal_at)[0]
            rule = (
                "a causal material with this loss tangent would fall to {limit} at high frequency, below a vacuum's 1"
            )
            require(limit >= 1, "permittivity", material.permittivity, rule, limit=limit)
        return material

    def named(self) -> dict[str, Array]:
        """The arguments that were given, for checking that their shapes agree with others."""
        return {name: value for name, value in vars(self).items() if value is not None}

    def _debye_coefficients(self, reference: Array) -> tuple[Array, Array]:
        """Fit the Debye model to the permittivity and the loss tangent at the frequency ``reference``.

        Returns the permittivity at infinite frequency, and the coefficient of ``_relaxations``.
        """
        at_reference = _relaxations(reference)
        strength = -self.permittivity * self.loss_tangent / at_reference.imag
        return self.permittivity - strength * at_reference.real, strength

    def at(self, frequency: Array) -> tuple[Array, Array]:
        """The relative permittivity and the loss tangent at these frequencies."""
        if self.causal_at is None:
            return self.permittivity, self.loss_tangent
        limit, strength = self._debye_coefficients(self.causal_at)
        permittivity = limit + strength * _relaxations(frequency)
        return permittivity.real, np.abs(permittivity.imag) / permittivity.real

    def shunt(self, frequency: Array, vacuum_capacitance: Array) -> dict[str, Array]:
        """A Line's G and C, where this material fills all the space between the conductors."""
        permittivity, loss_tangent = self.at(frequency)
        capacitance = vacuum_capacitance * permittivity
        return {"conductance": frequency * (2 * math.pi * capacitance * loss_tangent), "capacitance": capacitance}


def dielectrics(materials: Sequence[tuple[RealLike, RealLike]], causal_at: RealLike | None) -> list[Dielectric]:
    """Make a Dielectric of each (permittivity, loss tangent).

    Only the lossy ones get ``causal_at``, since a lossless dielectric is causal already.
    """
    plain = [Dielectric.of(*material) for material in materials]
    if not any(material.loss_tangent.any() for material in plain):
        # If all are lossless, the first still gets causal_at, so that Dielectric.of warns that it has no effect.
        return [Dielectric.of(*materials[0], causal_at), *plain[1:]]
    return [
        Dielectric.of(material.permittivity, material.loss_tangent, causal_at if material.loss_tangent.any() else None)
        for material in plain
    ]


def complex_permittivity(material: Dielectric, frequency: Real) -> Array:
    permittivity, loss_tangent = material.at(np.asarray(frequency))
    return permittivity * (1 - 1j * loss_tangent)


def shunt(frequency: Array, complex_capacitance: Array) -> dict[str, Array]:
    """Split a complex capacitance per metre, C - jG/ω, into a Line's conductance and capacitance."""
    lost = np.maximum(-np.imag(complex_capacitance), 0.0)
    return {"conductance": 2 * np.pi * frequency * lost, "capacitance": np.real(complex_capacitance)}
