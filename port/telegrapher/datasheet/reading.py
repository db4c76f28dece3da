"""Reading a maker's table of attenuation from a file.

``readers`` is imported only when the function is called, so that importing ``datasheet`` stays fast.
"""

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
        Which of several cables is read, and which sheet of a workbook, each by its name or its number from 1.
    read, lines
        Which columns and which lines hold the data, in place of automatic detection:
        ``read={"frequency": "1:MHz", "loss": "3:dB/100ft"}``, ``lines=(9, 20)``.
    """
    from ..readers.loss_chart import read_chart

    return read_chart(path, unit, frequency_unit, column, sheet, read, lines)
