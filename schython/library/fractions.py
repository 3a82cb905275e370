"""Exact fractions."""

from math import gcd as _gcd, isfinite as _isfinite
from numbers import Rational as _Rational

_HASH_MODULUS = 2**61 - 1
_new = object.__new__


def _lowest_terms(top, bottom, cls=None):
    if bottom == 0:
        raise ZeroDivisionError(f"Fraction({top}, 0)")
    common = _gcd(top, bottom) if bottom > 0 else -_gcd(top, bottom)
    fraction = _new(cls or Fraction)
    fraction._top, fraction._bottom = top // common, bottom // common
    return fraction


def _is_rational(number):
    return type(number) is Fraction or type(number) is int or isinstance(number, _Rational)


def _read(text):
    """The numerator and denominator that text such as '3/4' or '-1.5e3' spells."""
    body = text.strip().lower()
    sign = -1 if body.startswith("-") else 1
    body = body[1:] if body[:1] in "+-" else body
    top, slash, bottom = body.partition("/")
    mantissa, e, exponent = body.partition("e")
    whole, _, places = mantissa.partition(".")
    if slash:
        runs = [top, bottom]
    else:
        runs = [run for run in (whole, places) if run] or [""]
        runs += [exponent[1:] if exponent[:1] in "+-" else exponent] if e else []
    if not all(group.isdecimal() for run in runs for group in run.split("_")):
        raise ValueError(f"Invalid literal for Fraction: {text!r}")
    if slash:
        return sign * int(top), int(bottom)
    scale = int(exponent or 0) - len(places.replace("_", ""))
    return sign * int(whole + places) * 10 ** max(scale, 0), 10 ** max(-scale, 0)


def _operator(exact, inexact):
    """A method and its reflection. exact takes a, b, c and d, where the operands are a/b and
    c/d; inexact takes two floats or two complex numbers."""

    def forward(self, other):
        if type(other) is Fraction:
            return exact(self._top, self._bottom, other._top, other._bottom)
        if isinstance(other, (float, complex)):
            return inexact(float(self), other)
        if _is_rational(other):
            return exact(self._top, self._bottom, other.numerator, other.denominator)
        return NotImplemented

    def reflected(self, other):
        if isinstance(other, (float, complex)):
            return inexact(other, float(self))
        if _is_rational(other):
            return exact(other.numerator, other.denominator, self._top, self._bottom)
        return NotImplemented

    return forward, reflected


def _quotient(a, b, c, d):
    return _lowest_terms(a * d, b * c) if c else _lowest_terms((a > 0) - (a < 0), 0)


def _power(a, b, c, d):
    if d != 1:
        return (a / b) ** (c / d)
    return _lowest_terms(a**c, b**c) if c >= 0 else _lowest_terms(b**-c, a**-c)


def _comparison(holds):
    def method(self, other):
        if _is_rational(other):
            return holds(self._top * other.denominator, other.numerator * self._bottom)
        if isinstance(other, float):
            return method(self, Fraction(other)) if _isfinite(other) else holds(0, other)
        return NotImplemented

    return method


