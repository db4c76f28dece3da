"""The k0/k1/k2 model fitted to a maker's table, beside Witt's two-point fit."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache, partial
from pathlib import Path
from typing import Any

import numpy as np

from ..base.inputs import Array
from ..base.public_types import RealLike
from ..base.results import Result, quantity, unlisted
from ..line import Line
from ..plots.model import FREQUENCY, LOSS, Curve, Plot, plain_title
from .known_losses import KnownLosses
from .models import PER_100_FEET, dc_resistance, k_line, with_model
from .witt import Worksheet, checked_table, quiet_worksheet

# The starting points of the fit, in the scaled units of ``Unknowns``. The best of their results is kept.
STARTS = ((0.1, 0.9, 0.1), (0.9, 0.9, 0.1), (0.5, 0.3, 0.7), (3.0, 0.5, 0.3))
FEWEST_POINTS = 3
THINNED_POINTS = 2000  # A longer table is thinned to about this many points while the starting points are tried.
ROWS_AT_ONCE = 20_000  # A long table is processed in chunks of this many rows.
# The relative tolerance on a long table's sum of squares. A smaller improvement is lost in the sum's rounding.
LONG_TABLE_TOLERANCE = 1e-11
DIFFERENCE_STEP = 1.5e-8  # The relative step of a forward difference: the square root of the machine epsilon.


@dataclass(frozen=True, eq=False)
class Fit(Result):
    """The k0/k1/k2 model fitted to a maker's table. The k's are for dB/100 ft and MHz, as published k's are."""

    k0: float = quantity("k0 (dc)")
    k1: float = quantity("k1 (skin effect)")
    k2: float = quantity("k2 (dielectric)")
    rms_relative_error: float = quantity("rms relative error, k0/k1/k2", "%")
    witt_rms_relative_error: float = quantity("rms relative error, Witt", "%")
    worksheet: Worksheet = unlisted()

    def line(self, frequency: RealLike) -> Line:
        """The fitted k0/k1/k2 line. Warns outside the table, and near a row that it misses by over 10 %.

        Parameters
        ----------
        frequency : Hz
            The frequencies at which to evaluate the line.
        """
        return self._checked(KnownLosses(self.worksheet.frequency, self.worksheet.attenuation), frequency)

    def _checked(self, known: KnownLosses, frequency: RealLike) -> Line:
        line, at_dc = self._line(frequency), dc_resistance(self.k0, self.worksheet.impedance)
        known.check("the k0/k1/k2 fit", line.frequency, lambda rows: self._line(rows).attenuation_db, at_dc)
        return with_model(partial(self._checked, known), line)

    def _line(self, frequency: RealLike) -> Line:
        return k_line(self._arguments, frequency)

    @property
    def _arguments(self) -> dict[str, float]:
        """The arguments of ``k_model`` for this fit, other than the frequency."""
        nominal = {"impedance": self.worksheet.impedance, "velocity_factor": self.worksheet.nominal_velocity_factor}
        return {"k0": self.k0, "k1": self.k1, "k2": self.k2} | nominal


def fit(*, frequency: RealLike, attenuation: RealLike, impedance: float, velocity_factor: float, **sheet: Any) -> Fit:
    """The k0/k1/k2 model for a table, by least squares of the relative error, with no k below zero.

    Parameters
    ----------
    frequency, attenuation : Hz, dB/m
        The maker's table.
    impedance : Ω
        The cable's nominal impedance.
    velocity_factor
        The cable's nominal velocity factor, from 0 to 1.
    **sheet
        Further arguments of ``worksheet``.
    """
    f, loss = checked_table(frequency, attenuation, FEWEST_POINTS)
    return fit_beside(quiet_worksheet(f, loss, impedance, velocity_factor, **sheet))


