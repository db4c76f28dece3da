"""Parse a docstring in NumPy's style into its text, parameters, attributes and other sections."""

import inspect
import re
from typing import Any, NamedTuple


class Parameter(NamedTuple):
    names: tuple[str, ...]
    unit: str
    meaning: str


class Docstring(NamedTuple):
    text: str
    parameters: list[Parameter]
    attributes: list[Parameter]
    sections: dict[str, str]
    """The text of every other section, such as Examples, by its title."""


def read(item: Any) -> Docstring:
    """Parse the docstring of a function or class, and convert its code spans to Markdown."""
    whole = re.sub(r"``(.+?)``", r"`\1`", inspect.getdoc(item) or "", flags=re.DOTALL)
    text, *rest = re.split(r"(?m)^([A-Z][\w ]+)\n-{3,}\n", whole)
    sections = {title: body.strip() for title, body in zip(rest[::2], rest[1::2], strict=True)}
    parameters, attributes = (_entries(sections.pop(title, "")) for title in ("Parameters", "Attributes"))
    return Docstring(text.strip(), parameters, attributes, sections)


def _entries(section: str) -> list[Parameter]:
    """Parse a section's entries. Each is a line of ``names : unit``, with its meaning indented below."""
    found = re.findall(r"(?m)^(\S[^:\n]*?) *(?:: *(.*))?$((?:\n +\S.*)*)", section)
    return [Parameter(tuple(re.split(r", *", names)), unit, " ".join(words.split())) for names, unit, words in found]
