"""The package's exceptions and its warning, and the functions that give, mute and collect warnings.

Listeners are kept in context variables, so that one thread never silences another. Python's own warning filters belong
to the user, and nothing in the package changes them.
"""

import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from types import FrameType
from typing import NamedTuple, TypeAlias, TypeVar

_Value = TypeVar("_Value")


class Message(NamedTuple):
    """What an error or a warning says, in parts, so that a caller can name the case in its own way."""

    subject: str
    """The words before the case's index: ``radius is -1``."""
    case: tuple[int, ...] = ()
    """The index of the offending case, where the arguments are arrays."""
    rest: str = ""
    """The words after the index: ``: it must be above zero``."""
    advice: str = ""
    """A last sentence, which a caller leaves out if its own user could not follow it."""
    kind: str = ""
    """A key for grouping: it is the same for all messages that differ only in their numbers and their index."""
    once: bool = False
    """Whether a warning is about the installation, and so is worth giving only once in a process."""

    def __str__(self) -> str:
        return self.placed(f" at index {', '.join(map(str, self.case))}" if self.case else "")

    def placed(self, where: str) -> str:
        """The whole text, with ``where`` in place of the words that give the index."""
        return f"{self.subject}{where}{self.rest}{' ' if self.advice else ''}{self.advice}"


def _in_parts(message: str | Message) -> Message:
    return message if isinstance(message, Message) else Message(str(message))


class InputError(ValueError):
    """An argument or a file breaks a rule. The message names the argument, the value and the rule."""

    def __init__(self, *args: object) -> None:
        super().__init__(*(str(one) if isinstance(one, Message) else one for one in args))
        self._parts = next((one for one in args if isinstance(one, Message)), Message(str(self)))


def message_of(error: InputError) -> Message:
    return error._parts


@contextmanager
def errors_about(subject: object) -> Iterator[None]:
    """An InputError from inside this begins with ``subject``, such as the name of a file or of an argument."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{subject}: {error}") from None


class EngineError(RuntimeError):
    """The job needs a part that is not installed: the Fortran core, or scikit-rf."""


class ValidityWarning(UserWarning):
    """The answer follows the method, but the method or the cable is past its limits."""


class Heard(NamedTuple):
    """A warning that a listener caught. ``warn(*heard)`` issues it again."""

    message: Message
    category: type[Warning]


Listener: TypeAlias = Callable[[Heard], object]
Spelling: TypeAlias = Callable[[str, object], str]


def _as_keyword(name: str, value: object) -> str:
    return name if value is None else f"{name}={value!r}"


_listeners: ContextVar[tuple[tuple[type[Warning], Listener], ...]] = ContextVar("listeners", default=())
_spelling: ContextVar[Spelling] = ContextVar("spelling", default=_as_keyword)
_given_once: set[Message] = set()


@contextmanager
def holding(variable: ContextVar[_Value], value: _Value) -> Iterator[None]:
    """Set a context variable for the length of a ``with`` block."""
    token = variable.set(value)
    try:
        yield
    finally:
        variable.reset(token)


def warn(message: str | Message, category: type[Warning] = ValidityWarning) -> None:
    """Tell the innermost listener. With none, warn at the caller's own line, however deep in the package this is."""
    for wanted, listener in _listeners.get():
        if issubclass(category, wanted):
            listener(Heard(_in_parts(message), category))
            return
    if isinstance(message, Message) and message.once:  # Counted only here, so that a muted warning is not used up.
        if message in _given_once:
            return
        _given_once.add(message)
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__name__", "").startswith("telegrapher."):
        frame, level = frame.f_back, level + 1
    warnings.warn(str(message), category, stacklevel=level)


def listening(listener: Listener, category: type[Warning] = Warning) -> AbstractContextManager[None]:
    """Inside this, our warnings of the category go to ``listener`` and no further."""
    return holding(_listeners, ((category, listener), *_listeners.get()))


def muted(category: type[Warning] = Warning) -> AbstractContextManager[None]:
    """Inside this, our warnings of the category are dropped."""
    return listening(lambda _: None, category)


@contextmanager
def overheard(category: type[Warning] = Warning) -> Iterator[list[Heard]]:
    """Inside this, our warnings of the category are gathered in a list."""
    heard: list[Heard] = []
    with listening(heard.append, category):
        yield heard


def argument(name: str, value: object = None) -> str:
    """An argument as this user would write it, for advice: ``scale=1`` in Python, and its flag on the command line.

    Call it when the message is made, and not on import.
    """
    return _spelling.get()(name, value)


def spelling_arguments(spelling: Spelling) -> AbstractContextManager[None]:
    """Inside this, ``argument`` writes names with ``spelling``. The command line uses it to turn them into flags."""
    return holding(_spelling, spelling)
