"""Kelvin functions: in double precision for any argument, and by the monograph's method for large ones."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from .. import engines
from ..base.errors import InputError, argument
from ..base.inputs import in_unit, non_negative, require
from ..base.public_types import ComplexResult, RealLike
from ..base.results import Result, quantity

if TYPE_CHECKING:
    from decimal import Decimal

LARGEST_ARGUMENT = 1e9
LARGEST_PLAIN = 1009.9  # |ber + j·bei| overflows a double at x = 1009.97.
LARGEST_EXPANDED = 15_000  # It overflows quadruple precision at x = 16,068.
DIGITS = 22  # as in the monograph's program
# Both ends of the expansions' range, the monograph's example, and the end of the tables of its day
COMPARED_ARGUMENTS = ("25.4", "30", "35", "36.1", "50", "107.5", "1000", "15000")
EXPANSIONS_LIMIT = 1e-28
"""The most that ``expansions_difference`` may be. Quadruple precision rounds x/√2 by about 2e-34 of itself, which at
the largest argument is 2e-30 in the exponent and the phase. One term too many or too few would show as about 1e-23."""


def kelvin(
    x: RealLike, scaled: bool = False, *, engine: str | None = None
) -> tuple[ComplexResult, ComplexResult, ComplexResult, ComplexResult]:
    """ber + j·bei, ker + j·kei, and their derivatives, in the order of ``scipy.special.kelvin``.

    The error of each is under 1e-14·(10 + x) of its magnitude. ker and ker′ are infinite at zero.

    Parameters
    ----------
    x : a pure number, from 0 to 1e9
        For a round conductor, √2 times its radius in skin depths. Above 1009.9 only the scaled form fits a double.
    scaled : bool
        Whether to multiply the first and third results by exp(-x/√2), and the other two by exp(x/√2).
    engine : str
        What computes it.

    Examples
    --------
    >>> from telegrapher import nbs
    >>> be, ke, bep, kep = nbs.kelvin(10)
    >>> print(f"ber {be.real:.4f}, bei {be.imag:.4f}")
    ber 138.8405, bei 56.3705
    """
    checked = non_negative("x", in_unit("x", x, ""), LARGEST_ARGUMENT)
    if not scaled:
        rule = f"ber and bei overflow a double above {LARGEST_PLAIN}; ask for {argument('scaled', True)}"
        require(checked <= LARGEST_PLAIN, "x", checked, rule)
    found, _ = engines.run("kelvin", [checked, float(bool(scaled))], engine)
    be, ke, bep, kep = (value if np.ndim(value) else value.item() for value in found.values())
    return be, ke, bep, kep


@dataclass(frozen=True)
class Expansions(Result):
    """The eight functions to the monograph's 22 digits, as Decimals, and its two check sums.

    The expansions leave out a part of ber and bei that is exp(-√2·x) of them, and the check sums cannot see
    it. All 22 digits hold from x = 36 up.
    """

    x: "Decimal" = quantity("x")
    ber: "Decimal" = quantity("ber")
    bei: "Decimal" = quantity("bei")
    ker: "Decimal" = quantity("ker")
    kei: "Decimal" = quantity("kei")
    berp: "Decimal" = quantity("ber′")
    beip: "Decimal" = quantity("bei′")
    kerp: "Decimal" = quantity("ker′")
    keip: "Decimal" = quantity("kei′")
    first_check: "Decimal" = quantity("first check sum")
    second_check: "Decimal" = quantity("second check sum")
    terms: int = quantity("terms summed")


def expansions(x: "float | str | Decimal", *, engine: str | None = None) -> Expansions:
    """The monograph's asymptotic expansions at one argument, each summed until a term is 1e-23 or less.

    Parameters
    ----------
    x : float, str or Decimal
        A pure number, taken as the decimal that it prints as. It must be from about 25.4, below which no term gets
        that small, to 15,000.
    engine : str
        The Fortran works in quadruple precision, and the twin, ``"python"``, in 50 decimal digits. By default it is the
        Fortran, unless that is missing or its compiler lacked the precision.

    Examples
    --------
    >>> from telegrapher import nbs
    >>> print(nbs.expansions(35).ber)
    2693630831.116726992754
    """
    from decimal import Context, Decimal, InvalidOperation, localcontext

    try:
        exact_x = Decimal(str(x))
        in_range = 1 <= exact_x <= LARGEST_EXPANDED
    except InvalidOperation:
        raise InputError(f"x is {x!r:.60}: it must be a single number") from None
    values, terms = engines.expand(exact_x, engine) if in_range else ([], 0)
    if not terms:
        raise InputError(
            f"x is {x}: the expansions meet the monograph's stopping rule only from about 25.4 to "
            f"{LARGEST_EXPANDED:,}; the kelvin function takes any argument"
        )
    with localcontext(Context(prec=DIGITS)):
        decimals = [Decimal(value.numerator) / Decimal(value.denominator) for value in values]
    fields: list[Any] = [exact_x, *decimals, terms]
    return Expansions(*fields)


def expansions_difference() -> float:
    """The largest difference between the Fortran's expansions and the twin's, before either is rounded to 22 digits.

    Each function's is relative to the magnitude of its complex pair, and each check sum's to the Wronskian, 1/x. It is
    infinite if the two sum different numbers of terms. Raises EngineError without quadruple precision.
    """
    from decimal import Decimal

    worst = 0.0
    for x in map(Decimal, COMPARED_ARGUMENTS):
        (fortran, fortran_terms), (twin, twin_terms) = (engines.expand(x, name) for name in engines.ENGINES)
        if fortran_terms != twin_terms:
            return math.inf
        apart = [abs(first - second) for first, second in zip(fortran, twin, strict=True)]
        for real, imaginary in ((0, 1), (2, 3), (4, 5), (6, 7)):
            magnitude = max(abs(twin[real]), abs(twin[imaginary]))
            worst = max(worst, float(max(apart[real], apart[imaginary]) / magnitude))
        worst = max(worst, float(max(apart[8:])) * float(x))
    return worst
