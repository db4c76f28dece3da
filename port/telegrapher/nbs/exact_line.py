"""An air line by the exact solution, with the true value of each parameter that the monograph graphs."""

import math
from functools import partial

import numpy as np

from .. import exact
from ..base.constants import LIGHT_SPEED
from ..base.inputs import Real
from ..line.cross_section import Layer
from .air import DESCRIPTION, AirLine


def exact_line(air: AirLine, frequency: Real) -> AirLine:
    """Solve exactly, at these frequencies, the line that ``air`` describes. It must describe only one."""
    described = {name: np.ravel(getattr(air, name))[0] for name in (*DESCRIPTION, "cutoff")}
    rod, bore, outside = (described[f"{name}_diameter"] / 2 for name in ("centre", "bore", "outside"))
    true = exact.coax(
        inner=Layer(0.0, rod, described["inner_resistivity"], described["inner_permeability"]),
        outer=Layer(bore, outside, described["outer_resistivity"], described["outer_permeability"]),
        permittivity=described["permittivity"],
        frequency=frequency,
        engine=air.engine,
    )
    beta = np.imag(true.gamma)
    with np.errstate(divide="ignore", invalid="ignore"):
        slowness = np.where(beta, np.divide(beta * LIGHT_SPEED, 2 * math.pi * true.frequency), math.inf)
        graphed = {
            "impedance_magnitude": np.abs(true.z0),
            "impedance_deviation": np.abs(true.z0) - 50.0,
            "impedance_angle": np.angle(true.z0),
            "attenuation_constant": np.real(true.gamma),
            "phase_constant": beta,
            "phase_deviation": slowness - 1,
            "wavelength": np.divide(2 * math.pi, beta),
            "wavelength_deviation": 1 / slowness - 1,
        }
    constants = {
        name: getattr(true, name) for name in ("frequency", "resistance", "inductance", "conductance", "capacitance")
    }
    return AirLine._of(partial(exact_line, air), method="exact", engine=air.engine, **constants, **described, **graphed)
