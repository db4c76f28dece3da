"""The cases that we choose: those of a template, and those on which a function or a program is tried."""

from collections.abc import Collection
from itertools import product

import numpy as np

from ..base.csv_text import csv_text, heading
from ..base.no_effect import nudging, warn_of_no_effect, without_effect
from ..base.units import INCH, show
from ..nasa.materials import COPPER_AND_TEFLON
from ..nasa.routines import DEFAULTS, GAP, OUTER
from ..nbs.air import DESCRIPTION, METHODS, air_line
from ..nbs.sizes import SIZES
from .routines import Arguments, CableRoutine, Kelvin, Routine, grading_engine
from .seeded_cases import Row, Sampler, kelvin_rows
from .working import Values

TABLE_II = {"radius": 15e-3, "thickness": 0.5e-3, "frequency": 20e3}
# Each is a change to the case of Table II.
_BRANCHES: list[Row] = [
    {"frequency": 0.0},
    {"frequency": 0.0, "radius": 5e-3, "thickness": 0.2e-3},
    {"shield": 0.1e-3},
    {"shield": 0.3e-3, "radius": 8e-3, "frequency": 0.0},
    {"radius": 5.01e-3},  # 62.96 strands fit around this,
    {"radius": 5.02e-3},  # and 63.08 around this.
    {"thickness": 2e-3, "frequency": 100e3},  # nine skin depths
]


def _round_rows(chosen: Routine, flags: Arguments) -> tuple[list[Row], Row]:
    """Cases of round numbers from the source's range, with a cable's branches, and one typical case among them."""
    if not isinstance(chosen, CableRoutine):
        sizes = np.round(np.array(list(SIZES.values())) * INCH, 12).tolist()
        lines = [{"centre_diameter": a, "bore_diameter": b} for a, b in sizes]
        is_sized = "size" in flags or "bore_diameter" in flags
        rows = [{"frequency": f} | ({} if is_sized else line) for line in lines for f in (1e7, 1e8, 1e9, 5e9)]
        return rows, rows[2]
    ranges = {"radius": [5e-3, 15e-3, 30e-3], "thickness": [0.2e-3, 0.5e-3], "frequency": [10e3, 20e3, 30e3]}
    usual = TABLE_II | {"shield": 0.0}
    if chosen.name == "parallel":
        ranges["gap"], usual["gap"] = [GAP, 10e-3], GAP
    grid = [dict(zip(ranges, values, strict=True)) for values in product(*ranges.values())]
    return [usual | row for row in grid + _BRANCHES], usual


def _columns(rows: list[Row], names: Collection[str]) -> Values:
    """The named inputs of these cases as arrays, with duplicate cases removed."""
    distinct = dict.fromkeys(tuple(row[name] for name in names) for row in rows)
    return dict(zip(names, np.array(list(distinct)).T, strict=True))


def template(chosen: Routine, flags: Arguments, with_intermediates: bool = False) -> str:
    """Reference cases as CSV, with every result."""
    if isinstance(chosen, Kelvin):
        rows = kelvin_rows(has_clusters=False)
    else:
        rows, usual = _round_rows(chosen, flags)
        rows += Sampler(chosen, usual, usual, flags).scattered()
    arguments = _columns(rows, [name for name in rows[0] if name not in flags]) | flags
    names = [*chosen.outputs, *(chosen.intermediates if with_intermediates else ())]
    found = {name: arguments[name] for name in chosen.inputs if name in arguments} | chosen.run(arguments, names)
    warn_of_idle_flags(chosen, arguments, flags, chosen.outputs)
    known = chosen.known
    return csv_text({heading(name, known[name].unit.strip("%")): found[name] for name in found})


def trial_cases(
    chosen: Routine, taken: Collection[str], flags: Arguments, skip_dc: bool
) -> tuple[Arguments, list[str]]:
    """The arguments for a port that takes these inputs, each of them an array, and notes on what it does not take."""
    if isinstance(chosen, Kelvin):
        return _columns([row | flags for row in kelvin_rows(has_clusters=True)], ["x"]), []
    rows, usual = _round_rows(chosen, flags)
    fixed = {name: usual[name] for name in usual if name not in {*taken, *flags, "shield", "gap"}}
    shown = {name: show(value, chosen.inputs[name].unit) for name, value in fixed.items()}
    notes = [f"Your port takes no {name}, so we took it to be {value}." for name, value in shown.items()]
    if "size" in flags:  # The other diameters are drawn as multiples of its bore.
        usual = usual | {"bore_diameter": _with_defaults(chosen, usual | flags)["bore_diameter"]}
    held = {"centre_diameter", "bore_diameter"} if "size" in flags else set()
    sampler = Sampler(chosen, set(taken) - held, usual, flags)
    rows += [*sampler.one_at_a_time(), *sampler.scattered(), *sampler.clusters()]
    rows = [{name: row[name] for name in row if name in taken} | fixed | flags for row in rows]
    rows = [row for row in rows if row["frequency"] or not skip_dc] or rows
    return fixed | flags | _columns([_with_defaults(chosen, row) for row in rows], list(taken)), notes


def _with_defaults(chosen: Routine, row: Arguments) -> Arguments:
    """One case, with the default of every input that it lacks."""
    if isinstance(chosen, CableRoutine):
        row = DEFAULTS | COPPER_AND_TEFLON.as_dict() | row
        return {outer: row[inner] for outer, inner in OUTER.items()} | row
    line = air_line(**row, engine=grading_engine())
    return {name: getattr(line, name) for name in DESCRIPTION} | {"resistivity": line.inner_resistivity} | row


def warn_of_idle_flags(chosen: Routine, arguments: Arguments, flags: Collection[str], names: Collection[str]) -> None:
    """Warn of each flag that has no effect on any of the named quantities."""
    optional = [flag for flag in flags if flag not in chosen.required]
    others = nudging(method=METHODS, size=("7mm", "14mm"))
    idle = without_effect(optional, arguments, lambda tried: list(chosen.run(tried, names).values()), others)
    for flag in idle:
        warn_of_no_effect([flag], "on any of these results", UserWarning)
