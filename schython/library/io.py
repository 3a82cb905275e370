"""Text streams. StringIO is a file that lives in memory."""

SEEK_SET, SEEK_CUR, SEEK_END = 0, 1, 2

IOBase = TextIOBase


class UnsupportedOperation(OSError, ValueError):
    """The stream was not opened for that."""


def BytesIO(*arguments):
    """Holds bytes, which Schython lacks."""
    raise NotImplementedError("Schython lacks bytes")
