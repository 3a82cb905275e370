"""The module random gives CPython's numbers for the same seed."""

import random


def integers_and_sequences():
    r"""
    >>> random.seed(42)
    >>> random.random(), random.randint(1, 6), random.randrange(10, -50, -7), random.randrange(10**25)
    (0.6394267984578837, 1, -18, 2699057923400358612253584)
    >>> cards = list(range(8))
    >>> random.shuffle(cards)
    >>> cards, random.choice('abc'), random.sample(range(10), 3), random.sample(range(1000), 3)
    ([3, 7, 2, 0, 4, 6, 5, 1], 'a', [0, 1, 3], [238, 517, 616])
    >>> random.choices('abc', [1, 2, 3], k=4), random.sample('ab', 3, counts=[2, 4])
    (['a', 'b', 'c', 'c'], ['a', 'b', 'b'])
    >>> random.randint(5, 1)
    Traceback (most recent call last):
    ValueError: empty range for randrange() (5, 2, -3)
    >>> random.choice([])
    Traceback (most recent call last):
    IndexError: Cannot choose from an empty sequence
    """


def distributions():
    r"""
    >>> source = random.Random('any text')
    >>> [round(x, 9) for x in (source.uniform(1, 2), source.gauss(), source.gauss(), source.normalvariate())]
    [1.891957522, -0.449565185, -1.101178388, -0.248644757]
    >>> [round(x, 9) for x in (source.triangular(), source.betavariate(0.5, 3), source.vonmisesvariate(1, 2))]
    [0.553717918, 0.008648491, 0.898994444]
    """


def saved_state():
    r"""
    >>> source = random.Random(2**80)
    >>> state = source.getstate()
    >>> bits = source.getrandbits(30000)
    >>> source.setstate(state)
    >>> source.getrandbits(30000) == bits, bits % 1000
    (True, 63)
    """
