"""A linear circuit as SPICE text, and the S-parameters of that text."""

import math
from collections import defaultdict

import numpy as np

from ...base.inputs import Array

PORTS, RETURN = ("a", "b"), "ref"
# The internal nodes are referred to the simulator's own ground, and not to the return pin. If the return floated, their
# large capacitors would swamp whatever else sets its voltage.
GROUND = "0"


class Netlist:
    """The lines inside a subcircuit. Elements are numbered in the order in which they are added."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self.count = 0
        self.seconds: float | None = None
        """The delay of the circuit's lossless line elements, or None if it has none."""

    def comment(self, text: str) -> None:
        self.lines.append(f"* {text}")

    def _add(self, kind: str, *words: str | float) -> None:
        self.count += 1
        spelt = (word if isinstance(word, str) else repr(float(word)) for word in words)
        self.lines.append(" ".join([f"{kind}{self.count}", *spelt]))

    def resistor(self, node: str, ohms: float, to: str = GROUND) -> None:
        """Add a resistor, as a current source controlled by its own voltage, since an R element would add noise."""
        self.current(node, to, 1 / ohms, node, less=to)

    def capacitor(self, node: str, farads: float, to: str = GROUND) -> None:
        self._add("C", node, to, farads)

    def current(self, start: str, end: str, siemens: float, control: str, less: str = GROUND) -> None:
        """Add a G element: a current ``siemens``·(V(``control``) - V(``less``)) from ``start`` to ``end``."""
        self._add("G", start, end, control, less, siemens)

    def delay(self, start: str, end: str, ohms: float, seconds: float) -> None:
        self.seconds = seconds
        self._add("T", start, GROUND, end, GROUND, f"Z0={float(ohms)!r}", f"TD={float(seconds)!r}")


def elements(text: str) -> list[list[str]]:
    """The words of each element's line."""
    return [line.split() for line in text.splitlines() if line and line[0] not in "*."]


def scattering(text: str, frequency: Array, reference: float) -> Array:
    """The 2 × 2 S-matrix at each frequency, by nodal analysis of the text alone, as a simulator would do it."""
    matrix = _equations(elements(text), 2j * math.pi * frequency)
    for port in PORTS:
        matrix[port][port] += 1 / reference
    _eliminate_cells(matrix)
    place = {name: at for at, name in enumerate([*PORTS, *(name for name in matrix if name not in PORTS)])}
    dense = np.zeros((frequency.size, len(place), len(place)), complex)
    for row, entries in matrix.items():
        for column, value in entries.items():
            dense[:, place[row], place[column]] = value
    drive = np.eye(len(place), 2) * 2 / reference
    return np.linalg.solve(dense, drive[None])[:, :2] - np.eye(2)


Equations = dict[str, dict[str, Array]]
"""A sparse matrix. Its unknowns are the nodes' voltages and the currents into the delays."""


def _equations(parts: list[list[str]], s: Array) -> Equations:
    matrix: Equations = defaultdict(lambda: defaultdict(float))  # type: ignore[arg-type]

    def stamp(rows: list[str], columns: list[str], value: Array | float) -> None:
        """``value`` times the difference of two unknowns, added to one equation and taken from another."""
        for row, row_sign in zip(rows, (1, -1), strict=True):
            for column, column_sign in zip(columns, (1, -1), strict=True):
                if not {row, column} & {GROUND, RETURN}:
                    matrix[row][column] = matrix[row][column] + row_sign * column_sign * value

    for name, *words in parts:
        ends = words[:2]
        match name[0]:
            case "C":
                stamp(ends, ends, s * float(words[2]))
            case "G":
                stamp(ends, words[2:4], float(words[4]))
            case "T":  # V - Z0·I at each end is the other end's V + Z0·I, delayed.
                ohms, seconds = (float(word.partition("=")[2]) for word in words[4:])
                lag = np.exp(-s * seconds)
                sides = [(ends, [f"{name}<", GROUND]), (words[2:4], [f"{name}>", GROUND])]
                for (nodes, current), (far_nodes, far_current) in (sides, sides[::-1]):
                    stamp(nodes, current, 1.0)
                    stamp(current, nodes, 1.0)
                    stamp(current, current, -ohms)
                    stamp(current, far_nodes, -lag)
                    stamp(current, far_current, -ohms * lag)
    return matrix


def _eliminate_cells(matrix: Equations) -> None:
    """Eliminate each filter cell, a node that has a capacitor and depends on one other node, to shrink the matrix."""
    users = defaultdict(list)
    for row, entries in matrix.items():
        for column in entries:
            users[column].append(row)
    cells = [node for node, own in matrix.items() if node not in PORTS and len(own) == 2 and np.ndim(own.get(node, 0))]
    for node in cells:
        entries = matrix.pop(node)
        pivot = entries.pop(node)
        ((parent, coupling),) = entries.items()
        share = coupling / pivot
        for user in users[node]:
            if user != node:
                matrix[user][parent] = matrix[user][parent] - matrix[user].pop(node) * share
