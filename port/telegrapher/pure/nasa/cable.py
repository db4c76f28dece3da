"""What TRINT, STINT and PRLINT take and give, under the names of the report's listing. All units are SI."""

from typing import Any, NamedTuple

PI = 3.1416
SIG = 5.67e-8
ICE_POINT = 273.0

Findings = dict[str, Any]


class Cable(NamedTuple):
    """The inputs. Each default is the value that the listing fixed."""

    radius: float
    drad: float
    freq: float
    cabl: float = 50.0
    currnt: float = 100.0
    volts: float = 1000.0
    insulation: float = 0.5e-3
    shield: float = 0.0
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
