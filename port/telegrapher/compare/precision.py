"""Whether a port's differences are only those of a shorter arithmetic than ours.

No two programs round alike, so the sizes of the differences are matched, not their digits. The cases are worked many
times, with a random error wherever that arithmetic would round. This is the Monte Carlo arithmetic of D. S. Parker,
"Monte Carlo Arithmetic: exploiting randomness in floating-point arithmetic", UCLA report CSD-970002 (1997). He disturbs
every operation. We disturb the inputs, the functions, the squared radii and each step's result, which is where
these formulas lose digits.

That says how far an arithmetic can move each value. Whether the port really works in it is measured if we can run the
port, or is stated by the user. Only for a table of unknown origin is it inferred from the differences themselves.
"""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ..base.inputs import Array
from .allowances import ATTENUATIONS, cancellation_in_alpha, share_of
from .cases import pick_rows
from .noise import IBM_ROUNDING, SINGLE_ROUNDING, Noise
from .routines import CableRoutine
from .sample import Sample
from .working import FUNCTIONS, STRIPS, Values, Working

TRIALS = 32
# An arithmetic's "reach" is the largest error that it gives a value in the trials.
NOISIEST = 1.25  # No program's scatter is more than this many times the reach of its arithmetic.
GROSS = 10  # A difference of this many times the reach is surely a bug.
MARGIN = 1.5  # The random errors are this many times the largest that one rounding makes.

# For inferring a table's arithmetic
SIZES = 6  # the most rows that are examined. Each has other dimensions, since equal dimensions are rounded alike.
FEWEST = 3  # A column with fewer different values than this may be exact by luck.
LEAST_ERROR = 1 / 8  # A real program's error is seldom less than this share of the largest in the trials.
LEAST_SCATTER = 1 / 20  # The last rounding of each row makes a column scatter by at least this share of one rounding.
SELDOM = 0.25  # A column is too exact for an arithmetic if its programs would get it that right with less probability.

_DOUBLE_RADII = re.compile(r"RAD\d|R2R1|R4R3")  # the variables that the listing declares in double precision
_DOUBLE_LOGARITHMS = ("DINDI", "DINDO")  # the steps in which the listing takes a double-precision logarithm


class Arithmetic(NamedTuple):
    """A floating-point arithmetic in which a port may work."""

    name: str
    """The value of the ``arithmetic`` argument that selects it."""
    words: str
    """Its description in a report."""
    unit: float
    """The most that one rounding can lose, as a share of the number."""
    is_mixed: bool
    """Whether the radii are in double precision, as in the listing."""
    least: float = 0.0
    """A table whose differences are all below this share of what the arithmetic can lose did not come from it."""

    @property
    def chops(self) -> bool:
        """Whether results are truncated, as on the IBM System/370, and not rounded to the nearest."""
        return self.name == "ibm"


_ALL_SINGLE = Arithmetic("single", "single precision", SINGLE_ROUNDING, is_mixed=False)
ARITHMETICS = (
    Arithmetic("single", "the listing's mix of single and double precision", SINGLE_ROUNDING, is_mixed=True),
    _ALL_SINGLE,
    Arithmetic("ibm", "the listing's mix of precisions on an IBM System/370", IBM_ROUNDING, is_mixed=True),
    # This loses so much that it would excuse real bugs in IEEE's single precision, which is sixteen times finer.
    Arithmetic("ibm", "single precision on an IBM System/370", IBM_ROUNDING, is_mixed=False, least=1 / 16),
)


class Evidence(NamedTuple):
    """What is known of a port's arithmetic: the user's statement and the measured noise, if there are any."""

    stated: str | None
    noise: Noise | None


class Rounding(NamedTuple):
    """How much of a port's differences one arithmetic accounts for."""

    arithmetic: Arithmetic
    reach: Values
    """The largest error, in SI, that the arithmetic can give each value."""
    beyond: list[str]
    """The steps that differ by more than that."""


def roundings(working: Working, right: Values, sample: Sample, evidence: Evidence) -> Iterator[Rounding]:
    """Each arithmetic that the port may work in, and that accounts for some of its differences. The finest is first."""
    wrong = sample.wrong(right)
    apart = {name: np.abs(sample.apart(name, right)) for name in wrong}
    is_ieee = False
    for arithmetic in ARITHMETICS:
        if evidence.stated not in (None, arithmetic.name) or (is_ieee and arithmetic.chops):
            continue
        if not isinstance(sample.routine, CableRoutine) and (
            arithmetic.is_mixed or (arithmetic.chops and not evidence.stated)
        ):
            continue
        reach = _reach(working, right, sample, arithmetic)
        with np.errstate(all="ignore"):
            if noise := evidence.noise:
                columns = {symbol: working.formulas[symbol].column for symbol in reach}
                if arithmetic is _ALL_SINGLE:  # Only a port that is noisier than this can be is taken for an IBM's.
                    most = {columns[s]: (reach[s] / np.abs(right[s]))[0, noise.rows] for s in reach}
                    is_ieee = not any((noise.scatter[column] > NOISIEST * most[column]).any() for column in most)
                reach = {s: _as_measured(reach[s], s, columns[s], right, sample, noise) for s in reach}
            beyond = [name for name in wrong if (apart[name] > reach[name] + sample.allowed[name]).any()]
            is_known = evidence.stated or evidence.noise
            spared = set() if is_known else _too_exact_columns(arithmetic, reach, right, sample)
        spoilt = set(wrong) - set(beyond) - spared
        if spoilt and len(spoilt) >= len(spared - set(beyond)):
            yield Rounding(arithmetic, reach, beyond)


