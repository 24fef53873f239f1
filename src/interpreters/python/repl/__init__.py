"""Python's half of the prompt. The worker calls the names below.

A snapshot is taken once this package is imported, so an import may keep nothing that differs between two starts.
"""

from . import concurrency, displays, stdio, unwinding
from .concurrency import interrupt
from .entries import is_complete, is_defined, run, start
from .packages import load_requirements

__all__ = ["complete", "enter_scope", "interrupt", "is_complete", "is_defined", "load_requirements", "run", "start"]


def complete(before):
    # What it imports would slow down the start.
    from . import completion

    return completion.complete(before)


def enter_scope(request):
    from . import docstrings

    return docstrings.enter(request)


concurrency.install()
displays.install()
stdio.install()
unwinding.install()
