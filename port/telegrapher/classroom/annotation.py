"""Prepares ``trint.f90`` for the panel "Read the program": a glossary of its variables, and its annotated lines."""

import re
from typing import NamedTuple

from ..base.results import quantities
from ..base.shipped import shipped
from ..nasa.materials import Materials
from ..nasa.steps import STEPS
from .browser.fortran import NAME, Statement, statements

# The meaning and unit of each name that is neither a step of the report nor a property of the materials
OTHER_NAMES = {
    "rad": ("Radii of the inner tube, the outer tube and the shield, inside and then outside", "m"),
    "freq": ("Frequency", "Hz"),
    "cabl": ("Length of the cable", "m"),
    "volts": ("Voltage, rms", "V"),
    "currnt": ("Current, rms", "A"),
    "tsink": ("Temperature of the surroundings", "K"),
    "pi": ("π, as the listing rounds it", ""),
    "sig": ("The Stefan-Boltzmann constant", "W/(m²·K⁴)"),
    "j": ("The square root of −1", ""),
    "drad": ("Width of one strip", "m"),
    "half_strips": ("Half strips from the wall's inside to the middle of this strip", ""),
    "rx": ("Radius at the middle of this strip", "m"),
    "er2x": ("Current density in this strip, over that at the inner wall's face", ""),
    "exr3": ("Current density in this strip, over that at the outer wall's face", ""),
    "fx": ("Net share of the current that flows inside this strip", ""),
    "sfx2": ("Sum of FX²/RX over the strips so far", "1/m"),
    "mass": ("Mass of copper and dielectric together", "kg"),
    "dc_pwrres": ("Power loss at dc", "W"),
    "dc_tradc": ("Conductor temperature at dc", "°C"),
}


class ListingLine(NamedTuple):
    """One line of ``trint.f90``, as the page shows it."""

    number: int
    pieces: list[tuple[str, str]]
    """The line's code, split into pairs of text and glossary name. The name is empty if the text is no variable."""
    comment: str
    is_slip: bool
    """Whether the line belongs to one of the report's mistakes, which the Fortran keeps and calls slips."""
    value: str
    """The key of the line's value in the result of ``browser.program.view``. It is empty if the line has none."""
    unit: str


def trint_source() -> str:
    return shipped("legacy/nasa/trint.f90").read_text(encoding="utf-8")


def glossary(source: str) -> dict[str, dict[str, object]]:
    """An entry for each variable that the routine sets or uses, in alphabetical order.

    An entry has the variable's meaning and unit, and three lists of line numbers: the lines that assign it ("set_on"),
    those that use it ("feeds"), and those that depend on it directly or through other variables ("reaches").
    """
    program, meanings = statements(source), _meanings()
    used = {name for each in program for name in _names_in(each) if name in meanings}
    names = used | {each.target for each in program}
    return {
        name: {
            "name": name,
            "meaning": meanings[name][0],
            "unit": meanings[name][1],
            "set_on": [each.line for each in program if each.target == name],
            "feeds": [each.line for each in program if name in _names_in(each)],
            "reaches": _dependent_lines(program, name),
        }
        for name in sorted(names)
    }


def lines(source: str) -> list[ListingLine]:
    """The annotated lines. A slip runs from a comment that begins with "Slip" to the next line of code."""
    names, targets = glossary(source), {each.line: each.target for each in statements(source)}
    found, is_slip = [], False
    for number, text in enumerate(source.splitlines(), start=1):
        code, mark, comment = text.partition("!")
        is_slip = is_slip or comment.startswith(" Slip")
        words = re.split(r"(\b(?:c%)?[a-z]\w*)", code)
        pieces = [(word, name if (name := word.removeprefix("c%")) in names else "") for word in words if word]
        argument = next((name for _, name in pieces if name), "") if "intent(in)" in code else ""
        name = targets.get(number, argument)
        value = str(number) if number in targets else argument
        unit = str(names[name]["unit"]) if name else ""
        found.append(ListingLine(number, pieces, mark + comment, is_slip, value, unit))
        is_slip = is_slip and not code.strip()
    return found


def _meanings() -> dict[str, tuple[str, str]]:
    """The meaning and unit of each variable. The package gives masses in kilograms, but the Fortran uses grams."""
    steps = {step.name.lower(): (step.title, step.unit) for step in STEPS["trint"]}
    materials = {item.symbol: (item.label.capitalize(), item.unit) for item in quantities(Materials).values()}
    return {name: (title, unit.replace("kg", "g")) for name, (title, unit) in (steps | materials).items()} | OTHER_NAMES


def _names_in(statement: Statement) -> set[str]:
    return set(NAME.findall(statement.expression))


def _dependent_lines(program: list[Statement], name: str) -> list[int]:
    """The numbers of the lines whose value depends on a variable, directly or through other variables.

    A variable stops passing the dependence on once it is assigned a value that does not depend on ``name``.
    """
    dependents, reached = {name}, []
    for statement in program:
        if dependents & _names_in(statement):
            reached.append(statement.line)
            dependents.add(statement.target)
        elif statement.target != name:
            dependents.discard(statement.target)
    return reached
