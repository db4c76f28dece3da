"""The comparison itself: recompute a port's cases, score each quantity, and diagnose any failure."""

from dataclasses import replace

import numpy as np

from .. import engines
from ..base.errors import InputError, argument, muted, warn
from ..base.inputs import Array, choice, non_negative, number_or_none
from .allowances import Allowances, allowances, share_of
from .cases import Cases, Column, pick_rows
from .coverage import Require, coverage, forbidden_gaps, missing_rows, required_results
from .reference_cases import warn_of_idle_flags
from .report import Diagnosis, Report, counted, listed
from .routines import Arguments, grading_engine
from .scores import Score, are_compared, score
from .working import Values

ARITHMETICS = ("double", "single", "ibm")
TRIED_ROWS = 200  # the most rows that are recomputed to find whether a flag has any effect
COPIED_DIGITS = 14  # the fewest digits that show a column to be a template's. A spreadsheet keeps 15 of its 17.
COPIED = 1e-15  # the relative difference, beyond the last digit, that a template from another machine may have
_ON_THE_TWIN = "The Fortran core is not built here, so our values come from its Python twin."


def judge(
    cases: Cases, flags: Arguments, rtol: float | None, require: Require = None, arithmetic: str | None = None
) -> Report:
    """Compare a port's results with ours, and return the report.

    ``flags`` are the inputs that all rows share. The other arguments are those of ``compare.table``.
    """
    rtol = number_or_none("rtol", rtol, non_negative)
    required = required_results(cases.routine, require)
    if arithmetic is not None:
        choice("arithmetic", arithmetic, ARITHMETICS)
    cases = replace(cases, theirs={name: cases.theirs[name] for name in cases.theirs if not cases.is_echo(name)})
    if not any(map(np.ndim, cases.arguments.values())):  # Every input is a flag, but each row must have its own value.
        first = cases.routine.required[0]
        cases = replace(cases, arguments=cases.arguments | {first: np.full(len(cases), cases.arguments[first])})
    ours = cases.recompute(list(cases.theirs))
    not_taken = _skip_steps_not_taken(cases, ours)
    missing = missing_rows(cases, ours)
    omissions = forbidden_gaps(cases, missing, required)
    if ours:
        tried = cases.arguments_at(pick_rows(np.arange(len(cases)), TRIED_ROWS))
        warn_of_idle_flags(cases.routine, tried | flags, flags, ours)

    limits = allowances(cases, ours, rtol)
    notes = [*cases.notes, *_describe_untested_cells(cases, limits, missing)]
    compared = {name: c for name, c in cases.theirs.items() if are_compared(c.values, ours[name]).any()}
    scores = [_score(cases, name, ours[name], limits) for name in ours if name not in not_taken]
    untouched = _untouched(cases, ours, [each.name for each in scores if each.compared and not each.failed])
    own = {name: column for name, column in compared.items() if name not in untouched}
    tested = [name for name in own if name not in cases.routine.stand_ins]
    if untouched:
        notes.append(_describe_untouched(cases, untouched, list(own)))
    elif not (tested or cases.raised or cases.unreadable or omissions):
        omissions.append("No result was tested. Inputs that come back, and radii added up from them, are no evidence.")
    found = coverage(cases, own.keys(), required, omissions)

    verdict, diagnosis, hint = "untouched" if untouched and not tested else "agrees", Diagnosis(), ""
    if cases.raised or any(each.failed for each in scores):
        from .diagnosis import diagnose  # A port that passes need not wait for this import.

        with muted():  # The cases' own warnings have been given.
            diagnosis = diagnose(replace(cases, theirs=own), ours, limits, scores, arithmetic)
        verdict, hint = "rounding" if diagnosis.is_rounding else "differs", _question_about_units(cases)
    if found.omissions and (verdict == "agrees" or diagnosis.is_harmless):
        verdict = "incomplete"
    if grading_engine() == engines.TWIN:
        notes.append(_ON_THE_TWIN)
    triples = {name: (column.values, ours[name], limits.scales[name]) for name, column in compared.items()}
    return Report(verdict, scores, diagnosis, notes, hint, cases.place, cases.lines, triples, found, grading_engine())


