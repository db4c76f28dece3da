"""The report's three cables: check, call the engine, name the results."""

from collections.abc import Collection
from functools import partial
from typing import Any, TypeVar

import numpy as np

from .. import engines
from ..base.errors import InputError
from ..base.inputs import Array, Real, common_shape, non_negative, positive, require
from ..base.results import quantities, sealed
from ..line import Line
from .results import Cable, Coax, Materials, Parallel, Stranded

Kind = TypeVar("Kind", bound=Cable)

# The values that the listing fixed
LENGTH, CURRENT, VOLTAGE, INSULATION, GAP = 50.0, 100.0, 1000.0, 0.5e-3, 1e-3
PI = 3.1416
COPPER_AND_TEFLON = Materials()

# In the kernels' order. The materials and then the gap follow.
ARGUMENTS = {
    "radius": positive,
    "thickness": positive,
    "frequency": non_negative,
    "length": positive,
    "current": non_negative,
    "voltage": positive,
    "insulation": positive,
    "shield": non_negative,
}


def coax(
    radius: Real,
    thickness: Real,
    frequency: Real,
    *,
    length: Real = LENGTH,
    current: Real = CURRENT,
    voltage: Real = VOLTAGE,
    insulation: Real = INSULATION,
    shield: Real = 0.0,
    materials: Materials = COPPER_AND_TEFLON,
    engine: str | None = None,
) -> Coax:
    """A coax of two solid-walled tubes (TRINT).

    ``radius`` is the inside radius of the inner tube and ``thickness`` the wall of each. A layer of
    ``insulation`` lies between them and another outside, under an optional ``shield`` of that wall thickness.
    A ``frequency`` of zero gives the listing's dc curves.
    """
    given = radius, thickness, frequency, length, current, voltage, insulation, shield
    return solve(Coax, dict(zip(ARGUMENTS, given, strict=True)), materials, engine)


def stranded(
    radius: Real,
    thickness: Real,
    frequency: Real,
    *,
    length: Real = LENGTH,
    current: Real = CURRENT,
    voltage: Real = VOLTAGE,
    insulation: Real = INSULATION,
    shield: Real = 0.0,
    materials: Materials = COPPER_AND_TEFLON,
    engine: str | None = None,
) -> Stranded:
    """As ``coax``, with each wall a single layer of whole strands of diameter ``thickness`` (STINT)."""
    given = radius, thickness, frequency, length, current, voltage, insulation, shield
    return solve(Stranded, dict(zip(ARGUMENTS, given, strict=True)), materials, engine)


def parallel(
    radius: Real,
    thickness: Real,
    frequency: Real,
    *,
    gap: Real = GAP,
    length: Real = LENGTH,
    current: Real = CURRENT,
    voltage: Real = VOLTAGE,
    insulation: Real = INSULATION,
    shield: Real = 0.0,
    materials: Materials = COPPER_AND_TEFLON,
    engine: str | None = None,
) -> Parallel:
    """Two insulated tubes, with a clear ``gap`` between their outermost surfaces (PRLINT)."""
    given = radius, thickness, frequency, length, current, voltage, insulation, shield
    return solve(Parallel, dict(zip(ARGUMENTS, given, strict=True), gap=gap), materials, engine)


KINDS: dict[str, type[Cable]] = {"coax": Coax, "stranded": Stranded, "parallel": Parallel}


def run_kernel(
    kind: type[Cable], given: dict[str, Real], materials: Materials, engine: str, keep: Collection[str]
) -> tuple[dict[str, Array], dict[str, Array]]:
    """The routine's results under the listing's names, and private copies of the arguments."""
    if not isinstance(materials, Materials):
        raise InputError(f"materials is {materials!r:.60}: it must be a nasa.Materials")
    inputs = {name: check(name, given[name]) for name, check in ARGUMENTS.items()}
    inputs |= materials.as_dict() | {"gap": positive("gap", given.get("gap", GAP))}
    common_shape(inputs)
    if kind is Stranded:
        around = 2 * PI * inputs["radius"]
        rule = "the wall is too thick to hold one strand, which must fit the inside circumference of {around}"
        require(around / inputs["thickness"] >= 1, "thickness", inputs["thickness"], rule, around=around)
    found, own = engines.run(kind._routine, list(inputs.values()), engine, keep)
    return found, {name: value for name, value in zip(inputs, own, strict=True) if name in given}


def solve(kind: type[Kind], given: dict[str, Real], materials: Materials, engine: str | None) -> Kind:
    engine = engines.resolve(engine)
    outputs = {name: item.symbol for name, item in quantities(kind).items() if name not in given}
    found, own = run_kernel(kind, given, materials, engine, outputs.values())
    values = {name: sealed(value, found["rmax"].shape) for name, value in own.items()}
    values |= {name: found[symbol] for name, symbol in outputs.items()}
    return kind(**values, materials=materials, engine=engine)


def arguments(cable: Cable) -> dict[str, Real]:
    return {name: getattr(cable, name) for name in (*ARGUMENTS, "gap") if hasattr(cable, name)}


def vary(cable: Kind, **changes: Any) -> Kind:
    """The same cable with some arguments changed."""
    return solve(type(cable), arguments(cable) | changes, cable.materials, cable.engine)


def as_line(cable: Cable, frequency: Array | None = None) -> Line:
    cable = cable if frequency is None else vary(cable, frequency=frequency)
    whole = {
        name: np.divide(getattr(cable, name), cable.length) for name in ("resistance", "inductance", "capacitance")
    }
    return Line._of(partial(as_line, cable), frequency=cable.frequency, conductance=cable.shunt_conductance, **whole)
