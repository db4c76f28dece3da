"""Converting the quantities of pint and astropy to SI. NumPy would only strip their units: 15 mm would become 15."""

import re
import sys
from contextlib import suppress
from typing import Any

from .errors import InputError

LIBRARIES = ("pint", "astropy.units", "unyt", "quantities")

# The unit of every argument that is a number, by its whole name. One that is not here takes no quantity. Where a name
# has a second meaning, or is a figure's setting, the caller states the unit.
_DECLARED = {
    "m": "radius inner_radius outer_radius min_radius max_radius radius_step diameter bore_diameter centre_diameter "
    "outside_diameter thickness outer_thickness insulation outer_insulation shield length spacing gap roughness "
    "size x y",
    "Hz": "frequency low_frequency high_frequency max_frequency reference_frequency fundamental sample_rate causal_at "
    "fitted_from fitted_to",
    "s": "time delay duration rise_time",
    "A": "current rms dc spectrum",
    "V": "voltage voltage_rating",
    "W": "power max_loss",
    "Ω": "impedance input_impedance open_impedance short_impedance source_impedance load reactance reference",
    "Ω·m": "resistivity inner_resistivity outer_resistivity",
    "Ω/m": "resistance dc_resistance",
    "H/m": "inductance",
    "S/m": "conductance dielectric_conductivity",
    "F/m": "capacitance",
    "dB/m": "attenuation",
    "H": "max_inductance",
    "F": "max_capacitance",
    "V/m": "dielectric_strength",
    "kg/m³": "copper_density dielectric_density",
    "W/(m·K)": "thermal_conductivity",
    "°C": "sink_temperature_c max_temperature_c insulation_rating_c",
    "rad": "angle",
    "percent": "cladding_percent",
    "": "permittivity insulation_permittivity loss_tangent insulation_loss_tangent permeability inner_permeability "
    "outer_permeability relative_permeability relative_resistance velocity_factor emissivity exponent k0 k1 k2 swr s "
    "scale remainder tolerance rtol number",
}
UNITS = {name: unit for unit, names in _DECLARED.items() for name in names.split()}
_IN_ASCII = str.maketrans({"Ω": "ohm", "·": "*", "²": "**2", "³": "**3", "°": "deg", "%": ""})


def in_use() -> bool:
    """Whether the program has loaded a library of quantities. If not, no argument can be one."""
    return any(name in sys.modules for name in LIBRARIES)


def stripped(name: str, value: Any, unit: str | None = None) -> Any:
    """The argument ``name`` with each quantity in it converted to ``unit``, and made a plain number.

    The unit is by default the one that is declared for the name.
    """
    if isinstance(value, list | tuple):
        return [stripped(name, item, unit) for item in value]
    library = type(value).__module__.partition(".")[0]
    if library in ("pandas", "xarray"):  # which may wrap a quantity
        inside = value.data if library == "xarray" else getattr(getattr(value, "array", None), "quantity", None)
        return value if inside is None else stripped(name, inside, unit)
    if getattr(value, "dtype", None) == "O" and library == "numpy":
        return stripped(name, value.tolist(), unit)
    own = getattr(value, "units", getattr(value, "unit", None))
    if own is None or type(own).__module__.partition(".")[0] not in ("pint", "astropy", "unyt", "quantities"):
        return value
    problem = f"{name} is a quantity in {str(own) or 'no unit'}"
    if (wanted := UNITS.get(name) if unit is None else unit) is not None:
        with suppress(TypeError, ValueError, AttributeError):
            return (_astropy if hasattr(value, "unit") else _pint)(value, wanted.translate(_IN_ASCII))
        problem += f", which cannot be converted to {wanted.strip('%') or 'a plain ratio'}"
    raise InputError(f"{problem}: give a plain number in the unit that the argument asks for")


def _astropy(value: Any, unit: str) -> Any:
    units = sys.modules["astropy.units"]
    quantity = getattr(value, "quantity", value)  # of a table's column
    if unit == "degC":
        return quantity.to_value("deg_C", units.temperature())
    return quantity.to_value(unit.replace("ohm", "Ohm"))


def _pint(value: Any, unit: str) -> Any:
    # To pint an angle and a decibel are plain numbers, so that it would take 1 rad/s for 1 Hz.
    is_angle = "radian" in str(value.to_root_units().units)
    if is_angle != (unit == "rad") or re.search("decibel|neper|dB", f"{value.units} {unit}"):
        raise ValueError(unit)
    return value.m_as(unit)
