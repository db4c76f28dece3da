import json
import os
import shlex
from typing import NamedTuple

import pytest
from hypothesis import settings

from telegrapher import engines
from telegrapher.cli import main

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
settings.register_profile("repeatable", derandomize=True, deadline=None, database=None)
settings.load_profile("repeatable")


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
        outcome = Outcome(stopped.value.code, *capsys.readouterr())
        assert outcome.status == status, outcome.out + outcome.err
        return outcome

    return command
