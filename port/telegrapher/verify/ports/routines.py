"""The routines that a user's table can be held against: their inputs, their results, and cases to start from."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from ... import engines, nasa, nbs
from ...base import files
from ...base.inputs import Array
from ...base.results import Quantity, quantities
from ...base.units import INCH
from ...nasa.cables import ARGUMENTS, KINDS
from ...nbs.air import DESCRIPTION, SIZES, AirLine

PARTS = {"_real": np.real, "_imag": np.imag}
COMPLEX = ("complex_inductance", "complex_capacitance", "gamma", "z0")


@dataclass(frozen=True)
class Routine:
    inputs: dict[str, Quantity]
    required: tuple[str, ...]
    outputs: dict[str, Quantity]
    """A complex result is two, ending in _real and _imag."""
    call: Callable[..., Any]
    examples: dict[str, Array]

    def run(self, arguments: dict[str, Any], names: list[str]) -> dict[str, Array]:
        result = self.call(**arguments, engine=engines.CORE)
        return {
            name: PARTS[name[-5:]](getattr(result, name[:-5])) if name[-5:] in PARTS else getattr(result, name)
            for name in names
        }

    def template(self, flags: dict[str, Any]) -> str:
        """Reference cases as CSV, with every input and every result."""
        sized = "size" in flags or "bore_diameter" in flags
        arguments = {name: value for name, value in self.examples.items() if not (sized and "diameter" in name)} | flags
        given = [name for name in self.inputs if name in arguments]
        found = {name: arguments[name] for name in given} | self.run(arguments, list(self.outputs))
        known = self.inputs | self.outputs
        return files.csv_text({files.heading(name, known[name].unit.strip("%")): found[name] for name in found})


def _outputs(kind: type, inputs: dict[str, Quantity]) -> dict[str, Quantity]:
    results = {name: item for name, item in quantities(kind).items() if name not in inputs and name != "method"}
    return {name + part: item for name, item in results.items() for part in (PARTS if name in COMPLEX else ("",))}


def _cable(kind: str, **arguments: Any) -> Any:
    materials = {name: arguments.pop(name) for name in quantities(nasa.Materials) if name in arguments}
    return getattr(nasa, kind)(**arguments, materials=nasa.Materials(**materials))


def _grid(**values: list[float]) -> dict[str, Array]:
    return dict(zip(values, map(np.ravel, np.meshgrid(*values.values(), indexing="ij")), strict=True))


def routine(name: str) -> Routine:
    if name == "airline":
        inputs = {"frequency": quantities(AirLine)["frequency"]} | DESCRIPTION
        inputs["resistivity"] = Quantity("resistivity of both conductors", "Ω·m")
        cases = _grid(line=[0, 1, 2, 3], frequency=[1e7, 1e8, 1e9, 5e9])
        a, b = np.round(np.array(list(SIZES.values())) * INCH, 12)[cases.pop("line")].T
        return Routine(
            inputs,
            ("frequency",),
            _outputs(AirLine, inputs),
            nbs.air_line,
            cases | {"centre_diameter": a, "bore_diameter": b},
        )
    inputs = {key: item for key, item in quantities(KINDS[name]).items() if key in (*ARGUMENTS, "gap")}
    inputs |= quantities(nasa.Materials)
    gaps = {"gap": [1e-3, 10e-3]} if name == "parallel" else {}
    cases = _grid(radius=[5e-3, 15e-3, 30e-3], thickness=[0.2e-3, 0.5e-3], frequency=[10e3, 20e3, 30e3], **gaps)
    return Routine(
        inputs, ("radius", "thickness", "frequency"), _outputs(KINDS[name], inputs), partial(_cable, name), cases
    )
