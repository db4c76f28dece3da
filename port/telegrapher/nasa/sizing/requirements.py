"""The limits that a design must keep, and the messages for a cable that misses them."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ...base.errors import argument, warn
from ...base.inputs import Array, Real
from ...base.public_types import RealResult
from ...base.units import show
from ..exact_cable import ExactCable
from ..materials import Materials
from ..results import Cable

# For each limit, the report's quantity that it bounds, the true one, and their unit
BOUNDED = {
    "loss": ("power_loss", "line_loss", "W"),
    "inductance": ("inductance", "inductance", "H"),
    "capacitance": ("capacitance", "capacitance", "F"),
    "temperature": ("temperature_c", "line_temperature_c", "°C"),
}


def bounded_value(limit: str, cable: Cable, true: ExactCable | None) -> RealResult:
    """What the limit of this name bounds: the true value if there is one, and otherwise the report's.

    For ``breakdown`` it is the peak voltage at the load when the insulation fails where the voltage is highest. That is
    negated, so that every limit is an upper one.
    """
    if limit == "breakdown":
        return -cable.breakdown_voltage * (cable.voltage / true.max_voltage if true else 1.0)
    return getattr(true, BOUNDED[limit][1]) if true else getattr(cable, BOUNDED[limit][0])


class Requirements(NamedTuple):
    """The upper limits on a design, by name. Each method takes the cables' values under the same names."""

    limits: dict[str, float]
    materials: Materials
    insulation: float

    def met(self, values: Mapping[str, Array]) -> dict[str, Array]:
        return {name: values[name] <= limit for name, limit in self.limits.items() if name in values}

    def within_reach(self, values: Mapping[str, Array], share: Array) -> Array:
        """Where all would be met if each value fell by this share of its distance from that of a perfect cable."""
        perfect = dict.fromkeys(values, 0.0) | {"temperature": self.materials.sink_temperature_c}
        perfect["breakdown"] = -self.materials.dielectric_strength * self.insulation
        with np.errstate(invalid="ignore"):  # An infinite value is out of reach.
            lowered = {name: value - share * np.abs(value - perfect[name]) for name, value in values.items()}
        return np.all(list(self.met(lowered).values()), axis=0)

    def warn_if_truly_missed(self, cable: Cable, true: ExactCable) -> None:
        values = {name: bounded_value(name, cable, true) for name in self.limits}
        missed = [
            f"{self._described(name)} (the true value is {_shown(name, values[name])})"
            for name, met in self.met(values).items()
            if not met
        ]
        if missed:
            warn(
                f"this cable meets the limits by the report's model only, and truly misses {' and '.join(missed)}; "
                f"choose it by the exact model instead: {argument('model', 'exact')}"
            )

    def shortfall(self, values: Mapping[str, Array]) -> str:
        """Which limits none of these cables meets, or else which two pull against each other."""
        met = self.met(values)
        if alone := [name for name in met if not met[name].any()]:
            return ", nor ".join(f"{self._described(n)} (the best is {_shown(n, values[n].min())})" for n in alone)
        for first in met:
            for second in met:
                if not (met[first] & met[second]).any():
                    both = f"both {self._described(first)} and {self._described(second)}"
                    nearest = _shown(second, values[second][met[first]].min())
                    return f"{both} (within the first, the best is about {nearest})"
        return "all of these at once: " + "; ".join(map(self._described, met))

    def _described(self, name: str) -> str:
        if name == "breakdown":
            return f"the peak voltage of {_shown(name, self.limits[name])} without breakdown"
        return f"the {name} limit of {_shown(name, self.limits[name])}"


def _shown(limit: str, value: Real) -> str:
    return show(-float(value), "V", 4) if limit == "breakdown" else show(float(value), BOUNDED[limit][2], 4)
