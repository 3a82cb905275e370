"""int and bool: arithmetic of any size, reading and writing."""


def arithmetic():
    r"""
    >>> 2**63, -(-2**63), (-2**63) // -1, 10**400 / 10**399
    (9223372036854775808, 9223372036854775808, 9223372036854775808, 10.0)
    >>> 7 // -2, 7 % -2, divmod(-2**70, 1000)
    (-4, -1, (-1180591620717411304, 576))
    >>> 1 << 70, -(2**100) >> 98, -5 >> 100, ~(2**64) & 0xFF
    (1180591620717411303424, -4, -1, 255)
    >>> 2**-2, (-1) ** (10**30 + 1), pow(3, -1, 7), pow(2, 3, -5), pow(3, 10**30, 10**20 + 39)
    (0.25, -1, 5, -2, 87103175262123860159)
    >>> pow(2, -1, 4)
    Traceback (most recent call last):
    ValueError: base is not invertible for the given modulus
    >>> 1 // 0
    Traceback (most recent call last):
    ZeroDivisionError: integer division or modulo by zero
    >>> 1 % 0
    Traceback (most recent call last):
    ZeroDivisionError: integer modulo by zero
    >>> 1 << -1
    Traceback (most recent call last):
    ValueError: negative shift count
    """


def methods():
    r"""
    >>> (255).bit_length(), (-7).bit_count(), (6).as_integer_ratio(), (3).__add__(4.5)
    (8, 3, (6, 1), NotImplemented)
    >>> round(25, -1), round(-35, -1), round(7, 2), hash(2**100), hash(-1)
    (20, -40, 7, 549755813888, -2)
    >>> bin(-5), oct(64), hex(2**70)
    ('-0b101', '0o100', '0x400000000000000000')
    """


def reading():
    r"""
    >>> int(' -1_000 '), int('0x_f', 16), int('0b1', 16), int('-0o17', 0), int('１２'), int(-2.9)
    (-1000, 15, 177, -15, 12, -2)
    >>> int('010', 0)
    Traceback (most recent call last):
    ValueError: invalid literal for int() with base 0: '010'
    >>> int('1__0')
    Traceback (most recent call last):
    ValueError: invalid literal for int() with base 10: '1__0'
    >>> int(None)
    Traceback (most recent call last):
    TypeError: int() argument must be a string, a bytes-like object or a real number, not 'NoneType'
    >>> len(str(10**4299))
    4300
    >>> str(10**4300)
    Traceback (most recent call last):
    ValueError: Exceeds the limit (4300 digits) for integer string conversion; use sys.set_int_max_str_digits() to increase the limit
    """


def booleans_and_subclasses():
    r"""
    >>> True & True, True | 2, True + True, ~True, True.real
    (True, 3, 2, -2, 1)
    >>> class Metres(int):
    ...     pass
    >>> Metres('12') + 1, type(Metres(3) * 2), [5, 6][Metres(1)], Metres(3) == 3.0
    (13, <class 'int'>, 6, True)
    """
