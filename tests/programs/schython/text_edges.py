r"""Where Schython's text handling stops short of Python's, it says so.

>>> import os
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
"""
