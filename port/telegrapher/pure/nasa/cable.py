"""The inputs and results of the twin's TRINT, STINT and PRLINT, under the listing's names. All units are SI."""

from itertools import accumulate
from types import SimpleNamespace
from typing import NamedTuple

PI = 3.1416
SIG = 5.67e-8
ICE_POINT = 273.0


class Findings(SimpleNamespace):
    """Every step and result of one case, as attributes under the listing's names."""


class CableInputs(NamedTuple):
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
    """The wall of a coax's outer conductor. None makes it as thick as the inner one, ``drad``."""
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


def coax_radii(c: CableInputs) -> list[float]:
    """The listing's RAD(1) to RAD(6): the inside and outside of the inner conductor, the outer one and the shield."""
    return list(accumulate([c.radius, c.drad, c.insulation, *c.outer_layers(), c.shield]))
