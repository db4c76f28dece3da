"""index.html: every figure in a folder, on one page that works from disk."""

import re
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ..base import build, files
from ..base.errors import warn
from ..figures.diff import LIMIT
from ..figures.registry import FIGURES, SOURCES
from ..plots.picture import FORMATS
from ..verify.printed import claims

SIGNATURE = '<meta name="generator" content="telegrapher">'


def write_gallery(folder: Path, differences: dict[str, float | None], engine: str) -> None:
    """Figures that an earlier run left in the folder stay on the page, with what it said of them."""
    page = folder / "index.html"
    try:
        before = page.read_text(encoding="utf-8", errors="replace")
    except OSError:
        before = SIGNATURE
    if SIGNATURE not in before:
        warn(f"{page} is not a gallery of ours, so it is left as it is and none is written", UserWarning)
        return
    agreement = dict(re.findall(r'data-agreement-of="([\w-]+)">([\w .,:+-]*)<', before))
    for name, difference in differences.items():
        lone = (
            "one engine ran, so nothing was compared"
            if FIGURES[name].uses_engine
            else "NumPy alone: no engine to compare"
        )
        agreement[name] = lone if difference is None else f"engines differ by {difference:.1e}"

    cards: dict[str, list[dict[str, object]]] = {}
    for name, entry in FIGURES.items():
        stem = f"{entry.source}/{name}"
        endings = {form.upper(): f".{form}" for form in (*FORMATS, "csv")} | {"diff": "-diff.png"}
        links = {label: stem + ending for label, ending in endings.items() if (folder / (stem + ending)).is_file()}
        if "CSV" in links:
            card = {"entry": entry, "links": links, "image": links.get("PNG") or links.get("SVG")}
            cards.setdefault(entry.source, []).append(card | {"agreement": agreement.get(name, "not compared")})

    templates = Environment(loader=FileSystemLoader(Path(__file__).parent), autoescape=True, undefined=StrictUndefined)
    printed = {source: claims(source, engine) for source in cards}
    facts = {"titles": SOURCES, "limit": LIMIT, "version": build.VERSION}
    files.write(page, templates.get_template("gallery.html").render(cards=cards, printed=printed, **facts))
