"""Units as people write them: reading a quantity or an impedance, and showing one."""

import math
import re
import unicodedata

from . import gauges
from .errors import InputError, warn
from .metals import resistivity_of

INCH, FOOT = 0.0254, 0.3048
DB_PER_NEPER = 20 / math.log(10)

_PREFIXES = {"f": 1e-15, "p": 1e-12, "n": 1e-9, "µ": 1e-6, "m": 1e-3, "": 1.0, "k": 1e3, "M": 1e6, "G": 1e9, "T": 1e12}


def _prefixed(unit: str, prefixes: str) -> dict[str, float]:
    return {prefix + unit: _PREFIXES[prefix] for prefix in ("", *prefixes)}


def _per_length(units: dict[str, float]) -> dict[str, float]:
    lengths = {"m": 1.0, "ft": FOOT, "in": INCH, "100ft": 100 * FOOT, "100m": 100.0}  # An error lists the first few.
    lengths |= {"cm": 0.01, "km": 1e3, "1000ft": 1000 * FOOT, "kft": 1000 * FOOT}
    tops = {top: size for top, size in units.items() if size < 1e6}  # No line has megohms to the metre.
    return {f"{top}/{low}": size / metres for low, metres in lengths.items() for top, size in tops.items()}


# For each SI unit, the units that measure the same thing. A prefix never stands alone: 50m is fifty metres.
_UNITS = {
    "": {"": 1.0, "1": 1.0, "%": 0.01, "ppm": 1e-6},
    "percent": {"": 1.0, "%": 1.0},  # for an argument that is itself in percent, not a ratio
    "m": _prefixed("m", "mµnk") | {"cm": 0.01, "in": INCH, "ft": FOOT, "mil": INCH / 1000, "yd": 3 * FOOT},
    "1/m": {"1/m": 1.0, "1/ft": 1 / FOOT, "1/in": 1 / INCH},
    "m²": {"m2": 1.0, "mm2": 1e-6, "cm2": 1e-4, "in2": INCH**2},
    "Hz": _prefixed("Hz", "kMGT"),
    "s": _prefixed("s", "mµnp") | {"min": 60.0},
    "Ω": _prefixed("Ω", "µmkM"),
    "S": _prefixed("S", "nµmk"),
    "H": _prefixed("H", "mµnp"),
    "F": _prefixed("F", "mµnpf"),
    "W": _prefixed("W", "µmkM"),
    "V": _prefixed("V", "mkM"),
    "A": _prefixed("A", "µmk"),
    "kg": {"kg": 1.0, "g": 1e-3, "lb": 0.45359237},
    "rad": _prefixed("rad", "mµ") | {"°": math.pi / 180},
    "dB": {"dB": 1.0, "Np": DB_PER_NEPER},
    "K": {"K": 1.0, "°C": 1.0, "C": 1.0, "°F": 1 / 1.8, "F": 1 / 1.8},  # a difference of temperatures
    "Ω·m": {"Ωm": 1.0, "nΩm": 1e-9, "µΩm": 1e-6, "Ωcm": 0.01, "µΩcm": 1e-8, "Ωmm2/m": 1e-6},
    "kg/m³": {"kg/m3": 1.0, "g/cm3": 1e3, "g/m3": 1e-3},
    "V/m": {"V/m": 1.0, "MV/m": 1e6, "kV/mm": 1e6, "V/mil": 1000 / INCH},
    "W/(m·K)": {"W/mK": 1.0, "W/m/K": 1.0},
    "N/m": _per_length(_prefixed("N", "m") | {"lb": 4.4482216152605, "lbf": 4.4482216152605}),
    "Np/m": _per_length(_prefixed("Np", "mµ") | {"dB": 1 / DB_PER_NEPER}),
}
_UNITS |= {"°C": _UNITS["K"], "%": _UNITS[""]}
_UNITS |= {f"{unit}/m": _per_length(_UNITS[unit]) for unit in ("Ω", "S", "H", "F", "W", "dB", "rad")}
_ZEROS_C = {"K": -273.15, "°F": -32 / 1.8, "F": -32 / 1.8}

