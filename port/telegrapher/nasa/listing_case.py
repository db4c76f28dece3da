"""The arguments and results of ``telegrapher.legacy``, which are the listing's own: six radii, and masses in grams."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, make_dataclass
from functools import partial
from typing import TYPE_CHECKING, TypeAlias

import numpy as np

from .. import engines
from ..base import metals
from ..base.errors import InputError, overheard, warn
from ..base.inputs import (
    Array,
    Real,
    common_shape,
    finite,
    in_unit,
    non_negative,
    positive,
    require,
    warn_unless,
    within,
)
from ..base.public_types import ComplexResult, RealLike, RealResult
from ..base.results import Result, quantities, quantity
from ..engines.kernels import CABLE_INPUTS
from .rounding import ICE_POINT, vet
from .routines import CURRENT, LENGTH, PI, VOLTAGE, strands_fit
from .steps import STEPS

Radii: TypeAlias = Sequence[RealLike] | Array

CONSTANTS: dict[str, tuple[float, str, Callable[..., Array]]] = {
    "cabl": (LENGTH, "m", positive),
    "volts": (VOLTAGE, "V", positive),
    "currnt": (CURRENT, "A", non_negative),
    "cres": (1.77e-8, "Ω·m", metals.resistivity),
    "cdens": (8.96e6, "g/m³", positive),
    "tdens": (2.2e6, "g/m³", positive),
    "tdiel": (2.2, "", partial(within, low=1.0)),
    "tstrng": (16.9e6, "V/m", positive),
    "ttcnd": (0.25, "W/(m·K)", positive),
    "tcond": (0.0, "S/m", non_negative),
    "emis": (0.5, "", partial(positive, high=1.0)),
    "tsink": (273.0, "K", non_negative),
}
"""Each constant's value in the listing, its unit and its check, in the order of the Fortran type ``constants``."""


class Steps(Result):
    """Every step of one routine, as attributes. Their names are those of [Every formula](formulas.md), in lower case.

    The listing's capitals serve too, as in ``RMAX``. The steps are in the listing's units, which are SI but for
    ``cmass`` and ``tmass``, in grams.
    """

    if TYPE_CHECKING:
        cind: ComplexResult
        ccap: ComplexResult

    def __getattr__(self, name: str) -> RealResult:
        steps = vars(self)
        if name.lower() not in steps:
            raise AttributeError(f"{type(self).__name__} has no step {name!r}: it has {', '.join(steps)}")
        return steps[name.lower()]


def _class_of_steps(routine: str) -> type[Steps]:
    """A frozen dataclass with a field for each step. PRLINT's RAD(6) is left out, since here it is an argument."""
    fields = [
        (step.name.lower(), Real, quantity(step.name, "g" if step.unit == "kg" else step.unit, step.column))
        for step in STEPS[routine]
        if step.name != "RAD(6)"
    ]
    kind = make_dataclass(routine.upper(), fields, bases=(Steps,), frozen=True, eq=False)
    kind.__module__ = __name__  # where pickle looks for it
    return kind


TRINT, STINT, PRLINT = map(_class_of_steps, ("trint", "stint", "prlint"))


@dataclass(frozen=True)
class ListingCase:
    """Checked arguments, broadcast together and flattened. The last axis of each array runs over the cases."""

    routine: str
    rad: Array
    freq: Array
    constants: dict[str, Array]
    shape: tuple[int, ...]
    """What the arguments broadcast to, and so the shape of each result."""

    def run_in_si(self, engine: str) -> dict[str, Array]:
        """Run the twin or the tuned Fortran, which take thicknesses in SI. The results have the listing's units."""
        rad, constants = self.rad, self.constants
        names = "drad", "insulation", "outer_thickness", "outer_insulation", "shield"
        layers = dict(zip(names, np.diff(rad, axis=0), strict=True))
        if self.routine == "prlint":
            layers |= {"shield": rad[3] - rad[2], "space": rad[5] - 2 * rad[3]}
        in_si = {"cdens": constants["cdens"] / 1000, "tdens": constants["tdens"] / 1000}
        in_si["tsinkc"] = constants["tsink"] - ICE_POINT
        inputs = {"radius": rad[0], "freq": self.freq, "space": np.zeros(())} | layers | constants | in_si
        columns = [step.column for step in STEPS[self.routine]]
        found, _ = engines.run(self.routine, [inputs[name] for name in CABLE_INPUTS], engine, columns)
        return found | {name: 1000 * found[name] for name in ("cmass", "tmass")}

    def check_rounding(self, found: dict[str, Array], engine: str) -> None:
        """Warn where cancellation has cost the listing's formulas their digits, and refuse NaN or overflow."""
        advice = 'Use engine="python", whose formulas do not cancel.'
        stable = {name: value.reshape(self.shape) for name, value in self.run_in_si(engines.CORE).items()}
        shaped = {name: found[name].reshape(self.shape) for name in stable}
        for name, value in shaped.items():
            if np.any(np.isfinite(stable[name]) & ~np.isfinite(value)):
                raise InputError(f"for these inputs the listing's formulas give no number for {name.upper()}. {advice}")
        with overheard() as heard:
            vet(shaped, stable, engine, mend=False)
        for message, category in heard:
            warn(message._replace(advice=advice), category)

    def named(self, found: Mapping[str, Array]) -> Steps:
        """The result for the caller: each step under the listing's name, in the shape of the arguments."""
        kind = {"trint": TRINT, "stint": STINT, "prlint": PRLINT}[self.routine]
        values = {name: found[about.symbol].reshape(self.shape) for name, about in quantities(kind).items()}
        counts = {name: values[name].astype(np.int64) for name in ("ni", "no", "ns") if name in values}
        return kind(**values | counts)


