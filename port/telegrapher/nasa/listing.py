"""The historical routines' intermediate values: for ``compare``, for a worked case, and for the figure on precision."""

from collections.abc import Mapping

from .. import engines
from ..base.errors import InputError
from ..base.explanation import Explanation
from ..base.inputs import Array, Real, choice
from ..base.results import quantities
from .materials import COPPER_AND_TEFLON, Materials
from .rounding import ICE_POINT
from .routines import DEFAULTS, PI, ROUTINES, checked, own_arguments, radii, run_kernel
from .steps import SKIPPED, STEPS

WORKED_BY = {
    engines.LEGACY: "the historical routine, in double precision",
    engines.SINGLE: "the historical routine, in the listing's mix of single and double precision",
    engines.TWIN: "the Python twin",
}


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


def explain(routine: str, given: Mapping[str, Real], materials: Materials, engine: str) -> Explanation:
    """One cable worked step by step, with the values that one call of the routine computed."""
    engine = engines.LEGACY if engine == engines.CORE else engine  # The tuned kernels keep no intermediate values.
    sheet = Explanation(f"{routine.upper()}, as the NASA report's listing works it. Values from {WORKED_BY[engine]}.")
    sheet._give(**{f"RAD{n}": (radius, "m") for n, radius in enumerate(radii(routine, given), start=1)})
    if "gap" in given:
        sheet._give(SPACE=(given["gap"], "m"))
    sheet._give(FREQ=(given["frequency"], "Hz"), CABL=(given["length"], "m"))
    sheet._give(VOLTS=(given["voltage"], "V"), CURRNT=(given["current"], "A"), PI=(PI, ""))
    for name, item in quantities(Materials).items():
        if name != "sink_temperature_c":
            sheet._give(**{item.symbol.upper(): (getattr(materials, name), item.unit)})
    sheet._give(TSINK=(materials.sink_temperature_c + ICE_POINT, "K"))

    kind = next(kind for kind, name in ROUTINES.items() if name == routine)
    values = intermediates(kind, **given, materials=materials, engine=engine)
    for step in STEPS[routine]:
        formula = step.formula_for(dc=given["frequency"] == 0)
        if formula != SKIPPED:
            closed = "Σ" not in formula and not (step.name == "PWRRAT" and given["current"] == 0)
            equation = f"{step.symbol} = {formula}"
            sheet._add(step.title, equation, values[step.name], step.unit, step.where, step.name, closed)
    return sheet


def dc_inductance(radius: Real, thickness: Real, precision: str) -> Array:
    """TRINT's DCIND for 50 m, as it comes in ``single`` precision, the listing's ``mixed`` or ``double``.

    This is for showing the error, so it gives no warning of it.
    """
    choice("precision", precision, engines.PRECISIONS)
    given = DEFAULTS | {"radius": radius, "thickness": thickness, "frequency": 0.0}
    inputs = checked("trint", given, COPPER_AND_TEFLON)
    return engines.run("trint", list(inputs.values()), engines.LEGACY, ["dcind"], precision)[0]["dcind"]
