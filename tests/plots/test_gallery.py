import dataclasses
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from telegrapher.figures.registry import FIGURES

# Added to the page: type in the filter as a user would, then report what the browser has made of it all.
# It must wait for nothing, since Chromium may exit as soon as the page has loaded.
PROBE = """<script>addEventListener("load", () => {
  const images = [...document.images];
  const fits = document.documentElement.scrollWidth <= innerWidth;
  const input = document.querySelector("input");
  input.value = "inductance 7 mm";
  input.dispatchEvent(new Event("input"));
  const shown = [...document.querySelectorAll("figure")].filter(figure => figure.offsetParent).map(figure => figure.id);
  console.log(`PROBE ${innerWidth} ${fits} ${images.filter(image => image.naturalWidth).length} ${shown} END`);
})</script>"""


def page():
    return Path("figures/index.html").read_text(encoding="utf-8")


def test_the_page_is_whole_and_offline(run):
    run("figures nasa-3a nbs-02")
    first = re.search(r'agreement-of="nasa-3a">(engines differ by [^<]+)', page())[1]
    run("figures datasheet-loss --format svg")
    assert re.findall(r'<figure id="([^"]+)"', page()) == ["nasa-3a", "nbs-02", "datasheet-loss"]
    assert all(text in page() for text in (first, "telegrapher figures nbs-02", "8316.6", "no engine to compare"))
    links = re.findall(r'(?:href|src)="([^"#][^"]*)"', page())
    assert "nbs/nbs-02.csv" in links
    assert all((Path("figures") / link).is_file() for link in links)


def test_text_stays_text(run, monkeypatch):
    monkeypatch.setitem(FIGURES, "nbs-01", dataclasses.replace(FIGURES["nbs-01"], caption='"><script>x</script>'))
    run("figures nbs-01")
    assert "<script>x" not in page()
    assert "&lt;script&gt;x" in page()


def test_someone_elses_page_is_kept(run):
    Path("index.html").write_text("mine")
    assert "left as it is" in run("figures nbs-01 --out .").err
    assert Path("index.html").read_text() == "mine"


@pytest.mark.parametrize("width", [1400, 375])
def test_in_chromium(run, tmp_path, width):
    browser = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if not browser and not os.environ.get("CI"):
        pytest.skip("Chromium is not installed")
    run("figures nasa-6a nbs-01 nbs-02 nbs-21")
    eager = page().replace(' loading="lazy"', "")  # The load event then waits for every image.
    Path("figures/probed.html").write_text(eager.replace("</body>", PROBE + "</body>"), encoding="utf-8")
    # A window cannot be as narrow as a phone, but a frame can.
    Path("frame.html").write_text(f'<iframe src="figures/probed.html" width="{width}" height="700"></iframe>')
    flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-sync"
    flags += " --disable-component-update --enable-logging=stderr --virtual-time-budget=10000 --screenshot=shot.png"
    flags += " --no-sandbox" * (os.geteuid() == 0)
    words = [browser, *flags.split(), f"--user-data-dir={tmp_path / 'profile'}", (tmp_path / "frame.html").as_uri()]
    log = subprocess.run(words, capture_output=True, text=True, timeout=120, check=True).stderr
    assert re.findall(r"PROBE (.*) END", log) == [f"{width} true 4 nbs-02"]
