"""The figures harmonics-*: Antoniu's cross-section, and his two graphs of THDP against the cable's size."""

import math
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ... import harmonics
from ...base.constants import MU0
from ...base.errors import InputError
from ...base.inputs import finite, non_negative, whole
from ...base.units import parse
from ...harmonics.cables import A_MM, B_MM, CONDUCTIVITY, FUNDAMENTAL, NUMBERS, REFERENCE, M
from ...harmonics.spectra import PAPER_HARMONICS, WAVEFORMS
from ...line.cross_section import Layer
from ...plots.model import Axis, Curve, Dimension, Key, Note, Plot, Printed
from ..entry import Entry
from ..settings import Setting, number, whole_number

MOST_HARMONICS = 1000
SURROUNDINGS = 1.3  # The outer insulator has no end. It is drawn to this many times c.


def cross_section(_: str, cable: int = REFERENCE) -> Plot:
    a, b = A_MM[cable - 1], B_MM[cable - 1]
    c = M[cable - 1] * b
    edge = SURROUNDINGS * c
    columns = {
        ("Centre y", "mm"): [0.0, 0.0, 0.0, 0.0],
        ("Inner radius", "mm"): [0.0, a, b, c],
        ("Outer radius", "mm"): [a, b, c, edge],
        ("Is copper", ""): [1.0, 0.0, 1.0, 0.0],
    }
    curves = [Curve(name, np.array(y), at, unit=unit) for at, ((name, unit), y) in enumerate(columns.items())]

    def point(radius: float, degrees: float) -> tuple[float, float]:
        return radius * math.cos(math.radians(degrees)), radius * math.sin(math.radians(degrees))

    arrows = [
        Dimension((0, 0), point(radius, degrees), name, place)
        for name, radius, degrees, place in (("a", a, 180, 1 + 0.1 * c / a), ("b", b, 130, 0.65), ("c", c, 230, 0.65))
    ]
    notes = []
    for name, radius, degrees, height in (
        ("D₄: insulator, ε₄", (c + edge) / 2, 50, 1.1),
        ("D₃: conductor, σ₃", (b + c) / 2, 22, 0.45),
        ("D₁: conductor, σ₁", a / 2, -10, -0.2),
        ("D₂: insulator, ε₂", (a + b) / 2, -45, -0.85),
    ):
        arrows.append(Dimension((1.5 * c, height * c), point(radius, degrees), ""))
        notes.append(Note(2.35 * c, height * c, name))
    axes = Axis("Centre x", "mm", limits=(-3.2 * c, 4.2 * c)), Axis("Size", "mm", limits=(-1.05 * edge, 1.05 * edge))
    legend = f"Cable {cable} of Table 1: a = {a:g} mm, b = {b:g} mm, m = c/b = {M[cable - 1]:g}"
    title = "Cross-section of the coaxial cable (Antoniu, figure 1)"
    plot = Plot(title, *axes, np.zeros(4), curves, legend, notes, sections=True, dimensions=arrows)
    return replace(plot, insulator="Insulator", printed=Printed("Coaxial cable cross section"))


