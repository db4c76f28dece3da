"""The stored numbers of every figure and finding, which ship with the package. ``make pins`` renews them.

Numbers that match them are unchanged since release, which is not the same as right. They catch what a comparison of
the engines cannot: a change in code that the engines share.

``pins.npz`` is a NumPy archive with one flat array for each figure: its x values, and then each curve in turn.
``pins.json`` has the label of each of those series, so that two curves cannot exchange their labels unnoticed. A label
that is merely reworded is no failure.
"""

import hashlib
import io
import json
import zipfile
import zlib
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from .. import engines
from ..base.csv_text import heading
from ..base.differences import relative_difference
from ..base.inputs import Array
from ..plots.model import Plot
from .diff import deviation_scale
from .entry import Entry

FILE = Path(__file__).with_name("pins.npz")
LABELS_FILE = FILE.with_suffix(".json")

# The relative tolerances. Another processor moves a point by up to 2e-11, and another engine or another library's
# logarithm can move the report's dc inductance by 1e-10.
DOUBLE = 5e-10
SINGLE = 2e-5  # In single precision, the last bit of a temperature in kelvins is 4e-6 of that temperature in °C.
# A change in a result's last bit changes its rounding error entirely, so the mean of such errors may change sevenfold.
ROUNDING = 6.0
# In a curve that can pass through zero, no point is measured against less than this share of the curve's size.
NEAR_ZERO = 5e-4


class Series(NamedTuple):
    """One curve, or some other list of numbers."""

    label: str
    values: Array
    floor: float = 0.0
    """A change is relative to the value itself, or to this if it is larger."""
    places: Sequence[str] = ()
    """Where each value lies, for a message. By default the values are counted from 1."""


class Numbers(NamedTuple):
    """All the numbers that one figure or finding shows."""

    name: str
    """Their key in the file."""
    series: Sequence[Series]
    tolerance: float = DOUBLE

    @property
    def labels(self) -> list[str]:
        return [one.label for one in self.series]

    @property
    def flat(self) -> Array:
        return np.concatenate([one.values for one in self.series], dtype=float)


def numbers_of(entry: Entry, plot: Plot, engine: str) -> Numbers:
    """The numbers to store or compare for a figure that this engine has computed."""
    x_label = heading(plot.x_axis.label, plot.x_axis.unit)
    places = [f"{x_label} = {x:.6g}" for x in plot.x.tolist()]
    series = [Series(x_label, plot.x, _floor(plot.x))]
    for curve in plot.curves:
        floor = NEAR_ZERO * (deviation_scale(plot, curve.y) or 0.0) or _floor(curve.y)
        series.append(Series(" ".join(curve.label.split()), curve.y, floor, places))
    if entry.shows_rounding:
        return Numbers(entry.id, [_mean_of_each_quarter(one) for one in series], ROUNDING)
    if plot.shading:
        series.append(Series("heights of the rows", plot.shading.y, _floor(plot.shading.y)))
    if plot.is_graph and plot.notes:  # In a drawing, the notes are only captions.
        points = sorted((note.x, note.y) for note in plot.notes)
        coordinates = [f"the {axis} of point {number}" for number in range(1, len(points) + 1) for axis in "xy"]
        series.append(Series("marked points", np.ravel(points), places=coordinates))
    is_single = engine == engines.SINGLE
    return Numbers(f"{entry.id} by {engine}" if is_single else entry.id, series, SINGLE if is_single else DOUBLE)


def _floor(values: Array) -> float:
    """A series' ``floor``. It is zero unless the values reach zero, near which a relative change means nothing."""
    known = values[np.isfinite(values)]
    largest = float(np.abs(known).max(initial=0))
    reaches_zero = known.size and known.min() <= 1e-14 * largest and known.max() >= -1e-14 * largest
    return NEAR_ZERO * largest if reaches_zero else 0.0


def _mean_of_each_quarter(series: Series) -> Series:
    """The geometric mean of each quarter of a curve of rounding errors, whose points differ from machine to machine."""
    means = np.exp([np.log(part).mean() for part in np.array_split(series.values, 4)])
    return Series(series.label, means, places=[f"the mean of quarter {number}" for number in range(1, 5)])


