"""The ledger's rows for Antoniu's paper: its two tables and its conclusions, beside our values."""

from collections.abc import Iterator

import numpy as np

from ...base.differences import relative_difference
from ...base.errors import ValidityWarning, muted
from ...base.inputs import Array
from ...harmonics import Spectrum, distortion, waveform
from ...harmonics.cables import B_MM, NUMBERS, REFERENCE, M, paper_cable
from ...harmonics.coefficients import Distortion
from ...harmonics.spectra import WAVEFORMS
from ...harmonics.tables import COLUMNS, row_of_table_2, table_1
from .claim import Claim, Remark
from .kinds import Printed, bound, digits
from .rule import judge, unreproducible

TABLE_1 = {
    "αa": "0.0265 0.0318 0.037 0.0477 0.0530 0.0530 0.0636 0.0636 0.0716 0.0795 0.133 0.138 "
    "0.168 0.182 0.215 0.265 0.292 0.439 0.583 0.849 1.559 1.697 2.281 3.394",
    "αb": "0.0902 0.117 0.223 0.170 0.191 0.228 0.233 0.281 0.297 0.350 0.499 0.504 "
    "0.621 0.827 0.833 0.955 1.061 1.337 1.570 2.121 4.375 6.470 5.569 8.274",
}
TABLE_2 = {
    "DS": "0.435236 0.483426 0.172680 0.254819 0.208722 0.341956",
    "DP": "0.771178 1.211360 0.552597 0.594161 1.23512 1.464403",
    "TS": "0.120273 0.121153 0.0144456 0.0204017 0.0146573 0.0208266",
    "TP": "0.868111 1.748920 0.689886 0.753616 2.22463 3.05870",
    "RM": "0.707107 1 0.449943 0.499994 0.817992 0.999975",
    "RB": "0.435236 0.483426 0.189407 0.282596 0.233665 0.393915",
    "E1": "0.305046 0.320313 0.0930533 0.126907 0.102601 0.145353",
    "E2": "0.720977 1.040430 0.519808 0.615182 1.08250 1.59863",
}
# Our THDP in the order of the table's last four columns. A dash is a cell whose printed digits we meet.
PINNED = {
    "DS": "0.1726795 0.2547897 0.2087214 0.3419032",
    "DP": "0.5525422 0.5941823 1.234848 1.464161",
    "TS": "- 0.02039903 - 0.02082382",
    "TP": "0.6898336 0.7536152 2.224076 3.058691",
    "RM": "0.4498921 0.4999927 0.8178252 0.9999709",
    "RB": "- 0.2826281 - 0.3939770",
}
# For each cable that sets an end of a range in Table 2, the size of our miss and what we know of its cause
CAUSES = {
    1: "These come from the smallest cable, and miss by under 5 parts in a million. We have found no cause.",
    21: "This comes from cable 21, and misses by 4 parts in 100,000. We have found no cause.",
    24: "These come from cable 24, and miss by up to 3 parts in 10,000. The paper likely computed it with αa = 3.389, "
    "and not its printed 3.394. That would bring them within about 3 parts in 100,000.",
}
DOUBLED_DIGIT = (
    "A digit was likely doubled, since the row's own THDP1max implies 1.46403. We miss that by 9 parts in 100,000."
)
# Conclusion c: the sign of each waveform's trend, and our count of the steps that go against it
TRENDS = {"DS": (1, "1"), "TS": (1, "1"), "DP": (-1, "20"), "TP": (-1, "2"), "RM": (-1, "2")}
BY_SIZE = np.argsort(M * B_MM)
PULSE_SHAPE = "the shape of the pulses, which the paper names but does not define"
NO_WAVEFORM = "The paper does not give this measured waveform."

INTRODUCTION = (
    "[The paper](harmonics.md) calls the harmonics' share of a cable's heat THDP. Its Table 1 lists 24 cables, with "
    "their radii a and b in skin depths (αa and αb). Its Table 2 gives the least and greatest THDP over those cables "
    "for eight waveforms: square (DS), triangle (TS), their pulsed forms (DP, TP), rectified sines (RM, RB) and two "
    "measured currents (E1, E2).\n\n"
    "None of the reproduced cells tests the skin effect: each is a THD, which no cable enters, or comes from the "
    "smallest cable, whose resistance is that at dc. The cells that do test it all differ, by at most 3 parts in "
    "10,000."
)
LEFT_OUT = (
    "The cables' sizes and the conductivity are inputs. Figures 2 and 3 are not in our copy. Conclusions a, e and f "
    "state no quantity."
)
REMARKS = [
    Remark("The frequency is not stated. Table 1 implies 50 Hz, which we use for Table 2 as well."),
    Remark("THD counts the whole series of harmonics, and THDP only the first 20."),
    Remark(
        "The paper's short formula for a thin outer conductor (equation 8) tends to (m + 1)/2 at dc, where it should "
        "tend to 1. Here m is that conductor's outside radius over its inside radius. So the formula is furthest out "
        "for the smallest cables, by 3.75 % in the outer conductor's resistance."
    ),
    Remark(
        "Conclusion d calls the rise of RB quite different from all the others. Its THDP2 rises by 69 % from the "
        "smallest cable to the largest, and that of DS by 64 %. It differs only from the other pulsating currents."
    ),
    Remark("The second weight in equation 3 reads Rν ext. It must be R0 ext.", True),
    Remark("In Table 1, m appears to be 1.075 for the first ten cables and 1.0526 for the rest.", True),
    Remark("Figure 1 is not in our copy. We draw it from the text, for the cable that the paper refers to.", True),
]


