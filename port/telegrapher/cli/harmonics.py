"""The command ``telegrapher harmonics``: a current's distortion, and the extra loss that it causes in a cable."""

from pathlib import Path
from typing import Any

import click

from .. import harmonics, nasa
from ..base.errors import InputError
from ..base.inputs import Array
from ..base.results import aligned, quantities
from ..base.units import parse
from ..harmonics.coefficients import Distortion
from ..harmonics.spectra import WAVEFORMS, Spectrum, code_of
from ..harmonics.tables import COLUMNS, table_1, table_2
from . import options
from .beside_exact import note_already_exact, rows_beside, table_beside
from .conductors import LAYER_HELP, layer_option, layers
from .flags import given, need, refuse
from .nasa_options import Wall
from .options import with_unit
from .output import print_json
from .reading import reading_options

NAMES = ", ".join(f"{code} or {name}" for code, name in WAVEFORMS.items())
MOST_SHOWN = 50  # harmonics in the printed table


@click.command("harmonics", epilog=LAYER_HELP)
@options.together(
    click.option("--waveform", metavar="NAME|FILE", help=f"A file of samples or of harmonics, or {NAMES}."),
    click.option("--column", help="The file's column, by heading or number."),
    reading_options("time=1:ms, order=1, current=3:mA"),
    click.option(
        "--scale",
        metavar="SCALE",
        help="Turns that column into amperes: 100A/V or 10mV/A for a probe, or the amperes in one count or in 100 %.",
    ),
    with_unit("--sample-rate", "Hz", "The sample rate, for a file with no column of time."),
    click.option(
        "--rms", metavar="'I1 I2 ...'", help="In place of --waveform, the rms of harmonics 1, 2, 3 and so on."
    ),
    with_unit("--dc", "A", "The dc that goes with --rms."),
    with_unit("--fundamental", "Hz", "The (nominal) fundamental.  [default: found from the file; otherwise 50 Hz]"),
    click.option("--harmonics", type=int, help="The highest harmonic counted.  [default: 20; all that a table lists]"),
    click.option(
        "--reference",
        type=click.Choice(["fundamental", "dc"]),
        help="What the THD is relative to.  [default: fundamental; dc if there is none, or for dc with ripple]",
    ),
    click.option("--cable", type=int, help="A cable of the paper's Table 1, 1 to 24.  [default: its reference, 16]"),
    layer_option("--inner", "A layer of the centre conductor of your own coax, in place of --cable."),
    layer_option("--outer", "A layer of the shield of your own coax."),
    click.option(
        "--nasa",
        type=click.Choice(["coax", "stranded"]),
        is_eager=True,
        help="A cable of the NASA report, in place of --cable.",
    ),
    with_unit("--radius", "m", "The inside radius of the --nasa cable."),
    click.option("--thickness", type=Wall("nasa"), help="The wall of the --nasa cable, or its strands' size or gauge."),
    click.option("--thin-wall", is_flag=True, help="Use the paper's thin-wall formula for the outer conductor."),
    click.option("--exact", is_flag=True, help="With --thin-wall, give the true values as well."),
    click.option("--table", type=click.Choice(["1", "2"]), help="Print the paper's Table 1 or 2 instead."),
    options.explain,
    options.as_json,
    options.engine,
)
def command(table: str | None, exact: bool, as_json: bool, **chosen: Any) -> None:
    """Antoniu: the loss that a current's harmonics cause."""
    if exact and table != "1" and not chosen["thin_wall"]:
        note_already_exact()
        exact = False
    if table:
        method = given(chosen, "thin_wall", "engine") if table == "2" else {}
        refuse(chosen | {"exact": exact and table == "1"}, f"with --table {table}")
        _print_table(table, as_json, method, exact)
        return
    explain = chosen.pop("explain")
    refuse({"explain": explain and as_json}, "with --json")
    spectrum, cable = _spectrum(chosen), _cable(chosen)
    found = harmonics.distortion(spectrum, **cable, **given(chosen))
    del chosen["thin_wall"]
    true = harmonics.distortion(spectrum, **cable, **given(chosen)) if exact else None
    if as_json:
        print_json(_as_json(found) | ({"exact": _as_json(true)} if true else {}))
        return
    click.echo(found.explain() if explain else f"{found}\n\n{_listed(spectrum, found.resistance_increase)}")
    if true:
        click.echo("\n" + table_beside("thin wall", rows_beside(found, true, ("thdp1", "thdp2"))))


