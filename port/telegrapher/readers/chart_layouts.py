"""Rearranging any maker's chart of loss into one layout, with a row for each frequency and one number in a cell."""

import math
import re
from itertools import chain, islice, pairwise, starmap

from ..base.errors import InputError, argument
from ..base.inputs import PathLike
from . import headings
from .cells import GAP, SAMPLE, Row, is_point, is_value, pair, roughly, trimmed
from .layout import is_comment, is_damaged
from .rearranged import unpaired
from .table import mention_commented
from .text import Grid, peek

GROWTH = (0.25, 0.95)  # A cable's loss goes as f to an exponent in this range. The skin effect alone gives 0.5.
_SPOILT = re.compile(r"^$|(^|\W)\d[\d.,]*\W*$|^\d")  # a blank, or a number with stray characters beside it
_AT_A_FREQUENCY = re.compile(r"(.{,80}?)(?<![\d.,])(\d[\d.,]* ?[kMG]?Hz)\b(.*)")
_FOOTNOTE = re.compile(r"(.*?) ?(?:(?<!\*)\*{1,2}|[†‡]{1,2}|[¹²³⁴⁵⁶⁷⁸⁹]⁾?|[(\[][a-z\d*][)\]])")


def arranged(path: PathLike, grid: Grid, runs_down: bool) -> Grid:
    """The chart with a row for each frequency. ``runs_down`` says that the user has named a column of frequency."""
    sample, grid = peek(_without_footnotes(grid))
    rest = islice(grid.rows, len(sample), None)
    sample = sample if runs_down else [(line, _with_bare_frequencies(cells)) for line, cells in sample]
    if not runs_down and len(sample) < SAMPLE and not any(_frequencies_start(cells) for _, cells in sample):
        sample = _with_label(sample, grid.separator)
    top = next((at for at, (_, cells) in enumerate(sample) if _frequencies_start(cells)), len(sample))
    below = sample[top + 1 :]
    if below and not _has_own_header(below):
        if not runs_down and _runs_across(path, sample[top], _data(below)):
            turned = _turned(path, [*sample[top:], *rest], grid)
            return unpaired(turned._replace(rows=chain(sample[:top], turned.rows)))
        if is_value(below[0][1][0]):
            sample[top] = sample[top][0], list(map(_named, sample[top][1]))
    return unpaired(grid._replace(rows=chain(sample, rest)))


def _without_footnotes(grid: Grid) -> Grid:
    """The grid with footnote marks dropped from its numbers. A mark that stands alone becomes a missing point.

    The (1) of ``3.9 (1)`` is a second number instead if most cells are like it, or any has a longer one.
    """
    sample, grid = peek(grid)
    points = [cell for cells in _data(sample) for cell in cells[1:] if is_point(cell)]
    pairs = list(filter(pair, points))
    are_pairs = 2 * len(pairs) > len(points) or not all(map(_FOOTNOTE.fullmatch, pairs))

    def unmarked(at: int, cell: str) -> str:
        found = None if cell[-1:].isdecimal() or (are_pairs and pair(cell)) else _FOOTNOTE.fullmatch(cell)
        return (found[1] or "-") if found and (is_point(found[1]) or (at and not found[1])) else cell

    return grid._replace(rows=((line, list(starmap(unmarked, enumerate(cells)))) for line, cells in grid.rows))


def _with_bare_frequencies(cells: list[str]) -> list[str]:
    """Cut headings such as ``Loss at 50 MHz`` to their frequencies, and move the shared words to the first cell."""
    found = {at: match for at, cell in enumerate(cells) if at and (match := _AT_A_FREQUENCY.fullmatch(cell))}
    words = {at: f"{match[1]} {match[3]}" for at, match in found.items()}
    losses = [at for at in found if (one := headings.parse(words[at])).has(headings.LOSS) or one.measures("dB", "dB/m")]
    others = (cell for at, cell in enumerate(cells) if at not in found)
    if len(losses) < 2 or len({words[at] for at in losses}) > 1 or any(map(_names_frequency, others)):
        return cells
    rest = (found[at][2] if at in losses else cells[at] for at in range(1, len(cells)))
    return [f"{cells[0]} {words[losses[0]]}", *rest]


