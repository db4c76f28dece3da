"""The routines that work case by case: each one's number in the shim and its results in the shim's order."""

from typing import NamedTuple


class Kernel(NamedTuple):
    number: int
    reals: tuple[str, ...]
    complexes: tuple[str, ...] = ()


# No one routine gives all of these, so a caller names those that it wants.
_CABLE = (
    *("power", "cmass", "tmass", "mass", "rdc", "rac", "rmax", "condct", "pwrres", "pwrrat", "pwrpm", "dtemp"),
    *("tradc", "vmax", "g", "aindct", "dcind", "aindi", "cap", "skin", "z0", "y0", "areai", "areas", "aread", "rlog"),
    *("areao", "r5log", "aindo", "vsmax", "ni", "no", "ns", "fs", "centres", "dcosh", "fmag"),
)
_AIR_LINE = ("r", "l", "c", "z0", "theta", "alpha", "beta", "lambda", "delta_z", "delta_beta", "delta_lambda", "cutoff")

KERNELS = {
    "trint": Kernel(1, _CABLE, ("cind", "ccap")),
    "stint": Kernel(2, _CABLE, ("cind", "ccap")),
    "prlint": Kernel(3, _CABLE, ("cind", "ccap")),
    "stratton": Kernel(4, _AIR_LINE),
    "russell": Kernel(5, _AIR_LINE),
    "centre": Kernel(6, ("a",)),
    "kelvin": Kernel(7, (), ("be", "ke", "bep", "kep")),
    "conductor": Kernel(8, ("r", "l")),
}

# The face of a conductor that has the field: the outside of a centre conductor, or the bore of a shield.
OUTER_SIDE, BORE_SIDE = 1, -1