class Fraction(_Rational):
    """A ratio of two integers, kept in its lowest terms.

    Fraction(3, 4), Fraction('3/4'), Fraction('0.75') and Fraction(0.75) are all the same.
    """

    __slots__ = ("_top", "_bottom")

    def __new__(cls, numerator=0, denominator=None):
        if type(numerator) is int and type(denominator) is int:
            top, bottom = numerator, denominator
        elif denominator is not None:
            if not (_is_rational(numerator) and _is_rational(denominator)):
                raise TypeError("both arguments should be Rational instances")
            top = numerator.numerator * denominator.denominator
            bottom = numerator.denominator * denominator.numerator
        elif isinstance(numerator, str):
            top, bottom = _read(numerator)
        elif hasattr(numerator, "as_integer_ratio"):
            top, bottom = numerator.as_integer_ratio()
        elif _is_rational(numerator):
            top, bottom = numerator.numerator, numerator.denominator
        else:
            raise TypeError("argument should be a string or a Rational instance")
        return _lowest_terms(top, bottom, cls)

    @classmethod
    def from_float(cls, f):
        """The exact value of a float."""
        if not isinstance(f, (float, int)):
            kind = type(f).__name__
            raise TypeError(f"{cls.__name__}.from_float() only takes floats, not {f!r} ({kind})")
        return cls(*f.as_integer_ratio())

    @classmethod
    def from_decimal(cls, dec):
        """The exact value of a Decimal."""
        return cls(*dec.as_integer_ratio())

    @property
    def numerator(self):
        return self._top

    @property
    def denominator(self):
        return self._bottom

    def as_integer_ratio(self):
        """The numerator and the denominator."""
        return self._top, self._bottom

    def limit_denominator(self, max_denominator=1000000):
        """The nearest fraction whose denominator is no greater than this."""
        if max_denominator < 1:
            raise ValueError("max_denominator should be at least 1")
        if self._bottom <= max_denominator:
            return Fraction(self)
        # Follows the continued fraction, taking as much of each term as the limit allows.
        older, newer, rest = (1, 0), (self // 1, 1), self % 1
        while True:
            term, rest = divmod(1 / rest, 1)
            allowed = min(term, (max_denominator - older[1]) // newer[1])
            older, newer = newer, (older[0] + allowed * newer[0], older[1] + allowed * newer[1])
            if allowed < term:
                return min(Fraction(*older), Fraction(*newer), key=lambda near: abs(near - self))

    def __repr__(self):
        return f"{type(self).__name__}({self._top}, {self._bottom})"

    def __str__(self):
        return str(self._top) if self._bottom == 1 else f"{self._top}/{self._bottom}"

    __add__, __radd__ = _operator(
        lambda a, b, c, d: _lowest_terms(a * d + c * b, b * d), lambda x, y: x + y
    )
    __sub__, __rsub__ = _operator(
        lambda a, b, c, d: _lowest_terms(a * d - c * b, b * d), lambda x, y: x - y
    )
    __mul__, __rmul__ = _operator(
        lambda a, b, c, d: _lowest_terms(a * c, b * d), lambda x, y: x * y
    )
    __truediv__, __rtruediv__ = _operator(_quotient, lambda x, y: x / y)
    __floordiv__, __rfloordiv__ = _operator(
        lambda a, b, c, d: a * d // (b * c), lambda x, y: x // y
    )
    __mod__, __rmod__ = _operator(
        lambda a, b, c, d: _lowest_terms(a * d % (b * c), b * d), lambda x, y: x % y
    )
    __pow__, _as_exponent = _operator(_power, pow)

    def __rpow__(self, base):
        return base**self._top if self._bottom == 1 and self._top >= 0 else self._as_exponent(base)

    __lt__ = _comparison(lambda x, y: x < y)
    __le__ = _comparison(lambda x, y: x <= y)
    __gt__ = _comparison(lambda x, y: x > y)
    __ge__ = _comparison(lambda x, y: x >= y)
    _equals_real = _comparison(lambda x, y: x == y)

    def __eq__(self, other):
        if isinstance(other, complex):
            return other.imag == 0 and self._equals_real(other.real)
        return self._equals_real(other)

    def __hash__(self):
        """The same as that of an equal int or float."""
        if self._bottom % _HASH_MODULUS == 0:
            return hash(self._top * float("inf"))
        return hash(self._top * pow(self._bottom, -1, _HASH_MODULUS))

    def __bool__(self):
        return self._top != 0

    def __pos__(self):
        return _lowest_terms(self._top, self._bottom)

    def __neg__(self):
        return _lowest_terms(-self._top, self._bottom)

    def __abs__(self):
        return _lowest_terms(abs(self._top), self._bottom)

    def __floor__(self):
        return self._top // self._bottom

    def __ceil__(self):
        return -(-self._top // self._bottom)

    def __trunc__(self):
        return self.__ceil__() if self._top < 0 else self.__floor__()

    __int__ = __trunc__

    def __round__(self, ndigits=None):
        if ndigits is not None:
            unit = Fraction(10) ** -ndigits
            return round(self / unit) * unit
        nearest, beyond_half = divmod(2 * self._top + self._bottom, 2 * self._bottom)
        return nearest if beyond_half else nearest - nearest % 2

    def __deepcopy__(self, memo=None):
        return self

    __copy__ = __deepcopy__
