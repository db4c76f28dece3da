"""Find out why a port fails.

The explanations are tried in this order: another method, rounding, the usual causes, and one wrong step.
"""

import math
from dataclasses import replace

import numpy as np

from ..base.differences import relative_difference
from ..base.errors import argument
from ..base.inputs import Array
from .allowances import Allowances, share_of
from .cases import Cases
from .causes import SINGLE_CONSTANTS, Cause, is_told_from_rivals, other_method, usual_causes, with_causes
from .failing_rows import describe_failing_rows
from .kelvin_ranges import diagnose_kelvin, ranges
from .noise import measure
from .precision import Evidence, Rounding, roundings, shows_only_sizes
from .report import Diagnosis, listed
from .routines import CableRoutine, Kelvin
from .sample import Sample, build_sample, sample_rows
from .scores import Score, are_compared, failures
from .working import Values, Working
from .wrong_step import diagnose_steps, first_wrong

BY_EYE = 1e-3  # A tolerance from here up is for readings from a graph.
HARMLESS = 1e-3  # A relative rounding error above this is reported, and fails a table.
LOOSEST = 0.5  # the largest relative tolerance that we would advise
# The largest error of a reading from a graph, as a fraction of the largest value. An error of 0.5 % along each axis
# comes to this on the report's steepest curve.
OFF_A_GRAPH = 0.04
DOUBLE_CONSTANTS = "In Fortran 3.1416 is single precision, whatever it is assigned to. Write 3.1416d0."
MOST_RAISED = 3  # the most exceptions that a report quotes


def diagnose(cases: Cases, ours: Values, limits: Allowances, scores: list[Score], arithmetic: str | None) -> Diagnosis:
    """Explain the failures among ``scores``. ``arithmetic`` is what the user says the port works in, if anything."""
    found = Diagnosis()
    if failed := [score for score in scores if score.failed]:
        if isinstance(cases.routine, Kelvin):
            found = diagnose_kelvin(cases, ours, limits, arithmetic)
        else:
            found = _diagnose_values(cases, ours, limits, failed, Evidence(arithmetic, measure(cases, ours, limits)))
    if cases.raised:
        found.sentences[:0] = _describe_exceptions(cases)
        found.explained = found.is_rounding = False
    if found.is_rounding:
        _decide_on_rounding(found, cases, ours, limits)
    if cases.sent and isinstance(cases.routine, CableRoutine) and not found.suspects and _lacks_dc(cases, ours):
        found.sentences.append(
            f"The listing never ran at 0 Hz. To leave those cases out, give {argument('skip_dc', True)}."
        )
    return found


def _diagnose_values(
    cases: Cases, ours: Values, limits: Allowances, failed: list[Score], evidence: Evidence
) -> Diagnosis:
    """Diagnose the wrong values of a cable or an air line from a sample of its rows, and add advice for the user."""
    worst = max(failed, key=lambda score: score.worst - score.allowed)
    is_loose = limits.stated is not None and np.nanmax(limits.stated) >= BY_EYE
    share, goes_both_ways = _difference_over_largest(cases, ours, worst.name)
    by_eye = f"The differences reach {100 * share:.1g} % of the largest value, as those of readings from a graph may."
    like_readings = [by_eye, *_how_to_accept(cases, ours, limits)] if BY_EYE / 10 < share < OFF_A_GRAPH else []
    if like_readings and is_loose and goes_both_ways:
        return Diagnosis(sentences=["No step can be blamed.", *like_readings])

    rows = sample_rows(cases, ours, limits.allowed)
    working = cases.routine.working(cases.arguments_at(rows))
    sample = build_sample(cases, rows, working, ours, limits.allowed)
    found = _explanation(working, sample, worst, evidence)
    if (is_loose or goes_both_ways) and not found.causes and not cases.sent:
        found.sentences += like_readings
    if found.first_wrong_step and _would_pass_as_ibm(working, sample, evidence):
        found.sentences.append(f"If your port imitates an IBM System/370, give {argument('arithmetic', 'ibm')}.")
    if cases.sent and found.first_wrong_step:
        columns = [each.column for each in working.formulas.values() if each.name == found.first_wrong_step]
        shown = next((score for score in failed if score.name in columns), worst)
        found.sentences.append(f"Case {shown.line} is {cases.inputs_of(shown.line - 1)}.")
    if rows.size < len(cases):
        found.sentences.append(f"This is from a sample of {rows.size} of your {len(cases):,} rows.")
    return found


