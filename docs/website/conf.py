"""Sphinx's settings. The source is the repository itself, so a link that works in the Markdown works on the site."""

import re

from pygments.lexers.special import TextLexer
from sphinx.application import Sphinx

import telegrapher

project = "telegrapher"
release = telegrapher.__version__
extensions = ["myst_parser", "sphinxcontrib.katex"]
root_doc = "README"
include_patterns = ["README.md", "CONTRIBUTING.md", "docs/**.md", "figures/README.md", "legacy/README.md"]
myst_enable_extensions = ["dollarmath", "html_image"]
myst_heading_anchors = 4
smartquotes = False  # It would turn the two hyphens of an option into a dash, and curl the quotes in a command.
katex_css_path = "katex/katex.min.css"

html_theme = "furo"
html_title = f"telegrapher {release}"
html_static_path = ["static"]
html_css_files = ["manual.css"]
html_copy_source = html_use_index = html_show_copyright = False
html_show_search_summary = False  # A summary must fetch the page, which browsers forbid for files on disk.

GALLERY_LINK = (
    '<p><a href="index.html">Open the gallery</a>, where you can search the figures and lay them over a scan.</p>'
)


def contents(readme: str) -> str:
    """The sidebar, from the README's table of the manual: a part for each row, with the pages that the row links."""
    trees = []
    for part, links in re.findall(r"(?m)^\| ([^|]+) \| (.*\]\(.*) \|$", readme.partition("\n## Manual\n")[2]):
        pages = [f"{title} <{path}>" for title, path in re.findall(r"\[([^]]+)\]\(([^)#]+)\.md\)", links)]
        trees.append("\n".join(["```{toctree}", ":hidden:", f":caption: {part}", *pages, "```"]))
    return "\n\n".join(trees)


def add_navigation(_: Sphinx, page: str, source: list[str]) -> None:
    """Add the sidebar to the README, and a link to the interactive gallery to its Markdown version."""
    if page == root_doc:
        source[0] += "\n" + contents(source[0])
    elif page == "figures/README":
        source[0] = source[0].replace("\n## ", f"\n{GALLERY_LINK}\n\n## ", 1)


def setup(app: Sphinx) -> None:
    for language in ("csv", "spice"):  # Pygments has no "csv", and its "spice" is not the circuit simulator's.
        app.add_lexer(language, TextLexer)
    app.connect("source-read", add_navigation)
