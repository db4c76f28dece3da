"""The usual reasons why a port differs, such as the true π in place of 3.1416.

Each cause is an edit to our formulas. It is named only if the edited formulas reproduce the port's digits and no rival
explanation does.
"""

import re
from collections.abc import Collection, Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np

from ..base.constants import EPS0, LIGHT_SPEED
from ..base.errors import InputError, argument
from ..base.inputs import Array
from ..nbs.air import METHODS
from ..nbs.steps import V0
from .routines import CableRoutine
from .sample import Sample
from .working import FUNCTIONS, Values, Working

SINGLE_CONSTANTS = "single_precision_constants"
MOST_CONSTANTS = 16  # the most constants whose subsets are all tried as single-precision ones
RIVAL_STRENGTHS = (0.8, 1.25)  # A cause is not named if the digits also fit its effect times one of these.
CONSTANTS_REACH = 1e-5  # Single-precision constants cannot cause a larger relative difference than this.


class Cause(NamedTuple):
    """A usual cause, as a regular-expression substitution in every formula. ``words`` describes it in the report."""

    name: str
    words: str
    pattern: str
    replacement: str


_OF_A_CABLE = (
    Cause("true_pi", "the true π where the listing has 3.1416", r"3\.1416", "π"),
    Cause("untruncated_strands", "strand counts that are not rounded down to whole numbers", r"\bint\(", "("),
    Cause("nearest_strands", "strand counts rounded to the nearest, not down", r"\bint\(", "round("),
    Cause("strands_rounded_up", "strand counts rounded up, not down", r"\bint\(", "ceil("),
    Cause("true_skin_depth", "the exact skin depth where the listing has 503", r"\b503\b", "(1/(π*4e-7*π)**0.5)"),
    Cause("true_ice_point", "273.15 K where the listing has 273", r"\b273\b(?!\.)", "273.15"),
    Cause("true_stefan", "5.670374419e-8 where the listing has 5.67e-8", r"5\.67e-8", "5.670374419e-8"),
    Cause("true_epsilon0", "2π·ε0 where the listing has 55.56e-12", r"55\.56e-12", f"(2*π*{EPS0!r})"),
    Cause("true_epsilon0", "π·ε0 where the listing has 27.78e-12", r"27\.78e-12", f"(π*{EPS0!r})"),
    Cause("text_permittivity", "the permittivity in CAP, which PRLINT leaves out", "/DCOSH", "*permittivity/DCOSH"),
)
# Loops over the strips: the first strip's place, in widths from the wall's inside, and how many there are
_LOOPS = {
    ("strip_starts", "each strip taken at its inner edge, not its middle"): [(0.0, 50)],
    ("strip_ends", "each strip taken at its outer edge, not its middle"): [(1.0, 50)],
    ("extra_strip", "a loop that runs once too often, over 51 strips"): [(0.5, 51), (-0.5, 51), (0.0, 51)],
    ("missing_strip", "a loop that runs once too seldom, over 49 strips"): [(0.5, 49), (1.5, 49)],
    ("shifted_strips", "a loop whose count starts one off, which moves each strip by its width"): [
        (1.5, 50),
        (-0.5, 50),
    ],
}
_OF_THE_STRIPS = tuple(
    Cause(name, words + where, rf"({ends}), 0\.5, 50\)", rf"\1, {first}, {count})")
    for (name, words), loops in _LOOPS.items()
    for first, count in loops
    for ends, where in (("RAD[24]", ""), ("RAD2", ", in the inner wall"), ("RAD4", ", in the outer wall"))
)
_OF_AN_AIR_LINE = (
    Cause("true_light_speed", "299,792,458 m/s where the monograph has 1.180285e10 in/s", repr(V0), repr(LIGHT_SPEED)),
    Cause("round_light_speed", "3e8 m/s where the monograph has 1.180285e10 in/s", repr(V0), "3e8"),
    Cause("vacuum", "a permittivity of 1, where air has a little more", r"\bpermittivity\b", "1.0"),
)
_LOGARITHM = Cause("base_ten_logarithm", "logarithms to base 10, not natural ones", r"\blog\(", "log10(")


