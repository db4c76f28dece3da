"""The panel "Read the program": the value of each line of ``trint.f90``, for the sliders' case."""

from types import SimpleNamespace
from typing import Any

from ...pure.nasa.cable import ICE_POINT, CableInputs, coax_radii
from .fortran import run
from .view import hz, mm

GRAMS = 1000  # in a kilogram. The Fortran takes its densities in g/m³.


def view(
    source: str, thickness: float, outer_thickness: float, frequency: float, radius: float, strip: int, name: Any
) -> dict[str, object]:
    """Run ``source``, the text of ``trint.f90``, and return the value of each line as text.

    A line inside a loop shows its value at strip number ``strip``. ``name`` is the glossary's entry for the variable
    that the reader has chosen. If that variable is an input, its value is returned under "given".
    """
    cable = CableInputs(radius, thickness, frequency, outer_thickness=outer_thickness)
    radii = coax_radii(cable)
    constants = cable._asdict() | {"cdens": GRAMS * cable.cdens, "tdens": GRAMS * cable.tdens, "tsink": ICE_POINT}
    lines = run(source, rad=lambda n: radii[n - 1], freq=frequency, c=SimpleNamespace(**constants))

    values = {str(line): _six_digits(found[strip - 1 if len(found) > 1 else 0]) for line, found in lines.items()}
    inputs = {"rad": ", ".join(map(_six_digits, radii)), "freq": _six_digits(frequency)}
    chosen = name["name"]
    given = None if name["set_on"] else inputs.get(chosen) or _six_digits(constants[chosen])
    case = f"--frequency {hz(frequency)} --radius {mm(radius)} --thickness {mm(thickness)}"
    command = f"telegrapher nasa coax {case} --outer-thickness {mm(outer_thickness)} --explain"
    return {"values": values | inputs, "name": name, "given": given, "commands": [command]}


def _six_digits(value: complex) -> str:
    """Format to six digits, with a complex number as Fortran writes one. Adding zero turns -0 into 0."""
    return f"({value.real:.6g}, {value.imag + 0:.6g})" if isinstance(value, complex) else f"{value:.6g}"
