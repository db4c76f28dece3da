"""Mark a folder of lesson 7's notebooks, and print a table as CSV. This runs the students' code."""

import argparse
import ast
import csv
import functools
import inspect
import io
import json
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

from telegrapher import InputError, compare

INPUTS = ["rad1", "rad2", "rad3", "rad4", "freq", "cabl", "cres", "tdiel"]
# The results that a port must give, under telegrapher's names and under the lesson's
REQUIRED = {"resistance": "rmax", "capacitance": "cap", "inductance": "aindct", "characteristic_impedance": "z0"}
# A line that only a notebook understands, such as %matplotlib, !pip or np.exp?
NOT_PYTHON = re.compile(r"(?m)^([ \t]*)(%+[a-z].*|![^=].*|[\w.]+\?+ *$)")


def grade_port(port: Callable[..., object] | None) -> tuple[str, str]:
    """A port's first wrong step, and any other reason why it fails. Both are empty if it passes."""
    if not callable(port):
        return "", "there is no function named trint"
    if lacking := [name for name in INPUTS if name not in inspect.signature(port).parameters]:
        return "", f"its trint does not take {', '.join(lacking)}"  # An input that it does not take is never varied.
    raised: list[Exception] = []

    @functools.wraps(port)
    def watched(*args: object, **inputs: object) -> object:
        try:
            return port(*args, **inputs)
        except Exception as error:
            raised.append(error)
            raise

    try:
        report = compare.function("coax", watched, skip_dc=True, require=list(REQUIRED.values()))
    except InputError as error:
        return "", f"its trint cannot be graded: {error}"
    if report.passed or report.first_wrong_step:
        return report.first_wrong_step or "", ""
    if raised:
        return "", f"its trint raised {type(raised[0]).__name__}: {raised[0]}"
    missing = [word for name, word in REQUIRED.items() if name in report.untested["results"]]
    if report.verdict == "incomplete" and missing:
        return "", f"it lacks {', '.join(missing)}"
    return "", f"the verdict is '{report.verdict}', and no one step is to blame: run the notebook to read the report"


def as_python(source: str) -> str:
    """A cell's code. If it is not plain Python, the lines that only a notebook understands are left out."""
    try:
        ast.parse(source)
    except SyntaxError:
        return NOT_PYTHON.sub(r"\1pass", source)
    return source


def grade(notebook: Path) -> list[str]:
    """Run a notebook's cells in this process. Return whether it passed, its first wrong step, and a remark."""
    try:
        cells = json.loads(notebook.read_bytes())["cells"]
        sources = ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    except (OSError, ValueError, KeyError, TypeError):
        return ["no", "", "it cannot be read as a notebook"]
    names: dict[str, Any] = {"__name__": "__main__", "display": print}
    errors = []
    for number, source in enumerate(sources, start=1):
        try:
            exec(as_python(source), names)
        except (Exception, SystemExit) as error:
            errors.append(f"code cell {number} raised {type(error).__name__}")
    step, fault = grade_port(names.get("trint"))
    return ["no" if step or fault else "yes", step, "; ".join(filter(None, [fault, *errors]))]


def grade_apart(notebook: Path, seconds: float) -> list[str]:
    """Grade in another process and an empty folder, so that a crash or an endless loop ends only that process."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        result = Path(folder, "grade.json")
        command = [sys.executable, str(Path(__file__).resolve()), str(notebook.resolve()), "--result", str(result)]
        quiet: dict[str, Any] = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
        try:
            subprocess.run(command, cwd=folder, env=os.environ | {"MPLBACKEND": "agg"}, timeout=seconds, **quiet)
        except subprocess.TimeoutExpired:
            return ["no", "", f"it did not finish in {seconds:g} s"]
        return json.loads(result.read_text()) if result.exists() else ["no", "", "it ended Python"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="the notebooks, which may be in folders inside it")
    parser.add_argument("--seconds", type=float, default=60, help="the time allowed for each (default: 60)")
    parser.add_argument("--result", type=Path, help=argparse.SUPPRESS)  # grade_apart's call, for one notebook
    given = parser.parse_args()
    if given.result:
        given.result.write_text(json.dumps(grade(given.folder)))
        return
    files = [path.relative_to(given.folder) for path in sorted(given.folder.rglob("*")) if path.is_file()]
    # Hidden files are left out, since Jupyter keeps old copies in .ipynb_checkpoints.
    files = [file for file in files if not any(part.startswith(".") for part in file.parts)]
    if not 0 < given.seconds <= 86_400:
        parser.error(f"--seconds is {given.seconds:g}: it must be above zero, and at most a day")
    if not files:
        parser.error(f"there is no notebook in {given.folder}: give the folder that holds the notebooks")
    out = io.TextIOWrapper(sys.stdout.buffer, encoding="utf-8", errors="replace", line_buffering=True)  # for any name
    table = csv.writer(out, lineterminator="\n")
    table.writerow(["notebook", "passed", "first wrong step", "remark"])
    for file in files:
        # The ./ stops a spreadsheet from reading a name that begins with = as a formula.
        table.writerow([f"./{file.as_posix()}", *grade_apart(given.folder / file, given.seconds)])


if __name__ == "__main__":
    main()
