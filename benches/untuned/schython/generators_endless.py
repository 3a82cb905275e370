"""Endless sequences, merged, filtered and grouped lazily."""


def multiples(step):
    value = step
    while True:
        yield value
        value += step


def merge(left, right):
    a, b = next(left), next(right)
    while True:
        smallest = min(a, b)
        yield smallest
        if a == smallest:
            a = next(left)
        if b == smallest:
            b = next(right)


def take(count, items):
    for _, item in zip(range(count), items):
        yield item


def batches(items, size):
    batch = []
    for item in items:
        batch.append(item)
        if len(batch) == size:
            yield batch
            batch = []


def without_ends(groups):
    for group in groups:
        yield from group[1:-1]


numbers = merge(merge(multiples(3), multiples(7)), multiples(11))
odd = (n for n in numbers if n % 2 == 1)
inner = without_ends(batches(take(150000, odd), 6))
print(sum(i * n % 97 for i, n in enumerate(inner)))
