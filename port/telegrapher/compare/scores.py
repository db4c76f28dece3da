"""The statistics of one quantity's differences from ours, which make one row of a report's table."""

import math
from dataclasses import dataclass

import numpy as np

from ..base.differences import relative_difference
from ..base.inputs import Array
from ..base.units import DB_PER_NEPER, FOOT, INCH

# The factors by which a mistake in units changes a value, each with a description of the mistake
SLIPS = {10.0**power: "a metric prefix" for power in (1, 3, 6, 9, 12)} | {
    100.0: "percent against a ratio, or centimetres",
    1 / INCH: "inches against metres",
    1000 * INCH: "inches against millimetres, or milli-units per inch against units per metre",
    1e12 * INCH: "pico-units per inch against units per metre",
    1 / FOOT: "feet against metres",
    1 / 0.45359237: "pounds against kilograms",
    DB_PER_NEPER: "decibels against nepers",
    180 / math.pi: "degrees against radians",
    2 * math.pi: "ω against f",
    50.0: "one metre against the whole 50 m",
    2.0: "one conductor against both, or radius against diameter",
}


@dataclass(frozen=True)
class Score:
    """How one quantity compares. Differences are relative to our value, or to a Kelvin function's complex modulus."""

    name: str
    compared: int
    failed: int
    worst: float
    typical: float
    line: int
    """The line, row or case where the difference is worst, among the failures if there are any."""
    allowed: float
    """The relative tolerance on that line. ``theirs`` and ``ours`` are the values there."""
    theirs: float
    ours: float
    hint: str
    heading: str
    """The user's own name for the quantity."""
    least_allowed: float
    """The tightest limit in any row. An error under this cannot be seen."""
    most_allowed: float


def are_compared(theirs: Array, ours: Array) -> Array:
    """The rows in which both sides have a value."""
    return np.asarray(~(np.isnan(theirs) | np.isnan(ours)))


def failures(theirs: Array, ours: Array, allowed: Array) -> Array:
    """The rows that differ by more than ``allowed``, in SI. An empty cell passes, and so do two equal infinities."""
    with np.errstate(invalid="ignore"):
        apart = np.abs(theirs - ours)
    return np.asarray((apart > allowed) | (apart == np.inf))


def score(name: str, heading: str, theirs: Array, ours: Array, scale: Array, allowed: Array, lines: Array) -> Score:
    """Score one quantity. ``allowed`` is each row's tolerance in SI, and differences are relative to ``scale``."""
    given = are_compared(theirs, ours)
    if not given.any():
        return Score(name, 0, 0, 0.0, 0.0, int(lines[0]), 0.0, math.nan, math.nan, "", heading, 0.0, 0.0)
    rows = slice(None) if given.all() else given  # A slice copies nothing.
    theirs, ours, scale, allowed, lines = theirs[rows], ours[rows], scale[rows], allowed[rows], lines[rows]
    size, fails = np.abs(relative_difference(theirs, ours, scale)), failures(theirs, ours, allowed)
    failed, hint = int(fails.sum()), ""
    if failed:
        hint = _constant_factor_hint(theirs, ours, allowed) if theirs.any() else "your values are all zero"
    at = int(np.argmax(np.where(fails, size, -1) if failed else size))
    has_size = np.isfinite(scale) & (scale != 0)
    shares = np.divide(allowed, np.abs(scale), out=np.zeros(size.shape), where=has_size)
    least, most = float(shares.min(where=has_size, initial=shares.max())), float(shares.max())
    worst = size[at], _median(size), int(lines[at]), shares[at], theirs[at], ours[at]
    return Score(name, size.size, failed, *worst, hint, heading, least, most)


def _median(values: Array) -> float:
    """As ``np.median``, which on its first call imports NumPy's masked arrays, and so slows the command's start."""
    middle = [(values.size - 1) // 2, values.size // 2]
    return float(np.partition(values, middle)[middle].mean())


def _constant_factor_hint(theirs: Array, ours: Array, allowed: Array) -> str:
    """A hint if the port's values are ours times one factor, naming the mistake in units that would give it."""
    usable = np.isfinite(theirs) & np.isfinite(ours) & (theirs != 0) & (ours != 0)
    if not usable.any():
        return ""
    with np.errstate(over="ignore", invalid="ignore"):
        ratios = theirs[usable] / ours[usable]
        factor = _median(ratios)
        if not 0 < abs(factor) < np.inf:
            return ""
        noise = 2 * np.minimum(allowed[usable] / np.abs(factor * ours[usable]), 0.02) + 1e-3
    if np.any(np.abs(ratios / factor - 1) > noise) or abs(factor - 1) <= 2 * np.max(noise):
        return ""
    size = max(abs(factor), 1 / abs(factor))
    slips = [f"{what} ({known:.6g})" for known, what in SLIPS.items() if abs(size / known - 1) < 0.01]
    if slips:
        return f"yours is ours times {factor:.4g} throughout, which looks like a unit slip: {slips[0]}"
    return f"yours is ours times a constant factor, {factor:.4g}: check its unit and sign" if ratios.size > 1 else ""
