"""The operators, as functions."""

abs = abs
inv = invert


def concat(a, b, /):
    """a + b, for sequences."""
    _check_sequence(a)
    return a + b


def iconcat(a, b, /):
    """a += b, for sequences."""
    _check_sequence(a)
    return iadd(a, b)


def _check_sequence(a):
    if not hasattr(a, "__getitem__"):
        raise TypeError(f"'{type(a).__name__}' object can't be concatenated")


def countOf(a, b, /):
    """How many of a's items equal b."""
    return list(a).count(b)


def indexOf(a, b, /):
    """The position of the first of a's items that equals b."""
    for position, item in enumerate(a):
        if item is b or item == b:
            return position
    raise ValueError("sequence.index(x): x not in sequence")


def call(function, /, *args, **keywords):
    """function(*args, **keywords)"""
    return function(*args, **keywords)


def length_hint(items, default=0, /):
    """The length of items if it is known, else their own guess, else default."""
    for method in "__len__", "__length_hint__":
        if hasattr(type(items), method):
            return getattr(items, method)()
    return default


class attrgetter:
    """attrgetter("a.b"): a function that gives x.a.b, or with several names a tuple."""

    def __init__(self, name, /, *more):
        self._names = (name, *more)
        if not all(isinstance(name, str) for name in self._names):
            raise TypeError("attribute name must be a string")
        self._paths = [name.split(".") for name in self._names]
        self._only_name = None if more or "." in name else name

    def __call__(self, holder):
        if self._only_name:
            return getattr(holder, self._only_name)
        found = []
        for path in self._paths:
            value = holder
            for name in path:
                value = getattr(value, name)
            found.append(value)
        return found[0] if len(found) == 1 else tuple(found)

    def __repr__(self):
        return f"operator.attrgetter({', '.join(map(repr, self._names))})"


class methodcaller:
    """methodcaller("f", 1): a function that gives x.f(1)."""

    def __init__(self, name, /, *args, **keywords):
        if not isinstance(name, str):
            raise TypeError("method name must be a string")
        self._name, self._args, self._keywords = name, args, keywords

    def __call__(self, receiver):
        return getattr(receiver, self._name)(*self._args, **self._keywords)

    def __repr__(self):
        named = [f"{name}={value!r}" for name, value in self._keywords.items()]
        shown = [repr(self._name), *map(repr, self._args), *named]
        return f"operator.methodcaller({', '.join(shown)})"


__lt__, __le__, __gt__, __ge__, __eq__, __ne__ = lt, le, gt, ge, eq, ne
__add__, __sub__, __mul__, __matmul__, __pow__ = add, sub, mul, matmul, pow
__truediv__, __floordiv__, __mod__ = truediv, floordiv, mod
__and__, __or__, __xor__, __lshift__, __rshift__ = and_, or_, xor, lshift, rshift
__neg__, __pos__, __abs__, __invert__, __not__, __index__ = neg, pos, abs, invert, not_, index
__getitem__, __setitem__, __delitem__, __contains__ = getitem, setitem, delitem, contains
