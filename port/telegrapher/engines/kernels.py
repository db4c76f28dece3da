"""The table of kernels, which are the routines that an engine runs over an array of independent cases.

To add a kernel, give it a row here, and write ``<name>_block`` in its Fortran module and ``<name>_case`` in
pure/shims.py. The build reads this file, which therefore imports nothing of ours, and writes the Fortran
that numbers the kernels and calls them.
"""

from typing import NamedTuple


class Kernel(NamedTuple):
    """Where one kernel is implemented, and the names of its real and complex results."""

    module: str
    """The Fortran module that holds its tuned form."""
    reals: tuple[str, ...]
    complexes: tuple[str, ...] = ()
    source: str = ""
    """The source whose historical routine the legacy engine runs, if any: ``<name>_block`` in shims/<source>.f90."""
    working: tuple[str, ...] = ()
    """Intermediate values, which every engine but the tuned one keeps."""


# The NASA routines' columns are named as the fields of their Fortran types.
CABLE_INPUTS = (
    *("radius", "drad", "freq", "cabl", "currnt", "volts", "insulation", "shield", "outer_thickness"),
    *("outer_insulation", "cres", "cdens", "tdens", "tdiel", "tstrng", "ttcnd", "tcond", "emis", "tsinkc", "space"),
)
# No one routine gives all of these, so a caller names those that it wants.
CABLE_RESULTS = (
    *("power", "cmass", "tmass", "mass", "rdc", "rac", "rmax", "condct", "pwrres", "pwrrat", "pwrpm", "dtemp"),
    *("tradc", "vmax", "g", "aindct", "dcind", "aindi", "cap", "skin", "z0", "y0", "areai", "areas", "aread", "rlog"),
    *("areao", "r5log", "aindo", "vsmax", "ni", "no", "ns", "fs", "centres", "dcosh", "fmag"),
)
CABLE_WORKING = (
    *("rad21", "pwrpmi", "tradk", "er2r1", "sfx2_inner", "er4r3", "sfx2_outer"),
    *("r2r1", "dindi", "r4r3", "dindo"),
)
_AIR_LINE = ("r", "l", "c", "z0", "theta", "alpha", "beta", "lambda", "delta_z", "delta_beta", "delta_lambda", "cutoff")


def _cable(module: str) -> Kernel:
    return Kernel(module, CABLE_RESULTS, ("cind", "ccap"), source="nasa", working=CABLE_WORKING)


KERNELS = {
    "trint": _cable("fast_trint"),
    "stint": _cable("fast_stint"),
    "prlint": _cable("fast_prlint"),
    "stratton": Kernel("shims_air_lines", _AIR_LINE, source="nbs"),
    "russell": Kernel("shims_air_lines", _AIR_LINE, source="nbs"),
    "centre": Kernel("shims_air_lines", ("a",), source="nbs"),
    "kelvin": Kernel("shims_air_lines", (), ("be", "ke", "bep", "kep")),
    "conductor": Kernel("shims_layers", ("r", "l")),
}
NUMBERS = {name: number for number, name in enumerate(KERNELS, start=1)}

# The face of a conductor that has the field: the outside of a centre conductor, or the bore of a shield.
OUTER_SIDE, BORE_SIDE = 1, -1
