"""The currents and the charges of a set of wires at one frequency, each with an estimate of its error."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...base.constants import EPS0, MU0
from ...base.inputs import Array
from ...engines.kernels import BORE_SIDE, OUTER_SIDE
from ..conductor import internal
from . import orders
from .arrangement import Arrangement
from .coupling import Coupling
from .field import Field, solve
from .reflection import reflection, sleeve_reflection

TOUCHING_TOLERANCE = 1e-3
MOST_DOUBLINGS = 4
HENRIES = MU0 / (2 * math.pi)  # μ0/2π: the inductance in H/m that corresponds to a dimensionless potential of 1.


class Currents(NamedTuple):
    """The solution for 1 A in the line. Each array has an entry for each wire, and then one for the shield."""

    current: Array
    loss: Array
    inductance: float
    face_field: Array
    """The mean axial electric field on the face at the dielectric."""
    harmonics: list[Array]
    """For each conductor, how that field varies with angle: a row for each order from 1, as cos nθ and sin nθ."""
    error: float


class _Problem(NamedTuple):
    """The current problem or the charge problem. ``own`` and ``weight`` are explained in field.py."""

    own: Array
    weight: complex
    reflection: Callable[[Array], list[Array]]
    """Each conductor's Γ, given how many orders each has."""
    answers: Callable[[Coupling, Array, Field], Array]
    """Gives the quantities whose convergence is tested, from the coupling, the Γ and the field."""


class Solver:
    """Solves one arrangement of wires. It caches the couplings, which do not depend on frequency."""

    def __init__(self, arrangement: Arrangement, tolerance: float, engine: str | None) -> None:
        self.arrangement, self.tolerance, self._engine = arrangement, tolerance, engine
        self._touching = bool(arrangement.touching.any())
        self.aim = max(tolerance, TOUCHING_TOLERANCE) if self._touching else tolerance
        self._couplings: dict[tuple[bool, int], Coupling] = {}

    def currents(self, frequency: float) -> Currents:
        layout, omega = self.arrangement, 2 * math.pi * frequency
        kinds = [(layers, members, False) for layers, members in layout.kinds.items()]
        if layout.shield:
            kinds.append((layout.shield, [len(layout.wires)], True))
        resistance, inductance = np.empty((2, layout.is_outward.size))
        for layers, members, bore in kinds:
            side = BORE_SIDE if bore else OUTER_SIDE
            resistance[members], inductance[members] = internal(layers, side, np.array(frequency), self._engine)

        def reflections(counts: Array) -> list[Array]:
            found: dict[int, Array] = {}
            for layers, members, bore in kinds:
                row = reflection(layers, frequency, int(counts[members].max()), bore)[0]
                found |= {at: row[: counts[at]] for at in members}
            return [found[at] for at in range(counts.size)]

        # The loss and the inductance are computed from sums of squares, and not as the two parts of one complex
        # impedance. That avoids cancellation where one part is tiny compared with the other.
        def losses(coupling: Coupling, gammas: Array, field: Field) -> Array:
            eddies = -coupling.order * gammas.imag * np.sum(np.abs(field.incoming) ** 2, axis=1)
            return resistance * np.abs(field.monopoles) ** 2 + omega * HENRIES * np.bincount(coupling.owner, eddies)

        def totals(coupling: Coupling, gammas: Array, field: Field) -> Array:
            linked = HENRIES * np.vdot(field.monopoles, field.potentials).real
            return np.array([losses(coupling, gammas, field).sum(), inductance @ np.abs(field.monopoles) ** 2 + linked])

        own, weight = resistance + 1j * omega * inductance, 1j * omega * HENRIES
        coupling, gammas, field, error = self._converge(_Problem(own, weight, reflections, totals), sleeves=False)
        on_faces = -weight * (1 + gammas[:, None]) * field.incoming
        return Currents(
            field.monopoles,
            losses(coupling, gammas, field),
            totals(coupling, gammas, field)[1],
            own * field.monopoles,
            np.split(on_faces, np.cumsum(coupling.orders)[:-1]),
            error,
        )

    def capacitance(self, contrasts: Array) -> tuple[complex, float]:
        """The capacitance divided by the relative permittivity around the wires, and its estimated relative error.

        ``contrasts`` holds each sleeve's permittivity divided by that around the wires. If the dielectrics are lossy,
        the contrasts and the capacitance are complex.
        """
        layout = self.arrangement
        shield = np.ones(1 if layout.shield else 0)  # The shield reflects the electric field as a bare wire does.
        ratios = np.append(layout.radii / layout.sleeve_radii, shield)
        contrasts = np.append(contrasts if contrasts.imag.any() else contrasts.real, shield)
        own = -np.log(ratios) / contrasts

        def reflections(counts: Array) -> list[Array]:
            return [sleeve_reflection(*conductor) for conductor in zip(ratios, contrasts, counts, strict=True)]

        def voltage(_coupling: Coupling, _gammas: Array, field: Field) -> Array:
            return np.array([field.monopoles @ (own * field.monopoles + field.potentials)])

        sleeves = bool(np.any(ratios < 1))
        coupling, gammas, field, error = self._converge(_Problem(own, 1.0, reflections, voltage), sleeves)
        return 2 * math.pi * EPS0 / voltage(coupling, gammas, field)[0], error

    def _converge(self, problem: _Problem, sleeves: bool) -> tuple[Coupling, Array, Field, float]:
        """Solve with all the orders and with only the lower ones, and double the orders until the two solutions agree.

        The difference estimates the error of the truncated solution, so it overstates that of the one returned. Where
        wires touch, the error may fall only as 1/n, so half of the orders must be dropped for the estimate to be safe.
        """
        kept = 0.5 if self._touching else 0.75
        residual = self.tolerance / 100
        fixed = self.arrangement.is_outward, problem.own, problem.weight
        for doublings in range(MOST_DOUBLINGS + 1):
            coupling = self._coupling(sleeves, doublings)
            gammas = np.concatenate(problem.reflection(coupling.orders))
            field = solve(coupling, *fixed, gammas, residual)
            lower = coupling.order <= kept * coupling.orders[coupling.owner]
            fewer = np.where(lower, gammas, 0)
            truncated = solve(coupling, *fixed, fewer, residual, field.amplitudes * lower[:, None])
            change = problem.answers(coupling, fewer, truncated) / problem.answers(coupling, gammas, field) - 1
            error = max(np.abs(change).max(), 10 * field.residual, self.tolerance / 10)
            if error <= self.aim:
                break
        return coupling, gammas, field, float(error)

    def _coupling(self, sleeves: bool, doublings: int) -> Coupling:
        if (sleeves, doublings) not in self._couplings:
            layout = self.arrangement
            circles = layout.centres, layout.sleeve_radii if sleeves else layout.radii, layout.bore
            level = (0.5 - math.log(self.tolerance) / 2) / 0.75  # so that the poorer solution meets the tolerance
            counts = orders.needed(*circles, layout.touching, level * 2**doublings)
            self._couplings[sleeves, doublings] = Coupling(*circles, counts, self.tolerance / 10)
        return self._couplings[sleeves, doublings]
