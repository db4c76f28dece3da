"""One case at a time into the twin, in SI, with results by name: the counterpart of legacy/shims."""

from collections.abc import Callable, Sequence
from typing import Any

from .exact.layers import Layer, conductor
from .kelvin import kelvin
from .kinds import MU0
from .nasa.cable import Cable
from .nasa.plt26 import plt26
from .nasa.prlint import prlint
from .nasa.stint import stint
from .nasa.sweeps import sweep
from .nasa.trint import trint
from .nbs.line import INCH, AirLine, capacitance, centre_diameter, cutoff
from .nbs.parameters import final_program
from .nbs.russell import russell
from .nbs.stratton import stratton

Case = Sequence[float]


def unpack_layers(numbers: Case) -> list[Layer]:
    return [Layer(*numbers[at : at + 4]) for at in range(0, len(numbers), 4)]


def report_plot(configuration: int, k: int) -> dict[str, Any]:
    return plt26(sweep(configuration), k)


def _air_line(method: Callable[[AirLine, float], tuple[float, float]], case: Case) -> dict[str, float]:
    f, a, b, c, rho_i, rho_o, mu_i, mu_o, eps = case
    line = AirLine(a / INCH, b / INCH, c / INCH, rho_i, rho_o, mu_i * MU0, mu_o * MU0, eps)
    r, inductance = method(line, f)
    found = final_program(line, f, r, inductance)
    per_inch = {"r": r, "l": inductance, "c": capacitance(line), "alpha": found["alpha"], "beta": found["beta"]}
    found |= {name: value / INCH for name, value in per_inch.items()}
    return found | {"lambda": found["lambda"] * INCH, "cutoff": cutoff(line)}


KERNELS: dict[str, Callable[[Case], dict[str, Any]]] = {
    "trint": lambda case: trint(Cable(*case)),
    "stint": lambda case: stint(Cable(*case)),
    "prlint": lambda case: prlint(Cable(*case)),
    "stratton": lambda case: _air_line(stratton, case),
    "russell": lambda case: _air_line(russell, case),
    "centre": lambda case: {"a": centre_diameter(*case)},
    "kelvin": lambda case: dict(zip(("be", "ke", "bep", "kep"), kelvin(case[0], case[1] > 0), strict=True)),
    "conductor": lambda case: dict(zip("rl", conductor(unpack_layers(case[2:]), int(case[1]), case[0]), strict=True)),
}
