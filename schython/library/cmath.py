"""The functions of math, for complex numbers."""

import math as _math
from math import e, inf, nan, pi, tau

infj, nanj = complex(0.0, inf), complex(0.0, nan)


def _parts(z):
    if not any(hasattr(z, method) for method in ("__float__", "__complex__", "__index__")):
        raise TypeError(f"must be real number, not {type(z).__name__}")
    z = complex(z)
    return z.real, z.imag


def _turned(function, z):
    """-i * function(i * z), which makes a circular function of a hyperbolic one."""
    x, y = _parts(z)
    result = function(complex(-y, x))
    return complex(result.imag, -result.real)


def phase(z):
    """The angle of z, from -pi to pi."""
    x, y = _parts(z)
    return _math.atan2(y, x)


def polar(z):
    """The length and the angle of z."""
    return abs(complex(*_parts(z))), phase(z)


def rect(r, phi):
    """The number with length r and angle phi."""
    return complex(r * _math.cos(phi), r * _math.sin(phi) if phi else _math.copysign(1, r) * phi)


def sqrt(z):
    """The square root whose real part is not negative."""
    x, y = _parts(z)
    if _math.isinf(y):
        return complex(inf, y)
    # The smaller part comes from a division, as a subtraction would cancel its digits.
    larger = _math.sqrt(abs(x) / 2 + abs(complex(x / 2, y / 2)))
    smaller = larger and abs(y) / (2 * larger)
    if x < 0:
        return complex(smaller, _math.copysign(larger, y))
    return complex(larger, _math.copysign(smaller, y))


def exp(z):
    """e to the power z."""
    x, y = _parts(z)
    return rect(_math.exp(x), y)


def log(z, base=None):
    """The logarithm of z, to base e by default."""
    if base is not None:
        return log(z) / log(base)
    length, angle = polar(z)
    if 0.71 <= length <= 1.73:
        # Near the unit circle, the rounding of the length would swamp its logarithm.
        small, large = sorted(map(abs, _parts(z)))
        return complex(_math.log1p((large - 1) * (large + 1) + small * small) / 2, angle)
    return complex(_math.log(length), angle)


def log10(z):
    """The logarithm of z to base 10."""
    return complex(*(part / _math.log(10) for part in _parts(log(z))))


def sinh(z):
    """The hyperbolic sine of z."""
    x, y = _parts(z)
    return complex(_math.sinh(x) * _math.cos(y), _math.cosh(x) * _math.sin(y))


def cosh(z):
    """The hyperbolic cosine of z."""
    x, y = _parts(z)
    return complex(_math.cosh(x) * _math.cos(y), _math.sinh(x) * _math.sin(y))


def tanh(z):
    """The hyperbolic tangent of z."""
    x, y = _parts(z)
    along, across = _math.tanh(x), _math.tan(y)
    shrink = 1 / _math.cosh(x) if abs(x) < 700 else 0.0
    scale = 1 + (along * across) ** 2
    return complex(along * (1 + across * across) / scale, across / scale * shrink * shrink)


def sin(z):
    """The sine of z."""
    return _turned(sinh, z)


def cos(z):
    """The cosine of z."""
    x, y = _parts(z)
    return cosh(complex(-y, x))


def tan(z):
    """The tangent of z."""
    return _turned(tanh, z)


# The inverses follow Kahan's formulas, which keep the sign of zero along each branch cut.


def asinh(z):
    """The inverse of sinh."""
    x, y = _parts(z)
    a, b = sqrt(complex(1 + y, -x)), sqrt(complex(1 - y, x))
    return complex(_math.asinh((a.conjugate() * b).imag), _math.atan2(y, (a * b).real))


def acosh(z):
    """The inverse of cosh."""
    x, y = _parts(z)
    a, b = sqrt(complex(x - 1, y)), sqrt(complex(x + 1, y))
    return complex(_math.asinh((a.conjugate() * b).real), 2 * _math.atan2(a.imag, b.real))


def atanh(z):
    """The inverse of tanh."""
    x, y = _parts(z)
    if abs(x) == 1 and y == 0:
        raise ValueError("math domain error")
    size = _math.log1p(4 * abs(x) / ((1 - abs(x)) ** 2 + y * y)) / 4
    return complex(_math.copysign(size, x), _math.atan2(2 * y, (1 - x) * (1 + x) - y * y) / 2)


def asin(z):
    """The inverse of sin."""
    return _turned(asinh, z)


def acos(z):
    """The inverse of cos."""
    x, y = _parts(z)
    a, b = sqrt(complex(1 - x, -y)), sqrt(complex(1 + x, y))
    return complex(2 * _math.atan2(a.real, b.real), _math.asinh((b.conjugate() * a).imag))


def atan(z):
    """The inverse of tan."""
    return _turned(atanh, z)


def isfinite(z):
    """Whether both parts of z are finite."""
    return all(map(_math.isfinite, _parts(z)))


def isinf(z):
    """Whether either part of z is infinite."""
    return any(map(_math.isinf, _parts(z)))


def isnan(z):
    """Whether either part of z is not a number."""
    return any(map(_math.isnan, _parts(z)))


def isclose(a, b, *, rel_tol=1e-09, abs_tol=0.0):
    """Whether a and b are nearly equal."""
    if rel_tol < 0 or abs_tol < 0:
        raise ValueError("tolerances must be non-negative")
    tolerance = max(rel_tol * abs(a), rel_tol * abs(b), abs_tol)
    return a == b or isfinite(a) and isfinite(b) and abs(a - b) <= tolerance
