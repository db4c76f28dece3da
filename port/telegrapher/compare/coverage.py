"""What a comparison left untested, and the omissions for which a port does not pass."""

from collections.abc import Collection, Iterable
from difflib import get_close_matches

import numpy as np

from ..base.errors import InputError, argument
from ..base.inputs import Array
from .cases import Cases
from .formulas import PARTS
from .report import Coverage, listed
from .routines import COMPLEX, Routine
from .tables import named, spellings
from .working import Values

Require = str | Iterable[str] | None
# The listing does not compute these at 0 Hz. We give the dc inductances in their place, but a port need not.
_OPTIONAL_AT_DC = {"inductance", "inner_inductance", "outer_inductance"}
_RESISTIVITIES = {"inner_resistivity", "outer_resistivity"}


def required_results(chosen: Routine, require: Require) -> dict[str, str]:
    """Our name for each result that the user requires, and the word that the user gave for it."""
    if require is None:
        return {}
    words = require.replace(",", " ").split() if isinstance(require, str) else require
    if not isinstance(words, Iterable) or not (words := list(words)) or not all(isinstance(w, str) for w in words):
        raise InputError(f"{argument('require')} is {require!r:.60}: it must be all, or names of results")
    names = spellings(chosen)
    results = {word: name for word, name in names.items() if name not in {*chosen.inputs, *chosen.words, "TSINK"}}
    found: dict[str, str] = {}
    for word in words:
        name, unit = named(word, names, chosen) or ("", "")
        if word.lower() == "all":
            found = {name: listing_name(chosen, name) for name in chosen.outputs} | found
        elif unit or name not in results.values():
            close = get_close_matches(word.lower(), results, n=1)
            advice = "; it is an input" if name in chosen.inputs else f"; is it {results[close[0]]}?" if close else ""
            raise InputError(f"{argument('require')} names {word!r:.60}, which is no result of {chosen.name}{advice}")
        else:
            found |= {name + part: word for part in (PARTS if name in COMPLEX else [""])}
    return found


def listing_name(chosen: Routine, name: str) -> str:
    """A cable's result under the name that the report's listing has for it. Other quantities keep their names."""
    if chosen.name == "airline" or name not in chosen.outputs or name in ("spacing", "shield_strands"):
        return name
    return (chosen.outputs[name].symbol.upper() or name) + (name[-5:] if name[-5:] in PARTS else "")


def missing_rows(cases: Cases, ours: Values) -> Values:
    """For each result that the port gives in some cases and omits from others, the rows that omit it.

    A row does not count if its step is not taken there, if the cell overflowed, or if the port raised an exception.
    """
    found = {}
    for name, column in cases.theirs.items():
        if not (is_missing := np.isnan(column.values)).any():
            continue
        is_missing &= ~np.isnan(ours[name]) & ~cases.overflowed.get(name, np.False_)
        is_missing[list(cases.raised)] = False
        if _is_optional_at_dc(cases, name):
            is_missing &= ~_rows_at_dc(cases)
        if is_missing.any():
            found[name] = np.flatnonzero(is_missing)
    return found


def forbidden_gaps(cases: Cases, missing: Values, required: Collection[str]) -> list[str]:
    """A sentence for each result whose missing values keep the port from passing.

    A function or a program must give each of its results in all our cases. A table may have empty cells, except in
    the column of a required result.
    """
    is_dc = _rows_at_dc(cases)
    empty = [name for name in cases.empty if cases.sent and not (_is_optional_at_dc(cases, name) and is_dc.all())]
    sentences = [f"{cases.heading(name)} has no value in any case." for name in empty]
    for name, rows in missing.items():
        gap = f"is missing from {rows.size:,} of the {len(cases):,} cases"
        if cases.sent:
            example = f"such as case {rows[0] + 1} ({cases.inputs_of(rows[0])})"
            advice = f" To leave out the cases at 0 Hz, give {argument('skip_dc', True)}." if is_dc[rows].all() else ""
            sentences.append(f"{cases.heading(name)} {gap}, {example}.{advice}")
        elif name in required:
            sentences.append(
                f"{cases.heading(name)} is required, but {gap}, as on {cases.place} {cases.lines[rows[0]]}."
            )
    return sentences


def _rows_at_dc(cases: Cases) -> Array:
    return np.broadcast_to(cases.arguments.get("frequency", 1.0) == 0, len(cases))


def _is_optional_at_dc(cases: Cases, name: str) -> bool:
    return name in cases.routine.skipped_at_dc or name in _OPTIONAL_AT_DC


def coverage(cases: Cases, tested: Collection[str], required: dict[str, str], omissions: list[str]) -> Coverage:
    """List the inputs and results that a comparison left untested, and the omissions that fail the port.

    ``tested`` are the quantities whose values were evidence, and ``omissions`` has sentences for those found already.
    """
    chosen = cases.routine
    shown = [name for name in cases.named_results if name not in chosen.stand_ins]
    untested = [name for name in dict.fromkeys([*chosen.outputs, *shown]) if name not in tested]
    omissions = [*dict.fromkeys(cases.unreadable.values()), *omissions]
    if lacking := list(dict.fromkeys(word for name, word in required.items() if name not in tested)):
        omissions.append(f"Required, but not tested: {listed(lacking)}.")

    # Results that the user never named are shown in the style of those that they did.
    is_listing = any(cases.heading(name).upper().startswith(listing_name(chosen, name)) for name in tested)
    absent = [listing_name(chosen, name) if is_listing else name for name in untested if name not in shown]
    held = _never_varied(cases)
    sentences = [
        f"Inputs never varied: {', '.join(map(cases.heading, held)) or 'none'}.",
        f"Results never supplied: {', '.join(absent) or 'none'}.",
    ]
    if cases.empty and not cases.sent:
        sentences.append(f"Named, but with no values: {', '.join(map(cases.heading, cases.empty))}.")
    if cases.unknown:
        sentences.append(f"Not compared, because we do not know these names: {', '.join(cases.unknown)}.")
    extent = f"That tests {len(chosen.outputs.keys() & tested)} of the {len(chosen.outputs)} results of {chosen.name}."
    return Coverage(held, untested, omissions, sentences, extent)


def _never_varied(cases: Cases) -> list[str]:
    """The inputs that have one value in all the cases, or that change only because they default to another input."""
    # A layer that is the difference of two radii varies in its last bits, which tests nothing.
    arrays = {name: value for name, value in cases.routine.plain(cases.arguments).items() if np.ndim(value)}
    varied = {name for name, value in arrays.items() if np.ptp(value) > 1e-11 * np.abs(value).max()}
    if varied >= _RESISTIVITIES:
        varied.add("resistivity")
    return [name for name in cases.routine.inputs if name not in varied]
