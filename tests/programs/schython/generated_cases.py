"""Differences from CPython that generated programs have shown."""


def a_comprehension_is_a_scope_of_its_own():
    r"""
    >>> def f():
    ...     doubles = [late * 2 for _ in range(1)]
    ...     late = 1
    >>> f()
    Traceback (most recent call last):
    NameError: cannot access free variable 'late' where it is not associated with a value in enclosing scope
    >>> def g():
    ...     doubles = [n * 2 for n in late]
    ...     late = [1]
    >>> g()
    Traceback (most recent call last):
    UnboundLocalError: cannot access local variable 'late' where it is not associated with a value
    """


def deleting_from_what_cannot_change():
    r"""
    >>> del (1, 2)[0]
    Traceback (most recent call last):
    TypeError: 'tuple' object doesn't support item deletion
    >>> del (1, 2)[:1]
    Traceback (most recent call last):
    TypeError: 'tuple' object does not support item deletion
    >>> del None[0]
    Traceback (most recent call last):
    TypeError: 'NoneType' object does not support item deletion
    """


def wrong_arguments():
    r"""
    >>> 'a'.splitlines(1, 2)
    Traceback (most recent call last):
    TypeError: splitlines() takes at most 1 argument (2 given)
    >>> 'a'.split(1, 'b')
    Traceback (most recent call last):
    TypeError: 'str' object cannot be interpreted as an integer
    >>> str([], 3)
    Traceback (most recent call last):
    TypeError: str() argument 'encoding' must be str, not int
    >>> sum(1, '')
    Traceback (most recent call last):
    TypeError: 'int' object is not iterable
    """


def a_deviation_whose_square_is_too_big_for_a_float():
    r"""
    >>> import statistics
    >>> statistics.pstdev([0, 0, 1.5e300])
    7.071067811865476e+299
    """


def the_first_of_march():
    r"""
    >>> from datetime import date, timedelta
    >>> [str(date(year, 2, 27) + timedelta(2)) for year in (1903, 1904, 1907)]
    ['1903-03-01', '1904-02-29', '1907-03-01']
    """


def word_boundaries_beyond_ascii():
    r"""
    >>> import re
    >>> re.sub(r'\b', '|', 'x² ½'), re.findall(r'\b\w+\b', 'é1 m³')
    ('|x²| |½|', ['é1', 'm³'])
    """
