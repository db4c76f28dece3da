"""One call of TRINT, STINT or PRLINT: check the arguments, and run an engine."""

import math
from collections.abc import Collection, Mapping
from itertools import accumulate

import numpy as np

from .. import engines
from ..base import gauges
from ..base.errors import InputError
from ..base.inputs import Array, Real, common_shape, non_negative, positive, require, warn_unless
from .materials import Materials
from .rounding import vet

# The values that the listing fixed
LENGTH, CURRENT, VOLTAGE, INSULATION, GAP = 50.0, 100.0, 1000.0, 0.5e-3, 1e-3
PI = 3.1416

# What every routine takes, with its check. The kernels take these, then OUTER, the materials and the gap.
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
OUTER = {"outer_thickness": "thickness", "outer_insulation": "insulation"}
"""The two arguments that only a coax has, each with the argument that it defaults to."""
DEFAULTS = {"length": LENGTH, "current": CURRENT, "voltage": VOLTAGE, "insulation": INSULATION, "shield": 0.0}
ROUTINES = {"coax": "trint", "stranded": "stint", "parallel": "prlint"}


def own_arguments(routine: str) -> tuple[str, ...]:
    """The names of all that a routine takes except the materials."""
    return (*ARGUMENTS, "gap") if routine == "prlint" else (*ARGUMENTS, *OUTER)


def radii(routine: str, given: Mapping[str, Real]) -> list[Real]:
    """RAD(1) to RAD(6) of a coax, or RAD(1) to RAD(4) of parallel lines."""
    outer = () if routine == "prlint" else OUTER
    return list(accumulate(given[name] for name in ("radius", "thickness", "insulation", *outer, "shield")))


def require_materials(materials: Materials) -> Materials:
    if not isinstance(materials, Materials):
        raise InputError(f"materials is {materials!r:.60}: it must be a nasa.Materials")
    return materials


def checked(routine: str, given: Mapping[str, Real], materials: Materials) -> dict[str, Array]:
    """Every input of the kernel, checked, with its default filled in, and in the kernel's order."""
    require_materials(materials)
    if routine == "stint" and isinstance(strand := given["thickness"], str) and gauges.is_gauge(strand):
        given = {**given, "thickness": gauges.diameter(strand)}
    inputs = {name: check(name, given[name]) for name, check in ARGUMENTS.items()}
    for name, inner in OUTER.items():
        inputs[name] = inputs[inner] if given.get(name) is None else positive(name, given[name])
    inputs |= materials.as_dict()
    inputs["gap"] = positive("gap", given["gap"]) if "gap" in given else np.asarray(GAP)
    common_shape({name: value for name, value in inputs.items() if name not in OUTER or given.get(name) is not None})
    if routine == "stint":
        _check_strands(inputs["radius"], inputs["thickness"], inputs["outer_thickness"])
    return inputs


def strands_fit(strand: Array, outer_wall: Array, rad2: Array) -> Array:
    """Whether the outer wall is as thick as a strand. Both may be differences of single-precision radii near RAD(2)."""
    return outer_wall >= strand - 4e-6 * rad2


def _check_strands(radius: Array, strand: Array, outer_wall: Array) -> None:
    engines.check_memory_for_cases(np.broadcast(radius, strand, outer_wall).size, 24)
    around = 2 * PI * radius
    rule = "the wall is too thick to hold one strand, which must fit the inside circumference of {around}"
    require(around / strand >= 1, "thickness", strand, rule, around=around)
    if outer_wall is not strand:
        fits = strands_fit(strand, outer_wall, radius + strand)
        rule = "STINT gives every strand the inner wall's thickness, {strand}, so these do not fit the outer wall"
        warn_unless(fits, "outer_thickness", outer_wall, rule, strand=strand)


def run_kernel(
    routine: str, inputs: dict[str, Array], engine: str, keep: Collection[str], mend: bool = True
) -> tuple[dict[str, Array], dict[str, Array]]:
    """The routine's results under the kernels' names, and private copies of the inputs.

    A legacy engine warns where rounding has spoilt a result. With ``mend``, a NaN or an overflow is replaced by
    the tuned engine's value.
    """
    values = list(inputs.values())
    if engine in (engines.LEGACY, engines.SINGLE):
        # Two sets of results, each with its two complex ones, its copied inputs, and room to compare
        columns = len(keep) + 8 + sum(np.size(value) > 1 for value in values)
        engines.check_memory_for_cases(math.prod(common_shape(inputs)), 2 * 8 * columns)
        found, own = engines.run(routine, values, engine, keep)
        vet(found, engines.run(routine, values, engines.CORE, keep)[0], engine, mend)
    else:
        found, own = engines.run(routine, values, engine, keep)
    return found, dict(zip(inputs, own, strict=True))
