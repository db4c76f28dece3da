"""Claim 2: the engines against each other, on every plotted point and on seeded random cases."""

import warnings
from collections.abc import Callable
from itertools import combinations
from typing import Any

import numpy as np

from .. import engines, exact, nasa, nbs, rings
from ..base.differences import relative_difference
from ..base.errors import ValidityWarning
from ..base.inputs import Array
from ..figures.diff import Agreement, compare, worst
from ..figures.registry import FIGURES
from ..line import Layer
from ..nasa import rounding, routines, steps

SEED, CASES = 1966, 300
# At dc these are a wall's own inductance, whose closed form loses digits even in the report's range.
PARTS_OF_INDUCTANCE = ("aindi", "aindo", "dindi", "dindo")


def figure_agreement() -> dict[str, Agreement]:
    found = {entry.id: compare(entry).agreement for entry in FIGURES.values() if entry.uses_engine}
    return {name: agreement for name, agreement in found.items() if agreement.differences}


def random_agreement(seed: int = SEED, cases: int = CASES) -> dict[str, Agreement]:
    """The worst difference in any result of each routine.

    The tuned Fortran and the twin meet on cases far wider than the sources' own. The historical routines join
    them over the report's range, where their closed forms hold their digits.
    """
    found, rng = {}, np.random.default_rng(seed)
    with warnings.catch_warnings(action="ignore", category=ValidityWarning):
        for name, run in _random_cases(rng, cases).items():
            core, twin = map(run, engines.ENGINES)
            apart = worst(relative_difference(*pair) for pair in zip(core, twin, strict=True))
            found[name] = Agreement({" - ".join(engines.ENGINES): apart})
        for kind, routine in routines.ROUTINES.items():
            found[f"{routine.upper()} in the report's range"] = _three_ways(kind, _report_cases(kind, rng, cases))
    return found


def _report_cases(kind: str, rng: np.random.Generator, cases: int) -> dict[str, Array]:
    given = {"radius": rng.uniform(5e-3, 30e-3, cases), "thickness": rng.uniform(0.2e-3, 0.5e-3, cases)}
    given["frequency"] = np.where(rng.random(cases) < 0.25, 0.0, rng.uniform(10e3, 30e3, cases))
    if kind == "parallel":
        return given | {"gap": rng.uniform(1e-3, 10e-3, cases)}
    return given | {"outer_thickness": rng.uniform(0.2e-3, 0.5e-3, cases)}


def _three_ways(kind: str, given: dict[str, Any]) -> Agreement:
    """Every result on every engine, and every intermediate value on those that keep them."""
    routine = routines.ROUTINES[kind]
    inputs = list(routines.checked(routine, routines.DEFAULTS | given, nasa.Materials()).values())
    columns = [step.column for step in steps.STEPS[routine]]
    held, (single,) = engines.distinct("nasa"), engines.beside("nasa")
    values = {engine: engines.run(routine, inputs, engine, columns)[0] for engine in (*held, single)}

    def apart(first: str, second: str) -> float:
        ours, theirs = values[first], values[second]
        return worst(
            relative_difference(ours[name], theirs[name], theirs["aindct"])
            if name in PARTS_OF_INDUCTANCE
            else rounding.errors(name, ours[name], theirs[name])
            for name in ours.keys() & theirs.keys()
        )

    return Agreement({" - ".join(pair): apart(*pair) for pair in combinations(held, 2)}, apart(single, held[0]))


def _random_cases(rng: np.random.Generator, cases: int) -> dict[str, Callable[[str], list[Array]]]:
    def spread(low: float, high: float, zeros: bool = False) -> Array:
        values = np.exp(rng.uniform(np.log(low), np.log(high), cases))
        return np.where(rng.random(cases) < 0.1 * zeros, 0.0, values)

    def numbers(result: Any) -> list[Array]:
        values = {name: value for name, value in result.as_dict().items() if isinstance(value, np.ndarray)}
        # A deviation is compared as the quantity that deviates, since it can be nearly zero.
        shifts = {"impedance_deviation": 50.0, "phase_deviation": 1.0}
        values |= {name: values[name] + shift for name, shift in shifts.items() if name in values}
        values |= {"temperature_c": values["temperature_c"] + 273} if "temperature_c" in values else {}
        return list(values.values())

    radius = spread(1e-3, 0.1)
    materials = nasa.Materials(
        resistivity=spread(1e-8, 1e-6), permittivity=spread(1, 10), dielectric_conductivity=spread(1e-15, 1e-9, True)
    )
    cable = {"radius": radius, "thickness": radius * spread(1e-4, 2), "frequency": spread(1e-3, 1e8, True)}
    cable |= {"length": spread(1, 1e3), "current": spread(1, 1e3), "voltage": spread(10, 1e4)}
    cable |= {"insulation": spread(1e-5, 1e-2), "shield": spread(1e-5, 1e-3, True)}
    gap = spread(1e-5, 1)
    # Half of the coaxes have outer layers of their own.
    own = rng.random(cases) < 0.5
    outer: dict[str, Any] = {
        "outer_thickness": cable["thickness"] * np.where(own, spread(1, 10), 1),
        "outer_insulation": np.where(own, spread(1e-5, 1e-2), cable["insulation"]),
    }

    bore = spread(1e-3, 0.1)
    air = {
        "bore_diameter": bore,
        "centre_diameter": bore * spread(0.05, 0.9),
        "outside_diameter": bore * spread(1.001, 2),
    }
    air |= {f"{side}_resistivity": spread(1e-8, 1e-6) for side in ("inner", "outer")}
    air |= {f"{side}_permeability": spread(1, 100) for side in ("inner", "outer")} | {"permittivity": spread(1, 2)}
    f, x = spread(1e-3, 1e11, True), spread(1e-6, 1e3)

    edges = np.cumsum([spread(1e-5, 1e-2, True), *(spread(1e-8, 1e-2) for _ in range(5))], axis=0)
    layers = [Layer(edges[at], edges[at + 1], spread(1e-8, 1e-5), spread(1, 1e4)) for at in (0, 1, 3, 4)]
    clad: dict[str, Any] = {
        "inner": rings.clad_wire(1e-3, rng.uniform(5, 50)),
        "outer": rings.shield(4e-3, rng.uniform(1e-3, 1e-2)),
    }

    def ringed(engine: str) -> list[Array]:
        line = rings.coax(**clad, frequency=np.minimum(f, 1e8), count=30, engine=engine)
        return [*numbers(line), line.inner.currents, line.outer.currents]

    both: dict[str, Any] = cable | {"materials": materials}
    sizes: dict[str, Any] = air
    return {
        "TRINT": lambda engine: numbers(nasa.coax(**both, **outer, engine=engine)),
        "STINT": lambda engine: numbers(nasa.stranded(**both, **outer, engine=engine)),
        "PRLINT": lambda engine: numbers(nasa.parallel(**both, gap=gap, engine=engine)),
        "Stratton": lambda engine: numbers(nbs.air_line(**sizes, frequency=f + 1e-3, engine=engine)),
        "Russell": lambda engine: numbers(nbs.air_line(**sizes, frequency=f, method="russell", engine=engine)),
        "50 Ω centre": lambda engine: [nbs.centre_diameter(bore, permittivity=air["permittivity"], engine=engine)],
        "Kelvin functions": lambda engine: [*nbs.kelvin(x, engine=engine), *nbs.kelvin(x, True, engine=engine)],
        "layers": lambda engine: numbers(exact.coax(inner=layers[:2], outer=layers[2:], frequency=f, engine=engine)),
        "rings": ringed,
    }
