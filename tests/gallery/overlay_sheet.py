"""A blank sheet that stands for a scan in the overlay's tests, and where a value lies on it."""

import numpy as np
from PIL import Image

SHEET = Image.new("RGB", (1000, 800), "white")
CORNERS = (100, 700), (900, 700), (100, 100)
LIMIT = 0.005  # of the axis: what the page and the manual promise
RADIUS, HERTZ = (0, 40, "linear"), (1e6, 1e11, "logarithmic")
WATTS = 0, 2000, "linear"


def pixel(x_axis, y_axis, x, y):
    def share(value, start, end, scale):
        return (
            np.log(value / start) / np.log(end / start) if scale == "logarithmic" else (value - start) / (end - start)
        )

    return 100 + 800 * share(x, *x_axis), 700 - 600 * share(y, *y_axis)


def framed(lay, line, x=RADIUS, y=WATTS, name="scan.png", **window):
    """Opens a figure's overlay on the sheet, with its corners clicked and these axes confirmed."""
    reader = lay(line, **window)
    reader.choose(SHEET, name)
    reader.click(*CORNERS)
    reader.confirm(x=x, y=y)
    return reader
