"""What a pass on the overlay's readings proves: each reading's own tolerance, and the warnings beside the download."""

import re

import numpy as np
import pytest
from gallery.overlay_sheet import LIMIT, RADIUS, WATTS, framed, pixel

from support import ROOT
from telegrapher import nasa

REPORTS_RADIUS, REPORTS_WATTS = (5, 30, "linear"), (0, 5000, "linear")  # the axes of figure 8(b)
CURVES_OF_8B = {f"{wall} mm, {khz} kHz": (wall / 1e3, khz * 1e3) for wall in (0.5, 0.2) for khz in (0, 10, 20, 30)}
RELEASED = ROOT / "tests/released/format-3/stored/nasa-8b-stranded.csv"


def on_8b(label, radius, factor=1.0):
    watts = nasa.stranded(radius / 1e3, *CURVES_OF_8B[label], engine="python").power_loss
    return pixel(REPORTS_RADIUS, REPORTS_WATTS, radius, factor * watts)


def file_for_compare(reader):
    return reader.download(reader.page.get_by_role("button", name="for compare"))


def tolerances(reader):
    _, heading, *rows = file_for_compare(reader).read_text().splitlines()
    assert heading.endswith(",tolerance")
    return [float(row.rpartition(",")[2]) for row in rows]


def test_each_tolerance_comes_from_the_axes_and_not_from_the_readings(lay):
    reader = framed(lay, "nasa-8a")
    radii = np.array([9.5, 24.5])  # midway between our points, where the line's slope is plain
    before, after = nasa.coax(np.add.outer([-0.5, 0.5], radii) / 1e3, 0.5e-3, 0).power_loss
    at = (before + after) / 2
    expected = LIMIT * (2000 + 40 * (before - after)) / at
    reader.page.select_option("#against", label="0.5 mm, 0 kHz")
    reader.click(*(pixel(RADIUS, WATTS, x, times * y) for times in (1, 2) for x, y in zip(radii, at, strict=True)))
    found = tolerances(reader)
    assert found == pytest.approx(np.tile(expected, 2), rel=0.01)  # A click is only as exact as a pixel of the screen.
    said = reader.page.inner_text("#downloads")
    assert f"cannot see an error of under {100 * min(found):.2g} %" in said
    assert f"allows {100 * max(found):.2g} %" in said
    assert "nothing of the 7 curves" in said


def test_an_error_of_5_percent_fails_on_every_curve_of_8b(lay, run):
    """Each file also has a true reading whose tolerance is nearly 10 %, which must not loosen the others."""
    reader = framed(lay, "nasa-8b", REPORTS_RADIUS, REPORTS_WATTS)
    reader.page.select_option("#against", label="0.5 mm, 0 kHz")
    reader.click(on_8b("0.5 mm, 0 kHz", 29))
    assert tolerances(reader)[0] > 0.09
    for factor in (1, 1.05, 0.95):
        for at, label in enumerate(CURVES_OF_8B):
            reader.page.select_option("#against", label=label)
            reader.click(on_8b(label, 7 + at % 2, factor))  # Neighbouring curves' marks must not touch.
        said = run(*reader.commands(), status=0 if factor == 1 else 1).out
        assert (reader.count, "FAILED in 8" in said) == (9, factor != 1)
        reader.press(*["Control+z"] * 8)


def test_it_warns_where_an_error_could_pass_as_another_curve(lay, run):
    reader = framed(lay, "nasa-8b", REPORTS_RADIUS, REPORTS_WATTS)
    reader.click(on_8b("0.2 mm, 10 kHz", 7, 1.05))
    assert reader.readings()[0] == ["0.2 mm, 20 kHz"]
    run(*reader.commands())  # a wrong pass, which only the warning can prevent
    assert "at reading 1," in reader.page.inner_text("#downloads .warning")
    for label, status in (("0.2 mm, 20 kHz", 0), ("0.2 mm, 10 kHz", 1)):
        reader.page.select_option("#curve-0", label=label)
        assert not reader.page.is_visible("#downloads .warning")
        run(*reader.commands(), status=status)

    reader.page.click("#remove-0")
    reader.click(on_8b("0.5 mm, 0 kHz", 7))  # The next curve is far from this one.
    assert (reader.count, reader.page.is_visible("#downloads .warning")) == (1, False)


def test_a_reading_near_zero_is_not_offered_as_a_test(lay):
    frequency, milliohms = (1e7, 2e10, "logarithmic"), (-100, 400, "linear")
    reader = framed(lay, "nbs-19", frequency, milliohms)
    reader.click(pixel(frequency, milliohms, 1e8, 0))  # One curve passes through zero there.
    assert "Only the plain table has reading 1" in reader.page.inner_text("#downloads")
    assert reader.commands() == []


def test_the_released_overlays_file_opens_whole_and_gets_its_tolerances(lay, run):
    """Its first nine readings are of a curve that is 5 % high. Its own command, with one tolerance, still passes."""
    run(f"compare stranded {RELEASED} --rtol 9.7%")
    reader = framed(lay, "nasa-8b", REPORTS_RADIUS, REPORTS_WATTS)
    reader.open_saved(RELEASED, count=10)
    path = file_for_compare(reader)
    assert [re.sub(",[^,]*$", "", row) for row in path.read_text().splitlines()[1:]] == (
        RELEASED.read_text().splitlines()[1:]
    )
    assert "FAILED in 9" in run(*reader.commands(), status=1).out
