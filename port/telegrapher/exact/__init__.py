"""The exact solution for round conductors of concentric layers, against which the historical methods are judged.

Exact means the quasi-static TEM solution in Bessel functions (Russell's, and Schelkunoff's), with
nothing left out but higher modes and the displacement current in the metal. See S. A. Schelkunoff, "The electromagnetic
theory of coaxial transmission lines and cylindrical shields", Bell System Technical Journal 13, 532-579 (1934), which
we know second-hand. In place of his formulas for a tube, we carry the field through one layer after another, by a
Taylor series where a layer is so thin that they would cancel.
"""

from .coaxial import coax
from .pair import parallel
from .wire import Wire, ring, strands
from .wire_line import WireLine, wires

__all__ = ["Wire", "WireLine", "coax", "parallel", "ring", "strands", "wires"]
