"""The modules math and cmath."""

import cmath
import math


def reals():
    r"""
    >>> math.sqrt(2), math.floor(-1.5), math.ceil(2), math.log(8, 2), math.log10(10**400), math.gamma(6)
    (1.4142135623730951, -2, 2, 3.0, 400.0, 120.0)
    >>> math.fmod(-7, 2), math.modf(-1.5), math.frexp(8), math.degrees(math.pi), math.isclose(0.1 + 0.2, 0.3)
    (-1.0, (-0.5, -1.0), (0.5, 4), 180.0, True)
    >>> math.sqrt(-1)
    Traceback (most recent call last):
    ValueError: math domain error
    >>> math.exp(1000)
    Traceback (most recent call last):
    OverflowError: math range error
    >>> math.sin('1')
    Traceback (most recent call last):
    TypeError: must be real number, not str
    """


def integers():
    r"""
    >>> math.factorial(25), math.comb(100, 50), math.comb(3, 5), math.perm(5, 2), math.isqrt(10**81)
    (15511210043330985984000000, 100891344545564193334812497256, 0, 20, 31622776601683793319988935444327185337195)
    >>> math.gcd(-4, 6, 10), math.lcm(4, 6), math.gcd(7**90 * 3**50, 11**80 * 3**45) == 3**45
    (2, 12, True)
    >>> math.factorial(-1)
    Traceback (most recent call last):
    ValueError: factorial() not defined for negative values
    """


def sums():
    r"""
    >>> math.fsum([0.1] * 10), math.fsum([1e100, 1, 1e-100, -1e100, 1e50, -1, -1e50]), math.prod([2, 2.5], start=3)
    (1.0, 1e-100, 15.0)
    >>> math.hypot(3e200, 4e200), math.dist((1, 2), (4, 6))
    (4.9999999999999995e+200, 5.0)
    """


def complex_functions():
    r"""
    >>> cmath.sqrt(-4), cmath.sqrt(3 + 4j), cmath.polar(2j), cmath.isclose(cmath.exp(1j * cmath.pi), -1)
    (2j, (2+1j), (2.0, 1.5707963267948966), True)
    """


def last_digits_are_the_same_on_every_system():
    r"""
    >>> math.exp(1), math.log(3), math.log(243, 3), 1.1**7.5, math.sin(2.5), math.acos(0.5), math.atan2(1, 3)
    (2.718281828459045, 1.0986122886681098, 4.999999999999999, 2.0438317370604793, 0.5984721441039565, 1.0471975511965979, 0.3217505543966422)
    """
