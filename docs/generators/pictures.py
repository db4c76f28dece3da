"""The pictures in ``docs/pictures``: each is what a lesson's code has drawn by the place where the picture stands.

A lesson leaves one function for the student to write. Its page shows the output and the plot of a student who has
written it correctly, so the function from the page of answers is put in its place first.
"""

import io
import re
from collections.abc import Iterator
from contextlib import redirect_stdout
from pathlib import Path

from matplotlib import pyplot

PYTHON = re.compile(r"(?<=```python\n).*?(?=```)", re.DOTALL)
UNWRITTEN = "# Your code"


def solved(page: Path) -> str:
    """The page's Markdown, with each unwritten function replaced by the answer that has the same first line."""

    def answer(block: re.Match[str]) -> str:
        if UNWRITTEN not in block[0]:
            return block[0]
        answers = PYTHON.findall(page.with_name("answers.md").read_text(encoding="utf-8"))
        (found,) = [code for code in answers if code.splitlines()[0] == block[0].splitlines()[0]]
        return found

    return PYTHON.sub(answer, page.read_text(encoding="utf-8"))


def drawn(page: Path) -> Iterator[tuple[Path, bytes]]:
    markdown = solved(page)
    for picture in re.finditer(r"\]\((\.\./pictures/\S+)\)", markdown):
        with redirect_stdout(None):
            exec("".join(PYTHON.findall(markdown[: picture.start()])), {})
        png = io.BytesIO()
        pyplot.savefig(png, format="png", dpi=100)
        pyplot.close("all")
        yield (page.parent / picture[1]).resolve(), png.getvalue()
