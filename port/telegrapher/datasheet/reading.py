"""A maker's table from a file. ``readers`` is imported only on a call, to start faster."""

from typing import TYPE_CHECKING

from ..base.inputs import Array, PathLike

if TYPE_CHECKING:
    from ..readers.columns import Read
    from ..readers.text import LineRange


def read_table(
    path: PathLike,
    *,
    unit: str | None = None,
    frequency_unit: str | None = None,
    column: str | int | None = None,
    sheet: str | int | None = None,
    read: "Read" = None,
    lines: "LineRange" = None,
) -> tuple[Array, Array]:
    """Frequencies in Hz and attenuations in dB/m, from a text file or an xlsx workbook.

    The frequencies may run down the page or across it, and a point that is marked with a dash is left out.

    Parameters
    ----------
    path
        The file.
    unit, frequency_unit : str
        The unit of the loss (dB/100ft, dB/100m, dB/m) and of the frequency, where the header names none.
    column, sheet : str or int
        One of several cables, and a workbook's sheet, by name or by number from 1.
    read, lines
        What the columns are and where the data are, in place of any guess:
        ``read={"frequency": "1:MHz", "loss": "3:dB/100ft"}``, ``lines=(9, 20)``.
    """
    from ..readers.loss_chart import read_chart

    return read_chart(path, unit, frequency_unit, column, sheet, read, lines)
