"""A look inside the historical routines: their intermediate values, and what their precision was worth."""

from .. import engines
from ..base.errors import InputError
from ..base.inputs import Array, Real, choice
from .materials import COPPER_AND_TEFLON, Materials
from .routines import DEFAULTS, ROUTINES, checked, own_arguments, run_kernel
from .steps import STEPS

PRECISIONS = engines.PRECISIONS


def intermediates(
    kind: str,
    radius: Real,
    thickness: Real,
    frequency: Real,
    *,
    engine: str = engines.LEGACY,
    materials: Materials = COPPER_AND_TEFLON,
    **others: Real,
) -> dict[str, Array]:
    """The value of each of ``STEPS``, under its name and in order, from one call of ``coax``, ``stranded`` or
    ``parallel``, whose other arguments it takes.

    At 0 Hz the inductances have their dc values, SKIN is infinite, and the other skipped steps are zero or infinite.
    """
    routine = ROUTINES[choice("kind", kind, ROUTINES)]
    if unknown := [name for name in others if name not in own_arguments(routine)]:
        raise InputError(f"{kind} takes no {' or '.join(unknown)}")
    choice("engine", engine, (engines.LEGACY, engines.SINGLE, engines.TWIN))  # The tuned kernels keep none.
    given = DEFAULTS | others | {"radius": radius, "thickness": thickness, "frequency": frequency}
    steps = STEPS[routine]
    inputs = checked(routine, given, materials)
    found, _ = run_kernel(routine, inputs, engine, [step.column for step in steps], mend=False)
    return {step.name: found[step.column] for step in steps}


def dc_inductance(radius: Real, thickness: Real, precision: str) -> Array:
    """TRINT's DCIND for 50 m, as it comes in ``single`` precision, the listing's ``mixed`` or ``double``.

    This is for showing the error, so it gives no warning of it.
    """
    choice("precision", precision, PRECISIONS)
    given = DEFAULTS | {"radius": radius, "thickness": thickness, "frequency": 0.0}
    inputs = checked("trint", given, COPPER_AND_TEFLON)
    return engines.run("trint", list(inputs.values()), engines.LEGACY, ["dcind"], precision)[0]["dcind"]
