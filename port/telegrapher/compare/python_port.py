"""Call a port that is a Python function: find which inputs it takes, and collect its results for our cases."""

import dataclasses
import inspect
import re
import traceback
from collections.abc import Callable, Mapping
from difflib import get_close_matches
from pathlib import Path
from typing import Any

import numpy as np

from ..base.errors import InputError, muted
from ..base.inputs import Array, in_unit
from ..base.results import Result
from ..base.units import conversion, is_unit
from .cases import ArrayColumn, Cases, convert_grams, mark_nan_results, undo_mass_division
from .formulas import PARTS
from .reference_cases import trial_cases
from .report import listed
from .routines import COMPLEX, KELVIN_PAIRS, Arguments, CableRoutine, Kelvin, Routine
from .tables import named, spellings
from .working import Values


def inputs_for(
    chosen: Routine, words: list[str], flags: Arguments, skip_dc: bool
) -> tuple[Arguments, Values, list[str]]:
    """Choose the cases for a port whose inputs have the names in ``words``.

    Returns the arguments for our routine, the values to send under each of the port's names, and notes for the report.
    """
    names = {word: input_named(chosen, word) or "" for word in words}
    for word in [word for word, name in names.items() if not name]:
        close = get_close_matches(word.lower(), chosen.inputs, n=1)
        advice = f"is it {close[0]}?" if close else f"they are {listed(list(chosen.inputs))}"
        raise InputError(f"{word} is no input of {chosen.name}: {advice}")
    gives = {name: own for name, (own, _) in chosen.stand_ins.items()} | {"spacing": "gap"}
    taken = dict.fromkeys(gives.get(name, name) for name in names.values())
    if not taken:
        raise InputError(f"a port must take some input, such as {listed(chosen.required, 'or')}")
    with muted():
        arguments, notes = trial_cases(chosen, taken, flags, skip_dc)
        values = arguments | chosen.run(arguments, [name for name in names.values() if name in gives])
    count = len(arguments[next(iter(taken))])
    return arguments, {word: np.broadcast_to(values[name], count) for word, name in names.items()}, notes


def input_named(chosen: Routine, word: str) -> str | None:
    """The input that a word stands for. Inputs are in SI, so it may not carry a unit."""
    if (chosen.name, word) == ("airline", "c"):  # Among results it is the capacitance.
        return "outside_diameter"
    name, unit = named(word, spellings(chosen), chosen) or ("", "")
    return name if not unit and name in {*chosen.inputs, *chosen.stand_ins, "spacing"} else None


def cases_of(chosen: Routine, port: Callable[..., Any], flags: Arguments, skip_dc: bool) -> Cases:
    """Call the function once for each of our cases, and collect its results and exceptions."""
    source = getattr(port, "__name__", "your function")
    parameters = {word: _radii_in(chosen, word) for word in _parameters(chosen, port, flags)}
    wanted = [name for word, radii in parameters.items() for name in radii or [word]]
    arguments, sent, notes = inputs_for(chosen, wanted, flags, skip_dc)
    count = len(next(iter(sent.values())))
    rows: list[Mapping[str, Any]] = []
    raised = {}
    own_inputs = {word for word in parameters if input_named(chosen, word) in chosen.inputs}  # as from locals()
    for row in range(count):
        case = {word: float(values[row]) for word, values in sent.items()}
        given = {word: [case[name] for name in radii] if radii else case[word] for word, radii in parameters.items()}
        try:
            returned = port(case["x"]) if isinstance(chosen, Kelvin) else port(**given)
        except Exception as error:
            raised[row], returned = _described(error), {}
        results = _as_mapping(chosen, returned, source).items()
        rows.append({word: value for word, value in results if word not in own_inputs})

    lines = np.arange(1, count + 1)
    cases = _with_results(Cases(chosen, source, "case", lines, arguments, {}, {}, {}, notes, raised=raised), rows)
    if not cases.named_results and not raised:
        examples = "ber or bei" if isinstance(chosen, Kelvin) else "resistance or inductance"
        raise InputError(f"{source} returns nothing to compare: it needs keys such as {examples}")
    cases.headings.update({name: word for word in sent if (name := input_named(chosen, word)) in chosen.inputs})
    bare = {name: cases.headings[name] for name, column in cases.theirs.items() if not column.has_unit}
    return undo_mass_division(convert_grams(dataclasses.replace(cases, sent=sent), bare)[0])


def _parameters(chosen: Routine, port: Callable[..., Any], flags: Arguments) -> list[str]:
    """The parameters that we must fill. One that has a default, and is no input of ours, is left alone."""
    if type(port).__name__ == "fortran":
        raise InputError(_f2py_advice(chosen, port))
    if isinstance(chosen, Kelvin) and callable(port):  # It is called by position, so it needs no signature.
        return ["x"]
    try:
        parameters = inspect.signature(port).parameters.values()
    except (TypeError, ValueError):
        raise InputError(f"the port is {port!r:.60}: it must be a function whose parameters have names") from None
    if fixed := [each.name for each in parameters if each.kind is each.POSITIONAL_ONLY and each.default is each.empty]:
        raise InputError(f"a port is called by keyword, so {listed(fixed)} may not be positional-only")
    by_keyword = [each for each in parameters if each.kind in (each.POSITIONAL_OR_KEYWORD, each.KEYWORD_ONLY)]
    words = [each.name for each in by_keyword if each.default is each.empty or input_named(chosen, each.name)]
    if not words and any(each.kind is each.VAR_KEYWORD for each in parameters):
        return usual_inputs(chosen, flags)
    return words


