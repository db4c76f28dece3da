"""``telegrapher nasa``: the NASA report's three cables, and the search for the lightest one."""

from functools import partial
from typing import Any

import click
import numpy as np

from .. import engines, nasa
from ..base.errors import warn
from ..base.no_effect import warn_of_no_effect, without_effect
from ..base.results import aligned, quantities, shown
from ..nasa.cables import KINDS, cable_of
from ..nasa.exact_cable import AS_A_LINE, ExactCable
from ..nasa.materials import warn_if_hot, warn_if_weighed_as_copper, warn_past_breakdown
from ..nasa.results import Cable
from ..nasa.routines import OUTER
from . import options
from .flags import given, need, refuse
from .load_options import ANY_END, ENDS, OF_THE_LOAD, LoadOptions, load_options
from .nasa_load import LoadedCable
from .nasa_options import Wall, defaulted, material_options, outer_options, take_materials
from .nasa_sweep import CableSweep, results_of, sweep_options, table
from .options import with_unit
from .output import headed, print_json, print_pieces, print_result
from .spice import Simulation, spice_options

TITLES = {"coax": "Solid coax (TRINT)", "stranded": "Stranded coax (STINT)", "parallel": "Parallel lines (PRLINT)"}
OF_THE_LINE = ["resistance", "inductance", "shunt_conductance", "capacitance"]  # the only results that affect a load
NEEDED = ("radius", "thickness", "frequency")


size_options = options.shared(
    "Cable options",
    "These describe a NASA cable. One that is swept is left out. See [nasa](nasa.md).",
    with_unit("--radius", "m", "Inside radius of the (inner) conductor. Needed."),
    click.option(
        "--thickness",
        type=Wall(),
        help="Wall of each conductor; for strands, their diameter or gauge (24AWG). Needed.",
    ),
    with_unit("--frequency", "Hz", "Frequency; 0 gives the dc curves. Needed."),
    defaulted("length", "current", "voltage", "insulation", "shield"),
)


def options_of(kind: str, *own: options.Decorator) -> options.Decorator:
    return options.together(
        size_options,
        *own,
        material_options,
        load_options,
        sweep_options(KINDS[kind]),
        spice_options,
        click.option("--printout", is_flag=True, help="Print the listing's page, as in Table II."),
        click.option("--exact", is_flag=True, help="Give the true values beside the report's, and the loss as a line."),
        options.explain,
        options.as_json,
        options.engine,
    )


@click.group("nasa")
def command() -> None:
    """The NASA report's hollow cables for space power."""


@command.command()
@options_of("coax", outer_options)
def coax(**chosen: Any) -> None:
    """A coax of two solid-walled tubes (TRINT)."""
    _calculate("coax", **chosen)


@command.command()
@options_of("stranded", outer_options)
def stranded(**chosen: Any) -> None:
    """A coax whose walls are layers of strands (STINT)."""
    _calculate("stranded", **chosen)


@command.command()
@options_of("parallel", defaulted("gap"))
@click.option("--outer-thickness", hidden=True)
@click.option("--outer-insulation", hidden=True)
def parallel(**chosen: Any) -> None:
    """Two insulated tubes side by side (PRLINT)."""
    reason = "with parallel lines, which have no outer conductor: their layers are --thickness, --insulation, --shield"
    refuse(given(chosen, "outer_thickness", "outer_insulation"), reason)
    _calculate("parallel", **chosen)


@command.command()
@options.together(
    with_unit("--power", "W", "Power to transmit.", required=True),
    with_unit("--voltage", "V", "Rms voltage.", required=True),
    with_unit("--frequency", "Hz", "Frequency.", required=True),
    defaulted("length"),
    click.option("--max-loss", metavar="<W or %>", help="Limit on the power lost: 2kW, or 2% of the power."),
    with_unit("--max-inductance", "H", "Limit on the inductance."),
    with_unit("--max-capacitance", "F", "Limit on the capacitance."),
    with_unit("--max-temperature-c", "°C", "Limit on the conductor's temperature."),
    with_unit("--insulation-rating-c", "°C", "Warn past this temperature.  [default: 260 °C, Teflon's]"),
    click.option(
        "--kind",
        type=click.Choice(list(KINDS)),
        default="stranded",
        is_eager=True,  # The type of --thickness reads this option, so it must be parsed first.
        help="The cable.  [default: stranded]",
    ),
    click.option(
        "--model", type=click.Choice(["report", "exact"]), help="The model that checks the limits.  [default: report]"
    ),
    click.option("--exact", is_flag=True, help="The same as --model exact."),
    click.option(
        "--thickness",
        type=Wall("kind"),
        multiple=True,
        help="A wall to try, or a strand's gauge; repeat for more.  [default: 0.2 mm and 0.5 mm]",
    ),
    with_unit("--min-radius", "m", "Smallest radius to try.  [default: 5 mm]"),
    with_unit("--max-radius", "m", "Largest radius to try.  [default: 30 mm]"),
    with_unit("--radius-step", "m", "Try only radii this far apart; the report's were 1 mm."),
    defaulted("insulation", "gap"),
    outer_options,
    material_options,
    options.as_json,
    options.engine,
)
def design(max_loss: str | None, exact: bool, as_json: bool, **chosen: Any) -> None:
    """The lightest cable that meets your limits."""
    if exact:
        refuse({"exact": chosen["model"] == "report"}, "with --model report")
        chosen["model"] = "exact"
    if max_loss is not None:
        as_share = max_loss.strip().endswith("%")
        limit = options.WithUnit("" if as_share else "W").convert(max_loss, None, None)
        chosen["max_loss"] = limit * chosen["power"] if as_share else limit
    if chosen["kind"] != "parallel":
        refuse({"gap": chosen["gap"]}, "without --kind parallel")
    else:
        refuse({name: chosen[name] for name in OUTER}, "with --kind parallel")
    materials = take_materials(chosen)
    print_result(nasa.design(**given(chosen), materials=materials, progress=partial(click.echo, err=True)), as_json)


