import csv
import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest
from drawn import assert_tidy
from PIL import Image

from support import ROOT, ROUNDING, close
from telegrapher import nasa, write_figures
from telegrapher.figures.registry import FIGURES, select
from telegrapher.plots import render
from telegrapher.plots.graph import line_style
from telegrapher.plots.ink import Ink
from telegrapher.plots.page import recycled_page
from telegrapher.plots.sheet import points_outside, sheet_of
from telegrapher.plots.styles import Style, look_of


def test_the_hundred():
    families = [f"{number}{letter}" for number in (3, 4, 6, 7, 8, 9, "resistance-") for letter in "abc"]
    assert {entry.id for entry in select(["nasa"])} == {f"nasa-{name}" for name in (1, 2, 5, *families)}
    assert [entry.id for entry in select(["NBS-*"])] == [f"nbs-{number:02}" for number in range(1, 77)]


@pytest.mark.parametrize("name", FIGURES)
def test_nothing_is_cut_off_or_covered(name):
    plot = FIGURES[name].build("fortran")
    assert points_outside(plot) == []
    with render.styled():
        figure = recycled_page(sheet_of(plot, "screen"), Style())
        assert_tidy(figure)
    assert figure.get_figwidth() == 9


def test_plt26s_order_symbols_and_ranges(engine):
    radii = np.arange(5, 31) * 1e-3
    loss, mass, lines, hot = (FIGURES[f"nasa-{name}"].build(engine) for name in ("8a", "3b", "6c", "9b"))
    close(
        [c.y for c in loss.curves],
        [nasa.coax(radii, t, f).power_loss for t in (5e-4, 2e-4) for f in (0, 1e4, 2e4, 3e4)],
        ROUNDING,
    )
    gaps = [
        nasa.parallel(radii, t, 30e3, gap=gap * 1e-3).inductance * 1e6 for t in (5e-4, 2e-4) for gap in (1, 4, 7, 10)
    ]
    close([c.y for c in lines.curves], gaps, ROUNDING)
    assert [(c.symbol, c.filled) for c in loss.curves] == [
        (symbol, filled) for filled in (False, True) for symbol in (1, 2, 3, 4)
    ]
    assert [c.label for c in mass.curves[:3]] == ["0.5 mm, total", "0.5 mm, copper", "0.5 mm, Teflon"]
    assert [plot.y_axis.limits for plot in (loss, lines, hot)] == [(0, 5000), (0, 30), (0, 275)]


def style(curve):
    return line_style(curve, look_of("screen", 12), Ink("#000000", "#ffffff"))


TRUE_CURVES = [name for name in FIGURES if name.startswith(("exact", "rings"))] + ["nasa-8a", "nasa-7c", "nbs-01"]


@pytest.mark.parametrize("name", TRUE_CURVES)
def test_the_old_method_is_blue_and_the_truth_is_orange(name):
    entry = FIGURES[name]
    plot = entry.build("fortran", **{setting.name: True for setting in entry.settings if setting.name == "exact"})
    colours = [(bool(re.search("(?i)true|exact", c.label)), style(c)["color"]) for c in plot.curves]
    if any(is_true for is_true, _ in colours):
        assert all((colour == "#d55e00") == is_true for is_true, colour in colours)
        assert (False, "#0072b2") in colours
        assert len({str(style(curve)) for curve in plot.curves}) == len(plot.curves)
    else:
        assert "exact" not in [setting.name for setting in entry.settings]


def test_csv(run):
    run("figures nbs-08 nbs-03")
    header, *rows = csv.reader(Path("figures/nbs/nbs-08.csv").read_text(encoding="ascii").splitlines())
    assert header[:3] == ["Frequency (Hz)", "Resistance: rho = 1 (mohm/in)", "Resistance: rho = 1.7241 (mohm/in)"]
    table = np.array(rows, float)
    assert (table[0, 0], round(table[-1, 0] / 1e9, 2)) == (1e7, 19.0)
    assert round(table[table[:, 0] == 1e9, 2].item(), 4) == 31.4735


def test_progress_is_told_of_each_figure_once_it_is_written(tmp_path):
    told = []
    write_figures(
        ["nasa-5", "nasa-2"], tmp_path, gallery=False, progress=lambda name: told.append((name, len(files(tmp_path))))
    )
    assert told == [("nasa-2", 2), ("nasa-5", 4)]


def files(folder):
    return {path.relative_to(folder): path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


def test_the_same_bytes_whatever_the_users_settings(run):
    line = "figures nasa-1 rings-delay datasheet-loss --format png --format svg --format pdf --format eps --diff --out"
    run(f"{line} first")
    with render.mpl.rc_context({"lines.linewidth": 9, "font.size": 30}):
        run(f"{line} second")
    assert files("first") == files("second")
    assert len(files("first")) == 3 * 5 + 2 * 4 + 1  # NumPy's figure has no diff


def test_bad_requests_write_nothing(run):
    Path("taken").write_text("mine")
    assert "unknown figure id 'nasa-10'" in run("figures nasa-1 nasa-10", status=2).err
    assert "a file is in the way" in run("figures nasa-1 --out taken/below", status=2).err
    assert files(".") == {Path("taken"): b"mine"}


def test_workers_serve_a_script_with_no_main_guard(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "import multiprocessing, telegrapher\nfrom telegrapher import engines\nengines.workers = lambda: 2\n"
        "multiprocessing.set_start_method('spawn')\nprint(len(telegrapher.write_figures('nbs-[01]?', 'out')))"
    )
    notebook = os.environ | {"MPLBACKEND": "module://matplotlib_inline.backend_inline"}
    done = subprocess.run(
        [sys.executable, script], cwd=tmp_path, env=notebook, capture_output=True, text=True, check=True
    )
    assert (done.stdout, done.stderr) == ("19\n", "")
    write_figures("nbs-11", tmp_path / "here", gallery=False)
    assert files(tmp_path / "here").items() <= files(tmp_path / "out").items()


def test_ctrl_c_stops_cleanly(tmp_path):
    command = [sys.executable, "-m", "telegrapher", "figures"]
    options = {"start_new_session": True, "preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True, **options) as process:
        while process.poll() is None and not list(tmp_path.rglob("*.png")):
            time.sleep(0.02)
        os.killpg(process.pid, signal.SIGINT)
        said = process.stderr.read()  # ends only when the workers, which share the pipe, are gone too
    assert (process.returncode, "Traceback" in said) == (130, False)
    assert {path.suffix for path in files(tmp_path)} <= {".png", ".csv"}
    for path in tmp_path.rglob("*.png"):
        with Image.open(path) as image:
            image.verify()


def test_the_tracked_images():
    images = [path for path in (ROOT / "figures").glob("*/*.png") if not path.stem.endswith("-diff")]
    assert {path.stem for path in images} == set(FIGURES)
    assert sum(path.stat().st_size for path in images) < 5_000_000


def test_an_engine_that_changes_nothing_is_warned_of(run):
    assert "--engine has no effect" in run("figures datasheet-loss --engine python --out one.svg").err
    assert "no code for legacy" in run("figures rings-circuit --engine legacy --out one.svg").err
    assert "no effect" not in run("figures nasa-2 --engine legacy --out one.svg").err


def test_one_figure_gets_one_line_on_the_engines(run):
    assert len(run("figures 8b --out one.svg").out.splitlines()) == 2
    assert "legacy against fortran" in run("figures 8a 8b").out
