"""The ledger's rows for the sentences of the NASA report, in the order of its sections."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from ... import nasa
from ...base.inputs import Array, Real
from ...figures.ranges import RADII_MM, WALLS_MM, report_range
from ...nasa.results import Cable
from .claim import Claim
from .kinds import about, alike, bound, digits, graph
from .rule import judge

# The span of each graph's axis, as PLT26 sets it. Figure 5 is not from PLT26, and runs from 1 to 2.
MHOS, COAX_MICROHENRIES, PARALLEL_MICROHENRIES, WATTS, DEGREES = 100, 2, 30, 5000, 250
COAX_MICROFARADS, PARALLEL_MICROFARADS, RESISTANCE_RATIO = 0.5, 0.0075, 1

THICK, THIN = 0, 1  # indices of the walls of 0.5 and 0.2 mm
DC, KHZ_10, KHZ_30 = 0, 1, 3  # indices of the frequencies

NOT_THROUGH_ZERO = "It is linear in the inside radius, but the line does not pass through zero."
SMALL_RADII = "It holds from a radius of 10 mm. In a smaller coax, the outer tube is much wider than the inner."


class Sweep(NamedTuple):
    """The report's three cables. Each result is indexed by gap, wall, frequency and radius."""

    solid: Cable
    stranded: Cable
    parallel: Cable


def claims(engine: str) -> Iterator[Claim]:
    """The rows for the report's text, as this engine computes them."""
    sweep = Sweep(*(report_range(kind, engine, (0, 10, 20, 30)) for kind in ("coax", "stranded", "parallel")))
    yield from _skin_depth(sweep, engine)
    yield from _mass(sweep, engine)
    for section in (_conductance, _coax_inductance, _parallel_inductance, _capacitance, _loss, _temperature):
        yield from section(sweep)
    yield from _example(engine)


def _percent_less(part: Real, whole: Real) -> Array:
    return 100 * (1 - np.asarray(part) / whole)


def _proportional(where: str, name: str, sweep: Sweep, pinned: str, note: str) -> Claim:
    """The row for the text's statement that the quantity ``name`` is proportional to the radius in every cable."""
    per_radius = np.concatenate([getattr(cable, name) / RADII_MM for cable in sweep])
    what = f"{name.replace('_', ' ')} per unit of radius, at 30 mm over that at 5 mm"
    ratios = per_radius[..., -1] / per_radius[..., 0]
    return judge(where, what, alike("directly proportional"), "", ratios, pinned, note=note)


def _skin_depth(sweep: Sweep, engine: str) -> Iterator[Claim]:
    row = partial(judge, "Skin depth")
    for at, printed in ((KHZ_10, "0.6692"), (KHZ_30, "0.3864")):  # Table II has the depth at 20 kHz.
        yield row(f"solid, {10 * at} kHz", digits(printed), "mm", sweep.solid.skin_depth[0, 0, at, 0] * 1e3)
    for printed, khz, radius, wall in (("0.7578", 10, 16, 0.2), ("0.5366", 20, 11, 0.2), ("0.4413", 30, 10, 0.5)):
        yield row(
            f"stranded, {khz} kHz, at a radius of {radius} mm with {wall} mm strands",
            digits(printed),
            "mm",
            nasa.stranded(radius / 1e3, wall / 1e3, khz * 1e3, engine=engine).skin_depth * 1e3,
            fitted="the cable, which the text does not name and which we searched for among the 52 of the sweep",
            note="No one cable gives all three depths, so they likely come from different pages of output. "
            "A search among so many cables can meet a number by chance.",
        )
    walls = np.array([(cable.thickness / cable.skin_depth)[:, :, KHZ_10:] for cable in (sweep.solid, sweep.stranded)])
    yield row("thinnest wall", digits("0.26"), "skin depths", walls.min())
    yield row("thickest wall", digits("1.3"), "skin depths", walls.max())


def _mass(sweep: Sweep, engine: str) -> Iterator[Claim]:
    row, (solid, stranded, parallel) = partial(judge, "Cable Mass"), sweep
    yield _proportional("Cable Mass", "total_mass", sweep, "0.8791 to 0.9629", NOT_THROUGH_ZERO)
    quarter = about("approximately 25")
    yield row(
        "how much lighter stranded coax is than solid",
        quarter,
        "%",
        _percent_less(stranded.total_mass, solid.total_mass),
        "10.11 to 15.21",
        note="It is true only of the copper, since Teflon fills the spaces between the strands.",
    )
    copper = _percent_less(stranded.copper_mass, solid.copper_mass)
    yield judge("Conclusions", "how much lighter stranded conductors are", quarter, "%", copper, "21.73 to 25.54")
    yield row(
        "parallel lines over solid coax",
        alike("almost the same"),
        "",
        parallel.total_mass / solid.total_mass,
        "0.9145 to 0.9886",
        note=SMALL_RADII,
    )
    walls = np.array(WALLS_MM)[:, None] / 1e3
    shielded = nasa.parallel(RADII_MM / 1e3, walls, 0, shield=walls, engine=engine)
    yield row(
        "shielded parallel lines over solid coax",
        about("possibly to twice", means=2),
        "",
        shielded.total_mass / solid.total_mass[0, :, DC],
        "1.581 to 1.797",
        note="The text gives no shield. Ours is as thick as the wall, as is the one that the coax's programs remove.",
    )


