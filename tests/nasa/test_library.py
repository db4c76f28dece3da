"""libtelegrapher.a, as `make legacy` builds it, linked into programs old and new."""

import re
import subprocess
from pathlib import Path

import numpy as np
import pytest

from support import ROOT, close
from telegrapher import legacy

README = (ROOT / "legacy" / "README.md").read_text(encoding="utf-8")
EXAMPLES = re.findall(r"(?s) as `(\S+)`[^`]*```fortran\w*\n(.*?)```\n\n```console\n(.*?)```", README)
CALLS = {"coax": "trint", "stranded": "stint", "parallel": "prlint"}
TABLE_II = "DOUBLE PRECISION RAD(6)\nDATA RAD/15.D-3,15.5D-3,16.D-3,16.5D-3,17.D-3,17.D-3/\n"


@pytest.fixture(scope="module")
def top(need, tmp_path_factory):
    """A folder that stands for the top of the repository, with the library in each precision."""
    need("gfortran")
    top = tmp_path_factory.mktemp("top")
    for precision in ("double", "mixed", "single"):
        out = top / "build" / "legacy" / precision
        make = ["make", "-C", ROOT / "legacy", f"OUT={out}", f"PRECISION={precision}", out / "libtelegrapher.a"]
        subprocess.run(make, check=True, capture_output=True)
    return top


def linked(top, source, precision="double"):
    program = top / f"{source.stem}-{precision}"
    words = ["gfortran", "-std=legacy", source, "-L", top / "build" / "legacy" / precision, "-ltelegrapher"]
    subprocess.run([*words, "-o", program], check=True)
    return program


def ran(top, statements):
    (top / "short.f90").write_text(f"{statements}\nEND\n")
    return subprocess.run([linked(top, top / "short.f90")], capture_output=True, text=True)


@pytest.mark.parametrize("at", [0, 1])
def test_the_manuals_programs_build_and_print_what_is_shown(at, top):
    name, source, console = EXAMPLES[at]
    (top / name).write_text(source)
    commands = "\n".join(line[2:] for line in console.splitlines() if line.startswith("$ "))
    shown = [line for line in console.splitlines() if not line.startswith("$ ")]
    assert subprocess.check_output(["bash", "-ec", commands], cwd=top, text=True).splitlines() == shown


@pytest.mark.parametrize("precision", ["double", "mixed", "single"])
@pytest.mark.parametrize("kind", CALLS)
def test_a_fixed_form_caller_gets_pages_that_pass_and_then_the_plots(kind, precision, top, run):
    program = linked(top, Path(__file__).with_name("old_caller.f"), precision)
    printed = subprocess.check_output([program], input=f"{list(CALLS).index(kind) + 1}\n", text=True)
    pages = printed.split("\n\f\n")[:-1]
    cases = 2 * 26 * 3 * (4 if kind == "parallel" else 1)
    assert [page.startswith("PLOT") for page in pages] == [False] * cases + [True] * 7
    if precision == "single":  # Single-precision radii spoil the dc inductance, which is why the listing had none.
        return
    Path("pages.txt").write_text(printed)
    report = run(f"compare {kind} pages.txt --json").json
    assert report["passed"]
    assert {one["name"]: one["compared"] for one in report["quantities"]}["resistance"] == cases
    for page in pages[cases:]:
        plot = legacy.plt26(CALLS[kind], int(page[5]), engine="python")
        rows = np.loadtxt(page.partition("RADIUS, MM\n")[2].splitlines())
        close(rows.T, [plot.x, *(curve.y for curve in plot.curves)], 1e-5)  # six printed digits, and single precision


def test_each_routine_keeps_its_own_tables_and_plots_the_radius_that_it_was_given(top):
    done = ran(top, f"{TABLE_II}CALL STINT(RAD,3E4,7,30000,2)\nCALL TRINT(RAD,2E4,30,30000,2)")
    resistance = next(page for page in done.stdout.split("\f\n") if page.startswith("PLOT 5"))
    row = np.loadtxt(resistance.partition("RADIUS, MM\n")[2].splitlines())
    assert row.round(4).tolist() == [15, 0, 0, 0, 0, 0.0358, 0, 0, 0.0580]  # Table II's RDC and RMAX


