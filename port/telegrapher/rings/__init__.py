"""Harriman's concentric rings (2020): a clad conductor as a ladder of resistors and coupled inductors."""

from .construction import clad_wire, cladding_percent, shield
from .measured import open_short, read_open_short
from .model import coax, parallel

__all__ = ["clad_wire", "cladding_percent", "coax", "open_short", "parallel", "read_open_short", "shield"]
