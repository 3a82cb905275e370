"""Numbers held in decimal, so that 0.1 is exact, to as many digits as getcontext().prec says."""

import math as _math
from numbers import Number as _Number, Rational as _Rational

import _decimal_text as _text
import _digits
from _decimal_context import Context, getcontext, localcontext, setcontext
from _decimal_context import ConversionSyntax, DecimalException, DivisionByZero, DivisionImpossible
from _decimal_context import DivisionUndefined, InvalidOperation, Overflow
from _decimal_context import MOST_EXPONENT as _MOST_EXPONENT, checked_rounding as _checked_rounding
from _decimal_context import trouble as _trouble

globals().update({rounding: rounding for rounding in _digits.GOES_UP})

# How many more digits than the precision a logarithm or an exponential is worked to.
_GUARD_DIGITS = 30


def _exact(sign, coefficient, exponent, cls=None):
    number = object.__new__(cls or Decimal)
    number._sign, number._size, number._exponent = int(sign), coefficient, exponent
    return number


def _rounded(sign, coefficient, exponent):
    """The nearest Decimal that has no more digits than the context allows."""
    context, length = getcontext(), _digits.count(coefficient)
    if length > context.prec:
        coefficient = _digits.shortened(coefficient, length - context.prec, sign, context.rounding)
        exponent += length - context.prec
        length = context.prec
        if coefficient == 10**length:
            coefficient, exponent = coefficient // 10, exponent + 1
    if coefficient and exponent + length - 1 > _MOST_EXPONENT:
        raise _trouble(Overflow)
    return _exact(sign, coefficient, exponent)


def _truncated(sign, coefficient, exponent, is_exact, best_exponent):
    """Rounds a result that has a digit to spare. One more digit marks that others were lost."""
    if is_exact:
        return _rounded(sign, *_digits.trimmed(coefficient, exponent, best_exponent))
    return _rounded(sign, 10 * coefficient + 1, exponent - 1)


def _aligned(a, b):
    """Both as signed integers with the same exponent, and that exponent."""
    exponent = min(a._exponent, b._exponent)
    x, y = a._size * 10 ** (a._exponent - exponent), b._size * 10 ** (b._exponent - exponent)
    return -x if a._sign else x, -y if b._sign else y, exponent


def _add(a, b):
    x, y, exponent = _aligned(a, b)
    return _rounded(x + y < 0 or a._sign and b._sign, abs(x + y), exponent)


def _multiply(a, b):
    return _rounded(a._sign != b._sign, a._size * b._size, a._exponent + b._exponent)


def _divide(a, b):
    if not b:
        raise _trouble(DivisionByZero if a else DivisionUndefined)
    zeros = max(0, getcontext().prec + 1 + _digits.count(b._size) - _digits.count(a._size))
    quotient, remainder = divmod(a._size * 10**zeros, b._size)
    exponent = a._exponent - b._exponent
    return _truncated(a._sign != b._sign, quotient, exponent - zeros, not remainder, exponent)


def _divide_whole(a, b, if_by_zero):
    """Unlike an int's, the quotient is rounded towards zero."""
    if not b:
        raise _trouble(if_by_zero if a else DivisionUndefined)
    x, y, exponent = _aligned(a, b)
    quotient, remainder = divmod(abs(x), abs(y))
    if _digits.count(quotient) > getcontext().prec:
        raise _trouble(DivisionImpossible)
    return _exact(a._sign != b._sign, quotient, 0), _rounded(a._sign, remainder, exponent)


