"""The page in Chromium, opened from disk with the network off. Every step shares the one start of its Python."""

import re
from pathlib import Path

import pytest
from classroom_fixtures import open_work, save_work
from playwright.sync_api import expect

from support import ROOT
from telegrapher.classroom.panels import PANELS

FRAME = "new Promise(requestAnimationFrame)"
# For each panel, the label of each control that is moved, and the keys that move it
KEYS = {
    "nasa": {"Wall": ["ArrowRight"] * 3, "Frequency": ["PageDown"], "Inside radius": ["Home"], "Metal": ["ArrowRight"]},
    "nbs": {"Frequency": ["ArrowLeft"], "Line": ["ArrowRight"], "Tube's wall": ["Home"], "Metal": ["End"]},
    "rings": {"Rings": ["PageUp"], "Frequency": ["ArrowLeft"], "Cladding": ["ArrowLeft"] * 15, "Cut by": ["ArrowDown"]},
}
RECORD_STATES = """window.states = [];
new MutationObserver(() => {
  const state = document.body?.dataset.state;
  if (state && state !== states.at(-1)) states.push(state);
}).observe(document, {subtree: true, attributes: true});"""
# The limit on a student's code runs out when the test says so, and never because the machine is slow.
HOLD_THE_LIMIT = """{
  const [later, Plain] = [setTimeout, Worker];
  window.setTimeout = (deed, ms, ...given) => {
    if (ms === 60000) return; // the limit on starting Python
    if (ms !== 5000) return later(deed, ms, ...given);
    Object.assign(window, {running: null, runOut: () => deed(...given)});
  };
  window.Worker = class extends Plain {
    constructor(address) {
      super(address);
      this.addEventListener("message", ({data}) => window.running = data.running && Object.values(data.running).join());
    }
  };
}"""
# Observers are told in the order of their making, so the page's own has heard by then.
SEEN = "box => new Promise(seen => new IntersectionObserver(all => all.at(-1).isIntersecting && seen()).observe(box))"


def readings(section):
    return dict(zip(*(section.locator(tag).all_text_contents() for tag in ("dt", "dd")), strict=True))


def curves(section):
    return section.locator("path.curve").evaluate_all("paths => paths.map(path => path.getAttribute('d'))")


def press(section, label, keys):
    """Each control must change the commands, and redraw a plot."""
    commands, plots = section.locator(".behind"), section.locator(".plots")
    before = commands.text_content(), plots.inner_html()
    section.get_by_label(label, exact=True).focus()
    for key in keys:
        section.page.keyboard.press(key)
    section.page.evaluate(FRAME)
    assert commands.text_content() != before[0]
    assert plots.inner_html() != before[1]


def check_tables(section, fortran):
    for box in section.locator(".table").all():
        with section.page.expect_download() as saved:
            box.get_by_role("button", name="Download CSV").click()
        columns = fortran.read(Path(saved.value.path()).read_text())
        name = saved.value.suggested_filename.removesuffix(".csv")
        fortran.check_table(name, columns, box.locator("code").all_text_contents())

        assert box.locator("th").all_text_contents() == list(columns)
        cells = [float(text) for text in box.locator("td").all_text_contents()]
        rows = zip(*columns.values(), strict=True)
        assert cells == pytest.approx([value for row in rows for value in row], rel=5e-6, abs=0)  # six digits


def check_plotted_panel(page, panel, fortran):
    section = page.get_by_role("region", name=panel.title)
    assert panel.question in section.inner_text()
    assert section.get_by_role("img", name="against").count() == (3 if panel.id == "nasa" else 2)
    at_first = readings(section), curves(section)
    for summary in section.locator("summary").all():
        summary.click()
    for label, keys in KEYS[panel.id].items():
        press(section, label, keys)
    for control in panel.controls:
        element = section.get_by_label(control.label, exact=True)
        words = list(control.stops)[int(element.input_value())]
        assert element.get_attribute("aria-valuetext") == (words if control.is_slider else None)
    fortran.check_readings(readings(section), section.locator(".behind > .commands code").all_text_contents())
    check_tables(section, fortran)
    assert not any("NaN" in curve for curve in curves(section))

    section.get_by_role("button", name="Reset").click()
    page.evaluate(FRAME)
    assert (readings(section), curves(section)) == at_first


