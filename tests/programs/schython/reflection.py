r"""eval, exec, compile, and the built-ins that look at names.

>>> look(1)
({'a': 1, 'b': 2, 'c': 3}, 3, [1, 2])
>>> eval("a + b", {"a": 1}, {"b": 2}), eval("  2 ** 3")
(3, 8)
>>> eval("1 +")
Traceback (most recent call last):
SyntaxError: invalid syntax
>>> eval("len('a')", {"__builtins__": {}})
Traceback (most recent call last):
NameError: name 'len' is not defined

A dict that is given as the globals stays the globals of the functions defined there.

>>> space = {}
>>> exec("def bump():\n    global n\n    n += 1", space)
>>> space["n"] = 41
>>> space["bump"]()
>>> space["n"], sorted(space)
(42, ['__builtins__', 'bump', 'n'])
>>> own = {}
>>> exec("x = 1; import sys; del sys", space, own)
>>> own, "x" in space
({'x': 1}, False)

>>> exec(compile("1; 'two'; None", "<typed>", "single"))
1
'two'
>>> compile("1\n2", "<typed>", "single")
Traceback (most recent call last):
SyntaxError: multiple statements found while compiling a single statement
>>> compile("return", "<typed>", "exec")
Traceback (most recent call last):
SyntaxError: 'return' outside function
>>> try:
...     compile("x = (1,\n     2 3)", "sums.py", "exec")
... except SyntaxError as error:
...     print(error.filename, error.lineno)
sums.py 2

A module's variables are a live dict.

>>> module = sys.modules[look.__module__]
>>> declare("counter", 5)
>>> module.counter, vars(module)["counter"], isinstance(vars(module), dict)
(5, 5, True)
>>> vars(module).update(extra=1)
>>> vars(module).pop("extra"), hasattr(module, "extra")
(1, False)
>>> [name for name in dir(module) if not name.startswith("_")]
['counter', 'declare', 'look', 'make_adder', 'sys']
>>> class Box:
...     size = 3
...     names = [name for name in dir() if not name.startswith("_")]
>>> Box.names, "size" in dir(Box())
(['size'], True)
>>> vars(3)
Traceback (most recent call last):
TypeError: vars() argument must have __dict__ attribute
>>> __import__("collections.abc").__name__
'collections'

>>> code = look.__code__
>>> code.co_name, code.co_argcount, code.co_varnames
('look', 2, ('a', 'b', 'c'))
>>> add = make_adder(3)
>>> add.__code__.co_freevars, add.__closure__[0].cell_contents, look.__closure__
(('n',), 3, None)
>>> sys.setrecursionlimit(0)
Traceback (most recent call last):
ValueError: recursion limit must be greater or equal than 1
>>> sys.version_info >= (3, 11), sys.version_info.major
(True, 3)
"""

import sys

counter = 0


def look(a, b=2):
    c = a + b
    return locals(), eval("a * c"), [eval("n + 1") for n in range(2)]


def make_adder(n):
    return lambda x: x + n


def declare(name, value):
    globals()[name] = value