_WORDS = {
    r"\s+per\s+": "/",
    r"milli": "m",
    r"kilo": "k",
    r"mega": "M",
    r"giga": "G",
    r"micro|μ|(?<![a-z])u(?=[a-zΩ])": "µ",
    r"ohms?|ω": "Ω",
    r"mhos?|siemens": "S",
    r"met(er|re)s?": "m",
    r"inch(es)?|\"": "in",
    r"f(ee|oo)t|'": "ft",
    r"hertz": "Hz",
    r"sec(ond)?s?": "s",
    r"rms": "",
    r"watts?": "W",
    r"volts?": "V",
    r"amp(ere)?s?": "A",
    r"henr(y|ie)s?": "H",
    r"farads?": "F",
    r"lbs|pounds?": "lb",
    r"percent": "%",
    r"deg(rees?)?": "°",
    r"[\s·⋅*.^()-]": "",
}
_WORD = "|".join(f"(?P<w{at}>{pattern})" for at, pattern in enumerate(_WORDS))
_MILLI_OR_MEGA = r"[mM](?=(Hz|Np|rad|[msΩ])|[SHFWVAN])"  # The group holds a symbol that is no plain capital.
_NUMBER = r"\s*([-+]?(?:\d[\d.,]*|[.,]\d+)(?:[eEdD][-+]?\d+)?)(.*)"


class UnclearUnit(InputError):
    """A unit of the right kind, whose letter case leaves its size in doubt."""


def _spelled(unit: str) -> str:
    """A unit normalised to the spelling of ``_UNITS``, such as "milli ohms" to "mΩ". Letter case is kept."""
    plain = unicodedata.normalize("NFKC", unit.strip().replace("º", "°"))
    words = list(_WORDS.values())
    return re.sub(_WORD, lambda found: words[int(str(found.lastgroup)[1:])], plain, flags=re.IGNORECASE)


def is_unit(text: str) -> bool:
    """Whether the text is a unit of anything, or is empty."""
    name = _spelled(text).casefold()
    return any(name == key.casefold() for known in _UNITS.values() for key in known)


def conversion(unit: str, si: str) -> tuple[float, float]:
    """The factor and offset that turn ``unit`` into ``si``. Letter case matters only for milli and mega."""
    known = _UNITS[si]
    key = unit if unit in known else _table_key(unit.strip(), si)
    return known[key], _ZEROS_C.get(key, 0.0) if si == "°C" else 0.0


def _table_key(unit: str, si: str) -> str:
    """The key in ``_UNITS[si]`` that the unit stands for. An unknown or ambiguous unit is refused.

    An m is milli and an M is mega, except in text that is all in one letter case and can mean only one: MM, mhz.
    """
    name = _spelled(unit)
    matches = [key for key in _UNITS[si] if key.casefold() == name.casefold()]
    if not matches:
        examples = ", ".join([key for key in _UNITS[si] if key.strip("1")][:12])
        raise InputError(
            f"unknown unit {unit!r} for {f'a value in {si}' if si.strip('%') else 'a ratio'}: use {examples}"
        )
    is_caseless = unit.isascii() and (unit.isupper() or unit.islower()) and not re.search("(?i)milli|mega", unit)
    if len(matches) > 1 and is_caseless and unit.isupper() and unit not in matches:
        raise UnclearUnit(f"the unit {unit!r} may be {' or '.join(matches)}: write it in the right letter case")
    for key in matches:
        turned = [found for found in re.finditer(_MILLI_OR_MEGA, key) if name[found.start()] != found[0]]
        if not turned or (is_caseless and len(matches) == 1 and all(found[1] for found in turned)):
            return key
    raise UnclearUnit(
        f"the unit {unit!r} may be a slip for {key}, since m is milli and M is mega: write {key}, or give it in {si}"
    )


def _conversion_as_typed(unit: str, si: str) -> tuple[float, float]:
    """As ``conversion``, for a unit that the user typed, where MA and Mohm/m are mega.

    ``conversion`` refuses those, because in a file's heading they are more likely milli put into capitals.
    """
    try:
        return conversion(unit, si)
    except UnclearUnit:
        name, known = _spelled(unit), _UNITS[si]
        is_mega = si[0] in "AHSWΩ" and name[0] == "M" and name not in known and f"m{name[1:]}" in known
        if not is_mega:  # Nobody means MF, Mm or Ms so.
            raise
        return _PREFIXES["M"] * known[name[1:]], 0.0


