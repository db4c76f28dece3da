"""The tolerance of each value: the one that the user states, or else what its digits and cancellation allow."""

from dataclasses import dataclass

import numpy as np

from ..base.errors import argument, muted, warn
from ..base.inputs import Array
from ..nasa.rounding import ICE_POINT
from ..nasa.routines import DEFAULTS
from .cases import Cases
from .rounded_inputs import allow_for_rounded_inputs
from .routines import Arguments, CableRoutine, Routine
from .scores import failures
from .working import Values

LIMIT = 1e-10  # No port can be asked to agree better than our own engines must.
RUSSELL_LIMIT = 1e-8  # Russell's method calls a library's Kelvin functions, and SciPy's are good only to 1.3e-9.
COARSEST = 0.05  # A cell with a wider relative tolerance has under two significant digits, and is no evidence.
ONE_DIGIT_OFF = 3  # A cell that is one off in its last digit is within this many half units of our value.
DOUBLE_ROUNDING = float(np.finfo(float).eps)

_INDUCTANCES = {"DINDI", "DINDO", "dc_inductance"}
_INDUCTANCES_AT_DC = {"inner_inductance", "outer_inductance", "inductance", "complex_inductance_real"}
_IMPEDANCES_AT_DC = {"characteristic_impedance", "characteristic_admittance"}
ATTENUATIONS = {"attenuation_constant", "attenuation_db", "gamma_real"}
# The quantities from which a constant has been subtracted, which leaves them small but their rounding error as it was
_OFFSETS = {"temperature_c": ICE_POINT, "impedance_deviation": 50.0, "phase_deviation": 1, "wavelength_deviation": 1}
_OFFSET_ROUNDING = 1e-14  # the error allowed, relative to the subtracted constant: a few dozen roundings
_COUNTS = {"inner_strands", "outer_strands", "shield_strands", "NS"}  # whole numbers, which need no more digits


@dataclass(frozen=True)
class Allowances:
    """The tolerances of one comparison. The dictionaries are keyed by our names for the port's quantities."""

    allowed: Values
    """The largest difference that passes in each row, in SI."""
    scales: Values
    """The values to which the differences are relative."""
    stated: Array | None
    """Each row's relative tolerance, if the user gave any. It is NaN in a row that has none."""
    rounded: dict[str, list[str]]
    """The inputs that had to be taken as rounded for a quantity to agree."""
    too_short: dict[str, int]
    """By the user's own names, how many cells have too few digits to be evidence."""


def share_of(share: Array | float, ours: Array) -> Array:
    """This fraction of the size of each value, or zero where the value is not finite."""
    return np.asarray(share * np.abs(np.where(np.isfinite(ours), ours, 0)))


def allowances(cases: Cases, ours: Values, rtol: float | None) -> Allowances:
    """The tolerance of every value that the port gives.

    This changes ``ours`` in place: wherever the port's value has too few digits to be evidence, ours becomes NaN, so
    that the cell is not compared.
    """
    stated, scales = _stated_tolerances(cases, rtol), cases.routine.scales(cases.arguments, ours)
    allowed: Values = {}
    rounded: dict[str, list[str]] = {}
    if stated is None or np.isnan(stated).any():
        allowed = {name: _by_digits(cases, name, ours[name], scales[name]) for name in ours}
        rounded = allow_for_rounded_inputs(cases, ours, allowed)
    coarse = {}
    for name, column in cases.theirs.items():
        is_undecided: Array | bool = column.values != ours[name]
        if stated is None:
            by_digits = allowed[name]
        else:
            own = allowed.get(name, 0.0)
            allowed[name] = np.where(np.isnan(stated), own, share_of(stated, scales[name]))
            is_undecided = failures(column.values, ours[name], allowed[name])
            by_digits = np.where(np.isnan(stated), own, column.slack if is_undecided.any() else 0.0)
            is_undecided |= np.isnan(stated)
        is_coarse = is_undecided & (by_digits > share_of(COARSEST, scales[name])) & (scales[name] != 0)
        if name not in _COUNTS and is_coarse.any():
            is_coarse &= np.abs(column.values - ours[name]) <= ONE_DIGIT_OFF * by_digits
            ours[name][is_coarse] = np.nan
            coarse[cases.heading(name)] = int(is_coarse.sum())
    return Allowances(allowed, scales, stated, rounded, {name: count for name, count in coarse.items() if count})


