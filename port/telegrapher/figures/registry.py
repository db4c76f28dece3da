"""Every figure, by id."""

from collections.abc import Iterable
from difflib import get_close_matches
from fnmatch import fnmatchcase

from .. import engines
from ..base.errors import InputError, warn
from .entry import Entry
from .sources import datasheet, exact, harmonics, nasa, nbs, rings

FIGURES = {entry.id: entry for source in (nasa, nbs, exact, datasheet, harmonics, rings) for entry in source.ENTRIES}

SOURCES = {
    "nasa": "NASA Lewis: hollow-conductor lines for space power",
    "nbs": "NBS Monograph 96: precision air lines",
    "exact": "The old methods against the exact solution",
    "datasheet": "Witt: a line from the maker's data",
    "harmonics": "Antoniu: energy distortion coefficients",
    "rings": "Harriman: concentric rings",
}


def select(patterns: Iterable[str]) -> list[Entry]:
    """The figures that match ids, globs or the names of sources; all of them if there is no pattern."""
    chosen: set[str] = set()
    for pattern in patterns:
        wanted = f"{pattern.lower()}-*" if pattern.lower() in SOURCES else pattern.lower()
        matches = {name for name in FIGURES if fnmatchcase(name, wanted)}
        if not matches:
            near = get_close_matches(wanted, FIGURES, n=3)
            hint = f" (the nearest are {', '.join(near)})" if near else ""
            raise InputError(f"unknown figure id {pattern!r}{hint}; `telegrapher figures --list` shows them all")
        chosen |= matches
    return [entry for name, entry in FIGURES.items() if name in chosen or not chosen]


def drawable(entries: list[Entry]) -> list[Entry]:
    """With no compiler, the figures of the Fortran itself are left out. If no other is wanted, that is an error."""
    if engines.CORE in engines.available():
        return entries
    kept = [entry for entry in entries if not entry.needs_compiler]
    if not kept:
        engines.resolve(engines.CORE)
    for entry in (entry for entry in entries if entry.needs_compiler):
        warn(f"{entry.id} is left out, since it needs the Fortran engine", UserWarning)
    return kept
