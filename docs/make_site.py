"""``make site``: build the manual as a website that opens from disk and needs no network."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from sphinxcontrib.katex import katex_version

ROOT = Path(__file__).parent.parent


def katex() -> Path:
    """Install KaTeX's npm package under build/, unless it is there, and return its folder."""
    folder = ROOT / "build" / f"katex-{katex_version}"
    package = folder / "node_modules" / "katex"
    if not package.exists():
        words = ["install", "--prefix", str(folder), "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"]
        if subprocess.run(["npm", *words, f"katex@{katex_version}"], stdout=subprocess.DEVNULL).returncode:
            sys.exit("npm could not fetch KaTeX, which typesets the formulas. Check the network and try again.")
    return package


def add_katex(static: Path) -> None:
    """Copy KaTeX's style sheet and fonts into the site, which would otherwise fetch them from the web."""
    package = katex()
    shutil.copytree(package / "dist" / "fonts", static / "fonts", ignore=shutil.ignore_patterns("*.ttf", "*.woff"))
    for file in (package / "dist" / "katex.min.css", package / "LICENSE"):
        shutil.copy(file, static)


def build(gallery: Path, out: Path) -> None:
    """Replace ``out`` with the site, unless Sphinx has a warning. ``gallery`` is a folder of figures."""
    with tempfile.TemporaryDirectory() as scratch:
        site = Path(scratch, "site")
        options = ["--fail-on-warning", "--quiet", "--doctree-dir", scratch, "--conf-dir", str(ROOT / "docs/website")]
        if subprocess.run([sys.executable, "-m", "sphinx", *options, ROOT, site]).returncode:
            sys.exit("The site was not built, because of the warnings above.")
        add_katex(site / "_static" / "katex")
        shutil.copytree(gallery, site / "figures", ignore=shutil.ignore_patterns("*.md"), dirs_exist_ok=True)
        shutil.copy(site / "README.html", site / "index.html")
        shutil.rmtree(out, ignore_errors=True)
        shutil.copytree(site, out)


if __name__ == "__main__":
    build(ROOT / "figures", ROOT / "build" / "site")
    print("Open build/site/index.html")
