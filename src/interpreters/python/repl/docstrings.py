"""Gives each docstring's examples a copy of their module's globals, as doctest does.

A page shows an entry that was written by hand just like one from a docstring. Only the object can tell them apart.
"""

import ast
import asyncio
import functools
import importlib
import importlib.util
import inspect
import json
import sys

from . import concurrency, entries, packages, scopes

# Whether each top-level name can be imported. It is settled before any example runs, so that their order changes nothing.
importable = {}


def enter(request):
    """Takes a `ScopeRequest` as JSON. Gives a future of the answer, as JSON."""
    return asyncio.create_task(answer(json.loads(request)), context=entries.free_context())


async def answer(request):
    try:
        with concurrency.foreground(asyncio.current_task()):
            scopes.note_definitions()
            await find_packages(request["packages"])
            *earlier, last = blocks = request["blocks"]
            scope = scope_of(last)
            peers = [index for index, block in enumerate(earlier) if is_in(scope, block, last["owners"])]
            scopes.switch(scope, [line for index in [*peers, -1] for line in blocks[index]["lines"]])
            return json.dumps(peers)
    except (KeyboardInterrupt, asyncio.CancelledError):
        return None
    finally:
        entries.finish()


async def find_packages(names):
    for name in set(names) - importable.keys():
        is_library = name.isidentifier() and name not in {*sys.stdlib_module_names, "__main__", "test"}
        if is_library and (missing := packages.missing_from(ast.Import([ast.alias(name)]))):
            await packages.load(missing)
        importable[name] = is_library and (name in sys.modules or importlib.util.find_spec(name) is not None)


def is_in(scope, block, owners):
    """A page may tell of many modules, and a docstring needs no other to be imported."""
    return (scope is scopes.main or any(owner in owners for owner in block["owners"])) and scope_of(block) is scope


def scope_of(block):
    is_plain = block["isPlain"]
    rows = [squeezed(row) for code in block["code"] for row in code.split("\n")]
    for owner in block["owners"]:
        module, text = docstring_of(owner)
        if module and all(row in text for row in rows) and (is_plain or any(f">>>{row}" in text for row in rows)):
            return scope_for(owner, is_plain)
    return scopes.main


@functools.cache
def scope_for(owner, is_plain):
    """Plain blocks are kept apart, since doctest never runs them. Many only show what a function is equivalent to."""
    names = vars(docstring_of(owner)[0])
    protected = {name: value for name, value in names.items() if is_plain and callable(value)}
    return scopes.Scope(scopes.startup_names | names, protected)


@functools.cache
def docstring_of(name):
    """The module that defines the object, and its docstring without spaces. No module if there is no such object."""
    first, *parts = name.split(".")
    if not importable.get(first):
        return None, ""
    try:
        found = home = importlib.import_module(first)
        for part in parts:
            found = member_of(found, part)
            home = found if inspect.ismodule(found) else sys.modules.get(getattr(found, "__module__", None), home)
        # The entry of a class may also show the docstring of its constructor.
        documented = [found, found.__init__, found.__new__] if inspect.isclass(found) else [found]
        return home, squeezed("".join(inspect.getdoc(one) or "" for one in documented))
    except (Exception, SystemExit):
        return None, ""


def member_of(owner, name):
    return getattr(owner, name) if hasattr(owner, name) else importlib.import_module(f"{owner.__name__}.{name}")


def squeezed(text):
    return "".join(text.split())
