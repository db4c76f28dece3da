"""Tidying a program's output into an ordinary table: splitting fields, joining wrapped rows and dropping prompts.

Every rule keeps each line's number, so that an error still points to the right place in the file.
"""

import re
from collections import Counter, defaultdict
from itertools import pairwise

from ..base.errors import InputError
from ..base.inputs import PathLike
from ..base.units import is_unit
from . import layout
from .cells import Row, is_value
from .text import spaced_cells

SHORTEST_WRAPPED = 40  # characters. A shorter line had room for another number, so it was not wrapped.

_SIZE = r"(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[edq][-+]?\d+)?|nan|inf(?:inity)?|\*{2,})"
_PAIRED = rf"\( *(?P<first>[-+]?{_SIZE}) *, *(?P<second>[-+]?{_SIZE}) *\)"  # Fortran and C++: (1.5,-2.5)
_SUMMED = (  # Python, NumPy, MATLAB, R and Julia: (1.5-2.5j), 1.5 - 2.5i and 1.5 - 2.5im
    rf"(?P<bracket>\()?(?P<real>[-+]?{_SIZE}) *(?P<sign>[-+]) *(?P<size>-?{_SIZE})\*?(?:im|i|j)(?(bracket)\))"
)
_COMPLEX = re.compile(rf"(?<![\w.*])(?:{_PAIRED}|{_SUMMED})(?!\w)", re.IGNORECASE)
# Where one fixed-width field ends and the next begins with no space between them
_TOUCHING = re.compile(
    r"(?<=[\d.])(?=-\d*\.\d[-+.\dEDed]*(?![\w.+-]))"  # before a minus sign
    r"|(?<=\d[EDed][-+]\d\d)(?=\d?\.\d)"  # after an exponent
    r"|(?<=[\d.])(?=\*{3})|(?<=\*{3})(?=-?\.?\d)"  # on either side of a field that overflowed
)
_RUN_TOGETHER = re.compile(r"\.[-+\dEDed]*\.|[\d.]\*{3}|\*{3}-?[\d.]")  # a word with two points, or with asterisks
_FIXED_ROW = re.compile(r"(?:[-+.*\dEDed ]|NaN|Infinity)+")
_ASSIGNED = re.compile(r"(?<![=<>])=(?!=)\s*((?![^\W\d][^\s,;=]*\s*=)[^\s,;=]*)")  # The value may be missing.
# What ends any words that come before a name: punctuation, a namelist's &GROUP, a case's number or a wide gap
_BEFORE_A_NAME = re.compile(r"[,;:]|&\w*|(?<!\S)\d+\s|\s{2,}(?=[^\s(\[])")


def complex_parts(cell: str) -> tuple[str, str] | None:
    """The real and imaginary parts of a cell that holds a complex number, as text."""
    if re.fullmatch(rf"[-+]?{_SIZE}j", cell):  # Python leaves out a real part of zero.
        return "0", cell[:-1]
    found = _COMPLEX.fullmatch(cell)
    return _parts(found) if found else None


def _parts(found: re.Match[str]) -> tuple[str, str]:
    if found["first"]:
        return found["first"], found["second"].removeprefix("+")
    is_negative = (found["sign"] == "-") != found["size"].startswith("-")
    return found["real"], "-" * is_negative + found["size"].removeprefix("-")


def with_numbers_apart(lines: list[str]) -> list[str]:
    """The lines with no space or comma inside a complex number, and with a space between fields that touch."""

    def closed_up(found: re.Match[str]) -> str:
        real, imaginary = _parts(found)
        return f"{real}{'' if imaginary.startswith('-') else '+'}{imaginary}j"

    def apart(word: re.Match[str]) -> str:
        fields = _TOUCHING.split(word[0])
        return " ".join(fields) if all(map(_is_number, fields)) else word[0]

    lines = [_COMPLEX.sub(closed_up, line) for line in _cut_at_field_ends(lines)]
    return [re.sub(r"(?<!\S)[-+.*\dEDed]{4,400}(?!\S)", apart, line) for line in lines]


