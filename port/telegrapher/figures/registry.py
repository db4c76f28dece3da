"""The registry of every figure by its id, and the selection of figures by id, glob, source or search word."""

from collections.abc import Iterable
from dataclasses import replace
from difflib import get_close_matches
from fnmatch import fnmatchcase

from .. import engines
from ..base.errors import InputError, warn
from . import search
from .entry import Entry
from .sources import datasheet, exact, harmonics, nasa, nbs, rings

FIGURES = {
    entry.id: replace(entry, words=search.words_of(entry))
    for source in (nasa, nbs, exact, datasheet, harmonics, rings)
    for entry in source.ENTRIES
}

SOURCES = {
    "nasa": "NASA Lewis: hollow-conductor lines for space power",
    "nbs": "NBS Monograph 96: precision air lines",
    "exact": "The old methods against the exact solution",
    "datasheet": "Witt: a line from the maker's data",
    "harmonics": "Antoniu: energy distortion coefficients",
    "rings": "Harriman: concentric rings",
}


def select(names: Iterable[str]) -> list[Entry]:
    """The figures that any of the names finds; all of them if there is no name."""
    chosen = {found for name in search.phrases(names) for found in _named(name)}
    return [entry for entry in FIGURES.values() if entry.id in chosen or not chosen]


def _named(name: str) -> list[str]:
    """The ids that a name selects. An id, a glob or a source is matched exactly, and anything else is searched for."""
    pattern = f"{name.lower()}-*" if name.lower() in SOURCES else name.lower()
    if found := [key for key in FIGURES if fnmatchcase(key, pattern)]:
        return found
    is_glob = any(letter in pattern for letter in "*?[")
    if not is_glob and (found := [key for key, entry in FIGURES.items() if search.finds(name, entry.words)]):
        return found
    words = sorted({word for entry in FIGURES.values() for word in entry.words})
    near = get_close_matches(pattern, FIGURES, n=3) or get_close_matches(pattern, words, n=3, cutoff=0.75)
    hint = f" (the nearest are {', '.join(near)})" if near else ""
    raise InputError(
        f"unknown figure id {name!r:.60}{hint}, and no figure has it for a number, an author or a topic; "
        "`telegrapher figures --list` shows them all"
    )


def drawable(entries: list[Entry]) -> list[Entry]:
    """The entries that this installation can draw. It warns of any that need missing Fortran, or raises if all do."""
    if engines.CORE in engines.available():
        return entries
    kept = [entry for entry in entries if not entry.needs_compiler]
    if not kept:
        engines.resolve(engines.CORE)
    for entry in (entry for entry in entries if entry.needs_compiler):
        warn(f"{entry.id} is left out, since it needs the Fortran engine", UserWarning)
    return kept
