"""The numbers that the lessons and their answers give in words. Each is worked out here, and looked for on its page.

An exercise that changes a lesson's code is done by making that change.
"""

import math
import re
import subprocess
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from system370 import Number

from support import FOOT, INCH, MU0, ROOT, close
from telegrapher import Layer, ValidityWarning, compare, datasheet, exact, harmonics, nasa, nbs, rings
from telegrapher.base.errors import muted

TABLE_II = 15e-3, 0.5e-3, 20e3


def page(name):
    (path,) = (ROOT / "docs" / "lessons").glob(f"{name}*.md")
    return path.read_text()


def says(name, *phrases):
    text = " ".join(page(name).split())
    assert [phrase for phrase in phrases if phrase not in text] == []


def snippet(name, holding):
    (code,) = [code for code in re.findall(r"(?s)```\w+\n(.*?)```", page(name)) if holding in code]
    return code


def changed(name, old, new):
    """The variables that a snippet leaves, after one change."""
    names = {}
    exec(snippet("answers", "from math import"), names)
    exec(snippet(name, old).replace(old, new), names)
    return names


def answer(function):
    """One of the functions that the students write, as the page of answers has it."""
    return changed("answers", f"def {function}(", f"def {function}(")[function]


def test_lesson_1(tmp_path):
    assert list(nasa.stranded([5.092e-3, 5.093e-3], 0.5e-3, 0).inner_strands) == [63, 64]
    (tmp_path / "lesson.f").write_text(snippet("lesson-1", "SUM =").replace("SUM", "NSUM"))
    subprocess.run(["gfortran", "-std=legacy", "lesson.f", "-o", "lesson"], cwd=tmp_path, check=True)
    nanohenries = subprocess.check_output([tmp_path / "lesson"], text=True).split()[0]
    says("answers", f"= {64 * 0.5 / (2 * 3.1416):.3f} mm", f"prints {nanohenries} nH")
    floored = changed("answers", "np.sum(s**2 / x)", "np.sum(np.floor(s**2 / x))")["wall_inductance"]
    assert f"{floored(20e3) * 1e9:.1f}" == nanohenries
    says("lesson-1", f"the {nasa.coax(*TABLE_II).inner_inductance * 1e6:.3f} µH of the report's")


def test_lesson_1_blames_the_right_logarithm():
    mixed, double = (nasa.coax(30e-3, 0.2e-3, 0, engine=name).capacitance for name in ("legacy-single", "legacy"))
    ratio = 30.7 / 30.2
    # The gap is 1.6e-6. The other roundings to single precision add a few parts in 1e7.
    close(mixed / double, math.log(ratio) / math.log(float(np.float32(ratio))), 4e-7)
    says("lesson-1", f"single: {mixed * 1e9:.3f} nF double: {double * 1e9:.3f} nF")


def test_lesson_2():
    cable = nasa.coax(*TABLE_II)
    says("lesson-2", f"that is {math.sqrt(1.77e-8 / (math.pi * 20e3 * MU0)) * 1e3:.2f} mm")
    says("lesson-2", f"resistance is {100 * (cable.resistance / cable.exact().resistance - 1):.0f} % high")
    u = cable.thickness / cable.skin_depth
    says(
        "lesson-2", f"get {u / -math.expm1(-u):.3f} and {u / 2 / math.tanh(u / 2):.3f}"
    )  # the integrals, in closed form
    close(answer("ratios")(20), [20, 10], 1e-4)  # In a thick wall the heat gives half. A strip is 0.02 skin depths.
    series = mpmath.taylor(lambda u: ((1 + 1j) * u * mpmath.coth((1 + 1j) * u)).real, 0, 4, singular=True)
    assert [round(45 * float(term), 6) for term in series] == [45, 0, 0, 0, 4]
    watts = {n: changed("lesson-2", "count = 1", f"count = {n}")["line"].wire_loss.sum() for n in (1, 7, 19, 37)}
    assert watts[7] > watts[1] > watts[19] > watts[37]
    says(
        "answers", f"{watts[7]:.3f} W/m against {watts[1]:.3f}", f"less, {watts[19]:.3f} W/m", f"lose {watts[37]:.3f}."
    )
    says("answers", f"{19**0.5:.1f} times the surface", f"only {100 * (1 - watts[19] / watts[1]):.0f} %")
    says("answers", f"by {100 * (3 / 7**0.5 - 1):.0f} % for 7 strands and {100 * (5 / 19**0.5 - 1):.0f} % for 19")
    says("answers", f"is {100 * (1 - math.tanh(math.pi / 2)):.0f} % below")


