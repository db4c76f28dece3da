"""Generate docs/python.md from the signatures and docstrings of everything that is public."""

import inspect
from collections.abc import Iterable, Iterator
from dataclasses import fields, is_dataclass
from typing import Any, get_args

import telegrapher
from telegrapher.base.results import Quantity, Result, quantities
from telegrapher.base.rlgc import RLGC
from telegrapher.lab.spice.results import StepResponse, Subcircuit
from telegrapher.plots.plottable import Plottable

from . import docstrings
from .docstrings import Parameter

INTRODUCTION = """\
This page lists all that is public. Anything else in the package may change from one release to the next.

- Units are SI. The exception is a temperature, which is in °C and has a name that ends in `_c`.
- A quantity from pint or astropy is converted, and one of the wrong kind is refused. A resistivity may be the name of
  a metal, such as `"aluminium"`, and a wire's diameter may be a gauge, such as `"18AWG"`.
- Arguments broadcast as NumPy's do: give an array of frequencies and you get an array of each result.
- `engine` chooses [which code does the work](architecture.md#the-engines). The default is `"fortran"`.
- A result cannot be changed. It prints as a table, and shows as one in a notebook. `as_dict()` gives its quantities as
  a dictionary, and `to_frame()` as a pandas DataFrame with a row for each case. If it has a method `plot`, that
  works as it does for a [Line](#line)."""

# Line's annotations name these classes as strings, since it imports them only when they are needed.
FORWARD_REFERENCES = {"StepResponse": StepResponse, "Subcircuit": Subcircuit}
MODULES = [module for name in telegrapher.__all__ if inspect.ismodule(module := getattr(telegrapher, name))]
EXPORTED = {
    f"{module.__name__}.{name}".removeprefix("telegrapher."): item
    for module in (telegrapher, *MODULES)
    for name in module.__all__
    if not inspect.ismodule(item := getattr(module, name))
}
FEW_WORDS = 6  # A parameter's description of up to this many words is repeated. A longer one gets a cross-reference.
# A docstring may give one of these types in place of a unit. The page omits it, since the description implies it.
PLAIN_TYPES = ("str", "int", "bool", "number", "dict", "function", "path")


def page() -> Iterator[str]:
    results = _results()
    reference = _Reference({*results, *filter(inspect.isclass, EXPORTED.values())})
    yield from ("# Python", INTRODUCTION)
    for module in (telegrapher, *MODULES):
        yield f"## {module.__name__}"
        for name in module.__all__:
            if (path := f"{module.__name__}.{name}".removeprefix("telegrapher.")) in EXPORTED:
                yield from reference.entry(path, EXPORTED[path])
    yield "## Results"
    yield "Functions return these. Their attributes are public; their import paths and constructors are not."
    for kind in results:
        yield from reference.result(kind)


def public_callables() -> dict[str, Any]:
    """All that a user can call, by the name that they would use: functions, classes, and the methods of any result."""
    found = {name: item for name, item in EXPORTED.items() if not _is_error(item)}
    for kind in (*filter(inspect.isclass, found.values()), *_results()):
        for name, method in inspect.getmembers(kind, inspect.isroutine):
            if name[0] != "_" and method.__module__.startswith("telegrapher."):
                found[method.__qualname__] = method
    return found


