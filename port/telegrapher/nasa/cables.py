"""The report's three cables: check, call the engine, name the results."""

from ..base.inputs import Real
from .materials import COPPER_AND_TEFLON, Materials
from .results import Cable, Coax, Parallel, Stranded, solve
from .routines import ARGUMENTS, CURRENT, GAP, INSULATION, LENGTH, VOLTAGE

__all__ = ["ARGUMENTS", "KINDS", "coax", "parallel", "stranded"]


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
