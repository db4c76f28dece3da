"""The ledger's rows for Harriman's paper: the numbers of its text, beside those of our rings."""

from collections.abc import Iterator

import numpy as np

from ... import rings
from ...base.errors import ValidityWarning, muted
from ...base.units import FOOT
from ...figures.harriman import BELDEN_8241, BELDEN_9201, PER_1000_FEET, THINNER, WIREMAN_551
from .claim import Claim, Remark
from .kinds import about, alike, bound, digits, nominal
from .rule import judge

FIRST, CLAD, WINDOW = "Simple Results", "Application to Belden 8241", "Extension to Window Line"
NANOHENRIES_PER_FOOT = 1e9 * FOOT
COUNT = 1000  # rings, which is enough for these cables up to HIGHEST
HIGHEST = 500e6  # Hz: the end of the paper's charts, which stands for its "high frequency"
SEARCHED = 4.14e6  # Hz: where the real part of 9201's Z0 is the printed one
CARRYING = 0.05  # A ring carries the current if it has more than this share of it.

INTRODUCTION = (
    "[The paper](rings.md) gives only some of its inputs, so a difference below need not be its fault. For the same "
    "reason, no row confirms that our rings give what the paper's gave, and none tests the steel's permeability. Our "
    "rings are checked against the exact solution instead. We use 1000 rings, and take 500 MHz, where the paper's "
    "chart ends, for its high frequency and for every nominal figure but a dc resistance."
)
LEFT_OUT = (
    "The cables' sizes and materials are inputs. So are the 49 Ω of 8241, for which the paper solves the cladding, "
    "and the 2 Ω of its shield. The 450 Ω under which 551 is sold, the counts of unknowns in SimSmith and the "
    "frequencies in the preface are not results of the model."
)
REMARKS = [
    Remark("The units of '9.225 ohms/meter' and '49 ohms/ft' are slips. Both are per 1000 ft."),
    Remark("The paper inverts a matrix, in about N³ steps for N rings. The circuit is a ladder, which takes N."),
    Remark(
        "The paper does not say which radius stands for a ring. We take the middle, with which the error falls as 1/N²."
    ),
    Remark(
        "The '21 %' of 551's wires may be a grade of conductivity and not a thickness. We use the 67 µm of copper, 13 "
        "% of the radius, that is quoted with a measurement of this line."
    ),
    Remark("The charts are not in our copy, and the paper warns that they cannot be reproduced exactly.", True),
]


def claims(engine: str) -> list[Claim]:
    """Every row for the paper, as this engine computes it."""
    return [*_belden_9201(engine), *_thinner_9201(engine), *_belden_8241(engine), _window_line(engine)]


def _belden_9201(engine: str) -> Iterator[Claim]:
    line = rings.coax(**BELDEN_9201.arguments(), frequency=[0, SEARCHED, HIGHEST], count=COUNT, engine=engine)
    z0, speed = line.z0[1], line.velocity_factor[1]
    frequency = "the frequency of 4.14 MHz, which the paper does not give and which we searched for to get 51.01 Ω"
    yield judge(FIRST, "9201, real part of Z0", digits("51.01"), "Ω", z0.real, fitted=frequency)
    yield judge(
        FIRST,
        "9201, imaginary part of Z0",
        digits("-.81"),
        "Ω",
        z0.imag,
        "-0.7802",
        note="The paper gives neither the frequency nor the shield. Ours is at the 4.14 MHz that gives the real part.",
    )
    tied = "Once the real part of Z0 is met, this follows from the capacitance, whatever the conductors."
    yield judge(FIRST, "9201, velocity factor", digits(".6567"), "", speed, fitted=frequency, note=tied)
    yield judge(
        FIRST,
        "9201, dc resistance",
        digits("9.225"),
        "Ω/1000 ft",
        line.resistance[0] / PER_1000_FEET,
        fitted="copper of 1.67e-8 Ω·m and a shield with no loss, both chosen to meet this number",
        note="The paper does mention a shield. Our other rows for 9201 keep these two inputs.",
    )

    at_dc, _, at_highest = line.inductance * NANOHENRIES_PER_FOOT
    limit = "The paper gives no frequency or number of rings. With no field inside the metal, it would be 76.63."
    what = "9201, inductance at high frequency"
    yield judge(FIRST, what, digits("76.69"), "nH/ft", at_highest, "76.844", note=limit)
    internal, what = at_dc - at_highest, "9201, inductance at dc less that at high frequency"
    yield judge(FIRST, what, about("about 16"), "nH/ft", internal, "15.03")
    yield judge(FIRST, what, about("about 52"), "nH/m", internal / FOOT, "49.31")
    yield judge(FIRST, f"{what}, against theory", about("around 50"), "nH/m", internal / FOOT, "49.31")

    above = rings.coax(**BELDEN_9201.arguments(), frequency=np.geomspace(1e5, HIGHEST, 5), count=COUNT, engine=engine)
    yield judge(
        "Other Observations",
        "9201, |Z0| over 52 Ω, from 100 kHz to 500 MHz",
        alike("below 100 kHz … starts to diverge significantly"),
        "",
        np.abs(above.z0) / 52,
        "0.9677 to 1.0572",
        note="Ours is just past the allowance at 100 kHz, so it starts to diverge a little above that.",
    )


