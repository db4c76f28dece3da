"""The bytes of a picture."""

import io
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import matplotlib as mpl
import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgb
from PIL import Image

from telegrapher.plots import render
from telegrapher.plots.ink import PALETTE
from telegrapher.plots.model import Axis, Curve, Plot
from telegrapher.plots.page import new_page
from telegrapher.plots.picture import picture
from telegrapher.plots.scales import scale
from telegrapher.plots.section import CrossSection, Patch, section_picture
from telegrapher.plots.sheet import sheet_of
from telegrapher.plots.styles import Style

X = np.linspace(0, 1, 9)


def texts(svg):
    return ["".join(text.itertext()) for text in ElementTree.fromstring(svg).findall(".//{*}text")]


def test_the_palette_keeps_every_colour_even_of_one_small_symbol():
    curves = [Curve("", np.where(X[at] == X, 0.5, np.nan), at, None, 2, True) for at in range(8)]
    plot = Plot("", Axis("x"), Axis("y", limits=(0, 1)), X, curves, fine_grid=True)
    with Image.open(io.BytesIO(picture(plot, "a.png"))) as image:
        pixels = np.asarray(image.convert("RGB"), float)
    with render.styled():
        canvas = FigureCanvasAgg(new_page(sheet_of(plot, "screen"), Style()))
        canvas.draw()
    full = np.asarray(canvas.buffer_rgba())[..., :3]
    assert pixels[0, 0].tolist() == [255, 255, 255]
    for colour in PALETTE[:3] + PALETTE[4:7]:  # Text is stamped, so black and grey lie a little apart.
        inked = (full == np.round(255 * np.array(to_rgb(colour)))).all(axis=2)
        assert inked.sum() > 20
        assert np.abs(pixels[inked] - full[inked]).max() < 32  # the width of the palette's coarse cells


def test_a_logarithmic_colour_bar_has_plain_numbers():
    radii = np.linspace(1e-3, 2e-3, 60)[:, None]
    points, density = radii * np.exp(1j * np.linspace(0, 6, 30)), 2e9 * np.exp((radii - 2e-3) * 1e5) * np.ones(30)
    said = texts(section_picture(CrossSection("", [Patch(points, density)], []), "a.svg"))
    assert {"10", "100", "1000"} <= set(said)
    assert not any("$" in text for text in said)


def test_the_conditions_stand_between_the_title_and_the_changes():
    plot = Plot("Title\nChanged: a", Axis("x"), Axis("y"), X, [Curve("", X)], conditions="word " * 30)
    said = texts(picture(plot, "a.svg"))
    title, *conditions, changed = said[said.index("Title") :]
    assert (title, len(conditions), " ".join(conditions).split(), changed) == ("Title", 2, ["word"] * 30, "Changed: a")


def test_threads_leave_the_users_settings_as_they_were():
    plot = Plot("", Axis("x"), Axis("y"), X, [Curve("", X)])
    with mpl.rc_context({"font.size": 31}), ThreadPoolExecutor(4) as threads:
        assert len(set(threads.map(picture, [plot] * 12, ["a.svg"] * 12))) == 1
        assert mpl.rcParams["font.size"] == 31


@pytest.mark.parametrize(
    ("axis", "most", "labels"),
    [
        (Axis("", limits=(0, 100)), 4, "0 50 100"),
        (Axis("", limits=(0, 0.0075), step=0.0015), 5, "0.0000 0.0015 0.0030 0.0045 0.0060 0.0075"),
        (Axis("", limits=(0, 0.0075), step=0.0015), 4, "0.000 0.003 0.006"),
        (Axis("", log=True, limits=(1, 50)), 6, "1 2 5 10 20 50"),
        (Axis("", log=True, limits=(1, 50)), 4, "1 3 10 30"),
        (Axis("", log=True, limits=(-1e4, -1)), 2, "−1 −100 −10000"),
    ],
)
def test_fewer_ticks_for_less_room(axis, most, labels):
    assert scale(axis, np.empty(0), tight=True, most=most).labels == labels.split()
