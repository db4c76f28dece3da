"""The numbers that the NASA report prints."""

import numpy as np

from ... import nasa
from ...figures.ranges import report_range
from ...nasa.printout import INCHES_PER_METRE, blocks, radii
from .claim import Claim, Remark, approximate, differs, reproduced

# Table II, in the order of the printout's lines
RADII = {"mm": "15.00 15.50 16.00 16.50 17.00 17.00", "in": "0.5905 0.6102 0.6299 0.6496 0.6693 0.6693"}
TABLE_II = (
    "1000 100.0 20000 100 50.0",
    "44.3 11.2 0.0358 0.0378 0.0580 17.242 580.0 0.58 11.60 0.34 38.6 0.0 8316.6 8324.5",
    "0.000000 0.478 0.192 0.4732 0.082 0.078",
    "1.576 0.635 0.478,-0.462 0.192,0.000",
    "97.7 24.7 3.536 101.5 0.0186",
)
ABOUT = "the text says 'approximately' or 'about'; a fifth of the figure is allowed"
GRAPH = "read from a graph; 2 % of its axis is allowed"
SMALL = "a small gap between two curves of a graph; two points are allowed"

REMARKS = [
    Remark(
        "The text's capacitance of parallel lines includes Teflon's permittivity. The listing's does not, and the "
        "quoted range of 0.001 to 0.006 µF agrees with the listing, which we follow."
    ),
    Remark("The text says that no high-frequency self-inductance was computed for parallel lines. PRLINT computes it."),
    Remark("Figure 6c has no frequency in its legend. Each pass overwrites the last, so it shows 30 kHz."),
    Remark("The dc temperature curves leave out the rise across the dielectric, which the ac curves include."),
    Remark("STINT takes both skin depths from the outer conductor's fill factor."),
    Remark(
        "The shunt conductance is for one metre, yet is joined to the whole cable's capacitance; and PRLINT's uses "
        "the insulation's logarithm, not the spacing's. The listing sets it to zero, so no result is touched."
    ),
    Remark(
        "The conclusion that coax and parallel lines lose about the same fails once the proximity effect is counted."
    ),
    Remark(
        "Table II's complex inductance reads −0.6462 in our copy. Its format has three decimals: it is −0.462.", True
    ),
    Remark(
        "PRLINT's dielectric strength reads 16.3E06 where the other routines have 16.9E06. We take 16.9E06; no "
        "printed number settles it.",
        True,
    ),
    Remark(
        "Figures 4 and 7 appear to label their axes in µH, and the legend of 6c says thickness for spacing. Ours "
        "say siemens, µF and gap.",
        True,
    ),
    Remark("Our copy has no title page. That it is Jefferies and Renz, NASA TM-83601 (1984), is second-hand.", True),
]


def claims(engine: str) -> list[Claim]:
    return [*_table_ii(engine), *_skin_effect(engine), *_results(engine), *_example(engine)]


def _table_ii(engine: str) -> list[Claim]:
    cable, found = nasa.coax(15e-3, 0.5e-3, 20e3, engine=engine), []
    sides = [
        (f"{name.lower()}, {side} radius", r)
        for name, pair in radii(cable).items()
        for side, r in zip(("inside", "outside"), pair, strict=True)
    ]
    for unit, scale in (("mm", 1e3), ("in", INCHES_PER_METRE)):
        for (what, radius), printed in zip(sides, RADII[unit].split(), strict=True):
            found.append(reproduced("Table II", what, printed, unit, radius * scale))
    for block, row in zip(blocks(cable), TABLE_II, strict=True):
        for (label, value, _, unit), printed in zip(block, row.split(), strict=True):
            parts = (", real part", ", imaginary part") if "," in printed else ("",)
            for part, text, number in zip(parts, printed.split(","), (value.real, value.imag), strict=False):
                found.append(reproduced("Table II", label.lower() + part, text, unit.lower(), number))
    return found


