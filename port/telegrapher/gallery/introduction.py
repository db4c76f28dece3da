"""The gallery's introductory text, and the Markdown version of the gallery, figures/README.md.

The tests recompute every number that the findings quote.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from ..figures.diff import LIMIT
from ..figures.entry import Entry
from ..figures.registry import FIGURES, SOURCES
from ..figures.sources.nasa.cases import CABLES
from ..figures.sources.nbs import GRAPHS_OF_A_SIZE, GROUPS
from ..nbs.sizes import SIZES

_SENTENCE_END = re.compile(r"(?<=[^A-Z]\.) (?=[A-Z])")


class Finding(NamedTuple):
    """One conclusion that the gallery states at its top."""

    text: str
    figure: str
    """The id of the figure that shows it best."""


OPENING = (
    "These are the figures of five old documents on transmission lines, worked out again from their equations and "
    "judged against the exact solution of the same problems. None is traced from a scan."
)
FINDINGS = (
    Finding(
        "NASA's formula overstates the resistance of a solid coax by 16 to 47 % over the report's own range, because "
        "it ignores the phase of the current inside the wall.",
        "exact-5",
    ),
    Finding(
        "For a coax of straight strands, the report's resistance is 14 to 51 % too high and its inductance 3 to 12 % "
        "too low. Its own strands are wound in a helix, which can add more than the whole inductance.",
        "exact-stranded-resistance",
    ),
    Finding(
        "For two tubes side by side, the report leaves out the crowding of the current toward the gap. Their I²R loss "
        "is up to 3.0 times what it says.",
        "exact-parallel-resistance",
    ),
    Finding(
        "The report's capacitance is right to 0.13 % for a solid coax. It is 5 to 13 % too high for straight strands, "
        "and 3 to 16 % too low for parallel lines, whose Teflon it leaves out.",
        "exact-parallel-capacitance",
    ),
    Finding(
        "The report's program computes a few quantities in double precision, and needs to. With them in single "
        "precision, its dc inductance would be wrong by more than 1 % for some of its own cables.",
        "exact-precision",
    ),
    Finding(
        "Stratton's formula, behind all 76 NBS graphs, holds up well. In copper, its resistance is at most 0.6 % low "
        "on any of them.",
        "exact-stratton-resistance",
    ),
)
METHOD = (
    "An engine is one of our separate implementations of a method. The tuned Fortran (fortran) and its twin in plain "
    "Python (python) each compute the curves. For the NASA and NBS figures a third does too, and is the one drawn: "
    f"the source's own routines, rewritten step for step (legacy). They must agree within {LIMIT:g}, relative. NASA's "
    "routines in the listing's own precision, mostly single, are reported beside them."
)
OVERLAY = (
    "No curve here has been compared with a scan of its original. If you have one, the gallery's button "
    "“Lay it over the original” draws our curves over your picture, and reads off the differences."
)
INTRODUCTIONS = {
    "nasa": (
        "A report from NASA's Lewis Research Center, probably of 1984, asks how best to carry 100 kW at up to 30 kHz "
        "along 50 m of cable in space. It compares a coax of two thin tubes, the same coax made of strands, and two "
        "tubes side by side, and it lists the Fortran program that drew its graphs. These figures keep the "
        "program's mistakes. Open symbols are for walls of 0.5 mm and filled ones for 0.2 mm, as in the report."
    ),
    "nbs": (
        "In 1966, Nelson and Coryell of the National Bureau of Standards graphed the properties of four precision "
        "50 Ω coaxial lines filled with air, which laboratories use as standards of impedance. Each line has 19 "
        "graphs. They show how far it departs from an ideal line, and how much its metal, its air and its diameters "
        "matter. Our copy has no pictures, so the steps between the curves are our choice."
    ),
    "exact": (
        "These figures are ours. The exact solution works out the current inside round conductors from Maxwell's "
        "equations, with none of the old shortcuts, so it can judge them. A positive error means that the old method "
        "gives too much. For the NBS lines, Stratton's formula is the monograph's shortcut, and Russell's is exact."
    ),
    "datasheet": (
        "Frank Witt showed radio amateurs in 1999 how to work out a whole transmission line from the few numbers in "
        "its maker's catalogue. He splits the loss into a part in the conductors and a part in the insulation, and "
        "then follows the power into a mismatched load. Only the graph of loss is his. The other three are ours, "
        "drawn from his formulas and his example."
    ),
    "harmonics": (
        "A current that is not a sine wave has harmonics, and the higher ones meet more resistance in a cable. Sorin "
        "Antoniu's paper of 2004 defines two measures of distortion that allow for this, THDP1 and THDP2, and works "
        "them out for eight waveforms in 24 cables. Two of those were measured and are not given, so we draw six."
    ),
    "rings": (
        "Edward Harriman's article of 2020 models a wire as many concentric rings, each a resistor that is coupled "
        "magnetically to the others. That shows the skin effect at work, and it suits steel wire clad with copper. "
        "He does not give every input, so the captions say what we assumed."
    ),
}


def markdown() -> Iterator[str]:
    """The paragraphs of figures/README.md."""
    yield "# Figures"
    yield OPENING
    yield "[The manual](../docs/figures.md) shows how to draw them, check them and lay them over a scan."
    yield "## What they show"
    yield "\n".join(f"- {finding.text} See {_link(finding.figure)}." for finding in FINDINGS)
    for source, title in SOURCES.items():
        entries = [entry for entry in FIGURES.values() if entry.source == source]
        yield f"## {title}"
        yield INTRODUCTIONS[source]
        yield from _nbs_paragraphs(entries) if source == "nbs" else _figure_paragraphs(entries)


def _link(figure: str) -> str:
    return f"[{figure}](#{figure})"


def _picture(entry: Entry) -> str:
    return f"![{entry.id}]({entry.source}/{entry.id}.png)"


def _listed(words: Sequence[str]) -> str:
    """Join words as a sentence lists them: "a, b and c"."""
    return " and ".join(filter(None, [", ".join(words[:-1]), words[-1]]))


def _first_sentence(entry: Entry) -> str:
    """The first sentence of a figure's caption, which says what is drawn."""
    return _SENTENCE_END.split(entry.caption)[0]


