"""Lazy building blocks for loops."""

_NOTHING = object()


class groupby:
    """groupby(items, key=None): (key, group) for each run of items with equal keys."""

    def __init__(self, iterable, key=None):
        self._source = iter(iterable)
        self._key_of = key
        self._item = _NOTHING  # read from the source, but not yet given out
        self._item_key = self._group_key = _NOTHING
        self._group = None

    def __iter__(self):
        return self

    def __next__(self):
        self._group = None
        while self._item_key is _NOTHING or self._is_in_group():
            self._read()
        self._group_key = self._item_key
        self._group = _grouper(self)
        return self._group_key, self._group

    def _read(self):
        item = next(self._source)
        self._item_key = item if self._key_of is None else self._key_of(item)
        self._item = item

    def _is_in_group(self):
        wanted, found = self._group_key, self._item_key
        return wanted is not _NOTHING and (wanted is found or wanted == found)


class _grouper:
    """One run of items. It ends as soon as its `groupby` moves on."""

    def __init__(self, groups):
        self._groups = groups

    def __iter__(self):
        return self

    def __next__(self):
        groups = self._groups
        if groups._group is not self:
            raise StopIteration
        if groups._item is _NOTHING:
            groups._read()
        if not groups._is_in_group():
            raise StopIteration
        item, groups._item = groups._item, _NOTHING
        return item


class _tee:
    """A place in a chain of [item, next link] that grows as its foremost reader needs."""

    def __init__(self, source, link):
        self._source = source
        self._link = link

    def __iter__(self):
        return self

    def __next__(self):
        if not self._link:
            self._link += next(self._source), []
        item, self._link = self._link
        return item

    def __copy__(self):
        return _tee(self._source, self._link)


def tee(iterable, n=2, /):
    """n independent iterators over the same items."""
    if n < 0:
        raise ValueError("n must be >= 0")
    source, first_link = iter(iterable), []
    return tuple(_tee(source, first_link) for _ in range(n))
