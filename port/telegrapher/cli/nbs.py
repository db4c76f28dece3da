"""The command ``telegrapher nbs``: an air line, the Kelvin functions, and the table of their asymptotic series."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import click

from .. import nbs
from ..base.csv_text import csv_chunks
from ..base.errors import InputError, muted
from ..base.inputs import Real, non_negative
from ..base.results import aligned, shown
from ..nbs.air import COPPER, DESCRIPTION, METHODS, AirLine
from ..nbs.printout import KEY, printout, printout_columns, round_frequencies
from ..nbs.sizes import AIR
from . import options
from .beside_exact import already_exact, exact_option
from .flags import given, refuse
from .lines import Judge, LineOptions, line_options_with
from .output import print_json, save
from .sweep import Sweep

MOST_ROWS = 100_000
# Further choices for --quantity: five of the monograph's seven parameters, and |Z0|, β and λ themselves
GRAPHED = (
    "impedance_deviation",
    "impedance_angle",
    "attenuation_constant",
    "phase_deviation",
    "wavelength_deviation",
    "impedance_magnitude",
    "phase_constant",
    "wavelength",
)


@click.group("nbs", cls=options.WithDefault)
def command() -> None:
    """NBS Monograph 96: air lines and Kelvin functions.

    The word "line" may be left out: telegrapher nbs 7mm --frequency 1GHz
    """


@command.command()
@click.argument("size", required=False)
@options.together(
    click.option("--method", type=click.Choice(METHODS), help="Russell's holds down to dc.  [default: stratton]"),
    options.with_unit("--resistivity", "Ω·m", f"Resistivity of both conductors, or a metal.  [default: {COPPER}]"),
    options.for_quantities(DESCRIPTION, {"permittivity": AIR, "inner_permeability": 1.0, "outer_permeability": 1.0}),
    line_options_with(*GRAPHED),
    click.option(
        "--printout",
        "as_table",
        is_flag=True,
        help="Print the seven parameters in the units of the monograph's graphs, which are per inch. With no frequency "
        "or sweep, it takes round frequencies up to the cut-off. --csv writes the same table.",
    ),
    exact_option,
    options.explain,
    options.engine,
)
def line(as_table: bool, **chosen: Any) -> None:
    """A precision coaxial line filled with air.

    SIZE is one of the monograph's (7mm, 14mm, 19mm or 21mm), or any other bore, such as 3.5mm, 2.92mm, 2.4mm or 1.85mm.
    The centre conductor then makes 50 Ω in air. You can also give the diameters yourself.
    """
    described = given(chosen, "size", "method", "resistivity", "engine", *DESCRIPTION)
    if as_table:
        PrintoutOptions.take(chosen).show(described)
        return
    asked = LineOptions.take(chosen)
    found = nbs.air_line(**described, frequency=asked.frequencies())
    method = found.method.title()
    judge = Judge(method, lambda: _solved_exactly(found))
    asked.show(found, f"Air line, by {method}'s equations", found.explain, judge=judge)


def _solved_exactly(air: AirLine) -> AirLine:
    """The same line at the same frequencies, by the exact solution."""
    from ..nbs.exact_line import exact_line  # Imported here to keep start-up quick.

    with muted():  # Solving ``air`` has already warned of any frequency above the cut-off.
        return exact_line(air, air.frequency)


@dataclass
class PrintoutOptions(Sweep):
    """The values of the options that go with --printout. Any other option of a line is refused."""

    frequency: float | None
    exact: bool

    def check(self, others: Mapping[str, Any]) -> None:
        refuse({**others, **self.given("plot", "quantity")}, "with --printout")
        self.not_with("sweep", "frequency")
        super().check(others)

    def frequencies(self, described: dict[str, Any]) -> Real:
        """The table's frequencies: those of --sweep or --frequency, or else round ones up to the line's cut-off."""
        if self.sweep:
            first, last = non_negative("--sweep", self.sweep)
            return self.between(first, last, "Hz")
        if self.frequency is not None:
            return self.frequency
        with muted():  # Only the cut-off is wanted, and it does not depend on the frequency.
            return round_frequencies(float(nbs.air_line(**described, frequency=1.0).cutoff))

    def show(self, described: dict[str, Any]) -> None:
        """Print the table of the line that these arguments of ``air_line`` describe, or write it with --csv."""
        if described.get("method") != "russell" and not self.exact:  # Stratton's equations do not use it.
            refuse(given(described, "outside_diameter"), "with --printout, unless you add --exact or --method russell")
        found = nbs.air_line(**described, frequency=self.frequencies(described))
        true = _solved_exactly(found) if self.exact else None
        if self.csv:
            columns = {"frequency (Hz)": found.frequency} | printout_columns(found)
            save(self.csv, csv_chunks(columns | (printout_columns(true, "exact_") if true else {})))
        else:
            click.echo("\n\n".join([printout(found), *([printout(true)] if true else []), KEY]))


@command.command()
@click.argument("x", type=options.WithUnit(""), metavar="X")
@click.option("--scaled", is_flag=True, help="Take out the growth exp(x/√2) and the decay, so that nothing overflows.")
@options.together(already_exact, options.as_json, options.engine)
def kelvin(x: float, scaled: bool, as_json: bool, engine: str | None) -> None:
    """ber, bei, ker, kei and their derivatives at X, from 0 to 1e9."""
    pairs = nbs.kelvin(x, scaled, engine=engine)
    parts = (part for pair in pairs for part in (pair.real, pair.imag))
    values = dict(zip(("ber", "bei", "ker", "kei", "berp", "beip", "kerp", "keip"), parts, strict=True))
    if as_json:
        print_json(values)
    else:
        click.echo(aligned((name.replace("p", "′"), f"{value: z.15g}") for name, value in values.items()))


@command.command()
@click.option("--start", default="35", show_default=True, metavar="X", help="The first argument, from 25.4.")
@click.option("--stop", default="110", show_default=True, metavar="X", help="The last argument, up to 15000.")
@click.option("--step", default="5", show_default=True, metavar="X", help="The step between arguments.")
@options.as_json
def table(as_json: bool, **chosen: str) -> None:
    """The large-argument table that the authors offered to publish.

    It is computed by their expansions and stopping rule, to their 22 digits, with both check sums.
    """
    from decimal import Decimal

    start, stop, step = (
        Decimal(repr(options.WithUnit("").convert(chosen[name], None, None))) for name in ("start", "stop", "step")
    )
    if not (step > 0 and 0 <= stop - start < MOST_ROWS * step < Decimal("inf")):
        raise InputError(
            f"--start {start}, --stop {stop} and --step {step} must make from 1 to {MOST_ROWS:,} rising rows"
        )
    rows = [nbs.expansions(start + n * step).as_dict() for n in range(int((stop - start) / step) + 1)]
    if as_json:
        print_json(rows)
        return

    def cell(name: str, value: Any) -> str:
        return shown(value, "") if name in ("x", "terms") else f"{value: .{1 if 'check' in name else 21}e}"

    click.echo(aligned([list(rows[0]), *([cell(*item) for item in row.items()] for row in rows)]))
