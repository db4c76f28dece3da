"""Each step of TRINT, STINT and PRLINT, in the listing's order and under its names.

A formula is in Python's syntax, over the inputs and the earlier steps. RAD1 is the listing's RAD(1). Units are SI,
so the masses are in kilograms where the listing has grams.
"""

from typing import NamedTuple

# The report's sections
MASS, RESISTANCE, LOSS, HEAT = "Cable Mass", "Resistance Formula", "Power Loss", "Radiating Temperature"
INDUCTANCE, PARALLEL, APPENDIX = "Coaxial Cable Inductance Formula", "Parallel Cable Inductance", "Appendix"

SKIPPED = ""  # the value of ``at_dc`` for a step that is not taken at 0 Hz


class ListingStep(NamedTuple):
    """One assignment of the listing. ``where`` is the section of the report that explains it."""

    name: str
    """The listing's variable. A coax uses SFX2 twice, so we call those two steps SFX2_INNER and SFX2_OUTER."""
    title: str
    unit: str
    where: str
    formula: str
    at_dc: str | None = None
    """The formula at 0 Hz, if it differs. SKIPPED where the step is then not taken."""

    @property
    def symbol(self) -> str:
        """The step's name as a Python identifier, for use in formulas."""
        return "RAD6" if self.name == "RAD(6)" else self.name

    @property
    def column(self) -> str:
        """The step's name among the kernels' outputs. If the step is a result, this is also the result's symbol."""
        return {"RAD(6)": "centres", "SFX2": "sfx2_inner"}.get(self.name, self.name.lower())

    def formula_for(self, dc: bool) -> str:
        return self.at_dc if dc and self.at_dc is not None else self.formula


def _coax_mass(inner: str, outer: str, shield: str, dielectric: str) -> list[ListingStep]:
    """The steps from a coax's four areas, whose formulas are given, to its masses and its dc resistance."""
    return [
        ListingStep("AREAI", "Area of the inner conductor", "m²", APPENDIX, inner),
        ListingStep("AREAO", "Area of the outer conductor", "m²", APPENDIX, outer),
        ListingStep("AREAS", "Area of the shield", "m²", APPENDIX, shield),
        ListingStep("CMASS", "Copper mass", "kg", MASS, "(AREAI + AREAO + AREAS)*CABL*CDENS"),
        ListingStep("AREAD", "Area of the dielectric", "m²", APPENDIX, dielectric),
        ListingStep("TMASS", "Dielectric mass", "kg", MASS, "AREAD*CABL*TDENS"),
        ListingStep("RDC", "Resistance at dc", "Ω", RESISTANCE, "CABL*CRES*(1/AREAI + 1/AREAO)"),
    ]


def _loss(wall: str, frequency: str) -> list[ListingStep]:
    """The steps from the skin depth to RLOG. The arguments are the expressions for the wall and the frequency."""
    return [
        ListingStep("SKIN", "Skin depth", "m", RESISTANCE, f"503*sqrt(CRES/{frequency})", SKIPPED),
        ListingStep("RAC", "Resistance of a thick wall", "Ω", RESISTANCE, f"RDC*{wall}/SKIN", SKIPPED),
        ListingStep("RMAX", "Resistance", "Ω", RESISTANCE, f"RAC/(1 - exp(-{wall}/SKIN))", "RDC"),
        ListingStep("CONDCT", "Conductance", "S", APPENDIX, "1/RMAX"),
        ListingStep("PWRRES", "Power loss", "W", LOSS, "RMAX*CURRNT**2"),
        ListingStep("PWRRAT", "Share of the power lost", "", APPENDIX, "PWRRES/POWER"),
        ListingStep("PWRPM", "Power loss per metre", "W/m", APPENDIX, "PWRRES/CABL"),
        ListingStep("RLOG", "Logarithm of the dielectric", "", APPENDIX, "log(RAD3/RAD2)"),
    ]


def _heat(rise: str, perimeter: str) -> list[ListingStep]:
    """The steps from DTEMP to VMAX. ``rise`` is DTEMP's formula, and ``perimeter`` that of the radiating surface."""
    radiated = f"DTEMP + (TSINK**4 + PWRPM/({perimeter}*EMIS*5.67e-8))**0.25"
    return [
        ListingStep("DTEMP", "Rise across the dielectric, which the dc curves leave out", "K", HEAT, rise, "0"),
        ListingStep("TRADK", "Conductor temperature in kelvins", "K", HEAT, radiated),
        ListingStep("TRADC", "Conductor temperature", "°C", HEAT, "TRADK - 273"),
        ListingStep("VMAX", "Breakdown voltage", "V", APPENDIX, "TSTRNG*RAD2*RLOG"),
    ]


