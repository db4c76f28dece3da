"""How far apart two engines' versions of a figure are."""

from collections.abc import Iterable

import numpy as np

from ..base.differences import relative_difference
from ..base.inputs import Array
from ..plots.model import Plot

LIMIT = 1e-10


def residuals(core: Plot, twin: Plot) -> list[Array]:
    """For each curve, the relative difference at each point."""
    styles = [[(c.label, c.symbol, c.filled, c.y.shape) for c in plot.curves] for plot in (core, twin)]
    if styles[0] != styles[1]:
        return [np.full(curve.y.shape, np.inf) for curve in core.curves]
    frames = [np.concatenate([plot.x, plot.y_axis.limits or ()]) for plot in (core, twin)]
    moved = worst([relative_difference(*frames)])
    found = []
    for ours, theirs in zip(core.curves, twin.curves, strict=True):
        apart = relative_difference(ours.y, theirs.y, _size(core, theirs.y))
        found.append(apart if moved <= LIMIT else np.full(apart.shape, moved))
    return found


def _size(plot: Plot, y: Array) -> float | None:
    """What a curve's differences are measured against, if not each point itself."""
    return max(float(np.nanmax(np.abs(y))), plot.least_size) if plot.deviation else None


def worst(differences: Iterable[Array]) -> float:
    return max(float(np.abs(difference).max(initial=0.0)) for difference in differences)
