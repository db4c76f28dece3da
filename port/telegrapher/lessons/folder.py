"""Writes the folder of notebooks. An existing file may hold a student's work, so none is ever replaced."""

import os
from pathlib import Path
from typing import NamedTuple

from ..base.atomic_write import all_or_none, make_folder
from ..base.shipped import shipped
from .notebook import FOLDER, linked_files, notebook, without_links_to

FIRST_PAGE = "README.ipynb"
WITH_ANSWERS = ("answers.md", "teachers.md")
"""The pages that give answers away."""


class Outcome(NamedTuple):
    """What ``write_lessons`` did with the folder."""

    written: list[Path]
    kept: list[Path]
    """The files that existed already and differ from ours, which were left as they were."""


def contents(answers: bool = True) -> dict[str, bytes]:
    """The bytes of each notebook, and of each program that a notebook links to, keyed by the file's name."""
    left_out = () if answers else WITH_ANSWERS
    files = {}
    for page in sorted(shipped(FOLDER).glob("*.md")):
        if page.name in left_out:
            continue
        markdown = without_links_to(left_out, page.read_text(encoding="utf-8"))
        files[f"{page.stem}.ipynb"] = notebook(markdown).encode()
        files |= {Path(path).name: shipped(path).read_bytes() for path in linked_files(markdown)}
    return files


def answers_in(folder: Path) -> list[Path]:
    """The notebooks in the folder that give answers away."""
    paths = [(folder / page).with_suffix(".ipynb") for page in WITH_ANSWERS]
    return [path for path in paths if path.exists()]


def write_lessons(folder: Path, answers: bool = True) -> Outcome:
    """Write each file that the folder lacks. If any cannot be written, none is."""
    make_folder(folder)
    outcome = Outcome([], [])
    with all_or_none() as drafts:
        for name, content in contents(answers).items():
            path = folder / name
            if not os.path.lexists(path):
                drafts.add(path, content)
                outcome.written.append(path)
            elif not _has_content(path, content):
                outcome.kept.append(path)
    return outcome


def _has_content(path: Path, content: bytes) -> bool:
    return path.is_file() and os.access(path, os.R_OK) and path.read_bytes() == content
