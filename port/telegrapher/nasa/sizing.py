"""The report's worked example as a tool: the lightest cable that meets a set of limits."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ..base.errors import InputError
from ..base.inputs import Array, choice, non_negative, positive, single, within
from ..base.results import Result, quantity, unlisted
from ..base.units import show
from .cables import KINDS
from .materials import COPPER_AND_TEFLON, Materials
from .results import Cable, solve
from .routines import GAP, INSULATION, LENGTH, PI

MOST_RADII = 1_000_000
SCAN = 64  # radii, between which each smooth curve is taken to cross its limit at most once
# For each limit, the quantity that it bounds and its unit
LIMITS = {
    "loss": ("power_loss", "W"),
    "inductance": ("inductance", "H"),
    "capacitance": ("capacitance", "F"),
    "temperature": ("temperature_c", "°C"),
}


@dataclass(frozen=True, eq=False)
class Design(Result):
    """The lightest cable. The electrical values are by ``model``; ``cable`` is always the report's result."""

    cable: Cable = unlisted()
    kind: str = quantity("cable")
    model: str = quantity("model")
    binding: str = quantity("binding limit")
    """What a slightly smaller cable would break: loss, inductance, temperature or breakdown; or min_radius."""
    radius: float = quantity("inside radius", "m")
    thickness: float = quantity("conductor thickness", "m")
    total_mass: float = quantity("total mass", "kg")
    current: float = quantity("current", "A")
    power_loss: float = quantity("power loss", "W")
    inductance: float = quantity("inductance", "H")
    capacitance: float = quantity("capacitance", "F")
    temperature_c: float = quantity("conductor temperature", "°C")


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
) -> Design:
    """The lightest ``coax``, ``stranded`` or ``parallel`` cable within limits, by the ``report`` or ``exact`` model.

    The search covers each ``thickness`` and every radius in range, or only those ``radius_step`` apart; the
    defaults are the report's ranges. The insulation must also stand the peak voltage. If no cable will do,
    the InputError says which limit cannot be met.
    """
    choice("kind", kind, KINDS)
    choice("model", model, ("report", "exact"))
    sizes = {"power": power, "voltage": voltage, "length": length, "insulation": insulation, "gap": gap}
    given = {name: single(name, positive(name, value)) for name, value in sizes.items()}
    given |= {"frequency": single("frequency", non_negative("frequency", frequency)), "shield": 0.0}
    given["current"] = given.pop("power") / given["voltage"]
    if kind != "parallel":
        del given["gap"]
    for name, value in materials.as_dict().items() if isinstance(materials, Materials) else ():
        single(name, np.asarray(value))
    low = single("min_radius", positive("min_radius", min_radius))
    high = single("max_radius", within("max_radius", max_radius, low))
    walls = np.ravel(positive("thickness", thickness)).tolist()
    if not walls:
        raise InputError("thickness is empty: give at least one wall to try")

    stated = {"loss": max_loss, "inductance": max_inductance, "capacitance": max_capacitance}
    limits = {name: single(name, positive(f"max_{name}", value)) for name, value in stated.items() if value is not None}
    if max_temperature_c is not None:
        limits["temperature"] = single("max_temperature_c", within("max_temperature_c", max_temperature_c, -273.0))
    limits["breakdown"] = -math.sqrt(2) * given["voltage"]  # negated, so that every limit is an upper one

    def evaluate(radius: Array | float, wall: float) -> tuple[Cable, dict[str, Array]]:
        cable = solve(KINDS[kind], given | {"radius": radius, "thickness": wall}, materials, engine)
        source = cable.exact() if model == "exact" else cable
        values = {name: getattr(source, attribute) for name, (attribute, _) in LIMITS.items()}
        return cable, values | {"breakdown": -cable.breakdown_voltage}

    searches = []
    for wall in walls:
        if radius_step is None:
            radii = _candidates(low, high, wall if kind == "stranded" else None, given["insulation"])
            radii = _with_crossings(radii, limits, lambda radius, wall=wall: evaluate(radius, wall)[1])  # type: ignore[misc]
        else:
            radii = _steps(low, high, single("radius_step", positive("radius_step", radius_step)))
        cable, values = evaluate(radii, wall)
        searches.append({"radius": radii, "wall": cable.thickness, "mass": cable.total_mass} | values)
    found = {name: np.concatenate([search[name] for search in searches]) for name in searches[0]}

    meets = {name: found[name] <= limit for name, limit in limits.items()}
    feasible = np.all(list(meets.values()), axis=0)
    if not feasible.any():
        span = f"no {kind} cable of radius {show(low, 'm')} to {show(high, 'm')}"
        raise InputError(f"{span} meets {_shortfall(limits, found, meets)}")
    best = int(np.argmin(np.where(feasible, found["mass"], np.inf)))
    broken = [name for name in limits if not meets[name][best - 1]]
    binding = broken[0] if broken and found["radius"][best] > low else "min_radius"
    cable, values = evaluate(found["radius"][best], found["wall"][best])
    chosen = cable.radius, cable.thickness, cable.total_mass, cable.current
    return Design(cable, kind, model, binding, *chosen, *(float(values[name]) for name in LIMITS))


