"""The figures' numbers are stored, and each tracked picture was drawn from them."""

import os
import re
import shutil
import subprocess
import sys
from dataclasses import replace
from functools import cache
from pathlib import Path

import matplotlib as mpl
import numpy as np
import pytest
from PIL import Image
from pinned_figures import numbers, renew
from pypdf import PdfReader

import telegrapher
from support import ROOT
from telegrapher import write_figures
from telegrapher.base import build
from telegrapher.figures import pins, provenance
from telegrapher.figures.pins import Numbers, Series, drift, fingerprint
from telegrapher.figures.registry import FIGURES


@pytest.mark.parametrize("name", FIGURES)
def test_the_stored_numbers_and_the_tracked_picture_hold(name):
    found = numbers(name)
    assert not drift(found).failure, f"{name}: {drift(found).failure}. If that is meant, run `make pins figures`."
    with Image.open(ROOT / "figures" / FIGURES[name].source / f"{name}.png") as image:
        assert image.info["Numbers"] == fingerprint(found), f"{name}.png is stale: run `make figures`."
        assert image.info["Title"].partition(",")[0] == name


def test_the_stored_numbers_hold_on_the_plainest_processor():
    """NumPy, OpenBLAS and glibc each choose their code by the processor, and these switches take the choice away."""
    features = np._core._multiarray_umath.__cpu_dispatch__
    plain = {"NPY_DISABLE_CPU_FEATURES": " ".join(features), "GLIBC_TUNABLES": "glibc.cpu.hwcaps=-FMA,-AVX2,-FMA4"}
    plain |= {"OPENBLAS_CORETYPE": "Nehalem"} if os.uname().machine == "x86_64" else {}
    command = [sys.executable, "-m", "telegrapher", "check"]
    done = subprocess.run(
        command, env=os.environ | plain | {"TELEGRAPHER_PORTABLE": "1"}, capture_output=True, text=True
    )
    assert (done.returncode, done.stderr) == (0, ""), done.stdout


def with_point(found, curve, at, value):
    series = list(found.series)
    values = series[curve].values.copy()
    values[at] = value
    series[curve] = series[curve]._replace(values=values)
    return found._replace(series=series)


@pytest.mark.parametrize(
    ("name", "engine", "change"),
    [
        ("nasa-8b", None, 1e-9),
        ("nbs-01", None, 1e-9),
        ("datasheet-heat", None, 1e-9),
        ("nasa-8b", "legacy-single", 4e-5),
    ],
)
def test_a_change_in_any_one_point_is_caught_and_a_small_one_is_not(name, engine, change):
    found = numbers(name, engine)
    record = {found.name: found.flat}
    for curve, series in enumerate(found.series):
        for at, value in enumerate(series.values):
            step = change * max(abs(value), series.floor) * (-1) ** at
            assert f'"{series.label}"' in drift(with_point(found, curve, at, value + step), record).failure
            assert not drift(with_point(found, curve, at, value + step / 4), record).failure


def test_a_failure_says_which_point_moved_and_by_how_much():
    found = numbers("nasa-8a")
    curve = found.series[3]
    before = curve.values[10]
    assert drift(with_point(found, 3, 10, 1.02 * before), {found.name: found.flat}).failure == (
        f'1 of its 234 numbers has moved since release; the worst is "{curve.label}" at Inside radius (mm) = 15, '
        f"from {before:.12g} to {1.02 * before:.12g} (by +11.6, or +2 %)"  # of Table II's 580 W
    )


def test_other_kinds_of_change():
    y = np.array([1.0, np.nan, 3.0, 4.0])

    def failure(values, name="y"):
        return drift(Numbers(name, [Series("", values)]), {"y": y}).failure

    assert not failure(y)
    others = -y, y[::-1], y[:-1], np.tile(y, 5), np.nan_to_num(y), 2 * y, y * np.nan, y * np.inf, 0 * y
    assert all(map(failure, others))
    assert failure(y, "z") == "it has 4 numbers, but none are stored"


