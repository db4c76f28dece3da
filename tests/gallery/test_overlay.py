"""The overlay's controls, messages and files, in Chromium, on a blank sheet whose axes are not ours."""

import re
import shlex
from base64 import b64decode

import numpy as np
import pytest
from gallery.overlay_sheet import CORNERS, HERTZ, LIMIT, RADIUS, SHEET, WATTS, framed, pixel

from telegrapher import compare, nasa, nbs
from telegrapher.figures.changes import build_plot, read_changes
from telegrapher.figures.registry import FIGURES, select
from telegrapher.gallery.graphs import described


def air(result, size, frequency, **inputs):
    return getattr(nbs.air_line(size, frequency=frequency, **inputs), result)


ALUMINIUM = nasa.Materials(resistivity=2.8e-8)
# For each figure: the axes of its supposed original, and some true points, under the names of their curves
ORIGINALS = {
    "nasa-3a": (
        RADIUS,
        (0, 160, "linear"),
        {
            "0.5 mm, total": (20.5, nasa.coax(20.5e-3, 0.5e-3, 0).total_mass),
            "0.2 mm, copper": (25, nasa.coax(25e-3, 0.2e-3, 0).copper_mass),
        },
    ),
    "nasa-9b": (
        (1, 100, "logarithmic"),
        (10, 400, "logarithmic"),
        {
            "0.5 mm, 10 kHz": (5, nasa.stranded(5e-3, 0.5e-3, 10e3).temperature_c),
            "0.2 mm, 0 kHz": (12, nasa.stranded(12e-3, 0.2e-3, 0).temperature_c),
        },
    ),
    "nasa-7c": (
        RADIUS,
        (0, 0.01, "linear"),
        {"0.5 mm, 1 mm": (22, 1e6 * nasa.parallel(22e-3, 0.5e-3, 0, gap=1e-3).capacitance)},
    ),
    "nasa-8c --set length=120m --set resistivity=2.8e-8 --set frequencies='400Hz 40kHz' --set walls=1mm": (
        RADIUS,
        (0, 5000, "linear"),
        {"1 mm, 40 kHz": (14, nasa.parallel(14e-3, 1e-3, 40e3, length=120, materials=ALUMINIUM).power_loss)},
    ),
    "nbs-30": (
        HERTZ,
        (-100, -0.01, "logarithmic"),
        {
            "ρ = 1": (2e7, 1e3 * air("impedance_angle", "14mm", 2e7, resistivity=1e-8)),
            "ρ = 4": (3e9, 1e3 * air("impedance_angle", "14mm", 3e9, resistivity=4e-8)),
        },
    ),
    "nbs-16 --set size=3.5mm --set permittivities='1.0004 1.002' --set method=russell": (
        HERTZ,
        (0, 0.5, "linear"),
        {"ε = 1.002": (5e9, 100 * air("phase_deviation", "3.5mm", 5e9, permittivity=1.002, method="russell"))},
    ),
}


@pytest.mark.parametrize("line", ORIGINALS)
def test_compare_takes_the_readings(lay, run, line):
    x_axis, y_axis, points = ORIGINALS[line]
    reader = framed(lay, line, x_axis, y_axis)
    reader.click(*(pixel(x_axis, y_axis, *point) for point in points.values()))
    assert reader.readings()[0] == list(points)
    (command,) = reader.commands()
    assert "arning" not in run(command).err

    # The tolerance is no wider than it need be: it does not hide a reading that is off by 3 % of the axis.
    for point in points.values():
        on = np.array(pixel(x_axis, y_axis, *point))
        reader.drag(on, on - (0, 18))
    reader.page.select_option("#curve-0", label=next(iter(points)))
    run(*reader.commands(), status=1)


@pytest.mark.parametrize(
    ("names", "settings"),
    [
        ("nasa-[346789r]* nbs-0* nbs-1* nbs-56 nbs-64", {}),
        ("nasa-3?", {"shield": "0.1mm", "copper_density": "aluminium", "walls": "1mm 2mm 3mm"}),
        ("nasa-9[ab]", {"current": 50, "sink_temperature_c": -40, "emissivity": 0.3, "outer_thickness": "1mm"}),
        ("nasa-6c", {"gaps": "2mm 3mm", "frequencies": "1kHz 5kHz", "radii": "3mm 4mm", "exact": True}),
        ("nbs-03 nbs-19", {"size": "2.4mm", "resistivity": "gold", "permeability": 1.5, "exact": True}),
    ],
)
def test_each_curve_has_its_own_inputs(names, settings):
    entries = select(names.split())
    for entry, changes in zip(entries, read_changes(entries, settings, "fortran"), strict=True):
        graph = described(build_plot(entry, "fortran", changes))
        lacking = [curve["label"] for curve in graph["curves"] if not curve["compare"]]
        assert all("ideal" in label or ("true" in label and entry.source == "nasa") for label in lacking)
        for curve in (curve for curve in graph["curves"] if curve["compare"]):
            x, y = (np.frombuffer(b64decode(packed))[[0, -1]] for packed in (graph["x"], curve["y"]))
            how = curve["compare"]
            kind, *method = shlex.split(how["command"])
            columns = {how["x"]: x, **how["inputs"], how["y"]: y}
            # The engine is the same, so only a deviation's cancellation adds to the rounding of the units.
            assert compare.table(kind, columns, rtol=1e-9, **dict(zip(["method"], method[1:], strict=False))).passed