def test_indices_outside_the_tables_only_print_the_page(top):
    calls = [f"CALL TRINT(RAD,2E4,{indices})" for indices in ("-999999,20000,1", "15,5000000,1", "15,20000,99999")]
    done = ran(top, TABLE_II + "\n".join([*calls, "CALL TRINT(RAD,2E4,30,30000,2)"]))
    assert (done.returncode, done.stdout.count("580.0 WATTS")) == (0, 4)
    assert done.stdout.count("\n     15.00 ") == 7  # Each plot has the last case's row, and no other.


@pytest.mark.parametrize(
    ("statements", "words"),
    [
        (f"{TABLE_II}RAD(2)=0.01\nCALL TRINT(RAD,2E4,15,20000,1)", "RAD(1) < RAD(2)"),
        (f"{TABLE_II}RAD(6)=0\nCALL TRINT(RAD,2E4,15,20000,1)", "RAD(5) <= RAD(6)"),
        (f"{TABLE_II}RAD(1)=1E-4\nCALL STINT(RAD,2E4,15,20000,1)", "one strand"),
        (f"{TABLE_II}CALL PRLINT(RAD,2E4,15,20000,1,1)", "2*RAD(4) <= RAD(6)"),
        (f"{TABLE_II}CALL TRINT(RAD,20000,15,20000,1)", "FREQ is"),  # an INTEGER for a REAL
        (f"{TABLE_II}CALL TRINT(RAD,20.D3,15,20000,1)", "not DOUBLE PRECISION"),  # It would be read as 0 Hz.
        ("REAL RAD(12)\nDATA RAD/.015,.0155,.016,.0165,.017,.017,6*0./\nCALL TRINT(RAD,2E4,15,20000,1)", "DOUBLE"),
    ],
)
def test_bad_arguments_end_the_program_with_their_cause(statements, words, top):
    done = ran(top, statements)
    assert (done.returncode, done.stdout) == (2, "")
    assert words in done.stderr


def test_zero_for_both_frequencies_gives_the_page_at_dc(top):
    done = ran(top, f"{TABLE_II}CALL TRINT(RAD,0.,15,0,1)")
    assert re.search(r"(?m)^RESISTANCE +(\S+)", done.stdout)[1] == "0.0358"  # Table II's RDC


def test_stint_warns_only_of_strands_that_do_not_fit_the_outer_wall(top):
    fitting = ran(top, f"{TABLE_II}RAD=REAL(RAD)\nRAD(4)=RAD(4)-2D-9\nCALL STINT(RAD,2E4,15,20000,1)")  # a rounding
    too_thin = ran(top, f"{TABLE_II}RAD(4)=16.4D-3\nCALL STINT(RAD,2E4,15,20000,1)")
    assert (fitting.returncode, fitting.stderr, too_thin.returncode) == (0, "", 0)
    assert "do not fit the outer wall" in too_thin.stderr


def test_in_the_tuned_cable_the_outer_layers_follow_the_inner_ones(need, tmp_path):
    (tmp_path / "tuned.f90").write_text(
        "use fast_cable\nuse fast_trint\ntype(cable) :: c\ntype(findings) :: f\n"
        "c%drad = 0.2d-3\nc%insulation = 0.7d-3\ncall trint(c, f)\nprint *, f%areao(1), f%r5log(1)\nend\n"
    )
    modules = [f"fast/nasa/{name}.f90" for name in ("cable", "annulus", "skin", "steps", "trint")]
    sources = [ROOT / "legacy" / name for name in ("kinds.f90", *modules)]
    subprocess.run([need("gfortran"), *sources, "tuned.f90", "-o", "tuned"], cwd=tmp_path, check=True)
    found = np.array(subprocess.check_output([tmp_path / "tuned"]).split(), float)
    close(found, [3.1416e-6 * (16.1**2 - 15.9**2), np.log(16.8 / 16.1)], 1e-12)