def _thinner_9201(engine: str) -> Iterator[Claim]:
    """The paper misses Belden's figures, thins the centre to 0.0314 in, and then calls the two consistent."""
    cable = BELDEN_9201._replace(diameter=THINNER).arguments()
    line = rings.coax(**cable, frequency=[0, HIGHEST], count=COUNT, engine=engine)
    centre = "the centre of 0.0314 in, which the paper chose to meet Belden's figures"
    for what, printed, unit, ours, pinned in (
        ("impedance", "52", "Ω", line.z0[1].real, "52.31"),
        ("inductance", "80", "nH/ft", line.inductance[1] * NANOHENRIES_PER_FOOT, "79.88"),
        ("dc resistance", "10", "Ω/1000 ft", line.resistance[0] / PER_1000_FEET, "10.19"),
    ):
        yield judge(FIRST, f"9201, Belden's {what}", nominal(printed), unit, ours, pinned, fitted=centre)
    limit = "This tests little: it is 1/√2.25, which any coax in the paper's polyethylene nears at high frequency."
    what = "9201, the expected velocity factor"
    yield judge(FIRST, what, nominal(".667"), "", line.velocity_factor[1], "0.6657", note=limit)


def _belden_8241(engine: str) -> Iterator[Claim]:
    with muted(ValidityWarning):  # It warns that the rings are too few.
        line = rings.coax(**BELDEN_8241.arguments(), frequency=1e3, count=20, slicing="thickness", engine=engine)
    yield judge(
        CLAD,
        "8241, how many of 20 rings carry the current at 1 kHz",
        bound("two to three", low=2, high=3),
        "",
        np.count_nonzero(np.abs(line.inner.currents) > CARRYING),
        "4",
        note="We count those with over 5 % of the current. The paper says elsewhere that half of its slices go to the "
        "shield, so its 20 are likely 10 in the centre. With 10 we get two.",
    )
    yield judge(CLAD, "8241, Belden's capacitance", nominal("20.5"), "pF/ft", line.capacitance * FOOT * 1e12, "20.552")
    fine = rings.coax(**BELDEN_8241.arguments(), frequency=HIGHEST, count=COUNT, engine=engine)
    yield judge(
        CLAD,
        "8241, Belden's inductance",
        nominal("131"),
        "nH/ft",
        fine.inductance * NANOHENRIES_PER_FOOT,
        "113.02",
        note="The paper gives no frequency, but calls Belden's inductance for 9201 the one at high frequency. Ours "
        "passes through 131 between dc and 7 MHz.",
    )


def _window_line(engine: str) -> Claim:
    line = rings.parallel(**WIREMAN_551.arguments(), frequency=HIGHEST, count=COUNT, engine=engine)
    return judge(
        WINDOW,
        "551, impedance",
        nominal("400"),
        "Ω",
        line.z0.real,
        "398.25",
        fitted="the spacing of 0.8 in, chosen from the paper's 0.75 to 0.8, and a velocity factor of 0.902",
        note="The paper gives no velocity factor. Ours comes with the published k0, k1 and k2 of this line.",
    )
