"""Characterise a real cable from the files of a network analyser or an antenna analyser."""

from ..readers.sweeps import read_one_port
from ..rings.open_and_short import open_short, read_open_short
from .against_model import compare
from .feedline import remove
from .fitting import fit
from .two_port import read_through, through

__all__ = ["compare", "fit", "open_short", "read_one_port", "read_open_short", "read_through", "remove", "through"]
