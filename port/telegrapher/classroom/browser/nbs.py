"""The NBS panel: an air line by Stratton's formulas and by Russell's."""

from functools import lru_cache

from ...pure.shims import russell_case, stratton_case
from .view import (
    ERROR_AXIS,
    FREQUENCY_AXIS,
    Axis,
    Curve,
    Plot,
    Table,
    View,
    error_percent,
    format_error,
    format_value,
    geomspace,
    hz,
    mm,
    skin_depth,
)

SWEEP = geomspace(1e2, 1e9, 43)
# For each quantity: its key in the results of pure.shims, its name on the page, and its unit
QUANTITIES = {
    "resistance": ("r", "resistance", "Ω/m"),
    "inductance": ("l", "inductance", "H/m"),
    "attenuation_constant": ("alpha", "attenuation", "Np/m"),
    "impedance_magnitude": ("z0", "impedance", "Ω"),
}
# For a unit that is plotted with a prefix: the plotted unit, and its size
PLOTTED_UNITS = {"H/m": ("nH/m", 1e-9)}


def view(
    frequency: float,
    size: tuple[str, float, float],
    wall: float,
    resistivity: float,
    quantity: str,
    permittivity: float,
) -> View:
    """Plot ``quantity`` against frequency. ``size`` holds the line's name, the rod's diameter and the tube's bore."""
    size_name, rod, bore = size
    outside = bore + 2 * wall
    line = (rod, bore, outside, resistivity, resistivity, 1.0, 1.0, permittivity)
    symbol, name, unit = QUANTITIES[quantity]

    def commands(frequencies: str) -> list[str]:
        start = f"telegrapher nbs {size_name} --resistivity {resistivity!r} {frequencies}"
        return [f"{start} --method stratton", f"{start} --method russell --outside-diameter {mm(outside)}"]

    approximate, exact = (found[symbol] for found in _solve(frequency, *line))
    readings = {
        f"Stratton's {name}": format_value(approximate, unit),
        f"Russell's {name}": format_value(exact, unit),
        "Stratton's error": format_error(approximate, exact),
        "Skin depth": format_value(skin_depth(resistivity, frequency), "m"),
        "Rod's radius": format_value(rod / 2, "m"),
    }

    solved = [_solve(f, *line) for f in SWEEP]
    stratton, russell = ([found[symbol] for found in side] for side in zip(*solved, strict=True))
    errors = list(map(error_percent, stratton, russell))
    plotted_unit, scale = PLOTTED_UNITS.get(unit, (unit, 1.0))
    curves = [
        Curve("Stratton", "historical", SWEEP, [value / scale for value in stratton]),
        Curve("Russell, exact", "exact", SWEEP, [value / scale for value in russell]),
    ]
    spans_decades = quantity in ("resistance", "attenuation_constant")
    axis = Axis(f"{name.capitalize()} ({plotted_unit})", "log" if spans_decades else "linear")
    error = Curve("Stratton against Russell", "historical", SWEEP, errors)
    plots = [
        Plot(f"{name.capitalize()} of the line", FREQUENCY_AXIS, axis, curves, frequency),
        Plot("Stratton's error", FREQUENCY_AXIS, ERROR_AXIS, [error], frequency),
    ]

    heading = f"{quantity} ({unit.replace('Ω', 'ohm')})"
    table = Table(
        f"nbs-{name}",
        f"{name.capitalize()} of the line, and Stratton's error",
        {"frequency (Hz)": SWEEP, f"stratton_{heading}": stratton, f"russell_{heading}": russell, "error (%)": errors},
        commands(f"--sweep {hz(SWEEP[0])} {hz(SWEEP[-1])} --points {len(SWEEP)}"),
        "Each command prints one method's column among others. The first warns that the sweep's lowest frequencies "
        "are too low for Stratton's formulas.",
    )
    return View(readings, commands(f"--frequency {hz(frequency)}"), plots, [table])


@lru_cache(maxsize=4096)
def _solve(*case: float) -> tuple[dict[str, float], dict[str, float]]:
    """The line's results by Stratton's formulas, and by Russell's."""
    return stratton_case(case), russell_case(case)
