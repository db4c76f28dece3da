"""The NASA Lewis report on hollow-conductor lines for space power: TRINT, STINT and PRLINT.

The numbers are the listing's, with its constants and its approximations. ``result.exact()`` gives the
true values to set beside them.
"""

from .cables import coax, parallel, stranded
from .materials import Materials
from .sizing import design

__all__ = ["Materials", "coax", "design", "parallel", "stranded"]
