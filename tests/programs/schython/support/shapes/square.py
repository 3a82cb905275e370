"""A module that imports from its own package."""

from . import UNIT


def area(side):
    return side * side * UNIT
