"""The paper's two tables, computed."""

import numpy as np

from ..base.inputs import Array
from .cables import A_MM, ALPHA, B_MM, NUMBERS, M, paper_cable
from .coefficients import Distortion, distortion
from .spectra import WAVEFORMS, waveform

COLUMNS = ("THD1", "THD2", "THDP1min", "THDP1max", "THDP2min", "THDP2max")


def table_1() -> dict[str, Array]:
    """The 24 cables, by columns."""
    return {
        "cable": NUMBERS,
        "a (mm)": A_MM,
        "b (mm)": B_MM,
        "m": M,
        "αa": ALPHA * A_MM / 1e3,
        "αb": ALPHA * B_MM / 1e3,
    }


def table_2(engine: str | None, thin_wall: bool = False) -> dict[str, list[float]]:
    """For each waveform, its THD and the range of its THDP over the cables, in the order of COLUMNS."""
    cables = paper_cable(NUMBERS)
    return {
        code: row_of_table_2(distortion(waveform(code), **cables, thin_wall=thin_wall, engine=engine))
        for code in WAVEFORMS
    }


def row_of_table_2(found: Distortion) -> list[float]:
    """One waveform's cells, from its distortion in all the cables."""
    thdp1, thdp2 = np.asarray(found.thdp1), np.asarray(found.thdp2)
    return [found.thd1, found.thd2, thdp1.min(), thdp1.max(), thdp2.min(), thdp2.max()]
