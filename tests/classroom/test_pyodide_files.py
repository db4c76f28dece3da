"""Getting Pyodide. A few bytes stand in for it, and a script for npm."""

import hashlib
import json
import os
import re
import shutil
import sys
import tarfile
from pathlib import Path

import pytest

from support import ROOT
from telegrapher.classroom import licences, pyodide_files

WRITE = "classroom --out page.html"
COPY = 'shutil.copy("real.tgz", target)'


@pytest.fixture(autouse=True)
def stand_in(run, tmp_path, monkeypatch):
    Path("package").mkdir()
    for name in pyodide_files.SHA256:
        content = os.urandom(2000)
        Path("package", name).write_bytes(content)
        monkeypatch.setitem(pyodide_files.SHA256, name, hashlib.sha256(content).hexdigest())
    monkeypatch.setattr(licences, "warn", lambda _: None)  # Which texts it lacks depends on the computer.
    pack("real.tgz")
    Path("bin").mkdir()
    monkeypatch.setenv("PATH", str(tmp_path / "bin"))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))


def pack(name):
    with tarfile.open(name, "w:gz") as archive:
        archive.add("package")


def npm(action):
    Path("bin/npm").write_text(
        f"#!{sys.executable} -S\nimport shutil, sys, time\n"
        f"print(*sys.argv[1:-1], file=open('calls', 'a'), flush=True)\n"
        f"target = sys.argv[-1] + '/{pyodide_files.ARCHIVE}'\n{action}\n"
    )
    Path("bin/npm").chmod(0o755)


def calls():
    return Path("calls").read_text().splitlines()


def cached():
    return Path("cache/telegrapher", pyodide_files.ARCHIVE)


def test_npm_is_asked_once_for_the_pinned_version(run):
    npm(COPY)
    first = run(WRITE)
    page = Path("page.html").read_bytes()
    assert (first.out, "Fetching Pyodide" in first.err) == ("", True)
    assert run(WRITE).err == "Wrote page.html\n"
    assert calls() == [f"pack pyodide@{pyodide_files.VERSION} --ignore-scripts --loglevel=error --pack-destination"]
    Path("bin/npm").unlink()
    run(WRITE)
    assert Path("page.html").read_bytes() == page


@pytest.mark.parametrize("kept", [0, 100, 5000])
def test_a_damaged_cache_is_fetched_again(run, kept):
    npm(COPY)
    run(WRITE)
    cached().write_bytes(cached().read_bytes()[:kept])
    assert "cannot be used" in run(WRITE).err
    assert run(WRITE).err == "Wrote page.html\n"
    assert len(calls()) == 2


@pytest.mark.parametrize(
    ("action", "words"),
    [
        ("open(target, 'w').write('half'); sys.exit('npm error network')", "npm error network"),
        ("open(target, 'w').write('half')", "not a whole archive"),
        ("pass", "cannot be read"),
        ("shutil.copy('other.tgz', target)", "pyodide.js is damaged or of another version"),
    ],
)
def test_a_failed_fetch_leaves_nothing_behind(run, action, words):
    Path("package/pyodide.js").write_text("another version")
    pack("other.tgz")
    npm(action)
    assert words in run(WRITE, status=2).err
    assert not Path("cache").exists()
    assert not Path("page.html").exists()
    npm(COPY)
    run(WRITE)


def test_a_fetch_that_hangs_is_ended(run, monkeypatch):
    monkeypatch.setattr(pyodide_files, "NPM_TIMEOUT_SECONDS", 0.1)
    npm("time.sleep(60)")
    assert "had not finished" in run(WRITE, status=2).err


def test_a_cache_that_cannot_be_written_does_not_stop_the_page(run):
    npm(COPY)
    Path("cache").write_text("in the way")
    assert "fetched again next time" in run(WRITE).err
    assert Path("page.html").exists()


def test_without_npm_the_advice_works(run):
    message = run(WRITE, status=2).err
    assert "Install Node.js" in message
    assert f"npm pack pyodide@{pyodide_files.VERSION}" in message
    shutil.copy("real.tgz", pyodide_files.ARCHIVE)
    run(f"{WRITE} {re.search(r'--pyodide .*', message)[0]}")


def test_a_local_copy_is_an_archive_or_a_folder(run):
    run("classroom --out a.html --pyodide real.tgz")
    run("classroom --out b.html --pyodide package")
    assert Path("a.html").read_bytes() == Path("b.html").read_bytes()
    assert not Path("cache").exists()


def test_a_wrong_copy_is_refused(run):
    assert "has no pyodide.js" in run(f"{WRITE} --pyodide bin", status=2).err
    assert "not a whole archive" in run(f"{WRITE} --pyodide package/pyodide.js", status=2).err
    Path("package/pyodide.asm.wasm").write_text("changed")
    assert "pyodide.asm.wasm is damaged" in run(f"{WRITE} --pyodide package", status=2).err
    assert not Path("page.html").exists()


@pytest.mark.parametrize(("out", "copy"), [("real.tgz", "real.tgz"), ("package/pyodide.js", "package")])
def test_the_copy_is_never_written_over(run, out, copy):
    assert "would write over the input" in run(f"classroom --out {out} --pyodide {copy}", status=2).err


def test_a_name_that_browsers_do_not_open(run):
    assert "ends in .html" in run("classroom --out page --pyodide package").err


def test_the_page_holds_the_twin_unmodified(run):
    run(f"{WRITE} --pyodide package")
    page = Path("page.html").read_text(encoding="utf-8")
    sources = json.loads(re.search(r'id="sources">(.*?)</script>', page)[1])
    twin = list((ROOT / "port/telegrapher/pure").rglob("*.py"))
    assert twin
    assert all(sources[path.relative_to(ROOT / "port").as_posix()] == path.read_text(encoding="utf-8") for path in twin)


def test_the_manual_names_the_pinned_version():
    manual = (ROOT / "docs" / "classroom.md").read_text(encoding="utf-8")
    assert set(re.findall(r"\d+\.\d+\.\d+", manual)) == {pyodide_files.VERSION}
