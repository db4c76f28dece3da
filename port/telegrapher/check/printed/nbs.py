"""The ledger's rows for NBS Monograph 96: the numbers and statements of its text, beside ours."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ... import engines, nbs
from ...base.inputs import Array
from ...base.units import INCH
from ...nbs.sizes import SIZES
from .claim import Claim, Remark
from .kinds import about, alike, bound, digits
from .rule import judge

METHODS = "Section 3"
# Our centre diameters in inches, where they miss the last printed digit
PINNED_CENTRES = {"14mm": "0.2442544", "19mm": "0.3256725", "21mm": "0.3590092"}
FREQUENCIES = np.array([1e7, 1e8, 1e9, 6e9])  # Every size's graphs cover these.

INTRODUCTION = (
    "[The monograph](nbs.md) gives its results as 76 graphs, which are not in our copy. So no row holds a point of "
    "those graphs against ours. The rows are the few numbers of its text."
)
LEFT_OUT = "The bores, the constants of copper and air, the speed of light and the ranges of the graphs are inputs."
REMARKS = [
    Remark(
        "The printed formula for the attenuation loses six to eight digits at gigahertz frequencies. Every engine "
        "uses an equal form that loses none."
    ),
    Remark(
        "The series for the Kelvin functions ber and bei leave out a small part, which is exp(−√2·x) of the whole, or "
        "3e-22 at x = 35. The monograph's two check sums cannot detect it."
    ),
    Remark("The outside diameter c is not given. Russell's method needs it, so we take 1.25 times the bore."),
    Remark("The graphs are not in our copy, so their scales and the steps between their curves are our choice.", True),
    Remark("The label of an ideal line in air survives from figure 64 alone, so we draw that line only there.", True),
    Remark(
        "Stratton's inductance reads 16π² once and 16π³ once, and 16π³ is right. The series read exp(z√2) for "
        "exp(z/√2), and the second check sum reads bei′·ker′ for bei·ker′.",
        True,
    ),
    Remark(
        "Russell's R and L, and the first pair of equations for M and N, are right in our copy. O and P need two "
        "repairs. With U = Y₃S₂ − Y₂S₃ and V = Y₂T₃ − Y₃T₂, their denominator reads U² for U² + V², and the second "
        "term of P lacks its minus sign. So restored, they agree with the Bessel solution. A second pair for M and N "
        "is a garbled repeat, which we do not use.",
        True,
    ),
]


def claims(engine: str) -> list[Claim]:
    """Every row for the monograph, as this engine computes it."""
    return [*_centres(engine), *_two_programs(engine), *_series(engine), *_insensitive_parameters(engine)]


def _centres(engine: str) -> Iterator[Claim]:
    other_speed = (
        "The miss is under one unit in the last digit. We use the monograph's printed speed of light. Its diameters "
        "were likely worked out with 2.99793e8 m/s, which gives all four."
    )
    for size, (centre, bore) in SIZES.items():
        ours = nbs.centre_diameter(bore * INCH, engine=engine) / INCH
        what, pinned = f"the centre's diameter for 50 Ω, {size}", PINNED_CENTRES.get(size, "")
        note = other_speed if pinned else ""
        yield judge("Standard conditions", what, digits(f"{centre:.6f}"), "in", ours, pinned, note=note)


def _two_programs(engine: str) -> Iterator[Claim]:
    """Stratton's approximate formulas against Russell's exact ones, at 1 MHz, where the text compares them."""
    if engine == engines.LEGACY and engines.without_quadruple():
        engine = engines.CORE  # `check` lists the legacy engine's version of Russell's equations as not run.

    def per_inch(method: str) -> Array:
        lines = (nbs.air_line(size, frequency=1e6, method=method, engine=engine) for size in SIZES)
        return np.array([(line.resistance, line.inductance) for line in lines]).T * INCH

    stratton, russell = per_inch("stratton"), per_inch("russell")
    ohms, henries = np.abs(russell - stratton)
    yield judge(
        METHODS,
        "Stratton's resistance against Russell's at 1 MHz, the four sizes",
        bound("less than 2e-14", high=2e-14),
        "Ω/in",
        ohms,
        "1.370e-6 to 1.251e-5",
        note="Our copy gives this for a size #10, which does not exist, and no size comes near it. If the original "
        "says 2e-6, this bound and that on the inductance both hold for sizes 3 and 4.",
        in_copy=True,
    )
    yield judge(
        METHODS,
        "Stratton's inductance against Russell's at 1 MHz, size 3",
        bound("less than 1e-14", high=1e-14),
        "H/in",
        henries[2],
        "2.13e-15",
        fitted="the size of the line, which our copy garbles",
        note=f"The bound holds for sizes 2, 3 and 4. Size 1 gives {henries[0]:.1e}.",
    )
    yield judge(
        "Section 5",
        "Stratton's resistance and inductance over Russell's at 1 MHz, the four sizes",
        alike("no significant differences"),
        "",
        stratton / russell,
        "0.98759 to 1.00001",
    )


def _series(engine: str) -> Iterator[Claim]:
    """The asymptotic expansions of the Kelvin functions."""
    r = np.arange(1, 100)
    smallest = 1 + np.argmin(np.cumprod((2 * r - 1) ** 2 / (8 * 15 * r)))
    twice = about("approximately equal to twice", means=2)
    by_formula = "We count up to the smallest term by the series' own formula, so this row tests no engine."
    yield judge(METHODS, "usable terms over the argument, at 15", twice, "", smallest / 15, "2.000", note=by_formula)

    if engines.without_quadruple():  # The Fortran of the expansions needs that precision.
        engine = engines.TWIN
    rows = [nbs.expansions(x, engine=engine) for x in (35, 50, 107.5, 1000)]
    # Term r has the factor cos(rπ/4), which is zero at r = 2, 6, 10 and so on.
    not_zero = sum(term % 4 != 2 for term in range(rows[0].terms))
    yield judge(
        METHODS,
        "terms to reach 1e-23 at an argument of 35",
        digits("20"),
        "",
        not_zero,
        fitted="the way of counting",
        note=f"The series runs to {rows[0].terms} terms. We leave out those whose cosine is exactly zero.",
    )
    largest = max(abs(float(check)) for row in rows for check in (row.first_check, row.second_check))
    yield judge(
        METHODS,
        "the largest check sum, from 35 to 1000",
        bound("of the order of 1e-21 to 1e-23", low=1e-23, high=1e-21),
        "",
        largest,
        "5.8e-27",
        note="This is no fault of either. A check sum should be zero, and ours is smaller because we work in at least "
        "33 digits, where the monograph had 22.",
    )


def _insensitive_parameters(engine: str) -> Iterator[Claim]:
    """The parameters that the monograph does not plot, since it says that they hardly vary."""

    def ratios(size: str, names: tuple[str, ...], **changed: Any) -> list[Array]:
        centre, bore = SIZES[size]
        standard: dict[str, Any] = {"centre_diameter": centre * INCH, "bore_diameter": bore * INCH}
        before, after = (
            nbs.air_line(frequency=FREQUENCIES[:, None], engine=engine, **given)
            for given in (standard, standard | changed)
        )
        return [getattr(after, name) / getattr(before, name) for name in names]

    weak = "This is a weak test: the parameters that the monograph does plot would be inside this allowance too."
    in_both_sections = "resistance", "impedance_angle", "attenuation_constant"
    permittivities = np.array([1.0004, 1.0008])
    by_air = np.array([ratios(size, (*in_both_sections, "inductance"), permittivity=permittivities) for size in SIZES])
    what = "R, L, α and the angle of Z0 at the extreme permittivities, over their standard values"
    yield judge("Section 4.3", what, alike("do not vary significantly"), "", by_air, "0.999876 to 1.000075", note=weak)

    centre_error, bore_error = np.array([1, 1, -1, -1]) * 1e-4, np.array([1, -1, 1, -1]) * 2e-4
    by_size = [
        ratios(
            size,
            (*in_both_sections, "phase_constant", "wavelength"),
            centre_diameter=(centre + centre_error) * INCH,
            bore_diameter=(bore + bore_error) * INCH,
        )
        for size, (centre, bore) in SIZES.items()
    ]
    what = "R, α, β, λ and the angle of Z0 at the extreme diameters, over their standard values"
    words = alike("no significant variations")
    yield judge("Section 4.4", what, words, "", np.array(by_size), "0.99849 to 1.00151", note=weak)
