"""Generators: a pipeline, a recursive walk, and generator expressions."""


def naturals():
    n = 0
    while True:
        n += 1
        yield n


def take(count, items):
    for _ in range(count):
        yield next(items)


def orderings(items):
    if not items:
        yield []
    for position, first in enumerate(items):
        for rest in orderings(items[:position] + items[position + 1 :]):
            yield [first] + rest


def leaves(depth):
    if depth == 0:
        yield 1
    else:
        yield from leaves(depth - 1)
        yield from leaves(depth - 1)


odd_squares = (n * n for n in naturals() if n % 2)
print(sum(take(400000, odd_squares)))
print(sum(1 for _ in orderings(list(range(8)))))
print(sum(leaves(16)))
print(sum(a * b for a, b in zip(range(300000), naturals())))
