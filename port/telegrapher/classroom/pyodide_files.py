"""Gets Pyodide, which is Python compiled for browsers: from a local copy, from the cache, or through npm.

Wherever the files come from, each is verified against its pinned checksum, since a whole class will run them.
"""

import hashlib
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
import zlib
from collections.abc import Callable
from pathlib import Path

from ..base.atomic_write import check_input, make_folder, write
from ..base.errors import EngineError, InputError, argument

# To move to another version, change these, and check web/notices.html against what that version bundles.
VERSION = "314.0.8"
SHA256 = {
    "pyodide.js": "d4e1e0f06c29162eadf0c3f323c746884242b257d1faa94760442a4ac929e9a1",
    "pyodide.asm.mjs": "22514b8be6980e28a02c8b1d6387ce8dfe666fc4edf8d547cff5dce29ff4d972",
    "pyodide.asm.wasm": "e14d49ceca9b4a0e274ea918f3a898de2d3880b6e5573a6cfe1a2267ecc70329",
    "python_stdlib.zip": "2bd3394a145bfbbe5bbc9d9d6ab9136abbb986c6fef6c142b3a2962227aa5c28",
    "pyodide-lock.json": "5dc2fc119108bc148c7457dc86e7675b5c87e1cafd420b9c34c1eaef7b36c010",
}
PACKAGE, ARCHIVE = f"pyodide@{VERSION}", f"pyodide-{VERSION}.tgz"
MAX_FILE_BYTES = 20_000_000  # No more than this is read of any file. It is twice the size of the largest.
NPM_TIMEOUT_SECONDS = 600  # The time that npm is allowed for fetching the 6.5 MB archive

Files = dict[str, bytes]
"""The contents of each of Pyodide's files, keyed by its name."""


class _BadCopy(Exception):
    """A folder or an archive is not the pinned version of Pyodide. The message gives the reason."""


def from_copy(path: Path) -> Files:
    """Read Pyodide from the archive that ``npm pack`` writes, or from a folder into which that was unpacked."""
    try:
        return _read_verified(path)
    except _BadCopy as reason:
        advice = f"give the file that `npm pack {PACKAGE}` writes, or the folder that it unpacks into"
        raise InputError(f"{path} is not a copy of Pyodide {VERSION}, since {reason}: {advice}") from None


def from_npm(report: Callable[[str], None]) -> Files:
    """Read Pyodide from the cache, after fetching it with npm if the cached copy is missing or damaged.

    ``report`` is called with each progress message.
    """
    cached = cache_folder() / ARCHIVE
    if os.path.lexists(cached):
        try:
            return _read_verified(cached)
        except _BadCopy as reason:
            report(f"The cached {cached} cannot be used, since {reason}.")

    npm = shutil.which("npm")
    if npm is None:
        raise EngineError(
            f"the page needs Pyodide {VERSION}, which comes through npm, and npm is not installed. Install Node.js "
            f"with npm (`sudo apt-get install npm`, `brew install node`, or from nodejs.org). Or {_offline_advice()}"
        )
    report(f"Fetching Pyodide {VERSION} with npm, to keep in {cached.parent}")
    with tempfile.TemporaryDirectory(prefix="telegrapher-") as scratch:
        _npm_pack(npm, scratch)
        fetched = Path(scratch, ARCHIVE)
        try:
            files = _read_verified(fetched)
        except _BadCopy as reason:
            raise EngineError(
                f"what npm fetched is not Pyodide {VERSION}, since {reason}. Try again, or {_offline_advice()}"
            ) from None
        try:
            make_folder(cached.parent)
            write(cached, fetched.read_bytes())
        except InputError as error:
            report(f"Pyodide will be fetched again next time: {error}")
    return files


def cache_folder() -> Path:
    """The folder for telegrapher within the user's cache folder, whose place depends on the operating system."""
    chosen = Path(os.environ.get("XDG_CACHE_HOME", ""))
    if chosen.is_absolute():
        return chosen / "telegrapher"
    usual = {"win32": "AppData/Local", "darwin": "Library/Caches"}.get(sys.platform, ".cache")
    try:
        return Path.home() / usual / "telegrapher"
    except RuntimeError:
        raise InputError("there is no home folder to keep Pyodide in: set XDG_CACHE_HOME to a folder") from None


def _offline_advice() -> str:
    """The advice, for an error message, on how to supply Pyodide when npm cannot fetch it."""
    return f"run `npm pack {PACKAGE}` on another computer, bring its file here, and add {argument('pyodide', ARCHIVE)}"


def _npm_pack(npm: str, folder: str) -> None:
    """Fetch Pyodide's archive into a folder, from npm's configured registry. Nothing is installed or run."""
    command = [npm, "pack", PACKAGE, "--ignore-scripts", "--loglevel=error", "--pack-destination", folder]
    try:
        done = subprocess.run(
            command,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            errors="replace",
            timeout=NPM_TIMEOUT_SECONDS,
        )
    except subprocess.TimeoutExpired:
        details = f"It had not finished after {NPM_TIMEOUT_SECONDS} seconds."
    except OSError as error:
        details = f"{npm} does not start: {error.strerror}"
    else:
        if done.returncode == 0:
            return
        details = "\n".join(done.stderr.strip().splitlines()[:6]) or f"It ended with status {done.returncode}."
    raise EngineError(
        f"npm could not fetch {PACKAGE}. Check the network and try again, or {_offline_advice()}\n{details}"
    )


def _read_verified(path: Path) -> Files:
    """Read Pyodide's files from a folder or an archive, and verify their checksums."""
    try:
        files = _read_folder(path) if path.is_dir() else _read_archive(path)
    except (tarfile.TarError, EOFError, zlib.error):
        raise _BadCopy("it is not a whole archive") from None
    except OSError as error:
        raise _BadCopy(f"it cannot be read ({error.strerror or error})") from None
    for name, checksum in SHA256.items():
        if name not in files:
            raise _BadCopy(f"it has no {name}")
        if hashlib.sha256(files[name]).hexdigest() != checksum:
            raise _BadCopy(f"its {name} is damaged or of another version")
    return {name: files[name] for name in SHA256}


def _read_folder(folder: Path) -> Files:
    files = {}
    for name in SHA256:
        if (folder / name).is_file():
            check_input(folder / name)
            with (folder / name).open("rb") as file:
                files[name] = file.read(MAX_FILE_BYTES)
    return files


def _read_archive(path: Path) -> Files:
    """Read Pyodide's files from a tar archive into memory. Nothing is unpacked on to the disk."""
    check_input(path)
    files = {}
    with tarfile.open(path) as archive:
        for member in archive:
            name = member.name.removeprefix("package/")
            if name in SHA256 and member.isfile() and (file := archive.extractfile(member)):
                files[name] = file.read(MAX_FILE_BYTES)
    return files
