"""Text for matplotlib: shown just as it is written, even through LaTeX, and wrapped to a width."""

from . import backend  # noqa: F401

# isort: split
import re
import unicodedata
from functools import lru_cache

import matplotlib as mpl
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

SLACK = 1.08  # Hinting, which fits letters to the pixels, can make a text this many times as wide as its outline.

_GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΞΠΣΦΨΩ"
_MATHS = {letter: "\\" + unicodedata.name(letter).split()[-1].lower() for letter in _GREEK if letter.islower()}
_MATHS |= {letter: "\\" + unicodedata.name(letter).split()[-1].title() for letter in _GREEK if letter.isupper()}
_MATHS |= {"λ": r"\lambda", "ε": r"\varepsilon", "µ": r"\mu", "·": r"\cdot", "×": r"\times", "°": r"^\circ"}
_MATHS |= {"−": "-", "±": r"\pm", "≈": r"\approx", "≤": r"\leq", "≥": r"\geq", "∞": r"\infty", "√": r"\surd"}
_MATHS |= {"∠": r"\angle", "′": "'", "\\": r"\backslash", "~": r"\sim", "|": "|", "<": "<", ">": ">"}
_LATEX = str.maketrans(
    {letter: f"${{{command}}}$" for letter, command in _MATHS.items()}
    | {letter: "\\" + letter for letter in "%#&$_{}"}
    | {"^": r"\^{}"}
)
_SCRIPTS = {"^": "⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "_": "₋₀₁₂₃₄₅₆₇₈₉"}  # by LaTeX's mark for a superscript and a subscript
_PLAIN_DIGITS = str.maketrans("".join(_SCRIPTS.values()), 2 * "-0123456789")


def literal(text: str) -> str:
    """The text, escaped for LaTeX if the user has set ``text.usetex``.

    Give it to matplotlib with ``parse_math=False``, so that a dollar sign stays a dollar sign without LaTeX too.
    """
    if not mpl.rcParams["text.usetex"]:
        return text
    text = text.translate(_LATEX)
    for mark, digits in _SCRIPTS.items():
        text = re.sub(f"[{digits}]+", rf"${mark}{{\g<0>}}$", text)
    return text.translate(_PLAIN_DIGITS)


def fitted(text: str, size: float, inches: float) -> str:
    """The text, wrapped to a width and then escaped for LaTeX if need be."""
    return literal(wrapped(text, size, inches))


def wrapped(text: str, size: float, inches: float) -> str:
    """Wrap text of ``size`` points to a width. No line is broken at an =, or between a number and its unit."""
    lines = []
    for paragraph in text.split("\n"):
        line = ""
        for word in _words(paragraph):
            if line and inches_wide(f"{line} {word}", size) > inches:
                lines.append(line)
                line = word
            else:
                line = f"{line} {word}".lstrip()
        lines.append(line)
    return "\n".join(lines)


def _words(text: str) -> list[str]:
    words: list[str] = []
    for word in text.split():
        last = words[-1] if words else " "
        if words and ("=" in (word, last[-1]) or (last[-1].isdigit() and len(last.rpartition("= ")[2]) < 12)):
            words[-1] += f" {word}"
        else:
            words.append(word)
    return words


def inches_wide(text: str, size: float) -> float:
    """An upper estimate of the longest line's width, from its letters' widths. ``size`` is in points."""
    family = tuple(mpl.rcParams["font.family"])
    return SLACK * size / 72 * max(sum(_ems(letter, family) for letter in line) for line in text.split("\n"))


@lru_cache(maxsize=1024)
def _ems(letter: str, family: tuple[str, ...]) -> float:
    """A letter's width in ems. It is measured between two others, since a space alone has no ink to measure."""
    font = FontProperties(family=list(family), size=1)
    with_it, without = (text_to_path.get_text_width_height_descent(s, font, False)[0] for s in (f"H{letter}H", "HH"))
    return with_it - without
