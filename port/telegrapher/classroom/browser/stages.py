"""The exercise "Write it yourself": what each stage asks for, and the cables on which it is tried."""

from typing import NamedTuple

from ...pure.nasa.cable import CableInputs, coax_radii


class Stage(NamedTuple):
    """One part of the exercise, which has its own editor."""

    title: str
    """It is part of a heading in the students' saved files, so it must not change."""
    task: str
    """What to calculate, in words and never as code. Backquotes mark the name of a variable."""
    steps: dict[str, str]
    """The variables that the student's code must set, in the order in which they are checked, with their units."""


STAGES = (
    Stage(
        "Areas",
        "A tube's metal lies between two circles. Set `areai` to the cross-section of metal in the inner tube, and "
        "`areao` to that in the outer tube.",
        {"areai": "m²", "areao": "m²"},
    ),
    Stage(
        "Resistance at dc",
        "The current goes out along one tube and back along the other. Set `rdc` to the resistance of the whole round "
        "trip, for a current that is spread evenly.",
        {"rdc": "Ω"},
    ),
    Stage(
        "Skin depth",
        "The square of the skin depth is ρ/(π·f·μ₀). The report takes π and μ₀ out of the root as one factor, and "
        "rounds that to 503. Set `skin` in the report's way.",
        {"skin": "m"},
    ),
    Stage(
        "Resistance at the frequency",
        "If the current kept to one skin depth, the resistance would be `rdc` times the number of skin depths in the "
        "wall. Set `rac` to that, taking the inner tube's wall for both tubes, as the report does. Its current "
        "density falls by a factor of e in each skin depth, so a real wall holds only a share of the current that an "
        "endlessly deep one would. Find the share by integrating on paper. Dividing `rac` by it gives `rmax`, the "
        "report's resistance.",
        {"rac": "Ω", "rmax": "Ω"},
    ),
    Stage(
        "Power loss",
        "Set `pwrres` to the power that the report's resistance turns into heat, and `pwrpm` to the part of it that "
        "is lost in one metre of cable.",
        {"pwrres": "W", "pwrpm": "W/m"},
    ),
    Stage(
        "Capacitance",
        "Set `rlog` to the natural logarithm of the ratio of the dielectric's two radii, the larger over the smaller. "
        "One metre of coax has a capacitance of 2πε over that logarithm, and the report takes 2πε₀ as 55.56e-12 F/m. "
        "Set `cap` for the whole cable.",
        {"rlog": "", "cap": "F"},
    ),
    Stage(
        "The strip integral",
        "Let F be the share of the current that flows inside a radius r. In the inner wall it rises from 0 at `rad1` "
        "to 1 at `rad2`. The current is densest at `rad2`. Find F as the report does, by integrating stage 4's density "
        "on paper, as if the wall were flat. Cut the wall into 50 equal strips, and set `sfx2_inner` to the sum of "
        "F²/r at their middles. A metre of the wall has an inductance of μ₀/2π, which is 2e-7 H/m, times the integral "
        "of F²/r across it. Set `aindi` for the whole cable.",
        {"sfx2_inner": "1/m", "aindi": "H"},
    ),
    Stage(
        "The whole inductance",
        "In the outer wall the return current is densest at `rad3`, and F falls from 1 there to 0 at `rad4`. Take 50 "
        "strips of this wall, and set `sfx2_outer` and `aindo` as you did for the inner one. F is 1 all across the "
        "dielectric, so that integral needs no strips. Set `aindct` to the inductance of all three together.",
        {"sfx2_outer": "1/m", "aindo": "H", "aindct": "H"},
    ),
)

# The test cases. The first is the report's cable. In the others every input differs, no two layers are equally thick,
# and the walls range from a fifth of a skin depth to ten, so that wrong code cannot pass by luck.
CASES = (
    CableInputs(15e-3, 0.5e-3, 20e3),
    CableInputs(5e-3, 0.3e-3, 3e3, 12.0, 35.0, insulation=1.2e-3, outer_thickness=0.8e-3, cres=2.8e-8, tdiel=3.4),
    CableInputs(24e-3, 2e-3, 100e3, 140.0, 260.0, insulation=0.7e-3, outer_thickness=1.1e-3, cres=1.6e-8, tdiel=1.3),
)
INPUTS = {
    "rad1": "inside radius of the inner tube, m",
    "rad2": "its outside radius, m",
    "rad3": "inside radius of the outer tube, m",
    "rad4": "its outside radius, m",
    "cabl": "length of the cable, m",
    "freq": "frequency, Hz",
    "currnt": "rms current, A",
    "cres": "resistivity of the metal, ohm m",
    "tdiel": "relative permittivity",
}


def input_assignments(case: CableInputs) -> list[str]:
    """A line of Python for each name in INPUTS, which sets it to its value in this case."""
    values = case._asdict() | {f"rad{n}": round(radius, 12) for n, radius in enumerate(coax_radii(case), start=1)}
    return [f"{name} = {values[name]}" for name in INPUTS]


def opening(case: CableInputs) -> str:
    """The given lines of Python, which run before the student's own: the imports, and this case's inputs."""
    lines = (f"{line:<17}# {meaning}" for line, meaning in zip(input_assignments(case), INPUTS.values(), strict=True))
    return "\n".join(["import math", "from math import exp, log, pi, sqrt", "", *lines])