def claims(engine: str) -> list[Claim]:
    """Every row for the paper, as this engine computes it."""
    found = {code: _in_every_cable(code, engine) for code in WAVEFORMS}
    return [
        *_table_1(),
        *(claim for code in TABLE_2 for claim in _table_2(code, found.get(code))),
        _thin_wall(found, engine),
        *_trends({code: np.asarray(each.thdp2)[BY_SIZE] for code, each in found.items()}),
    ]


def _in_every_cable(code: str, engine: str, thin_wall: bool = False) -> Distortion:
    whole = waveform(code)
    # A named waveform also estimates the loss beyond harmonic 20. The paper leaves that out, and it doubles the time.
    counted = Spectrum(dc=whole.dc, rms=whole.rms, remainder=whole.remainder)
    with muted(ValidityWarning):  # It warns that the loss stops at harmonic 20.
        return distortion(counted, **paper_cable(NUMBERS), thin_wall=thin_wall, engine=engine)


def _table_1() -> Iterator[Claim]:
    cables = table_1()
    frequency = "the frequency of 50 Hz, which the paper does not state and which we solve from Table 1"
    for name, row in TABLE_1.items():
        for number, printed, value in zip(cables["cable"], row.split(), cables[name], strict=True):
            cell = "Table 1", f"{name}, cable {number}", digits(printed), "", value
            if printed == "0.0795":
                yield judge(*cell, "0.079554", fitted=frequency, note="Ours only just rounds up, to 0.0796.")
            else:
                yield judge(*cell, fitted=frequency)
    outside = (cables["αb"] * cables["m"])[REFERENCE - 1]
    yield judge("Conclusion c", "αmb of the reference cable", digits("1"), "", outside, "1.005", fitted=frequency)


def _cell(text: str) -> Printed:
    """A cell of Table 2, which has six significant digits. Its column THD2 adds a zero to them, or drops zeros."""
    six_digits = {"1.211360": "1.21136", "1.748920": "1.74892", "1.040430": "1.04043", "1": "1.00000"}
    return digits(text, means=six_digits.get(text, ""))


def _table_2(code: str, found: Distortion | None) -> Iterator[Claim]:
    """The cells of Table 2 for one waveform. ``found`` is None for a waveform that the paper does not give."""
    printed = dict(zip(COLUMNS, TABLE_2[code].split(), strict=True))
    cells = [("Table 2", f"{code}, {column}", _cell(text), "") for column, text in printed.items()]
    if found is None:
        consistent = "Its printed values do agree with one another, by equations 1 and 9."
        yield from (unreproducible(*cell, f"{NO_WAVEFORM} {consistent}") for cell in cells)
        return
    ours = row_of_table_2(found)
    shape = PULSE_SHAPE if code in ("DP", "TP") else ""
    yield from (judge(*cell, value, fitted=shape) for cell, value in zip(cells[:2], ours[:2], strict=True))
    # THDP1 and THDP2 rise together, so the same two cables set the ends of both ranges.
    cables = 2 * NUMBERS[[np.argmin(found.thdp2), np.argmax(found.thdp2)]].tolist()
    for cell, value, pinned, cable in zip(cells[2:], ours[2:], PINNED[code].split(), cables, strict=True):
        if pinned == "-":
            yield judge(*cell, value)
        else:
            doubled = cell[1] == "DP, THDP2max"
            yield judge(*cell, value, pinned, note=DOUBLED_DIGIT if doubled else CAUSES.get(cable, ""))


def _thin_wall(found: dict[str, Distortion], engine: str) -> Claim:
    """Conclusion b compares Table 2 with the same table by equation 8."""
    exact = [row_of_table_2(each)[2:] for each in found.values()]
    thin = [row_of_table_2(_in_every_cable(code, engine, thin_wall=True))[2:] for code in found]
    return judge(
        "Conclusion b",
        "error of the thin-wall formula in the THDP of Table 2",
        bound("less than 1", high=1),
        "%",
        100 * np.abs(relative_difference(np.array(thin), np.array(exact))),
        "0.000 to 1.143",
        note="The table gives only the least and greatest THDP. In some of the cables between, the error is larger.",
    )


def _trends(thdp: dict[str, Array]) -> Iterator[Claim]:
    """Conclusions c and d. ``thdp`` holds each waveform's THDP2 in the 24 cables, in order of αmb."""
    where, counted = "Conclusion c", "of 23 steps in αmb, those on which THDP goes the other way"
    rising, falling = bound("monotonously increasing", high=0), bound("monotonously decreasing", high=0)
    shapes = "The 24 cables differ in a/b too. In cables of the reference cable's shape, the trend holds at every step."
    rises = (
        "This is a real disagreement. In cables of the reference cable's shape too, THDP2 first rises, from 1.4424 to "
        "1.4804. The first is the value with no skin effect, and the paper's own greatest value is above it."
    )
    for code, (sign, pinned) in TRENDS.items():
        against = np.count_nonzero(sign * np.diff(thdp[code]) < 0)
        printed, note = rising if sign > 0 else falling, rises if code == "DP" else shapes
        yield judge(where, f"{code}, {counted}", printed, "", against, pinned, note=note)
    yield from (unreproducible(where, f"{code}, {counted}", rising, "", NO_WAVEFORM) for code in ("E1", "E2"))

    change = {code: values[-1] / values[0] - 1 for code, values in thdp.items()}
    alternating, pulsating = ("DS", "TS"), ("DP", "TP", "RM")
    ratios = [abs(change[first] / change[second]) for first in alternating for second in pulsating]
    what = "THDP2's change from the smallest cable to the largest, DS and TS over DP, TP and RM"
    yield judge(where, what, bound("more marked", low=1), "", np.array(ratios), "1.542 to 4.434")
    what = "RB, THDP2's change from the smallest cable to the largest"
    yield judge("Conclusion d", what, bound("quite markedly increasing", low=0), "%", 100 * change["RB"], "68.61")
