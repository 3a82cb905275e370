"""Ready-made context managers for `with`, and short ways to write one."""

import sys as _sys
from abc import ABC as _ABC
from abc import abstractmethod as _abstract

from _annotations import GenericAlias as _GenericAlias


class AbstractContextManager(_ABC):
    """A base for context managers, whose `__enter__` gives the manager itself."""

    __class_getitem__ = classmethod(_GenericAlias)

    def __enter__(self):
        return self

    @_abstract
    def __exit__(self, kind, error, traceback):
        return None


class ContextDecorator:
    """Lets a context manager decorate a function, so that it surrounds every call."""

    def _renewed(self):
        return self

    def __call__(self, function):
        from functools import wraps

        @wraps(function)
        def surrounded(*args, **keywords):
            with self._renewed():
                return function(*args, **keywords)

        return surrounded


class _GeneratorContextManager(ContextDecorator):
    def __init__(self, start):
        self._start, self._generator = start, start()

    def _renewed(self):
        return _GeneratorContextManager(self._start)

    def __enter__(self):
        for value in self._generator:
            return value
        raise RuntimeError("generator didn't yield")

    def __exit__(self, kind, error, traceback):
        try:
            next(self._generator) if error is None else self._generator.throw(error)
        except StopIteration:
            return True
        except RuntimeError as escaped:
            if isinstance(error, StopIteration) and escaped.__cause__ is error:
                return False
            raise
        raise RuntimeError("generator didn't stop" + ("" if error is None else " after throw()"))


def contextmanager(function):
    """Makes a context manager of a generator. The body of the `with` runs at its one `yield`."""
    from functools import wraps

    @wraps(function)
    def make(*args, **keywords):
        return _GeneratorContextManager(lambda: function(*args, **keywords))

    return make


class nullcontext(AbstractContextManager):
    """Does nothing, and gives `enter_result`."""

    def __init__(self, enter_result=None):
        self.enter_result = enter_result

    def __enter__(self):
        return self.enter_result

    def __exit__(self, kind, error, traceback):
        pass


class closing(nullcontext):
    """Calls the `close` method of what it is given, at the end."""

    def __exit__(self, kind, error, traceback):
        self.enter_result.close()


class suppress(nullcontext):
    """Swallows exceptions of the given classes."""

    def __init__(self, *kinds):
        self.enter_result, self._kinds = None, kinds

    def __exit__(self, kind, error, traceback):
        return isinstance(error, self._kinds)


class redirect_stdout(AbstractContextManager):
    """Sends whatever is printed to another stream."""

    _name = "stdout"

    def __init__(self, new_target):
        self._target, self._replaced = new_target, []

    def __enter__(self):
        self._replaced.append(getattr(_sys, self._name))
        setattr(_sys, self._name, self._target)
        return self._target

    def __exit__(self, kind, error, traceback):
        setattr(_sys, self._name, self._replaced.pop())


class redirect_stderr(redirect_stdout):
    """Sends standard error to another stream."""

    _name = "stderr"


class ExitStack(AbstractContextManager):
    """Gathers any number of context managers and cleanups, and leaves them in reverse order."""

    def __init__(self):
        self._exits = []

    def enter_context(self, manager):
        value = manager.__enter__()
        self._exits.append(manager.__exit__)
        return value

    def callback(self, function, /, *args, **keywords):
        def leave(kind, error, traceback):
            function(*args, **keywords)

        self._exits.append(leave)
        return function

    def pop_all(self):
        heir = ExitStack()
        heir._exits, self._exits = self._exits, []
        return heir

    def close(self):
        self.__exit__(None, None, None)

    def __exit__(self, kind, error, traceback):
        pending = error
        while self._exits:
            details = pending is not None and (type(pending), pending, pending.__traceback__)
            try:
                if self._exits.pop()(*(details or [None] * 3)):
                    pending = None
            except BaseException as raised:
                pending = raised
        if pending is not None and pending is not error:
            raise pending
        return pending is None
