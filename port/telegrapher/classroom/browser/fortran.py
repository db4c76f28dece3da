"""Runs ``trint.f90`` without a compiler, by translating it to Python, and records the value of each line.

That routine has only assignments and counted loops, and never divides one integer by another. Such Fortran differs from
Python in little but spelling. The tests compare every line's value with the compiled routine's.
"""

import math
import re
from collections import defaultdict
from functools import lru_cache
from types import CodeType
from typing import NamedTuple

NAME = re.compile(r"\b(?:c%)?([a-z]\w*)")
"""Matches a Fortran name. For a component of the constants, such as ``c%cres``, the group leaves out the ``c%``."""
_ASSIGNMENT = re.compile(r"(?:.*\bparameter :: |(do) )?(\w+) = (?!findings)(.*)")
_FUNCTIONS = {"exp": math.exp, "log": math.log, "sqrt": math.sqrt, "real": lambda value, _: value, "wp": None}


class Statement(NamedTuple):
    """An assignment, or the first line of a ``do`` loop."""

    line: int
    target: str
    expression: str
    depth: int
    """The number of loops that enclose the statement."""
    is_loop: bool
    """In a loop, the target is the counter, and the expression holds its first value, its last and its step."""


def statements(source: str) -> list[Statement]:
    """Parse the statements that assign to one variable. The last statement, which gathers the results, is left out."""
    found, depth = [], 0
    for line, text in enumerate(source.splitlines(), start=1):
        code = text.partition("!")[0].strip()
        if code == "end do":
            depth -= 1
        elif parts := _ASSIGNMENT.fullmatch(code):
            found.append(Statement(line, parts[2], parts[3], depth, is_loop=bool(parts[1])))
            depth += found[-1].is_loop
    return found


def run(source: str, **arguments: object) -> dict[int, list[complex]]:
    """Run the routine, and return the values that each line assigns, by line number: one for each time it runs."""
    values: dict[int, list[complex]] = defaultdict(list)
    exec(_translate(source), {**_FUNCTIONS, **arguments, "_values": values, "_do_range": _do_range})
    return values


def _do_range(first: int, last: int, step: int = 1) -> range:
    """The values of a Fortran loop's counter, which include the last."""
    return range(first, last + 1, step)


@lru_cache(maxsize=1)
def _translate(source: str) -> CodeType:
    """Compile the routine as Python, with a statement after each line that records its value in ``_values``."""
    lines = []
    for line, target, expression, depth, is_loop in statements(source):
        python = re.sub(r"^\((.*,.*)\)$", r"complex(\1)", expression).replace("_wp", "").replace("%", ".")
        lines.append(" " * depth + (f"for {target} in _do_range({python}):" if is_loop else f"{target} = {python}"))
        lines.append(" " * (depth + is_loop) + f"_values[{line}].append({target})")
    return compile("\n".join(lines), "trint.f90", "exec")