def _stated_tolerances(cases: Cases, rtol: float | None) -> Array | None:
    """Each row's relative tolerance from the tolerance column, or else from ``rtol``. None if neither is given."""
    if cases.tolerance is None or np.isnan(cases.tolerance).all():
        return None if rtol is None else np.broadcast_to(rtol, len(cases))
    if rtol is not None and not np.isnan(cases.tolerance).any():
        warn(f"{argument('rtol')} has no effect, since every row has its own tolerance", UserWarning)
    return cases.tolerance if rtol is None else np.where(np.isnan(cases.tolerance), rtol, cases.tolerance)


def _by_digits(cases: Cases, name: str, ours: Array, scale: Array) -> Array:
    """The default tolerance in SI: our engines' own limit, plus the last printed digit, plus any cancellation."""
    column = cases.theirs[name]
    allowed = share_of(LIMIT, scale) + column.slack
    if failures(column.values, ours, allowed).any():  # Most ports need no more, and this takes time.
        allowed += lost_digits(cases.routine, cases.arguments, name, ours)
    return allowed


def lost_digits(chosen: Routine, arguments: Arguments, name: str, ours: Array) -> Array | float:
    """The error, in SI, that cancellation in the source's formula can leave in a right double-precision port."""
    lost: Array | float = _OFFSET_ROUNDING * _OFFSETS.get(name, 0)
    if isinstance(chosen, CableRoutine):
        return lost + _lost_in_dc_inductance(chosen, arguments, name, ours)
    if arguments.get("method") == "russell" and name not in ("capacitance", "cutoff"):
        lost = share_of(RUSSELL_LIMIT, ours) + RUSSELL_LIMIT * _OFFSETS.get(name, 0)
    if name in ATTENUATIONS:
        lost = lost + share_of(DOUBLE_ROUNDING * cancellation_in_alpha(chosen, arguments), ours)
    return lost


def cancellation_in_alpha(chosen: Routine, arguments: Arguments) -> Array:
    """How many times the monograph's α magnifies a rounding error.

    It takes α² as half the difference of two terms that are nearly β², and each term has several roundings.
    """
    with muted(), np.errstate(all="ignore"):
        found = chosen.run(arguments, ["attenuation_constant", "phase_constant"])
        return np.asarray(2 * np.nan_to_num(np.divide(found["phase_constant"], found["attenuation_constant"])) ** 2)


def _lost_in_dc_inductance(chosen: CableRoutine, arguments: Arguments, name: str, ours: Array) -> Array | float:
    """The cancellation in DINDI and DINDO, which is worst in a thin wall, and its effect on later results."""
    if name not in _INDUCTANCES | _INDUCTANCES_AT_DC | _IMPEDANCES_AT_DC:
        return 0.0
    # DINDI subtracts terms of size RAD²/2, each with a relative error of ε·RAD/wall, and divides by 2·RAD·wall.
    # That leaves an error of ε·(RAD/wall)²/4, and we allow four times as much.
    given = DEFAULTS | chosen.plain(arguments)
    walls = given["thickness"], given.get("outer_thickness", given["thickness"])
    outside = given["radius"] + given["thickness"] + given["insulation"]
    lost = np.asarray(DOUBLE_ROUNDING * sum((outside / wall + 1) ** 2 for wall in walls))
    if name not in _INDUCTANCES:
        lost = np.where(given["frequency"] == 0, lost, 0)
    scale = np.abs(ours) * outside / given["insulation"] if name in _IMPEDANCES_AT_DC else 2e-7 * given["length"]
    return np.nan_to_num(lost * scale)
