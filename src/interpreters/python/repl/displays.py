"""Shows values as pictures and tables, by the methods that IPython looks for."""

import binascii
import builtins
import inspect
import io
import json
import os
import sys

from . import errors, host, stdio

METHODS = {
    "text/html": "_repr_html_",
    "image/svg+xml": "_repr_svg_",
    "image/png": "_repr_png_",
    "image/jpeg": "_repr_jpeg_",
}
TEXT_TYPES = {"text/plain", "text/html", "image/svg+xml"}
BINARY_TYPES = {"image/png", "image/jpeg", "image/gif", "image/webp"}
BYTES = bytes | bytearray | memoryview


def send(bundle):
    """Hands the terminal the types that it knows. A picture's string is base64."""
    known = {kind: encoded(kind, data) for kind, data in bundle.items() if kind in TEXT_TYPES | BINARY_TYPES}
    if known:
        stdio.flush()
        host.terminal.display(json.dumps(known))


def encoded(kind, data):
    if isinstance(data, str):
        return data.encode(errors="backslashreplace").decode()
    if not isinstance(data, BYTES):
        raise TypeError(f"{kind} must be str or bytes, not {type(data).__name__}")
    return binascii.b2a_base64(data, newline=False).decode() if kind in BINARY_TYPES else str(data, errors="replace")


def defines(value, name):
    """Runs none of the value's code: a `__getattr__` that prints, or adds what it is asked for, would change an example."""
    return inspect.getattr_static(value, name, None) is not None


def has(value, name):
    """Also finds what a wrapper hands on, unless it claims to have every name, as a mock does."""
    try:
        return defines(value, name) or (hasattr(value, name) and not hasattr(value, "_no_value_has_this_name_"))
    except Exception:
        return False


def attempt(make):
    """What a method gives, without its metadata. As in IPython, a failure is told and the other methods still count."""
    try:
        answer = make()
    except NotImplementedError:
        return None
    except Exception as error:
        errors.show(errors.describe(error, colorize=True))
        return None
    return answer[0] if isinstance(answer, tuple) and len(answer) == 2 else answer


def png_of(figure):
    file = io.BytesIO()
    figure.savefig(file, format="png", dpi="figure", bbox_inches="tight")
    return file.getvalue()


def is_drawn_figure(value):
    """A figure of matplotlib has no method that gives its picture."""
    figures = sys.modules.get("matplotlib.figure")
    # Besides what was drawn, a figure holds its background.
    return issubclass(type(value), getattr(figures, "Figure", ())) and len(value.get_children()) > 1


def bundle_of(value, finds):
    """The forms that a value offers. A class has the methods only for its instances."""
    if issubclass(type(value), type):
        return {}

    def ask(name, **options):
        if finds(value, name):
            return attempt(lambda: method(**options) if callable(method := getattr(value, name)) else None)
        return None

    offered = ask("_repr_mimebundle_", include=None, exclude=None)
    bundle = dict(offered) if isinstance(offered, dict) else {}
    for kind, name in METHODS.items():
        if bundle.get(kind) is None:
            bundle[kind] = ask(name)
    if bundle["image/png"] is None and is_drawn_figure(value):
        bundle["image/png"] = attempt(lambda: png_of(value))
    return {kind: data for kind, data in bundle.items() if isinstance(data, str | BYTES)}


def is_rich(bundle):
    return any(kind in METHODS or kind in BINARY_TYPES for kind in bundle)


def is_redirected():
    return getattr(sys, "stdout", None) is not sys.__stdout__


def show_value(value):
    """The prompt's `sys.displayhook`. The text of a display is what Python's own would print."""
    bundle = {} if value is None or is_redirected() else bundle_of(value, defines)
    if not is_rich(bundle):
        return sys.__displayhook__(value)
    builtins._ = None
    send(bundle | {"text/plain": f"{value!r}\n"})
    builtins._ = value


def display(*values, raw=False, metadata=None):
    """Shows each value as a picture or a table if it can be one, and else prints its repr.

    With `raw`, each is a dict from media types to data. `metadata` is ignored.
    """
    for value in values:
        if raw and not isinstance(value, dict):
            raise TypeError(f"with raw=True, a value must be a dict, not {type(value).__name__}")
        bundle = dict(value) if raw else bundle_of(value, has)
        if "text/plain" in bundle:
            bundle["text/plain"] = encoded("text/plain", bundle["text/plain"]).removesuffix("\n") + "\n"
        elif not raw:
            bundle["text/plain"] = f"{value!r}\n"
        if is_rich(bundle) and not is_redirected():
            send(bundle)
        else:
            print(bundle.get("text/plain", ""), end="")


def install():
    sys.displayhook = show_value
    builtins.display = display
    os.environ["MPLBACKEND"] = f"module://{__package__}.plots"
