r"""Where Schython's text handling stops short of Python's, it says so.

>>> import os, re
>>> "a".encode()
Traceback (most recent call last):
NotImplementedError: Schython lacks bytes
>>> open("picture.png", "rb")
Traceback (most recent call last):
NotImplementedError: Schython lacks bytes, and so binary files
>>> chr(0xD800)
Traceback (most recent call last):
NotImplementedError: Schython lacks lone surrogates
>>> os.system("clear")
Traceback (most recent call last):
NotImplementedError: Schython lacks os.system

A pattern with no look-around or back reference never backtracks, so it cannot hang.

>>> print(re.match("(a+)+$", "a" * 100 + "b"))
None

One that does backtrack gives up in the end.

>>> re.match(r"(a+)+\1b", "a" * 60)
Traceback (most recent call last):
RuntimeError: the regular expression backtracks too much
"""
