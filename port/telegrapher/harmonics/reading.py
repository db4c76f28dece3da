"""Reading a current from a file, as samples or as a spectrum.

The functions import ``readers`` only when they are called, so that importing ``harmonics`` stays fast.
"""

from contextlib import suppress
from typing import TYPE_CHECKING

from ..base.errors import InputError, argument, errors_about, warn
from ..base.inputs import Array, PathLike, one_number
from ..base.units import show
from .sampling import spectrum_of
from .spectra import PAPER_HARMONICS, Spectrum

if TYPE_CHECKING:
    from ..lab.waveforms.resampling import Even
    from ..readers.columns import Read
    from ..readers.scope_record import Record
    from ..readers.text import LineRange


def read_samples(
    path: PathLike,
    *,
    column: str | int | None = None,
    sample_rate: float | None = None,
    scale: float | str | None = None,
    sheet: str | int | None = None,
    read: "Read" = None,
    lines: "LineRange" = None,
) -> tuple[Array, float]:
    """The samples of one column, evenly spaced, and their rate in Hz.

    Samples at uneven times are interpolated. An array has no unit, so this warns if the samples are not amperes;
    ``read_spectrum`` carries the unit instead.

    Parameters
    ----------
    path, column, sample_rate, scale, sheet, read, lines
        As for ``read_spectrum``.
    """
    from ..readers import harmonic_table, scope_record

    columns = harmonic_table.columns_of(path, sheet, read, lines)
    if harmonic_table.lists_harmonics(columns):
        raise InputError(f"{path} lists harmonics, not samples: read it with read_spectrum")
    record = scope_record.Record(columns, column, scale)
    even = _evenly_spaced(record, sample_rate)
    if record.channel.unit != "A":
        warn(f"{path}: {record.channel.scale_needed()}", UserWarning)
    return even.samples, even.rate


def read_spectrum(
    path: PathLike,
    *,
    column: str | int | None = None,
    sample_rate: float | None = None,
    fundamental: float | None = None,
    harmonics: int | None = None,
    scale: float | str | None = None,
    sheet: str | int | None = None,
    read: "Read" = None,
    lines: "LineRange" = None,
) -> Spectrum:
    """The spectrum in a file of samples, or in a table of harmonics, with the unit of its column.

    Parameters
    ----------
    path
        The file.
    column, sheet : str or int
        Which of several signals is read, and which sheet of a workbook, each by its name or its number from 1.
    sample_rate : Hz
        The rate for a file that has no times. If the file has times or states a rate, this overrides them.
    fundamental : Hz
        The fundamental frequency. By default it is found from the file.
    harmonics : int
        The highest harmonic that is counted: by default 20 for samples, and all that a table lists.
    scale : float or str
        Turns the column into amperes: "100A/V" or "10mV/A" for a probe, or the amperes in one volt, count or 100 %.
    read, lines
        Which columns and which lines hold the data, in place of automatic detection:
        ``read={"time": "1:ms", "current": "3:mA"}``, ``lines=(9, 409)``.
    """
    from ..readers import harmonic_table, scope_record

    columns = harmonic_table.columns_of(path, sheet, read, lines)
    if harmonic_table.lists_harmonics(columns):
        if sample_rate is not None:
            raise InputError(
                f"{path} lists harmonics, not samples: leave out the sample rate, {argument('sample_rate')}"
            )
        channel, hertz = harmonic_table.read(columns, column, fundamental, harmonics, scale)
        spectrum = Spectrum(dc=channel.values[0], rms=channel.values[1:], fundamental=hertz, unit=channel.unit)
    else:
        record = scope_record.Record(columns, column, scale)
        channel, even = record.channel, _evenly_spaced(record, sample_rate)
        count = PAPER_HARMONICS if harmonics is None else harmonics
        with errors_about(path):
            spectrum = spectrum_of(even, fundamental, count, "" if channel.unit == "counts" else channel.unit)
    if channel.unit != "A":
        warn(f"{path}: there are only ratios, since {channel.scale_needed()}", UserWarning)
    elif channel.is_assumed:
        advice = f"give {argument('scale', 1)} if that is right, or else the amperes in one unit"
        warn(f"{path}: {channel.label} has no unit, and is taken as amperes: {advice}", UserWarning)
    return spectrum


def _evenly_spaced(record: "Record", sample_rate: float | None) -> "Even":
    """The samples at even steps, by the file's times or settings. A given rate overrides those, with a warning."""
    from ..lab.waveforms.resampling import Even, evened

    def by_the_file() -> Even:
        if times := record.times():
            return evened(times.seconds, samples, record.fault, times.resolution)
        if not record.stated_rate:
            raise record.without_rate()
        record.columns.table.notes.append(f"a sample rate of {show(record.stated_rate, 'Hz')} from the settings")
        return Even(samples, record.stated_rate)

    samples = record.channel.values
    if sample_rate is None:
        even = by_the_file()
    else:
        even = own = Even(samples, one_number("sample_rate", sample_rate))
        with suppress(InputError):  # The rate may have been given because the times are unusable.
            own = by_the_file()
        if own.longest_step or abs(own.rate / even.rate - 1) > 1e-3:
            says = "times are not evenly spaced" if own.longest_step else f"own sample rate is {show(own.rate, 'Hz')}"
            taken = f"the samples are taken as evenly spaced at {show(even.rate, 'Hz')}"
            advice = f"to go by the file, leave out {argument('sample_rate')}"
            warn(f"{record.columns.path}: its {says}, but {taken}; {advice}")
    record.columns.report(samples.size)
    return even
