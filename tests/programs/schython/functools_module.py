"""The functools and operator modules.

>>> from functools import *
>>> import operator as op
>>> reduce(op.mul, range(1, 6)), reduce(lambda a, b: [a, b], "ab", 0)
(120, [[0, 'a'], 'b'])
>>> reduce(op.add, [])
Traceback (most recent call last):
TypeError: reduce() of empty iterable with no initial value
>>> binary = partial(int, base=2); binary("101"), binary("11", base=3), binary, partial(partial(max, 1), 5)(3)
(5, 4, functools.partial(<class 'int'>, base=2), 5)
>>> sorted(["bb", "a", "cc"], key=cmp_to_key(lambda a, b: len(b) - len(a)))
['bb', 'cc', 'a']
>>> op.itemgetter(1)("ab"), op.itemgetter(1, 0)("ab"), op.attrgetter("real", "imag.real")(3), op.methodcaller("split", "-")("a-b")
('b', ('b', 'a'), (3, 0), ['a', 'b'])
>>> op.sub(5, 3), op.neg(1), op.lt(1, 2), op.contains([1], 1), op.iadd([1], "a"), op.concat("a", "b"), op.abs(-1), op.itemgetter(1)
(2, -1, True, True, [1, 'a'], 'ab', 1, operator.itemgetter(1))

A cache drops the result that was used longest ago.

>>> @lru_cache(maxsize=2)
... def loud(n, unit=""):
...     "Says when it runs."
...     print("computing", n)
...     return [n]
>>> [loud(n) for n in (1, 2, 1, 3, 1, 2)], loud(2, unit="m") is loud(2, unit="m")
computing 1
computing 2
computing 3
computing 2
computing 2
([[1], [2], [1], [3], [1], [2]], True)
>>> loud.cache_info(), loud.__name__, loud.__doc__, loud.cache_clear(), loud.cache_info().currsize
(CacheInfo(hits=3, misses=5, maxsize=2, currsize=2), 'loud', 'Says when it runs.', None, 0)
>>> loud([])
Traceback (most recent call last):
TypeError: unhashable type: 'list'
>>> class Stairs:
...     @cache
...     def ways(self, n):
...         return 1 if n < 2 else self.ways(n - 1) + self.ways(n - 2)
...     @cached_property
...     def total(self):
...         print("once")
...         return self.ways(40)
>>> stairs = Stairs(); stairs.total, stairs.total
once
(165580141, 165580141)

One comparison and equality give all the others.

>>> def ordered_by(name):
...     members = {name: lambda a, b: getattr(a.n, name)(b.n), "__eq__": lambda a, b: a.n == b.n}
...     cls = total_ordering(type("Box", (), members))
...     boxes = cls(), cls()
...     boxes[0].n, boxes[1].n = 0, 1
...     return all(f(a, b) == f(a.n, b.n) for f in (op.lt, op.le, op.gt, op.ge) for a in boxes for b in boxes)
>>> [ordered_by(name) for name in ("__lt__", "__le__", "__gt__", "__ge__")]
[True, True, True, True]

The first argument's class can choose a version.

>>> @singledispatch
... def kind(x):
...     return "thing"
>>> @kind.register
... def _(x: int):
...     return "number"
>>> @kind.register(list)
... def _(x):
...     return "list"
>>> kind(True), kind([]), kind(""), kind.__name__
('number', 'list', 'thing', 'kind')
"""
