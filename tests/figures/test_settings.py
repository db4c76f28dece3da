"""Any figure, with your own numbers."""

import json
import re
import shlex
from html import unescape
from pathlib import Path

import numpy as np
import pint
import pytest
from matplotlib.figure import Figure

import telegrapher
from support import ROUNDING, close
from telegrapher import InputError, ValidityWarning, nasa, write_figures
from telegrapher.figures import settings
from telegrapher.figures.changes import build_plot, file_stem, read_changes
from telegrapher.figures.registry import FIGURES, select
from telegrapher.figures.sources.nasa.cases import SETTINGS

RADII = np.arange(5, 31) / 1e3
SWEPT = [entry.id for entry in select(["nasa-[346789][abc]", "nasa-resistance-?"])]
OURS = [entry.id for entry in select(["nasa", "exact"]) if entry.id != "exact-stranded-current-density"]
ALUMINIUM = telegrapher.base.metals.metal("aluminium")[0]


def changes(name, **given):
    return read_changes([FIGURES[name]], given, "fortran")[0]


def plot(name, **given):
    return build_plot(FIGURES[name], "fortran", changes(name, **given))


def table(path):
    return np.loadtxt(path, delimiter=",", skiprows=1).T


@pytest.mark.parametrize(
    ("given", "values"),
    [
        ("400Hz 1kHz", (400, 1000)),
        ("400 Hz, 1 kHz", (400, 1000)),
        ("0 2.5kHz;400Hz", (0, 2500, 400)),
        ("400 1e3", (400, 1000)),
        (["1kHz", 400], (1000, 400)),
        (np.array([1, 2]), (1, 2)),
        (50, (50,)),
    ],
)
def test_lists(given, values):
    setting = SETTINGS["frequencies"]
    assert setting.read(given) == values
    assert setting.read(setting.spell(values)) == values


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ("1 2 3kHz", "its own unit"),
        ("400,1000", "put a space"),
        ("1kHz 1000Hz", "same value twice"),
        ("1mm", "frequencies: unknown unit"),
        ("-1Hz", "must not be negative"),
        ([], "1 to 8 values"),
        ("1Hz..9Hz", "1 to 8 values"),
        (float("nan"), "finite"),
    ],
)
def test_bad_lists(given, cause):
    with pytest.raises(InputError, match=cause):
        SETTINGS["frequencies"].read(given)


def test_ranges_switches_and_quantities():
    assert SETTINGS["radii"].read("5mm..30mm") == tuple(RADII)
    assert [settings.switch("on", "").read(word) for word in ("Yes", True, "no", 0)] == [True, True, False, False]
    units = pint.UnitRegistry()
    close(SETTINGS["walls"].read(np.array([1, 2]) * units.mm), [1e-3, 2e-3], ROUNDING)


@pytest.mark.parametrize("name", OURS)
def test_each_default_is_the_sources_own_number(name):
    """For the swept figures this also holds the case-by-case curves against PLT26's."""
    entry = FIGURES[name]
    own = entry.build("fortran")
    defaults = {setting.name: setting.default for setting in entry.settings if setting.default is not None}
    given = entry.build("fortran", **defaults)
    close(given.x, own.x, ROUNDING)
    close([curve.y for curve in given.curves], [curve.y for curve in own.curves], ROUNDING)


@pytest.mark.parametrize("name", OURS)
def test_each_setting_moves_its_figure(name):
    taken = {setting.name: setting for setting in FIGURES[name].settings}
    quick = {"radii": (5e-3, 6e-3), "walls": (6e-4,), "exact": True}
    given = {key: value for key, value in quick.items() if key in taken}
    for key, setting in taken.items():
        if isinstance(setting.default, tuple):
            given.setdefault(key, tuple(1.2 * value for value in setting.default[-2:]))
        else:
            given.setdefault(key, 1.2 * (setting.default or 6e-4))
    assert len(changes(name, **given)) == len(taken)  # An idle one would be refused.


@pytest.mark.parametrize("name", SWEPT)
def test_what_a_figure_refuses_could_not_move_it(name):
    entry = FIGURES[name]
    small = {"radii": (5e-3, 6e-3), "walls": (5e-4,)}
    before = [curve.y for curve in entry.build("fortran", **small).curves]
    others = {"voltage": 2e3, "length": 7.0, "current": 7.0, "insulation": 1e-3, "shield": 1e-3}
    others |= {key: 1.5 * value + 0.1 for key, value in nasa.Materials().as_dict().items()}
    for key in others.keys() - {setting.name for setting in entry.settings}:
        close([curve.y for curve in entry.build("fortran", **small, **{key: others[key]}).curves], before, ROUNDING)