def test_rounding_errors_are_held_to_their_size():
    found = numbers("exact-precision")
    grown = [
        found._replace(series=[one._replace(values=times * one.values) for one in found.series])
        for times in (2, 1 / 2, 10, 1 / 10)
    ]
    assert [bool(drift(other, {found.name: found.flat}).failure) for other in grown] == [False, False, True, True]


def change_figure(monkeypatch, name, factor=1 + 1e-9, words=""):
    """In every engine alike, move the first curve and add to its label."""
    entry = FIGURES[name]

    def build(engine):
        plot = entry.build(engine)
        first, *others = plot.curves
        return replace(plot, curves=[replace(first, y=first.y * factor, label=first.label + words), *others])

    monkeypatch.setitem(FIGURES, name, replace(entry, build=build))


@pytest.fixture
def scratch_file(tmp_path, monkeypatch):
    """The stored numbers are in a file that does not exist yet."""
    monkeypatch.setattr(pins, "FILE", tmp_path / "pins.npz")
    monkeypatch.setattr(pins, "LABELS_FILE", tmp_path / "pins.json")
    for loader in ("stored", "stored_labels"):
        monkeypatch.setattr(pins, loader, cache(getattr(pins, loader).__wrapped__))
    return pins.FILE


def test_renewing_names_what_moved_and_touches_nothing_else(scratch_file, monkeypatch, capsys):
    names = ["nasa-2", "nasa-7a"]
    renew(map(numbers, names))
    first, before = scratch_file.read_bytes(), pins.stored()
    assert pins.packed(dict(reversed(before.items()))) == first

    change_figure(monkeypatch, "nasa-2", 1 + 1e-10, ", reworded")
    assert not drift(numbers("nasa-2")).failure
    renew(map(numbers, names))
    assert scratch_file.read_bytes() == first

    change_figure(monkeypatch, "nasa-7a")
    capsys.readouterr()
    renew(map(numbers, names))
    assert [line.partition(":")[0] for line in capsys.readouterr().out.splitlines()[:-1]] == ["nasa-7a"]
    assert [np.array_equal(before[name], pins.stored()[name]) for name in names] == [True, False]


def test_exchanged_labels_fail_until_they_are_renewed(scratch_file):
    found = Numbers("y", [Series("report", np.ones(2)), Series("exact", np.zeros(2))])
    exchanged = Numbers("y", [Series("exact", np.ones(2)), Series("report", np.zeros(2))])
    renew([found])
    assert '"report" at release are now labelled "exact"' in drift(exchanged).failure
    renew([exchanged])
    assert not drift(exchanged).failure
    pins.LABELS_FILE.write_text("{")
    pins.stored_labels.cache_clear()
    assert "no labels are stored" in drift(exchanged).failure


def test_a_picture_is_stale_once_its_numbers_or_labels_have_changed(scratch_file, monkeypatch):
    renew([numbers("nasa-7a")])
    drawn = fingerprint(numbers("nasa-7a"))
    assert fingerprint(numbers("nasa-7a", "python")) == drawn  # whose last bits differ
    change_figure(monkeypatch, "nasa-7a")
    renew([numbers("nasa-7a")])
    redrawn = fingerprint(numbers("nasa-7a"))
    change_figure(monkeypatch, "nasa-7a", 1, ", reworded")
    assert len({drawn, redrawn, fingerprint(numbers("nasa-7a"))}) == 3


@pytest.mark.parametrize("kept", [None, 0, 100_000])
def test_check_fails_if_the_stored_numbers_are_missing_or_damaged(kept, scratch_file, run):
    if kept is not None:
        scratch_file.write_bytes((ROOT / "port/telegrapher/figures/pins.npz").read_bytes()[:kept])
    assert "but none are stored" in run("check datasheet", status=1).out


