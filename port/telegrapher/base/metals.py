"""The resistivity and permeability of the metals that an argument may name."""

from typing import Any

from .errors import InputError, errors_about, warn
from .inputs import Array, positive

# Resistivity at 20 °C, and relative permeability. Copper is the annealed standard. The magnetic metals and
# the alloys vary widely with grade; steel is Harriman's guess of 9 times copper's resistivity.
METALS = {
    "copper": (1.7241e-8, 1.0),
    "silver": (1.59e-8, 1.0),
    "gold": (2.44e-8, 1.0),
    "aluminium": (2.65e-8, 1.0),
    "aluminum": (2.65e-8, 1.0),
    "brass": (6.4e-8, 1.0),
    "tin": (1.09e-7, 1.0),
    "nickel": (6.99e-8, 100.0),
    "steel": (9 * 1.7241e-8, 100.0),
    "stainless": (7.2e-7, 1.0),
}


def metal(name: str) -> tuple[float, float]:
    """A metal's resistivity and relative permeability."""
    if (found := METALS.get(name.strip().lower())) is None:
        raise InputError(f"{name!r:.60} is neither a number nor a known metal: use one of {', '.join(METALS)}")
    return found


def resistivity_of(name: str) -> float:
    """A metal's resistivity, for an argument that takes no permeability. It warns if the metal is magnetic."""
    rho, permeability = metal(name)
    if permeability != 1:
        warn(
            f"{name.strip()} is magnetic, with a relative permeability near {permeability:g}, but here its name gives "
            "only the resistivity, so the skin effect comes out far too weak; a Layer of the exact models takes both"
        )
    return rho


def resistivity(name: str, value: Any) -> Array:
    """The argument ``name``, which may be numbers in Ω·m, the name of a metal, or a list of either, checked."""
    with errors_about(name):
        value = _without_names(value)
    return positive(name, value)


def _without_names(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return [_without_names(item) for item in value]
    return resistivity_of(value) if isinstance(value, str) else value
