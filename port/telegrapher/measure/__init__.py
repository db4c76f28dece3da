"""A real cable, from a network analyser's or an antenna analyser's files."""

from ..rings.measured import open_short, read_open_short
from ..tables.sweeps import read_one_port
from .comparison import compare
from .feedline import remove
from .fitting import fit
from .two_port import read_through, through

__all__ = ["compare", "fit", "open_short", "read_one_port", "read_open_short", "read_through", "remove", "through"]
