"""A server's log, parsed, filtered and totalled by a chain of generators."""


def requests(count):
    seed = 11
    for number in range(count):
        seed = (seed * 75 + 74) % 65537
        yield number, seed % 24, 404 if seed % 13 == 0 else 200, seed % 900


def successful(rows):
    for row in rows:
        if row[2] == 200:
            yield row


def by_day(rows):
    for number, hour, _, size in rows:
        if 8 <= hour < 20:
            yield size


def running_mean(sizes):
    total = 0
    for count, size in enumerate(sizes, 1):
        total += size
        yield total / count


kilobytes = (size / 1024 for size in by_day(successful(requests(150000))))
print(round(sum(kilobytes), 2))
print(round(max(running_mean(by_day(successful(requests(150000))))), 2))
