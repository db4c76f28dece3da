"""Which radii the search for the lightest cable tries.

It scans each wall from the smallest radius up, and then splits every span between two trials that could still hold a
lighter cable within the limits. Mass grows with the radius. The other curves are smooth, but for a step wherever one
more strand fits, so a span is dropped once both of its ends miss one limit by more than the curve's sag and its
steps could make up.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...base.errors import InputError, argument
from ...base.inputs import Array
from ..routines import PI
from .requirements import Requirements

MOST_STEPS = 1_000_000
SCAN_RATIO = 1.1
RESOLUTION = 1e-11  # of the radius
# No quantity moves by more than this over N, as a share of itself, when a ring of N strands gains one. The charging
# loss is the most sensitive, since it goes as C²R.
STRAND_STEP = 3.0


@dataclass(frozen=True)
class Range:
    """The radii that may be chosen."""

    low: float
    high: float
    step: float | None
    is_stranded: bool
    insulation: float

    def __post_init__(self) -> None:
        if self.step and (count := (self.high - self.low) / self.step) > MOST_STEPS:
            raise InputError(f"{argument('radius_step')} makes {count:.3g} radii to try: the limit is {MOST_STEPS:,}")

    @cached_property
    def _geometric(self) -> Array:
        return np.geomspace(self.low, self.high, 1 + math.ceil(math.log(self.high / self.low, SCAN_RATIO)))

    def scan(self, wall: float) -> Array:
        """The radii of the first, coarse pass. For strands they include both sides of the last jump in their number."""
        if self.step:
            return self._on_grid(self._geometric, self.step)
        last = self._around_jumps(self.high - wall / (4 * PI), wall) if self.is_stranded else np.empty(0)
        return np.unique(np.clip([*self._geometric, *last], self.low, self.high))

    def splitting(self, left: float, right: float, wall: float) -> Array:
        """The radii to try next between two trials. If a strand count jumps between them, these bracket the jump."""
        radii = np.linspace(left, right, 5)[1:-1]
        if self.step:
            radii = self._on_grid(radii, self.step)
        elif self.has_jump(left, right, wall):
            radii = self._around_jumps(radii[1], wall)
        return radii[(radii > left) & (radii < right)]

    def has_room(self, left: Array, right: Array) -> Array:
        """Whether another allowed radius lies between two trials."""
        return right - left > np.maximum(RESOLUTION * right, 1.5 * (self.step or 0.0))

    def has_jump(self, left: Array | float, right: Array | float, wall: Array | float) -> Array:
        """Whether either ring's number of strands changes between two radii."""
        differ = np.floor(self._strands(left, wall)) != np.floor(self._strands(right, wall))
        return differ.any(axis=0) & self.is_stranded

    def _strands(self, radius: Array | float, wall: Array | float) -> Array:
        """The number of strands in the inner and the outer ring, before it is rounded down."""
        return np.array([radius, radius + wall + self.insulation]) * 2 * PI / wall

    def _around_jumps(self, radius: float, wall: float) -> Array:
        """Both sides of the nearest radius at which one more strand fits, for each ring."""
        strands = self._strands(radius, wall)
        jumps = radius + (np.round(strands) - strands) * wall / (2 * PI)
        return np.unique(np.outer(jumps, [1 - RESOLUTION / 10, 1 + RESOLUTION / 10]))

    def _on_grid(self, radii: Array, step: float) -> Array:
        """The radii rounded down to the grid of ``step``, and then to 15 digits, as a user would write them."""
        steps = np.unique(np.floor((radii - self.low) / step + 1e-9))
        return np.array([float(f"{self.low + n * step:.15g}") if n else self.low for n in steps])


class Trials:
    """The cables tried so far, in order of wall and then of radius."""

    def __init__(self, allowed: Range, needs: Requirements) -> None:
        self._allowed, self._needs = allowed, needs
        self.found: dict[str, Array] = {name: np.empty(0) for name in ("wall", "radius", "mass", *needs.limits)}

    def add(self, more: dict[str, Array]) -> None:
        merged = {name: np.append(values, more[name]) for name, values in self.found.items()}
        order = np.lexsort((merged["radius"], merged["wall"]))
        self.found = {name: values[order] for name, values in merged.items()}

    @property
    def best(self) -> int | None:
        """The index of the lightest trial that is within the limits, or None."""
        within = np.all(list(self._needs.met(self.found).values()), axis=0)
        return int(np.argmin(np.where(within, self.found["mass"], np.inf))) if within.any() else None

    def binding(self, best: int) -> str:
        """The name of the limit that the next smaller trial breaks, or "min_radius" if there is no smaller one."""
        broken = [name for name, met in self._needs.met(self.found).items() if not met[best - 1]]
        return broken[0] if broken and self.found["radius"][best] > self._allowed.low else "min_radius"

    def least_mass(self) -> float:
        """A lower bound on the mass of the cables that are still to be tried."""
        return float(self.found["mass"][np.append(self._unfinished_scans(), self._open_spans())].min(initial=np.inf))

    def next(self, count: int) -> list[tuple[float, float]]:
        """The walls and radii of about ``count`` more trials. The list is empty when the search is over."""
        wall, radius = self.found["wall"], self.found["radius"]
        if (ends := self._unfinished_scans()).size:
            scans = {at: self._allowed.scan(wall[at]) for at in ends}
            each = max(1, count // ends.size)
            return [(wall[at], r) for at, scan in scans.items() for r in scan[scan > radius[at]][:each]]
        spans = self._open_spans()
        lightest = spans[np.argsort(self.found["mass"][spans], kind="stable")][: max(1, count // 4)]
        return [(wall[at], r) for at in lightest for r in self._allowed.splitting(radius[at], radius[at + 1], wall[at])]

    def _is_lighter(self) -> Array:
        best = self.best
        return self.found["mass"] < (np.inf if best is None else self.found["mass"][best])

    def _unfinished_scans(self) -> Array:
        """The index of the last trial of each wall whose coarse pass could still find a lighter cable."""
        wall, radius = self.found["wall"], self.found["radius"]
        is_last = np.append(wall[1:] != wall[:-1], True)
        return np.flatnonzero(is_last & self._is_lighter() & (radius < self._allowed.scan(wall[0])[-1]))

    def _open_spans(self) -> Array:
        """The index of the left end of each span between trials that could still hold a better cable."""
        wall, left, right = self.found["wall"][:-1], self.found["radius"][:-1], self.found["radius"][1:]
        is_open = (wall == self.found["wall"][1:]) & self._is_lighter()[:-1] & self._allowed.has_room(left, right)
        steps = self._allowed.has_jump(left, right, wall) * STRAND_STEP * wall / (2 * PI * left)
        hidden = steps + np.log(right / left) ** 2  # The second is the most that a curve like r² + 1/r² can sag.
        nearest = {name: np.minimum(self.found[name][:-1], self.found[name][1:]) for name in self._needs.limits}
        return np.flatnonzero(is_open & self._needs.within_reach(nearest, hidden))
