"""Wire sizes by American Wire Gauge."""

import re

from .errors import InputError

THINNEST = 56
_GAUGE = r"(?i)\s*(?:#?\s*(\d+(?:/0)?)[\s-]*awg|awg[\s-]*#?(\d+(?:/0)?))\s*"


def is_gauge(text: str) -> bool:
    return re.fullmatch(_GAUGE, text) is not None


def diameter(text: str) -> float:
    """The diameter in metres of a solid wire such as ``18AWG``, ``AWG 18``, ``00AWG`` or ``2/0 AWG``."""
    found = re.fullmatch(_GAUGE, text)
    gauge = (found[1] or found[2]) if found else ""
    if gauge in ("1/0", "2/0", "3/0", "4/0"):
        number = 1 - int(gauge[0])
    elif gauge in ("0", "00", "000", "0000"):
        number = 1 - len(gauge)
    elif gauge.isdecimal() and len(gauge) <= 2 and 1 <= int(gauge) <= THINNEST:
        number = int(gauge)
    else:
        raise InputError(f"{text!r:.60} is no wire gauge: they run from 4/0AWG to {THINNEST}AWG")
    # Gauge 36 is 0.005 in, gauge 4/0 is 92 times that, and the 39 steps between them are equal ratios.
    return 0.127e-3 * 92 ** ((36 - number) / 39)


def size(name: str, text: str) -> float:
    """A gauge as the value of the argument ``name``, which must be a wire's diameter or its outer radius."""
    if name.endswith("diameter"):
        return diameter(text)
    if name.endswith("outer_radius"):
        return diameter(text) / 2
    raise InputError(f"{text!r} is a wire gauge, which stands only for a wire's diameter or outer radius")