def _with_label(sample: list[Row], separator: str) -> list[Row]:
    """Label the first row of numbers as frequencies, if each later row grows with it as a cable's loss would.

    This recognises a chart that runs across the page with no heading. Any other rows are returned unchanged.
    """
    rows = [cells for _, cells in sample if not is_comment(cells)]
    data = [cells for cells in rows if sum(map(is_value, cells)) > 1]
    if len(data) < 2 or any(_names_frequency(cell) for cells in rows for cell in cells if not is_value(cell)):
        return sample
    first, start = data[0], sum(not is_value(cell) for cell in data[0])
    below = (cells[start - len(first) :] if separator == " " else cells[start:] for cells in data[1:])
    if not all(_grows_as_a_loss(first[start:], losses) for losses in below):
        return sample
    if start:
        return [(line, [f"frequency {cells[0]}", *cells[1:]] if cells is first else cells) for line, cells in sample]
    labels = {line: ["frequency" if cells is first else f"line {line}"] for line, cells in sample if cells in data}
    return [(line, labels.get(line, []) + cells) for line, cells in sample]


def _grows_as_a_loss(frequencies: list[str], losses: list[str]) -> bool:
    """Whether at least three losses rise with the frequencies, by an exponent within ``GROWTH``."""
    points = [(roughly(f)[0], roughly(loss)[0]) for f, loss in zip(frequencies, losses, strict=False) if is_value(loss)]
    rises = all(0 < f < next_f and 0 < loss <= next_loss for (f, loss), (next_f, next_loss) in pairwise(points))
    if len(points) < 3 or not rises:
        return False
    (low_f, low_loss), (high_f, high_loss) = points[0], points[-1]
    return GROWTH[0] < math.log(high_loss / low_loss) / math.log(high_f / low_f) < GROWTH[1] and high_loss < high_f


def _runs_across(path: PathLike, header: Row, below: list[list[str]]) -> bool:
    """Whether the numbers in a header are frequencies, and not the part numbers of several cables."""
    line, first = header
    if not below or sum(map(_is_hertz, first)) > 1:
        return bool(below)
    if labelled := sum(not is_value(cells[0]) for cells in below):
        return 2 * labelled >= len(below)
    across = all(_rises(cells[_frequencies_start(first) :]) for cells in (first, *below))
    columns = ([cells[at] for cells in below if at < len(cells)] for at in range(len(first)))
    if across and len(below) > 1 and all(map(_rises, columns)):
        raise InputError(
            f"{path}, line {line}: the numbers here may be frequencies or the names of cables: if they are names, add "
            f"{argument('read', ['frequency=1'])}; if not, put a word before each cable's number, as in Belden 8259"
        )
    return across


def _turned(path: PathLike, rows: list[Row], grid: Grid) -> Grid:
    """Transpose a chart that has a row for each cable. Its frequencies may be continued in further blocks."""
    top, first = rows[0]
    label = " ".join(first[: _frequencies_start(first)])
    unit = headings.parse(headings.without_loss_units(label)).unit_of("Hz")
    corner = f"frequency ({unit})" if unit else "frequency"
    lines, points = {corner: top}, []
    starts = [at for at, (_, cells) in enumerate(rows) if _frequencies_start(cells)]
    for start, end in pairwise([*starts, len(rows)]):
        below = [row for row in rows[start + 1 : end] if row[0] >= grid.first_line]
        cables = _cables(path, rows[start], below, grid.separator)
        lines |= {name: line for name, (line, _) in cables.items() if name not in lines}
        for at, frequency in enumerate(rows[start][1][_frequencies_start(rows[start][1]) :]):
            if cables and is_value(frequency):
                points.append({corner: frequency} | {name: cells[at] for name, (_, cells) in cables.items()})
    title = f"Loss in {' or '.join(headings.loss_units(label))}"  # The corner may give the unit of every cable.
    turned = [[title], list(lines), *(trimmed(point.get(name, "") for name in lines) for point in points)]
    return Grid([(top, cells) for cells in turned], grid.separator, across=tuple(lines.values()))


