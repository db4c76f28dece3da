"""The routines with which a port can be compared: their inputs, their results, and all the names for those."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterator
from typing import Any

import numpy as np

from .. import engines, nasa, nbs
from ..base import gauges, metals
from ..base.inputs import Array, choice, in_unit, numbers, single
from ..base.results import Quantity, quantities
from ..nasa.cables import KINDS
from ..nasa.listing import intermediates
from ..nasa.printout import Item
from ..nasa.rounding import ICE_POINT
from ..nasa.routines import DEFAULTS, OUTER, ROUTINES, own_arguments, radii
from ..nasa.steps import SKIPPED, STEPS
from ..nbs import steps as monograph
from ..nbs.air import DESCRIPTION, AirLine
from .formulas import PARTS, air_working, cable_working, english, layers, step_columns
from .working import Values, Working

COMPLEX = ("complex_inductance", "complex_capacitance", "gamma", "z0")
KELVIN_PAIRS = (("ber", "bei"), ("ker", "kei"), ("berp", "beip"), ("kerp", "keip"))
"""The real and imaginary parts of the four complex results of ``nbs.kelvin``, in its order, which is SciPy's."""
Arguments = dict[str, Any]


def grading_engine() -> str:
    """The engine that gives our values: the Fortran core, or the Python twin where no compiler built the core."""
    return engines.available()[0]


class Routine(ABC):
    """A calculation that a port can be compared with."""

    name: str
    required: tuple[str, ...]
    """The inputs that have no default."""
    words: tuple[str, ...] = ()
    """The settings whose values are words, not numbers."""
    inputs: dict[str, Quantity]
    """The numerical inputs, each of which can be a column or a flag."""
    outputs: dict[str, Quantity]
    """The results. A complex one appears twice, with names that end in _real and _imag."""
    intermediates: dict[str, Quantity]
    """The steps that are no result, under the source's names."""
    stand_ins: dict[str, tuple[str, Quantity]]
    """Columns that give an input in another form, as RAD3 gives the insulation, each with the name of that input."""
    aliases: dict[str, str]
    """Other names for the quantities, such as the listing's, each mapped to our name."""
    skipped_at_dc: set[str]
    """The quantities that have no value of their own at 0 Hz."""
    english: dict[str, Item]
    """The results that a printed page gives again in English units."""
    sizes: tuple[str, ...] = ()
    """The inputs that give the line's main dimensions."""

    @abstractmethod
    def run(self, arguments: Arguments, names: Collection[str]) -> dict[str, Array]:
        """The named quantities, from the grading engine. A step that is not taken is NaN."""

    def working(self, arguments: Arguments) -> Working:
        """The routine's steps as formulas, for these cases. The Kelvin functions have none."""
        return Working([], {})

    def plain(self, arguments: Arguments) -> Arguments:
        """The arguments with each of the ``stand_ins``, such as RAD3, converted to the input that it stands for."""
        return arguments

    def scales(self, arguments: Arguments, ours: Values) -> Values:
        """The values, ignoring sign, to which each quantity's differences are relative. Usually they are our own."""
        return ours

    def number(self, name: str, value: Any) -> float:
        """One value of an input, in SI. It may be given as a metal's name, a wire gauge or a quantity with a unit."""
        if name.endswith("resistivity"):
            value = metals.resistivity(name, value)
        elif (self.name, name) == ("stranded", "thickness") and isinstance(value, str) and gauges.is_gauge(value):
            value = gauges.diameter(value)
        return single(name, numbers(name, in_unit(name, value, self.known[name].unit)))

    @property
    def known(self) -> dict[str, Quantity]:
        """Every quantity that a port may name."""
        stand_ins = {name: item for name, (_, item) in self.stand_ins.items()}
        return self.inputs | stand_ins | self.outputs | self.intermediates


