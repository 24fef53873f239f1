"""Makes `input`, `getpass` and `sys.stdin` ask the terminal. What they did not read would run as code."""

import builtins
import getpass
import io
import sys

import _terminal
from pyodide.ffi import can_run_sync, run_sync

plain_input = builtins.input


def flush():
    for stream in sys.__stdout__, sys.__stderr__:
        if not stream.closed:
            stream.flush()


def ask(prompt="", mask=None):
    """Returns None at the end of input."""
    flush()
    if not (_terminal.can_block or can_run_sync()):
        raise OSError("in this browser, reading input needs a cross-origin isolated page")
    answer = _terminal.ask(prompt, mask)
    if not _terminal.can_block:
        answer = run_sync(answer)
    if answer is False:
        raise KeyboardInterrupt
    return answer


def ask_for_line(prompt, mask=None):
    if (line := ask(prompt, mask)) is None:
        raise EOFError("EOF when reading a line")
    return line


class Keyboard(io.RawIOBase):
    name = "<stdin>"
    unread = b""

    def readable(self):
        return True

    def isatty(self):
        return True

    def fileno(self):
        return 0

    def readinto(self, buffer):
        if not self.unread and (line := ask()) is not None:
            self.unread = f"{line}\n".encode(errors="replace")
        size = min(len(buffer), len(self.unread))
        buffer[:size], self.unread = self.unread[:size], self.unread[size:]
        return size


def read_line(prompt="", /):
    if sys.stdin is not sys.__stdin__:
        return plain_input(prompt)
    return ask_for_line(str(prompt))


def read_password(prompt="Password: ", stream=None, *, echo_char=None):
    return ask_for_line(str(prompt), echo_char or "")


def install():
    sys.stdin = sys.__stdin__ = io.TextIOWrapper(io.BufferedReader(Keyboard()), encoding="utf-8")
    read_line.__doc__, read_password.__doc__ = plain_input.__doc__, getpass.unix_getpass.__doc__
    read_line.__name__, read_password.__name__ = "input", "getpass"
    builtins.input = read_line
    getpass.getpass = read_password
