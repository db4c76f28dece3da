"""What each source's own picture showed and stated. The expected words are those of the sources."""

import numpy as np
import pytest

from support import INCH, close
from telegrapher import engines, rings
from telegrapher.figures.changes import build_plot, read_changes
from telegrapher.figures.harriman import BELDEN_9201
from telegrapher.figures.registry import FIGURES, select
from telegrapher.plots.model import Key

THICK, THIN = (f"{wall} MM COPPER CONDUCTOR\n0.5 MM TEFLON DIELECTRIC" for wall in (0.5, 0.2))


def built(name, engine="fortran", **settings):
    entry = FIGURES[name]
    return build_plot(entry, engine, read_changes([entry], settings, engine)[0])


@pytest.mark.parametrize(
    ("name", "title", "y_title", "top", "labels"),
    [
        ("3a", "MASS OF COPPER COAX", "MASS OF 50M CABLE KG", 100, "TOTAL MASS,COPPER MASS,TEFLON MASS"),
        ("4b", "CONDUCTANCE OF STRANDED COAX", "CONDUCTANCE OF 50M CABLE MHOS", 100, "0 KHZ,10 KHZ,20 KHZ,30 KHZ"),
        (
            "6c",
            "INDUCTANCE OF PARALLEL LINES",
            "INDUCTANCE OF 50M CABLE MICROHENRYS",
            30,
            "1 MM GAP,4 MM GAP,7 MM GAP,10 MM GAP",
        ),
        ("8a", "POWER LOSS OF COPPER COAX", "POWER LOSS OF 50M CABLE WATTS", 5000, "0 KHZ,10 KHZ,20 KHZ,30 KHZ"),
        ("9b", "RADIATING TEMPERATURE OF STRANDED COAX", "INNER CONDUCTOR TEMPERATURE DEG C", 250, None),
    ],
)
def test_plt26s_words(nasa_engine, name, title, y_title, top, labels):
    printed = built(f"nasa-{name}", nasa_engine).printed
    assert (printed.title, printed.x_title, printed.y_title) == (title, "INSIDE RADIUS, MM", y_title)
    assert (printed.x_limits, printed.y_limits) == ((5, 30), (0, top))
    labels = (labels or "0 KHZ,10 KHZ,20 KHZ,30 KHZ").split(",")
    assert list(printed.keys) == [
        Key(label, at + 1, notes == THIN, "" if at else notes)
        for notes in (THICK, THIN)
        for at, label in enumerate(labels)
    ]


def test_the_walls_are_the_legend_of_a_coaxs_capacitance(nasa_engine):
    assert list(built("nasa-7a", nasa_engine).printed.keys) == [
        Key("0.5 MM COPPER CONDUCTOR", 1, False, "0.5 MM TEFLON DIELECTRIC"),
        Key("0.2 MM COPPER CONDUCTOR", 1, True),
    ]


def test_the_fortran_and_the_twin_letter_every_plot_alike():
    for entry in select(["nasa"]):
        assert entry.build("legacy").printed == entry.build("fortran").printed, entry.id


def test_the_drawing_takes_its_symbols_from_plt26(monkeypatch):
    report_plot = engines.report_plot

    def with_diamonds(*asked):
        found = report_plot(*asked)
        found["styles"][:, 0] = 4
        return found

    monkeypatch.setattr(engines, "report_plot", with_diamonds)
    assert {curve.symbol for curve in built("nasa-8a", "legacy").curves} == {4}


def test_figure_1_has_the_reports_names():
    assert [arrow.text for arrow in built("nasa-1").dimensions] == ["r1", "r2", "r3", "r4", "r2", "r6"]


@pytest.mark.parametrize(
    ("name", "settings", "conditions"),
    [
        ("nasa-3c", {}, "0.5 mm of Teflon"),
        ("nasa-6c", {}, "0.5 mm of Teflon; 30 kHz"),
        ("nasa-6c", {"frequencies": "1kHz", "insulation": "1mm"}, "1 mm of Teflon"),
        ("nasa-7a", {"permittivity": 4}, "0.5 mm of dielectric"),
        ("nasa-8b", {}, "0.5 mm of Teflon; I²R loss at 100 A"),
        ("nasa-9a", {"current": 20}, "0.5 mm of Teflon; I²R loss at 20 A; radiating to 0 °C with an emissivity of 0.5"),
        ("nbs-01", {}, "a = 0.119670 in, b = 0.275591 in; ρ = 1.7241 × 10⁻⁸ Ω·m; µ = µ0; ε/ε0 = 1.000649"),
        ("nbs-27", {}, "a = 0.244255 in, b = 0.562500 in; µ = µ0; ε/ε0 = 1.000649"),
        ("nbs-53", {"resistivity": 3e-8}, "a = 0.325673 in, b = 0.750000 in; ρ = 3 × 10⁻⁸ Ω·m; µ = µ0"),
        ("nbs-76", {}, "a = 0.359010 in, b = 0.826772 in; ρ = 1.7241 × 10⁻⁸ Ω·m; µ = µ0; ε/ε0 = 1.000649"),
        ("harmonics-2", {}, "20 harmonics; σ = 57 MS/m; the reference cable has a = 2.5 mm, b = 9 mm, m = 1.0526"),
        ("datasheet-heat", {"power": 100}, "100 W into the line at 14 MHz"),
        ("rings-currents", {}, "Centre 0.033 in, solid; shield 0.116 in, no loss; permittivity 2.25"),
    ],
)
def test_the_conditions_are_those_in_use(name, settings, conditions):
    assert built(name, **settings).conditions == conditions


@pytest.mark.parametrize(("figure", "size"), [(19, 1), (20, 2), (57, 3), (58, 4)])
def test_the_monographs_sizes_go_by_number(figure, size):
    plot = built(f"nbs-{figure}")
    assert all(f"size #{size}" in text for text in (plot.title, plot.printed.title, FIGURES[f"nbs-{figure}"].caption))
    assert "#" not in built(f"nbs-{figure}", size="3.5mm").title


def test_the_drawn_ladder_is_the_papers_matrix():
    """Its element i, k is the inductance outside the outer of the two rings, with the resistances on the diagonal."""
    ohms, henries = (curve.y[::-1] for curve in built("rings-circuit").curves)
    middles = 0.0165 * INCH * np.arange(9, 0, -2) / 10
    close(np.cumsum(henries), 200 * np.log(0.058 * INCH / middles), 1e-13)
    matrix = np.diag(1e-3 * ohms) + 2e-9j * np.pi * 1e5 * np.minimum.outer(*[np.cumsum(henries)] * 2)
    with pytest.warns(UserWarning, match="skin depths thick"):
        line = rings.coax(**BELDEN_9201.arguments(), frequency=1e5, count=5, slicing="thickness")
    close((1 / np.linalg.solve(matrix, np.ones(5)).sum()).real, line.resistance, 1e-5)  # the foil's share


def test_the_centre_and_the_shield_carry_opposite_currents():
    shares = np.array([curve.y[0] for curve in built("rings-both-currents").curves])
    close([shares[:10].sum(), shares[10:].sum()], [1, -1], 1e-2)  # At 1 kHz the rings are nearly in phase.
    assert abs(shares[-1]) > abs(shares[10])  # The paper notes that the shield's outermost ring then has most.


def test_the_resistance_of_8241_starts_at_beldens():
    by_rings, beldens = built("rings-8241-resistance").curves
    close([by_rings.y[0], beldens.y[0]], 49, 1e-6)  # the skin effect at 10 Hz