class Unknowns:
    """Converts between the k's and a solver's unknowns, which are k0², k1 and k2, scaled to be near 1.

    Each k's scale is the largest value at which its own term would exceed no row of the table. The unknown is k0², and
    not k0, because the loss's derivative with respect to k0 vanishes at zero.
    """

    NAMES = ("k0", "k1", "k2")

    def __init__(self, f: Array, loss: Array) -> None:
        self._scale = np.array([np.min(loss / PER_100_FEET / (f / 1e6) ** power) for power in (0, 0.5, 1)])

    def ks(self, x: Array) -> dict[str, float]:
        return dict(zip(self.NAMES, (self._scale * [math.sqrt(x[0]), x[1], x[2]]).tolist(), strict=True))

    def of(self, ks: dict[str, float]) -> Array:
        x: Array = (np.array([ks[name] for name in self.NAMES]) / self._scale) ** [2, 1, 1]
        return x


def fit_beside(witt: Worksheet) -> Fit:
    """Fit the k0/k1/k2 model to a worksheet's table, and keep the worksheet in the result for comparison."""
    from scipy.optimize import least_squares

    f, loss = witt.frequency, witt.attenuation
    nominal = {"impedance": witt.impedance, "velocity_factor": witt.nominal_velocity_factor}
    ks = Unknowns(f, loss).ks

    solve = partial(least_squares, bounds=(0, np.inf), xtol=1e-14, ftol=1e-14, gtol=1e-14)

    def errors(x: Array, rows: slice) -> Array:
        return k_line(ks(x) | nominal, f[rows]).attenuation_db / loss[rows] - 1

    some = slice(None, None, 1 + f.size // THINNED_POINTS)
    best = min((solve(errors, start, args=(some,)) for start in STARTS), key=lambda found: found.cost)
    if f.size >= THINNED_POINTS:
        reduced = lru_cache(1)(partial(_triangular_factor, errors, f.size))
        best = solve(lambda x: reduced(*x)[:, -1], best.x, jac=lambda x: reduced(*x)[:, :-1], ftol=LONG_TABLE_TOLERANCE)
    rms = [math.sqrt(2 * best.cost / f.size), math.sqrt(np.mean((witt.errors / loss) ** 2))]
    chosen = ks(np.where(best.x < 1e-9, 0, best.x))  # The solver stays just inside its bounds, so snap to zero.
    return Fit(**chosen, rms_relative_error=rms[0], witt_rms_relative_error=rms[1], worksheet=witt)


def _triangular_factor(errors: Callable[[Array, slice], Array], size: int, *at: float) -> Array:
    """The triangular factor R of the QR factorisation of [Jacobian, residuals], accumulated chunk by chunk.

    Its four rows give the same sum of squares and the same least-squares step as all the table's rows, in far less
    memory.
    """
    x, triangle = np.array(at), np.zeros((0, len(at) + 1))
    steps = DIFFERENCE_STEP * np.maximum(x, 1)
    for rows in (slice(start, start + ROWS_AT_ONCE) for start in range(0, size, ROWS_AT_ONCE)):
        here = errors(x, rows)
        slopes = [(errors(x + nudge, rows) - here) / step for nudge, step in zip(np.diag(steps), steps, strict=True)]
        triangle = np.asarray(np.linalg.qr(np.vstack([triangle, np.column_stack([*slopes, here])]), mode="r"))
    return triangle


def fit_plot(found: Fit, name: str) -> Plot:
    """The table and its two fits. ``name`` is the cable's, or the path of its file."""
    sheet = found.worksheet
    f = np.union1d(np.geomspace(sheet.frequency[0], sheet.frequency[-1], 100), sheet.frequency)
    points = np.full(f.size, np.nan)
    points[np.isin(f, sheet.frequency)] = sheet.attenuation
    curves = [
        Curve("k0/k1/k2", found._line(f).attenuation_db / PER_100_FEET),
        Curve("Witt", sheet._loss(f) / PER_100_FEET, 1, 1),
        Curve("Table", points / PER_100_FEET, 3, None, 2),
    ]
    return Plot(plain_title(f"Two fits to {Path(name).name}"), FREQUENCY, LOSS, f, curves, fine_grid=True)