def _reach(working: Working, right: Values, sample: Sample, arithmetic: Arithmetic) -> Values:
    """The largest error, in SI, that an arithmetic gives each value in the Monte Carlo trials."""
    runs, reach = _monte_carlo_runs(working, arithmetic, sample.rows), {}
    with np.errstate(all="ignore"):
        for name in sample.theirs:
            errors = np.nan_to_num(np.abs(runs[name] - right[name]), nan=np.inf)
            reach[name] = np.where(np.isfinite(right[name]), errors.max(axis=0), 0)
            if working.formulas[name].column in ATTENUATIONS:  # Our formula does not cancel, but the monograph's does.
                reach[name] += share_of(
                    arithmetic.unit * cancellation_in_alpha(sample.routine, sample.arguments), right[name]
                )
    return reach


def _as_measured(reach: Array, symbol: str, column: str, right: Values, sample: Sample, noise: Noise) -> Array:
    """An arithmetic's largest error in one step, reduced to what the port's measured noise can account for."""
    size, allowed = np.abs(right[symbol]), sample.allowed[symbol]
    is_gross = (np.abs(sample.apart(symbol, right)) > GROSS * (reach + allowed))[0, noise.rows].all()
    if is_gross and noise.is_short:  # The step is wrong anyway, and its error has hidden its noise.
        return reach
    shares = np.nan_to_num(reach / size, posinf=0)
    # A case may be worse conditioned than any in which the noise was measured.
    worse = np.fmax(1, shares / shares[0, noise.rows].max())
    return np.fmin(reach, np.nan_to_num(noise.ceiling[column] * worse * size))


def _too_exact_columns(arithmetic: Arithmetic, reach: Values, right: Values, sample: Sample) -> set[str]:
    """The columns of a table that are more exact than this arithmetic would leave them.

    Rounding disturbs nearly every column, whereas a bug disturbs only those that depend on it. So an arithmetic is
    inferred only if it accounts for at least as many columns as are too exact for it.
    """
    sizes = pick_rows(np.unique(sum(right[name][0] for name in sample.routine.sizes), return_index=True)[1], SIZES)
    spared = {name for name in reach if _is_too_exact(sample, name, right, reach[name], arithmetic.unit, sizes)}
    for name in sample.wrong(right) if sizes.size >= FEWEST else ():
        if (np.abs(sample.apart(name, right)) + sample.allowed[name] <= arithmetic.least * reach[name]).all():
            spared.add(name)
    return spared


def shows_only_sizes(sample: Sample) -> bool:
    """Whether a sample has only radii, in which the listing's rounding looks the same as single-precision constants."""
    return all(_DOUBLE_RADII.fullmatch(symbol) or symbol == "RAD21" for symbol in sample.theirs)


def _is_too_exact(sample: Sample, name: str, values: Values, reach: Array, unit: float, rows: Array) -> bool:
    """Whether a column matches ours, or ours times one factor, too closely to have rounding errors up to ``reach``."""
    rows = rows[np.isfinite(sample.theirs[name][0, rows]) & (values[name][0, rows] != 0)]
    right, theirs, allowed = (each[name][0, rows] for each in (values, sample.theirs, sample.allowed))
    # A value that is the same in every row may be exact, as POWER is. So is a strand count.
    if np.unique(right).size < FEWEST or (right % 1 == 0).all():
        return False
    ratios, within = theirs / right, allowed / np.abs(right)
    if (ratios - within).max() > (ratios + within).min():
        return False
    if sample.failing(name, values).any():
        return bool(np.minimum(1, within / (LEAST_SCATTER * unit)).prod() < SELDOM**2)
    # An error smaller than the last digit still changes that digit in its share of the rows.
    return bool((allowed / (allowed + LEAST_ERROR * reach[0, rows] / 2)).prod() < SELDOM)


def _monte_carlo_runs(working: Working, arithmetic: Arithmetic, rows: int) -> Values:
    """Evaluate the formulas ``TRIALS`` times, with a random error wherever the arithmetic would round."""
    random = np.random.default_rng(0)

    def rounded(value: Array, times: float = 1) -> Array:
        """The value with the random error of ``times`` roundings, which add in quadrature, or linearly if chopped."""
        size = MARGIN * arithmetic.unit * max(times**0.5, times / 4 if arithmetic.chops else 0)
        return value * (1 + random.choice([-size, size], np.broadcast_shapes(np.shape(value), (TRIALS, rows))))

    def rough(function: Callable[[Array], Array]) -> Callable[[Array], Array]:
        return lambda value: rounded(function(rounded(value)))

    def strips(term: Callable[[Array], Array], *loop: Array) -> Array:
        shift = rounded(np.ones(1))  # A radius that is accumulated or chopped has a like error in every strip.
        return rounded(FUNCTIONS["strips"](lambda radius: term(shift * radius), *loop), STRIPS)

    functions = FUNCTIONS | {name: rough(FUNCTIONS[name]) for name in ("sqrt", "exp", "log", "cos", "sin", "atan")}
    functions |= {"int": lambda value: np.floor(rounded(value, 4)), "strips": strips, "square": rounded}
    if not arithmetic.is_mixed:
        working = working.changed(r"(?:RAD\d|radius)\*\*2", r"square(\g<0>)")
    values = {name: rounded(value) for name, value in working.given.items()}
    with np.errstate(all="ignore"):
        for symbol in working.order:
            is_double = arithmetic.is_mixed and symbol in _DOUBLE_LOGARITHMS
            values[symbol] = working.one(symbol, values, FUNCTIONS if is_double else functions)
            if not (arithmetic.is_mixed and _DOUBLE_RADII.fullmatch(symbol)):
                operations = len(re.findall(r"\*\*|[-+*/]", working.formulas[symbol].shown))
                values[symbol] = rounded(values[symbol], max(1, operations))
    return values
