"""A user's columns: which quantity each is, its values, and how far rounding may have moved them."""

from difflib import get_close_matches

from ...base.errors import InputError, warn
from ...base.results import Quantity
from ...tables.table import Table, key, readings
from .routines import PARTS


def identify(table: Table, known: dict[str, Quantity], inputs: list[str]) -> dict[str, tuple[int, str]]:
    """The place and the unit of each quantity that the header names, by its Python name or the NASA listing's."""
    names = {name: name for name in known}
    if "radius" in known:  # a NASA cable
        names |= {item.symbol: name for name, item in known.items() if item.symbol and not name.endswith(tuple(PARTS))}
        names |= {"temperature": "temperature_c", "rad_1": "radius"}
    else:
        names |= {"size": "size", "attenuation": "attenuation_constant", "alpha": "attenuation_constant"}
        names["beta"] = "phase_constant"
    found: dict[str, tuple[int, str]] = {}
    place = f"{table.path}, line {table.header_line}"
    for at, heading in enumerate(table.headings):
        matches = sorted(
            ((name, unit) for name, unit in readings(heading) if name in names), key=lambda pair: -len(pair[0])
        )
        if matches:
            name, unit = names[matches[0][0]], matches[0][1]
            if name in found:
                raise InputError(f"{place}: {table.headings[found[name][0]]!r} and {heading!r} are both {name}")
            found[name] = at, unit
        elif at in table.body:
            word = next(readings(heading))[0] or key(heading)
            near = get_close_matches(word, list(known), n=1, cutoff=0.8)
            if near and near[0] in inputs:  # Ignored, it would silently take its default.
                raise InputError(f"{place}: unknown column {heading!r}; is it {near[0]}?")
            hint = f"; is it {near[0]}?" if near else ""
            warn(f"{place}: {table.label(at)!r} is not a known quantity, so it is not compared{hint}", UserWarning)
    return found