def _skin_effect(engine: str) -> list[Claim]:
    solid, stranded = (report_range(kind, engine) for kind in ("coax", "stranded"))
    where, found = "Skin depth", []
    varies = "it varies with the radius and the wall, and no one cable gives all three; ours is for 15 mm and 0.5 mm"
    rows = zip(
        (10, 20, 30),
        ("0.6692", "0.4732", "0.3864"),
        ("0.7578", "0.5366", "0.4413"),
        ("0.7611", "0.5382", "0.4394"),
        strict=True,
    )
    for k, (khz, plain, loose, ours) in enumerate(rows):
        found.append(reproduced(where, f"solid, {khz} kHz", plain, "mm", solid.skin_depth[0, 0, k, 10] * 1e3))
        found.append(
            differs(where, f"stranded, {khz} kHz", loose, "mm", stranded.skin_depth[0, 0, k, 10] * 1e3, ours, varies)
        )
    depths = np.concatenate([cable.thickness / cable.skin_depth for cable in (solid, stranded)])
    found.append(reproduced(where, "thinnest wall", "0.26", "skin depths", depths.min()))
    found.append(reproduced(where, "thickest wall", "1.3", "skin depths", depths.max()))
    ratio = (solid.resistance / solid.dc_resistance)[0, :, :, 0]
    cases = {"0.5 mm, 30 kHz": ("1.8", 0, 2), "0.5 mm, 10 kHz": ("1.4", 0, 0), "0.2 mm, 30 kHz": ("1.3", 1, 2)}
    where = "Electrical Conductivity"
    found += [
        reproduced(where, f"ac/dc resistance, {case}", text, "", ratio[w, k]) for case, (text, w, k) in cases.items()
    ]
    return [*found, approximate(where, "ac/dc resistance, 0.2 mm, 10 kHz", "1.15", "", ratio[1, 0], 0.02, GRAPH)]


