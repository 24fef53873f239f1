"""Decides when an entry is whole, and runs it."""

import ast
import asyncio
import builtins
import codeop
import contextvars
import inspect
import itertools
import linecache
import random
import sys
import warnings

from . import concurrency, errors, packages, scopes, stdio, unwinding

numbers = itertools.count()

# All entries share their context variables, such as `decimal`'s precision. A thread state's own would not last.
context = contextvars.Context()

# It remembers `from __future__` imports.
compiler = codeop.Compile()
compiler.flags |= ast.PyCF_ALLOW_TOP_LEVEL_AWAIT


def leave(code=None):
    """The usual `exit` closes the standard input, which this prompt goes on to need."""
    if code is None:
        print("Python runs in this page, so there is nothing to exit to.")
    raise SystemExit(code)


builtins.exit = builtins.quit = leave

# Each works without parentheses, unless the user has a variable of that name.
COMMANDS = {
    "clear": lambda: print("\x1b[H\x1b[2J", end=""),
    "exit": leave,
    "quit": leave,
    "help": lambda: builtins.help(),
}


def is_defined(name):
    return name in scopes.current.names


def is_complete(source):
    """A block goes on until a blank row. Wrong code is complete, so that its error shows."""
    source = without_margin(source)
    ends_blank = "\n" in source and not source.rpartition("\n")[2].strip()
    checker = codeop.CommandCompiler()
    checker.compiler.flags = compiler.flags
    try:
        with warnings.catch_warnings(action="ignore"):
            if checker(source, "<input>", "exec") is None:
                return ends_blank and lacks_only_a_body(source)
            statements = ast.parse(source).body
    except Exception:
        return True
    in_block = bool(statements) and bool({"body", "cases"} & set(statements[-1]._fields))
    return ends_blank or not in_block


def lacks_only_a_body(source):
    """False inside brackets or a string, where a blank row is part of the code."""
    try:
        ast.parse(source)
    except SyntaxError as error:
        return not ("never closed" in error.msg or "unterminated" in error.msg)
    return True


def without_margin(source):
    """Takes the first row's indent off each row that has it, as IPython does."""
    rows = source.split("\n")
    first = next((row for row in rows if row.strip()), "")
    margin = first[: len(first) - len(first.lstrip())]
    return "\n".join(row.removeprefix(margin) for row in rows)


def run(source):
    """Returns the exit code, or a future of it if the entry awaits."""
    unwinding.end()
    stdio.reopen()
    scopes.begin_entry(source)
    return execute(source, f"<python-input-{next(numbers)}>", report)


def report(error):
    unwinding.end()
    packages.explain(error)
    return errors.report(error)


def describe(error):
    packages.explain(error)
    return errors.describe(error)


def start(source):
    """Runs the start-up code, whose last value is not shown. Gives the text of its error, if it has one."""
    # A snapshot holds the generator's state, and the entry that Pyodide adds to the path at each start.
    random.seed()
    sys.path[:] = dict.fromkeys(sys.path)
    return execute(f"{without_margin(source)}\npass", "<startup>", describe)


def execute(source, filename, on_error):
    try:
        if source.strip() in COMMANDS and not is_defined(source.strip()):
            COMMANDS[source.strip()]()
            return 0
        tree = parse(without_margin(source), filename)
        codes = compile_entry(tree, filename)
        missing = packages.missing_from(tree)
        if missing or any(code.co_flags & inspect.CO_COROUTINE for code in codes):
            return asyncio.create_task(execute_async(codes, missing, on_error), context=free_context())
        for code in codes:
            free_context().run(exec, code, scopes.current.names)
        return 0
    except BaseException as error:
        return on_error(error)
    finally:
        finish()


async def execute_async(codes, missing, on_error):
    try:
        with concurrency.foreground(asyncio.current_task()):
            if missing:
                await packages.load(missing)
            for code in codes:
                if (coroutine := eval(code, scopes.current.names)) is not None:
                    await coroutine
        return 0
    except BaseException as error:
        return on_error(error)
    finally:
        finish()


def free_context():
    """An entry that was given up may still be suspended in the context, which cannot be entered twice."""
    global context
    try:
        context.run(int)
    except RuntimeError:
        context = context.copy()
    return context


def finish():
    unwinding.end()
    stdio.flush()


def parse(source, filename):
    linecache.cache[filename] = (len(source), None, f"{source}\n".splitlines(keepends=True), filename)
    return compile(source, filename, "exec", ast.PyCF_ONLY_AST | ast.PyCF_ALLOW_TOP_LEVEL_AWAIT)


def compile_entry(tree, filename):
    """As at Python's own prompt, only the last statement shows its value."""
    statements = tree.body
    return [
        compiler(ast.Module(statements[:-1]), filename, "exec"),
        compiler(ast.Interactive(statements[-1:]), filename, "single"),
    ]
