"""Abstract base classes: classes that list methods for their subclasses to supply."""


def abstractmethod(function):
    """Marks a method that a subclass must override before it can have instances."""
    function.__isabstractmethod__ = True
    return function


def abstractproperty(getter):
    """An older way to write `@property` over `@abstractmethod`."""
    return property(abstractmethod(getter))


def abstractclassmethod(function):
    """An older way to write `@classmethod` over `@abstractmethod`."""
    return classmethod(abstractmethod(function))


def abstractstaticmethod(function):
    """An older way to write `@staticmethod` over `@abstractmethod`."""
    return staticmethod(abstractmethod(function))


def _is_abstract(attribute):
    if isinstance(attribute, property):
        return any(map(_is_abstract, (attribute.fget, attribute.fset, attribute.fdel)))
    if isinstance(attribute, (classmethod, staticmethod)):
        attribute = attribute.__func__
    return getattr(attribute, "__isabstractmethod__", False)


def update_abstractmethods(cls):
    """Works out again which methods of a class are still abstract."""
    if isinstance(cls, ABCMeta):
        own = vars(cls)
        names = [name for name in own if _is_abstract(own[name])]
        for base in cls.__bases__:
            for name in getattr(base, "__abstractmethods__", ()):
                if name not in own and _is_abstract(getattr(cls, name, None)):
                    names.append(name)
        cls.__abstractmethods__ = frozenset(names)
    return cls


# For each abstract class, the classes that were registered with it, and its verdicts so far.
_registered = {}
_verdicts = {}


class ABCMeta(type):
    """The class of abstract classes."""

    def __init__(cls, *args, **keywords):
        update_abstractmethods(cls)

    def register(cls, subclass):
        """Makes `subclass` count as a subclass, though it inherits nothing."""
        if not isinstance(subclass, type):
            raise TypeError("Can only register classes")
        if not issubclass(subclass, cls):
            if issubclass(cls, subclass):
                raise RuntimeError("Refusing to create an inheritance cycle")
            _registered.setdefault(cls, []).append(subclass)
            _verdicts.clear()
        return subclass

    def __instancecheck__(cls, value):
        return issubclass(type(value), cls)

    def __subclasscheck__(cls, other):
        if not isinstance(other, type):
            raise TypeError("issubclass() arg 1 must be a class")
        verdict = _verdicts.get((cls, other))
        if verdict is None:
            verdict = _verdicts[cls, other] = _decide(cls, other)
        return verdict


def _decide(cls, other):
    opinion = cls.__subclasshook__(other)
    if opinion is not NotImplemented:
        return bool(opinion)
    if cls in other.__mro__:
        return True
    return issubclass(other, (*_registered.get(cls, ()), *cls.__subclasses__()))


class ABC(metaclass=ABCMeta):
    """Derive from this to make an abstract class."""

    __slots__ = ()
