r"""Exceptions: their details, their chains and their tracebacks.

>>> error = caught(convert)
>>> error.__cause__, error.__suppress_context__
(ZeroDivisionError('division by zero'), True)
>>> [call.name for call in traceback.extract_tb(error.__cause__.__traceback__)]
['convert', 'divide']
>>> error.add_note("try again")
>>> traceback.format_exception_only(error)
['ValueError: no quotient\n', 'try again\n']
>>> error.with_traceback(None).__traceback__ is None
True
>>> caught(lambda: nowhere).name, caught(lambda: (1).size).name, ImportError("x", name="y").name
('nowhere', 'size', 'y')
>>> missing = caught(lambda: open("no-such-file"))
>>> missing.args, missing.filename
((2, 'No such file or directory'), 'no-such-file')
>>> str(caught(lambda: eval("1 1")))[-18:]
'(<string>, line 1)'
>>> sys.exc_info(), LookupError.__subclasses__()[:2]
((None, None, None), [<class 'IndexError'>, <class 'KeyError'>])

>>> with bracket("a") as name, bracket("b"):
...     print(name)
...     {}[0]
open a
open b
A
swallowed
close b
close a
>>> with contextlib.ExitStack() as stack:
...     _ = stack.callback(print, "last")
...     _ = stack.enter_context(contextlib.suppress(ZeroDivisionError))
...     divide(1, 0)
last
>>> with contextlib.redirect_stdout(io.StringIO()) as output:
...     print("hidden")
>>> output.getvalue()
'hidden\n'
>>> with warnings.catch_warnings(record=True) as seen:
...     warnings.simplefilter("always")
...     warnings.warn("old", DeprecationWarning)
>>> seen[0].category, str(seen[0].message)
(<class 'DeprecationWarning'>, 'old')
>>> with warnings.catch_warnings(action="error"):
...     warnings.warn("fatal")
Traceback (most recent call last):
UserWarning: fatal

An `OSError` chooses its class by its number.

>>> OSError(2, "gone"), OSError(13, "locked", "a.txt"), OSError(22, "odd"), OSError(2)
(FileNotFoundError(2, 'gone'), PermissionError(13, 'locked'), OSError(22, 'odd'), OSError(2))
"""

import contextlib
import io
import sys
import traceback
import warnings


def caught(action):
    try:
        action()
    except BaseException as error:
        return error


def divide(a, b):
    return a / b


def convert():
    try:
        divide(1, 0)
    except ZeroDivisionError as error:
        raise ValueError("no quotient") from error


@contextlib.contextmanager
def bracket(name):
    print("open", name)
    try:
        yield name.upper()
    except KeyError:
        print("swallowed")
    finally:
        print("close", name)
