"""Chains of `yield from`.

>>> list(countdown(3))
[3, 2, 1, 'back in 1 with 0', 'back in 2 with 1', 'back in 3 with 2']

Sent values reach the innermost generator, and its result reaches its caller.

>>> chain = wrapped(3, echo())
>>> next(chain), chain.send("a"), chain.send("b"), chain.send("stop")
('ready', 'a', 'b', 'got the result')

An error from the innermost is seen by each generator on the way out.

>>> chain = guarded(wrapped(2, failing()))
>>> [next(chain), next(chain), next(chain)]
[1, 2, 'caught late']

Those in between count as running, and can be resumed themselves afterwards.

>>> middle = wrapped(0, peeking(lambda: next(middle)))
>>> outer = wrapped(1, middle)
>>> next(outer), next(outer), next(middle)
('start', 'generator already executing', 'end')

Closing and throwing go through all of them.

>>> chain = guarded(wrapped(2, echo()))
>>> next(chain), chain.send(1), chain.throw(ValueError("thrown"))
('ready', 1, 'caught thrown')

An error that an outer generator is handling stays in sight.

>>> try:
...     list(handling(failing()))
... except ValueError as error:
...     print(repr(error.__context__))
KeyError('first')

A GeneratorExit that the innermost raises is an error like any other.

>>> list(wrapped(1, surviving(quitting())))
[1, 2, 'survived', 'got None']

A chain cannot grow for ever.

>>> try:
...     for _ in endless():
...         pass
... except RecursionError:
...     print("too deep")
too deep
"""

import sys

sys.setrecursionlimit(120)


def countdown(n):
    if n > 0:
        yield n
        result = yield from countdown(n - 1)
        yield f"back in {n} with {result}"
    return n


def wrapped(levels, inner):
    if levels == 0:
        result = yield from inner
        yield f"got {result}"
    else:
        yield from wrapped(levels - 1, inner)


def guarded(inner):
    try:
        yield from inner
    except ValueError as error:
        yield f"caught {error}"


def echo():
    word = yield "ready"
    while word != "stop":
        word = yield word
    return "the result"


def failing():
    yield 1
    yield 2
    raise ValueError("late")


def peeking(peek):
    yield "start"
    try:
        peek()
    except ValueError as error:
        yield str(error)
    yield "end"


def endless():
    yield 1
    yield from endless()


def handling(inner):
    try:
        raise KeyError("first")
    except KeyError:
        yield from inner


def quitting():
    yield 1
    yield 2
    raise GeneratorExit


def surviving(inner):
    try:
        yield from inner
    except GeneratorExit:
        yield "survived"
