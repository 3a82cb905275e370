"""Exceptions as text, laid out as Python lays them out. Calls within the library are left out."""

import sys

_CAUSED = "\nThe above exception was the direct cause of the following exception:\n\n"
_DURING = "\nDuring handling of the above exception, another exception occurred:\n\n"
_SHOWN_REPEATS = 3


class FrameSummary(tuple):
    """One call of a traceback: its file, line number, function and line of text."""

    filename = property(lambda self: self[0])
    lineno = property(lambda self: self[1])
    name = property(lambda self: self[2])
    line = property(lambda self: self[3])

    def __repr__(self):
        return f"<FrameSummary file {self.filename}, line {self.lineno} in {self.name}>"


def _calls(tb, limit):
    calls = []
    while tb is not None:
        calls.append(tb)
        tb = tb.tb_next
    return calls if limit is None else calls[:limit] if limit >= 0 else calls[limit:]


def _summary(call):
    code = call.tb_frame.f_code
    line = "" if code.co_filename == "<string>" else call._excerpt[0].strip()
    return FrameSummary((code.co_filename, call.tb_lineno, code.co_name, line))


def extract_tb(tb, limit=None):
    """The calls of a traceback, outermost first."""
    return [_summary(call) for call in _calls(tb, limit)]


def format_tb(tb, limit=None):
    """A string for each call of a traceback."""
    entries = []
    for call in _calls(tb, limit):
        filename, number, name, stripped = _summary(call)
        line, marks, repeats = call._excerpt
        marks = marks[len(line) - len(line.lstrip()) :]
        entry = f'  File "{filename}", line {number}, in {name}\n'
        if stripped:
            entry += f"    {stripped}\n"
            if marks != "^" * len(stripped):
                entry += f"    {marks}\n"
        entries += [entry] * min(repeats + 1, _SHOWN_REPEATS)
        more = repeats + 1 - _SHOWN_REPEATS
        if more > 0:
            entries.append(f"  [Previous line repeated {more} more time{'s' * (more > 1)}]\n")
    return entries


def _chosen(arguments):
    """Callers give an exception, or its class and then it."""
    return arguments[1] if len(arguments) > 1 else arguments[0]


def format_exception_only(*exception):
    """The lines that name an exception and give its message."""
    error = _chosen(exception)
    if error is None:
        return ["NoneType: None\n"]
    kind = type(error)
    name = kind.__qualname__
    if kind.__module__ not in ("builtins", "__main__"):
        name = f"{kind.__module__}.{name}"
    is_syntax = isinstance(error, SyntaxError)
    try:
        message = str(error.msg or "<no detail available>") if is_syntax else str(error)
    except Exception:
        message = "<exception str() failed>"
    lines = _syntax_place(error) if is_syntax else []
    lines.append(f"{name}: {message}\n" if message else f"{name}\n")
    return lines + [f"{note}\n" for note in getattr(error, "__notes__", ())]


def _syntax_place(error):
    if error.lineno is None:
        return []
    lines = [f'  File "{error.filename or "<string>"}", line {error.lineno}\n']
    if error.text:
        text = error.text.rstrip("\n")
        lines.append(f"    {text.lstrip()}\n")
        column = (error.offset or 0) - 1 - (len(text) - len(text.lstrip()))
        if column >= 0:
            width = max(1, (error.end_offset or 0) - error.offset)
            lines.append(f"    {' ' * column}{'^' * width}\n")
    return lines


def format_exception(*exception, limit=None, chain=True):
    """The whole report of an exception, after those of the exceptions that led to it."""
    error, lines, seen = _chosen(exception), [], set()
    while True:
        seen.add(id(error))
        calls = format_tb(getattr(error, "__traceback__", None), limit)
        heading = ["Traceback (most recent call last):\n"] if calls else []
        lines[:0] = heading + calls + format_exception_only(error)
        if error is None or not chain:
            return lines
        if error.__cause__ is not None:
            error, link = error.__cause__, _CAUSED
        else:
            error, link = None if error.__suppress_context__ else error.__context__, _DURING
        if error is None or id(error) in seen:
            return lines
        lines.insert(0, link)


def format_exc(limit=None, chain=True):
    """The report of the exception being handled, as one string."""
    return "".join(format_exception(sys.exception(), limit=limit, chain=chain))


def print_exception(*exception, limit=None, file=None, chain=True):
    """Writes an exception's report, by default to standard error."""
    (file or sys.stderr).write("".join(format_exception(*exception, limit=limit, chain=chain)))


def print_exc(limit=None, file=None, chain=True):
    """Writes the report of the exception being handled."""
    print_exception(sys.exception(), limit=limit, file=file, chain=chain)


def print_tb(tb, limit=None, file=None):
    """Writes the calls of a traceback."""
    (file or sys.stderr).write("".join(format_tb(tb, limit)))
