"""Raising and catching, which is how Python leaves a computation early."""


class Found(Exception):
    pass


def look(depth, target):
    if depth == 0:
        raise Found(target)
    look(depth - 1, target)


def parse(text):
    try:
        return int(text)
    except ValueError:
        return 0
    finally:
        parse.calls += 1


parse.calls = total = 0
for n in range(60000):
    try:
        look(5, n)
    except Found as found:
        total += found.args[0]
counts = {}
for n in range(100000):
    total += parse(str(n) if n % 2 else "none")
    try:
        counts[n // 2] += 1
    except KeyError:
        counts[n // 2] = 1
print(total, parse.calls, len(counts))
