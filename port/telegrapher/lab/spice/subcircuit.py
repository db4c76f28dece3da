"""Export a length of line as a SPICE subcircuit, which is checked before it is written."""

import math
import re
import textwrap
from pathlib import Path

from ...base.errors import InputError, warn
from ...base.inputs import PathLike, one_number
from ...base.rlgc import RLGC
from ...base.units import show
from . import netlist_check
from .band import checked_band
from .causal import TOLERANCE, Nearest, nearest_causal
from .circuits import candidates
from .netlist import PORTS, RETURN
from .results import Subcircuit

MOST_ERROR = 0.05  # A circuit whose S-parameters are off by more than this is refused.
NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]{0,63}")
SOURCES = {
    "model": "",
    "constants": "The line was given by constants, so R, L, G and C are held at every frequency.",
    "table": "The line was given as a table. Outside its frequencies the circuit is only an extension of the fit.",
}


def name_for(path: PathLike) -> str:
    """A subcircuit name that any SPICE accepts, made from the file's name."""
    plain = re.sub(r"[^A-Za-z0-9]+", "_", Path(path).stem).strip("_")
    return (plain if plain[:1].isalpha() else f"line_{plain}".rstrip("_"))[:64]


def subcircuit(line: RLGC, length: float, max_frequency: float, name: str) -> Subcircuit:
    length = one_number("length", length)
    max_frequency = checked_band(max_frequency)
    if not isinstance(name, str) or not NAME.fullmatch(name):
        raise InputError(f"name is {name!r:.60}: it must be a letter, then up to 63 letters, digits or underscores")

    nearest = nearest_causal(line, length, max_frequency)
    job = f"{show(length, 'm')} of this line to {show(max_frequency, 'Hz')}"
    for circuit in candidates(nearest.line, max_frequency):
        body = "\n".join(circuit.lines)
        found = netlist_check.examine(body, nearest, max_frequency)
        if found.is_passive and found.is_stable:
            break
    else:
        raise InputError(f"no stable and passive circuit was found for {job}: export a shorter piece, and chain copies")
    if not found.error <= MOST_ERROR:
        raise InputError(
            f"the best circuit for {job} is off by {found.error:.2g}: export a shorter piece, and chain copies"
        )

    shortfalls = _shortfalls(found) + nearest.caveats(found.departure)
    notes = [SOURCES[nearest.given.source], *(f"Warning: {shortfall}." for shortfall in shortfalls)]
    notes.append("Every element is noiseless, so a noise analysis leaves out the cable's own thermal noise.")
    if circuit.seconds:
        notes.append(f"In .tran, keep the largest time step under the delay of {show(circuit.seconds, 's', 4)}.")
    header = _header(job, found, nearest, circuit.count, notes)
    text = f"{header}\n.subckt {name} {' '.join(PORTS)} {RETURN}\n{body}\n.ends {name}\n"
    for shortfall in shortfalls:
        warn(shortfall)
    checked = circuit.count, circuit.seconds, found.error, found.dc_resistance, found.dc_error, found.largest_gain
    moved = nearest.phase_shift, nearest.loss_error, found.departure
    return Subcircuit(name, length, max_frequency, *checked, nearest.is_causal, *moved, text)


def _shortfalls(found: netlist_check.Findings) -> list[str]:
    said = []
    if found.error > TOLERANCE:
        said.append(f"the circuit's S-parameters are off by up to {found.error:.2g}, where the aim is {TOLERANCE:g}")
    if abs(found.dc_error or 0.0) > TOLERANCE:
        said.append(f"the circuit's dc resistance is {show(found.dc_resistance, 'Ω')}, which is over 0.1 % off")
    return said


def _header(job: str, found: netlist_check.Findings, nearest: Nearest, count: int, notes: list[str]) -> str:
    dc_error = "the line gives none to compare" if found.dc_error is None else f"off by {abs(found.dc_error):.1e} of it"
    against = "the line" if nearest.is_causal else "the nearest causal line"
    lines = [
        f"{job.replace('this line', 'transmission line, from dc')}, written by telegrapher",
        f"Pins: a and b are the two ends, and {RETURN} is their common return. Elements: {count}.",
        "Checked on the circuit below:",
        f"  S-parameters: within {found.error:.1e} of {against}, at 50 ohm and at its own impedance",
        f"  dc resistance: {found.dc_resistance:.7g} ohm, {dc_error}",
        f"  stable and passive: largest singular value of S {found.largest_gain:.12f}, to {show(found.reach, 'Hz', 3)}",
    ]
    if not nearest.is_causal:
        lines += [
            "The line as given is not causal. Against it:",
            f"  phase moved by up to {math.degrees(nearest.phase_shift):.3g} degrees",
            f"  size of a wave changed by up to {nearest.loss_error:.1e}",
            f"  S-parameters differ by up to {found.departure:.1e}",
        ]
    for note in notes:
        lines += textwrap.wrap(note, 110)
    spelt = str.maketrans({"Ω": "ohm", "µ": "u", "°": " degrees"})
    return "\n".join(f"* {line}" for line in lines).translate(spelt).encode("ascii", "replace").decode()