def _count(count: float, cause: str) -> int:
    if count > MOST_RADII:
        raise InputError(f"{cause} makes {count:.3g} radii to try: the limit is {MOST_RADII:,}")
    return int(count)


def _steps(low: float, high: float, step: float) -> Array:
    count = _count((high - low) / step + 1 + 1e-9, "radius_step")
    return np.array([low, *(float(f"{low + n * step:.15g}") for n in range(1, count))])


def _candidates(low: float, high: float, strand: float | None, insulation: float) -> Array:
    """A scan of the range and, with strands, both sides of every radius at which one more fits."""
    radii = [np.geomspace(low, high, SCAN)]
    if strand is not None:
        pitch = strand / (2 * PI)
        for offset in (0.0, strand + insulation):
            counts = math.floor((low + offset) / pitch) + np.arange(_count((high - low) / pitch + 2, "this thickness"))
            jumps = counts * pitch - offset
            radii += [jumps * (1 - 1e-12), jumps * (1 + 1e-12)]
    return np.unique(np.clip(np.concatenate(radii), low, high))


def _with_crossings(radii: Array, limits: dict[str, float], evaluate: Callable[[Array], dict[str, Array]]) -> Array:
    """Add both sides of each crossing of a limit, so that even a narrow window between two limits is found."""
    values, more = evaluate(radii), [radii]
    for name, limit in limits.items():
        meets = values[name] <= limit
        at = np.flatnonzero(meets[:-1] != meets[1:])
        left, right = radii[at], radii[at + 1]
        while np.any(right - left > 1e-11 * right):
            middle = (left + right) / 2
            as_left = (evaluate(middle)[name] <= limit) == meets[at]
            left, right = np.where(as_left, middle, left), np.where(as_left, right, middle)
        more += [left, right]
    return np.unique(np.concatenate(more))


def _shortfall(limits: dict[str, float], found: dict[str, Array], meets: dict[str, Array]) -> str:
    """Which limits no cable meets, or else which two pull against each other."""

    def described(name: str) -> str:
        if name == "breakdown":
            return f"the peak voltage of {show(-limits[name], 'V', 4)} without breakdown"
        return f"the {name} limit of {show(limits[name], LIMITS[name][1], 4)}"

    def nearest(name: str, among: Array | slice) -> str:
        least = found[name][among].min()
        return show(-least, "V", 4) if name == "breakdown" else show(least, LIMITS[name][1], 4)

    alone = [
        f"{described(name)} (the best is {nearest(name, slice(None))})" for name in limits if not meets[name].any()
    ]
    if alone:
        return ", nor ".join(alone)
    for first in limits:
        for second in limits:
            if not (meets[first] & meets[second]).any():
                best = nearest(second, meets[first])
                return f"both {described(first)} and {described(second)} (within the first, the best is {best})"
    return "all of these at once: " + "; ".join(map(described, limits))
