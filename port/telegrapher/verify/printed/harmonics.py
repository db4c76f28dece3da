"""The numbers in Antoniu's paper."""

import numpy as np

from ...base.differences import relative_difference
from ...harmonics.cables import REFERENCE
from ...harmonics.tables import COLUMNS, table_1, table_2
from .claim import Claim, Remark, approximate, differs, reproduced, unreproducible

TABLE_1 = {
    "αa": "0.0265 0.0318 0.037 0.0477 0.0530 0.0530 0.0636 0.0636 0.0716 0.0795 0.133 0.138 "
    "0.168 0.182 0.215 0.265 0.292 0.439 0.583 0.849 1.559 1.697 2.281 3.394",
    "αb": "0.0902 0.117 0.223 0.170 0.191 0.228 0.233 0.281 0.297 0.350 0.499 0.504 "
    "0.621 0.827 0.833 0.955 1.061 1.337 1.570 2.121 4.375 6.470 5.569 8.274",
}
# The table pads six significant digits with a zero, which is dropped here.
TABLE_2 = {
    "DS": "0.435236 0.483426 0.172680 0.254819 0.208722 0.341956",
    "DP": "0.771178 1.21136 0.552597 0.594161 1.23512 1.464403",
    "TS": "0.120273 0.121153 0.0144456 0.0204017 0.0146573 0.0208266",
    "TP": "0.868111 1.74892 0.689886 0.753616 2.22463 3.05870",
    "RM": "0.707107 1 0.449943 0.499994 0.817992 0.999975",
    "RB": "0.435236 0.483426 0.189407 0.282596 0.233665 0.393915",
    "E1": "0.305046 0.320313 0.0930533 0.126907 0.102601 0.145353",
    "E2": "0.720977 1.04043 0.519808 0.615182 1.08250 1.59863",
}
THDP_TOLERANCE = 3e-4
THDP_REASON = "within 3e-4, relative; the rounding of m alone moves these by 1.5e-4, and the rest is unexplained"

REMARKS = [
    Remark("The frequency is not stated. Table 1 implies 50 Hz."),
    Remark("THD counts the whole series of harmonics, and THDP the first 20."),
    Remark(
        "The thin-wall formula (8) tends to (m + 1)/2 at dc, not to 1. So it is furthest out for the smallest cables, "
        "by 3.75 % in the outer conductor's resistance."
    ),
    Remark("The conclusions call THDP monotonic in αmb. Over the 24 cables it is not: it also depends on a/b."),
    Remark("The second weight in equation 3 reads Rν ext. It must be R0 ext.", True),
    Remark("In Table 1, m appears to be 1.075 for the first ten cables and 1.0526 for the rest.", True),
]


def claims(engine: str) -> list[Claim]:
    cables, found = table_1(), []
    for name, row in TABLE_1.items():
        for number, printed, value in zip(cables["cable"], row.split(), cables[name], strict=True):
            what = "Table 1", f"{name}, cable {number}", printed, "", value
            on_edge = "0.07955 lies on the edge between two roundings; one unit in the last digit is allowed"
            found.append(approximate(*what, 1e-4, on_edge) if printed == "0.0795" else reproduced(*what))
    found.append(
        reproduced("Conclusion c", "αmb of the reference cable", "1", "", (cables["αb"] * cables["m"])[REFERENCE - 1])
    )

    ours = table_2(engine)
    for code, row in TABLE_2.items():
        for at, (column, printed) in enumerate(zip(COLUMNS, row.split(), strict=True)):
            place = "Table 2", f"{code}, {column}", printed, ""
            if code not in ours:
                found.append(unreproducible(*place, "the paper does not give this measured waveform"))
            elif printed == "1.464403":
                cause = "a doubled digit: the row's own THDP1max implies 1.46403"
                found.append(differs(*place, ours[code][at], "1.4642", cause))
            elif (exactly := reproduced(*place, ours[code][at])).passed or at < 2:
                found.append(exactly)
            else:
                found.append(approximate(*place, ours[code][at], THDP_TOLERANCE * float(printed), THDP_REASON))

    thin = relative_difference(list(table_2(engine, thin_wall=True).values()), list(ours.values()))
    cause = "the worst entry of Table 2; single cables inside the ranges are further out"
    return [
        *found,
        differs("Conclusion b", "error of the thin-wall formula", "<1", "%", 100 * np.abs(thin).max(), "1.1", cause),
    ]
