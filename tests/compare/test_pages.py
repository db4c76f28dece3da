"""The pages that the NASA report's programs print."""

import re
import subprocess
from pathlib import Path

import own_pages
import pytest
from planted import KINDS

from support import ROOT
from telegrapher import InputError, compare, nasa

# The report's numbers, with every habit of a line printer that its formats allow
TABLE_II = (Path(__file__).parent / "files" / "table-ii.txt").read_text()
RESULTS = 31  # numbers on that page that are no input


@pytest.fixture
def page(tmp_path):
    def compared(text, kind="coax", encoding="utf-8", **more):
        (tmp_path / "page.txt").write_bytes(text.encode(encoding))
        return compare.table(kind, tmp_path / "page.txt", **more)

    return compared


@pytest.mark.parametrize(
    ("precision", "verdict"), [("double", "agrees"), ("mixed", "rounding"), ("single", "rounding")]
)
def test_our_own_programs_pages(tmp_path, precision, verdict):
    build = ["make", "-C", ROOT / "legacy", f"PRECISION={precision}", f"OUT={tmp_path}"]
    subprocess.run(build, check=True, capture_output=True)
    for kind, pages in zip(KINDS, (159, 159, 625), strict=True):
        report = compare.table(kind, tmp_path / f"{kind}.txt")
        assert (report.passed, report.verdict, report.first_wrong_step) == (True, verdict, None)
        assert max(each["compared"] for each in report.as_dict()["quantities"]) == pages


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    "flags",
    [
        "--radius 15mm --thickness 0.5mm --frequency 20kHz",
        "--radius 8mm --thickness 0.2mm --frequency 0 --shield 0.1mm --length 2m",
        "--radius 12.3456mm --thickness 0.5106mm --frequency 1234.56Hz --current 33.33 --sink-temperature-c -12.34",
    ],
)
def test_a_printout(run, kind, flags):
    Path("page.txt").write_text(run(f"nasa {kind} {flags} --printout").out)
    found = run(f"compare {kind} page.txt --json").json
    assert (found["verdict"], found["read_as"][0]["rows"]) == ("agrees", 1)
    assert len(found["quantities"]) >= RESULTS - 1  # At 0 Hz, a complex capacitance of 0.000 counts as not taken.


@pytest.mark.parametrize(
    "typed",
    [
        lambda text: text,
        lambda text: re.sub(r"(?m)^.", "", text).title().replace("-", " −"),
        lambda text: "Table II. Example of computer output\r\n" + re.sub(" +", "\t", text).replace("\n", "\r\n"),
        lambda text: re.sub(r"(?<=[A-Z]) +(?=[.\d])", ": ", text).replace("MICROHENRYS", "µH").replace("OHMS", "Ω"),
        lambda text: re.sub(r" (OHMS|MHOS|VOLTS|WATTS)", "", text),
    ],
)
def test_table_ii_as_it_may_be_typed(page, typed):
    report = page(typed(TABLE_II))
    assert (report.verdict, len(report.as_dict()["quantities"])) == ("agrees", RESULTS)


def test_part_of_a_page_in_another_encoding(page):
    assert page(TABLE_II[: TABLE_II.index(" CONDUCTANCE")], encoding="utf-16").passed


@pytest.mark.parametrize(
    ("old", "new", "step", "line"),
    [
        ("580.0", "580.1", "PWRRES", 15),
        ("-.462", "-0.6462", "CIND", 33),  # as our scan of the report has it
        ("97.7", "97.8", "ECMASS", 39),
        ("38.6", "NaN", "TRADC", 19),
    ],
)
def test_one_wrong_number_is_found_on_its_line(page, old, new, step, line):
    report = page(TABLE_II.replace(old, new))
    assert (report.verdict, report.first_wrong_step) == ("differs", step)
    assert [each["line"] for each in report.as_dict()["quantities"] if each["failed"]] == [line]


def test_the_other_coax(page):
    assert "Compare them as coax" in str(page(TABLE_II, "stranded"))


def test_a_line_that_is_not_the_pages(page):
    with pytest.warns(UserWarning, match="line 23: 'COST 12.50 DOLLARS' is no line of the page"):
        assert page(TABLE_II.replace("\n\n", "\n COST 12.50 DOLLARS\n", 1)).passed


def test_a_field_that_overflowed(page):
    report = page(TABLE_II.replace(" 8316.6", "*******"))
    assert (report.passed, "breakdown_voltage" in report.untested["results"]) == (True, True)


@pytest.mark.parametrize(
    ("old", "new", "more", "message"),
    [
        ("", "", {"kind": "parallel"}, "four radii"),
        ("", "", {"kind": "airline"}, "compare it as coax"),
        ("", "", {"length": 50}, "keep one"),
        ("CABLE LENGTH", "CABLE LENGHT", {}, "line 8: .* is it CABLE LENGTH"),
        (" FREQUENCY            20000. HERTZ\n", "", {}, "no line for the FREQUENCY"),
        ("0.6102", "0.6202", {}, "line 38: 0.6202 inch is not the 15.5 mm of line 3"),
        ("0.478-.462", "0.478", {}, "two numbers"),
        ("580.0 WATTS", "580.0 OHMS", {}, "line 15: .* where the page has WATTS"),
        ("97.7 POUNDS", "97.7", {}, "already, on line 9"),
        ("50.0 METERS", "-50.0 METERS", {}, "length is -50"),
    ],
)
def test_bad_pages(page, old, new, more, message):
    with pytest.raises(InputError, match=message):
        page(TABLE_II.replace(old, new), **more)


@pytest.mark.filterwarnings("ignore::telegrapher.ValidityWarning")
def test_our_own_page_passes_whatever_its_inputs(tmp_path):
    for case, report in own_pages.reports(5, tmp_path):
        assert report.verdict == "agrees", case


@pytest.mark.parametrize(
    "flags", ["--length 200ft", "--current 100.04", "--shield 1um", "--length 4cm", "--resistivity aluminium"]
)
def test_a_printout_whose_inputs_the_listings_format_would_round(run, flags):
    Path("page.txt").write_text(
        run(f"nasa coax --radius 15mm --thickness 0.5mm --frequency 20kHz {flags} --printout").out
    )
    run("compare coax page.txt" + (f" {flags}" if "resistivity" in flags else ""))


def test_rounded_inputs_excuse_a_page_only_if_one_set_of_them_gives_all_its_results(page):
    cable = nasa.coax(15e-3, 0.5e-3, 20e3, length=60.96)
    text, conductance = cable.printout(), f"{cable.conductance:.3f}"
    assert page(text).passed
    # This is the conductance of 61.04 m, which prints as 61.0 too. But the loss is still that of 60.96 m.
    assert not page(text.replace(conductance, f"{cable.conductance * 60.96 / 61.04:.3f}")).passed
