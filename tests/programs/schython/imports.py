"""Importing packages, and what is said when that fails.

>>> import support.shapes.square
>>> support.shapes.square.area(3), support.shapes.square.__package__
(9, 'support.shapes')
>>> from support.shapes import *
>>> UNIT, "square" in dir()
(1, False)
>>> import no_such_module
Traceback (most recent call last):
ModuleNotFoundError: No module named 'no_such_module'
>>> import support.shapes.square.corner
Traceback (most recent call last):
ModuleNotFoundError: No module named 'support.shapes.square.corner'; 'support.shapes.square' is not a package
"""
