"""Deciding what unit a column of samples or harmonics is in, and converting it to amperes by a probe's scale."""

import re
from typing import NamedTuple

import numpy as np

from ..base.errors import InputError, argument, warn
from ..base.inputs import Array, finite, one_number
from ..base.units import parse
from . import headings, preamble
from .columns import Columns

NAMES = ("time", "order", "frequency", "current")
_CURRENT = r"i([a-cn]|l?\d|out|in|load|dc)?|curr(ents?)?|strom|courant|corriente|branch"
_VOLTAGE = r"[uv]([a-cn1-3]{0,2}|l\d|out|in)|voltage|spannung|tension"
_SIZE = (  # further names that a column of current may have
    r"ampl(itude)?|mag(nitude)?|size|harmonics?|fourier|component|wave(form)?|shunt|clamp|mains|supply|neutral|"
    r"i[a-z]|[a-cnr-t]|[ad]c"
)
_SHARE = r"f|fund(amental)?|h1|hdf"  # what a percentage is of
_TOO_SMALL = r"[fnpµu][AV]"  # units that ``base.units`` does not convert, and that therefore need a scale
# A whole heading that names only an instrument's channel, and so does not imply amperes
_BARE_CHANNEL = r"(ch|chan|channel|[kc]anal|voie|c|ai|math|trace) ?(\d+|[a-h])|\d+|ampl"
# A title's unit applies to the data only if the title has one of the first words, and none of the second.
_ABOUT_SIZES = r"amplitudes?|values?|magnitudes?|levels?|scal(e|ing)|currents?|harmonics|components|analysis|data"
_ABOUT_THE_INSTRUMENT = r"trigger|vertical|horizontal|limits?|range|probe|clamp|threshold|resolution|accuracy|offset"
# For each unit of a channel, the parts of the message that asks for a scale: the cause, the scale's meaning, examples
_SCALES = {
    "A": ("is in amperes already", "a plain factor", "40"),
    "V": ("is in volts and is not a current", "the probe's scale", "100A/V", "10mV/A"),
    "%": ("is in percent", "the current that 100 % stands for", "10A"),
    "counts": ("seems to hold counts, whose unit is unknown", "the amperes in one count", "0.2A"),
    "": ("has a unit that is unknown", "the amperes in one unit", "100A/V", "1"),
}


class Channel(NamedTuple):
    """One column of samples or of harmonics, with its unit and its name for messages."""

    values: Array
    unit: str
    """A, V, % (of a harmonic table's fundamental), counts, or empty if it is not known."""
    label: str
    is_stated: bool = True
    """Whether the file or the user gave the unit."""
    is_assumed: bool = False
    """Whether amperes were assumed, because nothing in the file names a unit or a current."""
    advice: str = ""
    """Any further advice for ``scale_needed``."""

    def scale_needed(self) -> str:
        """A sentence that says what unit the channel is in, and which scale would turn it into amperes."""
        said, scale, *examples = _SCALES[self.unit]
        if self.is_stated and not self.unit:  # The heading names a unit other than volts, so no probe's scale fits.
            examples = ["10A"]
        such_as = " or ".join(argument("scale", example) for example in examples)
        return f"{self.label} {said}: for a current and a loss, give {scale}, such as {such_as}{self.advice}"


def add_titles(columns: Columns, at: int) -> None:
    """Complete a heading from a title such as "Currents in mA peak" or "Fourier components of I(R1)"."""
    heading = columns.headings[at]
    for title in preamble.titles(columns.table):
        if title.has(_ABOUT_SIZES) and not title.has(_ABOUT_THE_INSTRUMENT):
            unit = title.unit if title.measures("A", "V", "%") else ""
            heading = heading._replace(unit=heading.unit or unit, crest=heading.crest or title.crest)
            if title.has("fourier") and not heading.has(f"{_CURRENT}|{_VOLTAGE}"):
                heading = heading._replace(tokens=heading.tokens + tuple({"i", "v", "branch"} & set(title.words)))
    columns.headings[at] = heading


