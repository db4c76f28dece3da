"""One lesson's Markdown as a notebook, in Jupyter's format 4.5, that needs no clone beside it.

| In the Markdown | In the notebook |
|---|---|
| Python | a cell; what the page shows of its output is left for the student to get |
| a fixed-form program or a SPICE deck | a cell that saves it, and one that runs it or shows its recorded output |
| a picture from ``figures`` | a cell that draws it |
| a numbered exercise | an empty cell under it, unless the page gives code to start from |
"""

import json
import posixpath
import re
from collections.abc import Collection, Iterator
from pathlib import PurePosixPath
from typing import NamedTuple

FOLDER = "docs/lessons"
BESIDE = (".f90", ".py")
"""A linked file with one of these endings is copied to lie beside the notebooks."""
PROGRAMS = {
    "fortranfixed": ("lesson.f", "gfortran -std=legacy lesson.f -o lesson && .{os.sep}lesson"),
    "spice": ("lesson.cir", "ngspice -b lesson.cir"),
}
"""For each language that is not Python: the file that it is saved as, and the command that runs that file."""
RUN_OR_RECORDED = '''\
# This runs {file}. After an edit, run the cell above first.
import {modules}

if shutil.which("{tool}"):
    !{command}
else:
    print("RECORDED OUTPUT: {tool} is not installed, so nothing was run, and your edits have no effect.")
    print("""
{recorded}""")'''
ACTIVE = re.compile(
    r"^```python\n(?P<python>.*?)\n```(?:\n\n```text\n.*?```)?(?:\n\n!\[[^]]*\]\(\.\./pictures/\S+\))?"
    rf"|^```(?P<language>{'|'.join(PROGRAMS)})\n(?P<program>.*?)\n```\n\n```text\n(?P<recorded>.*?)\n```"
    r"|^!\[[^]]*\]\(\.\./\.\./figures/\w+/(?P<figure>[\w-]+)\.png\)",
    re.DOTALL | re.MULTILINE,
)
LINK = re.compile(r"\[(?P<words>[^][]+)\]\((?!https?:)(?P<path>[^)#\s]+)(?:#(?P<anchor>[\w-]+))?\)")
EXERCISE = re.compile(r"(?m)^(\d+\. .*(?:\n   .*)*)")


class Cell(NamedTuple):
    kind: str
    source: str


def notebook(markdown: str) -> str:
    """The text of the ``.ipynb`` file."""
    entries: list[dict[str, object]] = [
        {"cell_type": kind, "id": f"cell-{number}", "metadata": {}, "source": source.splitlines(keepends=True)}
        | ({"execution_count": None, "outputs": []} if kind == "code" else {})
        for number, (kind, source) in enumerate(_cells(markdown), start=1)
    ]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    whole = {"cells": entries, "metadata": {"kernelspec": kernel}, "nbformat": 4, "nbformat_minor": 5}
    return json.dumps(whole, indent=1, ensure_ascii=False) + "\n"


def linked_files(markdown: str) -> list[str]:
    """The paths in the repository of the files that must lie beside the notebook."""
    return [_in_repository(link["path"]) for link in LINK.finditer(markdown) if link["path"].endswith(BESIDE)]


def without_links_to(pages: Collection[str], markdown: str) -> str:
    """The Markdown without each paragraph that links to one of these pages."""
    paragraphs = markdown.split("\n\n")
    return "\n\n".join(text for text in paragraphs if not any(link["path"] in pages for link in LINK.finditer(text)))


def _cells(markdown: str) -> Iterator[Cell]:
    lesson, heading, exercises = markdown.partition("## Exercises\n")
    yield from _text_and_code(lesson)
    opening, *pieces = EXERCISE.split(heading + exercises)
    yield from _text(opening)
    for question, after in zip(pieces[::2], pieces[1::2], strict=True):
        yield from _text(question)
        if not ACTIVE.match(after.lstrip()):
            yield Cell("code", "# Your answer\n")
        yield from _text_and_code(after)


def _text_and_code(markdown: str) -> Iterator[Cell]:
    done = 0
    for found in ACTIVE.finditer(markdown):
        yield from _text(markdown[done : found.start()])
        done = found.end()
        if found["python"]:
            yield Cell("code", found["python"])
        elif found["figure"]:
            yield Cell("code", f'import telegrapher\n\ntelegrapher.figure("{found["figure"]}")')
        else:
            yield from _program(found["language"], found["program"], found["recorded"])
    yield from _text(markdown[done:])


def _program(language: str, program: str, recorded: str) -> Iterator[Cell]:
    file, command = PROGRAMS[language]
    yield Cell("code", f"%%writefile {file}\n{program}\n")
    modules = "os, shutil" if "{os." in command else "shutil"  # IPython fills in the braces of a command.
    tool = command.split()[0]
    yield Cell(
        "code", RUN_OR_RECORDED.format(file=file, modules=modules, tool=tool, command=command, recorded=recorded)
    )


def _text(markdown: str) -> Iterator[Cell]:
    if text := LINK.sub(_relinked, markdown.strip()):
        yield Cell("markdown", text)


def _relinked(link: re.Match[str]) -> str:
    """A link to the file beside the notebook. The rest of the manual is not there, so its pages are only named."""
    path = PurePosixPath(_in_repository(link["path"]))
    if path.suffix in BESIDE:
        return f"[{link['words']}]({path.name})"
    if path.parent != PurePosixPath(FOLDER):
        return f"{link['words']} (`{path.name}` in the manual)"
    anchor = f"#{link['anchor'].capitalize()}" if link["anchor"] else ""  # Jupyter keeps a heading's capital.
    return f"[{link['words']}]({path.stem}.ipynb{anchor})"


def _in_repository(path: str) -> str:
    return posixpath.normpath(f"{FOLDER}/{path}")
