"""The driver of TRINT, STINT and PRLINT: check the arguments, run an engine, and name the results.

``solve`` has two paths. The general one takes arrays, any engine and any bad input. The scalar one is a fast path for
one cable of plain numbers, as an optimiser or a loop asks for it. It answers only where the general path would neither
refuse nor warn, and then gives the same result to the last bit.
"""

from collections.abc import Callable, Mapping
from functools import cache
from operator import itemgetter
from typing import Any, ClassVar, Protocol, Self, TypeVar

import numpy as np

from .. import engines
from ..base.inputs import SMALLEST, are_plain, non_negative
from ..base.results import quantities, read_only
from .materials import Materials
from .routines import ARGUMENTS, GAP, OUTER, PI, checked, own_arguments, run_kernel

_LOWEST = [0.0 if ARGUMENTS.get(name) is non_negative else SMALLEST for name in (*ARGUMENTS, *OUTER, "gap")]
_COMPLEX = ("complex_inductance", "complex_capacitance")


class RoutineResult(Protocol):
    """What the driver needs of ``Coax``, ``Stranded`` and ``Parallel``, which cannot be imported here: they call it."""

    _routine: ClassVar[str]

    def __init__(self, *args: Any, **values: Any) -> None: ...

    @classmethod
    def _holding(cls, values: dict[str, Any]) -> Self: ...


Kind = TypeVar("Kind", bound=RoutineResult)


def solve(kind: type[Kind], given: Mapping[str, Any], materials: Materials, engine: str | None) -> Kind:
    """Run the routine of this kind of cable on the ``given`` arguments. An outer layer may be None, or left out."""
    return _scalar_path(kind)(given, materials, engine) or _general_path(kind, given, materials, engine)


@cache
def _outputs(kind: type[RoutineResult]) -> dict[str, str]:
    """The kernel's name for each quantity of the result that is not an argument."""
    arguments = own_arguments(kind._routine)
    return {name: item.symbol for name, item in quantities(kind).items() if name not in arguments}


def _general_path(kind: type[Kind], given: Mapping[str, Any], materials: Materials, engine: str | None) -> Kind:
    routine, outputs, engine = kind._routine, _outputs(kind), engines.resolve(engine, "nasa")
    found, inputs = run_kernel(routine, checked(routine, given, materials), engine, set(outputs.values()))
    shape = found["rmax"].shape
    values = {name: read_only(inputs[name], shape) for name in own_arguments(routine)}
    values |= {name: found[symbol] for name, symbol in outputs.items()}
    if "ns" in found:  # STINT counts the strands of a shield that is not there.
        np.copyto(found["ns"], 0.0, where=inputs["shield"] == 0)
    return kind(**values, materials=materials, engine=engine)


@cache
def _scalar_path(kind: type[RoutineResult]) -> Callable[[Mapping[str, Any], Materials, str | None], Any]:
    """The fast path for one kind of cable, with all that can be prepared done once. It gives None where it declines."""
    has_strands, is_parallel = kind._routine == "stint", kind._routine == "prlint"
    reals = {name: symbol for name, symbol in _outputs(kind).items() if name not in _COMPLEX}
    run, common_arguments = engines.scalar_kernel(kind._routine, reals.values()), itemgetter(*ARGUMENTS)
    names = [*reals, *ARGUMENTS] if is_parallel else [*reals, *ARGUMENTS, *OUTER]
    # Filling a copy of this is quicker than letting a new dictionary grow.
    blank: dict[str, Any] = dict.fromkeys([*names, *_COMPLEX, "materials"]) | {"engine": engines.CORE}

    def solve_one(given: Mapping[str, Any], materials: Materials, engine: str | None) -> RoutineResult | None:
        wall, jacket, gap = given.get("outer_thickness"), given.get("outer_insulation"), given.get("gap", GAP)
        wall = given["thickness"] if wall is None else wall
        jacket = given["insulation"] if jacket is None else jacket
        case = (*common_arguments(given), wall, jacket)
        if not (are_plain((*case, gap), _LOWEST) and type(materials) is Materials and materials._plain):
            return None
        if (found := run((*case, *materials._plain, gap), engine)) is None:
            return None
        values = blank.copy()
        values.update(zip(names, found))  # noqa: B905 (The materials and the complex results follow in the list.)
        values["complex_inductance"] = complex(found[-4], found[-3])
        values["complex_capacitance"] = complex(found[-2], found[-1])
        values["materials"] = materials
        if is_parallel:
            values["gap"] = float(gap)
        elif has_strands:
            strand = values["thickness"]
            if 2 * PI * values["radius"] / strand < 1 or values["outer_thickness"] < strand:
                return None
            if not values["shield"]:
                values["shield_strands"] = 0.0
        return kind._holding(values)

    return solve_one
