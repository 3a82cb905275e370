"""Priority queues kept in plain lists, whose least item is always first."""


def nsmallest(n, iterable, key=None):
    """A list of the n least items, least first."""
    return sorted(iterable, key=key)[:n] if n > 0 else []


def nlargest(n, iterable, key=None):
    """A list of the n greatest items, greatest first."""
    return sorted(iterable, key=key, reverse=True)[:n] if n > 0 else []


def merge(*iterables, key=None, reverse=False):
    """Lazily merges sorted iterables. Of equal items, the earlier iterable's come first."""
    if reverse:
        arrange, replace, pop = _heapify_max, _heapreplace_max, _heappop_max
    else:
        arrange, replace, pop = heapify, heapreplace, heappop

    def entries(iterable, rank):
        for item in iterable:
            yield item if key is None else key(item), rank, item

    sources = {}
    for position, iterable in enumerate(iterables):
        rank = -position if reverse else position
        sources[rank] = entries(iterable, rank)
    heads = [head for source in sources.values() if (head := next(source, None))]
    arrange(heads)
    while heads:
        _, rank, item = heads[0]
        yield item
        if head := next(sources[rank], None):
            replace(heads, head)
        else:
            pop(heads)
