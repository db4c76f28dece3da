"""Telling the header and the data from titles, comments and an instrument's settings."""

import re
from collections import Counter
from typing import NamedTuple

from ..base.units import is_unit
from . import headings
from .cells import Row, filled_on, is_value

_COMMENT = ("#", "!", "%", "//", "*", "```", "Step Information:")  # The last is LTspice's.
# A spreadsheet's error, dashes, or the stars of a Fortran field that overflowed: a damaged value, not a comment
_DAMAGED = re.compile(r"#[A-Z/0]+[!?]|#N/A|#{3,}|-{3,}|\*{2,}|[-+]?(?i:nan(\(\w*\))?|inf|infinity|na|null)")
_INDEX = ("sequence", "index", "sample")  # what oscilloscopes put in their row of units, over a counter
_PLAINLY_A_HEADING = re.compile(r"[(\[].+[])]|^(time|freq\w*|radius|group)(\b|_)", re.IGNORECASE)


class Layout(NamedTuple):
    """Where the header and the data stand among a file's first rows."""

    body: list[int]
    """The columns that hold values."""
    headings: list[str]
    """Empty if the file has no header."""
    start: int
    """The first row of data, as an index into the sample."""
    top: int
    """The index of the header's row, or of the first row of data if there is no header."""


def is_damaged(cell: str) -> bool:
    """Whether a cell stands where a number failed, as NaN, #DIV/0! and Fortran's asterisks do."""
    return bool(_DAMAGED.fullmatch(cell))


def is_comment(cells: list[str]) -> bool:
    """Whether a row is a comment, or a rule such as ``-----`` that is drawn across the table."""
    if not cells[0] or cells[0][0] in "-=_":
        return all(re.fullmatch(r"[-=:_]{3,}|", cell) for cell in cells)
    if not cells[0].startswith(_COMMENT) or _is_starred_data(cells):
        return False
    is_banner = len(cells) == 1 and not cells[0].strip("#")
    return is_banner or not (is_damaged(cells[0]) and all(is_value(c) or is_damaged(c) for c in cells[1:2]))


def _is_starred_data(cells: list[str]) -> bool:
    """Whether a row's leading star is Markdown's bold or a footnote mark, and not the start of a SPICE comment."""
    return len(cells) > 1 and bool(re.match(r"\*+\d|\*+[^*]+\*+$", cells[0])) and is_value(cells[1].strip("*"))


def lined_up(cells: list[str], separator: str) -> list[str]:
    """Split a header that is lined up with spaces, although tabs separate the numbers under it."""
    return re.split(" {2,}", cells[0]) if separator == "\t" and len(cells) == 1 else cells


def uncommented(cells: list[str], separator: str) -> list[str]:
    """A comment's cells without its mark."""
    bare = cells[0].lstrip("#!%/* ")
    return cells[1:] if separator == " " and not bare else [bare, *cells[1:]]


def find(sample: list[Row], separator: str, first_line: int = 0) -> Layout | None:
    """The layout of the first rows, or None if they hold no data. No data are looked for above ``first_line``."""
    rows, floor = [cells for _, cells in sample], sum(line < first_line for line, _ in sample)
    valued = [[] if is_comment(cells) else [at for at, cell in enumerate(cells) if is_value(cell)] for cells in rows]
    if not (body := _body(rows[floor:], valued[floor:])):
        return None
    with_values = [at for at in range(floor, len(rows)) if valued[at]]
    first = next((at for at in with_values if first_line or set(body) <= set(valued[at])), with_values[0])
    if (start := _after_settings(rows, valued, body, first)) is not None:
        return Layout(body, [], start, start)

    def names(at: int) -> list[str]:
        cells = lined_up(rows[at], separator) if len(body) > 1 else rows[at]
        cells = uncommented(cells, separator) if is_comment(cells) else cells
        return regrouped(cells, body[-1] + 1) if separator == " " else cells

    def is_header(at: int) -> bool:
        filled = [cell for column, cell in enumerate(names(at)) if cell.strip("-") and column in body]
        has_values = any(is_value(cell) or is_damaged(cell) for cell in (*filled, rows[at][0]))
        return len(filled) >= min(2, len(body)) and not has_values

    above = [at for at in reversed(range(first)) if is_header(at)]
    # A comment is the header only if nothing else is, as when NumPy writes one.
    header = next((at for at in above if not is_comment(rows[at])), None)
    if above and (
        header is None
        or (header != above[0] and not _is_plainly_a_header(rows[header]) and _is_plainly_a_header(rows[above[0]]))
    ):
        header = above[0]
    if header is None:
        damaged = (at for at in range(floor, first) if set(valued[at]) & set(body) and not _is_setting(rows[at]))
        start = next(damaged, first)
        return Layout(body, [], start, start)
    if any(valued[at] and _is_setting(rows[at]) for at in range(header + 1, first)) and not _is_plainly_a_header(
        rows[header]
    ):
        return Layout(body, [], first, first)

    # Lines with no value in them, such as a rule under the header, may come before the data.
    below = range(max(header + 1, floor), first + 1)
    start = next(at for at in below if valued[at] or (is_damaged(rows[at][0]) and rows[at][0].strip("#*-")))
    for top in (header, header - 1):
        if 0 <= top < start - 1 and (joined := _joined(names(top), names(top + 1), body, separator)):
            return Layout(body, joined, start, top)
    return Layout(body, names(header), start, header)


