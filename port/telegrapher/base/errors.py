"""The package's exceptions and its warning."""

import sys
import warnings
from types import FrameType


class InputError(ValueError):
    """An argument or a file breaks a rule. The message names the argument, the value and the rule."""


class EngineError(RuntimeError):
    """The job needs a part that is not installed: the Fortran core, or scikit-rf."""


class ValidityWarning(UserWarning):
    """The answer follows the method, but the method or the cable is past its limits."""


def warn(message: str, category: type[Warning] = ValidityWarning) -> None:
    """Warn at the caller's own line, however deep in the package this is."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__name__", "").startswith("telegrapher."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)
