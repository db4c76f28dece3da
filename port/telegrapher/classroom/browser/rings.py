"""The Harriman panel: the currents and the resistance of a coax cut into rings, against the exact solution."""

import cmath
from collections.abc import Callable
from functools import lru_cache
from itertools import pairwise
from math import pi, sqrt

from ...pure.exact.layers import BORE_SIDE, OUTER_SIDE, Layer, conductor
from ...pure.kelvin import RAY, scaled_bessel
from ...pure.rings.ladder import ladder
from ...pure.rings.slices import slice_rings
from .view import (
    FREQUENCY_AXIS,
    Axis,
    Curve,
    Plot,
    Table,
    View,
    format_error,
    format_value,
    geomspace,
    hz,
    linspace,
    mm,
    scaled,
    skin_depth,
)

SWEEP = geomspace(1e3, 1e7, 21)
SHIELD = (3e-3, 3.2e-3)  # The shield's inside and outside radii, in metres
POINTS = 20  # The number of points in each layer on the curve of the exact current density

Wire = tuple[Layer, ...]


def view(
    count: int,
    frequency: float,
    diameter: float,
    cladding: float,
    slicing: str,
    copper: float,
    steel: tuple[float, float],
) -> View:
    """Compare a cable whose conductors are each cut into ``count`` rings with the exact solution.

    ``cladding`` is the copper's thickness, in percent of the wire's radius. ``copper`` is a resistivity, and ``steel``
    holds the core's resistivity and relative permeability.
    """
    radius, core = diameter / 2, diameter / 2 * (1 - cladding / 100)
    coat, shield = Layer(core, radius, copper, 1.0), Layer(*SHIELD, copper, 1.0)
    wire = (Layer(0.0, core, *steel), coat) if core else (coat,)
    edges, conductance, inductance = slice_rings(wire, OUTER_SIDE, slicing == "area", count)

    def by_rings(f: float) -> float:
        return ladder(conductance, inductance, f)[0] + _shield_resistance_by_rings(shield, count, f)

    cable = f"--diameter {mm(diameter)} --cladding-percent {cladding:g} --outer copper:{mm(SHIELD[0])}:{mm(SHIELD[1])}"

    def commands(frequencies: str, rings: int = count) -> list[str]:
        return [
            f"telegrapher rings coax {cable} {frequencies} --count {rings} --slicing {slicing}",
            f"telegrapher exact coax {cable} {frequencies}",
        ]

    resistance, truth = by_rings(frequency), _exact_resistance(wire, shield, frequency)
    depth = skin_depth(copper, frequency)
    readings = {
        "The rings' resistance": format_value(resistance, "Ω/m"),
        "Exact resistance": format_value(truth, "Ω/m"),
        "The rings' error": format_error(resistance, truth),
        "Skin depth in copper": format_value(depth, "m"),
        "Outer ring ÷ skin depth": f"{(edges[-1] - edges[-2]) / depth:#.3g}",
    }

    at_frequency = f"--frequency {hz(frequency)}"
    currents = ladder(conductance, inductance, frequency)[2]
    current_commands = [f"{commands(at_frequency, rings)[0]} --currents rings.csv" for rings in (count, 20_000)]
    density_plot, tables = _currents(wire, frequency, edges, currents, current_commands)

    ringed, exact = [by_rings(f) for f in SWEEP], [_exact_resistance(wire, shield, f) for f in SWEEP]
    curves = [Curve(_ring_label(count), "historical", SWEEP, ringed), Curve("Exact", "exact", SWEEP, exact)]
    plot = Plot("Resistance of the cable", FREQUENCY_AXIS, Axis("Resistance (Ω/m)", "log"), curves, frequency)
    table = Table(
        "rings-resistance",
        plot.title,
        {"frequency (Hz)": SWEEP, "rings_resistance (ohm/m)": ringed, "exact_resistance (ohm/m)": exact},
        commands(f"--sweep {hz(SWEEP[0])} {hz(SWEEP[-1])} --points {len(SWEEP)}"),
        "Each command prints one resistance among other columns. The first warns if its rings are too thick.",
    )
    return View(readings, commands(at_frequency), [density_plot, plot], [*tables, table])


def _ring_label(count: int) -> str:
    return "1 ring" if count == 1 else f"{count} rings"


@lru_cache(maxsize=4096)
def _shield_resistance_by_rings(shield: Layer, count: int, f: float) -> float:
    """The shield's resistance by rings. ``ladder`` starts from the ring furthest from the gap, here the outermost."""
    conductance, inductance = _shield_rings(shield, count)
    return ladder(conductance[::-1], inductance[::-1], f)[0]


