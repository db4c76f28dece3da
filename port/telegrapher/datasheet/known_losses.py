"""Check a model against a maker's published losses, and warn where it extrapolates or contradicts them."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..base.errors import warn
from ..base.inputs import Array, Real
from ..base.units import FOOT, show
from .models import PER_100_FEET

# A model that misses a row by more than this fraction contradicts it, since makers round to only a few percent.
TOLERANCE = 0.1
# A frequency is near a row if it is within this fraction of the way to the next row, on a logarithmic scale.
NEARBY = 0.75
ROUNDING = 1e-9  # The relative tolerance on a frequency, which may have been rounded in a change of unit.


@dataclass(frozen=True, eq=False)
class KnownLosses:
    """A maker's table in rising order of frequency, in Hz and dB/m, and the dc resistance in Ω/m if it is known."""

    frequency: Array
    attenuation: Array
    dc_resistance: float | None = None

    def check(self, model: str, f: Real, loss_at: Callable[[Array], Array], dc_resistance: float = 0.0) -> None:
        """Warn if ``f`` lies outside the table, or near a row that the model's ``loss_at`` misses.

        ``model`` is the model's name for the warning, and ``dc_resistance`` is the model's, in Ω/m.
        """
        f = np.ravel(f)
        if f.size and self.frequency.size:
            self._check_range(model, f, dc_resistance)
            self._check_rows(model, f, loss_at)

    def _check_range(self, model: str, f: Array, dc_resistance: float) -> None:
        first, last = self.frequency[[0, -1]]
        is_below, is_above = f.min() < first * (1 - ROUNDING), f.max() > last * (1 + ROUNDING)
        outside = [show(end, "Hz") for end, is_out in ((f.min(), is_below), (f.max(), is_above)) if is_out]
        if not outside:
            return
        message = (
            f"the table runs from {show(first, 'Hz')} to {show(last, 'Hz')}, "
            f"so the loss at {' and at '.join(outside)} is an extrapolation"
        )
        if is_below and self.dc_resistance and abs(dc_resistance / self.dc_resistance - 1) > TOLERANCE:
            ours, makers = (f"{ohms * 100 * FOOT:.3g}" for ohms in (dc_resistance, self.dc_resistance))
            message += f"; at dc {model} has {ours} Ω/100 ft, where the maker gives {makers}"
        warn(message)

    def _check_rows(self, model: str, f: Array, loss_at: Callable[[Array], Array]) -> None:
        rows = self._near(f)
        at, table = self.frequency[rows], self.attenuation[rows]
        loss = loss_at(at)
        misses = np.abs(loss / table - 1)
        missed = np.count_nonzero(misses > TOLERANCE)
        if not missed:
            return
        worst = np.argmax(misses)
        side = "high" if loss[worst] > table[worst] else "low"
        others = f" (the worst of {missed:,} rows that it misses by over {percent(TOLERANCE)})" if missed > 1 else ""
        warn(
            f"at {show(at[worst], 'Hz')} {model} gives {_loss(loss[worst])}, where the table has "
            f"{_loss(table[worst])}: it is {percent(misses[worst])} {side}{others}"
        )

    def _near(self, f: Array) -> Array:
        """A mask of the rows that are near any of the frequencies. One outside the table is near the end row."""
        inside = np.clip(f, self.frequency[0], self.frequency[-1])
        place = np.interp(np.log(inside), np.log(self.frequency), np.arange(self.frequency.size))
        near = np.zeros(self.frequency.size, bool)
        near[np.ceil(place - NEARBY).astype(int)] = True
        near[np.floor(place + NEARBY).astype(int)] = True
        return near


def percent(ratio: float) -> str:
    """Format a ratio as a whole percentage, or with one decimal if it is below or only just above the tolerance."""
    digits = 1 if ratio != TOLERANCE and ratio < 1.1 * TOLERANCE else 0
    return f"{100 * ratio:.{digits}f} %"


def _loss(per_metre: float) -> str:
    return f"{per_metre / PER_100_FEET:.3g} dB/100 ft ({per_metre:.3g} dB/m)"
