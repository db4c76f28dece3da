"""The catalogue of published cables in cables.toml, and how one is looked up by name."""

import re
import tomllib
from collections.abc import Iterator
from difflib import get_close_matches
from pathlib import Path
from typing import Any

import numpy as np

from ..base.errors import InputError
from ..base.units import FOOT, conversion, parse
from .published import PublishedCable, conflicting_velocity_factor

DATA = tomllib.loads(Path(__file__).with_name("cables.toml").read_text(encoding="utf-8"))
MOST_SUGGESTED = 4


def _published(entry: dict[str, Any]) -> PublishedCable:
    """Convert one entry of cables.toml to a PublishedCable, in SI units."""
    impedance, velocity_factor = float(entry["impedance"]), entry["velocity_factor"]
    capacitance = parse(f"{entry['capacitance']}pF/m", "F/m") if "capacitance" in entry else None
    if "capacitance_per_foot" in entry:
        capacitance = entry["capacitance_per_foot"] * 1e-12 / FOOT
    note = entry.get("note")
    if implied := conflicting_velocity_factor(impedance, velocity_factor, capacitance):
        doubt = f"Its capacitance implies a velocity factor of {implied:.2f}; the stated {velocity_factor} is used."
        note = f"{note} {doubt}" if note else doubt
    k0, k1, k2 = entry.get("ks", (None, None, None))
    misleading = entry.get("ks_mislead")
    return PublishedCable(
        name=entry["name"],
        credit="; ".join(DATA["credits"][source] for source in entry["credits"]),
        impedance=impedance,
        velocity_factor=velocity_factor,
        capacitance=capacitance,
        k0=k0,
        k1=k1,
        k2=k2,
        voltage_rating=float(entry["voltage_rating"]) if "voltage_rating" in entry else None,
        frequency=np.array(entry.get("frequency", ()), float) * 1e6,
        attenuation=np.array(entry.get("loss", ()), float) * conversion(entry.get("unit", "dB/m"), "dB/m")[0],
        dc_resistance=sum(entry["dc_resistance"]) / 1000 if "dc_resistance" in entry else None,
        note=note,
        ks_hold_from=misleading["below"] * 1e6 if misleading else None,
        ks_fault=misleading["how"] if misleading else None,
    )


def _names(entry: dict[str, Any]) -> Iterator[str]:
    """Belden 8267 (RG-213) answers to RG-213, 8267, Belden 8267, Belden RG-213 and its whole name."""
    trade, _, kind = entry["name"].rstrip(")").partition(" (")
    maker, _, number = trade.partition(" ")
    for name in filter(None, (kind, number, *entry.get("aliases", ()))):
        yield name
        yield f"{maker} {name}"
    yield entry["name"]


def _key(name: str) -> str:
    """A name normalised for look-up: in lower case, with no spaces or punctuation, and without a military type's /U."""
    return re.sub(r"^(rg\d+[a-z]?)u$", r"\1", re.sub(r"/u\b|[\W_]", "", name.casefold()))


CABLES = tuple(map(_published, DATA["cable"]))
_BY_KEY = {_key(name): known for entry, known in zip(DATA["cable"], CABLES, strict=True) for name in _names(entry)}


def cables() -> tuple[PublishedCable, ...]:
    """Every cable that ``cable`` knows."""
    return CABLES


def cable(name: str) -> PublishedCable:
    """A published cable, by its type or the maker's number.

    Parameters
    ----------
    name : str
        Such as "RG-213", "8267", "Belden 8267" or "LMR-400". Letter case, spaces, hyphens and a final /U do not matter.

    Examples
    --------
    >>> from telegrapher.datasheet import cable
    >>> print(f"{cable('RG-213').line(10e6).attenuation_db:.3f} dB/m")
    0.018 dB/m
    """
    key = _key(str(name))
    if key in _BY_KEY:
        return _BY_KEY[key]
    near = _near(key)
    suggestion = f" The nearest: {', '.join(near)}." if near else ""
    raise InputError(
        f"cable is {name!r:.60}, which is not known.{suggestion} "
        "To list them all, run `telegrapher datasheet cables`, or call datasheet.cables()"
    )


def _near(key: str) -> list[str]:
    """The cables whose names begin as ``key`` does, then those that are spelt much like it."""
    begun = [known for known in _BY_KEY if len(key) > 2 and known.startswith(key)]
    alike = get_close_matches(key[:60], _BY_KEY, n=MOST_SUGGESTED, cutoff=0.7)
    return list(dict.fromkeys(_BY_KEY[known].name for known in begun + alike))[:MOST_SUGGESTED]
