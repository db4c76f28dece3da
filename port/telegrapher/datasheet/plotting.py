"""The plot of a table and its fits."""

from pathlib import Path

import numpy as np

from ..plots.model import FREQUENCY, LOSS, Curve, Plot, plain_title
from .fitting import Fit
from .models import PER_100_FEET


def fit_plot(found: Fit, name: str) -> Plot:
    sheet = found.worksheet
    f = np.union1d(np.geomspace(sheet.frequency[0], sheet.frequency[-1], 100), sheet.frequency)
    points = np.full(f.size, np.nan)
    points[np.isin(f, sheet.frequency)] = sheet.attenuation
    curves = [
        Curve("k0/k1/k2", found._line(f).attenuation_db / PER_100_FEET),
        Curve("Witt", sheet._loss(f) / PER_100_FEET, 1, 1),
        Curve("Table", points / PER_100_FEET, 3, None, 2),
    ]
    return Plot(plain_title(f"Two fits to {Path(name).name}"), FREQUENCY, LOSS, f, curves, fine_grid=True)