def read(columns: Columns, at: int, scale: float | str | None, is_sampled: bool) -> Channel:
    """Read a column in SI, with NaN for an empty cell. ``is_sampled`` is true for samples, and false for harmonics.

    The ``scale`` is not applied here, but any unit that it names is taken as that of numbers with no unit.
    """
    heading, label = columns.headings[at], columns.label(at)
    if heading.unit.lower().startswith("db"):
        advice = "Export amperes, volts or percent; from an oscilloscope's FFT, save the waveform instead"
        raise columns.error(f"{label!r} is in decibels ({heading.unit})", advice)
    is_current = heading.has(_CURRENT) or columns.given.get("current") == at
    is_voltage = heading.has(_VOLTAGE) and not is_current
    is_raw = heading.has(headings.RAW) or bool(re.fullmatch(_TOO_SMALL, heading.unit))
    si = next((si for si in ("%", "V", "A") if heading.measures(si)), "")
    si = "" if is_voltage and si == "A" and not heading.unit else si  # "Voltage A" is that of phase A.
    is_wrong_kind = heading.unit and not (is_raw or scale is not None)  # Such a unit is refused by columns.unit.
    unit = columns.unit("current", at, si or ("V" if is_voltage else "A")) if si or is_wrong_kind else ""
    if columns.stated.get(at) in ("mV", "mA"):  # If the user says milli, an MV or MA in the cells is milli too.
        columns.table.respell(at, lambda cell: cell.replace(f"M{si}", unit))
    values = columns.numbers("current", at, si, unit, None, blanks=True)
    are_whole = is_sampled and np.array_equal(values, np.round(values), equal_nan=True)
    has_decimals = any("." in "".join(row[at : at + 1]) for row in columns.table.first_rows)
    if si == heading.unit != "" and at in columns.from_settings and are_whole and not has_decimals:
        # Some oscilloscopes write their converter's counts under a setting that says volts.
        advice = f"; if they are really in {si}, as the file says, add {columns.advice(current=(at, si))}"
        channel = Channel(values, "counts", label, advice=advice)
    elif si:
        channel = Channel(values, si, label)
    elif (is_current or is_voltage) and not (is_raw or heading.unit):
        channel = Channel(values, "A" if is_current else "V", label, is_stated=False)
    elif are_whole:
        channel = Channel(values, "counts", label, is_stated=is_raw)
    else:
        is_from_instrument = len(columns.table.preamble) > 4 or heading.says(_BARE_CHANNEL)
        is_assumed = is_sampled and not (is_raw or heading.unit or is_from_instrument)
        channel = Channel(values, "A" if is_assumed else "", label, bool(heading.unit) or is_raw, is_assumed)

    # A column in no known unit gives only ratios, which no word can change, until a scale gives it a meaning.
    taken_in = channel.unit if si or scale is None else _per_unit(scale)[1] or "A"
    if taken_in in ("A", "V", "%") and not (is_raw and not si):
        names = "|".join([_CURRENT, _SIZE, *[_VOLTAGE] * (si == "V" or not is_current), *[_SHARE] * (si == "%")])
        columns.check_words("current", at, taken_in, unit or taken_in, names)
    shown = "the scale's unit" if scale is not None else channel.unit or "no known unit"
    shown = unit if unit and si == channel.unit else shown
    columns.taken["current"] = at, shown if is_sampled else f"{shown}, {heading.crest or 'rms'}"
    return channel


def scaled(channel: Channel, scale: float | str | None) -> Channel:
    """The channel in amperes, if there is a scale. Where the file states no unit, the scale's is believed."""
    if scale is None:
        return channel
    factor, per = _per_unit(scale)
    if not factor:
        raise InputError(f"scale is {scale}: it must not be zero")
    if per and channel.is_stated and channel.unit and per != channel.unit:
        raise InputError(f"scale is {scale}, but {channel.scale_needed()}")
    if per == "V" and channel.is_stated and not channel.unit:
        warn(f"scale is {scale}, so the numbers are taken as volts, but {channel.scale_needed()}")
    return Channel(channel.values * factor, "A", channel.label)


def _per_unit(scale: float | str) -> tuple[float, str]:
    """The amperes in one unit of a column, and that unit if the scale names it.

    The scale is a number, or text such as 100A/V, 10mV/A, 5A/333mV, 0.2A/count or 0.2A.
    """
    if not isinstance(scale, str):
        return one_number("scale", scale, finite), ""
    top, slash, bottom = (part.strip() for part in re.sub(r"(?i) per |:", "/", scale).partition("/"))
    try:
        if not slash:
            return parse(top, "A"), ""
        if re.fullmatch(r"(?i)counts?|lsb", bottom):
            return parse(top, "A"), "counts"
        bottom = bottom if re.match(r"[\d.]", bottom) else f"1 {bottom}"
        if re.search(r"(?i)v(olts?)?$", top):
            return parse(bottom, "A") / parse(top, "V"), "V"
        per = "V" if re.search(r"(?i)v(olts?)?$", bottom) else "A"
        return parse(top, "A") / parse(bottom, per), per
    except (InputError, ZeroDivisionError):
        forms = "100A/V or 10mV/A for a probe, 0.2A for one count, or a plain factor"
        raise InputError(f"scale is {scale!r:.60}: write it as {forms}") from None
