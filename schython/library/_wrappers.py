"""The classes of `collections` that wrap other containers."""

from collections.abc import Mapping, MutableMapping, MutableSequence, Sequence


class ChainMap(MutableMapping):
    """ChainMap(*maps): several mappings searched in turn. Only the first is ever changed."""

    __module__ = "collections"

    def __init__(self, *maps):
        self.maps = list(maps or [{}])

    def __getitem__(self, key):
        for mapping in self.maps:
            try:
                return mapping[key]
            except KeyError:
                continue
        return self.__missing__(key)

    def __missing__(self, key):
        raise KeyError(key)

    def __setitem__(self, key, value):
        self.maps[0][key] = value

    def __delitem__(self, key):
        self.pop(key)

    def __contains__(self, key):
        return any(key in mapping for mapping in self.maps)

    def _keys(self):
        return {key: None for mapping in self.maps[::-1] for key in mapping}

    def __iter__(self):
        return iter(self._keys())

    def __len__(self):
        return len(self._keys())

    def __repr__(self):
        return f"{type(self).__name__}({repr(self.maps)[1:-1]})"

    def get(self, key, default=None):
        """The first value that key has, or default."""
        return self[key] if key in self else default

    def pop(self, key, *default):
        """Removes key from the first mapping, and gives its value."""
        if not default and key not in self.maps[0]:
            raise KeyError(f"Key not found in the first mapping: {key!r}")
        return self.maps[0].pop(key, *default)

    def popitem(self):
        """Removes and gives a key and value of the first mapping."""
        if not self.maps[0]:
            raise KeyError("No keys found in the first mapping.")
        return self.maps[0].popitem()

    def clear(self):
        """Empties the first mapping."""
        self.maps[0].clear()

    def new_child(self, m=None, **entries):
        """A chain with one more mapping in front."""
        front = {} if m is None else m
        if entries:
            front.update(entries)
        return type(self)(front, *self.maps)

    @property
    def parents(self):
        """A chain of all but the first mapping."""
        return type(self)(*self.maps[1:])

    def copy(self):
        """A chain with a copy of the first mapping, which shares the others."""
        return type(self)(self.maps[0].copy(), *self.maps[1:])

    __copy__ = copy

    @classmethod
    def fromkeys(cls, iterable, *value):
        """A chain of one dict in which every key has the same value."""
        return cls(dict.fromkeys(iterable, *value))

    def __ior__(self, other):
        self.maps[0].update(other)
        return self

    def __or__(self, other):
        return self.copy().__ior__(other) if isinstance(other, Mapping) else NotImplemented

    def __ror__(self, other):
        return type(self)({**other, **self}) if isinstance(other, Mapping) else NotImplemented


def _unwrapped(value):
    return value.data if isinstance(value, (UserDict, UserList, UserString)) else value


def _delegate(cls, kind, names, wraps_result=False):
    """Gives cls methods that apply those of kind to its `data`."""

    def method_for(name):
        original = getattr(kind, name)
        # What is stored in a list is stored as it is. Other operands stand for their data.
        stores = name == "append"

        def method(self, /, *args, **keywords):
            result = original(self.data, *(args if stores else map(_unwrapped, args)), **keywords)
            return type(self)(result) if wraps_result and result is not NotImplemented else result

        method.__name__, method.__doc__ = name, original.__doc__
        return method

    for name in names.split():
        setattr(cls, name, method_for(name))


def _copy_with_data(self):
    """A new one with a copy of the data."""
    made = object.__new__(type(self))
    made.__dict__.update(self.__dict__, data=self.data.copy())
    return made


class UserDict(MutableMapping):
    """A dict to derive from, whose methods all go through the few that a subclass replaces."""

    __module__ = "collections"

    def __init__(self, contents=None, /, **entries):
        self.data = {}
        self.update(() if contents is None else contents, **entries)

    def __getitem__(self, key):
        if key not in self.data and hasattr(type(self), "__missing__"):
            return self.__missing__(key)
        return self.data[key]

    def __setitem__(self, key, value):
        self.data[key] = value

    def __delitem__(self, key):
        del self.data[key]

    def __contains__(self, key):
        return key in self.data

    def __iter__(self):
        return iter(self.data)

    def __len__(self):
        return len(self.data)

    def __ior__(self, other):
        self.data |= _unwrapped(other)
        return self

    copy = __copy__ = _copy_with_data

    @classmethod
    def fromkeys(cls, iterable, value=None):
        """One in which every key has the same value."""
        return cls(dict.fromkeys(iterable, value))


class UserList(MutableSequence):
    """A list to derive from, whose slices and sums are of the same class."""

    __module__ = "collections"
    __hash__ = None

    def __init__(self, initlist=None):
        self.data = [] if initlist is None else list(initlist)

    def __getitem__(self, index):
        return type(self)(self.data[index]) if isinstance(index, slice) else self.data[index]

    def __setitem__(self, index, item):
        self.data[index] = item

    def __delitem__(self, index):
        del self.data[index]

    def __len__(self):
        return len(self.data)

    def insert(self, i, item):
        """Puts item before position i."""
        self.data.insert(i, item)

    def __add__(self, other):
        return type(self)([*self.data, *other])

    def __radd__(self, other):
        return type(self)([*other, *self.data])

    def __iadd__(self, other):
        self.data += _unwrapped(other)
        return self

    def __imul__(self, times):
        self.data *= times
        return self

    copy = __copy__ = _copy_with_data


class UserString(Sequence):
    """A string to derive from, whose methods give strings of the same class."""

    __module__ = "collections"

    def __init__(self, seq):
        self.data = str(_unwrapped(seq))

    def __getitem__(self, index):
        return type(self)(self.data[index])

    def __len__(self):
        return len(self.data)

    def __add__(self, other):
        return type(self)(self.data + str(other))

    def __radd__(self, other):
        return type(self)(str(other) + self.data)

    def __int__(self):
        return int(self.data)

    def __float__(self):
        return float(self.data)


_ALIKE = "__repr__ __contains__ __eq__ __ne__ __lt__ __le__ __gt__ __ge__ count index"

_delegate(UserDict, dict, "__repr__")
_delegate(UserDict, dict, "__or__ __ror__", wraps_result=True)
_delegate(UserList, list, _ALIKE + " append extend pop remove clear reverse sort")
_delegate(UserList, list, "__mul__ __rmul__", wraps_result=True)
_delegate(
    UserString,
    str,
    _ALIKE
    + """ __str__ __hash__ endswith startswith find rfind rindex format format_map join partition
    rpartition split rsplit splitlines isalnum isalpha isascii isdecimal isdigit isidentifier
    islower isnumeric isprintable isspace istitle isupper""",
)
_delegate(
    UserString,
    str,
    """__mul__ __rmul__ __mod__ capitalize casefold center expandtabs ljust rjust lower upper lstrip
    rstrip strip removeprefix removesuffix replace swapcase title translate zfill""",
    wraps_result=True,
)
