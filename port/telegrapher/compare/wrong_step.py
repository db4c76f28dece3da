"""Finding the first wrong step of a port, and the other steps or inputs that would account for its failures."""

import re

import numpy as np

from ..base.units import show
from ..nasa.routines import PI
from .report import Diagnosis, listed
from .routines import CableRoutine
from .sample import Sample
from .suspects import Suspect, inconsistent_steps
from .working import Formula, Values, Working

FEWEST_FAILURES = 3  # With fewer failing values than this, a fitted factor could match by chance.


def first_wrong(working: Working, wrong: list[str]) -> str:
    """The earliest of the wrong steps that depends on none of the others."""
    return next(symbol for symbol in wrong if working.above[symbol].isdisjoint(wrong))


def diagnose_steps(working: Working, right: Values, sample: Sample) -> Diagnosis:
    """Find the steps or inputs where one wrong value would give all the port's results, and describe them."""
    formulas, wrong = working.formulas, sample.wrong(right)
    first = first_wrong(working, wrong)
    if np.isinf(sample.theirs[first][0, sample.failing(first, right)]).any():
        return _diagnose_no_number(first, working, wrong)
    candidates = [symbol for symbol in formulas if symbol == first or symbol in working.above[first]]
    # A step whose own column agrees could be wrong only below its last digit, which is the last thing to suspect.
    agreeing = [symbol for symbol in candidates if symbol != first and symbol in sample.theirs]
    likelier = [symbol for symbol in candidates if symbol not in agreeing]
    factors = _fitted(likelier, working, right, sample) or _fitted(agreeing, working, right, sample)
    is_telling = sum(int((sample.misfit(name, right) > 1).sum()) for name in wrong) >= FEWEST_FAILURES

    found = Diagnosis(formulas[first].name, list(dict.fromkeys(formulas[s].name for s in factors)))
    changes = _other_inputs(first, working, right, sample) if is_telling else []
    if is_telling and not (factors or changes):
        changes = _other_pi(working, right, sample)
    if len(factors) == 1:
        (culprit,) = factors
        found.first_wrong_step = formulas[culprit].name
        found.sentences = _describe_one_step(formulas[culprit], culprit in sample.theirs, len(wrong))
    elif factors:
        found.sentences = _describe_several_steps(formulas[first], [formulas[symbol] for symbol in factors], sample)
    elif changes:
        found.sentences = [f"The first wrong step that you show is {_described(formulas[first])}"]
    else:
        _diagnose_no_one_step(found, first, working, right, sample)
    if factors or changes:
        found.explained = True
        found.inherited = [formulas[symbol].column for symbol in wrong if symbol not in (factors or [first])]
    if is_telling:
        steps = {formulas[s].name: factor for s, factor in factors.items() if not _is_radius(s)}
        scaled = [f"{name} times {factor:.12g}" for name, factor in steps.items() if factor]
        if scaled:
            found.sentences.append(f"One factor fits every row: our {listed(scaled, 'or')}.")
    found.sentences += changes
    return found


def _diagnose_no_number(first: str, working: Working, wrong: list[str]) -> Diagnosis:
    """The diagnosis of a port whose first wrong step gives NaN or infinity."""
    step, later = working.formulas[first], [symbol for symbol in wrong if first in working.above[symbol]]
    found = Diagnosis(step.name, explained=len(later) + 1 == len(wrong))
    found.inherited = [working.formulas[symbol].column for symbol in later]
    found.sentences = [f"The first step that gives no finite number is {_described(step)}"]
    return found


def _fitted(symbols: list[str], working: Working, right: Values, sample: Sample) -> dict[str, float | None]:
    """The steps or inputs among ``symbols`` where one wrong value would give all the port's results.

    Each is mapped to the constant factor that would do so in every row, or to None if there is no such factor.
    """
    suspects = (Suspect(symbol, working, right, sample) for symbol in symbols)
    return {each.symbol: each.factor(values) for each in suspects if (values := each.values()) is not None}


def _describe_one_step(step: Formula, is_shown: bool, failing: int) -> list[str]:
    """Sentences on the only step that explains the failures. ``is_shown`` says whether the port has its column."""
    if not is_shown:
        return [
            f"The step that would explain this is {_described(step)}",
            "You do not show it, but it is the only step where one wrong value gives all your results.",
        ]
    inherit = ["The other failures only inherit it."] if failing > 1 else []
    return [f"The first wrong step is {_described(step)}", *inherit]


