"""How soon the classroom page answers a key on each slider, in Chromium, with every table open.

Each slider is stepped from one end to the other, in cases where the twin is at its slowest, and no case is met twice.
A time runs from the key to the end of the frame that shows the answer. It is given on the clock, and as the processor
time of the page's thread, which is what the clock would show on a machine with nothing else to do.
"""

import shutil
import statistics
import sys
import tempfile
import time
from pathlib import Path

from playwright.sync_api import sync_playwright

from telegrapher.classroom import pyodide_files
from telegrapher.classroom.page import render
from telegrapher.classroom.panels import PANELS, PROGRAM

TARGET = 0.2  # seconds
PRESSES = 10
# Small arguments send the Kelvin functions to their 40-digit series, and many rings make a long ladder.
SLOW = {
    "nasa": {"frequency": "2 kHz", "radius": "10 mm", "thickness": "2 mm", "over": "wall"},
    "nbs": {},
    "rings": {"count": "100", "cladding": "50 %", "frequency": "100 kHz"},
    "program": {},
}
SET = "(control, at) => { control.value = at; control.dispatchEvent(new Event('input', {bubbles: true})) }"
FRAME_ENDS = "new Promise(done => requestAnimationFrame(() => setTimeout(done)))"


def presses(page, clocks, panel, slider):
    """The two times of each press."""
    for control in panel.controls:
        start = list(control.stops).index(SLOW[panel.id].get(control.name, control.first))
        page.locator(f"#{panel.id}-{control.name}").evaluate(SET, start)
    element = page.locator(f"#{panel.id}-{slider.name}")
    element.focus()
    element.press("Home")
    key, count = ("PageUp", PRESSES) if len(slider.stops) > 20 else ("ArrowRight", len(slider.stops) - 1)
    page.evaluate(FRAME_ENDS)
    for _ in range(count):
        before = clocks()
        page.keyboard.press(key)
        page.evaluate(FRAME_ENDS)
        yield [end - start for start, end in zip(before, clocks(), strict=True)]


def main():
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        file = Path(folder, "classroom.html")
        file.write_text(render(pyodide_files.from_npm(print)), encoding="utf-8")
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        session = page.context.new_cdp_session(page)
        session.send("Performance.enable", {"timeDomain": "threadTicks"})

        def clocks():
            metrics = {item["name"]: item["value"] for item in session.send("Performance.getMetrics")["metrics"]}
            return time.perf_counter(), metrics["ThreadTime"]

        start = time.perf_counter()
        page.goto(file.as_uri())
        page.wait_for_selector("[data-state=ready]", timeout=180_000)
        clock, processor = clocks()
        print(f"{file.stat().st_size / 1e6:.1f} MB; ready in {clock - start:.1f} s, or {processor:.1f} s of processor")
        page.locator(".table details").evaluate_all("tables => tables.forEach(table => table.open = true)")

        print("| Slider | Clock, median | Clock, worst | Processor, median | Processor, worst |\n|---|---|---|---|---|")
        worst = 0.0
        for panel in (*PANELS, PROGRAM):
            for slider in (control for control in panel.controls if control.is_slider):
                on_clock, on_processor = zip(*presses(page, clocks, panel, slider), strict=True)
                times = [pick(column) for column in (on_clock, on_processor) for pick in (statistics.median, max)]
                print(f"| {panel.id}: {slider.label} | {' | '.join(f'{1e3 * t:.0f} ms' for t in times)} |")
                worst = max(worst, *on_processor)
    print(f"The slowest answer took {worst:.3f} s of processor, and the target is {TARGET} s.")
    return worst > TARGET


if __name__ == "__main__":
    sys.exit(main())
