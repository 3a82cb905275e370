"""A generator that is dropped half way is closed, so that its `finally` runs.

>>> def first_of(name):
...     for item in counting(name):
...         break
...     print("after the loop")
>>> first_of("a")
closed a
after the loop

One that can still be reached stays open.

>>> kept = counting("b")
>>> for item in kept:
...     break
>>> next(kept)
2
>>> del kept
closed b

One that ran to its end is not closed again.

>>> for item in counting("c"):
...     pass
closed c
"""


def counting(name):
    try:
        yield 1
        yield 2
    finally:
        print("closed", name)
