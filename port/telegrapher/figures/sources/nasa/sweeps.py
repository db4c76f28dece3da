"""The figures that the report's plotting routine, PLT26, drew against the radius."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import product
from typing import Any, NamedTuple

from .... import engines
from ....base.errors import InputError
from ....base.inputs import Array
from ....base.units import show
from ....nasa.cables import KINDS
from ....nasa.materials import TEFLON_RATING_C, warn_if_hot
from ....nasa.routines import CURRENT, GAP, INSULATION, LENGTH
from ....plots.model import OLD, TRUE, Axis, Case, Curve, Key, Plot, Printed
from ....plots.plottable import is_logarithmic
from ...entry import Entry
from .cases import AC, CABLES, GAPS, RADII, SETTINGS, WALLS, hertz, mm, radii_mm, sweep, takes

MOST_CURVES = 24  # More would not fit in the legend.
MASSES = "total_mass", "copper_mass", "dielectric_mass"


class Graph(NamedTuple):
    """One quantity of one of the three cables."""

    kind: int
    """PLT26's number for the plot."""
    attribute: str
    label: str
    unit: str
    caption: str
    settings: str
    """The names of the settings that change the curves, besides the radii and the walls."""
    step: float | None = None
    """The distance between the y ticks of the printed figure, where they survive in our copy."""
    frequencies: Sequence[float] = (0.0, *AC)
    gaps: Sequence[float] = (GAP,)


_EACH = "at dc, 10, 20 and 30 kHz"
_OHMIC = "frequencies length insulation resistivity exact"
_MASS = "length insulation shield copper_density dielectric_density"
_HEAT = "frequencies current insulation shield resistivity thermal_conductivity emissivity sink_temperature_c exact"
COAX = {
    "3": Graph(2, "total_mass", "Mass", "kg", "of the copper, of the Teflon and in all", _MASS, frequencies=(0.0,)),
    "4": Graph(1, "conductance", "Conductance", "S", _EACH, _OHMIC, 10),
    "6": Graph(3, "inductance", "Inductance", "µH", _EACH, _OHMIC),
    "7": Graph(
        4, "capacitance", "Capacitance", "µF", "which no frequency changes", "length insulation permittivity exact", 0.1
    )._replace(frequencies=(0.0,)),
    "8": Graph(6, "power_loss", "Power loss", "W", f"as I²R with 100 A {_EACH}", f"{_OHMIC} current", 1000),
    "9": Graph(
        7,
        "temperature_c",
        "Inner conductor temperature",
        "°C",
        f"from I²R with 100 A {_EACH}, radiating to 0 °C",
        _HEAT,
        50,
    ),
    "resistance-": Graph(
        5, "resistance", "Resistance", "Ω", f"{_EACH}: a plot that the program drew and the report left out", _OHMIC
    ),
}
# How the graphs of parallel lines differ from a coax's. Their inductance and capacitance have a curve for each gap.
PARALLEL: dict[str, dict[str, Any]] = {
    "6": {"kind": 8, "caption": "for four gaps, at 30 kHz", "frequencies": AC[-1:], "gaps": GAPS, "step": 5},
    "7": {"kind": 9, "caption": "for four gaps", "gaps": GAPS, "step": 0.0015},
    "9": {"label": "Conductor temperature"},
}


