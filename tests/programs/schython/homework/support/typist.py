"""Stands in for a person at the keyboard."""
import io
import sys


def run(program, *lines):
    """Call program as if these lines were typed."""
    keyboard = sys.stdin
    sys.stdin = io.StringIO("".join(line + "\n" for line in lines))
    try:
        return program()
    finally:
        sys.stdin = keyboard
