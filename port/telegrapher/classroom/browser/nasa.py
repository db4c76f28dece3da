"""The NASA panel: the report's solid coax against the exact one, and the current inside its walls."""

import cmath
from collections.abc import Sequence
from functools import lru_cache
from math import exp, pi, sqrt

from ...pure.exact.layers import BORE_SIDE, OUTER_SIDE, Layer, conductor
from ...pure.kelvin import RAY, scaled_bessel
from ...pure.kinds import MU0
from ...pure.nasa.cable import CableInputs, coax_radii
from ...pure.nasa.trint import trint
from .view import (
    ERROR_AXIS,
    FREQUENCY_AXIS,
    Axis,
    Curve,
    Cycle,
    Plot,
    Table,
    View,
    error_percent,
    format_error,
    format_value,
    geomspace,
    hz,
    linspace,
    mm,
    scaled,
    skin_depth,
)

DEEPEST = 8  # The current is shown to this many skin depths into a wall, as in the figure exact-current-density.
DEPTHS = 26  # Points in the inner wall: every fourth of that figure's, so that a slider responds quickly.
OUTER_DEPTHS = 17  # Points in the outer wall, which only the animated cross-section shows.
# For each quantity: its SI unit, the unit in which it is plotted, and the size of the second in terms of the first
UNITS = {"power_loss": ("W", "W", 1.0), "resistance": ("Ω", "mΩ", 1e-3), "inductance": ("H", "µH", 1e-6)}
SWEEPS = {
    "radius": linspace(5e-3, 30e-3, 26),
    "thickness": geomspace(0.1e-3, 3e-3, 21),
    "frequency": geomspace(1, 1e6, 31),
}
AXES = {"radius": Axis("Inside radius (mm)"), "thickness": Axis("Wall (mm)"), "frequency": FREQUENCY_AXIS}

Results = dict[str, float]


def view(quantity: str, over: str, **case: float) -> View:
    """Plot ``quantity`` against the input named ``over``. ``case`` has radius, thickness, frequency and resistivity."""
    report, truth = _solve(**case)
    name, (unit, _, _) = quantity.replace("_", " "), UNITS[quantity]
    readings = {
        f"The report's {name}": format_value(report[quantity], unit),
        f"Exact {name}": format_value(truth[quantity], unit),
        "The report's error": format_error(report[quantity], truth[quantity]),
        "Skin depth": format_value(report["skin_depth"], "m"),
        "Wall ÷ skin depth": f"{case['thickness'] / report['skin_depth']:#.3g}",
    }
    sweep_plots, sweep_table = _sweep(case, quantity, over)
    deepest = min(case["thickness"], DEEPEST * report["skin_depth"])
    depths = linspace(0, deepest, DEPTHS), linspace(0, deepest, OUTER_DEPTHS)
    assumed = [[exp(-depth / report["skin_depth"]) for depth in wall] for wall in depths]
    true = [
        _true_density(tube, side, case["frequency"], wall)
        for (tube, side), wall in zip(_tubes(**case), depths, strict=True)
    ]
    wall_plot, wall_table = _wall_density(case, depths[0], assumed[0], true[0])
    cycle = _cycle(case, deepest, report["crowding"], assumed, true)
    return View(readings, [_command(case)], [*sweep_plots, wall_plot], [sweep_table, wall_table], cycle)


def _tubes(radius: float, thickness: float, frequency: float, resistivity: float) -> list[tuple[Layer, int]]:
    """The inner tube and the outer tube, each with the side on which it faces the other."""
    r1, r2, r3, r4, _, _ = coax_radii(CableInputs(radius, thickness, frequency))
    return [(Layer(r1, r2, resistivity, 1.0), OUTER_SIDE), (Layer(r3, r4, resistivity, 1.0), BORE_SIDE)]


@lru_cache(maxsize=128)
def _conductor(tube: Layer, side: int, frequency: float) -> tuple[float, float]:
    return conductor([tube], side, frequency)


@lru_cache(maxsize=4096)
def _solve(radius: float, thickness: float, frequency: float, resistivity: float) -> tuple[Results, Results]:
    """The cable's results by the report's method, and by the exact solution."""
    cable = CableInputs(radius, thickness, frequency, cres=resistivity)
    found = trint(cable)
    report = {"power_loss": found.pwrres, "resistance": found.rmax, "inductance": found.aindct}

    tubes = _tubes(radius, thickness, frequency, resistivity)
    (r_inner, l_inner), (r_outer, l_outer) = (_conductor(tube, side, frequency) for tube, side in tubes)
    resistance = cable.cabl * (r_inner + r_outer)
    inductance = cable.cabl * (l_inner + l_outer + MU0 / (2 * pi) * found.rlog)
    truth = {"power_loss": resistance * cable.currnt**2, "resistance": resistance, "inductance": inductance}
    return report | {"skin_depth": found.skin, "crowding": found.rmax / found.rdc}, truth


def _as_argument(name: str, value: float) -> str:
    """Format the value of an input as it is typed on the command line."""
    return {"radius": mm, "thickness": mm, "frequency": hz, "resistivity": repr}[name](value)


def _command(case: dict[str, float]) -> str:
    flags = " ".join(f"--{name} {_as_argument(name, value)}" for name, value in sorted(case.items()))
    return f"telegrapher nasa coax {flags} --exact"