def swept(name: str, cable: str, graph: Graph, engine: str, **settings: Any) -> Plot:
    """Build one part of a figure. PLT26 gives the report's own; with settings, we call its routines ourselves."""
    walls = settings.get("walls", WALLS)
    legend, variants = _variants(graph, settings)
    x_axis, y_axis = Axis("Inside radius", "mm"), Axis(graph.label, graph.unit, from_zero=True)
    if len(settings.get("gaps", ())) > 1 and len(graph.gaps) == 1 and not settings.get("exact"):
        raise InputError(f"gaps has no effect on nasa-{name}, only on its true curves: set exact=yes as well")
    if settings:
        if (count := len(walls) * len(variants) * (2 if settings.get("exact") else 1)) > MOST_CURVES:
            raise InputError(f"these settings make {count} curves in nasa-{name}: the limit is {MOST_CURVES}")
        x, rows, true_rows = _own_rows(cable, graph, engine, **settings)
        symbols = [engines.report_symbol(*place) for place in product(range(len(walls)), range(len(variants)))]
        printed = Printed()
        if is_logarithmic(x):
            x_axis, y_axis = replace(x_axis, log=True), replace(y_axis, log=True, from_zero=False)
    else:
        found = engines.report_plot(KINDS[cable]._routine, graph.kind, engine)
        x, rows, true_rows = found["x"], list(found["y"]), []
        symbols = [(int(shape), bool(filled)) for shape, filled, _, _ in found["styles"]]
        printed = _as_printed(found, symbols, " GAP" if len(graph.gaps) > 1 else "")
        # PLT26 lets a curve run off the top. Our own axis grows by tenths until it holds every point.
        top = found["limits"][-1]
        top = top * max(10, math.ceil(10 * found["y"].max() / top)) / 10
        x_axis, y_axis = replace(x_axis, limits=printed.x_limits), replace(y_axis, limits=(0, top), step=graph.step)

    curves, true_curves = [], []
    for at, ((w, wall), (v, variant)) in enumerate(product(enumerate(walls), enumerate(variants))):
        label = ", ".join([mm(wall), *variant])
        if true_rows:  # The colours then tell the report from the truth, and the symbols and dashes tell the cases.
            curves.append(Curve(label, rows[at], OLD, w // 2 + v // 4, *symbols[at]))
            true = Curve(f"{label}, true", true_rows[at], TRUE, 1 + w // 2 + v // 4, *symbols[at])
            true_curves.append(replace(true, true_of=at))
        else:
            curves.append(Curve(label, rows[at], v if len(variants) > 1 or len(walls) < 3 else w, w // 2, *symbols[at]))

    curves = [replace(curve, case=case) for curve, case in zip(curves, _cases(cable, graph, settings), strict=True)]

    figure = f"figure {name}" if name[0].isdigit() else "not in the report"
    subject = f"{show(settings.get('length', LENGTH), 'm')} of {CABLES[cable]}"
    title = f"{graph.label} of {subject} (NASA, {figure})"
    near_zero = graph.unit == "°C" and settings.get("sink_temperature_c", 0) < 0
    plot = Plot(title, x_axis, y_axis, x, curves + true_curves, legend, deviation=near_zero, subject=subject)
    conditions = _conditions(cable, graph, settings)
    if settings and graph.unit == "°C":
        conditions += _past_the_rating(name, [*rows, *true_rows], settings)
    return replace(plot, conditions=conditions, printed=printed)


def _past_the_rating(name: str, temperatures: Sequence[Array], settings: dict[str, Any]) -> str:
    """Warn if the user's numbers overheat the Teflon, and return the words that the picture adds to its conditions."""
    hottest = max(float(row.max()) for row in temperatures)
    if hottest <= TEFLON_RATING_C or not _is_teflon(settings):
        return ""
    warn_if_hot(f"the highest temperature in nasa-{name}, in °C,", hottest)
    return f"; Teflon is rated only to {TEFLON_RATING_C:g} °C"


def _is_teflon(settings: dict[str, Any]) -> bool:
    return not settings.keys() & {"permittivity", "dielectric_density", "thermal_conductivity"}


def _as_printed(found: dict[str, Any], symbols: Sequence[tuple[int, bool]], suffix: str) -> Printed:
    """PLT26's own words and limits. It labels the gaps only as "1 MM" and so on, so ``suffix`` says what they are."""
    title, x_title, y_title = found["titles"]
    left, right, bottom, top = found["limits"].tolist()
    listed = zip(found["keys"], symbols, strict=True)
    keys = [Key(label + suffix, *mark, "\n".join(notes)) for (label, notes), mark in listed]
    return Printed(title, x_title, y_title, (left, right), (bottom, top), keys=keys)


def _conditions(cable: str, graph: Graph, settings: dict[str, Any]) -> str:
    """The conditions that all the curves share. They begin with the insulation, as the report's captions do."""
    stated = [f"{mm(settings.get('insulation', INSULATION))} of {'Teflon' if _is_teflon(settings) else 'dielectric'}"]
    if "current" in graph.settings:
        stated.append(f"I²R loss at {show(settings.get('current', CURRENT), 'A')}")
    if cable == "stranded" and settings.get("exact"):
        stated.append("true for straight strands")
    if cable == "parallel" and settings.get("exact") and len(graph.gaps) == 1 and "gaps" not in settings:
        stated.append(f"true for a gap of {mm(GAP)}")
    if "emissivity" in graph.settings:
        emissivity, sink = (settings.get(name, SETTINGS[name].default) for name in ("emissivity", "sink_temperature_c"))
        stated.append(f"radiating to {sink:g} °C with an emissivity of {emissivity:g}")
    if len(graph.frequencies) == 1 and graph.frequencies[0] and "frequencies" not in settings:
        stated.append(hertz(graph.frequencies[0]))
    return "; ".join(stated)


def _variants(graph: Graph, settings: dict[str, Any]) -> tuple[str, list[tuple[str, ...]]]:
    """The legend's title, and the words that tell apart the curves of one wall."""
    columns = {}
    if graph.attribute == "total_mass":
        conductor = "conductor" if "copper_density" in settings else "copper"
        columns["part"] = ["total", conductor, "dielectric" if "dielectric_density" in settings else "Teflon"]
    if len(graph.gaps) > 1 or "gaps" in settings:
        columns["gap"] = [mm(gap) for gap in settings.get("gaps", graph.gaps)]
    if len(graph.frequencies) > 1 or "frequencies" in settings:
        columns["frequency"] = [hertz(frequency) for frequency in settings.get("frequencies", graph.frequencies)]
    return ", ".join(["Wall", *columns]), list(product(*columns.values()))


def _cases(cable: str, graph: Graph, settings: dict[str, Any]) -> list[Case]:
    """The inputs of each of the report's curves, for ``compare``, in the legend's order."""
    listed = {"walls": WALLS, "gaps": graph.gaps, "frequencies": graph.frequencies}
    shared = {name: value for name, value in settings.items() if name not in (*listed, "radii", "exact")}
    results = MASSES if graph.attribute == "total_mass" else (graph.attribute,)
    cases = []
    for wall, gap, frequency in product(*(settings.get(name, own) for name, own in listed.items())):
        inputs = {"thickness": wall, "frequency": frequency} | ({"gap": gap} if cable == "parallel" else {}) | shared
        cases += [Case(cable, "radius", result, inputs) for result in results]
    return cases


def _own_rows(
    cable: str, graph: Graph, engine: str, exact: bool = False, **settings: Any
) -> tuple[Array, list[Array], list[Array]]:
    """The radii, the report's curves in the legend's order, and the true curves if they are wanted."""
    axes = {"radii": RADII, "walls": WALLS, "frequencies": graph.frequencies, "gaps": graph.gaps}
    cables = sweep(cable, engine, **(axes | settings))
    x = radii_mm(cables)
    if graph.attribute == "total_mass":
        parts = [getattr(cables, name) for name in MASSES]
        return x, [part[wall, 0, 0] for wall in range(len(cables.radius)) for part in parts], []

    def rows(result: Any) -> list[Array]:
        values = 1 / result.resistance if graph.attribute == "conductance" else getattr(result, graph.attribute)
        return list(values.reshape(-1, x.size) * (1e6 if graph.unit.startswith("µ") else 1))

    return x, rows(cables), rows(cables._exact()) if exact else []


def graph_of(figure: str, cable: str) -> Graph:
    graph = COAX[figure]
    if cable != "parallel":
        outer = {"3": "outer_thickness outer_insulation", "7": "", "9": "outer_thickness outer_insulation"}
        return graph._replace(settings=f"{graph.settings} {outer.get(figure, 'outer_thickness')}")
    spacing = [] if figure == "3" else [name for name in ("gaps", "shield") if name not in graph.settings]
    return graph._replace(**PARALLEL.get(figure, {}), settings=" ".join([graph.settings, *spacing]))


def whole_title(figure: str, as_printed: bool) -> str:
    """The title of a figure's three parts together."""
    quantity = "Conductor temperature" if figure == "9" else COAX[figure].label
    source = f"figure {figure}" if figure.isdigit() else "not in the report"
    return f"{quantity} of transmission lines" + ("" if as_printed else f" (NASA, {source})")


def family(figure: str) -> list[Entry]:
    """One figure's three parts: (a) solid coax, (b) stranded coax and (c) parallel lines."""
    entries = []
    for letter, cable in zip("abc", CABLES, strict=True):
        graph = graph_of(figure, cable)
        entries.append(
            Entry(
                f"nasa-{figure}{letter}",
                f"{graph.label} of 50 m of {CABLES[cable]} against radius, {graph.caption}.",
                partial(swept, figure + letter, cable, graph),
                settings=takes(f"radii walls {graph.settings}", cable, frequencies=graph.frequencies, gaps=graph.gaps),
            )
        )
    return entries
