"""TRINT, STINT, PRLINT and PLT26 under their own names, for a reader who has the NASA report's listing open.

This file is the layer between Python and the readable Fortran in ``legacy/nasa``: it checks the arguments, makes one
call through f2py, and names the results. Names and units are the listing's, so masses are in grams.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from . import engines
from .base.errors import InputError
from .base.inputs import Array, choice, whole
from .base.public_types import RealLike
from .base.results import read_only
from .engines.compiled import historical
from .engines.kernels import CABLE_RESULTS, CABLE_WORKING, NUMBERS
from .nasa.listing_case import ListingCase, Radii, Steps, checked_case

__all__ = ["plt26", "prlint", "stint", "trint"]

PLOTS = {"trint": (1, 2, 3, 4, 5, 6, 7), "stint": (1, 2, 3, 4, 5, 6, 7), "prlint": (1, 2, 5, 6, 7, 8, 9)}
"""The kinds of plot that each routine asked of PLT26."""


def trint(
    rad: Radii, freq: RealLike, *, precision: str = "double", engine: str | None = None, **constants: RealLike
) -> Steps:
    """A coax of two solid-walled tubes. It runs ``legacy/nasa/trint.f90``, and gives every step.

    Any radius, the frequency and any constant may be an array.

    Parameters
    ----------
    rad : m
        RAD(1) to RAD(6): the inside and outside of the inner conductor, of the outer one, and of the shield.
        With no shield the last two are equal.
    freq : Hz
        Zero gives the values that the listing plotted as its dc curves.
    precision : str
        ``"double"``, or ``"mixed"`` for the listing's own mix of single and double precision.
    engine : str
        ``"legacy"``, which is the readable Fortran and the default, or ``"python"`` for the twin.
    **constants : the listing's units
        Any of ``cabl=50``, ``volts=1000``, ``currnt=100``, ``cres=1.77e-8``, ``cdens=8.96e6``, ``tdens=2.2e6``,
        ``tdiel=2.2``, ``tstrng=16.9e6``, ``ttcnd=0.25``, ``tcond=0``, ``emis=0.5`` and ``tsink=273``. The densities are
        in g/m³, and ``tsink`` is in kelvins.

    Examples
    --------
    >>> from telegrapher import legacy
    >>> steps = legacy.trint([0.015, 0.0155, 0.016, 0.0165, 0.017, 0.017], 20e3)  # the report's Table II
    >>> print(f"RMAX = {steps.rmax:.4f} Ω, CMASS = {steps.cmass:.0f} g")
    RMAX = 0.0580 Ω, CMASS = 44334 g
    """
    return _run("trint", rad, freq, constants, precision, engine)


def stint(
    rad: Radii, freq: RealLike, *, precision: str = "double", engine: str | None = None, **constants: RealLike
) -> Steps:
    """A coax whose walls are single layers of strands, each as thick as the inner wall.

    Parameters
    ----------
    rad, freq, precision, engine, **constants
        As for ``trint``.
    """
    return _run("stint", rad, freq, constants, precision, engine)


def prlint(
    rad: Radii, freq: RealLike, *, precision: str = "double", engine: str | None = None, **constants: RealLike
) -> Steps:
    """Two insulated tubes side by side.

    Parameters
    ----------
    rad : m
        The inside and outside of a tube, and then of its shield. RAD(5) is not used, and RAD(6) is the distance between
        the two centres.
    freq, precision, engine, **constants
        As for ``trint``.
    """
    return _run("prlint", rad, freq, constants, precision, engine)


def _run(
    routine: str, rad: Radii, freq: RealLike, given: Mapping[str, RealLike], precision: str, engine: str | None
) -> Steps:
    """Check the arguments, run the Fortran or the twin, and name the results."""
    case, engine = checked_case(routine, rad, freq, given), _engine(precision, engine)
    if engine == engines.TWIN or case.freq.size == 0:  # f2py refuses an empty array.
        return case.named(case.run_in_si(engines.TWIN))
    found = _call_fortran(case, precision)
    case.check_rounding(found, engine)
    return case.named(found)


def _call_fortran(case: ListingCase, precision: str) -> dict[str, Array]:
    """The call through f2py, to ``run_listing`` in ``legacy/shims/nasa.f90``. Each array has a column for each case."""
    names = (*CABLE_RESULTS, *CABLE_WORKING)
    constants = np.array(list(case.constants.values()))
    fortran = historical(precision)
    reals, complexes = fortran.run_listing(NUMBERS[case.routine], case.rad, case.freq, constants, len(names))
    return dict(zip((*names, "cind", "ccap"), (*reals, *complexes), strict=True))


def _engine(precision: str, engine: str | None) -> str:
    """The package's name for the engine that runs in this precision. With no compiler, the default is the twin."""
    is_mixed = choice("precision", precision, ("double", "mixed")) == "mixed"
    if engine is not None and choice("engine", engine, (engines.LEGACY, engines.TWIN)) == engines.TWIN:
        if is_mixed:
            raise InputError("precision is 'mixed', but the Python twin has only double precision")
        return engines.TWIN
    if is_mixed:
        return engines.resolve(engines.SINGLE, "nasa")
    return engines.TWIN if engines.resolve(engine, "nasa") == engines.TWIN else engines.LEGACY


