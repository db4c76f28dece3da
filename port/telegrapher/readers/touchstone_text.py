"""The syntax of a Touchstone file, versions 1 and 2: its option line, keywords, comments and rows of numbers."""

import math
import re
from array import array
from dataclasses import dataclass, field
from pathlib import Path

from ..base.errors import InputError, warn
from ..base.inputs import PathLike
from ..base.memory import check_memory

MOST_FREQUENCIES = 2_000_000
BYTES_A_FREQUENCY = 500  # the memory that a two-port needs for each frequency, from its text to the result
NOISE_NUMBERS = 5  # on a line of noise data
EXAMPLE = "it should be like '# MHz S RI R 50'"
SUFFIX = re.compile(r"\.(?:[syzgh](?P<ports>\d+)p|ts)", re.IGNORECASE)

_HERTZ = {"hz": 1.0, "khz": 1e3, "mhz": 1e6, "ghz": 1e9}
_FIELDS = {"unit": tuple(_HERTZ), "parameter": ("s", "y", "z", "g", "h"), "form": ("ma", "db", "ri")}
_CHOICES = {
    "version": ("2.0", "2.1", "2"),
    "two-port data order": ("12_21", "21_12"),
    "matrix format": ("full", "lower", "upper"),
}
_COUNTS = ("number of ports", "number of frequencies", "number of noise frequencies")
_MARKERS = ("network data", "noise data", "begin information", "end information", "end")
_SPELLING = str.maketrans({"d": "e", "−": "-", ";": " "})


@dataclass(frozen=True)
class Options:
    """The option line. Its fields may come in any order, and each has a default."""

    unit: str = "ghz"
    parameter: str = "s"
    form: str = "ma"
    resistances: tuple[float, ...] = ()
    """One for all ports, or one for each. Empty if the line names none, which means 50 Ω."""
    has_bare_r: bool = False
    """scikit-rf writes R with no number when the port impedances are in comments."""

    @property
    def hertz(self) -> float:
        return _HERTZ[self.unit]

    @classmethod
    def of(cls, line: str) -> "Options":
        text = line.lower().removeprefix("#")
        ohms = re.search(r"(?<!\S)r[\s=]*((?:[-+]?[\d.,]+(?:e[-+]?\d+)?(?:\s+|$))+)(?:ohms?\b)?", text)
        chosen: dict[str, str] = {}
        words = (text.replace(ohms[0], " ") if ohms else text).split()
        for word in (word for word in words if word != "r"):
            name = next((name for name, words in _FIELDS.items() if word in words), None)
            if name is None:
                raise InputError(f"the option line has the unknown word {word[:20]!r}: {EXAMPLE}")
            if chosen.setdefault(name, word) != word:
                raise InputError(f"the option line has both {chosen[name].upper()} and {word.upper()}")
        return cls(**chosen, resistances=tuple(_resistances(ohms[1])) if ohms else (), has_bare_r="r" in words)


@dataclass
class Contents:
    """What a file says, before any of it is converted."""

    options: Options = Options()
    keywords: dict[str, str] = field(default_factory=dict)
    ports: int = 0
    references: list[float] = field(default_factory=list)
    """From ``[Reference]``."""
    numbers: "array[float]" = field(default_factory=lambda: array("d"))
    lines: "array[int]" = field(default_factory=lambda: array("l"))
    """The line on which each frequency's numbers begin."""
    port_impedances: list[list[float]] = field(default_factory=list)
    """The numbers of each ``! Port Impedance`` comment, as field simulators write them."""
    remarks: list[str] = field(default_factory=list)
    """The other comments above the data, in lower case."""

    @property
    def is_version_2(self) -> bool:
        return "version" in self.keywords

    @property
    def width(self) -> int:
        """How many numbers each frequency has, with the frequency itself."""
        is_full = self.keywords.get("matrix format", "full") == "full"
        return 1 + (2 * self.ports**2 if is_full else self.ports * (self.ports + 1))


def is_touchstone_file(text: str, path: PathLike) -> bool:
    """Whether a file is Touchstone, by its name or by its first line. A table's ``# MHz R X`` is not an option line."""
    return bool(SUFFIX.fullmatch(Path(path).suffix)) or _begins_as_touchstone(text)


