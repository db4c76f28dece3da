"""Resistance increase, and the distortion coefficients of current (THD) and of power (THDP)."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from .. import engines
from ..base.constants import MU0, RIPPLE
from ..base.errors import InputError, argument, warn
from ..base.explanation import Explanation
from ..base.inputs import Array, Real, choice, common_shape, non_negative, positive
from ..base.memory import check_memory
from ..base.public_types import RealLike, RealResult
from ..base.results import quantity, read_only, unlisted
from ..base.units import show
from ..engines.kernels import BORE_SIDE, OUTER_SIDE
from ..exact.conductor import internal
from ..exact.multipole import symmetry
from ..line.cross_section import Layers, Section, named
from ..nasa.exact_solution import strand_rings, walls
from ..nasa.results import Coax, Stranded
from ..plots.plottable import Plottable
from .cables import FUNDAMENTAL, paper_cable
from .explain import explain
from .left_out import LeftOut
from .spectra import Spectrum

REFERENCE_CABLE = "the paper's reference cable (copper, a = 2.5 mm, b = 9 mm, m = 1.0526)"
UNSEEN = 1e-6  # Uncounted harmonics that add less than this fraction to the loss would not change the digits printed.
# A warning is given if the uncounted current would raise THDP2 both by NOTICED and by NOTICED_SHARE of its value.
NOTICED, NOTICED_SHARE = 1e-3, 0.05


@dataclass(frozen=True, eq=False)
class ResistanceIncrease(Plottable):
    """R(f)/R(0): the paper's equations 3 to 5 and, for an outer conductor of one layer, its thin-wall form 8."""

    inner: RealResult = quantity("increase in the inner conductor")
    outer: RealResult = quantity("increase in the outer conductor")
    total: RealResult = quantity("increase in both")
    thin_wall_outer: RealResult | None = quantity("increase in the outer, thin-wall formula")
    thin_wall_total: RealResult | None = quantity("increase in both, thin-wall formula")
    dc_resistance: RealResult = quantity("dc resistance of both", "Ω/m")
    frequency: RealResult = quantity("frequency", "Hz")

    _inputs = ("frequency", "dc_resistance")


@dataclass(frozen=True, eq=False)
class Distortion(Plottable):
    """The distortion coefficients of a current in a cable.

    With ``reference`` "dc", they are the paper's THD1r, THD2r, THDP1r and THDP2r.

    THDP and the power loss stop at harmonic ``harmonics``, as the paper's do. ``whole_thdp2`` and
    ``whole_loss_per_length`` add the rest of a named waveform's series, or all the other spectral lines in a record of
    samples. They are None for a ``remainder`` of unknown frequency. If the spectrum is not in amperes, the currents and
    the losses are None.
    """

    _inputs = ("fundamental", "dc_resistance")

    cable: str = quantity("cable")
    fundamental: RealResult = quantity("fundamental", "Hz")
    reference: str = quantity("referred to")
    reference_current: float | None = quantity("its current", "A")
    rms_current: float | None = quantity("rms current", "A")
    thd1: float = quantity("THD1, of the whole current", "%")
    thd2: float = quantity("THD2, of the reference", "%")
    thdp1: RealResult = quantity("THDP1, of the whole loss", "%")
    thdp2: RealResult = quantity("THDP2, of the reference's loss", "%")
    dc_resistance: RealResult = quantity("dc resistance", "Ω/m")
    power_loss_per_length: RealResult | None = quantity("power loss", "W/m")
    harmonics: int = quantity("highest harmonic counted")
    whole_thdp2: RealResult | None = quantity("THDP2, with all of the current", "%")
    whole_loss_per_length: RealResult | None = quantity("power loss, with all of the current", "W/m")
    spectrum: Spectrum = unlisted()
    resistance_increase: Array = unlisted()
    """R(f)/R(0) for each harmonic, along a last axis."""

    def explain(self) -> Explanation:
        """One case worked step by step."""
        return explain(self.spectrum, self.resistance_increase, self.as_dict())

    def _rows(self) -> list[tuple[str, str, str]]:
        """The printed rows. The ``whole_`` rows are left out if the harmonics counted hold the whole current."""
        rows = [row for row in super()._rows() if row[2] != "harmonics"]
        if self.whole_thdp2 is not None and np.all(self.whole_thdp2 - self.thdp2 < UNSEEN * (1 + self.thdp2)):
            return [row for row in rows if not row[2].startswith("whole_")]
        cut_off = {"thdp1", "thdp2", "power_loss_per_length"}
        if not self.spectrum.remainder:  # These include a remainder, so they are cut off only if there is none.
            cut_off |= {"rms_current", "thd1", "thd2"}
        return [(f"{row[0]}, to harmonic {self.harmonics}", *row[1:]) if row[2] in cut_off else row for row in rows]