def test_aluminium_at_400_hertz(run):
    run("figures nasa-8a")
    own = {path: path.read_bytes() for path in Path("figures/nasa").iterdir()}
    said = run('figures nasa-8a --set length=120m --set resistivity=aluminium --set frequencies="400Hz 1kHz"').out
    assert all(path.read_bytes() == content for path, content in own.items())
    assert "of 1 compared: " in said

    (image,) = Path("figures/nasa").glob("nasa-8a_*.png")
    assert str(image) in said
    metal = nasa.Materials(resistivity=ALUMINIUM)
    losses = [nasa.coax(RADII, t, f, length=120, materials=metal).power_loss for t in (5e-4, 2e-4) for f in (400, 1e3)]
    close(table(image.with_suffix(".csv"))[1:], losses, 1e-10)  # the engines' limit
    assert json.loads(image.with_suffix(".json").read_text())["settings"]["resistivity"] == "aluminium"

    run("figures nbs-01")  # A later run keeps both on the page, and the page's command makes the same file.
    page = Path("figures/index.html").read_text(encoding="utf-8")
    assert re.findall(r'<figure id="([^"]+)"', page) == ["nasa-8a", image.stem, "nbs-01"]
    (command,) = re.findall(r"<code>telegrapher (figures nasa-8a --set[^<]+)", page)
    run(f"{unescape(command)} --out again")
    assert Path("again/nasa", image.name).read_bytes() == image.read_bytes()


def test_title_and_axes_follow_the_change():
    changed = plot("nasa-8a", length=5000, thickness="1mm")
    assert changed.title == "Power loss of 5 km of solid coax (NASA, figure 8a)\nChanged: walls = 1 mm; length = 5 km"
    assert (changed.y_axis.limits, changed.y_axis.from_zero) == (None, True)
    assert plot("nasa-3a", copper_density=2700).curves[1].label == "0.5 mm, conductor"


def test_near_values_get_files_of_their_own():
    stems = {file_stem("nasa-8a", changes("nasa-8a", length=length)).lower() for length in (1e-3, 1e6, 1.0, 1 + 1e-9)}
    assert len(stems) == 4


def test_the_strands_carry_the_current():
    shaded = plot("exact-stranded-current-density", radius="1mm", frequency="1Hz")
    # At 1 Hz the current is even in each ring, which have 12 and 25 strands.
    levels = np.unique(np.round([curve.y for curve in shaded.curves], 4))
    assert levels.tolist() == [0, 12 / 25, 1]


def test_true_curves():
    curves = {curve.label: curve.y for curve in plot("nasa-4c", exact="yes", gap="3mm", radii="5mm 9mm").curves}
    cable = nasa.parallel(np.array([5e-3, 9e-3]), 2e-4, 2e4, gap=3e-3)
    close(curves["0.2 mm, 3 mm, 20 kHz"], cable.conductance, ROUNDING)
    close(curves["0.2 mm, 3 mm, 20 kHz, true"], 1 / cable.exact().resistance, ROUNDING)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("nasa-8a --set voltage=3kV", "'voltage' has no effect on nasa-8a; it takes radii"),
        ("nasa-8a --set lenght=3m", "did you mean length?"),
        ("'nasa-8?' --set gaps=3mm", "these take your settings: nasa-8c"),
        ("nasa-8c --set gaps='3mm 4mm'", "set exact=yes as well"),
        ("nasa-6a --set frequencies=0 --set resistivity=silver", "resistivity has no effect on nasa-6a with these"),
        ("nasa-8a --set walls=1mm --set thickness=2mm", "the same setting"),
        ("nasa-8a --set length=1m --set length=2m", "given twice"),
        ("nasa-8a --set length", "is not NAME=VALUE"),
        ("nasa-8a --set length=-1m", "above zero"),
        ("nasa-9a --set emissivity=2", "at most 1"),
        ("nasa-8a --set exact=maybe", "yes or no"),
        ("nasa-8b --set walls=1m", "too thick"),
        ("nasa-8a --set exact=yes --set walls='1mm 2mm 3mm 4mm'", "32 curves"),
        ("nasa-1 --set thickness=1um", "too fine to draw"),
        ("nasa-8a --list --set length=1m", "cannot be used with --list"),
    ],
)
def test_bad_settings_write_nothing(run, line, cause):
    assert cause in run(f"figures {line}", status=2).err
    assert not list(Path().iterdir())


def test_the_listed_defaults_can_be_typed_back(run):
    rows = [re.split(r"\s{2,}", line.strip()) for line in run("figures nasa-9c --list").out.splitlines()[2:]]
    flags = [f"--set {shlex.quote(f'{row[0]}={row[1]}')}" for row in rows if len(row) == 3]
    assert len(flags) > 10
    run(f"figures nasa-9c {' '.join(flags)}")
    assert "It takes: radii, walls" in run("figures nasa --list").out


