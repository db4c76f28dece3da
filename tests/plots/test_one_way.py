"""A file, a notebook and a user's axes show one picture, whatever the user's matplotlib settings are."""

import gc
import io
import pickle
import re
from dataclasses import replace

import matplotlib as mpl
import numpy as np
import pytest
from drawn import assert_tidy, legends, shown, words
from matplotlib import pyplot
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.text import Text
from PIL import Image

import telegrapher
from telegrapher import ValidityWarning, nasa
from telegrapher.figures.registry import FIGURES
from telegrapher.plots import render
from telegrapher.plots.lettering import literal
from telegrapher.plots.model import Axis, Curve, Plot
from telegrapher.plots.page import new_page, recycled_page
from telegrapher.plots.residual_panels import diff_sheet
from telegrapher.plots.sheet import points_outside, sheet_of
from telegrapher.plots.styles import Style

STYLES = "screen", "paper", "printed"
X = np.array([1.0, 2.0, 3.0])


pytestmark = pytest.mark.usefixtures("matplotlibs_own_settings")


def pixels(figure):
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    return np.asarray(canvas.buffer_rgba())[..., :3].copy()


@pytest.mark.parametrize("style", STYLES)
def test_the_file_and_the_figure_have_the_same_pixels(style):
    plot = FIGURES["nbs-11"].build("legacy")
    figure = telegrapher.figure("nbs-11", style=style)
    with render.styled():
        as_a_file = pixels(new_page(sheet_of(plot, style), Style(style, figure.get_figwidth(), 100)))
    assert np.array_equal(pixels(figure), as_a_file)
    for drawn in figure, telegrapher.figure("nbs-11", style=style, ax=Figure((9, 6)).subplots()):
        assert {"10 MHz", "1 GHz"} <= set(words(drawn).split(" | "))


@pytest.mark.parametrize("style", [Style(), Style("printed", 4, 100)])
def test_recycled_axes_keep_nothing_of_the_last_graph(style):
    names = "nbs-11", "nasa-5", "nbs-08", "nasa-8b", "nbs-07"  # with negative, linear and logarithmic axes by turns
    sheets = [sheet_of(FIGURES[name].build("fortran"), style.name) for name in names]
    with render.styled():
        for sheet in sheets:
            assert render.encode(recycled_page(sheet, style), "png") == render.encode(new_page(sheet, style), "png")


@pytest.mark.parametrize(
    ("name", "style"),
    [*(("nasa-8b", style) for style in STYLES), ("rings-currents", "screen"), ("rings-circuit", "paper")],
)
def test_every_curve_shows_on_a_dark_background(name, style):
    with pyplot.style.context("dark_background"):
        figure = telegrapher.figure(name, style=style)
    for line in figure.axes[0].lines:
        assert Image.new("RGB", (1, 1), line.get_color()).convert("L").getpixel((0, 0)) >= 127
    if name == "nasa-8b":  # An open symbol must not look filled.
        assert [to_rgb(line.get_markerfacecolor()) == (0, 0, 0) for line in figure.axes[0].lines] == [1] * 4 + [0] * 4


def test_text_for_latex():
    with mpl.rc_context({"text.usetex": True}):
        assert literal("5 % of #1 & a_b {$}") == r"5 \% of \#1 \& a\_b \{\$\}"
        assert literal("|Z0| in 10⁻⁸ Ω") == r"${|}$Z0${|}$ in 10$^{-8}$ ${\Omega}$"
    assert literal("5 % in Ω") == "5 % in Ω"


@pytest.mark.parametrize("name", ["nbs-13", "harmonics-1", "harmonics-2", "nasa-9", "rings-circuit"])
def test_nothing_reaches_latex_unescaped(name, monkeypatch):
    """LaTeX itself is not needed to see what it would be sent."""
    sent = []

    def measure(_, text, size, renderer=None):
        sent.append(text)
        return size, size, 0

    monkeypatch.setattr("matplotlib.texmanager.TexManager.get_text_width_height_descent", measure)
    with mpl.rc_context({"text.usetex": True}):
        figure = telegrapher.figure(name)
        sent += [text.get_text() for text in figure.findobj(Text)]
    assert any("\\" in text for text in sent)
    assert [text for text in sent if re.search(r"(?<!\\)[%#&]|[^ -~\n]", text)] == []


@pytest.mark.parametrize("name", ["nbs-04", "nbs-08", "nasa-8", "exact-stranded-current-density"])
def test_a_figure_survives_pickling(name):
    figure = telegrapher.figure(name)
    copy = pickle.loads(pickle.dumps(figure))
    assert np.array_equal(pixels(copy), pixels(figure))
    assert list(copy.data) == list(figure.data)
    copy.savefig(io.BytesIO(), format="svg")


