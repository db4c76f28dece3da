"""The diagnosis of a port of the Kelvin functions: the ranges of x over which it fails."""

import numpy as np

from ..base.differences import relative_difference
from ..base.errors import argument
from ..base.inputs import Array
from .allowances import Allowances, share_of
from .cases import Cases
from .noise import IBM_ROUNDING, SINGLE_ROUNDING, measure
from .report import Diagnosis, listed
from .scores import are_compared, failures
from .working import Values

# How many rounding errors a good single-precision port may accumulate. Rounding x itself adds about 4·x more.
ROUNDINGS = 100
GAP = 1.25  # Failures whose x are within this ratio are one range: an error that oscillates passes through zero.
MOST_RANGES = 4


def diagnose_kelvin(cases: Cases, ours: Values, limits: Allowances, arithmetic: str | None) -> Diagnosis:
    """Say over what range of x each function fails, after allowing for a short arithmetic if the port has one."""
    x = np.broadcast_to(cases.arguments["x"], len(cases))
    noise = measure(cases, ours, limits)
    # A program that prints no more digits than single precision has may hide its noise under them.
    may_be_short = any(noise.ceiling[name] > SINGLE_ROUNDING for name in cases.theirs) if noise else bool(arithmetic)
    is_short = may_be_short and arithmetic != "double"
    unit = (IBM_ROUNDING if arithmetic == "ibm" else SINGLE_ROUNDING) if is_short else 0.0
    sentences, anywhere, largest = [], np.zeros(len(cases), bool), 0.0
    for name, column in cases.theirs.items():
        measured = noise.ceiling[name] * (1 + x / 10) if noise else np.inf
        allowed = limits.allowed[name] + share_of(np.fmin(unit * (ROUNDINGS + 4 * x), measured), limits.scales[name])
        if (fails := failures(column.values, ours[name], allowed)).any():
            sizes = np.abs(relative_difference(column.values, ours[name], limits.scales[name]))
            worst = np.argmax(np.where(fails, sizes, -1))
            size = f"is off by {sizes[worst]:.1e} of the modulus" if sizes[worst] < np.inf else "gives no finite number"
            anywhere, largest = anywhere | fails, max(largest, sizes[worst])
            where = ranges(x, fails, are_compared(column.values, ours[name]))
            sentences.append(f"{cases.heading(name)} fails {where}. At x = {x[worst]:.4g} it {size}.")
    if not sentences:
        words = "The differences are no larger than rounding makes them in single precision."
        return Diagnosis(None, [], ["single_precision"], True, list(cases.theirs), [words], is_rounding=True)
    if len(sentences) > 1:
        by = f", by up to {largest:.1e} of the modulus" if largest < np.inf else ""
        sentences.insert(0, f"The port fails {ranges(x, anywhere, np.ones(len(cases), bool))}{by}.")
    if is_short:
        sentences.append("These ranges leave out the differences that rounding in single precision accounts for.")
    elif noise is None and arithmetic is None:
        sentences.append(f"If your program works in single precision, give {argument('arithmetic', 'single')}.")
    sentences.append(f"If your method is meant to be less exact than ours, give its accuracy as {argument('rtol')}.")
    return Diagnosis(sentences=sentences)


def ranges(x: Array, fails: Array, tried: Array) -> str:
    """In words, where among the ``tried`` values of x the failures lie."""
    bad, good = np.unique(x[fails]), x[tried & ~fails]
    if not good.size and bad.size > 1:
        return f"at every x that was tried, from {bad[0]:.3g} to {bad[-1]:.3g}"
    has_passes_between = np.diff(np.searchsorted(np.sort(good), bad)) > 0
    runs = np.split(bad, np.flatnonzero(has_passes_between & (bad[1:] > GAP * bad[:-1])) + 1)
    words = [f"at x = {run[0]:.4g}" if run.size == 1 else f"for x from {run[0]:.3g} to {run[-1]:.3g}" for run in runs]
    if len(words) > MOST_RANGES:
        return f"here and there for x from {bad[0]:.3g} to {bad[-1]:.3g}"
    return listed(words) + (", the largest that was tried" if good.size and bad[-1] > good.max() else "")
