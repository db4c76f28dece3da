"""Hints for a newcomer whose Python has failed.

A hint is given only when the student's code shows the mistake that it describes. Nothing is guessed from how similar
two names are, since a wrong hint is worse than none. Each function returns an empty string if it has no hint.
"""

import builtins
import math
import re
from collections.abc import Mapping
from typing import NamedTuple

POWER = "Python writes a power with **."
PRODUCT = "To multiply, Python needs a *, even before a bracket or after a number."
NATURAL_LOG = "The natural logarithm is log."
EXPONENTIAL = "Write e to the power x as exp(x)."
INDENT = "Remove the extra spaces at the start of this line: in Python, an indent marks the body of a block."
_REAL = "Write real(x, wp) or dble(x) as just (x), with no conversion."

# Symbols that students paste from a typeset formula, which Python cannot read
TYPESET_SYMBOLS = {
    "²³": POWER,
    "×·": "Python multiplies with *.",
    "−–": "Python's minus is the hyphen on your keyboard.",
    "√": "Write a square root as sqrt(x).",
}

# The page shows TRINT's Fortran just above the exercise, so students copy its spelling. Each pattern matches one
# Fortran construct, and maps to its Python equivalent. A group called "name" holds a word that would also be valid
# Python if the student had defined it.
FORTRAN_SPELLINGS = {
    r"\b(?P<name>rad) *[(\[]": "Write rad(1) to rad(4) as rad1 to rad4.",
    r"\b(?P<name>c) *% *[a-z]": "Leave out c%: the inputs have plain names, such as cres.",
    r"\b(?P<name>real|dble|sngl) *\((?!.*::)": _REAL,
    r", *(?P<name>wp) *\)": _REAL,
    r"\b(?P<name>[ad]log|dexp|dsqrt|dabs) *\(": "The functions are called log, exp, sqrt and abs.",
    r"[\d.]_[wrd]p\b": "A number takes no suffix, so write 0.5_wp as 0.5.",
    r"(?<![\w.])(\d+\.?\d*|\.\d+)d[-+]?\d": "Write an exponent with e, so that 2d-7 is 2e-7.",
    r"^ *do +(\d+ +)?\w+ *=": "A loop is written as for n in range(first, last + 1, step):, with its body indented.",
    r"^ *(?P<name>end(do|if)?)( +(do|if))? *$": "A block has no end line: it ends where the indentation does.",
    r"\) *then *$": "A condition is written as if x > 0:, with its body indented.",
    r"\.(eq|ne|lt|le|gt|ge|and|or|not)\.": "The operators are ==, !=, <, <=, >, >=, and, or and not.",
    r"^ *(real|integer|complex|double precision)\b.*::|^ *implicit +none": "Names need no declaration.",
    r"^ *(print *\* *,|write *\( *\*)": "Print a value with print(x).",
    r"& *$": "To continue a line, put the expression in brackets and leave out the &.",
    r"(^| )!(?!=)": "A comment begins with #.",
}

_STRING_OR_COMMENT = re.compile(r"""(?s:'{3}.*?'{3}|"{3}.*?"{3})|'(?:\\.|[^'\n])*'|"(?:\\.|[^"\n])*"|#.*|(!)(?!=).*""")
_NUMBER_THEN_NAME = re.compile(r"(?<![\w.])(?>\d+\.?\d*(?:[eE][-+]?\d+)?) *([a-z]\w*)")
_FUNCTIONS = {name for module in (math, builtins) for name, value in vars(module).items() if callable(value)}


class _Spelling(NamedTuple):
    """One Fortran construct that was found in a line."""

    advice: str
    name: str | None
    """The name that Python would find undefined, if the construct has one."""


