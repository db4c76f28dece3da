"""Makers' figures for a few cables, by name."""

import re
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..base.errors import InputError
from ..base.inputs import Array, Real
from ..base.results import Result, quantity, unlisted
from ..base.units import FOOT
from ..line import Line
from .models import PER_100_FEET, k_model
from .witt import Worksheet, worksheet

WITT = "Belden's data, as quoted in F. Witt's worksheet (ARRL Antenna Compendium 6, 1999)"
TA3HX = "makers' data by way of the TA3HX Coax Cable Database (CC BY 4.0); k0, k1 and k2 by AC6LA"
AC6LA = "k0, k1 and k2 by AC6LA"


@dataclass(frozen=True, eq=False)
class PublishedCable(Result):
    """What is published of one cable. Some have no table, and one has no k's."""

    name: str = quantity("cable")
    credit: str = quantity("credit")
    impedance: float = quantity("nominal impedance", "Ω")
    velocity_factor: float = quantity("nominal velocity factor")
    capacitance: float | None = quantity("capacitance", "F/m")
    k0: float | None = quantity("k0")
    k1: float | None = quantity("k1")
    k2: float | None = quantity("k2")
    voltage_rating: float | None = quantity("rated rms voltage", "V")
    frequency: Array = unlisted()
    attenuation: Array = unlisted()
    """In dB/m."""

    def table(self) -> dict[str, Any]:
        """The arguments of ``worksheet`` and ``fit`` for this cable."""
        if not self.frequency.size:
            raise InputError(f"{self.name} has published k's but no attenuation table here: use its k0/k1/k2 model")
        names = "frequency", "attenuation", "impedance", "velocity_factor", "capacitance"
        return {name: getattr(self, name) for name in names}

    def worksheet(self, **options: Any) -> Worksheet:
        return worksheet(**self.table() | options)

    def k_model(self, frequency: Real) -> Line:
        """The line by its published k's."""
        if self.k0 is None:
            raise InputError(f"{self.name} has no published k's here: fit them to its table")
        nominal = {"impedance": self.impedance, "velocity_factor": self.velocity_factor}
        return k_model(k0=self.k0, k1=self.k1, k2=self.k2, **nominal, frequency=frequency)


def _cable(
    name: str,
    credit: str,
    nominal: tuple[float, float, float | None],
    ks: tuple[float, float, float] | None,
    table: dict[int, float],
    rating: float | None = None,
) -> PublishedCable:
    """``table`` is in MHz and dB/100 ft, as published."""
    columns = np.array(list(table), float) * 1e6, np.array(list(table.values()), float) * PER_100_FEET
    k0, k1, k2 = ks or (None, None, None)
    return PublishedCable(name, credit, *nominal, k0, k1, k2, rating, *columns)


def _belden(*losses: float) -> dict[int, float]:
    return dict(zip((1, 10, 50, 100, 200, 400, 700, 900, 1000, 4000), losses, strict=False))


# fmt: off
CABLES = (
    _cable("Belden 8259 (RG-58A/U)", WITT, (50.0, 0.66, 30.8e-12 / FOOT), None,
           _belden(0.44, 1.4, 3.3, 4.9, 7.3, 11.5, 17.0, 20.0, 21.5), rating=1400.0),
    _cable("Belden 8267 (RG-213)", TA3HX, (50.0, 0.66, 101e-12), (0.256179, 0.154587, 0.003135),
           _belden(0.17, 0.55, 1.3, 1.9, 2.7, 4.1, 6.5, 7.6, 8.0, 21.5)),
    _cable("Belden 9258 (RG-8X)", TA3HX, (50.0, 0.82, 83e-12), (0.066013, 0.288776, 0.002125),
           _belden(0.3, 0.9, 2.1, 3.1, 4.5, 6.6, 9.1, 10.7, 11.2)),
    _cable("Times LMR-400", TA3HX, (50.0, 0.85, 78.41e-12), (0.026405, 0.124805, 0.000187),
           {30: 0.7, 50: 0.9, 150: 1.5, 220: 1.9, 450: 2.7, 700: 3.42, 900: 3.9, 1500: 5.1, 1800: 5.7, 2000: 6.0,
            2500: 6.8, 5800: 10.8}),
    _cable("Belden 8263 (RG-59B)", TA3HX, (75.0, 0.66, None), (0.594885, 0.319915, 0.001754),
           _belden(0.6, 1.1, 2.4, 3.4, 4.9, 7.0, 9.7, 11.1, 12.0)),
    _cable("Belden 9201 (RG-58)", TA3HX, (52.0, 0.66, 93.5e-12), (0.129453, 0.320710, 0.004718), {}),
    _cable("Belden 8241 (RG-59)", TA3HX, (75.0, 0.66, None), (0.594885, 0.319915, 0.001754), {}),
    _cable("Wireman 551", AC6LA, (400.0, 0.902, None), (0.249956, 0.044559, 0.001200), {}),
)
# fmt: on


def _key(name: str) -> str:
    return re.sub(r"/u$|[\W_]", "", name.strip().casefold())


def cable(name: str) -> PublishedCable:
    """A cable by its type or the maker's number: ``RG-213``, ``8267``, ``Belden 8267``, ``LMR-400``, ``551``."""
    for known in CABLES:
        trade, _, kind = known.name.rstrip(")").partition(" (")
        if _key(str(name)) in map(_key, filter(None, (known.name, trade, trade.split()[1], kind))):
            return known
    raise InputError(f"cable is {name!r}: it must be one of {', '.join(known.name for known in CABLES)}")
