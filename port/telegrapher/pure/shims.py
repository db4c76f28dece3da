"""The entry points of the twin, which are the counterpart of legacy/shims.

Each kernel in engines/kernels.py has a function ``<name>_case`` here. It takes the inputs of one case, in SI and in the
kernel's order, and gives the results by name.
"""

from collections.abc import Callable, Sequence
from typing import Any

from .exact.layers import Layer, conductor
from .kelvin import kelvin
from .kinds import MU0
from .nasa.cable import CableInputs
from .nasa.prlint import prlint
from .nasa.stint import stint
from .nasa.trint import trint
from .nbs.line import INCH, AirLine, capacitance, centre_diameter, cutoff
from .nbs.parameters import final_program
from .nbs.russell import russell
from .nbs.stratton import stratton

Case = Sequence[float]


def unpack_layers(numbers: Case) -> list[Layer]:
    """Make layers from a flat list that has four numbers for each: its two radii, resistivity and permeability."""
    return [Layer(*numbers[at : at + 4]) for at in range(0, len(numbers), 4)]


def _air_line(method: Callable[[AirLine, float], tuple[float, float]], case: Case) -> dict[str, float]:
    """Run Stratton's or Russell's method, converting from SI to the monograph's inches and back."""
    f, a, b, c, rho_i, rho_o, mu_i, mu_o, eps = case
    line = AirLine(a / INCH, b / INCH, c / INCH, rho_i, rho_o, mu_i * MU0, mu_o * MU0, eps)
    r, inductance = method(line, f)
    found = final_program(line, f, r, inductance)
    per_inch = {"r": r, "l": inductance, "c": capacitance(line), "alpha": found["alpha"], "beta": found["beta"]}
    found |= {name: value / INCH for name, value in per_inch.items()}
    return found | {"lambda": found["lambda"] * INCH, "cutoff": cutoff(line)}


def trint_case(case: Case) -> dict[str, Any]:
    return vars(trint(CableInputs(*case)))


def stint_case(case: Case) -> dict[str, Any]:
    return vars(stint(CableInputs(*case)))


def prlint_case(case: Case) -> dict[str, Any]:
    return vars(prlint(CableInputs(*case)))


def stratton_case(case: Case) -> dict[str, Any]:
    return _air_line(stratton, case)


def russell_case(case: Case) -> dict[str, Any]:
    return _air_line(russell, case)


def centre_case(case: Case) -> dict[str, Any]:
    return {"a": centre_diameter(*case)}


def kelvin_case(case: Case) -> dict[str, Any]:
    return dict(zip(("be", "ke", "bep", "kep"), kelvin(case[0], case[1] > 0), strict=True))


def conductor_case(case: Case) -> dict[str, Any]:
    return dict(zip("rl", conductor(unpack_layers(case[2:]), int(case[1]), case[0]), strict=True))
