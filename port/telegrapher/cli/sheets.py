"""The option that every command shares if it reads a table."""

import click

sheet = click.option(
    "--sheet",
    metavar="NAME|NUMBER",
    help="The sheet of an xlsx workbook.  [default: the first visible one with a table]",
)
