"""Sets of numbers print in the order that CPython gives.

>>> {100, 8, 16, 3, 24}, set([100, 8, 16, 3, 24]), {n * n for n in range(12)}, {-1, -2, 0.5, (1, 2)}
({16, 3, 100, 8, 24}, {3, 100, 8, 16, 24}, {0, 1, 64, 121, 4, 36, 100, 9, 16, 49, 81, 25}, {0.5, (1, 2), -1, -2})
>>> [n for n in {50, 8, 16, 32, 64, 3}], {*dict.fromkeys([217, 3, 194, 283, 75, 268, 277]), 44}
([32, 64, 3, 8, 16, 50], {194, 3, 277, 217, 75, 283, 268, 44})
>>> s = set(range(0, 80, 8)); s.remove(16); s.discard(17); s.add(48 + 32); s.pop(), s.pop(), s
(0, 32, {64, 8, 40, 72, 80, 48, 24, 56})
>>> a, b = {1, 9, 17, 4}, {17, 4, 33, 2}
>>> a | b, a & b, a - b, a ^ b, a.union([5], (6,)), a.intersection(range(10), [9]), a.difference([1], [4])
({1, 2, 33, 4, 9, 17}, {17, 4}, {1, 9}, {1, 2, 33, 9}, {1, 4, 5, 6, 9, 17}, {9}, {17, 9})
>>> a |= {25}; a -= {1}; a ^= {4, 5}; a &= set(range(20)); a
{17, 5, 9}
>>> a.update([1], [2]); a.difference_update([9]); a.symmetric_difference_update([1, 1, 3]); a
{2, 3, 5, 17}

One set is less than another if it is part of it.

>>> {1} < {1, 2}, {1} < {1}, {1} <= {2}, {1} >= {2}, {1} != {2}, {1} == frozenset([1.0])
(True, False, False, False, True, True)
>>> {1}.issubset([1, 2]), {1}.issuperset([1, 1]), {1}.isdisjoint("ab")
(True, True, True)

A frozenset can be a key, and a set can find it.

>>> f = frozenset([1, 2]); f | {3}, {3} | f, hash(f), {1, 2} in {f}, frozenset(), set()
(frozenset({1, 2, 3}), {1, 2, 3}, -1826646154956904602, True, frozenset(), set())
>>> class Bag(set):
...     pass
>>> Bag([1]), Bag(), Bag([1]) | {2}
(Bag({1}), Bag(), {1, 2})
>>> {[]}
Traceback (most recent call last):
TypeError: unhashable type: 'list'
>>> {1} | [2]
Traceback (most recent call last):
TypeError: unsupported operand type(s) for |: 'set' and 'list'
>>> {1}.remove(2)
Traceback (most recent call last):
KeyError: 2
>>> set().pop()
Traceback (most recent call last):
KeyError: 'pop from an empty set'
>>> f.add(3)
Traceback (most recent call last):
AttributeError: 'frozenset' object has no attribute 'add'
>>> for n in a:
...     a.add(n + 100)
Traceback (most recent call last):
RuntimeError: Set changed size during iteration

A key's own equality may change the set in mid-search.

>>> class Vandal:
...     def __hash__(self):
...         return 1
...     def __eq__(self, other):
...         s.clear()
...         return False
>>> s = {1}; s.add(Vandal()); len(s)
1

The order of a set of strings depends on their hashes. Those are the same on every system.

>>> [hash("abcdefghij"[:n]) % 1000 for n in range(10)]
[321, 133, 208, 870, 396, 516, 486, 364, 275, 901]
>>> [hash("ab" * n + "c") % 1000 for n in (7, 8, 15, 16, 40)] + [hash("a" * n) % 1000 for n in (16, 32)]
[625, 826, 384, 15, 399, 257, 684]
"""