def _wall(side: str, sfx2: str) -> list[ListingStep]:
    """The steps that give the inductance within the inner or the outer conductor, by the midpoint rule."""
    start, end, decay, fade, result = {
        "inner": ("RAD1", "RAD2", "ER2R1", "RX - RAD2", "AINDI"),
        "outer": ("RAD3", "RAD4", "ER4R3", "RAD3 - RX", "AINDO"),
    }[side]
    strips = f"Σ FX**2/RX over 50 strips from {start} to {end}, FX = (exp(({fade})/SKIN) - {decay})/(1 - {decay})"
    inductance = f"2e-7*CABL*{sfx2}*({end} - {start})/50"
    return [
        ListingStep(decay, f"Decay across the {side} wall", "", INDUCTANCE, f"exp(({start} - {end})/SKIN)", SKIPPED),
        ListingStep(sfx2, f"SFX2 over the {side} wall's strips", "1/m", INDUCTANCE, strips, SKIPPED),
        ListingStep(result, f"Inductance in the {side} conductor", "H", INDUCTANCE, inductance, SKIPPED),
    ]


_POWER = ListingStep("POWER", "Power", "W", APPENDIX, "VOLTS*CURRNT")
_INNER_AT_DC = [
    ListingStep("R2R1", "Difference of the inner wall's squared radii", "m²", APPENDIX, "RAD2**2 - RAD1**2"),
    ListingStep(
        "DINDI",
        "Inductance in the inner conductor at dc",
        "H",
        INDUCTANCE,
        "CABL*(2e-7/R2R1)*(RAD1**4*log(RAD2/RAD1)/R2R1 + 0.25*RAD2**2 - 0.75*RAD1**2)",
    ),
]
_IMPEDANCES = [
    ListingStep("Z0", "Characteristic impedance, losses ignored", "Ω", APPENDIX, "sqrt(AINDCT/CAP)", "sqrt(DCIND/CAP)"),
    ListingStep("Y0", "Characteristic admittance", "S", APPENDIX, "sqrt(CAP/AINDCT)", "sqrt(CAP/DCIND)"),
    ListingStep("CIND", "Complex inductance", "H", APPENDIX, "AINDCT + RMAX/(j*2*PI*FREQ)", SKIPPED),
    ListingStep("CCAP", "Complex capacitance", "F", APPENDIX, "CAP + G/(j*2*PI*FREQ)", SKIPPED),
]
_REST_OF_A_COAX = [
    ListingStep("R5LOG", "Logarithm of the outer dielectric", "", APPENDIX, "log(RAD5/RAD4)"),
    ListingStep(
        "PWRPMI", "Loss per metre in the inner conductor", "W/m", APPENDIX, "PWRPM*RAD3/(RAD2 + RAD3)", SKIPPED
    ),
    *_heat("(PWRPMI*RLOG + PWRPM*R5LOG)/(2*PI*TTCND)", "2*PI*RAD6"),
    ListingStep("VSMAX", "Breakdown voltage to the shield", "V", APPENDIX, "TSTRNG*RAD4*R5LOG"),
    ListingStep("G", "Shunt conductance of one metre", "S/m", APPENDIX, "2*PI*TCOND/RLOG"),
    *_wall("inner", "SFX2_INNER"),
    *_wall("outer", "SFX2_OUTER"),
    ListingStep("AINDCT", "Inductance", "H", INDUCTANCE, "AINDI + 2e-7*RLOG*CABL + AINDO", SKIPPED),
    *_INNER_AT_DC,
    ListingStep("R4R3", "Difference of the outer wall's squared radii", "m²", APPENDIX, "RAD4**2 - RAD3**2"),
    ListingStep(
        "DINDO",
        "Inductance in the outer conductor at dc",
        "H",
        INDUCTANCE,
        "CABL*(2e-7/R4R3)*(RAD4**4*log(RAD4/RAD3)/R4R3 + 0.25*RAD3**2 - 0.75*RAD4**2)",
    ),
    ListingStep("DCIND", "Inductance at dc", "H", INDUCTANCE, "DINDI + 2e-7*RLOG*CABL + DINDO"),
    ListingStep("CAP", "Capacitance", "F", "Capacitance", "55.56e-12*TDIEL*CABL/RLOG"),
    *_IMPEDANCES,
]

