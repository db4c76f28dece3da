"""What a figure's file says of its own making."""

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
COMPARED_TEXTS = "Title", "Caption", "Software", "Numbers"  # all of a PNG's texts but what it was made with
CLONE = Path(__file__).resolve().parents[3]  # if this copy runs from one


@cache
def environment() -> dict[str, str]:
    """The version, the commit if it is known, the compiler and the libraries, by name."""
    commit = commit_of(CLONE) if is_clone(CLONE) else build.COMMIT  # A clone may have moved on since its build.
    found = {"telegrapher": build.VERSION, "commit": commit, "compiler": build.COMPILER or "none"}
    found |= {"Python": platform.python_version()} | {name: version(name) for name in LIBRARIES}
    return {name: value for name, value in found.items() if value}


def made_with() -> str:
    return ", ".join(f"{name} {value}" for name, value in environment().items())


def metadata(form: str, name: str, engine: str | None, numbers: Numbers) -> dict[str, str]:
    """Under the keys that each format has. A PNG also holds a fingerprint of the numbers that it shows."""
    title, program = name + (f", by the engine {engine}" if engine else ""), f"telegrapher {build.VERSION}"
    if form != "png":
        return {"Title": title, "Creator": program, "Subject" if form == "pdf" else "Description": made_with()}
    return {"Title": title, "Software": program, "Description": made_with(), "Numbers": fingerprint(numbers)}


def is_redrawn(path: Path, png: bytes) -> bool:
    """Whether the file there has these pixels, from these numbers, and differs at most in what it was made with.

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