def parse(text: str, si: str, name: str = "") -> float:
    """A quantity such as ``15mm`` or ``1,5 MHz``, in ``si``. A bare number is in ``si`` already.

    A resistivity may be the name of a metal. A wire's size may be a gauge; ``name`` tells a diameter from a radius.
    """
    if si == "Ω·m" and text.strip()[:1].isalpha():
        return resistivity_of(text)
    if si == "m" and gauges.is_gauge(text):
        return gauges.size(name, text)
    found = re.fullmatch(_NUMBER, text.replace("−", "-"), re.DOTALL)
    if not found:
        raise InputError(f"{text!r} is not a number" + (f" with or without a unit, such as 2.5{si}" if si else ""))
    digits, unit = found[1].lower().replace("d", "e"), found[2].strip()
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", digits):
        whole, fraction = digits.replace(",", ""), digits.replace(",", ".")
        raise InputError(f"{text!r} may mean {whole} or {fraction}: write one of those")
    grouped = re.fullmatch(r"[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?", digits)
    try:
        number = float(digits.replace(",", "" if grouped else "."))
    except ValueError:
        raise InputError(f"{text!r} is not a number") from None
    if si == "W" and unit.lower() == "dbm" and number < 1000:
        return 10 ** (number / 10 - 3)
    factor, offset = _conversion_as_typed(unit, si) if unit else (1.0, 0.0)
    # Rounded to 15 digits, so that 0.2mm is the very number 0.2e-3.
    return number if (factor, offset) == (1.0, 0.0) else float(f"{number * factor + offset:.15g}")


def _takes_prefix(unit: str) -> bool:
    return unit.removesuffix("/m") in ("m", "Hz", "s", "Ω", "S", "H", "F", "W", "V", "A", "N", "Np", "rad")


def without_prefix(unit: str) -> tuple[float, str]:
    """The multiple and the SI unit in one that ``show`` wrote: nH/m is 1e-9 H/m."""
    if unit[:1] in _PREFIXES and _takes_prefix(unit[1:]):
        return _PREFIXES[unit[0]], unit[1:]
    return 1.0, unit


def prefix_for(size: float, unit: str) -> tuple[float, str]:
    """The multiple of ``unit`` that suits a value of this size, and its prefix."""
    if not _takes_prefix(unit):
        return 0.01 if unit == "%" else 1.0, ""
    prefix = next((key for key, step in _PREFIXES.items() if step <= size < 999.9999999999 * step), "")
    return _PREFIXES[prefix], prefix


def show(value: complex, unit: str, digits: int = 6) -> str:
    """A value with its unit, and an SI prefix where the unit takes one. The unit % shows a ratio as a percentage."""
    parts = [value.real, value.imag] if isinstance(value, complex) else [value]
    size = max((abs(part) for part in parts if math.isfinite(part)), default=0.0)
    parts = [0.0 if abs(part) < 1e-15 * size else part for part in parts]  # So small a part is rounding error.
    scale, prefix = prefix_for(float(f"{size:.{digits}g}"), unit)
    text = f"{parts[0] / scale + 0.0:.{digits}g}"
    if len(parts) == 2:
        text += f" {'-' if parts[1] < 0 else '+'} j{abs(parts[1]) / scale:.{digits}g}"
    return f"{text} {prefix}{unit}".rstrip()


def read_impedance(given: object) -> complex:
    """Parse an impedance such as 75, 1k, 50-500j, 50-j500, open or short. An open end is infinite."""
    text = _without_spaces(str(given).replace("−", "-"))
    if text.lower() in ("open", "inf", "short"):
        return 0.0 if text.lower() == "short" else math.inf
    try:
        return parse(re.sub(r"(?<=\d)([kM])$", r"\1Ω", text), "Ω")  # 1k, as on a schematic
    except InputError:
        number = re.sub(r"(?i)ohms?$|Ω$", "", text).lower().replace("i", "j")
    try:
        return complex(re.sub(r"j([\d.]+(?:e[-+]?\d+)?)", r"\1j", number))
    except ValueError:
        raise InputError(f"{given!r:.60} is not an impedance such as 75, 50-500j, 50-j500, open or short") from None


def _without_spaces(written: str) -> str:
    """The text with its spaces removed. It is refused, or warned of, if that would run two numbers into one."""
    text = "".join(written.split())
    if re.fullmatch(r"\s*[1-9]\d{0,2}(\s\d{3})+(\.\d*)?[^\dijIJ]*", written):
        if not re.search(r"\s0", written):
            warn(f"{written!r} is read as the one number {text}: a reactance needs its sign and a j", UserWarning)
    elif re.search(r"(?i)[\d.](\s+|\s*[ij]\s*)[\d.]", written):
        raise InputError(f"{written!r:.60} has two numbers with no sign between them: write it as 50+j30 or 50-j30")
    return text


def spell_impedance(z: complex) -> str:
    """An impedance as text that ``read_impedance`` can parse back."""
    if z in (0, math.inf):
        return "open" if z else "short"
    return f"{z.real:.12g} {'−' if z.imag < 0 else '+'} j{abs(z.imag):.12g} Ω" if z.imag else show(z.real, "Ω", 12)
