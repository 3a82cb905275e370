"""A shallow copy shares its parts, and a deep one does not.

>>> from copy import copy, deepcopy
>>> row = [0]; grid = [row, row, ({1: row}, {2})]; shallow, deep = copy(grid), deepcopy(grid)
>>> row.append(1); shallow, deep, deep[0] is deep[1] is deep[2][0][1]
([[0, 1], [0, 1], ({1: [0, 1]}, {2})], [[0], [0], ({1: [0]}, {2})], True)
>>> constant = (1, ("a",)); deepcopy(constant) is constant, deepcopy(len) is len
(True, True)

Instances are copied without calling __init__, cycles and slots included.

>>> class Node:
...     __slots__ = "value", "next"
...     def __init__(self, value):
...         self.value, self.next = value, self
>>> ring = Node([1]); twin = deepcopy(ring); twin.next is twin, twin.value, twin.value is ring.value, copy(ring).next is ring
(True, [1], False, True)
>>> class Tagged(list):
...     def __init__(self, tag):
...         self.tag = tag
>>> t = Tagged(["x"]); t.append([1]); u = deepcopy(t); u, u.tag, u.tag is t.tag, type(u).__name__
([[1]], ['x'], False, 'Tagged')
>>> from collections import Counter, OrderedDict, defaultdict, deque, namedtuple
>>> originals = deque([[1]], 3), defaultdict(list, a=[1]), OrderedDict(a=[1]), Counter("aa"), namedtuple("P", "x")([1])
>>> deepcopy(originals)
(deque([[1]], maxlen=3), defaultdict(<class 'list'>, {'a': [1]}), OrderedDict([('a', [1])]), Counter({'a': 2}), P(x=[1]))
>>> [copy(x) == x and copy(x) is not x for x in originals], deepcopy([frozenset([1]), KeyError("k"), slice(1)])
([True, True, True, True, True], [frozenset({1}), KeyError('k'), slice(None, 1, None)])

A class may say how it is copied.

>>> class Custom:
...     def __copy__(self):
...         return "shallow"
...     def __deepcopy__(self, memo):
...         return "deep"
>>> copy(Custom()), deepcopy([Custom()])
('shallow', ['deep'])
>>> deepcopy(n for n in [])
Traceback (most recent call last):
TypeError: cannot pickle 'generator' object

A copy of an iterator goes on from the same place.

>>> it = iter([1, [2]]); next(it), list(copy(it)), list(deepcopy(it)), list(it)
(1, [[2]], [[2]], [[2]])
"""
