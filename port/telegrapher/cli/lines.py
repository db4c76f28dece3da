"""What every command that gives a Line can do with it: sweep it, load it, cut it, plot it, export it."""

from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import Any

import click
import numpy as np

from ..base.errors import InputError
from ..base.inputs import Real, non_negative, positive, require, whole
from ..base.results import Result, quantity
from ..line import Line
from . import options
from .options import Impedance, measure, need, refuse
from .output import print_result, save, table, wrote

MOST_POINTS = 2_000_000

line_options = options.together(
    measure("--frequency", "Hz", "One frequency."),
    measure("--sweep", "Hz", "The first and last frequency of a sweep. It prints CSV unless a file is named.", nargs=2),
    click.option("--points", type=int, help="Points in the sweep.  [default: 201]"),
    click.option("--linear", is_flag=True, help="Space them evenly, not logarithmically."),
    measure("--length", "m", "A length of the line."),
    click.option("--load", type=Impedance(), help="Its load: 75, 50-500j, open or short."),
    click.option("--input-impedance", type=Impedance(), help="Or its input impedance, to find the load."),
    measure("--power", "W", "Power into the line.  [default: 1 W]"),
    measure("--voltage-rating", "V", "Warn past this rms voltage."),
    click.option(
        "--resonator",
        type=click.Choice(["quarter-open", "half-short", "half-open", "quarter-short"]),
        help="Cut a resonator.",
    ),
    measure("--stub", "Ω", "Cut a stub of this reactance: positive is inductive."),
    click.option("--csv", type=options.OUTPUT, help="Write the results to this CSV file."),
    click.option("--plot", type=options.OUTPUT, help="Plot the sweep to this .png, .svg or .pdf file."),
    click.option(
        "--quantity",
        type=click.Choice(["attenuation_db", "resistance", "inductance", "velocity_factor", "z0"]),
        help="What to plot.  [default: attenuation_db]",
    ),
    click.option(
        "--touchstone", type=options.OUTPUT, help="Write the length's S-parameters, at 50 Ω, to this .s2p file."
    ),
    options.as_json,
)


@dataclass
class Wishes:
    """The values of ``line_options``."""

    frequency: float | None
    sweep: tuple[float, float] | None
    points: int | None
    linear: bool
    length: float | None
    load: complex | None
    input_impedance: complex | None
    power: float | None
    voltage_rating: float | None
    resonator: str | None
    stub: float | None
    csv: str | None
    plot: str | None
    quantity: str | None
    touchstone: str | None
    as_json: bool
    explain: bool | None

    @classmethod
    def take(cls, given: dict[str, Any]) -> "Wishes":
        """Take them out of a command's options, leaving the model's own."""
        wishes = cls(**{field.name: given.pop(field.name, None) for field in fields(cls)})
        wishes._check()
        return wishes

    def _some(self, *names: str) -> dict[str, Any]:
        return {name.removeprefix("as_"): getattr(self, name) for name in names}

    def _check(self) -> None:
        if (self.frequency is None) == (self.sweep is None):
            raise click.UsageError("give either --frequency, or --sweep with its first and last frequency")
        refuse(
            self._some("explain") if self.sweep else self._some("points", "linear", "plot"),
            "with --sweep" if self.sweep else "without --sweep",
        )
        if not self.plot:
            refuse(self._some("quantity"), "without --plot")
        if self.explain:
            refuse(self._some("as_json", "resonator", "stub"), "with --explain")
        if self.load is not None:
            refuse(self._some("input_impedance"), "with --load")
        elif self.input_impedance is None:
            refuse(self._some("power", "voltage_rating"), "without --load or --input-impedance")
        for name in options.given(self._some("load", "input_impedance", "touchstone")):
            need(vars(self), "length", purpose=options.flags([name]))

    def frequencies(self) -> Real:
        if self.sweep is None:
            return self.frequency
        first, last = non_negative("--sweep", self.sweep)
        require(last > first, "the sweep's last frequency", last, "it must be above the first, {first}", first=first)
        count = whole("--points", 201 if self.points is None else self.points, 2, MOST_POINTS)
        if not (self.linear or first):
            raise InputError("a logarithmic sweep cannot start at 0 Hz: start higher, or add --linear")
        return (np.linspace if self.linear else np.geomspace)(first, last, count)

    def show(
        self, line: Line, title: str, explain: Callable[[], Any] | None = None, rating: float | None = None
    ) -> None:
        sections = self._sections(line, self.voltage_rating if self.voltage_rating is not None else rating)
        self._write(line, sections, title)
        if self.explain and explain:
            sheet = explain()
            if "termination" in sections and line.frequency > 0:
                from ..line.explain import termination

                termination(sheet, sections["termination"])
            click.echo(sheet)
        elif self.sweep is None or self.as_json:
            print_result(line, self.as_json, sections)
        elif not (self.csv or self.plot or self.touchstone):
            click.echo(table(line, *sections.values()), nl=False)

    def _sections(self, line: Line, rating: float | None) -> dict[str, Any]:
        sections: dict[str, Any] = {}
        if self.length is not None:
            positive("length", self.length)
            end = options.given(self._some("load", "input_impedance", "power"))
            if end:
                solve = line.terminate if "load" in end else line.find_load
                sections["termination"] = solve(length=self.length, voltage_rating=rating, **end)
            if self.sweep is None and end:
                sections["along_the_line"] = _sampled(sections["termination"])
            if (self.sweep is None or not end) and np.all(line.frequency):
                sections["electrical_length"] = line.electrical_length(self.length)
        if self.resonator:
            sections["resonator"] = line.resonator(self.resonator)
        if self.stub is not None:
            sections["stub"] = line.stub(self.stub)
        return sections

    def _write(self, line: Line, sections: dict[str, Any], title: str) -> None:
        """Whatever can be refused is made before any file is written."""
        files: dict[str, str | bytes] = {}
        if self.csv:
            files[self.csv] = table(line, *sections.values())
        if self.plot:
            from ..plots.picture import picture

            files[self.plot] = picture(line._plot(self.quantity or "attenuation_db", title, not self.linear), self.plot)
        if self.touchstone and self.length:
            line.write_touchstone(self.touchstone, length=self.length)
            wrote(self.touchstone)
        for path, content in files.items():
            save(path, content)


@dataclass(frozen=True)
class Sampled(Result):
    """What Witt's worksheet reads from its samples along the line."""

    segments: int = quantity("equal segments")
    sampled_voltage: float = quantity("highest rms voltage at their ends", "V")
    sampled_heat: float = quantity("highest heat at their ends", "W/m")
    line_power: float = quantity("heat, summed over them", "W")
    balance: float = quantity("that plus the power in the load", "W")


def _sampled(termination: Any) -> Sampled:
    """The sheet's 100 segments, or more where that leaves under 20 to a wavelength."""
    spans = abs(termination.line.gamma) * termination.length / (2 * np.pi)
    segments = int(np.clip(20 * spans, 100, 100_000))
    along = termination.profile(segments)
    return Sampled(segments, along.voltage.max(), along.heat.max(), along.line_power, along.balance)
