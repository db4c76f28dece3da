"""The page's Python, run here without a browser, so that every control can be tried at each of its ends."""

import json
from itertools import product

import mpmath
import numpy as np
import pytest

from support import COPPER, MU0, ROOT, close
from telegrapher.base.units import parse
from telegrapher.classroom.browser import answer
from telegrapher.classroom.browser.view import format_value
from telegrapher.classroom.panels import NASA, NBS, PANELS, RINGS


def view(panel, **chosen):
    settings = {control.name: control.stops[chosen.get(control.name, control.first)] for control in panel.controls}
    return json.loads(answer(panel.id, json.dumps(panel.fixed | settings)))


def ends(control):
    words = list(control.stops)
    return words[0], words[-1]


CASES = [
    (NASA, "0.5 mm", "20 kHz", "15 mm", "copper", "power loss", "radius"),
    (NASA, "0.1 mm", "1 Hz", "5 mm", "stainless", "inductance", "frequency"),
    (NASA, "3 mm", "1 MHz", "30 mm", "silver", "resistance", "wall"),
    (NBS, "100 Hz", "7 mm", "0.05 mm", "stainless", "inductance"),
    (NBS, "1 GHz", "21 mm", "3 mm", "silver", "attenuation"),
    (NBS, "1.5 MHz", "19 mm", "0.35 mm", "brass", "impedance"),
    (RINGS, "100", "10 MHz", "2 mm", "5 %", "thickness"),
    (RINGS, "1", "1 kHz", "0.2 mm", "100 %", "area"),
]


@pytest.mark.parametrize("case", CASES, ids=lambda case: " ".join([case[0].id, *case[1:]]))
def test_the_commands_give_the_panels_numbers(case, fortran):
    panel, *words = case
    found = view(panel, **{control.name: word for control, word in zip(panel.controls, words, strict=True)})
    fortran.check_readings(found["readings"], found["commands"])
    for table in found["tables"]:
        fortran.check_table(table["name"], table["columns"], table["commands"])


@pytest.mark.parametrize("panel", PANELS, ids=lambda panel: panel.id)
def test_every_corner_can_be_drawn(panel):
    sliders = [control for control in panel.controls if control.is_slider]
    for corner in product(*map(ends, sliders)):
        for plot in view(panel, **{slider.name: word for slider, word in zip(sliders, corner, strict=True)})["plots"]:
            for side in "xy":
                values = np.concatenate([curve[side] for curve in plot["curves"]])
                assert values.min() > 0 or plot[side]["scale"] != "log"
            x = plot["curves"][0]["x"]
            assert plot["mark"] is None or x[0] * (1 - 1e-12) <= plot["mark"] <= x[-1] * (1 + 1e-12)  # but for rounding


@pytest.mark.parametrize(
    ("panel", "chosen", "plot", "table", "headings", "sizes"),
    [
        (NASA, {"quantity": "inductance", "over": "radius"}, 0, 0, (0, 1, 2), (1e-3, 1e-6)),
        (NASA, {"quantity": "resistance", "over": "frequency"}, 0, 0, (0, 1, 2), (1, 1e-3)),
        (NASA, {}, 1, 0, (0, 3), (1, 1)),
        (NASA, {}, 2, 1, (0, 1, 2, 3), (1e-3, 1)),
        (NBS, {"quantity": "inductance"}, 0, 0, (0, 1, 2), (1, 1e-9)),
        (NBS, {}, 1, 0, (0, 3), (1, 1)),
        (RINGS, {}, 1, 2, (0, 1, 2), (1, 1)),
    ],
)
def test_the_curves_are_the_tables_columns(panel, chosen, plot, table, headings, sizes):
    found = view(panel, **chosen)
    x, *ys = (list(found["tables"][table]["columns"].values())[at] for at in headings)
    for curve, y in zip(found["plots"][plot]["curves"], ys, strict=True):
        close(np.multiply(curve["x"], sizes[0]), x, 1e-15)  # a change of unit and back
        close(np.multiply(curve["y"], sizes[1]), y, 1e-15)


def test_the_exact_density_against_mpmath():
    found = view(RINGS, frequency="2 MHz")
    steps, exact = found["plots"][0]["curves"]
    k, a = mpmath.sqrt(2j * mpmath.pi * 2e6 * MU0 / COPPER), 0.5e-3
    density = [
        k * mpmath.besseli(0, k * mm / 1e3) / (2 * mpmath.pi * a * mpmath.besseli(1, k * a)) for mm in exact["x"]
    ]
    close(exact["y"], [float(abs(value)) / 1e6 for value in density], 1e-10)  # what the engines must meet
    close(steps["y"][::2], np.divide(found["tables"][0]["columns"]["density_size (A/m2)"], 1e6), 1e-15)  # the unit


