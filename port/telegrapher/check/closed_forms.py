"""The solvers against closed forms, limits and SciPy, none of which share their code."""

import math
from typing import NamedTuple

import numpy as np

from .. import datasheet, exact, rings
from ..base.differences import relative_difference
from ..base.inputs import Complex, Real
from ..base.units import FOOT
from ..line.cross_section import Layer

# The references have constants of their own, so that a wrong constant in the package cannot cancel.
MU0 = 4e-7 * math.pi
EPS0 = 1 / (MU0 * 299_792_458.0**2)

RHO, A, B, C = 1.7e-8, 1e-3, 3e-3, 3.5e-3  # a copper rod of radius A, in a tube from B to C
ROD, TUBE = Layer(0.0, A, RHO), Layer(B, C, RHO)
CANCELLATION = "rounding, and the formula's cancellation"
BESSEL = "the accuracy of SciPy's Bessel functions"
SOLVER = "the solver's tolerance"


class Check(NamedTuple):
    """The difference between one of our solvers and a reference that shares no code with it."""

    what: str
    difference: float
    tolerance: float
    reason: str
    """Why the tolerance has that size."""

    @property
    def passed(self) -> bool:
        return self.difference <= self.tolerance


def apart(*pairs: tuple[Complex, Complex]) -> float:
    """The worst relative difference between our values and their references."""
    return max(float(np.abs(relative_difference(*pair)).max()) for pair in pairs)


def tube_impedance(face: Real, back: Real, resistivity: float, frequency: Real) -> Complex:
    """Schelkunoff's internal impedance per metre, where the field is at the radius ``face`` and not at ``back``."""
    from scipy.special import iv, kv

    k = np.sqrt(2j * math.pi * frequency * MU0 / resistivity)
    field = iv(0, k * face) * kv(1, k * back) + kv(0, k * face) * iv(1, k * back)
    current = iv(1, k * face) * kv(1, k * back) - iv(1, k * back) * kv(1, k * face)
    return np.sign(face - back) * resistivity * k / (2 * math.pi * face) * field / current


def _rod_impedance(frequency: Real) -> Complex:
    from scipy.special import iv

    k = np.sqrt(2j * math.pi * frequency * MU0 / RHO)
    return RHO * k / (2 * math.pi * A) * iv(0, k * A) / iv(1, k * A)


def _coax_impedance(frequency: Real) -> Complex:
    between = 1j * frequency * MU0 * math.log(B / A)
    return _rod_impedance(frequency) + tube_impedance(B, C, RHO, frequency) + between


def against_impedance(resistance: Real, inductance: Real, frequency: Real, impedance: Complex) -> float:
    """The worst relative difference between our R and L and those of a reference impedance."""
    return apart((resistance, impedance.real), (inductance, impedance.imag / (2 * math.pi * frequency)))


def of_exact(engine: str) -> list[Check]:
    """The checks of the solvers in ``exact``."""
    return [*_coax(engine), *_parallel(engine), _eccentric_coax(engine)]


def _coax(engine: str) -> list[Check]:
    dc = exact.coax(inner=ROD, outer=TUBE, frequency=0, engine=engine)
    wall = C**2 - B**2
    dc_flux = 0.25 + math.log(B / A) + C**4 * math.log(C / B) / wall**2 - (3 * C**2 - B**2) / (4 * wall)
    at_dc = apart(
        (dc.resistance, RHO / math.pi * (1 / A**2 + 1 / wall)), (dc.inductance, MU0 / (2 * math.pi) * dc_flux)
    )

    f, permittivity, loss_tangent = np.logspace(3, 7, 41), 2.25, 3e-4
    dielectric = {"permittivity": permittivity, "loss_tangent": loss_tangent}
    line = exact.coax(inner=ROD, outer=TUBE, frequency=f, engine=engine, **dielectric)
    by_scipy = against_impedance(line.resistance, line.inductance, f, _coax_impedance(f))
    capacitance = 2 * math.pi * EPS0 * permittivity / math.log(B / A)
    shunt = apart((line.capacitance, capacitance), (line.conductance, 2 * math.pi * f * capacitance * loss_tangent))
    return [
        Check("exact.coax at 0 Hz against the dc formulas", at_dc, 1e-12, CANCELLATION),
        Check("exact.coax against Schelkunoff's formula in SciPy", by_scipy, 1e-11, BESSEL),
        Check("exact.coax's dielectric against C = 2πε/ln(b/a) and G = ωC·tan δ", shunt, 1e-12, "rounding"),
    ]


