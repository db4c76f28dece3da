"""No reading is lost or moved without a question, and those that were downloaded can be opened again."""

from pathlib import Path

import numpy as np
import pytest
from gallery.overlay_sheet import HERTZ, LIMIT, SHEET, framed

OHMS = 0.01, 1000, "logarithmic"
PLAIN_TABLE_WITH_NO_TOLERANCES = (
    "\ufeffreading,curve,Inside radius (mm),Power loss (W),"
    "ours: Power loss (W),read less ours: Power loss (W),picture\n"
    '1,"0.5 mm, 0 kHz",20.0185,1000.25,274.2,726.05,scan.png\n'
    '2,"0.2 mm, 30 kHz",35,400,,,scan.png\n'
)


def decline_to_leave(reader):
    """Starts a reload, which must bring a question, and answers no."""
    with reader.page.expect_event("dialog") as leaving:
        reader.page.evaluate("setTimeout(() => location.reload())")
    leaving.value.dismiss()


def with_two_methods(lay):
    """Two readings, which go into different files for compare."""
    reader = framed(lay, "nbs-01 --exact", HERTZ, OHMS)
    for label, place in (("copper in air", (400, 300)), ("copper in air, true", (600, 250))):
        reader.page.select_option("#against", label=label)
        reader.click(place)
    return reader


def test_leaving_asks_until_every_reading_is_in_a_file_as_it_stands(lay):
    reader, asked = with_two_methods(lay), []
    first, second = reader.page.get_by_role("button", name="for compare").all()
    reader.download(first)
    decline_to_leave(reader)
    reader.download(second)
    reader.drag((400, 300), (400, 340))
    decline_to_leave(reader)
    reader.download(first)
    reader.page.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.accept()))
    reader.page.reload()
    assert asked == []


def test_a_new_picture_asks_first(lay):
    reader = framed(lay, "nasa-8a")
    reader.click((500, 400))
    SHEET.save("other.png")
    with reader.page.expect_event("dialog") as asked:
        reader.give("other.png", Path("other.png").read_bytes())
    assert "1 reading that you have not downloaded" in asked.value.message
    asked.value.dismiss()
    assert reader.plain_rows()[1][6] == "scan.png"
    reader.choose(SHEET, "other.png")  # Now that the reading is in a file, a question would be dismissed, and time out.
    assert reader.count == 0


def test_downloaded_files_open_again(lay):
    reader = with_two_methods(lay)
    before = reader.plain_rows()
    files = [reader.download(button) for button in reader.page.get_by_role("button", name="Download").all()]
    *for_compare, plain = (path.rename(f"kept-{path}") for path in files)
    for paths in (for_compare, [plain]):
        reader.page.click("#remove-1")
        reader.page.click("#remove-0")
        for count, path in enumerate(paths, start=3 - len(paths)):
            reader.open_saved(path, count)
        assert [row[:4] for row in reader.plain_rows()] == [row[:4] for row in before]
    reader.open_saved(plain, fault="here already")
    assert reader.count == 2


def test_a_file_opens_whole_or_not_at_all(lay):
    reader, path = framed(lay, "nasa-8a"), Path("saved.csv")
    faults = {
        PLAIN_TABLE_WITH_NO_TOLERANCES.replace("30 kHz", "40 kHz"): "Line 3",
        "# telegrapher compare stranded a.csv\nradius (mm),thickness (m),frequency (Hz),power_loss (W)\n"
        "\n9,0.0005,0,600": "Line 4",
        "": "not a file of readings",
    }
    for text, fault in faults.items():
        path.write_text(text, encoding="utf-8")
        reader.open_saved(path, fault=fault)
        assert reader.count == 0
    path.write_text(PLAIN_TABLE_WITH_NO_TOLERANCES, encoding="utf-8")
    reader.open_saved(path, count=2)
    names, x, y, _, _ = reader.readings()
    assert (names, x.tolist(), y.tolist()) == (["0.5 mm, 0 kHz", "0.2 mm, 30 kHz"], [20.0185, 35], [1000.25, 400])


def test_fingers_tap_drag_and_pinch(lay):
    reader = framed(lay, "nasa-8a", width=390, height=800, touch=True)
    screen = reader.page.context.new_cdp_session(reader.page)

    def touch(kind, *pixels):
        points = [dict(zip("xy", reader.spot(pixel), strict=True), id=at) for at, pixel in enumerate(pixels)]
        screen.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})

    reader.page.touchscreen.tap(*reader.spot((300, 400)))
    touch("Start", (300, 400))
    touch("Move", (400, 400))
    touch("End")
    before = reader.plain_rows()
    assert float(before[1][2]) == pytest.approx(15, abs=2 * LIMIT * 40)  # A phone's pixel is 0.3 % of this axis.

    # The first finger lands on the reading, and slides, before the second lands. They then double their distance.
    touch("Start", (400, 400))
    touch("Move", (450, 400))
    touch("Start", (450, 400), (650, 400))
    for spread in (50, 100):
        touch("Move", (450 - spread, 400), (650 + spread, 400))
    touch("End")
    assert reader.plain_rows() == before

    reader.page.touchscreen.tap(*reader.spot((850, 400)))  # The zoom about 550 has brought 700 here.
    np.testing.assert_allclose(reader.readings()[1][1:], [30], atol=2 * LIMIT * 40)
