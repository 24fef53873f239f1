"""The interpreter's half of the Python backend. The worker provides `ask`."""

import ast
import builtins
import codeop
import rlcompleter
import sys
import time
import traceback
import warnings
from itertools import count, takewhile

import __main__
from pyodide.ffi import can_run_sync, run_sync

FILENAME = "<stdin>"
completer = rlcompleter.Completer(__main__.__dict__)
uninterruptible_sleep = time.sleep


def run(source):
    """Runs what was entered, shows the value of each expression, and returns the exit code."""
    try:
        statements = compile(source, FILENAME, "exec", ast.PyCF_ONLY_AST).body
        exec(compile(ast.Interactive(statements), FILENAME, "single"), __main__.__dict__)
        return 0
    except SystemExit as leaving:
        if isinstance(leaving.code, int | None):
            return leaving.code or 0
        print(leaving.code, file=sys.stderr)
        return 1
    except BaseException as error:
        report = traceback.TracebackException.from_exception(error)
        # Python shows no frames for its prompt, `input` or `sleep`, which this file stands in for.
        report.stack[:] = [frame for frame in report.stack if frame.filename != run.__code__.co_filename]
        sys.stderr.write(f"\x1b[31m{''.join(report.format())}\x1b[m")
        return 1
    finally:
        flush()


def is_complete(source):
    """A block goes on until a blank row. Wrong code is complete, so that its error shows."""
    try:
        with warnings.catch_warnings(action="ignore"):
            if codeop.compile_command(source, FILENAME, "exec") is None:
                return False
            statements = ast.parse(source).body
    except Exception:
        return True
    last_row = source.rpartition("\n")[2]
    in_block = bool(statements) and bool({"body", "cases"} & set(statements[-1]._fields))
    return not (in_block and last_row.strip())


def complete(word):
    matches = (completer.complete(word, index) for index in count())
    return sorted(takewhile(lambda match: match is not None, matches))


def flush():
    sys.__stdout__.flush()
    sys.__stderr__.flush()


def read_line(prompt=""):
    flush()
    if not (can_block or can_run_sync()):
        raise OSError("input() needs a cross-origin isolated page in this browser")
    answer = ask(str(prompt))
    line = answer if can_block else run_sync(answer)
    if not isinstance(line, str):
        raise EOFError("EOF when reading a line")
    return line


def sleep(seconds):
    """Sleeps in short steps, since Ctrl+C is noticed only between them."""
    end = time.monotonic() + seconds
    while (left := end - time.monotonic()) > 0:
        uninterruptible_sleep(min(left, 0.02))


builtins.input = read_line
time.sleep = sleep
# The usual ones close the standard input, which this interpreter goes on to need.
builtins.exit = builtins.quit = sys.exit
