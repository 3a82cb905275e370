"""A prompt that a program can open, to look around in it."""

import sys as _sys


def interact(banner=None, readfunc=None, local=None, exitmsg=None):
    """Reads and runs inputs, with `local` as their variables, until the input ends."""
    import traceback

    variables = {"__name__": "__console__", "__doc__": None} if local is None else local
    _announce(banner, f"Python {_sys.version}")
    while True:
        try:
            text = _read_input(readfunc or input)
        except EOFError:
            print(file=_sys.stderr)
            return _announce(exitmsg, "now exiting InteractiveConsole...")
        try:
            exec(compile(text, "<console>", "single"), variables)
        except Exception:
            traceback.print_exc()


def _announce(message, usual):
    if message != "":
        print(usual if message is None else message, file=_sys.stderr)


def _read_input(read):
    text = read(">>> ") + "\n"
    while _wants_more(text):
        text += read("... ") + "\n"
    return text