def crowded_pair(radius: float, spacing: float, resistivity: float, frequency: float) -> Complex:
    """The impedance per metre of two round conductors, in the limit of a vanishing skin depth."""
    ratio = spacing / (2 * radius)
    resistance = math.sqrt(math.pi * frequency * MU0 * resistivity) / (math.pi * radius) / math.sqrt(1 - ratio**-2)
    return resistance + 2j * frequency * MU0 * math.acosh(ratio)


def _parallel(engine: str) -> list[Check]:
    f = np.logspace(3, 7, 41)
    close = exact.parallel(conductor=ROD, spacing=2.2 * A, frequency=1e14, engine=engine)
    far = exact.parallel(conductor=ROD, spacing=1e5 * A, frequency=f, engine=engine)
    crowded = against_impedance(close.resistance, close.inductance, 1e14, crowded_pair(A, 2.2 * A, RHO, 1e14))
    alone = apart((far.resistance, 2 * _rod_impedance(f).real))
    return [
        Check("exact.parallel against the high-frequency limit", crowded, 1e-4, "the skin depth is 3e-5 of the gap"),
        Check("exact.parallel against two lone wires", alone, 1e-9, "proximity is 2e-10 at this spacing"),
    ]


def _eccentric_coax(engine: str) -> Check:
    rho, offset, f = 1e-17, 1.5e-3, 1e10  # a skin depth of 2e-8 of the radius
    centre = exact.Wire(Layer(0.0, A, rho), offset)
    line = exact.wires(outward=centre, shield=Layer(B, 2 * B, rho), frequency=f, engine=engine)
    shape = math.acosh((A**2 + B**2 - offset**2) / (2 * A * B))
    difference = apart((line.inductance, 2e-7 * shape), (line.capacitance, 2 * math.pi * EPS0 / shape))
    return Check("exact.wires against the eccentric coax's closed forms", difference, 1e-6, SOLVER)


def of_rings(engine: str) -> list[Check]:
    """The checks of the ring model, for a coax and for twin lead."""
    f, spacing = np.array([1e3, 1e4, 1e5]), 10 * A
    coax = rings.coax(inner=ROD, outer=TUBE, frequency=f, count=500, slicing="thickness", engine=engine)
    pair = rings.parallel(conductor=ROD, spacing=spacing, frequency=f, count=500, slicing="thickness", engine=engine)
    of_pair = 2 * _rod_impedance(f) + 2j * f * MU0 * math.acosh(spacing / (2 * A))
    why = "the error is of the second order in a ring's thickness, which is under 1e-2 skin depths"
    return [
        Check(what, against_impedance(line.resistance, line.inductance, f, impedance), 1e-4, why)
        for what, line, impedance in (
            ("rings.coax against Schelkunoff's formula in SciPy", coax, _coax_impedance(f)),
            ("rings.parallel against two lone wires", pair, of_pair),
        )
    ]


def of_datasheet(_: str) -> list[Check]:
    """The check of the k0/k1/k2 model, against a worked example that AC6LA published. No engine is used."""
    line = datasheet.k_model(
        k0=0.118904, k1=0.321239, k2=0.004695, impedance=51.5, velocity_factor=0.66, frequency=14e6
    )
    loaded = line.terminate(length=100 * FOOT, load=25 + 10j)
    difference = apart((line.z0, 52.02488324 - 0.49284681j), (loaded.input_impedance, 85.21183042 + 19.46586809j))
    return [
        Check(
            "datasheet.k_model against AC6LA's published example", difference, 2e-10, "the example has eight decimals"
        )
    ]