_TRINT = (
    _POWER,
    *_coax_mass(
        "PI*(RAD2**2 - RAD1**2)",
        "PI*(RAD4**2 - RAD3**2)",
        "PI*(RAD6**2 - RAD5**2)",
        "PI*(RAD3**2 - RAD2**2) + PI*(RAD5**2 - RAD4**2)",
    ),
    *_loss("(RAD2 - RAD1)", "FREQ"),
    *_REST_OF_A_COAX,
)
_STINT = (
    _POWER,
    ListingStep("RAD21", "Diameter of a strand", "m", APPENDIX, "RAD2 - RAD1"),
    ListingStep("NI", "Strands in the inner conductor", "", APPENDIX, "int(2*PI*RAD1/RAD21)"),
    ListingStep("NO", "Strands in the outer conductor", "", APPENDIX, "int(2*PI*RAD3/RAD21)"),
    ListingStep("NS", "Strands in the shield, counted even if there is none", "", APPENDIX, "int(2*PI*RAD5/RAD21)"),
    *_coax_mass(
        "NI*PI*(RAD21/2)**2",
        "NO*PI*(RAD21/2)**2",
        "NS*PI*((RAD6 - RAD5)/2)**2",
        "PI*(RAD5**2 - RAD1**2) - (AREAI + AREAO)",
    ),
    ListingStep("FS", "Fill factor", "", RESISTANCE, "AREAO/(PI*(RAD4**2 - RAD3**2))"),
    *_loss("RAD21", "(FS*FREQ)"),
    *_REST_OF_A_COAX,
)
_PRLINT = (
    ListingStep("RAD(6)", "Distance between centres", "m", APPENDIX, "2*RAD4 + SPACE"),
    _POWER,
    ListingStep("AREAI", "Area of a conductor", "m²", APPENDIX, "PI*(RAD2**2 - RAD1**2)"),
    ListingStep("AREAS", "Area of a shield", "m²", APPENDIX, "PI*(RAD4**2 - RAD3**2)"),
    ListingStep("CMASS", "Copper mass", "kg", MASS, "2*(AREAI + AREAS)*CABL*CDENS"),
    ListingStep("AREAD", "Area of a dielectric", "m²", APPENDIX, "PI*(RAD3**2 - RAD2**2)"),
    ListingStep("TMASS", "Dielectric mass", "kg", MASS, "2*AREAD*CABL*TDENS"),
    ListingStep("RDC", "Resistance at dc", "Ω", RESISTANCE, "2*CABL*CRES/AREAI"),
    *_loss("(RAD2 - RAD1)", "FREQ"),
    *_heat("PWRPM*RLOG/(4*PI*TTCND)", "4*PI*RAD4"),
    ListingStep("G", "Shunt conductance of one metre", "S/m", APPENDIX, "PI*TCOND/RLOG"),
    *_wall("inner", "SFX2"),
    ListingStep("DCOSH", "Spacing factor", "", PARALLEL, "log(RAD6/(2*RAD2) + sqrt((RAD6/(2*RAD2))**2 - 1))"),
    ListingStep("AINDCT", "Inductance", "H", PARALLEL, "2*AINDI + 4e-7*DCOSH*CABL", SKIPPED),
    ListingStep(
        "CAP", "Capacitance, without the permittivity that the text has", "F", APPENDIX, "27.78e-12*CABL/DCOSH"
    ),
    # PRLINT has no dc inductance. These three are the text's formula, under TRINT's names.
    *_INNER_AT_DC,
    ListingStep("DCIND", "Inductance at dc, which only the text gives", "H", PARALLEL, "2*DINDI + 4e-7*DCOSH*CABL"),
    *_IMPEDANCES,
    ListingStep("FMAG", "Magnetic force", "N/m", APPENDIX, "2e-7*CURRNT**2/RAD6"),
)
STEPS = {"trint": _TRINT, "stint": _STINT, "prlint": _PRLINT}
