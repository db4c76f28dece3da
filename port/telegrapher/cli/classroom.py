"""The command ``telegrapher classroom``, which writes the classroom page as one HTML file."""

from functools import partial
from pathlib import Path

import click

from ..base.atomic_write import is_device
from ..base.errors import warn
from ..classroom import pyodide_files
from ..classroom.page import render
from . import options
from .output import save


@click.command("classroom")
@click.option("--out", type=options.OUTPUT, required=True, help="The HTML file to write, such as classroom.html.")
@click.option(
    "--pyodide",
    type=click.Path(exists=True, path_type=Path),
    help=f"Use this copy of Pyodide, and not npm: the file that `npm pack {pyodide_files.PACKAGE}` writes, or its "
    "folder.",
)
def command(out: str, pyodide: Path | None) -> None:
    """Write one web page, with sliders and live plots, to mail to a class.

    Students can also read the Fortran of TRINT in it, and write its steps themselves. The page opens from disk, and
    needs no network and nothing installed. It carries Pyodide, which is Python compiled for browsers. The first run
    fetches that with npm, and keeps it in your cache folder.
    """
    files = pyodide_files.from_copy(pyodide) if pyodide else pyodide_files.from_npm(partial(click.echo, err=True))
    save(out, render(files))
    if not is_device(out) and Path(out).suffix.lower() not in (".html", ".htm"):
        warn(f"a browser may not open {out} as a page: give it a name that ends in .html")
