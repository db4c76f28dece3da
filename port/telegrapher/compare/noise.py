"""Measure the rounding noise of a port that we can run.

Some of our cases come in clusters, whose inputs differ by parts in 10⁵. Within a cluster a wrong formula's error stays
almost the same, while rounding errors are independent. So the scatter of a port's differences there is its noise.
"""

from typing import NamedTuple

import numpy as np

from ..base.inputs import Array
from .allowances import Allowances
from .cases import Cases
from .seeded_cases import NEIGHBOUR_STEP, NEIGHBOURS
from .working import Values

SINGLE_ROUNDING = 2.0**-24  # the most that one rounding to single precision loses, relatively
IBM_ROUNDING = 2.0**-20
DRIFT = 20 * NEIGHBOUR_STEP  # the share of a wrong formula's error by which it may change within a cluster
# The multiple of the measured noise that rounding may reach. The errors that a cluster shares, as in a constant or in
# chopping, do not show in its scatter.
MARGIN = 20
UNSEEN = 4  # Rounding errors of up to this many half units of the last printed digit may show no scatter.


class Noise(NamedTuple):
    """The rounding noise that was measured in each of a port's quantities."""

    rows: Array
    """The cases that belong to clusters."""
    scatter: Values
    """For each quantity and each of those rows, the scatter in its cluster beyond what the printed digits explain."""
    ceiling: dict[str, float]
    """For each quantity, the largest difference that its noise can account for. Both are relative to our values."""

    @property
    def is_short(self) -> bool:
        """Whether the port works in an arithmetic shorter than double precision, as its noise shows."""
        return any(each.max() > SINGLE_ROUNDING / 16 for each in self.scatter.values())


def measure(cases: Cases, ours: Values, limits: Allowances) -> Noise | None:
    """The port's noise, or None if it cannot be measured, as in a table of the user's own, which has no clusters."""
    clusters = _clusters(cases)
    if not clusters.size:
        return None
    scatter, unseen, has_changed = {}, {}, False
    for name, column in cases.theirs.items():
        with np.errstate(all="ignore"):
            scale = np.abs(limits.scales[name][clusters])
            difference = (column.values[clusters] - ours[name][clusters]) / scale
            allowed = limits.allowed[name][clusters]
            last_digit = column.slack[clusters] / scale
            explained = allowed / scale + DRIFT * np.abs(difference)
            excess = (difference - explained).max(axis=1) - (difference + explained).min(axis=1)
            has_changed |= bool((np.ptp(ours[name][clusters], axis=1) / scale[:, 0] > NEIGHBOUR_STEP / 100).any())
        scatter[name] = np.repeat(np.where(np.isfinite(excess), np.maximum(excess, 0), 0), clusters.shape[1])
        is_printed = np.isfinite(last_digit) & (last_digit > SINGLE_ROUNDING / 64)  # with few enough digits to hide it
        unseen[name] = UNSEEN * last_digit.max(where=is_printed, initial=0)
    if not has_changed:
        return None
    # If any result is noisy, the port's constants are probably short, and those enter the quiet results too.
    floor = min(max(each.max() for each in scatter.values()), SINGLE_ROUNDING)
    ceiling = {name: MARGIN * max(each.max(), floor) + unseen[name] for name, each in scatter.items()}
    noise = Noise(clusters.ravel(), scatter, ceiling)
    plain = cases.routine.plain(cases.arguments)
    if all(np.ptp(plain.get(name, 0.0)) for name in cases.routine.sizes):
        return noise
    # A dimension that is held constant has the same rounding error in every case, which the scatter cannot show. The
    # measurement is then of use only if it shows that the port works in double precision.
    return None if noise.is_short or any(unseen.values()) else noise


def _clusters(cases: Cases) -> Array:
    """The row numbers of each cluster, which is a run of cases whose inputs are all nearly equal."""
    if not cases.sent:
        return np.empty((0, 0), int)
    sent = np.column_stack(list(cases.sent.values()))
    is_near_next = np.isclose(sent[:-1], sent[1:], rtol=10 * NEIGHBOUR_STEP, atol=0).all(axis=1)
    starts = [row for row in range(len(cases) - NEIGHBOURS) if is_near_next[row : row + NEIGHBOURS].all()]
    return np.array(starts, int)[:, None] + np.arange(NEIGHBOURS + 1)
