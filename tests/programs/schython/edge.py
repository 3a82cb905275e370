"""The edge of the subset: stepping over it says what Schython lacks.

>>> import threading
Traceback (most recent call last):
ModuleNotFoundError: Schython lacks the module 'threading'
>>> from concurrent.futures import Future
Traceback (most recent call last):
ModuleNotFoundError: Schython lacks the module 'concurrent'
>>> bytearray(3)
Traceback (most recent call last):
NotImplementedError: Schython lacks bytearray
>>> b"text"
Traceback (most recent call last):
NotImplementedError: Schython lacks bytes
>>> def size(data: bytes | str) -> int:
...     return 0 if isinstance(data, bytes) else len(data)
>>> size("four")
4
>>> class Meta(type): pass
Traceback (most recent call last):
NotImplementedError: Schython lacks metaclasses
>>> import sys
>>> sys.getsizeof(1)
Traceback (most recent call last):
NotImplementedError: Schython lacks sys.getsizeof

The extras, which Python 3 does not have:

>>> print "a", 1
a 1
>>> eq(1, 1.0), ne(1, 1.0)
(True, False)
>>> help(len)
len(x): how many items x has.
"""