def with_causes(working: Working, causes: Sequence[Cause]) -> Working:
    """The formulas with each of these causes' substitutions made."""
    return reduce(lambda so_far, cause: so_far.changed(cause.pattern, cause.replacement), causes, working)


def usual_causes(working: Working, sample: Sample) -> list[Cause]:
    """A greedy search for the causes that together reproduce the most failing quantities and break no other."""
    right = working.work()
    failing = set(sample.wrong(right))

    def tried(causes: list[Cause]) -> tuple[float, set[str]]:
        values = with_causes(working, causes).work_beside(working, right)
        misfits = np.concatenate([sample.misfit(name, values) for name in sample.theirs])
        wrong = {name for name, row in zip(sample.theirs, misfits, strict=True) if row.max() > 1}
        return np.log(np.clip(misfits, 1, 1e30)).sum(), wrong

    usual = _possible_causes(working, sample, failing) + _single_constants(working, right, sample)
    path: list[Cause] = []
    best, left, (distance, _) = path, failing, tried(path)
    while left and usual:  # Add the cause that most reduces the misfit. A quantity may need several to agree.
        outcomes = {cause: tried([*path, cause]) for cause in usual}
        nearest = min(outcomes, key=lambda cause: outcomes[cause][0])
        if outcomes[nearest][0] >= distance:
            break
        usual.remove(nearest)
        path, (distance, wrong) = [*path, nearest], outcomes[nearest]
        if wrong < left:
            best, left = path, wrong
    for cause in best:
        if tried(others := [other for other in best if other != cause])[1] <= left:
            best = others
    return best


def _possible_causes(working: Working, sample: Sample, failing: Collection[str]) -> list[Cause]:
    """The usual causes that would change a formula on which these steps depend."""
    usual = [
        *(_OF_A_CABLE + _OF_THE_STRIPS if isinstance(sample.routine, CableRoutine) else _OF_AN_AIR_LINE),
        _LOGARITHM,
    ]
    codes = _codes_behind(working, failing)
    return [cause for cause in usual if re.search(cause.pattern, codes)]


def is_told_from_rivals(cause: Cause, causes: Sequence[Cause], working: Working, sample: Sample) -> bool:
    """Whether the port's digits fit this one of ``causes``, and fit none of its rivals in its place.

    The rivals are a weaker or stronger error of the same form, a constant factor on the first steps that it changes,
    and each other usual cause.
    """
    without = with_causes(working, [other for other in causes if other != cause])
    changed = with_causes(without, [cause])
    before = without.work()
    after = changed.work_beside(without, before)
    left = set(sample.wrong(after))
    with np.errstate(all="ignore"):
        effects = {name: np.nan_to_num(after[name] - before[name]) for name in working.formulas}
        rivals = [{name: before[name] + share * effects[name] for name in effects} for share in RIVAL_STRENGTHS]
        moved = {name for name in _steps_behind(working, sample.theirs) if name in effects and effects[name].any()}
        firsts = [name for name in moved if working.above[name].isdisjoint(moved)]
        ratios = {name: (after[name] / before[name])[effects[name] != 0] for name in firsts}
        if any(np.ptp(ratio) > 1e-12 for ratio in ratios.values()):  # If not, the cause is itself a constant factor.
            rivals.append(without.rework(before, {name: np.mean(ratios[name]) * before[name] for name in ratios}))
    others = [other for other in _possible_causes(without, sample, sample.wrong(before)) if other.name != cause.name]
    for values in (with_causes(without, [other]).work_beside(without, before) for other in others):
        # Two causes can be one error: an extra strip where no current flows adds nothing.
        if not all(np.allclose(values[name], after[name], 1e-12, 0, equal_nan=True) for name in sample.theirs):
            rivals.append(values)
    return not any(set(sample.wrong(values)) <= left for values in rivals)


