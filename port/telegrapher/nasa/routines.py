"""One call of TRINT, STINT or PRLINT: check the arguments, and run an engine."""

from collections.abc import Collection

from .. import engines
from ..base.errors import InputError
from ..base.inputs import Array, Real, common_shape, non_negative, positive, require
from .materials import Materials

# The values that the listing fixed
LENGTH, CURRENT, VOLTAGE, INSULATION, GAP = 50.0, 100.0, 1000.0, 0.5e-3, 1e-3
PI = 3.1416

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


def run_kernel(
    routine: str, given: dict[str, Real], materials: Materials, engine: str, keep: Collection[str]
) -> tuple[dict[str, Array], dict[str, Array]]:
    """The routine's results under the listing's names, and private copies of the arguments."""
    if not isinstance(materials, Materials):
        raise InputError(f"materials is {materials!r:.60}: it must be a nasa.Materials")
    inputs = {name: check(name, given[name]) for name, check in ARGUMENTS.items()}
    inputs |= materials.as_dict() | {"gap": positive("gap", given.get("gap", GAP))}
    common_shape(inputs)
    if routine == "stint":
        around = 2 * PI * inputs["radius"]
        rule = "the wall is too thick to hold one strand, which must fit the inside circumference of {around}"
        require(around / inputs["thickness"] >= 1, "thickness", inputs["thickness"], rule, around=around)
    found, own = engines.run(routine, list(inputs.values()), engine, keep)
    return found, {name: value for name, value in zip(inputs, own, strict=True) if name in given}
