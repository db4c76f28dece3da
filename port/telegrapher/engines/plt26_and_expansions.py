"""The two historical routines that are not kernels over arrays of cases: NASA's PLT26, and the monograph's expansions.

The twin and ``fractions`` are imported only when used, to keep start-up fast.
"""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from .calls import run
from .compiled import historical, quadruple, without_quadruple
from .kernels import NUMBERS
from .names import PRECISION_OF, TWIN, resolve

if TYPE_CHECKING:
    from decimal import Decimal
    from fractions import Fraction

PLOTTED = ("mass", "cmass", "tmass", "condct", "aindct", "cap", "rmax", "pwrres", "tradc")


def report_plot(routine: str, kind: int, engine: str | None) -> dict[str, Any]:
    """The curves, limits and labels that PLT26 plots for the sweep of one routine, as pure/nasa/plt26.py describes.

    The legacy engines run the Fortran sweep and PLT26. The other two put their own results through the twin's sweep
    and PLT26.
    """
    engine = resolve(engine, "nasa")
    if engine in PRECISION_OF:
        curves, x, y, limits, styles, codes = historical(PRECISION_OF[engine]).report_plot(NUMBERS[routine], kind)
        words = [bytes(line).decode().rstrip() for line in codes.T.tolist()]
        titles, *legend = (words[at : at + 3] for at in range(0, 3 * curves + 3, 3))
        keys = [(label, [note for note in notes if note]) for label, *notes in legend]
        return {"x": x, "y": y.T[:curves], "limits": limits, "styles": styles[:curves], "titles": titles, "keys": keys}
    from ..pure.nasa.cable import Findings
    from ..pure.nasa.plt26 import plt26
    from ..pure.nasa.sweeps import sweep

    def work(cables: Sequence[Any]) -> Iterator[Findings]:
        found, _ = run(routine, list(np.transpose(cables)), engine, PLOTTED)
        for at in range(len(cables)):
            yield Findings(**{name: float(found[name][at]) for name in PLOTTED})

    plot = plt26(sweep(work, routine == "prlint"), kind, routine)
    return plot | {key: np.array(plot[key], float) for key in ("x", "y", "limits", "styles")}


def report_symbol(wall: int, curve: int) -> tuple[int, bool]:
    """PLT26's symbol and filling for any number of walls and curves, each counted from 0."""
    from ..pure.nasa.plt26 import symbol

    return symbol(wall, curve)


def expand(argument: "Decimal", engine: str | None) -> "tuple[list[Fraction], int]":
    """The monograph's expansions: eight functions and two check sums, and the number of terms that were summed.

    That number is 0 if the stopping rule cannot be met. There is one Fortran routine, in quadruple precision, which
    every Fortran engine runs. With no engine named, the twin stands in for a compiler that lacks the precision.
    """
    from fractions import Fraction

    if resolve(engine) == TWIN or (engine is None and without_quadruple()):
        from ..pure.nbs import expansions

        values, terms = expansions.expand(argument)
        return [Fraction(value) for value in values], terms
    # Python has no quadruple precision, so each number is passed as a sum of three doubles.
    doubles: list[float] = []
    for _ in range(3):
        doubles.append(float(Fraction(argument) - sum(map(Fraction, doubles))))
    parts, exponents, terms = quadruple().expand_one(doubles)
    rows = zip(parts.tolist(), exponents.tolist(), strict=True)
    return [sum(map(Fraction, row)) * Fraction(2) ** exponent for row, exponent in rows], terms