def check_the_error_axis(page):
    """The curve must cross the edge of the band where the readings cross 1 %: between 1.5 and 2 MHz."""
    figure = page.locator("#nbs figure").nth(1)
    band, curve = (figure.locator(f"> svg > path.{kind}").get_attribute("d") for kind in ("band", "curve"))
    _, top, _, bottom, _ = map(float, re.findall(r"[\d.]+", band))
    heights = [float(y) for y in re.findall(r",([\d.]+)", curve)]
    assert bottom - top > 60  # pixels
    assert [y < bottom for y in heights].index(True) == 26  # 2.15 MHz, at six points a decade from 100 Hz


def check_the_cycle(page):
    def heights(style):
        path = page.locator(f"path.profile.{style}").get_attribute("d")
        return [160 - float(y) for y in re.findall(r",([\d.]+)", path)]  # from the zero line

    phase, button = page.get_by_label("Phase", exact=True), page.locator(".cycle button")
    button.scroll_into_view_if_needed()
    button.evaluate(SEEN)
    assert (button.inner_text(), phase.input_value()) == ("Play", "0")  # Reduced motion is asked for.
    assert heights("historical")[1] > 0
    phase.fill("90")
    assert not any(heights("historical"))
    assert heights("exact")[1] > 0 > heights("exact")[26]  # The bore lags the total, and the face leads it.
    button.click()
    expect(phase).not_to_have_value("90")
    button.click()


def check_the_address(page):
    page.evaluate("location.hash = '#rings?rings=40&cladding=50&cut=area/nasa?wall=0.55mm'")
    expect(page.locator("#nasa .readings")).to_contain_text("+46.9 %")
    expect(page.locator("#rings .behind code").first).to_contain_text("--count 40 --slicing area")
    expect(page.locator("#rings h2")).to_be_in_viewport()
    page.locator("#nasa").get_by_label("Plot").select_option(label="resistance")
    nasa = "nasa?wall=0.55mm&frequency=20kHz&radius=15mm&metal=copper&plot=resistance&against=frequency"
    rings = "rings?rings=40&frequency=500kHz&diameter=1mm&cladding=50&cut=area"
    page.wait_for_function("wanted => location.hash === wanted", arg=f"#{nasa}/{rings}")


def check_reading_the_program(page, fortran):
    section = page.locator("#program")
    source = (ROOT / "legacy/nasa/trint.f90").read_text(encoding="utf-8").splitlines()
    assert section.locator(".line code").all_text_contents() == source

    section.get_by_label("Outer wall").press("End")
    page.evaluate(FRAME)
    line = section.locator(".line", has_text="rmax = ")
    expected = fortran.run(section.locator(".command code").inner_text().replace("--explain", "--json")).json
    assert line.locator(".worth").inner_text() == f"{expected['resistance']:.6g} Ω"
    assert "slip" in line.get_attribute("class")

    line.get_by_text("rac", exact=True).click()
    expect(section.locator(".card")).to_contain_text("rac Resistance of a thick wall. Unit: Ω.")
    assert section.locator(".line[data-role=feeds]").all_text_contents() == [line.text_content()]
    section.locator(".card button").last.press("Enter")
    expect(line).to_be_focused()
    section.get_by_label("Name").select_option(label="cdens")
    expect(section.locator(".card")).to_contain_text("Unit: g/m³.An input: 8.96e+06")


def check_writing_it(page, solution):
    def said(stage, code, is_endless=False):
        editor, box = page.locator(f"#stage-{stage}"), page.locator(".verdict").nth(stage - 1)
        editor.fill(code)
        page.evaluate("window.running = null")
        editor.press("Control+Enter")
        if is_endless:
            page.wait_for_function("place => running === place", arg=f"1,{stage}")
            page.evaluate("runOut()")
        expect(box).not_to_have_attribute("data-kind", "busy")
        assert editor.input_value() == code
        return box.inner_text()

    for stage, code in enumerate(solution, start=1):
        assert "right on all 3 cases" in said(stage, code)
    assert page.get_by_text("✓ right").count() == 8

    markup = "<img src=x onerror=alert(1)>"
    message = said(3, f"print({markup!r})\nskin = 2*503*sqrt(cres/freq)")
    assert "the first wrong step is skin" in message
    assert markup in message
    assert page.locator("#write img").count() == 0
    assert page.get_by_text("✓ right").count() == 2
    assert "cannot read line 2" in said(3, "x = 1\nskin = (")
    assert "No module named" in said(3, "import telegrapher.pure.nasa.trint")
    assert "Only Python's standard library" in said(3, "import numpy as np")
    # Pyodide's Python is newer than the one that runs the other tests, and makes more guesses of its own.
    for code in ("skin = real(cres)", "skin = 503(cres/freq)", "skin = (503 cres)", "skin = cress", "fro n in 1: pass"):
        assert not re.search("Did you|[Pp]erhaps|printed", said(3, code))
    assert "the first 10,000 of its 20,001 characters" in said(3, "print('x' * 20_000)")

    for endless in ("skin = 9**9**9", "while 1:\n try:\n  while 1: print(1)\n except BaseException: pass"):
        assert "Stage 3, on case 1, was still running after 5 seconds" in said(3, endless, is_endless=True)
    assert page.locator("#stage-8").input_value() == solution[7]
    press(page.locator("#nbs"), "Frequency", ["ArrowLeft"])