def test_the_values_offered_for_the_corners():
    def offered(figure):
        return described(FIGURES[figure].build("fortran"))["axes"][1]

    assert offered("nasa-9b")["ends"] == [0, 250]  # The report's axis ends below its hottest cable, and ours does not.
    angle = offered("nbs-04")
    least, greatest = 1e3 * air("impedance_angle", "7mm", [1e7, 1.9e10])
    assert angle["log"]
    assert angle["ends"][0] <= least < greatest <= angle["ends"][1] < 0


def test_a_difference_is_shown_with_its_uncertainty(lay):
    """On a level curve that is the promised share of the axis. A percentage of degrees Celsius would mean nothing."""
    degrees = 0, 2000, "linear"
    reader = framed(lay, "nasa-9a", RADIUS, degrees)
    reader.click(pixel(RADIUS, degrees, 29, 500))
    _, uncertainty = reader.page.inner_text("#readings tbody td:nth-child(6)").split(" ± ")
    assert float(uncertainty) == pytest.approx(LIMIT * 2000, abs=0.5)  # two digits


def test_readings_that_compare_cannot_take(lay, run):
    ohms = 0.01, 1000, "logarithmic"
    reader = framed(lay, "nbs-01 --exact", HERTZ, ohms)
    for label, f in (("copper in air", 1e8), ("copper in air, true", 1e9), ("copper in air", 5e10)):
        reader.page.select_option("#against", label=label)
        reader.click(pixel(HERTZ, ohms, f, 25.4 * air("resistance", "7mm", 1e8) * (f / 1e8) ** 0.5))
    assert "no point there" in reader.page.inner_text("#readings tbody tr:last-child")
    assert "Only the plain table has reading 3:" in reader.page.inner_text("#downloads")
    assert np.isnan(reader.readings()[3]).tolist() == [False, False, True]
    stratton, russell = reader.commands()
    assert ("--method" in stratton, "--method russell" in russell) == (False, True)
    run(stratton)
    run(russell)


def test_a_figure_with_no_routine_and_with_lone_points(lay):
    loss = 0.1, 100, "logarithmic"
    reader = framed(lay, "datasheet-loss", ("100 kHz", "10GHz", "logarithmic"), loss)
    plot = FIGURES["datasheet-loss"].build("fortran")
    (points,) = (curve for curve in plot.curves if curve.dash is None)
    f, given = (values[np.isfinite(points.y)][1] for values in (plot.x, points.y))
    reader.page.select_option("#against", label=points.label)
    reader.click(*(pixel((1e5, 1e10, "logarithmic"), loss, at, given) for at in (f, 1.5 * f)))
    np.testing.assert_allclose(reader.readings()[3], [given, np.nan], rtol=1e-5)  # six digits
    assert "compare has no routine for this figure" in reader.page.inner_text("#downloads")
    assert reader.commands() == []
    assert "not tried this tool on scans" in reader.page.inner_text("#side")


def test_every_kind_of_graph_can_be_read(lay):
    """Steps, gaps, points in no order, and axes that are all negative"""
    for figure in ("harmonics-2", "rings-currents", "exact-precision", "nbs-04", "nbs-53"):
        reader = lay(figure)
        reader.choose(SHEET)
        reader.click(*CORNERS)
        reader.confirm()
        reader.click((300, 300), (895, 650))
        assert reader.count == 2
        assert not re.search("NaN|Infinity|undefined", reader.page.inner_text("#overlay"))


def test_moving_a_corner_and_undoing(lay):
    reader = framed(lay, "nasa-8a")
    reader.click((500, 400))

    def x():
        return pytest.approx(reader.readings()[1][0], abs=LIMIT * 40)

    assert x() == 20
    reader.drag(CORNERS[1], (740, 700))
    assert x() == 25
    reader.press("Control+z")
    assert x() == 20
    reader.page.click("#remove-0")
    assert reader.count == 0
    reader.page.click("#undo")
    reader.page.click("#close")
    reader.page.click(".lay")
    assert x() == 20
    reader.page.fill("#x-end", "80")
    assert not reader.page.is_visible("#results")
    reader.press("Enter")
    assert reader.readings()[1][0] == pytest.approx(40, abs=LIMIT * 80)