def test_a_picture_is_rewritten_only_if_it_or_its_numbers_have_changed(tmp_path, monkeypatch):
    def drawn(**options):
        write_figures("nasa-7a", tmp_path, gallery=False, **options)
        return path.read_bytes()

    path = tmp_path / "nasa" / "nasa-7a.png"
    first = drawn()
    monkeypatch.setattr(provenance, "environment", lambda: {"commit": "a later one", "numpy": "9.9"})
    assert drawn() == first
    assert b"by the engine python" in drawn(engine="python")
    drawn()
    monkeypatch.setattr(build, "VERSION", "99")
    assert b"telegrapher 99" in drawn()

    whole = drawn()
    path.write_bytes(whole[:-3000])
    assert drawn() == whole
    monkeypatch.setattr("telegrapher.plots.layout.EDGE", 0.8)
    shifted = drawn()
    assert shifted != whole
    change_figure(monkeypatch, "nasa-7a")  # by too little to move a pixel
    assert drawn() != shifted


def test_each_file_and_the_gallery_say_what_made_them(run):
    run("figures nasa-2 --format png --format svg --format pdf")
    with Image.open("figures/nasa/nasa-2.png") as image:
        texts = [image.info["Description"], PdfReader("figures/nasa/nasa-2.pdf").metadata.subject]
    texts += [Path("figures", name).read_text(encoding="utf-8") for name in ("nasa/nasa-2.svg", "index.html")]
    facts = [f"telegrapher {telegrapher.__version__}", build.COMPILER, f"numpy {np.__version__}", mpl.__version__]
    if (ROOT / ".git").exists():
        facts.append(subprocess.check_output(["git", "rev-parse", "HEAD"], cwd=ROOT, text=True)[:12])
    assert [(fact, text[:40]) for text in texts for fact in facts if fact not in text] == []


def test_the_commit_is_ours_or_is_left_out(tmp_path, monkeypatch):
    def git(line):
        subprocess.run(["git", "-c", "user.name=a", "-c", "user.email=a@b", *line.split()], cwd=tmp_path, check=True)

    monkeypatch.setattr(provenance, "PACKAGE", tmp_path / "port" / "telegrapher")
    monkeypatch.setattr(build, "COMMIT", "as built")
    git("init -q")
    git("commit -q --allow-empty --no-gpg-sign -m first")
    assert provenance.environment.__wrapped__()["commit"] == "as built"  # It is someone else's repository.
    (tmp_path / "port" / "telegrapher").mkdir(parents=True)
    assert re.fullmatch("[0-9a-f]{12}", provenance.environment.__wrapped__()["commit"])
    (tmp_path / "port" / "telegrapher" / "new.py").touch()
    assert provenance.environment.__wrapped__()["commit"].endswith(" (edited)")
    monkeypatch.setenv("PATH", "")
    assert "commit" not in provenance.environment.__wrapped__()
    monkeypatch.setattr(provenance, "PACKAGE", tmp_path / "lib" / "telegrapher")  # as `pip install --target lib .` does
    assert provenance.environment.__wrapped__()["commit"] == "as built"


def test_a_source_archive_knows_its_commit(tmp_path):
    def git(line):
        return subprocess.check_output(["git", "-c", "user.name=a", "-c", "user.email=a@b", *line.split()], cwd=clone)

    clone, script = tmp_path / "clone", Path("port/telegrapher/base/commit.py")
    (clone / script.parent).mkdir(parents=True)
    for name in (script, ".gitattributes"):
        shutil.copy(ROOT / name, clone / name)
    for line in ("init -q", "add .", "commit -q --no-gpg-sign -m first", f"archive -o {tmp_path}/source.zip HEAD"):
        git(line)
    shutil.unpack_archive(tmp_path / "source.zip", tmp_path / "unpacked")
    for tree in (clone, tmp_path / "unpacked"):
        assert subprocess.check_output([sys.executable, "-I", tree / script]).strip() == git("rev-parse HEAD")[:12]
