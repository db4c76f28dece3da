"""``nasa.design``: the search for the lightest cable that meets a set of limits, within a bounded amount of work."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ...base.errors import InputError, ValidityWarning, argument, message_of, muted, warn
from ...base.inputs import Array, choice, non_negative, number_or_none, one_number, positive, single, within
from ...base.results import Result, quantity, unlisted
from ...base.units import show
from ...exact.multipole.work import counted_by, spend
from ..cables import KINDS
from ..driver import solve
from ..materials import COPPER_AND_TEFLON, TEFLON_RATING_C, Materials, crest, warn_if_hot, warn_if_weighed_as_copper
from ..results import Cable
from ..routines import GAP, INSULATION, LENGTH, require_materials
from .radii import Range, Trials
from .requirements import BOUNDED, Requirements, bounded_value

# The budget, in the estimated seconds of exact/multipole/work.py: for the search, and with the final solution
SEARCH_WORK, ALL_WORK = 8.0, 11.0
ROUND_WORK = 0.25  # The work aimed at for one round of trials. It is small, since an interrupted round is wasted.
# The work charged for a round and for each cable in it. The multipole solver charges for its own work besides.
OVERHEADS = {"report": (2e-3, 1e-4), "exact": (3e-2, 1e-3)}
SAME_MASS = 1e-3  # Masses this close count as equal, since the slowest cables' exact values are no more accurate.
TOO_MUCH = (
    "would take too long: the work grows with the number of walls and of strands, and in the exact solution as the "
    "insulation or the gap gets thin beside them"
)


@dataclass(frozen=True, eq=False)
class Design(Result):
    """The lightest cable. The electrical values are by ``model``; ``cable`` is always the report's result.

    By the report's model ``power_loss`` is I²R, and by the exact model it is the loss as a line. The two true values
    are those of the line, with its charging current, whichever model chose the cable.
    """

    cable: Cable = unlisted()
    kind: str = quantity("cable")
    model: str = quantity("model")
    binding: str = quantity("binding limit")
    """What a slightly smaller cable would break: loss, inductance, temperature or breakdown; or min_radius."""
    radius: float = quantity("inside radius", "m")
    thickness: float = quantity("conductor thickness", "m")
    total_mass: float = quantity("total mass", "kg")
    current: float = quantity("current", "A")
    power_loss: float = quantity("power loss (the report's is I²R)", "W")
    inductance: float = quantity("inductance", "H")
    capacitance: float = quantity("capacitance", "F")
    temperature_c: float = quantity("conductor temperature", "°C")
    true_power_loss: float = quantity("true power loss, with the charging current", "W")
    true_temperature_c: float = quantity("true temperature at the hottest point", "°C")
    true_method: str = quantity("method of the true values", default="")


def design(
    *,
    power: float,
    voltage: float,
    frequency: float,
    length: float = LENGTH,
    max_loss: float | None = None,
    max_inductance: float | None = None,
    max_capacitance: float | None = None,
    max_temperature_c: float | None = None,
    kind: str = "stranded",
    model: str = "report",
    thickness: float | Sequence[float] = (0.2e-3, 0.5e-3),
    min_radius: float = 5e-3,
    max_radius: float = 30e-3,
    radius_step: float | None = None,
    insulation: float = INSULATION,
    gap: float = GAP,
    materials: Materials = COPPER_AND_TEFLON,
    engine: str | None = None,
    outer_thickness: float | None = None,
    outer_insulation: float | None = None,
    insulation_rating_c: float = TEFLON_RATING_C,
    progress: Callable[[str], None] | None = None,
) -> Design:
    """The lightest cable within limits, whose insulation also stands the peak voltage.

    If no cable will do, the InputError says which limit cannot be met. There is a warning if the report's choice truly
    breaks a limit. The work is bounded, at about ten seconds: a search that needs more gives the best that it has
    found with a warning, or else is refused.

    Parameters
    ----------
    power : W
        Delivered to a resistive load.
    voltage : V
        The rms voltage at that load.
    frequency : Hz
        Zero for dc.
    length : m
        Of the cable, from source to load.
    max_loss, max_inductance, max_capacitance, max_temperature_c : W, H, F, °C
        Limits for the whole cable. Any may be left out.
    kind : "coax", "stranded" or "parallel"
        The report's cable.
    model : "report" or "exact"
        What judges a cable. The exact model treats it as a line, takes the temperature and the voltage where they are
        highest, and takes strands as straight.
    thickness : m
        The wall, or a list of walls to try.
    min_radius, max_radius : m
        The range of the inside radius. The defaults are the report's.
    radius_step : m
        Allow only radii this far apart, from ``min_radius`` up.
    insulation, outer_thickness, outer_insulation, gap : m
        As for ``coax`` and ``parallel``.
    materials : Materials
        The metal, the dielectric and the surroundings.
    engine : str
        Which code computes.
    insulation_rating_c : °C
        Warn of a cable that is truly hotter. The default is Teflon's.
    progress : function
        Is given a line of text now and then, in a search that may be long.

    Examples
    --------
    >>> from telegrapher import nasa
    >>> found = nasa.design(power=100e3, voltage=500, frequency=20e3, max_loss=2e3, model="exact")
    >>> print(f"{1e3 * found.radius:.1f} mm, {found.total_mass:.0f} kg, bound by {found.binding}")
    14.6 mm, 47 kg, bound by loss
    """
    choice("kind", kind, KINDS)
    choice("model", model, OVERHEADS)
    outer = {"outer_thickness": outer_thickness, "outer_insulation": outer_insulation}
    sizes = {"power": power, "voltage": voltage, "length": length, "insulation": insulation, "gap": gap}
    given = _cable_arguments(kind, sizes, outer, frequency, materials)
    allowed = _range(min_radius, max_radius, radius_step, kind, given["insulation"])
    walls = _walls(thickness, kind, given)
    rating = one_number("insulation_rating_c", insulation_rating_c, within, -273.0)

    stated = {"loss": max_loss, "inductance": max_inductance, "capacitance": max_capacitance}
    limits = {name: one_number(f"max_{name}", value) for name, value in stated.items() if value is not None}
    if max_temperature_c is not None:
        limits["temperature"] = one_number("max_temperature_c", max_temperature_c, within, -273.0)
    limits["breakdown"] = -float(crest(given["voltage"], given["frequency"]))
    needs = Requirements(limits, materials, given["insulation"])

    def cable_of(wall: Array, radius: Array) -> Cable:
        return solve(KINDS[kind], given | {"radius": radius, "thickness": wall}, materials, engine)

    def evaluate(wall: Array, radius: Array) -> dict[str, Array]:
        spend(OVERHEADS[model][0] + OVERHEADS[model][1] * radius.size)
        cable = cable_of(wall, radius)
        true = cable._exact() if model == "exact" else None
        values = {name: bounded_value(name, cable, true) for name in limits}
        return {"wall": wall, "radius": radius, "mass": cable.total_mass} | values

    trials = Trials(allowed, needs)
    budget = _Budget(trials, progress or (lambda _: None))
    span = f"{kind} cable of radius {show(allowed.low, 'm')} to {show(allowed.high, 'm')}"
    with muted(ValidityWarning):  # Thin insulation is slow to solve exactly, and this needs no solution.
        strongest = cable_of(np.array(walls), np.array(allowed.high)).breakdown_voltage
    if -strongest.max() > limits["breakdown"]:
        raise InputError(f"no {span} meets {needs.shortfall({'breakdown': -strongest})}")
    if model == "exact":
        budget.tell(f"Solving exactly for the lightest {span}.")
    with counted_by(budget.spend), muted(ValidityWarning):  # The chosen cable gives its own.
        _search(trials, [(wall, allowed.low) for wall in walls], evaluate, budget)
    best = _chosen(trials, needs, span)

    cable = cable_of(trials.found["wall"][best], trials.found["radius"][best])
    budget.limit = ALL_WORK
    with counted_by(budget.spend):
        true = cable._exact()
    if model == "report":
        needs.warn_if_truly_missed(cable, true)
    warn_if_hot("the true temperature", true.line_temperature_c, rating)
    warn_if_weighed_as_copper(materials)
    chosen = {name: getattr(cable, name) for name in ("radius", "thickness", "total_mass", "current")}
    judge = true if model == "exact" else None
    chosen |= {attribute: bounded_value(limit, cable, judge) for limit, (attribute, *_) in BOUNDED.items()}
    chosen |= {"true_power_loss": true.line_loss, "true_temperature_c": true.line_temperature_c}
    return Design(cable, kind, model, trials.binding(best), **chosen, true_method=true.method)


def _cable_arguments(
    kind: str, sizes: dict[str, float], outer: dict[str, float | None], frequency: float, materials: Materials
) -> dict[str, float]:
    """The checked arguments of the cables to be tried, all except the radius and the wall."""
    stated = {name: value for name, value in outer.items() if value is not None}
    if stated and kind == "parallel":
        raise InputError(f"parallel lines have no outer conductor, and so no {' or '.join(map(argument, stated))}")
    given = {name: one_number(name, value) for name, value in (sizes | stated).items()}
    given |= {"frequency": one_number("frequency", frequency, non_negative), "shield": 0.0}
    given["current"] = given.pop("power") / given["voltage"]
    if kind != "parallel":
        del given["gap"]
    for name, value in require_materials(materials).as_dict().items():
        single(name, np.asarray(value))
    return given


def _range(min_radius: float, max_radius: float, step: float | None, kind: str, insulation: float) -> Range:
    low, high = one_number("min_radius", min_radius), one_number("max_radius", max_radius)
    if high < low:
        above = f"{argument('max_radius')}, {show(high, 'm')}"
        raise InputError(f"{argument('min_radius')} is {show(low, 'm')}, which is above {above}")
    return Range(low, high, number_or_none("radius_step", step), kind == "stranded", insulation)


def _walls(thickness: float | Sequence[float], kind: str, given: dict[str, float]) -> list[float]:
    walls: list[float] = np.unique(positive("thickness", thickness)).tolist()
    if not walls:
        raise InputError("thickness is empty: give at least one wall to try")
    if kind == "stranded":  # Strands thicker than the outer wall make no cable.
        return [wall for wall in walls if wall <= given.get("outer_thickness", wall)] or walls
    return walls


class _OutOfWork(InputError):
    """The budget of work is used up."""


class _Budget:
    """Counts the work, reports progress after each second's worth, and raises ``_OutOfWork`` at its limit."""

    def __init__(self, trials: Trials, tell: Callable[[str], None]) -> None:
        self._trials, self.tell = trials, tell
        self.spent, self.limit = 0.0, SEARCH_WORK

    def spend(self, work: float) -> None:
        if self.spent + work > self.limit:
            raise _OutOfWork(f"the true values of the cable that was chosen {TOO_MUCH}")
        before, self.spent = self.spent, self.spent + work
        if int(self.spent) > int(before):
            found, best = self._trials.found, self._trials.best
            lightest = "none will do yet" if best is None else f"the lightest is {show(found['mass'][best], 'kg', 4)}"
            used = f"{self.spent / ALL_WORK:.0%} of the work allowed"
            self.tell(f"{found['mass'].size:,} cables tried, with {used}: {lightest}.")


