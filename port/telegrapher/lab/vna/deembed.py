"""De-embed a known length of line from a measured sweep, which leaves the load at its far end."""

from typing import NamedTuple

import numpy as np

from ...base.chain import HIDING_LOSS_DB, Chain
from ...base.errors import warn
from ...base.inputs import Array, require
from ...base.rlgc import RLGC
from ...base.units import show
from .reliability import CALIBRATED, ROUNDING, check_passive, reflection_size

# The one-way loss above which a point is unreliable. The reflection comes back a tenth as large, so de-embedding
# magnifies its errors tenfold.
MOST_LOSS_DB = 10.0


class FarEnd(NamedTuple):
    impedance: Array
    reflection: Array
    unreliable: Array


def far_end(line: RLGC, length: float, seen: Array, reference: float) -> FarEnd:
    """The load at the far end, given the impedance ``seen`` at the input at each of the line's frequencies."""
    f, loss = np.ravel(line.frequency), np.asarray(line.attenuation_db * length)
    check_passive("the measured sweep", f, np.ravel(reflection_size(seen, reference)))
    require(loss <= HIDING_LOSS_DB, "length", length, "its loss of {loss} dB hides the load altogether", loss=loss)
    end = Chain.of(line, length).at_load(seen)
    reflection = end.reflection(reference)
    size, is_hidden = np.abs(reflection), loss > MOST_LOSS_DB
    _warn_of_doubts(f, np.ravel(size), np.ravel(is_hidden))
    return FarEnd(end.impedance, reflection, (size > 1 + ROUNDING) | is_hidden)


def _warn_of_doubts(f: Array, size: Array, is_hidden: Array) -> None:
    if is_hidden.any():
        warn(
            f"from {show(float(f[is_hidden][0]), 'Hz', 4)} the feedline loses over {MOST_LOSS_DB:g} dB, so any error "
            "in the sweep or in the cable's figures is over ten times as large in the load"
        )
    if (is_active := (size > CALIBRATED) & ~is_hidden).any():
        warn(
            f"the load comes out not passive, with a negative resistance, at {is_active.sum():,} of {f.size:,} "
            "frequencies: the real feedline is shorter or loses less than the one given, or has another impedance"
        )
