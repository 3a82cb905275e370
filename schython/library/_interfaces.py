"""For `collections.abc`: the abstract classes that are no more than a method or two."""

from abc import ABCMeta, abstractmethod

from _annotations import GenericAlias

__name__ = "collections.abc"

_required = {}


def defines(cls, *names):
    """Whether `cls` has all these methods. Setting one to None disowns it."""
    for name in names:
        owners = [ancestor for ancestor in cls.__mro__ if name in vars(ancestor)]
        if not owners or vars(owners[0])[name] is None:
            return False
    return True


def _recognise(cls, other):
    return True if cls in _required and defines(other, *_required[cls]) else NotImplemented


def _interface(cls):
    """Makes any class with all the special methods of `cls` count as its subclass."""
    inherited = [name for base in cls.__bases__ for name in _required.get(base, ())]
    _required[cls] = [*inherited, *cls.__abstractmethods__]
    cls.__subclasshook__ = classmethod(_recognise)
    cls.__class_getitem__ = classmethod(GenericAlias)
    return cls


@_interface
class Hashable(metaclass=ABCMeta):
    """Can be a key of a dict."""

    __slots__ = ()

    @abstractmethod
    def __hash__(self):
        return 0


@_interface
class Callable(metaclass=ABCMeta):
    """Can be called."""

    __slots__ = ()

    @abstractmethod
    def __call__(self, *args, **keywords):
        return False


@_interface
class Sized(metaclass=ABCMeta):
    """Has a `len`."""

    __slots__ = ()

    @abstractmethod
    def __len__(self):
        return 0


@_interface
class Container(metaclass=ABCMeta):
    """Answers `in`."""

    __slots__ = ()

    @abstractmethod
    def __contains__(self, item):
        return False


@_interface
class Iterable(metaclass=ABCMeta):
    """Can be looped over."""

    __slots__ = ()

    @abstractmethod
    def __iter__(self):
        return iter(())


@_interface
class Reversible(Iterable):
    """Can be looped over backwards."""

    __slots__ = ()

    @abstractmethod
    def __reversed__(self):
        return iter(())


@_interface
class Iterator(Iterable):
    """Gives one item at each `next`."""

    __slots__ = ()

    @abstractmethod
    def __next__(self):
        raise StopIteration

    def __iter__(self):
        return self


@_interface
class Generator(Iterator):
    """An iterator that also takes values and exceptions."""

    __slots__ = ()

    @abstractmethod
    def send(self, value):
        raise StopIteration

    @abstractmethod
    def throw(self, error, *details):
        raise error

    def __next__(self):
        return self.send(None)

    def close(self):
        try:
            self.throw(GeneratorExit)
        except (GeneratorExit, StopIteration):
            return
        raise RuntimeError("generator ignored GeneratorExit")


@_interface
class Collection(Sized, Iterable, Container):
    """Has a `len`, answers `in`, and can be looped over."""

    __slots__ = ()
