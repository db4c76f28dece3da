"""Finding an impedance, or a two-port's S-parameters, among the columns of an analyser's table."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from ..base.errors import InputError, argument, warn
from ..base.inputs import LARGEST, Array
from . import preamble
from .columns import FREQUENCY, LOWEST_TOP_HZ, Columns, Read
from .headings import LOSS, PHASE, Heading
from .table import Table
from .touchstone import DEFAULT_REFERENCE

MOST_DB = 400.0  # the largest loss that is accepted: beyond any instrument's range, but far from underflow
MOST_REFLECTION = 1.1  # No passive load shows a larger |S11|, even with a poor calibration.
HALF_TURN = 3.15  # π rounded up, so that any rounding of it in a file lies below this
NOISE = 0.1  # A fall in X, or a negative R, is put down to noise if it is under this fraction of the largest X or |Z|.

# The words for each parameter and for each part of one. The first match counts, and "other" is a column never read.
_PARAMETERS = (
    ("other", r"unc(ert\w+)?|std|error|limit|delay|v?swr|mem(ory)?|mismatch|admittance|[rx]p"),
    *((name, name) for name in ("s12", "s22", "s21")),
    ("s11", r"s11|return|returnloss|rl|reflection"),
    ("s21", rf"{LOSS}|gain|trans(mission|fer)?|thru|through"),
    ("z", r"z(in|11)?|impedance|rs?|resistance|j?xs?|reactance"),
)
_PARTS = {
    "real": r"re(al)?|rs?|resistance",
    "imag": r"i|im(g|ag(inary)?)?|j?xs?|reactance",
    "phase": PHASE,
    "db": r"log(m|mag)?|loss",
    "magnitude": r"mag(nitude)?|lin(ear|m|mag)?|abs|z(in|11)?|impedance",
}
# Words that may go with any part of any parameter. The halves of a cell's pair are headed "first of" and "second of".
_OTHER_NAMES = r"insertion|matched|coeff(icient)?|formatted|series|part|first|second|neg|minus|port\d?|v"
_UNITS = {"real": "", "imag": "", "phase": "rad", "db": "dB", "magnitude": "", "size": "dB"}
_SYNONYMS = {"resistance": "z_real", "reactance": "z_imag", "loss": "s21_db", "return_loss": "s11_db"}
_S = ("s11", "s12", "s21", "s22")
NAMES = ("frequency", *_SYNONYMS, *(f"{parameter}_{part}" for parameter in (*_S, "z") for part in _PARTS))
# The pairs of parts that determine a complex parameter, the best first, and then those that give its magnitude alone.
# The part "size" is a column that does not say whether it is in decibels.
_WHOLE = (("real", "imag"), ("db", "phase"), ("magnitude", "phase"), ("size", "phase"))
_SIZE_ALONE = (("db",), ("magnitude",), ("real", "imag"), ("size",))
# The readings that an error may suggest if the headings do not decide, each with the range its numbers must lie in
_RATIO, _PART, _ANY, _POSITIVE = (
    (0, MOST_REFLECTION),
    (-MOST_REFLECTION, MOST_REFLECTION),
    (-np.inf, np.inf),
    (0, np.inf),
)
_Offer = Mapping[str, tuple[float, float]]
_ONE_PORTS: tuple[_Offer, ...] = (
    {"s11_real": _PART, "s11_imag": _PART},
    {"s11_db": (-MOST_DB, 0.1), "s11_phase": _ANY},
    {"s11_magnitude": _RATIO, "s11_phase": _ANY},
    {"z_magnitude": _POSITIVE, "z_phase": (-91, 91)},
    {"resistance": (-1, np.inf), "reactance": _ANY},
    {"return_loss": (-0.1, 100), "s11_phase": (-360, 360)},
)
_THROUGHS: tuple[_Offer, ...] = (
    *({**s11, **{name.replace("11", "21"): span for name, span in s11.items()}} for s11 in _ONE_PORTS[:3]),
    {"s21_real": _PART, "s21_imag": _PART},
    {"s21_db": (-MOST_DB, 0.1)},
    {"s21_magnitude": _RATIO},
    {"loss": (-0.1, MOST_DB)},
)


class SweepTable:
    """An analyser's table, with its columns sorted into frequencies and the parts of Z and of the S-parameters."""

    def __init__(self, table: Table, read: Read, frequency_unit: str | None) -> None:
        self.columns = columns = Columns(table, read, NAMES)
        self.reference = preamble.quantity(table, r"(reference|system|port) ?(impedance|z0?)", "Ω") or DEFAULT_REFERENCE
        self._frequency_unit, self._at_f = frequency_unit, columns.frequencies()[0]
        named = {at for at, heading in enumerate(columns.headings) if _meaning(heading)[0]}  # even with no numbers
        self._signals = sorted({*columns.free, *named} - {*columns.frequencies(), *columns.given.values()})
        self._placed = {_SYNONYMS.get(name, name): name for name in columns.given}
        columns.add_settings([self._at_f], sorted({*self._signals, *columns.given.values()} - {self._at_f}))
        # The columns that may be each part of each parameter, such as s21_phase
        self._found = self._guessed() | {name: [columns.given[spelt]] for name, spelt in self._placed.items()}

    def _guessed(self) -> dict[str, list[int]]:
        """The columns whose headings name each part of each parameter, under names such as s21_phase.

        A phase that names no parameter belongs to |Z|, or else to the column before it.
        A magnitude is in decibels after all if it is negative.
        """
        found: dict[str, list[int]] = {}
        meanings = {at: _meaning(self.columns.headings[at]) for at in self._signals}
        owner = "z" if "z_magnitude" in self._placed or ("z", "magnitude") in meanings.values() else ""
        for at, (parameter, part) in meanings.items():
            owner = owner if owner == "z" or parameter in ("", "other") else parameter
            if part == "magnitude" and parameter != "z" and np.median(self.columns.table.rough(at)) < 0:
                part = "db"
            found.setdefault(f"{parameter or owner * (part == 'phase')}_{part}", []).append(at)
        return found

    def frequency(self) -> Array:
        """The frequencies in Hz. Call it after reading the values, since it takes the column that goes with theirs."""
        columns, at = self.columns, self._own_frequency()
        unit = columns.unit("frequency", at, "Hz", self._frequency_unit)
        frequency = columns.numbers("frequency", at, "Hz", unit, FREQUENCY)
        for row in np.flatnonzero(frequency < 0)[:1]:
            raise columns.table.error(row, "the frequency is negative")
        if unit or frequency.max() >= LOWEST_TOP_HZ:
            return frequency
        warn(f"the table names no unit of frequency, so MHz was taken: give it with {argument('frequency_unit')}")
        return columns.numbers("frequency", at, "Hz", "MHz", FREQUENCY)

    def _own_frequency(self) -> int:
        """The column of frequency for the values that were read. Traces side by side may each have their own."""
        columns, table = self.columns, self.columns.table
        alike = [at for at in columns.frequencies() if table.heading(at) == table.heading(self._at_f)]
        first, *others = sorted({columns.frequency_beside(at, alike) for at, _ in columns.taken.values()})
        for other in (at for at in others if table.cells(at) != table.cells(first)):
            raise columns.error(f"the traces have different frequencies, in columns {first + 1} and {other + 1}")
        columns.headings[first] = columns.headings[self._at_f]  # with any unit that the settings gave
        return first

    def reflection(self) -> Array:
        """S11, from two columns that give it or the impedance. Three columns with no header are frequency, R and X."""
        columns, is_guess = self.columns, not self.columns.table.headings and len(self._signals) == 2
        if is_guess:
            self._found |= {"z_real": self._signals[:1], "z_imag": self._signals[1:]}
        if not (names := self._form(_WHOLE, "z", "s11", "s22")):
            fault = "no two columns are headed as R and X, as |Z| and its phase, or as the parts of S11"
            fault += ", and an SWR does not tell the impedance" * any(one.has("v?swr") for one in columns.headings)
            raise self._error_with_offers(fault, _ONE_PORTS)
        values = self._values(names)
        if names[0][0] == "s":
            return values
        self._check_impedance(names, values)
        if is_guess and np.abs(values.imag).max() <= 180:
            warn(
                str(
                    self._error_with_offers(
                        "with no header this is read as R and X, but X could be a phase", _ONE_PORTS
                    )
                )
            )
        return np.where(np.abs(values) < LARGEST, (values - self.reference) / (values + self.reference), 1)

    def two_port(self) -> Array | None:
        """The S matrix at each frequency, or None unless both a transmission and a reflection have their phases.

        A parameter that is missing is filled in: a transmission by reciprocity, and a reflection with zero.
        """
        forms = {name: names for name in _S if (names := self._form(_WHOLE, name))}
        if not ({"s21", "s12"} & set(forms) and {"s11", "s22"} & set(forms)):
            return None
        s = {name: self._values(names) for name, names in forms.items()}
        one_way = s["s21"] if "s21" in s else s["s12"]
        return np.stack([s.get(name, one_way * (name[1] != name[2])) for name in _S], axis=-1).reshape(-1, 2, 2)

    def transmission(self, column: str | int | None) -> Array:
        """The size of S21 alone, from the ``column`` that the user chose, or else from the likeliest."""
        columns = self.columns
        if column is not None:
            at = columns.choose(
                sorted({*self._signals, *(columns.given[n] for n in self._placed.values())}), column, "S21"
            )
            part = _meaning(columns.headings[at])[1]
            self._found = {f"s21_{part if part in ('db', 'magnitude') else 'size'}": [at]}
        if not (names := self._form(_SIZE_ALONE, "s21", "s12") or self._form((("db",), ("size",), ("magnitude",)), "")):
            fault = "no column is the size of S21"
            for at in [at for name in self._found if name.endswith("phase") for at in self._found[name]][:1]:
                fault += f": the file says that {columns.label(at)!r} is a phase"
            for at in [at for at in self._signals if _is_product(columns.headings[at])][:1]:
                fault += f": {columns.label(at)!r} is a product or a ratio of two parameters"
            raise self._error_with_offers(fault, _THROUGHS)
        size = np.abs(self._values(names))
        for at, *_ in [places for name, places in self._found.items() if name[:3] in ("s11", "s22")][:1]:
            unused = f"{columns.label(at)!r} is not used, so the loss includes any mismatch"
            warn(f"{columns.path}: {unused}; to allow for that, S11 and S21 each need their size and their phase")
        return size

    def _form(self, forms: Iterable[tuple[str, ...]], *parameters: str) -> list[str]:
        """The columns' names, such as s11_real and s11_imag, for the first of the ``forms`` that the table has whole.

        A form that uses more of the columns which the user named is preferred. The list is empty if there is none.
        """
        named = ([f"{parameter}_{part}" for part in parts] for parts in forms for parameter in parameters)
        whole = [names for names in named if set(names) <= set(self._found)]
        return max(whole, key=lambda names: len(set(names) & set(self._placed)), default=[])

    def _values(self, names: list[str]) -> Array:
        """The complex values that two columns give together, or the magnitudes that one gives."""
        if names[0].endswith("real"):
            return self._part(names[0]) + 1j * self._part(names[1])
        return self._size(names[0]) * np.exp(1j * self._part(names[1]) if names[1:] else 0)

    def _part(self, name: str) -> Array:
        """The column of a part such as s21_phase, in SI. A phase is in degrees unless the file says otherwise."""
        columns, (at, *others), (parameter, part) = self.columns, self._found[name], name.split("_")
        spelt = self._placed.get(name, f"{parameter or 's21'}_{part.replace('size', 'db')}")
        if others and part == "size":
            raise self._error_with_offers(
                f"more than one column may be {spelt}", _ONE_PORTS if parameter in ("s11", "z") else _THROUGHS
            )
        if others:
            ways = " or ".join(columns.advice(**{spelt: one}) for one in self._found[name])
            raise columns.error(f"more than one column may be {spelt}", f"Choose with {ways}")
        si = _UNITS[part] or "Ω" * (parameter == "z")
        if columns.headings[at].measures("dB/m"):
            raise columns.error(f"{columns.label(at)!r} is a loss for each length, which telegrapher datasheet reads")
        unit = columns.unit(spelt, at, si)
        values = columns.numbers(spelt, at, si, unit or "deg" * (si == "rad"), _names(parameter, part))
        if si == "rad" and not unit and 0 < np.degrees(np.abs(values).max()) <= HALF_TURN:
            ways = " or ".join(columns.advice(**{spelt: (at, angle)}) for angle in ("rad", "deg"))
            doubt = f"{columns.label(at)!r} is read as degrees, but stays within ±π, as radians do"
            warn(f"{columns.path}: {doubt}: say which with {ways}")
        if columns.headings[at].is_negated:
            columns.table.notes.append(f"column {at + 1} with its sign turned, as its heading says")
            return -values
        return values

    def _size(self, name: str) -> Array:
        """A column of magnitudes or decibels, as magnitudes. A loss may be written with either sign."""
        columns, at = self.columns, self._found[name][0]
        heading, values = columns.headings[at], self._part(name)
        if name.endswith("magnitude"):
            fits = values.min() >= 0 and (name[0] == "z" or np.median(values) < MOST_REFLECTION) and name[0] != "_"
        else:
            is_loss = heading.has(LOSS) or "loss" in self._placed.get(name, "")
            values = -values if is_loss and np.median(values) > 0 else values
            fits = np.abs(values).max() <= MOST_DB and np.median(values) <= (0 if name.endswith("size") else 1)
        if not fits:
            fault = f"{columns.label(at)!r} runs from {values.min():g} to {values.max():g}"
            offers = _THROUGHS if name[:3] in ("s21", "s12") or name[0] == "_" else _ONE_PORTS
            among = [one for one in range(at, columns.table.width) if one == at or one in self._signals]
            raise self._error_with_offers(
                f"{fault}, so it is not a cable's {next(reversed(columns.taken))}", offers, among
            )
        return values if name.endswith("magnitude") else 10 ** (values / 20)

    def _error_with_offers(self, fault: str, offers: Iterable[_Offer], among: Sequence[int] = ()) -> InputError:
        """An error that suggests each reading which the numbers and headings allow. A column of zeros is skipped."""
        columns, ways = self.columns, []
        every = {at: columns.table.rough(at) for at in among or self._signals}
        filled = [at for at in every if np.nan_to_num(every[at]).any() and not _is_unrelated(columns.headings[at])]

        def fits(name: str, at: int, low: float, high: float) -> bool:
            return low <= every[at].min() and every[at].max() <= high and _allows(columns.headings[at], name)

        for offer in offers:
            for start in range(len(filled) if len(offer) == 1 else len(offer) <= len(filled)):
                places = dict(zip(offer, filled[start:], strict=False))
                if all(fits(name, at, *offer[name]) for name, at in places.items()):
                    bare = {name for name, at in places.items() if not columns.headings[at].measures("dB")}
                    units = {name: "dB" * (name in bare and name.endswith(("db", "loss"))) for name in offer}
                    ways.append(columns.advice(**{name: (at, units[name]) for name, at in places.items()}))
        advice = f"Say which is which: {' or '.join(ways[:4])}" if ways else "Save a Touchstone file instead"
        return columns.error(fault, advice)

    def _check_impedance(self, names: list[str], z: Array) -> None:
        """Refuse columns that cannot be an impedance, and warn if the reactance seems to have lost its sign."""
        columns, (first, second) = self.columns, (self._found[name][0] for name in names)
        label, x = columns.label(second), z.imag
        if columns.headings[second].has("mag|abs") and names[1] not in self._placed:
            raise InputError(f"{columns.path}: {label!r} is the reactance without its sign, which is needed")
        is_unnamed = columns.headings[first].says("|re|real") or (z.real < 0).any()
        if np.abs(z).max() < MOST_REFLECTION and is_unnamed and names[0] not in self._placed:
            raise self._error_with_offers("this seems to hold a reflection, and not ohms", _ONE_PORTS, [first, second])
        if names[1] == "z_phase" and np.any(z.real < -NOISE * np.abs(z)):
            raise self._error_with_offers(f"{label!r} passes 90°, so it is not the phase of the impedance", ())
        # Many analysers cannot tell the sign of X. A truly positive one, such as a coil's, only rises with frequency.
        if x.min() >= 0 and all((np.maximum.accumulate(way) - way).max() > NOISE * x.max() for way in (x, x[::-1])):
            warn(
                f"{columns.path}: {label!r} rises and falls but is never negative, as from an analyser that cannot "
                "tell its sign; the results are wrong wherever it should be negative"
            )


