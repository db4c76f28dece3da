"""Our own printed pages, for random inputs. Run this file with a count to see how many of them compare blames."""

import random
import sys
import tempfile
import warnings
from collections import Counter
from pathlib import Path

from planted import KINDS

from telegrapher import InputError, compare, nasa

# The listing's value of each input, and a range of others
INPUTS = {
    "radius": (15e-3, 0.5e-3, 0.1),
    "thickness": (0.5e-3, 5e-6, 3e-3),
    "frequency": (20e3, 0.1, 1e7),
    "length": (50, 0.01, 3000),
    "current": (100, 0.01, 900),
    "voltage": (1000, 0.3, 30e3),
    "insulation": (0.5e-3, 5e-6, 5e-3),
    "shield": (0.0, 1e-6, 1e-3),
}
MATERIALS = {"resistivity": (1.77e-8, 1e-8, 1e-6), "permittivity": (2.2, 1, 9), "sink_temperature_c": (0.0, 0.01, 200)}


def drawn(generator, ranges):
    """Each input as the listing has it, a hair from that, or anywhere in its range."""
    return {
        name: generator.choice([usual, usual, usual * 1.0002, low * (high / low) ** generator.random()])
        for name, (usual, low, high) in ranges.items()
    }


def reports(count, folder):
    generator = random.Random(1)
    for kind in KINDS * count:
        more = {"gap": (1e-3, 1e-5, 0.1)} if kind == "parallel" else {"outer_insulation": (0.5e-3, 1e-5, 3e-3)}
        inputs, materials = drawn(generator, INPUTS | more), nasa.Materials(**drawn(generator, MATERIALS))
        try:
            cable = getattr(nasa, kind)(**inputs, materials=materials)
        except InputError:  # a strand that does not fit
            continue
        (folder / "page.txt").write_text(cable.printout())
        yield (kind, inputs), compare.table(kind, folder / "page.txt")


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    with tempfile.TemporaryDirectory() as name:
        tally = Counter()
        for case, report in reports(int(sys.argv[1]), Path(name)):
            tally[report.verdict] += 1
            if not report.passed:
                print(case, *[line for line in str(report).splitlines() if "FAILED in" in line][:3], sep="\n")
    print(dict(tally))
