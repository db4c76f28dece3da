"""Witt's worksheet: the loss split in two from two points of the maker's table, and the line that follows."""

import math
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from ..base.constants import LIGHT_SPEED
from ..base.errors import InputError, argument, warn
from ..base.explanation import Explanation
from ..base.inputs import Array, non_negative, one_number, positive, require, single, warn_unless, within
from ..base.public_types import RealLike
from ..base.units import show
from ..line import Line
from .explain import explain_worksheet
from .known_losses import KnownLosses
from .models import NO_DC, nominal
from .split import Split

EXPONENT = 1.1  # the sheet's g
MOST_POINTS = 2_000_000
HEAVY_LOSS = 0.1  # The ratio α/β above which Witt's model warns. The worksheet's β is then 0.5 % too small.
ROWS_TRIED = 40  # The most rows that are tried in the search for two that give a split with no negative part.
# A warning is given if the stated velocity factor and the one implied by the capacitance agree less well than this.
# Makers round to a few percent, so a difference of 10 % means that one of the numbers is a mistake.
INCONSISTENT = 0.9


@dataclass(frozen=True, eq=False)
class Worksheet(Split):
    """The sheet's results for one cable. Losses are in dB/m."""

    def line(self, frequency: RealLike) -> Line:
        """The line, with the sheet's γ and its complex Z0.

        Warns outside the table, near a row that it misses by over 10 %, and where α is over a tenth of β, since the
        worksheet's formulas assume a low loss.

        Parameters
        ----------
        frequency : Hz
            The frequencies at which to evaluate the line.
        """
        f = non_negative("frequency", frequency)
        require(f > 0, "frequency", f, NO_DC)
        if not self._is_physical:
            raise InputError(f"{self._fault}: {_remedy(self)}")
        KnownLosses(self.frequency, self.attenuation).check("Witt's model", f, self._loss)
        gamma = self._gamma(f)
        rule = "Witt's model needs a line of low loss, but here the attenuation α is over a tenth of the phase β"
        warn_unless(gamma.real <= HEAVY_LOSS * gamma.imag, "frequency", f, rule)
        return Line._of_gamma_and_z0(self.line, f + 0.0, gamma, self._impedances(f)[-1])

    def explain(self, frequency: float) -> Explanation:
        """The sheet worked step by step.

        Parameters
        ----------
        frequency : Hz
            The one frequency for which the steps are shown.
        """
        return explain_worksheet(self, self.line(one_number("frequency", frequency)))


def checked_table(frequency: RealLike, attenuation: RealLike, fewest: int) -> tuple[Array, Array]:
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
    frequency: RealLike,
    attenuation: RealLike,
    impedance: float,
    velocity_factor: float,
    capacitance: float | None = None,
    exponent: float = EXPONENT,
    low_frequency: float | None = None,
    high_frequency: float | None = None,
) -> Worksheet:
    """Witt's worksheet for a maker's table.

    Parameters
    ----------
    frequency, attenuation : Hz, dB/m
        The maker's table.
    impedance : Ω
        The cable's nominal impedance.
    velocity_factor
        The cable's nominal velocity factor, from 0 to 1.
    capacitance : F/m
        If it is given, the velocity factor is corrected to agree with it.
    exponent
        The sheet's g: the power of frequency in the insulation's loss.
    low_frequency, high_frequency : Hz
        The two rows at which the loss is split. By default they are the sheet's choice, the third and the last but one,
        or the two ends of a table of under five rows.

    Examples
    --------
    >>> from telegrapher.datasheet import worksheet
    >>> hertz, db_per_metre = [1e7, 1e8, 1e9], [0.046, 0.161, 0.705]
    >>> sheet = worksheet(frequency=hertz, attenuation=db_per_metre, impedance=50, velocity_factor=0.66)
    >>> print(f"{sheet.line(144e6).attenuation_db:.2f} dB/m")
    0.20 dB/m
    """
    sheet = quiet_worksheet(
        frequency, attenuation, impedance, velocity_factor, capacitance, exponent, low_frequency, high_frequency
    )
    if not sheet._is_physical:
        warn(sheet._fault)
    return sheet


