"""The worker's `terminal` and `packages`. They are looked up at each use, since a snapshot cannot hold them."""


def __getattr__(name):
    if name not in ("terminal", "packages"):
        raise AttributeError(name)
    import _terminal

    return getattr(_terminal, name)
