"""Functions that make or change other functions."""

WRAPPER_ASSIGNMENTS = ("__module__", "__name__", "__qualname__", "__doc__", "__annotations__")
WRAPPER_UPDATES = ("__dict__",)


def update_wrapper(wrapper, wrapped, assigned=WRAPPER_ASSIGNMENTS, updated=WRAPPER_UPDATES):
    """Gives wrapper the name, docstring and attributes of wrapped."""
    for name in assigned:
        if hasattr(wrapped, name):
            setattr(wrapper, name, getattr(wrapped, name))
    for name in updated:
        if extra := getattr(wrapped, name, None):
            getattr(wrapper, name).update(extra)
    wrapper.__wrapped__ = wrapped
    return wrapper


def wraps(wrapped, assigned=WRAPPER_ASSIGNMENTS, updated=WRAPPER_UPDATES):
    """A decorator that makes a wrapper look like the function that it wraps."""
    return lambda wrapper: update_wrapper(wrapper, wrapped, assigned, updated)


class partial:
    """partial(f, *args, **keywords): f, with some of its arguments already given."""

    def __init__(self, func, /, *args, **keywords):
        if not callable(func):
            raise TypeError("the first argument must be callable")
        if type(func) is partial:
            func, args, keywords = func.func, func.args + args, func.keywords | keywords
        self.func, self.args, self.keywords = func, args, keywords

    def __class_getitem__(cls, result_type):
        return cls

    def __call__(self, /, *args, **keywords):
        if keywords or self.keywords:
            return self.func(*self.args, *args, **(self.keywords | keywords))
        return self.func(*(self.args + args))

    def __repr__(self):
        named = [f"{name}={value!r}" for name, value in self.keywords.items()]
        shown = ", ".join([repr(self.func), *map(repr, self.args), *named])
        return f"{'functools.partial' if type(self) is partial else type(self).__name__}({shown})"


class partialmethod:
    """As partial, for a method in a class body."""

    def __init__(self, func, /, *args, **keywords):
        self.func, self.args, self.keywords = func, args, keywords

    def __get__(self, instance, owner=None):
        if instance is None:
            return lambda receiver, /, *args, **named: self.__get__(receiver)(*args, **named)
        return partial(self.func.__get__(instance, type(instance)), *self.args, **self.keywords)


def cmp_to_key(mycmp):
    """A sort key from a function of two items that is negative when the first comes first."""
    return lambda obj: _Key(mycmp, obj)


class _lru_cache_wrapper(_Cache):
    _Info = None

    def cache_info(self):
        """How many hits and misses there have been, the limit, and how many results are kept."""
        if _lru_cache_wrapper._Info is None:
            from collections import namedtuple

            fields = "hits misses maxsize currsize"
            _lru_cache_wrapper._Info = namedtuple("CacheInfo", fields, module="functools")
        return self._Info(*self._counts())

    def __copy__(self):
        return self

    def __deepcopy__(self, memo):
        return self


def lru_cache(maxsize=128, typed=False):
    """A decorator that remembers the maxsize results last used, or all if maxsize is None."""
    if callable(maxsize):
        return lru_cache(typed=typed)(maxsize)
    if maxsize is not None and not isinstance(maxsize, int):
        raise TypeError("Expected first argument to be an integer, a callable, or None")

    def decorate(function):
        if not callable(function):
            raise TypeError("the first argument must be callable")
        wrapper = update_wrapper(_lru_cache_wrapper(function, maxsize, typed), function)
        wrapper.cache_parameters = lambda: {"maxsize": maxsize, "typed": typed}
        return wrapper

    return decorate


def cache(function, /):
    """A decorator that remembers every result."""
    return lru_cache(None)(function)


class cached_property:
    """A property that is computed once, and then kept as a plain attribute."""

    def __init__(self, func):
        self.func, self.attrname, self.__doc__ = func, func.__name__, func.__doc__

    def __set_name__(self, owner, name):
        self.attrname = name

    def __get__(self, instance, owner=None):
        if instance is None:
            return self
        value = self.func(instance)
        object.__setattr__(instance, self.attrname, value)
        return value


def total_ordering(cls):
    """A class decorator that derives the missing ones of <, <=, > and >= from one and ==."""
    names = "__lt__", "__le__", "__gt__", "__ge__"
    given = [name for name in names if getattr(cls, name) is not getattr(object, name)]
    if not given:
        raise ValueError("must define at least one ordering operation: < > <= >=")
    for name in names:
        if name not in given:
            setattr(cls, name, _derived_comparison(name, given[0]))
    return cls


def _derived_comparison(name, given):
    # Of two unequal things, one is less, so only the direction matters.
    same_direction = name[2] == given[2]
    holds_if_equal, given_holds_if_equal = name[3] == "e", given[3] == "e"

    def compare(self, other):
        answer = getattr(type(self), given)(self, other)
        if answer is NotImplemented:
            return answer
        if_unequal = bool(answer) == same_direction
        may_be_equal = bool(answer) == given_holds_if_equal
        if may_be_equal and if_unequal != holds_if_equal and self == other:
            return holds_if_equal
        return if_unequal

    compare.__name__ = name
    return compare


def singledispatch(function):
    """A decorator for a function whose first argument's class chooses among its versions."""
    registry = {object: function}

    def dispatch(cls):
        """The version for the most specific registered class that cls belongs to."""
        best = next(base for base in cls.__mro__ if base in registry)
        for candidate in registry:
            if issubclass(candidate, best) and issubclass(cls, candidate):
                best = candidate
        return registry[best]

    def register(cls, func=None):
        """Adds a version: for a class, or for the one that its first parameter's hint names."""
        if func is not None:
            registry.update(dict.fromkeys(getattr(cls, "__args__", [cls]), func))
            return func
        if isinstance(cls, type) or hasattr(cls, "__args__"):
            return partial(register, cls)
        return register(_first_hint(cls), cls)

    @wraps(function)
    def choose(*args, **keywords):
        if not args:
            raise TypeError(f"{choose.__name__} requires at least 1 positional argument")
        return dispatch(type(args[0]))(*args, **keywords)

    choose.register, choose.dispatch, choose.registry = register, dispatch, registry
    return choose


def _first_hint(function):
    from typing import get_type_hints

    function = getattr(function, "__func__", function)
    for hint in get_type_hints(function).values() if callable(function) else ():
        return hint
    raise TypeError(
        f"Invalid first argument to `register()`: {function!r}. "
        "Use either `@register(some_class)` or plain `@register` on an annotated function."
    )


class singledispatchmethod:
    """As singledispatch, for a method: the argument after self chooses."""

    def __init__(self, func):
        self.func, self.dispatcher = func, singledispatch(func)
        self.register = self.dispatcher.register

    def __get__(self, instance, owner=None):
        @wraps(self.func)
        def choose(first, /, *args, **keywords):
            version = self.dispatcher.dispatch(type(first))
            return version.__get__(instance, owner)(first, *args, **keywords)

        choose.register = self.register
        return choose