def _would_pass_as_ibm(working: Working, sample: Sample, evidence: Evidence) -> bool:
    """Whether a port that is as noisy as single precision would pass if the user said that it imitates an IBM."""
    if evidence.stated or evidence.noise is None or not evidence.noise.is_short:
        return False
    return any(not each.beyond for each in roundings(working, working.work(), sample, evidence._replace(stated="ibm")))


def _decide_on_rounding(found: Diagnosis, cases: Cases, ours: Values, limits: Allowances) -> None:
    """Whether a port whose only fault is rounding passes.

    Our own cases go on purpose to where the source's formulas cancel, so digits that are lost there fail no port. But a
    table holds the cases that its owner uses, and fails if rounding has spoilt one.
    """
    spoilt = [
        cases.heading(name)
        for name, column in cases.theirs.items()
        if failures(column.values, ours[name], limits.allowed[name] + share_of(HARMLESS, limits.scales[name])).any()
    ]
    if spoilt:
        cost = f"In some cases the formulas cancel, and rounding has cost {listed(spoilt)} over {100 * HARMLESS:g} %."
        found.sentences.append(f"{cost} Work in double precision if you need those values.")
    if limits.stated is not None:
        found.sentences += _how_to_accept(cases, ours, limits)
    elif cases.sent or not spoilt:
        found.is_harmless = True
        found.sentences.append(f"Such rounding passes. To set a limit of your own, give {argument('rtol')}.")


def _how_to_accept(cases: Cases, ours: Values, limits: Allowances) -> list[str]:
    """Advice on the tolerance that would pass every value, if one is worth advising."""
    sizes = (
        np.abs(relative_difference(column.values, ours[name], limits.scales[name]))[
            are_compared(column.values, ours[name])
        ]
        for name, column in cases.theirs.items()
    )
    needed = _rounded_up(max(float(each.max()) for each in sizes))
    is_of_use = needed < LOOSEST and cases.tolerance is None
    return [f"To accept differences of this size, give {argument('rtol', needed)}."] if is_of_use else []


def _explanation(working: Working, sample: Sample, worst: Score, evidence: Evidence) -> Diagnosis:
    """The first explanation that fits the sample: another method, rounding, usual causes, or a wrong step."""
    right = working.work()
    wrong = sample.wrong(right)
    columns = {symbol: working.formulas[symbol].column for symbol in wrong}
    if not wrong:
        words = "No step can be blamed: the differences are within the rounding of the formulas, or where none applies."
        return Diagnosis(sentences=[words])
    if other := other_method(sample):
        return Diagnosis(None, [], [other[0]], True, list(columns.values()), [other[1]])

    fitting = usual_causes(working, sample)
    is_whole = not sample.wrong(with_causes(working, fitting).work())
    is_clear = all(is_told_from_rivals(cause, fitting, working, sample) for cause in fitting)
    shown = (
        [] if is_whole and is_clear and not shows_only_sizes(sample) else roundings(working, right, sample, evidence)
    )
    if rounding := next((each for each in shown if not each.beyond), None):
        found = Diagnosis(None, [], ["single_precision"], True, list(columns.values()), is_rounding=True)
        found.sentences = _describe_rounding(rounding, working, right, worst, evidence)
        return found
    causes = fitting if is_clear else []
    # One wrong step is a simpler explanation than a usual cause together with a wrong step.
    if causes and not is_whole and (alone := _wrong_step(working, right, sample)).suspects:
        return alone
    changed = with_causes(working, causes)
    values = changed.work()
    left = sample.wrong(values)
    found = _diagnose_the_rest(changed, values, sample, evidence) if left else Diagnosis(explained=True)
    if is_whole and not is_clear:
        found.sentences.append("Your values are too few, or have too few digits, to tell the usual causes apart.")
    if causes:
        _add_causes(found, causes, working, [s for s in right if not np.array_equal(right[s], values[s], True)])
        found.inherited += [column for symbol, column in columns.items() if symbol not in left]
        found.sentences[:0] = _describe_causes(
            causes, found.first_wrong_step, len(wrong) - len(left), len(wrong), worst
        )
    return found


