"""Averages, spreads and correlations. Sums are exact, so a result is rounded only once."""

import math as _math
from fractions import Fraction as _Fraction


class StatisticsError(ValueError):
    """The data are too few, or unfit for what was asked."""


def _listed(data, least, complaint):
    data = list(data)
    if len(data) < least:
        raise StatisticsError(complaint)
    return data


def _exact_sum(data, power=1):
    """The sum of the data, each raised to a power: a Fraction, unless it is not finite."""
    by_denominator, not_finite = {}, 0
    for number in data:
        try:
            top, bottom = number.as_integer_ratio()
        except AttributeError:
            kind = type(number).__name__
            raise TypeError(f"can't convert type '{kind}' to numerator/denominator") from None
        except (OverflowError, ValueError):
            not_finite += number**power
        else:
            by_denominator[bottom] = by_denominator.get(bottom, 0) + top**power
    return not_finite or sum(_Fraction(top, bottom**power) for bottom, top in by_denominator.items())


def _like(data, exact):
    """An exact result as the kind of number that the data are."""
    kinds = {type(number) for number in data}
    if not isinstance(exact, _Fraction) or any(issubclass(kind, float) for kind in kinds):
        return float(exact)
    for kind in kinds:
        if not issubclass(kind, int):
            return kind(exact.numerator) / exact.denominator
    return int(exact) if exact.denominator == 1 else float(exact)


def mean(data):
    """The sum of the data, divided by their number."""
    data = _listed(data, 1, "mean requires at least one data point")
    return _like(data, _exact_sum(data) / len(data))


def fmean(data, weights=None):
    """The mean as a float, which is quicker, with a weight for each item if wanted."""
    data = _listed(data, 1, "fmean requires at least one data point")
    if weights is None:
        return _math.fsum(data) / len(data)
    weights = list(weights)
    if len(weights) != len(data):
        raise StatisticsError("data and weights must be the same length")
    if not _math.fsum(weights):
        raise StatisticsError("sum of weights must be non-zero")
    return _dot(data, weights) / _math.fsum(weights)


def geometric_mean(data):
    """The nth root of the product of n numbers."""
    complaint = "geometric mean requires a non-empty dataset containing positive numbers"
    data = _listed(data, 1, complaint)
    if min(data) <= 0:
        raise StatisticsError(complaint)
    return _math.exp(fmean(map(_math.log, data)))


def harmonic_mean(data, weights=None):
    """The reciprocal of the mean of the reciprocals, as suits speeds and rates."""
    data = _listed(data, 1, "harmonic_mean requires at least one data point")
    shares = [1] * len(data) if weights is None else list(weights)
    if len(shares) != len(data):
        raise StatisticsError("Number of weights does not match data size")
    if min(data + shares) < 0:
        raise StatisticsError("harmonic mean does not support negative values")
    if len(data) == 1 and weights is None:
        return data[0]
    if not any(shares):
        raise StatisticsError("Weighted sum must be positive")
    if any(share and not number for share, number in zip(shares, data)):
        return 0
    reciprocals = [share / number for share, number in zip(shares, data) if share]
    return _like(reciprocals, _exact_sum(shares) / _exact_sum(reciprocals))


