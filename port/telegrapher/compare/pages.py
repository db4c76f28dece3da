"""Parse the pages that the NASA report's programs print. Each line is recognised by its label, not its position."""

import re
from collections.abc import Iterator
from dataclasses import replace
from difflib import get_close_matches
from typing import NamedTuple

import numpy as np

from ..base.differences import half_unit
from ..base.errors import InputError, argument, warn
from ..base.results import quantities
from ..base.units import conversion
from ..nasa.materials import Materials
from ..nasa.printout import BLOCKS, FIXED, INCHES_PER_METRE, Item, are_round
from ..readers import read_as
from .cases import EXACT, ArrayColumn, Cases, mark_nan_results
from .formulas import PARTS, layers
from .routines import COMPLEX, Arguments, CableRoutine, Routine

SINGLE = 3e-6  # the relative error that single precision may add to a printed radius

_RADII = [
    Item(side, side, decimals, unit, scale, english=english and side + english)
    for side in ("INSIDE", "OUTSIDE")
    for decimals, unit, scale, english in ((2, "MM", 1e3, ""), (4, "INCH", INCHES_PER_METRE, " IN INCHES"))
]
# Our own page adds a line for each material that is not the listing's, under the listing's name for it.
_MATERIALS = [Item(item.symbol.upper(), name, 0, "(SI)") for name, item in quantities(Materials).items()]
_ITEMS = [*_RADII, *_MATERIALS, *(item for block in BLOCKS for item in block)]
_NUMBER = r"[-+]?(?:(?:\d+\.?\d*|\.\d+)(?:[ED][-+]?\d+)?|NAN|INF(?:INITY)?)|\*{3,}"
# A line is a label, one or two numbers and a unit. A carriage-control character may come just before the label.
_ENTRY = re.compile(rf"[01+]?\W*?([A-Z][A-Z .-]*?)[\s:=|]*((?:(?:{_NUMBER})[\s,]*){{1,2}})(.*)")
_ENGLISH = re.compile(r"IN|POUND|LB|(DEG\w*|°)? ?F$")


class Reading(NamedTuple):
    """One number on a page. ``slack`` is the most by which rounding for print may have changed it."""

    line: int
    value: float
    """NaN if the number is NaN, or was too wide for its field."""
    slack: float
    is_overflow: bool = False


Page = dict[str, list[Reading]]
"""Each quantity's numbers, in SI, or as printed if that is in English units."""


def is_printout(data: bytes) -> bool:
    """Whether a file holds printed pages, which begin with a line such as ``INSIDE 15.00 MM``."""
    return bool(re.search(rb"(?im)^.?\W*INSIDE[\s:=|]*\d*\.?\d+\s*MM", data[:20_000].replace(b"\0", b"")))


def cases_on(chosen: Routine, text: str, source: str, flags: Arguments) -> Cases:
    """A case for each page. ``flags`` give what the pages do not, such as the materials."""
    if not isinstance(chosen, CableRoutine):
        raise InputError(
            f"{source} holds pages of the NASA report's programs: compare it as coax, stranded or parallel"
        )
    pages = list(_pages(chosen, text, source))
    for page in pages:
        page |= _radii(chosen, page, source)
    names = dict.fromkeys(name for page in pages for name in page if name in chosen.known or name in chosen.english)
    names.pop("spacing", None)
    missing = Reading(0, np.nan, 0.0)
    read = {name: np.array([page.get(name, [missing])[0] for page in pages]).T for name in names}
    lines = np.array([page["INSIDE"][0].line for page in pages])
    inputs, theirs = {}, {}
    for name, (own_lines, values, slack, _) in read.items():
        if (
            name in flags
            and any(item.quantity == name for item in _MATERIALS)
            and np.allclose(values, flags[name], 1e-9, 0)
        ):
            continue
        if name in flags:
            raise InputError(f"{name} is both on the pages of {source} and given as {argument(name)}: keep one")
        if name not in chosen.inputs and name not in chosen.stand_ins:
            theirs[name] = ArrayColumn(values, slack)
        elif np.isfinite(values).all():
            inputs[name] = ArrayColumn(values, slack, EXACT if slack.any() else 0)
        else:
            at = np.argmin(np.isfinite(values))
            raise InputError(f"{source}, line {own_lines[at] or lines[at]:.0f}: this page has no number for its {name}")
    if "frequency" not in {*inputs, *flags}:
        raise InputError(f"{source} has no line for the FREQUENCY: add one, or give {argument('frequency')}")
    if not theirs:
        raise InputError(f"{source} has nothing to compare: it needs lines such as RESISTANCE 0.0580 OHMS")
    own_lines = {name: read[name][0].astype(int) for name in theirs}
    overflowed = {name: read[name][3] > 0 for name in theirs}
    no_number = mark_nan_results(theirs, lambda name: (own_lines[name] > 0) & ~overflowed[name])
    arguments = flags | {name: column.values for name, column in inputs.items()}
    ends = int(lines[0]), int(max(each.max() for each in own_lines.values()))
    read_as.tell(read_as.ReadAs(source, len(pages), ends, [], [], ["each is a printed page, read by its labels"]))
    cases = Cases(chosen, source, "line", lines, arguments, inputs, theirs, no_number, own_lines=own_lines)
    headings = {name: _heading(item) for item in _ITEMS for name in _names(item) if name in theirs}
    return replace(cases, headings=headings, overflowed=overflowed)


def _names(item: Item) -> list[str]:
    """Our names for the numbers on one line of a page."""
    return [item.quantity + part for part in PARTS] if item.quantity in COMPLEX else [item.english or item.quantity]


def _heading(item: Item) -> str:
    """A line's label. One in English units repeats a metric line's label, so its unit is added."""
    return f"{item.label} ({item.unit})" if item.english else item.label


