"""Sorting is stable, whichever way it runs.

>>> words = "pear fig Apple kiwi date yam".split()
>>> sorted(words), sorted(words, key=len), sorted(words, key=len, reverse=True)
(['Apple', 'date', 'fig', 'kiwi', 'pear', 'yam'], ['fig', 'yam', 'pear', 'kiwi', 'date', 'Apple'], ['Apple', 'pear', 'kiwi', 'date', 'fig', 'yam'])
>>> sorted([0.0, -1.5, -0.0, 2.5, float("-inf")]), sorted([2, 1.5, True, 10**20]), sorted([(1, "b"), (0, "z"), (1, "a")])
([-inf, -1.5, 0.0, -0.0, 2.5], [True, 1.5, 2, 100000000000000000000], [(0, 'z'), (1, 'a'), (1, 'b')])
>>> pairs = [(n * 37 % 11, n) for n in range(150)]
>>> sorted(pairs, key=lambda pair: [pair[0]]) == [pair for k in range(11) for pair in pairs if pair[0] == k]
True

Items that are in order already cost one comparison each.

>>> class Counted(int):
...     comparisons = 0
...     def __lt__(self, other):
...         Counted.comparisons += 1
...         return int(self) < int(other)
>>> _ = sorted(map(Counted, range(100))), sorted(map(Counted, range(100, 0, -1))); Counted.comparisons
198

Comparisons that fail, contradict each other or meddle lose no items.

>>> class Fickle(int):
...     def __lt__(self, other):
...         return (self * 7 + other) % 3 == 0
>>> sum(sorted(map(Fickle, range(100))))
4950
>>> a = [3, "x", 1]; a.sort()
Traceback (most recent call last):
TypeError: '<' not supported between instances of 'str' and 'int'
>>> len(a)
3
>>> a = [3, 1, 2]; a.sort(key=lambda n: a.append(n) or n)
Traceback (most recent call last):
ValueError: list modified during sort
>>> a
[1, 2, 3]
>>> a.sort(len)
Traceback (most recent call last):
TypeError: sort() takes no positional arguments
>>> sorted(a, cmp=len)
Traceback (most recent call last):
TypeError: 'cmp' is an invalid keyword argument for sort()

min and max give the first of equals.

>>> min(words, key=len), max(words, key=len), max(1, 1.0), min([], default=None), max(3, 9, 4, key=lambda n: -n)
('fig', 'Apple', 1, None, 3)
>>> max([])
Traceback (most recent call last):
ValueError: max() arg is an empty sequence
>>> max(1, "a")
Traceback (most recent call last):
TypeError: '>' not supported between instances of 'str' and 'int'
>>> min(1)
Traceback (most recent call last):
TypeError: 'int' object is not iterable
>>> min(1, 2, default=0)
Traceback (most recent call last):
TypeError: Cannot specify a default for min() with multiple positional arguments
>>> sum([0.1] * 3), sum([[1], [2]], []), sum(n > 1 for n in range(4)), sum([2**62] * 4, start=1)
(0.30000000000000004, [1, 2], 2, 18446744073709551617)
>>> sum(["a"])
Traceback (most recent call last):
TypeError: unsupported operand type(s) for +: 'int' and 'str'
>>> sum(["a"], "")
Traceback (most recent call last):
TypeError: sum() can't sum strings [use ''.join(seq) instead]
"""
