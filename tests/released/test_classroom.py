"""What users of the released classroom page have kept must open, whole, in today's page.

The files in format-3/classroom were captured in Chromium from the page of commit 9d7be0c. Never edit them.

- links.json has links that the page wrote, each with what every control then showed.
- stops.json has every value that a link could give to each control.
- typed.json has the code that was typed into the stages, and each *.py.txt is the file that the page saved from it.
- local-storage.json has what the page stored for the work called "begun", and history-state.json what it kept in the
  tab's history when the storage was full.
"""

import json
from pathlib import Path

import pytest
from classroom_fixtures import bare_page, open_work, opened, save_work, stage_codes  # noqa: F401

STORED = Path(__file__).parent / "format-3" / "classroom"
SHOWN = """controls => Object.fromEntries(controls.map(control => [
  `${control.closest("section").id}: ${control.labels[0].textContent}`,
  control.getAttribute("aria-valuetext") ?? control.selectedOptions[0].textContent,
]))"""


def stored(name):
    return json.loads((STORED / f"{name}.json").read_text(encoding="utf-8"))


@pytest.fixture
def page(browser, opened, bare_page):  # noqa: F811
    with browser.new_context(offline=True) as context:
        yield opened(context, bare_page)


def test_each_link_sets_every_control(page):
    address = page.url
    for example in stored("links"):
        page.goto("about:blank")
        page.goto(address + example["link"])
        assert page.locator("[data-stops]").evaluate_all(SHOWN).items() >= example["controls"].items()
        assert page.locator(".link-note:not([hidden])").count() == 0


def test_every_value_of_every_control_is_still_accepted(page):
    refused = page.evaluate(
        """links => links.filter(link => {
          const [panel, query] = link.split("?");
          setControls(document.getElementById(panel), query);
          return !document.querySelector(`#${panel} .link-note`).hidden;
        })""",
        [f"{control}={value}" for control, values in stored("stops").items() for value in values.split()],
    )
    assert refused == []


@pytest.mark.parametrize("name", ["finished", "begun", "empty"])
def test_a_saved_file_opens_and_is_saved_again_unchanged(page, name):
    text = (STORED / f"{name}.py.txt").read_text(encoding="utf-8")
    for copy in (text, "\ufeff" + text.replace("\n", "\r\n")):  # The second has been through an editor on Windows.
        open_work(page, "my_trint.py", copy)
        assert page.locator(".open-file").is_visible()
        assert stage_codes(page) == stored("typed")[name]
        assert save_work(page) == ("my_trint.py", text)
        page.reload()


def test_stored_work_opens_and_is_then_safe_from_the_released_page(page):
    page.evaluate("items => Object.assign(localStorage, items)", stored("local-storage"))
    page.reload()
    assert stage_codes(page) == stored("typed")["begun"]

    # The released page overwrites all these keys when it opens a student's file.
    page.evaluate("items => Object.assign(localStorage, items)", dict.fromkeys(stored("local-storage"), "a student's"))
    page.reload()
    assert stage_codes(page) == stored("typed")["begun"]


def test_work_kept_in_the_history_opens(page):
    page.evaluate("state => history.replaceState(state, '')", stored("history-state"))
    page.on("dialog", lambda dialog: dialog.accept())
    for _ in range(2):  # The second reload finds it in today's form.
        page.reload()
        assert stage_codes(page) == stored("typed")["begun"]