def test_zooming_and_panning_keep_the_place(lay):
    reader = framed(lay, "nasa-8a")
    reader.page.mouse.move(*reader.spot((300, 250)))
    assert reader.page.is_visible("#magnifier")
    before = reader.screen()
    reader.press("+", "+")
    assert (reader.screen() != before).any(axis=2).mean() > 0.01
    reader.page.mouse.wheel(0, -200)
    reader.drag((600, 500), (650, 420))
    reader.click((350, 170))
    _, (x,), (y,), _, _ = reader.readings()
    assert (x, y) == (pytest.approx(10, abs=LIMIT * 40), pytest.approx(1500, abs=LIMIT * 2000))


def test_with_the_keys_alone(lay):
    reader = lay("nasa-8a")
    reader.choose(SHEET)
    left, right, up, down = (f"Shift+Arrow{way}" for way in ("Left", "Right", "Up", "Down"))
    reader.press(left, down, "Enter", *[right] * 4, "Enter", *[left] * 4, *[up] * 5, "Enter")
    reader.page.press("#x-end", "Enter")
    reader.press(right, down, "Enter", right, "Enter", "Delete")
    assert np.ravel(reader.readings()[1:3]) == pytest.approx(
        [5 + 25 / 4, 0.8 * float(reader.page.input_value("#y-end"))]
    )
    reader.page.focus("#scan")
    reader.press("2", *["ArrowRight"] * 20, "Escape")
    assert reader.readings()[1] == pytest.approx([5 + 25 / 5])
    reader.press("Control+z", "Escape")
    assert not reader.page.is_visible("#overlay")


def test_choosing_between_close_curves(lay):
    farads = 0, 0.5, "linear"
    reader = framed(lay, "nasa-7a", RADIUS, farads)
    reader.click(pixel(RADIUS, farads, 20, 1e6 * nasa.coax(20e-3, 0.5e-3, 0).capacitance + 0.001))
    assert "Two of our curves are close" in reader.prompt
    reader.press("c")
    assert reader.readings()[0] == ["0.2 mm"]
    assert ",0.0002," in reader.download(reader.page.get_by_role("button", name="for compare")).read_text()
    reader.page.select_option("#curve-0", label="0.5 mm")
    assert reader.readings()[0] == ["0.5 mm"]


def test_mistakes_are_named(lay):
    reader = lay("nbs-01")
    for name, advice in (("notes.png", "Choose a PNG"), ("report.pdf", "Save its page")):
        reader.give(name, b"%PDF-1.4 and no picture")
        reader.page.wait_for_selector(f"#prompt:has-text('{name}')")
        assert "is not a picture" in reader.prompt
        assert advice in reader.prompt
    reader.choose(SHEET)
    reader.click((100, 700), (900, 700), (500, 690))
    assert "almost in a line" in reader.prompt
    assert reader.page.is_disabled("#confirm")
    reader.drag((500, 690), (100, 760))
    assert "two corners are swapped" in reader.prompt
    reader.drag((100, 760), (100, 100))
    assert "swapped" not in reader.prompt
    reader.click((500, 400))
    assert "confirm them" in reader.prompt
    faults = {
        (0, 10, "logarithmic"): "cannot reach or pass through zero",
        (-1, 10, "logarithmic"): "cannot reach or pass through zero",
        (3, "3.0", "linear"): "the same value",
        ("1,5", 10, "linear"): "“1,5” is not a value",
        ("", 10, "linear"): "“” is not a value",
        (1, "1e999", "linear"): "is not a value",
        (1, "5 k", "linear"): "is not a value",
    }
    for axis, message in faults.items():
        reader.confirm(y=axis)
        assert message in reader.prompt
    reader.confirm(y=("−1", "10 mΩ/in", "linear"))
    reader.click((500, 760))
    assert "outside the frame" in reader.prompt
    reader.click((500, 400))
    reader.give("empty.png", b"")
    reader.page.wait_for_selector("#prompt:has-text('empty.png')")
    assert reader.count == 1
    reader.page.once("dialog", lambda question: question.accept())
    reader.choose(SHEET, "wrong.png")
    reader.press("Control+z")
    reader.confirm()
    assert reader.plain_rows()[1][6] == "scan.png"


def test_the_readers_text_stays_text(lay):
    name = '=1+1,"<img src=x onerror=x>";@A1.png'
    reader = framed(lay, "nasa-8a", name=name)
    assert name in reader.page.inner_text("#picture-name")
    reader.click(pixel(RADIUS, WATTS, 15, 580))
    assert reader.plain_rows()[1][6] == "'" + name.replace(";", ";'")
    reader.confirm(x=("<img src=x>", 1, "linear"))
    assert "<img src=x>" in reader.prompt
    assert reader.page.locator("#overlay img").count() == 0
