"""What is published of one cable, and the lines that follow from it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from ..base.constants import LIGHT_SPEED
from ..base.errors import InputError, warn
from ..base.inputs import Array, Real
from ..base.public_types import RealLike
from ..base.results import Result, quantity, unlisted
from ..base.units import show
from ..line import Line
from .choosing import CableLine, choose_model, labelled
from .fitting import Fit
from .known_losses import KnownLosses
from .models import dc_resistance, k_model, with_model
from .witt import Worksheet, worksheet

# Rounding the velocity factor and the capacitance to two digits explains a relative disagreement of at most this.
CONSISTENT = 0.03
NO_TABLE = "the cable has published k's, and no table here"


@dataclass(frozen=True, eq=False)
class PublishedCable(Result):
    """What is published of one cable. Most have a table of loss, some have k's, and a few have both."""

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
    """The table's loss at each of ``frequency``, in dB/m."""
    dc_resistance: float | None = quantity("dc resistance of both conductors", "Ω/m", default=None)
    note: str | None = quantity("note", default=None)
    ks_hold_from: float | None = quantity("the k's mislead below", "Hz", default=None)
    ks_fault: str | None = quantity("how they mislead", default=None)

    def table(self) -> dict[str, Any]:
        """The arguments of ``worksheet``, ``fit`` and ``choose_model`` for this cable.

        A capacitance that contradicts the velocity factor by over 3 % is left out; the cable's ``note`` says so.
        """
        if not self.frequency.size:
            raise InputError(
                f"{self.name} has published k's but no attenuation table here: "
                "ask for its line with no model named, which uses those k's"
            )
        table = {name: getattr(self, name) for name in ("frequency", "attenuation", "impedance", "velocity_factor")}
        is_doubted = conflicting_velocity_factor(self.impedance, self.velocity_factor, self.capacitance)
        return table | {"capacitance": None if is_doubted else self.capacitance}

    def line(self, frequency: RealLike) -> CableLine:
        """The line by the model that ``choose_model`` takes for its table, or by its k's if it has no table.

        Parameters
        ----------
        frequency : Hz
            The frequencies at which to evaluate the line.
        """
        if not self.frequency.size:
            return labelled(self.k_model, "k", NO_TABLE, frequency)
        choice = choose_model(**self.table())
        return labelled(self._solver(choice.source), choice.model, choice.reason, frequency)

    def worksheet(self, **options: Any) -> Worksheet:
        """Witt's worksheet for its table.

        Parameters
        ----------
        **options
            Arguments of ``worksheet``.
        """
        return worksheet(**self.table() | options)

    def k_model(self, frequency: RealLike) -> Line:
        """The line by its published k's. Warns where they miss its table, or are known to mislead.

        Parameters
        ----------
        frequency : Hz
            The frequencies at which to evaluate the line.
        """
        if self.k0 is None:
            raise InputError(f"{self.name} has no published k's here: fit them to its table")
        ks = {"k0": self.k0, "k1": self.k1, "k2": self.k2}
        return self._by_ks(ks | {"impedance": self.impedance, "velocity_factor": self.velocity_factor}, frequency)

    @property
    def _known(self) -> KnownLosses:
        return KnownLosses(self.frequency, self.attenuation, self.dc_resistance)

    def _solver(self, source: Worksheet | Fit) -> Callable[[Real], Line]:
        """The function that gives a worksheet's or a fit's line. A fit's dc resistance is checked too."""
        return partial(source._checked, self._known) if isinstance(source, Fit) else source.line

    def _by_ks(self, arguments: dict[str, Any], frequency: RealLike) -> Line:
        """``k_model`` with this cable's warnings. ``arguments`` are the published ones, or partly the user's own."""
        at_dc = dc_resistance(arguments["k0"], arguments["impedance"])
        line = self._checked("the k0/k1/k2 model", partial(k_model, **arguments), frequency, at_dc)
        is_published = all(arguments[k] == getattr(self, k) for k in ("k0", "k1", "k2"))
        if is_published and self.ks_hold_from and np.any(line.frequency < self.ks_hold_from):
            warn(f"the published k's of {self.name} mislead below {show(self.ks_hold_from, 'Hz')}: {self.ks_fault}")
        return with_model(partial(self._by_ks, arguments), line)

    def _checked(self, model: str, solve: Callable[..., Line], frequency: RealLike, at_dc: float = 0.0) -> Line:
        """The line that ``solve`` gives, checked against the table. ``at_dc`` is its dc resistance, in Ω/m."""
        line = solve(frequency=frequency)
        self._known.check(model, line.frequency, lambda rows: solve(frequency=rows).attenuation_db, at_dc)
        return line


def conflicting_velocity_factor(impedance: float, stated: float, capacitance: float | None) -> float | None:
    """The velocity factor that the capacitance implies, if that contradicts the stated one."""
    implied = 1 / (LIGHT_SPEED * impedance * capacitance) if capacitance else stated
    return implied if abs(implied / stated - 1) > CONSISTENT else None
