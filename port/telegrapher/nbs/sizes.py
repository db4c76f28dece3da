"""The sizes of air line: the monograph's four, and any other by its bore, with the centre that makes 50 Ω."""

from .. import engines
from ..base.errors import InputError
from ..base.inputs import SMALLEST, Real, are_plain, common_shape, one_number, positive, within
from ..base.public_types import RealLike, RealResult
from ..base.results import read_only
from ..base.units import INCH, parse

# Diameters a and b as printed, in inches. The names are nicknames: the bore of "14mm" is 14.2875 mm.
SIZES = {
    "7mm": (0.119670, 0.275591),
    "14mm": (0.244255, 0.562500),
    "19mm": (0.325673, 0.750000),
    "21mm": (0.359010, 0.826772),
}
ADVICE = f"give one of {', '.join(SIZES)}, or any other bore with its unit, such as 3.5mm, 2.92mm, 2.4mm or 1.85mm"
AIR = 1.000649  # at 23 °C, 760 mmHg and 50 % humidity

_one_centre = engines.scalar_kernel("centre", ("a",))


def read_size(size: str | float) -> str | float:
    """The name of one of the monograph's sizes, or else a bore in metres."""
    if isinstance(size, str):
        word = "".join(size.lower().split())
        if word in SIZES:
            return word
        if not word[-1:].isalpha():
            raise InputError(f"size is {size!r:.60}, with no unit: {ADVICE}")
        try:
            size = one_number("size", parse(word, "m"))
        except InputError:
            raise InputError(f"size is {size!r:.60}: {ADVICE}") from None
    bore = one_number("size", size)
    if bore >= 1:  # A bore of a metre or more was almost surely meant in millimetres.
        raise InputError(f"size is {bore:g} metres, which is too large for an air line: {ADVICE}")
    return bore


def centre_diameter(
    bore_diameter: RealLike, *, impedance: RealLike = 50.0, permittivity: RealLike = AIR, engine: str | None = None
) -> RealResult:
    """The diameter of the centre conductor, in m, that gives perfect conductors this impedance.

    Parameters
    ----------
    bore_diameter : m
        The inside diameter of the outer conductor.
    impedance : Ω
        The characteristic impedance that is wanted.
    permittivity : relative
        Of the filling. The default is the monograph's standard air.
    engine : str
        What computes it.

    Examples
    --------
    >>> from telegrapher import nbs
    >>> print(f"{nbs.centre_diameter(7e-3) * 1e3:.3f} mm")
    3.040 mm
    """
    case = bore_diameter, permittivity, impedance
    if are_plain(case, (SMALLEST, 1.0, SMALLEST)) and (found := _one_centre(case, engine)):
        return found[0]
    given = {
        "bore_diameter": positive("bore_diameter", bore_diameter),
        "permittivity": within("permittivity", permittivity, 1.0),
        "impedance": positive("impedance", impedance),
    }
    common_shape(given)
    return read_only(engines.run("centre", list(given.values()), engine)[0]["a"])


def diameters(size: str | float, engine: str | None = None) -> tuple[Real, float]:
    """The centre's diameter and the bore, in metres. Any size is made as the monograph's are: 50 Ω in standard air."""
    bore = read_size(size)
    if isinstance(bore, str):
        a, b = SIZES[bore]
        return a * INCH, b * INCH
    return centre_diameter(bore, engine=engine), bore