def _cables(path: PathLike, header: Row, rows: list[Row], separator: str) -> dict[str, Row]:
    """For each cable's label, its line and its cells that stand under the header's frequencies."""
    top, names = header
    numbered = [at for at, cell in enumerate(names) if is_value(cell)]
    count = len(names) - numbered[0]
    mention_commented(path, [row for row in rows if is_comment(row[1])], numbered, separator)
    cables: dict[str, Row] = {}
    above = ""  # A name that was merged over two rows stands in the first only.
    for line, cells in (row for row in rows if _data([row])):
        # Between spaces, a label takes any number of cells. The 100 of "dB per 100 ft" is part of it.
        words = [at for at, cell in enumerate(cells) if not (is_point(cell) or GAP.fullmatch(cell))]
        split = max(words, default=0) + 1 if separator == " " else numbered[0]
        # Other figures, such as the impedance, may stand beside the losses. A damaged frequency is not one of them.
        for at, (name, cell) in enumerate(zip(names, cells if separator != " " else [], strict=False)):
            is_spoilt = is_damaged(name) or GAP.fullmatch(name) or _SPOILT.search(name)
            if at and (is_spoilt or numbered[0] < at < numbered[-1]) and at not in numbered and is_point(cell):
                raise InputError(f"{path}, line {top}: cell {at + 1} is {name!r:.40}, which is not a frequency")
        if (separator == " " and len(cells) - split != count) or any(map(is_point, cells[split + count :])):
            raise InputError(
                f"{path}, line {line}: {len(cells) - split} values for {count} frequencies: "
                "give each frequency one, with a dash for a missing point, and put a name with spaces in quotes"
            )
        above = cells[0] or above
        heading = _named((" " if separator == " " else ", ").join(filter(None, [above, *cells[1:split]])) or "loss")
        cables[f"{heading}, line {line}" if heading in cables else heading] = line, (cells + [""] * len(names))[split:]
    return cables


def _is_hertz(cell: str) -> bool:
    return is_value(cell) and headings.of_unit(roughly(cell)[1]).measures("Hz")


def _names_frequency(cell: str) -> bool:
    heading = headings.parse(headings.without_loss_units(cell))
    return heading.axis == "frequency" or heading.measures("Hz")


def _data(rows: list[Row]) -> list[list[str]]:
    """The rows that have a number after their first cell."""
    return [cells for _, cells in rows if not is_comment(cells) and any(map(is_point, cells[1:]))]


def _frequencies_start(cells: list[str]) -> int:
    """Where the numbers begin, if this row is a label and then what may be frequencies; otherwise 0."""
    numbered = [at for at, cell in enumerate(cells) if is_value(cell)]
    if len(numbered) < 2 or not numbered[0] or is_comment(cells):
        return 0
    is_labelled = all(_is_hertz(cells[at]) for at in numbered) or any(map(_names_frequency, cells[: numbered[0]]))
    return numbered[0] if is_labelled else 0


def _has_own_header(rows: list[Row]) -> bool:
    """Whether a header for frequencies that run down the page comes further on."""
    of_words = (cells for _, cells in rows if len(cells) > 1 and not (is_comment(cells) or any(map(is_point, cells))))
    return any(_names_frequency(cell) and len(cell) < 30 for cells in of_words for cell in cells[:2])


def _named(cell: str) -> str:
    """A heading, with "cable" put before a bare part number so that it is not taken for data."""
    return f"cable {cell}" if is_value(cell) else cell


def _rises(cells: list[str]) -> bool:
    """Whether the numbers among these cells never fall."""
    return all(low <= high for low, high in pairwise(roughly(cell)[0] for cell in cells if is_value(cell)))
