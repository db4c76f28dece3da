"""The options that every command for a Line shares: sweeps, loads, stubs, plots and exports."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple, cast

import click

from ..base.csv_text import csv_chunks
from ..base.inputs import Real, non_negative, positive
from ..base.no_effect import nudging, warn_of_no_effect, without_effect
from ..base.results import quantities
from ..line import Line
from ..line.explain import termination as explain_termination
from ..line.stubs import RESONATORS
from ..line.termination import Termination
from . import options
from .beside_exact import rows_beside, table_beside
from .flags import as_flag, need, passed_as, refuse
from .load_options import ANY_END, ENDS, OF_THE_LOAD, LoadOptions, load_options
from .options import with_unit
from .output import check_memory_for_json, print_json, print_pieces, print_result, save
from .solved_line import Solved
from .spice import Simulation, spice_options
from .sweep import Sweep, spacing

OF_THE_LINE = ("attenuation_db", "resistance", "inductance", "conductance", "capacitance", "velocity_factor", "z0")
ALWAYS_COMPARED = ("resistance", "inductance", "capacitance")

frequency_options = options.shared(
    "Line options",
    "Give one frequency or a sweep.",
    with_unit("--frequency", "Hz", "One frequency."),
    with_unit(
        "--sweep", "Hz", "The first and last frequency of a sweep. It prints CSV unless a file is named.", nargs=2
    ),
    spacing,
    with_unit("--length", "m", "A length of the line."),
)


def line_options_with(*more: str) -> options.Decorator:
    """The shared options of a Line. ``more`` names further quantities that this command's --quantity can plot."""
    plotted = click.option(
        "--quantity",
        type=click.Choice(list(dict.fromkeys([*OF_THE_LINE, *more, *OF_THE_LOAD]))),
        help="What to plot. The last four need a load; loss is the total loss.  [default: attenuation_db]",
    )
    files = [
        options.csv,
        options.plot,
        click.option("--touchstone", type=options.OUTPUT, help="Write the length's S-parameters to this .s2p file."),
    ]
    written = partial(options.shared, "Output options", "These write a line's results to files.")
    # With further choices, --quantity is no longer the option that the other commands share.
    output = options.together(written(*files), plotted) if more else written(*files, plotted)
    return options.together(frequency_options, load_options, output, spice_options, options.as_json)


line_options = line_options_with()


class Judge(NamedTuple):
    """What --exact needs, to compare a historical method with the exact solution."""

    method: str
    """A one-word name for the historical method, for headings and legends."""
    solve: Callable[[], Line]
    """Computes the exact line."""


