"""Backtracking, breadth-first search, shortest paths and dynamic programming."""

import heapq
from collections import deque
from functools import lru_cache


def queens(size, placed=()):
    if len(placed) == size:
        return 1
    row = len(placed)
    return sum(
        queens(size, placed + (column,))
        for column in range(size)
        if all(column != other and abs(column - other) != row - r for r, other in enumerate(placed))
    )


def neighbours(cell, size):
    x, y = cell
    return [(x + dx, y + dy) for dx, dy in ((1, 0), (0, 1), (-1, 0), (0, -1)) if 0 <= x + dx < size and 0 <= y + dy < size]


def reachable(size):
    seen, queue = {(0, 0)}, deque([(0, 0)])
    while queue:
        for cell in neighbours(queue.popleft(), size):
            if cell not in seen and cell[0] * cell[1] % 11 != 5:
                seen.add(cell)
                queue.append(cell)
    return len(seen)


def cheapest(size):
    best, frontier = {}, [(0, (0, 0))]
    while frontier:
        cost, cell = heapq.heappop(frontier)
        if cell not in best:
            best[cell] = cost
            for x, y in neighbours(cell, size):
                heapq.heappush(frontier, (cost + (x * 7 + y * 13) % 10, (x, y)))
    return best[size - 1, size - 1]


def common_length(a, b):
    table = [[0] * (len(b) + 1) for _ in range(len(a) + 1)]
    for i in range(1, len(a) + 1):
        for j in range(1, len(b) + 1):
            if a[i - 1] == b[j - 1]:
                table[i][j] = table[i - 1][j - 1] + 1
            else:
                table[i][j] = max(table[i - 1][j], table[i][j - 1])
    return table[-1][-1]


@lru_cache(maxsize=None)
def partitions(n, largest):
    if n == 0:
        return 1
    if n < 0 or largest == 0:
        return 0
    return partitions(n - largest, largest) + partitions(n, largest - 1)


print(queens(8), reachable(180), cheapest(110), common_length("abcde" * 110, "badce" * 110), partitions(240, 240))
