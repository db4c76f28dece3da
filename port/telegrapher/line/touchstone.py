"""To and from scikit-rf, which is the extra ``[rf]``."""

import io
import warnings
from pathlib import Path
from typing import Any

import numpy as np

from .._errors import EngineError, InputError
from .._files import PathLike, write
from .._inputs import Array, positive, require, single
from ..tables.text import decode, read_bytes
from .model import Line
from .termination import chain


def _skrf() -> Any:
    try:
        import skrf
    except ImportError:
        raise EngineError("this needs scikit-rf: run `pip install scikit-rf`") from None
    return skrf


def _sweep(line: Line) -> Any:
    f = np.atleast_1d(line.frequency)
    if f.ndim > 1 or not f.size:
        raise InputError(f"frequency has shape {f.shape}: scikit-rf takes one line over one list of frequencies")
    require(np.diff(f, prepend=-1) > 0, "frequency", f, "scikit-rf takes frequencies in rising order")
    return _skrf().Frequency.from_f(f, unit="Hz")


def medium(line: Line, reference: float) -> Any:
    ports = single("reference", positive("reference", reference))
    rule = "Z0 is infinite there, which a scikit-rf medium cannot hold; write_touchstone can"
    require(np.isfinite(line.z0), "frequency", line.frequency, rule)
    gamma, z0 = (np.array(value, ndmin=1) for value in (line.gamma, line.z0))
    return _skrf().media.DefinedGammaZ0(_sweep(line), z0_port=ports, z0=z0, gamma=gamma)


def two_port(line: Line, length: float, reference: float) -> Any:
    """A scikit-rf network, by the chain matrix, which unlike Z0 is finite at 0 Hz."""
    length = single("length", positive("length", length))
    ports = single("reference", positive("reference", reference))
    sweep = _sweep(line)
    a, b, c = map(np.atleast_1d, chain(line, length))
    total = 2 * a + b / ports + c * ports
    s11, s21 = (b / ports - c * ports) / total, 2 * np.exp(-np.real(line.gamma) * length) / total
    return _skrf().Network(frequency=sweep, s=np.array([[s11, s21], [s21, s11]]).T, z0=ports, name="line")


def write_two_port(line: Line, path: PathLike, length: float, reference: float) -> None:
    if Path(path).suffix.lower() != ".s2p":
        raise InputError(f"the name {path} must end in .s2p, by which other programs know a two-port")
    write(path, two_port(line, length, reference).write_touchstone(return_string=True, skrf_comment=False))


def read_one_port(path: PathLike) -> tuple[Array, Array]:
    """Frequencies and impedances. Only the Touchstone parser is used: ``skrf.Network(path)`` would unpickle."""
    _skrf()
    from skrf.io.touchstone import Touchstone

    lines = decode(read_bytes(path), path).splitlines()
    data = [text.partition("!")[0].strip() for text in lines]
    if not any(text.startswith("#") for text in data):
        raise InputError(f"{path} has no option line, such as '# MHz S RI R 50': is it a Touchstone file?")
    if not any(text and text[0] not in "#[" for text in data):
        raise InputError(f"{path} has no data after its option line")
    if Path(path).suffix.lower() not in (".s1p", ".ts"):
        raise InputError(f"{path} must be a one-port Touchstone file, named .s1p")
    for number, text in enumerate(data, start=1):
        if text and text[0] not in "#[" and len(text.split()) != 3:
            raise InputError(f"{path}, line {number}: a one-port has three numbers on a line, not {text[:60]!r}")
    # Some analysers write decimal commas.
    source = io.StringIO("\n".join(text.replace(",", ".") for text in data if text) + "\n")
    source.name = f"measured{Path(path).suffix.lower()}"
    try:
        with warnings.catch_warnings(action="ignore"):
            parsed = Touchstone(source)
            f, s = parsed.get_sparameter_arrays()
            s11, ports = s[:, 0, 0], parsed.z0[:, 0]
            return f, ports * (1 + s11) / (1 - s11)
    except Exception as error:  # The parser raises whatever the damage happens to cause.
        raise InputError(f"{path} is not a readable Touchstone file: {error}") from None