def _power(base, power):
    is_whole = power == int(power)
    if not base and not power or base < 0 and not is_whole:
        raise _trouble()
    sign = is_whole and base._sign and int(power) % 2
    if not base:
        return _exact(sign, 0, _text.INFINITE if power < 0 else 0)
    size, times = base._size, abs(int(power))
    if is_whole and times * (size.bit_length() - 1) < 100 * (getcontext().prec + _GUARD_DIGITS):
        exact = (sign, size**times, base._exponent * times)
        return _divide(Decimal(1), _exact(*exact)) if power < 0 else _rounded(*exact)
    places = getcontext().prec + _GUARD_DIGITS + max(power.adjusted(), 0)
    top, bottom = power.as_integer_ratio()
    return _exponential(sign, base._logarithm(10**places) * top // bottom, places)


def _exponential(sign, scaled, places):
    coefficient, tens = _digits.exponential(scaled, 10**places)
    return _rounded(sign, coefficient, tens - places)


def _operator(finite, on_floats):
    """A method and its reflection. With an infinity or a NaN, floats give the right answer."""

    def forward(a, b):
        if not isinstance(b, (Decimal, int)):
            return NotImplemented
        b = Decimal(b)
        if a.is_finite() and b.is_finite():
            return finite(a, b)
        if on_floats is None:
            raise NotImplementedError("Schython lacks this operation on a Decimal infinity or NaN")
        result = Decimal(on_floats(a._stand_in(), b._stand_in()))
        if result.is_nan() and not (a.is_nan() or b.is_nan()):
            raise _trouble()
        return result

    return forward, lambda b, a: forward(Decimal(a), b) if isinstance(a, int) else NotImplemented


def _taking_context(plain):
    """Lets a method be given a context to use in place of the one in force."""

    def method(self, context=None):
        with localcontext(context):
            return plain(self)

    method.__name__, method.__doc__ = plain.__name__, plain.__doc__
    return method


def _comparison(holds, is_ordering=True):
    def method(a, b):
        if not isinstance(b, (Decimal, int, float)):
            if not isinstance(b, _Rational):
                return NotImplemented
            return holds(type(b)(*a.as_integer_ratio()) if a.is_finite() else float(a), b)
        b = Decimal(b)
        if a.is_finite() and b.is_finite():
            return holds(*_aligned(a, b)[:2])
        if is_ordering and (a.is_nan() or b.is_nan()):
            raise _trouble()
        return holds(a._stand_in(), b._stand_in())

    return method


class DecimalTuple(tuple):
    """A sign, a tuple of digits, and an exponent."""

    sign = property(lambda self: self[0])
    digits = property(lambda self: self[1])
    exponent = property(lambda self: self[2])

    def __repr__(self):
        return "DecimalTuple(sign=%r, digits=%r, exponent=%r)" % self


class Decimal:
    """An integer times a power of ten. Make one from a string: Decimal('0.10')."""

    __slots__ = ("_sign", "_size", "_exponent")

    def __new__(cls, value="0"):
        if type(value) is cls:
            return value
        if isinstance(value, int):
            return _exact(value < 0, abs(int(value)), 0, cls)
        if isinstance(value, float) and _math.isfinite(value):
            top, bottom = abs(value).as_integer_ratio()
            places = bottom.bit_length() - 1
            return _exact(_math.copysign(1, value) < 0, top * 5**places, -places, cls)
        if isinstance(value, (str, float, Decimal)):
            return _exact(*_text.read(str(value)), cls)
        if not isinstance(value, (tuple, list)):
            raise TypeError(f"conversion from {type(value).__name__} to Decimal is not supported")
        if len(value) != 3:
            raise ValueError("argument must be a sequence of length 3")
        return _exact(value[0], _digits.read("".join(map(str, value[1])) or "0"), value[2], cls)

    @classmethod
    def from_float(cls, f):
        """The exact value of a float."""
        return cls(f)

    def __str__(self):
        return "-" * self._sign + _text.size_text(self._size, self._exponent)

    def __repr__(self):
        return f"Decimal('{self}')"

    def __format__(self, spec):
        return _text.formatted(self._sign, self._size, self._exponent, spec)

    def as_tuple(self):
        """The sign, the digits and the exponent."""
        digits = () if self.is_nan() else tuple(map(int, _digits.write(self._size)))
        return DecimalTuple((self._sign, digits, self._exponent))

    def as_integer_ratio(self):
        """Two integers with exactly this ratio, in lowest terms."""
        if not self.is_finite():
            return float(self).as_integer_ratio()
        top, bottom, _ = _aligned(self, Decimal(1))
        common = _math.gcd(top, bottom)
        return top // common, bottom // common

    def adjusted(self):
        """The exponent of the first digit."""
        return self._exponent + _digits.count(self._size) - 1 if self.is_finite() else 0

    def is_finite(self):
        return type(self._exponent) is int

    def is_infinite(self):
        return self._exponent == _text.INFINITE

    def is_nan(self):
        return self._exponent == _text.NOT_A_NUMBER

    def is_zero(self):
        return not self

    def is_signed(self):
        return self._sign == 1

    def _stand_in(self):
        """A float that behaves as this does beside an infinity or a NaN."""
        return _math.copysign(bool(self), -self._sign) if self.is_finite() else float(self)

    def __bool__(self):
        return self._size != 0 or not self.is_finite()

    def __float__(self):
        return float(str(self))

    def __hash__(self):
        if not self.is_finite():
            return hash(float(self))
        return hash((-1) ** self._sign * self._size * pow(10, self._exponent, 2**61 - 1))

    __add__, __radd__ = _operator(_add, float.__add__)
    __sub__, __rsub__ = _operator(lambda a, b: _add(a, b.copy_negate()), float.__sub__)
    __mul__, __rmul__ = _operator(_multiply, float.__mul__)
    __truediv__, __rtruediv__ = _operator(_divide, lambda x, y: x / (y or _math.copysign(1, y)))
    __floordiv__, __rfloordiv__ = _operator(lambda a, b: _divide_whole(a, b, DivisionByZero)[0], None)
    __mod__, __rmod__ = _operator(lambda a, b: _divide_whole(a, b, InvalidOperation)[1], None)
    __divmod__, __rdivmod__ = _operator(lambda a, b: _divide_whole(a, b, InvalidOperation), None)
    __pow__, __rpow__ = _operator(_power, None)

    __eq__ = _comparison(lambda x, y: x == y, is_ordering=False)
    __lt__ = _comparison(lambda x, y: x < y)
    __le__ = _comparison(lambda x, y: x <= y)
    __gt__ = _comparison(lambda x, y: x > y)
    __ge__ = _comparison(lambda x, y: x >= y)

    def compare(self, other):
        """Decimal -1, 0 or 1, as this is less than, equal to or greater than other."""
        return Decimal((self > other) - (self < other))

    def copy_abs(self):
        """Without its sign, and not rounded."""
        return _exact(0, self._size, self._exponent)

    def copy_negate(self):
        """With the other sign, and not rounded."""
        return _exact(not self._sign, self._size, self._exponent)

    def __pos__(self):
        if not self.is_finite():
            return self
        return _rounded(self._sign and bool(self), self._size, self._exponent)

    def __neg__(self):
        return +self.copy_negate()

    def __abs__(self):
        return +self.copy_abs()

    @_taking_context
    def normalize(self):
        """Without trailing zeros."""
        if not self or not self.is_finite():
            return self if self else _exact(self._sign, 0, 0)
        rounded = +self
        return _exact(self._sign, *_digits.trimmed(rounded._size, rounded._exponent, _MOST_EXPONENT))

    def _with_exponent(self, exponent, rounding):
        rounding = _checked_rounding(rounding or getcontext().rounding)
        size = _digits.shortened(self._size, exponent - self._exponent, self._sign, rounding)
        return _exact(self._sign, size, exponent)

    def quantize(self, exp, rounding=None):
        """Rounded to as many places as exp has, as in price.quantize(Decimal('0.01'))."""
        if not isinstance(exp, (Decimal, int)):
            raise TypeError(f"conversion from {type(exp).__name__} to Decimal is not supported")
        if self.is_nan():
            return self
        if self.is_finite() and Decimal(exp).is_finite():
            result = self._with_exponent(Decimal(exp)._exponent, rounding)
            if _digits.count(result._size) <= getcontext().prec:
                return result
        raise _trouble()

    def to_integral_value(self, rounding=None):
        """Rounded to a whole number."""
        return self._with_exponent(max(self._exponent, 0), rounding) if self.is_finite() else self

    to_integral = to_integral_exact = to_integral_value

    def _to_int(self, rounding):
        if self.is_nan():
            raise ValueError("cannot convert NaN to integer")
        if self.is_infinite():
            raise OverflowError("cannot convert Infinity to integer")
        return (-1) ** self._sign * self._with_exponent(0, rounding)._size

    def __int__(self):
        return self._to_int("ROUND_DOWN")

    __trunc__ = __int__

    def __floor__(self):
        return self._to_int("ROUND_FLOOR")

    def __ceil__(self):
        return self._to_int("ROUND_CEILING")

    def __round__(self, ndigits=None):
        if ndigits is None:
            return self._to_int("ROUND_HALF_EVEN")
        return self.quantize(_exact(0, 1, -ndigits))

    def _is_ordinary_root(self):
        """Whether a root or a logarithm has to be worked out. There is none of a negative number."""
        if self and self._sign and not self.is_nan():
            raise _trouble()
        return self.is_finite()

    @_taking_context
    def sqrt(self):
        """The square root."""
        if not self._is_ordinary_root():
            return self
        zeros = 2 * getcontext().prec + 2 + self._exponent % 2
        square = self._size * 10**zeros
        root, exponent = _math.isqrt(square), (self._exponent - zeros) // 2
        with localcontext(rounding="ROUND_HALF_EVEN"):
            return _truncated(self._sign, root, exponent, root * root == square, self._exponent // 2)

    @_taking_context
    def exp(self):
        """e to this power."""
        if not self or not self.is_finite():
            return Decimal(_math.exp(self))
        places = getcontext().prec + _GUARD_DIGITS
        top, bottom = self.as_integer_ratio()
        with localcontext(rounding="ROUND_HALF_EVEN"):
            return _exponential(0, top * 10**places // bottom, places)

    def _logarithm(self, one):
        return _digits.logarithm(*self.copy_abs().as_integer_ratio(), one)

    def _logarithm_to(self, base):
        """To a whole base, or to base e for None."""
        if not self._is_ordinary_root():
            return self
        if self in (0, 1):
            return Decimal(0 if self else "-Infinity")
        places = getcontext().prec + _GUARD_DIGITS + _digits.count(self._size)
        one = 10**places
        scaled = self._logarithm(one) * one // (_digits.logarithm(base, 1, one) if base else one)
        with localcontext(rounding="ROUND_HALF_EVEN"):
            return _rounded(scaled < 0, abs(scaled), -places)

    @_taking_context
    def ln(self):
        """The natural logarithm."""
        return self._logarithm_to(None)

    @_taking_context
    def log10(self):
        """The logarithm to base 10."""
        if self.is_finite() and self == _exact(0, 1, self.adjusted()):
            return Decimal(self.adjusted())
        return self._logarithm_to(10)

    def __deepcopy__(self, memo=None):
        return self

    __copy__ = __deepcopy__


_Number.register(Decimal)
