"""The styles "printed" and "paper", and the fonts of every style."""

import io
import json
import pickle
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import matplotlib as mpl
import numpy as np
import pytest
from drawn import assert_tidy, shown, words
from matplotlib import pyplot
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from PIL import Image
from pypdf import PdfReader

import telegrapher
from telegrapher import InputError, nasa, write_figures
from telegrapher.figures.changes import build_plot, read_changes
from telegrapher.figures.registry import FIGURES
from telegrapher.plots import render
from telegrapher.plots.model import Key, Printed
from telegrapher.plots.page import new_page
from telegrapher.plots.sheet import sheet_of
from telegrapher.plots.styles import Style, read_style, restyled

# One of each kind: symbols, marked points, negative and dense logarithmic axes, many curves, and the drawings
KINDS = ["nasa-1", "nasa-3a", "nasa-5", "nasa-7c", "nasa-9b", "nbs-11", "nbs-72", "exact-precision"]
KINDS += ["exact-stranded-current-density", "harmonics-1", "harmonics-2", "rings-8241-area", "rings-circuit"]
ONE_LINE = [name for name in FIGURES if not name.startswith("nbs") or name < "nbs-20"]  # of the monograph's four
PAGES = [(name, "paper", 3.5) for name in dict.fromkeys(ONE_LINE + KINDS)]
PAGES += [(name, *page) for name in KINDS for page in (("printed", 8), ("printed", 3.5), ("paper", 3), ("paper", 12))]


pytestmark = pytest.mark.usefixtures("matplotlibs_own_settings")


def draw(plot, style):
    return new_page(sheet_of(plot, style.name), style)


def in_grey(line):
    """All that tells one line from another once the colours are gone."""
    is_open = line.get_marker() and line.get_markerfacecolor() == "#ffffff"
    return line.get_linestyle(), str(line._unscaled_dash_pattern), line.get_marker(), is_open


@pytest.mark.parametrize(("name", "style", "inches"), PAGES)
def test_no_text_is_cut_off_or_covered_and_the_legend_covers_no_curve(name, style, inches):
    plot = FIGURES[name].build("fortran")
    with render.styled():
        figure = draw(plot, Style(style, inches))
        assert_tidy(figure)
    assert figure.get_figwidth() == inches
    said = " ".join(" ".join(text.get_text() for text in figure.texts).split())
    assert (plot.conditions in said) if style == "printed" else not said
    assert plot.conditions in sheet_of(plot, style).caption
    title = plot.printed.title or plot.title
    assert style == "paper" or " ".join(title.split()) in said
    above = [text for text in figure.texts if text.get_window_extent().y0 > figure.axes[0].bbox.y1]
    assert (len(above), figure.axes[0].get_title("left")) == (style == "printed", "")
    if plot.is_graph:
        axes = figure.axes[0]
        listed = sum(bool(curve.label) for curve in restyled(plot, style).curves)
        assert len(figure.legends[0].get_texts()) >= listed if len(plot.curves) > 1 else not figure.legends
        assert min(len(axes.get_xticks()), len(axes.get_yticks())) >= 2
        assert len(set(map(in_grey, axes.lines[: len(plot.curves)]))) == len(plot.curves)
        greys = [Image.new("RGB", (1, 1), line.get_color()).convert("L").getpixel((0, 0)) for line in axes.lines]
        assert max(greys) <= 128


@pytest.mark.parametrize(
    ("name", "settings"),
    [
        ("nasa-8c", {"exact": "yes", "gaps": "1mm 4mm 10mm", "frequencies": "400Hz 20kHz", "resistivity": "aluminium"}),
        ("rings-currents", {"count": 30}),
        *(("nasa-1", {"gap": gap}) for gap in ("4mm", "10mm", "30mm", "1m")),
        ("nasa-1", {"radius": "30mm"}),
        ("nbs-08", {"exact": "yes"}),
    ],
)
@pytest.mark.parametrize("style", ["paper", "printed"])
def test_the_users_own_numbers_are_stated(name, settings, style):
    figure = telegrapher.figure(name, style=style, **settings)
    assert_tidy(figure)
    assert all(f"{setting} = " in figure.caption for setting in settings)
    assert all((f"{setting} = " in words(figure)) == (style == "printed") for setting in settings)


@pytest.mark.parametrize("dpi", [100, 120, 150])
def test_no_text_is_cut_off_at_a_resolution_of_the_users_own(dpi):
    figure = telegrapher.figure("nbs-07", style="paper", width="3.5in")
    figure.set_dpi(dpi)
    assert max(box.x1 for box in shown(figure).values()) < figure.bbox.x1
    assert not any("=\n" in text.get_text() or "\n=" in text.get_text() for text in figure.texts)


