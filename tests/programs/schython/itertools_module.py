"""The itertools module. Some iterators never end.

>>> from itertools import *
>>> list(islice(count(1, 0.5), 3)), list(islice(cycle("ab"), 5)), list(repeat([], 2)), list(cycle([]))
([1, 1.5, 2.0], ['a', 'b', 'a', 'b', 'a'], [[], []], [])
>>> count(3), count(0, 2), repeat("a", 2)
(count(3), count(0, 2), repeat('a', 2))

Some select.

>>> it = iter(range(10)); list(islice(it, 1, 6, 3)), next(it), list(islice(it, 2, 2)), next(it)
([1, 4], 6, [], 9)
>>> list(takewhile(bool, [1, 0, 2])), list(dropwhile(bool, [1, 0, 2])), list(filterfalse(None, [1, 0]))
([1], [0, 2], [0])
>>> list(compress("abcd", [1, 0, 1]))
['a', 'c']
>>> islice("a", -1)
Traceback (most recent call last):
ValueError: Stop argument for islice() must be None or an integer: 0 <= x <= sys.maxsize.
>>> islice("a", 0, 1, 0)
Traceback (most recent call last):
ValueError: Step for islice() must be a positive integer or None.

Some combine.

>>> list(chain("ab", [], [[1]])), list(chain.from_iterable([n] * n for n in range(3)))
(['a', 'b', [1]], [1, 2, 2])
>>> list(accumulate([1, 2, 3])), list(accumulate("ab", lambda a, b: b + a, initial="-"))
([1, 3, 6], ['-', 'a-', 'ba-'])
>>> list(pairwise("abc")), list(starmap(pow, [(2, 3)])), list(zip_longest("ab", "c", fillvalue="-"))
([('a', 'b'), ('b', 'c')], [8], [('a', 'c'), ('b', '-')])
>>> [(key, "".join(run)) for key, run in groupby("aAbccC", str.lower)]
[('a', 'aA'), ('b', 'b'), ('c', 'ccC')]
>>> [(key, list(run)) for key, run in list(groupby("aab"))]
[('a', []), ('b', [])]
>>> a, b = tee(n * n for n in range(3)); next(a), list(b), list(a)
(0, [0, 1, 4], [1, 4])

The rest count out arrangements in dictionary order.

>>> def show(tuples):
...     return " ".join(map("".join, tuples))
>>> show(product("ab", "xy")), show(product("01", repeat=3)), list(product()), list(product("a", ""))
('ax ay bx by', '000 001 010 011 100 101 110 111', [()], [])
>>> show(permutations("abc")), show(permutations("abcd", 2)), list(permutations("a", 2)), list(permutations("ab", 0))
('abc acb bac bca cab cba', 'ab ac ad ba bc bd ca cb cd da db dc', [], [()])
>>> show(combinations("abcd", 3)), list(combinations("", 0)), show(combinations_with_replacement("abc", 2))
('abc abd acd bcd', [()], 'aa ab ac bb bc cc')
>>> combinations("ab", -1)
Traceback (most recent call last):
ValueError: r must be non-negative
>>> combinations("ab")
Traceback (most recent call last):
TypeError: combinations() missing required argument 'r' (pos 2)
"""
