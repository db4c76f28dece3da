"""A figure is found as people name it."""

import fnmatch
import shlex
from pathlib import Path

import pytest
from matplotlib.figure import Figure

import telegrapher
from telegrapher import InputError
from telegrapher.figures import search
from telegrapher.figures.registry import FIGURES, SOURCES, select


def found(line):
    return [entry.id for entry in select(shlex.split(line))]


@pytest.mark.parametrize(
    ("line", "ids"),
    [
        *((line, "nasa-8b") for line in ("8b", "figure 8b", "'figure 8b'", "'Fig. 8(b)'", "fig8b", "'NASA 8 b'")),
        *((line, "nbs-07") for line in ("nbs-7", "nbs7", "nbs 7", "'NBS figure 07'", "Nelson 7")),
        *((line, "nbs-07") for line in ("'NBS Monograph 96, figure 7'", "NBS Monograph 96, figure 7")),
        *((line, "nbs-07") for line in ("Nelson and Coryell 1966 fig. 7", "'Nelson & Coryell (1966), Fig. 7'")),
        *((line, "nasa-8b") for line in ("'NASA report 8b'", "NASA report 8b", "NASA TM-83601 figure '8(b)'")),
        *((line, "nbs-07 nbs-08") for line in ("'nbs figures 7 and 8'", "NBS monograph 7, 8")),
        *((line, "nbs-07") for line in ("'NBS Monograph No. 96, Fig. 7'", "Nelson et al. 1966 fig. 7")),
        ("'wavelength, size #2'", "nbs-26 nbs-33 nbs-36"),
        ("figure 8", "nasa-8a nasa-8b nasa-8c nbs-08"),
        ("nasa-8", "nasa-8a nasa-8b nasa-8c"),
        ("nbs figure 7 8 nasa-2 3a", "nasa-2 nasa-3a nbs-07 nbs-08"),
        ("'inductance 7 mm'", "nbs-02 nbs-09 nbs-18"),
        ("'Antoniu 2'", "harmonics-2"),
        ("'weight strand'", "nasa-3b"),
        ("exact-5", "exact-5"),
    ],
)
def test_numbers_and_phrases(line, ids):
    assert found(line) == ids.split()


@pytest.mark.parametrize(
    ("author", "source"),
    [("Harriman", "rings"), ("'Witt 1999'", "datasheet"), ("Renz", "nasa"), ("NBS Monograph 96", "nbs")],
)
def test_authors(author, source):
    assert found(author) == found(f"{source}-*")


@pytest.mark.parametrize("entry", select(["nasa-[1-9]*", "nbs-[01]*", "nbs-76", "harmonics"]), ids=lambda one: one.id)
def test_a_numbered_pictures_own_title_finds_it(entry):
    assert select([entry.build("fortran").title]) == [entry]


def test_topics():
    assert {"nasa-2", "nasa-5", "nbs-01", "exact-current-density", "rings-currents"} <= set(found("skin"))
    assert not {"nasa-3a", "nasa-7a", "nbs-07"} & set(found("skin"))
    assert found("'skin effect'") == found("skin")
    assert "exact-parallel-resistance" in found("proximity")


def test_the_tables_have_nothing_stale():
    assert search.CITATIONS.keys() == SOURCES.keys()
    known = [*FIGURES, *(term for entry in FIGURES.values() for term in search.terms(entry.caption))]
    assert [glob for globs in search.TOPICS.values() for glob in globs.split() if not fnmatch.filter(known, glob)] == []


@pytest.mark.parametrize("line", ["nasa-10", "nbs 77", "nasa-3d", "figure", "''", "sk", "skin*", "'skin weight'"])
def test_what_finds_nothing_is_refused(line):
    with pytest.raises(InputError, match="unknown figure id"):
        found(line)


def test_a_misspelt_word_gets_a_hint():
    with pytest.raises(InputError, match="nearest are harriman"):
        found("Hariman")


def test_the_command_and_python(run):
    run("figures figure 8b")
    assert [path.name for path in Path("figures").glob("*/*.png")] == ["nasa-8b.png"]
    assert "figure 7" in telegrapher.figure("NBS 7", ax=Figure().subplots()).axes[0].get_title("left")
    with pytest.raises(InputError, match=r"it names nasa-8a, nasa-8b, nasa-8c, nbs-08$"):
        telegrapher.figure("figure 8")
