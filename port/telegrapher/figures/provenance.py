"""The versions, commit and compiler of this installation, and the metadata that records them in a figure's file."""

import io
import platform
from functools import cache
from importlib.metadata import version
from pathlib import Path

from PIL import Image

from ..base import build
from ..base.commit import commit_of, is_clone
from .pins import Numbers, fingerprint

LIBRARIES = "numpy", "scipy", "matplotlib", "pillow"
COMPARED_TEXTS = "Title", "Caption", "Software", "Numbers"  # a PNG's text keys, but for the environment
PACKAGE = Path(__file__).resolve().parents[1]


@cache
def environment() -> dict[str, str]:
    """The version, the commit if it is known, the compiler and the libraries, by name."""
    found = {"telegrapher": build.VERSION, "commit": _commit(), "compiler": build.COMPILER or "none"}
    found |= {"Python": platform.python_version()} | {name: version(name) for name in LIBRARIES}
    return {name: value for name, value in found.items() if value}


def _commit() -> str:
    """An editable installation runs the clone's own files, whose commit may have changed since the build."""
    root = PACKAGE.parents[1]
    is_editable = PACKAGE.parent.name == "port" and is_clone(root)
    return commit_of(root) if is_editable else build.COMMIT


def made_with() -> str:
    """The environment as one line of text."""
    return ", ".join(f"{name} {value}" for name, value in environment().items())


def metadata(form: str, name: str, engine: str | None, numbers: Numbers) -> dict[str, str]:
    """A figure's metadata, under the keys that this file format has. A PNG also holds a hash of its numbers."""
    title, program = name + (f", by the engine {engine}" if engine else ""), f"telegrapher {build.VERSION}"
    if form != "png":
        return {"Title": title, "Creator": program, "Subject" if form == "pdf" else "Description": made_with()}
    return {"Title": title, "Software": program, "Description": made_with(), "Numbers": fingerprint(numbers)}


def is_redrawn(path: Path, png: bytes) -> bool:
    """Whether the PNG at ``path`` has the same pixels and numbers as ``png``, whatever environment it records.

    Such a file is left alone, or else every commit would change every tracked picture.
    """
    try:
        if not path.is_file():
            return False
        if path.read_bytes() == png:
            return True
        with Image.open(path, formats=["png"]) as old, Image.open(io.BytesIO(png)) as new:
            facts = [(one.size, one.getpalette(), *map(one.info.get, COMPARED_TEXTS)) for one in (old, new)]
            return facts[0] == facts[1] and old.tobytes() == new.tobytes()
    except (OSError, SyntaxError, ValueError, TypeError, AttributeError, Image.DecompressionBombError):
        return False  # It is damaged, or is not one of ours.