def quiet_worksheet(
    frequency: RealLike,
    attenuation: RealLike,
    impedance: float,
    velocity_factor: float,
    capacitance: float | None = None,
    exponent: float = EXPONENT,
    low_frequency: float | None = None,
    high_frequency: float | None = None,
) -> Worksheet:
    """As ``worksheet``, but with no warning if a part of the loss is negative. The caller must handle that case."""
    f, loss = checked_table(frequency, attenuation, fewest=2)
    z, stated = (single(name, value) for name, value in nominal(impedance, velocity_factor).items())
    g = one_number("exponent", exponent, within, 0.0, 3.0)
    require(
        g > 0.5, "exponent", g, "it must be above 0.5, or the insulation's loss cannot be told from the conductors'"
    )
    c = 1 / (LIGHT_SPEED * z * stated) if capacitance is None else one_number("capacitance", capacitance)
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
    conductor, insulation = _split(f, loss, low, high, g)
    with np.errstate(over="ignore"):
        crossover = f[low] * (max(conductor, 0) / insulation) ** (1 / (g - 0.5)) if insulation > 0 else math.inf
    errors = conductor * np.sqrt(f / f[low]) + insulation * (f / f[low]) ** g - loss
    rms = math.sqrt(np.mean(errors**2))

    split = g, f[low], f[high], conductor, insulation, crossover
    return Worksheet(z, c, stated, corrected, consistency, *split, rms, rms / math.sqrt(f.size), f, loss, errors)


def _split(f: Array, loss: Array, low: int, high: int, g: float) -> tuple[float, float]:
    """The conductors' and the insulation's loss at row ``low``, such that their sum meets both rows."""
    span = f[high] / f[low]
    conductor = (loss[high] - span**g * loss[low]) / (math.sqrt(span) - span**g)
    insulation = loss[low] - conductor
    is_pure_root = abs(insulation) < 1e-12 * conductor  # The loss follows √f exactly, apart from rounding.
    return conductor, 0.0 if is_pure_root else insulation


def _point(name: str, chosen: float | None, f: Array, default: int) -> int:
    """The index of the table's row at the ``chosen`` frequency, or ``default`` if none was chosen."""
    if chosen is None:
        return default
    hertz = one_number(name, chosen)
    nearest = int(np.argmin(np.abs(f - hertz)))
    rule = "it must be a frequency of the table; the nearest is {near}"
    require(abs(f[nearest] - hertz) <= 1e-9 * hertz, name, hertz, rule, near=f[nearest])
    return nearest


def physical_points(sheet: Worksheet) -> dict[str, float]:
    """``low_frequency`` and ``high_frequency`` of the best split with no negative part, or {} if there is none."""
    f, loss = sheet.frequency, sheet.attenuation
    rows = np.unique(np.linspace(0, f.size - 1, ROWS_TRIED).astype(int))
    worst = {}
    for low, high in combinations(rows, 2):
        conductor, insulation = _split(f, loss, low, high, sheet.exponent)
        if min(conductor, insulation) >= 0:
            ratio = f[rows] / f[low]
            fitted = conductor * np.sqrt(ratio) + insulation * ratio**sheet.exponent
            worst[low, high] = np.abs(fitted / loss[rows] - 1).max()
    best = min(worst, key=worst.__getitem__, default=())
    return {name: float(f[row]) for name, row in zip(("low_frequency", "high_frequency"), best, strict=False)}


def _remedy(sheet: Worksheet) -> str:
    """Advice for a split with a negative part. Each remedy is offered only if it works for this table."""
    advice = f"use the k0/k1/k2 model of datasheet.fit ({argument('model', 'fit')})"
    if sheet.frequency.size < 3:
        return f"add a third row to the table, and {advice}"
    points = " ".join(argument(*point) for point in physical_points(sheet).items())
    return f"{advice}, or split at other points ({points})" if points else advice