def _results(engine: str) -> list[Claim]:
    solid, loose, lines = (
        report_range(kind, engine, frequencies_khz=(0, 10, 20, 30)) for kind in ("coax", "stranded", "parallel")
    )

    def less(part: np.ndarray, whole: np.ndarray) -> np.ndarray:
        return 100 * (1 - part / whole)

    henries, apart = solid.inductance[0] * 1e6, lines.inductance * 1e6
    by_frequency = less(henries[:, 1:], henries[:, :1])
    hottest = np.max([cable.temperature_c.max(axis=(0, 1, 2)) for cable in (solid, loose, lines)], axis=0)
    mass, conductivity, inductance = "Cable Mass", "Electrical Conductivity", "Inductance"
    loss, heat = "Power Loss", "Radiating Temperature"
    same = "the text says 'almost the same'; 5 % is allowed"
    return [
        approximate(
            mass,
            "stranded copper, less than solid by",
            "25",
            "%",
            less(loose.copper_mass, solid.copper_mass).mean(),
            5,
            ABOUT,
        ),
        differs(
            mass,
            "stranded cable, lighter than solid by",
            "25",
            "%",
            less(loose.total_mass, solid.total_mass).mean(),
            "12",
            "true of the copper alone: Teflon fills the spaces between the strands",
        ),
        approximate(
            mass, "parallel lines over solid coax", "1", "", np.mean(lines.total_mass / solid.total_mass), 0.05, same
        ),
        approximate(
            conductivity,
            "stranded, less than solid by",
            "25",
            "%",
            less(loose.conductance, solid.conductance).mean(),
            5,
            ABOUT,
        ),
        approximate(
            conductivity,
            "parallel lines over solid coax",
            "1",
            "",
            np.mean(lines.conductance / solid.conductance),
            0.05,
            same,
        ),
        reproduced(inductance, "coax, 5 mm, 0.5 mm, dc", "1.5", "µH", henries[0, 0, 0]),
        reproduced(inductance, "coax, 30 mm, 0.5 mm, dc", "0.3", "µH", henries[0, 0, -1]),
        approximate(inductance, "0.2 mm wall, less by", "20", "%", less(henries[1, 0], henries[0, 0]).mean(), 4, ABOUT),
        approximate(inductance, "least fall with frequency, 0.5 mm", "5", "%", by_frequency[0].min(), 2, SMALL),
        approximate(inductance, "most fall with frequency, 0.5 mm", "10", "%", by_frequency[0].max(), 2, SMALL),
        differs(
            inductance,
            "fall with frequency, 0.2 mm",
            "1",
            "%",
            by_frequency[1].mean(),
            "2.1",
            "it is 1.5 to 2.6 %, too little to read from the graph",
        ),
        reproduced(inductance, "parallel lines, highest", "27", "µH", apart[:, :, 3].max()),
        differs(
            inductance, "parallel lines, lowest", "6", "µH", apart[:, :, 3].min(), "5.2", "probably read from the graph"
        ),
        approximate(inductance, "10 mm gap over 1 mm gap", "2", "", np.mean(apart[3] / apart[0]), 0.4, ABOUT),
        differs(
            inductance,
            "parallel lines, most change with the wall",
            "<1",
            "%",
            np.abs(less(apart[:, 0, 3], apart[:, 1, 3])).max(),
            "1.6",
            "at small radii the thicker wall lowers it, by over 1 %",
        ),
        differs(
            inductance,
            "parallel lines, most fall with frequency",
            "<1",
            "%",
            less(apart[:, :, 3], apart[:, :, 0]).max(),
            "1.3",
            "it passes 1 % for the smallest tubes at the smallest gap",
        ),
        reproduced("Capacitance", "coax, lowest", "0.07", "µF", solid.capacitance.min() * 1e6),
        reproduced("Capacitance", "coax, highest", "0.4", "µF", solid.capacitance.max() * 1e6),
        reproduced("Capacitance", "parallel lines, lowest", "0.001", "µF", lines.capacitance.min() * 1e6),
        differs(
            "Capacitance",
            "parallel lines, highest",
            "0.006",
            "µF",
            lines.capacitance.max() * 1e6,
            "0.0054",
            "rounded up from the graph",
        ),
        differs(
            loss,
            "lowest",
            "150",
            "W",
            solid.power_loss.min(),
            "183",
            "probably read from the graph, whose axis runs to 5000 W",
        ),
        approximate(loss, "highest", "4200", "W", loose.power_loss.max(), 100, GRAPH),
        approximate(
            loss, "stranded, more than solid by", "25", "%", -less(loose.power_loss, solid.power_loss).mean(), 5, ABOUT
        ),
        approximate(
            loss, "parallel lines over solid coax", "1", "", np.mean(lines.power_loss / solid.power_loss), 0.05, same
        ),
        approximate(heat, "coolest", "0", "°C", lines.temperature_c.min(), 5, GRAPH),
        differs(heat, "hottest", "250", "°C", hottest[0], "264", "250 is where the graph's axis ends"),
        approximate(heat, "hottest at 10 mm", "130", "°C", hottest[5], 5, GRAPH),
    ]


def _example(engine: str) -> list[Claim]:
    small = nasa.stranded(5e-3, 0.5e-3, 20e3, engine=engine)
    large = nasa.stranded(25e-3, 0.5e-3, 20e3, voltage=500, current=200, engine=engine)
    where = "Transmission Line Example"
    return [
        differs(
            where,
            "5 mm cable, loss",
            "1900",
            "W",
            small.power_loss,
            "2027",
            "probably read from the graph; the cable misses the example's own 2000 W limit",
        ),
        differs(where, "5 mm cable, inductance", "1.45", "µH", small.inductance * 1e6, "1.33", "1.45 is the dc value"),
        reproduced(where, "5 mm cable, inductance at dc", "1.45", "µH", small.dc_inductance * 1e6),
        reproduced(where, "5 mm cable, capacitance", "0.07", "µF", small.capacitance * 1e6),
        differs(where, "25 mm cable, conductance", "24", "mho", large.conductance, "23.1", "read from the graph"),
        differs(where, "25 mm cable, loss", "1667", "W", large.power_loss, "1732", "it follows from the 24 mho"),
        reproduced(where, "25 mm cable, inductance", "0.3", "µH", large.inductance * 1e6),
        approximate(where, "25 mm cable, capacitance", "0.32", "µF", large.capacitance * 1e6, 0.01, GRAPH),
    ]
