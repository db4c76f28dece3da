"""The ledger's rows for Witt's worksheet: each result that it prints, beside ours."""

import math
from collections.abc import Iterator

from ... import datasheet
from ...base.units import FOOT
from ...datasheet.models import PER_100_FEET
from ...datasheet.witt import Worksheet
from ...line import Line
from .claim import Claim, Remark
from .kinds import digits
from .rule import judge

# The sheet's matched loss in dB/100 ft, by frequency in MHz. Its curve is drawn through the maker's points at 50 and
# 900 MHz, so those two are inputs. At 10 MHz the row is the error against the maker's loss, which has more digits.
MATCHED_LOSS = {1: "0.4", 100: "4.9", 200: "7.4", 400: "11.5", 700: "16.7", 1000: "21.6"}

INTRODUCTION = (
    "[Witt's worksheet](datasheet.md) takes a maker's table of loss against frequency, and works out how a length of "
    "that cable behaves with any load. Every result on it reproduces. The rows are not all independent: "
    "many follow from another by one step, as the quarter wave does from the half wave."
)
LEFT_OUT = (
    "The maker's data and the sheet's other inputs have no row. Nor have its three constants, the product of three "
    "inputs in its consistency check, or the loss and error at 50 and 900 MHz, through which its curve is drawn. "
    "Its 30.8 pF/ft and the open stub's −100 Ω return its own inputs. Its column of errors is its column of losses "
    "less the maker's, so each frequency has one row. The parallel resonators have the lengths of the series ones. "
    "Its second case, where the input impedance is known, is the first case run backwards: it returns the first's "
    "load and repeats its results, so only its two sums of power have rows."
)
REMARKS = [
    Remark(
        "The sheet's 'Error RMS' divides by the number of points after taking the square root, where it should divide "
        "before. So it is a third of the true rms error, which is 0.097 dB/100 ft. We give both."
    ),
    Remark(
        "The sheet takes its highest voltage and heat from 101 samples along the line. The true peak of heat lies "
        "between two of them, and is 27.8 W/ft. Our `max_heat` is the true peak, and `profile()` gives the samples."
    ),
    Remark(
        "In its second case, where the input impedance is known, the sheet adds up the power in the cable with the "
        "load current of its first case."
    ),
    Remark(
        "Our copy has the conjugate of Z0 both above and below the line in the modified reflection coefficient, which "
        "would give a loss of 13.67 dB for the printed 13.15 dB. It belongs above only. The copy also loses the bars "
        "of |ρ|², has √F for VF, and garbles P_L = P_IN·10^(−loss/10).",
        True,
    ),
    Remark("The value of the open stub's effective capacitance is missing from our copy.", True),
]

# The quantity's name, the printed text, the unit, and our value. A complex number is printed as "real,imaginary".
Row = tuple[str, str, str, complex]


def _claims(where: str, *rows: Row) -> list[Claim]:
    """Judge the results in one part of the sheet. A complex result gets a row for each of its two parts."""
    found = []
    for what, printed, unit, value in rows:
        parts = {", real part": value.real, ", imaginary part": value.imag} if "," in printed else {"": value.real}
        for (part, number), text in zip(parts.items(), printed.split(","), strict=True):
            found.append(judge(where, what + part, digits(text), unit, number))
    return found


def claims(_: str) -> list[Claim]:
    """Every row for the worksheet. It calls no engine, so the argument, an engine's name, is ignored."""
    sheet = datasheet.cable("8259").worksheet()
    return [
        *_claims(
            "Consistency check",
            ("velocity factor", "0.660197", "", sheet.velocity_factor),
            ("consistency", "99.97", "%", 100 * sheet.consistency),
        ),
        *_matched_loss(sheet),
        *_solutions(sheet.line(28.8e6)),
        *_terminations(sheet.line(14e6)),
        *_designs(sheet.line(21e6)),
    ]


def _matched_loss(sheet: Worksheet) -> Iterator[Claim]:
    where, unit = "Matched loss", "dB/100 ft"
    megahertz = [round(frequency / 1e6) for frequency in sheet.frequency]
    losses = (sheet.attenuation + sheet.errors) / PER_100_FEET
    for frequency, printed in MATCHED_LOSS.items():
        yield judge(where, f"loss at {frequency} MHz", digits(printed), unit, losses[megahertz.index(frequency)])
    yield judge(where, "error at 10 MHz", digits("-8.2e-3"), unit, sheet.errors[megahertz.index(10)] / PER_100_FEET)
    yield judge(where, "'Error RMS'", digits("0.032"), unit, sheet.sheet_rms_error / PER_100_FEET)
    yield judge(where, "crossover", digits("2277"), "MHz", sheet.crossover_frequency / 1e6)


