"""Dicts keep their keys in the order of first insertion.

>>> d = dict([("a", 1), "bc"], z=0); d[1] = d[1.0] = d[True] = "one"; del d["a"]; d["a"] = 2; d
{'b': 'c', 'z': 0, 1: 'one', 'a': 2}
>>> d.get("q"), d.setdefault("q", []), d.pop("b"), d.pop("b", None), d.popitem(), list(reversed(d))
(None, [], 'c', None, ('q', []), ['a', 1, 'z'])
>>> d.update({"z": 9}, y=8); d |= [(0, 0)]; d | {"z": None}, dict.fromkeys("ab", 0)
({'z': None, 1: 'one', 'a': 2, 'y': 8, 0: 0}, {'a': 0, 'b': 0})
>>> {1: [2]} == {1.0: [2]}, {1: 2} != {1: 3}, {} == []
(True, True, False)
>>> d = {}; d["self"] = d; d, d.values()
({'self': {...}}, dict_values([{'self': {...}}]))
>>> d[1, 2]
Traceback (most recent call last):
KeyError: (1, 2)
>>> d[[]]
Traceback (most recent call last):
TypeError: unhashable type: 'list'
>>> {}.popitem()
Traceback (most recent call last):
KeyError: 'popitem(): dictionary is empty'
>>> dict([1])
Traceback (most recent call last):
TypeError: cannot convert dictionary update sequence element #0 to a sequence
>>> dict(["abc"])
Traceback (most recent call last):
ValueError: dictionary update sequence element #0 has length 3; 2 is required
>>> {} < {}
Traceback (most recent call last):
TypeError: '<' not supported between instances of 'dict' and 'dict'
>>> class Squares(dict):
...     def __missing__(self, n):
...         return n * n
>>> Squares({2: 0})[2], Squares()[3], Squares().get(3), type(Squares.fromkeys([1])).__name__
(0, 9, None, 'Squares')

Views are live, and those of keys and items act as sets.

>>> d = {1: "a", 2: "b"}; keys, items = d.keys(), d.items(); d[3] = "c"; keys, items, len(items)
(dict_keys([1, 2, 3]), dict_items([(1, 'a'), (2, 'b'), (3, 'c')]), 3)
>>> keys & {2, 5}, [5] | keys, keys - [1], keys ^ {3, 4}, items & {(1, "a")}, keys.isdisjoint([7])
({2}, {1, 2, 3, 5}, {2, 3}, {1, 2, 4}, {(1, 'a')}, True)
>>> keys == {1, 2, 3}, {1} < keys, keys > keys, (2, "b") in items, 2 in items, "c" in d.values()
(True, True, False, True, False, True)

A dict must keep its size while a loop runs over it.

>>> for key in d:
...     d[key] = None
>>> for key in d:
...     del d[key]
Traceback (most recent call last):
RuntimeError: dictionary changed size during iteration
"""
