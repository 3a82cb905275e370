"""The kinds of number, each a special case of the one before, for use with isinstance."""

from abc import ABC as _ABC


class Number(_ABC):
    """Any number."""

    __slots__ = ()


class Complex(Number):
    """A number with a real and an imaginary part."""

    __slots__ = ()

    def __bool__(self):
        return self != 0

    def __sub__(self, other):
        return self + -other

    def __rsub__(self, other):
        return other + -self


class Real(Complex):
    """A number on the number line."""

    __slots__ = ()

    real = property(lambda self: +self)
    imag = property(lambda self: 0)

    def conjugate(self):
        """The number itself."""
        return +self

    def __complex__(self):
        return complex(float(self))

    def __divmod__(self, other):
        return self // other, self % other

    def __rdivmod__(self, other):
        return other // self, other % self


class Rational(Real):
    """A ratio of a numerator and a denominator."""

    __slots__ = ()

    def __float__(self):
        return self.numerator / self.denominator


class Integral(Rational):
    """A whole number."""

    __slots__ = ()

    numerator = property(int)
    denominator = property(lambda self: 1)

    def __index__(self):
        return int(self)


Complex.register(complex)
Real.register(float)
Integral.register(int)