@dataclass
class LineOptions(Sweep):
    """The values of ``line_options``, and of --explain and --exact where the command has them."""

    frequency: float | None
    length: float | None
    loading: LoadOptions
    touchstone: str | None
    as_json: bool
    explain: bool | None
    exact: bool | None
    simulation: Simulation

    def check(self, others: Mapping[str, Any]) -> None:
        if self.frequency is None and self.sweep is None and self.simulation.wanted:
            # An export needs only its band, so --frequency may be left out.
            self.frequency = self.simulation.max_frequency
            if self.frequency is None:
                raise click.UsageError("give --max-frequency, the highest frequency at which the line must be right")
        if (self.frequency is None) == (self.sweep is None):
            raise click.UsageError("give either --frequency, or --sweep with its first and last frequency")
        super().check(others)
        self.not_with("sweep", "explain")
        self.not_with("explain", "as_json")
        self.loading.check_outputs(self.quantity, self.simulation.step)
        if self.explain:
            refuse(self.loading.given("resonator", "stub"), "with --explain")
        if not (self.loading.end or self.touchstone):
            refuse(self.loading.given("reference_impedance"), f"without --touchstone, {ANY_END}")
        for name in self.loading.end | self.given("touchstone"):
            need(vars(self), "length", purpose=as_flag(name))

    @property
    def _exports(self) -> bool:
        """Whether the line is exported as a Touchstone file, a SPICE subcircuit or a step response."""
        return bool(self.touchstone or self.simulation.wanted)

    def frequencies(self) -> Real:
        if self.sweep is None:
            return cast(float, self.frequency)  # ``check`` has made sure that there is a frequency or a sweep.
        first, last = non_negative("--sweep", self.sweep)
        frequencies = self.between(first, last, "Hz")
        if self.as_json:  # Refuse now, and not after minutes of work.
            printed = [Line, Termination] if self.loading.end else [Line]
            each = sum(len(quantities(result)) for result in printed) * (2 if self.exact else 1)
            check_memory_for_json(frequencies.size * each)
        return frequencies

    def show(
        self,
        line: Line,
        title: str,
        explain: Callable[[], Any] | None = None,
        rating: float | None = None,
        judge: Judge | None = None,
    ) -> None:
        """Print and write everything that was asked for. ``rating`` is the cable's own voltage rating."""
        ours = self._solved(line, rating)
        true = self._solved(judge.solve(), rating) if judge and self.exact else None
        method = judge.method if judge else ""
        exported = self._export(true.line, "The exact line") if true else self._export(line, title)
        asked = self.quantity or "attenuation_db", title, not self.linear
        self.write(lambda: ours.plot(*asked, true, method), lambda: _table(ours, true))
        is_shown = bool(self.csv)
        if self.explain and explain:
            sheet = explain()
            if self.loading.end and line.frequency > 0:
                explain_termination(sheet, ours.sections["termination"])
                is_shown = True
            click.echo(sheet)
        elif self.as_json:
            print_json(ours.as_dict() | exported | ({"exact": true.as_dict()} if true else {}))
            is_shown = True
        elif self.sweep is None:
            print_result(line, False, ours.sections | exported)
            is_shown = True
        elif not (self.csv or self.plot or self._exports):
            print_pieces(_table(ours, true))
            is_shown = True
        if true and self.sweep is None and not self.as_json:
            rows = [*rows_beside(line, true.line, ALWAYS_COMPARED), *ours.section_rows(true)]
            click.echo(f"\n{table_beside(method, rows)}")
        if self.length is not None and not (self._exports or self.loading.end or "electrical_length" in ours.sections):
            warn_of_no_effect(["length"], "here: a line has no electrical length at 0 Hz; add --load to load it")
        elif not is_shown:
            self._warn_of_idle_flags(line)

    def _solved(self, line: Line, rating: float | None = None) -> Solved:
        if self.length is not None:
            positive("length", self.length)
        return Solved(line, self.loading.sections(line, self.length, rating))

    def _export(self, line: Line, title: str) -> dict[str, Any]:
        """Write the SPICE, step and Touchstone files that were asked for, and return their reports by section name."""
        exported = self.simulation.write(line, self.length, title, self.loading.load)
        if self.touchstone and self.length:
            from ..lab.vna.export import two_port_text

            with passed_as(reference="reference_impedance"):
                save(self.touchstone, two_port_text(line, self.touchstone, self.length, self.loading.reference))
        return exported

    def _warn_of_idle_flags(self, line: Line) -> None:
        """Warn of length and load options that change no output, if a sweep's table is not printed or saved."""
        tried = self.given("length") | self.loading.given(*ENDS, "power", "reference_impedance", "resonator", "stub")

        def outcome(other: dict[str, Any]) -> list[Any]:
            loading = replace(self.loading, **{name: other[name] for name in other.keys() - {"length"}})
            return replace(self, length=other.get("length"), loading=loading)._outcome(line)

        idle = without_effect(tried, tried, outcome, nudging(resonator=RESONATORS))
        advice = "add --csv FILE to keep those results"
        if self.plot and set(idle) & set(ENDS):
            advice += f", or plot them with --quantity {' or '.join(OF_THE_LOAD)}"
        warn_of_no_effect(idle, f"on this output: {advice}")

    def _outcome(self, line: Line) -> list[Any]:
        """The values through which the length and load options reach the exports, the plot and the voltage check."""
        loading = self.loading
        passed = (
            (self._exports, self.length),
            (self.touchstone, loading.reference),
            (self.simulation.step, loading.load),
        )
        found = [value for is_used, value in passed if is_used and value is not None]
        if self.quantity in OF_THE_LOAD or loading.voltage_rating is not None:
            solved = self._solved(line)
            if self.quantity == "smith":
                found += [solved.sections["termination"].input_impedance, loading.reference]
            elif self.quantity in OF_THE_LOAD:
                found += [curve.y for curve in solved.plot(self.quantity, "", False).curves]
            if loading.voltage_rating is not None:
                found.append(solved.sections["termination"].max_voltage)
        return found


def _table(ours: Solved, true: Solved | None) -> Iterator[str]:
    return csv_chunks(ours.columns() | (true.columns("exact_") if true else {}))
