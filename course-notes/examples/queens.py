# Too long to run while collecting at every chance.
"""The eight queens puzzle: place a queen in every row so that none attacks another.

A board is a tuple of its queens' columns, from the first row down.
"""


def is_attacked(column, board):
    """Whether a queen in this column of the next row shares a line with one on the board.

    >>> is_attacked(1, (0,)), is_attacked(2, (0,))
    (True, False)
    """
    return any(
        abs(other - column) in (0, distance) for distance, other in enumerate(reversed(board), 1)
    )


def solutions(size, board=()):
    """Every way to finish a board.

    >>> list(solutions(4))
    [(1, 3, 0, 2), (2, 0, 3, 1)]
    >>> len(list(solutions(8)))
    92
    """
    if len(board) == size:
        yield board
        return
    for column in range(size):
        if not is_attacked(column, board):
            yield from solutions(size, board + (column,))


def draw(board):
    """Prints a board.

    >>> draw((1, 3, 0, 2))
    - Q - -
    - - - Q
    Q - - -
    - - Q -
    """
    for queen in board:
        print(*["Q" if column == queen else "-" for column in range(len(board))])


if __name__ == "__main__":
    boards = list(solutions(8))
    draw(boards[0])
    print(len(boards), "solutions")
