"""Converts one lesson's Markdown to a notebook, in Jupyter's format 4.5, that works without a copy of the repository.

| In the Markdown | In the notebook |
|---|---|
| Python | a code cell, without the output and the plot that the page shows |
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
COPIED_SUFFIXES = (".f90", ".py")
"""A linked file with one of these endings is copied into the folder of notebooks."""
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
"""The template of the cell that runs a saved program, or prints its recorded output if the tool is not installed."""
CODE_BLOCK = re.compile(
    r"^```python\n(?P<python>.*?)\n```(?:\n\n```text\n.*?```)?(?:\n\n!\[[^]]*\]\(\.\./pictures/\S+\))?"
    rf"|^```(?P<language>{'|'.join(PROGRAMS)})\n(?P<program>.*?)\n```\n\n```text\n(?P<recorded>.*?)\n```"
    r"|^!\[[^]]*\]\(\.\./\.\./figures/\w+/(?P<figure>[\w-]+)\.png\)",
    re.DOTALL | re.MULTILINE,
)
"""Matches what becomes code: Python with its output and plot, another program with its output, or a figure."""
LINK = re.compile(r"\[(?P<words>[^][]+)\]\((?!https?:)(?P<path>[^)#\s]+)(?:#(?P<anchor>[\w-]+))?\)")
EXERCISE = re.compile(r"(?m)^(\d+\. .*(?:\n   .*)*)")


class Cell(NamedTuple):
    """One cell of a notebook. Its kind is "markdown" or "code"."""

    kind: str
    source: str


def notebook(markdown: str) -> str:
    """Convert a lesson's Markdown to the text of an ``.ipynb`` file."""
    entries: list[dict[str, object]] = [
        {"cell_type": kind, "id": f"cell-{number}", "metadata": {}, "source": source.splitlines(keepends=True)}
        | ({"execution_count": None, "outputs": []} if kind == "code" else {})
        for number, (kind, source) in enumerate(_cells(markdown), start=1)
    ]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    whole = {"cells": entries, "metadata": {"kernelspec": kernel}, "nbformat": 4, "nbformat_minor": 5}
    return json.dumps(whole, indent=1, ensure_ascii=False) + "\n"


def linked_files(markdown: str) -> list[str]:
    """The paths in the repository of the programs that the page links to, which are copied with its notebook."""
    return [_in_repository(link["path"]) for link in LINK.finditer(markdown) if link["path"].endswith(COPIED_SUFFIXES)]


def without_links_to(pages: Collection[str], markdown: str) -> str:
    """Remove each paragraph that links to one of these pages, together with any code block that it introduces."""
    paragraphs = re.split(r"\n\n(?!```)", markdown)
    return "\n\n".join(text for text in paragraphs if not any(link["path"] in pages for link in LINK.finditer(text)))


def _cells(markdown: str) -> Iterator[Cell]:
    """The cells of a whole page. Each exercise is followed by a code cell for the student's answer."""
    lesson, heading, exercises = markdown.partition("## Exercises\n")
    yield from _text_and_code(lesson)
    opening, *pieces = EXERCISE.split(heading + exercises)
    yield from _text_cell(opening)
    for question, after in zip(pieces[::2], pieces[1::2], strict=True):
        yield from _text_cell(question)
        if not CODE_BLOCK.match(after.lstrip()):
            yield Cell("code", "# Your answer\n")
        yield from _text_and_code(after)


def _text_and_code(markdown: str) -> Iterator[Cell]:
    """Split a stretch of Markdown into text cells and code cells."""
    done = 0
    for found in CODE_BLOCK.finditer(markdown):
        yield from _text_cell(markdown[done : found.start()])
        done = found.end()
        if found["python"]:
            yield Cell("code", found["python"])
        elif found["figure"]:
            yield Cell("code", f'import telegrapher\n\ntelegrapher.figure("{found["figure"]}")')
        else:
            yield from _program_cells(found["language"], found["program"], found["recorded"])
    yield from _text_cell(markdown[done:])


def _program_cells(language: str, program: str, recorded: str) -> Iterator[Cell]:
    """Two cells for a program that is not in Python: one saves it to a file, and the other runs that file."""
    file, command = PROGRAMS[language]
    yield Cell("code", f"%%writefile {file}\n{program}\n")
    modules = "os, shutil" if "{os." in command else "shutil"  # IPython evaluates {os.sep} within a command.
    tool = command.split()[0]
    yield Cell(
        "code", RUN_OR_RECORDED.format(file=file, modules=modules, tool=tool, command=command, recorded=recorded)
    )


def _text_cell(markdown: str) -> Iterator[Cell]:
    """A text cell with its links rewritten for the folder of notebooks, or no cell if the text is blank."""
    if text := LINK.sub(_rewrite_link, markdown.strip()):
        yield Cell("markdown", text)


def _rewrite_link(link: re.Match[str]) -> str:
    """Point a link at its file in the folder of notebooks. A link to any other page becomes plain text."""
    path = PurePosixPath(_in_repository(link["path"]))
    if path.suffix in COPIED_SUFFIXES:
        return f"[{link['words']}]({path.name})"
    if path.parent != PurePosixPath(FOLDER):
        return f"{link['words']} (`{path.name}` in the manual)"
    anchor = f"#{link['anchor'].capitalize()}" if link["anchor"] else ""  # Jupyter's anchors keep the capital.
    return f"[{link['words']}]({path.stem}.ipynb{anchor})"


def _in_repository(path: str) -> str:
    """Turn a link's path, which is relative to the lessons, into one from the repository's root."""
    return posixpath.normpath(f"{FOLDER}/{path}")
