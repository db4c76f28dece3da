"""The seeded random cases on which the engines are compared."""

from collections.abc import Callable
from typing import Any

import numpy as np

from .. import engines, exact, nasa, nbs, rings
from ..base.inputs import Array
from ..line import Layer
from ..nbs.air import DESCRIPTION

Runs = dict[str, Callable[[str], list[Array]]]
"""For each routine's name, a function that takes an engine and gives all the results to compare."""
# These results are offsets from an origin, such as 50 Ω, and can be nearly zero. The origin is added back before a
# relative difference is taken.
ORIGINS = {"impedance_deviation": 50.0, "phase_deviation": 1.0, "temperature_c": 273.0}
WITH_LEGACY_ENGINE = ("Stratton", "Russell", "50 Ω centre")
"""The routines that the legacy engine runs too, since the monograph's formulas keep their digits in the wide cases."""
SOURCE_OF = (
    dict.fromkeys(("TRINT", "STINT", "PRLINT"), "nasa")
    | dict.fromkeys((*WITH_LEGACY_ENGINE, "Kelvin functions"), "nbs")
    | {"layers": "exact", "rings": "rings"}
)
"""For each run, the source whose check includes it."""


class Draws:
    """Arrays of random values, one for each case."""

    def __init__(self, seed: int, cases: int) -> None:
        self.rng = np.random.default_rng(seed)
        self.cases = cases

    def uniform(self, low: float, high: float) -> Array:
        return self.rng.uniform(low, high, self.cases)

    def some(self, share: float) -> Array:
        """True in about this share of the cases."""
        return self.rng.random(self.cases) < share

    def spread(self, low: float, high: float, zeros: float = 0.0) -> Array:
        """Log-uniform values from ``low`` to ``high``. ``zeros`` is the share of the cases that are zero instead."""
        values = np.exp(self.uniform(np.log(low), np.log(high)))
        return np.where(self.some(zeros), 0.0, values)


def in_the_reports_range(kind: str, draws: Draws) -> dict[str, Array]:
    """Random arguments for one kind of NASA cable, inside the ranges that the report studies."""
    given = {"radius": draws.uniform(5e-3, 30e-3), "thickness": draws.uniform(0.2e-3, 0.5e-3)}
    given["frequency"] = np.where(draws.some(0.25), 0.0, draws.uniform(10e3, 30e3))
    if kind == "parallel":
        return given | {"gap": draws.uniform(1e-3, 10e-3)}
    return given | {"outer_thickness": draws.uniform(0.2e-3, 0.5e-3)}


def wide_cases(draws: Draws) -> Runs:
    """Every routine, on cases far wider than the sources' own."""
    cables, air = _cables(draws), _air_arguments(draws)
    f = draws.spread(1e-3, 1e11, zeros=0.1)
    return cables | _monograph(air, f, draws.spread(1e-6, 1e3)) | _layered_lines(draws, f)


def _numbers(result: Any) -> list[Array]:
    arrays = {name: value for name, value in result.as_dict().items() if isinstance(value, np.ndarray)}
    return [value + ORIGINS[name] if name in ORIGINS else value for name, value in arrays.items()]


def _cables(draws: Draws) -> Runs:
    spread = draws.spread
    radius = spread(1e-3, 0.1)
    cable: dict[str, Any] = {
        "materials": nasa.Materials(
            resistivity=spread(1e-8, 1e-6),
            permittivity=spread(1, 10),
            dielectric_conductivity=spread(1e-15, 1e-9, zeros=0.1),
        ),
        "radius": radius,
        "thickness": radius * spread(1e-4, 2),
        "frequency": spread(1e-3, 1e8, zeros=0.1),
        "length": spread(1, 1e3),
        "current": spread(1, 1e3),
        "voltage": spread(10, 1e4),
        "insulation": spread(1e-5, 1e-2),
        "shield": spread(1e-5, 1e-3, zeros=0.1),
    }
    gap = spread(1e-5, 1)
    has_own_layers = draws.some(0.5)
    outer: dict[str, Any] = {
        "outer_thickness": cable["thickness"] * np.where(has_own_layers, spread(1, 10), 1),
        "outer_insulation": np.where(has_own_layers, spread(1e-5, 1e-2), cable["insulation"]),
    }
    return {
        "TRINT": lambda engine: _numbers(nasa.coax(**cable, **outer, engine=engine)),
        "STINT": lambda engine: _numbers(nasa.stranded(**cable, **outer, engine=engine)),
        "PRLINT": lambda engine: _numbers(nasa.parallel(**cable, gap=gap, engine=engine)),
    }


def _air_arguments(draws: Draws) -> dict[str, Any]:
    spread = draws.spread
    bore = spread(1e-3, 0.1)
    return {
        "bore_diameter": bore,
        "centre_diameter": bore * spread(0.05, 0.9),
        "outside_diameter": bore * spread(1.001, 2),
        "inner_resistivity": spread(1e-8, 1e-6),
        "outer_resistivity": spread(1e-8, 1e-6),
        "inner_permeability": spread(1, 100),
        "outer_permeability": spread(1, 100),
        "permittivity": spread(1, 2),
    }


def _monograph(air: dict[str, Any], f: Array, x: Array) -> Runs:
    """The monograph's routines, with the Kelvin functions at ``x``."""
    bore, permittivity = air["bore_diameter"], air["permittivity"]

    def russell(engine: str) -> list[Array]:
        """From the kernel itself, since ``air_line`` would replace a wrong answer of the legacy engine."""
        found, _ = engines.run("russell", [f, *(air[name] for name in DESCRIPTION)], engine)
        return [found[name] for name in ("r", "l", "z0", "theta", "alpha", "beta", "lambda")]

    return {
        "Stratton": lambda engine: _numbers(nbs.air_line(**air, frequency=f + 1e-3, engine=engine)),  # It has no dc.
        "Russell": russell,
        "50 Ω centre": lambda engine: [nbs.centre_diameter(bore, permittivity=permittivity, engine=engine)],
        "Kelvin functions": lambda engine: [*nbs.kelvin(x, engine=engine), *nbs.kelvin(x, True, engine=engine)],
    }


def _layered_lines(draws: Draws, f: Array) -> Runs:
    spread = draws.spread
    edges = np.cumsum([spread(1e-5, 1e-2, zeros=0.1), *(spread(1e-8, 1e-2) for _ in range(5))], axis=0)
    layers = [Layer(edges[at], edges[at + 1], spread(1e-8, 1e-5), spread(1, 1e4)) for at in (0, 1, 3, 4)]
    wire, shield = rings.clad_wire(1e-3, draws.rng.uniform(5, 50)), rings.shield(4e-3, draws.rng.uniform(1e-3, 1e-2))

    def ringed(engine: str) -> list[Array]:
        line = rings.coax(inner=wire, outer=shield, frequency=np.minimum(f, 1e8), count=30, engine=engine)
        return [*_numbers(line), line.inner.currents, line.outer.currents]

    return {
        "layers": lambda engine: _numbers(exact.coax(inner=layers[:2], outer=layers[2:], frequency=f, engine=engine)),
        "rings": ringed,
    }
