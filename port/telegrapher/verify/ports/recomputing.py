"""Our own results for the rows of a user's table. A long table is worked in blocks, to spare memory."""

import re
import warnings
from collections.abc import Iterator

import numpy as np

from ...base.errors import InputError, ValidityWarning, warn
from ...base.inputs import Array
from .cases import Cases
from .routines import Arguments

BLOCK = 32_768  # rows
_INDEX = r" at index (\d+)"


def recompute(cases: Cases) -> dict[str, Array]:
    """The table's quantities for every row. An error names its line, and each kind of warning is given once."""
    chosen, table, names = cases.routine, cases.table, list(cases.theirs)
    ours = {name: np.empty(len(table)) for name in names}
    told = set()
    for rows, block in _blocks(cases):
        try:
            with warnings.catch_warnings(record=True, action="always") as caught:
                found = chosen.run(block, names)
        except InputError as error:
            if index := re.search(_INDEX, str(error)):
                raise table.error(rows.start + int(index[1]), str(error).replace(index[0], "")) from None
            raise
        for name in names:
            ours[name][rows] = found[name]
        for warning in caught:
            message = str(warning.message).partition(" Use the fortran engine")[0]  # There is no choice here.
            if (kind := re.sub(r"[-+]?\d[-+\d.,e]*", "", message)) not in told:
                told.add(kind)
                if index := re.search(_INDEX, message):
                    message = message.replace(index[0], f" on line {table.lines[rows.start + int(index[1])]}")
                warn(message, warning.category)
    return ours


def add_moves(cases: Cases, key: str, ours: dict[str, Array], totals: dict[str, Array]) -> None:
    """Add to ``totals`` how far each of those results moves when the input ``key`` moves by its rounding."""
    chosen, by = cases.routine, cases.inputs[key].slack
    for rows, block in _blocks(cases):
        furthest = {name: np.zeros(by[rows].shape) for name in totals}
        for step in (-by[rows], by[rows]):
            values = np.where(block[key] == 0, 0, block[key] + step)  # 0 Hz and "no shield" are exact
            try:
                with warnings.catch_warnings(action="ignore", category=ValidityWarning):
                    moved = chosen.run(block | {key: values}, list(totals))
            except InputError:  # past a limit, such as a permittivity of 1; the other direction serves
                continue
            for name, most in furthest.items():
                with np.errstate(invalid="ignore"):
                    distance = np.abs(moved[name] - ours[name][rows])
                np.maximum(most, distance, out=most, where=np.isfinite(distance))
        for name, total in totals.items():
            total[rows] += furthest[name]


def _blocks(cases: Cases) -> Iterator[tuple[slice, Arguments]]:
    for start in range(0, len(cases.table), BLOCK):
        rows = slice(start, start + BLOCK)
        yield rows, cases.arguments_at(rows)