@lru_cache(maxsize=1)
def _shield_rings(shield: Layer, count: int) -> tuple[list[float], list[float]]:
    return slice_rings([shield], BORE_SIDE, False, count)[1:]


@lru_cache(maxsize=4096)
def _exact_resistance(wire: Wire, shield: Layer, f: float) -> float:
    return conductor(wire, OUTER_SIDE, f)[0] + _exact_shield_resistance(shield, f)


@lru_cache(maxsize=128)
def _exact_shield_resistance(shield: Layer, f: float) -> float:
    return conductor([shield], BORE_SIDE, f)[0]


def _currents(
    wire: Wire, f: float, edges: list[float], currents: list[complex], commands: list[str]
) -> tuple[Plot, list[Table]]:
    """The plot of the current density across the wire, and the tables of the rings' and the exact densities.

    The first of the ``commands`` writes the currents in these rings. The second writes those in 20,000 rings, against
    which the exact density can be checked.
    """
    rings = list(pairwise(edges))
    densities = [abs(current) / (pi * (b + a) * (b - a)) for current, (a, b) in zip(currents, rings, strict=True)]
    radii, true = _exact_density(wire, f)
    sizes = [abs(density) for density in true]

    corners = [edge for ring in rings for edge in ring], [density for density in densities for _ in range(2)]
    curves = [
        Curve(_ring_label(len(rings)), "historical steps", scaled(1e3, corners[0]), scaled(1e-6, corners[1])),
        Curve("Exact", "exact", scaled(1e3, radii), scaled(1e-6, sizes)),
    ]
    plot = Plot("Current across the wire", Axis("Distance from the axis (mm)"), Axis("Density (A/mm²)"), curves)
    ringed = Table(
        "rings-currents",
        "Current in each ring",
        {
            "ring": list(range(1, len(rings) + 1)),
            "inner_radius (m)": edges[:-1],
            "outer_radius (m)": edges[1:],
            "current_real (A)": [current.real for current in currents],
            "current_imag (A)": [current.imag for current in currents],
            "density_size (A/m2)": densities,
        },
        commands[:1],
        "The density is the size of a ring's current divided by its area. The command also lists the shield's rings.",
    )
    exact = Table(
        "rings-exact-density",
        "Exact current density",
        {
            "radius (m)": radii,
            "density_real (A/m2)": [density.real for density in true],
            "density_imag (A/m2)": [density.imag for density in true],
            "density_size (A/m2)": sizes,
        },
        commands[1:],
        "These come from Bessel functions, with no rings. To check them, the command takes 20,000 rings: divide the "
        "current of each by its area.",
    )
    return plot, [ringed, exact]


@lru_cache(maxsize=16)
def _exact_density(wire: Wire, f: float) -> tuple[list[float], list[complex]]:
    """Radii, closer together towards each layer's face, and the density at each when the wire carries 1 A."""
    radii: list[float] = []
    density: list[complex] = []
    field = _impedance(wire, f)  # the axial electric field at the outside of the layer that the loop has reached
    for at, layer in reversed(list(enumerate(wire))):
        shape = _field_shape(layer, wire[:at], f)
        layer_radii = [layer.inner * share**2 + layer.outer * (1 - share**2) for share in linspace(0, 1, POINTS)]
        values = [shape(r) for r in layer_radii]
        fields = [field * value / values[0] for value in values]
        radii += layer_radii
        density += [value / layer.resistivity for value in fields]
        field = fields[-1]
    return radii[::-1], density[::-1]


def _impedance(wire: Wire, f: float) -> complex:
    """The internal impedance of one metre of the wire, which is also the axial field at its surface for 1 A."""
    resistance, inductance = conductor(wire, OUTER_SIDE, f)
    return complex(resistance, 2 * pi * f * inductance)


def _field_shape(layer: Layer, inside: Wire, f: float) -> Callable[[float], complex]:
    """The axial electric field in a layer as a function of radius, up to a constant factor.

    It is the combination of the Bessel functions I0 and K0 that matches the impedance of the layers ``inside`` it.
    """
    m = sqrt(2) / skin_depth(layer.resistivity, f, layer.permeability)
    k = RAY * m
    reflection: complex = 0
    if inside:
        i0, i1, k0, k1 = scaled_bessel(m * layer.inner)
        slope = layer.resistivity * k / (2 * pi * layer.inner * _impedance(inside, f))
        reflection = (i1 - slope * i0) / (k1 + slope * k0)

    def shape(r: float) -> complex:
        i0, _, k0, _ = scaled_bessel(m * r) if r else (1, 0, 0, 0)
        return (i0 + reflection * k0 * cmath.exp(-2 * k * (r - layer.inner))) * cmath.exp(k * (r - layer.outer))

    return shape
