"""Runs a student's stages on each test case, and reports the values, the errors and the printed output.

The page runs this module in a web worker, which it can terminate whatever the student's code is doing. The worker has
only this module and ``hints``. It does not have the correct values: ``marking`` compares with those afterwards.
"""

import builtins
import io
import json
import re
import sys
import traceback
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout
from numbers import Number
from typing import Any

from . import hints

MAX_PRINTED = 10_000  # characters for each stage, which is enough for a long line on each of 50 strips
MAX_MESSAGE = 2000  # characters of an exception's message
# Python follows some syntax errors with a guess, such as "Perhaps you forgot a comma?", which is often wrong here.
_PYTHONS_GUESS = re.compile(r"[.;] .*|, perhaps .*")


class _CappedOutput(io.TextIOBase):
    """Keeps the first MAX_PRINTED characters and counts the rest, so that an endless loop cannot fill the memory."""

    def __init__(self) -> None:
        self.text = ""
        self.omitted = 0

    def write(self, text: str) -> int:
        kept = text[: MAX_PRINTED - len(self.text)]
        self.text += kept
        self.omitted += len(text) - len(kept)
        return len(text)


def run_stages(request: str, report_progress: Callable[[int, int], object]) -> str:
    """Run the student's code on every case. Both the request and the result are JSON.

    The request is ``page.exercise()`` with the code of each stage added under "codes". The result has a list for each
    case, with one outcome for each stage up to the first that raised an exception. ``report_progress`` is called
    before each stage with the numbers of the case and the stage, counted from 1.
    """
    exercise = json.loads(request)
    codes = {f"stage {number}": code for number, code in enumerate(exercise["codes"], start=1)}
    runs = []
    for case_number, opening in enumerate(exercise["openings"], start=1):
        namespace, outcomes = _fresh_namespace(opening), []
        for stage_number, (stage, steps) in enumerate(zip(codes, exercise["steps"], strict=False), start=1):
            report_progress(case_number, stage_number)
            output = _CappedOutput()
            with redirect_stdout(output), redirect_stderr(output):
                outcome = _run_stage(stage, codes, namespace, steps)
            outcomes.append(outcome | {"printed": output.text, "omitted": output.omitted})
            if "error" in outcome:
                break
        runs.append(outcomes)
    return json.dumps(runs)


def _fresh_namespace(opening: str) -> dict[str, Any]:
    """The globals after the given lines have run. ``math`` is imported anew, in case earlier code set ``math.pi``."""
    sys.modules.pop("math", None)
    namespace = {"__name__": "__main__", "__builtins__": vars(builtins) | {"input": _refuse_input}}
    exec(opening, namespace)
    return namespace


def _refuse_input(*_: object) -> str:
    raise RuntimeError("nobody can answer input() here, so use the names that are given")


def _run_stage(stage: str, codes: dict[str, str], namespace: dict[str, Any], steps: list[str]) -> dict[str, object]:
    """Run ``codes[stage]``. Return its error, or the values of its ``steps`` and a hint to show if one is wrong."""
    try:
        # The compiler's warnings are hidden, since they mislead: for 503(cres/freq) it suggests a missing comma.
        with redirect_stderr(io.StringIO()):
            program = compile(codes[stage], stage, "exec")
        exec(program, namespace)
        values = {step: _encode_value(namespace[step]) for step in steps if step in namespace}
    except BaseException as error:  # This includes the SystemExit of a call to exit().
        if isinstance(error, SyntaxError) and error.filename == stage:
            return {"error": _describe_syntax_error(error, codes[stage], namespace)}
        return {"error": _describe_exception(error, stage, codes)}
    return {"values": values, "hint": hints.for_wrong_value(codes[stage])}


def _encode_value(value: Any) -> dict[str, str]:
    """A real number as text, since JSON has no infinity or NaN. For any other value, the name of its type."""
    if isinstance(value, complex) and value.imag == 0:
        value = value.real
    if isinstance(value, Number) and not isinstance(value, bool | complex):
        return {"number": repr(float(value))}  # type: ignore[arg-type]
    return {"type": type(value).__name__}


def _describe_syntax_error(error: SyntaxError, code: str, namespace: dict[str, Any]) -> str:
    line_number = error.lineno or 1
    message = f"Python cannot read line {line_number}: {_PYTHONS_GUESS.sub('', error.msg)}"
    return _with_hint(message, hints.for_syntax_error(error, code, line_number, namespace))


def _describe_exception(error: BaseException, stage: str, codes: dict[str, str]) -> str:
    """Name the exception and the student's line that raised it. ``str`` leaves out Python's "Did you mean" guess."""
    message = f"{type(error).__name__}: {error}".removesuffix(": ")
    if len(message) > MAX_MESSAGE:
        message = f"{message[:MAX_MESSAGE]}… ({len(message) - MAX_MESSAGE:,} more characters are not shown)"
    frames = [entry for entry in traceback.walk_tb(error.__traceback__) if entry[0].f_code.co_filename in codes]
    if not frames:
        return f"Python stopped. {message}"
    frame, line_number = frames[-1]
    source = frame.f_code.co_filename  # This is an earlier stage, if the error is in a function that was defined there.
    place = f"line {line_number}" if source == stage else f"line {line_number} of {source}"
    hint = hints.for_exception(error, codes[source], line_number, {**frame.f_globals, **frame.f_locals})
    return _with_hint(f"Python stopped at {place}. {message}", hint)


def _with_hint(message: str, hint: str) -> str:
    return f"{message}. {hint}" if hint else message
