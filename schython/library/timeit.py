"""Measures how long a small piece of code takes."""

from time import perf_counter as default_timer

default_number, default_repeat = 1000000, 5


def _indented(code, name, depth):
    """Code as lines of a function's body. If it is itself a function, they call it by name."""
    if not callable(code) and not isinstance(code, str):
        raise ValueError(f"{name} is neither a string nor callable")
    lines = [f"_{name}()"] if callable(code) else code.splitlines()
    return ["    " * depth + line for line in lines]


class Timer:
    """Times stmt, after running setup. Each is a string of code or a function."""

    def __init__(self, stmt="pass", setup="pass", timer=default_timer, globals=None):
        lines = [
            "def _measure(_number, _timer, _setup, _stmt):",
            *_indented(setup, "setup", 1),
            "    _start = _timer()",
            "    for _turn in range(_number):",
            *_indented(stmt or "pass", "stmt", 2),
            "    return _timer() - _start",
        ]
        made = {}
        exec("\n".join(lines), {} if globals is None else globals, made)
        self._measure = lambda number: made["_measure"](number, timer, setup, stmt)

    def timeit(self, number=default_number):
        """The seconds that so many runs take in all."""
        return self._measure(number)

    def repeat(self, repeat=default_repeat, number=default_number):
        """A list of several such measurements."""
        return [self.timeit(number) for _ in range(repeat)]


def timeit(stmt="pass", setup="pass", timer=default_timer, number=default_number, globals=None):
    """The seconds that running stmt so many times takes."""
    return Timer(stmt, setup, timer, globals).timeit(number)


def repeat(
    stmt="pass", setup="pass", timer=default_timer, repeat=default_repeat, number=default_number,
    globals=None,
):
    """A list of several measurements by timeit."""
    return Timer(stmt, setup, timer, globals).repeat(repeat, number)
