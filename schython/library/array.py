"""Sequences of numbers that are all of one machine type."""

from operator import index as _index

typecodes = "bBuhHiIlLqQfd"

_BYTES = dict(zip(typecodes, (1, 1, 4, 2, 2, 4, 4, 8, 8, 8, 8, 4, 8)))
_C_NAMES = {
    "b": "signed char",
    "B": "unsigned byte integer",
    "h": "signed short integer",
    "H": "unsigned short",
    "i": "signed integer",
    "I": "unsigned int",
}


def _integer_checker(code):
    bits = 8 * _BYTES[code]
    least = -(2 ** (bits - 1)) if code.islower() else 0
    most = least + 2**bits - 1

    def check(item):
        item = _index(item)
        if least <= item <= most:
            return item
        problem = "less than minimum" if item < least else "greater than maximum"
        raise OverflowError(f"{_C_NAMES.get(code, 'long integer')} is {problem}")

    return check


def _double(item):
    if isinstance(item, str) or not hasattr(item, "__float__"):
        raise TypeError(f"must be real number, not {type(item).__name__}")
    return float(item)


def _single(item):
    """The nearest float that 24 bits of fraction and 8 of exponent can hold."""
    from math import copysign, frexp, inf, isfinite

    item = _double(item)
    if not isfinite(item):
        return item
    unit = 2.0 ** max(frexp(item)[1] - 24, -149)
    size = round(abs(item) / unit) * unit
    return copysign(size if size < 2.0**128 else inf, item)


def _character(item):
    if not isinstance(item, str) or len(item) != 1:
        raise TypeError("array item must be unicode character")
    return item


_CHECKERS = {"d": _double, "f": _single, "u": _character}


class array:
    """array(typecode, items): like a list, but every item must fit the type."""

    def __init__(self, typecode, items=(), /):
        if not isinstance(typecode, str) or len(typecode) != 1:
            given = type(typecode).__name__
            raise TypeError(f"array() argument 1 must be a unicode character, not {given}")
        if typecode not in _BYTES:
            raise ValueError("bad typecode (must be b, B, u, h, H, i, I, l, L, q, Q, f or d)")
        if isinstance(items, str) and typecode != "u":
            raise TypeError(f"cannot use a str to initialize an array with typecode '{typecode}'")
        self.typecode, self.itemsize = typecode, _BYTES[typecode]
        self._check = _CHECKERS.get(typecode) or _integer_checker(typecode)
        self._items = list(map(self._check, items))

    def append(self, item):
        """Adds an item at the end."""
        self._items.append(self._check(item))

    def extend(self, items):
        """Adds each of some items at the end."""
        if isinstance(items, array) and items.typecode != self.typecode:
            raise TypeError("can only extend with array of same kind")
        self._items += list(map(self._check, items))

    fromlist = fromunicode = extend

    def insert(self, position, item):
        """Puts an item before a position."""
        self._items.insert(position, self._check(item))

    def pop(self, position=-1):
        """Removes and gives the last item, or the one at a position."""
        if not self._items:
            raise IndexError("pop from empty array")
        return self._items.pop(position)

    def remove(self, item):
        """Removes the first item that equals this one."""
        if item not in self._items:
            raise ValueError("array.remove(x): x not in array")
        self._items.remove(item)

    def index(self, item, *limits):
        """Where an item first occurs."""
        try:
            return self._items.index(item, *limits)
        except ValueError:
            raise ValueError("array.index(x): x not in array") from None

    def count(self, item):
        """How many items equal this one."""
        return self._items.count(item)

    def reverse(self):
        """Reverses it in place."""
        self._items.reverse()

    def tolist(self):
        """A list of the items."""
        return self._items.copy()

    def tounicode(self):
        """A string of the characters."""
        return "".join(self._items)

    def tobytes(self, *args):
        """Refuses, since Schython has no bytes."""
        raise NotImplementedError("Schython lacks bytes")

    frombytes = tofile = fromfile = byteswap = buffer_info = tobytes

    def __len__(self):
        return len(self._items)

    def __iter__(self):
        return iter(self._items)

    def __contains__(self, item):
        return item in self._items

    def __getitem__(self, key):
        try:
            found = self._items[key]
        except IndexError:
            raise IndexError("array index out of range") from None
        return array(self.typecode, found) if type(key) is slice else found

    def __setitem__(self, key, value):
        if type(key) is slice:
            self._items[key] = self._items_of(value, "assign", "array slice")
            return
        try:
            self._items[key] = self._check(value)
        except IndexError:
            raise IndexError("array assignment index out of range") from None

    def __delitem__(self, key):
        try:
            del self._items[key]
        except IndexError:
            raise IndexError("array assignment index out of range") from None

    def _items_of(self, other, verb, target):
        if not isinstance(other, array):
            raise TypeError(f'can only {verb} array (not "{type(other).__name__}") to {target}')
        if other.typecode != self.typecode:
            raise TypeError("bad argument type for built-in operation")
        return other._items

    def __add__(self, other):
        return array(self.typecode, self._items + self._items_of(other, "append", "array"))

    def __iadd__(self, other):
        self._items += self._items_of(other, "append", "array")
        return self

    def __mul__(self, times):
        return self.__copy__().__imul__(times)

    __rmul__ = __mul__

    def __imul__(self, times):
        self._items *= times
        return self

    def __eq__(self, other):
        return self._items == other._items if isinstance(other, array) else NotImplemented

    def __lt__(self, other):
        return self._items < other._items if isinstance(other, array) else NotImplemented

    def __le__(self, other):
        return self._items <= other._items if isinstance(other, array) else NotImplemented

    def __copy__(self):
        return array(self.typecode, self._items)

    def __repr__(self):
        items = self.tounicode() if self.typecode == "u" else self._items
        shown = f", {items!r}" if items else ""
        return f"{type(self).__name__}({self.typecode!r}{shown})"


ArrayType = array
