"""Stand-ins for tests: `Mock` records its calls, and `patch` puts one in a real thing's place."""

import sys as _sys

DEFAULT = object()


class _Anything:
    def __eq__(self, other):
        return True

    def __repr__(self):
        return "<ANY>"


ANY = _Anything()


class call(tuple):
    """The arguments of one call: a tuple of the positional ones, and a dict of the keywords."""

    def __new__(cls, /, *args, **keywords):
        return tuple.__new__(cls, (args, keywords))

    args = property(lambda self: self[0])
    kwargs = property(lambda self: self[1])

    def _written(self, name):
        keywords = [f"{key}={value!r}" for key, value in self.kwargs.items()]
        return f"{name}({', '.join([*map(repr, self.args), *keywords])})"

    def __repr__(self):
        return self._written("call")


def _is_exception(value):
    return issubclass(value if isinstance(value, type) else type(value), BaseException)


class Mock:
    """Can be called in any way, and has any attribute, which is another mock.

    A call gives `return_value`, unless `side_effect` is an exception to raise, a function to ask,
    or a sequence of results to give in turn.
    """

    def __init__(self, spec=None, *, side_effect=None, name=None, wraps=None, **attributes):
        self._name, self._spec, self._path = name or "mock", spec, name
        self.side_effect, self.call_args_list = side_effect or wraps, []
        for key, value in attributes.items():
            setattr(self, key, value)

    def __getattr__(self, name):
        is_foreign = name != "return_value" and self._spec and not hasattr(self._spec, name)
        if name.startswith(("__", "assert")) or is_foreign:
            raise AttributeError(f"Mock object has no attribute {name!r}")
        child = type(self)(name=name)
        child._path = (self._path or "mock") + ("()" if name == "return_value" else f".{name}")
        setattr(self, name, child)
        return child

    def __repr__(self):
        name = f" name={self._path!r}" if self._path else ""
        return f"<{type(self).__name__}{name} id='{id(self)}'>"

    def __call__(self, /, *args, **keywords):
        self.call_args_list.append(call(*args, **keywords))
        effect = self.side_effect
        if effect is None or _is_exception(effect):
            result = DEFAULT if effect is None else effect
        elif callable(effect):
            result = effect(*args, **keywords)
        else:
            self.side_effect = iter(effect)
            result = next(self.side_effect)
        if _is_exception(result):
            raise result
        return self.return_value if result is DEFAULT else result

    called = property(lambda self: bool(self.call_args_list))
    call_count = property(lambda self: len(self.call_args_list))
    call_args = property(lambda self: self.call_args_list[-1] if self.called else None)
    mock_calls = property(lambda self: self.call_args_list)

    def reset_mock(self):
        self.call_args_list = []

    def _expect(self, is_so, what):
        if not is_so:
            calls = f"\nCalls: {self.call_args_list!r}." if self.called else ""
            raise AssertionError(
                f"Expected {self._name!r} to {what}. Called {self.call_count} times.{calls}"
            )

    def assert_called(self):
        if not self.called:
            raise AssertionError(f"Expected {self._name!r} to have been called.")

    def assert_called_once(self):
        self._expect(self.call_count == 1, "have been called once")

    def assert_not_called(self):
        self._expect(not self.called, "not have been called")

    def assert_called_with(self, /, *args, **keywords):
        expected = call(*args, **keywords)
        if expected != self.call_args:
            actual = self.call_args._written(self._name) if self.called else "not called."
            expected = expected._written(self._name)
            raise AssertionError(
                f"expected call not found.\nExpected: {expected}\nActual: {actual}"
            )

    def assert_called_once_with(self, /, *args, **keywords):
        self._expect(self.call_count == 1, "be called once")
        self.assert_called_with(*args, **keywords)

    def assert_any_call(self, /, *args, **keywords):
        expected = call(*args, **keywords)
        if expected not in self.call_args_list:
            raise AssertionError(f"{expected._written(self._name)} call not found")

    def assert_has_calls(self, calls, any_order=False):
        calls, made = list(calls), self.call_args_list
        runs = [made[start : start + len(calls)] for start in range(len(made) + 1)]
        if not (all(one in made for one in calls) if any_order else calls in runs):
            raise AssertionError(f"Calls not found.\nExpected: {calls!r}\nActual: {made!r}")


class MagicMock(Mock):
    """A mock that also serves as an empty container and as a context manager."""

    def __len__(self):
        return 0

    def __iter__(self):
        return iter(())

    def __bool__(self):
        return True

    def __enter__(self):
        return self

    def __exit__(self, kind, error, traceback):
        return False


def _find(path):
    first, *rest = path.split(".")
    found = __import__(first)
    for part in rest:
        first += "." + part
        found = getattr(found, part) if hasattr(found, part) else __import__(first, fromlist=["*"])
    return found


class patch:
    """Replaces what a dotted name stands for, during a `with` block or a decorated function."""

    def __init__(self, target, new=DEFAULT, *, new_callable=None, create=False, **attributes):
        path, _, self._attribute = target.rpartition(".")
        self._find_owner = lambda: _find(path)
        self._new, self._create, self._undoings = new, create, []
        self._make = new_callable or (lambda **more: MagicMock(name=self._attribute, **more))
        self._attributes = attributes

    @classmethod
    def object(cls, target, attribute, new=DEFAULT, **options):
        """As `patch`, for an attribute of an object that is at hand."""
        self = cls(attribute, new, **options)
        self._find_owner = lambda: target
        return self

    def start(self):
        owner, name = self._find_owner(), self._attribute
        if not (self._create or hasattr(owner, name) or hasattr(_sys.modules["builtins"], name)):
            raise AttributeError(f"{owner!r} does not have the attribute {name!r}")
        new = self._make(**self._attributes) if self._new is DEFAULT else self._new
        self._undoings.append((owner, vars(owner).get(name, DEFAULT)))
        setattr(owner, name, new)
        return new

    def stop(self):
        owner, old = self._undoings.pop()
        if old is DEFAULT:
            delattr(owner, self._attribute)
        else:
            setattr(owner, self._attribute, old)

    __enter__ = start

    def __exit__(self, kind, error, traceback):
        self.stop()

    def __call__(self, function):
        if isinstance(function, type):
            for name in dir(function):
                if name.startswith("test"):
                    setattr(function, name, self(getattr(function, name)))
            return function
        from functools import wraps

        # Of several patches on one function, the innermost gives the first extra argument.
        patches, original = getattr(function, "_patched", ([], function))

        @wraps(function)
        def patched(*args, **keywords):
            return _call_within(patches + [self], original, args, keywords)

        patched._patched = patches + [self], original
        return patched


def _call_within(patches, function, args, keywords):
    if not patches:
        return function(*args, **keywords)
    with patches[0] as new:
        extra = (new,) if patches[0]._new is DEFAULT else ()
        return _call_within(patches[1:], function, args + extra, keywords)
