import csv
import io
import shlex
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from support import PATIENCE


@pytest.fixture
def visit(browser):
    """Opens a gallery from disk, offline. An error in its script, or a request to anywhere else, fails the test."""
    contexts, faults = [], []

    def open_page(folder, width=1366, height=768, query="", touch=False):
        viewport = {"width": width, "height": height}
        contexts.append(browser.new_context(viewport=viewport, offline=True, has_touch=touch))
        contexts[-1].set_default_timeout(PATIENCE)
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: faults.append(error))
        page.on("request", lambda sent: sent.url.startswith(("file:", "blob:")) or faults.append(sent.url))
        page.goto((Path(folder).resolve() / "index.html").as_uri() + query)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []


class Reader:
    """Works the overlay as a person does. It finds the picture on the screen, and never asks the page's code."""

    def __init__(self, page, figure):
        self.page = page
        page.locator(f'figure[id^="{figure}"] .lay').click()

    def choose(self, image, name="scan.png"):
        """The picture gets a rim in a colour that nothing else has."""
        pixels = np.array(image.convert("RGB"))
        pixels[:12] = pixels[-12:] = pixels[:, :12] = pixels[:, -12:] = (0, 255, 0)
        data = io.BytesIO()
        Image.fromarray(pixels).save(data, "png", compress_level=1)
        self.give(name, data.getvalue())
        self.page.wait_for_function("document.getElementById('prompt').textContent.includes('bottom left')")
        self.box = self.page.locator("#scan").bounding_box()
        rim = (self.screen() == (0, 255, 0)).all(axis=2)
        rows, columns = np.flatnonzero(rim.any(axis=1)), np.flatnonzero(rim.any(axis=0))
        self.zoom = (columns[-1] + 1 - columns[0]) / image.width
        self.origin = np.array([columns[0] + columns[-1] + 1, rows[0] + rows[-1] + 1]) / 2
        self.origin -= self.zoom * np.array(image.size) / 2

    def give(self, name, data):
        with self.page.expect_file_chooser() as asked:
            self.page.click("#choose")
        asked.value.set_files({"name": name, "mimeType": "image/png", "buffer": data})

    def open_saved(self, path, count=None, fault=None):
        """Opens a file of readings, and waits for so many readings in all, or for a message with these words."""
        with self.page.expect_file_chooser() as asked:
            self.page.click("#open-saved")
        asked.value.set_files(path)
        self.page.wait_for_selector(f"#prompt:has-text('{fault}')" if fault else f"#remove-{count - 1}")

    def screen(self):
        return np.array(Image.open(io.BytesIO(self.page.screenshot())).convert("RGB")).astype(int)

    def spot(self, pixel):
        """A mouse moves by whole pixels of the screen."""
        return np.rint(self.origin + self.zoom * np.asarray(pixel)).tolist()

    def click(self, *pixels):
        for pixel in pixels:
            self.page.mouse.click(*self.spot(pixel))

    def drag(self, start, end):
        self.page.mouse.move(*self.spot(start))
        self.page.mouse.down()
        self.page.mouse.move(*self.spot(end), steps=3)
        self.page.mouse.up()

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def confirm(self, **axes):
        """Such as ``x=(0, 40, "linear")``. An axis that is left out stays as the page offers it."""
        for axis, (start, end, scale) in axes.items():
            self.page.fill(f"#{axis}-start", str(start))
            self.page.fill(f"#{axis}-end", str(end))
            self.page.select_option(f"#{axis}-scale", scale)
        self.page.click("#confirm")

    @property
    def prompt(self):
        return self.page.inner_text("#prompt")

    @property
    def count(self):
        return self.page.locator("#readings tbody tr").count()

    def download(self, button):
        with self.page.expect_download() as started:
            button.click()
        started.value.save_as(started.value.suggested_filename)
        return Path(started.value.suggested_filename)

    def plain_rows(self):
        path = self.download(self.page.get_by_role("button", name="plain CSV"))
        return list(csv.reader(io.StringIO(path.read_text(encoding="utf-8-sig"))))

    def readings(self):
        """From the plain file: the curves' names, and then x, y, our y and the difference."""
        rows = self.plain_rows()[1:]
        return [row[1] for row in rows], *np.array([[cell or "nan" for cell in row[2:6]] for row in rows], float).T

    def commands(self):
        """Downloads each file for compare, and gives the commands that the page shows, less the program's name."""
        names = [self.download(button).name for button in self.page.get_by_role("button", name="for compare").all()]
        lines = self.page.locator("#downloads code").all_inner_texts()
        assert all(name in shlex.split(line) for name, line in zip(names, lines, strict=True))
        return [line.removeprefix("telegrapher ") for line in lines]


@pytest.fixture
def lay(run, visit):
    """Draws one figure, and opens its overlay."""

    def open_overlay(line, **window):
        run(f"figures {line}")
        return Reader(visit("figures", **window), line.split()[0])

    return open_overlay
