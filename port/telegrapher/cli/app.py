"""The ``telegrapher`` command: its sub-commands, imported on demand, and how it reports errors and warnings."""

import gc
import os
import sys
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from importlib import import_module
from typing import NoReturn

import click

from ..base.atomic_write import one_command
from ..base.build import VERSION
from ..base.errors import EngineError, InputError, listening, spelling_arguments
from . import console
from .flags import as_flag

COMMANDS = (
    "figures",
    "check",
    "compare",
    "nasa",
    "nbs",
    "exact",
    "datasheet",
    "harmonics",
    "rings",
    "measure",
    "classroom",
    "lessons",
)


class Lazy(click.Group):
    """A group that imports each sub-command's module only when that command is needed."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        from .help_layout import write_options  # imported late, since it loads NumPy

        command: click.Command = import_module(f"{__package__}.{cmd_name}").command
        for one in (command, *getattr(command, "commands", {}).values()):
            # Click truncates a summary that it derives itself, but wraps one that is set explicitly.
            one.short_help = one.get_short_help_str(sys.maxsize)
            if not isinstance(one, click.Group):
                one.format_options = partial(write_options, one)  # type: ignore[method-assign]
        return command


def _version(ctx: click.Context, _: click.Parameter, asked: bool) -> None:
    if asked:
        from .. import engines

        click.echo(f"telegrapher {VERSION}\n{engines.describe()}")
        ctx.exit()


@click.group(
    "telegrapher", cls=Lazy, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110}
)
@click.option(
    "--version",
    is_flag=True,
    expose_value=False,
    callback=_version,
    help="Show the version, engine, compiler and flags.",
)
def app() -> None:
    """Five historical transmission-line methods, runnable again and judged against the exact solution.

    Quantities take units (15mm, 0.033in, 100ft, "20 kHz"); a bare number is SI. The exit status is 0 if all is
    well, 1 if a comparison failed, and 2 for bad input or a missing engine.
    """


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    """Run the command and exit with its status. Each distinct warning is printed once, on standard error."""
    told: set[str] = set()

    def tell(message: object, *_: object) -> None:
        if (text := str(message)) not in told:
            told.add(text)
            click.echo(f"Warning: {text}", err=True)

    with console.prepared(), _warnings_to(tell), spelling_arguments(as_flag):
        sys.exit(_run(arguments))


@contextmanager
def _warnings_to(tell: Callable[..., None]) -> Iterator[None]:
    """Send warnings to ``tell``: all of ours, and those of other libraries that the user's filters let through."""
    before, warnings.showwarning = warnings.showwarning, tell
    try:
        with listening(lambda heard: tell(heard.message)):
            yield
    finally:
        warnings.showwarning = before


def _command_line() -> list[str]:
    """The command line's arguments, with ~ expanded on Windows, whose shells leave that to the program.

    Click would expand it too, but would also match a pattern such as nbs-0* against the files in the folder.
    """
    words = sys.argv[1:]
    return list(map(os.path.expanduser, words)) if sys.platform == "win32" else words


def _load_quickly(words: Sequence[str]) -> None:
    """Import the sub-command with the garbage collector off, then freeze its objects so that they are never scanned.

    This shortens both start-up and exit.
    """
    if words and words[0] in COMMANDS:
        gc.disable()
        import_module(f"{__package__}.{words[0]}")
        gc.freeze()
        gc.enable()


def _run(arguments: Sequence[str] | None) -> int:
    """Run the command and return its exit status. Expected errors are printed as messages, with no traceback."""
    try:
        if arguments is None:  # We were started as a program, so it is safe to change the garbage collector.
            arguments = _command_line()
            _load_quickly(arguments)
        with one_command():
            return app.main(arguments, "telegrapher", standalone_mode=False) or 0
    except click.ClickException as error:
        error.show()
        return 2
    except click.Abort:
        click.echo("Interrupted. Every file that was written is whole.", err=True)
        return 130
    except (InputError, EngineError) as error:
        message = str(error)
    except MemoryError:
        message = "out of memory: try fewer cases at a time"
    except OSError as error:  # such as a full disk behind standard output
        console.silence(sys.stdout)
        message = str(error)
    click.echo(f"Error: {message}", err=True)
    return 2
