"""Makes `input`, `getpass` and any read of the standard input ask the terminal."""

import builtins
import contextlib
import getpass
import os
import signal
import sys

from pyodide.ffi import can_run_sync, run_sync

from . import host

plain_input = builtins.input


def flush():
    """The user's code may have closed, replaced or deleted any of the streams."""
    for name in "stdout", "stderr", "__stdout__", "__stderr__":
        with contextlib.suppress(Exception):
            getattr(sys, name).flush()


def reopen():
    """A file such as `open(0)` closes its descriptor, which later entries need. `os.open` takes the lowest free one."""
    for descriptor, name in enumerate(["stdin", "stdout", "stderr"]):
        try:
            os.fstat(descriptor)
        except OSError:
            os.open(f"/dev/{name}", os.O_WRONLY if descriptor else os.O_RDONLY)


def ask(prompt="", mask=None):
    """Returns None at the end of input."""
    flush()
    if not (host.terminal.canBlock or can_run_sync()):
        raise OSError("in this browser, reading input needs a cross-origin isolated page")
    while True:
        answer = host.terminal.ask(prompt, mask)
        if not host.terminal.canBlock:
            answer = run_sync(answer)
        if not isinstance(answer, int):
            return answer
        # If the user's own handler does not raise, the read goes on.
        signal.raise_signal(answer)


def ask_for_line(prompt, mask=None):
    if (line := ask(prompt, mask)) is None:
        raise EOFError
    return line


def on_read(number, frame):
    """The terminal sends SIGTTIN when a read finds nothing."""
    line = ask()
    host.terminal.supply("" if line is None else f"{line}\n")


def read_line(prompt="", /):
    if sys.stdin is not sys.__stdin__ or sys.stdout is not sys.__stdout__ or sys.stdin.closed:
        return plain_input(prompt)
    return ask_for_line(str(prompt))


def read_password(prompt="Password: ", stream=None, *, echo_char=None):
    return ask_for_line(str(prompt), echo_char or "")


def install():
    signal.signal(signal.SIGTTIN, on_read)
    read_line.__doc__, read_password.__doc__ = plain_input.__doc__, getpass.unix_getpass.__doc__
    read_line.__name__, read_password.__name__ = "input", "getpass"
    builtins.input = read_line
    getpass.getpass = read_password
