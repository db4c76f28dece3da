"""Recomputing a user's table, and judging each quantity in it."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...base.differences import relative_difference
from ...base.errors import InputError, warn
from ...base.files import PathLike
from ...base.inputs import Array, non_negative, single
from ...base.results import aligned
from ...base.units import DB_PER_NEPER, FOOT, INCH
from ...figures.diff import LIMIT
from ...nbs.air import SIZES
from ...tables.table import Table
from . import columns
from .recomputing import add_moves, recompute
from .routines import routine

ROUNDED_INPUT = 4  # An input column with this many digits may have been rounded; one with fewer is nominal.
SLIPS = {10.0**power: "a metric prefix" for power in (1, 3, 6, 9, 12)} | {
    100.0: "percent against a ratio, or centimetres",
    1 / INCH: "inches against metres",
    1000 * INCH: "inches against millimetres, or milli-units per inch against units per metre",
    1e12 * INCH: "pico-units per inch against units per metre",
    1 / FOOT: "feet against metres",
    1 / 0.45359237: "pounds against kilograms",
    DB_PER_NEPER: "decibels against nepers",
    180 / math.pi: "degrees against radians",
    2 * math.pi: "ω against f",
    50.0: "one metre against the whole 50 m",
    2.0: "one conductor against both, or radius against diameter",
}


@dataclass(frozen=True)
class Verdict:
    """One quantity. Differences are relative to our value."""

    name: str
    compared: int
    failed: int
    worst: float
    typical: float
    line: int
    """Of the file: where the difference is worst, among the failures if there are any."""
    allowed: float
    """At that line."""
    theirs: float
    ours: float
    hint: str


@dataclass(frozen=True)
class Comparison:
    verdicts: list[Verdict]
    lines: Array
    residuals: dict[str, Array]
    """NaN where a cell is empty."""
    hint: str

    @property
    def passed(self) -> bool:
        return not any(verdict.failed for verdict in self.verdicts)

    def __str__(self) -> str:
        rows: list[tuple[str, ...]] = [
            ("quantity", "rows", "typical", "worst", "allowed", "line", "yours (SI)", "ours (SI)", "")
        ]
        for v in self.verdicts:
            sizes = (f"{value:.1e}" for value in (v.typical, v.worst, v.allowed))
            outcome = f"FAILED in {v.failed:,}" if v.failed else "ok"
            rows.append((v.name, f"{v.compared:,}", *sizes, str(v.line), f"{v.theirs:.9g}", f"{v.ours:.9g}", outcome))
        hints = [f"{v.name}: {v.hint}" for v in self.verdicts if v.hint] + [self.hint] * bool(self.hint)
        failed = sum(bool(v.failed) for v in self.verdicts)
        ending = f"{failed} of {len(self.verdicts)} quantities differ." if failed else "Every quantity agrees."
        return "\n".join([aligned(rows), "", *hints, ending])


def compare(name: str, path: PathLike, flags: dict[str, Any], rtol: float | None) -> Comparison:
    """``flags`` are the inputs that all rows share. Without ``rtol``, the file's own digits set the limit."""
    chosen, table = routine(name), Table(path)
    rtol = None if rtol is None else single("rtol", non_negative("rtol", rtol))
    known = chosen.inputs | chosen.outputs
    places = columns.identify(table, known, list(chosen.inputs))
    sizes = _sizes(table, places.pop("size")[0]) if "size" in places else {}
    read = {key: table.column(*place, known[key].unit, key in chosen.outputs) for key, place in places.items()}
    inputs = {key: column for key, column in read.items() if key in chosen.inputs}
    theirs = {
        key: column for key, column in read.items() if key in chosen.outputs and not np.isnan(column.values).all()
    }
    if not theirs:
        raise InputError(
            f"{path} has nothing to compare: it needs a header, and a column of results such as resistance or "
            "inductance; --template writes a file with all the names"
        )
    for key in [key for key in read if key in chosen.outputs and key not in theirs]:
        warn(f"{path}: the column of {key} has no values, so it is not compared", UserWarning)
    for key in flags.keys() & {*inputs, *["size"] * bool(sizes)}:
        raise InputError(f"{key} is both a column of {path} and a flag: keep one")
    arguments = sizes | flags | {key: column.values for key, column in inputs.items()}
    for key in chosen.required:
        if key not in arguments:
            raise InputError(f"{path} has no column named {key}: add one, or give --{key}")

    ours = recompute(chosen, table, arguments, list(theirs))
    lines = np.asarray(table.lines)
    judged = {key: _judge(key, column.values, ours[key], column.slack, rtol, lines) for key, column in theirs.items()}
    failed = [key for key in theirs if judged[key][0].failed and rtol is None]
    # Inputs may have been printed as coarsely as the results. Beside far longer results, they are nominal.
    rounded = {
        result: [key for key in inputs if inputs[key].digits >= max(ROUNDED_INPUT, theirs[result].digits - 2)]
        for result in failed
    }
    slacks = {result: theirs[result].slack for result in failed if rounded[result]}
    for key, column in inputs.items():
        if affected := {result: slack for result, slack in slacks.items() if key in rounded[result]}:
            add_moves(chosen, arguments, key, column.slack, ours, affected)
    for result, slack in slacks.items():
        verdict, apart = _judge(result, theirs[result].values, ours[result], slack, rtol, lines)
        note = f"agrees only if {' and '.join(rounded[result])} were rounded for the file; "
        note += "--rtol sets a limit of your own"
        judged[result] = (verdict if verdict.failed else replace(verdict, hint=note)), apart
    bare = [
        key
        for key, column in inputs.items()
        if not column.has_unit and _is_implausible(key, known[key].unit, column.values)
    ]
    verdicts = [verdict for verdict, _ in judged.values()]
    is_suspect = bare and any(verdict.failed for verdict in verdicts)
    hint = f"With no unit in the header, {' and '.join(bare)} are read as SI. Is that meant?" if is_suspect else ""
    return Comparison(verdicts, lines, {key: apart for key, (_, apart) in judged.items()}, hint)