def _f2py_advice(chosen: Routine, port: Any) -> str:
    """f2py gives a routine no signature, but begins its docstring with one, such as ``rmax,cap = trint(rad,freq)``."""
    found = re.match(r"(?:([\w,]+) = )?(\w+)\(([\w,]*)", port.__doc__ or "")
    outputs, name, inputs = found.groups("") if found else ("", "routine", ",".join(chosen.required))
    parameters = ", ".join(inputs.strip(",").split(","))
    call, keys = f"{name}({parameters})", outputs.split(",") if outputs else ["result"]
    mapping = f"dict(zip({keys}, {call}))" if keys[1:] else f"{{{keys[0]!r}: {call}}}"
    return (
        "the port is an f2py routine, which does not tell Python the names of its inputs and results. Wrap it, using "
        f"names that {chosen.name} knows:\n    lambda {parameters}: {mapping}"
    )


def _radii_in(chosen: Routine, word: str) -> list[str]:
    """The names of the radii that make up a parameter called RAD, or an empty list for any other parameter.

    The listing's RAD is an array of six. Parallel lines have no fifth radius, so their fourth is repeated.
    """
    if word.upper() != "RAD" or not isinstance(chosen, CableRoutine):
        return []
    return [f"RAD{n}" for n in (1, 2, 3, 4, 4 if chosen.name == "parallel" else 5, 6)]


def usual_inputs(chosen: Routine, flags: Arguments) -> list[str]:
    """The inputs that we send to a port that does not name its own."""
    needs_size = chosen.name == "airline" and not flags.keys() & {"size", "bore_diameter"}
    return [*chosen.required, *(("centre_diameter", "bore_diameter") if needs_size else ())]


def _described(error: Exception) -> str:
    frame = traceback.extract_tb(error.__traceback__)[-1]
    return f"{type(error).__name__}: {error} ({Path(frame.filename).name}, line {frame.lineno})"


def _as_mapping(chosen: Routine, returned: Any, source: str) -> Mapping[str, Any]:
    """What a port returned as a mapping. It may also be a dataclass, a named tuple, or SciPy's Kelvin functions."""
    if isinstance(returned, Result):
        return returned.as_dict()
    if dataclasses.is_dataclass(returned) and not isinstance(returned, type):
        return {item.name: getattr(returned, item.name) for item in dataclasses.fields(returned)}
    if hasattr(returned, "_asdict"):
        return returned._asdict()
    is_kelvin = isinstance(chosen, Kelvin)
    if is_kelvin and isinstance(returned, tuple | list) and len(returned) == 4 and all(map(np.iscomplexobj, returned)):
        parts = (part for value in returned for part in (value.real, value.imag))
        return dict(zip((name for pair in KELVIN_PAIRS for name in pair), parts, strict=True))
    if not hasattr(returned, "keys"):
        example = "{'ber': 0.98, 'bei': 0.25}" if is_kelvin else "{'resistance': 0.058}"
        raise InputError(f"{source} returns {returned!r:.60}: it must return a mapping, such as {example}")
    return dict(returned)


def _with_results(cases: Cases, rows: list[Mapping[str, Any]]) -> Cases:
    """The cases with what the port returned for each, sorted into results and unknown keys. Inputs are passed over."""
    chosen, source, names = cases.routine, cases.source, spellings(cases.routine)
    theirs: dict[str, ArrayColumn] = {}
    for word in dict.fromkeys(word for row in rows for word in row):
        name, unit = named(str(word), names, chosen) or ("", "")
        if not name or (unit and not is_unit(unit)):  # such as a working variable named skin_ratio
            cases.unknown.append(str(word))
            continue
        if name in chosen.inputs or name in chosen.words:
            continue
        parts = {name + part: take for part, take in PARTS.items()} if name in COMPLEX else {name: _real}
        if twice := next((part for part in parts if part in cases.headings), None):
            raise InputError(f"{source} returns both {cases.headings[twice]!r} and {word!r}, which are both {twice}")
        cases.headings.update(dict.fromkeys(parts, word))
        si, given = chosen.known[next(iter(parts))].unit, [row.get(word) for row in rows]
        values = np.array([_in_si(value, word, unit, si, source) for value in given])
        if all(value is None for value in given):
            cases.empty.extend(parts)
        elif name in COMPLEX and not any(np.iscomplexobj(in_unit(word, value, si)) for value in given):
            advice = f"if it is the real part, name it {word}_real"  # It may as well be the magnitude.
            cases.unreadable.update(dict.fromkeys(parts, f"{word} holds no complex numbers; {advice}."))
        else:
            has_unit = bool(unit) or any(map(is_quantity, given))
            theirs |= {
                part: ArrayColumn(take(values), np.zeros(len(rows)), has_unit=has_unit) for part, take in parts.items()
            }
    no_number = mark_nan_results(
        theirs, lambda name: np.array([row.get(cases.headings[name]) is not None for row in rows])
    )
    return dataclasses.replace(cases, theirs=theirs, no_number=no_number)


def _real(values: Array) -> Array:
    """The real parts, with NaN for a complex value. Python's root of a negative is complex where Fortran's is NaN."""
    return np.where(values.imag == 0, values.real, np.nan)


def is_quantity(value: Any) -> bool:
    """Whether a value is, or holds, a pint or astropy quantity. ``in_unit`` refuses those when given no unit."""
    try:
        in_unit("", value)
    except InputError:
        return True
    return False


def _in_si(value: Any, word: str, unit: str, si: str, source: str) -> complex:
    """One returned value, with NaN for None. ``unit`` is the one that its key names, if any."""
    if value is None:
        return complex(np.nan, np.nan)
    factor, offset = conversion(unit, si) if unit and not is_quantity(value) else (1.0, 0.0)
    plain = in_unit(word, value, si)
    try:
        number = complex(np.asarray(plain).item() + 0)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{source} returns {value!r:.60} for {word}: it must be one number") from None
    return complex(number.real * factor + offset, number.imag * factor)
