"""figures/README.md"""

from collections.abc import Iterator

from telegrapher.figures.registry import FIGURES, SOURCES


def page() -> Iterator[str]:
    yield "# Figures"
    yield (
        "Regenerated from the sources' equations and checked against their printed numbers; none is traced from a "
        "scan. `make figures` remakes them, with a CSV for each and `index.html`."
    )
    for source, title in SOURCES.items():
        yield f"## {title}"
        for entry in FIGURES.values():
            if entry.source == source:
                yield f"**{entry.id}** {entry.caption}"
                yield f'<img src="{source}/{entry.id}.png" width="630" alt="{entry.id}">'
