"""Checks of the true values behind the findings about NASA's cables, against closed forms.

``nasa/exact_solution.py`` assembles those values from the solvers, and both engines share that code. So each
reference here is worked out afresh from the report's inputs.
"""

import math

import numpy as np

from .. import exact, nasa
from ..base.inputs import Complex, Real
from ..figures.ranges import report_range
from ..line.cross_section import Layer
from .closed_forms import (
    BESSEL,
    CANCELLATION,
    EPS0,
    MU0,
    SOLVER,
    Check,
    against_impedance,
    apart,
    crowded_pair,
    tube_impedance,
)

# The report's inputs, in SI
RHO, TEFLON, SLEEVE, LENGTH, CURRENT, VOLTAGE = 1.77e-8, 2.2, 0.5e-3, 50.0, 100.0, 1000.0
RADIUS, WALL, FREQUENCY = 15e-3, 0.5e-3, 20e3  # the cable of its Table II
OUTSIDE = RADIUS + WALL


def of_nasa(engine: str) -> list[Check]:
    """The checks for all three of the report's cables."""
    return [*_coax(engine), *_parallel_close(engine), *_parallel_far(engine), _stranded(engine)]


def _coax(engine: str) -> list[Check]:
    """Check the true values of the solid coax, in every case that the findings cover."""
    report = report_range("coax", engine)
    true, f = report._exact(), report.frequency
    a = report.radius + report.thickness
    b = a + SLEEVE
    walls = tube_impedance(a, report.radius, RHO, f) + tube_impedance(b, b + report.thickness, RHO, f)
    z = walls + 1j * f * MU0 * np.log(b / a)
    capacitance = 2 * math.pi * EPS0 * TEFLON / np.log(b / a)
    series = max(
        against_impedance(true.resistance, true.inductance, f, LENGTH * z),
        apart((true.power_loss, CURRENT**2 * LENGTH * z.real)),
    )
    shunt = apart((true.capacitance, LENGTH * capacitance))
    as_line = apart((true.line_loss, _line_loss(z, 2j * math.pi * f * capacitance)))
    return [
        Check("NASA's coax, true R, L and I²R, against Schelkunoff's formula", series, 1e-11, BESSEL),
        Check("NASA's coax, true C, against 2πε/ln(b/a)", shunt, 1e-12, CANCELLATION),
        Check("NASA's coax, true loss as a line, against the telegrapher's equations", as_line, 1e-11, BESSEL),
    ]


def _line_loss(series: Complex, shunt: Complex) -> Real:
    """The power that enters a line of this impedance and admittance per metre, less the power in the load."""
    angle, z0 = LENGTH * np.sqrt(series * shunt), np.sqrt(series / shunt)
    volts = VOLTAGE * np.cosh(angle) + CURRENT * z0 * np.sinh(angle)
    amperes = CURRENT * np.cosh(angle) + VOLTAGE / z0 * np.sinh(angle)
    return np.real(volts * np.conj(amperes)) - VOLTAGE * CURRENT


def _parallel_close(engine: str) -> list[Check]:
    """Check parallel lines at the report's least gap, where the proximity effect is strongest."""
    gap = 1e-3
    spacing = gap + 2 * (OUTSIDE + SLEEVE)

    dc = nasa.parallel(RADIUS, WALL, 0, gap=gap, engine=engine)._exact()
    area = OUTSIDE**2 - RADIUS**2
    within = (RADIUS**4 * math.log(OUTSIDE / RADIUS) / area + (OUTSIDE**2 - 3 * RADIUS**2) / 4) / area
    at_dc = apart(
        (dc.resistance, LENGTH * 2 * RHO / (math.pi * area)),
        (dc.inductance, LENGTH * MU0 / math.pi * (math.log(spacing / OUTSIDE) + within)),
    )

    f = 1e13
    bare = nasa.parallel(RADIUS, WALL, f, gap=gap, materials=nasa.Materials(permittivity=1), engine=engine)._exact()
    crowded = against_impedance(bare.resistance, bare.inductance, f, LENGTH * crowded_pair(OUTSIDE, spacing, RHO, f))
    shunt = apart((bare.capacitance, LENGTH * math.pi * EPS0 / math.acosh(spacing / (2 * OUTSIDE))))
    named = "NASA's parallel lines, true"
    return [
        Check(f"{named} R and L at 0 Hz, against the dc formulas", at_dc, 1e-12, CANCELLATION),
        Check(f"{named} R and L, against the high-frequency limit", crowded, 1e-4, "the skin depth is 1e-5 of the gap"),
        Check(f"{named} C with no sleeves, against πε/arcosh(D/2a)", shunt, 1e-11, "the multipoles stop at 7e-13"),
    ]


def _parallel_far(engine: str) -> list[Check]:
    """Check parallel lines at the report's frequency, but so far apart that each lies in the other's uniform field."""
    from scipy.special import iv, kv

    spacing, sleeved = 300 * OUTSIDE, OUTSIDE + SLEEVE
    true = nasa.parallel(RADIUS, WALL, FREQUENCY, gap=spacing - 2 * sleeved, engine=engine)._exact()

    # In the wall the potential is a sum of I1 and K1, which joins a uniform field in the bore. The tube then reflects
    # this share of the field outside it, and the imaginary part is the loss of its eddy currents.
    inside, outside = np.sqrt(2j * math.pi * FREQUENCY * MU0 / RHO) * np.array([RADIUS, OUTSIDE])
    reflected = (iv(2, outside) * kv(2, inside) - kv(2, outside) * iv(2, inside)) / (
        kv(0, outside) * iv(2, inside) - iv(0, outside) * kv(2, inside)
    )
    eddies = -2 * FREQUENCY * MU0 * reflected.imag * (OUTSIDE / spacing) ** 2
    alone = 2 * tube_impedance(OUTSIDE, RADIUS, RHO, FREQUENCY).real
    proximity = apart((true.resistance / LENGTH - alone, eddies))

    in_series = math.log(sleeved / OUTSIDE) / TEFLON + math.log(spacing / sleeved)
    shunt = apart((true.capacitance, LENGTH * math.pi * EPS0 / in_series))
    named, why = "NASA's parallel lines far apart, true", "the next term is of the order (a/D)², which is 1e-5"
    return [
        Check(f"{named} proximity loss, against a tube in a uniform field", proximity, 1e-4, why),
        Check(f"{named} C, against sleeve and vacuum in series", shunt, 1e-5, why),
    ]


def _stranded(engine: str) -> Check:
    """Strands have no closed form, so the reference is the general solver, which takes them one by one."""
    radius, insulation = 1e-3, 1e-3
    cable = nasa.stranded(radius, WALL, FREQUENCY, insulation=insulation, engine=engine)
    strand = Layer(0.0, WALL / 2, RHO)
    general = exact.wires(
        outward=exact.ring(strand, int(cable.inner_strands), radius + WALL / 2),
        back=exact.ring(strand, int(cable.outer_strands), radius + WALL + insulation + WALL / 2),
        frequency=FREQUENCY,
        permittivity=TEFLON,
        engine=engine,
    )
    true, names = cable._exact(), ("resistance", "inductance", "capacitance")
    difference = apart(*((getattr(true, name), LENGTH * getattr(general, name)) for name in names))
    return Check("Stranded coax by symmetry against exact.wires", difference, 1e-6, SOLVER)