class _Reference:
    """Writes the entries in order. Text that an earlier entry has is replaced by a reference to that entry."""

    def __init__(self, listed: set[type]) -> None:
        self._listed = listed
        self._said_under: dict[object, str] = {}

    def _earlier(self, what: object, name: str) -> str | None:
        """The name of the earlier entry that describes ``what``. If there is none, record that ``name`` does."""
        first = self._said_under.setdefault(what, name)
        return None if first == name else first

    def entry(self, path: str, item: Any) -> Iterator[str]:
        """The entry for an exported function, class or exception."""
        name = path.rpartition(".")[2]
        yield f"### {name}"
        if first := self._earlier(item, path):
            yield f"This is `{first}`."
            return
        if _is_error(item):
            yield f"`{name}({item.__base__.__name__})`"
        elif inspect.isfunction(item) or docstrings.read(item).parameters:  # Other classes are only returned.
            yield f"`{_call(name, item)}`"
        yield from self._described(path, item)
        if inspect.isclass(item) and not _is_error(item):
            yield from self._members(item)

    def result(self, kind: type) -> Iterator[str]:
        """The entry for a class of result that is not exported."""
        parent = self._listed_base(kind)
        yield f"### {kind.__name__}{f', a {parent.__name__}' if parent else ''}"
        if not (kind.__doc__ or "").startswith(f"{kind.__name__}("):  # A dataclass's default docstring starts so.
            yield from self._described(kind.__name__, kind)
        yield from self._members(kind)

    def _described(self, name: str, item: Any) -> Iterator[str]:
        """The docstring of ``item`` as Markdown, without ``engine``, which the introduction describes."""
        found = docstrings.read(item)
        if found.text:
            yield found.text
        parameters = [parameter for parameter in found.parameters if parameter.names != ("engine",)]
        if bullets := [*self._bullets(name, parameters), *map(_bullet, found.attributes)]:
            yield "\n".join(bullets)
        for title, body in found.sections.items():
            yield f"```pycon\n{body}\n```" if title == "Examples" else f"{title}: {' '.join(body.split())}"

    def _bullets(self, name: str, parameters: list[Parameter]) -> Iterator[str]:
        repeated: dict[str, list[str]] = {}
        for parameter in parameters:
            if len(parameter.meaning.split()) > FEW_WORDS and (first := self._earlier(parameter, name)):
                repeated.setdefault(first, []).append(_named(parameter))
            else:
                yield _bullet(parameter)
        yield from (f"- {', '.join(names)}: As for `{first}`." for first, names in repeated.items())

    def _listed_base(self, kind: type) -> type | None:
        """The nearest base class that has an entry of its own on the page."""
        return next((base for base in kind.__mro__[1:] if base in self._listed), None)

    def _members(self, kind: type) -> Iterator[str]:
        """Describe a class's quantities, attributes and methods, except those that its listed base class has."""
        parent, found = self._listed_base(kind), docstrings.read(kind)
        bodies = [vars(part) for part in reversed(kind.__mro__) if part not in (parent or Result).__mro__]
        known = {name for parameter in (*found.parameters, *found.attributes) for name in parameter.names}
        known |= set(quantities(parent)) if parent else set()
        declared = quantities(kind) if is_dataclass(kind) else {}  # The fields of legacy's Steps depend on the routine.
        own = {name: item for name, item in declared.items() if name not in known}
        members = {name: member for body in bodies for name, member in body.items() if _is_method_or_property(member)}
        others = [name for body in bodies for name in body.get("__annotations__", {}) if name not in own]
        if kind is not telegrapher.Line and members.get("plot") is Plottable.plot:
            del members["plot"]
            others.append("plot")
        if own:
            listing = "; ".join(_attribute(name, item) for name, item in own.items())
            first = self._earlier(listing, kind.__name__)
            yield f"Its quantities are {f'those of `{first}`' if first else listing}."
        if others := [name for name in others if name not in known and name[0] != "_"]:
            yield f"It also has {_quoted(others)}."
        for name, member in members.items():
            if name[0] != "_" and name not in known and name != "as_dict":
                usage = name if isinstance(member, property) else _call(name, getattr(kind, name))
                summary, *rest = [*self._described(f"{kind.__name__}.{name}", getattr(kind, name))] or [""]
                yield from (f"`.{usage}` {summary}".rstrip(), *rest)


def _results() -> list[type]:
    """Every class of result that a public function returns, or that such a result leads to."""
    found: dict[type, None] = {}

    def follow(item: Any) -> None:
        for kind in _result_classes_of(item):
            if kind not in (*found, *EXPORTED.values(), Result, Plottable, RLGC):
                found[kind] = None
                follow(kind)

    for item in EXPORTED.values():
        follow(item)
    return sorted(found, key=lambda kind: (kind.__module__.split(".")[1], len(kind.__mro__)))


def _result_classes_of(item: Any) -> Iterator[type]:
    """The classes of result that a function returns, or that a class's public fields and members give."""
    if inspect.isfunction(item):
        returned = item.__annotations__.get("return", "")
        yield from _result_classes_in(FORWARD_REFERENCES.get(returned, returned))
    elif inspect.isclass(item):
        for field in fields(item) if is_dataclass(item) else ():
            if field.name[0] != "_":
                yield from _result_classes_in(field.type)
        for name, member in inspect.getmembers(item):
            if name[0] != "_" and not inspect.isclass(member):
                yield from _result_classes_of(member.fget if isinstance(member, property) else member)


def _result_classes_in(hint: Any) -> Iterator[type]:
    """The classes of result that a type annotation names, at any depth."""
    if isinstance(hint, type) and issubclass(hint, Result):
        yield hint
    for part in get_args(hint):
        yield from _result_classes_in(part)


def _is_error(item: Any) -> bool:
    return inspect.isclass(item) and issubclass(item, Exception)


def _is_method_or_property(member: Any) -> bool:
    return inspect.isfunction(member) or isinstance(member, property | classmethod)


def _call(name: str, item: Any) -> str:
    """A function's name and signature, without ``self`` or the annotations."""
    signature = inspect.signature(item)
    kept = [p.replace(annotation=p.empty) for p in signature.parameters.values() if p.name != "self"]
    bare = str(signature.replace(parameters=kept, return_annotation=signature.empty))
    return name + bare.replace(repr(telegrapher.nasa.Materials()), "Materials()")


def _quoted(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _bullet(parameter: Parameter) -> str:
    return f"- {_named(parameter)}: {parameter.meaning}"


def _named(parameter: Parameter) -> str:
    names, unit, _ = parameter
    is_type = all(part in PLAIN_TYPES for part in unit.split(" or "))
    return _quoted(names) + (f" ({unit})" if unit and not is_type else "")


def _attribute(name: str, item: Quantity) -> str:
    """A quantity's name, with its label and unit in brackets. The label is omitted if the name has all its words."""
    label = "" if set(item.label.lower().split()) <= set(name.split("_")) else item.label
    about = ", ".join(filter(None, (label, item.unit.replace("%", "ratio"))))
    return f"`{name}` ({about})" if about else f"`{name}`"