class CableRoutine(Routine):
    """TRINT, STINT or PRLINT."""

    required, sizes = ("radius", "thickness", "frequency"), ("radius", "thickness")

    def __init__(self, name: str) -> None:
        self.name, self._routine = name, ROUTINES[name]
        fields, columns = quantities(KINDS[name]), step_columns(name)
        self.inputs = {key: fields[key] for key in own_arguments(self._routine)} | quantities(nasa.Materials)
        self.outputs = _outputs(KINDS[name], self.inputs)
        own_steps = [step for step in STEPS[self._routine] if columns[step.symbol] == step.symbol]
        self.intermediates = {step.name: Quantity(step.title, step.unit) for step in own_steps}
        self._untaken_at_dc = {step.name for step in own_steps if step.at_dc == SKIPPED}
        self.skipped_at_dc = self._untaken_at_dc | {"skin_depth", "ac_formula_resistance", "ESKIN"}
        self.skipped_at_dc |= {name for name in self.outputs if name.startswith("complex_")}
        self.english = english(name)
        self.stand_ins = {symbol: (layer, Quantity("radius", "m")) for symbol, layer in layers(name).items()}
        self.stand_ins["TSINK"] = "sink_temperature_c", Quantity("sink temperature", "K")

        self.aliases = {item.symbol: key for key, item in (fields | self.inputs).items() if item.symbol}
        self.aliases |= {symbol.lower(): column for symbol, column in columns.items()}
        self.aliases |= {symbol.lower(): symbol for symbol in self.stand_ins}
        for symbol, column in list(self.aliases.items()):
            if column in COMPLEX:
                self.aliases |= {symbol + part: column + part for part in PARTS}
        self.aliases |= {"temperature": "temperature_c", "rad1": "radius", "rad_1": "radius"}

    def plain(self, arguments: Arguments) -> Arguments:
        plain = {name: value for name, value in arguments.items() if name not in self.stand_ins}
        for at, (symbol, layer) in enumerate(layers(self.name).items()):
            if symbol in arguments:
                inside = self._radii(plain)[at]
                # Two radii that differ only by the rounding of a sum have no layer between them.
                plain[layer] = np.where(abs(arguments[symbol] / inside - 1) < 1e-14, 0, arguments[symbol] - inside)
        if "TSINK" in arguments:
            plain["sink_temperature_c"] = arguments["TSINK"] - ICE_POINT
        return plain

    def run(self, arguments: Arguments, names: Collection[str]) -> dict[str, Array]:
        own, materials = self._split(arguments)
        result = getattr(nasa, self.name)(**own, materials=materials, engine=grading_engine())
        found: dict[str, Any] = {}
        if any(name in self.intermediates for name in names):
            # The tuned Fortran keeps no intermediate values, so the historical routine gives them.
            engine = engines.LEGACY if grading_engine() == engines.CORE else engines.TWIN
            found = intermediates(self.name, **own, materials=materials, engine=engine)
            for name in self._untaken_at_dc:
                found[name] = np.where(result.frequency == 0, np.nan, found[name])
        if any(name in self.stand_ins for name in names):
            found |= dict(zip(layers(self.name), self._radii(own)[1:], strict=True))
            found["TSINK"] = materials.sink_temperature_c + ICE_POINT
        for name in self.english.keys() & names:
            item = self.english[name]
            found[name] = getattr(result, item.quantity) * item.scale + item.offset
        return {name: found[name] if name in found else _field(result, name) for name in names}

    def working(self, arguments: Arguments) -> Working:
        return cable_working(self.name, self.plain(arguments))

    def _split(self, arguments: Arguments) -> tuple[Arguments, nasa.Materials]:
        own = self.plain(arguments)
        materials = nasa.Materials(**{name: own.pop(name) for name in quantities(nasa.Materials) if name in own})
        return own, materials

    def _radii(self, arguments: Arguments) -> list[Any]:
        given = DEFAULTS | {"thickness": 0.0} | arguments
        return radii(self._routine, {name: given[inner] for name, inner in OUTER.items()} | given)


