"""What the page does before Python starts, or if it never does. Python is left out, so that each test is quick."""

import re

import pytest
from playwright.sync_api import expect

from support import ROOT
from telegrapher.base.errors import muted
from telegrapher.classroom.page import render
from telegrapher.classroom.panels import PANELS, PROGRAM

IS_UNCOVERED = """element => {
  const {x, y, width, height} = element.getBoundingClientRect();
  return element.contains(document.elementFromPoint(x + width/2, y + height/2));
}"""


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        ("no scripts", "save the file and open it in a web browser"),
        ("no WebAssembly", "WebAssembly is missing"),
        ("old syntax only", "does not understand the page's scripts"),
        ("refused WebAssembly", "This browser cannot run the page"),
        ("damaged", "within this file is damaged"),
        ("cut short", "cut short"),
    ],
)
def test_it_says_why_it_cannot_start(browser, opened, pyodide, fault, words):
    with muted():
        html = render(pyodide | {"pyodide.asm.wasm": b"not WebAssembly", "python_stdlib.zip": b""})
    spoilt = {
        "no WebAssembly": html.replace("<main>", "<script>delete window.WebAssembly</script><main>"),
        "old syntax only": html.replace("async function start()", "unknown function start()"),
        "damaged": html.replace('.wasm">H4sI', '.wasm">AAAA'),
        "cut short": html[:-1000],
    }
    with browser.new_context(offline=True, java_script_enabled=fault != "no scripts") as context:
        page = opened(context, spoilt.get(fault, html))
        assert words in page.get_by_role("status").inner_text()
        assert not page.locator("#nasa form").is_visible()


def test_a_start_that_hangs_gets_a_message(browser, opened, bare_page):
    with browser.new_context(offline=True) as context:
        context.clock.install()
        page = opened(
            context, bare_page.replace("await startPython(files, sources)", "await new Promise(() => {})"), wait=False
        )
        expect(page.get_by_role("status")).to_contain_text("Starting Python")
        context.clock.fast_forward(30_000)
        expect(page.get_by_role("status")).to_contain_text("Python has not started after 30 seconds")
        assert page.locator("#stage-1").is_editable()


@pytest.mark.parametrize(
    ("width", "height"), [(844, 390), (568, 320), (1000, 480), (375, 667), (320, 480), (1360, 850)]
)
def test_the_programs_sliders_stay_in_view_beside_its_values(browser, opened, bare_page, width, height):
    with browser.new_context(offline=True, viewport={"width": width, "height": height}) as context:
        page = opened(context, bare_page)
        page.evaluate("setStatus('ready', '')")
        for text in ("skin = ", "cap = 55"):
            line = page.locator("#program .line", has_text=text)
            line.evaluate("line => line.scrollIntoView()")
            for part in (
                line.locator(".worth"),
                page.locator("#program-frequency"),
                page.locator("#program-thickness"),
            ):
                assert part.evaluate(IS_UNCOVERED)
        assert page.evaluate("document.documentElement.scrollWidth") == width


def places(page):
    return page.locator("[data-stops]").evaluate_all("all => Object.fromEntries(all.map(c => [c.id, Number(c.value)]))")


STARTS = {f"{panel.id}-{control.name}": control.start for panel in (*PANELS, PROGRAM) for control in panel.controls}


@pytest.mark.parametrize(
    ("link", "moved", "notes"),
    [
        (
            "nasa?wall=0.1mm&frequency=1.2Hz&radius=7mm&metal=gold&plot=power-loss&against=wall/nbs?line=14mm&wall=0.1mm"
            "/rings?rings=2&diameter=0.3mm&cladding=15&cut=area/program?outer-wall=0.2mm&strip=1&name=aindct",
            {"nasa-thickness": 0, "nasa-frequency": 1, "nasa-radius": 2, "nasa-resistivity": 2, "nasa-over": 1}
            | {"nbs-size": 1, "nbs-wall": 1, "rings-count": 1, "rings-diameter": 1, "rings-cladding": 2}
            | {"rings-slicing": 1, "program-outer_thickness": 2, "program-strip": 0, "program-name": 0},
            0,
        ),
        (
            "nasa?wall=9mm&radius=5mm&metal=<img>&frequency=%E0%A4%A/rings?__proto__=1/write?stage-1=x/none?a=1//?",
            {"nasa-radius": 0},
            2,
        ),
    ],
    ids=["good", "bad"],
)
def test_a_link_sets_the_controls_and_nothing_else(browser, opened, bare_page, link, moved, notes):
    with browser.new_context(offline=True) as context:
        page = opened(context, bare_page, f"#{link}")
        assert places(page) == STARTS | moved
        assert page.locator(".link-note:visible").count() == notes
        assert (page.locator("img").count(), page.input_value("#stage-1")) == (0, "")


def test_each_case_that_a_lesson_names_is_accepted(browser, opened, bare_page):
    lessons = "".join(page.read_text() for page in (ROOT / "docs" / "lessons").glob("*.md"))
    links = re.findall(r"classroom\.html#([^`]+)`", lessons)
    assert len(links) == lessons.count("classroom.html#") >= 5
    with browser.new_context(offline=True) as context:
        for link in links:
            page = opened(context, bare_page, f"#{link}")
            assert page.locator(f"main > section#{link.partition('?')[0]}").count() == 1, link
            assert page.locator(".link-note:visible").count() == 0, link
            assert (places(page) != STARTS) == ("?" in link), link
            page.close()
