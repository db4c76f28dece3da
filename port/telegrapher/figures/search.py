"""Finding a figure as people name it: by its number, its source's citation or its topic.

A query is split into terms. A figure is found if it has all the terms that are words and, where some terms are figure
numbers, one of those. The gallery's web/search.js applies the same rule, with the patterns that ``RULES`` gives it.
"""

import fnmatch
import re
from collections.abc import Iterable, Sequence

from .entry import Entry

# The words by which each source is cited: its publisher, number, authors and year
CITATIONS = {
    "nasa": "nasa lewis report technical memorandum tm 83601 jefferies renz 1984",
    "nbs": "nbs national bureau standards monograph 96 nelson coryell 1966",
    "exact": "exact",
    "datasheet": "datasheet frank witt arrl 1999",
    "harmonics": "harmonics sorin antoniu atee 2004",
    "rings": "rings edward harriman ae6ty 2020",
}
# Words of a figure's topic or title that its caption may lack. A figure gets them if one of the globs matches its id or
# a word of its caption.
TOPICS = {
    "skin effect depth": "nasa-2 exact-2 *-current* resistance rings-delay rings-8241-thickness rings-8241-area",
    "proximity effect": "exact-parallel-[ril]* exact-stranded-[rl]* exact-stranded-current-density",
    "attenuation loss": "attenuation datasheet-loss rings-*-loss",
    "z0 characteristic impedance": "impedance z0",
    "three formulas": "nasa-2 exact-2",
    "rise with thickness frequency": "nasa-5 exact-5",
    "weight": "nasa-3*",
    "heat thermal": "nasa-9* datasheet-heat",
    "standing waves swr": "datasheet-voltage datasheet-heat",
    "distortion thd six waveforms cables": "harmonics-[23]",
    "geometry cross sections to scale coaxial cables": "nasa-1 harmonics-1",
    "twin lead window line": "rings-551-loss",
    "stratton precision air lines coaxial": "nbs-*",
    "coaxial": "nasa-*[ab] exact-coax-* exact-stranded-*",
}
# Words that a query may have, but that tell no figure from another. "s" is what remains of "Witt's".
IGNORED = frozenset(
    {"a", "and", "by", "for", "in", "of", "s", "the"}
    | {"al", "article", "et", "fig", "figs", "figure", "figures", "no", "paper"}
)
SHORTEST_PREFIX = 3  # A term of at least this many letters also matches the words that begin with it.

# These patterns must mean the same in Python and in JavaScript. Each substitution has exactly one group.
SUBSTITUTIONS = (
    (r"\b(fig|figure|nasa|nbs|tm)(?=\d)", r"\1 "),  # "fig8" is "fig 8".
    (r"(\d)[ (]+(?=(?:mm?|[abc])\b)", r"\1"),  # "8(b)" is "8b". "7 mm" is "7mm", and so is not figure 7.
    (r"\bsize[ #]+([1-4])(?![\w.])", r"size\1"),  # The monograph's "size #1" is not figure 1.
    (r"(^|[^\w.])0(?=\d[abc]?\b)", r"\1"),  # "07" is "7".
)
# A term is a decimal number with any unit, such as 3.5mm, or a run of letters and digits.
TERM = r"\d+\.\d+[a-z]*|[a-z\d]+"
FIGURE_NUMBER = r"^(?!96)\d\d?[abc]?$"  # 96 is the monograph's own number.
# The same patterns for the gallery's script. JavaScript writes a group's text as $1, where Python writes \1.
RULES = {
    "substitutions": [(pattern, text.replace("\\", "$")) for pattern, text in SUBSTITUTIONS],
    "term": TERM,
    "figureNumber": FIGURE_NUMBER,
    "ignored": sorted(IGNORED),
    "shortestPrefix": SHORTEST_PREFIX,
}


def terms(text: str) -> list[str]:
    """The words and numbers of a text, in lower case and in one spelling: ``Fig. 08(b)`` gives ``["8b"]``."""
    text = text.lower()
    for pattern, replacement in SUBSTITUTIONS:
        text = re.sub(pattern, replacement, text, flags=re.ASCII)
    return [term for term in re.findall(TERM, text, flags=re.ASCII) if term not in IGNORED]


def _is_number(term: str) -> bool:
    return re.match(FIGURE_NUMBER, term) is not None


def words_of(entry: Entry) -> tuple[str, ...]:
    """The terms that find a figure: from its id, its source's citation, its topics and its caption's first sentence.

    The caption's small numbers are left out, so that a number finds only the figures that are numbered so.
    """
    named = terms(entry.id)
    numbers = [term.rstrip("abc") for term in named if _is_number(term)]
    caption = entry.caption.partition(". ")[0]
    own = [entry.id, *terms(caption)]
    topics = [words for words, globs in TOPICS.items() if any(fnmatch.filter(own, glob) for glob in globs.split())]
    described = terms(" ".join([CITATIONS[entry.source], *topics, caption]))
    return tuple(dict.fromkeys([*named, *numbers, *(term for term in described if not _is_number(term))]))


def finds(query: str, words: Sequence[str]) -> bool:
    """Whether the query finds the figure that has these words. A query with no terms finds nothing."""

    def is_found(term: str) -> bool:
        may_be_prefix = term.isalpha() and len(term) >= SHORTEST_PREFIX
        return any(word.startswith(term) for word in words) if may_be_prefix else term in words

    wanted = terms(query)
    numbers = [term for term in wanted if _is_number(term)]
    has_number = not numbers or any(map(is_found, numbers))
    return bool(wanted) and has_number and all(is_found(term) for term in wanted if term not in numbers)


def phrases(names: Iterable[str]) -> list[str]:
    """Join again the words of a citation that a shell has split, since each name finds its figures separately.

    ``NASA report figure 7 8b skin`` gives the three names ``NASA report 7``, ``NASA report 8b`` and ``skin``.
    """
    names = list(names)
    names = [name for name in names if name.lower().strip(".,&") not in {*IGNORED, ""}] or names
    found: list[str] = []
    citation = ""  # the citation to which a figure's number would now belong
    for name in names:
        is_number = _is_number(" ".join(terms(name))) and not _is_glob(name)
        if citation and (is_number or _is_citation(f"{citation} {name}")):
            if found[-1] == citation:
                found.pop()
            found.append(f"{citation} {name}")
            citation = citation if is_number else found[-1]
        else:
            found.append(name)
            citation = name if _is_citation(name) else ""
    return found


def _is_glob(name: str) -> bool:
    return any(letter in name for letter in "*?[")


def _is_citation(text: str) -> bool:
    """Whether the text has only words by which one source is cited."""
    used = set(terms(text))
    return bool(used) and not _is_glob(text) and any(used <= set(words.split()) for words in CITATIONS.values())
