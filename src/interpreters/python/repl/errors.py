"""Shows exceptions as Python's own prompt does."""

import linecache
import os
import sys
import traceback

from . import stdio

# Python shows no frames for its prompt, `input` or `sleep`, which this package stands in for.
OWN_FOLDER = os.path.dirname(__file__)
DEFAULT_HOOK = sys.excepthook


def is_own(filename):
    return filename.startswith(OWN_FOLDER) or filename.endswith(("/pyodide/webloop.py", "/codeop.py"))


def report(error):
    """Prints the error, and returns the exit code."""
    if isinstance(error, SystemExit):
        if isinstance(error.code, int | None):
            return int(error.code or 0)
        show(f"{error.code}\n")
        return 1
    while error.__traceback__ and is_own(error.__traceback__.tb_frame.f_code.co_filename):
        error.__traceback__ = error.__traceback__.tb_next
    sys.last_exc = sys.last_value = error
    sys.last_type, sys.last_traceback = type(error), error.__traceback__
    stdio.flush()
    hook = getattr(sys, "excepthook", DEFAULT_HOOK)
    if hook in (DEFAULT_HOOK, sys.__excepthook__):
        show(describe(error, colorize=True))
    else:
        call_hook(hook, error)
    return 130 if isinstance(error, KeyboardInterrupt) else 1


def call_hook(hook, error):
    try:
        hook(type(error), error, error.__traceback__)
    except SystemExit:
        pass
    except BaseException as failure:
        failure.__context__ = None
        show(f"Error in sys.excepthook:\n{describe(failure, colorize=True)}\n")
        show(f"Original exception was:\n{describe(error, colorize=True)}")


def show(text):
    """The user hears of an error even if `sys.stderr` is closed or gone."""
    try:
        sys.stderr.write(text)
    except Exception:
        stdio.reopen()
        os.write(2, text.encode(errors="backslashreplace"))


def describe(error, colorize=False):
    # The compiler's later stages have only the tree, and so give no text.
    if isinstance(error, SyntaxError) and error.filename and error.lineno:
        error.text = error.text or linecache.getline(error.filename, error.lineno) or None
    summary = traceback.TracebackException.from_exception(error, compact=True)
    parts = [summary]
    for part in parts:
        part.stack[:] = [frame for frame in part.stack if not is_own(frame.filename)]
        parts += filter(None, [part.__cause__, part.__context__, *(part.exceptions or [])])
    return "".join(summary.format(colorize=colorize))
