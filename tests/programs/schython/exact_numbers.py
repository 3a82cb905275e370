"""The modules fractions, decimal, numbers and statistics.
A method can be given a context of its own.

    >>> import decimal
    >>> decimal.Decimal(3).sqrt(decimal.Context(prec=5)), decimal.Decimal(3).ln(context=decimal.Context(2))
    (Decimal('1.7321'), Decimal('1.1'))
"""

import numbers
import statistics
from decimal import ROUND_HALF_UP, Decimal, localcontext
from fractions import Fraction


def fractions():
    r"""
    >>> Fraction(1, 3) + Fraction('1/6'), Fraction('-1.5e-2'), 2 / Fraction(4, 3), Fraction(2, 3) ** -2
    (Fraction(1, 2), Fraction(-3, 200), Fraction(3, 2), Fraction(9, 4))
    >>> Fraction(1, 2) + 0.25, Fraction(1, 2) == 0.5, hash(Fraction(1, 2)) == hash(0.5), round(Fraction(5, 2))
    (0.75, True, True, 2)
    >>> Fraction(3.14159265).limit_denominator(100), isinstance(Fraction(1), numbers.Real)
    (Fraction(311, 99), True)
    >>> Fraction(1, 0)
    Traceback (most recent call last):
    ZeroDivisionError: Fraction(1, 0)
    """


def decimals():
    r"""
    >>> Decimal('0.1') + Decimal('0.20'), Decimal(1) / 3, Decimal(-7) // 2, Decimal('1.10') ** 2
    (Decimal('0.30'), Decimal('0.3333333333333333333333333333'), Decimal('-3'), Decimal('1.2100'))
    >>> Decimal('2.665').quantize(Decimal('0.01'), ROUND_HALF_UP), f"{Decimal('1234.565'):>10,.2f}"
    (Decimal('2.67'), '  1,234.56')
    >>> with localcontext(prec=10):
    ...     print(Decimal(2).sqrt(), Decimal(1).exp(), Decimal(10).ln())
    1.414213562 2.718281828 2.302585093
    >>> Decimal('ten')
    Traceback (most recent call last):
    decimal.InvalidOperation: [<class 'decimal.ConversionSyntax'>]
    """


def averages():
    r"""
    >>> statistics.mean([1, 2, 3]), statistics.mean([0.1, 0.2, 0.3]), statistics.median([4, 1]), statistics.mode('abb')
    (2, 0.2, 2.5, 'b')
    >>> statistics.variance([1, 2, 4]), statistics.stdev([1.5, 2.5, 4.75]), statistics.quantiles(range(10))
    (2.3333333333333335, 1.6645820296198481, [1.75, 4.5, 7.25])
    >>> statistics.linear_regression([1, 2, 3], [3, 5, 7])
    LinearRegression(slope=2.0, intercept=1.0)
    >>> statistics.mean([])
    Traceback (most recent call last):
    statistics.StatisticsError: mean requires at least one data point
    """