def _steps_behind(working: Working, symbols: Collection[str]) -> set[str]:
    """These steps, and all the steps and inputs that they depend on."""
    return set(symbols).union(*(working.above[symbol] for symbol in symbols))


def _codes_behind(working: Working, symbols: Collection[str]) -> str:
    """The formulas of these steps, and of all that they depend on."""
    used = _steps_behind(working, symbols)
    return " ".join(formula.code for symbol, formula in working.formulas.items() if symbol in used)


def _single_constants(working: Working, right: Values, sample: Sample) -> list[Cause]:
    """The cause, if any, that some constants of a double-precision port were rounded to single precision.

    The effects of such roundings are so small that they add linearly. So each constant's effect is computed once, and
    the subset that fits best is found by least squares over all subsets.
    """
    codes = _codes_behind(working, sample.theirs)
    literals = {text: float(text) for text in re.findall(r"(?<![\w.])\d+(?:\.\d+(?:e-?\d+)?|e-?\d+)", codes)}
    used = literals | {name: value for name, value in working.given.items() if name in codes}
    inexact = [text for text, value in used.items() if np.any(FUNCTIONS["single"](value) != value)]
    near = [
        name
        for name in sample.theirs
        if (np.abs(sample.apart(name, right)) <= CONSTANTS_REACH * np.abs(right[name]) + sample.allowed[name]).all()
    ]
    if set(near).isdisjoint(sample.wrong(right)):
        return []

    def misfits(values: Values) -> Array:
        return np.nan_to_num(np.hstack([sample.apart(name, values) / sample.allowed[name] for name in near])[0])

    def cause(texts: list[str]) -> Cause:
        shown = ", ".join(text if text in literals else f"the {text.replace('_', ' ')}" for text in texts)
        pattern = rf"(?<![\w.])(?:{'|'.join(map(re.escape, texts))})(?![\w.])"
        return Cause(SINGLE_CONSTANTS, f"some constants in single precision ({shown})", pattern, r"single(\g<0>)")

    before = misfits(right)
    effects = {t: before - misfits(with_causes(working, [cause([t])]).work_beside(working, right)) for t in inexact}
    texts = sorted(effects, key=lambda text: -np.abs(effects[text]).max())[:MOST_CONSTANTS]
    moves = np.array([effects[text] for text in texts]).reshape(len(texts), before.size)
    choices = np.arange(2 ** len(texts))[:, None] >> np.arange(len(texts)) & 1
    # Each subset's change in the sum of squared misfits, plus a penalty of 1 for each constant against overfitting.
    costs = (choices @ (moves @ moves.T) * choices).sum(axis=1) - 2 * choices @ (moves @ before) + choices.sum(axis=1)
    best = {text for text, is_in in zip(texts, choices[np.argmin(costs)], strict=True) if is_in}
    return [cause([text for text in inexact if text in best])] if best else []


def other_method(sample: Sample) -> tuple[str, str] | None:
    """A cause's name and a sentence, if the port is right for the air line's other method or for the other coax."""
    chosen, arguments = sample.routine, sample.arguments
    if chosen.name == "parallel":
        return None
    if isinstance(chosen, CableRoutine):
        (other,) = {"coax", "stranded"} - {chosen.name}
        chosen, words = CableRoutine(other), f"Your values are those of the other coax. Compare them as {other}."
    else:
        (other,) = set(METHODS) - {arguments.get("method", METHODS[0])}
        advice = f"Give {argument('method', other)} to compare with that."
        arguments, words = arguments | {"method": other}, f"Your values are those of {other.title()}'s method. {advice}"
    try:
        values = chosen.working(arguments).work()
    except InputError:  # Stratton's method refuses 0 Hz.
        return None
    return (f"{other}_method", words) if sample.theirs.keys() <= values.keys() and not sample.wrong(values) else None