def test_a_pickle_holds_nothing_of_other_figures():
    figure = telegrapher.figure("nasa-7a")
    gc.collect()
    alone = len(pickle.dumps(figure))
    telegrapher.figure("nasa-8")
    gc.collect()
    assert len(pickle.dumps(figure)) < 1.02 * alone  # Cached transforms may add a few bytes.


def test_the_layout_follows_what_the_user_does():
    figure = telegrapher.figure("nasa-8a")
    nasa.coax(np.array([[5e-3], [30e-3]]), [1e-6, 2e-6], 2e4).plot("power_loss", figure.axes[0])
    figure.axes[0].twinx().set_ylabel("A second axis")
    figure.set_size_inches(8, 6)
    assert_tidy(figure)
    assert len(figure.axes[0].get_legend().get_texts()) == 10

    figure.axes[0].set_position((0.3, 0.3, 0.2, 0.2))
    shown(figure)
    assert figure.axes[0].get_position().x0 == 0.3


def test_the_users_own_scale_limits_and_mathematics_are_kept():
    axes = Figure().subplots()
    axes.set(yscale="log", xlim=(0, 50))
    telegrapher.figure("nasa-7a", ax=axes)
    assert (axes.get_yscale(), axes.get_xlim()) == ("log", (0, 50))
    assert 0 < axes.get_ylim()[0] <= min(line.get_ydata().min() for line in axes.lines)
    axes.plot([5], [0.1], label="$C_0$")
    telegrapher.figure("nasa-7b", ax=axes)
    assert [text.get_parse_math() for text in axes.get_legend().get_texts()] == [False, False, True, False, False]


@pytest.mark.parametrize(
    ("x_limits", "y_axis", "said"),
    [
        (None, Axis("y", "V", limits=(-3, 30)), []),
        (None, Axis("y", "V", limits=(-3, 25)), ["The curve “up” runs above the graph, as far as 30 V"]),
        (None, Axis("y", "V", log=True, limits=(1, 30)), ["The curve “down” runs below the graph, as far as −3 V"]),
        ((0, 2), Axis("y"), ["2 curves run to the right of the graph, as far as 3 m"]),
    ],
)
def test_no_point_is_lost_without_a_word(x_limits, y_axis, said):
    plot = Plot("", Axis("x", "m", limits=x_limits), y_axis, X, [Curve("up", 10 * X), Curve("down", -X)])
    assert points_outside(plot) == said
    for style in STYLES:
        assert all(sentence in sheet_of(plot, style).caption for sentence in said)
    assert points_outside(replace(plot, curves=[Curve("none", X * np.nan)])) == []


def test_one_curve_has_its_label_in_a_note_and_no_legend():
    figure = telegrapher.figure("nasa-8a", walls="1mm", frequencies="400Hz")
    assert not legends(figure)
    assert "Wall, frequency: 1 mm, 400 Hz" in words(figure)


@pytest.mark.parametrize(
    "frequencies", ["400Hz 1kHz 5kHz 100kHz", "50Hz 60Hz 400Hz", "12kHz 16kHz 20kHz 25kHz", "1MHz 9kHz"]
)
@pytest.mark.parametrize("style", ["screen", "paper"])
def test_the_marked_cases_do_not_overprint(frequencies, style):
    assert_tidy(telegrapher.figure("nasa-5", style=style, frequencies=frequencies))


def test_overheated_teflon_is_warned_of_and_noted():
    with pytest.warns(ValidityWarning, match=r"highest temperature in nasa-9b, in °C, is \d{3}.* 260 °C"):
        figure = telegrapher.figure("nasa-9b", current=300)
    assert "rated only to 260 °C" in words(figure)
    assert "rated" not in telegrapher.figure("nasa-9b", current=50).caption


def test_a_narrow_diff_shows_the_other_engines_and_the_size_of_its_residuals():
    plot = Plot("", Axis("x"), Axis("y"), X, [Curve("up", X, 0), Curve("down", -X, 1)])
    sheet = diff_sheet({"a": plot, "b": plot}, {("a", "b"): [1.3e-15 * X, 0 * X]}, "paper")
    graph, residuals = new_page(sheet, Style("paper", 3.0)).axes
    assert [line.get_marker() for line in graph.lines] == ["", "o", "+", "+"]  # An open circle would hide a plus sign.
    assert len(residuals.get_yticks()) >= 3


@pytest.mark.parametrize(("name", "ends"), [("datasheet-loss", (0.002, 50)), ("rings-9201-impedance", (-250, 250))])
def test_a_y_axis_that_was_rounded_outwards_has_a_tick_at_each_end(name, ends):
    axes = telegrapher.figure(name).axes[0]
    assert axes.get_yticks()[[0, -1]] == pytest.approx(ends) == axes.get_ylim()
