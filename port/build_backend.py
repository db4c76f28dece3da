"""meson-python's build backend, except that it refuses an editable install that could not be imported afterwards.

An editable install recompiles the Fortran at each import, with the ninja and the NumPy headers that first built it.
By default pip builds in a temporary environment and then deletes it, so every import would end in a traceback.
"""

from typing import NoReturn

from mesonpy import (
    build_editable,
    build_sdist,
    build_wheel,
    get_requires_for_build_sdist,
    get_requires_for_build_wheel,
)

__all__ = [
    "build_editable",
    "build_sdist",
    "build_wheel",
    "get_requires_for_build_sdist",
    "get_requires_for_build_wheel",
]


def get_requires_for_build_editable(config_settings: object = None) -> NoReturn:
    """pip and uv call this only when they are about to fill such a temporary environment."""
    raise SystemExit(
        "An editable install of telegrapher needs its build tools to stay installed. Run `make setup`, or:\n"
        "  pip install meson-python ninja numpy\n"
        "  pip install --no-build-isolation --editable .\n"
        "If you will not edit the package, `pip install .` is enough."
    )
