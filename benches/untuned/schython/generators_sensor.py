"""A sensor's readings, cleaned and smoothed by a chain of generators."""


def readings(count):
    state = 17
    for _ in range(count):
        state = (state * 1103 + 12345) % 65521
        yield state % 1200 - 100


def within(values, low, high):
    for value in values:
        if low <= value <= high:
            yield value


def moving_average(values, width):
    window = []
    for value in values:
        window.append(value)
        if len(window) > width:
            window.pop(0)
        yield sum(window) / len(window)


def peaks(values):
    before = next(values)
    current = next(values)
    for after in values:
        if before < current > after:
            yield current
        before, current = current, after


degrees = (value / 10 for value in within(readings(300000), 0, 1000))
found = 0
highest = 0
for peak in peaks(moving_average(degrees, 4)):
    found += 1
    highest = max(highest, peak)
print(found, round(highest, 2))
