"""The exact solution for round conductors of concentric layers: the judge of the historical methods.

Exact means the quasi-static TEM solution in Bessel functions (Russell's, and Schelkunoff's), with
nothing left out but higher modes and the displacement current in the metal.
"""

from .coaxial import coax
from .pair import parallel
from .wire import Wire, ring, strands
from .wire_line import WireLine, wires

__all__ = ["Wire", "WireLine", "coax", "parallel", "ring", "strands", "wires"]
