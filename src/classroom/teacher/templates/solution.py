def double(n: int) -> int:
    """Twice n."""
    return 2 * n


def factorial(n: int) -> int:
    """The product of the numbers from 1 to n. Use recursion, and no loop."""
    return 1 if n == 0 else n * factorial(n - 1)
