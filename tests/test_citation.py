"""CITATION.cff and the manual give the same references."""

import re
import tomllib

import pytest

from support import ROOT

CFF = (ROOT / "CITATION.cff").read_text(encoding="utf-8")
SOFTWARE, *REFERENCES = (" ".join(part.split()) for part in CFF.split("\n  - type: "))
PAGES = ("nasa", "nbs", "datasheet", "harmonics", "rings")


def test_the_software_has_the_date_from_which_bibtex_takes_its_year():
    assert re.search(r" date-released: \d{4}-\d\d-\d\d ", SOFTWARE)


def test_the_licences_are_the_packages():
    declared = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["license"]
    assert re.findall(r"- (\S+)", re.search(r"\nlicense:.*((?:\n  - .*)+)", CFF)[1]) == declared.split(" AND ")


@pytest.mark.parametrize(("page", "reference"), list(zip(PAGES, REFERENCES, strict=True)), ids=PAGES)
def test_each_page_gives_its_source_in_full(page, reference):
    text = (ROOT / "docs" / f"{page}.md").read_text(encoding="utf-8")
    paragraph = " ".join(re.search(r"(?s)\*\*Source\.\*\*.*?\n\n", text)[0].split())
    title = re.search(r" title: (?:>- )?(.*?) authors:", reference)[1]
    facts = re.findall(r"\b(?:family-names|year|url|start|end): ([^\s,]+)", reference)
    assert [fact for fact in (title, *facts) if fact not in paragraph] == []
