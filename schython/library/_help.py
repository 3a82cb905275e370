"""What `help` and the prompt's `:help` say."""

import sys

_FUNCTION = type(lambda: None)
_BUILT_IN = type(len)


def show(*subjects):
    if not subjects:
        print("help(x) says what x is for, and dir(x) lists its attributes.")
    else:
        print(describe(_named(subjects[0]) if isinstance(subjects[0], str) else subjects[0]))


def _named(name):
    """`help("len")` and `help("math")` mean the things of those names."""
    first, *rest = name.split(".")
    builtins = sys.modules["builtins"]
    try:
        subject = getattr(builtins, first) if hasattr(builtins, first) else __import__(first)
    except (ImportError, ValueError):
        return str
    for part in rest:
        subject = getattr(subject, part)
    return subject


def describe(subject):
    """A function's heading and docstring, or those of a class or module and of its functions."""
    subject = getattr(subject, "__func__", subject)
    if isinstance(subject, _BUILT_IN):
        return subject.__doc__
    if isinstance(subject, _FUNCTION):
        name = subject.__name__
        return f"Help on function {name} in module {subject.__module__}:\n\n{_entry(name, subject)}"
    if not isinstance(subject, (type, type(sys))):
        subject = type(subject)
    kind = "class" if isinstance(subject, type) else "module"
    parts = [f"Help on {kind} {subject.__name__}:\n", _indented(subject.__doc__, "")]
    for name in dir(subject):
        member = getattr(subject, name, None)
        if callable(member) and not name.startswith("_"):
            parts.append(_entry(name, getattr(member, "__func__", member)))
    return "\n".join(part for part in parts if part)


def _entry(name, function):
    heading = name + (_signature(function) if isinstance(function, _FUNCTION) else "")
    return f"{heading}\n{_indented(getattr(function, '__doc__', None), '    ')}"


def _indented(doc, indent):
    if not isinstance(doc, str):
        return ""
    first, *rest = doc.expandtabs().split("\n")
    margin = min((len(line) - len(line.lstrip()) for line in rest if line.strip()), default=0)
    text = "\n".join([first.strip()] + [line[margin:] for line in rest]).strip()
    return "".join(f"{indent}{line}\n" for line in text.split("\n"))


def _signature(function):
    while hasattr(function, "__wrapped__") and isinstance(function.__wrapped__, _FUNCTION):
        function = function.__wrapped__
    code, types = function.__code__, function.__annotations__
    names = iter(code.co_varnames)
    positional = [next(names) for _ in range(code.co_argcount)]
    keyword_only = [next(names) for _ in range(code.co_kwonlyargcount)]
    defaults = dict(zip(reversed(positional), reversed(function.__defaults__ or ())))
    defaults.update(function.__kwdefaults__ or {})

    def written(name):
        text = f"{name}: {_annotation(types[name])}" if name in types else name
        if name in defaults:
            text += (" = " if name in types else "=") + repr(defaults[name])
        return text

    parts = [written(name) for name in positional]
    if code.co_posonlyargcount:
        parts.insert(code.co_posonlyargcount, "/")
    if code.co_flags & 4:
        parts.append("*" + written(next(names)))
    elif keyword_only:
        parts.append("*")
    parts += [written(name) for name in keyword_only]
    if code.co_flags & 8:
        parts.append("**" + written(next(names)))
    result = f" -> {_annotation(types['return'])}" if "return" in types else ""
    return f"({', '.join(parts)}){result}"


def _annotation(annotation):
    from _annotations import type_repr

    return type_repr(annotation).replace("typing.", "")