def test_lesson_3():
    r = np.arange(1, 120)
    smallest = {x: np.cumprod((2 * r - 1) ** 2 / (8 * x * r)).min() for x in range(1, 40)}
    estimate = {x: math.exp(-2 * x) / math.sqrt(math.pi * x) for x in smallest}
    (first,) = {min(x for x in terms if terms[x] <= 1e-23) for terms in (smallest, estimate)}
    says("answers", f"It is {first}.", f"{estimate[25]:.1e} at 25 and {estimate[26]:.1e} at 26")
    says("answers", f"leaves {np.count_nonzero(np.cos(np.arange(26) * np.pi / 4).round(9))} terms")
    true, row = changed("answers", "range(60)", "range(60)")["true_ber"], nbs.expansions(first)
    assert max(abs(row.first_check), abs(row.second_check)) < 1e-21
    with mpmath.workdps(40):
        assert abs(mpmath.mpf(true.numerator) / true.denominator / mpmath.ber(0, first) - 1) < 1e-30
        error = abs(mpmath.mpf(str(row.ber)) / mpmath.ber(0, first) - 1)
    says("answers", f"it has about {-math.log10(error):.0f}.")
    # The floor of the error at x = 8 is the part that the series leaves out, which is -kei/π.
    # The smallest term is 1 % of that part.
    close(float(mpmath.ber(0, 8)) - answer("ber")(8, 16), float(-mpmath.kei(0, 8) / mpmath.pi), 0.02)


def test_lesson_3_on_stratton():
    f = np.array([1e5, *np.geomspace(10e6, 19e9, 20)])
    with muted():
        stratton, russell = (nbs.air_line("7mm", frequency=f, method=name) for name in ("stratton", "russell"))
    low = 100 * (1 - stratton.resistance / russell.resistance)
    assert low.min() > 0
    says("lesson-3", f"at most {low[1:].max():.1f} % low", f"is {low[0]:.0f} % low at 100 kHz")
    says("lesson-3", f"*cut-off*, {np.max(russell.cutoff) / 1e9:.0f} GHz", f"{stratton.resistance[-1]:.3f} Ω/m")


def test_lesson_4():
    def rows(cable):
        return dict(zip(cable.frequency / 1e6, cable.attenuation * 100 * FOOT, strict=True))

    thin, clad = datasheet.cable("Belden 8259"), datasheet.cable("RG-59B")
    says("lesson-4", f"{rows(thin)[50]:.2g} dB/100 ft at 50 MHz and {rows(thin)[900]:.2g} at 900 MHz")
    says("lesson-4", f"loses {rows(clad)[1]:.2g} dB/100 ft at 1 MHz")
    fed = thin.worksheet().line(14e6).terminate(length=100 * FOOT, load=50 - 500j, power=1500)
    says("lesson-4", f"{100 * (1 - fed.load_power / 1500):.0f} % of it")
    bare = thin.worksheet().line(144e6).terminate(length=100 * FOOT, load=math.inf)
    says("answers", f"comfortable {bare.input_swr:.1f},", f"back {2 * bare.matched_loss_db:.0f} dB down")
    says("answers", f"{thin.worksheet().crossover_frequency / 1e6:.0f} MHz")
    split = clad.worksheet()
    says("answers", f"gives {(split.conductor_loss(1e6) + split.insulation_loss(1e6)) * 100 * FOOT:.2f} dB/100 ft")
    close(clad.line(1e6).attenuation_db * 100 * FOOT, rows(clad)[1], 0.05)  # It "fits another", to the table's digit.


