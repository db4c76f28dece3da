"""What a user's script does to a figure after it is drawn: its title, its legend, its ticks and its size."""

import numpy as np
import pytest
from drawn import assert_tidy, legends, words
from matplotlib.figure import Figure

import telegrapher
from telegrapher import nasa

pytestmark = pytest.mark.usefixtures("matplotlibs_own_settings")


@pytest.fixture
def axes():
    return telegrapher.figure("nasa-8b").axes[0]


@pytest.mark.parametrize("mine", ["Mine", ""])
def test_the_left_title_replaces_the_title_and_its_notes(axes, mine):
    assert "figure 8b" in axes.get_title("left")
    axes.set_title(mine, loc="left")
    said = words(axes.figure)
    assert (mine in said, "figure 8b" in said, "Teflon" in said) == (True, False, False)
    assert_tidy(axes.figure)


def test_the_layout_is_settled_before_the_first_drawing(axes):
    before = axes.get_position().bounds
    axes.figure.draw_without_rendering()
    assert axes.get_position().bounds == pytest.approx(before)


def test_more_titles_get_room_of_their_own(axes):
    axes.figure.suptitle("A title of the whole page, long enough to reach ours")
    axes.set_title("A title of the axes, long enough to reach our notes")
    assert "figure 8b) | " in words(axes.figure)
    assert_tidy(axes.figure)


@pytest.mark.parametrize(
    ("place", "anchor"), [("upper left", (1, 1)), ("lower center", (0.5, 1)), ("upper center", (0.5, -0.2))]
)
def test_the_users_own_legend_gets_room_outside_the_axes(axes, place, anchor):
    axes.legend(loc=place, bbox_to_anchor=anchor, ncols=1 if anchor[0] == 1 else 4)
    assert_tidy(axes.figure)


def test_a_narrower_page_with_slanted_ticks(axes):
    axes.figure.set_size_inches(5.5, 5)
    axes.get_legend().remove()
    axes.set_xticks([5, 15, 25], ["five millimetres", "fifteen millimetres", "twenty-five"], rotation=60)
    axes.figure.tight_layout()
    assert_tidy(axes.figure)


def test_the_ticks_follow_a_zoom_and_take_matplotlibs_options(axes):
    axes.set_ylim(200, 800)  # The report's ticks are 1000 apart.
    assert {"200", "400", "800"} <= set(words(axes.figure).split(" | "))
    axes.locator_params(axis="y", nbins=2)
    assert np.diff(axes.get_yticks()).min() >= 200  # Ours were 100 apart.
    axes.ticklabel_format(axis="y", style="sci", scilimits=(0, 0))
    assert "1e2" in words(axes.figure)
    assert_tidy(axes.figure)


def test_the_users_own_ticks_of_frequency_keep_their_unit():
    figure = telegrapher.figure("nbs-07")
    figure.axes[0].set_xticks([3e7, 3e9])
    assert {"30 MHz", "3 GHz"} <= set(words(figure).split(" | "))


@pytest.mark.parametrize("name", ["nasa-7a", "nbs-07"])
def test_a_script_finds_the_legend_even_where_it_is_hidden(name):
    on_screen, on_paper = telegrapher.figure(name), telegrapher.figure(name, style="paper")
    row = Figure().subplots(1, 2)
    for own in row:
        telegrapher.figure(name, ax=own)
    assert [len(legends(figure)) for figure in (on_screen, on_paper, row[0].figure)] == [name == "nasa-7a"] * 3
    for legend in on_screen.axes[0].get_legend(), on_paper.legends[0], *(own.get_legend() for own in row):
        legend.remove()
    assert_tidy(on_paper)


def test_added_curves_join_the_one_legend_and_the_axis_still_starts_at_zero():
    figure = telegrapher.figure("nasa-8a", style="paper", width="7in")
    nasa.coax(np.array([[5e-3], [15e-3], [30e-3]]), [1e-3, 2e-3], 2e4).plot("power_loss", figure.axes[0])
    assert [len(legend.get_texts()) for legend in legends(figure)] == [10]
    assert figure.axes[0].get_ylim()[0] == 0
