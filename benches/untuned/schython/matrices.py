"""Matrices as lists of lists, and the game of life."""


def multiply(a, b):
    result = [[0] * len(b[0]) for _ in a]
    for i in range(len(a)):
        for j in range(len(b[0])):
            for k in range(len(b)):
                result[i][j] += a[i][k] * b[k][j]
    return result


def next_generation(grid):
    size = len(grid)
    new = []
    for row in range(size):
        cells = []
        for column in range(size):
            near = -grid[row][column]
            for dr in (-1, 0, 1):
                for dc in (-1, 0, 1):
                    near += grid[(row + dr) % size][(column + dc) % size]
            cells.append(1 if near == 3 or (near == 2 and grid[row][column]) else 0)
        new.append(cells)
    return new


matrix = [[(i * j + 1) % 7 for j in range(90)] for i in range(90)]
print(multiply(matrix, matrix)[17][42])
grid = [[1 if (i * i + j * 3) % 5 == 0 else 0 for j in range(40)] for i in range(40)]
for _ in range(50):
    grid = next_generation(grid)
print(sum(map(sum, grid)))
