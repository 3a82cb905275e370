"""Twin primes and palindromes, taken from endless generators."""

from itertools import islice


def count_from(n):
    while True:
        yield n
        n += 1


def primes():
    found = []
    for n in count_from(2):
        for prime in found:
            if prime * prime > n:
                found.append(n)
                yield n
                break
            if n % prime == 0:
                break
        else:
            found.append(n)
            yield n


def neighbours(items):
    previous = next(items)
    for item in items:
        yield previous, item
        previous = item


def digits(n):
    while n:
        n, digit = divmod(n, 10)
        yield digit


twins = (pair for pair in neighbours(primes()) if pair[1] - pair[0] == 2)
print(list(islice(twins, 1200))[-1])
lucky = (n for n in count_from(1) if sum(digits(n)) % 7 == 0)
print(sum(islice(lucky, 9000)))