@pytest.mark.parametrize("name", ["nasa-1", "nasa-5", "nbs-11", "rings-currents", "exact-stranded-current-density"])
def test_printed_has_no_colour(name):
    with render.styled():
        canvas = FigureCanvasAgg(draw(FIGURES[name].build("fortran"), Style("printed", 4)))
        canvas.draw()
    assert np.ptp(np.asarray(canvas.buffer_rgba())[..., :3], axis=2).max() == 0


def test_printed_follows_the_source_even_where_a_curve_runs_off():
    keys = [Key("FIRST", 3, True, "ABOVE\nIT"), Key("")]
    source = Printed("TITLE", "ACROSS, MM", "UP, W", (0, 40), (0, 1000), "KEY", keys, ["A NOTE"])
    plot = replace(FIGURES["nasa-8b"].build("fortran"), printed=source)
    figure = draw(plot, Style("printed", 8))
    axes = figure.axes[0]
    assert (axes.get_xlim(), axes.get_ylim()) == ((0, 40), (0, 1000))
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("ACROSS, MM", "UP, W")
    assert (axes.lines[0].get_marker(), axes.lines[0].get_markerfacecolor()) == ("^", "#000000")
    assert [text.get_text() for text in axes.figure.legends[0].get_texts()][:4] == [
        "ABOVE",
        "IT",
        "FIRST",
        "0.5 mm, 20 kHz",
    ]
    assert all(text in words(figure) for text in ("TITLE", "KEY", "A NOTE", "run above the graph"))
    assert not any(text in words(draw(plot, Style("paper", 8))) for text in ("TITLE", "KEY", "NOTE", "FIRST", "UP"))


def test_the_sources_limits_and_titles_are_not_put_on_other_numbers():
    own = FIGURES["nasa-9b"]
    entry = replace(own, build=lambda *a, **k: replace(own.build(*a, **k), printed=Printed("TITLE")))
    assert build_plot(entry, "fortran", read_changes([own], {"current": 50}, None)[0]).printed == Printed()


def test_a_curve_can_be_added_and_the_ticks_follow():
    figure = telegrapher.figure("nasa-8a", style="paper")
    axes = nasa.coax([5e-3, 50e-3], 1e-4, 2e4).plot("power_loss", figure.axes[0])
    assert "50" in words(pickle.loads(pickle.dumps(figure))).split(" | ")
    assert axes.get_ylim()[1] > axes.get_yticks()[-1] > 5000
    axes.set_yticks([123])
    assert "123" in words(figure).split(" | ")


@pytest.mark.parametrize("name", ["nasa-8b", "nasa-1", "rings-circuit", "exact-stranded-current-density"])
@pytest.mark.parametrize("style", ["screen", "paper", "printed"])
def test_on_the_users_own_axes(name, style):
    figure = Figure((16, 7), layout="constrained")
    left, right = figure.subplots(1, 2)
    assert telegrapher.figure(name, ax=left, style=style) is figure
    assert FIGURES[name].build("fortran").conditions in (figure.caption if style == "paper" else words(figure))
    assert bool(left.get_title() or left.get_title("left")) == (style != "paper")
    assert (list(figure.get_size_inches()), right.has_data()) == ([16, 7], False)


def fonts(pdf):
    """The kind of each font, and whether a TrueType file is embedded for it."""
    found = [font.get_object() for font in PdfReader(pdf).pages[0]["/Resources"]["/Font"].values()]
    found = [font["/DescendantFonts"][0].get_object() if "/DescendantFonts" in font else font for font in found]
    return {(font["/Subtype"], "/FontFile2" in font["/FontDescriptor"]) for font in found}


def assert_real_text(pdf, svg):
    assert fonts(pdf) == {("/CIDFontType2", True)}
    assert "1.7241" in PdfReader(pdf).pages[0].extract_text()
    tree = ElementTree.parse(svg)
    assert any("1.7241" in "".join(text.itertext()) for text in tree.findall(".//{*}text"))
    assert not any("DejaVu" in path.get("id", "") for path in tree.findall(".//{*}path"))


@pytest.mark.parametrize("style", ["screen", "printed", "paper"])
def test_the_fonts_in_our_files_and_in_the_users(run, style):
    for form in ("pdf", "svg"):
        run(f"figures nbs-08 --style {style} --out ours.{form}")
    assert_real_text("ours.pdf", "ours.svg")
    figure, before = telegrapher.figure("nbs-08", style=style), dict(mpl.rcParams)
    for form in ("pdf", "svg"):
        figure.savefig(f"theirs.{form}")
    assert_real_text("theirs.pdf", "theirs.svg")
    assert dict(mpl.rcParams) == before


