"""The options in ``--help``: a command's own first, and then each shared group under its heading."""

import click

from .options import shared_group

LAST = ("Load options", "SPICE options")  # These act on the finished line, so they follow all that describes it.


def write_options(command: click.Command, context: click.Context, formatter: click.HelpFormatter) -> None:
    """Write a command's options under headings, in place of the one long list of ``click.Command.format_options``."""
    sections: dict[str, list[tuple[str, str]]] = {"Options": []}
    for option in command.get_params(context):
        if isinstance(option, click.Option) and (entry := option.get_help_record(context)):
            group = shared_group(option)
            sections.setdefault(group.title if group else "Options", []).append(entry)
    for title in sorted(sections, key=lambda title: title in LAST):
        with formatter.section(title):
            formatter.write_dl(sections[title])
