"""The garbage collector. It cannot be turned off, and it keeps no statistics."""


def collect(generation=2):
    """Runs the `__del__` of whatever can no longer be reached. It does not count what it frees."""
    _collect()
    return 0


def isenabled():
    return True


def enable():
    """Does nothing, for the collector is always on."""
