"""Uses the classroom page from a file in WebKitGTK, which has Safari's engine.

``make test-portable LEGS=webkit`` runs this, as ``xvfb-run -a python in_webkit.py classroom.html``.
"""

import os
import re
import sys
import time
from contextlib import suppress
from pathlib import Path

import webdriver

FINISHED_WORK = Path(__file__).resolve().parents[1] / "released/format-3/classroom/finished.py.txt"
RIGHT_ARROW = "\ue014"  # WebDriver's code for that key


def expect(words, text):
    if words not in text:
        raise AssertionError(f"expected {words!r}, but found {text!r}")
    print(f"ok: {words}", flush=True)


def wait_for_python(browser):
    browser.wait_until("document.body.dataset.state !== 'loading'")
    expect("The sliders are ready", browser.read("#status"))


def check(browser, number):
    """Press a stage's Check button, and return the verdict."""
    verdict = f"#stage-{number} ~ .verdict"
    browser.click(f"#stage-{number} ~ button")
    browser.wait_until(f"['right', 'wrong'].includes(document.querySelector('{verdict}').dataset.kind)")
    if re.search("had not started after (60|120) seconds", browser.read(verdict)):  # The machine is busy: try again.
        return check(browser, number)
    return browser.read(verdict)


def worker_threads():
    """The number of web workers that the browser is running, from Linux's list of the threads in our process group."""
    count = 0
    for name in Path("/proc").glob("[0-9]*/task/*/comm"):
        with suppress(OSError):  # The thread has just ended.
            count += os.getpgid(int(name.parts[2])) == os.getpgrp() and name.read_text() == "WebCore: Worker\n"
    return count


def use_the_page(browser, page):
    browser.command("/url", {"url": f"{page.as_uri()}#write/nasa?wall=0.55mm"})
    wait_for_python(browser)
    expect("+46.9 %", browser.read("#nasa .readings"))  # the answer in docs/classroom.md
    browser.type("#nasa-thickness", RIGHT_ARROW)
    browser.wait_until("location.hash.includes('wall=0.6mm')")
    expect("--thickness 0.6mm", browser.read("#nasa .behind code"))

    own_code = "areai = 12345"
    browser.type("#stage-1", own_code)
    browser.type("[type=file]", str(FINISHED_WORK))
    browser.wait_until("!document.querySelector('.open-file').hidden")
    expect("Stages 1 to 8 are right on all 3 cases", check(browser, 8))
    expect("workers: 1.", f"workers: {worker_threads()}.")

    browser.evaluate("document.getElementById('stage-1').value = 'while True: pass'")
    expect("Stage 1, on case 1, was still running after 5 seconds", check(browser, 1))
    deadline = time.monotonic() + 30
    while worker_threads() and time.monotonic() < deadline:
        time.sleep(0.2)
    expect("workers: 0.", f"workers: {worker_threads()}.")  # WebKit can leave a terminated worker's loop running.
    browser.evaluate("document.getElementById('stage-1').value = 'areai = pi*rad(2)**2'")
    expect("Fortran's spelling", check(browser, 1))

    browser.command("/refresh")
    browser.wait_until("!document.getElementById('stage-1').readOnly")
    expect(own_code, browser.read("#stage-1", "value"))


if __name__ == "__main__":
    os.environ["WEBKIT_DISABLE_COMPOSITING_MODE"] = "1"  # Xvfb has no graphics card, so compositing is slow.
    with webdriver.started("WebKitWebDriver", {}) as webkit:
        print(webkit.version, flush=True)
        use_the_page(webkit, Path(sys.argv[1]).resolve())
