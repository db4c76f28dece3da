"""The NASA report's rows: its Table II here, and the sentences of its text in ``nasa_text``."""

from collections.abc import Iterator

from ... import nasa
from ...nasa.printout import blocks
from . import nasa_text
from .claim import Claim, Remark
from .kinds import digits
from .rule import judge

# Table II's results, by their label and unit on the page
TABLE_II = {
    ("COPPER MASS", "KILOGRAMS"): "44.3",
    ("TEFLON MASS", "KILOGRAMS"): "11.2",
    ("DC FORMULA RESISTANCE", "OHMS"): "0.0358",
    ("AC FORMULA RESISTANCE", "OHMS"): "0.0378",
    ("RESISTANCE", "OHMS"): "0.0580",
    ("CONDUCTANCE", "MHOS"): "17.242",
    ("RESISTIVE POWER", "WATTS"): "580.0",
    ("PERCENT POWER LOST", "PERCENT"): "0.58",
    ("POWER PER METER", "WATTS"): "11.60",
    ("TEMPERATURE RISE", "DEG C"): "0.34",
    ("RADIANT TEMPERATURE", "DEG C"): "38.6",
    ("DIELECTRIC STRENGTH", "VOLTS"): "8316.6",
    ("SHIELD DIEL STRENGTH", "VOLTS"): "8324.5",
    ("INDUCTANCE", "MICROHENRYS"): "0.478",
    ("CAPACITANCE", "MICROFARADS"): "0.192",
    ("DEPTH OF PENETRATION", "MM"): "0.4732",
    ("INNER INDUCTANCE", "MICROHENRYS"): "0.082",
    ("OUTER INDUCTANCE", "MICROHENRYS"): "0.078",
    ("CHAR. IMPEDANCE", "OHMS"): "1.576",
    ("CHAR. ADMITTANCE", "MHOS"): "0.635",
    ("COPPER MASS", "POUNDS"): "97.7",
    ("TEFLON MASS", "POUNDS"): "24.7",
    ("POWER PER FOOT", "WATTS"): "3.536",
    ("RADIANT TEMPERATURE", "DEG F"): "101.5",
    ("DEPTH OF PENETRATION", "INCH"): "0.0186",
}

INTRODUCTION = (
    "[The report](nasa.md) prints its Fortran, which we call the listing. Its Table II is one page of output, and "
    "every digit of that reproduces. The other rows are sentences of the text, which takes most of its numbers from "
    "the graphs. Their axes are those of the plotting routine, PLT26. A statement about a type of cable is held "
    "against every radius, wall, gap and frequency in the report's sweep, unless the row names fewer."
)
LEFT_OUT = (
    "Table II repeats its inputs: the radii in both units, the voltage, current, power, frequency, length and sink "
    "temperature, and a leakage of zero. Those have no row, though our page prints them alike. Nor have Table I, the "
    "design limits and the arithmetic on them, or the constants of the listing. The real parts of Table II's complex "
    "inductance and capacitance, and the text's skin depth at 20 kHz, repeat results that have a row."
)
REMARKS = [
    Remark(
        "The text says that the programs run through six radii, 5 mm apart. The listing runs through 26, which are "
        "1 mm apart. We follow the listing."
    ),
    Remark('The summary gives the conductors a "diameter" of 5 to 30 mm. Everywhere else that is their inside radius.'),
    Remark(
        "The text's formula for the capacitance of parallel lines has Teflon's permittivity, and the listing's does "
        "not. The range that the text quotes agrees with the listing, which we follow."
    ),
    Remark(
        "The text says that no high-frequency self-inductance was computed for parallel lines. PRLINT computes it, "
        "but none at dc, where we use the text's formula."
    ),
    Remark("Figure 6c names no frequency. Each frequency's curves overwrite the last, so it shows 30 kHz."),
    Remark("The dc temperature curves leave out the rise across the insulation, which the ac curves include."),
    Remark("STINT uses the outer conductor's share of copper for the skin depth of both conductors."),
    Remark("The strands are helical, but the text gives no lay, and STINT takes them as straight."),
    Remark(
        "The listing works in single precision, but for the radii, R2R1, R4R3 and the logarithms of the dc "
        "inductance. That formula subtracts nearly equal numbers, and needs them all in double. The radii are still "
        "built from single-precision constants."
    ),
    Remark(
        "Table II gives 15 mm as 0.5905 in, where today's single precision rounds the tie, 0.59055, up. PLT26's "
        "blanks are in EBCDIC, at four letters to a word, so the machine was likely an IBM System/360 or 370. Those "
        "chopped to six hexadecimal digits, which gives 0.5905498."
    ),
    Remark(
        "The text measures the gap of parallel lines between the conductors, and the listing between their sleeves. "
        "At a radius of 30 mm and a gap of 1 mm, that gives 3.7 and 5.2 µH. The text's own 6 µH favours the listing, "
        "which we follow."
    ),
    Remark("The captions say diameter for the Teflon's thickness, and PLT26 says resistivity for resistance."),
    Remark("The study gives both conductors one thickness, but TRINT takes six free radii, and so allows two."),
    Remark(
        "The printed figures differ from PLT26 in their lettering, and in having open and filled symbols for the two "
        "walls. Our printed style takes those symbols and PLT26's words."
    ),
    Remark(
        "The listing combines the leakage of one metre with the capacitance of the whole cable. It sets the leakage "
        "to zero, so no result is affected."
    ),
    Remark(
        "The report concludes that coax and parallel lines lose about the same. For I²R that fails, once the crowding "
        "of each tube's current towards the other is counted."
    ),
    Remark(
        "PRLINT's dielectric strength reads 16.3E06 where the other routines have 16.9E06. We take 16.9E06, but no "
        "printed number settles it.",
        True,
    ),
    Remark("PLT26's inductance axis for parallel lines ends at 38. Our copy often has 8 for 0, so we take 30.", True),
    Remark(
        "PLT26 ends the coax's capacitance axis at 0.5 µF, and then at 0.015 µF in a statement that may be a comment. "
        "We keep 0.5 µF, since the curves reach 0.4 µF.",
        True,
    ),
    Remark("PRLINT's format for the resistance reads F7.5 where the others have F7.4, which we take.", True),
    Remark(
        "Figures 4 and 7 appear to label their axes in µH, and the legend of figure 6c says thickness for spacing. "
        "Ours say siemens, µF and gap.",
        True,
    ),
]


def claims(engine: str) -> list[Claim]:
    """Every row for the report, as this engine computes it."""
    return [*_table_ii(engine), *nasa_text.claims(engine)]


def _table_ii(engine: str) -> Iterator[Claim]:
    page = blocks(nasa.coax(15e-3, 0.5e-3, 20e3, engine=engine))
    ours = {(label, unit): value for block in page for label, value, _, unit in block}
    for (label, unit), printed in TABLE_II.items():
        yield judge("Table II", label.lower(), digits(printed), unit.lower(), ours[label, unit].real)
    yield judge(
        "Table II",
        "complex inductance, imaginary part",
        digits("-0.462"),
        "microhenrys",
        ours["COMPLEX INDUCTANCE", "MICROHENRYS"].imag,
        note="Our copy reads −0.6462, but the listing's format has three decimals. We read −0.462, since it is −R/ω, "
        "and the table's own resistance and frequency give that.",
        in_copy=True,
    )
