"""float and complex: arithmetic, rounding, reading and writing."""


def arithmetic():
    r"""
    >>> 3.5.__add__(4), 0.1 + 0.2, 7.5 // -2, -7.5 % 2, 10**400 > 1e308, 2**53 + 1 == 2.0**53
    (7.5, 0.30000000000000004, -4.0, 0.5, True, False)
    >>> 1.0 / 0
    Traceback (most recent call last):
    ZeroDivisionError: float division by zero
    >>> 1.0 % 0
    Traceback (most recent call last):
    ZeroDivisionError: float modulo
    >>> 0 ** -1
    Traceback (most recent call last):
    ZeroDivisionError: 0.0 cannot be raised to a negative power
    >>> 10.0 ** 400
    Traceback (most recent call last):
    OverflowError: (34, 'Numerical result out of range')
    """


def rounding():
    r"""
    >>> round(2.5), round(2.675, 2), round(0.125, 2), round(-0.4, 0), round(25.0, -1), round(25.1, -1)
    (2, 2.67, 0.12, -0.0, 20.0, 30.0)
    >>> round(float('inf'))
    Traceback (most recent call last):
    OverflowError: cannot convert float infinity to integer
    """


def reading_and_writing():
    r"""
    >>> float(' 1e3 '), float('1_0.5'), float('-Infinity'), 1e16, 1e-5
    (1000.0, 10.5, -inf, 1e+16, 1e-05)
    >>> float('1_.5')
    Traceback (most recent call last):
    ValueError: could not convert string to float: '1_.5'
    >>> (0.1).hex(), float.fromhex('0x1.8p1'), float.fromhex('1p-1074'), (-0.75).as_integer_ratio()
    ('0x1.999999999999ap-4', 3.0, 5e-324, (-3, 4))
    >>> hash(1.5), hash(1e300) == hash(int(1e300)), hash(1.5 + 2j)
    (1152921504606846977, True, 1152921504608846983)
    """


def complex_numbers():
    r"""
    >>> 1j**2, (1 + 2j) / (3 - 4j), abs(3 + 4j), (-4) ** 0.5, -1j, 1 + 0j == 1
    ((-1+0j), (-0.2+0.4j), 5.0, (1.2246467991473532e-16+2j), (-0-1j), True)
    >>> complex('(1e+3-j)'), complex(1j, 1j), complex(imag=2).conjugate()
    ((1000-1j), (-1+1j), -2j)
    >>> complex('1 + 2j')
    Traceback (most recent call last):
    ValueError: complex() arg is a malformed string
    >>> 1j / 0
    Traceback (most recent call last):
    ZeroDivisionError: complex division by zero
    >>> 1j < 2j
    Traceback (most recent call last):
    TypeError: '<' not supported between instances of 'complex' and 'complex'
    """
