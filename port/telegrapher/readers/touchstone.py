"""Converting a Touchstone one-port or two-port, with any kind of parameter, to S-parameters.

This follows the IBIS Open Forum's Touchstone File Format Specification. Every kind is first turned into the voltages
and currents at the ports, for a drive at each port in turn, and S is found from those.
"""

from typing import Any, NamedTuple

import numpy as np

from ..base.errors import InputError, warn
from ..base.inputs import LARGEST, Array, PathLike
from .touchstone_text import Contents, parse

DEFAULT_REFERENCE = 50.0
# For each port, whether the parameters give its voltage from its current, or else its current from its voltage
_GIVES_VOLTAGE = {"z": (True, True), "y": (False, False), "h": (True, False), "g": (False, True)}


class Network(NamedTuple):
    """A one-port or two-port as S-parameters, with its frequencies in the file's own order."""

    frequency: Array
    s: Array
    """One matrix for each frequency: ``s[:, 1, 0]`` is S21."""
    reference: float
    """The one resistance that ``s`` is referred to at every port, in Ω."""
    blank: Array
    """A matrix that is true for each parameter that was written as zeros throughout, and so was not measured."""


def network_of(text: str, path: PathLike) -> Network:
    """Parse the text of a Touchstone file, and refer its S-parameters to one real resistance."""
    found = parse(text, path)
    kind = found.options.parameter
    if kind in "gh" and found.ports != 2:
        raise InputError(f"{path}: {kind.upper()}-parameters describe a two-port, and this is a one-port")
    rows = np.reshape(found.numbers, (-1, found.width))
    with np.errstate(all="ignore"):
        frequency = rows[:, 0] * found.options.hertz
        values = _complex(rows[:, 1::2], rows[:, 2::2], found.options.form)
    _require((frequency >= 0) & (frequency <= LARGEST), found, path, "the frequency is negative or not finite")
    _require((np.abs(values) <= LARGEST).all(axis=1), found, path, "a value is not a finite number")
    matrices = _matrices(values, found)
    is_zero = ~rows[:, 1:].reshape(len(rows), -1, 2).any(axis=(0, 2))
    blank = _matrices(np.atleast_2d(is_zero), found)[0]
    if found.ports == 2 and kind == "s":  # Zeros mark an unmeasured parameter, but 0 dB would be read as 1.
        matrices = np.where(blank, 0, matrices)

    impedances = _port_impedances(found, path)
    reference = float(np.median(impedances[:, 0].real))
    if kind == "s" and np.all(impedances == reference):
        return Network(frequency, matrices, reference, blank)
    voltage, current = _from_waves(matrices, impedances, found) if kind == "s" else _from_circuit(matrices, found)
    incident, reflected = voltage + reference * current, voltage - reference * current
    _require(np.linalg.det(incident) != 0, found, path, "these values have no S-parameters, so they are not passive")
    return Network(frequency, reflected @ np.linalg.inv(incident), reference, blank)


def _require(holds: Any, found: Contents, path: PathLike, fault: str) -> None:
    """Raise an error that names the line of the first frequency at which ``holds`` is false."""
    if not holds.all():
        raise InputError(f"{path}, line {found.lines[int(np.argmin(holds))]}: {fault}")


def _complex(first: Array, second: Array, form: str) -> Array:
    if form == "ri":
        return first + 1j * second
    magnitude = 10 ** (first / 20) if form == "db" else first
    return magnitude * np.exp(1j * np.radians(second))


def _matrices(values: Array, found: Contents) -> Array:
    """Arrange each row of values as a matrix, by the file's order of parameters."""
    if found.ports == 1:
        places = [[0]]
    elif values.shape[1] == 3:  # the lower or the upper half of a symmetric matrix
        places = [[0, 1], [1, 2]]
    elif found.keywords.get("two-port data order") == "12_21":
        places = [[0, 1], [2, 3]]
    else:
        places = [[0, 2], [1, 3]]
    return values[:, places]


def _stated_references(found: Contents) -> Array:
    return np.broadcast_to(found.references or found.options.resistances or DEFAULT_REFERENCE, found.ports)


def _port_impedances(found: Contents, path: PathLike) -> Array:
    """The ports' reference impedances, as a row for each frequency or as one row for all.

    A simulator's ``! Port Impedance`` comments overrule the option line.
    """
    stated, comments, ports = _stated_references(found)[None], found.port_impedances, found.ports
    if not comments or found.options.parameter != "s":
        return stated
    if len(comments) not in (1, len(found.lines)):
        counts = f"{len(comments):,} '! Port Impedance' comments for {len(found.lines):,} frequencies"
        raise InputError(f"{path} has {counts}: it needs one for each, or one for all")
    sizes = set(map(len, comments))
    if sizes == {1}:
        impedances = np.repeat(comments, ports, axis=1)
    elif sizes in ({2 * ports}, {2 * ports**2}):
        impedances = np.array(comments).view(complex)
        if impedances.shape[1] > ports:  # a whole matrix, whose diagonal is wanted
            impedances = impedances[:, :: ports + 1]
    else:
        raise InputError(f"{path}: each '! Port Impedance' comment needs a real and an imaginary part for each port")
    is_usable = (impedances.real > 0) & (np.abs(impedances) <= LARGEST)
    _require(is_usable.all(axis=1), found, path, "the port impedance must be finite, with a real part above zero")
    is_explained = any("not renormali" in remark for remark in found.remarks)
    if (found.references or found.options.resistances) and np.any(impedances != stated) and not is_explained:
        warn(
            f"{path} names a reference of {stated[0, 0]:g} Ω, but its '! Port Impedance' comments say "
            f"{impedances[0, 0].real:g} Ω, and they were used: delete them if the data were renormalised"
        )
    return impedances


def _from_waves(s: Array, impedances: Array, found: Contents) -> tuple[Array, Array]:
    """The ports' voltages and currents, from S-parameters that are referred to these impedances.

    For a complex impedance there are three definitions of a wave: travelling, power and pseudo. Simulators use the
    travelling wave, so that is assumed unless a comment names another.
    """
    z, incident, remarks = impedances[:, :, None], np.eye(found.ports), " ".join(found.remarks)
    if "uses the power definition" in remarks:
        return (z.conj() * incident + z * s) / np.sqrt(z.real), (incident - s) / np.sqrt(z.real)
    scale = np.abs(z) / np.sqrt(z.real) if "uses the pseudo definition" in remarks else np.sqrt(z)
    return scale * (incident + s), scale * (incident - s) / z


def _from_circuit(matrices: Array, found: Contents) -> tuple[Array, Array]:
    """The ports' voltages and currents, from Z, Y, H or G parameters.

    Version 1 normalises those: its voltages are divided by √R, and its currents are multiplied by it.
    """
    gives_voltage = np.array(_GIVES_VOLTAGE[found.options.parameter][: found.ports])[:, None]
    drive = np.eye(found.ports)
    root = 1.0 if found.is_version_2 else np.sqrt(_stated_references(found))[:, None]
    return np.where(gives_voltage, matrices, drive) * root, np.where(gives_voltage, drive, matrices) / root