class Drift(NamedTuple):
    """How far one figure's or finding's numbers are from the stored ones."""

    name: str
    points: int
    worst: float
    """The largest relative change."""
    tolerance: float
    failure: str = ""
    """Which point has moved the most and by how much, or which label has moved. Empty if nothing has."""


def drift(numbers: Numbers, record: Mapping[str, Array] | None = None) -> Drift:
    """Compare with ``record``, which by default is the stored numbers."""
    now, then = numbers.flat, (stored() if record is None else record).get(numbers.name)
    if then is None or then.shape != now.shape:
        were = "none are stored" if then is None else f"{then.size:,} are stored"
        return Drift(numbers.name, now.size, np.inf, numbers.tolerance, f"it has {now.size:,} numbers, but {were}")
    floors = np.concatenate([np.full(one.values.size, one.floor) for one in numbers.series])
    changes = relative_difference(now, then, np.maximum(np.minimum(np.abs(now), np.abs(then)), floors))
    changes = np.where(np.isnan(now) & np.isnan(then), 0.0, np.abs(changes))  # NaN is a gap in a curve.
    at, moved = int(changes.argmax()), int(np.sum(changes > numbers.tolerance))
    failure = _moved_label(numbers) if record is None else ""
    if moved:
        step = now[at] - then[at]
        share = f", or {100 * step / abs(then[at]):+.3g} %" if abs(step) < 10 * abs(then[at]) else ""
        failure = (
            f"{moved:,} of its {now.size:,} numbers {'has' if moved == 1 else 'have'} moved since release; the worst "
            f"is {_place(numbers, at)}, from {then[at]:.12g} to {now[at]:.12g} (by {step:+.3g}{share})"
        )
    return Drift(numbers.name, now.size, float(changes[at]), numbers.tolerance, failure)


def _moved_label(numbers: Numbers) -> str:
    """The failure if a series has taken the label that another had at release, or else an empty string."""
    released = stored_labels().get(numbers.name)
    if released is None:
        return "no labels are stored for it"
    for now, then in zip(numbers.labels, released, strict=False):
        if now != then and now in released:
            return f'the numbers that were labelled "{then}" at release are now labelled "{now}"'
    return ""


def _place(numbers: Numbers, at: int) -> str:
    """The series and the point that are at this index of the flat array."""
    for series in numbers.series:
        if at < series.values.size:
            break
        at -= series.values.size
    if series.values.size == 1:
        return f"the {series.label}"
    return f'"{series.label}" at {series.places[at] if series.places else f"point {at + 1}"}'


def fingerprint(numbers: Numbers) -> str:
    """A hash of the numbers and their labels, by which a stale picture is recognised.

    Numbers that match the stored ones are hashed as those, so that the hash is the same on every machine.
    """
    values = numbers.flat if drift(numbers).failure else stored()[numbers.name]
    labels = "\n".join(numbers.labels)
    return hashlib.sha256(values.astype("<f8").tobytes() + labels.encode()).hexdigest()[:16]


@cache
def stored() -> Mapping[str, Array]:
    """The stored arrays by name. Empty if the file is missing or damaged, so that every comparison with it fails."""
    try:
        with np.load(io.BytesIO(FILE.read_bytes())) as archive:
            return dict(archive)
    except (OSError, ValueError, EOFError, zipfile.BadZipFile, zlib.error):
        return {}


@cache
def stored_labels() -> Mapping[str, list[str]]:
    """For each stored array, the labels of its series. Empty if the file is missing or damaged, as in ``stored``."""
    try:
        return dict(json.loads(LABELS_FILE.read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}


def packed_labels(labels: Mapping[str, list[str]]) -> bytes:
    """The content of ``pins.json``, with one line for each figure or finding so that a diff is easy to read."""
    lines = (f"{json.dumps(name)}: {json.dumps(labels[name], ensure_ascii=False)}" for name in sorted(labels))
    return ("{\n" + ",\n".join(lines) + "\n}\n").encode()


def packed(record: Mapping[str, Array]) -> bytes:
    """The content of ``pins.npz``. Unlike ``numpy.savez`` it has no date, so equal numbers give equal bytes."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name in sorted(record):
            member = io.BytesIO()
            np.save(member, record[name].astype("<f8"))
            archive.writestr(zipfile.ZipInfo(f"{name}.npy"), member.getvalue(), zipfile.ZIP_DEFLATED, 9)
    return content.getvalue()