def _sizes(table: Table, at: int) -> dict[str, Array]:
    """The diameters that a column of named sizes stands for."""
    names = ["".join(cell.lower().split()).removesuffix("mm") + "mm" for cell in table.cells(at)]
    for row, name in enumerate(names):
        if name not in SIZES:
            raise table.error(row, f"size is {table.cells(at)[row]!r}: it must be one of {', '.join(SIZES)}")
    a, b = np.array([SIZES[name] for name in names]).T * INCH
    return {"centre_diameter": a, "bore_diameter": b}


def _judge(
    name: str, theirs: Array, ours: Array, slack: Array, rtol: float | None, lines: Array
) -> tuple[Verdict, Array]:
    given = ~np.isnan(theirs)
    apart = np.where(given, relative_difference(theirs, ours), np.nan)
    rows = slice(None) if given.all() else given  # A slice copies nothing.
    theirs, ours, slack, lines, size = theirs[rows], ours[rows], slack[rows], lines[rows], np.abs(apart[rows])
    with np.errstate(all="ignore"):
        # No port can be asked to agree better than our own two engines must.
        allowed = (
            np.nan_to_num(slack / np.abs(ours), posinf=np.inf) + LIMIT if rtol is None else np.full(size.shape, rtol)
        )
    fails = (size > allowed) | (np.isinf(size) & (np.abs(theirs) > slack))
    hint = _slip(theirs, ours, allowed) if fails.any() else ""
    if rtol is None and not theirs.any() and ours.any():
        fails, hint = ours != 0, "your values are all zero, which is too few digits to compare"
    at = int(np.argmax(np.where(fails | ~fails.any(), size, -1)))
    numbers = size[at], np.median(size), int(lines[at]), allowed[at], theirs[at], ours[at]
    return Verdict(name, size.size, int(fails.sum()), *numbers, hint), apart


def _slip(theirs: Array, ours: Array, allowed: Array) -> str:
    """Whether the values are ours times one factor, and what that factor suggests."""
    usable = np.isfinite(theirs) & np.isfinite(ours) & (theirs != 0) & (ours != 0)
    if not usable.any():
        return ""
    ratios = theirs[usable] / ours[usable]
    factor = float(np.median(ratios))
    if not factor:
        return ""
    noise = 2 * np.minimum(allowed[usable] / abs(factor), 0.02) + 1e-3
    if np.any(np.abs(ratios / factor - 1) > noise) or abs(factor - 1) <= 2 * np.max(noise):
        return ""
    size = max(abs(factor), 1 / abs(factor))
    slips = [f"{what} ({known:.6g})" for known, what in SLIPS.items() if abs(size / known - 1) < 0.01]
    if slips:
        return f"yours is ours times {factor:.4g} throughout, which looks like a unit slip: {slips[0]}"
    return f"yours is ours times a constant factor, {factor:.4g}: check its unit and sign" if ratios.size > 1 else ""


def _is_implausible(name: str, unit: str, values: Array) -> bool:
    return bool(values.max() >= 0.1 if unit == "m" and name != "length" else unit == "Hz" and values.max() < 1000)
