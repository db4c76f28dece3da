"""Allowing for inputs that a table or a page shows with fewer digits than the port worked with."""

import numpy as np

from ..base.errors import InputError, ValidityWarning, muted
from ..base.inputs import Array
from .cases import Cases, blocks, pick_rows
from .scores import failures
from .working import Values

ROUNDED_INPUT = 4  # An input column with this many digits may have been rounded; one with fewer is nominal.
FITTED_ROWS = 64  # the most rows that are tested for one set of inputs that gives all their results
WORTH_FITTING = 1e-5  # A smaller relative widening is granted without that test, since SciPy is slow to import.
FIT_MARGIN = 0.02  # room for nonlinearity, as a fraction of how far the inputs' rounding can move a result


def allow_for_rounded_inputs(cases: Cases, ours: Values, allowed: Values) -> dict[str, list[str]]:
    """Widen ``allowed`` for the results that fail with the inputs as written. Returns the inputs that each needed.

    Each result is allowed as much as the inputs' rounding can move it. But that would let every result choose inputs
    to suit itself. So if a row passes in that way, and no one set of inputs gives all its results, nothing is widened.
    """
    failing = {name: failures(cases.theirs[name].values, ours[name], allowed[name]) for name in ours}
    rounded = {name: inputs for name in ours if failing[name].any() and (inputs := _may_be_rounded(cases, name))}
    if not rounded:
        return {}
    wider = {name: allowed[name].copy() for name in rounded}
    _widen(cases, rounded, ours, wider)
    matters = any((wider[name] - allowed[name] > WORTH_FITTING * np.abs(ours[name])).any() for name in wider)
    if matters and len(ours) > 1 and not _fails(cases, ours, allowed | wider).any():
        rows = pick_rows(np.flatnonzero(_fails(cases, ours, allowed)), FITTED_ROWS)
        keys = list(dict.fromkeys(key for inputs in rounded.values() for key in inputs))
        if not _one_set_of_inputs_fits(cases, rows, keys, ours, allowed):
            return {}
    allowed |= wider
    return rounded


def _may_be_rounded(cases: Cases, result: str) -> list[str]:
    """The inputs that may have been rounded for printing, judged by their digits beside this result's.

    An input with far fewer digits than the result is taken to be a nominal value, and so to be exact.
    """
    fewest = max(ROUNDED_INPUT, cases.theirs[result].digits - 2)
    return [name for name, column in cases.inputs.items() if column.digits >= fewest]


def _fails(cases: Cases, ours: Values, allowed: Values) -> Array:
    """The rows in which any quantity of ``allowed`` is past its limit."""
    fails = np.zeros(len(cases), bool)
    for name in allowed:
        fails |= failures(cases.theirs[name].values, ours[name], allowed[name])
    return fails


def _widen(cases: Cases, rounded: dict[str, list[str]], ours: Values, allowed: Values) -> None:
    """Add to ``allowed`` how far each result moves when the inputs that ``rounded`` lists move by their rounding.

    A smooth result moves as far one way as the other. So other directions are tried only in the rows that still fail,
    where a strand count may change.
    """
    affected = {key: names for key in cases.inputs if (names := [name for name in rounded if key in rounded[name]])}
    for key, names in affected.items():
        slack = cases.inputs[key].slack
        for rows in blocks(len(cases)):
            for name, move in _moves(cases, rows, {key: slack[rows]}, names, ours).items():
                allowed[name][rows] += np.abs(move)
    failing = np.flatnonzero(_fails(cases, ours, allowed))
    for some in (failing[block] for block in blocks(failing.size)):
        slacks = {key: cases.inputs[key].slack[some] for key in affected}
        for name, jump in _jumps(cases, some, slacks, list(rounded), ours)[1].items():
            allowed[name][some] += jump


def _jumps(cases: Cases, rows: Array, slacks: Values, names: list[str], ours: Values) -> tuple[list[Values], Values]:
    """Each input's linear effect on the results over its rounding, and the largest departure from linearity.

    The departure is large where a strand count changes. The inputs are moved one at a time, and then all together in
    alternating directions, which changes the layers between the radii the most.
    """
    ups = [_moves(cases, rows, {key: slack}, names, ours) for key, slack in slacks.items()]
    downs = [_moves(cases, rows, {key: -slack}, names, ours) for key, slack in slacks.items()]
    slopes = [{name: (up[name] - down[name]) / 2 for name in names} for up, down in zip(ups, downs, strict=True)]
    jumps = {name: sum(np.abs(up[name] + down[name]) for up, down in zip(ups, downs, strict=True)) for name in names}
    for signs in (np.resize([1, -1], len(slacks)), np.resize([-1, 1], len(slacks))):
        steps = {key: sign * slack for sign, (key, slack) in zip(signs, slacks.items(), strict=True)}
        for name, move in _moves(cases, rows, steps, names, ours).items():
            linear = sum(sign * slope[name] for sign, slope in zip(signs, slopes, strict=True))
            jumps[name] = jumps[name] + np.abs(move - linear)
    return slopes, {name: np.asarray(jump) for name, jump in jumps.items()}


def _one_set_of_inputs_fits(cases: Cases, rows: Array, keys: list[str], ours: Values, allowed: Values) -> bool:
    """Whether, in each of these rows, some inputs within their rounding give all the results: a linear programme."""
    from scipy.optimize import linprog  # Few comparisons come this far, and the import is slow.

    names = list(ours)
    slopes, jumps = _jumps(cases, rows, {key: cases.inputs[key].slack[rows] for key in keys}, names, ours)
    effects = np.array([[slope[name] for slope in slopes] for name in names])  # by result, input and row
    with np.errstate(all="ignore"):
        room = np.array([allowed[name][rows] + jumps[name] for name in names]) + FIT_MARGIN * np.abs(effects).sum(
            axis=1
        )
        targets = np.array([cases.theirs[name].values[rows] - ours[name][rows] for name in names]) / room
        effects /= room[:, None]
    for row in range(rows.size):
        usable = np.isfinite(targets[:, row])
        matrix, target = effects[usable, :, row], targets[usable, row]
        limits = np.concatenate([1 + target, 1 - target])
        if not linprog(np.zeros(len(keys)), np.vstack([matrix, -matrix]), limits, bounds=(-1, 1)).success:
            return False
    return True


def _moves(cases: Cases, rows: Array | slice, steps: Values, names: list[str], ours: Values) -> Values:
    """How far each named result moves when these steps are added to the inputs."""
    arguments = cases.arguments_at(rows)
    # A zero, as for 0 Hz or for no shield, is exact.
    moved = {key: np.where(arguments[key] == 0, 0, arguments[key] + step) for key, step in steps.items()}
    try:
        with muted(ValidityWarning):
            found = cases.routine.run(arguments | moved, names)
    except InputError:  # past a limit, such as an emissivity of 1; the other direction serves
        return {name: np.zeros(ours[name][rows].shape) for name in names}
    with np.errstate(invalid="ignore"):
        return {name: np.nan_to_num(found[name] - ours[name][rows], posinf=0, neginf=0) for name in names}
