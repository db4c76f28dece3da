"""One of the NASA report's cables with a load on it."""

from dataclasses import replace
from typing import Any, NamedTuple, Self

import numpy as np

from ..base.errors import muted
from ..base.public_types import RealResult
from ..line import Line
from ..line.termination import Termination
from ..nasa.exact_cable import ExactCable, temperature_c
from ..nasa.materials import warn_if_hot, warn_past_breakdown
from ..nasa.results import Cable
from .beside_exact import table_beside
from .load_options import LoadOptions
from .output import columns_of
from .solved_line import Solved

METHOD = "report"


class LoadedCable(NamedTuple):
    """The load's results for the report's line and, with --exact, for the exact one. Each may be None."""

    ours: Solved | None
    true: Solved | None

    @classmethod
    def of(cls, cable: Cable, true: ExactCable | None, loading: LoadOptions) -> Self:
        if not (loading.end or loading.given("resonator", "stub")):
            return cls(None, None)
        loaded = cls(_solved(cable.line, cable, loading), _solved(true.line, cable, loading) if true else None)
        if loading.end:
            _warn_of_overload(cable, true, (loaded.true_sections or loaded.sections)["termination"])
        return loaded

    @property
    def sections(self) -> dict[str, Any]:
        return self.ours.sections if self.ours else {}

    @property
    def true_sections(self) -> dict[str, Any]:
        return self.true.sections if self.true else {}

    def beside(self) -> list[str]:
        """For one case, the table of the report's values and the true ones, if there are both."""
        return [table_beside(METHOD, self.ours.section_rows(self.true))] if self.ours and self.true else []

    def columns(self) -> dict[str, Any]:
        """The CSV columns. Each heading begins with its section's name, since the cable has a power and a loss too."""
        named = self.sections | {f"exact_{name}": section for name, section in self.true_sections.items()}
        return {key: x for name, section in named.items() for key, x in columns_of(section, f"{name}_").items()}


def _warn_of_overload(cable: Cable, true: ExactCable | None, ended: Termination) -> None:
    """Warn of breakdown and overheating with this load, which may draw far more than the cable's stated current."""
    is_driven = np.isfinite(ended.max_voltage)  # An open end at dc can take no power.
    volts, heat = np.where(is_driven, ended.max_voltage, 0.0), np.where(is_driven, ended.max_heat, 0.0)
    warn_past_breakdown("the highest voltage with this load", volts, cable.frequency, cable.breakdown_voltage)
    hottest = temperature_c(cable._construction(), heat, true._buried_share if true else 0.5)
    warn_if_hot("the temperature with this load", hottest)


def _solved(line: Line, cable: Cable, loading: LoadOptions) -> Solved:
    if loading.end and loading.power is None:
        loading = replace(loading, power=_rated_power(line, cable, loading))
    return Solved(line, loading.sections(line, cable.length if loading.end else None))


def _rated_power(line: Line, cable: Cable, loading: LoadOptions) -> RealResult:
    """The input power that puts the cable's voltage across the load, or its current through a short; or else 1 W."""
    with muted():
        at_one_watt = loading.terminated(line, cable.length).profile(1)
    volts, amperes = at_one_watt.voltage[..., 0], at_one_watt.current[..., 0]
    with np.errstate(all="ignore"):
        power = np.where(volts > 0, cable.voltage / volts, cable.current / amperes) ** 2
    return np.where(np.isfinite(power) & (power > 0), power, 1.0)
