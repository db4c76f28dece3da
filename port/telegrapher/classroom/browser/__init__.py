"""The Python that the classroom page runs in Pyodide.

It may import only the standard library and ``pure``, the Python twin of the Fortran, which the page also embeds.
"""

import json
from collections.abc import Callable

from . import marking, nasa, nbs, program, rings

PANELS: dict[str, Callable[..., object]] = {
    "nasa": nasa.view,
    "nbs": nbs.view,
    "rings": rings.view,
    "program": program.view,
    "write": marking.verdict,
}


def answer(panel_id: str, settings: str) -> str:
    """Calculate all that one panel shows. The page's scripts call this, so the settings and the result are JSON."""
    return json.dumps(PANELS[panel_id](**json.loads(settings)), default=vars, allow_nan=False)
