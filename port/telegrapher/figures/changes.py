"""The user's settings for a figure: check them, build the changed plot, and give its files a name of their own."""

import re
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import replace
from difflib import get_close_matches
from typing import Any, NamedTuple

from .. import engines
from ..base.csv_text import heading
from ..base.errors import InputError, message_of, overheard, warn
from ..base.no_effect import leaving_out, without_effect
from ..plots.model import Axis, Plot, Printed, plain_title
from .entry import Entry

TITLE_WIDTH = 84  # the most characters in a line that lists the changes


class Change(NamedTuple):
    name: str
    value: Any
    text: str
    """The value as ``--set`` takes it."""


def read_changes(entries: Sequence[Entry], given: Mapping[str, Any], engine: str | None) -> list[tuple[Change, ...]]:
    """Each figure's changes. Every figure must take every setting, and be changed by it."""
    named = {str(name).replace("-", "_"): value for name, value in given.items()}
    if len(named) < len(given):
        raise InputError("a setting is given twice, once with - and once with _")
    for entry in entries:
        _refuse_unknown(entry, entries, list(named))
    return [_read(entry, named, entry.engine(engine)) for entry in entries]


def build_plot(entry: Entry, engine: str, changes: Sequence[Change] = ()) -> Plot:
    """The source's own figure or, if there are changes, that figure with the user's numbers."""
    plot = entry.build(engine, **{change.name: change.value for change in changes})
    if not changes:
        return plot
    plot = replace(plot, title="\n".join([plot.title, *_title_lines(changes)]), printed=Printed())
    return plot if plot.sections else replace(plot, x_axis=_freed(plot.x_axis), y_axis=_freed(plot.y_axis))


def file_stem(name: str, changes: Sequence[Change]) -> str:
    """A name such as ``nasa-8a_length-120m_1f0c22ab``. The checksum separates settings that shorten alike."""
    if not changes:
        return name
    words = "_".join(f"{change.name}-{_shortened(change.text)}" for change in changes)
    checksum = zlib.crc32(repr([(change.name, change.text) for change in changes]).encode())
    return f"{name}_{re.sub(r'[^A-Za-z0-9_.]+', '-', words)[:80]}_{checksum:08x}"


def _shortened(text: str) -> str:
    """A value for a file's name: a number is joined to its unit, and hyphens separate the items of a list."""
    return heading(re.sub(r"(?<=\d) (?![\d-])", "", text).replace(", ", " "), "").replace(" ", "-")


def _names(entry: Entry) -> set[str]:
    return {name for setting in entry.settings for name in (setting.name, setting.alias) if name}


def _refuse_unknown(entry: Entry, entries: Sequence[Entry], names: Sequence[str]) -> None:
    taken = [setting.name for setting in entry.settings]
    for name in (name for name in names if name not in _names(entry)):
        fitting = [other.id for other in entries if set(names) <= _names(other)]
        if fitting:
            advice = f"of the figures that you chose, these take your settings: {' '.join(fitting)}"
        elif taken:
            # At this cutoff, "radius" suggests "radii", but "permittivity" does not suggest "resistivity".
            near = get_close_matches(name, taken, n=1, cutoff=0.72)
            opening = f"did you mean {near[0]}? It" if near else "it"
            advice = f"{opening} takes {', '.join(taken)}"
        else:
            advice = "it takes no settings"
        raise InputError(f"{name!r:.60} has no effect on {entry.id}; {advice}")


def _read(entry: Entry, given: Mapping[str, Any], engine: str) -> tuple[Change, ...]:
    changes, moved = [], []
    for setting in entry.settings:
        names = [name for name in (setting.name, setting.alias) if name in given]
        if not names:
            continue
        if len(names) > 1:
            raise InputError(f"{' and '.join(names)} are the same setting of {entry.id}: give only one")
        raw = given[names[0]]
        value = setting.read(raw)
        # The name of a metal or a gauge is kept as the user wrote it, and not replaced by its number.
        is_named = isinstance(raw, str) and re.fullmatch(r"[A-Za-z][A-Za-z ,]+|(\d+ ?AWG,? ?)+", raw)
        changes.append(Change(setting.name, value, raw if is_named else setting.spell(value)))
        if setting.default is None or setting.spell(value) != setting.spell(setting.default):
            moved.append(setting.name)
    if changes:
        # The legacy engine would warn of lost digits in results that are not drawn, so the trial avoids it.
        # The comparison of the engines reports any loss in the curves that are drawn.
        trial = engines.CORE if engine == engines.LEGACY else engine
        _refuse_idle(entry, {change.name: change.value for change in changes}, moved, trial)
    return tuple(changes)


def _refuse_idle(entry: Entry, values: dict[str, Any], moved: Sequence[str], engine: str) -> None:
    """Refuse a setting that moves no point. That can depend on the others: resistivity moves no dc inductance."""

    def idle(names: Sequence[str], among: dict[str, Any], drawn: list[Any] | None = None) -> list[str]:
        return without_effect(names, among, lambda tried: _points(entry.build(engine, **tried)), leaving_out, drawn)

    for name in idle(moved, values, _points(_tried(entry, engine, values))):
        if "exact" in _names(entry) and not idle([name], values | {"exact": True}):
            raise InputError(f"{name} has no effect on {entry.id}, only on its true curves: set exact=yes as well")
        raise InputError(f"{name} has no effect on {entry.id} with these settings: leave it out")


def _tried(entry: Entry, engine: str, values: dict[str, Any]) -> Plot:
    """Build the plot before any file is written. Its errors and warnings lose their indices into our arrays."""
    try:
        with overheard() as heard:
            plot = entry.build(engine, **values)
    except InputError as error:
        raise InputError(message_of(error).placed("")) from None
    for text, category in dict.fromkeys((message.placed(""), category) for message, category in heard):
        warn(text, category)
    return plot


def _points(plot: Plot) -> list[Any]:
    return [plot.x, *((note.x, note.y) for note in plot.notes), *(curve.y for curve in plot.curves)]


def _freed(axis: Axis) -> Axis:
    """The axis without the source's limits and ticks, which were chosen for the source's numbers."""
    return replace(axis, limits=None, step=None, from_zero=axis.limits[0] == 0) if axis.limits else axis


def _title_lines(changes: Sequence[Change]) -> list[str]:
    lines = ["Changed:"]
    for change in changes:
        rounded = re.sub(r"\d+\.\d{9,}", lambda number: f"{float(number[0]):.6g}", change.text)  # such as a third
        words = plain_title(f"{change.name} = {rounded}") + ";"
        if len(lines[-1]) + len(words) < TITLE_WIDTH:
            lines[-1] += f" {words}"
        else:
            lines.append(words)
    return [*lines[:-1], lines[-1].removesuffix(";")]
