"""The numbers in Harriman's text."""

import numpy as np

from ... import rings
from ...base.units import FOOT, INCH
from ...figures.harriman import PER_1000_FEET, SHIELD, belden_8241, belden_9201, window_551
from .claim import Claim, Remark, approximate, differs, reproduced, unreproducible

FIRST, CLAD, WINDOW = "Simple Results", "Application to Belden 8241", "Extension to Window Line"
NO_FREQUENCY = "the paper gives no frequency; ours is 7 MHz"
MAKER = "the maker's nominal figure, which the model should come within 3 % of"

REMARKS = [
    Remark("'9.225 ohms/meter' and '49 ohms/ft' are both per 1000 ft."),
    Remark("The paper solves its matrix in O(N³). The circuit is a ladder, which takes O(N)."),
    Remark("The paper does not say which radius stands for a ring. We take the middle, which converges as 1/N²."),
    Remark("The '21 %' of window line may be a grade of conductivity, not a thickness. We take it as a thickness."),
    Remark("The charts are not in our copy, and the paper warns that they cannot be reproduced exactly.", True),
]


def claims(engine: str) -> list[Claim]:
    f = np.array([0, 7e6, 500e6])
    solid, thinner, clad = (
        rings.coax(**cable, frequency=f, count=1000, engine=engine)
        for cable in (belden_9201(), belden_9201(0.0314 * INCH), belden_8241())
    )
    window = rings.parallel(**window_551(), frequency=7e6, count=1000, engine=engine)
    nanohenries = solid.inductance * FOOT * 1e9
    internal = nanohenries[0] - nanohenries[2]
    shielded = "the paper does not give its shield; ours, of 2 Ω/1000 ft, adds about 3.5 nH/ft to the centre's 15.2"
    return [
        approximate(FIRST, "9201, Z0, real part", "51.01", "Ω", solid.z0[1].real, 0.01, NO_FREQUENCY),
        differs(FIRST, "9201, Z0, imaginary part", "-0.81", "Ω", solid.z0[1].imag, "-0.77", NO_FREQUENCY),
        approximate(FIRST, "9201, velocity factor", "0.6567", "", solid.velocity_factor[1], 1e-4, NO_FREQUENCY),
        approximate(FIRST, "9201, nominal impedance", "52", "Ω", solid.z0[1].real, 1.56, MAKER),
        approximate(FIRST, "9201, expected velocity factor", "0.667", "", solid.velocity_factor[1], 0.02, MAKER),
        differs(
            FIRST,
            "9201, dc resistance of the centre",
            "9.225",
            "Ω/1000 ft",
            (solid.resistance[0] - SHIELD) / PER_1000_FEET,
            "9.523",
            "the paper's figure implies copper of 1.67e-8 Ω·m; ours is the standard 1.7241e-8",
        ),
        differs(
            FIRST,
            "9201, high-frequency inductance",
            "76.69",
            "nH/ft",
            nanohenries[2],
            "76.9",
            "the paper gives no frequency; at our 500 MHz the metal still holds 0.3 nH/ft",
        ),
        approximate(
            FIRST,
            "9201 with a 0.0314 in centre, Belden's inductance",
            "80",
            "nH/ft",
            thinner.inductance[2] * FOOT * 1e9,
            2.4,
            MAKER,
        ),
        differs(FIRST, "9201, internal inductance", "16", "nH/ft", internal, "18.6", shielded),
        differs(FIRST, "9201, internal inductance", "52", "nH/m", internal / FOOT, "61", shielded),
        approximate(
            FIRST,
            "internal inductance of a wire",
            "50",
            "nH/m",
            1e9 * solid.inner._solve(False)[1][0],
            0.05,
            "1000 rings of equal area are good to 0.1 %",
        ),
        reproduced(
            CLAD, "8241, dc resistance, once clad to match it", "49", "Ω/1000 ft", clad.resistance[0] / PER_1000_FEET
        ),
        approximate(CLAD, "8241, capacitance", "20.5", "pF/ft", clad.capacitance[0] * FOOT * 1e12, 0.6, MAKER),
        unreproducible(
            CLAD,
            "8241, the maker's inductance",
            "131",
            "nH/ft",
            "its frequency is not given; the model falls through it between dc and 7 MHz",
        ),
        approximate(
            WINDOW, "551, impedance", "400", "Ω", window.z0.real, 12, "a round figure, for a spacing known to 3 %"
        ),
    ]