def relative(
    figure: int,
    attribute: str,
    engine: str,
    *,
    fundamental: float = FUNDAMENTAL,
    resistivity: float = 1 / CONDUCTIVITY,
    highest_harmonic: int = PAPER_HARMONICS,
    spectrum: tuple[float, ...] = (),
    dc: float = 0.0,
) -> Plot:
    """Figure 2 or 3: each waveform's THDP in the 24 cables, as a percent change from that in the reference cable."""
    a, b, c = A_MM / 1e3, B_MM / 1e3, M * B_MM / 1e3
    cables = {"inner": [Layer(0.0, a, resistivity)], "outer": [Layer(b, c, resistivity)]}
    x = c * math.sqrt(math.pi * fundamental * MU0 / resistivity)
    order = np.argsort(x)

    def change(current: harmonics.Spectrum) -> Any:
        found = harmonics.distortion(current, **cables, fundamental=fundamental, engine=engine)  # type: ignore[arg-type]
        values = getattr(found, attribute)
        if not values.all():
            raise InputError("this spectrum has no distortion to plot: give it a second harmonic or a higher one")
        return 100 * (values / values[REFERENCE - 1] - 1)[order]

    curves = []
    for at, (code, name) in enumerate(WAVEFORMS.items()):
        label = f"{code}: {name.replace('pulsed-', 'pulsed ').replace(' ', chr(10))}"
        curves.append(Curve(label, change(harmonics.waveform(code, highest_harmonic)), at, 0, 1 + at // 2, at % 2 == 1))
    if spectrum:
        curves.append(Curve("Your spectrum", change(harmonics.Spectrum(dc=dc, rms=np.array(spectrum))), 7, 1, 4, True))
    name = attribute.upper()
    x_axis = Axis(f"αmb, the outside radius in skin depths at {fundamental:g} Hz", log=True)
    y_axis = Axis(f"{name}, change from αmb = {x[REFERENCE - 1]:.2g}", "%")
    title = f"{name} of {'seven' if spectrum else 'six'} waveforms in 24 cables (Antoniu, figure {figure})"
    reference = f"a = {A_MM[REFERENCE - 1]:g} mm, b = {B_MM[REFERENCE - 1]:g} mm, m = {M[REFERENCE - 1]:g}"
    conditions = f"{highest_harmonic} harmonics; σ = {1e-6 / resistivity:.3g} MS/m; the reference cable has {reference}"
    printed = Printed(
        f"{name} coefficients for different periodic non-sinusoidal current waveforms",
        "αmb",
        f"{name}(αmb)/{name}(1) − 1, in %",
        keys=[Key(code) for code in WAVEFORMS],
        notes=["E1 and E2 are not drawn"],
    )
    plot = Plot(title, x_axis, y_axis, x[order], curves, "Waveform", deviation=True)
    return replace(plot, conditions=conditions, printed=printed)


def _read_spectrum(given: Any) -> tuple[float, ...]:
    if isinstance(given, str):
        try:
            given = [parse(word.rstrip(","), "A") for word in given.split()]
        except InputError as error:
            raise InputError(f'spectrum: {error}; put a space between the harmonics, as in "10 0 3A"') from None
    rms = np.atleast_1d(non_negative("spectrum", given))
    if rms.ndim > 1:
        raise InputError(f"spectrum has shape {rms.shape}: it must be one list")
    whole("the number of harmonics in spectrum", rms.size, 1, MOST_HARMONICS)
    return tuple(rms.tolist())


def _spell_spectrum(rms: tuple[float, ...]) -> str:
    return " ".join(f"{value:.12g}" for value in rms)


SETTINGS = [
    Setting(
        "spectrum",
        "add your own current, as the rms of harmonics 1, 2, 3 and so on, such as 10 0 3 0 1",
        None,
        _read_spectrum,
        _spell_spectrum,
    ),
    number("dc", "A", "the dc part of that current", 0.0, finite),
    number("fundamental", "Hz", "frequency of the first harmonic", FUNDAMENTAL),
    number("resistivity", "Ω·m", "resistivity of both conductors, or a metal", 1 / CONDUCTIVITY),
    whole_number(
        "highest_harmonic", "the last harmonic counted in the paper's waveforms", PAPER_HARMONICS, 3, MOST_HARMONICS
    ),
]
SHARES = {"thdp1": "as a share of the whole loss", "thdp2": "over the loss of the fundamental"}

ENTRIES = [
    Entry(
        "harmonics-1",
        "The paper's model of a coax: two conductors and two insulators, drawn to scale for its reference cable.",
        cross_section,
        settings=[whole_number("cable", "the cable's number in the paper's Table 1", REFERENCE, 1, NUMBERS.size)],
    ),
    *(
        Entry(
            f"harmonics-{figure}",
            f"{attribute.upper()} is the loss due to distortion, {meaning}. Here it is in the paper's 24 cables, "
            "against its value in the reference cable. The paper has eight waveforms, but it does not give the two "
            "that were measured, E1 and E2, so we draw the other six.",
            partial(relative, figure, attribute),
            settings=SETTINGS,
        )
        for figure, (attribute, meaning) in enumerate(SHARES.items(), start=2)
    ),
]
