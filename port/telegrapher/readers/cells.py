"""Parsing one cell, which may hold a number in any of its spellings, a pair of numbers, or a time stamp."""

import re
from collections.abc import Iterable
from itertools import accumulate

SAMPLE = 2000  # rows, from which a file's layout is judged

# The parts of a unit of loss per length, in symbols or in words, such as dB/100ft or "decibels per hundred feet"
RATIO = r"(?<![a-z])(db|decibels?|np|nepers?)"
PER = r"(?:/|per|pro|par)"
DISTANCE = (
    r"(?:((?:one|an?)[\s_]+(?:hundred|thousand)|hundred|thousand|1[,.]000|\d+(?:\.\d+)?)[\s_-]*)?"
    r"((?:kilomet(?:er|re)s?|km|kft|met(?:er|re)s?|m|f(?:ee|oo)t|ft)(?![a-z])\.?|['’′])"
)
LOSS_UNIT = rf"(?i:{RATIO}(?:[])\s_]*{PER}[\s_(]*|[\s_]*(?=\d)){DISTANCE})"

_GAPS = " '’_\u00a0\u202f\u2009"  # the characters that may separate groups of three digits
_NUMBER = re.compile(
    rf"(?P<sign>[-+−–]?)(?P<digits>\d{{1,3}}(?:[{_GAPS}]\d{{3}})+(?:[.,]\d*)?|\d+(?:[.,]\d+)*\.?|[.,]\d+)"
    r"(?:[eEdDqQ](?P<power>[-+−]?\d{1,4})|(?P<bare>(?<=\d{3})[-+]\d{3}))?"  # Fortran drops the E from E-100
    rf"\s?(?P<unit>{LOSS_UNIT}|(?:[^\W\d_]|[%°])[\w/°·]{{0,11}}(?: (?:rms|peak|pk|pp))?)?"
)
_STAMP = re.compile(
    r"(?:(?P<date>\d{1,4}[-/. ]\w{1,9}[-/. ]\d{1,4})[ T,]+)?(?P<h>\d{1,2}):(?P<m>\d\d):(?P<s>\d\d(?:[.,]\d+)?)"
    r"\s*(?P<half>[AP]M)?\s*(?:Z|UTC|[-+]\d\d:?\d\d)?",
    re.IGNORECASE,
)
_GROUPED = {mark: re.compile(rf"[1-9]\d{{0,2}}(?:[{mark}]\d{{3}})+") for mark in ".,"}
_PAIR = re.compile(
    r"\(?(.+\..+),(.+\.[^)]+)\)?|\(?(.+\d)([-+].+)[ij]\)?|(.+?)\s*(?:\((.+)\)|\[(.+)\]|/\s*([-–—\d.].*))"
)
OTHER = {".": ",", ",": "."}  # for each decimal mark, the thousands separator that goes with it
GAP = re.compile(r"[-–—−]+|n[/.]?a\.?", re.IGNORECASE)  # the marks for a point that was not measured

Row = tuple[int, list[str]]
"""A line's number, and its cells."""


def trimmed(cells: Iterable[str]) -> list[str]:
    """A row without the spaces round its cells, or the empty cells at its end."""
    kept = [cell.strip() for cell in cells]
    while kept and not kept[-1]:
        kept.pop()
    return kept


def filled_on(cells: list[str]) -> list[str]:
    """The cells with each empty one given the text of the one before it, as if a spreadsheet had merged them."""
    return list(accumulate(cells, lambda before, cell: cell or before, initial=""))[1:]


def is_value(cell: str) -> bool:
    """Whether a cell is a number, with or without a unit, or a time stamp."""
    return bool(_NUMBER.fullmatch(cell) or _STAMP.fullmatch(cell))


def pair(cell: str) -> list[str] | None:
    """The two numbers of a cell such as ``2.61 (0.80)``, ``2.61 / 0.80``, ``0.9-0.3j`` or ``(-0.14dB,-19.9°)``."""
    found = None if len(cell) > 80 or is_value(cell) else _PAIR.fullmatch(cell)
    parts = [part.strip() for part in found.groups() if part] if found else []
    is_pair = any(map(is_value, parts)) and all(is_value(part) or GAP.fullmatch(part) for part in parts)
    return parts if is_pair else None


def is_point(cell: str) -> bool:
    """Whether a cell is a value or a pair of values."""
    return is_value(cell) or bool(pair(cell))


def is_stamp(cell: str) -> bool:
    return bool(_STAMP.fullmatch(cell))


def seconds_of_day(cell: str) -> float | None:
    """A time stamp as seconds since midnight. Only differences matter, so an ambiguous date is never parsed."""
    found = _STAMP.fullmatch(cell)
    if not found:
        return None
    hours = int(found["h"]) % 12 + 12 * (found["half"].upper() == "PM") if found["half"] else int(found["h"])
    return 3600 * hours + 60 * int(found["m"]) + float(found["s"].replace(",", "."))


def decimal_marks(cells: Iterable[str]) -> set[str]:
    """Which of the point and the comma these cells prove to be the decimal mark. 1,000 and 1.000 prove nothing."""
    marks = set()
    for cell in cells:
        found = _NUMBER.fullmatch(cell)
        last = found and re.search(r"[.,](?=\d*$)", found["digits"])
        if found and last:
            mark, digits = last[0], found["digits"]
            if found["power"] or not _GROUPED[mark].fullmatch(digits):
                marks.add(mark)
            elif digits.count(mark) > 1:
                marks.add(OTHER[mark])
    return marks


def plain(cell: str, mark: str) -> tuple[str, str] | None:
    """A number as Python writes it, and any unit after it, given the decimal mark."""
    found = _NUMBER.fullmatch(cell)
    if not found:
        return None
    whole, point, fraction = re.sub(f"[{_GAPS}]", "", found["digits"]).partition(mark)
    if OTHER[mark] in whole and not _GROUPED[OTHER[mark]].fullmatch(whole):
        return None
    if not (fraction or "0").isdecimal():
        return None
    power = (found["power"] or found["bare"] or "").replace("−", "-")
    sign = "" if found["sign"] in ("", "+") else "-"
    return f"{sign}{whole.replace(OTHER[mark], '')}{point and '.'}{fraction}{power and 'e'}{power}", _unit(found)


def roughly(cell: str, mark: str = ".") -> tuple[float, str]:
    """A cell's number, or NaN, and its unit. Both decimal marks are tried, so use this only to judge a layout."""
    number, unit = plain(cell, mark) or plain(cell, OTHER[mark]) or ("nan", "")
    return float(number), unit


def _unit(number: re.Match[str]) -> str:
    worded = re.fullmatch(LOSS_UNIT, number["unit"] or "")
    return loss_unit(*worded.groups()) if worded else number["unit"] or ""


def loss_unit(ratio: str, count: str | None, length: str) -> str:
    """A unit such as dB/100ft that ``conversion`` knows, from the three groups that ``LOSS_UNIT`` matched."""
    count, length = (count or "").casefold(), length.casefold()
    count = "100" if "hundred" in count else "1000" if re.search("thousand|1[,.]000", count) else count
    length = "kft" if length.startswith("kf") else {"k": "km", "m": "m"}.get(length[0], "ft")
    return f"{'dB' if ratio[0] in 'dD' else 'Np'}/{'' if count == '1' else count}{length}"