def _skip_steps_not_taken(cases: Cases, ours: Values) -> list[str]:
    """Exclude the cells at 0 Hz in which the port has a placeholder for a step that is not taken there.

    Our value is set to NaN in place, so that the cell is not compared. Returns the steps that then have no cell left.
    """
    if "NS" in ours and "RAD6" not in cases.arguments:  # With no shield, a port may as well count no strands.
        ours["NS"][(cases.theirs["NS"].values == 0) & (cases.arguments.get("shield", 0) == 0)] = 0
    not_taken = []
    for name in [name for name in ours if name in cases.routine.skipped_at_dc]:
        theirs = cases.theirs[name].values
        is_placeholder = (np.isinf(theirs) | (theirs == 0) | np.isinf(ours[name])) & (theirs != ours[name])
        ours[name][(cases.arguments["frequency"] == 0) & is_placeholder] = np.nan
        if (is_skipped := np.isnan(ours[name])).any() and np.isnan(theirs[~is_skipped]).all():
            not_taken.append(name)
            warn(f"{cases.source}: the step {name} is not taken at 0 Hz, so it is not compared", UserWarning)
    if not_taken and len(not_taken) == len(ours) and not cases.sent:
        raise InputError(f"{cases.source} has nothing to compare: add a row above 0 Hz")
    return not_taken


def _describe_untested_cells(cases: Cases, limits: Allowances, missing: Values) -> list[str]:
    """A note on each kind of cell that could not be compared."""
    empty = {cases.heading(name): rows.size for name, rows in missing.items() if not cases.sent}
    overflowed = {cases.heading(name): int(rows.sum()) for name, rows in cases.overflowed.items() if rows.any()}
    sentences = []
    reasons = {"are missing": empty, "overflowed their format": overflowed, "have too few digits": limits.too_short}
    for reason, counts in reasons.items():
        where = [
            name if count == len(cases) else f"{name} in {counted(count, 'case')}" for name, count in counts.items()
        ]
        sentences += [f"These values {reason}, and are untested: {', '.join(where)}."] if where else []
    return sentences


def _score(cases: Cases, name: str, ours: Array, limits: Allowances) -> Score:
    """Score one quantity, with a hint if it agrees only because its inputs may have been rounded."""
    lines, theirs = cases.own_lines.get(name, cases.lines), cases.theirs[name].values
    found = score(name, cases.heading(name), theirs, ours, limits.scales[name], limits.allowed[name], lines)
    if name in cases.no_number and cases.no_number[name][lines == found.line].any():
        found = replace(found, theirs=np.nan)
    if name in limits.rounded and not found.failed:
        note = f"agrees only if {listed(limits.rounded[name])} were rounded for printing"
        return replace(found, hint=f"{note}; {argument('rtol')} sets a limit of your own")
    return found


def _untouched(cases: Cases, ours: Values, agreeing: list[str]) -> list[str]:
    """The columns that still hold what a template put there: our heading, and our values to the last digit."""

    def is_copy(column: Column, right: Array) -> bool:
        with np.errstate(invalid="ignore"):
            limit = np.minimum(column.slack, share_of(10.0**-COPIED_DIGITS, right)) + share_of(COPIED, right)
            return not (np.abs(column.values - right) > limit).any()

    headed = [name for name in cases.as_in_template if name in agreeing]
    long = [name for name in headed if cases.theirs[name].digits >= COPIED_DIGITS]
    copies = [name for name in long if is_copy(cases.theirs[name], ours[name])]
    # Any port gets a round number exactly. Such a column is taken for the template's only if most of the others are.
    if 2 * len(copies) > len(long):
        copies += [name for name in headed if name not in long and is_copy(cases.theirs[name], ours[name])]
    return copies


def _describe_untouched(cases: Cases, untouched: list[str], own: list[str]) -> str:
    """A note on the columns that still hold a template's values. ``own`` are the columns that the user filled in."""
    which = f"every column but {listed([cases.heading(name) for name in own])}" if own else "every column"
    which = which if len(own) < len(untouched) else listed([cases.heading(name) for name in untouched])
    return (
        f"In {which}, the values are ours to the last digit, as in an untouched template, so they count as untested. "
        "If such a column is yours, write it with 13 digits or fewer, or change its heading."
    )


def _question_about_units(cases: Cases) -> str:
    """A question for the user if an input with no unit looks like millimetres or kilohertz."""

    def is_implausible(name: str, values: Array) -> bool:
        unit = cases.routine.known[name].unit
        return bool(
            values.max() >= 0.1 if unit == "m" and name != "length" else unit == "Hz" and 0 < values.max() < 1000
        )

    bare = [
        name for name, column in cases.inputs.items() if not column.has_unit and is_implausible(name, column.values)
    ]
    return f"With no unit in the header, {' and '.join(bare)} are read as SI. Is that meant?" if bare else ""
