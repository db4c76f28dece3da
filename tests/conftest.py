"""The fixtures that the tests share, and the report of what was skipped for want of a program."""

import json
import os
import re
import shlex
import sys
from collections import Counter
from typing import NamedTuple

import pytest
from hypothesis import settings

from support import NOT_TESTED, PATIENCE, installed_program, skip_outside_ci
from telegrapher import engines
from telegrapher.cli import main

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
settings.register_profile("repeatable", derandomize=True, deadline=None, database=None)
settings.load_profile("repeatable")
CHROME_ON_MACOS = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"
READ_AS = re.compile(r"(?m)^Read .+ rows? \(lines .+\n")


@pytest.fixture(params=engines.ENGINES)
def engine(request):
    return request.param


@pytest.fixture(params=engines.distinct("nasa"))
def nasa_engine(request):
    """The three engines that must agree over the NASA report's range."""
    return request.param


class Outcome(NamedTuple):
    status: int
    out: str
    err: str
    read_as: str
    """The lines of standard error that say how a table was read. They are not in ``err``."""

    @property
    def json(self):
        return json.loads(self.out, parse_constant=pytest.fail)


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Run a command line in an empty folder. A traceback fails the test."""
    monkeypatch.chdir(tmp_path)

    def command(line, status=0):
        with pytest.raises(SystemExit) as stopped:
            main(shlex.split(line))
        out, err = capsys.readouterr()
        outcome = Outcome(stopped.value.code, out, READ_AS.sub("", err), "".join(READ_AS.findall(err)))
        assert outcome.status == status, outcome.out + outcome.err
        return outcome

    return command


@pytest.fixture
def matplotlibs_own_settings():
    """Draw with matplotlib's defaults, whatever this user has set, and close pyplot's figures afterwards."""
    import matplotlib as mpl  # which most tests need not wait for
    from matplotlib import pyplot

    with mpl.rc_context():
        mpl.rcdefaults()
        yield
    pyplot.close("all")


@pytest.fixture
def in_kernel(tmp_path, monkeypatch):
    """Run a notebook in a fresh kernel of this very interpreter, in an empty folder. Its cells get their outputs."""
    from nbclient import NotebookClient

    kernel = tmp_path / "kernels" / "here"
    kernel.mkdir(parents=True)
    words = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
    (kernel / "kernel.json").write_text(json.dumps({"argv": words, "display_name": "here", "language": "python"}))
    for name in ("JUPYTER_PATH", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"):
        monkeypatch.setenv(name, str(tmp_path))
    monkeypatch.delenv("MPLBACKEND", raising=False)  # The kernel then sets its own.
    monkeypatch.chdir(tmp_path)
    return lambda book: NotebookClient(book, kernel_name="here", timeout=300).execute()


@pytest.fixture(scope="session")
def need():
    """Finds the first of these programs that is installed. If none is, the test is skipped, or in CI fails."""
    return installed_program


def pytest_unconfigure(config):
    """End by saying which programs were missing, so that a run that skipped their tests does not look whole."""
    if reporter := config.pluginmanager.get_plugin("terminalreporter"):
        skipped = reporter.stats.get("skipped", [])
        reasons = Counter(report.longrepr[2].removeprefix("Skipped: ") for report in skipped)
        for reason, count in sorted(reasons.items()):
            if reason.startswith(NOT_TESTED):
                reporter.write_line(f"{reason}, so {count} {'test was' if count == 1 else 'tests were'} skipped.")


@pytest.fixture(scope="module")
def browser(need):
    from playwright.sync_api import Error, expect, sync_playwright  # imported here, since most tests do not need it

    program = need("chromium", "chromium-browser", "google-chrome", CHROME_ON_MACOS)
    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        try:
            launched = playwright.chromium.launch(executable_path=program)
        except Error:  # Without snapd, Ubuntu's chromium-browser is a script that only asks for the snap.
            skip_outside_ci(f"{program} does not start")
        yield launched
