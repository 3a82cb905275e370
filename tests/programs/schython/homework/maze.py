"""Searching a grid, by breadth and by cost.

>>> path = shortest_path(MAZE)
>>> draw(MAZE, path)
S . # * * *
* # # * # *
* * * * # E
>>> cheapest({"a": {"b": 7, "c": 2}, "c": {"b": 3, "d": 9.5}, "b": {"d": 1}, "e": {}}, "a")
{'a': 0, 'b': 5, 'c': 2, 'd': 6, 'e': inf}
>>> {row for row, _ in path} - {0}
{1, 2}
"""
import heapq
from collections import defaultdict, deque

MAZE = ["S.#...", ".##.#.", "....#E"]


def shortest_path(maze):
    cells = {(r, c): mark for r, row in enumerate(maze) for c, mark in enumerate(row) if mark != "#"}
    [start] = [place for place in cells if cells[place] == "S"]
    queue, seen = deque([[start]]), {start}
    while queue:
        *_, (r, c) = path = queue.popleft()
        if cells[r, c] == "E":
            return path
        for step in ({(r + 1, c), (r - 1, c), (r, c + 1), (r, c - 1)} & cells.keys()) - seen:
            seen.add(step)
            queue.append(path + [step])


def draw(maze, path):
    grid = list(map(list, maze))
    for r, c in path[1:-1]:
        grid[r][c] = "*"
    print("\n".join(" ".join(row) for row in grid))


def cheapest(roads, start):
    costs = defaultdict(lambda: float("inf"), {start: 0})
    waiting = [(0, start)]
    while waiting:
        cost, town = heapq.heappop(waiting)
        for neighbour, toll in roads.get(town, {}).items():
            if cost + toll < costs[neighbour]:
                costs[neighbour] = cost + toll
                heapq.heappush(waiting, (cost + toll, neighbour))
    return {town: costs[town] for town in sorted({*roads, *costs})}
