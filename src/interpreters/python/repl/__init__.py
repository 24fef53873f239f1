"""Python's half of the prompt. The worker provides the module `_terminal`, and calls the names below."""

from . import concurrency, stdin
from .completion import complete
from .concurrency import interrupt
from .entries import is_complete, is_defined, run, start

__all__ = ["complete", "interrupt", "is_complete", "is_defined", "run", "start"]

concurrency.install()
stdin.install()
