"""Schython under --scope dynamic.

A free name is found in the nearest caller that has it, and else among the globals.

>>> show(), with_x(1, show), with_x(1, lambda: with_x(2, show)), show()
('global', 1, 2, 'global')
>>> def make_adder(n):
...     return lambda k: k + n
>>> (lambda n: make_adder(1)(5))(100)
105
>>> make_adder(1)(5)
Traceback (most recent call last):
NameError: name 'n' is not defined

A variable that has no value yet hides nothing, and `global` skips every caller.

>>> def early():
...     seen = show()
...     x = "late"
...     return seen, show()
>>> early()
('global', 'late')
>>> def skip():
...     global x
...     return x
>>> with_x(1, skip)
'global'

`nonlocal` follows the same chain, so it needs no enclosing function.

>>> def bump():
...     nonlocal x
...     x += 1
>>> def count_up():
...     nonlocal x
...     for x in range(5):
...         pass
>>> def forget():
...     nonlocal x
...     del x
>>> [with_x(1, lambda: change() or show()) for change in (bump, count_up, forget)]
[2, 4, 'global']

Call backs and special methods see the user's frames, and none of the library's names.

>>> with_x(5, lambda: sorted([1, 9, 4, 7], key=distance))
[4, 7, 1, 9]
>>> with_x(2, lambda: (Child() + 1, len(Child()), Child().describe()))
(3, 2, ('child', 2))
>>> from dataclasses import dataclass, field
>>> @dataclass(frozen=True)
... class Point:
...     x: int
...     y: object = field(default_factory=show)
>>> (lambda hash: len({Point(1), Point(1)}))(None), with_x(3, lambda: Point(1))
(1, Point(x=1, y=3))

Comprehensions have frames, and a generator's parent is the frame that called for it.

>>> [show() for x in "ab"], list(show() for x in "cd")
(['a', 'b'], ['c', 'd'])
>>> items = with_x("made", shows)
>>> with_x("first", lambda: next(items)), with_x("second", lambda: next(items))
('made', 'made')
>>> def relay(x):
...     yield from shows()
>>> def consume(x):
...     return [(item, show()) for item in relay("relay")]
>>> consume("consumer")
[('relay', 'consumer'), ('relay', 'consumer')]

An error leaves the frames that it passes through.

>>> def recover(x):
...     try:
...         with_x("inner", lambda: 1 / 0)
...     except ZeroDivisionError:
...         return show()
>>> recover("outer")
'outer'

`eval` runs where it is called. An imported file starts at its own top level.

>>> with_x(4, lambda: eval("x, show()"))
(4, 4)
>>> def use_module(name):
...     from support import greeter
...     return greeter.on_import, greeter.greet(), greeter.own_globals()
>>> use_module("caller")
('module', 'caller', 'support.greeter')
"""

x = "global"


def show():
    return x


def shows():
    yield show()
    yield x


def with_x(x, action):
    return action()


def distance(number):
    return abs(number - x)


class Base:
    def __add__(self, other):
        return x + other

    def __len__(self):
        return x

    def describe(self):
        return x


class Child(Base):
    label = "child"

    def describe(self):
        return self.label, super().describe()