def test_lesson_5():
    cable = {"inner": Layer.of("copper", 0, 0.5e-3), "outer": Layer.of("copper", 1.6e-3, 1.7e-3), "frequency": 1e6}
    with muted():
        area, thickness = (rings.coax(**cable, count=40, slicing=cut).resistance for cut in ("area", "thickness"))
    true = exact.coax(**cable).resistance
    assert round((thickness - true) / (area - true)) == 4
    says("lesson-5", f"radius, resistivity = {0.0165 * INCH * 1e3:.4f}e-3")
    names = changed("answers", "def ladder(", "radius, resistivity = 0.4191e-3, 1.67e-8\ndef ladder(")
    z = 0.4191e-3 * mpmath.sqrt(2j * math.pi * 100e3 * MU0 / 1.67e-8)
    rod = 1.67e-8 / (2 * math.pi * 0.4191e-3**2) * float((z * mpmath.besseli(0, z) / mpmath.besseli(1, z)).real)
    says("lesson-5", f"they are {100 * (1 - names['ladder'](100e3) / rod):.0f} % low")
    first, last = (1.67e-8 / (math.pi * (0.0165 * INCH) ** 2 * share) for share in (1, 1 - 0.8**2))
    says("answers", f"at 0 Hz: {first * 1e3:.1f} mΩ/m", f"at 1e+12 Hz: {last * 1e3:.1f} mΩ/m")


def test_lesson_6():
    cable = nasa.coax(*TABLE_II).exact()
    says("lesson-6", f"about {2 * math.pi / cable.line.gamma.imag / 1e3:.0f} km")
    says("lesson-6", f"= {cable.capacitance * 2000**2 / 2:.2f} J", f"cable's {cable.capacitance * 1e6:.3f} µF")
    step = cable.line.step_response(length=50, source_impedance=0, load=10, rise_time=100e-9, duration=10e-6)
    swing = step.load_voltage - step.load_voltage[-1]
    upward = step.time[1:][(swing[:-1] < 0) & (swing[1:] >= 0)]
    period = (upward[5] - upward[1]) / 4
    with muted():  # At 1 MHz the charging current is far over the rated one.
        gamma = nasa.coax(*TABLE_II[:2], 1 / 1.06e-6).exact().line.gamma
    crossing = 50 * gamma.imag * 1.06e-6 / (2 * math.pi)
    says("lesson-6", f"$k$ is {math.exp(-50 * gamma.real):.2f}")
    says("lesson-6", f"get {1770 * 0.91:.0f} V and {1770 * (0.91 - 0.77 * 0.91**3):.0f} V")
    says("lesson-6", f"takes {crossing * 1e9:.0f} ns", f"period is {4 * crossing * 1e6:.2f} µs")
    says("lesson-6", f"period is {period * 1e6:.2f} µs")
    says("lesson-6", f"about {step.delay / cable.capacitance:.1f} Ω", f"= {8.7 / 11.3:.2f} of the wave")
    says("answers", f"wastes {100**2 * 1.3 / 1e3:.0f} kW")
    with pytest.warns(ValidityWarning, match="causal"):
        nasa.coax(*TABLE_II).line.step_response(length=50, source_impedance=0, load=10, rise_time=100e-9)


def graded(port):
    return compare.function("coax", port, skip_dc=True, require=["rmax", "cap", "aindct", "z0"])


