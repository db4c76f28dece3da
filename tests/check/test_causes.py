"""The causes that the page of discrepancies gives, held against the sources' printed numbers."""

import math
from fractions import Fraction

import numpy as np
import pytest

from support import FOOT, INCH, close
from telegrapher import Layer, datasheet, harmonics, nasa, nbs, rings
from telegrapher.check import printed
from telegrapher.check.printed.harmonics import TABLE_2
from telegrapher.datasheet.models import PER_100_FEET
from telegrapher.figures.harriman import BELDEN_8241, BELDEN_9201
from telegrapher.figures.ranges import RADII_MM, report_range
from telegrapher.harmonics.cables import A_MM, ALPHA, B_MM, NUMBERS, M, paper_cable
from telegrapher.nbs.sizes import SIZES

# The end of each waveform's range in Antoniu's Table 2 that cable 24 sets
SET_BY_LAST_CABLE = {"DS": "max", "DP": "min", "TS": "max", "TP": "min", "RM": "min", "RB": "max"}


def sweeps():
    return [report_range(kind, "fortran", (0, 10, 20, 30)) for kind in ("coax", "stranded", "parallel")]


def test_an_older_speed_of_light_gives_all_four_centres():
    ratio = math.exp(50 * math.sqrt(1.000649) / (2e-7 * 2.99793e8))
    assert [round(b / ratio, 6) for _, b in SIZES.values()] == [a for a, _ in SIZES.values()]


def test_the_garbled_bounds_hold_for_sizes_3_and_4_alone():
    def holds(size):
        stratton, russell = (nbs.air_line(size, frequency=1e6, method=way) for way in ("stratton", "russell"))
        ohms, henries = russell.resistance - stratton.resistance, russell.inductance - stratton.inductance
        return abs(ohms) * INCH < 2e-6 and abs(henries) * INCH < 1e-14

    assert [holds(size) for size in SIZES] == [False, False, True, True]


@pytest.mark.parametrize("code", SET_BY_LAST_CABLE)
def test_another_size_for_cable_24_would_explain_its_entries(code):
    a = np.append(A_MM[:-1] / 1e3, 3.389 / ALPHA)
    cables = {"inner": Layer(0, a, 1 / 57e6), "outer": Layer(B_MM / 1e3, M * B_MM / 1e3, 1 / 57e6)}
    found = harmonics.distortion(harmonics.waveform(code), **cables)
    end = SET_BY_LAST_CABLE[code]
    assert getattr(found.thdp2, f"arg{end}")() == 23
    row = np.array(TABLE_2[code].split(), float)
    expected = row[[2, 4]] if end == "min" else row[[3, 5]]
    close([found.thdp1[-1], found.thdp2[-1]], expected, 3.5e-5)  # the page's "about 3 parts in 100,000"


def test_no_one_stranded_cable_has_all_three_skin_depths():
    depths = report_range("stranded", "fortran").skin_depth[0] * 1e3
    matches = depths.round(4) == np.array([0.7578, 0.5366, 0.4413])[:, None]
    assert matches.any(axis=(0, 2)).all()
    assert not matches.all(axis=1).any()


def test_the_shield_of_9201_adds_nothing():
    line = rings.coax(**BELDEN_9201.arguments(), frequency=0, count=1000)
    close(line.resistance, 1.67e-8 / (math.pi * (0.0165 * INCH) ** 2), 1e-5)  # the foil's share
    assert round(line.resistance * 1000 * FOOT, 3) == 9.225


def test_hexadecimal_chopping_gives_the_printed_inches():
    def chopped(value):
        unit = Fraction(16) ** (math.floor(math.log(value, 16)) + 1 - 6)
        return value // unit * unit

    inches = chopped(chopped(Fraction("39.37")) * chopped(15 * chopped(Fraction("0.001"))))
    assert f"{float(inches):.7f}" == "0.5905498"
    assert f"{np.float32(39.37) * (np.float32(15) * np.float32(0.001)):.4f}" == "0.5906"


def test_the_two_readings_of_the_gap():
    """Tubes of 30.5 mm whose centres are 62 or 63 mm apart, with a uniform current's inductance inside each."""
    inside = 2e-7 * 0.5 / (3 * 30.5)
    by_text, by_listing = (50e6 * (4e-7 * math.acosh(apart / 61) + 2 * inside) for apart in (62, 63))
    assert [round(by_text, 1), round(by_listing, 1)] == [3.7, 5.2]
    close(nasa.parallel(30e-3, 0.5e-3, 0, gap=1e-3).inductance * 1e6, by_listing, 1e-4)  # the wall is taken as flat


def test_how_often_the_thicker_wall_lowers_the_inductance():
    (entry,) = [claim for claim in printed.claims("nasa", "fortran") if "R2R1" in claim.reason]
    assert "lowers it at 86 of figure 6c's 104 points" in entry.reason
    assert "raises it at 68," in entry.reason


def test_ten_rings_give_the_papers_two():
    line = rings.coax(**BELDEN_8241.arguments(), frequency=1e3, count=10, slicing="thickness")
    assert np.flatnonzero(np.abs(line.inner.currents) > 0.05).tolist() == [8, 9]


def test_the_likenesses_of_parallel_lines_fail_only_at_the_smallest_radii():
    solid, _, parallel = sweeps()
    for name in ("total_mass", "conductance", "power_loss"):
        outside = np.abs(getattr(parallel, name) / getattr(solid, name) - 1) > 0.05
        assert RADII_MM[outside.any(axis=(0, 1, 2))].max() < 10, name


