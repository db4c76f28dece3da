"""Antoniu's figures 2 and 3."""

from functools import partial

import numpy as np

from ... import harmonics
from ...harmonics.cables import ALPHA, B_MM, NUMBERS, REFERENCE, M
from ...harmonics.spectra import WAVEFORMS
from ...plots.model import Axis, Curve, Plot
from ..entry import Entry


def relative(number: int, attribute: str, engine: str) -> Plot:
    x = ALPHA * M * B_MM / 1e3
    order = np.argsort(x)
    curves = []
    for at, (code, name) in enumerate(WAVEFORMS.items()):
        found = harmonics.distortion(harmonics.waveform(code), **harmonics.paper_cable(NUMBERS), engine=engine)
        values = getattr(found, attribute)
        label = f"{code}: {name.replace('pulsed-', 'pulsed ').replace(' ', chr(10))}"
        curves.append(Curve(label, 100 * (values / values[REFERENCE - 1] - 1)[order], at, 0, 1 + at // 2, at % 2 == 1))
    name = attribute.upper()
    axes = Axis("αmb, the outside radius in skin depths at 50 Hz", log=True), Axis(f"{name}, change from αmb = 1", "%")
    title = f"{name} of six waveforms in 24 cables (Antoniu, figure {number})"
    return Plot(title, *axes, x[order], curves, "Waveform", deviation=True)


ENTRIES = [
    Entry(
        f"harmonics-{number}",
        f"{attribute.upper()} of the six waveforms in the paper's 24 cables, against its value in the reference cable.",
        partial(relative, number, attribute),
    )
    for number, attribute in ((2, "thdp1"), (3, "thdp2"))
]
