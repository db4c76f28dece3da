"""Several figures in one file: the report's figures of three parts, and a PDF with a page for each figure."""

import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from drawn import assert_tidy, legends, shown, words
from matplotlib import pyplot
from PIL import Image
from pypdf import PdfReader

import telegrapher
from support import ROUNDING, close
from telegrapher import InputError, nasa, write_figures
from telegrapher.figures import jobs
from telegrapher.figures.diff import Agreement

RADII = np.arange(5, 31) * 1e-3


@pytest.fixture(autouse=True)
def _closing():
    yield
    pyplot.close("all")


def pages(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def legend(figure):
    (only,) = legends(figure)
    return [text.get_text() for text in only.get_texts() if text.get_text().strip()]


# Figure 6 has the longest legend, 7 the widest ticks, and 9 a different title on its last axis.
PAGES = [(number, "paper", "3.5in") for number in (3, 4, 6, 7, 8, 9)]
PAGES += [(6, "screen", None), (7, "paper", "7in"), (9, "paper", "6in"), (6, "printed", None), (9, "printed", "3.5in")]


@pytest.mark.parametrize(("number", "style", "width"), PAGES)
def test_three_legible_panels_and_one_legend(number, style, width):
    figure = telegrapher.figure(f"nasa-{number}", style=style, width=width)
    assert_tidy(figure)
    assert [axes.get_title("left")[:3] for axes in figure.axes] == ["(a)", "(b)", "(c)"]
    assert min(min(axes.bbox.size) for axes in figure.axes) > 1.2 * figure.dpi
    assert legend(figure)


def test_each_panel_has_its_own_cable():
    figure = telegrapher.figure("nasa-8", length=100)
    for axes, letter, cable in zip(figure.axes, "abc", (nasa.coax, nasa.stranded, nasa.parallel), strict=True):
        expected = cable(RADII, 5e-4, 2e4, length=100).power_loss
        close(axes.lines[2].get_ydata(), expected, ROUNDING)
        close(figure.data[f"({letter}) Power loss: 0.5 mm 20 kHz (W)"], expected, ROUNDING)
    assert len(legend(figure)) == 8


def test_where_the_parts_differ_the_legend_and_the_caption_say_which_is_which():
    figure = telegrapher.figure("nasa-7", style="paper")
    assert legend(figure)[:7] == ["(a) and (b)", "Wall", "0.5 mm", "0.2 mm", "(c)", "Wall, gap", "0.5 mm, 1 mm"]
    assert "0.5 mm of Teflon. In (c): 30 kHz." in telegrapher.figure("nasa-6", style="paper").caption


@pytest.mark.parametrize("style", ["screen", "paper", "printed"])
def test_a_row_of_the_users_axes_is_not_squeezed(style):
    figure, row = pyplot.subplots(1, 3, figsize=(7, 3), layout="constrained")
    for axes, letter in zip(row, "abc", strict=True):
        telegrapher.figure(f"nasa-8{letter}", ax=axes, style=style)
    figure.draw_without_rendering()
    assert min(axes.bbox.width for axes in row) > 1.25 * figure.dpi  # inches, of the 2.3 that each has with its labels
    assert [axes.get_legend().get_visible() for axes in row] == [True, False, False]


def test_a_whole_figure_on_the_users_axes():
    _, row = pyplot.subplots(1, 3, sharey=True)
    telegrapher.figure("nasa-6", ax=row)
    assert [axes.get_legend().get_visible() for axes in row] == [
        True,
        False,
        True,
    ]  # (c) has gaps in place of frequencies.
    assert row[0].get_ylim() == (0, 30)
    laid_out, others = pyplot.subplots(1, 3, figsize=(7, 3.5), layout="constrained")
    telegrapher.figure("nasa-6", ax=others, style="paper")
    assert_tidy(laid_out)
    assert (len(laid_out.legends), any(axes.get_legend() for axes in others)) == (1, False)
    with pytest.raises(InputError, match="nasa-6 needs 3 axes, and ax has 1"):
        telegrapher.figure("nasa-6", ax=row[0])
    with pytest.raises(InputError, match="must be matplotlib Axes"):
        telegrapher.figure("nasa-2", ax=row[0].figure)


def test_the_command_writes_one_picture_or_else_the_parts(run):
    said = run("figures nasa-8 --style paper --diff --out fig8.pdf").out.splitlines()
    (page,) = pages("fig8.pdf")
    assert all(part in page for part in ("(a) 50 m of solid coax", "(b) 50 m of stranded", "(c) 50 m of parallel"))
    assert [line.split()[0] for line in said] == ["Wrote", "Caption:", "Worst"]
    assert said[1].removeprefix("Caption: ") in PdfReader("fig8.pdf").metadata.subject
    assert sorted(path.name for path in Path().iterdir()) == [*(f"fig8-{x}-diff.pdf" for x in "abc"), "fig8.pdf"]

    run("figures nasa-8 --out folder")
    written = sorted(path.name for path in Path("folder/nasa").iterdir())
    assert written == [f"nasa-8{letter}.{ending}" for letter in "abc" for ending in ("csv", "png")]


def test_a_set_is_one_pdf_in_the_sources_order(run):
    run("figures datasheet-loss nbs-07 nasa-8 nasa-3a --style paper --width 5in --out set.pdf")
    first, *figures = pages("set.pdf")
    assert [re.search(r"Figure (\w+) .*?\((\S+)\)\.", page).groups() for page in figures] == [
        ("3a", "nasa-3a"),
        ("8", "nasa-8"),
        ("7", "nbs-07"),
        ("A1", "datasheet-loss"),
    ]
    assert "1.7241" in figures[2]  # The style leaves the conditions to the caption.
    assert f"telegrapher {telegrapher.__version__}" in first
    assert re.search(r"of 5 compared: \d\.\de-1\d \(\S+\), within the limit of 1e-10", first)
    assert re.search("Not compared.*: datasheet-loss", first)
    assert [path.name for path in Path().iterdir()] == ["set.pdf"]


def test_a_pdf_admits_that_the_engines_disagree_and_that_the_numbers_are_the_users(run, monkeypatch):
    def with_a_fault(*asked, **options):
        found = compare(*asked, **options)
        return replace(found, agreement=Agreement({"fortran - python": 1e-3}))

    compare = jobs.compare
    monkeypatch.setattr(jobs, "compare", with_a_fault)
    run("figures 8a 4a --set length=10m --diff --out two.pdf", status=1)
    first, *figures = pages("two.pdf")
    assert ("FAILED" in first, "length = 10 m" in first) == (True, True)
    assert (len(figures), any("50 m" in page for page in figures)) == (4, False)


def test_tiff_and_eps_for_a_journal(run):
    run("figures nbs-08 --style paper --dpi 600 --out one.tif")
    with Image.open("one.tif") as image:
        assert (image.mode, image.width, image.info["dpi"]) == ("RGB", 2100, (600, 600))
        assert image.info["compression"] == "tiff_lzw"
        assert "ε/ε0 = 1.000649" in image.tag_v2[270].encode("latin-1").decode()
    write_figures("nasa-8", "whole.eps", style="paper")
    text = Path("whole.eps").read_text("latin-1")
    header = text.partition("%%EndComments")[0]
    assert header.startswith("%!PS-Adobe-3.0 EPSF-3.0")
    assert re.search(r"%%BoundingBox: 0 0 252 \d+", header)
    assert ("0.5 mm of Teflon" in header, "Date" in header, "/FontType 42" in text) == (True, False, True)
    assert max(map(len, header.splitlines())) <= 255


def test_true_curves_get_a_panel_of_ratios():
    figure = telegrapher.figure("nasa-8a", exact=True, length=5, style="paper")
    assert_tidy(figure)
    upper, lower = figure.axes
    cable = nasa.coax(RADII, 5e-4, 2e4, length=5)
    close(lower.lines[2].get_ydata(), cable.power_loss / cable.exact().power_loss, ROUNDING)
    assert (len(upper.lines), len(lower.lines), len(legend(figure))) == (16, 8, 8)
    assert "dashed: true" in words(figure)
    # At dc the report is right for both walls, so those two ratios coincide, and must not have their symbols together.
    assert lower.lines[0].get_markevery() != lower.lines[4].get_markevery()
    assert ("Changed" in words(figure), "exact = yes" in figure.caption) == (False, True)


@pytest.mark.parametrize(
    ("name", "settings", "tops"),
    [("nasa-3", {}, [110] * 3), ("nasa-6", {}, [2, 2, 30]), ("nasa-8", {"length": 100}, [9000] * 3)],
)
def test_parts_of_like_size_share_a_scale(name, settings, tops):
    row = telegrapher.figure(name, ax=pyplot.subplots(1, 3)[1], **settings).axes
    assert [axes.get_ylim() for axes in row] == [pytest.approx((0, top)) for top in tops]
    assert [bool(axes.get_ylabel()) for axes in row] == [True, False, False]


def test_each_wall_has_its_own_column_in_the_legend_of_mass():
    figure = telegrapher.figure("nasa-3", style="paper", width="7in")
    lefts = {(text.get_text()[:6], round(box.x0)) for text, box in shown(figure).items() if "mm," in text.get_text()}
    assert len(lefts) == 2