class Air(Routine):
    """The NBS monograph's program."""

    name, required, words = "airline", ("frequency",), ("size", "method")
    sizes = ("centre_diameter", "bore_diameter")

    def __init__(self) -> None:
        self.inputs = {"frequency": quantities(AirLine)["frequency"]} | DESCRIPTION
        self.inputs["resistivity"] = Quantity("resistivity of both conductors", "Ω·m")
        self.outputs = _outputs(AirLine, self.inputs)
        self.intermediates, self.stand_ins, self.english = {}, {}, {}
        self.aliases = {step.symbol: step.field for step in monograph.STEPS["stratton"]}
        self.aliases |= {"f": "frequency", "a": "centre_diameter", "b": "bore_diameter"}
        self.aliases |= {"ε": "permittivity", "ρ_i": "inner_resistivity", "ρ_o": "outer_resistivity"}
        self.aliases |= {item.symbol: key for key, item in self.outputs.items() if item.symbol not in ("", "z0")}
        self.aliases |= {"size": "size", "attenuation": "attenuation_constant"}
        self.skipped_at_dc = {step.field for step in monograph.ABOVE_DC} | {"z0_real", "z0_imag", "velocity_factor"}

    def run(self, arguments: Arguments, names: Collection[str]) -> dict[str, Array]:
        line = nbs.air_line(**arguments, engine=grading_engine())
        return {name: _field(line, name) for name in names}

    def working(self, arguments: Arguments) -> Working:
        return air_working(nbs.air_line(**arguments, engine=grading_engine()))


class Kelvin(Routine):
    """The Kelvin functions of order zero, and their derivatives."""

    name, required = "kelvin", ("x",)

    def __init__(self) -> None:
        self.inputs = {"x": Quantity("the functions' argument", "")}
        self.outputs = {name: Quantity(name, "") for pair in KELVIN_PAIRS for name in pair}
        self.intermediates, self.stand_ins, self.english, self.skipped_at_dc = {}, {}, {}, set()
        self.aliases = {f"d{name}": f"{name}p" for name in ("ber", "bei", "ker", "kei")}

    def run(self, arguments: Arguments, names: Collection[str]) -> dict[str, Array]:
        found: Values = {}
        for (real, imaginary), value in self._pairs(arguments):
            found[real], found[imaginary] = np.real(value), np.imag(value)
        return {name: found[name] for name in names}

    def scales(self, arguments: Arguments, ours: Values) -> Values:
        """Each function passes through zero again and again, so it is judged against the modulus of its pair."""
        moduli = {name: np.abs(value) for pair, value in self._pairs(arguments) for name in pair}
        # At x = 0, ker is infinite and kei is not.
        return {name: np.where(np.isfinite(moduli[name]), moduli[name], ours[name]) for name in ours}

    def _pairs(self, arguments: Arguments) -> Iterator[tuple[tuple[str, str], Any]]:
        return zip(KELVIN_PAIRS, nbs.kelvin(arguments["x"], engine=grading_engine()), strict=True)


def routine(name: str) -> Routine:
    """The routine of this name: coax, stranded, parallel, airline or kelvin."""
    others: dict[str, Callable[[], Routine]] = {"airline": Air, "kelvin": Kelvin}
    return others[name]() if choice("kind", name, [*ROUTINES, *others]) in others else CableRoutine(name)


def _field(result: Any, name: str) -> Any:
    """An attribute of a result. A name that ends in _real or _imag gives that part of a complex attribute."""
    return PARTS[name[-5:]](getattr(result, name[:-5])) if name[-5:] in PARTS else getattr(result, name)


def _outputs(kind: type, inputs: dict[str, Quantity]) -> dict[str, Quantity]:
    """The fields of a result class that are not inputs, with each complex one split into its two parts."""
    results = {name: item for name, item in quantities(kind).items() if name not in inputs and name != "method"}
    return {name + part: item for name, item in results.items() for part in (PARTS if name in COMPLEX else ("",))}