def _conductance(sweep: Sweep) -> Iterator[Claim]:
    where, (solid, stranded, parallel) = "Electrical Conductivity", sweep
    row = partial(judge, where)
    yield _proportional(where, "conductance", sweep, "0.8979 to 0.9837", NOT_THROUGH_ZERO)
    yield row(
        "how much less stranded coax conducts than solid",
        about("approximately 25"),
        "%",
        _percent_less(stranded.conductance, solid.conductance),
        "17.33 to 25.65",
        note="It holds at dc. The gap narrows with frequency, since STINT's skin is deeper than TRINT's.",
    )
    yield row(
        "parallel lines over solid coax",
        alike("almost identical"),
        "",
        parallel.conductance / solid.conductance,
        "0.9200 to 0.9886",
        note=SMALL_RADII,
    )
    rise, *others = ((cable.resistance / cable.dc_resistance)[:, :, KHZ_10:] for cable in sweep)
    yield row(
        "ac over dc resistance of the other two cables, over that of solid coax",
        alike("a constant independent of cable radius and cable type"),
        "",
        np.concatenate(others) / rise,
        "0.9327 to 1.0000",
        note="STINT's skin is deeper. At 30 kHz, 0.5 mm strands have 1.67 times their dc resistance, and not 1.8.",
    )
    ratio = (solid.resistance / solid.dc_resistance)[0, :, :, 0]
    for wall, at, printed, pinned in (
        (THICK, KHZ_30, "1.8", ""),
        (THICK, KHZ_10, "1.4", ""),
        (THIN, KHZ_30, "1.3", ""),
        (THIN, KHZ_10, "1.15", "1.157"),
    ):
        what = f"ac over dc resistance of a solid {WALLS_MM[wall]} mm wall at {10 * at} kHz"
        yield row(what, graph(printed, RESISTANCE_RATIO), "", ratio[wall, at], pinned)


def _coax_inductance(sweep: Sweep) -> Iterator[Claim]:
    row, on_graph = partial(judge, "Inductance"), partial(graph, axis=COAX_MICROHENRIES)
    likeness = sweep.stranded.inductance / sweep.solid.inductance
    yield row("stranded coax over solid", alike("nearly identical"), "", likeness, "1.0000 to 1.0155")
    coax = sweep.solid.inductance[0] * 1e6
    yield row("coax of 5 mm radius with 0.5 mm walls, at dc", on_graph("1.5"), "µH", coax[THICK, DC, 0])
    yield row("coax of 30 mm radius with 0.5 mm walls, at dc", on_graph("0.3"), "µH", coax[THICK, DC, -1])
    thinner = _percent_less(coax[THIN, DC], coax[THICK, DC])
    yield row("how much less a coax has with 0.2 mm walls, at dc", about("about 20"), "%", thinner, "19.80 to 23.25")
    thick, thin = _percent_less(coax[:, KHZ_10:], coax[:, :KHZ_10])
    note = "The text likely judges these by eye, from the small gaps between the curves of figure 6a."
    yield row("a coax's least fall from dc, with 0.5 mm walls", digits("5"), "%", thick.min(), "6.944", note=note)
    yield row("a coax's greatest fall from dc, with 0.5 mm walls", digits("10"), "%", thick.max(), "11.55", note=note)
    yield row("a coax's fall from dc, with 0.2 mm walls", about("about 1"), "%", thin, "1.522 to 2.621", note=note)


def _parallel_inductance(sweep: Sweep) -> Iterator[Claim]:
    row, on_graph = partial(judge, "Inductance"), partial(graph, axis=PARALLEL_MICROHENRIES)
    every = sweep.parallel.inductance * 1e6
    plotted = every[:, :, KHZ_30]  # Figure 6c shows this frequency alone.
    yield row("highest of parallel lines", on_graph("27"), "µH", plotted.max())
    near = "Both are over the study's objective of 5 µH, but ours only just."
    yield row("lowest of parallel lines", on_graph("6"), "µH", plotted.min(), "5.171", note=near)
    double = about("approximately double", means=2)
    yield row("parallel lines at a gap of 10 mm over 1 mm", double, "", plotted[-1] / plotted[0], "2.173 to 2.307")

    lowered, lowered_at_dc = (np.count_nonzero(every[:, THICK, at] < every[:, THIN, at]) for at in (KHZ_30, DC))
    points = plotted[:, THICK].size
    yield row(
        "parallel lines' rise with the thicker wall",
        bound("increases … by less than 1", low=0, high=1),
        "%",
        -_percent_less(plotted[:, THICK], plotted[:, THIN]),
        "-1.620 to 0.273",
        note=f"The thicker wall lowers it at {lowered} of figure 6c's {points} points. By the text's dc formula it "
        f"raises it at {points - lowered_at_dc}, and PRLINT declares an R2R1 that only that formula needs. So the text "
        "likely comes from an earlier PRLINT.",
    )
    yield row(
        "parallel lines' fall from dc",
        bound("much less than 1", high=1),
        "%",
        _percent_less(every[:, :, KHZ_10:], every[:, :, :KHZ_10]),
        "0.027 to 1.331",
        note="It passes 1 % for the smallest tubes at the smallest gap, against the text's own dc formula.",
    )


