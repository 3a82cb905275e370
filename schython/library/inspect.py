"""Questions about a running program: what a thing is, how it was written, and who called."""

import sys as _sys
import types as _types
from collections import namedtuple as _namedtuple


def _test_for(kind):
    def test(object):
        return isinstance(object, kind)

    test.__doc__ = f"Whether this is a {kind.__name__}."
    return test


isclass = _test_for(type)
isfunction = _test_for(_types.FunctionType)
ismethod = _test_for(_types.MethodType)
isbuiltin = _test_for(_types.BuiltinFunctionType)
isgenerator = _test_for(_types.GeneratorType)
ismodule = _test_for(_types.ModuleType)


def isabstract(object):
    """Whether this is a class that still has abstract methods."""
    return isclass(object) and bool(getattr(object, "__abstractmethods__", None))


def getmro(cls):
    """A class and its ancestors, in the order in which they are searched."""
    return cls.__mro__


def getmembers(object, predicate=None):
    """The name and value of each attribute, or of each whose value passes the test."""
    members = [(name, getattr(object, name)) for name in dir(object) if hasattr(object, name)]
    return [member for member in members if predicate is None or predicate(member[1])]


def cleandoc(doc):
    """A docstring without its indentation, or blank lines at either end."""
    from textwrap import dedent

    first, _, rest = doc.expandtabs().partition("\n")
    return f"{first.lstrip()}\n{dedent(rest)}".strip("\n")


def getdoc(object):
    """A thing's docstring, cleaned, or None."""
    return cleandoc(object.__doc__) if isinstance(object.__doc__, str) else None


def unwrap(func):
    """The function inside any decorators that used `functools.wraps`."""
    return unwrap(func.__wrapped__) if hasattr(func, "__wrapped__") else func


def getsource(object):
    """The text that defines a function, a class or a module."""
    return "".join(getsourcelines(object)[0])


def getsourcelines(object):
    """The lines that define a function, a class or a module, and the number of the first."""
    import ast

    object = unwrap(object.__func__ if ismethod(object) else object)
    if ismodule(object):
        return _text_of(object).splitlines(True), 0
    if isclass(object):
        text = _text_of(_sys.modules[object.__module__])
        found = [it for it in ast.walk(ast.parse(text)) if isinstance(it, ast.ClassDef) and it.name == object.__name__]
    elif isfunction(object):
        text, line = _definition(object)
        kind = ast.Lambda if object.__code__.co_name == "<lambda>" else ast.FunctionDef
        found = [it for it in ast.walk(ast.parse(text)) if isinstance(it, kind) and _first_line(it) <= line <= it.lineno]
    else:
        raise TypeError(
            "module, class, method, function, traceback, frame, or code object was expected, "
            f"got {type(object).__name__}"
        )
    if not found:
        raise OSError("could not get source code")
    first = _first_line(found[0])
    return [line + "\n" for line in text.split("\n")[first - 1 : found[0].end_lineno]], first


def _first_line(node):
    return min([it.lineno for it in [node, *getattr(node, "decorator_list", [])]])


def _text_of(module):
    if not hasattr(module, "__file__"):
        raise TypeError(f"{module!r} is a built-in module")
    with open(module.__file__) as file:
        return file.read()


class _Frame:
    """A call, as it stood when it was asked about."""

    def __init__(self, code, line, variables, caller):
        self.f_code, self.f_lineno, self.f_globals, self.f_back = code, line, variables, caller

    @property
    def f_locals(self):
        if self.f_code.co_name != "<module>":
            raise NotImplementedError("Schython lacks a function's f_locals")
        return self.f_globals


FrameInfo = _namedtuple("FrameInfo", "frame filename lineno function code_context index", module=__name__)


def currentframe():
    """The call that is running."""
    frame = None
    for call in reversed(_calls(_sys.maxsize)):
        frame = _Frame(*call, frame)
    return frame


def stack(context=1):
    """The calls in progress, innermost first. The text of their lines is left out."""
    records, frame = [], currentframe()
    while frame:
        records.append(FrameInfo(frame, frame.f_code.co_filename, frame.f_lineno, frame.f_code.co_name, None, None))
        frame = frame.f_back
    return records
