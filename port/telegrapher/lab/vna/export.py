"""A sweep for other programs: as a Touchstone file, or as a medium of scikit-rf, which is the extra ``[rf]``."""

from collections.abc import Iterator, Mapping
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np

from ...base.chain import scattering
from ...base.csv_text import csv_chunks
from ...base.errors import EngineError, InputError
from ...base.inputs import Array, PathLike, Real, one_number, require
from ...base.rlgc import RLGC

_KINDS = {1: (".s1p", "one-port"), 4: (".s2p", "two-port")}  # by the number of parameters


def touchstone(
    path: PathLike, frequency: Real, parameters: Mapping[str, Array], reference: float, comment: str = ""
) -> Iterator[str]:
    """The text of a version 1 Touchstone file, in chunks. Any InputError is raised before the first chunk.

    ``parameters`` are in the format's order, and ``comment`` is one line of ASCII.
    """
    suffix, kind = _KINDS[len(parameters)]
    if Path(path).suffix.lower() != suffix:
        raise InputError(f"the name {path} must end in {suffix}, by which other programs know a {kind}")
    columns = {"freq": _rising(frequency, "a Touchstone file")}
    for name, values in parameters.items():
        columns |= {f"Re{name}": np.real(values), f"Im{name}": np.imag(values)}
    heading = (f"! {comment}\n" if comment else "") + f"# Hz S RI R {reference!r}\n!"
    return chain([heading], (chunk.replace(",", " ") for chunk in csv_chunks(columns)))


def two_port_text(line: RLGC, path: PathLike, length: float, reference: float) -> Iterator[str]:
    """``touchstone`` for a length of line."""
    length = one_number("length", length)
    reference = one_number("reference", reference)
    s11, s21 = scattering(line, length, reference)
    return touchstone(path, line.frequency, {"S11": s11, "S21": s21, "S12": s21, "S22": s11}, reference)


def medium(line: RLGC, reference: float) -> Any:
    try:
        import skrf
    except ImportError:
        raise EngineError("this needs scikit-rf: run `pip install scikit-rf`") from None
    ports = one_number("reference", reference)
    rule = "Z0 is infinite there, which a scikit-rf medium cannot hold; write_touchstone can"
    require(np.isfinite(line.z0), "frequency", line.frequency, rule)
    gamma, z0 = (np.array(value, ndmin=1) for value in (line.gamma, line.z0))
    sweep = skrf.Frequency.from_f(_rising(line.frequency, "scikit-rf"), unit="Hz")
    return skrf.media.DefinedGammaZ0(sweep, z0_port=ports, z0=z0, gamma=gamma)


def _rising(frequency: Real, taker: str) -> Array:
    """The frequencies as a rising one-dimensional array. ``taker`` names what needs them so, for the error."""
    f = np.atleast_1d(frequency)
    if f.ndim > 1 or not f.size:
        raise InputError(f"frequency has shape {f.shape}: {taker} takes one line over one list of frequencies")
    require(np.diff(f, prepend=-1) > 0, "frequency", f, f"{taker} takes frequencies in rising order")
    return f