def _capacitance(sweep: Sweep) -> Iterator[Claim]:
    row = partial(judge, "Capacitance")
    slower = "It is nearly true of coax. That of parallel lines grows 2.2 to 2.4 times, while the radius grows 6 times."
    yield _proportional("Capacitance", "capacitance", sweep, "0.3708 to 0.9318", slower)
    coax = np.array([sweep.solid.capacitance, sweep.stranded.capacitance]) * 1e6
    yield row("lowest of coax", graph("0.07", COAX_MICROFARADS), "µF", coax.min())
    yield row("highest of coax", graph("0.4", COAX_MICROFARADS), "µF", coax.max())
    parallel, on_graph = sweep.parallel.capacitance * 1e6, partial(graph, axis=PARALLEL_MICROFARADS)
    yield row("lowest of parallel lines", on_graph("0.001"), "µF", parallel.min())
    rounded_up = "It was likely rounded up from the graph."
    yield row("highest of parallel lines", on_graph("0.006"), "µF", parallel.max(), "0.005439", note=rounded_up)


def _loss(sweep: Sweep) -> Iterator[Claim]:
    row = partial(judge, "Power Loss")
    solid, stranded, parallel = (np.asarray(cable.power_loss) for cable in sweep)
    coarse = "Ours is 22 % more, but the graph's axis runs to 5000 W."
    yield row("lowest of solid coax", graph("150", WATTS), "W", solid.min(), "183.3", note=coarse)
    yield row("highest of stranded coax", graph("4200", WATTS), "W", stranded.max(), "4191.6")
    yield row(
        "how much more stranded coax loses than solid",
        about("about 25"),
        "%",
        -_percent_less(stranded, solid),
        "20.97 to 34.50",
        note="It holds from 10 to 30 kHz. At dc the stranded cable loses more than that.",
    )
    yield row(
        "parallel lines over solid coax",
        alike("about equal"),
        "",
        parallel / solid,
        "1.0115 to 1.0870",
        note=SMALL_RADII,
    )


def _temperature(sweep: Sweep) -> Iterator[Claim]:
    row, on_graph = partial(judge, "Radiating Temperature"), partial(graph, axis=DEGREES)
    every = np.concatenate([cable.temperature_c for cable in sweep])
    yield row("coolest cable", on_graph("near 0"), "°C", every.min(), "4.053")
    yield row("hottest cable", on_graph("250"), "°C", every.max(), "264.2", note="The graph's axis ends at 250 °C.")
    yield row("hottest cable of 10 mm radius", on_graph("130"), "°C", every[..., RADII_MM == 10].max(), "133.7")


def _example(engine: str) -> Iterator[Claim]:
    row = partial(judge, "Transmission Line Example")
    small = nasa.stranded(5e-3, 0.5e-3, 20e3, engine=engine)
    large = nasa.stranded(25e-3, 0.5e-3, 20e3, voltage=500, current=200, engine=engine)
    misses = "The miss changes the conclusion: by the report's own program, this cable is over the limit of 2000 W."
    yield row("loss of the 5 mm cable", graph("1900", WATTS), "W", small.power_loss, "2026.9", note=misses)
    yield row("conductance of the 25 mm cable", graph("24", MHOS), "mho", large.conductance, "23.09")
    follows = "The text works it out from the 24 mho that it reads from the graph. Both are under the limit of 2000 W."
    yield row("loss of the 25 mm cable", digits("1667"), "W", large.power_loss, "1732.1", note=follows)
    henries, farads = partial(graph, axis=COAX_MICROHENRIES), partial(graph, axis=COAX_MICROFARADS)
    at_dc = f"The text likely read the curve for dc, {small.dc_inductance * 1e6:.2f} µH, and not that for 20 kHz."
    yield row("inductance of the 5 mm cable", henries("1.45"), "µH", small.inductance * 1e6, "1.329", note=at_dc)
    yield row("inductance of the 25 mm cable", henries("0.3"), "µH", large.inductance * 1e6)
    yield row("capacitance of the 5 mm cable", farads("0.07"), "µF", small.capacitance * 1e6)
    yield row("capacitance of the 25 mm cable", farads("0.32"), "µF", large.capacitance * 1e6, "0.3147")