def test_where_the_stranded_cable_is_a_quarter_worse():
    solid, stranded, _ = sweeps()
    less = 100 * (1 - stranded.conductance / solid.conductance)
    assert np.all(np.abs(less[:, :, 0] - 25) <= 5)
    assert np.all(np.diff(less, axis=2) < 0)
    more = 100 * (stranded.power_loss / solid.power_loss - 1)
    assert np.abs(more[:, :, 1:] - 25).max() <= 5 < np.abs(more[:, :, 0] - 25).max()
    assert set((stranded.resistance / stranded.dc_resistance)[0, 0, 3].round(1)) == {1.7}


def test_the_growth_of_the_capacitance_of_parallel_lines():
    capacitance = sweeps()[2].capacitance
    growth = capacitance[..., -1] / capacitance[..., 0]
    assert [growth.min().round(1), growth.max().round(1)] == [2.2, 2.4]


def test_table_ii_gives_its_own_imaginary_inductance():
    assert round(-1e6 / 17.242 / (2 * 3.1416 * 20e3), 3) == -0.462


def test_the_worksheet_numbers_that_have_no_row():
    sheet = datasheet.cable("8259").worksheet()
    product = sheet.impedance * sheet.capacitance * FOOT * 1e12
    assert round(product * sheet.velocity_factor, 3) == 1016.703
    assert round(product * sheet.nominal_velocity_factor, 1) == 1016.4
    assert np.all(np.abs(sheet.errors / sheet.attenuation)[[2, 7]] < 1e-14)  # zero, but for rounding
    errors = sheet.errors / PER_100_FEET
    assert errors.round(1).tolist() == [0, 0, 0, 0, 0.1, 0, -0.3, 0, 0.1]
    assert np.all(errors[[0, 3, 5]] < 0)  # The sheet prints these as -0.
    assert round(sheet.line(28.8e6).capacitance * FOOT * 1e12, 1) == 30.8
    assert round(sheet.line(21e6).stub(-100).impedance.imag, 1) == -100


def test_the_worksheets_second_case_returns_its_first():
    line = datasheet.cable("8259").worksheet().line(14e6)
    second = line.find_load(length=100 * FOOT, input_impedance=12.3719 - 25.6079j, power=1500)
    assert np.round(second.load, 1) == 50 - 500j
    assert np.round([second.total_loss_db, second.load_swr, second.input_swr], 2).tolist() == [13.15, 90.37, 5.01]


@pytest.mark.parametrize("code", ["E1", "E2"])
def test_the_measured_waveforms_agree_with_equations_1_and_9(code):
    thd1, thd2, *thdp = np.array(TABLE_2[code].split(), float)
    implied = [thd2 / math.hypot(1, thd2), *(each / (1 + each) for each in thdp[2:])]
    close(implied, [thd1, *thdp[:2]], 5e-6)  # two roundings to six digits


def test_the_sizes_of_the_misses_in_table_2():
    rows = [claim for claim in printed.claims("harmonics", "fortran") if claim.where == "Table 2" and claim.pinned]

    def worst(words):
        return max(abs(claim.value / float(claim.printed) - 1) for claim in rows if words in claim.reason)

    assert worst("smallest cable") < 5e-6
    assert [round(worst("cable 21"), 5), round(worst("cable 24"), 4), round(worst(""), 4)] == [4e-5, 2e-4, 2e-4]
    (doubled,) = [claim for claim in rows if claim.printed == "1.464403"]
    assert round(0.594161 / (1 - 0.594161), 5) == 1.46403
    assert round(doubled.value / 1.46403 - 1, 5) == 9e-5


@pytest.mark.parametrize(("code", "sign"), [("DS", 1), ("TS", 1), ("DP", -1), ("TP", -1), ("RM", -1)])
def test_in_cables_of_one_shape_only_the_pulsed_square_breaks_the_papers_trend(code, sign):
    bore = np.sort(M * B_MM) / 1.0526 / 1e3
    cables = {"inner": Layer(0, bore * 2.5 / 9, 1 / 57e6), "outer": Layer(bore, 1.0526 * bore, 1 / 57e6)}
    thdp2 = harmonics.distortion(harmonics.waveform(code), **cables).thdp2
    if code == "DP":
        assert [thdp2[0].round(4), thdp2.max().round(4)] == [1.4424, 1.4804]
    else:
        assert np.all(sign * np.diff(thdp2) > 0)


def test_the_full_wave_rises_little_more_than_the_square():
    rises = [np.divide(*np.array(TABLE_2[code].split(), float)[[5, 4]]) - 1 for code in ("RB", "DS")]
    assert np.round(rises, 2).tolist() == [0.69, 0.64]


def test_the_thin_wall_formula_is_further_out_inside_the_tables_ranges():
    exact, thin = (
        harmonics.distortion(harmonics.waveform("DP"), **paper_cable(NUMBERS), thin_wall=thin_wall).thdp2
        for thin_wall in (False, True)
    )
    assert np.abs(thin / exact - 1).max() > 0.012


def test_the_inductance_of_9201_with_no_field_in_the_metal():
    assert round(200 * math.log(0.116 / 0.033) * FOOT, 2) == 76.63


def test_8241_passes_through_beldens_inductance():
    at_dc, at_7_mhz = rings.coax(**BELDEN_8241.arguments(), frequency=[0, 7e6], count=1000).inductance * FOOT
    assert at_7_mhz < 131e-9 < at_dc
