"""The linear system that gives both the currents and the charges of a set of wires.

Each conductor has a monopole q, which is its current or its charge. It also has multipoles, each of which is the field
that arrives from the other conductors times that order's reflection coefficient Γ. The conductors of a group are
joined, so they share one voltage, own·q + weight·(mean potential). For currents, ``own`` is a conductor's internal
impedance and ``weight`` is jωμ0/2π. For charges, ``own`` is the sleeve's term and ``weight`` is 1. The q add up to +1
for the outward group and to -1 for the return.

The multipoles are found iteratively, by GMRES. Inside each iteration the monopoles are solved for directly, by LU
factorisation.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...base.inputs import Array
from ...base.memory import check_memory
from .coupling import Coupling

RESTART, MOST_RESTARTS = 200, 5


class Field(NamedTuple):
    """A solution. Amplitudes have a row for each of the coupling's orders, and columns for cos nθ and sin nθ."""

    monopoles: Array
    potentials: Array
    """The mean potential on each conductor."""
    incoming: Array
    amplitudes: Array
    residual: float
    """The norm of the residual, relative to that of the right-hand side."""


def solve(
    coupling: Coupling,
    is_outward: Array,
    own: Array,
    weight: complex,
    reflection: Array,
    tolerance: float,
    guess: Array | None = None,
) -> Field:
    """Solve for the monopoles and multipoles, in real arithmetic if ``own``, ``weight`` and ``reflection`` are real."""
    kind = np.result_type(own, weight, reflection)
    solve_monopoles = _monopole_solver(coupling, is_outward, own, weight)
    # The energy in order n is proportional to n times its amplitude squared, so this scale balances the unknowns.
    scale = np.sqrt(coupling.order)[:, None]

    def sources(amplitudes: Array, total: float) -> tuple[Array, Array, Array]:
        """The monopoles, mean potentials and incoming field, given the multipoles and the outward group's total."""
        planar = _parts(amplitudes).view(complex)[..., 0]
        potentials = _joined(coupling.potentials(planar))
        monopoles = solve_monopoles(potentials, total)
        incoming = np.ascontiguousarray(coupling.incoming(_parts(monopoles), planar))
        return monopoles, potentials, _joined(incoming[..., None].view(float))

    def operator(scaled: Array) -> Array:
        """The operator that GMRES inverts: the amplitudes, less the reflection of the field that they make."""
        reflected = reflection[:, None] * sources(scaled.reshape(-1, 2) / scale, 0.0)[2]
        return scaled - (scale * reflected).ravel()

    none = np.zeros((scale.size, 2), kind)
    first = (scale * reflection[:, None] * sources(none, 1.0)[2]).ravel()
    scaled, residual = _gmres(operator, first, None if guess is None else (scale * guess).ravel(), tolerance)
    amplitudes = scaled.reshape(-1, 2) / scale
    monopoles, potentials, incoming = sources(amplitudes, 1.0)
    return Field(monopoles, potentials + coupling.logarithms @ monopoles, incoming, amplitudes, residual)


def _parts(phasors: Array) -> Array:
    """Stack the real and imaginary parts on a new first axis. A real array has only the one part."""
    return np.stack([phasors.real, phasors.imag] if np.iscomplexobj(phasors) else [phasors])


def _joined(parts: Array) -> Array:
    """The inverse of ``_parts``."""
    return parts[0] + 1j * parts[1] if len(parts) == 2 else parts[0]


def _monopole_solver(
    coupling: Coupling, is_outward: Array, own: Array, weight: complex
) -> Callable[[Array, float], Array]:
    """Factorise the monopoles' equations, and return a function that solves them.

    That function takes the potentials due to the multipoles, and the outward group's total current or charge.
    """
    from scipy.linalg import lu_factor, lu_solve

    groups = np.column_stack([is_outward, ~is_outward]).astype(float)
    size = np.max(np.abs(own)) + abs(weight)
    impedances = (np.diag(own) + weight * coupling.logarithms) / size
    factors = lu_factor(np.block([[impedances, -groups], [groups.T, np.zeros((2, 2))]]), check_finite=False)

    def solve_monopoles(potentials: Array, total: float) -> Array:
        right = np.append(-weight / size * potentials, [total, -total])
        return lu_solve(factors, right, check_finite=False)[:-2]

    return solve_monopoles


def _gmres(
    operator: Callable[[Array], Array], right: Array, guess: Array | None, tolerance: float
) -> tuple[Array, float]:
    """Return the solution and its relative residual. A right-hand side at the level of rounding is not iterated on."""
    from scipy.sparse.linalg import LinearOperator, gmres

    size = float(np.linalg.norm(right))
    if size < 1e-14:
        return right, 0.0
    check_memory(RESTART * right.nbytes, f"the solution for {right.size:,} multipoles")
    matrix = LinearOperator((right.size, right.size), operator, dtype=right.dtype)
    found, missed = gmres(matrix, right, guess, rtol=tolerance, atol=1e-14, restart=RESTART, maxiter=MOST_RESTARTS)
    return found, float(np.linalg.norm(operator(found) - right)) / size if missed else tolerance