def _describe_several_steps(first: Formula, suspects: list[Formula], sample: Sample) -> list[str]:
    """Sentences on several steps that would each explain the failures, and the columns that would decide."""
    # A column for a radius would be taken as an input, and so would check nothing.
    unseen = [step.name for step in suspects if step.symbol not in sample.theirs and not _is_radius(step.name)]
    sentences = [
        f"The first wrong step that you show is {_described(first)}",
        f"A fault in any one of {listed([step.name for step in suspects], 'or')} would explain every failure.",
    ]
    if unseen:
        sentences.append(f"To tell which, add {'columns' if unseen[1:] else 'a column'} for {listed(unseen)}.")
    return sentences


def _diagnose_no_one_step(found: Diagnosis, first: str, working: Working, right: Values, sample: Sample) -> None:
    """Fill in ``found`` when no one step explains the failures, as when the port has two bugs."""
    formulas, wrong = working.formulas, sample.wrong(right)
    faults = inconsistent_steps(working, right, sample)
    found.inherited = [formulas[symbol].column for symbol in wrong if symbol not in faults and symbol != first]
    found.sentences = [f"The first wrong step is {_described(formulas[first])}"]
    if untouched := [formulas[s].name for s in faults if s not in wrong and first in working.above[s]]:
        found.sentences.append(
            f"Your value of it would have spoilt {listed(untouched)}, but did not. So your later steps do not use the "
            "value that you show: check how that one is computed and printed."
        )
    else:
        agreeing = [s for s in sample.theirs if s not in wrong and first not in working.above[s]]
        unseen = [symbol for symbol in formulas if symbol in working.above[first] and symbol not in sample.theirs]
        if earlier := _fitted(unseen, working, right, sample.only([first, *agreeing])):
            names = listed([formulas[symbol].name for symbol in earlier], "or")
            found.sentences = [
                f"The first wrong step that you show is {_described(formulas[first])}",
                f"It may inherit that from {names}, which you do not show.",
            ]
    others = dict.fromkeys(formulas[symbol].name for symbol in faults if symbol in wrong and symbol != first)
    if others:
        found.sentences.append(f"Your own earlier values do not lead to your {listed(list(others))} either.")
    if others or not untouched:  # A column that is only written wrongly has been explained above.
        found.sentences.append(
            "We found no single wrong step, and no usual cause, that explains every failure. Look for a fault in "
            "something that the failing steps share, or for two bugs."
        )


def _other_inputs(first: str, working: Working, right: Values, sample: Sample) -> list[str]:
    """A sentence for each input whose value, if it alone were different, would give all the port's results."""
    known, sentences = sample.routine.inputs, []
    names = [name for name in known if name in working.above[first]]
    for name, factor in _fitted(names, working, right, sample).items():
        if factor is None or factor <= 0:
            continue
        if np.ndim(sample.arguments.get(name, 0.0)) or np.ptp(right[name]):
            sentences.append(f"Your results are also what we get with every {name} multiplied by {factor:.12g}.")
        else:
            ours, unit = float(right[name].flat[0]), known[name].unit
            change = f"{name} = {show(factor * ours, unit)} in place of {show(ours, unit)}"
            sentences.append(f"Your results are also what we get with {change}.")
    return sentences


def _other_pi(working: Working, right: Values, sample: Sample) -> list[str]:
    """A sentence if another value of π gives all the port's results. It enters too many steps for one to explain it."""
    if not isinstance(sample.routine, CableRoutine):
        return []
    given = {"PI": np.full((1, sample.rows), PI)}
    named = Working(working.changed(re.escape(str(PI)), "PI").formulas.values(), working.given | given)
    factor = _fitted(["PI"], named, right | given, sample).get("PI")
    if factor is None:
        return []
    values = (float(f"{factor * PI:.{digits}g}") for digits in range(1, 13))
    fits = (value for value in values if not sample.wrong(named.rework(right, {"PI": value / PI * given["PI"]})))
    return [f"Your results are what we get with PI = {next(fits, factor * PI):.12g} in place of the listing's {PI}."]


def _is_radius(name: str) -> bool:
    return bool(re.fullmatch(r"RAD\d", name))


def _described(step: Formula) -> str:
    return f"{step.name} ({step.title[0].lower()}{step.title[1:]}). It should be\n    {step.name} = {step.shown}"
