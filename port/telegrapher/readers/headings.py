"""Parsing a column's heading into words, a unit that we know, and whether its sizes are rms or peaks.

There is one rule, and no guess at what an unknown word may be. Each word of a heading that is used must be a name of
the quantity, a known unit, a channel's or a cable's name, or one of ``_NEUTRAL``. ``Heading.unknown_words`` gives the
rest, for a warning. Every pattern matches whole words, so "Speaker" holds no peak and "Gradient" no radian.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from ..base.errors import InputError
from ..base.units import UnclearUnit, conversion, is_unit
from .cells import DISTANCE, LOSS_UNIT, PER, RATIO, loss_unit

# The independent variables that a table may have, each with a pattern for its names
AXES = {
    "frequency": r"fr[eé]q(uen(cy|cies|z|ce|za|tie))?s?|stimulus",
    "time": r"(date|run|sim)?time(s|stamps?)?|zeit|temps",
    "order": r"order|ordnung|rang|harm(onics?)?",
}
LOSS = r"loss(es)?|returnloss|[ir]l|att(en(uation)?|n)?|atténuation|dämpfung"
PHASE = r"phase|ph|angle|ang|arg|theta|th|phi|[θφ]"
RAW = r"counts?|adc|raw|lsb|codes?|div|pu|arb\w*"  # an instrument's own units, which only a scale can turn into SI

# The closed list of words that change no number, whatever the quantity
_NEUTRAL = r"of|in|the|no|values?|data|readings?|level|measured|meas|total|input|output|out|load|source|axis|[xy]"
_LABEL = r"channel|chan|ch|[kc]anal|voie|phase|ph|line|cable|input|probe|trace|trc?|curve|sensor|signal|math|ai"
_CHANNEL = rf"({_LABEL})(\d*|[a-h])|\d|[a-dhiluvy][1-9]\d?"  # such as "Channel 2", CH0, ChA and L1

_START, _END = r"(?<![^\W_])", r"(?![^\W_])"  # word boundaries, at which an underscore also counts as a gap
_FULL_WIDTH = {0xFEE0 + code: code for code in range(0x21, 0x7F)}  # from East Asian forms, such as brackets, to ASCII
# Other spellings of words that we know, each with an example
_SYNONYMS = {
    r"\|(\w+)\|": r"\1 mag ",  # |Z|
    rf"{_START}[Ss][ _(\[]?([12])[ _,]?([12])(?!\d)(?:(?<=,\d)[])])?": r"S\1\2 ",  # S(2,1)
    r"(?<=Time)[\W_]*Ms": " ms",  # TimeMs
    r"^([A-Z]{2}[^a-z]*?)(?<![A-Z])M([AV])\b(?=[^a-z]*$)": r"\1m\2",  # CURRENT (MA), which is not mega
    r"""(?<![\w'"])Z(?:['′’]{2}|["″”])""": "Z imag ",  # Z"
    r"""(?<![\w'"])Z['′’]""": "Z real ",  # Z'
    rf"(?i){_START}p(?:ea)?k?(?:[ _/-]+(?:to[ _-]+)?|2)p(?:ea)?k?{_END}|pkpk{_END}|p-p{_END}": "pp",  # peak to peak
    rf"(?i){_START}(grad(?:os|i)?|degr[eé]s?){_END}": "degrees",  # Grad
    rf"(?i){_START}(?:(rad)ians?|(d)eci(b)els?){_END}": r"\1\2\3",  # radians
    rf"(?i){_START}(?:per[ _-]unit(?=$|[])])|p\.u\b\.?)": "pu",  # per unit
    rf"(?i){_START}a\.u\b\.?": "arb",  # a.u.
    r"(?<=[(\[])U(?=[])])": "lin",  # S21 (U), an analyser's plain ratio
    r"#(?!branch)": " no ",  # Harmonic #
}
# Words that were run together or split, each with an example
_WORD_BREAKS = {
    rf"(?i){_START}([mkµu]?[av]|[iu])(rms|eff|pk|peak|pp|ac|db|(?<=v)dc|(?<=[mkµu]a)dc){_END}": r"\1 \2",  # mApk
    rf"(?i){_START}(z(?:in)?(?=mag|re|im|ph)|(?:re|im|real|imag|mag)(?=z(?:in)?{_END}))": r"\1 ",  # zmag, rez
    rf"(?i){_START}(t|time)(?=[mnµu]s{_END})": r"\1 ",  # timems
    r"(?:(?<=[a-z]{2})|(?<=\bI))(?=[mk][AV]\b)": " ",  # CurrentmA
    r"(?<=[A-Za-z][a-z])(?=[A-Z])|(?<=\d)(?=[mk]?[AV]\b|dB)|(?<=[A-Z]{3})(?=[mk][AV]|[kMG]?Hz|dB)": " ",  # FreqHz, CH1V
    rf"{_START}((?i:kilo|milli|mega|micro|giga)|[kmMµ])[ _-](?=(?i:ohm|Ω|amp|volt|hertz|hz|sec))": r"\1",  # k Ohm
}
# The words that say whether a size is an rms, a peak or a peak-to-peak value. That choice is called its crest.
_CRESTS = {"pp": "peak-to-peak", "rms": "rms", "eff": "rms", "peak": "peak", "pk": "peak"}
_QUALIFIER = re.compile(rf"(?i){_START}({'|'.join(_CRESTS)}|(?<=[AV][ _])[ad]c){_END}")
_BRACKETS = re.compile(r"[(\[{]([^()[\]{}]*)[])}]")
# The closed list of punctuation that only separates words. Any other sign, such as √ or ?, must be accounted for.
_PUNCTUATION = r"""-–—−+()\[\]{}<>,;:.'"‘’“”|/=@#"""
# A number with its sign and exponent, a word, or a sign. A slash stays with the word that it divides by.
_TOKEN = re.compile(
    rf"(?:/ ?|(?<![^\s(\[^])[-+−](?=\d))?(?:\d+(?:\.\d+)?[eE][-+]\d+|\d+\.\d+|[^\W_]+)|[^{_PUNCTUATION}\w\s]"
)
_CONDITION = re.compile(rf"(?i)(?:{_START}at|@) ?\d[\d.,]* ?(?:[kmg]?hz|%|°? ?[cf])(?:{_END}|$)")  # at 50 Hz
# SPICE's name for a node in V(out), or for a part in I(R1), which begins with the letter of its kind
_NODE = re.compile(
    rf"{_START}(-?[Vv](?: db|\w)?(?=\()|-?[Ii][^\Wml]?(?=\((?:[RVLCDv]|[A-WYZa-wyz]\d|[Xx]\d+:)))\((.*?)\)"
)
# Units that can be nothing else, so that they are certain even outside brackets, unless they follow a number
_UNMISTAKABLE = re.compile(
    rf"{_START}\d[\d.]*(?: (?!dB)[^\W\d]+|%)|({_START}(?:(?i:db[a-z]?|deg(?:rees?)?|rad|percent|"
    r"(?:[kmg]|kilo|mega|giga)?(?:hz|hertz|ohms?|Ω)|"
    rf"(?:milli|kilo)?(?:amps|amperes|volts|watts))|[fnpµumk][AV])(?:/\w+)?{_END}|[%°](?![CF]))"
)
# Units that are also names or plain words. One counts only if it ends the heading, or is a letter after a bracket.
_ALSO_WORDS = r"(?i:.|in|min|amp|second|ph|meter)|U[Ss]"
_LOSS_BACKWARDS = re.compile(rf"(?i){PER}[\s_]*{DISTANCE}[\s_,(\[]*(?:in\s+)?{RATIO}\b")  # as in per 100 ft (dB)
_LOSS = re.compile(rf"{LOSS_UNIT}(?i:\s*[(\[/]\s*(?:{PER}\s*)?{DISTANCE})?")  # as in dB/100 ft (100 m)


class Heading(NamedTuple):
    """A column's heading as ``parse`` splits it. ``text`` is the heading as it was written."""

    text: str
    tokens: tuple[str, ...] = ()
    """The words, numbers and signs as they are written, but for ``unit`` and the word for ``crest``."""
    unit: str = ""
    """The unit, if it is certain: it stands alone in brackets, or can be nothing else."""
    possible_units: tuple[str, ...] = ()
    """Other words that are known units, such as the C of "Cable C". One counts only if it fits the quantity."""
    crest: str = ""
    """Whether the sizes are "rms", "peak" or "peak-to-peak" values. It is empty if the heading does not say."""

    @property
    def words(self) -> tuple[str, ...]:
        """The words and numbers, in lower case."""
        return tuple(token.lstrip("/ ").casefold() for token in self.tokens if token[-1].isalnum())

    def has(self, pattern: str) -> bool:
        """Whether any one word matches the pattern."""
        return any(re.fullmatch(pattern, word) for word in self.words)

    def says(self, pattern: str) -> bool:
        """Whether the whole heading, as its words with single spaces between them, matches the pattern."""
        return bool(re.fullmatch(pattern, " ".join(self.words)))

    def unit_of(self, si: str) -> str:
        """The heading's unit if it is of the same kind as ``si``, or else an empty string."""
        return next((unit for unit in ((self.unit,) if self.unit else self.possible_units) if _size(unit, si)), "")

    def measures(self, *kinds: str) -> bool:
        """Whether the heading has a unit of one of these kinds, each named by its SI unit."""
        return any(map(self.unit_of, kinds))

    def unknown_words(self, names: str, si: str, unit: str) -> list[str]:
        """The words that are not accounted for when the column is read in ``unit``, which is of the kind of ``si``.

        ``names`` is a pattern for the names of the quantity, and for any cable's name.
        """

        size_as_read = _size(unit or si, si)

        def is_known(before: str, token: str, after: str) -> bool:
            word = token.lstrip("/ ")
            size = word.isalpha() and _size(word, si)
            if _names_a_channel(before, word, after) or size == size_as_read:
                return True
            if size and len(word) > 1 and not (unit and word == "in"):  # It is a unit of another size.
                return False
            if word.isdigit() and ("x" in (before.casefold(), after.casefold()) or (after and _size(after, si))):
                return False  # The digit of "x 2" or "5 A" is a factor, and not a channel's number.
            is_part_of_unit = word.casefold() in unit.casefold().split("/")  # as in attenuation_db (dB/m)
            return is_part_of_unit or bool(re.fullmatch(rf"{names}|{_NEUTRAL}|{_CHANNEL}", token.casefold()))

        return [token for before, token, after in _with_neighbours(self.tokens) if not is_known(before, token, after)]

    @property
    def is_negated(self) -> bool:
        """Whether the column holds minus the quantity, as -Im(Z) does."""
        return bool(re.search(r"(^|\()[-−–] ?[^\W\d]", self.text)) or (self.has("neg|minus") and self.has("im(ag)?"))

    @property
    def axis(self) -> str:
        """The independent variable that the heading names: frequency, time or order, or else an empty string."""
        named = (name for name, pattern in AXES.items() if self.has(pattern))
        symbol = "" if self.unit and not self.measures("Hz", "s") else "".join(self.words[:1])
        return next(named, {"f": "frequency", "t": "time"}.get(symbol, ""))

    def stated(self, other: "Heading") -> "Heading":
        """This heading merged with ``other``, a unit that is stated elsewhere, such as in a setting. That unit wins."""
        return Heading(
            self.text,
            self.tokens + other.tokens,
            other.unit or self.unit,
            other.possible_units + self.possible_units,
            other.crest or self.crest,
        )


def _size(unit: str, si: str) -> tuple[float, float] | str:
    """The factor and offset of a unit of the kind of ``si``, or an empty string for any other word."""
    try:
        return conversion(unit, si)
    except UnclearUnit:  # It is of the right kind, and is refused when the column is read.
        return unit
    except InputError:
        return ""


@lru_cache(maxsize=4096)
def parse(text: str) -> Heading:
    """Split a heading into its words, its unit and its crest. Only its first 300 characters are parsed."""
    bare = _CONDITION.sub(" ", without_loss_units(text[:300])).translate(_FULL_WIDTH)
    for pattern, spelling in (_SYNONYMS | _WORD_BREAKS).items():
        bare = re.sub(pattern, spelling, bare)
    qualifiers = [word.lower() for word in _QUALIFIER.findall(bare)]
    crest = next((crest for word, crest in _CRESTS.items() if word in qualifiers), "")
    # A word for any other crest contradicts the first, so it stays to be quoted.
    bare = _QUALIFIER.sub(lambda word: word[0] * (_CRESTS.get(word[0].lower(), crest) != crest), bare)
    bare = re.sub(r"[(\[][\s_,]*[])]|[ _]+(?=[])])", "", bare)
    bare = _NODE.sub(_without_node, bare.strip())
    unit = next(iter([*loss_units(text[:300]), *_certain_units(bare)]), "")
    if unit:
        edges = _START * unit[0].isalnum(), _END * unit[-1].isalnum()
        bare = re.sub(f"(?:/ ?)?{re.escape(unit).join(edges)}", " ", bare)
    tokens = list(_TOKEN.finditer(bare))
    return Heading(text, tuple(token[0] for token in tokens), unit, tuple(_possible_units(tokens))[::-1], crest)


def _without_node(probe: re.Match[str]) -> str:
    """Drop the node or the part from a SPICE name, so that V(out) gives V. A unit stays, as in V(mV) or I(counts)."""
    first = re.split(r"[ _,/]", probe[2])[0]
    is_a_unit = _size(first, "V") or re.fullmatch(rf"(?i){RAW}|db\w*|%.*|[µun]v", first)
    return probe[0] if is_a_unit else probe[1]


def _certain_units(text: str) -> list[str]:
    """The known units that stand alone in brackets, the last first, and then the unmistakable ones anywhere."""
    bracketed = [part.strip(" _") for group in _BRACKETS.findall(text) for part in re.split(", |;", group)]
    parts = [part.removeprefix("in ") for part in reversed(bracketed) if part.strip("1 -_")]
    parts = [part for part in parts if part not in ("C", "c", "ph", "Ph")]  # These more often name a phase.
    return [*filter(is_unit, parts), *filter(None, _UNMISTAKABLE.findall(text))]


def _possible_units(tokens: list[re.Match[str]]) -> Iterator[str]:
    """Each word that is a known unit and no channel's name. One with a denominator, such as nH/m, is given whole."""
    for found, (before, token, after) in zip(tokens, _with_neighbours([one[0] for one in tokens]), strict=True):
        word = token.lstrip("/ ")
        opens_a_bracket = len(word) == 1 and found.string[: found.start()].endswith(("(", "["))
        is_misplaced = after and not opens_a_bracket and (re.fullmatch(_ALSO_WORDS, word) or before[:1].isdigit())
        is_subscript = len(word) == 1 and before.lower() in ("i", "u", "v")  # I_s
        if (
            word.isalpha()
            and is_unit(word)
            and not (is_misplaced or is_subscript or _names_a_channel(before, word, after))
        ):
            yield word
        if after.startswith("/") and is_unit(word + after):
            yield word + after


def _names_a_channel(before: str, word: str, after: str) -> bool:
    """Whether a word is the letter or the number in a name such as "Channel A", "Probe 12" or "V phase"."""
    is_labelled = re.fullmatch(_LABEL, before.casefold()) or after.casefold() == "phase"
    return bool(is_labelled and re.fullmatch(r"(?i)[a-z]|\d+", word))


def _with_neighbours(tokens: Sequence[str]) -> Iterator[tuple[str, str, str]]:
    """Each token between the one before it and the one after it, which are empty at the ends."""
    return zip(["", *tokens], tokens, [*tokens[1:], ""], strict=False)


def of_unit(text: str) -> Heading:
    """Parse text that stands by itself where a unit is expected, such as ``mA peak`` in a column of units."""
    return parse(f"({text.strip('()[] ')})")


def is_only_a_unit(text: str) -> bool:
    """Whether text is a certain unit and no more, such as ``mA`` or ``volts rms``. A lone A may name a phase."""
    return bool(parse(text).unit) and not parse(text).words


def loss_units(text: str) -> list[str]:
    """Every unit of loss per length in a text, such as dB/100ft, in order."""
    units = []
    for ratio, count, length, *second in _LOSS.findall(text):
        units += [loss_unit(ratio, count, length), *([loss_unit(ratio, *second)] if second[1] else [])]
    return units or [loss_unit(ratio, count, length) for count, length, ratio in _LOSS_BACKWARDS.findall(text)]


def without_loss_units(text: str) -> str:
    """The text with its units of loss taken out, and any brackets that they leave empty."""
    bare = _LOSS_BACKWARDS.sub(" ", _LOSS.sub(" ", text))
    return text if bare == text else " ".join(re.sub(r"[(\[]\s*[])]", " ", bare).split()).strip(" ,;:/_-([")


def key(name: str) -> str:
    """A name normalised for comparison: in lower case, with one underscore for each run of spaces or punctuation."""
    return re.sub(r"[\W_]+", "_", name.casefold()).strip("_")


def readings(heading: str) -> Iterator[tuple[str, str]]:
    """The ways to cut a heading into a name and a unit, the likeliest first, for a table whose names are fixed."""
    groups = list(re.finditer(r"[(\[{]\s*(?:in\s+(?!/))?((?:[^()[\]{}]|\([^()]*\))*)[])}]", heading))
    for group in reversed(groups):
        yield key(heading[: groups[0].start()]), group[1]
    yield key(heading), ""
    for gap in () if groups else re.finditer(r"^|\s+in\s+|[\s_,/:]+", heading):
        unit = re.sub(r"(?i)(?<=db)_?(?:per)?_?(?=\d|m|ft)|_per_", "/", heading[gap.end() :])
        yield key(heading[: gap.start()]), unit.replace("_", "")
