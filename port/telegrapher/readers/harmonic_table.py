"""Reading a table of harmonics from a power analyser or from SPICE, listed by order or by frequency."""

import math
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice, zip_longest

import numpy as np

from ..base.constants import MOST_HARMONICS
from ..base.errors import InputError, argument, warn
from ..base.inputs import SMALLEST, Array, PathLike, number_or_none, positive, whole
from ..base.units import show
from . import channels, headings, preamble, text
from .cells import GAP, Row, is_stamp, is_value
from .channels import Channel
from .columns import AXIS_UNIT, FREQUENCY, Columns, Read
from .scope_record import FEWEST_SAMPLES, is_time
from .table import Table

_ORDER = r"(h|harm(onics?)?)( ?(order|no|nr|number))?( [hkn])?|(order|ordnung|rang)( ?(no|nr|number|[hkn]))?"
_COUNTER = r"[nk]|no|nr|number"  # headings that may mean either orders or samples' numbers
_NAMED_ORDER = r"(?i)(?:h|harm(?:onic|\.)?|order)[ _]?(\d+)|(\d+) ?(?:st|nd|rd|th)"  # a cell such as H3 or 3rd
_HEADED_ORDER = r"(?i)(.*[ _])?(?:h|harmonic ?)(\d+)(.*)"  # a heading such as L1 H3 (A)
_SUMMARY = r"(?i)(total|thd|tdd|rms|sum|k[- ]?factor)\b.*|thd\w*"
_FUNDAMENTAL = r"(fundamental|nominal|mains|line)?[ _]?freq\w*|fundamental|f1"
_DC = r"i?[ _]?dc([ _](component|current|value|offset|level))?"
_SHARE = r"norm|normali[sz]ed"  # words for a size that is relative to the fundamental
_OF_SPICE = r"fourier (analysis|components?)\b.*|norm(alized)? phase"
_TO_RMS = {"peak": 1 / math.sqrt(2), "peak-to-peak": 1 / math.sqrt(8)}


def columns_of(path: PathLike, sheet: str | int | None, read: Read, lines: text.LineRange) -> Columns:
    """The columns of a file of samples or of harmonics. ``lists_harmonics`` tells which it is."""
    first, grid = text.peek(text.rows(path, sheet, lines))
    for at, (_, cells) in enumerate(first):
        if is_value(cells[0]):
            continue
        if turned := _transposed(first[at:]) or _one_row_transposed(path, first[at:]):
            grid = text.Grid([*first[:at], *turned.rows], grid.separator, across=turned.across)
            break
        places = [place for place, cell in enumerate(cells[:20]) if cell and headings.parse(cell).says(_ORDER)]
        if places and len(cells) > 1 and not any(map(is_value, cells)):
            rows = chain(first[:at], _with_plain_orders(islice(grid.rows, at, None), places[0]))
            grid = grid._replace(rows=rows)
            break
    table = Table(path, grid=grid)
    horizontal_unit = headings.of_unit(preamble.of_column(table, AXIS_UNIT, 0, [0]))
    is_headed = any(headings.parse(one).axis in ("frequency", "order") for one in table.headings)
    if horizontal_unit.measures("Hz") and not (read or is_headed):
        raise InputError(f"{path} is an oscilloscope's FFT, and not a waveform: save the channel itself, against time")
    return Columns(table, read, channels.NAMES)


def lists_harmonics(columns: Columns) -> bool:
    """Whether the table lists harmonics rather than samples: it has orders or frequencies, and no times."""
    if {"order", "frequency", "time"} & set(columns.given):
        return "time" not in columns.given
    has_time = any(is_stamp(columns.table.first(at)) or is_time(columns.headings[at]) for at in columns.table.body)
    return not has_time and _axes(columns) != (None, None)


def _transposed(rows: list[Row]) -> text.Grid | None:
    """Transpose a table whose orders run across the page. Any other table gives None."""
    number, (name, *orders) = rows[0]
    if not (len(orders) > 2 and all(_order(cell).isdecimal() for cell in orders) and headings.parse(name).says(_ORDER)):
        return None
    lines, across = zip(rows[0], *(row for row in rows[1:] if any(map(is_value, row[1]))), strict=True)
    turned = [(number, list(column)) for column in zip_longest(*across, fillvalue="")]
    return text.Grid(_with_plain_orders(turned, 0), "", across=lines)


def _one_row_transposed(path: PathLike, rows: list[Row]) -> text.Grid | None:
    """A logger's row with a column for each harmonic, headed H1 (A), H2 (A) and so on, as a table by order."""
    (number, names), *data = rows
    found = {at: match for at, name in enumerate(names) if (match := re.fullmatch(_HEADED_ORDER, name))}
    if len(found) < 3 or not 0 < len(data) < FEWEST_SAMPLES:
        return None
    kinds = {f"{match[1] or ''}{match[3]}".strip(" _") for match in found.values()}
    if len(data) > 1 or len(kinds) > 1:
        raise InputError(f"{path}, line {number}: with a column for each harmonic, keep only one row and one channel")
    listed = [(number, [match[2], *data[0][1][at : at + 1]]) for at, match in found.items()]
    return text.Grid([(number, ["Order", kinds.pop() or "size"]), *listed], "", across=(number, data[0][0]))


