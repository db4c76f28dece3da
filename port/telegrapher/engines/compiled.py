"""Loading the compiled modules, and saying why where they are missing."""

import os
import sys
from functools import cache
from importlib import import_module
from typing import Any

from ..base import build
from ..base.errors import EngineError

PRECISIONS = ("single", "mixed", "double")
_GETTING_COMPILERS = {
    "linux": "run `sudo apt-get install gfortran python3-dev`, or its like for your system",
    "darwin": "run `brew install gcc`",
    "win32": "install MinGW-w64's gcc and gfortran, from MSYS2 for instance, and put them on the PATH",
}


@cache
def _core() -> tuple[Any, str]:
    """The tuned Fortran module and an empty string, or None and the reason why it cannot be loaded."""
    if not build.COMPILER:
        return None, f"it was built without {build.LACKING}"
    names = ["_core_avx2", "_core"] if _has_avx2() else ["_core"]
    reason = ""
    for name in names:
        try:
            return import_module(f"{__package__}.{name}"), ""
        except ImportError as error:
            reason = str(error)
    return None, reason


def _has_avx2() -> bool:
    """Whether NumPy found that the processor and the system support AVX2. TELEGRAPHER_PORTABLE=1 turns it off."""
    found = getattr(sys.modules.get("numpy._core._multiarray_umath"), "__cpu_features__", {})
    return bool(found.get("AVX2")) and os.environ.get("TELEGRAPHER_PORTABLE", "0") in ("", "0")


def core_or_none() -> Any:
    """The tuned Fortran module, or None if it is missing."""
    return _core()[0]


def present() -> bool:
    """Whether the Fortran engines are installed and can be loaded."""
    return _core()[0] is not None


def absence() -> str:
    """The message that says why the Fortran is missing, and how to install it on this system."""
    install = _GETTING_COMPILERS.get(sys.platform, _GETTING_COMPILERS["linux"])
    return (
        f"the Fortran engine is missing ({_core()[1]}); to mend it {install} "
        "(without administrator's rights, `conda install -c conda-forge gfortran` will do), "
        "then repeat your pip install with --force-reinstall --no-cache-dir"
    )


def tuned() -> Any:
    """The module built from legacy/fast."""
    if not present():
        raise EngineError(absence())
    return _core()[0]


def historical(precision: str) -> Any:
    """The module built from legacy/nasa, in one of the ``PRECISIONS``, and from legacy/nbs."""
    if not present():
        raise EngineError(absence())
    return import_module(f"{__package__}._legacy_{precision}")


def without_quadruple() -> str:
    """Why nothing can be computed in quadruple precision here, or "" if it can."""
    if not present():
        return "the Fortran engine is missing"
    return "" if build.QUADRUPLE else f"this copy was built with {build.COMPILER}, which lacks quadruple precision"


def quadruple() -> Any:
    """The historical module, for the monograph's expansions. Raises EngineError if it lacks quadruple precision."""
    module = historical("double")
    if reason := without_quadruple():
        advice = "The engine python gives the same digits"
        if not build.COMPILER.startswith("gfortran"):
            advice += "; or set FC=gfortran, then repeat your pip install with --force-reinstall --no-cache-dir"
        raise EngineError(f"the Fortran of the monograph's expansions is left out, as {reason}. {advice}")
    return module


def describe() -> str:
    """The default engine, with its compiler and flags."""
    if not present():
        return f"engine: python; {absence()}"
    wide = " -mavx2" if tuned().__file__.rpartition(os.sep)[2].startswith("_core_avx2") else ""
    left_out = "\nleft out: the Fortran of the monograph's expansions, which needs quadruple precision"
    lacking = "" if build.QUADRUPLE else left_out
    return f"engine: fortran\ncompiler: {build.COMPILER}\nflags: {build.FLAGS}{wide}{lacking}"