def _later_sentences(entries: Sequence[Entry]) -> Iterator[tuple[list[Entry], str]]:
    """The captions' later sentences, each once, with the figures that share it."""
    sharers: dict[str, list[Entry]] = {}
    for entry in entries:
        for sentence in _SENTENCE_END.split(entry.caption)[1:]:
            sharers.setdefault(sentence, []).append(entry)
    for figures, sentences in groupby(sharers, sharers.__getitem__):
        yield figures, " ".join(sentences)


def _figure_paragraphs(entries: Sequence[Entry]) -> Iterator[str]:
    """The paragraphs for each figure: its id as a heading that can be linked to, its caption and its picture.

    A sentence that several captions share is given once. So is a first sentence that differs only in the kind of cable,
    since the picture's title names that.
    """
    remarks, subjects = list(_later_sentences(entries)), set()
    for entry in entries:
        subject = re.sub("|".join(CABLES.values()), "", _first_sentence(entry))
        said = [] if subject in subjects else [_first_sentence(entry)]
        subjects.add(subject)
        for (first, *others), text in remarks:
            if first is entry:
                said.append(
                    f"{text} (This also applies to {_listed([_link(other.id) for other in others])}.)"
                    if others
                    else text
                )
        yield from filter(None, [f"### {entry.id}", " ".join(said), _picture(entry)])


def _nbs_paragraphs(entries: Sequence[Entry]) -> Iterator[str]:
    """The paragraphs for the NBS graphs. Each air line has the same 19, so they are described once."""
    yield "They run up to the cut-off, in this order:"
    names = [_listed([graph.name.lower() for graph in graphs]) for graphs, _, _ in GROUPS.values()]
    names = ["the same" if name in names[:at] else name for at, name in enumerate(names)]
    yield "\n".join(f"- {name}, {varied}" for name, (_, _, varied) in zip(names, GROUPS.values(), strict=True))
    for figures, text in _later_sentences(entries):
        numbers = [entry.id.removeprefix("nbs-") for entry in figures]
        yield f"{'Figures' if numbers[1:] else 'Figure'} {_listed(numbers)}: {text}"
    for size, first in zip(SIZES, range(0, len(entries), GRAPHS_OF_A_SIZE), strict=True):
        yield f"### {size.replace('mm', ' mm')}"
        yield from map(_picture, entries[first : first + GRAPHS_OF_A_SIZE])