def _cut_at_field_ends(lines: list[str]) -> list[str]:
    """Split numbers that run together, as in ``1.1024518556.3234``, where the fields of other rows show their ends."""
    if not any(map(_RUN_TOGETHER.search, lines)):
        return lines
    ends: dict[int, set[int]] = defaultdict(set)  # for each length of line, since a wrapped row has several
    for line in filter(_FIXED_ROW.fullmatch, lines):
        ends[len(line.rstrip())] |= {word.end() for word in re.finditer(r"\S+", line)}

    def cut(line: str) -> str:
        fields = [line[start:end] for start, end in pairwise([0, *sorted(ends[len(line.rstrip())])])]
        is_aligned = all(re.fullmatch(rf"(?i) *[-+]?{_SIZE}", field) for field in fields)
        keeps_numbers_whole = all(_RUN_TOGETHER.search(word) or word in map(str.strip, fields) for word in line.split())
        return " ".join(fields) if is_aligned and keeps_numbers_whole else line

    return [cut(line) if _RUN_TOGETHER.search(line) and _FIXED_ROW.fullmatch(line) else line for line in lines]


def without_carriage_control(lines: list[str]) -> list[str]:
    """Blank out Fortran's carriage control, the first character of each line, as in ``1TITLE`` or ``0RADIUS``."""
    is_controlled = all(line[:1] in " 01+" for line in lines)
    if not is_controlled or not any(re.match("[01+][A-Za-z]", line) and not _has_number(line[1:]) for line in lines):
        return lines
    return [re.sub(r"^[01+](?=[ A-DF-Za-df-z]|[Ee][A-Za-z]|$)", " ", line) for line in lines]


