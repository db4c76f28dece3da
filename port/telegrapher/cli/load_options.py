"""The options that put a load on a line or cut a stub from it, and the results that they add to the output."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import click
import numpy as np

from ..base.inputs import Real
from ..base.results import Result, quantity
from ..line import Line
from ..line.mismatch import any_phase
from ..line.stubs import RESONATORS
from ..line.termination import Termination
from . import options
from .flags import OptionValues, passed_as, refuse
from .options import Impedance, with_unit

ENDS = ("load", "swr", "input_impedance")
ANY_END = "--load, --swr or --input-impedance"
OF_THE_LOAD = ("swr", "loss", "input_impedance", "smith")  # The choices of --quantity that need a load.

load_options = options.shared(
    "Load options",
    "These put a load on the --length of the line, or cut a piece to resonate. See [Line](line.md).",
    click.option("--load", type=Impedance(), help="Its load: 75, 50-500j, open or short."),
    click.option(
        "--swr", type=options.StandingWaveRatio(), help="Or the load's SWR: 3 or 3:1. The load is taken as SWR × Z0."
    ),
    click.option("--input-impedance", type=Impedance(), help="Or its input impedance, to find the load."),
    with_unit("--power", "W", "Power into the line.  [default: 1 W; for nasa, what puts --voltage on the load]"),
    with_unit("--voltage-rating", "V", "Warn past this rms voltage."),
    with_unit(
        "--reference-impedance",
        "Ω",
        "Impedance of the SWR meter, the Smith chart's centre and the Touchstone ports.  [default: 50 Ω]",
    ),
    click.option("--resonator", type=click.Choice(list(RESONATORS)), help="Cut a resonator."),
    with_unit("--stub", "Ω", "Cut a stub of this reactance: positive is inductive."),
)


@dataclass
class LoadOptions(OptionValues):
    """The values of ``load_options``."""

    load: complex | None
    swr: float | None
    input_impedance: complex | None
    power: float | None
    voltage_rating: float | None
    reference_impedance: float | None
    resonator: str | None
    stub: float | None

    @property
    def end(self) -> dict[str, Any]:
        """Whichever of --load, --swr and --input-impedance was given, by name. It is empty if there is no load."""
        return self.given(*ENDS)

    @property
    def reference(self) -> float:
        return 50.0 if self.reference_impedance is None else self.reference_impedance

    def check(self, others: Mapping[str, Any]) -> None:
        if self.end:
            self.not_with(*self.end)
        else:
            refuse(self.given("power", "voltage_rating"), f"without {ANY_END}")

    def check_outputs(self, quantity: str | None, step: str | None) -> None:
        if step:
            refuse(self.given("swr", "input_impedance"), "with --step, which needs the load itself")
        if quantity in OF_THE_LOAD and not self.end:
            raise click.UsageError(f"--quantity {quantity} needs --length, and {ANY_END}")

    def terminated(self, line: Line, length: Real, rating: float | None = None) -> Termination:
        """The line with its load. ``rating`` is the cable's own voltage rating, which --voltage-rating overrides."""
        solve = line.find_load if "input_impedance" in self.end else line.terminate
        drive: dict[str, Any] = {"voltage_rating": rating, "reference": self.reference} | self.given(
            "power", "voltage_rating"
        )
        with passed_as(reference="reference_impedance"):
            return solve(length=length, **self.end, **drive)

    def sections(self, line: Line, length: Real | None, rating: float | None = None) -> dict[str, Any]:
        """The results that were asked for, by name."""
        found: dict[str, Any] = {}
        is_one_case = not np.ndim(line.frequency)
        if self.end and length is not None:  # ``LineOptions.check`` refuses a load with no length.
            found["termination"] = self.terminated(line, length, rating)
            if self.swr is not None:
                found["any_load_of_that_swr"] = any_phase(found["termination"])
            if is_one_case:
                found["along_the_line"] = sampled(found["termination"])
        if length is not None and (is_one_case or not self.end) and np.all(line.frequency):
            found["electrical_length"] = line.electrical_length(length)
        if self.resonator:
            found["resonator"] = line.resonator(self.resonator)
        if self.stub is not None:
            found["stub"] = line.stub(self.stub)
        return found


@dataclass(frozen=True)
class Sampled(Result):
    """What Witt's worksheet reads from its samples along the line."""

    segments: int = quantity("equal segments")
    sampled_voltage: float = quantity("highest rms voltage at their ends", "V")
    sampled_heat: float = quantity("highest heat at their ends", "W/m")
    line_power: float = quantity("heat, summed over them", "W")
    balance: float = quantity("that plus the power in the load", "W")


def sampled(termination: Termination) -> Sampled:
    """Sample the line in the worksheet's 100 segments, or in more if that would leave under 20 to a wavelength."""
    spans = abs(termination.line.gamma) * termination.length / (2 * np.pi)
    segments = int(np.clip(20 * spans, 100, 100_000))
    along = termination.profile(segments)
    return Sampled(segments, along.voltage.max(), along.heat.max(), along.line_power, along.balance)