@pytest.mark.parametrize(("frequency", "hertz", "depths"), [("20 kHz", 2e4, None), ("1 MHz", 1e6, 8)])
def test_the_cross_sections_currents_against_mpmath(frequency, hertz, depths):
    """Each is over its tube's mean density, for a total current whose phase is zero."""
    cycle = view(NASA, frequency=frequency)["cycle"]
    k, skin = mpmath.sqrt(2j * mpmath.pi * hertz * MU0 / 1.77e-8), 503 * (1.77e-8 / hertz) ** 0.5
    deepest = depths * skin if depths else 1.2e-3
    assert ("Only the 8 skin depths" in cycle["note"]) == bool(depths)
    i, kv = mpmath.besseli, mpmath.besselk
    for wall, (face, far, sign) in enumerate([(16.2e-3, 15e-3, 1), (16.7e-3, 17.9e-3, -1)]):
        old, true = (np.array(cycle["densities"][style][wall]) @ [1, 1j] for style in ("historical", "exact"))
        radii = np.sort(np.linspace(face, face - sign * deepest, true.size))
        a, b = kv(1, k * far), i(1, k * far)
        total = 2 * face * (a * i(1, k * face) - b * kv(1, k * face)) / k  # over π, from the far side to the face
        expected = [
            complex(sign * (a * i(0, k * r) + b * kv(0, k * r)) * (face**2 - far**2) / total) for r in radii[::4]
        ]
        close(true[::4], expected, 1e-10)  # what the engines must meet
        mean = -np.expm1(-1.2e-3 / skin) * skin / 1.2e-3
        close(old, sign * np.exp(-abs(radii - face) / skin) / mean, 1e-10)


def test_the_nasa_question_starts_far_from_its_answer_and_its_ends_are_nearly_right():
    def error(**chosen):
        return parse(view(NASA, **chosen)["readings"]["The report's error"], "")

    assert error() < error(thickness="0.55 mm") / 2
    assert all(abs(error(frequency=end)) < 0.01 for end in ends(NASA.controls[1]))


@pytest.mark.parametrize(("over", "mark"), [("frequency", 20e3), ("wall", 1.2), ("radius", 15)])
def test_the_sliders_case_is_marked_on_both_sweeps(over, mark):
    close([plot["mark"] for plot in view(NASA, over=over)["plots"][:2]], [mark, mark], 1e-15)  # the unit


def test_a_reading_that_rounds_up_takes_the_next_prefix():
    assert [format_value(value, "W") for value in (999.94, 999.96)] == ["999.9 W", "1.000 kW"]


def test_the_other_readings():
    nasa, nbs, rings = (list(view(panel)["readings"].values())[3:] for panel in PANELS)
    assert nasa == ["473.2 µm", "2.54"]  # 503 √(1.77e-8 / 20e3), and 1.2 mm over it
    assert nbs == ["209.0 µm", "1.520 mm"]  # 66.09 mm / √f in copper, and half the 7 mm line's rod
    assert rings == ["93.46 µm", "1.07"]  # the same at 500 kHz, and a fifth of 0.5 mm over it
    assert view(RINGS, slicing="area")["readings"]["Outer ring ÷ skin depth"] == "0.565"  # 0.5 mm (1 - √0.8)


def test_the_answers_in_the_manual():
    manual = " ".join((ROOT / "docs" / "classroom.md").read_text(encoding="utf-8").split())

    def reading(at, panel, **chosen):
        return list(view(panel, **chosen)["readings"].values())[at]

    walls = NASA.controls[0].stops
    worst = max(walls, key=lambda wall: parse(reading(2, NASA, thickness=wall), ""))
    assert f"a wall of {worst}, or {reading(4, NASA, thickness=worst)} skin depths" in manual
    assert f"error is {reading(2, NASA, thickness=worst)}" in manual

    for size, below, above in (("7 mm", "1.5 MHz", "2 MHz"), ("14 mm", "300 kHz", "400 kHz")):
        errors = [parse(reading(2, NBS, size=size, frequency=f), "") for f in (below, above)]
        assert errors[0] < -0.01 < errors[1]
        assert f"between {below} and {above} for the {size} line" in manual
    assert "{}, {} and {}".format(*(reading(2, RINGS, count=count) for count in ("10", "20", "40"))) in manual