def without_prompts(lines: list[str]) -> list[str]:
    """Blank out a prompt for input, which is a line of words that recurs before the rows and is not a header."""
    filled = [line for line in lines if line.strip()]
    first = next((at for at, line in enumerate(filled) if is_numbers(line)), 0)
    if first < 2:
        return lines
    prompt, columns = filled[first - 1], len(_cells(filled[first]))
    counts = Counter(filled)
    has_header = any(counts[line] == 1 and len(_cells(line)) >= columns for line in filled[: first - 1])
    recurs_for_each_row = counts[prompt] >= max(2, sum(map(is_numbers, filled)) // 3)
    could_be_header = len(layout.regrouped(_cells(prompt), columns)) == columns and filled[-1] != prompt
    if has_header and recurs_for_each_row and not could_be_header:
        return ["" if line == prompt else line for line in lines]
    return lines


def unwrapped(lines: list[str], path: PathLike) -> list[str]:
    """Rows that ran on to further lines, each joined on to its first line. The header may have run on too."""
    counts = {at: len(line.split()) for at, line in enumerate(lines) if is_numbers(line) and "," not in line}
    if len(counts) < 2 or len(lines[first := min(counts)]) < SHORTEST_WRAPPED or "\t" in lines[first]:
        return lines
    header, width = _wrapped_header(lines[:first], list(counts.values()), len(lines[first].rstrip()))
    if not width:
        return lines
    rows: list[list[int]] = []
    filled, last = width, max(counts)
    for at, count in counts.items():
        if filled == width:
            rows.append([])
            filled = 0
        rows[-1].append(at)
        filled += count
        if filled > width or (filled < width and at == last):
            raise InputError(
                f"{path}, line {rows[-1][0] + 1}: the rows run on over several lines, with {width} numbers each, but "
                f"the row that begins {lines[rows[-1][0]].strip()[:80]!r} has {filled}"
            )
    joined = list(lines)
    for start, *rest in filter(None, [header, *rows]):
        for at in rest:
            joined[start], joined[at] = f"{joined[start]} {lines[at]}", ""
    return joined


def _wrapped_header(above: list[str], counts: list[int], length: int) -> tuple[list[int], int]:
    """The header's lines, and how many numbers make a row, which is 0 if the rows are not wrapped.

    ``counts`` has the numbers on each line of data, and ``length`` is the first one's length in characters.
    """
    header: list[int] = []
    for at in [at for at, line in enumerate(above) if re.search(r"\w", line)][::-1][:10]:
        header.insert(0, at)
        words = spaced_cells(" ".join(above[line] for line in header).lstrip("#!% "))
        follows_a_full_line = at and len(above[at - 1].rstrip()) == length and not all(map(is_unit, words))
        if len(layout.regrouped(words, max(counts))) == max(counts) and not follows_a_full_line:
            return [], 0
        if len(words) > max(counts) and _fills(counts, len(words)):
            return header, len(words)
    # With no header, only a short line at the end of every row shows the wrapping.
    period = next((at + 2 for at, (one, other) in enumerate(pairwise(counts)) if other < one), 0)
    repeats = period and all(count == counts[at % period] for at, count in enumerate(counts))
    return [], sum(counts[:period]) if repeats and not header and len(counts) >= 2 * period else 0


def _fills(counts: list[int], width: int) -> bool:
    """Whether the first few lines hold exactly ``width`` numbers, with all but the last line equally full."""
    whole, rest = divmod(width, counts[0])
    expected = [counts[0]] * whole + [rest] * bool(rest)
    return counts[: len(expected)] == expected


def assignments(lines: list[str], path: PathLike) -> list[Row]:
    """Text made of ``NAME=value`` as a header and rows, or nothing for other text.

    A new row begins on each line that gives a name again.
    """
    numbered = [
        (number, line) for number, line in _with_values_beside_names(lines) if not layout.is_comment([line.strip()])
    ]
    assigning = [number for number, line in numbered if any(map(_is_number, _ASSIGNED.findall(line)))]
    if not assigning or any(is_numbers(line) for _, line in numbered):
        return []
    tabular = [number for number, line in numbered if _holds_a_row(_ASSIGNED.sub(" ", line))]
    if tabular and (tabular[-1] >= assigning[-1] or len(tabular) >= len(assigning)):
        return []  # It is a table with words in its rows, and with settings or notes beside it.
    rows: list[tuple[int, dict[str, str]]] = []
    for number, line in numbered:
        pairs = _pairs(line, f"{path}, line {number}")
        if pairs and (not rows or rows[-1][1].keys() & dict(pairs)):
            rows.append((number, {}))
        for name, value in pairs:
            if name in rows[-1][1]:  # One line holds several cases.
                rows.append((number, {}))
            rows[-1][1][name] = value
    names = list(dict.fromkeys(name for _, row in rows for name in row))
    cells = [(number, [row.get(name, "") for name in names]) for number, row in rows]
    return [(rows[0][0], names), *cells] if rows else []


def _with_values_beside_names(lines: list[str]) -> list[tuple[int, str]]:
    """The lines that are not blank, numbered. MATLAB puts a value under its ``NAME =``, and it is moved up."""
    joined: list[tuple[int, str]] = []
    for number, line in enumerate(lines, start=1):
        if joined and joined[-1][1].rstrip().endswith("=") and _has_number(line):
            joined[-1] = joined[-1][0], f"{joined[-1][1]} {line}"
        elif line.strip():
            joined.append((number, line))
    return joined


def _holds_a_row(line: str) -> bool:
    """Whether a line has several numbers and is no title such as "Case 1 of 3"."""
    are_numbers = list(map(_is_number, _cells(line)))
    return sum(are_numbers) > 1 and (2 * sum(are_numbers) > len(are_numbers) or bool(re.search("[,;\t|]", line)))


def _pairs(line: str, place: str) -> list[tuple[str, str]]:
    """Each name on a line with its value, and with the unit if one follows the value."""
    before, *rest = _ASSIGNED.split(line)
    pairs: list[tuple[str, str]] = []
    for value, after in zip(rest[::2], rest[1::2], strict=True):
        name = _BEFORE_A_NAME.split(before.strip())[-1].strip()
        if not name or re.match(r"[\s,]*[-+]?\.?\d", after):
            raise InputError(f"{place}: cannot read {line.strip()[:80]!r}: each = needs one name and one number")
        word, *later = re.split(r"[\s,;]", after.lstrip(" "), maxsplit=1)
        is_last = 2 * len(pairs) + 2 == len(rest)
        has_unit = word.strip("/") and (is_last or (is_unit(word) and re.search(r"\w", "".join(later))))
        pairs.append((name, f"{value} {word}" if has_unit else value.removesuffix("/")))  # A / ends a namelist.
        before = "".join(later) if has_unit else after
    return pairs


def _cells(line: str) -> list[str]:
    return re.split(r"\s*[,;]\s*|\s+", line.strip())


def _is_number(cell: str) -> bool:
    return is_value(cell) or layout.is_damaged(cell) or bool(complex_parts(cell))


def is_numbers(line: str) -> bool:
    """Whether a line holds numbers and nothing else."""
    return any(map(str.isdigit, line)) and all(map(_is_number, filter(None, _cells(line))))


def _has_number(line: str) -> bool:
    return any(map(_is_number, _cells(line)))