def _is_unrelated(heading: Heading) -> bool:
    """Whether a column is plainly not part of an impedance or an S-parameter, as an SWR or an index is not."""
    return heading.has("v?swr|index") or heading.axis == "time"


def _is_product(heading: Heading) -> bool:
    """Whether a heading names two S-parameters, as s12s21 and S21/S11 do."""
    return sum(map(heading.has, _S)) > 1


def _names(parameter: str, part: str) -> str:
    """A pattern for the words that may name this part of this parameter."""
    family = {"s12": "s21", "s22": "s11", "": "s21"}.get(parameter, parameter)
    words = [pattern for name, pattern in _PARAMETERS if name in (parameter, family)]
    parts = ("db", "magnitude") if part in ("db", "size") else (part, "magnitude") if family == "z" else (part,)
    is_relative = family != "z"  # An S-parameter is a ratio, whether or not it is called normalised.
    return "|".join(
        [*words, *(rf"({_PARTS[one]})\d?" for one in parts), _OTHER_NAMES, *["normali[sz]ed"] * is_relative]
    )


def _allows(heading: Heading, name: str) -> bool:
    """Whether reading a column as ``name``, such as s21_db, would contradict nothing in its heading."""
    wanted, wanted_part = _SYNONYMS.get(name, name).split("_")
    parameter, part = _meaning(heading)
    parameter = "" if heading.says("re|real|im|imag") and not heading.unit else parameter
    has_kind = not heading.unit or heading.measures(_UNITS[wanted_part] or "Ω" * (wanted == "z"))
    is_part = part in ("size", wanted_part) or {part, wanted_part} == {"db", "magnitude"}
    return {"s12": "s21", "s22": "s11"}.get(parameter, parameter) in ("", wanted) and is_part and has_kind


def _meaning(heading: Heading) -> tuple[str, str]:
    """The parameter, if any, and the part that a heading names. If a unit and a word disagree, the unit wins."""
    parameter = next((name for name, words in _PARAMETERS if heading.has(words)), "")
    part = next((name for name, words in _PARTS.items() if heading.has(rf"({words})\d?")), "size")
    if parameter in _S and heading.measures("Ω") and not heading.unit:
        parameter = "other"  # The ohms of "S11 (75 ohm)" are a reference, which a heading cannot set.
    if (heading.measures("Ω") and parameter != "other") or heading.says(r"(re|real|im|imag\w*)( z\w*)?"):
        parameter, part = "z", "magnitude" if part == "size" and parameter == "z" else part
    is_uncertainty = heading.has("u") and part != "size"  # as in S21 u(Mag)
    if is_uncertainty or _is_product(heading) or (parameter == "z" and heading.has(r"parallel|p|norm\w*")):
        parameter = "other"
    return parameter, "phase" if heading.measures("rad") else "db" if heading.measures("dB") else part
