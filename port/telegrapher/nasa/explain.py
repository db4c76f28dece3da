"""A NASA cable worked step by step, with the values that one call of TRINT, STINT or PRLINT computed."""

from collections.abc import Mapping

from .. import engines
from ..base.explanation import Explanation
from ..base.inputs import Real
from ..base.results import quantities
from .listing import intermediates
from .materials import Materials
from .rounding import ICE_POINT
from .routines import PI, ROUTINES, radii
from .steps import SKIPPED, STEPS

WORKED_BY = {
    engines.LEGACY: "the historical routine, in double precision",
    engines.SINGLE: "the historical routine, in the listing's mix of single and double precision",
    engines.TWIN: "the Python twin",
}


def explain(routine: str, given: Mapping[str, Real], materials: Materials, engine: str) -> Explanation:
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
