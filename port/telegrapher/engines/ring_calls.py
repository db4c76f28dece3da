"""The calls that cut a conductor into rings and solve them. The twin is imported only when used."""

from collections.abc import Sequence

import numpy as np

from ..base.inputs import Array
from .calls import check_memory_for_cases, in_threads
from .compiled import tuned
from .names import CORE, resolve_and_note
from .recording import recordable


@recordable
def slice_rings(layers: Sequence[float], side: int, equal_area: bool, count: int, engine: str | None) -> list[Array]:
    """Cut a conductor into rings, and return their edges, conductances and inductances, innermost first.

    ``layers`` has four numbers for each layer: its two radii, its resistivity and its relative permeability.
    """
    if resolve_and_note(engine) == CORE:
        return list(tuned().slice_rings(layers, side, equal_area, count))
    from ..pure import shims
    from ..pure.rings import slices

    return [np.array(row, float) for row in slices.slice_rings(shims.unpack_layers(layers), side, equal_area, count)]


@recordable
def solve_rings(
    conductance: Array, inductance: Array, side: int, frequency: Array, currents: bool, engine: str | None
) -> tuple[Array, Array, Array]:
    """A conductor's resistance and internal inductance, and if asked its rings' currents along a last axis."""
    f = np.ravel(frequency)
    check_memory_for_cases(f.size, 16 + 16 * (conductance.size if currents else 0))
    ohms, henries = np.empty((2, f.size))
    shares = np.empty((f.size, conductance.size if currents else 0), complex)
    if resolve_and_note(engine) == CORE:

        def work(start: int, stop: int) -> None:
            part = slice(start, stop)
            tuned().solve_rings(side, conductance, inductance, f[part], ohms[part], henries[part], shares[part].T)

        in_threads(work, f.size, weight=conductance.size / 40)  # 40 rings cost about one kernel case.
    else:
        from ..pure.rings.ladder import ladder

        rungs = conductance[::side].tolist(), inductance[::side].tolist()
        for index, hertz in enumerate(f.tolist()):
            ohms[index], henries[index], found = ladder(*rungs, hertz)
            if currents:
                shares[index] = found[::side]
    shape = np.shape(frequency)
    return ohms.reshape(shape), henries.reshape(shape), shares.reshape(*shape, shares.shape[1])
