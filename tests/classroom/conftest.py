import csv
import io
from pathlib import Path

import numpy as np
import pytest
from classroom_fixtures import bare_page, opened  # noqa: F401

from support import close
from telegrapher.base.units import parse
from telegrapher.classroom import pyodide_files

AGREEMENT = 1e-10  # what the engines must always meet
FOUR_DIGITS = 5e-4  # a reading's rounding, at worst
# The face is half a ring from the last ring's middle. With 20,000 rings, √2 times that is up to 1.7e-3 skin depths.
MANY_RINGS = 2e-3


def columns_of(text):
    head, *rows = csv.reader(io.StringIO(text))
    return dict(zip(head, np.array(rows, float).T, strict=True))


def near(actual, expected, share=AGREEMENT):
    """For a curve that passes through zero or dies away: within a share of its largest value."""
    np.testing.assert_allclose(actual, expected, rtol=0, atol=share * np.abs(expected).max())


class Fortran:
    """Holds what a panel shows against what its own commands give, on the Fortran engine."""

    read = staticmethod(columns_of)

    def __init__(self, run):
        self._run = run

    def run(self, command, more=""):
        program, _, line = command.partition(" ")
        assert program == "telegrapher"
        outcome = self._run(f"{line} --engine fortran {more}")
        assert "no effect" not in outcome.err
        return outcome

    def check_readings(self, readings, commands):
        """The first three are a historical value, the true one, and the error."""
        (label, historical), (_, true), (_, error) = list(readings.items())[:3]
        names = {"loss": "power_loss", "attenuation": "attenuation_constant", "impedance": "impedance_magnitude"}
        word = label.split()[-1]
        results = [self.run(command, "--json").json for command in commands]
        first, second = (found[names.get(word, word)] for found in (results[0], results[0].get("exact", results[-1])))
        for text, value in ((historical, first), (true, second)):
            number, unit = text.split()
            size = {"k": 1e3, "m": 1e-3, "µ": 1e-6, "n": 1e-9}.get(unit[0], 1)
            close(float(number) * size, value, FOUR_DIGITS)
        # Three digits, of a difference between values that are good to AGREEMENT
        assert parse(error, "") == pytest.approx(first / second - 1, rel=5e-3, abs=AGREEMENT)

    def check_table(self, name, columns, commands):
        ours = {heading: np.array(values) for heading, values in columns.items()}
        special = {
            "nasa-current": self._wall,
            "rings-currents": self._ring_currents,
            "rings-exact-density": self._exact_density,
        }
        special.get(name, self._sweep)(ours, commands)

    def _sweep(self, ours, commands):
        printed = [columns_of(self.run(command).out) for command in commands]
        swept, historical, true, *errors = ours
        for theirs in printed:
            close(ours[swept], theirs[swept], AGREEMENT)
        if len(printed) == 1:
            expected = printed[0][historical], printed[0][true]
        else:
            expected = [theirs[historical.partition("_")[2]] for theirs in printed]
        close([ours[historical], ours[true]], expected, AGREEMENT)
        for heading in errors:
            close(1 + ours[heading] / 100, expected[0] / expected[1], AGREEMENT)

    def _wall(self, ours, commands):
        self.run(*commands, "--format svg")
        (file,) = Path("figures/exact").glob("*.csv")
        depth_mm, assumed, size, in_phase, lagging = columns_of(file.read_text(encoding="utf-8")).values()
        file.unlink()
        # The last two are the parts of one phasor, and near dc the second is 1e-8 of it.
        mine = ours["depth (m)"], ours["assumed"], ours["true_size"], ours["true_in_phase"] - 1j * ours["true_lagging"]
        for curve, theirs in zip(mine, (depth_mm / 1e3, assumed, size, in_phase - 1j * lagging), strict=True):
            near(curve, theirs[::4])  # The page takes every fourth point.

    def _centre(self, command):
        """The rings of the wire, each with its density. The shield has as many again."""
        self.run(command)
        both = columns_of(Path("rings.csv").read_text())
        rings = {heading: values[: values.size // 2] for heading, values in both.items()}
        area = np.pi * (rings["outer_radius (m)"] ** 2 - rings["inner_radius (m)"] ** 2)
        return rings, (rings["current_real (A)"] + 1j * rings["current_imag (A)"]) / area

    def _ring_currents(self, ours, commands):
        rings, density = self._centre(*commands)
        for heading in ("ring", "inner_radius (m)", "outer_radius (m)"):
            close(ours[heading], rings[heading], AGREEMENT)
        currents = [side["current_real (A)"] + 1j * side["current_imag (A)"] for side in (ours, rings)]
        close(*currents, AGREEMENT)
        close(ours["density_size (A/m2)"], np.abs(density), AGREEMENT)

    def _exact_density(self, ours, commands):
        rings, density = self._centre(*commands)
        middles = (rings["inner_radius (m)"] + rings["outer_radius (m)"]) / 2
        radii = ours["radius (m)"]
        smooth = np.array([np.count_nonzero(radii == radius) == 1 for radius in radii])  # It jumps at a core's edge.
        true = ours["density_real (A/m2)"] + 1j * ours["density_imag (A/m2)"]
        near(true[smooth], np.interp(radii[smooth], middles, density), MANY_RINGS)
        close(ours["density_size (A/m2)"], np.abs(true), AGREEMENT)


@pytest.fixture
def fortran(run):
    return Fortran(run)


@pytest.fixture(scope="module")
def pyodide(need):
    if not (pyodide_files.cache_folder() / pyodide_files.ARCHIVE).exists():
        need("npm")
    return pyodide_files.from_npm(print)


@pytest.fixture
def solution():
    """Right code for each stage of the exercise."""
    return [
        "areai = pi*(rad2**2 - rad1**2)\nareao = pi*(rad4**2 - rad3**2)",
        "rdc = cres*cabl/areai + cres*cabl/areao",
        "skin = 503*sqrt(cres/freq)",
        "rac = rdc*(rad2 - rad1)/skin\nrmax = rac/(1 - exp(-(rad2 - rad1)/skin))",
        "pwrres = rmax*currnt**2\npwrpm = pwrres/cabl",
        "rlog = log(rad3/rad2)\ncap = 55.56e-12*tdiel*cabl/rlog",
        "def strips(face, far):\n"
        "    total, end = 0, exp(-abs(far - face)/skin)\n"
        "    for n in range(50):\n"
        "        r = face + (n + 0.5)*(far - face)/50\n"
        "        total += ((exp(-abs(r - face)/skin) - end)/(1 - end))**2/r\n"
        "    return total\n"
        "sfx2_inner = strips(rad2, rad1)\naindi = 2e-7*cabl*sfx2_inner*(rad2 - rad1)/50",
        "sfx2_outer = strips(rad3, rad4)\naindo = 2e-7*cabl*sfx2_outer*(rad4 - rad3)/50\n"
        "aindct = aindi + aindo + 2e-7*cabl*rlog",
    ]