def _search(
    trials: Trials,
    cables: list[tuple[float, float]],
    evaluate: Callable[[Array, Array], dict[str, Array]],
    budget: _Budget,
) -> None:
    """Try ``cables``, as (wall, radius), and then further rounds until none is left or the budget is used up.

    The rounds grow while their cables are quick to solve.
    """
    count = 2
    while cables:
        before = budget.spent
        try:
            trials.add(evaluate(*np.transpose(cables)))
        except _OutOfWork:
            return
        except InputError as error:  # Its index would mean nothing to the caller.
            raise InputError(message_of(error).placed(" in one of the cables tried")) from None
        count = min(2 * count, 1 + int(len(cables) * ROUND_WORK / (budget.spent - before)))
        cables = trials.next(count)


def _chosen(trials: Trials, needs: Requirements, span: str) -> int:
    """The index of the best trial. This refuses if there is none, and warns if the search was cut short."""
    found, best = trials.found, trials.best
    least = trials.least_mass() if found["mass"].size else 0.0
    advice = f"Narrow the search with {argument('min_radius')}, {argument('max_radius')} or {argument('thickness')}."
    if best is None and least == np.inf:
        raise InputError(f"no {span} meets {needs.shortfall(found)}")
    if best is None:
        tried = ""
        if found["mass"].size:
            reached = f"{found['mass'].size:,} tried, up to {show(found['radius'].max(), 'm', 4)}"
            tried = f" Of the {reached}, none meets {needs.shortfall(found)}."
        raise InputError(f"the search for a {span} {TOO_MUCH}.{tried} {advice}")
    if least < found["mass"][best] * (1 - SAME_MASS):
        warn(
            f"this cable meets the limits, but one as light as {show(least, 'kg', 4)} is not ruled out, since the rest "
            f"of the search {TOO_MUCH}. {advice}"
        )
    return best
