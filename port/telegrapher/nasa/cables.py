"""The public functions for the report's three cables. Each hands its arguments to ``driver.solve``."""

from typing import Any

from ..base.public_types import RealLike
from ..base.results import quantities
from .driver import solve
from .materials import COPPER_AND_TEFLON, Materials
from .results import Cable, Coax, Parallel, Stranded
from .routines import CURRENT, GAP, INSULATION, LENGTH, VOLTAGE


def coax(
    radius: RealLike,
    thickness: RealLike,
    frequency: RealLike,
    *,
    length: RealLike = LENGTH,
    current: RealLike = CURRENT,
    voltage: RealLike = VOLTAGE,
    insulation: RealLike = INSULATION,
    shield: RealLike = 0.0,
    materials: Materials = COPPER_AND_TEFLON,
    engine: str | None = None,
    outer_thickness: RealLike | None = None,
    outer_insulation: RealLike | None = None,
) -> Coax:
    """A coax of two solid-walled tubes (TRINT).

    Any of the numbers may be an array. The loss is I²R, with the same current all along the cable.

    Parameters
    ----------
    radius : m
        The inside radius of the inner tube.
    thickness : m
        The wall of each tube.
    frequency : Hz
        Zero gives the listing's dc curves.
    length : m
        Of the cable, from source to load. The results are for all of it, out and back.
    current : A
        The rms current, which goes out by one conductor and returns by the other. It sets the loss and the temperature.
    voltage : V
        The rms voltage between the conductors at the load. With ``current`` it sets the power.
    insulation : m
        The thickness of the dielectric between the tubes, and of another layer outside them.
    shield : m
        The wall of a third tube round all this, which carries no current. Zero is none.
    materials : Materials
        The metal, the dielectric and the surroundings.
    engine : str
        Which code computes: ``fortran`` (the default), ``python``, ``legacy`` or ``legacy-single``.
    outer_thickness, outer_insulation : m
        The outer tube's wall and the layer outside it, if they are not as the inner ones.

    Examples
    --------
    >>> from telegrapher import nasa
    >>> cable = nasa.coax(15e-3, 0.5e-3, 20e3)  # the report's Table II
    >>> print(f"{cable.resistance:.4f} Ω, {cable.power_loss:.0f} W, {cable.temperature_c:.1f} °C")
    0.0580 Ω, 580 W, 38.6 °C
    """
    given = {
        "radius": radius,
        "thickness": thickness,
        "frequency": frequency,
        "length": length,
        "current": current,
        "voltage": voltage,
        "insulation": insulation,
        "shield": shield,
        "outer_thickness": outer_thickness,
        "outer_insulation": outer_insulation,
    }
    return solve(Coax, given, materials, engine)


def stranded(
    radius: RealLike,
    thickness: RealLike,
    frequency: RealLike,
    *,
    length: RealLike = LENGTH,
    current: RealLike = CURRENT,
    voltage: RealLike = VOLTAGE,
    insulation: RealLike = INSULATION,
    shield: RealLike = 0.0,
    materials: Materials = COPPER_AND_TEFLON,
    engine: str | None = None,
    outer_thickness: RealLike | None = None,
    outer_insulation: RealLike | None = None,
) -> Stranded:
    """As ``coax``, with each wall a single layer of whole strands, which are taken as straight (STINT).

    Parameters
    ----------
    radius, insulation, shield, outer_insulation, length : m
        As for ``coax``.
    thickness : m
        The diameter of a strand, or a gauge such as ``"24AWG"``.
    frequency, current, voltage : Hz, A, V
        As for ``coax``.
    materials, engine : Materials, str
        As for ``coax``.
    outer_thickness : m
        The outer wall. As in the listing, its strands keep the diameter ``thickness``.

    Examples
    --------
    >>> from telegrapher import nasa
    >>> cable = nasa.stranded(5e-3, 0.5e-3, 20e3)
    >>> print(f"{cable.inner_strands:.0f} strands inside, {cable.power_loss:.0f} W")
    62 strands inside, 2027 W
    """
    given = {
        "radius": radius,
        "thickness": thickness,
        "frequency": frequency,
        "length": length,
        "current": current,
        "voltage": voltage,
        "insulation": insulation,
        "shield": shield,
        "outer_thickness": outer_thickness,
        "outer_insulation": outer_insulation,
    }
    return solve(Stranded, given, materials, engine)


def parallel(
    radius: RealLike,
    thickness: RealLike,
    frequency: RealLike,
    *,
    gap: RealLike = GAP,
    length: RealLike = LENGTH,
    current: RealLike = CURRENT,
    voltage: RealLike = VOLTAGE,
    insulation: RealLike = INSULATION,
    shield: RealLike = 0.0,
    materials: Materials = COPPER_AND_TEFLON,
    engine: str | None = None,
) -> Parallel:
    """Two insulated tubes side by side (PRLINT).

    Parameters
    ----------
    radius, thickness : m
        The inside radius and the wall of each tube.
    gap : m
        The clear space between the two lines' outermost surfaces.
    insulation, shield : m
        The thickness of each tube's sleeve, and the wall of a shield round that. Zero is no shield.
    frequency, length, current, voltage : Hz, m, A, V
        As for ``coax``.
    materials, engine : Materials, str
        As for ``coax``.

    Examples
    --------
    >>> from telegrapher import nasa
    >>> pair = nasa.parallel(30e-3, 0.5e-3, 20e3, gap=1e-3)
    >>> print(f"{pair.resistance:.4f} Ω by the report, {pair.exact().resistance:.4f} Ω in truth")
    0.0302 Ω by the report, 0.0764 Ω in truth
    """
    given = {
        "radius": radius,
        "thickness": thickness,
        "frequency": frequency,
        "length": length,
        "current": current,
        "voltage": voltage,
        "insulation": insulation,
        "shield": shield,
        "gap": gap,
    }
    return solve(Parallel, given, materials, engine)


KINDS: dict[str, type[Cable]] = {"coax": Coax, "stranded": Stranded, "parallel": Parallel}


def cable_of(kind: str, engine: str | None, **values: Any) -> Cable:
    """One of the ``KINDS``, from one flat set of its arguments and of the fields of ``Materials``."""
    materials = Materials(**{name: values.pop(name) for name in quantities(Materials) if name in values})
    build: Any = {"coax": coax, "stranded": stranded, "parallel": parallel}[kind]
    return build(**values, materials=materials, engine=engine)
