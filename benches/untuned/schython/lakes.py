"""Lakes on a map, measured by recursion as the water rises."""

SIZE = 28


def make_map(seed):
    grid = []
    for row in range(SIZE):
        grid.append([(row * row * 7 + col * seed + row * col * col) % 23 for col in range(SIZE)])
    return grid


def flood(grid, seen, row, col, level):
    if row < 0 or row >= SIZE or col < 0 or col >= SIZE:
        return 0
    if seen[row][col] or grid[row][col] > level:
        return 0
    seen[row][col] = True
    area = 1
    for down, across in ((1, 0), (-1, 0), (0, 1), (0, -1)):
        area += flood(grid, seen, row + down, col + across, level)
    return area


def lakes(grid, level):
    seen = [[False] * SIZE for _ in range(SIZE)]
    areas = []
    for row in range(SIZE):
        for col in range(SIZE):
            area = flood(grid, seen, row, col, level)
            if area > 0:
                areas.append(area)
    return areas


by_area = {}
for seed in range(1, 81):
    grid = make_map(seed)
    for level in range(3, 15, 2):
        for area in lakes(grid, level):
            by_area[area] = by_area.get(area, 0) + 1
print(sum(by_area.values()), max(by_area), by_area[1])
