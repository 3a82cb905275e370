"""The built-in iterators are lazy, and stay finished once they finish.

>>> a = [1]; it = iter(a); a.append(2); list(it), a.append(3), next(it, "done")
([1, 2], None, 'done')
>>> next(it)
Traceback (most recent call last):
StopIteration
>>> next([1])
Traceback (most recent call last):
TypeError: 'list' object is not an iterator
>>> list(enumerate("ab", start=2**63 - 1)), list(zip("ab", range(5), "xyz")), list(zip())
([(9223372036854775807, 'a'), (9223372036854775808, 'b')], [('a', 0, 'x'), ('b', 1, 'y')], [])
>>> list(map(pow, [2, 3], [5, 2, 0])), list(filter(None, [0, "", "a"])), list(filter(lambda n: n % 2, range(6)))
([32, 9], ['a'], [1, 3, 5])
>>> list(reversed("né")), list(reversed((1, 2))), list(reversed([1, 2])), list("né")
(['é', 'n'], [2, 1], [2, 1], ['n', 'é'])
>>> list(iter([1, 0, 2, 3].pop, 0)), any(n > 1 for n in range(10**20)), all([]), all([1, 0])
([3, 2], True, True, False)
>>> list(zip("ab", "x", strict=True))
Traceback (most recent call last):
ValueError: zip() argument 2 is shorter than argument 1
>>> list(zip("a", "x", "12", strict=True))
Traceback (most recent call last):
ValueError: zip() argument 3 is longer than arguments 1-2
>>> reversed({1})
Traceback (most recent call last):
TypeError: 'set' object is not reversible
>>> map(len)
Traceback (most recent call last):
TypeError: map() must have at least two arguments.
>>> [type(iter(x)).__name__ for x in ([], (), "", {}, set(), range(1), {}.items())]
['list_iterator', 'tuple_iterator', 'str_ascii_iterator', 'dict_keyiterator', 'set_iterator', 'range_iterator', 'dict_itemiterator']

Indexing is enough to be iterable, and with a length, reversible.

>>> class Evens:
...     def __len__(self):
...         return 3
...     def __getitem__(self, n):
...         return [0, 2, 4][n]
>>> list(Evens()), list(reversed(Evens()))
([0, 2, 4], [4, 2, 0])

A generator's result comes through next.

>>> def finish():
...     return "result"
...     yield
>>> next(finish())
Traceback (most recent call last):
StopIteration: result
>>> next(enumerate(map(str, finish())))
Traceback (most recent call last):
StopIteration: result
"""
