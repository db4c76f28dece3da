"""The figures of NBS, Witt, Antoniu and Harriman, as printed and with other numbers."""

import math

import numpy as np
import pytest

from support import FOOT, INCH, MU0, ROUNDING, close
from telegrapher import InputError, Layer, datasheet, exact, harmonics, nbs
from telegrapher.base.units import DB_PER_NEPER
from telegrapher.figures.changes import build_plot, read_changes
from telegrapher.figures.diff import LIMIT, residuals, worst
from telegrapher.figures.registry import FIGURES, select


def changed(name, engine="fortran", **settings):
    entry = FIGURES[name]
    return build_plot(entry, engine, read_changes([entry], settings, engine)[0])


def labelled(plot):
    return {curve.label: curve.y for curve in plot.curves}


def test_diameter_graphs_have_only_the_two_extremes():
    plot = changed("nbs-18")
    ratios = np.array([0.275391 / 0.119770, 0.275791 / 0.119570])
    close([curve.y[-1] for curve in plot.curves], 2e5 * INCH * np.log(ratios), 3e-4)  # the skin's share at 19 GHz


def test_the_seven_graphs_are_in_their_stated_units():
    """At 1 GHz in the 7 mm line. With so little loss, α is R/2Z0, and β grows by half the skin's share of L."""
    heights = [plot.curves[0].y[np.argmin(abs(plot.x - 1e9))] for plot in (changed(f"nbs-0{n}") for n in range(1, 8))]
    slower = 100 * (0.000649 / 2 + 0.59033e-3)
    close(heights, [31.4735, 4242.643, 29.497, -0.59033, 31.4735 / 100, slower, -slower], 2e-3)  # first order


def test_the_marks_of_figure_5_lie_on_the_general_formula():
    depths = np.array([note.x for note in changed("nasa-5").notes])
    close([note.y for note in changed("nasa-5").notes], depths / -np.expm1(-depths), ROUNDING)
    assert [round(depths.min(), 2), round(depths.max(), 1)] == [0.30, 1.3]  # 0.2/0.6692 and 0.5/0.3864


def test_witts_example_peaks_where_his_sheet_says():
    peaks = [changed(f"datasheet-{name}").curves[0].y.max() for name in ("voltage", "heat")]
    close(peaks, [619.4, 27.7], 5e-3)  # He samples the line at 101 points, and so misses the very tops.


def test_antonius_curves_cross_zero_at_his_reference_cable():
    plot = changed("harmonics-2")
    assert [curve.y[np.argmin(abs(plot.x - 1))] for curve in plot.curves] == [0] * 6


def test_inner_rings_peak_later():
    plot = changed("rings-delay")
    *_, third, second, outermost = (np.argmax(curve.y[:100]) for curve in plot.curves)
    assert 0 < (second - outermost) % 100 < (third - outermost) % 100 < 25  # in hundredths of a cycle


def test_the_ideal_line_is_on_figure_64():
    real, ideal = changed("nbs-64").curves
    close(ideal.y, 100 * (1 / math.sqrt(1.000649) - 1), 1e-11)  # The subtraction costs three digits.
    assert (real.y < ideal.y).all()


def test_the_worst_plotted_resistance():
    errors = {}
    for name in ("nbs-08", "nbs-27", "nbs-46", "nbs-65"):
        curves = [curve.y for curve in changed(name, exact="yes").curves]
        errors[name] = round(100 * np.max(1 - np.divide(curves[:8], curves[8:])), 1)
    assert max(errors.items(), key=lambda item: item[1]) == ("nbs-27", 1.5)


@pytest.mark.parametrize(("size", "bore"), [("1.85mm", 1.85e-3), ("14.0mm", 14e-3), ("200mm", 0.2)])
def test_any_size_runs_up_to_its_cutoff(size, bore):
    plot = changed("nbs-08", size=size, resistivities="silver 3e-8")
    a = nbs.centre_diameter(bore)
    close(plot.x[-1], 2 * 1.180285e10 * INCH / math.sqrt(1.000649) / (math.pi * (a + bore)), 1e-5)  # six digits
    surface = np.sqrt(plot.x * MU0 * 1.59e-8 / math.pi)
    close(labelled(plot)["ρ = 1.59"], surface * (1 / a + 1 / bore) * INCH * 1e3, ROUNDING)
    assert f"the {size[:-2]} mm air line" in plot.title


def test_witts_example_with_another_cable_and_load():
    plot = changed("datasheet-voltage", cable="RG-213", load="100-j25", length="20m", frequency="50MHz", power="100W")
    loaded = datasheet.cable("8267").worksheet().line(50e6).terminate(length=20, load=100 - 25j, power=100)
    volts = labelled(plot)["100 − j25 Ω"]
    close([plot.x[-1] * FOOT, volts[0] ** 2 * (1 / (100 - 25j)).real], [20, loaded.load_power], ROUNDING)
    assert "Belden 8267" in plot.title


def test_the_advice_for_a_negative_split_works():
    with pytest.raises(InputError, match="negative loss: set low_frequency=") as caught:
        changed("datasheet-loss", cable="RG-6")
    advised = dict(word.split("=") for word in str(caught.value).split() if "=" in word)
    assert (labelled(changed("datasheet-loss", cable="RG-6", **advised))["Insulation"] > 0).all()


