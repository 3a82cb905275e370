"""Containers beyond list, tuple, dict and set."""

__all__ = "ChainMap Counter OrderedDict UserDict UserList UserString defaultdict deque namedtuple"
__all__ = __all__.split()


def __getattr__(name):
    # These need `collections.abc`, which most programs should not have to wait for.
    if name in ("ChainMap", "UserDict", "UserList", "UserString"):
        import _wrappers

        return getattr(_wrappers, name)
    if name == "abc":
        import collections.abc

        return collections.abc
    raise AttributeError(f"module 'collections' has no attribute '{name}'")


class Counter(dict):
    """Counter(items): a dict from each item to how often it occurs. A missing item counts 0."""

    def __init__(self, iterable=None, /, **counts):
        self.update(iterable, **counts)

    def __missing__(self, key):
        return 0

    def __delitem__(self, key):
        self.pop(key, None)

    def update(self, iterable=None, /, **counts):
        """Counts some more items, or adds the counts of a mapping."""
        if hasattr(iterable, "keys"):
            for item, count in iterable.items():
                self[item] = count + self[item] if item in self else count
        elif iterable is not None:
            _tally(self, iterable)
        if counts:
            self.update(counts)

    def subtract(self, iterable=None, /, **counts):
        """As update, but takes away. A count may fall below zero."""
        for item, count in Counter(iterable, **counts).items():
            self[item] -= count

    def most_common(self, n=None):
        """A list of (item, count), commonest first: all of them, or the first n."""
        ranking = sorted(self.items(), key=_count_of, reverse=True)
        return ranking if n is None else ranking[: max(n, 0)]

    def elements(self):
        """An iterator that gives each item as often as it was counted."""
        from itertools import chain, repeat

        return chain.from_iterable(map(repeat, self, self.values()))

    def total(self):
        """The sum of the counts."""
        return sum(self.values())

    def copy(self):
        """A new counter with the same counts."""
        return type(self)(self)

    @classmethod
    def fromkeys(cls, iterable, v=None):
        """Refuses, since it is unclear whether repeats should count."""
        advice = "Use Counter(iterable) instead."
        raise NotImplementedError(f"Counter.fromkeys() is undefined.  {advice}")

    def __repr__(self):
        try:
            counts = self.most_common()
        except TypeError:
            counts = self.items()
        return f"{type(self).__name__}({dict(counts) or ''})"

    def _combined(self, other, combine):
        """Combines each item's two counts, and keeps the positive results."""
        if not isinstance(other, Counter):
            return NotImplemented
        counts = {item: combine(self[item], other[item]) for item in {**self, **other}}
        return Counter({item: count for item, count in counts.items() if count > 0})

    def _combine_in_place(self, other, combine):
        result = self._combined(Counter(other), combine)
        self.clear()
        self.update(result)
        return self

    def __add__(self, other):
        return self._combined(other, lambda a, b: a + b)

    def __sub__(self, other):
        return self._combined(other, lambda a, b: a - b)

    def __or__(self, other):
        return self._combined(other, max)

    def __and__(self, other):
        return self._combined(other, min)

    def __iadd__(self, other):
        return self._combine_in_place(other, lambda a, b: a + b)

    def __isub__(self, other):
        return self._combine_in_place(other, lambda a, b: a - b)

    def __ior__(self, other):
        return self._combine_in_place(other, max)

    def __iand__(self, other):
        return self._combine_in_place(other, min)

    def __pos__(self):
        return self + Counter()

    def __neg__(self):
        return Counter() - self

    def _compared(self, other, holds, if_equal):
        """Whether holds is true of each item's two counts; but if_equal if they are all equal."""
        if not isinstance(other, Counter):
            return NotImplemented
        if dict.__eq__(self, other):
            return if_equal
        differs = False
        for item in (*self, *other):
            mine, theirs = self[item], other[item]
            if mine != theirs:
                if not holds(mine, theirs):
                    return False
                differs = True
        return differs or if_equal

    def __eq__(self, other):
        return self._compared(other, lambda a, b: False, True)

    def __ne__(self, other):
        return not self == other if isinstance(other, Counter) else NotImplemented

    def __le__(self, other):
        return self._compared(other, lambda a, b: a < b, True)

    def __lt__(self, other):
        return self._compared(other, lambda a, b: a < b, False)

    def __ge__(self, other):
        return self._compared(other, lambda a, b: a > b, True)

    def __gt__(self, other):
        return self._compared(other, lambda a, b: a > b, False)


def _count_of(pair):
    return pair[1]


def namedtuple(typename, field_names, *, rename=False, defaults=None, module=None):
    """namedtuple("Point", "x y"): a new class of tuples whose items also have names."""
    from _named_tuples import make_class

    return make_class(str(typename), field_names, rename, defaults, module or _calling_module(), _Field)
