"""The numbers of the signals. A program can name them, but cannot catch them."""

SIGINT, SIGALRM, SIGTERM = 2, 14, 15
SIG_DFL, SIG_IGN = 0, 1


def signal(signalnum, handler):
    """Schython lacks signal handlers."""
    raise NotImplementedError("Schython lacks signal handlers")
