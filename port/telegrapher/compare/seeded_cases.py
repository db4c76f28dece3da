"""Cases drawn at random from a fixed seed, in which no number is round and every input changes at once.

A case is drawn as one fraction for each input, which says how far up its range the input lies.
"""

import random
from collections.abc import Collection, Iterator, Mapping

import numpy as np

from ..base.errors import InputError, overheard
from .routines import Arguments, CableRoutine, Routine

Row = dict[str, float]

CASES = 20  # the number of cases above 0 Hz, spread evenly over the logarithm of the frequency
CASES_AT_DC = 4
DIGITS = 12  # Inputs are rounded to this many digits, so that every machine draws the same cases.
DRAWS = 20  # the most attempts to draw a case that the routine accepts without a warning
NEIGHBOURS = 4  # the number of nearly equal cases that follow the first one of a cluster
# The most by which a neighbour's inputs differ from its case's, relatively. That is ten units in the last place of the
# coarsest arithmetic that we know, so the rounding errors are independent, while a bug's error hardly changes.
NEIGHBOUR_STEP = 1e-5
STRAND_MARGIN = 0.15  # how far an unrounded strand count must be from a whole number

_OF_A_CABLE = {
    "radius": (3e-3, 35e-3),
    "thickness": (0.2e-3, 2.5e-3),
    "frequency": (2.0, 1e6),  # A wall is from 0.004 to 40 skin depths thick.
    "length": (3.0, 400.0),
    "current": (8.0, 250.0),
    "voltage": (90.0, 4000.0),
    "insulation": (0.3e-3, 2.5e-3),
    "shield": (0.04e-3, 0.6e-3),
    "outer_thickness": (1.05, 2.0),
    "outer_insulation": (0.3e-3, 2.5e-3),
    "gap": (0.6e-3, 25e-3),
    "resistivity": (1.5e-8, 9e-8),
    "copper_density": (2500.0, 11000.0),
    "dielectric_density": (900.0, 2600.0),
    "permittivity": (1.3, 6.0),
    "dielectric_strength": (6e6, 40e6),
    "thermal_conductivity": (0.1, 0.9),
    "dielectric_conductivity": (1e-12, 1e-7),
    "emissivity": (0.15, 0.95),
    "sink_temperature_c": (-150.0, 80.0),
}
_OF_AN_AIR_LINE = {
    "frequency": (1e6, 18e9),
    "bore_diameter": (3e-3, 25e-3),
    "centre_diameter": (0.2, 0.7),
    "outside_diameter": (1.08, 1.6),
    "resistivity": (1.5e-8, 9e-8),
    "inner_resistivity": (1.5e-8, 9e-8),
    "outer_resistivity": (1.5e-8, 9e-8),
    "inner_permeability": (1.0, 5.0),
    "outer_permeability": (1.0, 5.0),
    "permittivity": (1.0, 2.5),
}
_RUSSELL_FREQUENCIES = (20.0, 18e9)  # At the lowest, the current fills both conductors.
# The ranges of these inputs are multiples of another input.
_MULTIPLES_OF = {
    "outer_thickness": "thickness",
    "centre_diameter": "bore_diameter",
    "outside_diameter": "bore_diameter",
}
# The cases that are given neighbours: where a thin wall's formulas cancel most, where they cancel least, and between
_CORNERS = (
    {"radius": 0.97, "thickness": 0.02, "frequency": 0.02, "bore_diameter": 0.1},
    {"radius": 0.03, "thickness": 0.97, "frequency": 0.98, "bore_diameter": 0.03},
    {"radius": 0.9, "thickness": 0.1, "frequency": 0.7, "bore_diameter": 0.9},
)


