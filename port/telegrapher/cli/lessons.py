"""The command ``telegrapher lessons``, which writes the lessons as Jupyter notebooks."""

import shlex
from pathlib import Path

import click

from ..lessons.folder import FIRST_PAGE, answers_in, write_lessons


@click.command("lessons")
@click.option(
    "--out",
    type=click.Path(path_type=Path, readable=False),
    metavar="DIR",
    default="lessons",
    show_default=True,
    help="The folder to write in.",
)
@click.option(
    "--no-answers", is_flag=True, help="Leave out the answers, and the page for teachers with its marking script."
)
def command(out: Path, no_answers: bool) -> None:
    """Write the lessons and their answers as Jupyter notebooks.

    A file that is already in the folder is never replaced. To start a lesson afresh, delete or rename its notebook and
    run this again.
    """
    written, kept = write_lessons(out, answers=not no_answers)
    for path in kept:
        click.echo(f"Kept {path}, which differs from ours. For a fresh copy, rename it and run this again.", err=True)
    for path in answers_in(out) if no_answers else []:
        click.echo(f"{path} was there already, and has answers. Remove it before you hand out the folder.", err=True)
    count = f"{len(written)} {'file' if len(written) == 1 else 'files'}"
    click.echo(f"Wrote {count} in {out}" if written else f"Every file is in {out} already.", err=True)
    start = shlex.quote((out / FIRST_PAGE).as_posix())
    click.echo(f"To begin, run `pip install notebook` once, and then `jupyter notebook {start}`", err=True)