def test_an_axis_that_began_at_zero_still_does_when_it_is_freed():
    axes = [plot(name, radius="10mm").y_axis for name in ("exact-2", "exact-5")]  # printed from 0 and from 1
    assert [(axis.limits, axis.from_zero) for axis in axes] == [(None, True), (None, False)]


def test_the_engines_are_still_diffed(run, monkeypatch):
    twin = telegrapher.figures.diff.build_plot

    def faulty(entry, engine, given):
        return twin(entry, engine, [given[0]._replace(value=100.001)] if engine == "python" else given)

    monkeypatch.setattr("telegrapher.figures.diff.build_plot", faulty)
    assert "FAILED" in run("figures nasa-8a --set length=100m", status=1).out
    with pytest.warns(UserWarning, match="engines differ by 1.0e-05"):
        telegrapher.figure("nasa-8a", length=100, ax=Figure().add_subplot())


def test_the_listings_cancellation_is_reported_and_not_failed(tmp_path):
    far = {"radii": "0.5m..1m", "walls": "0.1mm", "frequencies": 0}
    with pytest.warns(ValidityWarning) as said:
        found = write_figures("nasa-6a", tmp_path, settings=far, gallery=False)
    assert any("only the engines fortran and python" in str(one.message) for one in said)
    assert found["nasa-6a"] < 1e-10


def test_a_figure_to_restyle():
    figure = telegrapher.figure("nasa-8b", length=100)
    from matplotlib import pyplot as plt

    try:
        assert type(figure) is Figure
        assert plt.fignum_exists(figure.number)
        (axes,) = figure.axes
        loss = nasa.stranded(RADII, 5e-4, 2e4, length=100).power_loss
        close(axes.lines[2].get_ydata(), loss, 1e-10)  # the engines' limit
        close(figure.data["Power loss: 0.5 mm 20 kHz (W)"], loss, 1e-10)
        assert "length = 100 m" in figure.caption
        axes.set_xticks([5, 30])
        figure.draw_without_rendering()
        assert [label.get_text() for label in axes.get_xticklabels()] == ["5", "30"]
    finally:
        plt.close(figure)


def test_a_figure_on_your_own_axes():
    figure = Figure()
    left, right = figure.subplots(1, 2)
    assert telegrapher.figure("nasa-1", ax=left) is telegrapher.figure("nbs-11", ax=right) is figure
    assert (len(left.patches) > 137, right.get_xscale()) == (True, "log")
    assert max(right.get_ylim()) < 0  # The angle of Z0 is negative throughout.
    for bad in ("nasa-?a", "nasa-10", 8):
        with pytest.raises(InputError, match="figure"):
            telegrapher.figure(bad)


def test_strands_go_by_gauge_and_a_density_by_its_metal():
    strand = 0.0201 * 0.0254  # from the wire table, to three digits
    close(changes("nasa-8b", walls="24AWG 0.2mm")[0].value, [strand, 0.2e-3], 1e-4)
    close(changes("exact-stranded-loss", walls=["24 AWG"])[0].value, [strand], 1e-4)
    with pytest.raises(InputError, match="wire gauge"):
        changes("nasa-8a", walls="24AWG")  # A tube has none.
    light, heavy = (plot("nasa-3a", copper_density=metal).curves[1].y for metal in ("aluminium", "copper"))
    close(light / heavy, np.full(26, 2700 / 8960), ROUNDING)


@pytest.mark.filterwarnings("error")
def test_no_warning_of_a_result_that_is_not_drawn():
    drawn = telegrapher.figure("nasa-4a", ax=Figure().subplots(), radii="1mm 10mm 100mm 1m").axes[0]
    assert (drawn.get_xscale(), drawn.get_yscale()) == ("log", "log")  # The radii span decades.


def test_a_message_has_no_index_into_the_figures_own_arrays():
    with pytest.raises(InputError, match=r"thickness is 0\.0005: the wall is too thick"):
        changes("nasa-8b", radii="0.05mm 1mm")


def test_marks_too_close_for_a_label_each_share_one():
    texts = [note.text for note in plot("nasa-5", frequencies="50Hz 1MHz").notes]
    assert texts == ["", "0.2 mm, 50 Hz and 0.5 mm, 50 Hz", "0.2 mm, 1 MHz", "0.5 mm, 1 MHz"]


def test_a_list_passes_over_the_flags_for_drawing(run):
    outcome = run("figures nasa-2 --list --diff --out elsewhere")
    assert outcome.out.startswith("nasa-2")
    assert "--out and --diff" in outcome.err
