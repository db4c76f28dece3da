"""Reading Touchstone files."""

import io
import warnings
from pathlib import Path

from ..base.errors import InputError
from ..base.files import PathLike
from ..base.inputs import Array
from .text import decode, read_bytes


def read_one_port(path: PathLike) -> tuple[Array, Array]:
    """Frequencies and impedances. Only the Touchstone parser is used: ``skrf.Network(path)`` would unpickle."""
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
