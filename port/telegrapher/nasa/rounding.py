"""Warn when the historical routines lose digits to cancellation.

Their closed forms subtract nearly equal numbers when a wall is very thin or a frequency very low. The tuned kernels are
algebraically the same but do not cancel, so the difference between the two measures the rounding error.
"""

import numpy as np

from .. import engines
from ..base.differences import relative_difference
from ..base.errors import Message, warn
from ..base.inputs import Array

# The relative error above which each engine warns, which is the loss of half its digits. Within the report's own
# range, the errors are at least ten times smaller.
MOST_ERROR = {engines.LEGACY: 1e-8, engines.SINGLE: 3e-4}
ICE_POINT = 273.0
STRAND_COUNTS = ("NI", "NO", "NS")
ONE_STRAND = 0.02  # No result moves by more when one strand is gained or lost, from 50 strands up.


def errors(name: str, value: Array, stable: Array) -> Array:
    """The size of a result's relative error. A temperature is judged in kelvins, since 0 °C is not small."""
    scale = stable + ICE_POINT if name == "tradc" else None
    return np.abs(relative_difference(value, stable, scale))


def vet(found: dict[str, Array], stable: dict[str, Array], engine: str, mend: bool) -> None:
    """Warn if a result in ``found``, from a historical engine, is too far from the tuned kernel's in ``stable``.

    With ``mend``, each NaN or wrong infinity in ``found`` is also replaced, in place, by the tuned kernel's value.
    """
    spoilt: dict[str, tuple[float, int]] = {}
    replaced = False
    for name, right in stable.items():
        error = errors(name, found[name], right)
        if error.max(initial=0.0) > MOST_ERROR[engine]:
            spoilt[name.upper()] = float(error.max()), int(error.argmax())
            if mend:
                lost = ~np.isfinite(found[name]) & np.isinf(error)
                np.copyto(found[name], right, where=lost)
                replaced |= bool(lost.any())
    if spoilt:
        stand_in = " Where it gives no number at all, that engine's value stands in." if replaced else ""
        advice = f"Use the fortran engine for such a case.{stand_in}"
        warn(_damage(spoilt, stable["cind"].shape, engine)._replace(advice=advice))


def _damage(spoilt: dict[str, tuple[float, int]], shape: tuple[int, ...], engine: str) -> Message:
    """The warning's text. ``spoilt`` has each inaccurate result's largest error, and its index in the flat array."""
    counts = [name for name in spoilt if name in STRAND_COUNTS]
    worst = max(spoilt, key=lambda name: spoilt[name][0])
    miscounted = bool(counts) and spoilt[worst][0] < ONE_STRAND
    name = counts[0] if miscounted else worst
    size, at = spoilt[name]
    amount = f"is off by {size:.1e} of itself" if size < 1 else "has no right digit"
    others = [other for other in spoilt if other != name]
    company = ""
    if others:
        company = f", and with it {', '.join(others[:3])}" + (" and more" if len(others) > 3 else "")
    cause = "rounding tips a strand count" if miscounted else "the listing's formulas cancel this far from its range"
    index = tuple(map(int, np.unravel_index(at, shape)))
    return Message(f"{cause}: on the {engine} engine, {name} {amount}", index, f"{company}.", kind=f"{cause}: {name}")
