"""Z0, γ and loss from a cable that joins the two ports of a network analyser."""

from dataclasses import dataclass

from ..base.errors import InputError, argument, errors_about
from ..base.inputs import PathLike, number_or_none
from ..base.public_types import ComplexLike, RealLike
from ..lab.vna import through as method
from ..readers.columns import Read
from ..readers.sweeps import Transmission, read_two_port
from ..readers.text import LineRange
from ..rings.measurement import Measurement


@dataclass(frozen=True, eq=False)
class Through(Measurement):
    """A cable, from its two-port S-parameters. It has the quantities of ``OpenShort``.

    ``unreliable`` is true at the points that noise has spoilt, and wherever the cable is nearly a whole number of half
    wavelengths long. A table of S21 gives the loss alone, and the other quantities are then None.
    """


def through(
    *,
    frequency: RealLike,
    s: ComplexLike,
    reference: float = 50.0,
    length: float | None = None,
    delay: float | None = None,
) -> Through:
    """A line from its S-parameters over a rising sweep. It need not match the ports.

    The phase must be unwrapped. If it changes by more than a full turn between points, give a rough ``delay``, unless
    the ``length`` allows only one number of turns.

    Parameters
    ----------
    frequency : Hz
        The sweep.
    s
        A 2 by 2 matrix for each frequency, as scikit-rf's ``network.s`` is. If S12 and S22 are all zero, the analyser
        is taken to measure in one direction only.
    reference : Ω
        The impedance of the ports.
    length : m
        The cable's length. The velocity factor and the quantities per metre need it.
    delay : s
        A rough one-way delay, for a sweep that is too coarse to unwrap the phase.
    """
    return Through._of(method.solve(frequency, s, reference, length, delay))


def _loss_alone(found: Transmission, length: float | None, delay: float | None) -> Through:
    if delay is not None:
        raise InputError(f"a table of S21 gives the loss alone, so a rough delay ({argument('delay')}) has no use")
    f, loss, metres = found.frequency, -found.s21_db, number_or_none("length", length)
    per_metre = None if metres is None else loss / metres
    unreliable, scale = method.judge_losses(f, loss)
    return Through(f, None, loss, None, None, attenuation_db=per_metre, unreliable=unreliable, _loss_scale=scale)


def read_through(
    path: PathLike,
    *,
    length: float | None = None,
    delay: float | None = None,
    sheet: str | int | None = None,
    column: str | int | None = None,
    frequency_unit: str | None = None,
    read: Read = None,
    lines: LineRange = None,
) -> Through:
    """As ``through``, from a Touchstone two-port, or from a table of S11 and S21 with their phases.

    A table of S21 alone gives only the loss, which is right only if the cable matches the ports.

    Parameters
    ----------
    path
        The file.
    length, delay : m, s
        As for ``through``.
    sheet, column : str or int
        A workbook's sheet, and the column of S21 that is to be read alone, by name or by number from 1.
    frequency_unit : str
        The unit of the frequencies, if the table does not state one.
    read, lines
        Which columns and which lines of a table hold the data, in place of automatic detection: ``read={"frequency":
        "2:MHz", "s21_db": 1}``, ``lines=(9, 409)``.
    """
    found = read_two_port(path, sheet=sheet, column=column, frequency_unit=frequency_unit, read=read, lines=lines)
    with errors_about(path):
        if isinstance(found, Transmission):
            return _loss_alone(found, length, delay)
        return through(frequency=found.frequency, s=found.s, reference=found.reference, length=length, delay=delay)