def _describe_causes(causes: list[Cause], first: str | None, mended: int, failing: int, worst: Score) -> list[str]:
    """Sentences on the usual causes that were found, which reproduce ``mended`` of the ``failing`` quantities."""
    tried = f"We worked your cases again with {_in_words(causes)}."
    if mended < failing:
        return [tried, f"That accounts for {mended} of the {failing} quantities that differ. As for the rest:"]
    if first:
        return [tried, f"Every value then agrees with yours. The first wrong step is {first}."]
    size = f"No step is wrong, and the largest difference is {worst.worst:.1e}."
    return [tried, f"Every value then agrees with yours. {size}", DOUBLE_CONSTANTS]


def _diagnose_the_rest(working: Working, right: Values, sample: Sample, evidence: Evidence) -> Diagnosis:
    """Find the wrong step behind what no usual cause explains, allowing for single precision if that helps."""
    found = _wrong_step(working, right, sample)
    if found.explained:
        return found
    wrong, tried = sample.wrong(right), []
    for rounding in roundings(working, right, sample, evidence):
        wider = replace(sample, allowed={name: _widened(sample, name, rounding, right) for name in sample.allowed})
        other = _wrong_step(working, right, wider) if wider.wrong(right) else Diagnosis(explained=True)
        other.causes.append("single_precision")
        rounded = [working.formulas[symbol].column for symbol in wrong if symbol not in rounding.beyond]
        other.inherited += rounded
        other.only_rounded = rounded if rounding.beyond else []
        other.sentences.append("The smaller differences are those of rounding in single precision.")
        if other.explained:
            return other
        tried.append((len(rounding.beyond), other))
    return min(tried, key=lambda pair: pair[0])[1] if tried else found


def _widened(sample: Sample, name: str, rounding: Rounding, right: Values) -> Array:
    """A step's tolerance with rounding added, scaled up where the port's wrong value is larger than ours."""
    with np.errstate(all="ignore"):
        growth = np.nan_to_num(np.abs(sample.theirs[name] / right[name]), nan=1, posinf=1)
        return sample.allowed[name] + np.minimum(rounding.reach[name] * np.maximum(growth, 1), 1e100)


def _wrong_step(working: Working, right: Values, sample: Sample) -> Diagnosis:
    """Find the first wrong step, and say what the rows in which it fails have in common."""
    first = first_wrong(working, sample.wrong(right))
    fails, step = sample.failing(first, right), working.formulas[first]
    if not right["frequency"][0, fails].any():  # The formulas to quote are those for dc.
        at_dc = (
            f._replace(shown=f"{f.shown_at_dc} at 0 Hz") if f.shown_at_dc else f for f in working.formulas.values()
        )
        working = Working(at_dc, working.given)
    found = diagnose_steps(working, right, sample)
    pattern = describe_failing_rows(sample.routine, right, fails, ~np.isnan(sample.theirs[first][0]), step)
    if any((sample.failing(symbol, right) & ~fails).any() for symbol in sample.theirs):
        pattern = [f"In {step.name}, {sentence[0].lower()}{sentence[1:]}" for sentence in pattern]
    found.sentences += pattern
    return found


