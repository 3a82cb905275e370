r"""The modules `inspect` and `code`, and what a program can learn of itself.

>>> print(inspect.getsource(area), end="")
@functools.cache
def area(side):
    return (side *
            side)
>>> print(inspect.getsource(Shape), end="")
class Shape:
    def where(self):
        return callers()
>>> inspect.getsource(Shape().where), inspect.getsource(double)
('    def where(self):\n        return callers()\n', 'double = lambda x: 2 * x  # One line.\n')
>>> [name for name, _ in inspect.getmembers(Shape, inspect.isfunction)], inspect.isclass(area)
(['where'], False)
>>> Shape().where()
[('callers', 1), ('where', -3)]
>>> IMPORTER == __name__, os.path.isabs(__file__), os.path.basename(__file__)
(True, True, 'inspection.py')
>>> ValueError("x").__doc__ == ValueError.__doc__
True

What is made for a module belongs to it, which is how doctest finds it.

>>> Pair.__module__ == Point.__eq__.__module__ == __name__, Point.__repr__.__qualname__
(True, 'Point.__repr__')

A prompt of the program's own runs in the variables that it is given.

>>> lines = ["for i in (1, n):", "    print(i)", "", "n = (n +", "1)", "n"]
>>> def typed(prompt):
...     if not lines:
...         raise EOFError
...     print(prompt.strip()[0], end="")
...     return lines.pop(0)
>>> with contextlib.redirect_stderr(io.StringIO()):
...     code.interact("", typed, {"n": 5})
>..1
5
>.>6
"""
import code
import contextlib
import functools
import inspect
import io
import os
from collections import namedtuple
from dataclasses import dataclass

Pair = namedtuple("Pair", "left right")
double = lambda x: 2 * x  # One line.


@dataclass
class Point:
    x: int


@functools.cache
def area(side):
    return (side *
            side)


class Shape:
    def where(self):
        return callers()


def callers():
    return [(call.function, call.lineno - callers.__code__.co_firstlineno) for call in inspect.stack()[:2]]


def calling_module():
    return inspect.currentframe().f_back.f_locals["__name__"]


IMPORTER = calling_module()
