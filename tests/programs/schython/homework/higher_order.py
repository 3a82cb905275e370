"""Functions that take and give functions, and recursion.

>>> repeated(lambda x: x * x, 3)(3), curry(pow)(2)(100)
(6561, 1267650600228229401496703205376)
>>> ways(100, (50, 25, 10, 5, 1)), ways.__name__
(292, 'ways')
>>> gcd(12, b=18)
gcd (12,) {'b': 18}
  gcd (18, 12) -
    gcd (12, 6) -
      gcd (6, 0) -
6
>>> [f(10) for f in [lambda x: x + i for i in range(3)]]
[12, 12, 12]
>>> withdraw = account(30)
>>> withdraw(20), withdraw(20)
(10, 'Too much')
>>> orderings("abc")
['abc', 'acb', 'bac', 'bca', 'cab', 'cba']
>>> (lambda f: f(f))(lambda f: lambda n: n < 2 or n * f(f)(n - 1))(20)
2432902008176640000
"""
from functools import reduce, wraps


def curry(f):
    return lambda x: lambda y: f(x, y)


def repeated(f, times):
    return reduce(lambda g, _: lambda x: f(g(x)), range(times), lambda x: x)


def remembered(f):
    known = {}

    @wraps(f)
    def lookup(*args):
        if args not in known:
            known[args] = f(*args)
        return known[args]
    return lookup


def traced(f):
    def call(*args, **keywords):
        print("  " * call.depth + f.__name__, args, keywords or "-")
        call.depth += 1
        try:
            return f(*args, **keywords)
        finally:
            call.depth -= 1
    call.depth = 0
    return call


@remembered
def ways(amount, coins):
    if not coins:
        return int(amount == 0)
    coin, *others = coins
    return sum(ways(left, tuple(others)) for left in range(amount, -1, -coin))


@traced
def gcd(a, b):
    return gcd(b, a % b) if b else a


def account(balance):
    def withdraw(amount):
        nonlocal balance
        if amount > balance:
            return "Too much"
        balance -= amount
        return balance
    return withdraw


def orderings(word):
    return [c + rest for i, c in enumerate(word) for rest in orderings(word[:i] + word[i + 1:])] or [""]
