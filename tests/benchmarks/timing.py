"""Timing a pair, and printing it as a row of the table in docs/performance.md."""

import os
import time
from unittest import mock

import numpy as np

from telegrapher import engines
from telegrapher.base.differences import relative_difference
from telegrapher.base.units import show

HEADER = "| Work | Ours | Peer | Theirs | Ratio | Target |\n|---|---|---|---|---|---|"
TURN = 0.25  # seconds. A short job is repeated for this long before the other has its turn.


def race(ours, theirs, rounds=7, per=(1, 1)):
    """The best time of each, for one of the ``per`` items that it does."""
    times = [], []
    for _ in range(rounds):
        for job, found in zip((ours, theirs), times, strict=True):
            begun = time.perf_counter()
            while (start := time.perf_counter()) < begun + TURN:
                job()
                found.append(time.perf_counter() - start)
    return min(times[0]) / per[0], min(times[1]) / per[1]


def agree(ours, theirs, rtol, scale=None):
    worst = np.abs(relative_difference(ours, theirs, scale)).max()
    if not worst <= rtol:
        raise SystemExit(f"The pair differs by {worst:.1e}, over {rtol:g}, so it is not timed.")


def row(work, peer, times, target=None, at_most=False):
    ours, theirs = times
    ratio = ours / theirs if at_most else theirs / ours
    met = target is None or (ratio <= target if at_most else ratio >= target)
    limit = f"at most {target}" if at_most else target
    goal = "" if target is None else f"{limit}×: {'met' if met else 'MISSED'}"
    print(
        f"| {work} | {show(ours, 's', 3)} | {peer} | {show(theirs, 's', 3)} | {float(f'{ratio:.3g}'):g}× | {goal} |",
        flush=True,
    )


def under(name, value, job):
    """The job with one of the package's settings changed."""

    def run():
        with mock.patch.dict(os.environ, {f"TELEGRAPHER_{name}": value}):
            engines.compiled._core.cache_clear()
            job()
        engines.compiled._core.cache_clear()

    return run