def _add_causes(found: Diagnosis, causes: list[Cause], working: Working, moved: list[str]) -> None:
    """Record the causes in ``found``. The earliest of the ``moved`` steps, which they change, is then wrong too."""
    names = list(dict.fromkeys(cause.name for cause in causes))
    found.causes[:0] = names
    if names != [SINGLE_CONSTANTS]:
        steps = (
            each.name
            for symbol, each in working.formulas.items()
            if symbol in moved or each.name == found.first_wrong_step
        )
        found.first_wrong_step = next(steps)


def _in_words(causes: list[Cause]) -> str:
    return listed([cause.words for cause in causes])


def _describe_rounding(
    rounding: Rounding, working: Working, right: Values, worst: Score, evidence: Evidence
) -> list[str]:
    """Sentences that attribute the differences to rounding, and say how large a bug could hide under it."""
    with np.errstate(all="ignore"):
        hidden = {s: np.nan_to_num(reach / np.abs(right[s]), posinf=0).max() for s, reach in rounding.reach.items()}
    step = next(each for each in working.formulas.values() if each.column == worst.name)
    limit = f", where {worst.allowed:.1e} is allowed" if worst.allowed > worst.worst / 4 else ""
    usual = f", or a typical result by less than {np.median(list(hidden.values())):.0e}," if len(hidden) > 2 else ""
    doubt = f"That arithmetic is only inferred. If yours is double precision, give {argument('arithmetic', 'double')}."
    return [
        f"No step is wrong. The differences are no larger than rounding makes them in {rounding.arithmetic.words}.",
        f"The {'furthest past its limit' if limit else 'largest'} is {worst.worst:.1e}, in {step.name}{limit}.",
        f"A bug that moved {step.name} by less than {_rounded_up(hidden[step.symbol]):.0e} of itself{usual} could hide "
        "under this rounding. Double precision would show it.",
        *([] if evidence.stated or evidence.noise else [doubt]),
    ]


def _rounded_up(size: float) -> float:
    """The next number above ``size`` that has one significant digit."""
    if not 0 < size < math.inf:
        return size
    unit = 10.0 ** math.floor(math.log10(size))
    return float(f"{(size // unit + 1) * unit:.0e}")


def _difference_over_largest(cases: Cases, ours: Values, name: str) -> tuple[float, bool]:
    """The largest difference as a fraction of the largest value, and whether the differences have both signs.

    Readings from a graph have one result, and errors of both signs that are small beside the axis. For a table with
    several results this returns infinity.
    """
    if len(cases.theirs) > 1:
        return math.inf, False
    theirs = cases.theirs[name].values
    given = np.isfinite(ours[name]) & ~np.isnan(theirs)
    apart, largest = theirs[given] - ours[name][given], np.abs(ours[name][given]).max(initial=0)
    size = np.abs(apart).max(initial=0)
    return size / largest if largest else math.inf, bool((apart > size / 10).any() and (apart < -size / 10).any())


def _describe_exceptions(cases: Cases) -> list[str]:
    """Sentences that quote the first exceptions that a port raised, and say what those cases have in common."""
    rows = list(cases.raised)
    sentences = [f"Your function raised an exception in {len(rows)} of the {len(cases)} cases."]
    sentences += [f"Case {row + 1} ({cases.inputs_of(row)}): {cases.raised[row]}" for row in rows[:MOST_RAISED]]
    fails, tried = np.isin(np.arange(len(cases)), rows), np.ones(len(cases), bool)
    if isinstance(cases.routine, Kelvin):
        return [*sentences, f"It raises {ranges(cases.sent['x'], fails, tried)}."]
    return sentences + describe_failing_rows(cases.routine, cases.routine.working(cases.arguments).work(), fails, tried)


def _lacks_dc(cases: Cases, ours: Values) -> bool:
    """Whether the port raises an exception, or gives NaN or infinity, at 0 Hz and only there."""
    lost = np.isin(np.arange(len(cases)), list(cases.raised))
    for name, column in cases.theirs.items():
        lost |= np.isinf(column.values) & np.isfinite(ours[name])
    return bool(lost.any() and not np.broadcast_to(cases.arguments["frequency"], lost.shape)[lost].any())
