"""Build a circuit for a causal line: by the method of characteristics, or as one lumped section if it is short.

In the method of characteristics, each end of a line draws the current Y0·V - J. The wave J is the other end's Y0·V + I,
multiplied by the propagation function H = exp(-γ·length). Y0 is smooth, and so is H once its delay is taken out, so a
fixed number of real poles fits them, however long the line is.

F. H. Branin, "Transient analysis of lossless transmission lines", Proc. IEEE 55 (1967) 2012-2013, gives the circuit
for a lossless line. J. R. Marti, "Accurate modelling of frequency-dependent transmission lines in electromagnetic
transient simulations", IEEE Trans. PAS-101 (1982) 147-157, adds real poles for the two functions. Here they are fitted
to the complex values by least squares, and not to the size alone; dc is met exactly; and loss is added until the
circuit is passive.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from ...base.inputs import Array
from .causal import NO_RESISTANCE, CausalLine
from .foster import Foster, spread
from .netlist import GROUND, PORTS, RETURN, Netlist
from .rational_fit import Filter, fit, fit_on

ADMITTANCE_POLES, PROPAGATION_POLES = 48, 48
# A line is lumped if |γ·length| at max_frequency is under this, a hundredth of a wavelength. One π section is then
# within 3e-4.
SHORT = 0.06
LEAK = 1e-9  # The conductance, in S, that is put across a line that has none at dc.
# Extra loss tangents, which are tried in turn until the fitted circuit is passive despite its errors.
MARGINS = 3e-7, 3e-6, 1.5e-5, 5e-5, 2e-4
GOOD_FIT = 3e-5  # If a fit of H has a lower cost than this, no other delay is tried.
EXTINCT = 16.0  # A wave that loses this many nepers more than at dc is taken not to arrive.
# The impedance level of the filters, in Ω. The dc resistance depends on 1 - H, which may be as small as 1e-7, so a
# simulator's stray conductances must not change H. ngspice's rshunt loads each node, and also adds resistance to a
# delay line; the two effects cancel near this value.
OHMS = 0.5


def candidates(line: CausalLine, max_frequency: float) -> Iterator[Netlist]:
    """Circuits for the line, each with more loss added than the last to make it passive."""
    top = 2 * math.pi * max_frequency
    line = _with_dc_paths(line)
    if abs(line.angle_and_z0(np.array(1j * top))[0]) < SHORT:
        yield _section(line)
    else:
        yield from (_by_waves(line, top, margin) for margin in MARGINS)


def _with_dc_paths(line: CausalLine) -> CausalLine:
    """The line with at least a tiny R and G at dc. Without both, 1 - H is zero there and the circuit is singular."""
    resistance = line.series.dc
    if resistance < NO_RESISTANCE:
        # A lossless line becomes distortionless. A skin effect that goes on down to dc is cut off, to save poles.
        resistance = max(LEAK * line.impedance**2, 1e-6, 4e-6 * line.impedance if line.series.sizes.size else 0.0)
    # The leak must change the dc resistance by under a millionth, yet keep 1 - H well above a simulator's rounding.
    leak = np.clip(LEAK, 1e-15 / resistance, 1e-6 / resistance)
    return CausalLine(replace(line.series, dc=resistance), replace(line.shunt, dc=max(line.shunt.dc, leak)))


def _span(line: CausalLine, top: float) -> tuple[float, float]:
    """The angular frequencies between which Y0 and H change."""
    parts = line.series, line.shunt
    corners = [part.dc / (part.store + np.sum(part.sizes / part.poles)) for part in parts]
    slowest = [part.poles[part.sizes > 1e-5 * part.dc].min(initial=top) for part in parts]  # ignoring negligible terms
    return min(top / 100, *corners, *slowest), 30 * max(top, *corners)


def _by_waves(line: CausalLine, top: float, margin: float) -> Netlist:
    """The circuit by the method of characteristics, up to ``top`` rad/s, with an extra loss tangent ``margin``."""
    low, high = _span(line, top)
    s = 1j * spread(low / 100, high * 100, 16)
    line = _with_margin(line, s, margin)
    angle, z0 = line.angle_and_z0(s)
    # Above the band a fit need only stay passive, so its weight falls, but not while the line is electrically short,
    # where passivity is hardest to keep.
    importance = np.clip(max(top, 3 / line.delay) / s.imag, 0.03, 1) ** 2

    poles = np.geomspace(low / 2, 2 * high, ADMITTANCE_POLES)
    at_dc = line.impedance * math.sqrt(line.shunt.dc / line.series.dc)
    admittance = fit(poles, s, line.impedance / z0, at_dc, importance * np.abs(z0) / line.impedance)
    propagation, delay = _propagation(line, s, angle, importance, low, high)

    circuit = Netlist()
    for end, far in (PORTS, PORTS[::-1]):
        _end(circuit, end, far, line.impedance, admittance, propagation, delay)
    return circuit


def _with_margin(line: CausalLine, s: Array, loss_tangent: float) -> CausalLine:
    """The line with this much more loss tangent, at the frequencies where it is electrically short.

    An open or shorted line absorbs next to nothing there, so the smallest error in a fit could turn its loss into gain.
    """
    is_short = np.abs(line.series(s) * line.shunt(s)) < 10
    poles = spread(s.imag[0] * 100, max(s.imag[is_short].max(initial=0), s.imag[0] * 1000), 2)
    sizes = 2 / math.pi * math.log(poles[1] / poles[0]) * loss_tangent * poles

    def lossier(part: Foster) -> Foster:
        return replace(part, poles=np.append(part.poles, poles), sizes=np.append(part.sizes, part.store * sizes))

    return CausalLine(lossier(line.series), lossier(line.shunt))


def _propagation(
    line: CausalLine, s: Array, angle: Array, importance: Array, low: float, high: float
) -> tuple[Filter, float]:
    """Fit H as a pure delay times a filter, and return the filter and the delay.

    In a very lossy line, almost nothing arrives until long after the wavefront, and real poles fit such an extra delay
    badly. So longer delays are tried too, up to that of the highest frequencies that still arrive, with the poles
    concentrated near those frequencies.
    """
    at_dc = math.sqrt(line.series.dc * line.shunt.dc)
    weight = importance / np.minimum(1, np.abs(angle))
    alive = angle.real < at_dc + EXTINCT
    last = int(np.flatnonzero(alive)[-1])
    ends = low / 2, min(2 * high, 3 * s.imag[last])
    lag = angle - s * line.delay
    turn = np.where(alive, lag.imag, 0)
    even = np.geomspace(*ends, PROPAGATION_POLES)

    def attempt(method: Callable[..., Filter], poles: Array, wait: float) -> tuple[Filter, float]:
        return method(poles, s, np.exp(s * wait - lag), math.exp(-at_dc), weight), wait

    def cost(found: tuple[Filter, float]) -> float:
        return found[0].cost

    attempts = [attempt(fit, even, 0.0)]
    if turn.max() > 1 and cost(attempts[0]) > GOOD_FIT:
        crowded = ends[1] * (ends[0] / ends[1]) ** (np.linspace(1, 0, PROPAGATION_POLES) ** 1.5)
        waits = turn.max() / s.imag[turn.argmax()] * np.array([0, 0.25, 0.5, 0.65, 0.8, 0.9, 1])
        _, wait = min((attempt(fit_on, crowded, wait) for wait in waits), key=cost)
        attempts += [attempt(fit, poles, wait) for poles in (even, crowded)]
    best, wait = min(attempts, key=cost)
    return best, line.delay + wait


def _end(
    circuit: Netlist, end: str, far: str, ohms: float, admittance: Filter, propagation: Filter, delay: float
) -> None:
    """Add the circuit for one end of the line. Inside it, a current I is represented by the voltage I·``ohms``."""
    drawn, arrived, sent = f"{end}_y", f"{end}_j", f"{end}_sent"
    circuit.comment(f"End {end} draws the current Y0*V - J, and sends the wave 2*Y0*V - J to end {far}.")
    circuit.current(end, RETURN, 1 / ohms, drawn, less=arrived)
    circuit.current(GROUND, sent, 4 / OHMS, drawn)
    circuit.current(sent, GROUND, 2 / OHMS, arrived)
    circuit.resistor(sent, OHMS)
    circuit.delay(sent, f"{far}_got", OHMS, delay)
    circuit.resistor(f"{far}_got", OHMS)
    circuit.comment(f"Y0*V at end {end}")
    circuit.current(GROUND, f"{end}_v", 1 / OHMS, end, less=RETURN)
    circuit.resistor(f"{end}_v", OHMS)
    _filter(circuit, f"{end}_v", drawn, admittance)
    circuit.comment(f"J at end {end}: the delayed wave, less what the line absorbs")
    _filter(circuit, f"{end}_got", arrived, propagation)


def _filter(circuit: Netlist, source: str, output: str, response: Filter) -> None:
    """Add a Filter. Each of its terms s/(s + pole) is the input less the voltage of one RC low-pass cell.

    Only current sources feed the cells. A voltage source's current would be one of the simulator's unknowns, and the
    rounding in a slow cell's large capacitor would keep that from ever converging.
    """
    circuit.resistor(output, OHMS)
    circuit.current(GROUND, output, response.dc / OHMS, source)
    for number, (pole, size) in enumerate(zip(response.poles, response.sizes, strict=True), start=1):
        cell = f"{output}{number}"
        circuit.current(GROUND, cell, 1 / OHMS, source)
        circuit.resistor(cell, OHMS)
        circuit.capacitor(cell, 1 / (pole * OHMS))
        circuit.current(GROUND, output, size / OHMS, source, less=cell)


def _section(line: CausalLine) -> Netlist:
    """The line as one lumped π section.

    Its series impedance is built as an admittance and inverted by a gyrator. As resistors, the nano-ohms of a short
    line would be lost to rounding, or raised to a simulator's minimum resistance.
    """
    circuit = Netlist()
    for end in PORTS:
        circuit.comment(f"Half of the shunt admittance, at end {end}")
        _admittance(circuit, end, RETURN, line.shunt.times(0.5))
    circuit.comment("The series impedance. The voltage at node i is the current from a to b, in amperes.")
    circuit.current(*PORTS, 1.0, "i")
    scale = 1 / (OHMS * line.series.dc)
    circuit.current(GROUND, "i", scale, *PORTS)
    _admittance(circuit, "i", GROUND, line.series.times(scale))
    return circuit


def _admittance(circuit: Netlist, node: str, base: str, admittance: Foster) -> None:
    circuit.resistor(node, 1 / admittance.dc, to=base)
    circuit.capacitor(node, admittance.store, to=base)
    for number, (pole, size) in enumerate(zip(admittance.poles, admittance.sizes, strict=True), start=1):
        circuit.resistor(node, 1 / size, to=f"{node}_{number}")
        circuit.capacitor(f"{node}_{number}", size / pole, to=base)
