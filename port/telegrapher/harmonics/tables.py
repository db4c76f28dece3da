"""The paper's two tables, computed."""

from ..base.inputs import Array
from .cables import A_MM, ALPHA, B_MM, NUMBERS, M, paper_cable
from .coefficients import distortion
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
    rows = {}
    for code in WAVEFORMS:
        d = distortion(waveform(code), **paper_cable(NUMBERS), thin_wall=thin_wall, engine=engine)
        rows[code] = [d.thd1, d.thd2, d.thdp1.min(), d.thdp1.max(), d.thdp2.min(), d.thdp2.max()]
    return rows