def test_a_page_of_the_users_book_is_not_garbled():
    data = io.BytesIO()
    with PdfPages(data) as book:
        book.savefig(telegrapher.figure("nbs-08", style="paper"))
    assert "Frequency" in PdfReader(data).pages[0].extract_text()


@pytest.mark.parametrize(("width", "points"), [("", 252), ("--width 88.9mm", 252), ("--width 7in", 504)])
def test_the_width_of_the_file(run, width, points):
    said = run(f"figures nasa-2 --style paper {width} --format pdf --format png").out
    assert PdfReader("figures/nasa/nasa-2_paper.pdf").pages[0].mediabox.width == points
    with Image.open("figures/nasa/nasa-2_paper.png") as image:
        assert (image.width, round(image.info["dpi"][0])) == (points / 72 * 300, 300)
    assert str(Path("figures/nasa/nasa-2_paper.pdf")) in said
    assert not Path("figures/nasa/nasa-2.png").exists()
    assert json.loads(Path("figures/nasa/nasa-2_paper.json").read_text())["width"] == f"{points / 72:g}in"
    assert f"figures nasa-2 --style paper --width {points / 72:g}in" in Path("figures/index.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--width 3.5in", "--width needs --style paper or --style printed"),
        ("--style paper --width 3.5", "bare number is in metres, so give its unit, as in --width 3.5in"),
        ("--style paper --width 2.9in", "from 3 to 20 in"),
        ("--style paper --width 21in", "from 3 to 20 in"),
        ("--style paper --width 3Hz", "Hz"),
        ("--out one.pdf --format svg", "one.pdf is one PDF file"),
        *((f"--out new/one.{ending}", "the formats are png, svg, pdf, eps, tiff") for ending in ("jpg", "GIF", "webp")),
        ("nasa-5 --out two.png", "two.png cannot hold 2 figures: only a PDF has pages"),
        ("--out one.eps.gz", "the formats are"),
        ("--out .pdf", "it has an ending but no name"),
        ("--dpi 0", "dpi is 0"),
        ("--style paper --width 20in --dpi 1200", "600"),
    ],
)
def test_bad_requests_write_nothing(run, flags, cause):
    assert cause in run(f"figures nasa-2 {flags}", status=2).err
    assert not list(Path().iterdir())


def test_bad_arguments():
    assert read_style("paper", 0.0889) == Style("paper", 3.5)
    for options in ({"style": "poster"}, {"style": "paper", "width": [0.1, 0.2]}, {"style": "paper", "width": np.nan}):
        with pytest.raises(InputError, match=r"style|width"):
            telegrapher.figure("nasa-2", **options)
    with pytest.raises(InputError, match="axes of your own"):
        telegrapher.figure("nasa-2", style="paper", width="4in", ax=Figure().subplots())
    assert not pyplot.get_fignums()


def test_a_name_with_a_pictures_ending_is_one_file(run):
    assert run("figures 8b --out fig8.pdf").out.startswith("Wrote fig8.pdf\n")
    run("figures 8b --set length=1.5m --diff --out new/my.fig.PNG")
    write_figures("nasa-2", "two.svg", style="paper")
    found = sorted(path.as_posix() for path in Path().rglob("*") if path.is_file())
    assert found == ["fig8.pdf", "new/my.fig-diff.PNG", "new/my.fig.PNG", "two.svg"]
    assert "figure 8b" in PdfReader("fig8.pdf").pages[0].extract_text()


def test_the_diff_and_the_caption_follow_the_style(run):
    said = run("figures 8b --style paper --diff --set length=20m").out
    (picture,), (diff,) = (list(Path("figures/nasa").glob(f"*_paper{end}.png")) for end in ("", "-diff"))
    with Image.open(picture) as one, Image.open(diff) as other:
        assert (one.width, other.width) == (1050, 1050)
        assert f"Caption: {one.info['Caption']}" in said
        assert "0.5 mm of Teflon; I²R loss at 100 A. Changed: length = 20 m." in one.info["Caption"]


def test_such_a_name_can_still_be_a_folder(run):
    Path("old.pdf").mkdir()
    run("figures nasa-2 --out old.pdf")
    run("figures nasa-2 --out new.pdf/")
    run("figures nasa-2 nasa-5 --out new.jpg/")
    assert len(list(Path().glob("*/nasa/nasa-2.png"))) == 3


def test_a_protected_picture_gets_no_new_numbers_beside_it(run):
    Path("figures/nasa").mkdir(parents=True)
    Path("figures/nasa/nasa-2.png").touch(0o444)
    assert "write-protected" in run("figures nasa-2", status=2).err
    assert [path.name for path in Path("figures/nasa").iterdir()] == ["nasa-2.png"]
