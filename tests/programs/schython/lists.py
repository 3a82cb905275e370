"""Lists, tuples, slices and ranges.

>>> a = list("abc"); a.append("d"); a.insert(-100, "z"); a.extend(a[:2]); a
['z', 'a', 'b', 'c', 'd', 'z', 'a']
>>> a.pop(), a.pop(0), a.index("z"), a.count("a"), a.remove("z"), a.reverse(), a
('a', 'z', 4, 1, None, None, ['d', 'c', 'b', 'a'])
>>> a += "xy"; a *= 2; a[::-3], a[100:], a[-100:2], a[1:10**30:10**30]
(['y', 'b', 'y', 'b'], [], ['d', 'c'], ['c'])
>>> a.index("a", 4), a.index("a", -3, 100)
(9, 9)
>>> [].pop()
Traceback (most recent call last):
IndexError: pop from empty list
>>> [1].pop(1)
Traceback (most recent call last):
IndexError: pop index out of range
>>> [1].remove(2)
Traceback (most recent call last):
ValueError: list.remove(x): x not in list
>>> [1].index("2")
Traceback (most recent call last):
ValueError: '2' is not in list
>>> (1,).index(2)
Traceback (most recent call last):
ValueError: tuple.index(x): x not in tuple
>>> [1][1.0]
Traceback (most recent call last):
TypeError: list indices must be integers or slices, not float
>>> (1,)[1]
Traceback (most recent call last):
IndexError: tuple index out of range
>>> [1][10**30]
Traceback (most recent call last):
IndexError: cannot fit 'int' into an index-sized integer
>>> [1][::0]
Traceback (most recent call last):
ValueError: slice step cannot be zero
>>> [1]["a":]
Traceback (most recent call last):
TypeError: slice indices must be integers or None or have an __index__ method
>>> [1] + (2,)
Traceback (most recent call last):
TypeError: can only concatenate list (not "tuple") to list
>>> [1] * 1.5
Traceback (most recent call last):
TypeError: can't multiply sequence by non-int of type 'float'

Slices can be assigned and deleted.

>>> a = list(range(8)); a[1:3] = "abc"; a[5:2] = [None]; a[::4] = 7, 8, 9; a
[7, 'a', 'b', 'c', 8, None, 4, 5, 9, 7]
>>> del a[::-3]; del a[:1]; del a[-1]; a[:] = a + a; a
['b', 8, None, 5, 'b', 8, None, 5]
>>> a[::2] = [1]
Traceback (most recent call last):
ValueError: attempt to assign sequence of size 1 to extended slice of size 4
>>> a[:] = 1
Traceback (most recent call last):
TypeError: can only assign an iterable
>>> a[100] = 1
Traceback (most recent call last):
IndexError: list assignment index out of range
>>> slice(1, None, -2), slice(None, None, -1).indices(10**20), slice(2) == slice(None, 2)
(slice(1, None, -2), (99999999999999999999, -1, -1), True)

Sequences compare item by item, and print even when they hold themselves.

>>> [1, [2]] < [1, [3]], (1, 2) <= (1, 2.0), [1] == (1,), (1, "a") < (1, "a", 0), (1, None) < (2, None)
(True, True, False, True, True)
>>> (1, "a") < (1, 2)
Traceback (most recent call last):
TypeError: '<' not supported between instances of 'str' and 'int'
>>> a = [1]; a.append((a,)); a
[1, ([...],)]
>>> hash((1, 2.5, (3,))), tuple("ab") * 2, (0,) * -1
(3112700724483305790, ('a', 'b', 'a', 'b'), ())

A comparison may empty the very list that is being searched.

>>> class Vandal:
...     def __eq__(self, other):
...         a.clear()
...         return other == [2]
>>> a = [[1], [2], [3]]; Vandal() in a, a
(False, [])
>>> a = [[2], [2]]; a.remove(Vandal()); a
[]

A subclass keeps the built-in's behaviour.

>>> class Stack(list):
...     def top(self):
...         return self[-1]
>>> s = Stack("ab"); s += "c"; s.top(), type(s).__name__, type(s[:]).__name__, s == ["a", "b", "c"]
('c', 'Stack', 'list', True)

Ranges do arithmetic instead of keeping their items.

>>> r = range(10, -10, -3); r, len(r), r[-1], r[1::2], list(reversed(r)), r.index(-2), 4.0 in r, 5 in r
(range(10, -10, -3), 7, -8, range(7, -11, -6), [-8, -5, -2, 1, 4, 7, 10], 4, True, False)
>>> range(0) == range(5, 2), range(1, 2, 5) == range(1, 3, 9), len({range(3), range(0, 3, 1)})
(True, True, 1)
>>> big = range(10**30, 0, -10**29); big[3], 10**29 in big, list(big[:2]), next(reversed(big))
(700000000000000000000000000000, True, [1000000000000000000000000000000, 900000000000000000000000000000], 100000000000000000000000000000)
>>> list(range(2**63 - 2, 2**63 - 1, 5)), list(reversed(range(-2**63, -2**63 + 2))), bool(range(10**30))
([9223372036854775806], [-9223372036854775807, -9223372036854775808], True)
>>> len(range(10**30))
Traceback (most recent call last):
OverflowError: Python int too large to convert to C ssize_t
>>> range(1.0)
Traceback (most recent call last):
TypeError: 'float' object cannot be interpreted as an integer
>>> range(1, 2, 0)
Traceback (most recent call last):
ValueError: range() arg 3 must not be zero
>>> range(3)[3]
Traceback (most recent call last):
IndexError: range object index out of range
"""