class Plt26Curve(NamedTuple):
    """One curve of a plot, with its words in the legend."""

    y: Array
    label: str
    notes: tuple[str, ...]
    symbol: str
    filled: bool


class Plt26Plot(NamedTuple):
    """What PLT26 gave to the graphics package."""

    title: str
    x_title: str
    y_title: str
    x: Array
    limits: tuple[float, ...]
    curves: tuple[Plt26Curve, ...]


def plt26(routine: str, k: int, *, precision: str = "double", engine: str | None = None) -> Plt26Plot:
    """Run a main program's sweep, and give one plot's curves and words as PLT26 chose them. It draws nothing.

    The plot has ``title``, ``x_title``, ``y_title``, ``x`` (26 radii, in mm), ``limits`` (left, right, bottom and top)
    and ``curves``. Each curve has ``y``, in the unit of ``y_title``; its ``label`` in the legend, and the ``notes``
    that stand above that; its ``symbol``, such as ``"square"``; and whether that is ``filled``.

    Parameters
    ----------
    routine : str
        ``"trint"``, ``"stint"`` or ``"prlint"``.
    k : int
        The listing's K: 1 conductance, 2 mass, 5 resistance, 6 power loss, 7 temperature. Inductance and capacitance
        are 3 and 4 for a coax, and 8 and 9 for parallel lines.
    precision, engine
        As for ``trint``.

    Examples
    --------
    >>> from telegrapher import legacy
    >>> plot = legacy.plt26("stint", 6)  # the report's figure 8(b)
    >>> print(plot.title, "|", plot.curves[2].label, f"| {plot.curves[2].y[0]:.0f} W")
    POWER LOSS OF STRANDED COAX | 20 KHZ | 2027 W
    """
    kinds = PLOTS[choice("routine", routine.lower() if isinstance(routine, str) else routine, PLOTS)]
    if whole("k", k, 1, 9) not in kinds:
        raise InputError(f"k is {k}: {routine.upper()} asks PLT26 only for {', '.join(map(str, kinds))}")
    found = engines.report_plot(routine.lower(), k, _engine(precision, engine))
    symbols = {1: "square", 2: "circle", 3: "triangle", 4: "diamond"}
    curves = tuple(
        Plt26Curve(read_only(y), label, tuple(notes), symbols[int(symbol)], bool(filled))
        for y, (label, notes), (symbol, filled, *_) in zip(found["y"], found["keys"], found["styles"], strict=True)
    )
    title, x_title, y_title = found["titles"]
    return Plt26Plot(title, x_title, y_title, read_only(found["x"]), tuple(found["limits"].tolist()), curves)
