"""Loads the distribution's packages that an entry imports, before it runs. An import cannot wait in every browser."""

import ast
import contextlib
import importlib.util
import re
import sys

from . import host

# For each top-level module, what went wrong when it was last loaded. Code that can do without the module never hears of it.
problems = {}


def imported_by(tree):
    for node in ast.walk(tree):
        match node:
            case ast.Import(names=aliases):
                yield from (alias.name for alias in aliases)
            case ast.ImportFrom(module=name, level=0):
                yield name
            case ast.Call(
                func=ast.Name(id="__import__" | "import_module") | ast.Attribute(attr="import_module"),
                args=[ast.Constant(value=str(name)), *_],
            ):
                yield name


def missing_from(tree):
    """The packages that the code needs and lacks. It also looks into the user's own files that the code imports."""
    missing, seen, trees = set(), set(), [tree]
    for tree in trees:
        for name in {name.partition(".")[0] for name in imported_by(tree)} - seen:
            seen.add(name)
            if not name or name in sys.modules or name in sys.stdlib_module_names:
                continue
            spec = importlib.util.find_spec(name)
            if spec and not (spec.origin or "/lib/").startswith("/lib/"):
                trees += parsed(spec.origin)
            elif (not spec or problems.get(name)) and (package := host.packages.providerOf(name)):
                missing.add(package)
    return missing


def parsed(path):
    """Nothing for a file that is no source, or wrong. Its import will say so."""
    with contextlib.suppress(OSError, SyntaxError, ValueError), open(path, "rb") as file:
        yield ast.parse(file.read())


async def load_requirements():
    """For wheels from a URL, of which the lock file knows nothing: loads what they require of the distribution."""
    import importlib.metadata

    wheels = [found for found in importlib.metadata.distributions() if "://" in (found.read_text("PYODIDE_SOURCE") or "")]
    required = {
        re.match(r"[\w.-]*", requirement)[0]
        for wheel in wheels
        for requirement in wheel.requires or []
        if not re.search(r";.*\bextra\b", requirement)
    }
    if listed := set(filter(host.packages.isListed, required)):
        await load(listed)


async def load(names):
    try:
        problem = await host.packages.load(sorted(names))
    finally:
        host.packages.hideProgress()
    problems.update(dict.fromkeys(host.packages.modulesOf(names), problem))


def explain(error):
    """Adds to a failed import why its package is not there."""
    if not isinstance(error, ImportError):
        return
    name = (error.name or "").partition(".")[0]
    if problem := problems.get(name):
        error.add_note(problem)
    elif isinstance(error, ModuleNotFoundError) and name == error.name and host.packages.providerOf(name):
        error.add_note(f"Enter `import {name}` to load it from the distribution.")