def _solutions(line: Line) -> list[Claim]:
    piece = line.electrical_length(50 * FOOT)
    return _claims(
        "50 ft at 28.8 MHz",
        ("electrical angle", "798.34", "°", math.degrees(piece.angle)),
        ("wavelengths", "2.218", "", piece.wavelengths),
        ("half wave", "11.27", "ft", piece.half_wave_length / FOOT),
        ("quarter wave", "5.64", "ft", piece.quarter_wave_length / FOOT),
        ("eighth wave", "2.82", "ft", piece.eighth_wave_length / FOOT),
        ("half-wave frequency", "6.494", "MHz", piece.half_wave_frequency / 1e6),
        ("quarter-wave frequency", "3.247", "MHz", piece.quarter_wave_frequency / 1e6),
        ("eighth-wave frequency", "1.623", "MHz", piece.eighth_wave_frequency / 1e6),
        ("Z0", "50.002,-0.436", "Ω", line.z0),
        ("γ", "2.809e-3,0.279", "1/ft", line.gamma * FOOT),
        ("R", "0.2619", "Ω/ft", line.resistance * FOOT),
        ("L", "0.077", "µH/ft", line.inductance * FOOT * 1e6),
        ("G", "7.611e-6", "S/ft", line.conductance * FOOT),
        ("matched loss", "1.22", "dB", piece.matched_loss_db),
    )


def _terminations(line: Line) -> list[Claim]:
    first = line.terminate(length=100 * FOOT, load=50 - 500j, power=1500)
    second = line.find_load(length=100 * FOOT, input_impedance=12.3719 - 25.6079j, power=1500)
    samples, second_samples = first.profile(), second.profile()
    # In its second case, the sheet sums the power in the cable with the load current of its first case.
    mixed_power = second_samples.line_power * (samples.current[0] / second_samples.current[0]) ** 2
    return _claims(
        "Load known",
        ("matched loss", "1.66", "dB", first.matched_loss_db),
        ("total loss", "13.15", "dB", first.total_loss_db),
        ("|ρ| at the load", "0.978", "", abs(first.load_reflection)),
        ("|ρ| at the input", "0.667", "", abs(first.input_reflection)),
        ("SWR at the load", "90.37", "", first.load_swr),
        ("SWR at the input", "5.01", "", first.input_swr),
        ("power in the load", "72.7", "W", first.load_power),
        ("highest sampled voltage", "619.4", "V", samples.voltage.max()),
        ("highest sampled heat", "27.7", "W/ft", samples.heat.max() * FOOT),
        ("input impedance", "12.3719,-25.6079", "Ω", first.input_impedance),
        ("power in the cable", "1427.512", "W", samples.line_power),
        ("power balance", "1500.187", "W", samples.balance),
    ) + _claims(
        "Input known",
        ("power in the cable, with the first case's current", "1427.519", "W", mixed_power),
        ("power balance, with the first case's current", "1500.196", "W", mixed_power + second.load_power),
    )


def _designs(line: Line) -> list[Claim]:
    found = _claims(
        "Resonators",
        ("length of a quarter wave", "7.73", "ft", line.resonator("quarter-open").length / FOOT),
        ("length of a half wave", "15.461", "ft", line.resonator("half-short").length / FOOT),
    )
    for kind, impedance, size, slope, q in (
        ("quarter-open", "0.916,-9.475e-3", "0.916", "39.26", "42.85"),
        ("half-short", "1.832,-0.019", "1.832", "78.44", "42.82"),
        ("half-open", "1365.02,-14.12", "1365", "0.03137", "42.82"),
        ("quarter-short", "2729.11,-28.22", "2729", "0.0157", "42.85"),
    ):
        r = line.resonator(kind)
        found += _claims(
            f"Resonator, {kind}",
            ("impedance", impedance, "Ω", r.impedance),
            ("magnitude of the impedance", size, "Ω", abs(r.impedance)),
            ("slope", slope, "Ω" if r.reactance_slope else "S", r.reactance_slope or r.susceptance_slope or 0.0),
            ("Q", q, "", r.q),
        )
    coil, capacitor = line.stub(100), line.stub(-100)
    return found + _claims(
        "Stubs of 100 Ω",
        ("shorted, length", "5.45", "ft", coil.length / FOOT),
        ("shorted, impedance", "4.3,99.9", "Ω", coil.impedance),
        ("shorted, inductance", "0.757", "µH", (coil.inductance or 0.0) * 1e6),
        ("shorted, Q", "23.4", "", coil.q),
        ("open, length", "2.28", "ft", capacitor.length / FOOT),
        ("open, impedance, real part", "0.3", "Ω", capacitor.impedance.real),
        ("open, Q", "314.5", "", capacitor.q),
    )