def _order(cell: str) -> str:
    """An order that is written as H03, 3rd, DC or Fund, as a plain number. Any other cell is unchanged."""
    if found := re.fullmatch(_NAMED_ORDER, cell):
        return found[1] or found[2]
    return "0" if cell.lower() == "dc" else "1" if re.fullmatch(r"(?i)fund(\.|amental)?", cell) else cell


def _with_plain_orders(rows: Iterable[Row], place: int) -> Iterator[Row]:
    """The rows with plain numbers for orders, with a dash made an empty cell, and without any row of totals."""
    for number, cells in rows:
        plain = ["" if GAP.fullmatch(cell) else _order(cell) if at == place else cell for at, cell in enumerate(cells)]
        if not re.fullmatch(_SUMMARY, cells[0]):
            yield number, plain


def _axes(columns: Columns) -> tuple[int | None, int | None]:
    """The columns of orders and of frequencies, or None for either that is missing.

    A column whose frequency hardly varies is a logger's record of the mains frequency, and does not count.
    """
    table, named, free = columns.table, columns.headings, columns.free
    hertz = {at: table.rough(at) for at in free if named[at].axis == "frequency" or named[at].measures("Hz")}
    spread = (at for at, values in hertz.items() if values.max() > 1.5 * values.min() or len(table) == 1)
    by_frequency = columns.given.get("frequency", next(spread, None))
    may_count = len(table) < FEWEST_SAMPLES or by_frequency is not None or any(one.measures("%") for one in named)
    orders = (at for at in free if named[at].says(_ORDER) or (may_count and named[at].says(_COUNTER)))
    return columns.given.get("order", next(orders, None)), by_frequency


def read(
    columns: Columns, column: str | int | None, fundamental: float | None, count: int | None, scale: float | str | None
) -> tuple[Channel, float | None]:
    """The dc and the rms of harmonics 1, 2, 3 and so on up to ``count``, and the fundamental if it is known."""
    table, (by_order, by_frequency) = columns.table, _axes(columns)
    given = number_or_none("fundamental", fundamental)
    among = [at for at in sorted({*table.body, *columns.given.values()}) if at not in (by_order, by_frequency)]
    columns.add_settings([] if by_frequency is None else [by_frequency], among)
    hertz, found = None, preamble.quantity(table, _FUNDAMENTAL, "Hz") or None
    if by_frequency is not None:
        unit = columns.unit("frequency", by_frequency, "Hz")
        hertz = columns.numbers("frequency", by_frequency, "Hz", unit, rf"{FREQUENCY}|harmonics?")
    at = _sizes(columns, among, column)
    channel = channels.read(columns, at, scale, is_sampled=False)
    sizes = np.nan_to_num(channel.values, posinf=np.inf, neginf=-np.inf)
    if by_order is not None:
        orders = columns.numbers("order", by_order, "", "", None)
        own = found if hertz is None or not orders.any() else float(orders @ hertz / (orders @ orders))
        if own and given and abs(own / given - 1) > 0.02:
            warn(f"{table.path} has a fundamental of {show(own, 'Hz')}, but the given {show(given, 'Hz')} is used")
        found = given or own
    elif hertz is not None:
        orders, found = _orders_of(table, hertz, sizes, given or found, channel.unit)
    _check(table, at, orders, channel)

    listed = np.zeros(max(1, int(orders.max())) + 1)
    listed[orders.astype(int)] = sizes
    listed[1:] *= 1 if channel.unit == "%" else _TO_RMS.get(columns.headings[at].crest, 1)
    if 0 not in orders:
        listed[0] = _dc_line(columns, at, channel)
    if 1 not in orders:
        listed[1] = _unlisted_fundamental(columns, at, listed)
    if count is not None and whole("harmonics", count, 1, MOST_HARMONICS) >= listed.size:
        warn(f"{table.path} lists harmonics only up to {listed.size - 1}, not {count}", UserWarning)
    columns.report()
    return channels.scaled(channel._replace(values=listed[: count and count + 1]), scale), found


def _sizes(columns: Columns, among: list[int], wanted: str | int | None) -> int:
    """The column of the harmonics' sizes. If another only repeats it in percent, the user need not choose."""
    table, named = columns.table, columns.headings
    is_spice = any(one.says(_OF_SPICE) for one in [*named, *preamble.titles(table)])
    sizes = [at for at in among if at == columns.given.get("current", at if _may_be_size(named[at]) else None)]
    if not sizes:
        advice = f"If a heading is wrong, say so with {argument('read')}" if among else ""
        raise columns.error("harmonics are listed, but not their sizes in amperes or percent", advice)
    absolute = [at for at in sizes if not (named[at].measures("%") or named[at].has(_SHARE))]
    if wanted is None and len(sizes) > 1 and len(absolute) < 2:
        rows = slice(1, None) if table.first(table.body[0]) == "0" else slice(None)  # The dc may have no percentage.
        values = [table.rough(at)[rows] for at in sizes]
        shares = [one / max(np.abs(np.nan_to_num(one)).max(initial=0), SMALLEST) for one in values]
        if not np.any(np.abs(np.diff(shares, axis=0)) > 0.01):  # to a percent of the largest, since tables are rounded
            sizes = absolute or sizes[:1]
    at = columns.choose(sizes, wanted, "harmonics")
    if not named[at].has(_SHARE):
        channels.add_titles(columns, at)
    named[at] = named[at]._replace(crest=named[at].crest or "peak" * is_spice)
    return at


