"""Sample a line's series impedance and shunt admittance, from dc to beyond the band that is to be fitted."""

import math
from dataclasses import dataclass

import numpy as np

from ...base.errors import InputError, ValidityWarning, muted, overheard
from ...base.gamma_and_z0 import join
from ...base.inputs import Array, one_number, require, within
from ...base.rlgc import PER_METRE, RLGC, Model
from .foster import spread

# A model is sampled up to this many times max_frequency, because the loss above the band affects the phase within it.
BEYOND = 10
POINTS_A_DECADE = 24
LOWEST = 1e-3  # Hz. Even a thick iron bar has its dc resistance here.
MOST_POINTS = 600  # A longer table is thinned to about this many points.
LOWEST_BAND, HIGHEST_BAND = 1e-3, 1e13  # Hz


@dataclass(frozen=True, eq=False)
class Samples:
    """A line's series impedance and shunt admittance, at rising frequencies above 0 Hz.

    ``sample`` gives them per metre, and causal.py scales them to the whole length.
    """

    source: str
    """Where they came from: "model", "constants" (R, L, G and C that hold at every frequency) or "table"."""
    frequency: Array
    series: Array
    shunt: Array
    dc_resistance: float | None
    """None if the line gives no value at 0 Hz."""
    dc_conductance: float | None
    dc_doubts: tuple[str, ...] = ()
    """The warnings that the model gives at 0 Hz, and that the user has not had already."""

    @property
    def s(self) -> Array:
        return 2j * math.pi * self.frequency


def checked_band(max_frequency: float) -> float:
    return one_number("max_frequency", max_frequency, within, LOWEST_BAND, HIGHEST_BAND)


def is_table(line: RLGC) -> bool:
    """Whether the line is known only at its own frequencies."""
    return line._model is None and any(np.ptp(getattr(line, name)) for name in PER_METRE)


def sample(line: RLGC, max_frequency: float) -> Samples:
    """Sample the line's model if it has one. Otherwise use its R, L, G and C, as constants or else as a table."""
    if not np.size(line.frequency):
        raise InputError("this line has no frequencies: give it one or more")
    low = min(LOWEST, 1e-6 * max_frequency)
    past = spread(max_frequency, BEYOND * max_frequency, POINTS_A_DECADE)[1:]
    f = np.append(spread(low, max_frequency, POINTS_A_DECADE), past)
    if line._model is not None:
        return _from_model(line, line._model, f, max_frequency)
    if not is_table(line):
        held = {name: float(np.ravel(getattr(line, name))[0]) for name in PER_METRE}
        for name in ("resistance", "conductance"):
            require(held[name] >= 0, name, held[name], "no passive line has that, so it cannot be simulated")
        found = RLGC._of(None, frequency=f, **held)
        return Samples("constants", f, found._series, found._shunt, held["resistance"], held["conductance"])
    return _from_table(line, max_frequency)


def _from_model(line: RLGC, model: Model, f: Array, max_frequency: float) -> Samples:
    with muted(ValidityWarning), np.errstate(all="ignore"):
        one = model(f[:1])
        if np.size(one.frequency) != 1:
            raise InputError(f"this Line holds {np.size(one.frequency):,} different lines: give it one line's numbers")
        found = model(f)
        try:
            dc = model(np.zeros(1))
            at_dc = [_dc_value(dc.resistance), _dc_value(dc.conductance)]
        except InputError:  # The model does not hold at 0 Hz.
            at_dc = [None, 0.0]
    series, shunt = np.ravel(found._series), np.ravel(found._shunt)
    usable = np.isfinite(series) & np.isfinite(shunt)
    require(usable, "frequency", f, "the line's model has no finite answer there")
    # Call the model unmuted, so that it warns if max_frequency itself is outside its range.
    model(np.array(max_frequency))
    doubts = () if at_dc[0] is None else _doubts_at_dc(model, [float(np.min(line.frequency)), max_frequency])
    return Samples("model", f, series, shunt, at_dc[0], at_dc[1], doubts)


def _doubts_at_dc(model: Model, asked_for: list[float]) -> tuple[str, ...]:
    """The model's validity warnings at 0 Hz, less those that it also gives at the frequencies ``asked_for``.

    A circuit is simulated down to dc, although its model may be meant for radio frequencies only.
    """

    def warnings_at(frequency: float) -> list[str]:
        with overheard() as heard, np.errstate(all="ignore"):
            model(np.array([frequency]))
        return [str(message) for message, category in heard if category is ValidityWarning]

    doubts = warnings_at(0.0)
    known = [message for frequency in asked_for for message in warnings_at(frequency)] if doubts else []
    return tuple(doubt for doubt in doubts if doubt not in known)


def _dc_value(value: Array) -> float | None:
    """A resistance or conductance at dc as a float, or None if it is negative, infinite or NaN."""
    number = float(np.ravel(value)[0])
    return number if 0 <= number < math.inf else None


def _from_table(line: RLGC, max_frequency: float) -> Samples:
    order = np.argsort(np.ravel(line.frequency))
    f, r, inductance, g, c = (np.ravel(getattr(line, name))[order] for name in ("frequency", *PER_METRE))
    if np.any(np.diff(f) == 0):
        raise InputError("this Line holds different lines at one frequency: give it one line's numbers")
    rule = "this line is only a table, with no model to extend it, and the table ends at {last} Hz"
    require(max_frequency <= f[-1] * (1 + 1e-9), "max_frequency", max_frequency, rule, last=f[-1])
    usable = np.flatnonzero((f > 0) & (f <= BEYOND * max_frequency) & np.isfinite(r + inductance + g + c))
    if np.count_nonzero(f[usable] <= max_frequency * (1 + 1e-9)) < 4:
        raise InputError("this line is only a table, and a fit needs four or more of its points up to max_frequency")
    places = np.append(np.linspace(1, usable.size, MOST_POINTS), np.geomspace(1, usable.size, MOST_POINTS // 4))
    kept = usable[np.unique(places.round().astype(int)) - 1]
    omega = 2 * math.pi * f[kept]
    at_dc = (_dc_value(r[0]), _dc_value(g[0])) if f[0] == 0 else (None, 0.0)
    return Samples("table", f[kept], join(r[kept], omega * inductance[kept]), join(g[kept], omega * c[kept]), *at_dc)