def _middle(data):
    """The middle item, or the middle two, once sorted."""
    data = sorted(_listed(data, 1, "no median for empty data"))
    return data[(len(data) - 1) // 2 : len(data) // 2 + 1]


def median(data):
    """The middle item, or the mean of the middle two."""
    middle = _middle(data)
    return middle[0] if len(middle) == 1 else (middle[0] + middle[1]) / 2


def median_low(data):
    """The middle item, or the lesser of the middle two."""
    return _middle(data)[0]


def median_high(data):
    """The middle item, or the greater of the middle two."""
    return _middle(data)[-1]


def median_grouped(data, interval=1.0):
    """The median of data that were rounded to the middles of groups of this width."""
    data = sorted(data)
    centre = median_high(data)
    into_group = len(data) / 2 - data.index(centre)
    return float(centre) - interval / 2.0 + interval * into_group / data.count(centre)


def multimode(data):
    """The commonest items, in the order in which they first come."""
    counts = {}
    for item in data:
        counts[item] = counts.get(item, 0) + 1
    most = max(counts.values(), default=0)
    return [item for item, count in counts.items() if count == most]


def mode(data):
    """The commonest item, or the first of them."""
    return multimode(_listed(data, 1, "no mode for empty data"))[0]


def quantiles(data, *, n=4, method="exclusive"):
    """The n - 1 points that cut the data into n equal parts."""
    if n < 1:
        raise StatisticsError("n must be at least 1")
    data = sorted(_listed(data, 2, "must have at least two data points"))
    if method not in ("exclusive", "inclusive"):
        raise ValueError(f"Unknown method: {method!r}")
    margin = method == "exclusive"
    cuts = []
    for cut in range(1, n):
        # Where the cut falls among the sorted data, in nths of a place.
        position = cut * (len(data) - 1 + 2 * margin) - margin * n
        before = min(max(position // n, 0), len(data) - 2)
        beyond = position - before * n
        cuts.append((data[before] * (n - beyond) + data[before + 1] * beyond) / n)
    return cuts


def _spread(name, data, centre, is_sample):
    """The data as a list, and their exact variance."""
    wanted = "two data points" if is_sample else "one data point"
    data = _listed(data, 1 + is_sample, f"{name} requires at least {wanted}")
    if centre is None:
        squares = _exact_sum(data, 2) - _exact_sum(data) ** 2 / len(data)
        return data, squares / (len(data) - is_sample)
    squares = [(number - centre) * (number - centre) for number in data]
    return squares, _exact_sum(squares) / (len(data) - is_sample)


def _root(data, exact):
    """The square root of a variance, rounded once."""
    if not isinstance(exact, _Fraction):
        return _math.sqrt(exact)
    if any(hasattr(number, "sqrt") for number in data):
        return _like(data, exact).sqrt()
    # With this many more bits than a float has, the last need only say whether any follow.
    shift = max(0, 60 - (exact.numerator.bit_length() - exact.denominator.bit_length()) // 2)
    scaled = exact * 4**shift
    root = _math.isqrt(int(scaled))
    return (root | (root * root != scaled)) / 2**shift


def variance(data, xbar=None):
    """The variance of a sample. xbar is its mean, if that is known."""
    return _like(*_spread("variance", data, xbar, True))


def pvariance(data, mu=None):
    """The variance of a whole population."""
    return _like(*_spread("pvariance", data, mu, False))


def stdev(data, xbar=None):
    """The standard deviation of a sample."""
    return _root(*_spread("stdev", data, xbar, True))


def pstdev(data, mu=None):
    """The standard deviation of a whole population."""
    return _root(*_spread("pstdev", data, mu, False))


def _dot(xs, ys):
    return _math.fsum(x * y for x, y in zip(xs, ys))


def _deviations(name, x, y):
    """How far each item of two paired lists is from the mean of its list."""
    if len(x) != len(y):
        raise StatisticsError(f"{name} requires that both inputs have same number of data points")
    if len(x) < 2:
        raise StatisticsError(f"{name} requires at least two data points")
    return [[item - centre for item in data] for data, centre in ((x, fmean(x)), (y, fmean(y)))]


def covariance(x, y, /):
    """How much two samples vary together."""
    return _dot(*_deviations("covariance", x, y)) / (len(x) - 1)


def correlation(x, y, /):
    """Pearson's coefficient: from -1 to 1, how nearly the points lie on a line."""
    dx, dy = _deviations("correlation", x, y)
    scale = _math.sqrt(_dot(dx, dx) * _dot(dy, dy))
    if not scale:
        raise StatisticsError("at least one of the inputs is constant")
    return _dot(dx, dy) / scale


class LinearRegression(tuple):
    """A slope and an intercept."""

    slope = property(lambda self: self[0])
    intercept = property(lambda self: self[1])

    def __repr__(self):
        return "LinearRegression(slope=%r, intercept=%r)" % self


def linear_regression(x, y, /, *, proportional=False):
    """The line that fits the points best. If proportional, it goes through the origin."""
    dx, dy = _deviations("linear regression", x, y)
    if proportional:
        dx, dy = x, y
    if not _dot(dx, dx):
        raise StatisticsError("x is constant")
    slope = _dot(dx, dy) / _dot(dx, dx)
    return LinearRegression((slope, 0.0 if proportional else fmean(y) - slope * fmean(x)))


class NormalDist:
    """The bell curve with mean mu and standard deviation sigma."""

    def __init__(self, mu=0.0, sigma=1.0):
        if sigma < 0:
            raise StatisticsError("sigma must be non-negative")
        self._shape = float(mu), float(sigma)

    mean = median = mode = property(lambda self: self._shape[0])
    stdev = property(lambda self: self._shape[1])
    variance = property(lambda self: self.stdev * self.stdev)

    @classmethod
    def from_samples(cls, data):
        """The curve that fits the data."""
        data = list(data)
        return cls(mean(data), stdev(data))

    def samples(self, n, *, seed=None):
        """A list of n random numbers from this distribution."""
        import random

        source = random if seed is None else random.Random(seed)
        return [source.gauss(*self._shape) for _ in range(n)]

    def _from_mean(self, x, name):
        if not self.stdev:
            raise StatisticsError(f"{name}() not defined when sigma is zero")
        return x - self.mean

    def zscore(self, x):
        """How many standard deviations x is above the mean."""
        return self._from_mean(x, "zscore") / self.stdev

    def pdf(self, x):
        """The height of the curve at x."""
        exponent = self._from_mean(x, "pdf") ** 2 / (-2.0 * self.variance)
        return _math.exp(exponent) / _math.sqrt(_math.tau * self.variance)

    def cdf(self, x):
        """The chance of a value no greater than x."""
        return (1.0 + _math.erf(self._from_mean(x, "cdf") / (self.stdev * _math.sqrt(2.0)))) / 2

    def inv_cdf(self, p):
        """The inverse of cdf."""
        if not 0.0 < p < 1.0:
            raise StatisticsError("p must be in the range 0.0 < p < 1.0")
        # Bisects on the area of the nearer tail, which stays accurate when it is tiny.
        low, high = 0.0, 0.0 if p == 0.5 else 40.0
        while low < (middle := (low + high) / 2) < high:
            if _math.erfc(middle / _math.sqrt(2.0)) / 2 > min(p, 1.0 - p):
                low = middle
            else:
                high = middle
        return self.mean + self.stdev * (high if p > 0.5 else -high)

    def quantiles(self, n=4):
        """The n - 1 points that cut the area under the curve into n equal parts."""
        return [self.inv_cdf(cut / n) for cut in range(1, n)]

    def __add__(self, other):
        if isinstance(other, NormalDist):
            return NormalDist(self.mean + other.mean, _math.hypot(self.stdev, other.stdev))
        return NormalDist(self.mean + other, self.stdev)

    def __mul__(self, factor):
        return NormalDist(self.mean * factor, self.stdev * abs(factor))

    __radd__, __rmul__ = __add__, __mul__

    def __truediv__(self, divisor):
        return NormalDist(self.mean / divisor, self.stdev / abs(divisor))

    def __neg__(self):
        return self * -1

    def __sub__(self, other):
        return self + -other

    def __rsub__(self, other):
        return -self + other

    def __eq__(self, other):
        return self._shape == other._shape if isinstance(other, NormalDist) else NotImplemented

    def __hash__(self):
        return hash(self._shape)

    def __repr__(self):
        return f"{type(self).__name__}(mu={self.mean!r}, sigma={self.stdev!r})"
