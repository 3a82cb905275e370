# Gives built-ins numbers whose low 32 bits are small. The output must be the same on any system.

import bisect
import collections
import functools
import inspect
import io
import itertools
import json
import math
import random
import re

ITEMS = [1, 2, 3]


class Huge:
    def __len__(self):
        return 10**12


def inserted(place):
    items = list(ITEMS)
    items.insert(place, 0)
    return items


def stored(place):
    items = list(ITEMS)
    for _ in range(200):
        items[place] = 0
    return items


def sought(place):
    text = io.StringIO("abc")
    text.seek(place)
    return text.read()


TRIALS = [
    lambda n: ITEMS[n],
    lambda n: [ITEMS[n] for _ in range(200)][0],
    lambda n: (tuple(ITEMS)[n], "abc"[n]),
    lambda n: (ITEMS[n:], ITEMS[:n], ITEMS[::n], "abc"[n:], "abc"[:n], "abc"[::n], "añb"[::n]),
    lambda n: list(ITEMS).pop(n),
    lambda n: ITEMS.index(2, n),
    lambda n: ("abc".find("b", n), "abc".count("b", 0, n), "abc".startswith("b", n)),
    lambda n: ("a b c".split(" ", n), "a b c".rsplit(None, n), "aaa".replace("a", "b", n)),
    lambda n: ([] * n, "" * n, () * n),
    lambda n: (len(range(abs(n))), range(10**12)[n], range(10**12)[n:], bool(range(n))),
    lambda n: (next(reversed(range(abs(n)))), range(10**12).index(abs(n))),
    lambda n: (round(1.25, n), math.ldexp(0.0, n), chr(n)),
    lambda n: (hash(n), list({n, 1, n + 1, 2}), n >> 31, pow(3, abs(n), 7), 1**n),
    lambda n: collections.deque(ITEMS, n),
    lambda n: collections.deque(ITEMS)[n],
    lambda n: list(itertools.islice(ITEMS, n)),
    lambda n: (list(itertools.combinations(ITEMS, n)), list(itertools.permutations(ITEMS, n))),
    lambda n: bisect.bisect(range(10**12), n),
    lambda n: functools.lru_cache(n)(abs).cache_info(),
    lambda n: (re.compile("b").search("abc", n), re.split("b", "abcba", n)),
    lambda n: re.match("(a)", "a").group(n),
    lambda n: json.JSONDecoder().raw_decode("1 2", n),
    lambda n: (io.StringIO("abc").read(n), io.StringIO("abc").readline(n)),
    lambda n: f"{'abc':.{n}}",
    lambda n: (random.Random(n).random(), random.Random(1).randrange(n)),
    lambda n: random.Random(1).sample(range(n), 2),
    inserted,
    stored,
    sought,
]

for number, trial in enumerate(TRIALS):
    for n in (2**31, 2**32, 2**32 + 1, -(2**32), -(2**32) - 1, 2**40 + 2):
        try:
            print(number, n, trial(n))
        except Exception as error:
            print(number, n, type(error).__name__, error)

print(len(Huge()), bool(Huge()), inspect.currentframe().f_lineno)
print(hash("text"), hash((1.5, None is None)), list({"a", "b", "c", "d"}))