def _pages(chosen: CableRoutine, text: str, source: str) -> Iterator[Page]:
    """Parse each page. It begins with its radii in millimetres, and ends at the next such radii or at a form feed."""
    labels: dict[str, list[Item]] = {}
    for item in _ITEMS:
        labels.setdefault(_letters(item.label), []).append(item)
    page: Page = {}
    for number, line in enumerate(text.replace("−", "-").split("\n"), start=1):
        if "\f" in line and page:
            yield page
            page = {}
        for part in re.split(r"(?i) (?=(?:IN|OUT)SIDE)", " ".join(line.split())):
            entry, place = _ENTRY.fullmatch(part.upper()), f"{source}, line {number}"
            if not entry or (label := _letters(entry[1])) not in labels:
                if page:
                    _skip_line(part, labels, place)
                continue
            numbers, unit = re.findall(_NUMBER, entry[2]), entry[3].strip(" |")
            item = labels[label][-1 if _ENGLISH.match(unit) else 0]
            if item is _RADII[0] and page.keys() - {"INSIDE", "OUTSIDE"}:
                yield page
                page = {}
            if page or item is _RADII[0]:
                as_written = part[-len(entry[3]) :].strip(" |") if unit else ""
                _add_line(page, chosen, item, numbers, as_written, number, place)
    if page:
        yield page


def _skip_line(words: str, labels: dict[str, list[Item]], place: str) -> None:
    """Skip a line that has no known label, with a warning if it holds a number.

    A label that looks misspelt is an error, since its input would otherwise take its default unnoticed.
    """
    if not re.search(r"\.\d|\d\.|\d\d", words):
        return
    if close := get_close_matches(_letters(re.split(r"(?<=\D)\d", words.upper())[0]), labels, n=1, cutoff=0.8):
        raise InputError(f"{place}: cannot read {words[:60]!r}; is it {labels[close[0]][0].label} and a number?")
    warn(f"{place}: {words[:60]!r} is no line of the page, so it is not compared", UserWarning)


def _letters(label: str) -> str:
    return re.sub("[^A-Z]", "", label)


def _add_line(
    page: Page, chosen: CableRoutine, item: Item, numbers: list[str], unit: str, line: int, place: str
) -> None:
    """Add the numbers of one line to the page, converted to SI unless the line is one of those in English units."""
    names = _names(item)
    if len(numbers) != len(names):
        raise InputError(f"{place}: {item.label} should have {'two numbers' if names[1:] else 'one number'}")
    if names[0] in page and item not in _RADII:
        raise InputError(
            f"{place}: this page has {item.label} in these units already, on line {page[names[0]][0].line}"
        )
    factor = 1.0 if item.english else 1 / item.scale
    if not item.english and unit.upper() not in ("", item.unit):  # Someone has typed it in a unit of their own.
        try:
            factor = conversion(unit, chosen.known[names[0]].unit if names[0] in chosen.known else "m")[0]
        except InputError:
            raise InputError(f"{place}: {item.label} is in {unit[:40]!r}, where the page has {item.unit}") from None
    for name, written in zip(names, numbers, strict=True):
        if written.startswith("*"):
            page.setdefault(name, []).append(Reading(line, np.nan, 0.0, is_overflow=True))
            continue
        value = float(written.replace("D", "E"))
        is_exact = not np.isfinite(value) or value == FIXED.get(name) or item in _MATERIALS
        slack = 0.0 if is_exact else half_unit(written.replace("D", "E"))
        page.setdefault(name, []).append(Reading(line, value * factor, slack * factor))


def _radii(chosen: CableRoutine, page: Page, source: str) -> Page:
    """A page's radii and gap. Each is printed in millimetres and in inches, and both are used to narrow it down."""
    line, names = page["INSIDE"][0].line, ["radius", *layers(chosen.name)]
    is_parallel = chosen.name == "parallel"

    def sizes(suffix: str, spacing: str) -> list[Reading]:
        pairs = zip(page.get("INSIDE" + suffix, []), page.get("OUTSIDE" + suffix, []), strict=False)
        return [radius for pair in pairs for radius in pair] + page.get(spacing, [])

    metric, inches = sizes("", "spacing"), sizes(" IN INCHES", "ERAD6")
    if len(metric) != len(names) + is_parallel or ("spacing" in page) != is_parallel:
        wanted = "four radii and a CENTER - CENTER DIST" if is_parallel else "six radii, and no CENTER - CENTER DIST"
        raise InputError(f"{source}, line {line}: a page for {chosen.name} has {wanted}; is this another cable's?")
    _, values, slack, _ = np.array(metric).T
    if len(inches) == len(metric):
        _, finer, finer_slack, _ = np.array(inches).T / INCHES_PER_METRE
        finer_slack += SINGLE * finer
        for at in np.flatnonzero(np.abs(finer - values) > slack + finer_slack)[:1]:
            both = f"{inches[at].value:g} inch is not the {1e3 * values[at]:g} mm of line {metric[at].line}"
            raise InputError(f"{source}, line {inches[at].line}: {both}")
        # The inches are finer, but a radius that was chosen in millimetres is exact there, unless they contradict it.
        apart = np.abs(finer - values)
        slack = np.where(apart > finer_slack, finer_slack, np.fmin(slack, finer_slack + apart))
        values = np.where(apart > finer_slack, finer, values)
    if are_round(values):
        slack = np.zeros_like(slack)
    if is_parallel:
        names.append("gap")
        values[-1], slack[-1] = values[-1] - 2 * values[-2], slack[-1] + 2 * slack[-2]
    return {name: [Reading(line, value, within)] for name, value, within in zip(names, values, slack, strict=True)}