def _begins_as_touchstone(text: str) -> bool:
    first = re.search(r"(?m)^[ \t]*([^!\s][^!\n]*)", text)
    line = first[1].lower() if first else ""
    if line.startswith("[version]"):
        return True
    try:
        Options.of(line)
    except InputError:
        return False
    return line.startswith("#") and bool(set(line[1:].split()) & {"s", *_FIELDS["form"]})


def parse(text: str, path: PathLike) -> Contents:
    """The option line, keywords and numbers of a Touchstone file. A fault is an error that names its line."""
    named = SUFFIX.fullmatch(Path(path).suffix)
    if named and int(named["ports"] or 0) > 2:
        raise InputError(f"{path}: {_too_many(int(named['ports']))}")
    if not re.search(r"(?m)^[^\S\n]*#", text):
        raise InputError(f"{path} has no option line, such as '# MHz S RI R 50': is it a Touchstone file?")
    check_memory(BYTES_A_FREQUENCY * min(text.count("\n"), MOST_FREQUENCIES), f"reading {path}")
    # Some analysers write decimal commas. Beside decimal points, a comma can only stand between two numbers.
    parser = _Parser(path, " " if re.search(r"(?m)^[ \t]*[-+\d][^!\n]*\.", text) else ".")
    for number, line in enumerate(re.finditer(r"(?m)^.*$", text), start=1):
        try:
            parser.take(line[0].lower(), number)
        except InputError as error:
            raise InputError(f"{path}, line {number}: {error}") from None
    return parser.finished()