def checked_case(routine: str, rad: Radii, freq: RealLike, constants: Mapping[str, RealLike]) -> ListingCase:
    """The arguments of one call. A constant's name may be in capitals, as the listing has it."""
    given = {name.lower(): value for name, value in constants.items()}
    if unknown := [name for name in constants if name.lower() not in CONSTANTS]:
        raise InputError(f"{routine} has no constant {unknown[0]!r} that can be set: it has {', '.join(CONSTANTS)}")
    if len(given) < len(constants):
        raise InputError(f"a constant is given twice, in capitals and in lower case: {', '.join(constants)}")
    values = _checked_radii(routine, rad) | {"freq": non_negative("freq", in_unit("freq", freq, "Hz"))}
    for name, (default, unit, check) in CONSTANTS.items():
        values[name] = check(name, in_unit(name, given.get(name, default), unit))
    shape = common_shape(values)
    engines.check_memory_for_cases(int(np.prod(shape)), 2000)  # the inputs, and two sets of every step
    flat = np.array([np.broadcast_to(value, shape).ravel() for value in values.values()])
    return ListingCase(routine, flat[:6], flat[6], dict(zip(CONSTANTS, flat[7:], strict=True)), shape)


def _checked_radii(routine: str, rad: Radii) -> dict[str, Array]:
    """RAD(1) to RAD(6) by name, once they are known to describe a cable of this routine's kind."""
    rad = in_unit("rad", rad, "m")
    is_list = isinstance(rad, Sequence) and not isinstance(rad, str)
    if isinstance(rad, np.ndarray) and rad.ndim > 1 and len(rad) != 6:
        raise InputError(f"rad has the shape {np.shape(rad)}: its first axis must run over the six radii")
    if not (is_list or np.ndim(rad)) or len(rad) != 6:
        raise InputError(f"rad is {rad!r:.60}: it must hold six radii in metres, RAD(1) to RAD(6)")
    radii = {f"RAD({n})": finite(f"RAD({n})", radius) for n, radius in enumerate(rad, start=1)}
    common_shape(radii)
    r = dict(enumerate(radii.values(), start=1))
    positive("RAD(1)", r[1])

    def require_order(n: int, may_be_equal: bool = False) -> None:
        holds, words = (r[n] >= r[n - 1], "at least") if may_be_equal else (r[n] > r[n - 1], "more than")
        rule = f"the radii go from the inside out, so it must be {words} RAD({n - 1}), which is {{inner}}"
        require(holds, f"RAD({n})", r[n], rule, inner=r[n - 1])

    require_order(2)
    require_order(3)
    require_order(4, may_be_equal=routine == "prlint")
    if routine == "prlint":
        rule = "it is the distance between the centres, so it must be at least twice RAD(4), which is {outside}"
        require(r[6] >= 2 * r[4], "RAD(6)", r[6], rule, outside=r[4])
    else:
        require_order(5, may_be_equal=True)
        require_order(6, may_be_equal=True)
    if routine == "stint":
        strand, outer_wall = r[2] - r[1], r[4] - r[3]
        rule = "the inner wall is too thick for one strand to fit around RAD(1), which is {inside}"
        require(2 * PI * r[1] >= strand, "RAD(2)", r[2], rule, inside=r[1])
        rule = "STINT gives every strand the inner wall's thickness, {strand}, so these do not fit the outer wall"
        fits = strands_fit(strand, outer_wall, r[2])
        warn_unless(fits, "RAD(4) - RAD(3)", outer_wall, rule, strand=strand)
    return radii