def check_marking(page, solution):
    """A teacher opens one student's file after another, and nothing of one may be taken for the next one's."""
    verdicts, last = page.locator(".verdict:not(:empty), .tick:not(:empty)"), page.locator(".verdict").last
    check = page.get_by_role("button", name="Check stage 8")
    page.fill("#stage-3", solution[2])
    expect(page.locator(".verdict").nth(2)).to_contain_text("The code has changed since this check")
    _, right = save_work(page)

    open_work(page, "wrong.py", "import cmath\ncmath.sqrt = abs\n" + right.replace("503", "500"))
    assert verdicts.count() == 0
    check.click()
    expect(last).to_contain_text("the first wrong step is skin")

    # This file is right only if its import is run, its fixed frequency is not, and cmath is as good as new.
    additions = "from cmath import sqrt as root\nfreq = 50e3\n# ---- Stage 1"
    with_import = right.replace("sqrt(cres/freq)", "root(cres/freq).real").replace("# ---- Stage 1", additions)
    open_work(page, "right.py", with_import)
    assert verdicts.count() == 0
    check.click()
    expect(last).to_contain_text("Stages 1 to 8 are right")

    open_work(page, "endless.py", right + "while True: pass")
    check.click()
    page.wait_for_function("() => running === '1,8'")
    page.get_by_role("button", name="Back to my own work").click()
    page.evaluate(FRAME)
    assert verdicts.count() == 0
    check.click()
    expect(last).to_contain_text("Stages 1 to 8 are right")


@pytest.mark.usefixtures("pyodide")
def test_a_class_can_use_it_and_its_numbers_are_the_fortrans(browser, opened, run, fortran, solution):
    run("classroom --out mailed.html")
    assert Path("mailed.html").stat().st_size < 15e6

    requests, complaints = [], []
    with browser.new_context(offline=True, viewport={"width": 1360, "height": 850}, reduced_motion="reduce") as context:
        context.on("request", lambda request: requests.append(request.url))
        context.on("console", lambda message: complaints.append(message.text))  # A request that is blocked lands here.
        context.on("weberror", lambda error: complaints.append(error.error))
        context.add_init_script(RECORD_STATES + HOLD_THE_LIMIT)
        page = opened(context, Path("mailed.html").read_text(encoding="utf-8"))
        address = page.url
        assert page.evaluate("states")[-2:] == ["loading", "ready"], page.text_content("#status")

        check_the_cycle(page)
        check_the_error_axis(page)
        for panel in PANELS:
            check_plotted_panel(page, panel, fortran)
        check_the_address(page)
        check_reading_the_program(page, fortran)
        check_writing_it(page, solution)
        check_marking(page, solution)

        page.get_by_text("Licences", exact=True).click()
        for width in (1360, 768, 375, 320):
            page.set_viewport_size({"width": width, "height": 700})
            assert page.evaluate("document.documentElement.scrollWidth") == width
            assert len({picture.bounding_box()["y"] for picture in page.locator(".cycle svg").all()}) == 1

        # A case that Python refuses must not leave the last one's numbers on show.
        page.evaluate("document.getElementById('nbs').dataset.fixed = '{}'")
        page.get_by_label("Line", exact=True).press("End")
        expect(page.get_by_role("alert")).to_contain_text("could not be calculated")
        assert not any(page.locator(f"#nbs {part}").is_visible() for part in (".plots", ".readings", ".behind"))

    assert complaints == []
    assert [url for url in requests if not url.startswith(("blob:", "data:"))] == [address]
