"""The one rule that gives every row of the ledger its verdict, and decides whether the row passes.

No source's module names a verdict. It gives the printed text with its kind, our value, and any fitted input.
"""

import math
from dataclasses import replace
from decimal import Decimal

import numpy as np

from ...base.inputs import Real
from .claim import APPROXIMATE, DIFFERS, FITTED, REPRODUCED, UNREPRODUCIBLE, Claim
from .kinds import NUMERAL, Printed, digits

VERDICTS = {
    UNREPRODUCIBLE: "The source leaves out an input, and gives no ground to assume one, so we have no value.",
    DIFFERS: "Our value is outside the allowance, by however little.",
    FITTED: "Our value is inside the allowance, but only with an input that was solved, searched or chosen to meet "
    "this number, or another from which this one follows.",
    REPRODUCED: "Our value has every printed digit, or keeps to the printed bound.",
    APPROXIMATE: "Our value is inside the allowance.",
}
"""A row gets the first of these verdicts that applies."""

TIE = 1e-9  # A tolerance is widened by this share, so that rounding cannot push out a value exactly on its edge.
RANGE = " to "


def distance(printed: Printed, value: float) -> float:
    """How far a value is from the printed number, or beyond the printed bound. NaN is infinitely far."""
    return max(printed.low - value, value - printed.high, 0.0) if math.isfinite(value) else math.inf


def _within(printed: Printed, value: float, tolerance: float | None) -> bool:
    return tolerance is not None and distance(printed, value) <= tolerance * (1 + TIE)


def verdict(printed: Printed, value: float, fitted: bool) -> str:
    """The first of ``VERDICTS`` that applies to our value. ``fitted`` is whether an input was fitted to the number."""
    if not _within(printed, value, printed.tolerance):
        return DIFFERS
    if fitted:
        return FITTED
    return REPRODUCED if _within(printed, value, printed.rounding) else APPROXIMATE


def judge(
    where: str,
    what: str,
    printed: Printed,
    unit: str,
    ours: Real | np.integer,
    pinned: str = "",
    *,
    note: str = "",
    fitted: str = "",
    in_copy: bool = False,
) -> Claim:
    """Make a row of the ledger. For a statement about many cases, ``ours`` holds them all, and the worst decides.

    ``pinned`` records our value, or our range as "0.915 to 0.989". It has no part in the verdict. The row passes if
    our value still has the pinned digits or, with nothing pinned, the printed digits. ``fitted`` names any input that
    was fitted to the number, and ``in_copy`` says that ``note`` is about damage in our copy of the source.
    """

    def one(what: str, value: float, pinned: str) -> Claim:
        status = verdict(printed, value, bool(fitted))
        expected = digits(pinned) if pinned else printed
        reason = " ".join(filter(None, (fitted and f"Fitted input: {fitted}.", note))) or VERDICTS[status]
        return replace(
            _without_value(where, what, printed, unit, status, reason),
            value=value,
            miss=distance(printed, value),
            shown=_shown(value, printed, pinned),
            pinned=pinned,
            passed=_within(expected, value, expected.rounding),
            fitted=fitted,
            in_copy=in_copy,
        )

    values = np.asarray(ours, dtype=float)
    if not values.ndim:
        return one(what, float(values), pinned)
    least, greatest = float(values.min()), float(values.max())
    pinned_least, _, pinned_greatest = pinned.partition(RANGE)
    ends = one("least", least, pinned_least), one("greatest", greatest, pinned_greatest)
    worst = ends[0] if distance(printed, least) > distance(printed, greatest) else ends[1]
    shown = RANGE.join(end.shown for end in ends)
    return replace(worst, what=what, parts=ends, shown=shown, pinned=pinned, passed=all(end.passed for end in ends))


def unreproducible(where: str, what: str, printed: Printed, unit: str, missing: str) -> Claim:
    """Make a row for a number that we cannot recompute. ``missing`` says which input the source leaves out."""
    return _without_value(where, what, printed, unit, UNREPRODUCIBLE, missing)


def _without_value(where: str, what: str, printed: Printed, unit: str, status: str, reason: str) -> Claim:
    size = f"±{printed.tolerance:.3g}".replace("e-0", "e-") if printed.tolerance else "none"
    return Claim(
        where=where,
        what=what,
        printed=printed.text,
        unit=unit,
        value=None,
        status=status,
        reason=reason,
        tolerance=printed.tolerance,
        pinned="",
        in_copy=False,
        parts=(),
        passed=True,
        shown="none",
        kind=printed.kind,
        allowance=f"{size} ({printed.kind})",
        fitted="",
        miss=None,
    )


def _shown(value: float, printed: Printed, pinned: str) -> str:
    """Our value, to the pinned digits, or else to one more digit than is printed."""
    numeral = NUMERAL.search(pinned or printed.text)
    if numeral is None or not math.isfinite(value):
        return f"{value:.4g}"
    number, extra = Decimal(numeral[0]).as_tuple(), 0 if pinned else 1
    if "e" in numeral[0]:
        return f"{value:.{len(number.digits) - 1 + extra}e}".replace("e-0", "e-")
    return f"{value:z.{extra - int(number.exponent)}f}"
