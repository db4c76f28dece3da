"""TRINT: a coax of two solid-walled tubes."""

from .annulus import area
from .cable import Cable, Findings
from .steps import coax_properties, coax_radii


def trint(c: Cable) -> Findings:
    r1, r2, r3, r4, r5, _ = coax_radii(c)
    sections = {
        "areai": area(r1, c.drad),
        "areao": area(r3, c.drad),
        "areas": area(r5, c.shield),
        "aread": area(r2, c.insulation) + area(r4, c.insulation),
        "fs": 1.0,
    }
    return coax_properties(c, sections)
