"""Comparing the versions of a figure that the engines compute."""

from collections.abc import Collection, Iterable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field
from itertools import combinations

import numpy as np

from .. import engines
from ..base.differences import relative_difference
from ..base.errors import muted, warn
from ..base.inputs import Array
from ..engines.recording import Call, recording
from ..nasa.routines import ROUTINES
from ..plots.model import Plot
from .changes import Change, build_plot
from .entry import Entry
from .independence import EXACT_ASSEMBLY

LIMIT = 1e-10
UNDERFLOW = 1e-290  # The current in a deep ring can be smaller than this, where a double begins to lose its digits.


@dataclass(frozen=True)
class Agreement:
    """The worst relative differences in one figure."""

    differences: dict[str, float] = field(default_factory=dict)
    """For each pair of engines that must agree, such as "legacy - fortran"."""
    single: float | None = None
    """The difference between the NASA listing's own precision and double. It is reported, and has no limit."""
    rounding: float | None = None
    """The legacy engine's rounding error with the user's settings, if it is past the limit. It is only reported."""
    shared: str = ""
    """The part of the figure that has one implementation, about which the differences say nothing."""
    limit: float = LIMIT
    """The most that any of ``differences`` may be."""

    @property
    def worst(self) -> float | None:
        """The largest of ``differences``, or None if only one engine ran."""
        return max(self.differences.values(), default=None)

    def warn_of_rounding(self, name: str) -> None:
        if self.rounding is not None:
            warn(
                f"with these settings the listing's formulas lose digits: in {name} the legacy engine is off by "
                f"{self.rounding:.1e}, so only the engines fortran and python are held to the limit; "
                "choose the engine fortran to draw the curves that have kept their digits"
            )


@dataclass(frozen=True)
class Versions:
    """One figure, as each engine computes it."""

    plots: dict[str, Plot]
    """By engine. The engine that is drawn is always among them."""
    residuals: dict[tuple[str, str], list[Array]]
    """For each pair of engines in ``plots``, the first less the second."""
    agreement: Agreement


def compare(entry: Entry, changes: Sequence[Change] = (), drawn: str | None = None, overlay: bool = True) -> Versions:
    """Build the figure, and compare the part of it that the engines compute apart.

    If that is the whole figure, each engine builds it and the plotted points are compared. If some of its code is
    shared, the other engines only repeat the calls that the drawn engine answered, and those answers are compared.
    ``overlay`` has them build such a figure too, for a picture of the differences.
    """
    drawn, independence = entry.engine(drawn), entry.independence
    independent = engines.distinct(entry.source) if entry.uses_engine else ()
    single = engines.single_precision(entry.source) if entry.uses_engine else ()
    pairs, single_pairs = list(combinations(independent, 2)), [(engine, independent[0]) for engine in single]
    is_partial = independence.extent == "part"
    # Any warning about the user's settings was given when they were read.
    with muted() if changes else nullcontext(), recording(is_partial) as calls:
        plots = {drawn: build_plot(entry, drawn, changes)}
    apart = {}
    with muted():
        if overlay or not is_partial:
            others = [engine for engine in (*independent, *single) if engine != drawn]
            plots |= {engine: build_plot(entry, engine, changes) for engine in others}
            apart = {(one, other): residuals(plots[one], plots[other]) for one, other in pairs + single_pairs}
        if is_partial:
            answered = [call for call in calls if call.arguments["engine"] == drawn]
            sizes = _differences_in_calls(answered, pairs + single_pairs, independence.used_results)
        else:
            sizes = {pair: worst(found) for pair, found in apart.items()}

    # Outside the report's own range its closed forms lose digits, so a user's settings can put legacy past the limit.
    lossy = [pair for pair in pairs if changes and engines.LEGACY in pair and sizes[pair] > LIMIT]
    agreement = Agreement(
        {" - ".join(pair): sizes[pair] for pair in pairs if pair not in lossy},
        max((sizes[pair] for pair in single_pairs), default=None),
        sizes[lossy[0]] if (engines.LEGACY, engines.CORE) in lossy else None,
        _shared_part(entry, changes),
    )
    return Versions(plots, apart, agreement)


def _shared_part(entry: Entry, changes: Sequence[Change]) -> str:
    """The setting ``exact`` adds curves with shared code to a NASA figure, which otherwise has none."""
    has_exact_curves = entry.source == "nasa" and any(change.name == "exact" and change.value for change in changes)
    return EXACT_ASSEMBLY if has_exact_curves else entry.independence.shared


def _differences_in_calls(
    calls: Sequence[Call], pairs: Sequence[tuple[str, str]], used_results: Collection[str]
) -> dict[tuple[str, str], float]:
    """For each pair of engines, the worst relative difference between their answers to the same calls."""
    names = {engine for pair in pairs for engine in pair}
    answers = {engine: [array for call in calls for array in _used(call, engine, used_results)] for engine in names}

    def difference(ours: Array, theirs: Array) -> Array:
        return relative_difference(ours, theirs, np.maximum(np.abs(theirs), UNDERFLOW))

    return {(one, other): worst(map(difference, answers[one], answers[other])) for one, other in pairs}


def _used(call: Call, engine: str, used_results: Collection[str]) -> list[Array]:
    """A call's results, less those of a NASA routine that the figure does not rest on."""
    is_nasa = call.arguments.get("name") in ROUTINES.values()
    return [array for name, array in call.results(engine).items() if not is_nasa or name in used_results]


def residuals(ours: Plot, theirs: Plot) -> list[Array]:
    """For each curve, the relative difference at each point. A shift of the axes counts at every point."""
    styles = [[(c.label, c.symbol, c.filled, c.y.shape) for c in plot.curves] for plot in (ours, theirs)]
    if styles[0] != styles[1]:
        return [np.full(curve.y.shape, np.inf) for curve in ours.curves]
    frames = [np.concatenate([plot.x, plot.y_axis.limits or ()]) for plot in (ours, theirs)]
    moved = worst([relative_difference(*frames)])
    pairs = zip(ours.curves, theirs.curves, strict=True)
    found = [relative_difference(our.y, their.y, deviation_scale(ours, their.y)) for our, their in pairs]
    return found if moved <= max(LIMIT, worst(found)) else [np.full(apart.shape, moved) for apart in found]


def deviation_scale(plot: Plot, y: Array) -> float | None:
    """The size that differences are divided by in a curve that can pass through zero. None in any other curve."""
    return max(float(np.nanmax(np.abs(y))), plot.least_size) if plot.deviation else None


def worst(differences: Iterable[Array]) -> float:
    """The largest magnitude in any of these arrays."""
    return max(float(np.abs(difference).max(initial=0.0)) for difference in differences)
