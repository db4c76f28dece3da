"""To and from scikit-rf, which is the extra ``[rf]``."""

from pathlib import Path
from typing import Any

import numpy as np

from ..base.errors import EngineError, InputError
from ..base.files import PathLike, write
from ..base.inputs import positive, require, single
from .constants import Constants
from .termination import chain


def _skrf() -> Any:
    try:
        import skrf
    except ImportError:
        raise EngineError("this needs scikit-rf: run `pip install scikit-rf`") from None
    return skrf


def _sweep(line: Constants) -> Any:
    f = np.atleast_1d(line.frequency)
    if f.ndim > 1 or not f.size:
        raise InputError(f"frequency has shape {f.shape}: scikit-rf takes one line over one list of frequencies")
    require(np.diff(f, prepend=-1) > 0, "frequency", f, "scikit-rf takes frequencies in rising order")
    return _skrf().Frequency.from_f(f, unit="Hz")


def medium(line: Constants, reference: float) -> Any:
    ports = single("reference", positive("reference", reference))
    rule = "Z0 is infinite there, which a scikit-rf medium cannot hold; write_touchstone can"
    require(np.isfinite(line.z0), "frequency", line.frequency, rule)
    gamma, z0 = (np.array(value, ndmin=1) for value in (line.gamma, line.z0))
    return _skrf().media.DefinedGammaZ0(_sweep(line), z0_port=ports, z0=z0, gamma=gamma)


def two_port(line: Constants, length: float, reference: float) -> Any:
    """A scikit-rf network, by the chain matrix, which unlike Z0 is finite at 0 Hz."""
    length = single("length", positive("length", length))
    ports = single("reference", positive("reference", reference))
    sweep = _sweep(line)
    a, b, c = map(np.atleast_1d, chain(line, length))
    total = 2 * a + b / ports + c * ports
    s11, s21 = (b / ports - c * ports) / total, 2 * np.exp(-np.real(line.gamma) * length) / total
    return _skrf().Network(frequency=sweep, s=np.array([[s11, s21], [s21, s11]]).T, z0=ports, name="line")


def write_two_port(line: Constants, path: PathLike, length: float, reference: float) -> None:
    if Path(path).suffix.lower() != ".s2p":
        raise InputError(f"the name {path} must end in .s2p, by which other programs know a two-port")
    write(path, two_port(line, length, reference).write_touchstone(return_string=True, skrf_comment=False))
