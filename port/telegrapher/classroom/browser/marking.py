"""Finds a student's first wrong step, by comparing the values from their code with those of the Python twin's TRINT."""

from dataclasses import dataclass
from math import isclose, isfinite, log
from typing import Any

from ...pure.nasa.trint import trint
from .hints import NATURAL_LOG
from .stages import CASES, STAGES, input_assignments

# These tolerances are relative. The report's 3.1416 differs from π by 2.3e-6, and a student may use either. The steps
# in which π cannot appear get a tighter tolerance, since leaving out the last strip of a wall changes its sum by as
# little as 6e-6.
TOLERANCE, TOLERANCE_WITHOUT_PI = 1e-5, 1e-7
STEPS_WITHOUT_PI = ("skin", "rlog", "sfx2_inner", "sfx2_outer")
NEAR_MISS = 2e-3  # Using a true constant in place of one that the report rounds gives a smaller error than this.

Outcome = dict[str, Any]
"""What one stage did on one case, as ``trial.run_stages`` reports it."""


@dataclass
class PrintedOutput:
    """What one stage of the student's code printed."""

    heading: str
    text: str
    note: str
    """Says how much of the output is left out. It is empty if the text is complete."""


@dataclass
class Verdict:
    """The result of one press of Check."""

    passed: int
    """How many stages are right, counted from the first."""
    message: str
    printed: list[PrintedOutput]
    """The output on the case that failed, or on the first case if none did."""
    case: str = ""
    """The inputs on which a step went wrong."""


def verdict(runs: list[list[Outcome]]) -> Verdict:
    """Mark the ``runs`` that ``trial.run_stages`` returns. No message gives away a correct value or a formula."""
    correct = [vars(trint(case)) for case in CASES]
    count = max(map(len, runs))
    for index, stage in enumerate(STAGES[:count]):
        for step, unit in stage.steps.items():
            for number, (run, case, values) in enumerate(zip(runs, CASES, correct, strict=True), start=1):
                if fault := _fault(step, unit, run[index], values[step]):
                    inputs = f"This was case {number} of {len(CASES)}: {', '.join(input_assignments(case))}."
                    return Verdict(index, f"Stage {index + 1}: {fault}", _printed_output(run, number), inputs)
    ending = " You have written the heart of TRINT." if count == len(STAGES) else ""
    stages = "Stage 1 is" if count == 1 else f"Stages 1 to {count} are"
    return Verdict(count, f"{stages} right on all {len(CASES)} cases.{ending}", _printed_output(runs[0], 1))


def _printed_output(run: list[Outcome], case_number: int) -> list[PrintedOutput]:
    outputs = []
    for stage_number, outcome in enumerate(run, start=1):
        text, omitted = outcome["printed"], outcome["omitted"]
        note = f"The output is cut here: these are the first {len(text):,} of its {len(text) + omitted:,} characters."
        if text:
            heading = f"On case {case_number}, stage {stage_number} printed:"
            outputs.append(PrintedOutput(heading, text, note if omitted else ""))
    return outputs


def _fault(step: str, unit: str, outcome: Outcome, correct: float) -> str:
    """Say what is wrong with one step on one case. Return an empty string if it is right."""
    if "error" in outcome:
        return outcome["error"]
    given = outcome["values"].get(step)
    if given is None:
        return f"nothing has set {step}. Give that name, in small letters, a value with an = sign."
    if "type" in given:
        return f"your {step} is of the type {given['type']}, and it must be a real number."
    value = float(given["number"])
    ratio = value / correct
    if abs(ratio - 1) <= (TOLERANCE_WITHOUT_PI if step in STEPS_WITHOUT_PI else TOLERANCE):
        return ""
    amount = f"{value:.6g} {unit}".strip()
    hint = outcome["hint"] or _hint_from_ratio(ratio)
    return f"the first wrong step is {step}. Yours is {amount}, which {_describe_ratio(ratio)} {hint}".strip()


def _describe_ratio(ratio: float) -> str:
    """Finish the sentence "Your value ...", given the ratio of the student's value to the correct one."""
    if not isfinite(ratio):
        return "is not a finite number."
    if ratio <= 0:
        return "should be above zero."
    direction = "large" if ratio > 1 else "small"
    if not 1 / 1.9 < ratio < 1.9:
        return f"is {max(ratio, 1 / ratio):.4g} times too {direction}."
    return f"is {abs(100 * (ratio - 1)):.3g} % too {direction}."


def _hint_from_ratio(ratio: float) -> str:
    if abs(ratio - 1) < NEAR_MISS:
        return "For so near a miss, check each constant and count in the task."
    if any(isclose(ratio, factor, rel_tol=TOLERANCE) for factor in (log(10), 1 / log(10))):
        return f"That is the factor between the natural logarithm and log10. {NATURAL_LOG}"
    return ""
