"""Run a port that is a program in any language. It reads our cases on standard input, and prints a table."""

import contextlib
import os
import re
import shlex
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Iterator
from dataclasses import replace
from typing import IO

import numpy as np

from ..base.errors import InputError, argument
from ..readers.printed import PrintedTable
from .cases import Cases, undo_mass_division
from .python_port import input_named, inputs_for, usual_inputs
from .routines import Arguments, Routine
from .tables import cases_in

MOST_OUTPUT = 5_000_000  # bytes: fifty times a table of every step
QUOTED_LINES, QUOTED_WIDTH = 12, 200


def cases_from(
    chosen: Routine, command: str, words: list[str], flags: Arguments, skip_dc: bool, timeout: float
) -> Cases:
    """Run a program on our cases, and parse its output.

    ``words`` name the inputs on each line. If they include no required input, they are added after the usual ones.
    """
    usual = usual_inputs(chosen, flags)
    if {input_named(chosen, word) for word in words}.isdisjoint(chosen.required):
        words = [*usual, *(word for word in words if input_named(chosen, word) not in usual)]
    arguments, sent, notes = inputs_for(chosen, words, flags, skip_dc)
    rows = np.column_stack([sent[word] for word in words]).tolist()
    output, said = _run(command, "".join(" ".join(map(repr, row)) + "\n" for row in rows), timeout)

    source = f"the output of {command}"
    expected = f"It should read a line of {' '.join(words)} for each case, and print a header and a row for each."
    try:
        table = PrintedTable(source, data=output)
        if len(table) != len(rows):
            raise InputError(
                f"{command} printed {len(table)} {'row' if len(table) == 1 else 'rows'} for {len(rows)} cases"
            )
        varied = {name: np.broadcast_to(value, len(rows)) for name, value in arguments.items() if name in chosen.inputs}
        cases = cases_in(chosen, table, {name: arguments[name] for name in arguments.keys() - varied.keys()}, varied)
    except InputError as error:
        raise InputError(f"{error}. {expected}{said or _quoted(output, 'It printed')}") from None
    cases = replace(cases, place="case", lines=np.arange(1, len(rows) + 1), sent=sent, notes=notes + cases.notes)
    return undo_mass_division(cases)


def _run(command: str, lines: str, timeout: float) -> tuple[bytes, str]:
    """Run a program on this input. Returns its standard output, and its standard error quoted for a message.

    The three streams are temporary files, because a pipe could fill up and block the program.
    """
    words = _words(command)
    with (
        _signals_deferred() as signals,
        tempfile.TemporaryFile() as given,
        tempfile.TemporaryFile() as printed,
        tempfile.TemporaryFile() as messages,
    ):
        given.write(lines.encode())
        given.seek(0)
        try:
            process = subprocess.Popen(words, stdin=given, stdout=printed, stderr=messages, start_new_session=True)
        except OSError as error:
            advice = f"; write ./{words[0]} for the one in this folder" if _is_here(words[0]) else ""
            raise InputError(f"cannot run {words[0]}: {error.strerror}{advice}") from None
        try:
            fault = _wait(process, timeout, [printed, messages], signals)
        finally:
            _stop(process)
        output, said = _content(printed), _quoted(_content(messages), "It said")
    if fault:
        raise InputError(f"{command} {fault}.{said or _quoted(output, 'It printed')}")
    return output, said


def _words(command: str) -> list[str]:
    """A command's words, with quotes as in a shell. Backslashes are kept, as a Windows path needs.

    Outside Windows, a command that has a backslash before a space or a quote is read with a shell's escapes.
    """
    lexer = shlex.shlex(command, posix=True)
    lexer.whitespace_split, lexer.commenters = True, ""
    if os.name == "nt" or not re.search(r"""\\[\s"']""", command):
        lexer.escape = ""
    try:
        words = list(lexer)
    except ValueError as error:
        raise InputError(f"cannot run {command}: {str(error).lower()}") from None
    if not words:
        raise InputError(f"{argument('run')} needs a program to run")
    return words


@contextlib.contextmanager
def _signals_deferred() -> Iterator[list[int]]:
    """Inside this, a signal that would end our process is only noted in the list. It is raised again at the end.

    The port runs in a session of its own, which such a signal does not reach, so we must live to stop it. An exception
    would not do: one that was raised while the port is starting would lose its process id.
    """
    received: list[int] = []
    fatal = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT") if hasattr(signal, name)]
    is_main = threading.current_thread() is threading.main_thread()  # Only that thread may set a handler.
    usual = (signal.SIG_DFL, signal.default_int_handler)  # A caller's own handlers are left alone.
    handlers = {number: signal.getsignal(number) for number in fatal if is_main and signal.getsignal(number) in usual}
    for number in handlers:
        signal.signal(number, lambda number, _: received.append(number))
    try:
        yield received
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        if received:
            signal.raise_signal(received[0])


def _is_here(program: str) -> bool:
    """Whether a bare name is that of an executable file in the current folder."""
    return os.sep not in program and os.access(program, os.X_OK)


def _wait(process: subprocess.Popen[bytes], timeout: float, files: list[IO[bytes]], signals: list[int]) -> str:
    """Wait for the program to end, and return what went wrong, or an empty string."""
    deadline = time.monotonic() + timeout
    while True:
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(0.02)
        if signals:
            return f"was stopped: {signal.strsignal(signals[0])}"
        if any(os.fstat(file.fileno()).st_size > MOST_OUTPUT for file in files):
            return f"printed over {MOST_OUTPUT // 10**6} MB: it should stop at the end of its input"
        if (status := process.returncode) is not None:
            return (
                f"crashed: {signal.strsignal(-status)}" if status < 0 else f"ended with status {status}" * bool(status)
            )
        if time.monotonic() > deadline:
            advice = f"it should stop at the end of its input, and {argument('timeout')} gives it longer"
            return f"was stopped after {timeout:g} s: {advice}"


def _stop(process: subprocess.Popen[bytes]) -> None:
    """Kill the program and its process group, in which its children may live on after it has ended."""
    if os.name == "posix":
        with contextlib.suppress(ProcessLookupError, PermissionError):  # The group is empty already.
            os.killpg(process.pid, signal.SIGKILL)
    process.kill()
    process.wait()


def _content(file: IO[bytes]) -> bytes:
    file.seek(0)
    return file.read(MOST_OUTPUT)


def _quoted(data: bytes, lead: str) -> str:
    """Output quoted for an error. Long output loses its middle: Fortran gives the cause first, and Python last."""
    lines = [line for line in data.decode(errors="replace").splitlines() if line.strip()]
    if len(lines) > QUOTED_LINES:
        lines[QUOTED_LINES // 2 : -QUOTED_LINES // 2] = ["..."]
    shown = ("".join(c if c.isprintable() else " " for c in line[:QUOTED_WIDTH]) for line in lines)
    return f" {lead}:" + "".join(f"\n    {line}" for line in shown) if lines else ""
