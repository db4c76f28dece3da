"""The constants and helper functions that the tests share."""

import os
import shutil
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).parent.parent
MU0 = 4e-7 * np.pi
EPS0 = 1 / (MU0 * 299_792_458.0**2)
INCH, FOOT = 0.0254, 0.3048
COPPER = 1.7241e-8
ROUNDING = 1e-12  # the same formula in another order: a few thousand units in the last place, at most
PATIENCE = 180_000  # ms that a browser may take, on a busy machine: speed is measured in tests/benchmarks
NOT_TESTED = "Not tested: "


def skip_outside_ci(reason):
    """Skip a test for want of a program, and have the last lines of the run say so. In CI, fail it instead."""
    if os.environ.get("CI"):
        pytest.fail(reason, pytrace=False)
    pytest.skip(NOT_TESTED + reason)


def installed_program(*names):
    """The path of the first of these programs that is installed. If none is, skip the test, or in CI fail it."""
    found = next(filter(None, map(shutil.which, names)), None)
    return found or skip_outside_ci(f"{names[0]} is not installed")


def close(actual, expected, rtol):
    """Relative only: an absolute tolerance would pass any picofarad."""
    np.testing.assert_allclose(actual, expected, rtol=rtol, atol=0, equal_nan=False)


def measurement(name):
    """Other people's measurements, which are kept beside the checkout and never in it."""
    path = ROOT.parent / "shared" / "data" / name
    if not path.exists():
        pytest.skip("the real measurements are not beside this checkout")
    return path