def _body(rows: list[list[str]], valued: list[list[int]]) -> list[int]:
    """The columns that hold the data. ``valued`` lists the columns that hold a value in each row.

    They are judged from the later rows, and if possible from rows of nothing but numbers, since an instrument's
    settings stand above the samples or beside the first few.
    """
    some = [columns for columns in valued if columns]
    pure = [columns for cells, columns in zip(rows, valued, strict=True) if len(columns) == len(cells) > 1]
    shown = pure if 2 * sum(map(len, pure)) > sum(map(len, some)) else some
    last = shown[len(shown) // 2 :]
    return sorted(at for at, count in Counter(at for row in last for at in row).items() if count > len(last) / 4)


def _joined(upper: list[str], lower: list[str], body: list[int], separator: str) -> list[str] | None:
    """Join a header of two rows into one, or give None if the two rows are not one header.

    The upper row holds names. The lower holds their units, or headings that are repeated under each name.
    """
    width = max(len(upper), len(lower), body[-1] + 1)
    if separator == " " and lower and not headings.parse(f"({lower[0]})").measures("Hz", "s"):
        lower = [""] * (width - len(lower)) + lower  # Between spaces, an empty cell cannot be seen.
    is_lone_word = len(lower) == 1 and not is_unit(lower[0].strip("()[]"))
    upper, lower = ([*cells, *[""] * (width - len(cells))] for cells in (upper, lower))
    units = ["" if cell.lower() == "value" else re.sub(r"^[(\[](.*)[])]$|^-+$", r"\1", cell) for cell in lower]
    are_units = [is_unit(units[at]) or units[at].lower() in _INDEX for at in body]
    names = [headings.parse(upper[at]) for at in body]
    # A unit under time or frequency marks a row of units, even if the others in that row are unknown.
    has_axis = any(
        is_one and name.axis and not (name.unit or name.measures("Hz", "s"))
        for is_one, name in zip(are_units, names, strict=True)
    )
    is_sure = all(are_units) or (has_axis and not is_lone_word and not any(map(is_value, upper)))
    if is_sure and any(units[at] for at in body) and all(upper[at] for at in body[1:] or body):
        return list(map(_with_unit, upper, units))
    shared = [headings.parse(lower[at]).words for at in body[1:] if lower[at].strip("-:=_")]
    if len(set(shared)) < len(shared) and upper[body[1]] and sum(bool(upper[at]) for at in body[1:]) > 1:
        merged = filled_on(upper[body[1] :])
        return lower[: body[1]] + [f"{name} {cell}" for name, cell in zip(merged, lower[body[1] :], strict=True)]
    return None


def _with_unit(name: str, unit: str) -> str:
    return name if not unit or name.endswith((f"({unit})", f"[{unit}]")) else f"{name} ({unit})".lstrip()


def _after_settings(rows: list[list[str]], valued: list[list[int]], body: list[int], first: int) -> int | None:
    """Where the data start, if each column has its settings above it, with their names in a column of their own."""
    if not body[0]:
        return None
    start = next((at for at in range(first, len(rows)) if not rows[at][0]), first)
    has_words = any(len(rows[at]) > body[0] and not valued[at] for at in range(first, start))
    return start if has_words and valued[start] and not any(cells[0] for cells in rows[start:]) else None


def _is_plainly_a_header(cells: list[str]) -> bool:
    """Whether a row of words can hardly be anything but a header."""
    bare = [cell.lstrip("#!%/* ") for cell in cells]
    is_plain = any(_PLAINLY_A_HEADING.search(cell) or (len(cell) > 2 and is_unit(cell)) for cell in bare)
    return is_plain or all(map(is_unit, bare))


def _is_setting(cells: list[str]) -> bool:
    """Whether a row is a setting such as ``Record Length, 2500``, or a title with a number in it."""
    return any(re.match(r"[^\W\d]{4}", cell) for cell in cells[:2])


def regrouped(words: list[str], count: int) -> list[str]:
    """Join a space-separated header's words into ``count`` headings, if there are too many and units show how."""
    if len(words) <= count:
        return words
    spelt = re.sub(r"(?i)\b((?:channel|ch|phase)(?=\0\w\b)|norm\.)\0", r"\1 ", "\0".join(words)).split("\0")
    if len(spelt) == count:
        return spelt
    text = re.sub(r"(?<=[/\d]) (?=\d|ft\b|m\b)| (?=/)", "", " ".join(words))
    by_unit: list[str] = []
    closed = True
    for word in re.findall(r"[(\[][^])]*[])]|[^\s(\[]+", text):
        if closed:
            by_unit.append(word)
        else:
            by_unit[-1] += f" {word}"
        closed = word[0] in "([" or is_unit(word)
    return by_unit if len(by_unit) == count else words