class Sampler:
    """Draws cases that vary the ``varied`` inputs. ``usual`` has the others, and ``flags`` overrides both."""

    def __init__(self, chosen: Routine, varied: Collection[str], usual: Row, flags: Arguments) -> None:
        ranges = _OF_A_CABLE if isinstance(chosen, CableRoutine) else _OF_AN_AIR_LINE
        if flags.get("method") == "russell":
            ranges = ranges | {"frequency": _RUSSELL_FREQUENCIES}
        self._ranges = {name: ranges[name] for name in ranges if name in varied and name not in flags}
        self._chosen, self._held, self._random = chosen, usual | flags, random.Random(1984)
        self._usual_objection = self._objection(self._held)

    def one_at_a_time(self) -> list[Row]:
        """The usual case with each input in turn changed, which tells which input a port mishandles."""
        return [self._case({name: 0.7}) for name in self._ranges if name not in self._chosen.required]

    def scattered(self) -> list[Row]:
        """Cases over the whole range of frequencies, and for a cable at 0 Hz too. A third of them have no shield."""
        wanted: list[tuple[Row, Row]] = [({"frequency": (k + 0.5) / CASES}, {}) for k in range(CASES)]
        if isinstance(self._chosen, CableRoutine) and "frequency" in self._ranges:
            wanted += [({}, {"frequency": 0.0})] * CASES_AT_DC
        no_shield = {"shield": 0.0} if "shield" in self._ranges else {}
        drawn = (self._draw(near, fixed | (no_shield if k % 3 == 0 else {})) for k, (near, fixed) in enumerate(wanted))
        return [row for row in drawn if row]

    def clusters(self) -> list[Row]:
        """A few cases, each followed by its close neighbours."""
        centres = (self._draw(corner, {}) for corner in _CORNERS)
        return [row for centre in centres if centre for row in with_neighbours(centre, self._ranges, self._random)]

    def _draw(self, near: Mapping[str, float], fixed: Row) -> Row | None:
        """Draw a case whose fractions are close to ``near``, or return None if the routine objects to every draw."""
        found = None
        for _ in range(DRAWS):
            fractions = {name: self._random.random() for name in self._ranges}
            fractions |= {name: near[name] + (fractions[name] - 0.5) / CASES for name in near if name in fractions}
            row = self._case(fractions) | fixed
            # If the user holds an input at a value that is warned of, every case is.
            if self._objection(row) in (None, self._usual_objection):
                found = row
                if not self._has_marginal_strand(row):
                    break
        return found

    def _objection(self, row: Row) -> str | None:
        """The kind of error or warning that the routine gives for a case, if any."""
        try:
            with overheard() as warnings:
                self._chosen.run(row, [])
        except InputError as error:
            return str(error)
        return warnings[0].message.kind or "a warning" if warnings else None

    def _case(self, fractions: Mapping[str, float]) -> Row:
        """The case with each input at its fraction of its range. The scale is logarithmic if the range is positive."""
        row = dict(self._held)
        for name, fraction in fractions.items():
            low, high = self._ranges[name]
            value = low * (high / low) ** fraction if low > 0 else low + (high - low) * fraction
            row[name] = float(f"{value * (row[_MULTIPLES_OF[name]] if name in _MULTIPLES_OF else 1):.{DIGITS}g}")
        return row

    def _has_marginal_strand(self, row: Row) -> bool:
        """Whether a strand count is so near a whole number that a port's rounding could change it."""
        if self._chosen.name != "stranded":
            return False
        values = self._chosen.working(row).changed(r"\bint\(", "(").work()
        counts = np.ravel([values[name] for name in ("NI", "NO", "NS")])
        return bool((np.abs(counts - np.round(counts)) < STRAND_MARGIN).any())


def with_neighbours(row: Row, varied: Collection[str], generator: random.Random) -> Iterator[Row]:
    """A case followed by its neighbours, in which each varied input is perturbed by up to ``NEIGHBOUR_STEP``."""
    yield row
    for _ in range(NEIGHBOURS):
        yield row | {name: row[name] * (1 + NEIGHBOUR_STEP * generator.uniform(-1, 1)) for name in varied}


def kelvin_rows(has_clusters: bool) -> list[Row]:
    """Arguments from 0.01 to 100, in order. They are closest where ports change from a series to an expansion."""
    generator = random.Random(1966)
    even = np.concatenate([np.arange(1, 7, 0.1), np.arange(7, 12, 0.02), np.arange(12, 30, 0.1)])
    grid = np.concatenate([np.geomspace(0.01, 0.9, 20), even, np.geomspace(30, 99.9, 30)])
    scattered = [float(f"{x + min(x, 1) * generator.uniform(0.002, 0.018):.{DIGITS}g}") for x in grid]
    # Whole numbers are added because a port changes its method at one, and may cover it in neither branch.
    rows = [{"x": x} for x in sorted([*scattered, *map(float, range(1, 31))])]
    centres = (0.7318, 4.3731, 21.6177) if has_clusters else ()
    return rows + [row for x in centres for row in with_neighbours({"x": x}, ["x"], generator)]