def _may_be_size(heading: headings.Heading) -> bool:
    """Whether a column may hold the harmonics' sizes, because it is not a power, an angle or a limit."""
    is_power = heading.measures("W") or bool(re.search(r"(?i)[(\[][mk]?var?[])]", heading.text))
    is_angle = heading.measures("rad") or heading.has("angle|phi|[φθ]") or heading.says(".*phase")
    return not (is_power or (is_angle and not heading.measures("A", "V", "%")) or heading.has("limits?|margin"))


def _orders_of(table: Table, hertz: Array, sizes: Array, nominal: float | None, unit: str) -> tuple[Array, float]:
    """Each frequency's order, and the fundamental. By default that is the lowest, if it is also the strongest."""
    if not nominal:
        lowest = np.argmin(np.where(hertz > 0, hertz, np.inf))
        if sizes[lowest] < sizes[hertz > 0].max(initial=0) or (unit == "%" and sizes[lowest] < 0.5):
            cause = f"the lowest frequency, {show(hertz[lowest], 'Hz')}, may not be the fundamental"
            advice = f"give that with {argument('fundamental')}; if this is an FFT, save the waveform instead"
            raise table.error(int(lowest), f"{cause}: {advice}")
        nominal = float(positive("the lowest frequency", hertz[lowest]))
    # The mains frequency is never quite nominal and the table is rounded, so each harmonic refines the estimate.
    found, orders = nominal, np.zeros(hertz.size)
    for row in np.argsort(hertz):
        ratio = hertz[row] / found
        orders[row] = round(ratio)
        if abs(ratio - orders[row]) > min(0.2, 0.02 * orders[row]):
            cause = f"{show(hertz[row], 'Hz')} is no harmonic of {show(nominal, 'Hz')}"
            raise table.error(row, f"{cause}: give the right {argument('fundamental')}, or keep only the harmonics")
        found = hertz[row] / orders[row] if orders[row] else found
    return orders, float(orders @ hertz / (orders @ orders))


def _check(table: Table, at: int, orders: Array, channel: Channel) -> None:
    """Refuse impossible orders and sizes. A blank size is only a warning: the analyser could not measure it."""
    sizes, label, is_repeat = channel.values, channel.label, np.ones(orders.size, bool)
    is_repeat[np.unique(orders, return_index=True)[1]] = False
    for row in np.flatnonzero((orders != np.round(orders)) | (orders < 0) | (orders > MOST_HARMONICS))[:1]:
        raise table.error(row, f"the order is {orders[row]:g}: it must be a whole number from 0 to {MOST_HARMONICS:,}")
    for row in np.flatnonzero(is_repeat)[:1]:
        raise table.error(
            row, f"harmonic {orders[row]:g} is there twice: keep one row for each; {table.either_side(row)}"
        )
    for row in np.flatnonzero(((sizes < 0) & (orders > 0)) | np.isinf(sizes))[:1]:
        raise table.error(row, f"{label} is {sizes[row]:g}: a harmonic's size must be finite, and not negative", at)
    blank = np.flatnonzero(np.isnan(sizes) & (orders > 0))
    for row in blank[orders[blank] == 1]:
        raise table.error(row, f"{label} is empty for the fundamental", at)
    if blank.size:
        cause = f"{label} is empty for {blank.size} of the harmonics, which are taken as zero"
        warn(str(table.error(int(blank[0]), cause, at)), UserWarning)


def _dc_line(columns: Columns, at: int, channel: Channel) -> float:
    """The dc from a line outside the table, such as SPICE's "DC component", or 0 if there is none."""
    heading, si = columns.headings[at], channel.unit if channel.unit == "V" else "A"
    dc = preamble.quantity(columns.table, _DC, si, heading.unit_of(si))
    if dc and (channel.unit == "%" or heading.has(_SHARE)):
        warn(f"{columns.path} states a dc of {dc:g}, which is not counted, since {channel.label} holds only ratios")
        return 0.0
    columns.table.notes += [f"the dc of {dc:g} from above the table"] if dc else []
    return dc or 0.0


def _unlisted_fundamental(columns: Columns, at: int, listed: Array) -> float:
    """The fundamental of a table that has no row for it. In percent it is 1, or what the others leave of the rms."""
    heading = columns.headings[at]
    if not heading.measures("%"):
        warn(f"{columns.path} has no row for the fundamental, so that is taken as zero: if there is one, add its row")
        return 0.0
    is_of_whole = re.search(r"(?i)% ?(of )?(r|rms|total)\b", heading.text)
    return math.sqrt(max(0.0, 1 - listed @ listed)) if is_of_whole else 1.0
