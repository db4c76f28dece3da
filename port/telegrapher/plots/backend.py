"""Import this before matplotlib, which refuses to load at all if MPLBACKEND names a backend that is not installed.

A notebook hands its own MPLBACKEND to every command that it starts, and writing a file needs no backend.
"""

import os
import sys
from contextlib import suppress
from importlib.util import find_spec

if "matplotlib" not in sys.modules and (_wanted := os.environ.pop("MPLBACKEND", None)):
    try:
        import matplotlib as mpl
    finally:
        os.environ["MPLBACKEND"] = _wanted
    with suppress(ValueError, ImportError):
        if not _wanted.startswith("module://") or find_spec(_wanted.removeprefix("module://")):
            mpl.rcParams["backend"] = _wanted
