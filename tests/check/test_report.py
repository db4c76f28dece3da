"""What `telegrapher check` prints and writes, and what it does with no compiler."""

import csv
import re
from collections import Counter
from pathlib import Path

import pytest

from support import ROOT
from telegrapher import __version__
from telegrapher.check import printed, running, text
from telegrapher.cli.check import SOURCES
from telegrapher.figures import pins, registry

PAIRS = ["legacy - fortran", "legacy - python", "fortran - python"]


@pytest.fixture(scope="module")
def report():
    return running.run()


def test_everything_passes_and_every_stored_number_is_used(report):
    found = report.as_json()
    assert (found["passed"], found["failures"], found["not_run"]) == (True, [], [])
    assert sorted(drift["name"] for drift in found["unchanged"]) == sorted(pins.stored())
    assert {finding["passed"] for finding in found["physics"]["findings"]} == {True}
    assert found["sources"] == list(registry.SOURCES)
    assert set(SOURCES) == set(registry.SOURCES)
    assert {"compiler", "numpy", "scipy"} < found["environment"].keys()
    assert found["environment"]["telegrapher"] == __version__


def test_the_engines_agree(report):
    found = report.as_json()["engines"]
    assert max(found["figures"].values()) <= 1e-10
    pairs, single = found["pairs"]["figures"], found["single"]["figures"]
    assert (list(pairs["nasa-6a"]), list(pairs["nbs-01"])) == (PAIRS, PAIRS)
    assert 1e-7 < single["nasa-6a"] < 1e-5  # single precision's rounding, times up to 60 in a logarithm
    assert "nbs-01" not in single


def test_code_with_one_implementation_is_not_counted_as_agreeing(report):
    found = report.as_json()
    extents = {name: about["extent"] for name, about in found["engines"]["independence"].items()}
    assert set(found["engines"]["figures"]) == {name for name, extent in extents.items() if extent != "none"}
    whole = {name for name, extent in extents.items() if extent == "whole"}
    assert {name for name in whole if not name.startswith(("nasa", "nbs"))} == {
        "exact-stratton-resistance",
        "exact-stratton-inductance",
    }
    assert {row["engine"] for row in found["printed"] if row["source"] == "datasheet"} == {"none"}


def test_the_manual_has_the_true_counts(report):
    page = (ROOT / "docs" / "check.md").read_text(encoding="utf-8")
    extents = Counter(about["extent"] for about in report.as_json()["engines"]["independence"].values())
    listed = Counter()
    for count, extent in re.findall(r"(?m)^\|[^|]+\| (\d+) \| (whole|part|none) \|", page):
        listed[extent] += int(count)
    assert listed == extents
    sample = re.search(r"(?s)\$ telegrapher check\n(.*?)\n\nRun with", page)[1]
    last_bits = re.compile(r"\d\.\de-1\d")
    assert last_bits.sub("", text.render(report)).startswith(last_bits.sub("", sample))


def test_the_verdict_comes_first_and_the_report_fits_a_terminal(report):
    summary, details = (text.render(report, details).splitlines() for details in (False, True))
    assert summary[0] == summary[-1] == details[0] == details[-1] == "All checks passed."
    assert len(summary) <= 24
    assert max(map(len, summary + details)) <= 80
    assert [name for name in registry.FIGURES if name not in " ".join(details)] == []


def test_no_cell_of_the_csv_is_a_formula_to_a_spreadsheet(report):
    cells = [cell for row in csv.reader(report.as_csv().splitlines()) for cell in row]
    assert all(float(cell) <= 0 for cell in cells if cell.startswith("-"))
    assert any(cell.startswith("'-") for cell in cells)


def test_sources_are_chosen_by_name_and_the_csv_has_each_printed_number(run):
    found = run("check datasheet NBS datasheet --json --csv ledger.csv").json
    assert found["sources"] == ["nbs", "datasheet"]
    assert {drift["name"].removeprefix("finding-").partition("-")[0] for drift in found["unchanged"]} == {
        *found["sources"]
    }
    with Path("ledger.csv").open(encoding="utf-8", newline="") as file:
        header, *rows = csv.reader(file)
    assert header == ["source", "place", "printed", "ours", "unit", "verdict", "allowance", "reason"]
    expected = [(source, claim) for source in found["sources"] for claim in printed.claims(source, "fortran")]
    assert [(row[0], row[2], row[5]) for row in rows] == [(source, c.printed, c.status) for source, c in expected]
    assert all(row[1] and row[3] and row[7] for row in rows)


def test_a_csv_with_no_rows_says_why(run, monkeypatch):
    monkeypatch.setattr(running, "run", lambda sources: running.Report([], ["fortran"]))
    assert "ledger.csv has only its headings" in run("check exact --csv ledger.csv").err


@pytest.mark.parametrize(("line", "cause"), [("check witt", "'nasa', 'nbs'"), ("check --csv .", "--csv")])
def test_bad_input_is_refused_before_any_work(run, monkeypatch, line, cause):
    monkeypatch.setattr(running, "run", pytest.fail)
    assert cause in run(line, status=2).err


def test_a_long_list_of_failures_is_cut_short_and_says_so(run, monkeypatch):
    monkeypatch.setattr(pins, "stored", dict)
    lines = run("check nbs", status=1).out.splitlines()
    assert lines[0] == lines[-1] == "93 checks failed."  # 76 figures and 17 findings
    assert "FAILED 71 more (nbs, figures), which --details lists" in lines


class TestWithoutFortran:
    @pytest.fixture(autouse=True)
    def twin_alone(self, monkeypatch):
        monkeypatch.setattr("telegrapher.engines.compiled._core", lambda: (None, "no compiler"))
        monkeypatch.setenv("TELEGRAPHER_THREADS", "1")  # A worker process would have the Fortran.

    def test_the_twin_meets_the_stored_numbers_and_the_rest_is_listed_as_not_run(self, run):
        said = run("check --json --csv ledger.csv", status=2)
        found = said.json
        assert (found["passed"], found["failures"], found["engines"]["figures"]) == (False, [], {})
        left_out = pins.stored().keys() - {drift["name"] for drift in found["unchanged"]}
        assert {name for name in left_out if not name.endswith("legacy-single")} == {"exact-precision"}
        for words in ("exact-precision", "single precision", "rings, the engines against each other in 17 figures"):
            assert any(words in line for line in found["not_run"])
        assert said.err.startswith("Error: the Fortran engine is missing")
        assert Path("ledger.csv").exists()

    def test_a_fault_is_still_found(self, run, monkeypatch):
        monkeypatch.setattr("telegrapher.pure.exact.layers.MU0", 1.2566e-6)
        said = run("check harmonics", status=1).out
        assert "FAILED harmonics-2: " in said
        assert "NOT RUN harmonics, the engines against each other" in said