def test_own_spectrum_is_a_seventh_curve():
    square = harmonics.waveform("DS").rms
    curves = changed("harmonics-3", spectrum=" ".join(map(str, square)), fundamental="400Hz").curves
    np.testing.assert_allclose(curves[-1].y, curves[0].y, rtol=0, atol=1e-10)  # percent, through zero


def test_a_changed_cable_is_not_called_beldens():
    plot = changed("rings-9201-impedance", diameter="1mm", shield_resistance="0.01", exact="yes")
    assert "a changed Belden 9201" in plot.title
    wall = math.sqrt((0.058 * INCH) ** 2 + 1.67e-8 / (math.pi * 0.01))
    cable = {"inner": Layer(0, 0.5e-3, 1.67e-8), "outer": Layer(0.058 * INCH, wall, 1.67e-8)}
    curves = labelled(plot)
    assert list(curves) == ["R0, rings", "X0, rings", "R0, true", "X0, true"]
    close(curves["R0, true"], exact.coax(**cable, permittivity=2.25, frequency=plot.x).z0.real, ROUNDING)


def test_the_charts_of_9201_start_at_the_papers_resistance():
    close(labelled(changed("rings-resistance"))["Exact"][0], 9.225, 1e-3)  # the skin effect at 1 kHz, and rounding
    close(labelled(changed("rings-0314-resistance"))["0.0314 in, rings"][0], 9.225 * (33 / 31.4) ** 2, 1e-3)


def test_the_captions_of_loss_tell_the_truth():
    coax = labelled(changed("rings-9258-loss"))
    short = [round(100 * (1 - coax[name][-1] / coax["k0/k1/k2"][-1])) for name in ("Exact, solid", "Exact, 19 strands")]
    assert all(f"{percent} % short" in FIGURES["rings-9258-loss"].caption for percent in short)
    excess = datasheet.cable("8241").k0 * 2 * 75 / DB_PER_NEPER / 4.9  # 49 Ω/1000 ft, in 100 ft
    assert f"{excess:.1f} times" in FIGURES["rings-8241-loss"].caption
    plot = changed("rings-551-loss")
    for name in ("Exact", "k0/k1/k2"):
        at_50_mhz = np.exp(np.interp(math.log(50e6), np.log(plot.x), np.log(labelled(plot)[name])))
        assert f"{100 * (at_50_mhz / (0.01083 * 100 * FOOT) - 1):.0f} % above" in FIGURES["rings-551-loss"].caption


OTHER_VALUES = {
    "size": "3.5mm",
    "method": "russell",
    "exact": "yes",
    "resistivities": "gold",
    "permittivities": "1 2.1",
    "frequencies": "1MHz..1GHz",
    "cable": "RG-213",
    "load": "open",
    "low_frequency": "10MHz",
    "high_frequency": "400MHz",
    "spectrum": "1 0 0.2",
    "shield_resistance": "0.02",
    "cladding_percent": "30",
    "loss_tangent": "0.002",
}
ONE_OF_EACH_KIND = [
    *select(f"nbs-{number:02}" for number in (1, 5, 10, 16, 19, 64)),
    *(entry for entry in select(["datasheet", "harmonics", "rings"]) if entry.id != "rings-9258-loss"),  # too slow
]


@pytest.mark.filterwarnings("ignore::telegrapher.ValidityWarning")
@pytest.mark.parametrize("entry", ONE_OF_EACH_KIND, ids=lambda entry: entry.id)
def test_every_setting_moves_its_figure(entry):
    """``read_changes`` refuses one that does not."""
    for setting in entry.settings:
        if isinstance(setting.default, int) and setting.name != "exact":
            value = setting.default + 1
        else:
            value = OTHER_VALUES.get(setting.name) or 1.05 * (setting.default or 1)
        needs = {"spectrum": "1 0 0.2"} if setting.name == "dc" else {}
        (*_, change) = read_changes([entry], needs | {setting.name: value}, "fortran")[0]
        assert setting.spell(setting.read(change.text)) == setting.spell(change.value)


@pytest.mark.parametrize(
    ("name", "settings"),
    [("nbs-19", {"size": "2.4mm", "exact": "yes"}), ("rings-delay", {"cladding_percent": 20, "frequency": "1MHz"})],
)
def test_the_engines_agree_on_a_changed_figure(name, settings):
    assert worst(residuals(changed(name, **settings), changed(name, "python", **settings))) <= LIMIT


@pytest.mark.parametrize(
    ("name", "settings", "message"),
    [
        ("nbs-01", {"size": "7"}, "no unit"),
        ("nbs-01", {"method": "russell", "exact": "yes"}, "not both"),
        ("datasheet-loss", {"cable": "551"}, "no table"),
        ("datasheet-heat", {"load": "big"}, "not an impedance"),
        ("datasheet-heat", {"length": "10km"}, "shorter length"),
        ("harmonics-2", {"spectrum": "1"}, "no distortion"),
        ("harmonics-2", {"dc": "1"}, "no effect"),
        ("rings-currents", {"count": "2.5"}, "whole number"),
        ("rings-8241-loss", {"diameter": "5mm"}, "must fit inside"),
    ],
)
def test_bad_settings(name, settings, message):
    with pytest.raises(InputError, match=message):
        changed(name, **settings)
