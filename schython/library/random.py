"""Random numbers. A seed gives the same sequence as it does in CPython."""

import math as _math

__all__ = [
    "Random", "SystemRandom", "betavariate", "choice", "choices", "expovariate", "gammavariate",
    "gauss", "getrandbits", "getstate", "lognormvariate", "normalvariate", "paretovariate",
    "randbytes", "randint", "random", "randrange", "sample", "seed", "setstate", "shuffle",
    "triangular", "uniform", "vonmisesvariate", "weibullvariate",
]


def _whole(number, role):
    """A bound of randrange as an int. A float will do if it has no fraction."""
    if hasattr(number, "__index__"):
        return number.__index__()
    if int(number) != number:
        raise ValueError(f"non-integer {role} for randrange()")
    return int(number)


def _running_totals(numbers):
    totals = []
    for number in numbers:
        totals.append(totals[-1] + number if totals else number)
    return totals


def _place(totals, point):
    """The first position whose total is above point, or else the last."""
    low, high = 0, len(totals) - 1
    while low < high:
        middle = (low + high) // 2
        if point < totals[middle]:
            high = middle
        else:
            low = middle + 1
    return low


class Random(_Twister):
    """A generator of random numbers with a state of its own."""

    def __init__(self, x=None):
        self.seed(x)

    def __init_subclass__(cls):
        if "random" in cls.__dict__ or "getrandbits" in cls.__dict__:
            raise NotImplementedError("Schython lacks subclasses of Random with their own source")

    def seed(self, a=None, version=2):
        """Start afresh. The same a always leads to the same numbers."""
        if a is None:
            a = _fresh_seed()
        elif isinstance(a, str):
            if version != 2:
                raise NotImplementedError("Schython lacks the old way of seeding from text")
            a = _seed_of_text(a)
        elif isinstance(a, float):
            a = hash(a) % 2**64
        elif not isinstance(a, int):
            raise TypeError(
                "The only supported seed types are: None,\nint, float, str, bytes, and bytearray."
            )
        self._start(a)
        self._spare_normal = None

    def getstate(self):
        """The generator's state, which setstate can bring back."""
        return 3, self._save(), self._spare_normal

    def setstate(self, state):
        """Go back to a state that getstate gave."""
        _, words, self._spare_normal = state
        self._restore(words)

    def __deepcopy__(self, memo=None):
        twin = type(self).__new__(type(self))
        twin.setstate(self.getstate())
        return twin

    __copy__ = __deepcopy__

    def randbytes(self, n):
        """Needs bytes."""
        raise NotImplementedError("Schython lacks bytes")

    def randint(self, a, b):
        """An integer from a to b, both included."""
        if type(a) is int and type(b) is int and a <= b:
            return a + self._below(b - a + 1)
        return self.randrange(a, b + 1)

    def randrange(self, start, stop=None, step=1):
        """One of the integers of range(start, stop, step)."""
        if type(start) is not int:
            start = _whole(start, "arg 1")
        if stop is None:
            if step != 1:
                raise TypeError("Missing a non-None stop argument")
            if start <= 0:
                raise ValueError("empty range for randrange()")
            return self._below(start)
        if type(stop) is not int or type(step) is not int:
            stop, step = _whole(stop, "stop"), _whole(step, "step")
        if step == 0:
            raise ValueError("zero step for randrange()")
        count = -((start - stop) // step)
        if count <= 0:
            details = f" ({start}, {stop}, {stop - start})" if step == 1 else ""
            raise ValueError("empty range for randrange()" + details)
        return start + step * self._below(count)

    def choice(self, seq):
        """One item of a sequence."""
        size = len(seq)
        if size == 0:
            raise IndexError("Cannot choose from an empty sequence")
        return seq[self._below(size)]

    def shuffle(self, x):
        """Put the list x in a random order, in place."""
        below = self._below
        for last in range(len(x) - 1, 0, -1):
            other = below(last + 1)
            x[last], x[other] = x[other], x[last]

    def sample(self, population, k, *, counts=None):
        """A list of k items, none drawn twice. counts says how many there are of each."""
        if not isinstance(population, (list, tuple, str, range)):
            from collections.abc import Sequence

            if not isinstance(population, Sequence):
                raise TypeError("Population must be a sequence.  For dicts or sets, use sorted(d).")
        if counts is None:
            return [population[place] for place in self._distinct(len(population), k)]
        totals = _running_totals(counts)
        if len(totals) != len(population):
            raise ValueError("The number of counts does not match the population")
        if not isinstance(totals[-1], int):
            raise TypeError("Counts must be integers")
        if totals[-1] <= 0:
            raise ValueError("Total of counts must be greater than zero")
        return [population[_place(totals, drawn)] for drawn in self._distinct(totals[-1], k)]

    def _distinct(self, limit, count):
        """So many different integers below limit."""
        if not 0 <= count <= limit:
            raise ValueError("Sample larger than population or is negative")
        # Dealing and redrawing give different numbers, so the line between them is CPython's.
        most_to_deal_from = 21 + (4 ** _math.ceil(_math.log(3 * count, 4)) if count > 5 else 0)
        drawn = [None] * count
        if limit <= most_to_deal_from:
            deck = list(range(limit))
            for turn in range(count):
                place = self._below(len(deck))
                drawn[turn], deck[place] = deck[place], deck[-1]
                deck.pop()
            return drawn
        seen = {}
        while len(seen) < count:
            seen[self._below(limit)] = True
        return list(seen)

    def choices(self, population, weights=None, *, cum_weights=None, k=1):
        """A list of k items, each drawn afresh, with chances in proportion to their weights."""
        size, fraction = len(population), self.random
        if weights is None and cum_weights is None:
            return [population[int(fraction() * size)] for _ in range(k)]
        if weights is not None and cum_weights is not None:
            raise TypeError("Cannot specify both weights and cumulative weights")
        if isinstance(weights, int):
            raise TypeError(f"The number of choices must be a keyword argument: k={weights}")
        totals = cum_weights if weights is None else _running_totals(weights)
        if len(totals) != size:
            raise ValueError("The number of weights does not match the population")
        total = totals[-1] + 0.0
        if total <= 0:
            raise ValueError("Total of weights must be greater than zero")
        if not _math.isfinite(total):
            raise ValueError("Total of weights must be finite")
        return [population[_place(totals, fraction() * total)] for _ in range(k)]

    def uniform(self, a, b):
        """A float between a and b."""
        return a + (b - a) * self.random()

    def triangular(self, low=0.0, high=1.0, mode=None):
        """A float between low and high, likeliest near mode, which is midway by default."""
        area = self.random()
        if mode is not None and high == low:
            return low
        peak = 0.5 if mode is None else (mode - low) / (high - low)
        if area > peak:
            return high + (low - high) * _math.sqrt((1.0 - area) * (1.0 - peak))
        return low + (high - low) * _math.sqrt(area * peak)

    def gauss(self, mu=0.0, sigma=1.0):
        """A float from the normal distribution with mean mu and standard deviation sigma."""
        # The Box-Muller transform makes two at a time.
        deviate, self._spare_normal = self._spare_normal, None
        if deviate is None:
            angle = self.random() * _math.tau
            radius = _math.sqrt(2.0 * self.expovariate(1.0))
            deviate, self._spare_normal = radius * _math.cos(angle), radius * _math.sin(angle)
        return mu + deviate * sigma

    def normalvariate(self, mu=0.0, sigma=1.0):
        """As gauss, by Kinderman and Monahan's ratio of uniforms."""
        width = 4 * _math.exp(-0.5) / _math.sqrt(2.0)
        while True:
            across, up = self.random() - 0.5, 1.0 - self.random()
            deviate = width * across / up
            if deviate * deviate / 4.0 <= -_math.log(up):
                return mu + deviate * sigma

    def lognormvariate(self, mu, sigma):
        """A float whose logarithm is normal, with mean mu and standard deviation sigma."""
        return _math.exp(self.normalvariate(mu, sigma))

    def expovariate(self, lambd):
        """A float from the exponential distribution whose mean is 1 / lambd."""
        return -_math.log(1.0 - self.random()) / lambd

    def paretovariate(self, alpha):
        """A float from the Pareto distribution with shape alpha."""
        return (1.0 - self.random()) ** (-1.0 / alpha)

    def weibullvariate(self, alpha, beta):
        """A float from the Weibull distribution with scale alpha and shape beta."""
        return alpha * self.expovariate(1.0) ** (1.0 / beta)

    def vonmisesvariate(self, mu, kappa):
        """An angle near mu, the nearer as kappa is greater, by Best and Fisher's method."""
        if kappa <= 1e-6:
            return _math.tau * self.random()
        half_spread = 0.5 / kappa
        envelope = half_spread + _math.sqrt(1.0 + half_spread * half_spread)
        while True:
            cosine = _math.cos(_math.pi * self.random())
            ratio = cosine / (envelope + cosine)
            if self.random() <= (1.0 - ratio) * _math.exp(ratio):
                break
        pull = 1.0 / envelope
        turn = _math.acos((pull + cosine) / (1.0 + pull * cosine))
        return (mu + turn if self.random() > 0.5 else mu - turn) % _math.tau

    def gammavariate(self, alpha, beta):
        """A float from the gamma distribution with shape alpha and scale beta."""
        if alpha <= 0 or beta <= 0:
            raise ValueError("gammavariate: alpha and beta must be > 0.0")
        if alpha == 1:
            return self.expovariate(1.0) * beta
        return (self._humped_gamma(alpha) if alpha > 1 else self._falling_gamma(alpha)) * beta

    def _humped_gamma(self, shape):
        """Cheng's method, for a shape above 1."""
        root = _math.sqrt(2.0 * shape - 1.0)
        while True:
            first = self.random()
            if 1e-7 < first < 0.9999999:
                second = 1.0 - self.random()
                logit = _math.log(first / (1.0 - first)) / root
                candidate = shape * _math.exp(logit)
                bound = shape - _math.log(4.0) + (shape + root) * logit - candidate
                if bound >= _math.log(first * first * second):
                    return candidate

    def _falling_gamma(self, shape):
        """Ahrens and Dieter's method, for a shape below 1."""
        whole_area = (_math.e + shape) / _math.e
        while True:
            area = whole_area * self.random()
            if area <= 1.0:
                candidate = area ** (1.0 / shape)
                chance = _math.exp(-candidate)
            else:
                candidate = -_math.log((whole_area - area) / shape)
                chance = candidate ** (shape - 1.0)
            if self.random() <= chance:
                return candidate

    def betavariate(self, alpha, beta):
        """A float between 0 and 1 from the beta distribution."""
        share = self.gammavariate(alpha, 1.0)
        return share and share / (share + self.gammavariate(beta, 1.0))


class SystemRandom(Random):
    """Needs the operating system's secure source of randomness."""

    def __init__(self, x=None):
        raise NotImplementedError("Schython lacks random.SystemRandom")


# The module's functions are the methods of one generator.
_shared = Random()
for _name in __all__[2:]:
    globals()[_name] = getattr(_shared, _name)
