"""STINT: a coax whose walls are single layers of round strands."""

from .annulus import area
from .cable import PI, Cable, Findings
from .steps import coax_properties, coax_radii


def stint(c: Cable) -> Findings:
    r1, _, r3, _, r5, _ = coax_radii(c)
    ni, no, ns = (int(2 * PI * r / c.drad) for r in (r1, r3, r5))
    f: Findings = {"ni": ni, "no": no, "ns": ns if c.shield else 0}
    f["areai"] = ni * PI * (c.drad / 2) ** 2
    f["areao"] = no * PI * (c.drad / 2) ** 2
    f["areas"] = ns * PI * (c.shield / 2) ** 2
    f["aread"] = area(r1, 2 * c.drad + 2 * c.insulation) - f["areai"] - f["areao"]
    f["fs"] = f["areao"] / area(r3, c.drad)
    return coax_properties(c, f)
