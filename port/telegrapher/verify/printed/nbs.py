"""The numbers that NBS Monograph 96 prints."""

import numpy as np

from ... import engines, nbs
from ...base.units import INCH
from ...nbs.air import SIZES
from .claim import Claim, Remark, approximate, differs, reproduced

COMPARISON = "section 3, the two programs"
NO_EPS0 = "the monograph does not print its ε0; one unit in the last digit is allowed"
GARBLED = (
    "our copy's '2e-14 for size #10' is garbled: the term that Stratton leaves out is a hundred million times that"
)

REMARKS = [
    Remark("The printed formula for α loses six to eight digits at gigahertz. We use an algebraically equal form."),
    Remark(
        "The expansions for ber and bei leave out a part that is exp(−√2·x) of them, 3e-22 at x = 35. The check "
        "sums cannot see it."
    ),
    Remark("The outside diameter c is not given. Russell's method needs it, and takes 1.25 bores unless told."),
    Remark(
        "The graphs are not in our copy. Their scales, the unit of attenuation, and the resistivities and "
        "permittivities within the stated ranges are our choice.",
        True,
    ),
    Remark(
        "Stratton's L reads 16π² once and 16π³ once; 16π³ is right. The expansions read exp(z√2) for exp(z/√2), "
        "and the second check sum bei′·ker′ for bei·ker′.",
        True,
    ),
    Remark("Russell's M, N, O and P are garbled past use. We derive them from the boundary conditions.", True),
]


def claims(engine: str) -> list[Claim]:
    found = []
    for size, (a, b) in SIZES.items():
        ours = nbs.centre_diameter(b * INCH, engine=engine) / INCH
        found.append(
            approximate("standard conditions", f"diameter a for 50 Ω, {size}", f"{a:.6f}", "in", ours, 1e-6, NO_EPS0)
        )
        stratton, russell = (
            nbs.air_line(size, frequency=1e6, method=m, engine=engine) for m in ("stratton", "russell")
        )
        ohms, henries = (
            abs(getattr(russell, name) - getattr(stratton, name)) * INCH for name in ("resistance", "inductance")
        )
        pinned = {"7mm": "1.3e-5", "14mm": "3.0e-6", "19mm": "1.7e-6", "21mm": "1.4e-6"}[size]
        found.append(
            differs(COMPARISON, f"difference in R at 1 MHz, {size}", "<2e-14", "Ω/in", ohms, pinned, GARBLED, True)
        )
        what = COMPARISON, f"difference in L at 1 MHz, {size}", "<1e-14", "H/in", henries
        larger = "the bound holds for the three larger lines; which size it was stated for is garbled in our copy"
        found.append(differs(*what, "4.4e-14", larger, True) if size == "7mm" else reproduced(*what))

    line = nbs.air_line("7mm", frequency=1e9, engine=engine)
    v0 = line.wavelength / (1 + line.wavelength_deviation) * line.frequency / INCH
    found.append(reproduced("section 3", "free-space velocity behind Δλ", "1.180285e10", "in/s", v0))
    r = np.arange(1, 100)
    smallest = 1 + np.argmin(np.cumprod((2 * r - 1) ** 2 / (8 * 15 * r)))
    found.append(reproduced("section 3", "usable terms over the argument, at 15", "2", "", smallest / 15))
    if engines.CORE in engines.available():  # The expansions have no twin.
        cause = "term 20 is still 5e-21; it takes 26 to meet the stated rule"
        found.append(
            differs("section 3", "terms to reach 1e-23, at 35", "20", "", nbs.expansions(35).terms, "26", cause)
        )
        rows = [nbs.expansions(x) for x in (35, 50, 107.5, 1000)]
        for name in ("first_check", "second_check"):
            largest = max(abs(float(getattr(row, name))) for row in rows)
            found.append(
                reproduced("section 3", f"{name.replace('_', ' ')} sum, from 35 to 1000", "<1e-21", "", largest)
            )
    return found