def for_syntax_error(error: SyntaxError, code: str, line_number: int, namespace: Mapping[str, object]) -> str:
    """The hint for a line that does not parse. ``namespace`` holds the names that earlier stages have defined."""
    line = _bare_line(code, line_number)
    if re.search("['\"]", line):  # A string is not closed, so its words cannot be told from the code.
        return ""
    # This stage has not run, so the names that it defines can only be found in its text.
    defined = {*namespace, *re.findall(r"\bdef +(\w+)", code), *re.findall(r"(\w+) *=(?!=)", code)}
    found = [INDENT] if error.msg == "unexpected indent" else []  # A line copied from the listing brings its indent.
    found += [advice for symbols, advice in TYPESET_SYMBOLS.items() if any(symbol in line for symbol in symbols)]
    if spellings := _fortran_spellings(line, defined):
        found.append(_fortran_hint(spellings))
    elif any(name in defined for name in _NUMBER_THEN_NAME.findall(line)):
        found.append(PRODUCT)
    return " ".join(found)


def for_exception(error: BaseException, code: str, line_number: int, namespace: Mapping[str, object]) -> str:
    """The hint for an exception that a line raised. ``namespace`` holds the names that the line could see."""
    line = _bare_line(code, line_number)
    if isinstance(error, ModuleNotFoundError):
        return "Only Python's standard library is here, and math has all that you need."
    if type(error) is NameError and error.name:
        return _for_undefined_name(error.name, line, namespace)
    if isinstance(error, TypeError) and callable(namespace.get("exp")) and re.search(r"\bexp *(\*\*|\^)", line):
        return EXPONENTIAL
    if isinstance(error, TypeError) and "for ^" in str(error):
        return POWER
    if isinstance(error, TypeError) and re.fullmatch("'(int|float|complex)' object is not callable", str(error)):
        for name in re.findall(r"(?<![\w.])(\w+) *\(", line):
            if name in _FUNCTIONS and isinstance(namespace.get(name), int | float | complex):
                return f"Your code has set {name} to a number, which hides the function. Give the number another name."
        return PRODUCT
    return ""


def for_wrong_value(code: str) -> str:
    """The hint for code that ran, to be shown if a result is wrong. Between integers, ^ raises no error."""
    return f"Your code uses ^, which is not a power. {POWER}" if "^" in _bare_code(code) else ""


def _for_undefined_name(name: str, line: str, namespace: Mapping[str, object]) -> str:
    spellings = _fortran_spellings(line, set(namespace))
    if any(spelling.name == name for spelling in spellings):
        return _fortran_hint(spellings)
    if name.lower() in namespace:
        return f"Unlike Fortran, Python tells capitals from small letters, so {name} is not {name.lower()}."
    if name.lower() in ("log10", "alog10", "dlog10"):
        return f"That is the logarithm to base 10, which TRINT does not use. {NATURAL_LOG}"
    if name == "ln" and re.search(r"\bln *\(", line):
        return NATURAL_LOG
    if name == "e" and re.search(r"\be *(\*\*|\^)", line):
        return EXPONENTIAL
    if name == "π":
        return "Write it as pi."
    if name in ("np", "numpy"):
        return "NumPy is not here, and math has all that you need."
    if callable(getattr(math, name, None)) and re.search(rf"\b{name} *\(", line):
        return f"The module math has a function of that name, which you can call as math.{name}."
    return ""


def _fortran_spellings(line: str, defined: set[str]) -> list[_Spelling]:
    """Each Fortran construct in a line. A word that is among the ``defined`` names is taken for Python."""
    found = []
    for pattern, advice in FORTRAN_SPELLINGS.items():
        if (match := re.search(pattern, line, re.IGNORECASE)) and match.groupdict().get("name") not in defined:
            found.append(_Spelling(advice, match.groupdict().get("name")))
    return found


def _fortran_hint(spellings: list[_Spelling]) -> str:
    advice = dict.fromkeys(spelling.advice for spelling in spellings)  # in order, and each only once
    return " ".join(["This line has Fortran's spelling, and Python's differs.", *advice])


def _bare_code(code: str) -> str:
    """The code without the text of its strings and comments. The ! that starts a Fortran comment is kept."""
    return _STRING_OR_COMMENT.sub(lambda match: (match[1] or "") + "\n" * match[0].count("\n"), code.expandtabs(1))


def _bare_line(code: str, line_number: int) -> str:
    """One line of the bare code, counted from 1. It is empty if the code has no such line."""
    return "".join(_bare_code(code).split("\n")[line_number - 1 : line_number])
