"""Warnings: messages on standard error that do not stop the program."""

import sys as _sys

# Each is an action, a pattern for the message, and a class. The first that fits decides.
filters = []
_shown = set()
_recorders = []


class WarningMessage:
    """One warning that `catch_warnings(record=True)` has caught."""

    def __init__(self, message, filename, lineno):
        self.message, self.category = message, type(message)
        self.filename, self.lineno = filename, lineno


def _warn(filename, lineno, line, message, category=None, stacklevel=1, source=None):
    warning = message if isinstance(message, Warning) else (category or UserWarning)(message)
    action, place = _action_for(warning), (filename, lineno, type(warning), str(warning))
    if action == "error":
        raise warning
    if action == "ignore" or action != "always" and place in _shown:
        return
    _shown.add(place)
    if _recorders:
        _recorders[-1].append(WarningMessage(warning, filename, lineno))
    else:
        _sys.stderr.write(f"{filename}:{lineno}: {type(warning).__name__}: {warning}\n  {line}\n")


def _action_for(warning):
    for action, pattern, category in filters:
        if isinstance(warning, category) and (not pattern or _fits(pattern, str(warning))):
            return action
    return "default"


def _fits(pattern, text):
    import re

    return re.match(pattern, text, re.IGNORECASE)


def filterwarnings(action, message="", category=Warning, module="", lineno=0, append=False):
    """Says what to do with some warnings: "ignore", "error", "always", or show each once."""
    if action not in ("always", "default", "error", "ignore", "module", "once"):
        raise AssertionError(f"invalid action: {action!r}")
    filters.insert(len(filters) if append else 0, (action, message, category))
    _shown.clear()


def simplefilter(action, category=Warning, lineno=0, append=False):
    """As `filterwarnings`, whatever the message."""
    filterwarnings(action, category=category, append=append)


def resetwarnings():
    """Forgets every filter."""
    filters.clear()


class catch_warnings:
    """Undoes any changes to the filters at the end. With `record`, it gives a list of warnings."""

    def __init__(self, *, record=False, action=None, category=Warning):
        self._caught, self._action, self._category = [] if record else None, action, category

    def __enter__(self):
        self._filters = filters[:]
        _shown.clear()
        if self._action is not None:
            simplefilter(self._action, self._category)
        if self._caught is not None:
            _recorders.append(self._caught)
        return self._caught

    def __exit__(self, kind, error, traceback):
        filters[:] = self._filters
        if self._caught is not None:
            _recorders.pop()