def resistance_increase(
    *, inner: Layers, outer: Layers, frequency: RealLike, engine: str | None = None
) -> ResistanceIncrease:
    """The ratio of ac to dc resistance for each conductor of a coax, and for both together.

    Parameters
    ----------
    inner, outer : Layer, or a list of them
        The two conductors, inside first.
    frequency : Hz
        The frequency of the current.
    engine : str
        The name of the engine that calculates, such as "fortran" or "python".
    """
    f = non_negative("frequency", frequency)
    section = Section.coax(inner, outer, f, 1.0, 0.0)
    (r_inner, r0_inner), (r_outer, r0_outer) = (
        [internal(layers, side, hertz, engine)[0] for hertz in (f, np.zeros(()))]
        for layers, side in ((section.inner, OUTER_SIDE), (section.outer, BORE_SIDE))
    )
    dc = r0_inner + r0_outer
    thin = thin_total = None
    if len(section.outer) == 1:
        (wall,) = section.outer
        gamma = np.sqrt(2j * math.pi * np.maximum(f, 1e-100) * MU0 * wall.permeability / wall.resistivity)
        across = gamma * (wall.outer_radius - wall.inner_radius)
        thin = (wall.outer_radius / wall.inner_radius + 1) / 2 * (across / np.tanh(across)).real
        thin_total = (r_inner + r0_outer * thin) / dc
    increases = r_inner / r0_inner, r_outer / r0_outer, (r_inner + r_outer) / dc
    return ResistanceIncrease(*increases, thin, thin_total, dc, read_only(f + 0.0, np.shape(increases[-1])))


def distortion(
    spectrum: Spectrum,
    *,
    inner: Layers | None = None,
    outer: Layers | None = None,
    cable: Any = None,
    fundamental: RealLike | None = None,
    reference: str | None = None,
    thin_wall: bool = False,
    engine: str | None = None,
) -> Distortion:
    """THD and THDP of a current in a coax. If no cable is given, the paper's reference cable is used and named.

    Warns if the part of the current that is in none of the spectrum's harmonics would raise THDP2 by over 5 % of
    itself, and by over 0.001. The paper's own waveforms do not warn, since its method is to stop at harmonic 20.

    Parameters
    ----------
    spectrum : Spectrum
        The current.
    inner, outer : Layer, or a list of them
        The two conductors, inside first.
    cable
        In place of ``inner`` and ``outer``: a result of ``nasa.coax`` or ``nasa.stranded``, or the number, from 1 to
        24, of a cable in the paper's Table 1.
    fundamental : Hz
        The frequency of harmonic 1. By default it is the spectrum's own, or else 50 Hz.
    reference : str
        What the distortion is referred to: "fundamental" or "dc". By default it is dc only for a current with no
        fundamental, or for dc with ripple.
    thin_wall : bool
        Whether to use the paper's equation 8 for the outer conductor.
    engine : str
        The name of the engine that calculates, such as "fortran" or "python".

    Examples
    --------
    >>> from telegrapher.harmonics import Spectrum, distortion
    >>> found = distortion(Spectrum(rms=[10, 0, 3, 0, 1]), cable=24)
    >>> print(f"THD2 {found.thd2:.1%}, THDP2 {found.thdp2:.1%}")
    THD2 31.6%, THDP2 13.9%
    """
    if not isinstance(spectrum, Spectrum):
        raise InputError(f"spectrum is {spectrum!r:.60}: it must be a Spectrum, as waveform and from_samples give")
    described, layers = _cable(inner, outer, cable)
    f1 = positive("fundamental", (spectrum.fundamental or FUNDAMENTAL) if fundamental is None else fundamental)
    section = Section.coax(layers["inner"], layers["outer"], f1, 1.0, 0.0)
    shape = common_shape({"fundamental": f1} | named("inner", section.inner) | named("outer", section.outer))
    count = spectrum.rms.size
    left_out = spectrum._left_out or LeftOut.at_least(count, spectrum.remainder)
    cases = (count + left_out.orders.size) * math.prod(shape)
    check_memory(200 * cases, f"{count:,} harmonics in {math.prod(shape):,} cases")
    reference = choice("reference", reference or _default_reference(spectrum), ("fundamental", "dc"))
    squares = np.concatenate([[spectrum.dc], spectrum.rms]) ** 2
    base = int(reference == "fundamental")
    if not squares[base]:
        lacking = f"no {reference} part" if squares[:2].any() else "neither a fundamental nor a dc part"
        raise InputError(f"the current has {lacking} to refer the distortion to")

    orders = np.append(np.arange(1, count + 1), left_out.orders).reshape(-1, *[1] * len(shape))
    increase = resistance_increase(**layers, frequency=orders * f1, engine=engine)
    if thin_wall and increase.thin_wall_total is None:
        raise InputError("thin_wall needs an outer conductor of one layer")
    total = increase.thin_wall_total if thin_wall else increase.total
    if isinstance(cable, Stranded):
        described += ", approximated by equivalent tubes" if thin_wall else ""
        total = total if thin_wall else _resistance_of_strands(cable, orders * f1, engine) / increase.dc_resistance
    k, k_left_out = np.split(np.moveaxis(np.asarray(total), 0, -1), [count], axis=-1)
    losses = np.concatenate([np.ones((*shape, 1)), k], axis=-1) * squares
    # The other components are summed directly. Subtracting the reference from the total would lose a small distortion
    # to cancellation.
    rest = np.delete(squares, base).sum() + spectrum.remainder**2
    thdp2 = np.delete(losses, base, axis=-1).sum(axis=-1) / losses[..., base]
    whole = thdp2 + k_left_out @ left_out.squares / losses[..., base]
    _warn_of_left_out(left_out, count, thdp2, whole)
    is_current, is_whole_known = spectrum.unit == "A", left_out.source != "unknown" or not spectrum.remainder
    whole_loss = increase.dc_resistance * (losses.sum(axis=-1) + k_left_out @ left_out.squares)
    return Distortion(
        cable=described,
        fundamental=read_only(f1 + 0.0, shape),
        reference=reference,
        reference_current=math.sqrt(squares[base]) if is_current else None,
        rms_current=math.sqrt(rest + squares[base]) if is_current else None,
        thd1=math.sqrt(rest / (rest + squares[base])),
        thd2=math.sqrt(rest / squares[base]),
        thdp1=thdp2 / (1 + thdp2),
        thdp2=thdp2,
        dc_resistance=increase.dc_resistance,
        power_loss_per_length=increase.dc_resistance * losses.sum(axis=-1) if is_current else None,
        harmonics=count,
        whole_thdp2=whole if is_whole_known else None,
        whole_loss_per_length=whole_loss if is_current and is_whole_known else None,
        spectrum=spectrum,
        resistance_increase=k,
    )


