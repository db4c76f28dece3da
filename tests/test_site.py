"""The manual as a site: built with no warning, and opened from disk in Chromium."""

import re
from urllib.parse import unquote, urldefrag

import make_site
import pytest

from telegrapher import write_figures

SPLIT_WORDS = """words => words.filter(word => {
  const range = document.createRange();
  range.selectNodeContents(word);
  return word.textContent.length < 30 && range.getClientRects().length > 1;
}).map(word => word.textContent)"""


def dangling_links(site):
    for page in site.rglob("*.html"):
        for link in re.findall(r'(?:href|src)="((?!\w+:)[^"#][^"]*)"', page.read_text(encoding="utf-8")):
            if not (page.parent / unquote(urldefrag(link).url.partition("?")[0])).exists():
                yield f"{page.name}: {link}"


@pytest.fixture
def site(need, tmp_path):
    need("npm")
    write_figures("nasa-8b", tmp_path / "gallery")
    make_site.build(tmp_path / "gallery", tmp_path / "site")
    return tmp_path / "site"


def test_it_is_whole_typeset_searchable_and_offline(site, browser):
    """One test, since the site takes a while to build."""
    assert list(dangling_links(site)) == []
    for path in site.rglob("*.html"):  # An option's two hyphens must not become a dash.
        assert re.findall(r"[\s>(][–—][a-z][a-z-]+", path.read_text(encoding="utf-8")) == [], path.name
    assert {"mark.py", "figure_8b.py", "trint.f90"} <= {path.name for path in site.glob("_downloads/*/*")}
    page, outside, faults = browser.new_context(offline=True).new_page(), [], []
    page.on("request", lambda request: request.url.startswith(("file:", "data:")) or outside.append(request.url))
    page.on("pageerror", faults.append)
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))

    typeset = 0
    for path in site.rglob("*.html"):
        if 'class="math' in path.read_text(encoding="utf-8"):
            page.goto(path.as_uri())
            assert page.locator(".math:not(:has(.katex)), .katex-error").count() == 0, path.name
            typeset += page.locator(".katex").count()
    assert typeset

    for name in ("docs/check", "legacy/README"):  # A short word of code, such as an option, must stay on one line.
        page.goto((site / f"{name}.html").as_uri())
        assert page.locator("code .pre").evaluate_all(SPLIT_WORDS) == [], name

    page.goto((site / "index.html").as_uri())
    page.locator(".sidebar-tree").get_by_role("link", name="Gallery").click()
    page.get_by_role("link", name="Open the gallery").click()
    assert page.locator("#nasa-8b").count() == 1

    page.goto((site / "index.html").as_uri())
    page.locator(".sidebar-search").fill("Kelvin")
    page.keyboard.press("Enter")
    page.locator('#search-results a[href*="docs/nbs.html"]').first.wait_for()
    assert (outside, faults) == ([], [])
