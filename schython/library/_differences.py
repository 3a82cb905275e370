"""For failed tests: two texts side by side, with `-`, `+` and `?` marking where they differ."""

# Two lines that share this much of their text are shown as one line that has changed.
_ALIKE = 0.75
# Comparing takes quadratic time, so longer lines are not looked into.
_LONGEST_LINE = 500


def _longest_run(old, new):
    """The length of the longest stretch that two sequences share, and where it starts in each."""
    places, best, ending = {}, (0, 0, 0), {}
    for j, item in enumerate(new):
        places.setdefault(item, []).append(j)
    for i, item in enumerate(old):
        ending = {j: ending.get(j - 1, 0) + 1 for j in places.get(item, ())}
        for j, length in ending.items():
            if length > best[0]:
                best = length, i + 1 - length, j + 1 - length
    return best


def _align(old, new):
    """Cuts two sequences into pairs of pieces, which are by turns the same and different."""
    pieces, waiting = [], [(old, new)]
    while waiting:
        old, new = waiting.pop()
        length, i, j = (0, 0, 0) if old == new else _longest_run(old, new)
        if length:
            shared = old[i : i + length]
            waiting += [
                (old[i + length :], new[j + length :]),
                (shared, shared),
                (old[:i], new[:j]),
            ]
        elif old or new:
            pieces.append((old, new))
    return pieces


def _likeness(old, new):
    if len(old) + len(new) > 2 * _LONGEST_LINE:
        return 0
    return 2 * sum([len(a) for a, b in _align(old, new) if a == b]) / (len(old) + len(new))


def _changed_line(old, new):
    lines = []
    for side, (sign, text) in enumerate([("-", old), ("+", new)]):
        marks = ""
        for pair in _align(old, new):
            marks += (" " if pair[0] == pair[1] else "^" if all(pair) else sign) * len(pair[side])
        lines.append(f"{sign} {text}")
        if marks.strip():
            lines.append(f"? {marks.rstrip()}\n")
    return lines


def _replaced(old, new):
    pairs = (
        [(i, j) for j in range(len(new)) for i in range(len(old))] if len(old + new) < 60 else []
    )
    i, j = max(pairs, key=lambda pair: _likeness(old[pair[0]], new[pair[1]]), default=(0, 0))
    if pairs and _likeness(old[i], new[j]) >= _ALIKE:
        before, after = _replaced(old[:i], new[:j]), _replaced(old[i + 1 :], new[j + 1 :])
        return before + _changed_line(old[i], new[j]) + after
    removed, added = ["- " + line for line in old], ["+ " + line for line in new]
    return added + removed if len(added) < len(removed) else removed + added


def between(old, new):
    """The lines of a comparison of two lists of lines."""
    lines = []
    for before, after in _align(old, new):
        lines += ["  " + line for line in before] if before == after else _replaced(before, after)
    return lines
