"""Tab: indents, or completes a name, an attribute or an import."""

import importlib
import json
import pkgutil
import re
import rlcompleter
import sys
import warnings

from . import scopes

WORD = re.compile(r"(?<![\w.])[\w.]*\Z")
MODULE = re.compile(r"(?:^|;)\s*(?:from\s+|import\s+(?:[\w.]+(?:\s+as\s+\w+)?\s*,\s*)*)\Z", re.MULTILINE)
MEMBER = re.compile(r"(?:^|;)\s*from\s+([\w.]+)\s+import(?:\s*\([\w\s,]*|[ \t]+(?:[\w \t,]*,[ \t]*)?)\Z", re.MULTILINE)
AFTER_FROM = re.compile(r"(?:^|;)\s*from\s+[\w.]+[ \t]+\Z", re.MULTILINE)


def complete(before):
    completer = rlcompleter.Completer(scopes.current.names)
    word = WORD.search(before)[0]
    context = before.removesuffix(word)
    owner, dot, start = word.rpartition(".")
    with warnings.catch_warnings(action="ignore"):
        if not before.rpartition("\n")[2].strip():
            items = ["    "]
        elif MODULE.search(context):
            items = matching(modules_in(owner), start)
        elif found := MEMBER.search(context):
            items = matching(members_of(found[1]), start)
        elif AFTER_FROM.search(context):
            items = matching(["import "], start)
        elif dot:
            items = [match.removeprefix(owner + dot) for match in completer.attr_matches(word)]
        else:
            items = completer.global_matches(word) if word else []
    return json.dumps({"word": start, "items": sorted(set(items))})


def matching(names, start):
    return [name for name in names if name.startswith(start) and (start or not name.startswith("_"))]


def modules_in(package):
    """Looks at the files, since importing a package would run its code."""
    path = None
    for name in filter(None, package.split(".")):
        spec = next((found.module_finder.find_spec(name) for found in pkgutil.iter_modules(path) if found.name == name), None)
        path = list(spec and spec.submodule_search_locations or [])
    prefix = f"{package}." if package else ""
    loaded = [name.removeprefix(prefix) for name in [*sys.modules, *sys.builtin_module_names] if name.startswith(prefix)]
    return [name for name in [*loaded, *(found.name for found in pkgutil.iter_modules(path))] if name.isidentifier()]


def members_of(name):
    """Only the standard library is imported for this, apart from its modules that act when they are."""
    is_harmless = name.partition(".")[0] in sys.stdlib_module_names - {"this", "antigravity", "idlelib"}
    try:
        module = importlib.import_module(name) if is_harmless and "__" not in name else sys.modules.get(name)
    except Exception:
        module = None
    return [*modules_in(name), *(dir(module) if module else [])]