class _Parser:
    """Reads a Touchstone file a line at a time. ``comma`` is what a comma stands for: a point or a space."""

    def __init__(self, path: PathLike, comma: str) -> None:
        self.path, self.comma = path, comma
        self.found = Contents()
        self.has_options = False
        self.section = "network data"  # Version 1 has no keywords, so its data may begin at once.
        self.awaited = 0  # numbers that the present frequency still lacks

    def take(self, line: str, number: int) -> None:
        text, _, comment = (part.strip() for part in line.partition("!"))
        if self.section == "end" or (self.section == "begin information" and "[end information]" not in text):
            return
        if text.startswith("["):
            self._keyword(text)
        elif text.startswith("#"):
            self._option_line(text, number)
        elif text and self.section == "reference":
            self._references(text)
        elif text and self.section != "noise data":
            self._data(text, number)
        if comment:
            self._comment(comment)

    def _option_line(self, text: str, number: int) -> None:
        if not self.has_options:
            self.found.options, self.has_options = Options.of(text), True
        elif _begins_as_touchstone(text) and Options.of(text) != self.found.options:
            warn(f"{self.path}, line {number}: this option line differs from the first, and only the first counts")

    def _keyword(self, text: str) -> None:
        name, _, value = (" ".join(part.split()) for part in text[1:].partition("]"))
        shown, found = f"[{name[:40].title()}]", self.found
        if name == "mixed-mode order":
            raise InputError("mixed-mode parameters are not read: save the differential mode alone, as a two-port")
        if name not in (*_CHOICES, *_COUNTS, *_MARKERS, "reference"):
            raise InputError(f"{shown} is not a Touchstone keyword")
        if name not in ("version", "end") and not found.is_version_2:
            raise InputError(f"{shown} belongs to version 2, so the file must begin with [Version] 2.0")
        if name in found.keywords or (found.lines and name not in _MARKERS):
            raise InputError(f"{shown} may come only once, and before the data")
        if name in _CHOICES and value.replace(",", ".") not in _CHOICES[name]:
            raise InputError(f"{shown} is {value[:20]!r}: it must be one of {', '.join(_CHOICES[name])}")
        if name in _COUNTS and not re.fullmatch(r"0*[1-9][0-9]{0,11}", value):
            raise InputError(f"{shown} is {value[:20]!r}: it must be a whole number above zero")
        found.keywords[name] = value
        self.section = name
        if name == "number of ports":
            found.ports = int(value)
            if found.ports > 2:
                raise InputError(_too_many(found.ports))
        elif name == "reference":
            self._references(value)

    def _references(self, text: str) -> None:
        """Read the reference resistances, which may follow their keyword on its line or on the next ones."""
        self.found.references += _resistances(text)
        if len(self.found.references) >= self.found.ports > 0:
            self.section = "network data"

    def _comment(self, comment: str) -> None:
        if stated := re.fullmatch(r"port\s*impedances?[\s:=]*([-+.\d][-+.,\de\s]*)(?:ohms?|ω)?", comment):
            self.found.port_impedances.append(_numbers(stated[1], self.comma))
        elif not self.found.lines:
            self.found.remarks.append(comment)

    def _data(self, text: str, number: int) -> None:
        found = self.found
        if not self.has_options:
            raise InputError(f"{text[:40]!r} stands above the option line: begin a comment with !")
        values = _numbers(text, self.comma)
        if found.is_version_2 and not found.ports:
            raise InputError("version 2 needs [Number of Ports] before the data")
        if not found.is_version_2 and not self._is_network_line(values):
            return
        if not self.awaited:
            found.lines.append(number)
            self.awaited = found.width
        if len(values) > self.awaited:
            raise InputError(f"the frequency that begins on line {found.lines[-1]} has over {found.width} numbers")
        if len(found.lines) > MOST_FREQUENCIES:
            raise InputError(f"there are over {MOST_FREQUENCIES:,} frequencies, which is the limit")
        found.numbers.extend(values)
        self.awaited -= len(values)

    def _is_network_line(self, values: list[float]) -> bool:
        """Whether a line of a version 1 file holds network data rather than noise data.

        The first line's count of numbers sets the number of ports, since that is surer than the file's suffix.
        """
        found = self.found
        found.ports = found.ports or {3: 1, 9: 2}.get(len(values), 0)
        if not found.ports:
            raise InputError(f"a one-port has 3 numbers on a line and a two-port 9, but this has {len(values)}")
        # Noise data follow a two-port's, and are known by a frequency that has stopped rising.
        is_like_noise = found.ports == 2 and len(values) == NOISE_NUMBERS
        if is_like_noise and (self.section == "noise lines" or values[0] <= found.numbers[-found.width]):
            self.section = "noise lines"
            return False
        if len(values) != found.width or self.section == "noise lines":
            expected = NOISE_NUMBERS if self.section == "noise lines" else found.width
            raise InputError(f"this line has {len(values)} numbers, and the one before it has {expected}")
        return True

    def finished(self) -> Contents:
        """The file's contents, after the checks that need all of it."""
        found, path = self.found, self.path
        if not found.lines:
            raise InputError(f"{path} has no data after its option line")
        if self.awaited:
            raise InputError(f"{path}, line {found.lines[-1]}: the last frequency lacks {self.awaited} of its numbers")
        stated = int(found.keywords.get("number of frequencies", len(found.lines)))
        if stated != len(found.lines):
            raise InputError(f"{path} has {len(found.lines):,} frequencies, but [Number of Frequencies] is {stated:,}")
        if found.is_version_2 and found.width == 9 and "two-port data order" not in found.keywords:
            raise InputError(f"{path} does not say whether S21 or S12 comes first: add [Two-Port Data Order] 21_12")
        if "reference" in found.keywords and len(found.references) != found.ports:
            raise InputError(f"{path}: [Reference] needs one resistance for each port, so {found.ports}")
        if found.options.has_bare_r and not found.port_impedances:
            raise InputError(f"{path}: the option line has R with no resistance after it: {EXAMPLE}")
        if len(found.options.resistances) not in (0, 1, found.ports):
            raise InputError(f"{path}: the option line needs one resistance after R, or one for each port")
        return found


def _too_many(ports: int) -> str:
    return f"this is a {ports}-port, and only one-ports and two-ports are read: save the cable's own ports alone"


def _numbers(text: str, comma: str) -> list[float]:
    words = text.translate(_SPELLING).replace(",", comma).split()
    try:
        return list(map(float, words))
    except ValueError:
        raise InputError(f"{text[:60]!r} is not a row of numbers") from None


def _resistances(text: str) -> list[float]:
    values = _numbers(text, " " if "." in text else ".")
    if not all(0 < value < math.inf for value in values):
        raise InputError(f"a reference resistance must be above zero, not {text.strip()[:40]}")
    return values