@pytest.mark.parametrize(
    ("old", "new", "step"),
    [("3.1416 *", "pi *", "AREAI"), ("rdc * (rad2 - rad1)", "rdc * (rad4 - rad3)", "RAC")],
    ids=["pi", "wall"],
)
def test_lesson_7(old, new, step):
    port = changed("answers", old, new)["trint"]
    assert (graded(port).passed, graded(port).first_wrong_step) == (False, step)
    found, cable = port(0.015, 0.0155, 0.016, 0.0165, 20e3, 50, 1.77e-8, 2.2), nasa.coax(*TABLE_II)
    close([found["rmax"], found["aindct"]], [cable.resistance, cable.inductance], 5e-5)  # four digits
    says("answers", f"in {step},", f"by {(3.1416 / math.pi - 1) * 1e6:.1f} parts in a million")


def test_lesson_7_finds_a_slip_of_a_thousandth():
    report = graded(
        changed("answers", "aindi + 2e-7 * rlog * cabl + aindo", "1.001 * (aindi + 2e-7 * rlog * cabl + aindo)")[
            "trint"
        ]
    )
    assert not report.passed
    says("answers", f"at once, in {report.first_wrong_step}.")


def test_lesson_7_has_just_one_mistake():
    assert changed("lesson-7", "530", "503")["report"].verdict == "agrees"
    says("answers", f"`rac` {100 * (1 - 503 / 530):.1f} % low")


def test_lesson_7s_report_shows_an_exception():
    report = graded(changed("answers", "cabl * cres", "cable * cres")["trint"])
    assert (report.passed, "NameError" in str(report)) == (False, True)


def test_lesson_7s_table_has_trints_formulas():
    rows = re.findall(r"(?m)^\| `(\w+)`[^|]*\|[^|]*\| `([^`]+)`", page("lesson-7"))
    steps = answer("trint")(0.015, 0.0155, 0.016, 0.0167, 20e3, 50, 1.77e-8, 2.2)
    assert len(rows) == 9
    for name, formula in rows:
        close(eval(formula, vars(math) | steps), steps[name], 1e-14)


def test_lesson_8():
    def ibm(mm):
        return float((Number(39.37) * (Number(mm) * 0.001)).value)

    def today(mm):
        return np.float32(39.37) * (mm * np.float32(0.001))

    ties = [mm for mm in range(5, 31) if Fraction("39.37") * mm * 10 % 1 == Fraction(1, 2)]
    assert ties == [mm for mm in range(5, 31) if f"{ibm(mm):.4f}" != f"{today(mm):.4f}"] == [5, 15, 25]
    says("lesson-8", f"{ibm(15):.12f}", f"which is {float(Number(39.37).value):.6f}")
    digits = f"{int(Fraction('39.37') * 16**6):X}"
    says("lesson-8", f"it is {digits[:2]}.{digits[2:]}…")
    assert all(ibm(mm) < 39.37 * mm / 1000 for mm in range(5, 31))
    (printed,) = re.findall(r"(?m)^INSIDE +(\S+) INCH", nasa.coax(*TABLE_II).printout())
    says("lesson-8", f"in double precision, and prints {printed}:")
    chop = changed("answers", "int(x / place)", "round(x / place)")["chop"]
    inches = chop(chop(Fraction("39.37")) * chop(15 * chop(Fraction("0.001"))))
    says("answers", f"the product is {float(inches):.8f}.", f"or {16.0**-6:.0e}".replace("-0", "-"))


def test_lesson_9():
    square, triangle = (harmonics.distortion(harmonics.waveform(name), cable=24) for name in ("square", "triangle"))
    for found, printed in ((square, 0.341956), (triangle, 0.0208266)):  # the paper's Table 2
        close(found.thdp2, printed, 5e-4)  # The lesson quotes three digits.
    says("lesson-9", f"should get {square.thdp2:.3f}", f"The paper has {triangle.thdp2:.4f}")
    says("lesson-9", f"of only {sum(1 / order**2 for order in range(3, 20, 2)):.3f}")
    says("lesson-9", f"its square is {0.483426**2:.3f}")  # the paper's Table 2
    says("answers", f"near {square.whole_thdp2:.2f}, and not {square.thdp2:.2f}")
