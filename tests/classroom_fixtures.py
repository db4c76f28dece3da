"""Fixtures that open the classroom page. The tests in both classroom/ and released/ use them."""

import pytest

from support import PATIENCE
from telegrapher.base.errors import muted
from telegrapher.classroom import pyodide_files
from telegrapher.classroom.page import render


@pytest.fixture(scope="module")
def bare_page():
    """The page's HTML with Pyodide left out, so that it opens at once. Everything but its Python works."""
    with muted():  # This computer may lack a licence's text.
        return render(dict.fromkeys(pyodide_files.SHA256, b""))


@pytest.fixture
def opened(tmp_path):
    """Opens a page from disk in a new tab, and waits until it has started or failed to."""

    def open_page(context, html, fragment="", name="page.html", wait=True):
        (tmp_path / name).write_text(html, encoding="utf-8")
        context.set_default_timeout(PATIENCE)
        page = context.new_page()
        page.goto((tmp_path / name).as_uri() + fragment)
        if wait:
            page.wait_for_selector("body:not([data-state=loading])")
        return page

    return open_page


def stage_codes(page):
    return page.locator("#write textarea").evaluate_all("editors => editors.map(editor => editor.value)")


def open_work(page, name, text):
    """Choose a file with the button "Open saved work", and wait until the page has read it."""
    with page.expect_file_chooser() as choosing:
        page.get_by_role("button", name="Open saved work").click()
    choosing.value.set_files({"name": name, "mimeType": "text/plain", "buffer": text.encode()})
    page.wait_for_function("() => document.querySelector('[type=file]').value === ''")


def save_work(page):
    """Press the button that saves the work. Return the file's name and its text."""
    with page.expect_download() as saving:
        page.locator("#write .save").click()
    return saving.value.suggested_filename, saving.value.path().read_bytes().decode()
