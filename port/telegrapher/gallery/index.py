"""Write the gallery, index.html, which shows every figure in a folder and works without a server or a network."""

import html
import json
import re
import shlex
import zlib
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from jinja2.utils import htmlsafe_json_dumps

from ..base import build
from ..base.atomic_write import write
from ..base.errors import warn
from ..check.printed import claims
from ..check.printed.kinds import KINDS
from ..figures import search
from ..figures.entry import Entry
from ..figures.jobs import Written
from ..figures.provenance import made_with
from ..figures.registry import FIGURES, SOURCES
from ..plots.picture import FORMATS
from . import graphs, introduction

WEB = Path(__file__).parent / "web"
SIGNATURE = '<meta name="generator" content="telegrapher">'
ENDINGS = {form.upper(): f".{form}" for form in (*FORMATS, "csv")} | {"diff": "-diff.png"}
SEARCH_RULES = search.RULES | {"ids": list(FIGURES), "sources": list(SOURCES)}


class Graph(NamedTuple):
    """A graph's curves, which the page must hold itself, since a page on disk may not read the CSV file."""

    checksum: str
    """The checksum of the figure's CSV file. If a later run rewrites only that file, a mismatch shows stale curves."""
    json: str
    """The curves, with every ``<`` escaped, so that the text is safe inside a script element."""


class Card(NamedTuple):
    """What the page shows of one figure."""

    stem: str
    """The name of its files, without their endings."""
    id: str
    title: str
    """The picture's own title, by which the search also finds it. It is empty if no run of the gallery has seen it."""
    caption: str
    command: str
    links: dict[str, str]
    agreement: str
    words: Sequence[str]
    graph: Graph | None

    @property
    def image(self) -> str | None:
        return self.links.get("PNG") or self.links.get("SVG")


def write_gallery(folder: Path, written: Sequence[Written], engine: str) -> None:
    """Write index.html for every figure in the folder.

    For a figure that an earlier run drew, the title, the engines' agreement and the curves come from the earlier page.
    """
    page = folder / "index.html"
    try:
        before = page.read_text(encoding="utf-8", errors="replace")
    except OSError:
        before = SIGNATURE
    if SIGNATURE not in before:
        warn(f"{page} is not a gallery of ours, so it is left as it is and none is written", UserWarning)
        return
    titles = _texts_by_stem(r'<figure id="([\w.-]+)"[^>]* data-title="([^"]*)"', before)
    titles |= {made.stem: made.plot.title.partition("\n")[0] for made in written}
    agreements = _texts_by_stem(r'data-agreement-of="([\w.-]+)">([^<]*)<', before)
    agreements |= {made.stem: _agreement(made) for made in written}
    earlier_graphs = re.findall(r'data-graph-of="([\w.-]+)" data-checksum="(\w+)">([^<]*)<', before)
    curves = {stem: Graph(checksum, text) for stem, checksum, text in earlier_graphs}
    curves |= {made.stem: _graph(made) for made in written if made.plot.is_graph}

    cards: dict[str, list[Card]] = {}
    for entry in FIGURES.values():
        for card in _cards(folder, entry, titles, agreements, curves):
            cards.setdefault(entry.source, []).append(card)

    templates = Environment(loader=FileSystemLoader(WEB), autoescape=True, undefined=StrictUndefined)
    text = templates.get_template("index.html").render(
        cards=cards,
        images={card.stem: card.image for group in cards.values() for card in group if card.image},
        search=SEARCH_RULES,
        citations=search.CITATIONS,
        verbatim=lambda name: (WEB / name).read_text(encoding="utf-8"),
        printed={source: claims(source, engine) for source in cards},
        kinds=KINDS,
        titles=SOURCES,
        words=introduction,
        version=build.VERSION,
        made_with=made_with(),
    )
    write(page, text)


def _texts_by_stem(pattern: str, page: str) -> dict[str, str]:
    """Read back a text for each figure of a page. The pattern's two groups are the figure's stem and the text."""
    return {stem: html.unescape(text) for stem, text in re.findall(pattern, page)}


def _agreement(made: Written) -> str:
    """How far the engines differ on a figure, in words."""
    found = made.agreement
    if found.worst is None:
        return "one engine ran, so nothing was compared" if FIGURES[made.id].uses_engine else "no engine to compare"
    parts = [f"engines differ by {found.worst:.1e}"]
    if found.rounding is not None:
        parts.append(f"legacy, outside its range, by {found.rounding:.1e}")
    if found.single is not None:
        parts.append(f"single precision by {found.single:.1e}")
    if found.shared:
        parts.append(f"not compared: {found.shared}")
    return "; ".join(parts)


def _graph(made: Written) -> Graph:
    (table,) = (path for path in made.paths if path.suffix == ".csv")
    return Graph(_checksum(table), htmlsafe_json_dumps(graphs.described(made.plot), separators=(",", ":")))


def _checksum(path: Path) -> str:
    """The CRC-32 of a file, in hexadecimal, or "unread" if the file cannot be read."""
    try:
        return f"{zlib.crc32(path.read_bytes()):08x}"
    except OSError:
        return "unread"


def _cards(
    folder: Path, entry: Entry, titles: dict[str, str], agreements: dict[str, str], curves: dict[str, Graph]
) -> Iterator[Card]:
    """A card for the source's own figure, if it is in the folder, and one for each version with other settings."""
    for stem, (settings, style) in {entry.id: ({}, {}), **_variants(folder, entry)}.items():
        paths = {label: f"{entry.source}/{stem}{ending}" for label, ending in ENDINGS.items()}
        links = {label: path for label, path in paths.items() if (folder / path).is_file()}
        if "CSV" not in links:
            continue
        listed = "; ".join(f"{name} = {text}" for name, text in settings.items())
        caption = f"with your own numbers: {listed}." if settings else entry.caption
        caption += f" In the style {style['style']}." if "style" in style else ""
        flags = [word for name, text in settings.items() for word in ("--set", f"{name}={text}")]
        flags += [word for name, text in style.items() for word in (f"--{name}", text)]
        command = shlex.join(["telegrapher", "figures", entry.id, *flags])
        graph = curves[stem] if stem in curves and curves[stem].checksum == _checksum(folder / links["CSV"]) else None
        agreement = agreements.get(stem, "not compared")
        yield Card(stem, entry.id, titles.get(stem, ""), caption, command, links, agreement, entry.words, graph)


def _variants(folder: Path, entry: Entry) -> dict[str, tuple[dict[str, str], dict[str, str]]]:
    """The settings and the style of each variant of a figure in the folder, by stem, from the JSON file beside it."""
    found = {}
    for path in sorted((folder / entry.source).glob(f"{entry.id}_*.json")):
        try:
            record = json.loads(path.read_bytes())
            style = {name: str(record[name]) for name in ("style", "width") if name in record}
            found[path.stem] = dict(record["settings"]), style
        except (OSError, ValueError, KeyError, TypeError):
            warn(f"{path} is not a record of a figure's settings, so the gallery leaves it out", UserWarning)
    return found
