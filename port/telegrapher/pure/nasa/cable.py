"""What TRINT, STINT and PRLINT take and give, under the names of the report's listing. All units are SI."""

from itertools import accumulate
from types import SimpleNamespace
from typing import NamedTuple

PI = 3.1416
SIG = 5.67e-8
ICE_POINT = 273.0


class Findings(SimpleNamespace):
    """The quantities of one case, as attributes."""


class Cable(NamedTuple):
    """The inputs. Each default is the value that the listing fixed, or for ``space`` the first that it swept."""

    radius: float
    drad: float
    freq: float
    cabl: float = 50.0
    currnt: float = 100.0
    volts: float = 1000.0
    insulation: float = 0.5e-3
    shield: float = 0.0
    outer_thickness: float | None = None
    """Of a coax's outer conductor; None means as the inner one."""
    outer_insulation: float | None = None
    cres: float = 1.77e-8
    cdens: float = 8960.0
    tdens: float = 2200.0
    tdiel: float = 2.2
    tstrng: float = 16.9e6
    ttcnd: float = 0.25
    tcond: float = 0.0
    emis: float = 0.5
    tsinkc: float = 0.0
    space: float = 1e-3

    def outer_layers(self) -> tuple[float, float]:
        """The thickness of a coax's outer conductor, and of the dielectric around it."""
        wall = self.drad if self.outer_thickness is None else self.outer_thickness
        return wall, self.insulation if self.outer_insulation is None else self.outer_insulation


def coax_radii(c: Cable) -> list[float]:
    """RAD(1) to RAD(6)."""
    return list(accumulate([c.radius, c.drad, c.insulation, *c.outer_layers(), c.shield]))