def _calculate(
    kind: str, printout: bool, exact: bool, explain: bool, as_json: bool, engine: str | None, **chosen: Any
) -> None:
    asked, simulation, loading = CableSweep.take(chosen), Simulation.take(chosen), LoadOptions.take(chosen)
    _check_load(asked, simulation, loading, as_json)
    if asked.swept != "frequency":
        refuse({"spice": simulation.spice, "step": simulation.step}, "with --over: a circuit is of one cable")
    if asked.sweep or as_json:
        refuse({"printout": printout, "explain": explain}, "with --sweep" if asked.sweep else "with --json")
    only_plotted = bool(asked.plot and not (asked.csv or as_json or simulation.wanted))
    if exact and only_plotted and asked.plotted not in (*quantities(ExactCable), *OF_THE_LOAD):
        known = ", ".join(name for name in results_of(KINDS[kind]) if name in quantities(ExactCable))
        raise click.UsageError(f"--exact has no {asked.plotted} to plot: it has {known}")
    arguments = given(chosen) | asked.values(kind)
    need(arguments, *NEEDED)

    with asked.naming_cases(kind):
        cable = cable_of(kind, engine, **arguments)
        true = cable.exact() if exact else None
        if true:
            warn_if_hot("the true temperature", true.line_temperature_c)
        else:
            warn_if_hot("the conductor temperature", cable.temperature_c)
            warn_past_breakdown("the voltage", cable.voltage, cable.frequency, cable.breakdown_voltage)
        loaded = LoadedCable.of(cable, true, loading)
    plotted = OF_THE_LINE if asked.plotted in OF_THE_LOAD else [asked.plotted]
    seen = plotted if only_plotted else results_of(KINDS[kind])
    if {"copper_mass", "total_mass"} & set(seen) and "copper_density" not in arguments:
        warn_if_weighed_as_copper(cable.materials)
    _warn_of_idle_flags(kind, arguments, seen, exact, "the plot" if only_plotted else "any result")
    if explain and engine == engines.CORE and not (printout or exact or asked.csv or simulation.wanted):
        warn("--engine fortran has no effect on --explain: the tuned kernels keep no intermediate values")

    title = f"{TITLES[kind]} of the NASA report"
    sections: dict[str, Any] = {}
    if simulation.wanted:
        sections = simulation.write((true or cable).line, float(np.max(cable.length)), title, loading.load)
    asked.write(lambda: asked.plot_of(cable, true, loaded, title, arguments), lambda: table(cable, true, loaded))

    if as_json:
        judged = {"exact": true.as_dict() | loaded.true_sections} if true else {}
        print_json(cable.as_dict() | cable.materials.as_dict() | judged | loaded.sections | sections)
    elif asked.sweep is None:
        parts: list[Any] = [make() for wanted, make in ((printout, cable.printout), (explain, cable.explain)) if wanted]
        parts = [*(parts or [cable]), *([_beside(cable, true)] if true else [])]
        click.echo("\n\n".join(map(str, [*parts, *headed(loaded.sections), *loaded.beside(), *headed(sections)])))
    elif not (asked.csv or asked.plot):
        print_pieces(table(cable, true, loaded))


def _check_load(asked: CableSweep, simulation: Simulation, loading: LoadOptions, as_json: bool) -> None:
    loading.check_outputs(asked.quantity, simulation.step)
    if not loading.end:
        refuse(loading.given("reference_impedance"), f"without {ANY_END}")
    is_used = asked.csv or as_json or simulation.step or loading.voltage_rating or asked.plotted in OF_THE_LOAD
    if asked.plot and not is_used:
        idle = loading.given(*ENDS, "resonator", "stub")
        warn_of_no_effect(list(idle), "on this plot: add --csv FILE, or choose another --quantity")


def _warn_of_idle_flags(kind: str, arguments: dict[str, Any], seen: list[str], exact: bool, where: str) -> None:
    """Warn of optional flags that change none of the results in ``seen``, which are those that the user will see.

    Each flag's value is perturbed in turn, and the cable is recomputed at the two ends of any sweep.
    """
    ends = {name: np.take(value, [0, -1]) if np.ndim(value) else value for name, value in arguments.items()}
    optional = [name for name, value in arguments.items() if name not in NEEDED and not np.ndim(value)]

    def results(tried: dict[str, Any]) -> list[Any]:
        cable = cable_of(kind, engines.available()[0], **tried)
        found = [getattr(cable, name) for name in seen]
        if exact:
            true, names = cable._exact(), [*seen, *(AS_A_LINE[name] for name in seen if name in AS_A_LINE)]
            found += [getattr(true, name) for name in names if name in quantities(ExactCable)]
        return found

    warn_of_no_effect(without_effect(optional, ends, results), f"on {where} in this case")


def _beside(cable: Cable, true: ExactCable) -> str:
    """The table for --exact: the report's values, the exact ones and the report's errors."""
    rows = [("", "report", "exact", "report's error")]
    for name, item in quantities(ExactCable).items():
        right = getattr(true, name)
        if name in quantities(Cable):
            ours = getattr(cable, name)
            error = (
                f"{ours - right:+.1f} K" if item.unit == "°C" else f"{100 * (ours / right - 1 if right else 0):+.1f} %"
            )
            rows.append((item.label, shown(ours, item.unit), shown(right, item.unit), error))
        elif name != "method":
            rows.append((item.label, "", shown(right, item.unit), ""))
    return f"{aligned(rows)}\nMethod: {true.method}."
