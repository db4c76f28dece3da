"""Witt's worksheet: the loss split in two from two points of the maker's table, and the line that follows."""

import math
from dataclasses import dataclass

import numpy as np

from ..base.errors import InputError, warn
from ..base.explanation import Explanation
from ..base.inputs import Array, Real, caution, non_negative, positive, require, single, within
from ..base.units import show
from ..line import Line
from ..line.layer import LIGHT_SPEED
from .explain import explain_worksheet
from .models import NO_DC, nominal
from .split import Split

MOST_POINTS = 2_000_000
HEAVY_LOSS = 0.1  # α/β. The sheet's β is then 0.5 % short.
INCONSISTENT = 0.9  # Makers round to a few percent. Past 10 %, one of the three numbers is a slip.


@dataclass(frozen=True, eq=False)
class Worksheet(Split):
    """The sheet's results for one cable. Losses are in dB/m."""

    def line(self, frequency: Real) -> Line:
        """The line, with the sheet's γ and its complex Z0. Warns where the loss is too heavy for them."""
        f = non_negative("frequency", frequency)
        require(f > 0, "frequency", f, NO_DC)
        if min(self.low_conductor_loss, self.low_insulation_loss) < 0:
            raise InputError(_negative_part(self))
        gamma = self._gamma(f)
        rule = "the sheet takes β from a lossless line, and here α is over a tenth of it"
        caution(gamma.real <= HEAVY_LOSS * gamma.imag, "frequency", f, rule)
        return Line._of_waves(self.line, f + 0.0, gamma, self._impedances(f)[-1])

    def explain(self, frequency: float) -> Explanation:
        """The sheet worked step by step at one frequency."""
        return explain_worksheet(self, self.line(single("frequency", positive("frequency", frequency))))


def checked_table(frequency: Real, attenuation: Real, fewest: int) -> tuple[Array, Array]:
    """A maker's table, in rising order of frequency."""
    f, loss = positive("frequency", frequency), non_negative("attenuation", attenuation)
    if f.ndim > 1 or f.shape != loss.shape:
        raise InputError(f"frequency has shape {f.shape} and attenuation {loss.shape}: give two lists of one length")
    if not fewest <= f.size <= MOST_POINTS:
        raise InputError(f"the table has {f.size:,} points: it needs at least {fewest}, and at most {MOST_POINTS:,}")
    loss = positive("attenuation", loss)
    order = np.argsort(f)
    repeated = f[order][1:][np.diff(f[order]) == 0]
    if repeated.size:
        raise InputError(f"frequency has {show(repeated[0], 'Hz')} twice: give one attenuation for each")
    return f[order], loss[order]


def worksheet(
    *,
    frequency: Real,
    attenuation: Real,
    impedance: float,
    velocity_factor: float,
    capacitance: float | None = None,
    exponent: float = 1.1,
    low_frequency: float | None = None,
    high_frequency: float | None = None,
) -> Worksheet:
    """Witt's worksheet for a maker's table of ``attenuation`` (dB/m) against ``frequency`` (Hz).

    With ``capacitance`` (F/m), the velocity factor is corrected to agree with it. The loss is split at two
    points of the table: by default the sheet's choice, the third and the last but one, or the two ends of a
    table of under five points.
    """
    f, loss = checked_table(frequency, attenuation, fewest=2)
    z, stated = (single(name, value) for name, value in nominal(impedance, velocity_factor).items())
    g = single("exponent", within("exponent", exponent, 0.0, 3.0))
    require(
        g > 0.5, "exponent", g, "it must be above 0.5, or the insulation's loss cannot be told from the conductors'"
    )
    c = (
        1 / (LIGHT_SPEED * z * stated)
        if capacitance is None
        else single("capacitance", positive("capacitance", capacitance))
    )
    corrected = stated if capacitance is None else 1 / (LIGHT_SPEED * z * c)
    require(
        corrected <= 1, "capacitance", c, "with this impedance it means a velocity factor of {v}, above 1", v=corrected
    )
    consistency = min(corrected / stated, stated / corrected)
    if consistency < INCONSISTENT:
        warn(f"the impedance and capacitance give a velocity factor of {corrected:.3g}, not the stated {stated:.3g}")

    low = _point("low_frequency", low_frequency, f, 2 if f.size > 4 else 0)
    high = _point("high_frequency", high_frequency, f, f.size - (2 if f.size > 4 else 1))
    require(low < high, "low_frequency", f[low], "it must be under high_frequency, {high}", high=f[high])
    span = f[high] / f[low]
    conductor = (loss[high] - span**g * loss[low]) / (math.sqrt(span) - span**g)
    insulation = loss[low] - conductor
    insulation = 0.0 if abs(insulation) < 1e-12 * conductor else insulation  # a pure square root, but for rounding
    with np.errstate(over="ignore"):
        crossover = f[low] * (max(conductor, 0) / insulation) ** (1 / (g - 0.5)) if insulation > 0 else math.inf
    errors = conductor * np.sqrt(f / f[low]) + insulation * (f / f[low]) ** g - loss
    rms = math.sqrt(np.mean(errors**2))

    split = g, f[low], f[high], conductor, insulation, crossover
    sheet = Worksheet(z, c, stated, corrected, consistency, *split, rms, rms / math.sqrt(f.size), f, loss, errors)
    if min(conductor, insulation) < 0:
        warn(_negative_part(sheet))
    return sheet


def _point(name: str, chosen: float | None, f: Array, default: int) -> int:
    if chosen is None:
        return default
    hertz = single(name, positive(name, chosen))
    nearest = int(np.argmin(np.abs(f - hertz)))
    rule = "it must be a frequency of the table; the nearest is {near}"
    require(abs(f[nearest] - hertz) <= 1e-9 * hertz, name, hertz, rule, near=f[nearest])
    return nearest


def _negative_part(sheet: Worksheet) -> str:
    part, pace = (
        ("insulation", "slower than √f") if sheet.low_insulation_loss < 0 else ("conductors", "faster than f^g")
    )
    return (
        f"from {show(sheet.low_frequency, 'Hz')} to {show(sheet.high_frequency, 'Hz')} the loss grows {pace}, so the "
        f"split leaves the {part} a negative loss: choose other low and high points, or use the k0/k1/k2 fit"
    )
