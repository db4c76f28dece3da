"""One conductor with no neighbour."""

from collections.abc import Sequence

from .. import engines
from ..base.inputs import Array
from ..line.layer import Layer, flattened


def internal(layers: Sequence[Layer], side: int, frequency: Array, engine: str | None) -> tuple[Array, Array]:
    """Resistance and internal inductance, per metre, of one conductor with no neighbour."""
    found, _ = engines.run("conductor", [frequency, side, *flattened(layers)], engine)
    return found["r"], found["l"]
