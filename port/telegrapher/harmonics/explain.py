"""Distortion coefficients worked step by step."""

import math
from typing import Any

from ..base.explanation import Explanation
from ..base.inputs import Array
from .spectra import Spectrum

MOST_SHOWN = 20


def explain(spectrum: Spectrum, increases: Array, found: dict[str, Any]) -> Explanation:
    """Work a distortion step by step. ``increases`` holds each harmonic's R(f)/R(0), and ``found`` the results."""
    to_dc, unit = found["reference"] == "dc", spectrum.unit
    total = math.hypot(spectrum.dc, *spectrum.rms, spectrum.remainder)
    sheet = Explanation(f"Distortion referred to the {found['reference']}; cable: {found['cable']}")
    sheet._give(f=(found["fundamental"], "Hz"), I_0=(spectrum.dc, unit))
    present = [n for n, rms in enumerate(spectrum.rms, start=1) if rms]
    orders, closed = present[:MOST_SHOWN], len(present) <= MOST_SHOWN
    sheet._give(**{f"I_{n}": (spectrum.rms[n - 1], unit) for n in orders}, I_rest=(spectrum.remainder, unit))
    more = "" if closed else " + …"
    add = sheet._add

    add(
        "Resistance at dc",
        "R_0 = R_inner(0) + R_outer(0)",
        found["dc_resistance"],
        "Ω/m",
        "Antoniu, eq. 7",
        closed=False,
    )
    for n in orders:
        increase = f"K_{n} = (R_inner({n}*f) + R_outer({n}*f))/R_0"
        add(
            f"Resistance increase, harmonic {n}",
            increase,
            increases[n - 1],
            "",
            "Antoniu, eq. 3 to 5",
            closed=False,
        )
    base, current_eq, power_eq = ("I_0", 10, 2) if to_dc else ("I_1", 9, 1)
    squares = " + ".join(["I_0**2", *(f"I_{n}**2" for n in orders)]) + more
    add(
        "Rms current" if unit == "A" else "Rms value",
        f"I = sqrt({squares} + I_rest**2)",
        total,
        unit,
        f"Antoniu, eq. {current_eq}",
        closed=closed,
    )
    add("THD1", f"THD1 = sqrt(1 - ({base}/I)**2)", found["thd1"], "%", f"Antoniu, eq. {current_eq}")
    add("THD2", f"THD2 = sqrt((I/{base})**2 - 1)", found["thd2"], "%", f"Antoniu, eq. {current_eq}")
    losses = " + ".join(["I_0**2", *(f"K_{n}*I_{n}**2" for n in orders)]) + more
    own_loss = f"{base}**2" if to_dc else f"K_1*{base}**2"
    if unit == "A":
        loss = found["power_loss_per_length"]
        add(
            f"Power loss, to harmonic {spectrum.rms.size}",
            f"P = R_0*({losses})",
            loss,
            "W/m",
            "Antoniu, section 1",
            closed=closed,
        )
        add("THDP2", f"THDP2 = P/(R_0*{own_loss}) - 1", found["thdp2"], "%", f"Antoniu, eq. {power_eq}")
    else:  # A spectrum that is not in amperes gives no loss in watts, but the ratios of losses still hold.
        ratio = f"THDP2 = ({losses})/({own_loss}) - 1"
        add("THDP2", ratio, found["thdp2"], "%", f"Antoniu, eq. {power_eq}", closed=closed)
    add("THDP1", "THDP1 = THDP2/(THDP2 + 1)", found["thdp1"], "%", f"Antoniu, eq. {power_eq}")
    return sheet
