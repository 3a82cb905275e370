"""Cases in which compiled code could easily differ from the evaluator.

A built-in may be redefined in the middle of a loop that has inlined it.

>>> def lengths():
...     global len
...     seen = []
...     for turn in range(4):
...         seen.append(len("ab"))
...         if turn == 1:
...             len = lambda text: "mine"
...     del len
...     return seen + [len("abc")]
>>> lengths()
[2, 2, 'mine', 'mine', 3]

The function is looked up before its arguments are evaluated.

>>> def replace_abs():
...     globals()["abs"] = str
...     return -3
>>> def magnitudes():
...     return [abs(replace_abs()) for _ in range(2)]
>>> magnitudes()
[3, '-3']
>>> del abs

An operand keeps the value that it had, though a later operand assigns to its variable.

>>> def reassigned(x):
...     for _ in range(1):
...         return x + (x := 10), [x, x := 20, x], x < (x := 30)
>>> reassigned(1)
(11, [10, 20, 20], True)

A register that is no longer in use keeps nothing alive.

>>> import gc
>>> class Loud:
...     def __del__(self):
...         print("gone")
...     def size(self):
...         return 1
>>> def drops():
...     for _ in range(1):
...         total = 1 + (2 + [Loud()][0].size())
...         gc.collect()
...         print("after the operand")
...         kept = Loud()
...         kept = None
...         gc.collect()
...         print("after the variable")
>>> drops()
gone
after the operand
gone
after the variable

Every way out of a `try` runs its `finally`, and the last way out wins.

>>> def exits():
...     log = []
...     for n in range(5):
...         try:
...             try:
...                 if n == 0: continue
...                 if n == 1: 1 / 0
...                 if n == 2: return "never"
...                 break
...             finally:
...                 log.append(n)
...                 if n == 2: continue
...         except ZeroDivisionError:
...             log.append("caught")
...         finally:
...             log.append("-")
...     return log
>>> exits()
[0, '-', 1, 'caught', '-', 2, '-', 3, '-']

Variables in registers are still there for `locals` and `eval`, and may be unbound.

>>> def reflects(a):
...     for b in range(2):
...         if b:
...             c = a + b
...         print(sorted(locals()), eval("a + b"))
...     del c
...     return c
>>> reflects(1)
Traceback (most recent call last):
UnboundLocalError: cannot access local variable 'c' where it is not associated with a value

Closures made in a loop share one variable, and see later assignments.

>>> def closures():
...     made = []
...     for n in range(3):
...         made.append(lambda: n)
...     n += 10
...     return [each() for each in made]
>>> closures()
[12, 12, 12]

A procedure may need more registers than there are.

>>> names = [f"v{n}" for n in range(300)]
>>> exec("def wide():\\n for _ in 'a':\\n  " + " = ".join(names) + " = 2\\n return " + "+".join(names))
>>> wide()
600
>>> exec("def long(x):\\n for _ in 'a': return max(" + ", ".join(f"x + {n}" for n in range(600)) + ")")
>>> long(1)
600

Integers grow past a word inside a loop, and operands change type.

>>> def doubled(x):
...     for _ in range(70):
...         x = x + x
...     return x
>>> doubled(1), doubled(-0.5), doubled(True), doubled("")
(1180591620717411303424, -5.902958103587057e+20, 1180591620717411303424, '')

A generator keeps its registers while it waits, and can be thrown into.

>>> def running_total():
...     total = 0
...     while True:
...         try:
...             total = total + 2 * (yield total)
...         except KeyError:
...             total = -total
>>> totals = running_total()
>>> next(totals), totals.send(5), totals.throw(KeyError), totals.send(1)
(0, 10, -10, -8)

A built-in that stops early leaves the rest of its generator.

>>> numbers = (n for n in range(6))
>>> any(n > 1 for n in numbers), all(numbers), sum(numbers), list(numbers)
(True, True, 0, [])
>>> sum(1 // n for n in [1, 0])
Traceback (most recent call last):
ZeroDivisionError: integer division or modulo by zero

A method may be replaced while a loop is calling it.

>>> class Counter:
...     def step(self):
...         Counter.step = lambda self: 2
...         return 1
>>> def steps(counter):
...     seen = []
...     for turn in range(3):
...         seen.append(counter.step())
...         if turn == 1:
...             counter.step = lambda: 3
...     return seen
>>> steps(Counter())
[1, 2, 3]

A class, a bound method and an operator each pass their arguments on to a function.

>>> class Money:
...     def __init__(self, cents=0, *notes):
...         self.cents = cents
...         return notes[0] if notes else None
...     def __add__(self, other):
...         return Money(self.cents + other.cents) if type(other) is Money else NotImplemented
...     def times(self, factor=2):
...         return self.cents * factor
>>> class Tip:
...     def __radd__(self, other):
...         return "reflected"
>>> def attempts(*tasks):
...     for task in tasks * 2:
...         try:
...             result = task()
...         except (TypeError, StopIteration) as error:
...             result = repr(error)
...         yield result
>>> times = Money(7).times
>>> results = list(attempts(
...     lambda: (Money(1) + Money() + Money(cents=2)).cents, lambda: Money() + Tip(),
...     lambda: (times(), times(3)), lambda: Money(1, "note"), lambda: Money() + 1))
>>> results[:5] == results[5:]
True
>>> print(*results[:5], sep="\\n")
3
reflected
(14, 21)
TypeError("__init__() should return None, not 'str'")
TypeError("unsupported operand type(s) for +: 'Money' and 'int'")

`next` gets each item of a generator, and then its result.

>>> def two():
...     yield 1
...     try:
...         yield 2
...     finally:
...         return "end"
>>> items, letters = two(), iter("a")
>>> list(attempts(lambda: next(items), lambda: next(items), lambda: next(letters)))
[1, 2, 'a', "StopIteration('end')", 'StopIteration()', 'StopIteration()']

A comparison before `and` or `or` need not give a boolean.

>>> class Vague:
...     def __lt__(self, other):
...         return []
>>> def choices(*values):
...     return [(x < 1 and str(x), x < 1 or str(1), 7 if x < 1 and str(x) else 8) for x in values]
>>> choices(0, 2.5, Vague())
[('0', True, 7), (False, '1', 8), ([], '1', 8)]
"""
