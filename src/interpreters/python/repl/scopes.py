"""The namespace that entries run in: `__main__`, or that of the docstring whose example has run last."""

import __main__


class Scope:
    def __init__(self, names, protected=()):
        self.names = names
        # Each entry of an example starts with these in place.
        self.protected = dict(protected)
        # Those of the names that the reader has defined.
        self.readers = set()


main = current = Scope(__main__.__dict__)
# What the start-up code has defined.
startup_names = None
# What the reader has defined in the scopes that were left.
carried = {}
# Any other entry is the reader's.
example_entries = set()

# Only identities are kept, so that `del` still frees a value.
identities = {}
was_readers = False


def begin_entry(source):
    global was_readers
    note_definitions()
    was_readers = source not in example_entries
    if not was_readers:
        current.names.update(current.protected)


def note_definitions():
    """Notes whose the names are that the last entry has set."""
    global identities, startup_names
    if startup_names is None:
        startup_names = dict(main.names)
    before, identities = identities, {name: id(value) for name, value in current.names.items()}
    changed = {name for name, _ in identities.items() - before.items()}
    current.readers = current.readers | changed if was_readers else current.readers - changed


def switch(scope, entries):
    """The reader's names come along, unless the scope has its own of that name."""
    global current, example_entries, was_readers
    note_definitions()
    example_entries, was_readers = set(entries), False
    if scope is current:
        return
    for name in current.readers:
        carried.pop(name, None)
    carried.update({name: current.names[name] for name in current.readers & current.names.keys()})
    for name in scope.readers:
        scope.names.pop(name, None)
    current, arriving = scope, carried.keys() - scope.names.keys()
    scope.names.update({name: carried[name] for name in arriving})
    note_definitions()
    scope.readers = arriving
