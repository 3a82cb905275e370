"""The collections module. A deque is quick at both ends.

>>> from collections import *
>>> q = deque("bc", maxlen=4); q.appendleft("a"); q.extend("de"); q, q[0], q[-1], len(q), "c" in q
(deque(['b', 'c', 'd', 'e'], maxlen=4), 'b', 'e', 4, True)
>>> q.rotate(-5); q.extendleft("x"); q.pop(), q.popleft(), q.index("d"), list(reversed(q)), q * 3
('e', 'x', 1, ['d', 'c'], deque(['c', 'd', 'c', 'd'], maxlen=4))
>>> q = deque(range(5)); q.insert(2, 9); q.remove(3); del q[0]; q[0] = 7; q.reverse(); q + q.copy(), q < deque([5])
(deque([4, 2, 9, 7, 4, 2, 9, 7]), True)
>>> deque().popleft()
Traceback (most recent call last):
IndexError: pop from an empty deque
>>> q[1:]
Traceback (most recent call last):
TypeError: sequence index must be integer, not 'slice'
>>> q[9]
Traceback (most recent call last):
IndexError: deque index out of range
>>> q.remove(8)
Traceback (most recent call last):
ValueError: 8 is not in deque
>>> for n in q:
...     q.append(n)
Traceback (most recent call last):
RuntimeError: deque mutated during iteration

A defaultdict fills in missing keys.

>>> d = defaultdict(list, a=[0]); d["b"].append(1); d, d.get("c"), d.copy().default_factory, d | {"z": 1}
(defaultdict(<class 'list'>, {'a': [0], 'b': [1]}), None, <class 'list'>, defaultdict(<class 'list'>, {'a': [0], 'b': [1], 'z': 1}))
>>> d.default_factory = None; d["c"]
Traceback (most recent call last):
KeyError: 'c'
>>> defaultdict([])
Traceback (most recent call last):
TypeError: first argument must be callable or None

A Counter is a multiset.

>>> c = Counter("mississippi"); c, c["z"], c.most_common(2), c.total(), "".join(c.elements())
(Counter({'i': 4, 's': 4, 'p': 2, 'm': 1}), 0, [('i', 4), ('s', 4)], 11, 'miiiisssspp')
>>> c.subtract("sss" * 2); c.update(m=2); c, +c, -c, Counter()
(Counter({'i': 4, 'm': 3, 'p': 2, 's': -2}), Counter({'i': 4, 'm': 3, 'p': 2}), Counter({'s': 2}), Counter())
>>> a, b = Counter(x=3, y=1), Counter(x=1, z=2); a + b, a - b, a & b, a | b
(Counter({'x': 4, 'z': 2, 'y': 1}), Counter({'x': 2, 'y': 1}), Counter({'x': 1}), Counter({'x': 3, 'z': 2, 'y': 1}))
>>> a <= b, a & b < a, a == Counter(x=3, y=1, w=0), a != b, a == {"x": 3, "y": 1}
(False, True, True, True, True)
>>> a -= b; a += {"q": 1}; a
Counter({'x': 2, 'y': 1, 'q': 1})

An OrderedDict can be rearranged, and its order counts.

>>> o = OrderedDict.fromkeys("abcd", 0); o.move_to_end("a"); o.move_to_end("d", last=False); o
OrderedDict([('d', 0), ('b', 0), ('c', 0), ('a', 0)])
>>> for key in "abcabcab":
...     o.move_to_end(key, False)
>>> o.popitem(), o.popitem(last=False), o.keys(), o | {"z": 1}, OrderedDict()
(('d', 0), ('b', 0), odict_keys(['a', 'c']), OrderedDict([('a', 0), ('c', 0), ('z', 1)]), OrderedDict())
>>> OrderedDict(a=1, b=2) == OrderedDict(b=2, a=1), OrderedDict(a=1, b=2) == {"b": 2, "a": 1}
(False, True)
>>> o.move_to_end("z")
Traceback (most recent call last):
KeyError: 'z'
>>> OrderedDict().popitem()
Traceback (most recent call last):
KeyError: 'dictionary is empty'

A named tuple's items have names.

>>> Point = namedtuple("Point", "x, y", defaults=[0]); p = Point(1, y=2); Point.__name__, Point.__doc__
('Point', 'Point(x, y)')
>>> p, p.x, p[1], p == (1, 2), p._replace(x=5), p._asdict(), Point._make("ab"), Point(3), Point._field_defaults
(Point(x=1, y=2), 1, 2, True, Point(x=5, y=2), {'x': 1, 'y': 2}, Point(x='a', y='b'), Point(x=3, y=0), {'y': 0})
>>> namedtuple("Row", ["a", "def", "a"], rename=True)._fields
('a', '_1', '_2')
>>> p.x = 3
Traceback (most recent call last):
AttributeError: can't set attribute
>>> p.z = 3
Traceback (most recent call last):
AttributeError: 'Point' object has no attribute 'z'
>>> Point()
Traceback (most recent call last):
TypeError: Point.__new__() missing 1 required positional argument: 'x'
>>> p._replace(z=1)
Traceback (most recent call last):
ValueError: Got unexpected field names: ['z']
>>> namedtuple("Row", "a a")
Traceback (most recent call last):
ValueError: Encountered duplicate field name: 'a'

The wrappers.

>>> scope = ChainMap({"a": 1}, {"a": 0, "b": 2}); inner = scope.new_child(); inner["b"] = 3
>>> inner, dict(inner), inner.parents["b"], len(inner)
(ChainMap({'b': 3}, {'a': 1}, {'a': 0, 'b': 2}), {'a': 1, 'b': 3}, 2, 2)
>>> del inner["a"]
Traceback (most recent call last):
KeyError: "Key not found in the first mapping: 'a'"
>>> class Lower(UserDict):
...     def __setitem__(self, key, value):
...         super().__setitem__(key.lower(), value)
>>> d = Lower(A=1); d.update(B=2); d, d.copy() == {"a": 1, "b": 2}, d | {"C": 3}
({'a': 1, 'b': 2}, True, {'a': 1, 'b': 2, 'c': 3})
>>> u = UserList([3, 1]); u.append(2); u.sort(); u + [4], type(u[1:]).__name__, u == [1, 2, 3], 2 * u
([1, 2, 3, 4], 'UserList', True, [1, 2, 3, 1, 2, 3])
>>> s = UserString("ab"); s.upper() + "c", type(s[0]).__name__, s.find(UserString("b")), s == "ab"
('ABc', 'UserString', 1, True)
"""
