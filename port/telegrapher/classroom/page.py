"""Renders the classroom page: fills its templates with the panels, the Python that they run, and Pyodide."""

import base64
import gzip
from pathlib import Path

import jinja2

from ..base.build import VERSION
from . import annotation, licences, pyodide_files
from .browser.stages import CASES, INPUTS, STAGES, opening
from .panels import PANELS, PROGRAM

HERE = Path(__file__).parent
PACKAGE = HERE.parent


def sources() -> dict[str, str]:
    """The source text of each module that the page runs (``pure`` and ``browser``), keyed by its path."""
    paths = sorted(path for folder in (PACKAGE / "pure", HERE / "browser") for path in folder.rglob("*.py"))
    return {f"telegrapher/{path.relative_to(PACKAGE).as_posix()}": path.read_text(encoding="utf-8") for path in paths}


def exercise() -> dict[str, object]:
    """The data of "Write it yourself": the given lines for each case, the inputs' names, and each stage's steps."""
    return {
        "openings": [opening(case) for case in CASES],
        "inputs": list(INPUTS),
        "steps": [list(stage.steps) for stage in STAGES],
    }


def render(pyodide: pyodide_files.Files) -> str:
    """The page's HTML. On one computer, the same package and the same Pyodide always give the same bytes."""
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(HERE / "web"), autoescape=True, undefined=jinja2.StrictUndefined
    )
    return templates.get_template("page.html").render(
        version=VERSION,
        pyodide_version=pyodide_files.VERSION,
        panels=PANELS,
        program=PROGRAM,
        listing=annotation.lines(PROGRAM.fixed["source"]),
        stages=STAGES,
        exercise=exercise(),
        licences=licences.LICENCES,
        texts=licences.texts(),
        sources=sources(),
        packed={name: base64.b64encode(gzip.compress(data, 6, mtime=0)).decode() for name, data in pyodide.items()},
    )
