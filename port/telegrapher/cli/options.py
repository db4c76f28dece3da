"""Options and option types that the commands share."""

import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

import click

from .. import engines
from ..base.atomic_write import reserve
from ..base.errors import InputError, warn
from ..base.results import Quantity
from ..base.units import parse, read_impedance, show

Decorator = Callable[[Any], Any]


class WithUnit(click.ParamType[Any]):
    """A number with or without a unit, which is parsed and passed to the command in the SI unit ``si``."""

    def __init__(self, si: str) -> None:
        self.si = si
        self.name = si or "number"

    def get_metavar(self, param: click.Parameter, ctx: click.Context) -> str:
        return " ".join([f"<{self.name}>"] * max(1, param.nargs if isinstance(param, click.Option) else 1))

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        try:
            return parse(value, self.si, self.called(param, ctx)) if isinstance(value, str) else value
        except InputError as error:
            self.fail(str(error), param, ctx)

    def called(self, param: click.Parameter | None, ctx: click.Context | None) -> str:
        """The quantity's name. It tells the parser whether a wire gauge is allowed, as it is for a diameter."""
        return str(param.name) if param else ""


class Impedance(click.ParamType[Any]):
    name = "impedance"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> complex:
        try:
            return read_impedance(value)
        except InputError as error:
            self.fail(str(error), param, ctx)


class StandingWaveRatio(WithUnit):
    """An SWR, written as 3 or as 3:1."""

    def __init__(self) -> None:
        super().__init__("")

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        return super().convert(re.sub(r":\s*1\s*$", "", str(value)), param, ctx)


class Output(click.Path):
    """A file that the command will write. No other output may share its name, and no input may be that file."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        if not value:
            self.fail("the file's name is empty", param, ctx)
        if not os.path.basename(value):  # noqa: PTH119 (A Path would drop the last slash.)
            self.fail(f"{value} names a folder: add the file's name", param, ctx)
        path = super().convert(value, param, ctx)
        reserve(value, param.opts[0] if param else "an output")
        return path


OUTPUT = Output(dir_okay=False, readable=False)


def with_unit(flag: str, si: str, text: str, **attributes: Any) -> Decorator:
    return click.option(flag, type=WithUnit(si), help=text, **attributes)


def together(*decorators: Decorator) -> Decorator:
    """Combine option decorators into one. The options keep the order in which they are listed."""

    def decorate(command: Any) -> Any:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return decorate


class Shared(NamedTuple):
    """A group of options that several commands take, and that the manual describes once."""

    title: str
    introduction: str


def shared(title: str, introduction: str, *decorators: Decorator) -> Decorator:
    """As ``together``, and also tag each option with its group, unless a nested group has tagged it already."""

    def decorate(command: Any) -> Any:
        before = len(getattr(command, "__click_params__", ()))
        command = together(*decorators)(command)
        for option in command.__click_params__[before:]:
            option.shared_group = shared_group(option) or Shared(title, introduction)
        return command

    return decorate


def shared_group(option: click.Parameter) -> Shared | None:
    return getattr(option, "shared_group", None)


def for_quantities(known: dict[str, Quantity], defaults: dict[str, float] | None = None) -> Decorator:
    """An option for each quantity, named after it. An option that is not given has the value None."""

    def described(name: str, item: Quantity) -> str:
        default = f"  [default: {show(defaults[name], item.unit)}]" if defaults and name in defaults else ""
        return f"{item.label[0].upper()}{item.label[1:]}.{default}"

    return together(
        *(with_unit(f"--{name.replace('_', '-')}", item.unit, described(name, item)) for name, item in known.items())
    )


class WithDefault(click.Group):
    """A group that runs its command ``line`` when no other is named."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        named = not args or args[0] in (*self.commands, *ctx.help_option_names)
        return super().parse_args(ctx, args if named else ["line", *args])


def _warn_if_engine_stays_idle(context: click.Context, _: click.Parameter, asked: str | None) -> str | None:
    """A click callback that warns, when the command ends, if the engine that was asked for was never used."""

    @contextmanager
    def watching() -> Iterator[None]:
        with engines.noting_use() as used:
            yield
        if asked not in used:
            warn(f"--engine {asked} has no effect: this calculation has no such routine, so it ran on {engines.CORE}")

    # The default engine is not watched, since its scalar fast paths record no use.
    if asked not in (None, engines.CORE):
        context.with_resource(watching())
    return asked


engine = click.option(
    "--engine",
    callback=_warn_if_engine_stays_idle,
    type=click.Choice(["fortran", "python", "legacy", "legacy-single"]),
    help="The tuned Fortran (the default), its Python twin, or the NASA and NBS sources' own form (legacy), for NASA "
    "also in the precision of 1984 (legacy-single).",
)
as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON, with Python names and SI units.")
explain = click.option("--explain", is_flag=True, help="Work the case step by step.")
csv = click.option("--csv", type=OUTPUT, help="Write the results to this CSV file.")
plot = click.option("--plot", type=OUTPUT, help="Plot the sweep to this picture file, such as a .png or .pdf.")
sheet = click.option(
    "--sheet",
    metavar="NAME|NUMBER",
    help="The sheet of an xlsx workbook.  [default: the first visible one with a table]",
)
