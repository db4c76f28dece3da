"""Running exported lines in ngspice, and working out without our circuits what it should find."""

import subprocess

import numpy as np

from support import installed_program


def ngspice(folder, deck):
    """What ngspice prints for this deck."""
    installed_program("ngspice")
    (folder / "deck.cir").write_text(deck)
    done = subprocess.run(["ngspice", "-b", "-n", "deck.cir"], cwd=folder, capture_output=True, text=True, timeout=60)
    said = done.stdout + done.stderr
    assert done.returncode == 0, said
    assert not any(word in said.lower() for word in ("error", "warning", "singular")), said
    return done.stdout


def simulate(folder, circuit, analysis, vectors):
    """The analysis's own axis, then each vector, with the subcircuit of line.cir between the nodes a and b."""
    control = f"set numdgt=15\nset wr_singlescale\n{analysis}\nwrdata found.txt {vectors}\nquit"
    ngspice(folder, f"test\n.include line.cir\nX1 a b 0 line\n{circuit}\n.control\n{control}\n.endc\n.end\n")
    return np.loadtxt(folder / "found.txt", ndmin=2).T


def s_parameters(line, length, reference=50.0):
    """S11 and S21 by the textbook's chain matrix, which holds at 0 Hz too."""
    omega = 2 * np.pi * np.asarray(line.frequency)
    series = length * (line.resistance + 1j * omega * line.inductance)
    shunt = length * (line.conductance + 1j * omega * line.capacitance)
    angle = np.sqrt(series * shunt) + 1e-100
    travel = np.exp(-angle)  # Everything is multiplied by this, so that nothing overflows.
    cosh, sinhc = (1 + travel**2) / 2, -np.expm1(-2 * angle) / (2 * angle)
    total = 2 * cosh + (series / reference + shunt * reference) * sinhc
    return (series / reference - shunt * reference) * sinhc / total, 2 * travel / total


def periodic_response(s11, s21, source, reflected):
    """The voltage at each end, where one period of ``source`` is fed through the ports' reference resistance.

    The line acts on the spectrum, and the load on the waveform: ``reflected`` gives the wave that it sends back.
    """
    sent, back = np.fft.rfft(source / 2), np.zeros_like(source)
    for _ in range(200):
        arriving = np.fft.irfft(s21 * sent + s11 * np.fft.rfft(back))
        back, last = reflected(arriving), back
        if np.abs(back - last).max() < 1e-7:
            return np.fft.irfft((1 + s11) * sent + s21 * np.fft.rfft(back)), arriving + back
    raise AssertionError("the waves did not settle")
