"""A package for the tests of `import`."""

__all__ = ["UNIT"]

UNIT = 1
