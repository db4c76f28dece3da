import json
import os
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pytest

from support import ROOT


class Laptop(NamedTuple):
    python: str
    environment: dict[str, str]


@pytest.fixture(scope="session")
def laptop(tmp_path_factory):
    """A virtual environment with a `pip install` of this checkout, and a PATH with no gcc, gfortran or ngspice."""
    place = tmp_path_factory.mktemp("laptop")
    venv.create(place, symlinks=True)
    (site,) = place.glob("lib/*/site-packages")
    for name in ("meson", "ninja"):  # pip would fetch these two for itself.
        (place / "bin" / name).symlink_to(Path(sysconfig.get_path("scripts"), name))
    bare = {name: value for name, value in os.environ.items() if name not in ("CC", "FC")} | {"PATH": f"{place}/bin"}
    pip = [sys.executable, "-m", "pip", "install", "--no-index", "--no-deps", "--no-build-isolation"]
    words = [*pip, f"-Cbuild-dir={place / 'build'}", "--target", site, ROOT]
    done = subprocess.run(words, env=bare, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    # The dependencies are borrowed. Python runs no .pth file of a folder named so, which keeps the editable build out.
    (site / "borrowed.pth").write_text(str(Path(np.__file__).parent.parent))
    return Laptop(str(place / "bin" / "python"), {"PATH": bare["PATH"]})


@pytest.fixture
def on_laptop(in_kernel, laptop, tmp_path):
    """As ``in_kernel``, but the kernel is the laptop's."""
    path = tmp_path / "kernels" / "here" / "kernel.json"
    kernel = json.loads(path.read_text())
    path.write_text(json.dumps(kernel | {"argv": [laptop.python, *kernel["argv"][1:]], "env": laptop.environment}))
    return in_kernel
