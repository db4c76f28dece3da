"""The teachers' script, run as their page says, on a laptop with no compiler."""

import csv
import os
import re
import subprocess

import nbformat
import pytest
from generators import pictures

from support import PATIENCE, ROOT
from telegrapher.lessons.notebook import notebook

LESSON = ROOT / "docs" / "lessons" / "lesson-7-port.md"
(RIGHT,) = [code for code in pictures.PYTHON.findall(pictures.solved(LESSON)) if code.startswith("def trint")]
IMPORTS = "import numpy as np\nfrom math import *"


def book(*sources):
    return nbformat.writes(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code) for code in sources]))


@pytest.fixture
def mark(laptop, tmp_path):
    """Hand in these files, and run the script that `telegrapher lessons` writes."""

    def python(*words):
        command, variables = [laptop.python, *words], os.environ | laptop.environment
        return subprocess.run(command, cwd=tmp_path, env=variables, capture_output=True, encoding="utf-8")

    def marked(files, seconds=PATIENCE / 1000):
        assert python("-m", "telegrapher", "lessons").returncode == 0
        for name, text in files.items():
            path = tmp_path / "handed-in" / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, encoding="utf-8")
        return python("lessons/mark.py", "handed-in", "--seconds", str(seconds))

    return marked


def rows(text):
    return {name: rest for name, *rest in csv.reader(text.splitlines())}


def example():
    """The table on the teachers' page."""
    return rows(re.search(r"(?s)```csv\n(.*?)```", LESSON.with_name("teachers.md").read_text())[1])


def test_the_pages_example(mark):
    done = mark(
        {
            "empty.ipynb": book(),
            "power.ipynb": book(IMPORTS, RIGHT.replace("(rad2**2", "((rad2^2)")),
            "right.ipynb": notebook(pictures.solved(LESSON)),
            "slipped.ipynb": book(IMPORTS, RIGHT.replace("503", "530")),
            "unfinished.ipynb": book(IMPORTS, re.sub(r"    (aindi,|aindct|z0) .*\n", "", RIGHT)),
            ".ipynb_checkpoints/slipped-checkpoint.ipynb": book(IMPORTS, RIGHT),
        }
    )
    assert (done.returncode, done.stderr) == (0, "")
    assert rows(done.stdout) == {name: row for name, row in example().items() if name != "./endless.ipynb"}


def test_only_a_right_port_passes_and_none_stops_the_marking(mark):
    files = {
        "=1+1.ipynb": ("", "cannot be read"),
        "as given.ipynb": (notebook(LESSON.read_text()), "lacks"),
        "crashes.ipynb": (book(IMPORTS, RIGHT, "import os\nos._exit(0)"), "ended Python"),
        "fixed length.ipynb": (book(IMPORTS, "cabl = 50", RIGHT.replace("cabl, ", "")), "does not take cabl"),
        "no return.ipynb": (book(IMPORTS, RIGHT.replace("return locals()", "")), "cannot be graded"),
        "port.py": (RIGHT, "cannot be read"),
        "raises.ipynb": (book(RIGHT), "its trint raised NameError"),
    }
    commands, remainder = "%matplotlib inline\n!pip install nothing\nnp.exp?\n", "x = (7\n    %pi)"
    right = {
        "Žofie/lesson 7.ipynb": book(commands + IMPORTS, "def trint(freq): ...", RIGHT, remainder),
        "fails later.ipynb": book(IMPORTS, RIGHT, "input()", "def (", "raise SystemExit"),
    }
    found = rows(mark({name: text for name, (text, _) in files.items()} | right).stdout)
    assert found["./Žofie/lesson 7.ipynb"] == ["yes", "", ""]
    failures = "code cell 3 raised EOFError; code cell 4 raised SyntaxError; code cell 5 raised SystemExit"
    assert found["./fails later.ipynb"] == ["yes", "", failures]
    for name, (_, remark) in files.items():
        assert found[f"./{name}"][0] == "no"
        assert re.search(remark, found[f"./{name}"][2]), found


def test_a_notebook_that_never_ends(mark):
    found = rows(mark({"endless.ipynb": book(IMPORTS, RIGHT, "while True: print(1)"), "next.ipynb": ""}, 3).stdout)
    assert found["./endless.ipynb"] == [cell.replace("60", "3") for cell in example()["./endless.ipynb"]]
    assert found["./next.ipynb"][0] == "no"


@pytest.mark.parametrize(("seconds", "message"), [(60, "there is no notebook in handed-in"), (0, "--seconds is 0")])
def test_bad_input(seconds, message, mark):
    done = mark({}, seconds)
    assert (done.returncode, done.stdout, message in done.stderr) == (2, "", True)