def _sweep(case: dict[str, float], quantity: str, over: str) -> tuple[list[Plot], Table]:
    """The plots of a quantity and of the report's error as the input ``over`` varies, and their table."""
    values, axis = SWEEPS[over], AXES[over]
    solved = [_solve(**(case | {over: value})) for value in values]
    report, truth = ([results[quantity] for results in side] for side in zip(*solved, strict=True))

    name, (unit, plotted_unit, size) = quantity.replace("_", " ").capitalize(), UNITS[quantity]
    scale = 1.0 if over == "frequency" else 1e3
    curves = [
        Curve("The report", "historical", scaled(scale, values), scaled(1 / size, report)),
        Curve("Exact", "exact", scaled(scale, values), scaled(1 / size, truth)),
    ]
    spans_decades = over == "frequency" and quantity != "inductance"
    y_axis = Axis(f"{name} ({plotted_unit})", "log" if spans_decades else "linear")
    plot = Plot(f"{name} of the cable", axis, y_axis, curves, scale * case[over])
    errors = list(map(error_percent, report, truth))
    error = Curve("The report", "historical", curves[0].x, errors)
    plots = [plot, Plot("The report's error", axis, ERROR_AXIS, [error], plot.mark)]

    heading = f"{quantity} ({unit.replace('Ω', 'ohm')})"
    columns = {f"{over} ({'Hz' if over == 'frequency' else 'm'})": values, heading: report, f"exact_{heading}": truth}
    columns["error (%)"] = errors
    fixed = {name: value for name, value in case.items() if name != over}
    first, last = _as_argument(over, values[0]), _as_argument(over, values[-1])
    sweep = f"--over {over} --sweep {first} {last} --points {len(values)}"
    command = f"{_command(fixed)} {sweep} --linear" if over == "radius" else f"{_command(fixed)} {sweep}"
    note = "The command prints the first three columns among others."
    return plots, Table(f"nasa-{quantity.replace('_', '-')}", plot.title, columns, [command], note)


def _wall_density(
    case: dict[str, float], depths: list[float], assumed: list[float], true: list[complex]
) -> tuple[Plot, Table]:
    """The plot and the table of the assumed and the true current density against depth in the inner wall."""
    size, in_phase, lagging = [abs(j) for j in true], [j.real for j in true], [-j.imag for j in true]

    x = scaled(1e3, depths)
    curves = [
        Curve("Assumed", "historical", x, assumed),
        Curve("True, size", "exact", x, size),
        Curve("True, in phase", "part", x, in_phase),
    ]
    axes = Axis("Depth from the outer face (mm)"), Axis("Relative density")
    plot = Plot("Current in the inner wall", *axes, curves)
    columns = {"depth (m)": depths, "assumed": assumed, "true_size": size, "true_in_phase": in_phase}
    settings = " ".join(f"--set {name}={_as_argument(name, value)}" for name, value in sorted(case.items()))
    note = "Each density is divided by its value at the wall's outer face. "
    note += "The command writes a figure and a CSV file, which has these rows and more."
    command = f"telegrapher figures exact-current-density {settings}"
    return plot, Table("nasa-current", plot.title, {**columns, "true_lagging": lagging}, [command], note)


def _cycle(
    case: dict[str, float], deepest: float, crowding: float, assumed: list[list[float]], true: list[list[complex]]
) -> Cycle:
    """The data for the animated cross-section.

    ``assumed`` and ``true`` hold each wall's current density relative to its face. They are rescaled to be relative to
    the tube's mean density, so that both pictures carry the same current in the same phase. The density at the face
    over the mean is the tube's impedance over its dc resistance. ``crowding`` is the report's value of that ratio.
    """
    frequency, true_crowding = case["frequency"], []
    for tube, side in _tubes(**case):
        resistance, inductance = _conductor(tube, side, frequency)
        area = pi * (tube.outer**2 - tube.inner**2)
        true_crowding.append(complex(resistance, 2 * pi * frequency * inductance) * area / tube.resistivity)

    def phasors(faces: Sequence[complex], walls: Sequence[Sequence[complex]]) -> list[list[tuple[float, float]]]:
        out, back = [faces[0] * j for j in reversed(walls[0])], [-faces[1] * j for j in walls[1]]
        return [[(j.real, j.imag) for j in wall] for wall in (out, back)]

    note = "The walls are drawn far thicker than they are."
    if deepest < case["thickness"]:
        note += f" Only the {DEEPEST} skin depths nearest the gap are shown, since almost nothing flows beyond."
    return Cycle(note, {"historical": phasors([crowding] * 2, assumed), "exact": phasors(true_crowding, true)})


def _true_density(tube: Layer, side: int, frequency: float, depths: list[float]) -> list[complex]:
    """The exact current density at each depth in a tube's wall, relative to its value at the face.

    It is the combination of the Bessel functions I0 and K0 whose slope is zero at the far side of the wall, where there
    is no magnetic field.
    """
    m, wall = sqrt(2) / skin_depth(tube.resistivity, frequency), tube.outer - tube.inner
    is_inner = side == OUTER_SIDE
    _, i1, _, k1 = scaled_bessel(m * (tube.inner if is_inner else tube.outer))
    density = []
    for depth in depths:
        i0, _, k0, _ = scaled_bessel(m * (tube.outer - depth if is_inner else tube.inner + depth))
        entering, reflected = (i0 * k1, k0 * i1) if is_inner else (k0 * i1, i0 * k1)
        density.append(entering * cmath.exp(-RAY * m * depth) + reflected * cmath.exp(-RAY * m * (2 * wall - depth)))
    return [value / density[0] for value in density]