def _as_json(found: Distortion) -> dict[str, Any]:
    spectrum = {name: getattr(found.spectrum, name) for name in ("dc", "rms", "unit")}
    own = {name: getattr(found, name) for name in quantities(Distortion)}
    return own | spectrum | {"resistance_increase": found.resistance_increase}


def _listed(spectrum: Spectrum, increases: Array) -> str:
    """A printed table of the harmonics that are not zero, in the spectrum's own unit."""
    factor = 100 if spectrum.unit == "%" else 1
    rows = [
        (str(order), f"{factor * rms:.6g}", f"{increase:.6f}")
        for order, (rms, increase) in enumerate(zip(spectrum.rms, increases, strict=True), 1)
        if rms
    ]
    header = "harmonic", f"rms ({spectrum.unit or 'unit unknown'})", "R over dc R"
    more = f"\n(and {len(rows) - MOST_SHOWN:,} more; --json has them all)" if len(rows) > MOST_SHOWN else ""
    return aligned([header, ("dc", f"{factor * spectrum.dc:.6g}", "1"), *rows[:MOST_SHOWN]]) + more


def _spectrum(chosen: dict[str, Any]) -> Spectrum:
    """The spectrum that --waveform or --rms gives. The options that it uses are removed from ``chosen``."""
    source, listed = chosen.pop("waveform"), chosen.pop("rms")
    reading = given(chosen, "column", "sheet", "read", "lines", "scale", "sample_rate")
    count, dc = given(chosen, "harmonics"), given(chosen, "dc")
    if (source is None) == (listed is None):
        raise click.UsageError("give either --waveform, with a name or a file, or a spectrum with --rms")
    if listed is not None:
        refuse(reading | count, "with --rms")
        words = listed.replace(";", " ").split()
        words = words if len(words) > 1 else listed.split(",")  # Between spaces, a comma may be a decimal one.
        return Spectrum(rms=[parse(word.rstrip(","), "A") for word in words], **dc)
    refuse(dc, "with --waveform")
    if code_of(source):
        refuse(reading, "with a named waveform")
        return harmonics.waveform(source, **count)
    if not Path(source).exists():
        raise InputError(f"--waveform {source} is neither a file nor one of {NAMES}")
    return harmonics.read_spectrum(source, **reading, **count, **given(chosen, "fundamental"))


def _cable(chosen: dict[str, Any]) -> dict[str, Any]:
    """The arguments of ``distortion`` that describe the cable. The options that it uses are removed from ``chosen``."""
    number, own, tube = (
        given(chosen, "cable"),
        given(chosen, "inner", "outer"),
        given(chosen, "nasa", "radius", "thickness"),
    )
    if number:
        refuse(own | tube, "with --cable")
        return number
    if own:
        refuse(tube, "with --inner and --outer")
        need(own, "inner", "outer", purpose="your own coax")
        return {name: layers(name, specs) for name, specs in own.items()}
    if tube:
        need(tube, "nasa", "radius", "thickness", purpose="a NASA cable")
        return {"cable": getattr(nasa, tube["nasa"])(tube["radius"], tube["thickness"], 0.0, engine=chosen["engine"])}
    return {}


def _print_table(number: str, as_json: bool, method: dict[str, Any], exact: bool) -> None:
    """Print the paper's Table 1 or 2. With ``exact``, Table 2 gains the losses without the thin-wall formula."""
    rows: list[dict[str, Any]]
    if number == "1":
        columns = table_1()
        rows = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
    else:
        computed = table_2(method.get("engine"), method["thin_wall"])
        rows = [{"waveform": code} | dict(zip(COLUMNS, row, strict=True)) for code, row in computed.items()]
        for row, true in zip(rows, table_2(method.get("engine")).values() if exact else (), strict=False):
            row.update({f"exact_{name}": x for name, x in zip(COLUMNS, true, strict=True) if "thdp" in name.lower()})
    if as_json:
        print_json(rows)
    else:
        cells = ([value if isinstance(value, str) else f"{value:.6g}" for value in row.values()] for row in rows)
        click.echo(aligned([list(rows[0]), *cells]))
