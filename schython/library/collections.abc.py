"""Abstract classes for containers. Supply the few abstract methods, and inherit all the others."""

from abc import abstractmethod as _abstract
from collections import deque as _deque

from _interfaces import Callable, Collection, Container, Generator, Hashable, Iterable
from _interfaces import Iterator, Reversible, Sized

_ABSENT = object()


class Sequence(Reversible, Collection):
    """Items in order, found by position."""

    __slots__ = ()

    @_abstract
    def __getitem__(self, index):
        raise IndexError

    def __iter__(self):
        position = 0
        while True:
            try:
                item = self[position]
            except IndexError:
                return
            yield item
            position += 1

    def __reversed__(self):
        return (self[position] for position in range(len(self) - 1, -1, -1))

    def __contains__(self, value):
        return value in iter(self)

    def index(self, value, start=0, stop=None):
        """The first position of `value`."""
        for position in range(len(self))[start:stop]:
            if value in (self[position],):
                return position
        raise ValueError

    def count(self, value):
        """How often `value` occurs."""
        return list(self).count(value)


class MutableSequence(Sequence):
    """A sequence that can change."""

    __slots__ = ()

    @_abstract
    def __setitem__(self, index, value):
        raise IndexError

    @_abstract
    def __delitem__(self, index):
        raise IndexError

    @_abstract
    def insert(self, index, value):
        raise IndexError

    def append(self, value):
        self.insert(len(self), value)

    def extend(self, values):
        for value in list(values):
            self.append(value)

    def __iadd__(self, values):
        self.extend(values)
        return self

    def pop(self, index=-1):
        taken = self[index]
        del self[index]
        return taken

    def remove(self, value):
        del self[self.index(value)]

    def clear(self):
        for _ in range(len(self)):
            self.pop()

    def reverse(self):
        for left in range(len(self) // 2):
            right = len(self) - 1 - left
            self[left], self[right] = self[right], self[left]


def _given(kind):
    """Makes an operator decline any operand that is not of this kind."""

    def guard(method):
        return lambda self, other: (
            method(self, other) if isinstance(other, kind()) else NotImplemented
        )

    return guard


_given_set, _given_iterable = _given(lambda: Set), _given(lambda: Iterable)


class Set(Collection):
    """Distinct items, in no order."""

    __slots__ = ()

    @classmethod
    def _from_iterable(cls, items):
        return cls(items)

    def _as_set(self, items):
        return items if isinstance(items, Set) else self._from_iterable(items)

    __le__ = _given_set(lambda self, other: all(item in other for item in self))
    __ge__ = _given_set(lambda self, other: all(item in self for item in other))
    __lt__ = _given_set(lambda self, other: len(self) < len(other) and self <= other)
    __gt__ = _given_set(lambda self, other: len(self) > len(other) and self >= other)
    __eq__ = _given_set(lambda self, other: len(self) == len(other) and self <= other)

    @_given_iterable
    def __and__(self, other):
        return self._from_iterable([item for item in other if item in self])

    @_given_iterable
    def __or__(self, other):
        return self._from_iterable([*self, *other])

    @_given_iterable
    def __sub__(self, other):
        other = self._as_set(other)
        return self._from_iterable([item for item in self if item not in other])

    @_given_iterable
    def __rsub__(self, other):
        return self._from_iterable([item for item in other if item not in self])

    @_given_iterable
    def __xor__(self, other):
        other = self._as_set(other)
        return (self - other) | (other - self)

    __rand__, __ror__, __rxor__ = __and__, __or__, __xor__

    def isdisjoint(self, other):
        return not any(item in self for item in other)


class MutableSet(Set):
    """A set that can change."""

    __slots__ = ()

    @_abstract
    def add(self, value):
        raise NotImplementedError

    @_abstract
    def discard(self, value):
        raise NotImplementedError

    def remove(self, value):
        if value not in self:
            raise KeyError(value)
        self.discard(value)

    def pop(self):
        for value in self:
            self.discard(value)
            return value
        raise KeyError

    def clear(self):
        self -= self

    def __ior__(self, other):
        for value in other:
            self.add(value)
        return self

    def __isub__(self, other):
        for value in list(other):
            self.discard(value)
        return self

    def __iand__(self, other):
        return self.__isub__(self - other)

    def __ixor__(self, other):
        for value in list(self._as_set(other)):
            (self.discard if value in self else self.add)(value)
        return self


class Mapping(Collection):
    """Values, found by key."""

    __slots__ = ()
    __reversed__ = None

    @_abstract
    def __getitem__(self, key):
        raise KeyError

    def get(self, key, default=None):
        return _value_or(self, key, default)

    def __contains__(self, key):
        return _value_or(self, key, _ABSENT) is not _ABSENT

    def keys(self):
        return KeysView(self)

    def values(self):
        return ValuesView(self)

    def items(self):
        return ItemsView(self)

    @_given(lambda: Mapping)
    def __eq__(self, other):
        return dict(self.items()) == dict(other.items())


def _value_or(mapping, key, default):
    try:
        return mapping[key]
    except KeyError:
        return default


class MutableMapping(Mapping):
    """A mapping that can change."""

    __slots__ = ()

    @_abstract
    def __setitem__(self, key, value):
        raise KeyError

    @_abstract
    def __delitem__(self, key):
        raise KeyError

    def pop(self, key, default=_ABSENT):
        taken = self[key] if default is _ABSENT else _value_or(self, key, _ABSENT)
        if taken is _ABSENT:
            return default
        del self[key]
        return taken

    def popitem(self):
        for key in self:
            return key, MutableMapping.pop(self, key)
        raise KeyError

    def clear(self):
        for key in list(self):
            del self[key]

    def setdefault(self, key, default=None):
        found = _value_or(self, key, _ABSENT)
        if found is _ABSENT:
            found = self[key] = default
        return found

    def update(self, other=(), /, **keywords):
        pairs = [(key, other[key]) for key in other.keys()] if hasattr(other, "keys") else other
        for key, value in [*pairs, *keywords.items()]:
            self[key] = value


class MappingView(Sized):
    """One aspect of a mapping, which follows it as it changes."""

    def __init__(self, mapping):
        self._mapping = mapping

    def __len__(self):
        return len(self._mapping)

    def __repr__(self):
        return f"{type(self).__name__}({self._mapping!r})"


class KeysView(MappingView, Set):
    """The keys of a mapping."""

    _from_iterable = set

    def __iter__(self):
        return iter(self._mapping)

    def __contains__(self, key):
        return key in self._mapping


class ValuesView(MappingView, Collection):
    """The values of a mapping."""

    def __iter__(self):
        return (self._mapping[key] for key in self._mapping)

    def __contains__(self, value):
        return value in iter(self)


class ItemsView(MappingView, Set):
    """The keys of a mapping, each paired with its value."""

    _from_iterable = set

    def __iter__(self):
        return ((key, self._mapping[key]) for key in self._mapping)

    def __contains__(self, pair):
        key, value = pair
        return value in (_value_or(self._mapping, key, _ABSENT),)


for _kind, _members in [
    (Sequence, [str, tuple, range, bytes]),
    (MutableSequence, [list, _deque]),
    (Set, [frozenset]),
    (MutableSet, [set]),
    (MutableMapping, [dict]),
    (KeysView, [type({}.keys())]),
    (ValuesView, [type({}.values())]),
    (ItemsView, [type({}.items())]),
]:
    for _member in _members:
        _kind.register(_member)
