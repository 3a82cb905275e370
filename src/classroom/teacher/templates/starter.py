def double(n: int) -> int:
    """Twice n."""
    raise NotImplementedError


def factorial(n: int) -> int:
    """The product of the numbers from 1 to n. Use recursion, and no loop."""
    raise NotImplementedError