def _warn_of_left_out(left_out: LeftOut, count: int, counted: Real, whole: Real) -> None:
    """Warn if the uncounted current adds much to THDP2, as a small current at a high frequency can."""
    counted, whole = np.ravel(counted), np.ravel(whole)
    matters = whole - counted > np.maximum(NOTICED, NOTICED_SHARE * counted)
    if left_out.source == "series" or not matters.any():
        return
    at, least = np.argmax(matters), "at least " if left_out.source == "unknown" else ""
    warn(
        f"THDP and the power loss stop at harmonic {count}: with the rest of the current, THDP2 is "
        f"{least}{100 * whole[at]:.3g} % and not {100 * counted[at]:.3g} %"
    )


def _resistance_of_strands(cable: Stranded, frequency: Array, engine: str | None) -> Real:
    """A stranded cable's exact resistance. Equivalent tubes would leave out the eddy currents within each strand."""
    found = symmetry.constants(strand_rings(cable._construction()), frequency, engines.resolve(engine))
    return found.inner_resistance + found.outer_resistance


def _default_reference(spectrum: Spectrum) -> str:
    """Choose "dc" for a current with no fundamental, or, with a warning, for dc with ripple; else "fundamental".

    If dc with a slight ripple were referred to that ripple, it would show thousands of percent of distortion.
    """
    if not spectrum.rms[0]:
        return "dc"
    dc, ripple = abs(spectrum.dc), math.hypot(np.linalg.norm(spectrum.rms), spectrum.remainder)
    if spectrum.rms[0] >= RIPPLE * dc or ripple >= dc:
        return "fundamental"
    order = int(np.argmax(spectrum.rms)) + 1
    strongest = show(order * spectrum.fundamental, "Hz", 3) if spectrum.fundamental else f"harmonic {order}"
    warn(
        f"this is {show(spectrum.dc, spectrum.unit, 3)} of dc with ripple of {100 * ripple / dc:.2g} %, strongest at "
        f"{strongest}, so the distortion is referred to the dc: confirm that with {argument('reference', 'dc')}, "
        f"or choose {argument('reference', 'fundamental')}"
    )
    return "dc"


def _cable(inner: Layers | None, outer: Layers | None, cable: Any) -> tuple[str, dict[str, Any]]:
    """A description of the cable for the result, and its layers as the arguments ``inner`` and ``outer``."""
    if cable is None and inner is None and outer is None:
        return REFERENCE_CABLE, paper_cable()
    if cable is None and inner is not None and outer is not None:
        return "as given", {"inner": inner, "outer": outer}
    if cable is None or inner is not None or outer is not None:
        raise InputError("give both inner and outer, or a cable, or none of them")
    if isinstance(cable, int | np.integer):
        return f"number {cable} of the paper's Table 1", paper_cable(cable)
    if not isinstance(cable, Coax):
        raise InputError("cable must be a number from 1 to 24, or a result of nasa.coax or nasa.stranded")
    described = "NASA stranded coax" if isinstance(cable, Stranded) else "NASA coax"
    return described, dict(zip(("inner", "outer"), walls(cable._construction()), strict=True))
