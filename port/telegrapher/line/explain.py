"""The steps of ``explain()`` that all models share: the frequency, γ and Z0, and the effect of a load."""

import math

from ..base.constants import LIGHT_SPEED
from ..base.explanation import Explanation
from ..base.rlgc import RLGC
from .termination import Termination


def begin(title: str, line: RLGC) -> Explanation:
    """Start an explanation, with f, ω and the speed of light as given values."""
    sheet = Explanation(title)
    sheet._give(f=(line.frequency, "Hz"), ω=(2 * math.pi * line.frequency, "rad/s"), c=(LIGHT_SPEED, "m/s"))
    return sheet


def propagation(sheet: Explanation, line: RLGC, where: str) -> None:
    """Add the steps for γ, Z0 and the velocity factor. The sheet must already define R, L, G and C."""
    if line.frequency > 0:
        sheet._add("Propagation constant", "γ = sqrt((R + j*ω*L)*(G + j*ω*C))", line.gamma, "1/m", where)
        sheet._add("Characteristic impedance", "Z0 = sqrt((R + j*ω*L)/(G + j*ω*C))", line.z0, "Ω", where)
        sheet._add("Velocity factor", "VF = ω/(c*Im(γ))", line.velocity_factor, "", where)


def termination(sheet: Explanation, t: Termination) -> None:
    """Add the steps for a load on the line. The sheet must already define γ and Z0."""
    where = "Witt, When the load impedance is known"
    sheet._give(l=(t.length, "m"), Z_L=(t.load, "Ω"), P=(t.power, "W"))
    is_open = math.isinf(t.load.real)
    impedance = "Z0/tanh(γ*l)" if is_open else "(Z_L + Z0*tanh(γ*l))/(1 + Z_L*tanh(γ*l)/Z0)"
    sheet._add("Input impedance", f"Z_in = {impedance}", t.input_impedance, "Ω", where)
    sheet._add("Matched loss", "A_m = 20*Re(γ)*l/log(10)", t.matched_loss_db, "dB", where)
    sheet._add(
        "Reflection at the load", f"ρ_L = {1 if is_open else '(Z_L - Z0)/(Z_L + Z0)'}", t.load_reflection, "", where
    )
    if math.isfinite(t.load_swr):
        sheet._add("SWR at the load", "SWR = (1 + abs(ρ_L))/(1 - abs(ρ_L))", t.load_swr, "", where)
    if math.isfinite(t.total_loss_db):
        taken = "(1 - abs(({0} - conj(Z0))/({0} + Z0))**2)"
        total = f"A = A_m + 10*log10({taken.format('Z_in')}/{taken.format('Z_L')})"
        sheet._add("Total loss, by the modified reflection coefficients", total, t.total_loss_db, "dB", where)
        sheet._add("Power in the load", "P_L = P*10**(-A/10)", t.load_power, "W", where)
